//! How each function uses its `arguments`, and whether a rest parameter could take its place.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::Analysis;
use super::facts::{Access, FunctionId};
use crate::ast::queries::{bare, skip_types, use_strict};
use crate::known::applied_function;
use crate::reason::{Obstacle, Reason};

#[derive(Default)]
pub(super) struct ArgumentUses {
    /// By where a function starts that could gain a rest parameter: how many parameters it has.
    have_room: FxHashMap<BytePos, usize>,
    /// By where `arguments` starts. It is missing where the object itself is used.
    usages: FxHashMap<BytePos, ListUse>,
    /// The names that are counted up or down somewhere.
    counters: FxHashSet<Atom>,
    /// The function of the getter or setter last entered.
    accessor: Span,
}

/// A use of `arguments` for which an array does as well.
#[derive(Clone, Copy)]
pub(crate) enum ListUse {
    Applied,
    Length,
    /// It is spread or iterated, or an element at a computed number is read.
    Read,
    /// `arguments[2]`, with the span of the number.
    At(Span, usize),
    /// `arguments[i]` or `arguments[i + 1]`, with the span of the name, and whether that is all.
    By(Span, bool),
}

impl Analysis<'_> {
    /// A name for a new rest parameter that the function does not use.
    pub fn rest_name(&self, id: FunctionId) -> Result<&'static str, Obstacle> {
        let function = self.facts[id].span;
        let mentions = self.facts.references_in(function);
        let mention = |name: &str| mentions.iter().find(|it| it.name == name).map(|it| it.span);
        Reason::Eval.rule_out(mention("eval"))?;
        let mut names = ["args", "rest", "restArgs"].into_iter();
        let name = names.find(|it| mention(it).is_none());
        name.ok_or_else(|| Reason::Reassigned.at(mention("args").unwrap_or(function)))
    }

    /// Fails unless a function without parameters can say `...args` for its `arguments`.
    pub(super) fn may_replace_arguments(&self, id: FunctionId) -> Result<(), Obstacle> {
        let mentions = &self.facts[id].arguments;
        let has_room = self.parameters_before_rest(id) == Some(0);
        for &mention in mentions {
            self.ignored.check(mention)?;
            Reason::OwnArguments
                .rule_out((!has_room || self.list_use(mention).is_none()).then_some(mention))?;
        }
        // Checked JavaScript would need a new `@param`.
        Reason::TypeWouldChange.rule_out(
            mentions
                .first()
                .copied()
                .filter(|_| self.is_checked() && !self.source.typed),
        )?;
        self.rest_name(id).map(drop)
    }

    /// How many parameters a function has, if it could gain a rest parameter.
    pub fn parameters_before_rest(&self, id: FunctionId) -> Option<usize> {
        self.argument_uses()
            .have_room
            .get(&self.facts[id].span.lo)
            .copied()
    }

    /// None if an array would not do for the `arguments` at `mention`.
    ///
    /// ```js
    /// Array.isArray(arguments); // false
    /// arguments[key];           // `key` may be "callee", or "push".
    /// ```
    pub fn list_use(&self, mention: Span) -> Option<ListUse> {
        let uses = self.argument_uses();
        let reference = self.facts.references_in(mention).first()?;
        let usage = *uses.usages.get(&mention.lo)?;
        let holds = match usage {
            // Only the `apply` of a function is known to take an array for the same thing.
            ListUse::Applied => {
                !self.settings.proven_only && self.own_method(&"apply".into()).is_none()
            }
            ListUse::By(name, _) => uses
                .counters
                .contains(&self.facts.references_in(name).first()?.name),
            ListUse::Length | ListUse::Read | ListUse::At(..) => true,
        };
        (holds && reference.access == Access::Read && reference.binding.is_none()).then_some(usage)
    }

    fn argument_uses(&self) -> &ArgumentUses {
        self.argument_uses.get_or_init(|| {
            let mut uses = ArgumentUses::default();
            self.program.visit_with(&mut uses);
            uses
        })
    }
}

/// What `arguments[key]` is, if the key may be a number.
fn element(key: &Expr) -> Option<ListUse> {
    match bare(key) {
        Expr::Lit(Lit::Num(it)) if it.value.fract() == 0.0 => {
            Some(ListUse::At(it.span, it.value as usize))
        }
        Expr::Ident(it) => Some(ListUse::By(it.span, true)),
        Expr::Update(_) => Some(ListUse::Read),
        Expr::Bin(it) if matches!(it.op, op!(bin, "-") | op!("*") | op!("%")) => {
            Some(ListUse::Read)
        }
        Expr::Bin(it) if it.op == op!(bin, "+") && matches!(*it.right, Expr::Lit(Lit::Num(_))) => {
            Some(ListUse::By(it.left.as_ident()?.span, false))
        }
        _ => None,
    }
}

impl ArgumentUses {
    fn note(&mut self, expr: &Expr, usage: ListUse) {
        if let Some(name) = bare(expr).as_ident().filter(|it| it.sym == "arguments") {
            self.usages.insert(name.span.lo, usage);
        }
    }

    fn note_room(
        &mut self,
        function: Span,
        count: usize,
        last: Option<&Pat>,
        body: Option<&FunctionBody>,
    ) {
        let is_strict = body.is_some_and(|it| use_strict(&it.stmts).is_some());
        if !is_strict && !last.is_some_and(Pat::is_rest) && function != self.accessor {
            self.have_room.insert(function.lo, count);
        }
    }

    fn method(&mut self, key: &impl VisitWith<Self>, function: &Function, kind: MethodKind) {
        key.visit_with(self);
        if kind != MethodKind::Method {
            self.accessor = function.span;
        }
        function.visit_with(self);
    }

    /// Walks an expression that is written to, or called with its object as `this`.
    fn target(&mut self, expr: &Expr) {
        match bare(expr) {
            Expr::Member(member) => member.visit_children_with(self),
            Expr::OptChain(chain) => chain.visit_with(self),
            other => other.visit_with(self),
        }
    }
}

impl Visit for ArgumentUses {
    skip_types!(Visit);

    /// In there, the new name could mean a property.
    fn visit_with_stmt(&mut self, _: &WithStmt) {}

    fn visit_function(&mut self, it: &Function) {
        self.note_room(
            it.span,
            it.params.len(),
            it.params.last().map(|it| &it.pat),
            it.body.as_ref(),
        );
        it.visit_children_with(self);
    }

    fn visit_constructor(&mut self, it: &Constructor) {
        let last = it.params.last().and_then(|it| Some(&it.as_param()?.pat));
        self.note_room(it.span, it.params.len(), last, it.body.as_ref());
        it.visit_children_with(self);
    }

    fn visit_prop(&mut self, property: &Prop) {
        match property {
            Prop::Getter(it) => self.method(&it.key, &it.function, MethodKind::Getter),
            Prop::Setter(it) => self.method(&it.key, &it.function, MethodKind::Setter),
            _ => property.visit_children_with(self),
        }
    }

    fn visit_class_member(&mut self, member: &ClassMember) {
        match member {
            ClassMember::Method(it) => self.method(&it.key, &it.function, it.kind),
            ClassMember::PrivateMethod(it) => self.method(&it.key, &it.function, it.kind),
            _ => member.visit_children_with(self),
        }
    }

    fn visit_expr_or_spread(&mut self, it: &ExprOrSpread) {
        if it.spread.is_some() {
            self.note(&it.expr, ListUse::Read);
        }
        it.expr.visit_with(self);
    }

    fn visit_for_of_stmt(&mut self, it: &ForOfStmt) {
        self.note(&it.right, ListUse::Read);
        it.visit_children_with(self);
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        if let Callee::Expr(callee) = &call.callee {
            if let ([receiver, list], Some(_)) = (&call.args[..], applied_function(callee))
                && receiver.spread.is_none()
            {
                self.note(&list.expr, ListUse::Applied);
            }
            self.target(callee);
        }
        call.args.visit_with(self);
    }

    fn visit_expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Update(it) => {
                self.counters
                    .extend(it.arg.as_ident().map(|it| it.sym.clone()));
                self.target(&it.arg);
            }
            Expr::Unary(it) if it.op == op!("delete") => self.target(&it.arg),
            Expr::TaggedTpl(it) => {
                self.target(&it.tag);
                it.tpl.visit_with(self);
            }
            Expr::Member(member) => {
                let length = member
                    .prop
                    .is_ident_with("length")
                    .then_some(ListUse::Length);
                if let Some(usage) = length.or_else(|| element(&member.prop.as_computed()?.expr)) {
                    self.note(&member.obj, usage);
                }
                member.visit_children_with(self);
            }
            _ => expr.visit_children_with(self),
        }
    }

    fn visit_assign_expr(&mut self, it: &AssignExpr) {
        if it.op == op!("+=") && matches!(*it.right, Expr::Lit(Lit::Num(_))) {
            self.counters
                .extend(it.left.as_ident().map(|it| it.sym.clone()));
        }
        it.visit_children_with(self);
    }

    fn visit_opt_call(&mut self, call: &OptCall) {
        self.target(&call.callee);
        call.args.visit_with(self);
    }

    fn visit_pat(&mut self, pattern: &Pat) {
        match pattern {
            Pat::Expr(target) => self.target(target),
            _ => pattern.visit_children_with(self),
        }
    }

    fn visit_simple_assign_target(&mut self, target: &SimpleAssignTarget) {
        if let SimpleAssignTarget::Member(member) = target {
            member.visit_children_with(self);
        }
    }
}

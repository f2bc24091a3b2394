//! The walk that finds the [`Effects`] of each function.

use super::{ALL, Call, Effect, Effects, Model};
use crate::ast::queries::{
    as_member, bare, last_name, object_of, property_name, skip_types, string_value,
};
use crate::known::names::{CALLS_NOTHING_NOW, CALLS_WHAT_IT_HOLDS, COLLECTIONS};
use crate::known::{self, Owner, Use};
use crate::semantic::facts::BindingId;
use crate::semantic::{Analysis, Members};
use rustc_hash::{FxHashMap, FxHashSet};
use std::mem;
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

/// Whether each of `ALL` occurs.
type Occurring = [bool; ALL.len()];

impl Effects {
    pub fn of(analysis: &Analysis<'_>, model: &dyn Model) -> Self {
        let mut finder = Finder {
            analysis,
            model,
            members: analysis.members(),
            found: Self::default(),
            function: BytePos::DUMMY,
            is_in_try: false,
            occurring: Occurring::default(),
            by_function: FxHashMap::default(),
            imported: FxHashSet::default(),
            last_object: None,
        };
        analysis.program.visit_with(&mut finder);
        finder
            .found
            .places
            .iter_mut()
            .for_each(|it| it.sort_unstable());
        finder.found
    }
}

struct Finder<'a> {
    analysis: &'a Analysis<'a>,
    members: &'a Members,
    model: &'a dyn Model,
    found: Effects,
    function: BytePos,
    is_in_try: bool,
    /// In the loop or function being walked.
    occurring: Occurring,
    by_function: FxHashMap<BytePos, Occurring>,
    /// Variables that hold what another file exports.
    imported: FxHashSet<BindingId>,
    /// The variable of which a property was last used, so that it is no `undefined`.
    last_object: Option<BindingId>,
}

macro_rules! after_children {
    ($action:ident: $($method:ident $node:ty),*) => {
        $(fn $method(&mut self, node: &$node) {
            self.$action(node.span(), |it| node.visit_children_with(it));
        })*
    };
}

impl Visit for Finder<'_> {
    skip_types!(Visit);

    after_children!(in_function: visit_function Function, visit_arrow_expr ArrowExpr,
        visit_constructor Constructor);

    after_children!(in_loop: visit_for_stmt ForStmt, visit_for_in_stmt ForInStmt,
        visit_while_stmt WhileStmt, visit_do_while_stmt DoWhileStmt);

    after_children!(jumps_after:
        visit_return_stmt ReturnStmt, visit_break_stmt BreakStmt, visit_continue_stmt ContinueStmt);
    after_children!(runs_after:
        visit_throw_stmt ThrowStmt, visit_await_expr AwaitExpr,
        visit_yield_expr YieldExpr, visit_for_of_stmt ForOfStmt, visit_with_stmt WithStmt,
        visit_using_decl UsingDecl, visit_opt_call OptCall, visit_tagged_tpl TaggedTpl,
        visit_jsx_element JSXElement, visit_jsx_fragment JSXFragment,
        visit_ts_enum_decl TsEnumDecl);

    after_children!(trapped_after: visit_tpl Tpl, visit_update_expr UpdateExpr,
        visit_spread_element SpreadElement);

    fn visit_ts_module_decl(&mut self, it: &TsModuleDecl) {
        self.in_function(it.span, |finder| it.visit_children_with(finder));
        self.note(it.span, Effect::Own);
    }

    fn visit_static_block(&mut self, it: &StaticBlock) {
        self.in_function(it.span, |finder| it.visit_children_with(finder));
    }

    fn visit_class(&mut self, class: &Class) {
        class.visit_children_with(self);
        class.super_class.iter().for_each(|it| self.dereference(it));
        let is_inert = |member: &ClassMember| match member {
            ClassMember::Constructor(it) => it.params.iter().all(|it| match it {
                ParamOrTsParamProp::Param(it) => it.decorators.is_empty(),
                ParamOrTsParamProp::TsParamProp(it) => it.decorators.is_empty(),
            }),
            ClassMember::Method(it) => it.function.decorators.is_empty(),
            ClassMember::ClassProp(it) => !it.is_static && it.decorators.is_empty(),
            _ => false,
        };
        if !class.decorators.is_empty() || !class.body.iter().all(is_inert) {
            self.note(class.span, Effect::Own);
        }
    }

    fn visit_try_stmt(&mut self, it: &TryStmt) {
        let outer = mem::replace(&mut self.is_in_try, true);
        it.visit_children_with(self);
        self.note(it.span, Effect::Caught);
        self.is_in_try = outer;
    }

    fn visit_import_specifier(&mut self, it: &ImportSpecifier) {
        (self.imported).extend(self.analysis.facts.binding_at(it.local().span));
    }

    fn visit_var_declarator(&mut self, it: &VarDeclarator) {
        it.visit_children_with(self);
        let facts = self.analysis.facts;
        match (&it.name, &it.init) {
            (Pat::Ident(name), Some(value)) if self.is_foreign(value) => {
                let variable = facts.binding_at(name.span);
                (self.imported).extend(variable.filter(|&it| facts[it].is_constant));
            }
            (Pat::Ident(_), _) => {}
            (Pat::Object(_), Some(value)) if self.is_foreign(value) => {
                self.note(it.span, Effect::Foreign);
            }
            _ => self.note(it.span, Effect::Own),
        }
    }

    fn visit_assign_expr(&mut self, it: &AssignExpr) {
        it.visit_children_with(self);
        match &it.left {
            AssignTarget::Pat(_) => self.note(it.span, Effect::Own),
            _ if it.op != op!("=") => self.note_trap(it.span, self.members.has_traps()),
            AssignTarget::Simple(SimpleAssignTarget::Member(member)) => {
                self.access(it.span, member)
            }
            AssignTarget::Simple(_) => {}
        }
    }

    fn visit_member_expr(&mut self, it: &MemberExpr) {
        it.visit_children_with(self);
        self.dereference(&it.obj);
        self.may_throw(it);
        self.access(it.span, it);
    }

    fn visit_opt_chain_expr(&mut self, it: &OptChainExpr) {
        match &*it.base {
            OptChainBase::Member(member) => {
                member.visit_children_with(self);
                self.access(it.span, member);
            }
            OptChainBase::Call(call) => call.visit_with(self),
        }
    }

    fn visit_bin_expr(&mut self, it: &BinExpr) {
        it.visit_children_with(self);
        if it.op == op!("instanceof") {
            self.dereference(&it.right);
        }
        let is_plain = it.op.may_short_circuit() || matches!(it.op, op!("===") | op!("!=="));
        if !is_plain && !is_primitive(&it.left, &it.right) {
            self.note_trap(it.span, self.members.has_traps());
        }
    }

    fn visit_unary_expr(&mut self, it: &UnaryExpr) {
        it.arg.visit_with(self);
        if !it.arg.is_lit() && !matches!(it.op, op!("!") | op!("typeof") | op!("void")) {
            self.note_trap(it.span, self.members.has_traps());
        }
    }

    fn visit_computed_prop_name(&mut self, it: &ComputedPropName) {
        it.expr.visit_with(self);
        self.note_trap(it.span, !it.expr.is_lit() && self.members.has_traps());
    }

    fn visit_expr_or_spread(&mut self, it: &ExprOrSpread) {
        it.expr.visit_with(self);
        if it.spread.is_some() {
            self.note(it.expr.span(), Effect::Own);
        }
    }

    fn visit_call_expr(&mut self, it: &CallExpr) {
        it.visit_children_with(self);
        match &it.callee {
            Callee::Expr(callee) => self.call(it.span, callee, &it.args),
            _ => self.note(it.span, Effect::Own),
        }
    }

    fn visit_new_expr(&mut self, it: &NewExpr) {
        it.visit_children_with(self);
        self.call(it.span, &it.callee, it.args.as_deref().unwrap_or_default());
    }
}

impl Finder<'_> {
    /// Notes an effect that happens as the code in `span` ends.
    fn note(&mut self, span: Span, effect: Effect) {
        for effect in [effect]
            .into_iter()
            .chain(self.is_in_try.then_some(Effect::Caught))
        {
            self.occurring[effect as usize] = true;
            self.found.places[effect as usize]
                .push((self.function, BytePos(span.hi.0.saturating_sub(1))));
        }
    }

    fn note_all(&mut self, span: Span, occurring: Occurring) {
        for effect in ALL.into_iter().filter(|&it| occurring[it as usize]) {
            self.note(span, effect);
        }
    }

    /// Notes code that calls nothing but an accessor, a proxy or a conversion.
    fn note_trap(&mut self, span: Span, may_be_own: bool) {
        if may_be_own || self.analysis.settings.proven_only {
            self.note(span, Effect::Own);
        } else if self.is_in_try {
            self.note(span, Effect::Caught);
        }
    }

    fn jumps_after(&mut self, span: Span, walk: impl FnOnce(&mut Self)) {
        walk(self);
        self.note(span, Effect::Jumps);
    }

    fn runs_after(&mut self, span: Span, walk: impl FnOnce(&mut Self)) {
        walk(self);
        self.note(span, Effect::Own);
    }

    fn trapped_after(&mut self, span: Span, walk: impl FnOnce(&mut Self)) {
        walk(self);
        self.note_trap(span, self.members.has_traps());
    }

    fn in_loop(&mut self, span: Span, walk: impl FnOnce(&mut Self)) {
        let outer = mem::take(&mut self.occurring);
        walk(self);
        let inner = mem::replace(&mut self.occurring, outer);
        self.note_all(span, inner);
    }

    fn in_function(&mut self, span: Span, walk: impl FnOnce(&mut Self)) {
        let outer = (
            self.function,
            self.is_in_try,
            mem::take(&mut self.occurring),
            self.last_object.take(),
        );
        (self.function, self.is_in_try) = (span.lo, false);
        walk(self);
        self.occurring[Effect::Jumps as usize] = false;
        self.by_function.insert(span.lo, self.occurring);
        (
            self.function,
            self.is_in_try,
            self.occurring,
            self.last_object,
        ) = outer;
    }

    fn dereference(&mut self, expr: &Expr) {
        if let Expr::Ident(name) = bare(expr) {
            self.found.dereferenced.insert(name.span.lo);
        }
    }

    fn access(&mut self, span: Span, member: &MemberExpr) {
        let name = property_name(member);
        if name.is_none_or(|it| self.members.is_named_accessor(it)) || !self.model.is_plain(member)
        {
            self.note_trap(span, self.members.may_be_accessor(name));
        }
    }

    /// A function whose caller catches an error leaves its later variables unset for good.
    fn may_throw(&mut self, member: &MemberExpr) {
        let facts = self.analysis.facts;
        let is_object = match bare(object_of(&member.obj, "prototype").unwrap_or(&member.obj)) {
            Expr::Ident(name) => facts.binding_at(name.span).is_none_or(|it| {
                let was_used = self.last_object.replace(it) == Some(it) && facts[it].is_constant;
                was_used || facts[it].holds_function || self.imported.contains(&it)
            }),
            other => other.is_this() || other.is_lit() || other.is_array(),
        };
        if !is_object && self.function != BytePos::DUMMY {
            self.note(member.span, Effect::Throws);
        }
    }

    fn call(&mut self, span: Span, callee: &Expr, arguments: &[ExprOrSpread]) {
        self.dereference(callee);
        match self.model.call(callee, arguments) {
            None => self.unknown_call(span, callee, arguments),
            Some(Call::Nothing) => {}
            Some(Call::Only(effect)) => self.note(span, effect),
            Some(Call::InPlace(function)) => {
                self.found.in_place.insert(function);
                self.note_all(
                    span,
                    self.by_function
                        .get(&function.lo)
                        .copied()
                        .unwrap_or_default(),
                );
            }
        }
    }

    fn unknown_call(&mut self, span: Span, callee: &Expr, arguments: &[ExprOrSpread]) {
        let name = last_name(callee);
        let is_foreign = self.is_foreign(callee);
        let is_own_method = as_member(callee).is_some()
            && name.is_none_or(|it| self.members.may_be_method(&Atom::from(it)));
        let calls_back = name.is_some_and(|it| CALLS_WHAT_IT_HOLDS.contains(it))
            || known::rows(callee).any(|row| {
                matches!(row.owner, Owner::Global | Owner::Method(_))
                    && row.owner != Owner::Method(known::Kind::Promise)
                    && row.uses().any(|it| matches!(it, Use::Calls(_)))
            });
        if self.calls_nothing_now(callee, arguments) && !is_own_method {
            let converts = arguments.iter().any(|it| is_converted(name, &it.expr));
            self.note_trap(span, converts && self.members.has_traps());
            if name == Some("require") {
                self.note(span, Effect::Loads);
            }
        } else if calls_back || is_own_method || (as_member(callee).is_none() && !is_foreign) {
            self.note(span, Effect::Own);
        } else {
            self.note(span, Effect::Foreign);
        }
    }

    fn calls_nothing_now(&self, callee: &Expr, arguments: &[ExprOrSpread]) -> bool {
        let is_global = |it: &Expr| {
            (bare(it).as_ident())
                .is_some_and(|it| self.analysis.facts.binding_at(it.span).is_none())
        };
        match (as_member(callee), last_name(callee).unwrap_or_default()) {
            (None, "require") => {
                let name = arguments.first().and_then(|it| string_value(&it.expr));
                is_global(callee) && name.is_some_and(|it| !self.model.may_cycle(it))
            }
            (None, name) if COLLECTIONS.contains(name) => {
                is_global(callee) && arguments.iter().all(|it| it.expr.is_array())
            }
            (None, name) => is_global(callee) && CALLS_NOTHING_NOW.contains(name),
            (Some(member), _) if member.obj.is_lit() => arguments.iter().all(|it| it.expr.is_lit()),
            (Some(member), "bind") => matches!(bare(&member.obj), Expr::Fn(_) | Expr::Arrow(_)),
            (Some(member), name) => {
                let path = last_name(&member.obj).map(|object| format!("{object}.{name}"));
                is_global(&member.obj) && path.is_some_and(|it| CALLS_NOTHING_NOW.contains(&it))
            }
        }
    }

    /// Whether `expr` comes from a global, from another file, or from a call of either.
    fn is_foreign(&self, mut expr: &Expr) -> bool {
        // Each link of a chain of calls asks again, so only a short one is followed.
        for _ in 0..8 {
            expr = match bare(expr) {
                Expr::Ident(name) => {
                    let variable = self.analysis.facts.binding_at(name.span);
                    return variable.is_none_or(|it| self.imported.contains(&it));
                }
                Expr::Member(it) => &it.obj,
                Expr::Call(CallExpr {
                    callee: Callee::Expr(callee),
                    args,
                    ..
                }) if args.iter().all(|it| it.expr.is_lit()) => callee,
                _ => return false,
            };
        }
        false
    }
}

/// Whether both operands are literals, or plain arithmetic on them as far as its last step shows.
fn is_primitive(left: &Expr, right: &Expr) -> bool {
    [left, right].iter().all(|it| match bare(it) {
        Expr::Bin(it) => !it.op.may_short_circuit(),
        other => other.is_lit() || other.is_unary(),
    })
}

/// Whether the built-in `callee` may convert `argument`, or look into it.
fn is_converted(callee: Option<&str>, argument: &Expr) -> bool {
    let only_keeps = matches!(callee, Some("bind" | "freeze"));
    !only_keeps && !matches!(bare(argument), Expr::Lit(_) | Expr::Fn(_) | Expr::Arrow(_))
}

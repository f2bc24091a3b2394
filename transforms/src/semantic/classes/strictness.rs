//! Whether sloppy code does the same in a class, where all code is strict.

use std::mem;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::helpers::Helper;
use super::names::Names;
use super::syntax::{callee_of, number, statements_of};
use crate::ast::queries::{last_name, object_of, property_name, use_strict};
use crate::reason::{Obstacle, Reason};
use crate::semantic::{Access, FunctionId, FunctionKind, Reference};

pub(super) const RESERVED_WORDS: [&str; 9] = [
    "implements",
    "interface",
    "let",
    "package",
    "private",
    "protected",
    "public",
    "static",
    "yield",
];

/// What strict mode would change in a function and those inside it.
#[derive(Default)]
pub(super) struct Sloppiness {
    /// Something that surely changes, or is no longer allowed.
    pub obstacle: Option<Obstacle>,
    /// A write or `delete` of a property, which throws where it used to fail in silence.
    pub write: Option<Span>,
    /// The functions whose `this` would be `undefined` in a plain call, and not the global object.
    pub this_readers: Vec<FunctionId>,
}

pub(super) fn sloppiness(names: &Names<'_>, function: &Function) -> Sloppiness {
    let mut checker = Checker {
        names,
        found: Sloppiness::default(),
        frame: Frame::default(),
    };
    if use_strict(statements_of(function)).is_none() {
        checker.check_names(function);
        function.visit_with(&mut checker);
    }
    checker.found
}

struct Checker<'a> {
    names: &'a Names<'a>,
    found: Sloppiness,
    frame: Frame,
}

/// What one function does with its `arguments`, whose elements in sloppy mode are its parameters.
#[derive(Default)]
struct Frame {
    touches: Vec<Touch>,
    /// The outermost loop or arrow that is being walked: code in it may run again, or late.
    repeats: Option<Span>,
    /// The counters of the loops that are being walked, which only grow, with where they start.
    counters: Vec<(Ident, usize)>,
    /// For the name on the left of each assignment, where the assignment ends.
    assignment_ends: FxHashMap<BytePos, BytePos>,
}

struct Touch {
    span: Span,
    /// The parameters that it may concern.
    indices: Range<usize>,
    /// From where on it may have written them.
    writes_from: Option<BytePos>,
    /// Until where it may read them.
    reads_until: BytePos,
}

const ALL: Range<usize> = 0..usize::MAX;
const FOREVER: BytePos = BytePos(u32::MAX);

impl Checker<'_> {
    fn refuse(&mut self, cause: Span) {
        self.found
            .obstacle
            .get_or_insert(Reason::NotStrict.at(cause));
    }

    fn touch(&mut self, span: Span, indices: Range<usize>, writes: bool) {
        let reach = self.frame.repeats.unwrap_or(span);
        let writes_from = writes.then_some(reach.lo);
        self.frame.touches.push(Touch {
            span,
            indices,
            writes_from,
            reads_until: reach.hi,
        });
    }

    /// The indices that `arguments[…]` may mean.
    fn indices(&self, member: &MemberExpr) -> Range<usize> {
        let Some(index) = member.prop.as_computed().map(|it| &*it.expr) else {
            return 0..0;
        };
        let counter = self
            .frame
            .counters
            .iter()
            .rfind(|it| index.is_ident_ref_to(&it.0.sym));
        match (number(index), counter) {
            (Some(index), _) => index as usize..(index as usize).saturating_add(1),
            (_, Some((_, start))) => *start..usize::MAX,
            _ => ALL,
        }
    }

    fn note_target(&mut self, member: &MemberExpr) {
        self.found.write.get_or_insert(member.span);
        if member.obj.is_ident_ref_to("arguments") {
            self.touch(member.span, self.indices(member), true);
        }
    }

    /// If `call` only reads the `arguments` at `position`: from which index on.
    fn reads_from(&self, call: &CallExpr, position: usize) -> Option<usize> {
        let callee = callee_of(call)?;
        let borrowed = object_of(callee, "call").or(object_of(callee, "apply"));
        let start = call
            .args
            .get(1)
            .and_then(|it| number(&it.expr))
            .unwrap_or(0.0);
        let is_helper = matches!(
            self.names.helper(callee),
            Some(Helper::ToArray | Helper::SpreadArray | Helper::CallSuper)
        );
        match (
            borrowed
                .and_then(last_name)
                .map(|it| it.trim_start_matches('_')),
            position,
        ) {
            (Some("slice"), 0) => Some(start as usize),
            (
                Some(
                    "concat" | "every" | "filter" | "forEach" | "indexOf" | "join" | "map"
                    | "reduce" | "some",
                ),
                0,
            ) => Some(0),
            (_, 1) if last_name(callee) == Some("apply") => Some(0),
            _ => (is_helper || matches!(last_name(callee), Some("from" | "toArray"))).then_some(0),
        }
    }

    fn check_names(&mut self, function: &Function) {
        let facts = self.names.facts;
        let is_unfit = |it: &&Reference| {
            let is_set = matches!(it.access, Access::Declare | Access::Write);
            RESERVED_WORDS.contains(&&*it.name)
                || (is_set && matches!(&*it.name, "eval" | "arguments"))
                || it
                    .binding
                    .map_or(is_set && it.name != "exports", |variable| {
                        it.access == Access::Declare && facts[variable].leaves_block
                    })
        };
        // The function's own name does not come along.
        let start = self.names.source.find_token(function.span.lo, &['(']);
        if let Some(name) = facts
            .references_in(function.span.with_lo(start))
            .iter()
            .find(is_unfit)
        {
            self.refuse(name.span);
        }
    }

    /// Fails where a write to a parameter could be read through `arguments`, or the other way round.
    fn check_parameters(&mut self, id: FunctionId, function: &Function, frame: &Frame) {
        let facts = self.names.facts;
        let parameters: Option<Vec<_>> =
            function.params.iter().map(|it| it.pat.as_ident()).collect();
        for (index, name) in parameters.unwrap_or_default().into_iter().enumerate() {
            let touches = frame
                .touches
                .iter()
                .filter(|it| it.indices.contains(&index));
            let (Some(last_read), Some(variable)) = (
                touches.clone().max_by_key(|it| it.reads_until),
                facts.binding_at(name.id.span),
            ) else {
                continue;
            };
            let first_write = touches.filter_map(|it| it.writes_from).min();
            let shows = |it: &Reference| {
                let is_late = it.function != id;
                let end = frame
                    .assignment_ends
                    .get(&it.span.lo)
                    .copied()
                    .unwrap_or(it.span.hi);
                (it.access == Access::Write && (is_late || end < last_read.reads_until))
                    || first_write.is_some_and(|from| is_late || from < it.span.lo)
            };
            if facts[variable].is_entangled || facts.uses_of(variable).any(shows) {
                self.refuse(last_read.span);
            }
        }
    }

    fn repeating(&mut self, span: Span, node: &impl VisitWith<Self>) {
        let outer = self.frame.repeats;
        self.frame.repeats = Some(outer.map_or(span, |it| it.with_hi(it.hi.max(span.hi))));
        node.visit_children_with(self);
        self.frame.repeats = outer;
    }
}

macro_rules! loops {
    ($($method:ident: $node:ty),*) => {
        $(fn $method(&mut self, node: &$node) {
            self.repeating(node.span, node);
        })*
    };
}

impl Visit for Checker<'_> {
    loops!(visit_for_of_stmt: ForOfStmt, visit_while_stmt: WhileStmt, visit_do_while_stmt: DoWhileStmt);

    fn visit_function(&mut self, function: &Function) {
        let facts = self.names.facts;
        let id = facts
            .function_at(function.span)
            .filter(|_| use_strict(statements_of(function)).is_none());
        let Some(id) = id else { return };
        if let Some(cause) = facts[id].repeated_parameter.or(facts[id].eval) {
            self.refuse(cause);
        }
        // A write to the name of a function expression is one that fails in silence.
        let own_name = facts[id]
            .name
            .filter(|_| facts[id].kind == FunctionKind::Expression);
        if let Some(name) = own_name.filter(|&it| {
            facts
                .binding_at(it)
                .is_some_and(|it| !facts[it].is_constant)
        }) {
            self.refuse(name);
        }
        self.found.this_readers.extend(facts[id].this.map(|_| id));
        let outer = mem::take(&mut self.frame);
        function.visit_children_with(self);
        let frame = mem::replace(&mut self.frame, outer);
        self.check_parameters(id, function, &frame);
    }

    fn visit_arrow_expr(&mut self, arrow: &ArrowExpr) {
        self.repeating(arrow.span.with_hi(FOREVER), arrow);
    }

    fn visit_class(&mut self, _: &Class) {}

    fn visit_for_stmt(&mut self, it: &ForStmt) {
        let counter = it
            .update
            .as_deref()
            .and_then(Expr::as_update)
            .filter(|it| it.op == op!("++"));
        let counter = counter.and_then(|it| it.arg.as_ident());
        let declarators = it
            .init
            .as_ref()
            .and_then(VarDeclOrExpr::as_var_decl)
            .map_or(&[][..], |it| &it.decls);
        let start = declarators.iter().find_map(|declarator| {
            let name = counter.filter(|it| {
                declarator
                    .name
                    .as_ident()
                    .is_some_and(|name| name.sym == it.sym)
            })?;
            Some((name.clone(), number(declarator.init.as_ref()?)? as usize))
        });
        let depth = self.frame.counters.len();
        self.frame.counters.extend(start);
        self.repeating(it.span, it);
        self.frame.counters.truncate(depth);
    }

    fn visit_for_in_stmt(&mut self, it: &ForInStmt) {
        if it
            .left
            .as_var_decl()
            .is_some_and(|it| it.decls.iter().any(|it| it.init.is_some()))
        {
            self.refuse(it.left.span());
        }
        self.repeating(it.span, it);
    }

    fn visit_with_stmt(&mut self, with: &WithStmt) {
        self.refuse(with.obj.span());
    }

    fn visit_labeled_stmt(&mut self, it: &LabeledStmt) {
        if is_function(&it.body) || RESERVED_WORDS.contains(&&*it.label.sym) {
            self.refuse(it.label.span);
        }
        it.body.visit_with(self);
    }

    fn visit_if_stmt(&mut self, it: &IfStmt) {
        if let Some(function) = [&it.cons]
            .into_iter()
            .chain(&it.alt)
            .find(|it| is_function(it))
        {
            self.refuse(function.span());
        }
        it.visit_children_with(self);
    }

    fn visit_block_stmt(&mut self, block: &BlockStmt) {
        self.check_block(&block.stmts);
        block.visit_children_with(self);
    }

    fn visit_switch_stmt(&mut self, switch: &SwitchStmt) {
        self.check_block(switch.cases.iter().flat_map(|it| &it.cons));
        switch.visit_children_with(self);
    }

    fn visit_number(&mut self, number: &Number) {
        if matches!(
            self.names.source.slice(number.span).as_bytes(),
            [b'0', b'0'..=b'9', ..]
        ) {
            self.refuse(number.span);
        }
    }

    fn visit_str(&mut self, string: &Str) {
        if has_octal_escape(self.names.source.slice(string.span).as_bytes()) {
            self.refuse(string.span);
        }
    }

    fn visit_unary_expr(&mut self, unary: &UnaryExpr) {
        match unary.arg.unwrap_parens() {
            Expr::Ident(name) if unary.op == op!("delete") => self.refuse(name.span),
            Expr::Member(member) if unary.op == op!("delete") => self.note_target(member),
            _ => {}
        }
        unary.visit_children_with(self);
    }

    fn visit_update_expr(&mut self, update: &UpdateExpr) {
        if let Expr::Member(member) = update.arg.unwrap_parens() {
            self.note_target(member);
        }
        update.visit_children_with(self);
    }

    fn visit_pat(&mut self, pattern: &Pat) {
        if let Some(member) = pattern.as_expr().and_then(|it| it.as_member()) {
            self.note_target(member);
        }
        pattern.visit_children_with(self);
    }

    fn visit_assign_expr(&mut self, assignment: &AssignExpr) {
        match assignment.left.as_simple() {
            Some(SimpleAssignTarget::Member(member)) => self.note_target(member),
            _ => {
                _ = self
                    .frame
                    .assignment_ends
                    .insert(assignment.span.lo, assignment.span.hi)
            }
        }
        assignment.visit_children_with(self);
    }

    fn visit_member_expr(&mut self, member: &MemberExpr) {
        let is_arguments = member.obj.is_ident_ref_to("arguments");
        let is_function = || {
            self.names
                .resolved(&member.obj)
                .and_then(|it| self.names.function(&it))
                .is_some()
        };
        match property_name(member) {
            Some("callee" | "caller") if is_arguments => self.refuse(member.span),
            Some("caller" | "arguments") if is_function() => self.refuse(member.span),
            _ if is_arguments => self.touch(member.span, self.indices(member), false),
            _ => member.obj.visit_with(self),
        }
        member.prop.visit_with(self);
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        call.callee.visit_with(self);
        for (position, argument) in call.args.iter().enumerate() {
            let is_arguments = argument.expr.is_ident_ref_to("arguments");
            match is_arguments
                .then(|| self.reads_from(call, position))
                .flatten()
            {
                Some(start) => self.touch(argument.expr.span(), start..usize::MAX, false),
                None => argument.visit_with(self),
            }
        }
    }

    fn visit_expr_or_spread(&mut self, it: &ExprOrSpread) {
        match it.spread.is_some() && it.expr.is_ident_ref_to("arguments") {
            true => self.touch(it.expr.span(), ALL, false),
            false => it.expr.visit_with(self),
        }
    }

    fn visit_expr(&mut self, expr: &Expr) {
        if !expr.is_ident_ref_to("arguments") {
            return expr.visit_children_with(self);
        }
        // Whatever gets hold of it may read or write it at any time.
        let (span, reach) = (expr.span(), self.frame.repeats.unwrap_or(expr.span()));
        self.frame.touches.push(Touch {
            span,
            indices: ALL,
            writes_from: Some(reach.lo),
            reads_until: FOREVER,
        });
    }
}

impl Checker<'_> {
    /// Only sloppy code may declare a function twice in one block.
    fn check_block<'s>(&mut self, statements: impl IntoIterator<Item = &'s Stmt>) {
        let mut seen = FxHashSet::default();
        let mut functions = statements
            .into_iter()
            .filter_map(|it| it.as_decl()?.as_fn_decl());
        if let Some(second) = functions.find(|it| !seen.insert(&it.ident.sym)) {
            self.refuse(second.ident.span);
        }
    }
}

fn is_function(statement: &Stmt) -> bool {
    statement.as_decl().is_some_and(|it| it.is_fn_decl())
}

fn has_octal_escape(mut text: &[u8]) -> bool {
    while let Some(at) = memchr::memchr(b'\\', text) {
        if matches!(text[at + 1..], [b'1'..=b'9', ..] | [b'0', b'0'..=b'9', ..]) {
            return true;
        }
        text = text.get(at + 2..).unwrap_or_default();
    }
    false
}

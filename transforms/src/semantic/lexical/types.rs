//! Where TypeScript treats a `let` or a `const` otherwise than a `var`.
//!
//! It keeps what it has learnt of their values inside closures, and it gives `const n = 1` the type
//! `1`. Either can turn a test that was allowed into one that "can never be true".

use std::mem;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::BytePos;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::declarations::Declarator;
use crate::ast::queries::last_name;
use crate::ast::queries::skip_types;
use crate::reason::{Obstacle, Reason};
use crate::semantic::facts::{Access, FunctionId, Reference};
use crate::semantic::{Analysis, BindingId, Facts};

/// Names, by where they start.
#[derive(Default)]
pub(super) struct Tests {
    /// Those in a condition, a comparison or a cast.
    tested: FxHashSet<BytePos>,
    last_tested: FxHashMap<BindingId, BytePos>,
    /// Those whose exact value the checker may use: compared, used as a key, or copied.
    exact: FxHashSet<BytePos>,
    is_testing: bool,
    /// The functions whose result depends on the exact type of an argument.
    choosy: FxHashSet<Atom>,
    /// Each name that is an argument, after the name of its callee.
    arguments: Vec<(Atom, BytePos)>,
}

impl Tests {
    pub fn of(analysis: &Analysis<'_>) -> Self {
        let mut tests = Self::default();
        analysis.program.visit_with(&mut tests);
        let tested = analysis
            .facts
            .references
            .iter()
            .filter(|it| tests.tested.contains(&it.span.lo));
        tests.last_tested = tested
            .filter_map(|it| Some((it.binding?, it.span.lo)))
            .collect();
        let chosen = tests
            .arguments
            .iter()
            .filter(|it| tests.choosy.contains(&it.0));
        tests.exact.extend(chosen.map(|it| it.1));
        tests
    }

    /// Fails if a closure among `uses` would come to see another type.
    ///
    /// ```js
    /// var mode: "a" | "b" = "a";
    /// later(() => mode === "b"); // With `let`, the checker knows that it is "a".
    /// ```
    pub fn check_let(
        &self,
        declarator: &Declarator,
        function: FunctionId,
        uses: &[&Reference],
    ) -> Result<(), Obstacle> {
        let own = || uses.iter().filter(|it| it.function == function);
        let captured = || uses.iter().filter(|it| it.function != function);
        let is_write = |it: &&Reference| it.access == Access::Write;
        let is_tested = |it: &&Reference| self.tested.contains(&it.span.lo);
        // The checker assumes nothing of a variable that a closure writes.
        if captured().any(is_write) {
            return Ok(());
        }
        let is_written = own().any(is_write);
        let is_never_set = !declarator.has_value && !is_written;
        let is_narrowed = declarator.is_annotated
            || declarator.has_literal_type
            || is_written
            || own().any(is_tested);
        let affected = captured().find(|it| is_never_set || (is_narrowed && is_tested(it)));
        Reason::TypeWouldChange.rule_out(affected.map(|it| it.span))
    }

    /// Whether a variable that is never written keeps its type as a `const`, as far as that shows.
    ///
    /// ```ts
    /// var isLeft = kind === "left";
    /// if (isLeft) return kind === "right"; // With `const`, `kind` is known to be "left" here.
    /// ```
    pub fn allow_const(&self, facts: &Facts, declarator: &Declarator, uses: &[&Reference]) -> bool {
        let is_exact =
            |it: &&Reference| it.access == Access::Type || self.exact.contains(&it.span.lo);
        let is_tested_later = |it: &Reference| {
            let last = it
                .binding
                .filter(|_| it.access != Access::Declare)
                .and_then(|it| self.last_tested.get(&it));
            last.is_some_and(|&it| declarator.end <= it)
        };
        let narrows = declarator.is_condition
            && uses.iter().any(|it| self.tested.contains(&it.span.lo))
            && facts
                .references_in(declarator.span)
                .iter()
                .any(is_tested_later);
        declarator.is_annotated
            || !(narrows || (declarator.has_literal_type && uses.iter().any(is_exact)))
    }

    fn test(&mut self, node: &impl VisitWith<Self>) {
        let outer = mem::replace(&mut self.is_testing, true);
        node.visit_with(self);
        self.is_testing = outer;
    }

    fn note_exact(&mut self, expr: &Expr) {
        match expr.unwrap_parens() {
            Expr::Ident(name) => _ = self.exact.insert(name.span.lo),
            Expr::Cond(it) => [&it.cons, &it.alt]
                .into_iter()
                .for_each(|it| self.note_exact(it)),
            Expr::Array(it) => (it.elems.iter().flatten()).for_each(|it| self.note_exact(&it.expr)),
            _ => {}
        }
    }
}

impl Visit for Tests {
    skip_types!(Visit);

    fn visit_ident(&mut self, name: &Ident) {
        if self.is_testing {
            self.tested.insert(name.span.lo);
        }
    }

    fn visit_if_stmt(&mut self, it: &IfStmt) {
        self.test(&it.test);
        it.cons.visit_with(self);
        it.alt.visit_with(self);
    }

    fn visit_while_stmt(&mut self, it: &WhileStmt) {
        self.test(&it.test);
        it.body.visit_with(self);
    }

    fn visit_for_stmt(&mut self, it: &ForStmt) {
        it.init.visit_with(self);
        self.test(&it.test);
        it.update.visit_with(self);
        it.body.visit_with(self);
    }

    fn visit_cond_expr(&mut self, it: &CondExpr) {
        self.test(&it.test);
        it.cons.visit_with(self);
        it.alt.visit_with(self);
    }

    fn visit_switch_stmt(&mut self, it: &SwitchStmt) {
        self.note_exact(&it.discriminant);
        self.test(&it.discriminant);
        for case in &it.cases {
            case.test.iter().for_each(|it| self.note_exact(it));
            self.test(&case.test);
            case.cons.visit_with(self);
        }
    }

    fn visit_bin_expr(&mut self, it: &BinExpr) {
        if matches!(it.op, op!("===") | op!("!==") | op!("==") | op!("!=")) {
            self.note_exact(&it.left);
            self.note_exact(&it.right);
            self.test(&it.left);
            self.test(&it.right);
        } else if it.op.may_short_circuit() {
            self.note_exact(&it.left);
            self.test(&it.left);
            it.right.visit_with(self);
        } else {
            it.visit_children_with(self);
        }
    }

    fn visit_opt_chain_expr(&mut self, it: &OptChainExpr) {
        self.test(&it.base);
    }

    fn visit_ts_non_null_expr(&mut self, it: &TsNonNullExpr) {
        self.test(&it.expr);
    }

    fn visit_ts_as_expr(&mut self, it: &TsAsExpr) {
        self.test(&it.expr);
    }

    fn visit_ts_type_assertion(&mut self, it: &TsTypeAssertion) {
        self.test(&it.expr);
    }

    fn visit_ts_const_assertion(&mut self, it: &TsConstAssertion) {
        self.note_exact(&it.expr);
        it.expr.visit_with(self);
    }

    fn visit_fn_decl(&mut self, it: &FnDecl) {
        let mut parameters = it.function.type_params.iter().flat_map(|it| &it.params);
        let is_overload = it.function.body.is_none() && !it.declare;
        if is_overload || parameters.any(|it| it.constraint.is_some() || it.is_const) {
            self.choosy.insert(it.ident.sym.clone());
        }
        it.function.visit_with(self);
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        if let Some(callee) = call.callee.as_expr().and_then(|it| it.as_ident()) {
            let names = call.args.iter().filter_map(|it| it.expr.as_ident());
            (self.arguments).extend(names.map(|it| (callee.sym.clone(), it.span.lo)));
        }
        call.visit_children_with(self);
    }

    fn visit_computed_prop_name(&mut self, it: &ComputedPropName) {
        self.note_exact(&it.expr);
        it.expr.visit_with(self);
    }

    fn visit_var_declarator(&mut self, it: &VarDeclarator) {
        it.init
            .iter()
            .filter(|it| !it.is_array())
            .for_each(|it| self.note_exact(it));
        it.visit_children_with(self);
    }
}

pub(super) fn may_have_literal_type(value: &Expr) -> bool {
    match value.unwrap_parens() {
        Expr::Lit(it) => !it.is_regex(),
        Expr::Tpl(_) | Expr::Ident(_) => true,
        Expr::Unary(it) => may_have_literal_type(&it.arg),
        Expr::Cond(it) => may_have_literal_type(&it.cons) || may_have_literal_type(&it.alt),
        Expr::Bin(it) => it.op.may_short_circuit() && may_have_literal_type(&it.right),
        // A member of an enum, or a `static readonly` one.
        Expr::Member(it) => {
            (it.obj.as_ident()).is_some_and(|it| it.sym.starts_with(char::is_uppercase))
        }
        Expr::Call(it) => (it.callee.as_expr()).is_some_and(|it| it.is_ident_ref_to("Symbol")),
        _ => false,
    }
}

pub(super) fn is_condition(value: &Expr) -> bool {
    match value.unwrap_parens() {
        Expr::Bin(it) => {
            it.op.may_short_circuit()
                || matches!(
                    it.op,
                    op!("===") | op!("!==") | op!("==") | op!("!=") | op!("in") | op!("instanceof")
                )
        }
        Expr::Unary(it) => it.op == op!("!"),
        Expr::Call(it) => (it.callee.as_expr().and_then(|it| last_name(it)))
            .is_some_and(|it| it.starts_with("is") || it.starts_with("has")),
        _ => false,
    }
}

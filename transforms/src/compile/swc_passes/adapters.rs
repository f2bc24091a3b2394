//! Small changes that fit a tree for SWC's passes.

use crate::ast::builders::parens;
use swc_core::common::{DUMMY_SP, util::take::Take};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::ExprFactory;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

/// Runs `pass`, which takes a whole program, on one that holds only `expr`.
pub(super) fn pass_over(expr: Expr, pass: impl Pass) -> Expr {
    let program = Program::Script(Script {
        body: vec![expr.into_stmt()],
        ..Default::default()
    });
    let mut script = program.apply(pass).expect_script();
    *script.body.remove(0).expect_expr().expr
}

/// Puts `expr` in parentheses. SWC's passes save a copy of any operand but a bare name, as if no
/// variable ever changed, so this makes them save that too.
pub(super) fn force_copy(expr: &mut Box<Expr>) {
    if expr.is_ident() {
        **expr = parens(DUMMY_SP, expr.take());
    }
}

/// Takes the parentheses off each `(a.b)` and `(a)`, which SWC's passes do not see as references.
pub(super) fn unwrap_references(node: &mut impl VisitMutWith<UnwrapReferences>) {
    node.visit_mut_with(&mut UnwrapReferences);
}

pub(super) struct UnwrapReferences;

impl VisitMut for UnwrapReferences {
    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        expr.visit_mut_children_with(self);
        if let Expr::Paren(paren) = expr
            && paren.span != DUMMY_SP
            && matches!(
                *paren.expr,
                Expr::Ident(_) | Expr::Member(_) | Expr::SuperProp(_)
            )
        {
            *expr = *paren.expr.take();
        }
    }

    fn visit_mut_simple_assign_target(&mut self, target: &mut SimpleAssignTarget) {
        target.visit_mut_children_with(self);
        if let SimpleAssignTarget::Paren(paren) = target {
            *target = SimpleAssignTarget::try_from(paren.expr.take()).unwrap_or_else(|expr| {
                let span = paren.span;
                ParenExpr { span, expr }.into()
            });
        }
    }
}

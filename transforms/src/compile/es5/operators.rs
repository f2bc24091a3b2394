//! Logical assignment and `**`.
//!
//! ```js
//! a.b.c ||= d; x **= 2;
//! // becomes
//! (_a = a.b).c || (_a.c = d); x = Math.pow(x, 2);
//! ```

use std::mem;

use swc_core::common::DUMMY_SP;
use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::drop_span;
use swc_core::ecma::visit::{VisitMut, VisitMutWith, noop_visit_mut_type};

use crate::ast::builders::{
    access, assign, binary, call, copy, ident, index, member, parens, store,
};
use crate::ast::queries::is_repeatable;
use crate::compile::context::Context;
use crate::compile::prologue::{declare_file_temps, visit_with_temps};

type Rule = fn(&mut Expr, &mut Context);

/// Applies `rule` to each expression, the inner ones first.
pub(super) fn apply(rule: Rule, program: &mut Program, context: &mut Context) {
    program.visit_mut_with(&mut EachExpression { rule, context });
    declare_file_temps(program, mem::take(&mut context.temps), true);
}

struct EachExpression<'a, 'b> {
    rule: Rule,
    context: &'a mut Context<'b>,
}

impl VisitMut for EachExpression<'_, '_> {
    noop_visit_mut_type!();

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        expr.visit_mut_children_with(self);
        (self.rule)(expr, self.context);
    }

    fn visit_mut_function(&mut self, function: &mut Function) {
        visit_with_temps(self, function, |it| &mut it.context.temps);
    }
}

pub(super) fn logical_assignment(expr: &mut Expr, context: &mut Context) {
    if let Expr::Assign(it) = expr
        && let Some(op) = it.op.to_update().filter(|op| op.may_short_circuit())
        && let Some((first, second)) = twice(&mut it.left, false, context)
    {
        let write = assign_to(second, it.right.unwrap_parens_mut().take());
        *expr = binary(first, op, parens(DUMMY_SP, write)).with_span(it.span);
    }
}

pub(super) fn exponentiation(expr: &mut Expr, context: &mut Context) {
    let power = |base, exponent| call(member(ident("Math"), "pow"), [base, exponent]);
    match expr {
        Expr::Bin(it) if it.op == op!("**") => {
            *expr = power(*it.left.take(), *it.right.take()).with_span(it.span);
        }
        Expr::Assign(it) if it.op == op!("**=") => {
            if let Some((first, second)) = twice(&mut it.left, true, context) {
                *expr = assign_to(first, power(second, *it.right.take())).with_span(it.span);
            }
        }
        _ => {}
    }
}

/// Two mentions of `target`, of which only the first runs its code. For `**=`, tsc `copies_names`.
fn twice(
    target: &mut AssignTarget,
    copies_names: bool,
    context: &mut Context,
) -> Option<(Expr, Expr)> {
    let mut first = Box::<Expr>::from(target.as_mut_simple()?.take())
        .unwrap_parens_mut()
        .take();
    let Expr::Member(property) = &mut first else {
        let second = copy(&first);
        return Some((first, second));
    };
    let mut keep = |part: &mut Expr| match !copies_names && is_repeatable(part) {
        true => copy(part),
        false => store(part, context.temp()),
    };
    let holder = keep(&mut property.obj);
    let second = match &mut property.prop {
        MemberProp::Computed(key) => index(holder, keep(&mut key.expr)),
        name => access(holder, drop_span(name.clone())),
    };
    Some((first.with_span(DUMMY_SP), second.into()))
}

fn assign_to(target: Expr, value: Expr) -> Expr {
    assign(
        AssignTarget::try_from(Box::new(target)).unwrap_or_default(),
        value,
    )
}

//! `super.x` in code that SWC's passes took out of its class: a private method, or a static part.
//!
//! ```js
//! _get(_get_prototype_of(B), "x", this)
//! ```
//! ```js
//! _superProperty(_get_prototype_of(B), "x", this).value
//! ```
//!
//! SWC's helpers call `Reflect.get` where there is one, and Duktape's refuses a receiver.

use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::stage::Stage;
use crate::ast::builders::{access, assign, call};

pub(super) fn lower(program: &mut Program, stage: &mut Stage) {
    program.visit_mut_with(&mut SuperAccess(stage));
}

struct SuperAccess<'s, 'a>(&'s mut Stage<'a>);

impl SuperAccess<'_, '_> {
    fn property(&mut self, operands: [&mut ExprOrSpread; 3]) -> MemberExpr {
        let helper = self.0.runtime.helper("_superProperty");
        let holder = call(helper, operands.map(|it| *it.expr.take()));
        access(holder, IdentName::from("value"))
    }
}

impl VisitMut for SuperAccess<'_, '_> {
    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        expr.visit_mut_children_with(self);
        match self.0.helper_call(expr) {
            Some(("_get", [parent, key, receiver])) => {
                *expr = self.property([parent, key, receiver]).into();
            }
            Some(("_set", [parent, key, value, receiver, ..])) => {
                *expr = assign(self.property([parent, key, receiver]), value.expr.take());
            }
            _ => {}
        }
    }

    /// `_update(…)._` is the target of `++`, `+=` and patterns.
    fn visit_mut_member_expr(&mut self, member: &mut MemberExpr) {
        member.visit_mut_children_with(self);
        if let Some(("_update", [parent, key, receiver, ..])) = self.0.helper_call(&mut member.obj)
        {
            *member = self.property([parent, key, receiver]);
        }
    }
}

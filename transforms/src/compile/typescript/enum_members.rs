//! The statement that each member of an enum becomes.

use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitMutWith;

use super::walk::Walk;
use crate::ast::builders::{assign, binary, index, number, statement, string};
use crate::ast::queries::bare;

impl Walk<'_, '_> {
    /// `E[E["A"] = 0] = "A";`, or `E["A"] = "a";` for a string. `previous` reads the member before it.
    pub(super) fn enum_member(
        &mut self,
        member: TsEnumMember,
        object: &Ident,
        previous: &mut Option<Expr>,
    ) -> Stmt {
        let key = match &member.id {
            TsEnumMemberId::Ident(name) => string(name.sym.clone()),
            TsEnumMemberId::Str(name) => string(name.value.clone()),
        };
        let slot = index(object.clone(), key.clone());
        let before = previous.replace(slot.clone().into());
        let value = match (self.symbols.member_value(&member), member.init) {
            (Some(constant), _) => constant.into(),
            (None, Some(mut value)) => {
                value.visit_mut_with(self);
                *value
            }
            // The member before it may be a constant of a file that we do not see.
            (None, None) => before.map_or(number(0), |it| binary(it, op!(bin, "+"), number(1))),
        };
        let set = match is_string(&value) {
            true => assign(slot, value),
            false => assign(index(object.clone(), assign(slot, value)), key),
        };
        statement(member.span, set)
    }
}

/// Whether the form of `value` shows that it is a string, which has no reverse mapping.
fn is_string(value: &Expr) -> bool {
    match bare(value) {
        Expr::Lit(Lit::Str(_)) | Expr::Tpl(_) => true,
        Expr::Bin(sum) if sum.op == op!(bin, "+") => is_string(&sum.left) || is_string(&sum.right),
        _ => false,
    }
}

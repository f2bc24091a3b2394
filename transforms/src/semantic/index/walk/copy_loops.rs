//! Loops that copy properties, under which each value keeps its name:
//!
//! ```js
//! for (var key in from) to[key] = from[key];
//! each(from, function (value, key) { to[key] = clone(value); });
//! ```

use swc_core::ecma::ast::{Expr, ExprOrSpread, Ident, MemberExpr, Pat};

use super::Walker;
use crate::ast::declarations::each_binding;
use crate::ast::queries::{as_member, bare, is_path, last_name};
use crate::known::names::{GO_THROUGH_MEMBERS, LIST_ENTRIES};
use crate::semantic::points_to::{Key, Value};

impl Walker<'_> {
    /// `object[key] = value`, where that is made of a member of another object.
    pub(super) fn copy_members(&mut self, object: Value, value: &Expr) {
        let parts = match bare(value) {
            Expr::Call(call) => call.args.iter().map(|it| &*it.expr).collect(),
            Expr::Cond(it) => vec![&*it.cons, &*it.alt],
            Expr::Bin(it) if it.op.may_short_circuit() => vec![&*it.left, &*it.right],
            other => {
                let source = self.source_of_member(other);
                return self.out.store(
                    object,
                    Key::COPIED,
                    source.filter(|&it| Some(it) != object),
                );
            }
        };
        parts
            .into_iter()
            .for_each(|it| self.copy_members(object, it));
    }

    /// The object from which `expr` has been read under a computed key.
    fn source_of_member(&mut self, expr: &Expr) -> Value {
        match (bare(expr), as_member(expr)) {
            (Expr::Ident(name), _) => *self
                .member_variables
                .get(&self.facts.binding_at(name.span)?)?,
            (_, Some(member))
                if member
                    .prop
                    .as_computed()
                    .is_some_and(|it| !it.expr.is_lit() && !self.is_number(&it.expr))
                    && is_path(&member.obj) =>
            {
                self.value(&member.obj)
            }
            _ => None,
        }
    }

    /// `name = value`
    pub(super) fn note_member_variable(&mut self, name: &Ident, value: &Expr) {
        if let Some(source) = self.source_of_member(value) {
            self.member_variables.extend(
                self.facts
                    .binding_at(name.span)
                    .map(|it| (it, Some(source))),
            );
        }
    }

    /// `each(from, function (value, key) {…})` and `Object.entries(from).forEach(([key, value]) => …)`
    pub(super) fn note_loop_over_members(&mut self, callee: &Expr, args: &[ExprOrSpread]) {
        let (source, callback) = match args {
            _ if !last_name(callee).is_some_and(|it| GO_THROUGH_MEMBERS.contains(it)) => return,
            [source, callback, ..] if is_path(&source.expr) => (Some(&*source.expr), callback),
            [callback, ..] => (
                as_member(callee).and_then(|it| entries_of(&it.obj)),
                callback,
            ),
            [] => return,
        };
        match &*callback.expr {
            Expr::Fn(it) => it
                .function
                .params
                .iter()
                .for_each(|it| self.note_members_of(source, &it.pat)),
            Expr::Arrow(it) => it
                .params
                .iter()
                .for_each(|it| self.note_members_of(source, it)),
            _ => {}
        }
    }

    pub(super) fn note_members_of(&mut self, source: Option<&Expr>, pattern: &Pat) {
        if let Some(source) = source.and_then(|it| self.value(it)) {
            each_binding(pattern, &mut |name| {
                self.member_variables.extend(
                    self.facts
                        .binding_at(name.span)
                        .map(|it| (it, Some(source))),
                )
            });
        }
    }
}

/// The `from` of `Object.entries(from)`.
pub(super) fn entries_of(list: &Expr) -> Option<&Expr> {
    let call = bare(list).as_call().filter(|it| {
        it.callee
            .as_expr()
            .and_then(|it| last_name(it))
            .is_some_and(|it| LIST_ENTRIES.contains(it))
    })?;
    Some(&*call.args.first()?.expr).filter(|it| is_path(it))
}

/// The `b` of `a[key] = b[key]`.
pub(super) fn copied_from<'a>(target: &MemberExpr, value: &'a Expr) -> Option<&'a Expr> {
    let key = target.prop.as_computed()?.expr.as_ident()?;
    let source = as_member(value)?;
    (source.prop.as_computed()?.expr.is_ident_ref_to(&*key.sym)).then_some(&source.obj)
}

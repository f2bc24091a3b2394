//! `for…of`.
//!
//! ```js
//! for (const item of items) use(item);
//! ```
//! ```js
//! try {
//!     for (var _iterator = __values(items), _step; !(_step = _iterator.next()).done;) use(_step.value);
//! } finally { /* closes an iterator that has not run out */ }
//! ```
//!
//! SWC's pass calls `items[Symbol.iterator]()`, which fails on an ES5 engine even for an array.

use swc_core::common::{Spanned, util::take::Take};
use swc_core::ecma::ast::*;
use swc_core::ecma::transforms::compat::es2015::for_of::{Config, for_of};
use swc_core::ecma::utils::{ExprFactory, contains_ident_ref, find_pat_ids};
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::adapters::force_copy;
use super::stage::Stage;
use crate::ast::builders::block;
use crate::ast::declarations::{Declared, Reach, each_declaration};

/// Runs before any pass that takes a loop's head apart, as that of `for await` does.
pub(super) fn prepare(program: &mut Program, assume_array: bool) {
    program.visit_mut_with(&mut Prepare { assume_array });
}

pub(super) fn lower(program: &mut Program, assume_array: bool, stage: &mut Stage) {
    program.mutate(for_of(Config {
        assume_array,
        loose: false,
    }));
    if !assume_array {
        program.visit_mut_with(&mut PortableIterators(stage));
    }
}

struct Prepare {
    assume_array: bool,
}

impl VisitMut for Prepare {
    fn visit_mut_for_of_stmt(&mut self, for_of: &mut ForOfStmt) {
        for_of.visit_mut_children_with(self);
        if self.assume_array {
            // The loop must go on over the same array if its body assigns another to the variable.
            force_copy(&mut for_of.right);
        }
        if shadows_head(for_of) {
            // The head moves into the body's block, so that must not be the one with the declaration.
            for_of.body = block(*for_of.body.take());
        }
    }
}

fn shadows_head(for_of: &ForOfStmt) -> bool {
    let statements = for_of.body.as_block().map_or(&[][..], |it| &it.stmts);
    let is_in_head = |name: &Ident| {
        contains_ident_ref(&for_of.left, name) || {
            find_pat_ids::<_, Id>(&for_of.left).contains(&name.to_id())
        }
    };
    let mut shadows = false;
    for statement in statements {
        each_declaration(statement, Reach::Statement, &mut |name, kind| {
            shadows |= kind != Declared::Var && is_in_head(name);
        });
    }
    shadows
}

/// Replaces the `items[Symbol.iterator]()` that the pass wrote.
struct PortableIterators<'s, 'a>(&'s mut Stage<'a>);

impl VisitMut for PortableIterators<'_, '_> {
    fn visit_mut_call_expr(&mut self, call: &mut CallExpr) {
        call.visit_mut_children_with(self);
        if let Callee::Expr(callee) = &mut call.callee
            && let Expr::Member(MemberExpr { obj, prop, .. }) = &mut **callee
            && let MemberProp::Computed(key) = prop
            && let Expr::Member(symbol) = &*key.expr
            && symbol.span.is_dummy()
            && symbol.obj.is_ident_ref_to("Symbol")
            && symbol.prop.is_ident_with("iterator")
        {
            call.span = obj.span();
            call.args = vec![obj.take().as_arg()];
            call.callee = self.0.runtime.helper("__values").as_callee();
        }
    }
}

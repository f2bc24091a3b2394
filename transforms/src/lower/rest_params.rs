//! `rest-params`: a rest parameter becomes a loop over `arguments`.
//!
//! ```js
//! function f(a, ...rest) {}
//! // becomes
//! function f(a) {
//!     var rest = [];
//!     for (var _i = 1; _i < arguments.length; _i++) {
//!         rest[_i - 1] = arguments[_i];
//!     }
//! }
//! ```

use swc_core::common::util::take::Take;
use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::ExprFactory;

use super::context::Context;
use super::signature::Signature;
use crate::ast::builders::{
    array, assign, block, ident, member, mention, statement, var, var_at, variable, variables,
};
use crate::log::EditKind;

/// The statements that do the work of the last parameter, which the caller then removes.
pub(super) fn lower(
    signature: &mut Signature<'_>,
    temporaries: &mut u32,
    context: &mut Context<'_>,
) -> Vec<Stmt> {
    let Some(Pat::Rest(rest)) = signature.params.pop() else {
        return Vec::new();
    };
    let start = signature.before_last.map_or(rest.span.lo, |it| it.hi);
    let (list, pattern) = match *rest.arg.take() {
        Pat::Ident(name) => {
            context.log.drop_between(start, rest.span.hi);
            (mention(&name), None)
        }
        pattern => {
            context.log.drop_between(start, pattern.span_lo());
            context.log.edit(pattern.span(), EditKind::Moved);
            context.log.drop_between(pattern.span_hi(), rest.span.hi);
            (
                ident(context.names.supply.temporary(temporaries)),
                Some(pattern),
            )
        }
    };
    let counter = ident(context.names.supply.loop_counter(temporaries));
    let declared = BindingIdent {
        id: list.clone(),
        type_ann: rest.type_ann.take(),
    };
    // tsc repeats the parameter's comments at each part. A splice leaves them where they are.
    let span = if context.leaves_nothing {
        rest.span
    } else {
        DUMMY_SP
    };
    let empty = var_at(span, declared, array([]));
    let mut steps = vec![
        empty,
        copy_loop(span, &list, &counter, signature.last_index),
    ];
    steps.extend(pattern.map(|pattern| var(pattern, list)));
    steps
}

/// `for (var _i = start; _i < arguments.length; _i++) { array[_i - start] = arguments[_i]; }`
fn copy_loop(span: Span, array: &Ident, counter: &Ident, start: usize) -> Stmt {
    let count = || Expr::from(counter.clone());
    let index = match start {
        0 => count(),
        _ => count().make_bin(op!(bin, "-"), start),
    };
    let element = array.clone().computed_member(index);
    let argument = ident("arguments").computed_member(count());
    let init = variables(span, [variable(counter.clone(), Some(start.into()))]);
    let test = count().make_bin(op!("<"), member(ident("arguments"), "length"));
    let update = UpdateExpr {
        span,
        op: op!("++"),
        prefix: false,
        arg: count().into(),
    };
    Stmt::For(ForStmt {
        span: DUMMY_SP,
        init: Some(init.into()),
        test: Some(test.with_span(span).into()),
        update: Some(update.into()),
        body: block(statement(span, assign(element, argument))),
    })
}

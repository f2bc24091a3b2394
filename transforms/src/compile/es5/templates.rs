//! Template strings.
//!
//! ```js
//! `a${b}c`;
//! // becomes
//! "a".concat(b, "c");
//! // or, as TypeScript wrote up to 4.4
//! "a" + b + "c";
//! ```

use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;

use crate::ast::builders::{binary, call, member, parens, string};
use crate::compile::context::Context;

/// A substitution, and the text after it if there is any.
type Piece = (Expr, Option<Expr>);

pub(super) fn lower(template: Tpl, context: &Context) -> Expr {
    let mut texts = (template.quasis.into_iter())
        .map(|text| text.cooked.filter(|text| !text.is_empty()).map(string));
    let head = texts.next().flatten();
    let pieces = template.exprs.into_iter().map(|value| *value).zip(texts);
    join(head, pieces.collect(), context).with_span(template.span)
}

fn join(head: Option<Expr>, mut pieces: Vec<Piece>, context: &Context) -> Expr {
    if context.is_too_long_to_chain(pieces.len()) {
        let second_half = join(None, pieces.split_off(pieces.len() / 2), context);
        return join(
            Some(join(head, pieces, context)),
            vec![(second_half, None)],
            context,
        );
    }
    if context.options.plus_templates {
        return with_plus(head, pieces);
    }
    let concat =
        |left, (value, text): Piece| call(member(left, "concat"), [value].into_iter().chain(text));
    pieces
        .into_iter()
        .fold(head.unwrap_or_else(|| string("")), concat)
}

fn with_plus(mut joined: Option<Expr>, pieces: Vec<Piece>) -> Expr {
    let plus = |left, right| binary(left, op!(bin, "+"), right);
    for (value, text) in pieces {
        // The first `+` must have a string on one side.
        let left = match joined {
            Some(left) => plus(left, value),
            None if text.is_none() => plus(string(""), value),
            None => set_apart(value),
        };
        joined = Some(text.into_iter().fold(left, plus));
    }
    joined.unwrap_or_else(|| string(""))
}

/// `(a + b) + "c"` shows what the template held.
fn set_apart(value: Expr) -> Expr {
    match &value {
        Expr::Bin(bin) if matches!(bin.op, op!(bin, "+") | op!(bin, "-")) => {
            parens(DUMMY_SP, value)
        }
        _ => value,
    }
}

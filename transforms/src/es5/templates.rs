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

use super::nodes::{binary, call, dot, string};

pub(super) fn lower(template: Tpl, uses_plus: bool) -> Expr {
    let mut texts = (template.quasis.into_iter())
        .map(|text| text.cooked.filter(|text| !text.is_empty()).map(string));
    let head = texts.next().flatten();
    let pieces = template.exprs.into_iter().map(|value| *value).zip(texts);
    let joined = match uses_plus {
        true => with_plus(head, pieces),
        false => pieces.fold(head.unwrap_or_else(|| string("")), |left, (value, text)| {
            call(dot(left, "concat"), [value].into_iter().chain(text))
        }),
    };
    joined.with_span(template.span)
}

fn with_plus(mut joined: Option<Expr>, pieces: impl Iterator<Item = (Expr, Option<Expr>)>) -> Expr {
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
            Expr::Paren(ParenExpr {
                span: DUMMY_SP,
                expr: Box::new(value),
            })
        }
        _ => value,
    }
}

//! Spread in objects.
//!
//! ```js
//! o = { a: 1, ...b, c: 2 };
//! // becomes
//! o = __assign(__assign({ a: 1 }, b), { c: 2 });
//! ```
//!
//! Unlike tsc, this leaves a getter or setter that follows a spread what it is.

use swc_core::ecma::ast::*;

use crate::ast::queries::{has_accessor, key_name};
use crate::compile::context::Context;
use crate::compile::hints::Hint;

/// A run of plain properties as an object, or what is spread.
pub(super) struct Segment {
    pub value: Expr,
    is_spread: bool,
    has_accessor: bool,
}

pub(super) fn split(props: Vec<PropOrSpread>) -> Vec<Segment> {
    let mut segments = Vec::new();
    let mut props = props.into_iter().peekable();
    while props.peek().is_some() {
        let spread = props
            .next_if(PropOrSpread::is_spread)
            .and_then(PropOrSpread::spread);
        let is_spread = spread.is_some();
        let value = spread.map(|it| *it.expr).unwrap_or_else(|| {
            let props = std::iter::from_fn(|| props.next_if(PropOrSpread::is_prop)).collect();
            ObjectLit {
                span: Hint::BetweenSpreads.span(),
                props,
            }
            .into()
        });
        let has_accessor = value.as_object().is_some_and(has_accessor);
        segments.push(Segment {
            value,
            is_spread,
            has_accessor,
        });
    }
    // A literal that is spread first can be the result, if it holds nothing but values.
    let is_fresh = |it: &Segment| {
        !it.is_spread
            || (it.value.as_object())
                .is_some_and(|object| !it.has_accessor && !sets_prototype(object))
    };
    if !segments.first().is_some_and(is_fresh) {
        segments.insert(
            0,
            Segment {
                value: ObjectLit::default().into(),
                is_spread: false,
                has_accessor: false,
            },
        );
    }
    segments
}

pub(super) fn join(segments: Vec<Segment>, context: &mut Context) -> Expr {
    let is_flat = context.is_too_long_to_chain(segments.len());
    let mut args = Vec::new();
    for segment in segments {
        let keeps_accessors = segment.has_accessor && !segment.is_spread && !args.is_empty();
        if args.len() > 1 && (keeps_accessors || !is_flat) {
            args = vec![context.call_helper("__assign", args)];
        }
        args.push(segment.value);
        if keeps_accessors {
            args = vec![context.call_helper("_assignAccessors", args)];
        }
    }
    match &args[..] {
        [Expr::Call(_)] => args.remove(0),
        _ => context.call_helper("__assign", args),
    }
}

fn sets_prototype(object: &ObjectLit) -> bool {
    let mut pairs = object
        .props
        .iter()
        .filter_map(|it| it.as_prop()?.as_key_value());
    pairs.any(|it| key_name(&it.key) == Some("__proto__"))
}

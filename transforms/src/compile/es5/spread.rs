//! Spread in calls and arrays.
//!
//! ```js
//! o.f(1, ...a);
//! // becomes
//! o.f.apply(o, __spreadArray([1], __read(a), false));
//! ```

use swc_core::common::util::take::Take;
use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::ExprFactory;

use crate::ast::builders::{call, copy, member, store, undefined};
use crate::ast::queries::is_repeatable;
use crate::compile::context::Context;
use crate::compile::hints::{Hint, adrift};

pub(super) fn has_spread(args: &[ExprOrSpread]) -> bool {
    count_spreads(args) > 0
}

pub(super) fn count_spreads<'a>(items: impl IntoIterator<Item = &'a ExprOrSpread>) -> usize {
    items
        .into_iter()
        .filter(|item| item.spread.is_some())
        .count()
}

/// The `this` of a call of `callee`, which then stores it in a new temporary if need be.
pub(super) fn take_receiver(callee: &mut Expr, temp: impl FnOnce() -> Ident) -> Expr {
    *callee = callee.unwrap_parens_mut().take();
    let Expr::Member(member) = callee else {
        return undefined();
    };
    let is_empty = match member.obj.unwrap_parens() {
        Expr::Array(array) => array.elems.is_empty(),
        Expr::Object(object) => object.props.is_empty(),
        _ => false,
    };
    if is_empty || is_repeatable(member.obj.unwrap_parens()) {
        return copy(member.obj.unwrap_parens());
    }
    // tsc builds this access anew, so it keeps no line break before its dot.
    member.span = DUMMY_SP;
    store(&mut member.obj, temp())
}

/// `callee.apply(receiver, args)`
pub(super) fn apply(
    callee: Expr,
    receiver: Expr,
    args: Vec<ExprOrSpread>,
    context: &mut Context,
) -> Expr {
    let args = join(
        DUMMY_SP,
        args.into_iter().map(Some).collect(),
        true,
        context,
    );
    call(member(callee, "apply"), [receiver, args])
}

/// `new (class.bind.apply(class, [void 0, args…]))()`, where `bind` is `class.bind`.
pub(super) fn construct(
    span: Span,
    bind: Expr,
    class: Expr,
    mut args: Vec<ExprOrSpread>,
    context: &mut Context,
) -> Expr {
    args.insert(0, undefined().as_arg());
    let bound = apply(bind, class, args, context).with_span(Hint::Adrift.span());
    Expr::New(NewExpr {
        span,
        callee: Box::new(bound),
        args: Some(Vec::new()),
        ..NewExpr::default()
    })
}

pub(super) fn lower_array(array: ArrayLit, context: &mut Context) -> Expr {
    adrift(join(array.span, array.elems, false, context), array.span)
}

/// A run of plain items, or one spread.
struct Segment {
    items: Expr,
    is_spread: bool,
    may_have_holes: bool,
}

fn join(
    literal: Span,
    items: Vec<Option<ExprOrSpread>>,
    for_call: bool,
    context: &mut Context,
) -> Expr {
    let mut segments = split(literal, items, context);
    if let [only] = &mut segments[..]
        && ((for_call && context.options.assume_arrays) || is_packed(&only.items))
    {
        return only.items.take();
    }
    chain(segments, for_call, context)
}

fn chain(mut segments: Vec<Segment>, for_call: bool, context: &mut Context) -> Expr {
    if context.is_too_long_to_chain(segments.len()) {
        let second_half = segments.split_off(segments.len() / 2);
        let [head, tail] = [segments, second_half].map(|half| chain(half, for_call, context));
        return context.call_helper("__spreadArray", [head, tail, false.into()]);
    }
    let mut segments = segments.into_iter().peekable();
    let first = segments.next_if(|first| !first.is_spread);
    let first = first.map_or_else(|| ArrayLit::default().into(), |first| first.items);
    segments.fold(first, |joined, segment| {
        let fill_holes = segment.may_have_holes && !for_call;
        context.call_helper("__spreadArray", [joined, segment.items, fill_holes.into()])
    })
}

fn split(literal: Span, items: Vec<Option<ExprOrSpread>>, context: &mut Context) -> Vec<Segment> {
    let is_multi_line = context.is_multi_line(literal);
    let last = items.last().and_then(Option::as_ref);
    let next_token = last.map(|last| context.source.skip_trivia(last.expr.span_hi()));
    let has_comma = next_token.is_some_and(|at| context.source.text_from(at).starts_with(','));
    let mut segments = Vec::new();
    let mut items = items.into_iter().peekable();
    let is_spread =
        |item: &Option<ExprOrSpread>| item.as_ref().is_some_and(|item| item.spread.is_some());
    while items.peek().is_some() {
        if let Some(spread) = items.next_if(is_spread).flatten() {
            segments.push(spread_segment(*spread.expr, context));
            continue;
        }
        let elems = std::iter::from_fn(|| items.next_if(|item| !is_spread(item))).collect();
        // Each run is laid out as the whole was, and the last one has its trailing comma.
        let span = match (is_multi_line, has_comma && items.peek().is_none()) {
            (true, true) => Hint::MultiLineWithComma.span(),
            (true, false) => Hint::MultiLine.span(),
            (false, _) => DUMMY_SP,
        };
        segments.push(Segment {
            items: ArrayLit { span, elems }.into(),
            is_spread: false,
            may_have_holes: false,
        });
    }
    segments
}

fn spread_segment(mut items: Expr, context: &mut Context) -> Segment {
    let is_read = !context.options.assume_arrays && !items.is_array();
    if is_read {
        items = context.call_helper("__read", [items]);
    }
    Segment {
        may_have_holes: !is_read && !is_packed(&items),
        is_spread: true,
        items,
    }
}

fn is_packed(expr: &Expr) -> bool {
    (expr.as_array()).is_some_and(|array| array.elems.iter().all(Option::is_some))
}

//! Changes to a single node that several passes make, each with its entry in the log.

use swc_core::common::Spanned;
use swc_core::common::util::take::Take;
use swc_core::ecma::ast::{
    ArrowExpr, ArrowFunctionBody, Expr, Function, Ident, KeyValueProp, Param, Pat, Prop,
};

use crate::ast::builders::take_arrow_body;
use crate::log::{EditKind, Log};

/// `function (a) {…}` becomes `(a) => {…}`.
pub(crate) fn function_to_arrow(function: Function, log: &mut Log) -> ArrowExpr {
    let body = function.body.unwrap_or_default();
    log.edit(function.span, EditKind::BecameArrow { body: body.span });
    ArrowExpr {
        span: function.span,
        ctxt: function.ctxt,
        params: function.params.into_iter().map(|param| param.pat).collect(),
        body: Box::new(ArrowFunctionBody::FunctionBody(body)),
        is_async: function.is_async,
        is_generator: false,
        type_params: function.type_params,
        return_type: function.return_type,
    }
}

/// `(a) => b` becomes `function (a) { return b; }`, where the braces and `return` have no span.
pub(crate) fn arrow_to_function(arrow: &mut ArrowExpr, log: &mut Log) -> Function {
    let mut arrow = arrow.take();
    if let Some(Pat::Rest(rest)) = arrow.params.last_mut() {
        // In an arrow, SWC's span leaves the dots out.
        rest.span.lo = rest.dot3_token.lo;
    }
    let signature_end = (arrow
        .return_type
        .as_ref()
        .map(|annotation| annotation.span.hi))
    .or(arrow.params.last().map(Spanned::span_hi))
    .or(arrow.type_params.as_ref().map(|params| params.span.hi))
    .unwrap_or(arrow.span.lo);
    log.edit(arrow.span, EditKind::BecameFunction { signature_end });
    let body = take_arrow_body(&mut arrow);
    let params = arrow.params.into_iter().map(|pat| Param {
        span: pat.span(),
        decorators: Vec::new(),
        pat,
    });
    Function {
        params: params.collect(),
        span: arrow.span,
        ctxt: arrow.ctxt,
        body: Some(body),
        is_async: arrow.is_async,
        type_params: arrow.type_params,
        return_type: arrow.return_type,
        ..Function::default()
    }
}

/// `{ key }` becomes `{ key: value }`.
pub(crate) fn expand_shorthand(key: &Ident, value: Expr, log: &mut Log) -> Prop {
    log.edit(key.span, EditKind::Expanded);
    Prop::KeyValue(KeyValueProp {
        key: key.clone().into(),
        value: Box::new(value),
    })
}

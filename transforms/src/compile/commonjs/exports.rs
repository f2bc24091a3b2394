//! The forms of `exports` and `require` that a module is written with.

use crate::ast::builders::{
    assign, function, function_body, ident, object, object_call, returning, string,
};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, DUMMY_SP, Span};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::{ExprFactory, is_valid_prop_ident};

/// `object.name`, or `object["name"]` if it must be.
pub(super) fn property(object: Ident, name: &str) -> MemberExpr {
    match is_valid_prop_ident(name) {
        true => object.make_member(IdentName::from(name)),
        false => object.computed_member(name),
    }
}

/// `exports.name`
pub(super) fn export(name: &str) -> MemberExpr {
    property(ident("exports"), name)
}

/// `exports.name = value`
pub(super) fn set_export(name: &str, value: Expr) -> Expr {
    assign(export(name), value)
}

/// `Object.defineProperty(exports, "name", { … })`
pub(super) fn define_export(name: &str, descriptor: Vec<(&str, Expr)>) -> Expr {
    let descriptor = object(DUMMY_SP, descriptor);
    object_call(
        "defineProperty",
        [ident("exports").into(), string(name), descriptor],
    )
}

/// An export that follows `value`, which comes from the module `source`.
pub(super) fn forward_export(name: &str, value: Expr, source: Span) -> Expr {
    define_export(
        name,
        vec![
            ("enumerable", true.into()),
            ("get", one_liner(Vec::new(), value, source)),
        ],
    )
}

/// `function (parameters) { return value; }`
///
/// The printer keeps a body on one line if the source did. So this one gets an empty span within
/// `near`, where no comment can be.
pub(super) fn one_liner(parameters: Vec<Ident>, value: Expr, near: Span) -> Expr {
    let span = match near.is_dummy() {
        true => DUMMY_SP,
        false => near.with_lo(near.lo + BytePos(1)).shrink_to_lo(),
    };
    function(
        DUMMY_SP,
        parameters,
        function_body(span, vec![returning(span, value)]),
    )
    .into()
}

/// `require(source)`
pub(super) fn require(source: impl Into<Box<Expr>>) -> Expr {
    ident("require").as_call(DUMMY_SP, vec![source.as_arg()])
}

/// `require("m")`, in double quotes and without the comments around `source`.
pub(super) fn require_named(source: &Str) -> Expr {
    require(Str::from(source.value.clone()))
}

/// `exports.b = exports.a = value`
pub(super) fn set_exports(names: &[Atom], value: Expr) -> Expr {
    names
        .iter()
        .fold(value, |value, name| set_export(name, value))
}

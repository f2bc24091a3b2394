//! The pieces of CommonJS code.

use swc_core::common::{BytePos, DUMMY_SP, Span};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::{ExprFactory, is_valid_prop_ident};

use crate::ast::builders::{assign, ident, member};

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
    let entry = |(key, value): (&str, Expr)| {
        let (key, value) = (IdentName::from(key).into(), value.into());
        Prop::from(KeyValueProp { key, value }).into()
    };
    let descriptor = ObjectLit {
        span: DUMMY_SP,
        props: descriptor.into_iter().map(entry).collect(),
    };
    let arguments = vec![
        ident("exports").as_arg(),
        name.as_arg(),
        descriptor.as_arg(),
    ];
    member(ident("Object"), "defineProperty").as_call(DUMMY_SP, arguments)
}

/// An export that follows `value`, which comes from the module `source`.
pub(super) fn forward_export(name: &str, value: Expr, source: Span) -> Expr {
    define_export(
        name,
        vec![
            ("enumerable", true.into()),
            ("get", returning(Vec::new(), value, source)),
        ],
    )
}

/// `function (parameters) { return value; }`
///
/// The printer keeps a body on one line if the source did. So this one gets an empty place within
/// `near`, where no comment can be.
pub(super) fn returning(parameters: Vec<Ident>, value: Expr, near: Span) -> Expr {
    let span = match near.is_dummy() {
        true => DUMMY_SP,
        false => near.with_lo(near.lo + BytePos(1)).shrink_to_lo(),
    };
    let arg = Some(value.into());
    let body = FunctionBody {
        span,
        stmts: vec![ReturnStmt { span, arg }.into()],
    };
    Expr::from(Function {
        params: parameters.into_iter().map(Into::into).collect(),
        body: Some(body),
        ..Default::default()
    })
}

/// `require(source)`
pub(super) fn require(source: impl Into<Box<Expr>>) -> Expr {
    ident("require").as_call(DUMMY_SP, vec![source.as_arg()])
}

/// `require("m")`, in double quotes and without the comments around `source`.
pub(super) fn require_named(source: &Str) -> Expr {
    require(Str::from(source.value.clone()))
}

/// A statement that takes the comments of the one at `span`.
pub(super) fn statement_at(span: Span, expr: Expr) -> Stmt {
    let expr = expr.into();
    ExprStmt { span, expr }.into()
}

/// `var name = value;`, likewise.
pub(super) fn variable_at(span: Span, name: Ident, value: Expr) -> Stmt {
    let declaration = crate::ast::builders::declaration(VarDeclKind::Var, name, Some(value));
    VarDecl {
        span,
        ..declaration
    }
    .into()
}

//! Builders for the nodes that the lowerings make. All have dummy spans unless given one.

use swc_core::common::util::take::Take;
use swc_core::common::{DUMMY_SP, Span};
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Wtf8Atom;
use swc_core::ecma::utils::ExprFactory;

use super::hints::Hint;
use crate::ast::builders::assign;

/// `void 0`
pub(super) fn undefined() -> Expr {
    *Expr::undefined(DUMMY_SP)
}

pub(super) fn null() -> Expr {
    Null { span: DUMMY_SP }.into()
}

pub(super) fn string(value: impl Into<Wtf8Atom>) -> Expr {
    Expr::Lit(Lit::Str(Str {
        span: DUMMY_SP,
        value: value.into(),
        raw: None,
    }))
}

pub(super) fn number(value: usize) -> Expr {
    Expr::from(value as f64)
}

/// `object.name`
pub(super) fn dot(object: impl Into<Expr>, name: &str) -> MemberExpr {
    member(object, MemberProp::Ident(name.into()))
}

/// `object[key]`
pub(super) fn index(object: impl Into<Expr>, key: Expr) -> MemberExpr {
    object.into().computed_member(key)
}

pub(super) fn member(object: impl Into<Expr>, prop: MemberProp) -> MemberExpr {
    MemberExpr {
        span: DUMMY_SP,
        obj: Box::new(object.into()),
        prop,
    }
}

/// `object.key` or `object[key]`, whichever `key` needs.
pub(super) fn keyed(object: impl Into<Expr>, key: PropName) -> MemberExpr {
    match key {
        PropName::Ident(name) => member(object, MemberProp::Ident(name)),
        key => index(object, key_value(key)),
    }
}

/// A key as an expression.
pub(super) fn key_value(key: PropName) -> Expr {
    match key {
        PropName::Ident(name) => string(name.sym),
        PropName::Str(key) => key.into(),
        PropName::Num(key) => key.into(),
        PropName::BigInt(key) => string(key.value.to_string()),
        PropName::Computed(key) => *key.expr,
    }
}

pub(super) fn call(callee: impl Into<Expr>, args: impl IntoIterator<Item = Expr>) -> Expr {
    call_with(callee, args.into_iter().map(Expr::as_arg).collect())
}

pub(super) fn call_with(callee: impl Into<Expr>, args: Vec<ExprOrSpread>) -> Expr {
    callee.into().as_call(DUMMY_SP, args)
}

/// `function.call(receiver, args…)`
pub(super) fn call_on(
    function: impl Into<Expr>,
    receiver: Expr,
    mut args: Vec<ExprOrSpread>,
) -> Expr {
    args.insert(0, receiver.as_arg());
    call_with(dot(function, "call"), args)
}

pub(super) fn binary(left: impl Into<Expr>, op: BinaryOp, right: impl Into<Expr>) -> Expr {
    left.into().make_bin(op, right.into())
}

pub(super) fn unary(op: UnaryOp, arg: impl Into<Expr>) -> Expr {
    Expr::Unary(UnaryExpr {
        span: DUMMY_SP,
        op,
        arg: Box::new(arg.into()),
    })
}

pub(super) fn conditional(test: Expr, then: Expr, otherwise: Expr) -> Expr {
    Expr::Cond(CondExpr {
        span: DUMMY_SP,
        test: Box::new(test),
        cons: Box::new(then),
        alt: Box::new(otherwise),
    })
}

/// `pattern = value`
pub(super) fn assign_pattern(pattern: Pat, value: Expr) -> Expr {
    assign(AssignTarget::try_from(pattern).unwrap_or_default(), value)
}

/// Makes `expr` store its value in `temp`, and returns `temp`.
pub(super) fn store(expr: &mut Expr, temp: Ident) -> Expr {
    *expr = assign(temp.clone(), expr.take());
    temp.into()
}

/// A second mention of a name or literal, which takes no comments along.
pub(super) fn copy(expr: &Expr) -> Expr {
    expr.clone().with_span(DUMMY_SP)
}

/// A generated call in the place of the expression at `span`, without its comments and line breaks.
pub(super) fn adrift(mut expr: Expr, span: Span) -> Expr {
    if let Expr::Call(call) = &mut expr
        && let Callee::Expr(callee) = &mut call.callee
    {
        callee.set_span(Hint::Adrift.span());
        call.span = span;
    }
    expr
}

/// `a, b, c`, of at least one operand.
pub(super) fn sequence(operands: impl IntoIterator<Item = Expr>) -> Expr {
    *Expr::from_exprs(operands.into_iter().map(Box::new).collect())
}

/// `steps…, result`, in the place of the expression at `span`.
pub(super) fn steps_then(
    span: Span,
    mut steps: Vec<Expr>,
    result: &Ident,
    multi_line: bool,
) -> Expr {
    let hint = if multi_line {
        Hint::OnePerLine
    } else {
        Hint::Adrift
    };
    steps.push(Ident::new_no_ctxt(result.sym.clone(), hint.span()).into());
    sequence(steps).with_span(span)
}

pub(super) fn property(key: PropName, value: Expr) -> PropOrSpread {
    let value = Box::new(value);
    Prop::KeyValue(KeyValueProp { key, value }).into()
}

pub(super) fn function_expr(function: Box<Function>) -> Expr {
    Expr::Fn(FnExpr {
        ident: None,
        function,
    })
}

pub(super) fn function(span: Span, params: Vec<Ident>, stmts: Vec<Stmt>) -> Box<Function> {
    Box::new(Function {
        span,
        params: (params.into_iter())
            .map(|name| Pat::from(name).into())
            .collect(),
        body: Some(FunctionBody {
            span: DUMMY_SP,
            stmts,
        }),
        ..Function::default()
    })
}

pub(super) fn statement(span: Span, expr: Expr) -> Stmt {
    let expr = Box::new(expr);
    ExprStmt { span, expr }.into()
}

pub(super) fn returning(span: Span, value: impl Into<Expr>) -> Stmt {
    let arg = Some(Box::new(value.into()));
    ReturnStmt { span, arg }.into()
}

pub(super) fn when(test: Expr, then: Stmt, otherwise: Option<Stmt>) -> Stmt {
    Stmt::If(IfStmt {
        span: DUMMY_SP,
        test: Box::new(test),
        cons: Box::new(then),
        alt: otherwise.map(Box::new),
    })
}

pub(super) fn block(span: Span, stmts: Vec<Stmt>) -> Stmt {
    Stmt::Block(BlockStmt {
        span,
        stmts,
        ..BlockStmt::default()
    })
}

pub(super) fn variable(name: impl Into<Pat>, value: Option<Expr>) -> VarDeclarator {
    VarDeclarator {
        name: name.into(),
        init: value.map(Box::new),
        ..VarDeclarator::dummy()
    }
}

pub(super) fn variables(span: Span, decls: Vec<VarDeclarator>) -> VarDecl {
    VarDecl {
        span,
        decls,
        ..VarDecl::default()
    }
}

/// `var name = value;`
pub(super) fn declare(span: Span, name: impl Into<Pat>, value: Expr) -> Stmt {
    variables(span, vec![variable(name, Some(value))]).into()
}

/// Whether `expr` can be written twice without changing what the program does.
pub(super) fn is_repeatable(expr: &Expr) -> bool {
    expr.is_ident() || is_constant(expr)
}

/// Whether `expr` has the same value wherever in its function it is written.
pub(super) fn is_constant(expr: &Expr) -> bool {
    match expr {
        Expr::This(_) => true,
        Expr::Lit(literal) => !matches!(literal, Lit::Regex(_)),
        Expr::Tpl(template) => template.exprs.is_empty(),
        _ => false,
    }
}

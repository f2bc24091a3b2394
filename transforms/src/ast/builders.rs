//! Builders for the nodes that passes make. All have dummy spans unless given one.

use swc_core::atoms::{Atom, Wtf8Atom};
use swc_core::common::util::take::Take;
use swc_core::common::{DUMMY_SP, Span};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::ExprFactory;

pub(crate) fn ident(name: impl Into<Atom>) -> Ident {
    Ident::new_no_ctxt(name.into(), DUMMY_SP)
}

/// Another mention of the variable `name`.
pub(crate) fn mention(name: &Ident) -> Ident {
    Ident::new(name.sym.clone(), DUMMY_SP, name.ctxt)
}

/// A second mention of a name or literal, which takes no comments along.
pub(crate) fn copy(expr: &Expr) -> Expr {
    expr.clone().with_span(DUMMY_SP)
}

pub(crate) fn this() -> Expr {
    ThisExpr { span: DUMMY_SP }.into()
}

/// `void 0`
pub(crate) fn undefined() -> Expr {
    *Expr::undefined(DUMMY_SP)
}

pub(crate) fn null() -> Expr {
    Null { span: DUMMY_SP }.into()
}

pub(crate) fn string(value: impl Into<Wtf8Atom>) -> Expr {
    Str::from(value.into()).into()
}

pub(crate) fn number(value: usize) -> Expr {
    Expr::from(value as f64)
}

pub(crate) fn array(items: impl IntoIterator<Item = Expr>) -> Expr {
    let elems = items.into_iter().map(|it| Some(it.as_arg())).collect();
    let span = DUMMY_SP;
    ArrayLit { span, elems }.into()
}

/// `{ key: value, … }`
pub(crate) fn object<K: Into<IdentName>>(
    span: Span,
    entries: impl IntoIterator<Item = (K, Expr)>,
) -> Expr {
    let property = |(key, value): (K, Expr)| {
        let (key, value) = (PropName::Ident(key.into()), Box::new(value));
        Prop::KeyValue(KeyValueProp { key, value }).into()
    };
    let props = entries.into_iter().map(property).collect();
    ObjectLit { span, props }.into()
}

/// `object.name`
pub(crate) fn member(object: impl Into<Box<Expr>>, name: &str) -> Expr {
    access(object, IdentName::from(name)).into()
}

/// `object[key]`
pub(crate) fn index(object: impl Into<Expr>, key: Expr) -> MemberExpr {
    object.into().computed_member(key)
}

/// `object.prop` or `object[prop]`.
pub(crate) fn access(object: impl Into<Box<Expr>>, prop: impl Into<MemberProp>) -> MemberExpr {
    let (span, obj, prop) = (DUMMY_SP, object.into(), prop.into());
    MemberExpr { span, obj, prop }
}

/// `object.key` or `object[key]`, whichever `key` needs.
pub(crate) fn keyed(object: Expr, key: PropName) -> MemberExpr {
    match key {
        PropName::Ident(name) => access(object, name),
        key => index(object, key_value(key)),
    }
}

/// `a.b` as the name of a JSX element.
pub(crate) fn jsx_member(MemberExpr { span, obj, prop }: MemberExpr) -> Option<JSXMemberExpr> {
    let (obj, prop) = (obj.ident()?.into(), prop.ident()?);
    Some(JSXMemberExpr { span, obj, prop })
}

/// A key as an expression.
pub(crate) fn key_value(key: PropName) -> Expr {
    match key {
        PropName::Ident(name) => string(name.sym),
        PropName::Str(key) => key.into(),
        PropName::Num(key) => key.into(),
        PropName::BigInt(key) => string(key.value.to_string()),
        PropName::Computed(key) => *key.expr,
    }
}

pub(crate) fn call(callee: impl Into<Expr>, args: impl IntoIterator<Item = Expr>) -> Expr {
    let args = args.into_iter().map(Expr::as_arg).collect();
    callee.into().as_call(DUMMY_SP, args)
}

/// `function.call(receiver, args…)`
pub(crate) fn call_on(function: Expr, receiver: Expr, mut args: Vec<ExprOrSpread>) -> Expr {
    args.insert(0, receiver.as_arg());
    member(function, "call").as_call(DUMMY_SP, args)
}

/// `Object.name(args…)`
pub(crate) fn object_call(name: &str, args: impl IntoIterator<Item = Expr>) -> Expr {
    call(member(ident("Object"), name), args)
}

/// `function.bind(this)`
pub(crate) fn bound_to_this(function: Expr) -> Expr {
    call(member(function, "bind"), [this()])
}

pub(crate) fn binary(left: impl Into<Expr>, op: BinaryOp, right: impl Into<Expr>) -> Expr {
    left.into().make_bin(op, right.into())
}

pub(crate) fn unary(op: UnaryOp, arg: impl Into<Box<Expr>>) -> Expr {
    let (span, arg) = (DUMMY_SP, arg.into());
    UnaryExpr { span, op, arg }.into()
}

/// `typeof value === "name"`
pub(crate) fn has_type(value: impl Into<Box<Expr>>, name: &str) -> Expr {
    binary(unary(op!("typeof"), value), op!("==="), name)
}

pub(crate) fn conditional(test: Expr, then: Expr, otherwise: Expr) -> Expr {
    Expr::Cond(CondExpr {
        span: DUMMY_SP,
        test: Box::new(test),
        cons: Box::new(then),
        alt: Box::new(otherwise),
    })
}

/// `variable === void 0 ? default : variable`
pub(crate) fn or_default(variable: Expr, default: Expr) -> Expr {
    let is_missing = binary(copy(&variable), op!("==="), undefined());
    conditional(is_missing, default, variable)
}

pub(crate) fn parens(span: Span, expr: impl Into<Box<Expr>>) -> Expr {
    let expr = expr.into();
    ParenExpr { span, expr }.into()
}

/// `a, b, c`, of at least one operand.
pub(crate) fn sequence(operands: impl IntoIterator<Item = Expr>) -> Expr {
    *Expr::from_exprs(operands.into_iter().map(Box::new).collect())
}

/// `target = value`
pub(crate) fn assign(target: impl Into<AssignTarget>, value: impl Into<Box<Expr>>) -> Expr {
    value.make_assign_to(op!("="), target.into())
}

/// `pattern = value`
pub(crate) fn assign_pattern(pattern: Pat, value: Expr) -> Expr {
    assign(AssignTarget::try_from(pattern).unwrap_or_default(), value)
}

/// Makes `expr` store its value in `temp`, and returns `temp`.
pub(crate) fn store(expr: &mut Expr, temp: Ident) -> Expr {
    *expr = assign(temp.clone(), expr.take());
    temp.into()
}

pub(crate) fn function(span: Span, params: Vec<Ident>, body: FunctionBody) -> Function {
    Function {
        span,
        params: params.into_iter().map(Into::into).collect(),
        body: Some(body),
        ..Function::default()
    }
}

pub(crate) fn function_body(span: Span, stmts: Vec<Stmt>) -> FunctionBody {
    FunctionBody { span, stmts }
}

/// Takes the body out of `arrow`. A bare `value` becomes `{ return value; }`.
pub(crate) fn take_arrow_body(arrow: &mut ArrowExpr) -> FunctionBody {
    match *arrow.body.take() {
        ArrowFunctionBody::FunctionBody(body) => body,
        ArrowFunctionBody::Expr(it) => function_body(DUMMY_SP, vec![returning(DUMMY_SP, *it)]),
    }
}

pub(crate) fn function_declaration(ident: Ident, function: Box<Function>) -> Stmt {
    Stmt::from(FnDecl {
        ident,
        declare: false,
        function,
    })
}

pub(crate) fn class_declaration(ident: Ident, class: Box<Class>) -> Stmt {
    Stmt::from(ClassDecl {
        ident,
        declare: false,
        class,
    })
}

/// A parameter property as a plain parameter.
pub(crate) fn plain_parameter(property: TsParamProp) -> Param {
    let pat = match property.param {
        TsParamPropParam::Ident(name) => name.into(),
        TsParamPropParam::Assign(with_default) => with_default.into(),
    };
    Param {
        span: property.span,
        decorators: property.decorators,
        pat,
    }
}

/// `{ a = 1 }` becomes `{ a: a = 1 }`.
pub(crate) fn expand_shorthand_pattern(prop: &mut ObjectPatProp) {
    let ObjectPatProp::Assign(shorthand) = prop else {
        return;
    };
    let key = shorthand.key.id.clone().into();
    let mut value = Box::new(Pat::Ident(shorthand.key.take()));
    if let Some(right) = shorthand.value.take() {
        let (span, left) = (shorthand.span, value);
        value = Box::new(AssignPat { span, left, right }.into());
    }
    *prop = ObjectPatProp::KeyValue(KeyValuePatProp { key, value });
}

pub(crate) fn statement(span: Span, expr: Expr) -> Stmt {
    let expr = Box::new(expr);
    ExprStmt { span, expr }.into()
}

pub(crate) fn returning(span: Span, value: impl Into<Expr>) -> Stmt {
    let arg = Some(Box::new(value.into()));
    ReturnStmt { span, arg }.into()
}

pub(crate) fn when(test: Expr, then: Stmt, otherwise: Option<Stmt>) -> Stmt {
    Stmt::If(IfStmt {
        span: DUMMY_SP,
        test: Box::new(test),
        cons: Box::new(then),
        alt: otherwise.map(Box::new),
    })
}

/// `{ statement }`
pub(crate) fn block(statement: Stmt) -> Box<Stmt> {
    Box::new(block_at(DUMMY_SP, vec![statement]).into())
}

pub(crate) fn block_at(span: Span, stmts: Vec<Stmt>) -> BlockStmt {
    let ctxt = Default::default();
    BlockStmt { span, ctxt, stmts }
}

pub(crate) fn variable(name: impl Into<Pat>, value: Option<Expr>) -> VarDeclarator {
    VarDeclarator {
        name: name.into(),
        init: value.map(Box::new),
        ..VarDeclarator::dummy()
    }
}

/// `var a = 1, b`
pub(crate) fn variables(span: Span, decls: impl IntoIterator<Item = VarDeclarator>) -> VarDecl {
    VarDecl {
        span,
        decls: decls.into_iter().collect(),
        ..VarDecl::default()
    }
}

/// `kind name = value`
pub(crate) fn declaration(kind: VarDeclKind, name: impl Into<Pat>, value: Option<Expr>) -> VarDecl {
    let rest = variables(DUMMY_SP, [variable(name, value)]);
    VarDecl { kind, ..rest }
}

/// `var name = value;`
pub(crate) fn var(name: impl Into<Pat>, value: impl Into<Expr>) -> Stmt {
    var_at(DUMMY_SP, name, value.into())
}

pub(crate) fn var_at(span: Span, name: impl Into<Pat>, value: Expr) -> Stmt {
    variables(span, [variable(name, Some(value))]).into()
}

/// `export default name;`
pub(crate) fn export_default(name: &Ident) -> ModuleDecl {
    let (span, expr) = (DUMMY_SP, mention(name).into());
    ExportDefaultExpr { span, expr }.into()
}

/// `any`, `number` and the like.
pub(crate) fn keyword_type(kind: TsKeywordTypeKind) -> TsType {
    let span = DUMMY_SP;
    TsKeywordType { span, kind }.into()
}

/// `: annotated`
pub(crate) fn type_annotation(annotated: TsType) -> Box<TsTypeAnn> {
    Box::new(TsTypeAnn {
        span: DUMMY_SP,
        type_ann: Box::new(annotated),
    })
}

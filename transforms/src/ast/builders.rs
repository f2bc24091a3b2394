//! Small builders for the nodes that the function passes make. All have dummy spans.

use swc_core::atoms::Atom;
use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::{
    AssignTarget, BlockStmt, Expr, Ident, IdentName, Pat, Stmt, ThisExpr, TsKeywordType,
    TsKeywordTypeKind, TsType, TsTypeAnn, VarDecl, VarDeclKind, VarDeclarator, op,
};
use swc_core::ecma::utils::ExprFactory;

pub(crate) fn ident(name: impl Into<Atom>) -> Ident {
    Ident::new_no_ctxt(name.into(), DUMMY_SP)
}

/// Another mention of the variable `name`.
pub(crate) fn mention(name: &Ident) -> Ident {
    Ident::new(name.sym.clone(), DUMMY_SP, name.ctxt)
}

pub(crate) fn this() -> Expr {
    ThisExpr { span: DUMMY_SP }.into()
}

/// `object.name`
pub(crate) fn member(object: impl Into<Box<Expr>>, name: &str) -> Expr {
    object.make_member(IdentName::from(name)).into()
}

/// `function.bind(this)`
pub(crate) fn bound_to_this(function: Expr) -> Expr {
    member(function, "bind").as_call(DUMMY_SP, vec![this().as_arg()])
}

/// `target = value`
pub(crate) fn assign(target: impl Into<AssignTarget>, value: impl Into<Box<Expr>>) -> Expr {
    value.make_assign_to(op!("="), target.into())
}

/// `kind name = value`
pub(crate) fn declaration(kind: VarDeclKind, name: impl Into<Pat>, value: Option<Expr>) -> VarDecl {
    let declarator = VarDeclarator {
        span: DUMMY_SP,
        name: name.into(),
        init: value.map(Box::new),
        definite: false,
    };
    VarDecl {
        kind,
        decls: vec![declarator],
        ..VarDecl::default()
    }
}

/// `var name = value;`
pub(crate) fn var(name: impl Into<Pat>, value: impl Into<Expr>) -> Stmt {
    declaration(VarDeclKind::Var, name, Some(value.into())).into()
}

/// `{ statement }`
pub(crate) fn block(statement: Stmt) -> Box<Stmt> {
    Box::new(Stmt::Block(BlockStmt {
        stmts: vec![statement],
        ..BlockStmt::default()
    }))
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

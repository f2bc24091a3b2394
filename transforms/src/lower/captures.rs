//! The variables that hold what arrows inherited: `var _this = this;` and its kin.

use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::StmtLike;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};
use swc_core::{atoms::Atom, common::util::take::Take};

use super::context::Context;
use super::names::Names;
use crate::ast::builders::{
    assign, conditional, declaration, has_type, ident, keyword_type, statement, this,
    type_annotation, undefined, var,
};
use crate::ast::queries::{after_leading, is_super_call};
use crate::log::{EditKind, Log};

/// What the arrows in one function need from it.
#[derive(Default)]
pub(super) struct Captures {
    /// The first `this` that became `_this`.
    pub this: Option<Span>,
    pub arguments: bool,
    pub new_target: bool,
}

/// The kind of code whose `this` is captured.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Host {
    Program,
    Function,
    /// Has no `this` until `super()` returns.
    DerivedConstructor,
}

impl Captures {
    /// Puts the variables at the top of `body`, after its directives.
    pub fn declare<T>(self, body: &mut Vec<T>, host: Host, context: &mut Context<'_>)
    where
        T: StmtLike + for<'a> VisitMutWith<SuperCalls<'a>>,
    {
        let names = &context.names;
        let mut declarations = Vec::new();
        if self.new_target {
            let (span, kind) = (DUMMY_SP, MetaPropKind::NewTarget);
            let value = MetaPropExpr { span, kind };
            declarations.push(var(ident(names.new_target.clone()), value));
        }
        if let Some(first_use) = self.this {
            let capture = var(ident(names.this.clone()), this());
            if host != Host::DerivedConstructor {
                declarations.push(capture);
            } else if let Some(index) = super_call_before(first_use, body) {
                body.insert(index + 1, capture.into());
            } else {
                // `super(() => this)`: the arrow exists before `this` does.
                let name = set_after_super(body, &names.this, context.source.typed, context.log);
                declarations.push(declaration(VarDeclKind::Var, name, None).into());
            }
        }
        if self.arguments {
            declarations.push(var(ident(names.arguments.clone()), arguments_of(host)));
        }
        if !declarations.is_empty() {
            let top = prologue_end(body, names);
            body.splice(top..top, declarations.into_iter().map(T::from));
        }
    }
}

/// The number of directives and captures at the top of `body`.
pub(super) fn prologue_end<T: StmtLike>(body: &[T], names: &Names) -> usize {
    after_leading(body, |it| is_capture(it, names))
}

fn is_capture(statement: &Stmt, names: &Names) -> bool {
    let Stmt::Decl(Decl::Var(declaration)) = statement else {
        return false;
    };
    let name = declaration.decls.first().and_then(|it| it.name.as_ident());
    let captures = [&names.this, &names.arguments, &names.new_target];
    declaration.span == DUMMY_SP && name.is_some_and(|name| captures.contains(&&name.sym))
}

fn super_call_before<T: StmtLike>(first_use: Span, body: &[T]) -> Option<usize> {
    let is_earlier_call = |it: &Stmt| is_super_call(it) && it.span_hi() <= first_use.lo;
    (body.iter()).position(|it| it.as_stmt().is_some_and(is_earlier_call))
}

/// Outside a function, `arguments` exists in CommonJS only.
fn arguments_of(host: Host) -> Expr {
    if host != Host::Program {
        return ident("arguments").into();
    }
    let is_missing = has_type(ident("arguments"), "undefined");
    conditional(is_missing, undefined(), ident("arguments").into())
}

/// Sets the variable `name` wherever `super()` returns, and gives the binding that declares it.
///
/// tsc sets the fields after the statement `super(…);`, which it must therefore still find.
fn set_after_super<T>(body: &mut Vec<T>, name: &Atom, typed: bool, log: &mut Log) -> BindingIdent
where
    T: StmtLike + for<'a> VisitMutWith<SuperCalls<'a>>,
{
    let is_call = |it: &T| {
        let call = (it.as_stmt().and_then(Stmt::as_expr)).map(|it| it.expr.unwrap_parens());
        typed
            && call
                .and_then(Expr::as_call)
                .is_some_and(|it| it.callee.is_super_())
    };
    let mut calls = SuperCalls {
        name,
        log,
        found: false,
    };
    for mut item in body.take() {
        let is_call = is_call(&item);
        if !is_call {
            item.visit_mut_with(&mut calls);
        }
        body.push(item);
        body.extend(
            is_call.then(|| statement(DUMMY_SP, assign(ident(name.clone()), this())).into()),
        );
    }
    // To a checker, the value of `super()` is `void`.
    let annotated = match calls.found {
        true => keyword_type(TsKeywordTypeKind::TsAnyKeyword),
        false => TsThisType { span: DUMMY_SP }.into(),
    };
    BindingIdent {
        id: ident(name.clone()),
        type_ann: typed.then(|| type_annotation(annotated)),
    }
}

/// `super(…)` becomes `_this = super(…)`.
pub(super) struct SuperCalls<'a> {
    name: &'a Atom,
    log: &'a mut Log,
    found: bool,
}

impl VisitMut for SuperCalls<'_> {
    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        expr.visit_mut_children_with(self);
        if let Expr::Call(CallExpr { callee, span, .. }) = expr
            && callee.is_super_()
        {
            self.found = true;
            self.log.edit(*span, EditKind::Extended);
            *expr = assign(ident(self.name.clone()), expr.take());
        }
    }

    fn visit_mut_class(&mut self, class: &mut Class) {
        class.super_class.visit_mut_with(self);
    }
}

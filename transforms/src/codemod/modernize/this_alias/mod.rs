//! `this-alias`: `var self = this` goes, its reads become `this`, and the functions between the two
//! become arrows. If one of them cannot, the alias stays whole.
//!
//! ```js
//! var self = this;
//! function done() { self.close(); }
//! // becomes
//! const done = () => { this.close(); };
//! ```
//!
//! The alias may be declared more than once, be assigned after its declaration, or be the parameter
//! of CoffeeScript's `(function (_this) {…})(this)`.

mod plan;

use swc_core::common::util::take::Take;
use swc_core::common::{BytePos, DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::{
    CallExpr, Decl, Expr, FnDecl, Function, JSXObject, ModuleItem, ParenExpr, Pass, Prop, Stmt,
    ThisExpr, TsAsExpr, VarDeclKind, VarDeclarator,
};
use swc_core::ecma::utils::StmtLike;
use swc_core::ecma::visit::{Fold, FoldWith, fold_pass};

use self::plan::Action;
pub(super) use self::plan::plan;
use super::removal::trim;
use crate::ast::builders::{declaration, this};
use crate::codemod::targets::{Targets, enter_only_targets};
use crate::log::{EditKind, Log};
use crate::reshape::{expand_shorthand, function_to_arrow};

pub(super) fn this_alias(targets: Targets<Action>, log: &mut Log) -> impl Pass + '_ {
    fold_pass(ThisAlias { targets, log })
}

struct ThisAlias<'a> {
    targets: Targets<Action>,
    log: &'a mut Log,
}

impl Fold for ThisAlias<'_> {
    enter_only_targets!();

    fn fold_module_items(&mut self, items: Vec<ModuleItem>) -> Vec<ModuleItem> {
        self.fold_list(items)
    }

    fn fold_stmts(&mut self, statements: Vec<Stmt>) -> Vec<Stmt> {
        self.fold_list(statements)
    }

    fn fold_decl(&mut self, declaration: Decl) -> Decl {
        match declaration.fold_children_with(self) {
            Decl::Fn(it) if self.targets.has(it.function.span) => self.make_const(it),
            other => other,
        }
    }

    fn fold_expr(&mut self, expr: Expr) -> Expr {
        let expr = self.without_wrapper_parentheses(expr);
        match expr.fold_children_with(self) {
            Expr::Ident(name) => self.read(name.span).unwrap_or(Expr::Ident(name)),
            Expr::Fn(it) if self.becomes_arrow(it.function.span) => {
                function_to_arrow(*it.function, self.log).into()
            }
            Expr::Call(call) => self.fold_wrapper(call),
            other => other,
        }
    }

    fn fold_prop(&mut self, property: Prop) -> Prop {
        if let Prop::Shorthand(key) = &property
            && let Some(value) = self.read(key.span)
        {
            return expand_shorthand(key, value, self.log);
        }
        property.fold_children_with(self)
    }

    fn fold_jsx_object(&mut self, object: JSXObject) -> JSXObject {
        match object {
            JSXObject::Ident(mut name) if self.targets.has(name.span) => {
                self.log.edit(name.span, EditKind::Replaced);
                name.sym = "this".into();
                JSXObject::Ident(name)
            }
            other => other.fold_children_with(self),
        }
    }
}

impl ThisAlias<'_> {
    fn fold_list<T: StmtLike + FoldWith<Self> + Spanned>(&mut self, items: Vec<T>) -> Vec<T> {
        let mut kept: Vec<T> = Vec::with_capacity(items.len());
        for item in items {
            let mut statement = match item.fold_with(self).try_into_stmt() {
                Ok(statement) => statement,
                Err(other) => {
                    kept.push(other);
                    continue;
                }
            };
            let previous = kept.last().map_or(DUMMY_SP, Spanned::span);
            let goes = |it| matches!(self.targets.get(it), Some(Action::Remove));
            let is_left = match &statement {
                Stmt::Decl(Decl::Var(_)) | Stmt::Expr(_) => trim(&mut statement, goes, self.log),
                // `function f() {};` must not end in two semicolons.
                Stmt::Empty(it) if it.span.lo == previous.hi && self.becomes_arrow(previous) => {
                    self.log.drop_between(it.span.lo, it.span.hi);
                    false
                }
                _ => true,
            };
            kept.extend(is_left.then(|| T::from(statement)));
        }
        kept
    }

    fn becomes_arrow(&self, function: Span) -> bool {
        matches!(self.targets.get(function), Some(Action::MakeArrow))
    }

    fn action_of_callee(&self, call: &CallExpr) -> Option<&Action> {
        let callee = call.callee.as_expr()?.unwrap_parens().as_fn_expr()?;
        self.targets.get(callee.function.span)
    }

    /// The parentheses of `(function (_this) {…}(this))` go with the wrapper.
    fn without_wrapper_parentheses(&mut self, expr: Expr) -> Expr {
        let Expr::Paren(mut paren) = expr else {
            return expr;
        };
        match &mut *paren.expr {
            Expr::Call(call)
                if matches!(self.action_of_callee(call), Some(Action::Unwrap))
                    && call.span.lo.0 - paren.span.lo.0 == 1
                    && paren.span.hi.0 - call.span.hi.0 == 1 =>
            {
                call.span = paren.span;
                *paren.expr
            }
            _ => paren.into(),
        }
    }

    /// Takes the parameter and argument from a wrapper, or the whole wrapper from what it returns.
    fn fold_wrapper(&mut self, mut call: CallExpr) -> Expr {
        let is_unwrapped = match self.action_of_callee(&call) {
            Some(Action::Unwrap) => true,
            Some(Action::DropParameter) => false,
            _ => return call.into(),
        };
        let Some(callee) = call.callee.as_mut_expr().map(|it| it.unwrap_parens_mut()) else {
            return call.into();
        };
        let mut function = callee
            .as_mut_fn_expr()
            .map(|it| *it.function.take())
            .unwrap_or_default();
        if let Some(value) = returned(&mut function).filter(|_| is_unwrapped) {
            self.log.drop_between(call.span.lo, value.span_lo());
            self.log.drop_between(value.span_hi(), call.span.hi);
            return value.take();
        }
        for parameter in function.params.drain(..) {
            self.log.drop_between(parameter.span.lo, parameter.span.hi);
        }
        *callee = function_to_arrow(function, self.log).into();
        for argument in call.args.drain(..) {
            self.log
                .drop_between(argument.span_lo(), call.span.hi - BytePos(1));
        }
        call.into()
    }

    /// `this` or `(this as T)`, if `name` is a read of an alias.
    fn read(&mut self, name: Span) -> Option<Expr> {
        let Action::ReadThis(cast) = self.targets.get(name)? else {
            return None;
        };
        self.log.edit(name, EditKind::Replaced);
        let Some(cast) = cast else {
            return Some(ThisExpr { span: name }.into());
        };
        let expr = Box::new(Expr::TsAs(TsAsExpr {
            span: DUMMY_SP,
            expr: this().into(),
            type_ann: cast.clone(),
        }));
        Some(ParenExpr { span: name, expr }.into())
    }

    /// `function f() {}` becomes `const f = () => {};`, all with the function's span.
    fn make_const(&mut self, function: FnDecl) -> Decl {
        let span = function.function.span;
        let arrow = function_to_arrow(*function.function, self.log);
        let mut constant = declaration(VarDeclKind::Const, function.ident, Some(arrow.into()));
        constant.span = span;
        constant
            .decls
            .iter_mut()
            .for_each(|it: &mut VarDeclarator| it.span = span);
        constant.into()
    }
}

/// The value of the `return` that a function starts with.
fn returned(function: &mut Function) -> Option<&mut Expr> {
    let first = function.body.as_mut()?.stmts.first_mut()?;
    Some(
        first
            .as_mut_return_stmt()?
            .arg
            .as_mut()?
            .unwrap_parens_mut(),
    )
}

//! Moves declarations: into the head of a loop that reuses a counter, or above all uses.

use std::mem;

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::util::take::Take;
use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::StmtLike;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::Action;
use crate::ast::builders::ident;
use crate::ast::queries::{plain_assignments, skip_types};
use crate::codemod::targets::Targets;
use crate::log::{EditKind, Log};
use crate::semantic::source::Source;

pub(super) struct Moves<'a> {
    targets: &'a Targets<Action>,
    source: Source<'a>,
    /// The name in each declarator that has become an assignment.
    names: FxHashMap<Span, Atom>,
    log: &'a mut Log,
}

impl<'a> Moves<'a> {
    pub fn new(targets: &'a Targets<Action>, source: Source<'a>, log: &'a mut Log) -> Self {
        Self {
            targets,
            source,
            names: FxHashMap::default(),
            log,
        }
    }

    fn list<T: StmtLike + Spanned + VisitMutWith<Self>>(&mut self, items: &mut Vec<T>) {
        items.iter_mut().for_each(|it| it.visit_mut_with(self));
        let above = |it: &T| match self.targets.get(it.span()) {
            Some(Action::DeclareAbove(declarators)) => Some(declarators),
            _ => None,
        };
        if items.iter().all(|it| above(it).is_none()) {
            return;
        }
        for item in mem::take(items) {
            if let Some(declarators) = above(&item) {
                let span = item.span().shrink_to_lo();
                let names = declarators.iter().filter_map(|it| self.names.remove(it));
                let decls = names
                    .map(|it| declarator(DUMMY_SP, ident(it), None))
                    .collect();
                self.log.edit(span, EditKind::NewDeclaration);
                items.push(T::from(
                    VarDecl {
                        span,
                        kind: VarDeclKind::Let,
                        decls,
                        ..VarDecl::default()
                    }
                    .into(),
                ));
            }
            items.push(item);
        }
    }

    /// The name and value of a declaration that loses its keyword.
    fn take_apart(
        &mut self,
        declaration: &mut VarDecl,
    ) -> Option<(BindingIdent, Option<Box<Expr>>)> {
        let only = declaration.decls.first_mut()?;
        let is_target = matches!(self.targets.get(only.span), Some(Action::Assign));
        let name = only.name.as_ident().filter(|_| is_target)?.clone();
        self.names.insert(only.span, name.sym.clone());
        // A later part of a list starts at its comma, and has no keyword yet.
        if !self.source.text_from(declaration.span.lo).starts_with(',') {
            self.log.drop_between(declaration.span.lo, only.span.lo);
        }
        Some((name, only.init.take()))
    }

    fn assignment(&mut self, declaration: &mut VarDecl) -> Option<Box<Expr>> {
        let (name, value) = self.take_apart(declaration)?;
        let span = declaration.decls[0].span;
        Some(
            AssignExpr {
                span,
                op: op!("="),
                left: name.into(),
                right: value?,
            }
            .into(),
        )
    }

    /// The declaration for the assignments at `span`, if they gain a keyword.
    fn declaration(
        &mut self,
        span: Span,
        decls: impl FnOnce() -> Option<Vec<VarDeclarator>>,
    ) -> Option<Box<VarDecl>> {
        let &Action::Declare(kind) = self.targets.get(span)? else {
            return None;
        };
        let decls = decls()?;
        self.log.edit(span, EditKind::GainedKeyword);
        Some(Box::new(VarDecl {
            span,
            kind,
            decls,
            ..VarDecl::default()
        }))
    }
}

fn declarator(span: Span, name: Ident, init: Option<Box<Expr>>) -> VarDeclarator {
    VarDeclarator {
        span,
        name: name.into(),
        init,
        ..VarDeclarator::dummy()
    }
}

impl VisitMut for Moves<'_> {
    skip_types!(VisitMut);

    fn visit_mut_stmts(&mut self, statements: &mut Vec<Stmt>) {
        self.list(statements);
    }

    fn visit_mut_module_items(&mut self, items: &mut Vec<ModuleItem>) {
        self.list(items);
    }

    fn visit_mut_stmt(&mut self, statement: &mut Stmt) {
        if !self.targets.lie_in(statement) {
            return;
        }
        statement.visit_mut_children_with(self);
        if let Stmt::Decl(Decl::Var(it)) = statement
            && let Some(expr) = self.assignment(it)
        {
            *statement = ExprStmt {
                span: it.span,
                expr,
            }
            .into();
        }
    }

    fn visit_mut_var_decl_or_expr(&mut self, head: &mut VarDeclOrExpr) {
        head.visit_mut_children_with(self);
        let new = match head {
            VarDeclOrExpr::VarDecl(it) => self.assignment(it).map(VarDeclOrExpr::Expr),
            VarDeclOrExpr::Expr(it) => {
                let part = |(name, value): (&Ident, &Expr)| {
                    declarator(
                        name.span.to(value.span()),
                        name.clone(),
                        Some(Box::new(value.clone())),
                    )
                };
                let decls = || Some(plain_assignments(it)?.into_iter().map(part).collect());
                self.declaration(it.span(), decls)
                    .map(VarDeclOrExpr::VarDecl)
            }
        };
        if let Some(new) = new {
            *head = new;
        }
    }

    fn visit_mut_for_head(&mut self, head: &mut ForHead) {
        head.visit_mut_children_with(self);
        let new = match head {
            ForHead::VarDecl(it) => self
                .take_apart(it)
                .map(|(name, _)| ForHead::Pat(name.into())),
            ForHead::Pat(it) => {
                let decls = || Some(vec![declarator(it.span(), it.as_ident()?.id.clone(), None)]);
                self.declaration(it.span(), decls).map(ForHead::VarDecl)
            }
            ForHead::UsingDecl(_) => None,
        };
        if let Some(new) = new {
            *head = new;
        }
    }
}

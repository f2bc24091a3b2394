//! What the file says of its functions and types by name, and whether a function can return.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use crate::ast::queries::{key_name, last_name};

#[derive(Default)]
pub(super) struct Signatures {
    /// The names of functions and methods, and whether any of that name is a type guard.
    guards: FxHashMap<Atom, bool>,
    pub never_returning: FxHashSet<Atom>,
    /// The names after `type`, each of which may be a union.
    pub type_aliases: FxHashSet<Atom>,
}

impl Signatures {
    pub fn of(program: &Program) -> Self {
        let mut signatures = Self::default();
        program.visit_with(&mut signatures);
        signatures
    }

    pub fn declares(&self, name: &str) -> bool {
        self.guards.contains_key(&Atom::from(name))
    }

    /// For a function of another file, only its name can tell.
    pub fn may_be_guard(&self, name: &str) -> bool {
        self.guards
            .get(&Atom::from(name))
            .copied()
            .unwrap_or_else(|| {
                let mut prefixes = ["is", "has", "assert"].into_iter();
                let rest = prefixes.find_map(|it| name.strip_prefix(it));
                rest.is_some_and(|it| it.starts_with(char::is_uppercase))
            })
    }

    /// Whether a body has no `return`, and may never reach its end.
    pub fn may_never_return(&self, body: &[Stmt]) -> bool {
        let mut search = ReturnSearch(false);
        self.may_stop(body) && {
            body.visit_with(&mut search);
            !search.0
        }
    }

    fn may_stop(&self, statements: &[Stmt]) -> bool {
        statements.iter().any(|it| self.stops(it))
    }

    fn stops(&self, statement: &Stmt) -> bool {
        let is_true = |test: &Expr| matches!(test.unwrap_parens(), Expr::Lit(_));
        match statement {
            Stmt::Throw(_) => true,
            Stmt::Block(it) => self.may_stop(&it.stmts),
            Stmt::Labeled(it) => self.stops(&it.body),
            Stmt::If(it) => {
                self.stops(&it.cons)
                    && (is_true(&it.test) || it.alt.as_ref().is_some_and(|it| self.stops(it)))
            }
            Stmt::Switch(it) => it.cases.last().is_some_and(|it| self.may_stop(&it.cons)),
            Stmt::Try(it) => {
                let catches = it
                    .handler
                    .as_ref()
                    .is_some_and(|it| !self.may_stop(&it.body.stmts));
                (self.may_stop(&it.block.stmts) && !catches)
                    || it
                        .finalizer
                        .as_ref()
                        .is_some_and(|it| self.may_stop(&it.stmts))
            }
            Stmt::While(it) => is_true(&it.test),
            Stmt::DoWhile(it) => is_true(&it.test) || self.stops(&it.body),
            Stmt::For(it) => it.test.as_deref().is_none_or(is_true),
            Stmt::Expr(it) => {
                let callee = it.expr.as_call().and_then(|it| it.callee.as_expr());
                callee.and_then(|it| last_name(it)).is_some_and(|name| {
                    matches!(
                        name,
                        "abort" | "assertNever" | "exit" | "fail" | "unreachable"
                    ) || self.never_returning.contains(&Atom::from(name))
                })
            }
            _ => false,
        }
    }

    fn note(&mut self, name: Option<&str>, result: Option<&TsTypeAnn>) {
        let Some(name) = name else { return };
        let result = result.map(|it| &*it.type_ann);
        *self.guards.entry(name.into()).or_default() |=
            result.is_some_and(TsType::is_ts_type_predicate);
        let keyword = result.and_then(TsType::as_ts_keyword_type);
        if keyword.is_some_and(|it| it.kind == TsKeywordTypeKind::TsNeverKeyword) {
            self.never_returning.insert(name.into());
        }
    }
}

impl Visit for Signatures {
    fn visit_fn_decl(&mut self, it: &FnDecl) {
        self.note(Some(&it.ident.sym), it.function.return_type.as_deref());
        it.visit_children_with(self);
    }

    fn visit_class_method(&mut self, it: &ClassMethod) {
        self.note(key_name(&it.key), it.function.return_type.as_deref());
        it.visit_children_with(self);
    }

    fn visit_ts_method_signature(&mut self, it: &TsMethodSignature) {
        self.note(last_name(&it.key), it.type_ann.as_deref());
    }

    fn visit_var_declarator(&mut self, it: &VarDeclarator) {
        let result = match it.init.as_deref() {
            Some(Expr::Arrow(arrow)) => arrow.return_type.as_deref(),
            Some(Expr::Fn(function)) => function.function.return_type.as_deref(),
            _ => None,
        };
        if result.is_some() {
            self.note(it.name.as_ident().map(|name| &*name.sym), result);
        }
        it.visit_children_with(self);
    }

    fn visit_ts_type_alias_decl(&mut self, it: &TsTypeAliasDecl) {
        self.type_aliases.insert(it.id.sym.clone());
        it.visit_children_with(self);
    }
}

/// Looks for a `return` in a function's own code.
struct ReturnSearch(bool);

impl Visit for ReturnSearch {
    fn visit_return_stmt(&mut self, _: &ReturnStmt) {
        self.0 = true;
    }

    fn visit_expr(&mut self, _: &Expr) {}

    fn visit_decl(&mut self, _: &Decl) {}
}

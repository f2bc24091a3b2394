//! Notes each declaration of a variable, and each reference to one.

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{Expr, FnDecl, Ident, Stmt, VarDecl, VarDeclKind, VarDeclarator};
use swc_core::ecma::utils::StmtLike;
use swc_core::ecma::visit::VisitWith;

use super::{Gatherer, List};
use crate::ast::queries::{bare, is_string_statement};
use crate::semantic::facts::{Access, BindingId, FunctionKind, Holder, Reference};
use crate::semantic::scopes::{ScopeId, ScopeKind};

impl Gatherer {
    pub(super) fn statements<T>(&mut self, items: &[T], is_case: bool)
    where
        T: StmtLike + Spanned + VisitWith<Self>,
    {
        let (Some(first), Some(last)) = (items.first(), items.last()) else {
            return;
        };
        let span = first.span().to(last.span());
        for (index, item) in items.iter().enumerate() {
            let next = items.get(index + 1).and_then(T::as_stmt);
            let needs_list = match item.as_stmt() {
                Some(Stmt::If(it)) => {
                    self.list = None;
                    self.branches(it, span);
                    continue;
                }
                Some(Stmt::Expr(it)) => it.expr.is_assign(),
                other => matches!(other, Some(Stmt::Decl(_))),
            };
            self.list = needs_list.then(|| List {
                span,
                statement: item.span_lo(),
                is_case,
                string_follows: next.is_some_and(is_string_statement),
            });
            item.visit_with(self);
        }
        self.list = None;
    }

    pub(super) fn variables(&mut self, declaration: &VarDecl) {
        let list = self.list.take();
        for declarator in &declaration.decls {
            let scope = match declaration.kind {
                VarDeclKind::Var if !self.facts.block_scoped.contains(&declarator.span.lo) => {
                    self.scopes.body()
                }
                _ => self.scopes.current,
            };
            let outer = self.declaring.replace(scope);
            declarator.name.visit_with(self);
            self.declaring = outer;
            declarator.init.visit_with(self);
            self.note_first_value(declarator, list);
            let removable_from = list.filter(|_| !declaration.declare);
            self.note_alias_declarator(declarator, declaration.kind, removable_from);
        }
    }

    fn note_first_value(&mut self, declarator: &VarDeclarator, list: Option<List>) {
        let (Some(name), Some(value)) = (declarator.name.as_ident(), &declarator.init) else {
            return;
        };
        let held = match bare(value) {
            Expr::Fn(it) => it.function.span,
            Expr::Arrow(it) => it.span,
            _ => return,
        };
        if let Some(function) = self.walked(held) {
            function.holder = Some(holder(name.id.span, list, held == declarator.span));
        }
    }

    pub(super) fn function_declaration(&mut self, declaration: &FnDecl) {
        let (list, name) = (self.list.take(), &declaration.ident);
        // `if (a) function f() {}` stands in a block of its own.
        let needs_block = list.is_none() && !self.is_exporting;
        if needs_block {
            self.scopes.enter(ScopeKind::Block);
        }
        let binding = self.declare(name, self.scopes.current);
        self.scopes.hoist(binding, &name.sym);
        let id = self.function(&declaration.function, FunctionKind::Declaration, Some(name));
        self.facts[id].holder = Some(holder(name.span, list, true));
        if needs_block {
            self.facts[binding].is_entangled = true;
            self.scopes.leave();
        }
    }

    pub(super) fn declare(&mut self, name: &Ident, scope: ScopeId) -> BindingId {
        let id = self.scopes.declare(scope, name, &mut self.facts);
        self.facts[id].is_exposed |= self.is_exporting;
        self.refer(name, Access::Declare);
        id
    }

    pub(super) fn refer(&mut self, name: &Ident, access: Access) {
        self.has_dummy_span |= name.span.is_dummy();
        match &*name.sym {
            "this" => return self.note_this(name.span),
            "arguments" => self.owner().arguments.push(name.span),
            _ => self.note_name(name),
        }
        self.facts.references.push(Reference {
            span: name.span,
            name: name.sym.clone(),
            access: match access {
                Access::Read if self.in_decorator => Access::ReadByName,
                other => other,
            },
            function: self.function,
            binding: None,
            scope: self.scopes.current,
            next: None,
        });
    }

    pub(super) fn note_name(&mut self, name: &Ident) {
        if matches!(&*name.sym, "await" | "yield") {
            self.owner().reserved_name.get_or_insert(name.span);
        }
    }

    /// The target of an assignment, `++` or `delete`.
    pub(super) fn write(&mut self, target: &Expr) {
        match bare(target) {
            Expr::Ident(name) => self.refer(name, Access::Write),
            _ => target.visit_with(self),
        }
    }

    pub(super) fn declaring_here(&mut self, walk: impl FnOnce(&mut Self)) {
        let outer = self.declaring.replace(self.scopes.current);
        walk(self);
        self.declaring = outer;
    }

    pub(super) fn in_scope(&mut self, kind: ScopeKind, walk: impl FnOnce(&mut Self)) {
        self.scopes.enter(kind);
        walk(self);
        self.scopes.leave();
    }
}

fn holder(name: Span, list: Option<List>, is_hoisted: bool) -> Holder {
    let block = list.filter(|it| !it.is_case).map(|it| it.span);
    Holder {
        name,
        block,
        is_hoisted,
    }
}

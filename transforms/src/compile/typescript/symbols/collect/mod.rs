//! The walk that fills a [`SymbolTable`].

mod declarations;
mod modules;

use std::mem::replace;
use std::path::Path;

use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::table::Shape;
use super::table::*;
use crate::ast::declarations::each_binding;

impl SymbolTable {
    /// What other files can see of the file at `path`. In a declaration file, all `is_ambient`.
    pub fn outline(program: &Program, path: &Path, is_ambient: bool) -> Self {
        Self::collect(program, path, is_ambient, false)
    }

    pub(super) fn collect(
        program: &Program,
        path: &Path,
        is_ambient: bool,
        enters_code: bool,
    ) -> Self {
        let mut collector = Collector {
            table: Self::default(),
            scope: 0,
            function: 0,
            is_ambient,
            enters_code,
        };
        let items = program.as_module().map(|module| &*module.body);
        // `import a = b.c` alone does not make a file a module.
        let is_alias = |it: &TsImportEqualsDecl| !it.is_export && it.module_ref.is_ts_entity_name();
        let declarations = Vec::from_iter(
            items
                .into_iter()
                .flatten()
                .filter_map(|it| it.as_module_decl()),
        );
        let only_aliases =
            (declarations.iter()).all(|it| it.as_ts_import_equals().is_some_and(|it| is_alias(it)));
        let is_module = items.is_some() && (declarations.is_empty() || !only_aliases);
        collector.table.scopes.push(Scope {
            container: Some((if is_module { FILE } else { GLOBAL }.into(), DUMMY_SP)),
            exports_all: !is_module || (is_ambient && !items.is_some_and(lists_exports)),
            ..Scope::default()
        });
        collector.add(DUMMY_SP, whole_module(FILE.into()), false);
        program.visit_with(&mut collector);

        let mut table = collector.table;
        table.scopes_by_start = Vec::from_iter(1..table.scopes.len());
        (table.scopes_by_start).sort_by_key(|&scope| table.scopes[scope].span.lo);
        (table.path, table.is_module) = (path.to_owned(), is_module);
        table
    }
}

struct Collector {
    table: SymbolTable,
    scope: ScopeId,
    /// The scope that a `var` goes to.
    function: ScopeId,
    is_ambient: bool,
    /// Whether functions, classes and expressions are looked into.
    enters_code: bool,
}

impl Collector {
    fn add(&mut self, span: Span, kind: Kind, is_exported: bool) -> usize {
        self.table.declarations.push(Declaration {
            span,
            kind,
            is_exported,
            is_ambient: self.is_ambient,
        });
        self.table.declarations.len() - 1
    }

    /// The key of the container that a declaration here is exported from.
    fn exporter(&self, says_export: bool) -> Option<Atom> {
        let scope = &self.table.scopes[self.scope];
        let (key, _) = scope.container.as_ref()?;
        (says_export || scope.exports_all).then(|| key.clone())
    }

    fn declare(&mut self, name: &Ident, kind: Kind, exporter: Option<Atom>) {
        let id = self.add(name.span, kind, exporter.is_some());
        let SymbolTable {
            scopes,
            declarations,
            ..
        } = &mut self.table;
        list(
            &mut scopes[self.scope].names,
            name.sym.clone(),
            id,
            declarations,
        );
        self.export(exporter, name.sym.clone(), id);
    }

    fn export(&mut self, exporter: Option<Atom>, name: Atom, id: usize) {
        if let Some(key) = exporter {
            let container = self.table.containers.entry(key).or_default();
            list(&mut container.exports, name, id, &self.table.declarations);
        }
    }

    fn key_for(&self, name: &Atom, exporter: &Option<Atom>) -> Atom {
        match exporter {
            Some(key) => format!("{key}.{name}").into(),
            None => format!("{}.{name}", self.scope).into(),
        }
    }

    fn in_scope(&mut self, span: Span, visit: impl FnOnce(&mut Self)) {
        let outer = replace(&mut self.scope, self.table.scopes.len());
        self.table.scopes.push(Scope {
            span,
            around: outer,
            parent: Some(outer),
            ..Scope::default()
        });
        visit(self);
        self.scope = outer;
    }

    fn in_function(&mut self, span: Span, visit: impl FnOnce(&mut Self)) {
        let outer = replace(&mut self.function, self.table.scopes.len());
        self.in_scope(span, visit);
        self.function = outer;
    }

    fn in_block_of(
        &mut self,
        container: (Atom, Span),
        span: Span,
        exports_all: bool,
        visit: impl FnOnce(&mut Self),
    ) {
        self.in_function(span, |this| {
            let scope = &mut this.table.scopes[this.scope];
            (scope.container, scope.exports_all) = (Some(container), exports_all);
            visit(this);
        });
    }

    fn bind(&mut self, pattern: &Pat, exporter: &Option<Atom>) {
        each_binding(pattern, &mut |name| {
            self.declare(name, unknown_variable(), exporter.clone());
        });
    }
}

/// Makes each listed kind of node a scope.
macro_rules! scopes {
    ($($enter:ident: $method:ident($node:ty);)+) => {$(
        fn $method(&mut self, node: &$node) {
            self.$enter(node.span, |this| node.visit_children_with(this));
        }
    )+};
}

impl Visit for Collector {
    scopes! {
        in_scope: visit_block_stmt(BlockStmt);
        in_scope: visit_for_stmt(ForStmt);
        in_scope: visit_for_in_stmt(ForInStmt);
        in_scope: visit_for_of_stmt(ForOfStmt);
        in_function: visit_static_block(StaticBlock);
        in_function: visit_constructor(Constructor);
    }

    fn visit_ts_type(&mut self, _: &TsType) {}

    fn visit_expr(&mut self, expr: &Expr) {
        let name = match expr {
            _ if !self.enters_code => return,
            Expr::Fn(FnExpr {
                ident: Some(name), ..
            }) => (name, Kind::Function),
            Expr::Class(ClassExpr {
                ident: Some(name), ..
            }) => (name, Kind::Class),
            _ => return expr.visit_children_with(self),
        };
        self.in_scope(expr.span(), |this| {
            this.declare(name.0, name.1, None);
            expr.visit_children_with(this);
        });
    }

    fn visit_class(&mut self, class: &Class) {
        if self.enters_code {
            self.in_scope(class.span, |this| class.visit_children_with(this));
        }
    }

    fn visit_function(&mut self, function: &Function) {
        // Its span may also hold its name or its key, which are outside its scope.
        let start = (function.params.first().map(Spanned::span_lo))
            .or(function.return_type.as_ref().map(|it| it.span.lo))
            .or(function.body.as_ref().map(|it| it.span.lo));
        if let Some(start) = start.filter(|_| self.enters_code) {
            self.in_function(function.span.with_lo(start), |this| {
                function.visit_children_with(this)
            });
        }
    }

    fn visit_arrow_expr(&mut self, arrow: &ArrowExpr) {
        self.in_function(arrow.span, |this| {
            arrow
                .params
                .iter()
                .for_each(|param| this.bind(param, &None));
            arrow.visit_children_with(this);
        });
    }

    fn visit_switch_stmt(&mut self, switch: &SwitchStmt) {
        switch.discriminant.visit_with(self);
        let cases = switch.span.with_lo(switch.discriminant.span_hi());
        self.in_scope(cases, |this| switch.cases.visit_with(this));
    }

    fn visit_catch_clause(&mut self, clause: &CatchClause) {
        self.in_scope(clause.span, |this| {
            clause
                .param
                .iter()
                .for_each(|param| this.bind(param, &None));
            clause.visit_children_with(this);
        });
    }

    fn visit_decorator(&mut self, decorator: &Decorator) {
        let outside = (self.scope == self.function).then(|| self.table.scopes[self.scope].around);
        self.in_scope(decorator.span, |this| {
            let parent = &mut this.table.scopes[this.scope].parent;
            *parent = outside.or(*parent);
            decorator.visit_children_with(this);
        });
    }

    fn visit_param(&mut self, param: &Param) {
        self.bind(&param.pat, &None);
        param.visit_children_with(self);
    }

    fn visit_ts_param_prop_param(&mut self, param: &TsParamPropParam) {
        match param {
            TsParamPropParam::Ident(name) => self.declare(name, unknown_variable(), None),
            TsParamPropParam::Assign(with_default) => self.bind(&with_default.left, &None),
        }
        param.visit_children_with(self);
    }

    fn visit_ts_type_param(&mut self, param: &TsTypeParam) {
        let constraint = param
            .constraint
            .as_ref()
            .map(|it| Shape::of(it, self.scope));
        self.declare(&param.name, Kind::TypeParameter(constraint), None);
    }

    fn visit_var_decl(&mut self, decl: &VarDecl) {
        self.variables(decl, false);
    }

    fn visit_decl(&mut self, decl: &Decl) {
        self.declaration(decl, false);
    }

    fn visit_module_decl(&mut self, decl: &ModuleDecl) {
        self.import_or_export(decl);
    }
}

fn list(names: &mut Names, name: Atom, id: usize, declarations: &[Declaration]) {
    let ids = names.entry(name).or_default();
    if !declarations[id].repeats(ids.iter().map(|&id| &declarations[id])) {
        ids.push(id);
    }
}

fn unknown_variable() -> Kind {
    Kind::Variable {
        constant: None,
        may_be_class: true,
    }
}

fn whole_module(key: Atom) -> Kind {
    Kind::Namespace {
        key,
        contents: Contents::Values,
    }
}

pub(super) fn member_name(member: &TsEnumMember) -> Atom {
    match &member.id {
        TsEnumMemberId::Ident(name) => name.sym.clone(),
        TsEnumMemberId::Str(name) => name.value.to_atom_lossy().into_owned(),
    }
}

/// Whether an ambient body names its exports. If not, it exports all that it declares.
fn lists_exports(items: &[ModuleItem]) -> bool {
    use ModuleDecl::*;
    (items.iter().filter_map(ModuleItem::as_module_decl)).any(|decl| {
        matches!(
            decl,
            ExportNamed(_) | ExportAll(_) | ExportDefaultExpr(_) | TsExportAssignment(_)
        )
    })
}

pub(super) fn contents_of(body: &TsNamespaceBody) -> Contents {
    let of_declaration = |decl: &Decl| match decl {
        Decl::TsInterface(_) | Decl::TsTypeAlias(_) => Contents::Types,
        Decl::TsEnum(decl) if decl.is_const => Contents::ConstEnums,
        Decl::TsModule(decl) => decl.body.as_ref().map_or(Contents::Values, contents_of),
        _ => Contents::Values,
    };
    let of_item = |item: &ModuleItem| match item {
        ModuleItem::Stmt(Stmt::Decl(decl))
        | ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(ExportDecl { decl, .. })) => {
            of_declaration(decl)
        }
        ModuleItem::ModuleDecl(ModuleDecl::TsImportEquals(alias)) if !alias.is_export => {
            Contents::Types
        }
        ModuleItem::ModuleDecl(ModuleDecl::ExportNamed(export))
            if export.type_only || export.specifiers.is_empty() =>
        {
            Contents::Types
        }
        _ => Contents::Values,
    };
    match body {
        TsNamespaceBody::TsNamespaceDecl(inner) => contents_of(&inner.body),
        TsNamespaceBody::TsModuleBlock(block) => block
            .body
            .iter()
            .map(of_item)
            .max()
            .unwrap_or(Contents::Types),
    }
}

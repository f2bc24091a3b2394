//! The walk that fills a [`SymbolTable`].

use std::mem::replace;
use std::path::Path;

use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::constants::Formula;
use super::names::{dotted_name, entity_path};
use super::table::*;
use super::types::Shape;
use crate::ast::declarations::each_binding;
use crate::ast::queries::bare;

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

    fn container(&mut self, key: Atom) -> &mut Container {
        self.table.containers.entry(key).or_default()
    }

    /// The key of the container that a declaration here is exported from.
    fn exporter(&self, says_export: bool) -> Option<Atom> {
        let scope = &self.table.scopes[self.scope];
        let (key, _) = scope.container.as_ref()?;
        (says_export || scope.exports_all).then(|| key.clone())
    }

    fn declare(&mut self, name: &Ident, kind: Kind, exporter: Option<Atom>) -> usize {
        let id = self.add(name.span, kind, exporter.is_some());
        let names = &mut self.table.scopes[self.scope].names;
        names.entry(name.sym.clone()).or_default().push(id);
        self.export(exporter, name.sym.clone(), id);
        id
    }

    fn export(&mut self, exporter: Option<Atom>, name: Atom, id: usize) {
        if let Some(key) = exporter {
            self.container(key)
                .exports
                .entry(name)
                .or_default()
                .push(id);
        }
    }

    /// Exports what has no name in the file.
    fn export_as(&mut self, name: impl Into<Atom>, kind: Kind) {
        let id = self.add(DUMMY_SP, kind, true);
        self.export(self.exporter(true), name.into(), id);
    }

    fn link(
        &self,
        source: Option<&Str>,
        path: Vec<Atom>,
        is_type_only: bool,
        is_in_scope: bool,
    ) -> Kind {
        let target = Reference {
            specifier: source.map(|it| it.value.to_atom_lossy().into_owned()),
            path,
            scope: self.scope,
        };
        Kind::Link {
            target,
            is_type_only,
            is_in_scope,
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

    fn variables(&mut self, decl: &VarDecl, says_export: bool) {
        let block = self.scope;
        if decl.kind == VarDeclKind::Var {
            self.scope = self.function;
        }
        let exporter = self.exporter(says_export);
        for variable in &decl.decls {
            let (Pat::Ident(name), Some(value)) = (&variable.name, &variable.init) else {
                self.bind(&variable.name, &exporter);
                continue;
            };
            let is_constant = decl.kind == VarDeclKind::Const && name.type_ann.is_none();
            let kind = Kind::Variable {
                constant: is_constant.then(|| Formula::of(value, block)).flatten(),
                may_be_class: match bare(value) {
                    Expr::Lit(_)
                    | Expr::Object(_)
                    | Expr::Array(_)
                    | Expr::New(_)
                    | Expr::Arrow(_) => false,
                    Expr::Call(call) => (call.callee.as_expr())
                        .and_then(|callee| dotted_name(callee))
                        .is_none_or(|(first, _)| first.sym != "Symbol"),
                    _ => true,
                },
            };
            self.declare(name, kind, exporter.clone());
        }
        self.scope = block;
        decl.visit_children_with(self);
    }

    fn declaration(&mut self, decl: &Decl, says_export: bool) {
        let (was_ambient, exporter) = (self.is_ambient, self.exporter(says_export));
        self.is_ambient |= match decl {
            Decl::Class(decl) => decl.declare,
            Decl::Fn(decl) => decl.declare,
            Decl::TsEnum(decl) => decl.declare,
            Decl::TsModule(decl) => decl.declare,
            _ => false,
        };
        match decl {
            Decl::Var(decl) => self.variables(decl, says_export),
            Decl::Using(decl) => {
                decl.decls
                    .iter()
                    .for_each(|it| self.bind(&it.name, &exporter));
                decl.visit_with(self);
            }
            Decl::Class(decl) => {
                self.declare(&decl.ident, Kind::Class, exporter);
                decl.class.visit_with(self);
            }
            Decl::Fn(decl) => {
                self.declare(&decl.ident, Kind::Function, exporter);
                decl.function.visit_with(self);
            }
            Decl::TsInterface(decl) => {
                self.declare(&decl.id, Shape::of_interface(decl, self.scope), exporter);
            }
            Decl::TsTypeAlias(decl) => {
                let first = self.table.declarations.len();
                let shape = Shape::of(&decl.type_ann, self.table.scopes.len());
                self.in_scope(decl.type_ann.span(), |this| {
                    decl.type_params.visit_with(this)
                });
                let parameters = Vec::from_iter(first..self.table.declarations.len());
                self.declare(&decl.id, Kind::TypeAlias { parameters, shape }, exporter);
            }
            Decl::TsEnum(decl) => self.enumeration(decl, exporter),
            Decl::TsModule(decl) => match (&decl.id, &decl.body) {
                (_, Some(body)) if decl.global => {
                    self.namespace_body((GLOBAL.into(), DUMMY_SP), body)
                }
                (TsModuleName::Ident(name), Some(body)) => self.namespace(name, body, exporter),
                (TsModuleName::Ident(_), None) => {}
                (TsModuleName::Str(name), body) => {
                    let name = Atom::from(format!("\"{}\"", name.value.to_string_lossy()));
                    let key = self.key_for(&name, &Some(GLOBAL.into()));
                    let kind = body
                        .as_ref()
                        .map_or_else(unknown_variable, |_| whole_module(key.clone()));
                    let id = self.add(DUMMY_SP, kind, true);
                    self.export(Some(GLOBAL.into()), name, id);
                    if let Some(body) = body {
                        self.namespace_body((key, DUMMY_SP), body);
                    }
                }
            },
        }
        self.is_ambient = was_ambient;
    }

    fn enumeration(&mut self, decl: &TsEnumDecl, exporter: Option<Atom>) {
        let (key, is_const) = (self.key_for(&decl.id.sym, &exporter), decl.is_const);
        self.declare(
            &decl.id,
            Kind::Enum {
                key: key.clone(),
                is_const,
            },
            exporter,
        );
        let body = decl.span.with_lo(decl.id.span.hi);
        self.in_block_of((key, decl.id.span), body, true, |this| {
            for (index, member) in decl.members.iter().enumerate() {
                let value = match &member.init {
                    Some(value) => Formula::of(value, this.scope),
                    None if this.is_ambient && !is_const => None,
                    None => Some(Formula::counted(index == 0)),
                };
                let name = Ident::new_no_ctxt(member_name(member), member.span);
                this.declare(&name, Kind::EnumMember { value }, this.exporter(true));
            }
            // Apart from the loop above, so that each member comes right after the one before it.
            decl.members.visit_with(this);
        });
    }

    fn namespace(&mut self, name: &Ident, body: &TsNamespaceBody, exporter: Option<Atom>) {
        let (key, contents) = (self.key_for(&name.sym, &exporter), contents_of(body));
        self.declare(
            name,
            Kind::Namespace {
                key: key.clone(),
                contents,
            },
            exporter,
        );
        self.namespace_body((key, name.span), body);
    }

    fn namespace_body(&mut self, container: (Atom, Span), body: &TsNamespaceBody) {
        match body {
            TsNamespaceBody::TsModuleBlock(block) => {
                let exports_all = self.is_ambient && !lists_exports(&block.body);
                self.in_block_of(container, block.span, exports_all, |this| {
                    block.visit_with(this)
                });
            }
            TsNamespaceBody::TsNamespaceDecl(inner) => {
                self.in_block_of(container, inner.span, true, |this| {
                    this.namespace(&inner.id, &inner.body, this.exporter(true));
                });
            }
        }
    }

    fn export_expression(&mut self, name: &str, value: &Expr) {
        let link = |(_, path)| self.link(None, path, false, false);
        self.export_as(name, dotted_name(value).map_or_else(unknown_variable, link));
        value.visit_with(self);
    }

    fn export_default(&mut self, name: Option<&Ident>, kind: Kind) {
        let Some(name) = name else {
            return self.export_as("default", kind);
        };
        self.declare(name, kind, None);
        self.export_as(
            "default",
            self.link(None, vec![name.sym.clone()], false, false),
        );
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
            TsParamPropParam::Ident(name) => _ = self.declare(name, unknown_variable(), None),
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
        match decl {
            ModuleDecl::ExportDecl(export) => self.declaration(&export.decl, true),
            ModuleDecl::Import(import) => {
                for specifier in &import.specifiers {
                    let path = match specifier {
                        ImportSpecifier::Named(ImportNamedSpecifier {
                            imported: Some(name),
                            ..
                        }) => vec![name.atom().into_owned()],
                        ImportSpecifier::Named(named) => vec![named.local.sym.clone()],
                        ImportSpecifier::Default(_) => vec!["default".into()],
                        ImportSpecifier::Namespace(_) => Vec::new(),
                    };
                    let is_type_only = import.type_only || specifier.is_type_only();
                    let link = self.link(Some(&import.src), path, is_type_only, true);
                    self.declare(specifier.local(), link, None);
                }
            }
            ModuleDecl::TsImportEquals(import) => {
                let (source, path) = match &import.module_ref {
                    TsModuleRef::TsEntityName(name) => (None, entity_path(name).1),
                    TsModuleRef::TsExternalModuleRef(module) => (Some(&module.expr), Vec::new()),
                };
                let link = self.link(source, path, import.is_type_only, true);
                let exporter = self
                    .exporter(import.is_export)
                    .filter(|key| import.is_export || key == GLOBAL);
                self.declare(&import.id, link, exporter);
            }
            ModuleDecl::ExportNamed(export) => {
                for specifier in &export.specifiers {
                    let (name, path, is_type_only) = match specifier {
                        ExportSpecifier::Named(it) => (
                            it.exported.as_ref().unwrap_or(&it.orig),
                            vec![it.orig.atom().into_owned()],
                            it.is_type_only,
                        ),
                        ExportSpecifier::Namespace(it) => (&it.name, Vec::new(), false),
                        ExportSpecifier::Default(_) => continue,
                    };
                    let link = self.link(
                        export.src.as_deref(),
                        path,
                        export.type_only || is_type_only,
                        false,
                    );
                    self.export_as(name.atom().into_owned(), link);
                }
            }
            ModuleDecl::ExportAll(export) => {
                if let Some(key) = self.exporter(true) {
                    let specifier = export.src.value.to_atom_lossy().into_owned();
                    self.container(key)
                        .stars
                        .push((specifier, export.type_only));
                }
            }
            ModuleDecl::ExportDefaultExpr(export) => {
                self.export_expression("default", &export.expr)
            }
            ModuleDecl::TsExportAssignment(export) => {
                self.export_expression(ASSIGNED, &export.expr)
            }
            ModuleDecl::ExportDefaultDecl(export) => match &export.decl {
                DefaultDecl::Class(it) => {
                    self.export_default(it.ident.as_ref(), Kind::Class);
                    it.class.visit_with(self);
                }
                DefaultDecl::Fn(it) => {
                    self.export_default(it.ident.as_ref(), Kind::Function);
                    it.function.visit_with(self);
                }
                DefaultDecl::TsInterfaceDecl(it) => {
                    self.export_default(Some(&it.id), Shape::of_interface(it, self.scope))
                }
            },
            ModuleDecl::TsNamespaceExport(export) => {
                self.export(Some(GLOBAL.into()), export.id.sym.clone(), 0)
            }
        }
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

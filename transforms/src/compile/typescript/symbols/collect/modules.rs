//! Imports and exports, each of which becomes a link to what it names.

use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;
use swc_core::ecma::visit::VisitWith;

use super::{Collector, unknown_variable};
use crate::compile::symbols::names::{dotted_name, entity_path};
use crate::compile::symbols::table::{ASSIGNED, GLOBAL, Kind, Reference, Shape};

impl Collector {
    pub(super) fn import_or_export(&mut self, decl: &ModuleDecl) {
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
                    self.table
                        .containers
                        .entry(key)
                        .or_default()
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
}

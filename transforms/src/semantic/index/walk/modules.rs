//! Imports and exports, of ES modules and CommonJS alike, and TypeScript's namespaces.

use std::mem;

use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitWith;

use super::Walker;
use crate::ast::declarations::each_name_of;
use crate::known::Kind;
use crate::known::names::is_capitalized;
use crate::semantic::index::{GLOBAL, MODULE, Property, Site};
use crate::semantic::points_to::{Key, Node, Value};

impl Walker<'_> {
    pub(super) fn module(&mut self) -> Value {
        self.out.index.has_exports = true;
        Some(MODULE)
    }

    pub(super) fn exports(&mut self) -> Value {
        let module = self.module();
        self.out.load(module, Key::EXPORTS)
    }

    /// A node for each imported value that the pass `classes` asks about.
    pub(super) fn answer_nodes(&mut self) -> Vec<Node> {
        let each = self.notes.asked.iter().map(|path| {
            let mut value = None;
            for index in 0..self.out.index.imports.len() {
                let import = &self.out.index.imports[index];
                if import.specifier.trim_start_matches("node:") == &*path.specifier {
                    let default = (!import.is_require)
                        .then(|| self.import_value(index as u32, true))
                        .flatten();
                    let whole = self.import_value(index as u32, false);
                    value = [default, whole]
                        .into_iter()
                        .fold(value, |all, it| self.out.either(all, it));
                }
            }
            let named = path.names.iter().fold(value, |object, name| {
                let key = self.out.names.key(name);
                self.out.load(object, key)
            });
            named.unwrap_or_else(|| self.out.node())
        });
        each.collect()
    }

    /// `module.exports = value`
    pub(super) fn export_whole(&mut self, value: Value) {
        let module = self.module();
        self.out.store(module, Key::EXPORTS, value);
    }

    pub(super) fn dynamic_import(&mut self, call: &CallExpr) -> Value {
        call.args.visit_with(self);
        let module = call
            .args
            .first()
            .and_then(|it| self.modules(&it.expr, false));
        let namespace = self.namespace_of(module);
        self.out.container(Kind::Promise, namespace)
    }

    /// `import * as it`. The default export of CommonJS is all its exports.
    fn namespace_of(&mut self, module: Value) -> Value {
        let (namespace, default) = (
            self.out.allocate(Site::Record),
            self.out.names.key_of("default"),
        );
        self.out.store(namespace, Key::COPIED, module);
        self.out.store(namespace, default, module);
        self.out.either(namespace, module)
    }

    fn index_of(&mut self, source: &Str, is_require: bool) -> u32 {
        self.import_index(
            source.value.to_string_lossy().into(),
            is_require,
            Atom::default(),
            source.span,
        )
    }

    fn module_named(&mut self, source: &Str, is_require: bool) -> Value {
        let import = self.index_of(source, is_require);
        self.import_value(import, false)
    }

    fn namespace_named(&mut self, source: &Str) -> Value {
        let module = self.module_named(source, false);
        self.namespace_of(module)
    }

    fn imported(&mut self, source: &Str, name: &Atom) -> Value {
        let (import, key) = (self.index_of(source, false), self.out.names.key(name));
        let module = self.import_value(import, name == "default");
        if name == "default" {
            module
        } else {
            self.out.load(module, key)
        }
    }

    fn export(&mut self, name: &Atom, value: Value, cause: Span) {
        let (exports, property) = (self.namespace.or_else(|| self.exports()), self.named(name));
        self.out.put(exports, property, value, cause);
    }

    pub(super) fn module_declaration(&mut self, declaration: &ModuleDecl) {
        let default = Atom::from("default");
        match declaration {
            ModuleDecl::Import(it) if it.type_only => {}
            ModuleDecl::Import(it) => self.import(it),
            ModuleDecl::ExportDecl(it) => {
                it.decl.visit_with(self);
                each_name_of(&it.decl, &mut |name, _| {
                    let value = self.variable(name);
                    self.export(&name.sym, value, name.span);
                });
            }
            ModuleDecl::ExportNamed(it) if it.type_only => {}
            ModuleDecl::ExportNamed(it) => self.export_named(it),
            ModuleDecl::ExportAll(it) => {
                let (exports, module) = (self.exports(), self.module_named(&it.src, false));
                self.out.store(exports, Key::COPIED, module);
            }
            ModuleDecl::ExportDefaultExpr(it) => {
                let value = self.value(&it.expr);
                self.export(&default, value, it.span);
            }
            ModuleDecl::ExportDefaultDecl(it) => {
                let value = match &it.decl {
                    DefaultDecl::Fn(it) => {
                        let function = self.function(
                            &it.function,
                            it.ident.as_ref().is_some_and(|it| is_capitalized(&it.sym)),
                            None,
                        );
                        it.ident
                            .iter()
                            .for_each(|name| self.set_variable(name, function, Property::Unknown));
                        function
                    }
                    DefaultDecl::Class(class) => self.class_expression(class),
                    DefaultDecl::TsInterfaceDecl(_) => None,
                };
                self.export(&default, value, it.span);
            }
            ModuleDecl::TsExportAssignment(it) => {
                let value = self.value(&it.expr);
                self.export_whole(value);
            }
            ModuleDecl::TsImportEquals(it) => {
                let value = match &it.module_ref {
                    TsModuleRef::TsExternalModuleRef(it) => self.module_named(&it.expr, true),
                    TsModuleRef::TsEntityName(name) => self.entity(name),
                };
                self.set_variable(&it.id, value, Property::Unknown);
                if it.is_export {
                    self.export(&it.id.sym, value, it.span);
                }
            }
            ModuleDecl::TsNamespaceExport(_) => {}
        }
    }

    fn import(&mut self, import: &ImportDecl) {
        let index = self.index_of(&import.src, false);
        for specifier in import.specifiers.iter().filter(|it| !it.is_type_only()) {
            let value = match specifier {
                ImportSpecifier::Named(it) => {
                    let name = it
                        .imported
                        .as_ref()
                        .map_or(it.local.sym.clone(), |it| it.atom().into_owned());
                    self.imported(&import.src, &name)
                }
                ImportSpecifier::Default(_) => self.imported(&import.src, &"default".into()),
                ImportSpecifier::Namespace(_) => self.namespace_named(&import.src),
            };
            self.set_variable(specifier.local(), value, Property::Unknown);
            self.imported.extend(
                self.facts
                    .binding_at(specifier.local().span)
                    .map(|it| (it, index)),
            );
        }
    }

    fn export_named(&mut self, export: &NamedExport) {
        for specifier in &export.specifiers {
            let (name, value) = match (specifier, &export.src) {
                (ExportSpecifier::Named(it), source) => {
                    let value = match (source, &it.orig) {
                        (Some(source), name) => self.imported(source, &name.atom()),
                        (None, ModuleExportName::Ident(name)) => self.variable(name),
                        (None, ModuleExportName::Str(_)) => None,
                    };
                    (
                        it.exported.as_ref().unwrap_or(&it.orig).atom().into_owned(),
                        value,
                    )
                }
                (ExportSpecifier::Namespace(it), Some(source)) => {
                    (it.name.atom().into_owned(), self.namespace_named(source))
                }
                (ExportSpecifier::Default(it), Some(source)) => (
                    it.exported.sym.clone(),
                    self.imported(source, &"default".into()),
                ),
                (_, None) => continue,
            };
            // A component's top-level names are shown to its markup and its other script this way.
            if export.span.is_dummy() {
                let key = self.out.names.key(&name);
                self.out.store(Some(GLOBAL), key, value);
            } else {
                self.export(&name, value, specifier.span());
            }
        }
    }

    fn entity(&mut self, name: &TsEntityName) -> Value {
        match name {
            TsEntityName::Ident(name) => self.variable(name),
            TsEntityName::TsQualifiedName(it) => {
                let (object, key) = (self.entity(&it.left), self.out.names.key(&it.right.sym));
                self.out.load(object, key)
            }
        }
    }

    pub(super) fn namespace(&mut self, declaration: &TsModuleDecl) {
        let (TsModuleName::Ident(name), Some(body), false) =
            (&declaration.id, &declaration.body, declaration.declare)
        else {
            return;
        };
        let made = self.out.allocate(Site::Record);
        self.set_variable(name, made, Property::Unknown);
        // It may merge with a function, a class or an earlier block.
        let merged = self.variable(name);
        self.namespace_body(body, merged);
    }

    fn namespace_body(&mut self, body: &TsNamespaceBody, object: Value) {
        let outer = mem::replace(&mut self.namespace, object);
        match body {
            TsNamespaceBody::TsModuleBlock(block) => block.visit_with(self),
            TsNamespaceBody::TsNamespaceDecl(inner) => {
                let (made, key) = (
                    self.out.allocate(Site::Record),
                    self.out.names.key(&inner.id.sym),
                );
                self.out.store(object, key, made);
                let merged = self.out.load(object, key);
                self.namespace_body(&inner.body, merged);
            }
        }
        self.namespace = outer;
    }
}

//! Imports and exports, of ES modules and CommonJS alike, and TypeScript's namespaces.

use std::mem;

use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitWith;

use super::Walker;
use crate::ast::declarations::each_name_of;
use crate::known::Kind;
use crate::semantic::flow::keys::Key;
use crate::semantic::flow::model::Shape;
use crate::semantic::flow::parts::{Origin, Property};
use crate::semantic::flow::solver::Value;

impl Walker<'_> {
    pub(super) fn module(&mut self) -> Value {
        if self.model.outside.module.is_none() {
            let (module, exports) = (
                self.model.object(Shape::Plain),
                self.model.new_value(Shape::Plain),
            );
            self.model.outside.module = Some(module);
            self.model.write(module, Key::EXPORTS, exports);
            self.model.publish_object(module, Span::default());
        }
        self.model.value_of(self.model.outside.module?)
    }

    pub(super) fn exports(&mut self) -> Value {
        self.module();
        Some(
            self.model
                .solver
                .read(self.model.outside.module?, Key::EXPORTS),
        )
    }

    /// `module.exports = value`
    pub(super) fn export_whole(&mut self, value: Value) {
        let module = self.module();
        self.model.store(module, Key::EXPORTS, value);
    }

    pub(super) fn dynamic_import(&mut self, call: &CallExpr) -> Value {
        call.args.visit_with(self);
        let path = call.args.first().map(|it| &*it.expr);
        let specifier = path.and_then(|it| self.specifier(it));
        let mut module = specifier.and_then(|it| self.namespace_of(it));
        if module.is_none() || !path.is_some_and(Expr::is_lit) {
            let other = self.model.outside_value(Origin::Data);
            module = self.model.either(module, other);
        }
        let promise = self.model.container(Kind::Promise, module);
        self.model.value_of(promise)
    }

    /// `import * as it`. The default export of CommonJS is all its exports.
    fn namespace_of(&mut self, specifier: Atom) -> Value {
        let (module, namespace) = (
            self.model.import(specifier, false),
            self.model.object(Shape::Plain),
        );
        let default = self.model.names.key_of("default");
        self.model.write(namespace, Key::COPIED, module);
        self.model.write(namespace, default, module);
        self.model.value_of(namespace)
    }

    fn imported(&mut self, source: &Str, name: &Atom) -> Value {
        let module = self.model.import(name_in(source), false);
        let key = self.model.names.key(name);
        match name == "default" {
            true => self.model.with_property(module, key),
            false => self.model.load(module, key),
        }
    }

    fn export(&mut self, name: &Atom, value: Value, cause: Span) {
        let (exports, property) = (self.namespace.or_else(|| self.exports()), self.named(name));
        self.model.put(exports, property, value, cause);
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
                let (exports, module) =
                    (self.exports(), self.model.import(name_in(&it.src), false));
                self.model.store(exports, Key::COPIED, module);
            }
            ModuleDecl::ExportDefaultExpr(it) => {
                let value = self.value(&it.expr);
                self.export(&default, value, it.span);
            }
            ModuleDecl::ExportDefaultDecl(it) => {
                let value = match &it.decl {
                    DefaultDecl::Fn(function) => self.function_expression(function, None),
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
                    TsModuleRef::TsExternalModuleRef(it) => {
                        self.model.import(name_in(&it.expr), true)
                    }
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
        self.model.import(name_in(&import.src), false);
        self.own_versions.note_import(import);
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
                ImportSpecifier::Namespace(_) => self.namespace_of(name_in(&import.src)),
            };
            self.set_variable(specifier.local(), value, Property::Unknown);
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
                (ExportSpecifier::Namespace(it), Some(source)) => (
                    it.name.atom().into_owned(),
                    self.namespace_of(name_in(source)),
                ),
                (ExportSpecifier::Default(it), Some(source)) => (
                    it.exported.sym.clone(),
                    self.imported(source, &"default".into()),
                ),
                (_, None) => continue,
            };
            // A component's top-level names are shown to its markup and its other script this way.
            if export.span.is_dummy() {
                let key = self.model.names.key(&name);
                self.model.write(self.model.outside.global, key, value);
            } else {
                self.export(&name, value, specifier.span());
            }
        }
    }

    fn entity(&mut self, name: &TsEntityName) -> Value {
        match name {
            TsEntityName::Ident(name) => self.variable(name),
            TsEntityName::TsQualifiedName(it) => {
                let (object, key) = (self.entity(&it.left), self.model.names.key(&it.right.sym));
                self.model.load(object, key)
            }
        }
    }

    pub(super) fn namespace(&mut self, declaration: &TsModuleDecl) {
        let (TsModuleName::Ident(name), Some(body), false) =
            (&declaration.id, &declaration.body, declaration.declare)
        else {
            return;
        };
        let made = self.model.new_value(Shape::Plain);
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
                    self.model.new_value(Shape::Plain),
                    self.model.names.key(&inner.id.sym),
                );
                self.model.store(object, key, made);
                let merged = self.model.load(object, key);
                self.namespace_body(&inner.body, merged);
            }
        }
        self.namespace = outer;
    }
}

fn name_in(source: &Str) -> Atom {
    source.value.to_string_lossy().into()
}

//! Marks as `type` the exports that have nothing behind them at run time, so that erasure drops
//! them, and with them the imports that only they used.
//!
//! ```ts
//! export { Shape, unit } from "./shapes";       // before
//! export { type Shape, unit } from "./shapes";  // after
//! ```

use swc_core::common::util::take::Take;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;

use super::Symbols;
use super::names::entity_path;
use super::table::{Meaning, Reference};
use crate::WarningKind;

impl Symbols<'_> {
    /// Marks or removes each export of a type, or of a constant enum that is only inlined.
    pub fn mark_type_exports(&self, program: &mut Program) {
        if let Program::Module(module) = program {
            let declarations = module
                .body
                .iter_mut()
                .filter_map(ModuleItem::as_mut_module_decl);
            declarations.for_each(|decl| self.mark(decl));
        }
    }

    fn mark(&self, decl: &mut ModuleDecl) {
        match decl {
            ModuleDecl::ExportNamed(export) if !export.type_only => {
                for specifier in &mut export.specifiers {
                    if let ExportSpecifier::Named(named) = specifier
                        && !named.is_type_only
                    {
                        let path = vec![named.orig.atom().into_owned()];
                        named.is_type_only =
                            !self.exports_value(export.src.as_deref(), path, named.orig.span());
                    }
                }
            }
            ModuleDecl::ExportDefaultExpr(ExportDefaultExpr { expr, .. })
            | ModuleDecl::TsExportAssignment(TsExportAssignment { expr, .. }) => {
                if let Expr::Ident(name) = &**expr
                    && !self.exports_value(None, vec![name.sym.clone()], name.span)
                {
                    // `export {}` keeps the file a module until erasure decides.
                    *decl = NamedExport::dummy().into();
                }
            }
            ModuleDecl::TsImportEquals(import) if import.is_export && !import.is_type_only => {
                let (source, path) = match &import.module_ref {
                    TsModuleRef::TsEntityName(name) => (None, entity_path(name).1),
                    TsModuleRef::TsExternalModuleRef(module) => (Some(&module.expr), Vec::new()),
                };
                import.is_type_only = !self.exports_value(source, path, import.id.span);
            }
            _ => {}
        }
    }

    fn exports_value(&self, source: Option<&Str>, path: Vec<Atom>, span: Span) -> bool {
        let specifier = source.map(|it| it.value.to_atom_lossy().into_owned());
        // A global, such as `undefined`, is declared by the standard library, which is not read.
        let is_imported = specifier.is_some() || self.table.scopes[0].names.contains_key(&path[0]);
        let reference = Reference {
            specifier,
            path,
            scope: 0,
        };
        let entity = self
            .search(true)
            .find(&self.table, &reference, Meaning::Any);
        // With `isolatedModules`, tsc reports an export of a type that is not marked.
        let is_checked = self.options.isolated_modules;
        entity.is_present(self.keeps_const_enums()).unwrap_or_else(|| {
            if is_imported && !is_checked && !reference.path.is_empty() {
                let message = "cannot find the declaration of this, so it is exported as a value; \
                    if it is a type, write `export type`";
                self.warn(WarningKind::UnknownExport, span, message.into());
            }
            true
        })
    }
}

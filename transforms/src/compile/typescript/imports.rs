//! Removes the imports that only types used, and the exports that name types.
//!
//! ```ts
//! import { a, T } from "m"; interface I {} export { I }; a as T;  // before
//! import { a } from "m"; a;                                       // after
//! ```

use rustc_hash::FxHashSet;
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;

use super::symbols::entity_path;
use super::{declaration_of, type_name};
use crate::ast::declarations::each_top_level;
use crate::compile::context::Context;
use crate::compile::es5::scopes;
use crate::compile::modules::keep_module;
use crate::semantic::source::Source;

/// What a module declared while it still had its types.
pub(super) struct Declarations {
    is_module: bool,
    has_imports: bool,
    /// Names that stand for a type and nothing else.
    types: FxHashSet<Atom>,
    values: Vec<Atom>,
}

impl Declarations {
    pub fn record(module: &Module) -> Self {
        let mut types = FxHashSet::default();
        let mut values = Vec::new();
        let mut imported_types = Vec::new();
        for item in &module.body {
            if let Some(name) = declaration_of(item).and_then(type_name) {
                types.insert(name.sym.clone());
                continue;
            }
            each_top_level(item, &mut |name, _| values.push(name.sym.clone()));
            match item {
                ModuleItem::ModuleDecl(ModuleDecl::Import(import)) => imported_types.extend(
                    (import.specifiers.iter())
                        .filter(|specifier| import.type_only || specifier.is_type_only())
                        .map(|specifier| specifier.local().sym.clone()),
                ),
                ModuleItem::ModuleDecl(ModuleDecl::ExportDefaultDecl(export)) => {
                    types.extend(
                        export
                            .decl
                            .as_ts_interface_decl()
                            .map(|decl| decl.id.sym.clone()),
                    );
                }
                _ => {}
            }
        }
        for value in &values {
            types.remove(value);
        }
        types.extend(imported_types);
        let decls = || module.body.iter().filter_map(ModuleItem::as_module_decl);
        Self {
            is_module: decls().next().is_some(),
            has_imports: decls().any(|decl| decl.is_import() || decl.is_ts_import_equals()),
            types,
            values,
        }
    }

    /// Returns the values that the module declared.
    pub fn remove_unused(
        self,
        program: &mut Program,
        context: &Context,
        jsx_names: &[Atom],
    ) -> Vec<Atom> {
        if context.options.keep_unused_imports {
            retain_decls(program, drop_marked_types);
            return self.values;
        }
        retain_decls(program, |decl| self.keeps_export(decl));
        if self.has_imports {
            let used = used_names(program, jsx_names, &context.erased.folded_imports);
            retain_decls(program, |decl| keeps_import(decl, &used, context.source));
        }
        if self.is_module {
            keep_module(program);
        }
        self.values
    }

    fn keeps_export(&self, decl: &mut ModuleDecl) -> bool {
        match decl {
            ModuleDecl::ExportNamed(export) => {
                let is_local = export.src.is_none();
                export.specifiers.retain(|specifier| match specifier {
                    ExportSpecifier::Named(named) => {
                        !(named.is_type_only
                            || is_local && self.types.contains(&*named.orig.atom()))
                    }
                    _ => true,
                });
                !export.specifiers.is_empty()
            }
            ModuleDecl::ExportDefaultExpr(ExportDefaultExpr { expr, .. })
            | ModuleDecl::TsExportAssignment(TsExportAssignment { expr, .. }) => expr
                .as_ident()
                .is_none_or(|name| !self.types.contains(&name.sym)),
            _ => true,
        }
    }
}

/// The top-level names that the code uses. `import a = b.c` uses `b` if `a` is used or exported.
fn used_names(program: &mut Program, jsx_names: &[Atom], folded: &[Atom]) -> FxHashSet<Atom> {
    let mut usage = scopes::usage(program);
    usage.used.extend(folded.iter().cloned());
    if usage.has_jsx {
        usage.used.extend(jsx_names.iter().cloned());
    }
    let items = program.as_module().into_iter().flat_map(|it| &it.body);
    // Backwards, since an alias may be used by a later one alone.
    for item in items.rev() {
        if let ModuleItem::ModuleDecl(ModuleDecl::TsImportEquals(alias)) = item
            && let TsModuleRef::TsEntityName(target) = &alias.module_ref
            && (alias.is_export || usage.used.contains(&alias.id.sym))
        {
            usage.used.insert(entity_path(target).0.sym.clone());
        }
    }
    usage.used
}

fn keeps_import(decl: &mut ModuleDecl, used: &FxHashSet<Atom>, source: Source) -> bool {
    match decl {
        ModuleDecl::Import(import) if import.specifiers.is_empty() => {
            // `import "m"` stays and `import {} from "m"` goes. The tree is the same for both.
            let head = source.slice(import.span.with_hi(import.src.span.lo));
            !head.trim_end().ends_with("from")
        }
        ModuleDecl::Import(import) => {
            (import.specifiers).retain(|specifier| {
                !specifier.is_type_only() && used.contains(&specifier.local().sym)
            });
            !import.specifiers.is_empty()
        }
        ModuleDecl::TsImportEquals(import) => import.is_export || used.contains(&import.id.sym),
        _ => true,
    }
}

fn drop_marked_types(decl: &mut ModuleDecl) -> bool {
    match decl {
        ModuleDecl::Import(import) => import
            .specifiers
            .retain(|specifier| !specifier.is_type_only()),
        ModuleDecl::ExportNamed(export) => {
            (export.specifiers)
                .retain(|specifier| !specifier.as_named().is_some_and(|named| named.is_type_only));
        }
        _ => {}
    }
    true
}

fn retain_decls(program: &mut Program, mut keep: impl FnMut(&mut ModuleDecl) -> bool) {
    if let Program::Module(module) = program {
        module
            .body
            .retain_mut(|item| item.as_mut_module_decl().is_none_or(&mut keep));
    }
}

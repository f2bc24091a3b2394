//! Where each imported or exported name of a module lives.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::find_pat_ids;

use super::loader::Loader;
use crate::ast::declarations::{Declared, each_top_level};
use crate::compile::helpers::imports_helpers;
use crate::compile::hints::Hint;

#[derive(Default)]
pub(super) struct Bindings {
    /// The top-level names that are properties of an object, and no longer variables.
    pub homes: FxHashMap<Atom, Home>,
    /// The exports that must be set whenever a top-level name is.
    pub aliases: FxHashMap<Atom, Vec<Atom>>,
    /// The exports that start as `undefined`.
    pub preset: Vec<Atom>,
    /// The exports that start as a function declaration, each with its name.
    pub functions: Vec<(Atom, Ident)>,
    /// The new name of a variable called `exports` or `require`, which would hide ours.
    pub renames: [(&'static str, Atom); 2],
}

pub(super) enum Home {
    Module { variable: Ident, name: Atom },
    Exports,
}

/// The variables that hold modules, for the statements that need one, in their order.
pub(super) type Variables = VecDeque<Ident>;

impl Bindings {
    /// Also names a default export that is a function without a name.
    pub fn of(module: &mut Module, loader: &mut Loader) -> (Self, Variables) {
        let mut bindings = Self {
            renames: ["exports", "require"]
                .map(|name| (name, loader.variable(&format!("{name}_own")).sym)),
            ..Self::default()
        };
        let mut variables = Variables::new();
        let mut functions = FxHashSet::default();
        for item in &module.body {
            each_top_level(item, &mut |name, kind| {
                functions.extend((kind == Declared::Function).then(|| name.sym.clone()));
            });
        }
        for decl in module
            .body
            .iter_mut()
            .filter_map(ModuleItem::as_mut_module_decl)
        {
            match decl {
                ModuleDecl::Import(import) if imports_helpers(import) => {
                    bindings.add_import(import, &loader.tslib());
                }
                ModuleDecl::Import(import) if needs_variable(import) => {
                    let variable = loader.variable(&import.src.value.to_string_lossy());
                    bindings.add_import(import, &variable);
                    variables.push_back(variable);
                }
                ModuleDecl::ExportDecl(export) => bindings.add_declaration(&export.decl),
                ModuleDecl::ExportDefaultDecl(export) => {
                    if let DefaultDecl::Fn(function) = &mut export.decl {
                        let name = function
                            .ident
                            .get_or_insert_with(|| loader.variable("default"));
                        bindings.add_alias(name, "default".into(), true);
                    }
                }
                ModuleDecl::ExportNamed(NamedExport {
                    src: Some(source),
                    specifiers,
                    ..
                }) => {
                    bindings
                        .preset
                        .extend(specifiers.iter().map(|it| exported_name(it).1));
                    if !specifiers.iter().all(ExportSpecifier::is_namespace) {
                        variables.push_back(loader.variable(&source.value.to_string_lossy()));
                    }
                }
                ModuleDecl::ExportNamed(export) => {
                    for specifier in &export.specifiers {
                        if let Some(ModuleExportName::Ident(local)) =
                            specifier.as_named().map(|it| &it.orig)
                        {
                            bindings.add_alias(
                                local,
                                exported_name(specifier).1,
                                functions.contains(&local.sym),
                            );
                        }
                    }
                }
                _ => {}
            }
        }
        (bindings, variables)
    }

    fn add_import(&mut self, import: &ImportDecl, variable: &Ident) {
        for specifier in &import.specifiers {
            if let Some(name) = imported_name(specifier) {
                let variable = variable.clone();
                (self.homes).insert(
                    specifier.local().sym.clone(),
                    Home::Module { variable, name },
                );
            }
        }
    }

    fn add_declaration(&mut self, declaration: &Decl) {
        if let Decl::Fn(function) = declaration {
            return self.add_alias(&function.ident, function.ident.sym.clone(), true);
        }
        if let Some(name) = container_name(declaration) {
            return self.add_alias(name, name.sym.clone(), false);
        }
        let is_declared = (declaration.as_var()).is_some_and(|it| Hint::Declared.marks(it.span));
        for (name, _) in find_pat_ids::<_, Id>(declaration) {
            if self.homes.insert(name.clone(), Home::Exports).is_none() && !is_declared {
                self.preset.push(name);
            }
        }
    }

    fn add_alias(&mut self, local: &Ident, exported: Atom, is_function: bool) {
        self.aliases
            .entry(local.sym.clone())
            .or_default()
            .push(exported.clone());
        match is_function {
            true => self.functions.push((exported, local.clone())),
            false => self.preset.push(exported),
        }
    }
}

/// Whether any of the names that `import` binds is a property of the module.
pub(super) fn needs_variable(import: &ImportDecl) -> bool {
    !import.specifiers.iter().all(ImportSpecifier::is_namespace)
}

/// The export that `specifier` takes, or nothing for the whole module.
pub(super) fn imported_name(specifier: &ImportSpecifier) -> Option<Atom> {
    match specifier {
        ImportSpecifier::Named(ImportNamedSpecifier {
            imported: Some(name),
            ..
        }) => Some(name.atom().into_owned()),
        ImportSpecifier::Named(named) => Some(named.local.sym.clone()),
        ImportSpecifier::Default(_) => Some("default".into()),
        ImportSpecifier::Namespace(_) => None,
    }
}

/// What `specifier` takes, or nothing for the whole module, and the name that it gives.
pub(super) fn exported_name(specifier: &ExportSpecifier) -> (Option<Atom>, Atom) {
    match specifier {
        ExportSpecifier::Named(named) => {
            let exported = named.exported.as_ref().unwrap_or(&named.orig);
            (
                Some(named.orig.atom().into_owned()),
                exported.atom().into_owned(),
            )
        }
        ExportSpecifier::Default(default) => (Some("default".into()), default.exported.sym.clone()),
        ExportSpecifier::Namespace(namespace) => (None, namespace.name.atom().into_owned()),
    }
}

/// The variable of an enum or a namespace, which stays one when it is exported.
fn container_name(declaration: &Decl) -> Option<&Ident> {
    let var = declaration
        .as_var()
        .filter(|it| Hint::Container.marks(it.span))?;
    Some(&var.decls.first()?.name.as_ident()?.id)
}

//! Adds to a project the files that its files import, as tsc does whatever `exclude` says.
//!
//! Most imports name files that are in the project already. So the text is searched first, and a
//! file is parsed only if it seems to name another: that may be within a comment or a string.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::compiler_options::FileRules;
use super::resolve::Resolver;
use super::scan;
use crate::compile::decode::decode;
use crate::compile::plan::{absolute, is_declaration};
use crate::files::read::read;
use crate::guard::guarded;
use crate::parallel;
use crate::project::resolve::names_folder;
use crate::source::dialect::{Dialect, FileKind, Language};
use crate::source::parse::parse;

/// The files that may declare something for all others.
#[derive(Default)]
pub(super) struct GlobalSources {
    pub own: BTreeSet<PathBuf>,
    /// The entries of the packages that the project imports, or takes as `types`.
    pub packages: BTreeSet<PathBuf>,
}

pub(super) struct ImportSearch<'a> {
    pub resolver: &'a Resolver,
    pub rules: &'a FileRules,
    /// The folders of the projects that this one refers to, which compile their own files.
    pub referenced_projects: Vec<&'a Path>,
    /// The files that those projects list, wherever they are, and those that they refer to.
    pub referenced_files: &'a BTreeSet<PathBuf>,
}

/// What one file leads to.
#[derive(Default)]
struct Findings {
    new_files: Vec<PathBuf>,
    packages: Vec<PathBuf>,
    may_declare_globals: bool,
}

impl ImportSearch<'_> {
    /// Adds to `files` all that they lead to, declaration files too.
    pub fn complete(
        &self,
        files: &mut BTreeSet<PathBuf>,
        jobs: Option<NonZeroUsize>,
    ) -> GlobalSources {
        let (mut sources, mut unsearched) = (GlobalSources::default(), files.clone());
        while !unsearched.is_empty() {
            let mut found = BTreeSet::new();
            // A file that cannot be read or parsed is reported when it is compiled.
            let search = |file| (file, self.search(file, files).unwrap_or_default());
            parallel::in_order(
                unsearched.iter().map(PathBuf::as_path),
                jobs,
                search,
                |(file, findings)| {
                    found.extend(findings.new_files);
                    sources.packages.extend(findings.packages);
                    sources
                        .own
                        .extend(findings.may_declare_globals.then(|| file.to_owned()));
                    ControlFlow::Continue(())
                },
            );
            files.extend(found.iter().cloned());
            unsearched = found;
        }
        sources
    }

    fn search(&self, file: &Path, known: &BTreeSet<PathBuf>) -> Option<Findings> {
        let (dialect, folder, contents) = (typed_dialect(file)?, file.parent()?, read(file).ok()?);
        let (text, _) = decode(&contents.bytes).ok()?;
        let is_new =
            |file: &PathBuf| !known.contains(file) && !is_in_package(file) && self.is_ours(file);
        let resolve = |name: &str| self.resolver.import(folder, name);

        // Most imports are of this kind, which is cheaper to tell than to resolve.
        let is_known = |name: &str| {
            name.starts_with('.')
                && !names_folder(name)
                && self.rules.module_suffixes.is_empty()
                && known.contains(&absolute(&folder.join(format!("{name}.ts"))))
        };
        let apparent = scan::apparent_imports(&text).filter(|name| !is_known(name));
        let mut named = Vec::from_iter(apparent.filter_map(resolve));
        if named.iter().any(is_new) {
            let parsed = guarded(|| {
                let mut imports = Imports {
                    names: Vec::new(),
                    counts_require: !dialect.language.is_typed(),
                };
                parse(&text, dialect, None)?.visit_with(&mut imports);
                Ok(imports.names)
            });
            // A syntax error must not take other files out of the project, and so move its root.
            if let Ok(names) = parsed {
                named = names.iter().filter_map(|name| resolve(name)).collect();
            }
        }
        let referenced = scan::referenced_files(&text, folder, self.resolver);
        let packages = named
            .iter()
            .chain(&referenced)
            .filter(|it| is_in_package(it));
        let packages = packages.cloned().collect();
        // Unlike an import, a reference brings in even a package's source.
        let is_source = |it: &PathBuf| {
            self.is_ours(it) && !known.contains(it) && !(is_in_package(it) && is_declaration(it))
        };
        let new_files = named
            .into_iter()
            .filter(is_new)
            .chain(referenced.into_iter().filter(is_source))
            .collect();
        Some(Findings {
            new_files,
            packages,
            may_declare_globals: scan::may_declare_globals(&text),
        })
    }

    fn is_ours(&self, file: &Path) -> bool {
        let is_json = file.extension().is_some_and(|it| it == "json");
        self.rules.follows_imports
            && !self.referenced_files.contains(file)
            && !(self.referenced_projects.iter()).any(|folder| file.starts_with(folder))
            && (self.rules.takes(file) || (is_json && self.rules.copies_json))
    }
}

pub(super) fn is_in_package(file: &Path) -> bool {
    file.iter().any(|name| name == "node_modules")
}

struct Imports {
    names: Vec<String>,
    /// In TypeScript, a call of `require` is a call like any other.
    counts_require: bool,
}

impl Imports {
    fn add(&mut self, name: &Str) {
        self.names.push(name.value.to_string_lossy().into_owned());
    }
}

impl Visit for Imports {
    fn visit_module_decl(&mut self, decl: &ModuleDecl) {
        match decl {
            ModuleDecl::Import(ImportDecl { src, .. })
            | ModuleDecl::ExportAll(ExportAll { src, .. })
            | ModuleDecl::ExportNamed(NamedExport { src: Some(src), .. }) => self.add(src),
            other => other.visit_children_with(self),
        }
    }

    fn visit_ts_external_module_ref(&mut self, reference: &TsExternalModuleRef) {
        self.add(&reference.expr);
    }

    fn visit_ts_import_type(&mut self, import: &TsImportType) {
        self.add(&import.arg);
        import.visit_children_with(self);
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        let is_require = call
            .callee
            .as_expr()
            .is_some_and(|it| it.is_ident_ref_to("require"));
        if call.callee.is_import() || (is_require && self.counts_require) {
            match call.args.first().map(|first| &*first.expr) {
                Some(Expr::Lit(Lit::Str(name))) => self.add(name),
                Some(Expr::Tpl(name)) if name.exprs.is_empty() => {
                    self.names
                        .extend(name.quasis.iter().map(|it| it.raw.to_string()));
                }
                _ => {}
            }
        }
        call.visit_children_with(self);
    }
}

/// How to parse a source or a declaration file.
pub(super) fn typed_dialect(path: &Path) -> Option<Dialect> {
    let Some(FileKind::Code(mut dialect)) = FileKind::of(path) else {
        return None;
    };
    if is_declaration(path) {
        dialect.language = Language::Declarations;
    }
    Some(dialect)
}

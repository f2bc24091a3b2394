//! Adds to a project the files that its files import, as tsc does whatever `exclude` says.
//!
//! Most imports name files that are in the project already. So the text is searched first, and a
//! file is parsed only if it seems to name another: that may be within a comment or a string.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use memchr::memmem;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::resolve::Resolver;
use crate::compile::driver::dialect_of;
use crate::error::Error;
use crate::files::read::read;
use crate::guard::guarded;
use crate::parallel;
use crate::source::decode::decode;
use crate::source::parse::parse;

/// How far after its keyword the name of a module is looked for.
const REACH: usize = 1000;

pub(super) fn add_imported(
    files: &mut BTreeSet<PathBuf>,
    resolver: &Resolver,
    jobs: Option<NonZeroUsize>,
) {
    let mut unsearched = files.clone();
    while !unsearched.is_empty() {
        let mut found = BTreeSet::new();
        // A file that cannot be read or parsed is reported when it is compiled.
        let search = |file: &PathBuf| new_imports(file, resolver, files).unwrap_or_default();
        parallel::in_order(unsearched.iter(), jobs, search, |imported| {
            found.extend(imported);
            ControlFlow::Continue(())
        });
        files.extend(found.iter().cloned());
        unsearched = found;
    }
}

fn new_imports(
    file: &Path,
    resolver: &Resolver,
    known: &BTreeSet<PathBuf>,
) -> Result<Vec<PathBuf>, Error> {
    let (dialect, contents) = (dialect_of(file)?, read(file)?);
    let (text, _) = decode(&contents.bytes)?;
    let resolve = |name: &str| resolver.new_file(name, file, known);
    let mut names = Vec::from_iter(referenced_paths(&text).map(|path| format!("./{path}")));
    if apparent_imports(&text).any(|name| resolve(name).is_some()) {
        let parsed = guarded(|| {
            let mut imports = Imports {
                names: Vec::new(),
                counts_require: !dialect.language.is_typed(),
            };
            parse(&text, dialect, None)?.visit_with(&mut imports);
            Ok(imports.names)
        });
        // A syntax error must not take other files out of the project, and so move its root.
        names.extend(parsed.unwrap_or_else(|_| apparent_imports(&text).map(Into::into).collect()));
    }
    Ok(names.iter().filter_map(|name| resolve(name)).collect())
}

/// The strings that follow `from`, `import` or `require`.
fn apparent_imports(text: &str) -> impl Iterator<Item = &str> {
    let after = move |word: &'static str| {
        memmem::find_iter(text.as_bytes(), word).map(move |at| at + word.len())
    };
    let starts = ["from", "import", "require"].into_iter().flat_map(after);
    starts.filter_map(|start| next_string(&text[start..text.floor_char_boundary(start + REACH)]))
}

/// The paths of the `/// <reference path="…" />` comments at the top of `text`.
fn referenced_paths(text: &str) -> impl Iterator<Item = &str> {
    let heading = &text[..text.len() - skip_comments(text).len()];
    heading.lines().filter_map(|line| {
        let tag = line
            .trim_start()
            .strip_prefix("///")?
            .trim_start()
            .strip_prefix("<reference")?;
        next_string(
            tag.trim_start()
                .strip_prefix("path")?
                .trim_start()
                .strip_prefix('=')?,
        )
    })
}

fn next_string(text: &str) -> Option<&str> {
    let text = skip_comments(skip_comments(text).trim_start_matches('('));
    let quote = text.chars().next().filter(|it| "\"'`".contains(*it))?;
    Some(text[1..].split_once(quote)?.0)
}

fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = match text.as_bytes() {
            [b'/', b'*', ..] => "*/",
            [b'/', b'/', ..] | [b'#', b'!', ..] => "\n",
            _ => return text,
        };
        text = text[2..].split_once(end).map_or("", |(_, rest)| rest);
    }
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

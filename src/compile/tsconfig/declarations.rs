//! Tells the lowering of one file what the others declare.
//!
//! A file is parsed for this only when an answer depends on it, and then once. So a project pays
//! nothing for most of its files, or for the declarations of most packages.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use arrowsmith_transforms::modules::make_module;
use arrowsmith_transforms::symbols::{Globals, Imported, Project, SymbolTable};
use rustc_hash::FxHashMap;

use super::imports::typed_dialect;
use super::imports::{GlobalSources, is_in_package};
use super::resolve::Resolver;
use super::scan;
use crate::compile::decode::decode;
use crate::compile::plan::{from_here, is_declaration, is_typescript};
use crate::error::{Error, ErrorKind};
use crate::files::read::read_bounded;
use crate::guard::guarded_within;
use crate::source::parse::parse;
use crate::{memory, parallel};

pub(crate) struct Declarations {
    resolver: Resolver,
    sources: GlobalSources,
    all_modules: bool,
    jobs: Option<NonZeroUsize>,
    /// By the folder of the importer and the specifier.
    imports: Mutex<FxHashMap<(PathBuf, String), Imported>>,
    files: Mutex<FxHashMap<PathBuf, Arc<OnceLock<Imported>>>>,
    /// Those for a quick question, and those for a thorough one.
    globals: [OnceLock<Globals>; 2],
    faults: Mutex<Vec<Error>>,
}

impl Declarations {
    pub(super) fn new(
        resolver: Resolver,
        sources: GlobalSources,
        all_modules: bool,
        jobs: Option<NonZeroUsize>,
    ) -> Self {
        Self {
            resolver,
            sources,
            all_modules,
            jobs,
            imports: Mutex::default(),
            files: Mutex::default(),
            globals: Default::default(),
            faults: Mutex::default(),
        }
    }

    /// The fault of each file that was needed and could not be read.
    pub fn take_faults(&self) -> Vec<Error> {
        let mut faults = std::mem::take(&mut *lock(&self.faults));
        faults.sort_by(|a, b| a.path().cmp(&b.path()));
        faults
    }

    fn file(&self, path: &Path) -> Imported {
        if !is_typescript(path) {
            return Imported::Untyped;
        }
        let path = real_if_in_package(path);
        let slot = lock(&self.files).entry(path.clone()).or_default().clone();
        let load = || match self.outline(&path) {
            Ok(table) => Imported::Typed(Arc::new(table)),
            Err(fault) => {
                // A source's syntax error is reported when that is compiled.
                if is_declaration(&path)
                    || is_in_package(&path)
                    || fault.kind() != ErrorKind::Syntax
                {
                    lock(&self.faults).push(fault.in_file(&from_here(&path)));
                }
                Imported::NotFound
            }
        };
        // Another thread may be parsing it, and waiting for the memory that this one has claimed.
        memory::release();
        slot.get_or_init(load).clone()
    }

    /// This runs while another file is being compiled.
    fn outline(&self, path: &Path) -> Result<SymbolTable, Error> {
        let (text, is_ambient) = (text_of(path)?, is_declaration(path));
        let dialect = typed_dialect(path).unwrap_or_default();
        guarded_within(|| {
            let mut program = parse(&text, dialect, None)?;
            if self.all_modules && !is_ambient {
                make_module(&mut program);
            }
            Ok(SymbolTable::outline(&program, path, is_ambient))
        })
    }

    /// The files of packages that may declare globals: the entries, and what those refer to.
    fn package_files(&self, is_thorough: bool) -> Vec<PathBuf> {
        let mut pending = Vec::from_iter(self.sources.packages.iter().cloned());
        let (mut seen, mut wanted) = (BTreeSet::new(), Vec::new());
        while let Some(path) = pending.pop() {
            let path = real_if_in_package(&path);
            let is_new = is_typescript(&path) && seen.insert(path.clone());
            let (Some(Ok(text)), Some(folder)) = (is_new.then(|| text_of(&path)), path.parent())
            else {
                continue;
            };
            pending.extend(scan::referenced_files(&text, folder, &self.resolver));
            pending.extend(
                scan::bare_imports(&text).filter_map(|it| self.resolver.import(folder, it)),
            );
            if scan::may_declare_globals(&text) && (is_thorough || scan::has_const_enum(&text)) {
                wanted.push(path);
            }
        }
        wanted
    }
}

impl Project for Declarations {
    fn import(&self, importer: &Path, specifier: &str) -> Imported {
        let key = (importer.with_file_name(""), specifier.to_owned());
        if let Some(known) = lock(&self.imports).get(&key) {
            return known.clone();
        }
        let path = self.resolver.import(&key.0, specifier);
        let imported = path.map_or(Imported::NotFound, |path| self.file(&path));
        lock(&self.imports).insert(key, imported.clone());
        imported
    }

    fn globals(&self, is_thorough: bool) -> &Globals {
        // As in `file`, this may wait for another thread.
        memory::release();
        self.globals[usize::from(is_thorough)].get_or_init(|| {
            let (mut globals, packages) = (Globals::default(), self.package_files(is_thorough));
            let files = self.sources.own.iter().chain(&packages);
            parallel::in_order(
                files,
                self.jobs,
                |path| self.file(path),
                |file| {
                    if let Imported::Typed(table) = file {
                        globals.add(&table);
                    }
                    ControlFlow::Continue(())
                },
            );
            globals
        })
    }
}

/// Answers as the [`Declarations`] do, and notes the files that the answers rest on.
pub(crate) struct Watched<'a> {
    declarations: &'a Declarations,
    files: Mutex<BTreeSet<PathBuf>>,
}

impl<'a> Watched<'a> {
    pub(super) fn new(declarations: &'a Declarations) -> Self {
        Self {
            declarations,
            files: Mutex::default(),
        }
    }

    pub fn into_files(self) -> BTreeSet<PathBuf> {
        std::mem::take(&mut lock(&self.files))
    }
}

impl Project for Watched<'_> {
    fn import(&self, importer: &Path, specifier: &str) -> Imported {
        let path = (self.declarations.resolver).import(&importer.with_file_name(""), specifier);
        lock(&self.files).extend(path.filter(|it| is_typescript(it)));
        self.declarations.import(importer, specifier)
    }

    fn globals(&self, is_thorough: bool) -> &Globals {
        lock(&self.files).extend(self.declarations.sources.own.iter().cloned());
        self.declarations.globals(is_thorough)
    }
}

/// A linked package finds its dependencies from where it really is.
fn real_if_in_package(path: &Path) -> PathBuf {
    let real = is_in_package(path).then(|| fs::canonicalize(path).ok());
    real.flatten().unwrap_or_else(|| path.to_owned())
}

/// Unlike `files::read`, this never waits for its turn, which the file being compiled may hold.
pub(super) fn text_of(path: &Path) -> Result<String, Error> {
    if !path.is_file() {
        return Err(Error::new(ErrorKind::Read, "not a regular file"));
    }
    let bytes = File::open(path).and_then(|file| read_bounded(file, 0));
    let bytes = bytes.map_err(|cause| Error::reading(path, cause))?;
    Ok(decode(&bytes)?.0.into_owned())
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

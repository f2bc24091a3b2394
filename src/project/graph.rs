//! The scripts of a project, numbered, and which of them each import loads.
//!
//! A file outside the project is a dependency: it is read when the link asks for it.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use arrowsmith_transforms::internal::{Index, Targets};
use arrowsmith_transforms::linking::FileId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::extent::outermost_root;
use super::lookup::Finder;
use crate::files::paths::{real, relative};
use crate::parallel::lock;
use crate::source::dialect::FileKind;
use crate::source::embedded::ScriptUrl;

pub(super) type Jobs = Option<NonZeroUsize>;

/// The code of a file, or one `<script>` of a page or component.
#[derive(Default)]
pub(crate) struct Script {
    /// Where it starts in its file.
    pub offset: usize,
    /// None if it does not parse.
    pub index: Option<Arc<Index>>,
}

/// A file of the project. One that lies nowhere has an empty path.
pub(crate) struct Member {
    pub path: PathBuf,
    pub scripts: Vec<Script>,
    /// The scripts that a page loads.
    pub urls: Vec<ScriptUrl>,
    pub is_rewritten: bool,
}

/// How the link gets at files.
pub(crate) trait Reader: Sync {
    fn text(&self, path: &Path) -> Option<(String, FileKind)>;
    /// None if it cannot be read, or is not worth it: a copy of a known library, or a bundle that nothing loads.
    fn member(&self, path: &Path, is_loaded: bool) -> Option<Member>;
}

/// A script of a member, under its [`FileId`].
pub(crate) struct Unit {
    pub member: usize,
    /// Its place among the scripts of that member.
    pub position: usize,
    /// What each import may load, in the order of the imports. None for a missing dependency.
    pub targets: Box<[Option<Targets>]>,
}

pub(super) struct OutsideFile {
    pub path: PathBuf,
    pub script: OnceLock<Option<Script>>,
}

#[derive(Default)]
pub(super) struct Dependencies {
    ids: FxHashMap<PathBuf, FileId>,
    files: Vec<Arc<OutsideFile>>,
}

pub(crate) struct Graph<'a> {
    pub reader: &'a dyn Reader,
    pub(super) members: Vec<Member>,
    /// Those of the members.
    pub(super) real_paths: Vec<PathBuf>,
    /// In the order of their real paths, which no choice of the user's changes.
    pub units: Vec<Unit>,
    pub(super) ids: FxHashMap<PathBuf, FileId>,
    pub(super) entry_points: OnceLock<FxHashSet<FileId>>,
    /// Numbered after the units.
    pub(super) dependencies: Mutex<Dependencies>,
    pub(super) finder: Finder<'a>,
}

impl Graph<'_> {
    /// The outermost package around `file`.
    pub fn root_of(&self, file: FileId) -> Option<&Path> {
        outermost_root(self.real_paths[self.unit(file).member].parent()?)
    }

    pub fn unit(&self, file: FileId) -> &Unit {
        &self.units[file as usize]
    }

    fn script(&self, unit: &Unit) -> &Script {
        &self.members[unit.member].scripts[unit.position]
    }

    pub fn index_of(&self, file: FileId) -> Option<&Arc<Index>> {
        self.script(self.unit(file)).index.as_ref()
    }

    /// As the user would write it.
    pub fn path_of(&self, file: FileId) -> PathBuf {
        match self.units.get(file as usize) {
            Some(unit) => self.members[unit.member].path.clone(),
            None => relative(&real(Path::new(".")), &self.dependency(file).path),
        }
    }

    /// Where the script starts in its file.
    pub fn offset_of(&self, file: FileId) -> usize {
        match self.units.get(file as usize) {
            Some(unit) => self.script(unit).offset,
            None => self
                .dependency(file)
                .script
                .get()
                .and_then(Option::as_ref)
                .map_or(0, |it| it.offset),
        }
    }

    pub(super) fn dependency(&self, file: FileId) -> Arc<OutsideFile> {
        Arc::clone(&lock(&self.dependencies).files[file as usize - self.units.len()])
    }

    pub(super) fn id_of(&self, path: PathBuf) -> FileId {
        self.ids.get(&path).copied().unwrap_or_else(|| {
            let Dependencies { ids, files } = &mut *lock(&self.dependencies);
            *ids.entry(path).or_insert_with_key(|path| {
                files.push(Arc::new(OutsideFile {
                    path: path.clone(),
                    script: OnceLock::new(),
                }));
                (self.units.len() + files.len() - 1) as FileId
            })
        })
    }
}

/// Which of a file's scripts an import of it means.
pub(super) fn imported_one(scripts: &[Script]) -> Option<usize> {
    let has_exports = |it: &Script| it.index.as_ref().is_some_and(|it| it.has_exports());
    (!scripts.is_empty()).then(|| scripts.iter().position(has_exports).unwrap_or(0))
}

//! The scripts of a project, numbered, and which of them each import loads.
//!
//! A file outside the project is a dependency: it is read when the link asks for it.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use arrowsmith_transforms::internal::{
    Certainty, DEPENDENCY_SIZE, Dependency, Index, Modules, Targets,
};
use arrowsmith_transforms::linking::FileId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::extent::outermost_root;
use super::groups::groups;
use super::layout::Layout;
use super::lookup::Finder;
use super::resolve::ImportKind;
use super::targets::Endings;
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

struct OutsideFile {
    path: PathBuf,
    script: OnceLock<Option<Script>>,
}

#[derive(Default)]
struct Dependencies {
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
    entry_points: OnceLock<FxHashSet<FileId>>,
    /// Numbered after the units.
    dependencies: Mutex<Dependencies>,
    pub(super) finder: Finder<'a>,
}

impl<'a> Graph<'a> {
    /// If the `members` are the whole project, the files that they load join them.
    pub fn new(
        members: Vec<Member>,
        is_whole: bool,
        layout: &'a Layout,
        reader: &'a dyn Reader,
        jobs: Jobs,
    ) -> Self {
        let mut graph = Self {
            reader,
            members,
            real_paths: Vec::new(),
            units: Vec::new(),
            ids: FxHashMap::default(),
            entry_points: OnceLock::new(),
            dependencies: Mutex::default(),
            finder: Finder::new(layout),
        };
        let mut lookups = Vec::from_iter(graph.discover(is_whole, jobs).into_iter().enumerate());
        lookups.sort_by_key(|&(member, _)| graph.real_paths[member].as_os_str());
        for &(member, _) in &lookups {
            let scripts = &graph.members[member].scripts;
            if let Some(position) = imported_one(scripts) {
                let file = (graph.units.len() + position) as FileId;
                graph
                    .ids
                    .entry(graph.real_paths[member].clone())
                    .or_insert(file);
            }
            graph.units.extend((0..scripts.len()).map(|position| Unit {
                member,
                position,
                targets: Box::default(),
            }));
        }
        let endings = Endings::of(&graph.ids);
        for (file, lookups) in (0..).zip(lookups.into_iter().flat_map(|(_, it)| it)) {
            let targets = lookups
                .into_iter()
                .enumerate()
                .map(|(import, it)| graph.targets_of(file, import, it, &endings));
            graph.units[file as usize].targets = targets.collect();
        }
        graph
    }

    /// The outermost package around `file`.
    pub fn root_of(&self, file: FileId) -> Option<&Path> {
        outermost_root(self.real_paths[self.unit(file).member].parent()?)
    }

    /// The files that share values, in groups that do not. The largest comes first.
    pub fn groups(&self) -> Vec<Vec<FileId>> {
        groups(self)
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

    fn dependency(&self, file: FileId) -> Arc<OutsideFile> {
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

impl Modules for Graph<'_> {
    fn targets(&self, importer: FileId, index: &Index, import: usize) -> Targets {
        if let Some(unit) = self.units.get(importer as usize) {
            return unit.targets[import].clone().unwrap_or_default();
        }
        let (path, import) = (&self.dependency(importer).path, &index.imports()[import]);
        let found = self
            .finder
            .resolver
            .resolve(path, &import.specifier, ImportKind::of(import));
        Targets {
            files: Vec::from_iter(found.file().map(|it| self.id_of(it)).map(|it| it..it + 1)),
            certainty: Certainty::Resolved,
        }
    }

    fn is_entry_point(&self, file: FileId) -> bool {
        self.entry_points
            .get_or_init(|| self.entry_points())
            .contains(&file)
    }

    fn read(&self, file: FileId) -> Dependency {
        // A dependency may import a file of another group.
        if (file as usize) < self.units.len() {
            return self
                .index_of(file)
                .cloned()
                .map_or(Dependency::Unreadable, Dependency::Read);
        }
        let dependency = self.dependency(file);
        if FileKind::of_named(&dependency.path).is_ok()
            && dependency
                .path
                .metadata()
                .is_ok_and(|it| it.len() > DEPENDENCY_SIZE)
        {
            return Dependency::TooLarge;
        }
        let script = dependency.script.get_or_init(|| {
            let mut scripts = self.reader.member(&dependency.path, true)?.scripts;
            imported_one(&scripts).map(|it| scripts.swap_remove(it))
        });
        script
            .as_ref()
            .and_then(|it| it.index.clone())
            .map_or(Dependency::Unreadable, Dependency::Read)
    }
}

/// Which of a file's scripts an import of it means.
fn imported_one(scripts: &[Script]) -> Option<usize> {
    let has_exports = |it: &Script| it.index.as_ref().is_some_and(|it| it.has_exports());
    (!scripts.is_empty()).then(|| scripts.iter().position(has_exports).unwrap_or(0))
}

//! Finds the numbers of the files that a [`Lookup`] stands for, or may.

use std::ffi::OsStr;
use std::ops::Range;
use std::path::{Path, PathBuf};

use arrowsmith_transforms::internal::{Certainty, Index, Targets};
use arrowsmith_transforms::linking::FileId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Unit};
use super::lookup::Lookup;
use super::resolve::ImportKind;
use crate::files::paths::{begins_with, real, retain_nearest};
use crate::source::dialect::FileKind;

/// By the last segment of a specifier, the files and folders that it may name, with their paths.
#[derive(Default)]
pub(super) struct Endings {
    files: FxHashMap<Box<OsStr>, Vec<(PathBuf, FileId)>>,
    folders: FxHashMap<Box<OsStr>, Vec<PathBuf>>,
}

impl Endings {
    pub fn of(ids: &FxHashMap<PathBuf, FileId>) -> Self {
        let (mut endings, mut seen) = (Self::default(), FxHashSet::default());
        for (path, &file) in ids {
            let name = |path: &Path| Box::from(path.file_name().unwrap_or_default());
            for path in module_paths(path) {
                endings
                    .files
                    .entry(name(&path))
                    .or_default()
                    .push((path, file));
            }
            for folder in path.ancestors().skip(1).take_while(|&it| seen.insert(it)) {
                endings
                    .folders
                    .entry(name(folder))
                    .or_default()
                    .push(folder.to_owned());
            }
        }
        endings
    }
}

/// The ways to name the file at `path` without its extension. Nothing imports a page.
pub(super) fn module_paths(path: &Path) -> impl Iterator<Item = PathBuf> {
    let folder = path
        .parent()
        .filter(|_| path.file_stem().is_some_and(|it| it == "index"));
    let is_page = path.extension().is_some_and(|it| it == "html");
    let paths = [Some(path.with_extension("")), folder.map(Path::to_owned)];
    paths.into_iter().flatten().filter(move |_| !is_page)
}

impl Graph<'_> {
    /// None for a missing dependency.
    pub(super) fn targets_of(
        &self,
        importer: FileId,
        import: usize,
        lookup: Lookup,
        endings: &Endings,
    ) -> Option<Targets> {
        let below = |folders: &[PathBuf]| {
            Vec::from_iter(folders.iter().map(|it| self.starting_with(&it.join(""))))
        };
        let is_unparsed = |it: &Range<FileId>| {
            (it.start as usize) < self.units.len() && self.index_of(it.start).is_none()
        };
        let (mut files, certainty) = match lookup {
            Lookup::Files(paths) => {
                let files = Vec::from_iter(
                    paths
                        .into_iter()
                        .map(|it| self.id_of(it))
                        .map(|it| it..it + 1),
                );
                let is_blind = files.iter().any(is_unparsed);
                (
                    files,
                    if is_blind {
                        Certainty::Unseen
                    } else {
                        Certainty::Resolved
                    },
                )
            }
            Lookup::Starts(starts) => (
                starts.iter().map(|it| self.starting_with(it)).collect(),
                Certainty::Resolved,
            ),
            Lookup::Unbuilt(folders) => (below(&folders), Certainty::Guessed),
            Lookup::Within(name) => {
                let mut folders = endings.folders.get(OsStr::new(&name))?.clone();
                self.keep_nearest(importer, &mut folders, |it| it);
                (below(&folders), Certainty::Guessed)
            }
            Lookup::Ending(end) => {
                let end = PathBuf::from(end);
                let end = if FileKind::of(&end).is_some() {
                    end.with_extension("")
                } else {
                    end
                };
                let named = endings.files.get(end.file_name()?)?.iter();
                let mut fitting = Vec::from_iter(
                    named.filter(|(path, file)| *file != importer && path.ends_with(&end)),
                );
                if !fitting.is_empty() && self.is_loose_name(importer, import) {
                    let own = &self.real_paths[self.unit(importer).member];
                    fitting.retain(|(path, _)| path.parent().is_some_and(|it| own.starts_with(it)));
                }
                self.keep_nearest(importer, &mut fitting, |(path, _)| path);
                (
                    fitting.into_iter().map(|&(_, it)| it..it + 1).collect(),
                    Certainty::Guessed,
                )
            }
            Lookup::Missing => return None,
            Lookup::Unseen => (Vec::new(), Certainty::Unseen),
        };
        files.retain(|it| !it.is_empty());
        files.sort_by_key(|it| (it.start, it.end));
        files.dedup();
        (certainty != Certainty::Guessed || !files.is_empty())
            .then_some(Targets { files, certainty })
    }

    /// A guess is of the files under the importer's root, if any fits. Otherwise nothing says where the
    /// project ends, and it is of the nearest ones.
    fn keep_nearest<T>(
        &self,
        importer: FileId,
        fitting: &mut Vec<T>,
        path_of: impl Fn(&T) -> &Path,
    ) {
        if fitting.len() < 2 {
            return;
        }
        let root = self
            .root_of(importer)
            .filter(|root| fitting.iter().any(|it| path_of(it).starts_with(root)));
        match root {
            Some(root) => fitting.retain(|it| path_of(it).starts_with(root)),
            None => retain_nearest(
                fitting,
                &self.real_paths[self.unit(importer).member],
                path_of,
            ),
        }
    }

    /// Outside all packages, nothing says what the project depends on. There a bare name is a dependency,
    /// unless a folder above has such a file.
    fn is_loose_name(&self, importer: FileId, import: usize) -> bool {
        let is_bare = |it: &Index| {
            !it.import_sites()[import].is_amd
                && !it.imports()[import].specifier.contains(['/', '*'])
        };
        self.index_of(importer).is_some_and(|it| is_bare(it)) && self.root_of(importer).is_none()
    }

    /// The files that the users of the project's published packages load.
    pub(super) fn entry_points(&self) -> FxHashSet<FileId> {
        let mut all = FxHashSet::default();
        for package in self.finder.manifests.published() {
            let (manifest, before) = (package.folder.join("package.json"), all.len());
            for entry in package.entries {
                if let Some((start, _)) = entry.split_once('*') {
                    let (folder, name) = start.rsplit_once('/').unwrap_or(("", start));
                    all.extend(self.starting_with(&real(&package.folder.join(folder)).join(name)));
                } else {
                    let found = self.finder.resolver.resolve(
                        &manifest,
                        &format!("./{entry}"),
                        ImportKind::Require,
                    );
                    all.extend(found.file().and_then(|it| self.ids.get(&it)));
                }
            }
            // Its users get a build, or import its files one by one.
            if package.is_library && all.len() == before {
                all.extend(self.starting_with(&package.folder.join("")));
            }
        }
        all
    }

    /// The units whose paths begin with `start`.
    fn starting_with(&self, start: &Path) -> Range<FileId> {
        let path = |it: &Unit| &self.real_paths[it.member];
        let first = self
            .units
            .partition_point(|it| path(it).as_os_str() < start.as_os_str());
        let count = self.units[first..].partition_point(|it| begins_with(path(it), start));
        first as FileId..(first + count) as FileId
    }
}

//! Links the files of a run: finds which import each other, and what each group's files learn.
//!
//! Only summaries are held. A file outside the run is a dependency: it is read when the link asks for
//! it, and one that cannot be read is passed over.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::mem;
use std::num::NonZeroUsize;
use std::ops::{ControlFlow, Range};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use arrowsmith_transforms::linking::{self, FileId, Files, Findings, Import, Summary};
use rustc_hash::FxHashMap;
use swc_core::common::Span;

use super::groups::groups;
use super::resolve::{ImportKind, Resolved, Resolver};
use crate::files::paths::{real, relative};
use crate::parallel::{self, lock};
use crate::position::{Excerpt, Lines, Position, range_of};

/// The resolver remembers some kilobytes for each importer, so it starts afresh after this many.
const UNITS_PER_CACHE: usize = 2_500;

/// The code of a file, or one `<script>` of a page or component.
pub(crate) struct Script {
    /// Where it starts in its file.
    pub offset: usize,
    pub summary: Option<Arc<Summary>>,
}

/// A file of the run.
pub(crate) struct Member<'a> {
    pub path: &'a Path,
    pub scripts: Vec<Script>,
    /// It is not rewritten, and has no scripts until the link reads it.
    pub is_only_read: bool,
}

/// How the link gets at files.
pub(crate) trait Reader: Sync {
    fn summarize(&self, path: &Path, is_dependency: bool) -> Option<Vec<Script>>;
    fn text(&self, path: &Path) -> Option<String>;
    /// The summaries of a file of the run, if it were done with these findings.
    fn draft(&self, path: &Path, findings: &[Findings]) -> Option<Vec<Script>>;
}

/// What a file has to be done again with.
#[derive(Default)]
pub(crate) struct News {
    /// For each of its scripts, up to the last that has any.
    pub findings: Vec<Findings>,
    pub causes: FxHashMap<(FileId, Span), Arc<Cause>>,
    pub waits_for: Vec<PathBuf>,
}

/// Code that keeps a function of another script from changing.
pub(crate) struct Cause {
    pub path: PathBuf,
    pub range: Range<Position>,
    #[cfg_attr(
        not(feature = "cli"),
        expect(dead_code, reason = "only frames show it")
    )]
    pub excerpt: Excerpt,
}

pub(crate) struct Linker<'a, R> {
    pub reader: &'a R,
    /// None for a text that lies nowhere, and so imports nothing.
    pub resolver: Option<Resolver>,
    pub proven_only: bool,
    pub jobs: Option<NonZeroUsize>,
}

/// A script of a member, under its [`FileId`].
struct Unit {
    member: usize,
    /// Its place among the scripts of that member.
    index: usize,
    script: Script,
    /// What each import may load, in the order of the imports.
    targets: Box<[(Import, Range<FileId>)]>,
}

struct Dependency {
    path: PathBuf,
    script: OnceLock<Option<Script>>,
}

type Dependencies = (FxHashMap<PathBuf, FileId>, Vec<Arc<Dependency>>);

struct Project<'a, R> {
    linker: &'a Linker<'a, R>,
    units: Vec<Unit>,
    ids: FxHashMap<&'a Path, FileId>,
    /// Those of the members.
    paths: &'a [PathBuf],
    /// Numbered after the units.
    dependencies: Mutex<Dependencies>,
}

impl<R: Reader> Linker<'_, R> {
    /// The news for those of `members` that have any, by their index.
    pub fn link(&self, mut members: Vec<Member<'_>>) -> BTreeMap<usize, News> {
        let mut scripts = members.iter().flat_map(|it| &it.scripts);
        if !scripts.any(|it| it.summary.as_ref().is_some_and(|it| it.has_hopes())) {
            return BTreeMap::new();
        }
        self.summarize_the_rest(&mut members);
        let real_paths = real_paths(&members);
        let mut project = self.project(&mut members, &real_paths);
        let summaries = Vec::from_iter(project.units.iter().map(|it| it.script.summary.as_deref()));
        let imports = project
            .units
            .iter()
            .map(|unit| unit.targets.iter().flat_map(|it| it.1.clone()));
        let groups = groups(&summaries, imports);

        // A group's summaries are freed once it is linked, which makes room for the larger ones.
        let mut take =
            |file: FileId| Some((file, project.units[file as usize].script.summary.take()?));
        let mut groups = Vec::from_iter(
            groups
                .into_iter()
                .map(|it| Vec::from_iter(it.into_iter().filter_map(&mut take))),
        );
        groups.sort_by_cached_key(|group| group.iter().map(|it| it.1.size()).sum::<usize>());

        let mut all = BTreeMap::<usize, News>::new();
        let link = |group: Vec<_>| linking::link(&group, &project, self.proven_only);
        for (file, findings) in self.map(groups.into_iter(), link).into_iter().flatten() {
            let unit = &project.units[file as usize];
            let news = all.entry(unit.member).or_default();
            let children = findings.children().iter();
            let children = children.map(|&it| members[project.units[it as usize].member].path);
            news.waits_for.extend(children.map(Path::to_owned));
            let count = news.findings.len().max(unit.index + 1);
            news.findings.resize(count, Findings::default());
            news.findings[unit.index] = findings;
        }
        project.locate_causes(&members, &mut all);
        all
    }

    fn map<T: Send, U: Send>(
        &self,
        items: impl Iterator<Item = T> + Send,
        work: impl Fn(T) -> U + Sync,
    ) -> Vec<U> {
        let mut results = Vec::new();
        parallel::in_order(items, self.jobs, work, |it| {
            results.push(it);
            ControlFlow::Continue(())
        });
        results
    }

    /// A file in which nothing was to change has had no need of a summary so far.
    fn summarize_the_rest(&self, members: &mut [Member<'_>]) {
        let incomplete = members
            .iter_mut()
            .filter(|it| it.is_only_read || it.scripts.iter().any(|it| it.summary.is_none()));
        self.map(incomplete, |member| {
            let found = self
                .reader
                .summarize(member.path, false)
                .unwrap_or_default();
            if member.is_only_read {
                return member.scripts = found;
            }
            for (script, found) in member.scripts.iter_mut().zip(found) {
                script.summary = script.summary.take().or(found.summary);
            }
        });
    }

    /// The units are in the order of their real paths, which no choice of the user's changes.
    fn project<'a>(
        &'a self,
        members: &mut [Member<'_>],
        real_paths: &'a [PathBuf],
    ) -> Project<'a, R> {
        let mut order = Vec::from_iter(0..members.len());
        order.sort_by_key(|&it| real_paths[it].as_os_str());
        let mut project = Project {
            linker: self,
            units: Vec::new(),
            ids: FxHashMap::default(),
            paths: real_paths,
            dependencies: Mutex::default(),
        };
        for member in order {
            let scripts = mem::take(&mut members[member].scripts);
            if let Some(index) = imported_one(&scripts) {
                let id = (project.units.len() + index) as FileId;
                project.ids.entry(&real_paths[member]).or_insert(id);
            }
            for (index, script) in scripts.into_iter().enumerate() {
                project.units.push(Unit {
                    member,
                    index,
                    script,
                    targets: Box::default(),
                });
            }
        }
        let paths = project
            .units
            .iter()
            .map(|it| real_paths[it.member].as_os_str());
        let paths = Vec::from_iter(paths.map(OsStr::as_encoded_bytes));
        let mut targets = Vec::new();
        for units in project.units.chunks(UNITS_PER_CACHE) {
            targets.extend(self.map(units.iter(), |unit| project.targets_of(unit, &paths)));
            self.resolver.iter().for_each(Resolver::forget);
        }
        (project.units.iter_mut().zip(targets)).for_each(|(unit, targets)| unit.targets = targets);
        project
    }
}

impl<R: Reader> Project<'_, R> {
    /// `paths` are those of the units.
    fn targets_of(&self, unit: &Unit, paths: &[&[u8]]) -> Box<[(Import, Range<FileId>)]> {
        let importer = &self.paths[unit.member];
        let imports = BTreeSet::from_iter(unit.script.summary.iter().flat_map(|it| it.imports()));
        let targets = |import: &Import| match import.specifier.strip_suffix('*') {
            Some(start) => starting_with(paths, importer, start),
            None => only(self.find(importer, import)),
        };
        imports
            .into_iter()
            .map(|it| (it.clone(), targets(it)))
            .collect()
    }

    fn find(&self, importer: &Path, import: &Import) -> Option<FileId> {
        let kind = if import.is_require {
            ImportKind::Require
        } else {
            ImportKind::Import
        };
        let Resolved::File(path) =
            self.linker
                .resolver
                .as_ref()?
                .resolve(importer, &import.specifier, kind)
        else {
            return None;
        };
        self.ids.get(&*path).copied().or_else(|| {
            let (ids, all) = &mut *lock(&self.dependencies);
            Some(*ids.entry(path).or_insert_with_key(|path| {
                let (path, script) = (path.clone(), OnceLock::new());
                all.push(Arc::new(Dependency { path, script }));
                (self.units.len() + all.len() - 1) as FileId
            }))
        })
    }

    fn dependency(&self, file: FileId) -> Arc<Dependency> {
        lock(&self.dependencies).1[file as usize - self.units.len()].clone()
    }

    /// This is done now, since the file with the cause may be rewritten before the one with the site.
    fn locate_causes(&self, members: &[Member<'_>], all: &mut BTreeMap<usize, News>) {
        let mut by_file = BTreeMap::<FileId, Vec<(usize, Span)>>::new();
        for (&member, news) in &*all {
            let causes = news.findings.iter().flat_map(Findings::causes);
            causes.for_each(|(file, span)| by_file.entry(file).or_default().push((member, span)));
        }
        let here = real(Path::new("."));
        for (file, wanted) in by_file {
            let (path, offset) = match self.units.get(file as usize) {
                Some(unit) => (members[unit.member].path.to_owned(), unit.script.offset),
                None => {
                    let dependency = self.dependency(file);
                    let script = dependency.script.get().and_then(Option::as_ref);
                    (
                        relative(&here, &dependency.path),
                        script.map_or(0, |it| it.offset),
                    )
                }
            };
            let Some(text) = self.linker.reader.text(&path) else {
                continue;
            };
            let lines = Lines::new(&text);
            for (member, span) in wanted {
                let Range { start, end } = range_of(span);
                let (start, end) = (start + offset, end + offset);
                all.entry(member)
                    .or_default()
                    .causes
                    .entry((file, span))
                    .or_insert_with(|| {
                        Arc::new(Cause {
                            path: path.clone(),
                            range: lines.position(start)..lines.position(end),
                            excerpt: lines.excerpt(start..end),
                        })
                    });
            }
        }
    }
}

impl<R: Reader> Files for Project<'_, R> {
    fn resolve(&self, importer: FileId, import: &Import) -> Range<FileId> {
        let Some(unit) = self.units.get(importer as usize) else {
            return only(self.find(&self.dependency(importer).path, import));
        };
        let index = unit.targets.binary_search_by(|it| it.0.cmp(import));
        index.map_or(0..0, |it| unit.targets[it].1.clone())
    }

    fn summaries_given(&self, files: &[(FileId, &Findings)]) -> Vec<Option<Arc<Summary>>> {
        self.linker.map(files.iter(), |&(file, findings)| {
            let unit = &self.units[file as usize];
            let mut all = vec![Findings::default(); unit.index];
            all.push(findings.clone());
            let scripts = self.linker.reader.draft(&self.paths[unit.member], &all)?;
            scripts.into_iter().nth(unit.index)?.summary
        })
    }

    fn summary(&self, file: FileId) -> Option<Arc<Summary>> {
        if let Some(unit) = self.units.get(file as usize) {
            // A dependency imports a file of another group, which may be gone by now.
            let scripts = self
                .linker
                .reader
                .summarize(&self.paths[unit.member], false)?;
            return scripts.into_iter().nth(unit.index)?.summary;
        }
        let dependency = self.dependency(file);
        let read = || {
            let mut scripts = self.linker.reader.summarize(&dependency.path, true)?;
            imported_one(&scripts).map(|it| scripts.swap_remove(it))
        };
        dependency
            .script
            .get_or_init(read)
            .as_ref()?
            .summary
            .clone()
    }
}

/// Which of a file's scripts an import of it means.
fn imported_one(scripts: &[Script]) -> Option<usize> {
    let has_exports = |it: &Script| it.summary.as_ref().is_some_and(|it| it.has_exports());
    (!scripts.is_empty()).then(|| scripts.iter().position(has_exports).unwrap_or(0))
}

/// Asks the file system once for each folder. A walk follows no links to files.
fn real_paths(members: &[Member<'_>]) -> Vec<PathBuf> {
    let mut folders = FxHashMap::default();
    let each = members
        .iter()
        .map(|it| match (it.path.parent(), it.path.file_name()) {
            (Some(folder), Some(name)) => folders
                .entry(folder)
                .or_insert_with(|| real(folder))
                .join(name),
            _ => it.path.to_owned(),
        });
    each.collect()
}

/// Those of the sorted `paths` that begin with `start`, as seen from the folder of `importer`.
fn starting_with(paths: &[&[u8]], importer: &Path, start: &str) -> Range<FileId> {
    let (folder, name) = start.rsplit_once('/').unwrap_or((start, ""));
    let start = real(&importer.with_file_name(folder)).join(name);
    let start = start.as_os_str().as_encoded_bytes();
    let first = paths.partition_point(|it| *it < start);
    let count = paths[first..].partition_point(|it| it.starts_with(start));
    first as FileId..(first + count) as FileId
}

fn only(file: Option<FileId>) -> Range<FileId> {
    file.map_or(0..0, |it| it..it + 1)
}

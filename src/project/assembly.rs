//! Makes the [`Graph`] of a project, and shows it to the link.

use super::graph::{Graph, Jobs, Member, Reader, Unit, imported_one};
use super::layout::Layout;
use super::lookup::Finder;
use super::resolve::ImportKind;
use super::targets::Endings;
use crate::source::dialect::FileKind;
use arrowsmith_transforms::internal::{
    Certainty, DEPENDENCY_SIZE, Dependency, Index, Modules, Targets,
};
use arrowsmith_transforms::linking::FileId;
use rustc_hash::FxHashMap;
use std::sync::{Mutex, OnceLock};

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

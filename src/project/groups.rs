//! Splits the scripts of a project into groups that share no values, so that each is linked on its own.

use std::cmp::Reverse;

use arrowsmith_transforms::internal::{Certainty, GlobalUse};
use arrowsmith_transforms::linking::FileId;
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::Graph;

/// The groups in which a script that is rewritten has candidates. Scripts are joined by an import, by a
/// dependency that both import, and by a global that both may use.
pub(crate) fn groups(graph: &Graph<'_>) -> Vec<Vec<FileId>> {
    let count = graph.units.len();
    let mut sets = UnionFind::<FileId>::new(count);
    let (mut first_importers, mut ranges) = (FxHashMap::default(), FxHashSet::default());
    for (file, unit) in (0..).zip(&graph.units) {
        for range in unit.targets.iter().flatten().flat_map(|it| &it.files) {
            let is_dependency = range.start as usize >= count;
            sets.union(
                file,
                if is_dependency {
                    *first_importers.entry(range.start).or_insert(file)
                } else {
                    range.start
                },
            );
            if range.len() > 1 && ranges.insert(range) {
                range.clone().for_each(|it| _ = sets.union(file, it));
            }
        }
    }
    join_by_globals(graph, &mut sets);

    let mut groups = vec![Vec::new(); count];
    (0..count as FileId).for_each(|file| groups[sets.find_mut(file) as usize].push(file));
    let may_change = |&file: &FileId| {
        graph.members[graph.unit(file).member].is_rewritten
            && graph.index_of(file).is_some_and(|it| it.has_candidates())
    };
    // What a blind spot gives may be the constructor of another group.
    let has_classes = (0..count as FileId)
        .filter(may_change)
        .any(|it| graph.index_of(it).is_some_and(|it| it.has_classes()));
    let is_blind = |&file: &FileId| {
        (graph.unit(file).targets.iter().flatten()).any(|it| it.certainty == Certainty::Unseen)
    };
    groups.retain(|it| it.iter().any(may_change) || (has_classes && it.iter().any(is_blind)));
    let size = |group: &[FileId]| {
        group
            .iter()
            .filter_map(|&it| graph.index_of(it))
            .map(|it| it.size())
            .sum::<usize>()
    };
    groups.sort_by_cached_key(|it| Reverse(size(it)));
    groups
}

/// Joins the scripts under one root that name the same global. All that may use any are joined with all
/// that need one.
fn join_by_globals(graph: &Graph<'_>, sets: &mut UnionFind<FileId>) {
    let mut roots = FxHashMap::default();
    let scripts = (0..graph.units.len() as FileId).filter_map(|it| Some((it, graph.index_of(it)?)));
    let sharers = Vec::from_iter(
        scripts
            .filter(|(_, index)| !index.globals().is_empty())
            .map(|(file, index)| {
                let folder = graph.real_paths[graph.unit(file).member].parent();
                (
                    file,
                    index,
                    *roots.entry(folder).or_insert_with(|| graph.root_of(file)),
                )
            }),
    );
    // A file outside all packages may use the globals of any.
    let is_loose = roots.values().any(Option::is_none);
    let (mut users, mut first_open) = (FxHashMap::<_, Vec<_>>::default(), FxHashMap::default());
    for &(file, index, root) in &sharers {
        let (root, globals) = (root.filter(|_| !is_loose), index.globals());
        for (name, used) in &globals.names {
            users
                .entry((root, name.as_str()))
                .or_default()
                .push((file, *used));
        }
        if globals.is_open {
            sets.union(
                file,
                *first_open.entry((root, globals.is_script)).or_insert(file),
            );
        }
    }
    let any_use = GlobalUse {
        sets: true,
        reads: true,
        opens: true,
    };
    for &(file, index, root) in &sharers {
        let (root, globals) = (root.filter(|_| !is_loose), index.globals());
        let script = first_open
            .get(&(root, true))
            .filter(|_| globals.has_free_name || globals.is_script);
        let module = first_open
            .get(&(root, false))
            .filter(|_| globals.has_free_name);
        script
            .into_iter()
            .chain(module)
            .for_each(|&it| _ = sets.union(file, it));
        for name in globals.is_open.then(|| index.names()).into_iter().flatten() {
            users
                .entry((root, name))
                .and_modify(|it| it.push((file, any_use)));
        }
    }
    for all in users.values() {
        // A global that no file sets ties together only those that may fill and empty its value.
        let is_passed = all.iter().any(|(_, it)| it.sets) && all.iter().any(|(_, it)| it.reads);
        let mut sharing = all
            .iter()
            .filter(|(_, it)| is_passed || it.opens)
            .map(|&(file, _)| file);
        let first = sharing.next().unwrap_or_default();
        sharing.for_each(|it| _ = sets.union(first, it));
    }
}

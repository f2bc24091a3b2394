//! Splits the scripts of a run into groups that share no values, so that each is linked on its own.

use arrowsmith_transforms::linking::{FileId, Summary};
use rustc_hash::{FxHashMap, FxHashSet};

/// The groups in which some script has hopes. Scripts are joined by an import, by a global that one
/// sets and another uses, and by a dependency that both import: a file beyond the `summaries`.
pub(super) fn groups(
    summaries: &[Option<&Summary>],
    imports: impl Iterator<Item = impl Iterator<Item = FileId>>,
) -> Vec<Vec<FileId>> {
    let mut leaders = Leaders(Vec::from_iter(0..summaries.len() as FileId));
    let mut first_importers = FxHashMap::default();
    for (file, targets) in (0..).zip(imports) {
        for target in targets {
            let other = match (target as usize) < summaries.len() {
                true => target,
                false => *first_importers.entry(target).or_insert(file),
            };
            leaders.join(file, other);
        }
    }

    let each = (0..)
        .zip(summaries)
        .filter_map(|(file, it)| Some((file, (*it)?)));
    let globals = Vec::from_iter(each.flat_map(|(file, it)| {
        let extended = it.extended_globals().into_iter().map(|name| (name, true));
        let all = it.globals().chain(extended);
        all.map(move |(name, is_set)| (file, if name == "$" { "jQuery" } else { name }, is_set))
    }));
    let read = FxHashSet::from_iter(globals.iter().filter(|it| !it.2).map(|it| it.1));
    let setters = globals.iter().filter(|it| it.2 && read.contains(it.1));
    let setters = FxHashMap::from_iter(setters.map(|&(file, name, _)| (name, file)));
    for (file, name, _) in globals {
        setters
            .get(name)
            .inspect(|&&setter| leaders.join(file, setter));
    }

    let mut groups = vec![Vec::new(); summaries.len()];
    (0..summaries.len() as FileId).for_each(|file| groups[leaders.of(file) as usize].push(file));
    groups.retain(|group| {
        group
            .iter()
            .any(|&it| summaries[it as usize].is_some_and(Summary::has_hopes))
    });
    groups
}

/// For each file, another of its group. The one that names itself leads it.
struct Leaders(Vec<FileId>);

impl Leaders {
    fn of(&mut self, mut file: FileId) -> FileId {
        while self.0[file as usize] != file {
            self.0[file as usize] = self.0[self.0[file as usize] as usize];
            file = self.0[file as usize];
        }
        file
    }

    fn join(&mut self, first: FileId, second: FileId) {
        let (first, second) = (self.of(first), self.of(second));
        self.0[first.max(second) as usize] = first.min(second);
    }
}

//! What the link finds for the pass `classes`: all that other files do with each constructor, its
//! prototype and its instances, and what the parents are.
//!
//! A call of a parent does not count if its child becomes a class, which depends on what was found
//! for the child. So the files that have such children are asked again until nothing changes.

use rustc_hash::FxHashMap;
use swc_core::common::{BytePos, Span};

use super::class_uses::{Met, Solved, uses_met};
use super::{Files, Findings};
use crate::semantic::findings::{Answer, ForeignUse};
use crate::semantic::flow::offer::{ImportPath, Trait, UTIL_INHERITS};
use crate::semantic::flow::seen::Aspect;
use crate::semantic::flow::solver::Cell;

/// Each round settles one more generation.
const MOST_ROUNDS: usize = 32;

impl Solved<'_> {
    /// Adds to the findings of each member of the group.
    pub fn find_classes(&self, all: &mut [Findings], files: &impl Files) {
        let notes = |member: usize| &self.members[member].1.classes.notes;
        let concerned =
            Vec::from_iter((0..self.group_size).filter(|&it| !notes(it).constructors.is_empty()));
        if concerned.is_empty() {
            return;
        }
        let (met, is_on_cycle) = (uses_met(self), self.cycles(files));
        for &member in &concerned {
            all[member].classes.answers = self.answers(member);
            all[member].classes.is_on_cycle = is_on_cycle[member];
        }
        let mut withdrawn =
            Vec::from_iter((0..self.group_size).map(|it| notes(it).withdrawn.clone()));
        for round in 0..=MOST_ROUNDS {
            if round == MOST_ROUNDS {
                withdrawn.iter_mut().for_each(Vec::clear);
            }
            let mut changed = Vec::new();
            for &member in &concerned {
                let (sightings, children) = self.sightings(member, &met[member], &withdrawn);
                all[member].classes.children = children;
                let is_new = round == 0 || sightings != all[member].classes.sightings;
                all[member].classes.sightings = sightings;
                changed.extend((is_new && notes(member).has_foreign_parent).then_some(member));
            }
            let asked = Vec::from_iter(changed.iter().map(|&it| (self.members[it].0, &all[it])));
            if asked.is_empty() || round == MOST_ROUNDS {
                return;
            }
            for (member, summary) in changed.iter().zip(files.summaries_given(&asked)) {
                withdrawn[*member] =
                    summary.map_or(Vec::new(), |it| it.classes.notes.withdrawn.clone());
            }
        }
    }

    /// Of the uses in other files, the first of each kind that is not withdrawn is enough.
    fn sightings(
        &self,
        member: usize,
        met: &[(BytePos, Aspect, Met<'_>)],
        withdrawn: &[Vec<Span>],
    ) -> (Vec<ForeignUse>, Vec<super::FileId>) {
        let mut children = std::collections::BTreeSet::new();
        let is_withdrawn = |other: usize, cause: Span| {
            let ranges = withdrawn.get(other).map_or(&[][..], Vec::as_slice);
            ranges[..ranges.partition_point(|it| it.lo <= cause.lo)]
                .last()
                .is_some_and(|it| cause.lo < it.hi)
        };
        let (mut own, mut firsts) = (Vec::new(), FxHashMap::default());
        for &(function, aspect, (other, seen, cause)) in met {
            if other == member {
                own.push(((function, aspect, seen), (other, cause)));
            } else if !is_withdrawn(other, cause) {
                let first = firsts
                    .entry((function, aspect, seen))
                    .or_insert((other, cause));
                *first = (other, cause).min(*first);
            } else {
                let (file, summary, _) = self.members[other];
                let mut harmless = summary.classes.notes.harmless.iter();
                let matters = summary.has_classes() && !harmless.any(|it| it.contains(cause));
                children.extend(matters.then_some(file));
            }
        }
        let sightings =
            own.into_iter()
                .chain(firsts)
                .map(|((function, aspect, seen), (other, cause))| ForeignUse {
                    function,
                    aspect,
                    file: (other != member).then(|| self.members[other].0),
                    seen: seen.clone(),
                    cause,
                });
        let mut sightings = Vec::from_iter(sightings);
        sightings.sort_unstable();
        sightings.dedup();
        (sightings, Vec::from_iter(children))
    }

    fn answers(&self, member: usize) -> Vec<(ImportPath, Answer)> {
        let (_, summary, first) = self.members[member];
        let trait_of = |&(member, start): &(usize, Option<BytePos>)| {
            let traits = &self.members[member].1.classes.notes.traits;
            let index = start.and_then(|start| traits.binary_search_by_key(&start, |it| it.0).ok());
            index.map_or(Trait::Plain, |it| traits[it].1)
        };
        let answer = |node| {
            let (mut traits, mut is_unread) = (Vec::new(), false);
            for object in self.solver.members(Cell(first + node)) {
                traits.extend(
                    self.functions
                        .get(&object)
                        .into_iter()
                        .flatten()
                        .map(trait_of),
                );
                traits.extend((object == self.inherits).then_some(Trait::Inherits(UTIL_INHERITS)));
                is_unread |= self.placeholders.contains(&object);
            }
            if traits.is_empty() && is_unread {
                Answer::Unreadable
            } else {
                Answer::Functions(traits)
            }
        };
        let asked = summary.classes.notes.asked.iter().cloned();
        asked
            .zip(summary.classes.answers.iter().map(answer))
            .collect()
    }

    /// For each member of the group, whether it lies on a cycle of imports, or between two.
    fn cycles(&self, files: &impl Files) -> Vec<bool> {
        let group = &self.members[..self.group_size];
        let places =
            FxHashMap::from_iter(group.iter().enumerate().map(|(index, it)| (it.0, index)));
        let mut imports = Vec::new();
        for (from, (file, summary, _)) in group.iter().enumerate() {
            let targets = summary
                .imports
                .iter()
                .flat_map(|it| files.resolve(*file, it));
            let targets = targets.filter_map(|it| places.get(&it));
            imports.extend(targets.map(|&to| (from, to)));
        }
        let reversed = Vec::from_iter(imports.iter().map(|&(from, to)| (to, from)));
        let [follows, leads] = [imports, reversed].map(|it| comes_after_cycle(group.len(), it));
        follows
            .into_iter()
            .zip(leads)
            .map(|it| it.0 && it.1)
            .collect()
    }
}

/// Takes away each node that no edge leads to, until there is none, and says which are left.
fn comes_after_cycle(count: usize, mut edges: Vec<(usize, usize)>) -> Vec<bool> {
    edges.sort_unstable();
    let mut incoming = vec![0; count];
    edges.iter().for_each(|it| incoming[it.1] += 1);
    let mut free = Vec::from_iter((0..count).filter(|&it| incoming[it] == 0));
    while let Some(node) = free.pop() {
        let own = edges[edges.partition_point(|it| it.0 < node)..]
            .iter()
            .take_while(|it| it.0 == node);
        for &(_, to) in own {
            incoming[to] -= 1;
            free.extend((incoming[to] == 0).then_some(to));
        }
    }
    incoming.into_iter().map(|it| it > 0).collect()
}

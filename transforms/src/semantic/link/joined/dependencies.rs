//! Decides which files outside the group the link has to read.

use rustc_hash::FxHashSet;

use super::Joined;
use crate::semantic::flow::keys::Key;
use crate::semantic::flow::solver::{Cell, Object};
use crate::semantic::link::{FileId, Files};

/// How many files outside the group are read for it. docs/assumptions.md states this.
const MOST_DEPENDENCIES: usize = 300;
/// How deep in an argument a function may lie for a dependency to be read on its account.
const HANDED_DEPTH: u32 = 5;

impl Joined {
    /// Returns whether there were any.
    pub(super) fn read_needed_dependencies(&mut self, files: &impl Files) -> bool {
        let count = self.members.len();
        let group = self
            .members
            .iter()
            .zip(&self.first_cells)
            .take(self.group_size);
        let answers = group.flat_map(|((_, summary), first)| {
            summary
                .classes
                .answers
                .iter()
                .map(move |it| Cell(first + it))
        });
        let parents = FxHashSet::from_iter(answers.flat_map(|it| self.solver.members(it)));
        let is_needed = |file: &FileId| {
            self.modules[file]
                .unread
                .is_some_and(|it| parents.contains(&it) || self.is_handed_a_hope(it))
        };
        let (needed, others) = self
            .unread
            .iter()
            .partition::<Vec<_>, _>(|it| is_needed(it));
        self.unread = others;
        for file in needed {
            let has_room = self.members.len() - self.group_size < MOST_DEPENDENCIES;
            if let Some(summary) = has_room.then(|| files.summary(file)).flatten() {
                self.modules.entry(file).and_modify(|it| it.unread = None);
                self.add(file, summary, files);
            }
        }
        self.members.len() > count && !self.is_exhausted()
    }

    fn is_handed_a_hope(&self, placeholder: Object) -> bool {
        let (mut seen, mut level) = (FxHashSet::default(), vec![placeholder]);
        for depth in 0..=HANDED_DEPTH {
            // Arguments and subclasses go into the dependency, but not into what is handed to it.
            let is_handed = |key: Key| depth == 0 || !(key.is_input() || key == Key::HEIR);
            let cells = level
                .iter()
                .flat_map(|&it| self.solver.writes(it))
                .filter(|it| is_handed(it.0));
            let members = cells.flat_map(|it| self.solver.members(it.1));
            level = members
                .filter(|it| !self.placeholders.contains(it) && seen.insert(*it))
                .collect();
            if level
                .iter()
                .any(|it| self.is_hoped_for.get(it) == Some(&true))
            {
                return true;
            }
        }
        false
    }
}

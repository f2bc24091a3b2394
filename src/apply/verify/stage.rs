//! Puts any selection of a plan's groups on disk, and notices when someone else edits their files.

use std::path::PathBuf;

use super::search::{Choices, Selection};
use crate::apply::edit::Version;
use crate::apply::plan::{Group, Plan};
use crate::files::read::read;
use crate::files::write;

pub(super) struct Stage<'a> {
    plan: &'a mut Plan,
    /// The files that were edited while they held the new code. Any other edit is an error.
    pub edited: Vec<PathBuf>,
    has_seen_an_edit: bool,
}

impl<'a> Stage<'a> {
    pub fn new(plan: &'a mut Plan) -> Self {
        Self {
            plan,
            edited: Vec::new(),
            has_seen_an_edit: false,
        }
    }

    /// The groups that can be both written and put back.
    pub fn choices(&self) -> Choices {
        let groups = &self.plan.groups;
        let mut must_stay_new = Vec::from_iter(groups.iter().map(is_stuck_new));
        for (number, group) in groups.iter().enumerate().rev() {
            if must_stay_new[number] {
                (group.children.iter()).for_each(|&it| must_stay_new[it] = true);
            }
        }
        let mut choices = Choices::new();
        for (number, group) in groups.iter().enumerate() {
            let children = group.children.iter().filter(|&&it| !must_stay_new[it]);
            let children = Vec::from_iter(children.copied());
            if !must_stay_new[number]
                && !group.is_stuck
                && group.missing_child.is_none()
                && children.iter().all(|it| choices.contains_key(it))
            {
                choices.insert(number, children);
            }
        }
        choices
    }

    /// Puts back the other groups, parents first, and then writes the selected ones, children first.
    pub fn show(&mut self, selection: &Selection) {
        let count = self.plan.groups.len();
        let mut has_new_parent = vec![false; count];
        for number in (0..count).rev() {
            let group = &self.plan.groups[number];
            let stays = group.is_stuck || has_new_parent[number] || selection.contains(&number);
            if group.version == Version::New && !stays {
                self.plan.switch(number, Version::Old);
            }
            let group = &self.plan.groups[number];
            if group.version == Version::New {
                (group.children.iter()).for_each(|&it| has_new_parent[it] = true);
            }
        }
        for &number in selection {
            if self.plan.is_ready(number) {
                self.plan.switch(number, Version::New);
            }
        }
    }

    /// Gives up each group in which a file is not as it was left.
    pub fn notice_edits(&mut self) {
        let Plan {
            edits,
            groups,
            errors,
        } = &mut *self.plan;
        for group in groups.iter_mut().filter(|it| !it.is_stuck) {
            for &number in &group.edits {
                let edit = &edits[number];
                let found = read(&edit.path).map(|it| it.bytes).ok();
                if found.as_deref() == Some(edit.bytes(group.version)) {
                    continue;
                }
                (group.is_stuck, self.has_seen_an_edit) = (true, true);
                // As after `git checkout`: its parents must go back too.
                if group.edits.len() == 1 && found.as_deref() == Some(edit.bytes(Version::Old)) {
                    group.version = Version::Old;
                }
                match group.version {
                    Version::New => self.edited.push(edit.path.clone()),
                    Version::Old => _ = errors.insert(number, write::conflict(&edit.path)),
                }
            }
        }
    }

    /// Whether the empty selection is still the code of the first run.
    pub fn is_pristine(&self) -> bool {
        !self.has_seen_an_edit && !self.has_stuck_changes()
    }

    pub fn has_stuck_changes(&self) -> bool {
        self.plan.groups.iter().any(is_stuck_new)
    }

    pub fn stuck_groups(&self) -> usize {
        self.plan.groups.iter().filter(|it| it.is_stuck).count()
    }

    /// How many files hold the new code, and how many there are.
    pub fn changed_files(&self) -> (usize, usize) {
        let new = (self.plan.groups.iter()).filter(|it| it.version == Version::New);
        (new.map(|it| it.edits.len()).sum(), self.plan.edits.len())
    }

    pub fn paths_of(&self, groups: &Selection) -> Vec<PathBuf> {
        let edits = groups.iter().flat_map(|&it| &self.plan.groups[it].edits);
        edits.map(|&it| self.plan.edits[it].path.clone()).collect()
    }
}

fn is_stuck_new(group: &Group) -> bool {
    group.is_stuck && group.version == Version::New
}

//! The edits that wait, in an order in which the project works after each write.
//!
//! Files that wait for each other, the strongly connected components of "waits for", form a group,
//! which changes wholly or not at all. Groups are numbered so that children come before their parents.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use petgraph::algo::tarjan_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};

use super::edit::{Edit, Version};
use super::interrupt::Writing;
use crate::error::Error;
use crate::guard::on_working_stack;

/// What became of a file that did not fail.
pub(crate) enum Fate {
    /// Its changes, if it has any, are made.
    Done,
    /// It was declined, or put back.
    Left,
    /// It stays because this other file does.
    HeldBack(PathBuf),
}

pub(crate) struct Plan {
    pub(super) edits: Vec<Edit>,
    pub(super) groups: Vec<Group>,
    /// By edit.
    pub(super) errors: BTreeMap<usize, Error>,
}

pub(super) struct Group {
    pub edits: Vec<usize>,
    /// The groups that it waits for.
    pub children: Vec<usize>,
    /// A file that it waits for, and that does not change at all.
    pub missing_child: Option<PathBuf>,
    pub version: Version,
    /// A write has failed, or someone else has edited a file, so it is not written again.
    pub is_stuck: bool,
}

impl Plan {
    /// `changed` are the files that have been written without waiting.
    pub(super) fn new(edits: Vec<Edit>, changed: &FxHashSet<PathBuf>) -> Self {
        let places = FxHashMap::from_iter(edits.iter().enumerate().map(|(n, it)| (&it.path, n)));
        let mut graph = DiGraph::<(), ()>::new();
        let nodes = Vec::from_iter(edits.iter().map(|_| graph.add_node(())));
        let mut first_names = FxHashMap::default();
        for (edit, &node) in edits.iter().zip(&nodes) {
            let children = edit.waits_for.iter().filter_map(|it| places.get(it));
            graph.extend_with_edges(children.map(|&child| (node, nodes[child])));
            if let Some(inode) = edit.inode {
                let first = *first_names.entry(inode).or_insert(node);
                graph.extend_with_edges([(first, node), (node, first)]);
            }
        }

        let (mut groups, mut group_of) = (Vec::new(), vec![0; edits.len()]);
        for (number, mut members) in on_working_stack(|| tarjan_scc(&graph))
            .into_iter()
            .enumerate()
        {
            members.sort_unstable();
            members.iter().for_each(|it| group_of[it.index()] = number);
            let children = members.iter().flat_map(|&it| graph.neighbors(it));
            let mut children = Vec::from_iter(children.map(|it| group_of[it.index()]));
            children.retain(|&it| it != number);
            children.sort_unstable();
            children.dedup();
            let mut awaited = members.iter().flat_map(|it| &edits[it.index()].waits_for);
            let missing = awaited.find(|it| !places.contains_key(it) && !changed.contains(*it));
            groups.push(Group {
                missing_child: missing.cloned(),
                edits: members.into_iter().map(NodeIndex::index).collect(),
                children,
                version: Version::Old,
                is_stuck: false,
            });
        }
        Self {
            edits,
            groups,
            errors: BTreeMap::new(),
        }
    }

    pub fn write_all(&mut self) {
        self.write_chosen(|_| true);
    }

    /// Offers `choose` each group whose children are written, as its edits and their paths.
    pub fn write_chosen(&mut self, mut choose: impl FnMut(&[(usize, &Path)]) -> bool) {
        for group in 0..self.groups.len() {
            let edits = self.groups[group].edits.iter();
            let offer = Vec::from_iter(edits.map(|&it| (it, &*self.edits[it].path)));
            if self.is_ready(group) && choose(&offer) {
                self.switch(group, Version::New);
            }
        }
    }

    pub(super) fn is_ready(&self, group: usize) -> bool {
        let Group {
            version, is_stuck, ..
        } = self.groups[group];
        version == Version::Old && !is_stuck && self.child_that_stays(group).is_none()
    }

    /// Writes all files of `group` or, if one fails, none.
    pub(super) fn switch(&mut self, group: usize, version: Version) {
        let (group, writing) = (&mut self.groups[group], Writing::begin());
        for (count, &edit) in group.edits.iter().enumerate() {
            let Err(error) = self.edits[edit].switch_to(version, &writing) else {
                continue;
            };
            self.errors.insert(edit, error);
            for &done in group.edits[..count].iter().rev() {
                let undone = self.edits[done].switch_to(group.version, &writing);
                self.errors.extend(undone.err().map(|error| (done, error)));
            }
            group.is_stuck = true;
            return;
        }
        group.version = version;
    }

    fn child_that_stays(&self, group: usize) -> Option<&Path> {
        let group = &self.groups[group];
        let mut children = group.children.iter().map(|&it| &self.groups[it]);
        let child = children.find(|it| it.version == Version::Old);
        (group.missing_child.as_deref()).or(child.map(|it| &*self.edits[it.edits[0]].path))
    }

    /// One for each edit.
    pub(super) fn into_fates(mut self) -> Vec<Result<Fate, Error>> {
        let mut fates = Vec::from_iter(self.edits.iter().map(|_| Ok(Fate::Done)));
        for (number, group) in self.groups.iter().enumerate() {
            if group.version == Version::New {
                continue;
            }
            let failed = group.edits.iter().find(|it| self.errors.contains_key(it));
            let failed = failed.map(|&it| &*self.edits[it].path);
            let obstacle = self.child_that_stays(number).or(failed);
            for &edit in &group.edits {
                fates[edit] = Ok(obstacle.map_or(Fate::Left, |it| Fate::HeldBack(it.to_owned())));
            }
        }
        for (edit, error) in std::mem::take(&mut self.errors) {
            fates[edit] = Err(error);
        }
        fates
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;
    use crate::apply::edit::Target;
    use crate::files::read::read;

    /// Each file is a letter, followed by those that it waits for.
    fn plan(folder: &Path, files: &[&str]) -> Plan {
        let edits = files.iter().map(|names| {
            let mut paths = names.chars().map(|it| folder.join(it.to_string()));
            let path = paths.next().unwrap();
            fs::write(&path, "old").unwrap();
            let (old, children) = (read(&path).unwrap(), paths.collect());
            Edit::new(path, children, Target::InPlace, &old, b"new".to_vec())
        });
        Plan::new(edits.collect(), &FxHashSet::default())
    }

    #[test]
    fn children_come_first_and_a_cycle_is_offered_as_one() {
        let (folder, mut offers) = (tempfile::tempdir().unwrap(), Vec::new());
        let mut plan = plan(folder.path(), &["ab", "bc", "cbd", "d", "e", "fz", "gf"]);
        plan.write_chosen(|files| {
            offers.push(Vec::from_iter(files.iter().map(|it| it.0)));
            true
        });
        assert_eq!(offers, [vec![3], vec![1, 2], vec![0], vec![4]]);
    }

    #[test]
    fn a_cycle_that_fails_half_way_is_put_back() {
        let folder = tempfile::tempdir().unwrap();
        let mut plan = plan(folder.path(), &["ab", "ba"]);
        fs::write(folder.path().join("b"), "theirs").unwrap();
        plan.write_all();
        let texts = ["a", "b"].map(|it| fs::read_to_string(folder.path().join(it)).unwrap());
        assert_eq!(texts, ["old", "theirs"]);
        let fates = plan.into_fates();
        assert!(matches!(&fates[..], [Ok(Fate::HeldBack(b)), Err(_)] if b.ends_with("b")));
    }
}

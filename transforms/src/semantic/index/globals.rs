//! What a file shares with others through the global object, which says with whom it must be linked.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use swc_core::atoms::Atom;

use super::pruning::leading_to;
use super::{Access, Constraint, GLOBAL, Property, REGISTRY};
use crate::known;
use crate::known::names::{GLOBAL_OBJECTS, GLOBALS_OF_LIBRARIES, is_global_of_engine};
use crate::semantic::points_to::{Key, Names, Node};

/// The globals that a file uses, and the names that it gives to or takes from AngularJS and AMD.
#[derive(Default)]
pub struct Globals {
    /// Those that it writes out, as in `Shop` or `window.Shop`.
    pub names: Vec<(Atom, GlobalUse)>,
    /// It reads one as a variable that no known library sets, and so needs another file to.
    pub has_free_name: bool,
    /// It has the global object itself as a value, and so may use any.
    pub is_open: bool,
    /// It is no module, so that other scripts' variables are properties of that object.
    pub is_script: bool,
}

/// What a file does with one global.
#[derive(Clone, Copy, Default)]
pub struct GlobalUse {
    /// It gives it a value.
    pub sets: bool,
    /// It takes its value.
    pub reads: bool,
    /// It may put something into that value, or take something out, as `Shop.items` does.
    pub opens: bool,
}

impl Globals {
    pub(super) fn of(constraints: &[Constraint], node_count: u32, names: &Names) -> Self {
        let mut globals = Self::default();
        let (mut reads, mut sets) = (Vec::<(Key, Node)>::new(), Vec::new());
        let (mut free, mut declared) = (Vec::new(), FxHashSet::default());
        let mut aliases = vec![GLOBAL, REGISTRY];
        for constraint in constraints {
            let is_global = |node: &Node| aliases.binary_search(node).is_ok();
            match *constraint {
                Constraint::Load { objects, key, into }
                | Constraint::LoadData { objects, key, into }
                    if is_global(&objects) =>
                {
                    if GLOBAL_OBJECTS.contains(names.name(key)) {
                        aliases.insert(aliases.partition_point(|&it| it < into), into);
                    } else if !is_global_of_engine(names.name(key)) {
                        free.extend(
                            (objects == GLOBAL && !known::is_stateless_global(names.name(key)))
                                .then_some(key),
                        );
                        globals.is_open |= !key.is_name();
                        reads.push((key, into));
                    }
                }
                Constraint::Store {
                    objects,
                    key,
                    value,
                } => {
                    sets.extend(is_global(&objects).then_some(key));
                    declared.extend((objects == GLOBAL).then_some(key));
                    globals.is_open |= is_global(&value) || (is_global(&objects) && !key.is_name());
                }
                Constraint::Access {
                    objects,
                    property,
                    access,
                    ..
                } => {
                    match (property, access) {
                        _ if !is_global(&objects) => {}
                        (Property::Exact(key), Access::Read(into)) => reads.push((key, into)),
                        (_, Access::Test) => {}
                        (Property::Exact(key), _) => sets.push(key),
                        _ => globals.is_open = true,
                    }
                    globals.is_open |= matches!(access, Access::Write(Some(it)) | Access::Copy(it) if is_global(&it));
                }
                Constraint::Copy { from, .. } | Constraint::CopyData { from, .. } => {
                    globals.is_open |= is_global(&from)
                }
                Constraint::Call(ref call) => {
                    globals.is_open |= call
                        .arguments
                        .iter()
                        .filter_map(|it| it.value)
                        .any(|it| is_global(&it))
                }
                _ => {}
            }
        }
        globals.has_free_name = free
            .iter()
            .any(|it| !declared.contains(it) && !GLOBALS_OF_LIBRARIES.contains(names.name(*it)));
        let mut uses = BTreeMap::<_, GlobalUse>::new();
        sets.into_iter()
            .for_each(|key| uses.entry(key).or_default().sets = true);
        let opened = if reads.is_empty() {
            Vec::new()
        } else {
            opened_nodes(constraints, node_count)
        };
        for (key, node) in reads {
            let used = uses.entry(key).or_default();
            used.reads = true;
            used.opens |= opened[node.index()] && !known::is_stateless_global(names.name(key));
        }
        let is_own = |it: &&Atom| !is_global_of_engine(it) && !known::is_method_of_language(it);
        let named = uses
            .into_iter()
            .filter_map(|(key, used)| Some((names.atom(key).filter(is_own)?, used)));
        globals.names = Vec::from_iter(named.map(|(name, used)| {
            (
                if name == "$" {
                    "jQuery".into()
                } else {
                    name.clone()
                },
                used,
            )
        }));
        globals
    }

    /// Whether there is nothing that another file could set or read.
    pub fn is_empty(&self) -> bool {
        self.names.is_empty() && !self.is_open
    }
}

/// By node: whether its value, or a copy of it, is more than looked at.
fn opened_nodes(constraints: &[Constraint], node_count: u32) -> Vec<bool> {
    let (mut opened, mut copies) = (Vec::new(), Vec::new());
    for constraint in constraints {
        match *constraint {
            Constraint::Copy { from, into } | Constraint::CopyData { from, into } => {
                copies.push((from, into))
            }
            Constraint::Use(..) => {}
            _ => constraint.add_operands(&mut opened),
        }
    }
    leading_to(opened, &copies, node_count)
}

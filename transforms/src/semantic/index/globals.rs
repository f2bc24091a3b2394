//! What a file shares with others through the global object, which says with whom it must be linked.

use rustc_hash::FxHashSet;
use swc_core::atoms::Atom;

use super::{Access, Constraint, GLOBAL, Property, REGISTRY};
use crate::known;
use crate::known::names::{GLOBAL_OBJECTS, GLOBALS_OF_LIBRARIES, is_global_of_engine};
use crate::semantic::points_to::{Key, Names, Node};

/// The globals that a file uses, and the names that it gives to or takes from AngularJS and AMD.
#[derive(Default)]
pub struct Globals {
    /// Those that it writes out, as in `Shop` or `window.Shop`.
    pub names: Vec<Atom>,
    /// It reads one as a variable that no known library sets, and so needs another file to.
    pub has_free_name: bool,
    /// It has the global object itself as a value, and so may use any.
    pub is_open: bool,
    /// It is no module, so that other scripts' variables are properties of that object.
    pub is_script: bool,
}

impl Globals {
    pub(super) fn of(constraints: &[Constraint], names: &Names) -> Self {
        let (mut globals, mut keys) = (Self::default(), Vec::<Key>::new());
        let (mut free, mut declared) = (Vec::new(), FxHashSet::default());
        let mut aliases = FxHashSet::from_iter([GLOBAL, REGISTRY]);
        for constraint in constraints {
            let is_global = |node: &Node| aliases.contains(node);
            match *constraint {
                Constraint::Load { objects, key, into }
                | Constraint::LoadData { objects, key, into }
                    if is_global(&objects) =>
                {
                    if GLOBAL_OBJECTS.contains(names.name(key)) {
                        aliases.insert(into);
                    } else if !is_global_of_engine(names.name(key)) {
                        free.extend((objects == GLOBAL).then_some(key));
                        globals.is_open |= !key.is_name();
                        keys.push(key);
                    }
                }
                Constraint::Store {
                    objects,
                    key,
                    value,
                } => {
                    keys.extend(is_global(&objects).then_some(key));
                    declared.extend((objects == GLOBAL).then_some(key));
                    globals.is_open |= is_global(&value) || (is_global(&objects) && !key.is_name());
                }
                Constraint::Access {
                    objects,
                    property,
                    access,
                    ..
                } => {
                    match property {
                        Property::Exact(key) => keys.extend(is_global(&objects).then_some(key)),
                        _ => globals.is_open |= is_global(&objects),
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
                        .any(|it| is_global(&it));
                }
                _ => {}
            }
        }
        globals.has_free_name = free
            .iter()
            .any(|it| !declared.contains(it) && !GLOBALS_OF_LIBRARIES.contains(names.name(*it)));
        keys.sort_unstable();
        keys.dedup();
        let is_own = |it: &&Atom| !is_global_of_engine(it) && !known::is_method_of_language(it);
        globals.names = keys
            .into_iter()
            .filter_map(|it| names.atom(it))
            .filter(is_own)
            .map(|it| {
                if it == "$" {
                    "jQuery".into()
                } else {
                    it.clone()
                }
            })
            .collect();
        globals
    }

    /// Whether there is nothing that another file could set or read.
    pub fn is_empty(&self) -> bool {
        self.names.is_empty() && !self.is_open
    }
}

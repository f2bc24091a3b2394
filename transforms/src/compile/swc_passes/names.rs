//! Names for the variables that SWC's passes add.
//!
//! Each is like `_step2`, and is used for one variable in the whole file. So it needs no scope
//! analysis, and is never one of tsc's `_a`, `_this` or `x_1`.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use swc_core::atoms::Atom;

/// The names in a file that look like ours.
#[derive(Default)]
pub(super) struct Taken(FxHashSet<Atom>);

impl Taken {
    #[inline]
    pub fn note(&mut self, name: &Atom) {
        if name.starts_with('_') {
            self.0.insert(name.clone());
        }
    }
}

pub(super) struct Names<'a> {
    pub taken: Taken,
    last_numbers: FxHashMap<String, usize>,
    /// The text, if its top-level variables are globals.
    script: Option<&'a str>,
    fingerprint: Option<u64>,
}

impl<'a> Names<'a> {
    pub fn new(taken: Taken, script: Option<&'a str>) -> Self {
        Self {
            taken,
            last_numbers: FxHashMap::default(),
            script,
            fingerprint: None,
        }
    }

    /// A new name that is like `hint`.
    pub fn fresh(&mut self, hint: &str) -> Atom {
        let stem = hint.trim_matches(|it: char| it == '_' || it.is_ascii_digit());
        let stem = if stem.is_empty() { "tmp" } else { stem };
        let number = self.last_numbers.entry(stem.to_owned()).or_default();
        loop {
            *number += 1;
            let name = Atom::from(format!("_{stem}{number}"));
            if self.taken.0.insert(name.clone()) {
                return name;
            }
        }
    }

    /// A new name for a top-level variable that must last: the next script must not overwrite it.
    pub fn lasting(&mut self, hint: &str) -> Atom {
        let name = self.fresh(hint);
        let Some(text) = self.script else {
            return name;
        };
        let fingerprint = self
            .fingerprint
            .get_or_insert_with(|| FxBuildHasher.hash_one(text));
        format!("{name}_{:08x}", *fingerprint as u32).into()
    }
}

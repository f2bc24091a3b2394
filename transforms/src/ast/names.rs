//! New names, chosen as tsc does: unlike any name in the file, so that no scope can hide one.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::ecma::ast::Ident;
use swc_core::ecma::visit::Visit;

#[derive(Default)]
pub(crate) struct NamePool {
    /// The names that were handed out, and those of the file that look like them.
    pub taken: FxHashSet<Atom>,
    last_numbers: FxHashMap<String, u32>,
    file_wide: FxHashMap<&'static str, Atom>,
}

impl NamePool {
    /// Notes a name of the source, so that no new name is the same.
    #[inline]
    pub fn note(&mut self, name: &Atom) {
        if matches!(name.as_bytes(), [b'_', ..] | [.., b'0'..=b'9']) {
            self.taken.insert(name.clone());
        }
    }

    /// `_this` and its kin: one name for the whole file, numbered only if the file has it.
    pub fn file_wide(&mut self, base: &'static str) -> Atom {
        if !self.file_wide.contains_key(base) {
            let name = match self.taken.insert(base.into()) {
                true => base.into(),
                false => self.numbered(base),
            };
            self.file_wide.insert(base, name);
        }
        self.file_wide[base].clone()
    }

    /// `base_1`, or the next number that is free.
    pub fn numbered(&mut self, base: &str) -> Atom {
        self.next_number(format!("{}_", base.strip_suffix('_').unwrap_or(base)))
    }

    /// A name like `_step2`, for a variable of SWC's passes. It has none of tsc's forms.
    pub fn for_swc(&mut self, hint: &str) -> Atom {
        let stem = hint.trim_matches(|it: char| it == '_' || it.is_ascii_digit());
        self.next_number(format!("_{}", if stem.is_empty() { "tmp" } else { stem }))
    }

    /// The next of `_a` to `_z`, then `_0`, `_1`…, in a function that has `used` some of them.
    pub fn temporary(&self, used: &mut u32) -> Atom {
        loop {
            let name = Atom::from(match *used {
                letter @ 0..26 => format!("_{}", char::from(b'a' + letter as u8)),
                number => format!("_{}", number - 26),
            });
            *used += 1;
            // tsc keeps these two for loops.
            if name != "_i" && name != "_n" && !self.taken.contains(&name) {
                return name;
            }
        }
    }

    /// `_i`, unless the file has it.
    pub fn counter(&self) -> Option<Atom> {
        Some(Atom::from("_i")).filter(|name| !self.taken.contains(name))
    }

    fn next_number(&mut self, stem: String) -> Atom {
        let last = self.last_numbers.entry(stem.clone()).or_default();
        loop {
            *last += 1;
            let name = Atom::from(format!("{stem}{last}"));
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}

/// Notes the variables of a tree.
impl Visit for NamePool {
    fn visit_ident(&mut self, name: &Ident) {
        self.note(&name.sym);
    }
}

/// What sets the new globals of one script apart from those of the next.
pub(crate) fn fingerprint(text: &str) -> String {
    format!("{:08x}", FxBuildHasher.hash_one(text) as u32)
}

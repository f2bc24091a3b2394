//! Placeholders for the names that are chosen last.
//!
//! tsc numbers its temporaries in the order in which it prints them, and whether a block's `let`
//! needs a new name is known only after the block. So the lowerings write `#0`, `#1`…, which no
//! program can contain, and [`naming`](super::naming) replaces them at the end.

use rustc_hash::FxHashSet;
use swc_core::ecma::ast::Ident;
use swc_core::ecma::atoms::Atom;

use crate::ast::builders::ident;
use crate::lower::NameSupply;

#[derive(Default)]
pub(super) struct Names {
    pub placeholders: Vec<Placeholder>,
    /// The file's identifiers that look like generated ones.
    pub taken: FxHashSet<Atom>,
    file_wide: Vec<(&'static str, Atom)>,
}

pub(super) enum Placeholder {
    /// `_a`, `_b`…, which a nested function may use again.
    Temp,
    /// A temporary that nested functions read. It may stand for the name of a class.
    SharedTemp(Option<Atom>),
    /// `_i`, or else a temporary.
    Counter,
    /// `base_1`, `base_2`…, each once in the file.
    Numbered(Atom),
    Variable(Variable),
}

/// A variable of the source that may need a new name once it is a `var`.
#[derive(Default)]
pub(super) struct Variable {
    pub name: Atom,
    pub renamed: bool,
    /// Whether a declaration without a value must become `= void 0`.
    pub needs_reset: bool,
    /// Where a function made inside its scope refers to it.
    pub captured: LoopParts,
    pub written: LoopParts,
}

/// Parts of the `for` statement that declares a variable. For any other variable, all is `body`.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct LoopParts {
    pub init: bool,
    pub test_or_update: bool,
    pub body: bool,
}

impl LoopParts {
    pub fn any(self) -> bool {
        self != Self::default()
    }

    pub fn add(&mut self, other: Self) {
        self.init |= other.init;
        self.test_or_update |= other.test_or_update;
        self.body |= other.body;
    }
}

impl Names {
    pub fn add(&mut self, placeholder: Placeholder) -> Ident {
        self.placeholders.push(placeholder);
        ident(format!("#{}", self.placeholders.len() - 1))
    }

    pub fn temp(&mut self) -> Ident {
        self.add(Placeholder::Temp)
    }

    pub fn numbered(&mut self, base: &str) -> Ident {
        self.add(Placeholder::Numbered(base.into()))
    }

    pub fn shared_temp(&mut self) -> Ident {
        self.add(Placeholder::SharedTemp(None))
    }

    /// `_this` and its kin: one name for the whole file, numbered only if the file has it.
    pub fn file_wide(&mut self, base: &'static str) -> Atom {
        if let Some((_, name)) = self.file_wide.iter().find(|(known, _)| *known == base) {
            return name.clone();
        }
        let numbered = (1..).map(|number| Atom::from(format!("{base}_{number}")));
        let mut candidates = [Atom::from(base)].into_iter().chain(numbered);
        let name = candidates
            .find(|name| self.taken.insert(name.clone()))
            .unwrap_or_default();
        self.file_wide.push((base, name.clone()));
        name
    }

    /// Notes an identifier of the source, so that no generated name is the same.
    #[inline]
    pub fn note(&mut self, name: &Atom) {
        if matches!(name.as_bytes(), [b'_', ..] | [.., b'0'..=b'9']) {
            self.taken.insert(name.clone());
        }
    }

    pub fn get(&self, name: &Atom) -> Option<&Placeholder> {
        self.placeholders.get(index_of(name)?)
    }

    pub fn variable(&self, name: &Atom) -> Option<&Variable> {
        match self.get(name)? {
            Placeholder::Variable(variable) => Some(variable),
            _ => None,
        }
    }

    pub fn variable_mut(&mut self, name: &Atom) -> Option<&mut Variable> {
        match self.placeholders.get_mut(index_of(name)?)? {
            Placeholder::Variable(variable) => Some(variable),
            _ => None,
        }
    }

    /// What `name` was in the source.
    pub fn original(&self, name: &Atom) -> Atom {
        match self.get(name) {
            Some(
                Placeholder::Variable(Variable { name, .. }) | Placeholder::SharedTemp(Some(name)),
            ) => name.clone(),
            _ => name.clone(),
        }
    }
}

impl NameSupply for Names {
    fn file_wide(&mut self, base: &'static str) -> Atom {
        self.file_wide(base)
    }

    fn numbered(&mut self, base: &str) -> Atom {
        let base = self.original(&base.into());
        self.numbered(&base).sym
    }

    fn temporary(&mut self, _: &mut u32) -> Atom {
        self.temp().sym
    }

    fn loop_counter(&mut self, _: &mut u32) -> Atom {
        self.add(Placeholder::Counter).sym
    }
}

#[inline]
pub(super) fn index_of(placeholder: &str) -> Option<usize> {
    placeholder.strip_prefix('#')?.parse().ok()
}

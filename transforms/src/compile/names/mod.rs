//! Placeholders for the names that are chosen last.
//!
//! tsc numbers its temporaries in the order in which it prints them, and whether a block's `let`
//! needs a new name is known only after the block. So the lowerings write `#0`, `#1`…, which no
//! program can contain, and [`name_placeholders`] replaces them at the end.

mod choose;

use std::collections::BTreeSet;

use swc_core::ecma::ast::Ident;
use swc_core::ecma::atoms::Atom;

use crate::ast::builders::ident;
use crate::ast::names::NamePool;
use crate::lower::NameSupply;
pub(super) use choose::name_placeholders;

#[derive(Default)]
pub(crate) struct Names {
    pub placeholders: Vec<Placeholder>,
    pub pool: NamePool,
}

pub(crate) enum Placeholder {
    /// `_a`, `_b`…, which a nested function may use again.
    Temp,
    /// A temporary that nested functions read. It may stand for the name of a class.
    SharedTemp(Option<Atom>),
    /// `_i`, or else a temporary.
    Counter,
    /// `base_1`, `base_2`…, each once in the file.
    Numbered(Atom),
    Variable(Variable),
    /// Like `Numbered`, after the name that another placeholder gets.
    After(Atom),
    /// `object.name`, for an export of a namespace. Until then it is lowered as a variable, as in tsc.
    Property {
        object: Atom,
        name: Atom,
    },
}

/// A variable of the source that may need a new name once it is a `var`.
#[derive(Default)]
pub(crate) struct Variable {
    pub name: Atom,
    pub renamed: bool,
    /// Whether a declaration without a value must become `= void 0`.
    pub needs_reset: bool,
    /// Where a function made inside its scope refers to it.
    pub captured: BTreeSet<LoopPart>,
    pub written: BTreeSet<LoopPart>,
}

/// A part of the `for` statement that declares a variable. For any other variable, all is `Body`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LoopPart {
    Init,
    TestOrUpdate,
    Body,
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

    pub fn after(&mut self, other: &Ident) -> Ident {
        self.add(Placeholder::After(other.sym.clone()))
    }

    pub fn shared_temp(&mut self) -> Ident {
        self.add(Placeholder::SharedTemp(None))
    }

    /// Changes what the placeholder `name` will become.
    pub fn replace(&mut self, name: &Ident, placeholder: Placeholder) {
        if let Some(index) = index_of(&name.sym) {
            self.placeholders[index] = placeholder;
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
                Placeholder::Variable(Variable { name, .. })
                | Placeholder::SharedTemp(Some(name))
                | Placeholder::Property { name, .. },
            ) => name.clone(),
            _ => name.clone(),
        }
    }
}

impl NameSupply for Names {
    fn pool(&mut self) -> &mut NamePool {
        &mut self.pool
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
fn index_of(placeholder: &str) -> Option<usize> {
    placeholder.strip_prefix('#')?.parse().ok()
}

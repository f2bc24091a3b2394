//! What a [`Model`](super::model::Model) records beside its solver: calls, computed keys, and the edge of the file.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::Span;

use super::keys::Key;
use super::solver::{Cell, Object, Value};
use crate::semantic::facts::BindingId;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct CallId(pub(super) u32);

#[derive(Clone, Copy)]
pub(super) struct Argument {
    pub value: Value,
    /// What it is as a key.
    pub property: Property,
    /// It is a function literal.
    pub is_literal: bool,
}

impl From<Value> for Argument {
    fn from(value: Value) -> Self {
        Self {
            value,
            property: Property::Unknown,
            is_literal: false,
        }
    }
}

#[derive(Clone)]
pub(super) struct Call {
    pub callee: Cell,
    pub this: Value,
    /// The arguments whose positions are known.
    pub listed: Range<usize>,
    /// Those from the first spread on.
    pub rest: Value,
    pub result: Cell,
    pub is_new: bool,
    pub span: Span,
    /// The key of the method, if it is one.
    pub method: Option<Property>,
    /// The `name` of `a.name.call(…)`.
    pub borrowed: Option<Key>,
    /// The rows of hosts and libraries that match the callee as it is written.
    pub rows: Range<usize>,
    /// How many functions of the language passed it on.
    pub relays: u8,
    pub goes_outside: bool,
}

impl Call {
    pub fn name(&self) -> Option<Key> {
        match self.method? {
            Property::Exact(key) => Some(key),
            _ => None,
        }
    }

    /// The same call without its first arguments.
    pub fn skipping(mut self, count: usize) -> Self {
        self.listed.start = (self.listed.start + count).min(self.listed.end);
        self
    }
}

/// What is known of the key of a property.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Property {
    Exact(Key),
    /// `test ? "show" : "hide"`
    Either(Key, Key),
    /// It comes from `for…in`, so it is not `prototype`.
    Enumerated,
    /// It is whatever is ever assigned to this variable.
    Variable(BindingId),
    Unknown,
}

#[derive(Clone, Copy)]
pub(super) enum Access {
    Read(Cell),
    Write(Value),
    /// `object[key] = source[key]`
    Copy(Value),
    /// `key in object`
    Test,
}

/// What a computed key can be is known only once all of the file has been walked.
pub(super) struct KeyVariables {
    kinds: Vec<Option<Property>>,
    /// None once they are known.
    pub waiting: Option<Vec<(Value, Property, Access, Span)>>,
}

impl KeyVariables {
    pub fn new(count: usize) -> Self {
        Self {
            kinds: vec![None; count],
            waiting: Some(Vec::new()),
        }
    }

    pub fn assign(&mut self, variable: BindingId, value: Property) {
        let kind = &mut self.kinds[variable.0 as usize];
        *kind = Some(match (*kind, value) {
            (_, Property::Variable(_)) => Property::Unknown,
            (Some(before), _) if before != value => Property::Unknown,
            _ => value,
        });
    }

    /// What `property` is, as far as the walk has come.
    pub fn so_far(&self, property: Property) -> Property {
        match property {
            Property::Variable(it) => self.kinds[it.0 as usize].unwrap_or(Property::Unknown),
            other => other,
        }
    }
}

/// Why a cell holds an outside value, other than by a copy.
#[derive(Clone, Copy)]
pub(crate) enum Origin {
    /// With its index.
    Import(u32),
    /// It was made from text, as by `JSON.parse`, or thrown.
    Data,
    /// It is a property or a parameter of a published object.
    Field(Object, Key),
    /// It was read from the outside value in this cell.
    Member(Cell, Key),
    Result(CallId),
}

/// A module that a file loads.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Import {
    /// What the code calls it. If that is computed, `*` follows as much of its start as is known.
    pub specifier: Atom,
    /// Whether it is loaded with `require`, rather than `import`.
    pub is_require: bool,
}

pub(super) struct Outside {
    pub global: Object,
    /// The `module` of CommonJS, whose `exports` are also those of an ES module.
    pub module: Option<Object>,
    pub imports: Vec<Import>,
    /// All but `Origin::Member`, which the rules of the solver show.
    pub origins: Vec<(Cell, Origin)>,
    /// Where each published object first went out.
    pub published: FxHashMap<Object, Span>,
    /// Values that went to code of which not even a name is known.
    pub nameless: Vec<Cell>,
    /// The globals to which this file gives their first value.
    pub own_globals: FxHashSet<Key>,
    pub published_cells: FxHashSet<Cell>,
    pub import_cells: FxHashMap<Import, Value>,
}

impl Outside {
    pub fn new(global: Object) -> Self {
        Self {
            global,
            module: None,
            imports: Vec::new(),
            origins: Vec::new(),
            published: FxHashMap::default(),
            nameless: Vec::new(),
            own_globals: FxHashSet::default(),
            published_cells: FxHashSet::default(),
            import_cells: FxHashMap::default(),
        }
    }
}

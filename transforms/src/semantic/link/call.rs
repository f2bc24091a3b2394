//! One call, as the link holds it.

use super::member::{Place, ScopeId};
use crate::known::{Kind, Owner};
use crate::semantic::index::{Form, Property};
use crate::semantic::points_to::{Key, Names, Node, Value};
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct CallId(pub u32);

impl CallId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A call of a file, or one that a function of the language makes for it.
#[derive(Clone)]
pub(super) struct Call {
    pub callee: Node,
    pub this: Value,
    /// The arguments whose positions are known.
    pub listed: Range<u32>,
    /// Those from the first spread on.
    pub rest: Value,
    /// For `f.apply(this, arguments)`: those, by position, and last the others.
    pub forwarded: Range<u32>,
    pub result: Node,
    /// Nothing uses that.
    pub is_void: bool,
    pub form: Form,
    pub at: Place,
    pub scope: ScopeId,
    /// The key of the method, if it is one.
    pub method: Option<Property>,
    /// The `name` of `a.name.call(…)`.
    pub borrowed: Option<Key>,
    /// The rows of hosts and libraries that match the callee as it is written.
    pub rows: Range<u32>,
    /// How many functions of the language passed it on.
    pub relays: u8,
    /// How many helpers have a copy for it.
    pub applications: u8,
    /// It rests on a name: the callee that makes it was not read.
    pub is_guess: bool,
    /// It is what a `call`, `apply` or `bind` stands for.
    pub is_borrowed: bool,
    /// A row names its object too, as that of `Ext.apply` does.
    pub is_of_library: bool,
    /// A bound function makes it, when that is called.
    pub is_deferred: bool,
    pub has_run_rows: bool,
    /// It has a callee of the project, and an unknown one only by way of merged data.
    pub is_own: bool,
    /// It makes one argument inherit from another, and no more.
    pub is_link: bool,
    /// What a callee that is not read passes to the callbacks.
    pub given: Value,
}

impl Call {
    pub fn new(callee: Node, result: Node, scope: ScopeId, at: Place) -> Self {
        Self {
            callee,
            this: None,
            listed: 0..0,
            rest: None,
            forwarded: 0..0,
            result,
            is_void: false,
            form: Form::Call,
            at,
            scope,
            method: None,
            borrowed: None,
            rows: 0..0,
            relays: 0,
            applications: 0,
            is_guess: false,
            is_borrowed: false,
            is_of_library: false,
            is_deferred: false,
            has_run_rows: false,
            is_own: false,
            is_link: false,
            given: None,
        }
    }

    pub fn name(&self) -> Option<Key> {
        match self.method? {
            Property::Exact(key) => Some(key),
            _ => None,
        }
    }

    pub fn is_new(&self) -> bool {
        self.form == Form::New
    }

    /// Whether it is `f.call(…)` or its like, whose own call stands for it.
    pub fn is_relay(&self, names: &Names) -> bool {
        !self.is_of_library
            && self.name().is_some_and(|it| {
                names
                    .rows(it)
                    .iter()
                    .any(|it| it.owner == Owner::Method(Kind::Function) && it.operation.is_some())
            })
    }

    /// The same call without its first arguments.
    pub fn skipping(mut self, count: usize) -> Self {
        self.listed.start = (self.listed.start + count as u32).min(self.listed.end);
        self
    }
}

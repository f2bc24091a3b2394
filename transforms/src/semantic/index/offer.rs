//! The part of an index that is there for the pass `classes`.

use serde::{Deserialize, Serialize};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};

/// What the pass has to tell the link, and to ask of it.
#[derive(Clone, Debug, Default)]
pub(crate) struct ClassNotes {
    /// The constructors that may become classes, in order.
    pub constructors: Vec<BytePos>,
    /// The functions that are not what a parent or a callee is taken to be by default, in order.
    pub traits: Vec<(BytePos, Trait)>,
    /// The imported values of which it wants to know what they are, in order.
    pub asked: Vec<ImportPath>,
    /// The helpers for classes, whose doings are known.
    pub known_helpers: Vec<Span>,
    /// Those that work with any key, and are not even walked.
    pub skipped_helpers: Vec<Span>,
    /// Where each call of a known `inherits` ends, in order.
    pub links: Vec<(BytePos, Inheritance)>,
    /// Whether a constructor may inherit from one of another file.
    pub has_foreign_parent: bool,
}

/// `require("specifier").a.b`
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ImportPath {
    pub specifier: Atom,
    pub names: Vec<Atom>,
}

/// What a function is to a class in another file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trait {
    Plain,
    Empty,
    /// It only sets fields.
    Quiet,
    /// As a constructor, it may give another object than `this`.
    ReturnsOther,
    /// It makes its first argument inherit from its second.
    Inherits(Inheritance),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Inheritance {
    /// The child gets a new prototype object, and what was on the old one is lost.
    pub replaces_prototype: bool,
    /// An instance's `constructor` is the child.
    pub sets_constructor: bool,
    pub statics: Statics,
    /// The property of the child that points to the parent or its prototype.
    pub marker: Option<&'static str>,
}

/// What the child has of the parent's own properties.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Statics {
    #[default]
    Apart,
    Copied,
    Inherited,
}

/// Node's `util.inherits`. In a browser, it and the package `inherits` replace the prototype.
pub(crate) const UTIL_INHERITS: Inheritance = Inheritance {
    replaces_prototype: false,
    sets_constructor: true,
    statics: Statics::Apart,
    marker: Some("super_"),
};

impl ClassNotes {
    pub fn trait_of(&self, function: BytePos) -> Trait {
        let index = self.traits.binary_search_by_key(&function, |it| it.0);
        index.map_or(Trait::Plain, |it| self.traits[it].1)
    }

    pub fn link_at(&self, call: BytePos) -> Option<Inheritance> {
        let index = self.links.binary_search_by_key(&call, |it| it.0);
        index.ok().map(|it| self.links[it].1)
    }
}

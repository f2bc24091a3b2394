//! The part of a summary that is there for the pass `classes`.

use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};

use super::edges::Node;
use super::seen::Seen;

#[derive(Default)]
pub(crate) struct ClassOffer {
    pub uses: Vec<(Node, Seen, Span)>,
    /// What goes to a callee that the link may or may not find: the callee, and the value.
    pub handovers: Vec<(Option<Node>, Node, Span)>,
    /// Where the link leaves each of `notes.asked`.
    pub answers: Vec<Node>,
    pub notes: ClassNotes,
}

/// What the pass itself has to tell and to ask.
#[derive(Default)]
pub(crate) struct ClassNotes {
    /// The constructors that may become classes, in order.
    pub constructors: Vec<BytePos>,
    /// The functions that are not what a parent or a callee is taken to be by default, in order.
    pub traits: Vec<(BytePos, Trait)>,
    /// The imported values of which it wants to know what they are.
    pub asked: Vec<ImportPath>,
    /// The text that goes away with the old form of the classes, and with it the uses in it.
    pub withdrawn: Vec<Span>,
    /// The part of it that does no harm even if it stays.
    pub harmless: Vec<Span>,
    /// Whether that may concern other files.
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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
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

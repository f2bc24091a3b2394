//! What can be done with a value that a rewrite could change, and which uses each question minds.

use serde::{Deserialize, Serialize};
use swc_core::atoms::Atom;

use super::graph::Edge;
use crate::reason::{self, Reason};

/// `N` is the name of a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum Use<N = Atom> {
    /// `new it`, `extends it`, `x instanceof it` or `it.prototype`: an arrow throws.
    Constructed,
    /// Code that is not read may hand it back, to be constructed.
    PerhapsConstructed,
    /// Something else that fails, or does something else, with an arrow.
    Demanded(#[serde(with = "reason::by_number")] Reason),
    /// It is stored under a name that suggests as much.
    Named(#[serde(with = "reason::by_number")] Reason),
    /// With `true`, the code shows that it means a function. Nearly every value is looked at in passing.
    Looked(Glance, bool),
    Called(Way),
    /// It goes to code that is not read.
    Escapes,
    /// Anything may happen to it, and to all that it holds.
    Lost(#[serde(with = "reason::by_number")] Reason),
    /// `it instanceof x`, which hands it to a `Symbol.hasInstance`, if the file has one.
    Tested,
    /// Its keys are listed, the inherited ones too.
    ForIn,
    OwnKeys,
    /// Its fields may be shown, as by `JSON.stringify`, also if it lies deep in another value.
    Shown,
    /// It is asked for more than values: descriptors, or keys that are not enumerable.
    Reflected,
    /// Without a name, the key is computed.
    Read(Option<N>),
    /// A property is read and called at once.
    Invoked(N),
    Write(Option<N>),
}

/// What of a function is looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum Glance {
    /// `it.toString()` or `"" + it`. So are the elements of an array.
    Text,
    Name,
    Length,
    /// `it[key]`, in a file where that may be `prototype`.
    AnyProperty,
}

/// How a function is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum Way {
    /// `f()`, or by a timer, a promise or an array.
    Plainly,
    /// `f.call(null)`, which cannot be told from `f.call("text")`, or by a callee known by name alone.
    PerhapsPlainly,
    /// `a.f()`
    AsMethod,
    /// With `call`, `apply` or `bind`, or by a callee that does so.
    WithThis,
    /// By a callee that is taken to give a `this`, but whose name others have too.
    PerhapsWithThis,
}

/// Which of the objects that belong to a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Aspect {
    Function,
    Prototype,
    /// All that inherits from the prototype.
    Instances,
}

/// What a pass can ask about a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Question {
    /// May it be an arrow?
    Arrow,
    /// May it be a method? Unlike an arrow, that may stand on a prototype.
    Method,
    /// The same for one that its class holds under a method's name, whatever other keys it is listed under.
    Member,
    /// May its `name` change, as it does when it is no longer bound?
    Name,
    /// May its parameters change, and with them its `length` and its text?
    Parameters,
    /// May it be a class? The uses of its prototype and instances decide too.
    Class,
}

impl<N> Use<N> {
    /// What it is to read the property `name` of a function.
    pub fn of_reading(name: &str, is_meant: bool) -> Option<Self> {
        match name {
            "prototype" => Some(Self::Constructed),
            // An arrow lacks these.
            "arguments" | "caller" => Some(Self::Looked(Glance::AnyProperty, is_meant)),
            "name" => Some(Self::Looked(Glance::Name, is_meant)),
            "length" => Some(Self::Looked(Glance::Length, is_meant)),
            "toLocaleString" | "toString" => Some(Self::Looked(Glance::Text, is_meant)),
            _ => None,
        }
    }

    pub fn with_names<M>(self, name: impl FnOnce(N) -> M) -> Use<M> {
        match self {
            Self::Constructed => Use::Constructed,
            Self::Demanded(reason) => Use::Demanded(reason),
            Self::Named(reason) => Use::Named(reason),
            Self::Looked(glance, is_meant) => Use::Looked(glance, is_meant),
            Self::Shown => Use::Shown,
            Self::PerhapsConstructed => Use::PerhapsConstructed,

            Self::Called(way) => Use::Called(way),
            Self::Escapes => Use::Escapes,
            Self::Lost(reason) => Use::Lost(reason),
            Self::Tested => Use::Tested,
            Self::ForIn => Use::ForIn,
            Self::OwnKeys => Use::OwnKeys,
            Self::Reflected => Use::Reflected,
            Self::Read(key) => Use::Read(key.map(name)),
            Self::Invoked(key) => Use::Invoked(name(key)),
            Self::Write(key) => Use::Write(key.map(name)),
        }
    }

    /// Whether it is followed along `edge`.
    pub fn follows(&self, edge: Edge) -> bool {
        match (edge, self) {
            (Edge::Copy | Edge::Merged | Edge::Mixed | Edge::Blurred, _) => true,
            (Edge::Data, _) => false,
            // A wrapper decides for itself how it calls.
            (Edge::Wrapped, usage) => !matches!(usage, Self::Called(_) | Self::Escapes),
        }
    }

    /// Whether only the pass `classes` minds it.
    pub fn is_about_members(&self) -> bool {
        matches!(
            self,
            Self::Shown
                | Self::ForIn
                | Self::OwnKeys
                | Self::Reflected
                | Self::Read(_)
                | Self::Invoked(_)
                | Self::Write(_)
        )
    }

    /// Why this use answers `question` with no, if it does.
    pub fn objection(&self, question: Question, proven_only: bool) -> Option<Reason> {
        use Question::{Arrow, Class, Member, Method, Name, Parameters};
        match (self, question) {
            (Self::Named(Reason::ConstructorName), Member) => None,
            (_, Member) => self.objection(Method, proven_only),
            (Self::Looked(Glance::Name, _), Name) => Some(Reason::Inspected),
            (Self::Looked(Glance::Length, _), Parameters) => Some(Reason::LengthRead),
            (_, Name) | (Self::Named(Reason::PrototypeMethod), Method) => None,
            (Self::Escapes, _) => proven_only.then_some(Reason::Unproven),
            (&Self::Lost(reason), _) => Some(reason),
            (Self::Demanded(Reason::Injected), _) | (Self::Named(Reason::Injected), Parameters) => {
                Some(Reason::Injected)
            }
            (Self::Looked(Glance::Text, _), _)
            | (Self::Looked(Glance::AnyProperty, _), Arrow | Method) => Some(Reason::Inspected),
            (Self::Named(Reason::Untraced), _) => Some(Reason::Untraced),
            (_, Class) => None,
            (Self::Constructed, Arrow | Method) => Some(Reason::Constructed),
            (&Self::Demanded(reason) | &Self::Named(reason), Arrow | Method) => Some(reason),
            _ => None,
        }
    }
}

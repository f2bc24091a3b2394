//! What `repair` tells the link of one file's methods, and what it learns of those that the file
//! takes off their objects.

use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};

/// The part of an index that only `repair` has.
#[derive(Default)]
pub(crate) struct MethodNotes {
    /// The methods that need their object and that the file does not bind, in the order of their ends.
    pub methods: Vec<MethodNote>,
    /// Each `a.b` or property of a pattern that is asked about, in order.
    pub reads: Vec<Span>,
    /// A method, and members that its callbacks use: do other files give them to its `this`?
    pub wanted_members: Vec<(BytePos, Vec<Atom>)>,
    /// The names under which the file binds something.
    pub bound_names: Vec<Atom>,
    /// It binds all methods of some object.
    pub binds_all: bool,
}

pub(crate) struct MethodNote {
    pub end: BytePos,
    pub name: Atom,
    /// It is stored by the name of a function, and not as a literal.
    pub is_stored_by_name: bool,
    /// Those that it uses through `this`.
    pub members: Vec<Atom>,
    pub habits: Habits,
}

/// What else bears on the `this` that a method means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Habits {
    pub uses_whole_this: bool,
    pub has_parameters: bool,
    pub is_generator: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct MethodFindings {
    /// In the order of the reads. One without a sure answer is missing.
    pub taken: Vec<(Span, Taken)>,
    /// The wanted members that other files give, each with the end of the method that asked.
    pub members: Vec<(BytePos, Atom)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Taken {
    /// Some code binds it.
    Bound,
    Method(TakenMethod),
}

/// A method that every object in that place has, and that needs its object.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct TakenMethod {
    /// Of the members that it uses, those that other code gives to the object.
    pub own_members: Vec<Atom>,
    pub other_members: Vec<Atom>,
    pub habits: Habits,
    /// It is on a prototype.
    pub is_of_class: bool,
    /// The object has an `on`, or a parent that is not read.
    pub may_be_emitter: bool,
    pub fate: Fate,
}

/// How the value of one read is called.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Fate {
    /// Not at all, perhaps with a fit `this`, or by code that is not read.
    #[default]
    Unknown,
    Plainly,
    /// Some calls are on objects that have none of the members which it uses, and any others plain.
    OnStranger,
}

impl MethodNotes {
    pub fn method(&self, end: BytePos, name: &str) -> Option<&MethodNote> {
        let rest = &self.methods[self.methods.partition_point(|it| it.end < end)..];
        (rest.iter().take_while(|it| it.end == end)).find(|it| it.name == name)
    }

    pub fn may_bind(&self, name: &str) -> bool {
        self.binds_all
            || self
                .bound_names
                .binary_search_by(|it| (**it).cmp(name))
                .is_ok()
    }
}

impl MethodFindings {
    pub fn at(&self, read: Span) -> Option<&Taken> {
        let index = self.taken.binary_search_by_key(&read, |it| it.0).ok()?;
        Some(&self.taken[index].1)
    }
}

//! The columns of the table, and the builder with which its rows are written.

/// What is known of one function of the language, a host or a library.
///
/// As written in the table, `object` and `name` may each list several, with spaces between.
/// A lookup gives a copy with one of each.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    pub owner: Owner,
    /// What must come before the name: `vi` for `vi.fn`. If empty, anything or nothing may.
    pub object: &'static str,
    pub name: &'static str,
    /// What it does with its first arguments.
    pub leading: &'static [Use],
    /// What it does with its last argument, unless `leading` says.
    pub last: Option<Use>,
    /// What it does with every other argument.
    pub others: Use,
    pub returns: Returns,
}

/// Whose function it is, which says how far a matching name can be believed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Owner {
    /// The language's, such as `Promise` or `Array.from`: sure if the file does not declare it.
    Global,
    /// The language's: sure if the receiver is of this kind.
    Method(Kind),
    /// A global function of browsers or Node, such as `setTimeout` or `process.nextTick`.
    Host,
    /// A function of the Node module that `object` names.
    Node,
    /// Known by its name alone, which other code may use for something else.
    Library(&'static str),
}

/// A kind of value of the language's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Array,
    String,
    Promise,
    /// A `Map` or a `Set`.
    Collection,
}

/// What a callee does with an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Use {
    /// Anything, as for a callee without a row.
    Unknown,
    /// It compares it, or gives it to a callback as `this`, and no more.
    Ignores,
    /// It calls it, and no more. This says nothing of the arguments that it passes.
    Calls(This),
    /// It calls each of its elements or members, with no `this`.
    CallsEach,
    /// AngularJS calls it, and before 1.5 reads the names of its parameters from its text.
    Injects,
    /// It returns a function that calls it with the argument at this index as `this`.
    Binds(usize),
    /// It passes it to the function that it calls.
    Forwards,
    /// It keeps it in the receiver, or in the copy of that which it returns.
    Stores,
    /// It uses `new` on it.
    Constructs,
    /// It may construct it, extend it or test `instanceof` with it, or with an element of it.
    MayConstruct,
    /// It reads its text, or sends that to an engine that may be old.
    ReadsText,
    /// It looks at it as an object: its own properties, or its prototype.
    Inspects,
}

/// The `this` with which a callee calls an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum This {
    /// `undefined`, which sloppy code sees as the global object; in Node, also an internal object.
    Nothing,
    /// The argument at this index; nothing, if there is none.
    Argument(usize),
    /// Node's timer object, or the window.
    Timer,
    /// The emitter or element.
    EventTarget,
    /// The settings of a jQuery request, or the `context` among them.
    AjaxSettings,
    MochaSuite,
    /// What Mocha's tests and hooks share.
    MochaContext,
    /// Another object of the callee's choosing.
    Chosen,
}

/// What a call gives, with or without `new`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Returns {
    /// Anything that it was given or can reach, as for a callee without a row.
    Unknown,
    /// A value of this kind, which may hold anything that it was given.
    Kind(Kind),
    /// The argument at this index, into which it may have copied the members of the others.
    Argument(usize),
}

/// It calls it plainly.
pub(super) const CALLS: Use = Use::Calls(This::Nothing);

/// A row for each of `names`, of which nothing is known yet.
pub(super) const fn row(owner: Owner, names: &'static str) -> Row {
    Row {
        owner,
        object: "",
        name: names,
        leading: &[],
        last: None,
        others: Use::Unknown,
        returns: Returns::Unknown,
    }
}

impl Row {
    /// What it does with the argument at `index`, of `count`.
    pub fn use_of(&self, index: usize, count: usize) -> Use {
        let last = self.last.filter(|_| index + 1 == count);
        (self.leading.get(index).copied().or(last)).unwrap_or(self.others)
    }

    /// What it does with each argument that it says anything of.
    pub fn uses(&self) -> impl Iterator<Item = Use> {
        (self.leading.iter().copied())
            .chain(self.last)
            .chain([self.others])
    }

    pub(super) const fn on(self, object: &'static str) -> Self {
        Self { object, ..self }
    }

    pub(super) const fn takes(self, leading: &'static [Use]) -> Self {
        Self { leading, ..self }
    }

    pub(super) const fn last(self, last: Use) -> Self {
        let last = Some(last);
        Self { last, ..self }
    }

    pub(super) const fn others(self, others: Use) -> Self {
        Self { others, ..self }
    }

    pub(super) const fn returns(self, returns: Returns) -> Self {
        Self { returns, ..self }
    }
}

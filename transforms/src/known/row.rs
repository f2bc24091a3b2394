//! The columns of the table, and the builder with which its rows are written.

use serde::{Deserialize, Serialize};

use crate::reason::Reason;

/// What is known of one function of the language, a host or a library.
///
/// As written in the table, `object` and `name` may each list several, with spaces between.
/// A lookup gives a copy with one of each.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    pub id: RowId,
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
    /// What a method of the language does with its `this`.
    pub receiver: Use,
    /// What a function of the language passes to its callback. If empty, any element, anywhere.
    pub gives: &'static [Given],
    /// Whether it moves the elements of its receiver.
    pub reorders: bool,
    pub returns: Returns,
    /// For a function that the other columns cannot describe.
    pub operation: Option<Operation>,
    /// The functions inside its arguments that it constructs or reads.
    pub parts: &'static [Part],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct RowId(pub(super) u16);

/// A function inside an argument, which can be neither an arrow nor a method.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Part {
    /// None for any.
    pub argument: Option<usize>,
    /// The names that lead to it, with dots between. `*` is any member, and `()` the result of a call.
    pub path: &'static str,
    pub reason: Reason,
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Kind {
    Array,
    String,
    Promise,
    /// A `Map`, a `Set` or a `WeakRef`.
    Collection,
    /// An iterator, or any other arrangement of arrays, maps and records.
    Nest,
    /// The same, with properties of any name.
    Table,
    RegExp,
    Error,
    Function,
    /// Any of those that hold elements.
    Any,
    /// Every value is one.
    Object,
}

impl Kind {
    /// Whether a value of this kind has the methods of `other`.
    pub fn has_methods_of(self, other: Self) -> bool {
        match self {
            Self::Any | Self::Nest | Self::Table => {
                !matches!(other, Self::String | Self::RegExp | Self::Function)
            }
            own => other == own || other == Self::Object,
        }
    }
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
    /// It takes it as an element, for its callbacks or its result.
    Forwards,
    /// It takes its elements.
    Iterates,
    /// It takes it or its elements, as `concat` does.
    Joins,
    /// It takes its elements at any depth.
    Flattens,
    /// It takes the values of its properties.
    ReadsMembers,
    /// It keeps it in the receiver.
    Stores,
    /// It passes it to the listeners of the receiver.
    Emits,
    /// It throws it, or rejects a promise with it.
    Throws,
    /// It uses `new` on it.
    Constructs,
    /// It may construct it, extend it or test `instanceof` with it, or with an element of it.
    MayConstruct,
    /// It reads its text, or sends that to an engine that may be old.
    ReadsText,
    ReadsTextOfElements,
    /// It looks at it as an object: its own properties, or its prototype.
    Inspects,
    /// It asks how its properties are defined.
    Reflects,
    /// It goes through its own keys.
    ListsKeys,
    /// It goes through those that it inherits too.
    ListsInheritedKeys,
    /// It adds to it, or freezes it.
    Changes,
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
    /// A primitive.
    Nothing,
    Receiver,
    /// One of the elements that it takes.
    Element,
    /// An element, or a result of its callback.
    Total,
    /// An array of the results of its callback.
    Results,
    /// An array of those, or of their elements.
    JoinedResults,
    /// A value of this kind, which holds the elements that it takes.
    Kind(Kind),
    /// The argument at this index, into which it may have copied the members of the others.
    Argument(usize),
}

/// An argument of a callback.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Given {
    Element,
    Index,
    Receiver,
    /// What `reduce` has so far.
    Total,
}

/// What a function does that is otherwise done by syntax. Each is named after its model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Call,
    Apply,
    Bind,
    ReflectApply,
    Construct,
    Get,
    Set,
    Has,
    /// `hasOwnProperty`
    HasOwn,
    Define,
    DefineAll,
    /// `__defineGetter__` or `__defineSetter__`
    DefineAccessor,
    /// `getOwnPropertyDescriptor`
    Describe,
    Create,
    GetParent,
    SetParent,
    /// Node's `util.inherits`
    Inherit,
    Promise,
    /// With the positions of its two callbacks.
    Then {
        fulfilled: Option<usize>,
        rejected: Option<usize>,
    },
    /// `Promise.all` and its like.
    Gather {
        minds_failures: bool,
    },
    /// `Promise.withResolvers`
    Resolvers,
    Json,
    /// `eval`
    Evaluate,
    /// `sinon.stub(object, "name")`
    Stub,
}

/// It calls it plainly.
pub(super) const CALLS: Use = Use::Calls(This::Nothing);

/// A row for each of `names`, of which nothing is known yet.
pub(super) const fn row(owner: Owner, names: &'static str) -> Row {
    Row {
        id: RowId(0),
        parts: &[],
        owner,
        object: "",
        name: names,
        leading: &[],
        last: None,
        others: Use::Unknown,
        receiver: Use::Ignores,
        gives: &[],
        reorders: false,
        returns: Returns::Unknown,
        operation: None,
    }
}

impl Row {
    /// The kind of value that it always returns.
    pub fn result_kind(&self) -> Option<Kind> {
        match (self.returns, self.owner) {
            (Returns::Kind(kind), _) | (Returns::Receiver, Owner::Method(kind @ Kind::Array)) => {
                Some(kind)
            }
            (Returns::Results | Returns::JoinedResults, _) => Some(Kind::Array),
            _ => None,
        }
    }

    pub fn is_of_language(&self) -> bool {
        matches!(self.owner, Owner::Global | Owner::Method(_))
    }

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

    pub(super) const fn receiver(self, receiver: Use) -> Self {
        Self { receiver, ..self }
    }

    pub(super) const fn gives(self, gives: &'static [Given]) -> Self {
        Self { gives, ..self }
    }

    pub(super) const fn reorders(self) -> Self {
        let reorders = true;
        Self { reorders, ..self }
    }

    pub(super) const fn needs(self, parts: &'static [Part]) -> Self {
        Self { parts, ..self }
    }

    pub(super) const fn does(self, operation: Operation) -> Self {
        let operation = Some(operation);
        Self { operation, ..self }
    }

    pub(super) const fn returns(self, returns: Returns) -> Self {
        Self { returns, ..self }
    }
}

impl Row {
    /// Whether nothing is done with the argument at `index`, of `count`, but to call it.
    pub fn only_calls(&self, index: usize, count: usize) -> bool {
        match self.use_of(index, count) {
            // An emitter keeps its listeners, and can list them.
            Use::Calls(This::EventTarget) => self.owner == super::JQUERY,
            usage => matches!(usage, Use::Calls(_) | Use::CallsEach),
        }
    }
}

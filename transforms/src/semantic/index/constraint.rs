//! The constraints to which a file comes down. They are plain data, with the file's own nodes and keys.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use swc_core::common::{BytePos, Span};

use super::Statics;
use crate::known::{Kind, RowId};
use crate::semantic::points_to::{Key, Node, Use, Value};

/// The nodes that every file starts with.
pub(crate) const GLOBAL: Node = Node(0);
/// The `module` of CommonJS, whose `exports` are also those of an ES module.
pub(crate) const MODULE: Node = Node(1);
/// What is thrown, or rejects a promise, can be caught anywhere.
pub(crate) const THROWN: Node = Node(2);
pub(crate) const STRING: Node = Node(3);
pub(crate) const REGEXP: Node = Node(4);
/// Its properties are what AngularJS and AMD know by name.
pub(crate) const REGISTRY: Node = Node(5);
pub(crate) const FIXED_NODES: u32 = 6;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Constraint {
    /// The node is the home of a new object.
    Allocate(Node, Site),
    /// A body starts, which finds its arguments in `frame` and leaves its result there.
    Enter {
        function: Node,
        frame: Node,
    },
    Copy {
        from: Node,
        into: Node,
    },
    /// The same, for all but functions.
    CopyData {
        from: Node,
        into: Node,
    },
    /// Nothing else goes into this `into`.
    Load {
        objects: Node,
        key: Key,
        into: Node,
    },
    /// The same for a name such as `values` where it is data, and no method of the language.
    LoadData {
        objects: Node,
        key: Key,
        into: Node,
    },
    Store {
        objects: Node,
        key: Key,
        value: Node,
    },
    /// A load or store as the code writes it, with all that follows from its key.
    Access {
        objects: Node,
        property: Property,
        access: Access,
        at: Extent,
    },
    Call(Box<Call>),
    Use(Node, Use<Key>, Extent),
    /// `value` is what a read that `repair` asks about takes from `objects`.
    Taken {
        objects: Node,
        key: Key,
        value: Node,
        at: Extent,
    },
    /// The exports of the import with this index, or what `import name from` gives.
    Import {
        import: u32,
        is_default: bool,
        into: Node,
    },
    /// The node holds a value of code that is not read.
    Unknown(Node),
    /// The node holds a value of `eval`.
    Lost(Node),
}

/// A span, as it is packed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Extent {
    start: u32,
    length: u32,
}

impl From<Span> for Extent {
    fn from(span: Span) -> Self {
        Self {
            start: span.lo.0,
            length: span.hi.0.saturating_sub(span.lo.0),
        }
    }
}

impl Extent {
    pub fn span(self) -> Span {
        Span::new(BytePos(self.start), BytePos(self.start + self.length))
    }
}

/// An allocation site.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) enum Site {
    Function(FunctionSite),
    /// An object literal and its like.
    Record,
    /// One that is assigned to `prototype` at once.
    Prototype,
    /// An array, promise and so on.
    Container(Kind),
    /// The `arguments` of the call with this frame.
    Arguments(Node),
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct FunctionSite {
    /// Empty if it has no text of its own.
    pub extent: Extent,
    pub role: Role,
    /// A chosen pass may change it.
    pub is_candidate: bool,
    /// It is empty or returns a new object, and so could be of use with `new` though it has no `this`.
    pub is_factory: bool,
    /// Its place among the file's [`Helper`]s.
    pub helper: Option<u32>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Role {
    /// It has no use for a `this`.
    #[default]
    Plain,
    /// Its `this` may be any object in which it is stored.
    Method,
    /// It is a class, or is named like one.
    Constructor,
}

/// A small function that passes on what it is given. It is applied anew at each call (context
/// sensitivity by cloning), so that its callers' values do not meet in it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Helper {
    pub constraints: Range<u32>,
    /// The nodes of which each application has its own.
    pub variables: Range<u32>,
    pub temporaries: Range<u32>,
}

/// What is known of the key of a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Property {
    Exact(Key),
    /// One of the list of words with this index, as in `test ? "show" : "hide"`.
    Among(u32),
    /// It comes from `for…in`, so it is not `prototype`.
    Enumerated,
    /// It is whatever is ever assigned to the variable with this index. None is left in an index.
    Variable(u32),
    Unknown,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) enum Access {
    /// Nothing else goes into the node.
    Read(Node),
    Write(Value),
    /// `object[key] = source[key]`
    Copy(Node),
    /// `key in object`
    Test,
    DefineGetter(Node),
    DefineSetter(Node),
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Argument {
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Form {
    Call,
    New,
    /// `super(…)` constructs, with the `this` that is there.
    Super,
    /// A call whose result is made a `prototype` at once.
    ForPrototype,
    /// A call whose text only goes into the message of an error.
    InMessage,
    /// A framework calls or constructs it, whichever fits.
    Render,
    /// It is that of a known `inherits`, which does this with the statics.
    Link(Statics),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Call {
    pub callee: Node,
    pub this: Value,
    /// Those whose positions are known.
    pub arguments: Vec<Argument>,
    /// Those from the first spread on.
    pub rest: Value,
    /// For `f.apply(this, arguments)`: the arguments of the function around, by position.
    pub forwarded: Vec<Value>,
    pub result: Node,
    /// Nothing uses that.
    pub is_void: bool,
    pub form: Form,
    pub at: Extent,
    /// The key of the method, if it is one.
    pub method: Option<Property>,
    /// The `name` of `a.name.call(…)`.
    pub borrowed: Option<Key>,
    /// The rows of hosts and libraries that match the callee as it is written.
    pub rows: Vec<RowId>,
    /// The uses that those rows know of. They give way to a callee of the project.
    pub demands: Vec<(Node, Use<Key>)>,
}

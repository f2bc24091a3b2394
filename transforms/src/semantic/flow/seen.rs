//! The ways in which a value can be used, as the pass `classes` tells them apart.

use rustc_hash::FxHashSet;
use swc_core::atoms::Atom;
use swc_core::common::Span;

use super::solver::Cell;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Seen {
    Called {
        has_receiver: bool,
    },
    Constructed,
    Text,
    /// Its keys are listed, the inherited ones too.
    ForIn,
    OwnKeys,
    /// It is asked for more than values: descriptors, or keys that are not enumerable.
    Reflected,
    /// Without a name, the key is computed.
    Read(Option<Atom>),
    /// A property is read and called at once.
    MethodCalled(Atom),
    Write(Option<Atom>),
    /// It is an argument for code that cannot be read.
    Handed,
    /// It gets further than can be followed.
    Untraced,
}

/// Which of the objects that belong to a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Aspect {
    Function,
    Prototype,
    /// All that inherits from the prototype.
    Instances,
}

/// The uses as the walk and the solver come upon them.
#[derive(Default)]
pub(super) struct Noted {
    pub uses: Vec<(Cell, Seen, Span)>,
    /// The calls of `require`, which takes a name and does nothing with an object.
    pub loads: FxHashSet<Span>,
}

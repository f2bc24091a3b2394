//! The places that can hold a function.

/// How far a value is followed into results, arguments and elements of other values.
pub(super) const MAX_DEPTH: u32 = 3;

/// A variable, a property name, a function literal or an intermediate value.
pub(super) type Node = u32;

/// From a value to one that belongs to it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    /// What a call of it gives.
    Result,
    /// What a call of it gets as `this`.
    Receiver,
    Argument(usize),
    AnyArgument,
    /// Anything that it holds, as `it[key]` would read it.
    Element,
    /// What was put in it under a computed key, which `it.name` may read too.
    Keyed,
}

/// The bit of the steps that lead into a call.
const INPUT: u8 = 0x80;
const ANY_ARGUMENT: u8 = INPUT + 1;

impl Step {
    fn code(self) -> u8 {
        match self {
            Self::Result => 1,
            Self::Element => 2,
            Self::Keyed => 3,
            Self::Receiver => INPUT,
            Self::AnyArgument => ANY_ARGUMENT,
            Self::Argument(index) => {
                u8::try_from(usize::from(ANY_ARGUMENT) + 1 + index).unwrap_or(ANY_ARGUMENT)
            }
        }
    }
}

/// Steps, one to a byte from the lowest up. The search spends its time comparing these.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Path(u32);

impl Path {
    pub fn of(step: Step) -> Self {
        Self(step.code().into())
    }

    /// Whether values go against the edges here: `f = g` makes g's result f's, but f's arguments g's.
    pub fn is_reversed(self) -> bool {
        let inputs = self.0 & u32::from_ne_bytes([INPUT; 4]);
        inputs.count_ones() % 2 == 1
    }

    fn len(self) -> u32 {
        4 - self.0.leading_zeros() / 8
    }
}

/// A node, or something reached from it: `f`'s result, that result's first argument.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub node: Node,
    path: Path,
}

impl Place {
    pub fn of(node: Node) -> Self {
        let path = Path(0);
        Self { node, path }
    }

    pub fn then(self, step: Step) -> Option<Self> {
        self.along(Path::of(step))
    }

    pub fn along(self, rest: Path) -> Option<Self> {
        (self.depth() + rest.len() <= MAX_DEPTH).then(|| Self {
            node: self.node,
            path: Path(self.path.0 | rest.0 << (8 * self.depth())),
        })
    }

    pub fn depth(self) -> u32 {
        self.path.len()
    }

    /// The node, if this is no more than that.
    pub fn as_node(self) -> Option<Node> {
        (self.depth() == 0).then_some(self.node)
    }

    /// A variable, a property, an argument or a result, and nothing deeper.
    pub fn is_near(self) -> bool {
        self.depth() <= 1 && self.path != Path::of(Step::Element)
    }

    /// The steps from `start`, a place of the same node, to here.
    pub fn path_from(self, start: Self) -> Option<Path> {
        let (mut rest, mut shared) = (self.path.0, start.path.0);
        while shared != 0 {
            let (own, other) = (rest as u8, shared as u8);
            if own != other && own.min(other) != ANY_ARGUMENT {
                return None;
            }
            (rest, shared) = (rest >> 8, shared >> 8);
        }
        Some(Path(rest))
    }
}

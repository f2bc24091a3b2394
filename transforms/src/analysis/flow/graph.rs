//! Places that can hold a function, what flows between them, and a search against that flow.

use rustc_hash::FxHashSet;

/// How far a value is followed into results, arguments and elements of other values.
const MAX_DEPTH: usize = 3;

/// A variable, a property name, a function literal or an intermediate value.
pub(super) type Node = u32;

/// From a value to one that belongs to it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Step {
    /// What a call of it gives.
    #[default]
    Result,
    /// What a call of it gets as `this`.
    Receiver,
    Argument(u8),
    AnyArgument,
    /// Anything that it holds, as `it[key]` would read it.
    Element,
    /// What was put in it under a computed key, which `it.name` may read too.
    Keyed,
}

impl Step {
    pub fn argument(index: usize) -> Self {
        u8::try_from(index).map_or(Self::AnyArgument, Self::Argument)
    }

    fn overlaps(self, other: Self) -> bool {
        match (self, other) {
            (Self::AnyArgument, Self::Argument(_)) | (Self::Argument(_), Self::AnyArgument) => true,
            _ => self == other,
        }
    }
}

/// A node, or something reached from it: `f`'s result, that result's first argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Place {
    node: Node,
    depth: u8,
    steps: [Step; MAX_DEPTH],
}

impl Place {
    pub fn of(node: Node) -> Self {
        Self {
            node,
            depth: 0,
            steps: Default::default(),
        }
    }

    pub fn then(mut self, step: Step) -> Option<Self> {
        *self.steps.get_mut(self.depth as usize)? = step;
        self.depth += 1;
        Some(self)
    }

    /// The node, if this is no more than that.
    pub fn as_node(self) -> Option<Node> {
        (self.depth == 0).then_some(self.node)
    }

    /// A variable, a property, an argument or a result, and nothing deeper.
    pub fn is_near(self) -> bool {
        self.depth <= 1 && self.path() != [Step::Element]
    }

    fn path(&self) -> &[Step] {
        &self.steps[..self.depth as usize]
    }

    /// The steps from `start`, a place of the same node, to here.
    fn steps_from(&self, start: Self) -> Option<&[Step]> {
        let (shared, rest) = self.path().split_at_checked(start.depth as usize)?;
        let mut pairs = shared.iter().zip(start.path());
        pairs.all(|(a, b)| a.overlaps(*b)).then_some(rest)
    }

    fn along(self, steps: &[Step]) -> Option<Self> {
        steps.iter().try_fold(self, |place, &step| place.then(step))
    }
}

/// Whether values surely can take an edge, or it stands for code that we cannot see.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Certainty {
    Known,
    Guess,
}

struct Edge {
    from: Place,
    to: Place,
    certainty: Certainty,
    /// The edges that share its `from` node and its `to` node, as linked lists.
    next_out: u32,
    next_in: u32,
}

const END: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Graph {
    edges: Vec<Edge>,
    first_out: Vec<u32>,
    first_in: Vec<u32>,
}

impl Graph {
    pub fn with_nodes(count: usize) -> Self {
        Self {
            edges: Vec::new(),
            first_out: vec![END; count],
            first_in: vec![END; count],
        }
    }

    pub fn add_node(&mut self) -> Place {
        self.first_out.push(END);
        self.first_in.push(END);
        Place::of(self.first_in.len() as Node - 1)
    }

    pub fn add_edge(&mut self, from: Place, to: Place, certainty: Certainty) {
        let index = self.edges.len() as u32;
        self.edges.push(Edge {
            from,
            to,
            certainty,
            next_out: std::mem::replace(&mut self.first_out[from.node as usize], index),
            next_in: std::mem::replace(&mut self.first_in[to.node as usize], index),
        });
    }

    /// Calls `found` with each place, not yet in `seen`, whose value can come to be in `target`.
    /// The places that are one guess away go into `guessed`. If `found` says no, the trail ends.
    pub fn trace_back(
        &self,
        target: Place,
        seen: &mut FxHashSet<Place>,
        guessed: &mut Vec<Place>,
        mut found: impl FnMut(Place) -> bool,
    ) {
        let mut pending = vec![target];
        while let Some(place) = pending.pop() {
            if !seen.insert(place) || !found(place) {
                continue;
            }
            // `f = g` makes g's result f's, but f's arguments g's.
            for edge in self.list(self.first_in[place.node as usize], |it| it.next_in) {
                let rest = place.steps_from(edge.to).filter(|it| !is_reversed(it));
                let source = rest.and_then(|rest| edge.from.along(rest));
                match edge.certainty {
                    Certainty::Known => pending.extend(source),
                    Certainty::Guess => guessed.extend(source),
                }
            }
            if place.depth == 0 {
                continue;
            }
            let out = self.list(self.first_out[place.node as usize], |it| it.next_out);
            for edge in out.filter(|it| it.certainty == Certainty::Known) {
                match place.steps_from(edge.from) {
                    Some(rest) if is_reversed(rest) => pending.extend(edge.to.along(rest)),
                    // Whoever gets a list may add to it.
                    Some([Step::Element]) => guessed.extend(edge.to.then(Step::Element)),
                    _ => {}
                }
            }
        }
    }

    fn list(&self, first: u32, next: fn(&Edge) -> u32) -> impl Iterator<Item = &Edge> {
        let at = |index: u32| self.edges.get(index as usize);
        std::iter::successors(at(first), move |edge| at(next(edge)))
    }
}

fn is_reversed(steps: &[Step]) -> bool {
    let is_input =
        |it: &&Step| matches!(it, Step::Receiver | Step::Argument(_) | Step::AnyArgument);
    steps.iter().filter(is_input).count() % 2 == 1
}

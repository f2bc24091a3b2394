//! The edges of a solved analysis, packed for searches in one direction.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

/// A variable, an intermediate value or a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct Node(pub u32);

/// What an expression gives. None if it is surely a primitive.
pub(crate) type Value = Option<Node>;

impl Node {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// How values get from one node to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edge {
    Copy,
    /// All but functions do.
    Data,
    /// A function does so inside another, as after `bind` or `once`.
    Wrapped,
    /// Out of a summary object, or between a computed key and a name.
    Merged,
    /// Out of an object or list, into a node that holds all kinds of data.
    Mixed,
    /// The same, where not even a name ties the two ends together.
    Blurred,
}

/// Which routes a search follows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    /// Those on which nothing is merged.
    Direct,
    /// Those on which nothing is mixed.
    Unmixed,
    /// Those with one mixed edge at most.
    OneStep,
    /// Those with one mixed or blurred edge at most.
    AnyStep,
    All,
}

impl Reach {
    /// Whether it goes on along `edge`, after `steps` mixed or blurred ones.
    fn follows(self, edge: Edge, steps: usize) -> bool {
        match edge {
            _ if self == Self::All => true,
            Edge::Copy | Edge::Data | Edge::Wrapped => true,
            Edge::Merged => self != Self::Direct,
            Edge::Mixed => steps == 0 && matches!(self, Self::OneStep | Self::AnyStep),
            Edge::Blurred => steps == 0 && self == Self::AnyStep,
        }
    }
}

/// For each node, its neighbours (compressed sparse rows).
pub(crate) struct Graph {
    starts: Vec<u32>,
    neighbours: Vec<(Node, Edge)>,
}

impl Graph {
    /// Each of `edges` leads from its first node to its second.
    pub fn new(node_count: usize, edges: impl Iterator<Item = (Node, Node, Edge)> + Clone) -> Self {
        let mut starts = vec![0; node_count + 1];
        edges
            .clone()
            .for_each(|(from, ..)| starts[from.index()] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut neighbours = vec![(Node(0), Edge::Copy); total as usize];
        for (from, to, edge) in edges {
            starts[from.index()] -= 1;
            neighbours[starts[from.index()] as usize] = (to, edge);
        }
        Self { starts, neighbours }
    }

    /// Each of `edges` leads from its second node to its first.
    pub fn reversed(
        node_count: usize,
        edges: impl Iterator<Item = (Node, Node, Edge)> + Clone,
    ) -> Self {
        Self::new(
            node_count,
            edges.map(|(from, into, edge)| (into, from, edge)),
        )
    }

    pub fn next_to(&self, node: Node) -> &[(Node, Edge)] {
        &self.neighbours[self.starts[node.index()] as usize..self.starts[node.index() + 1] as usize]
    }
}

/// A breadth-first search that meets each node once, by the route with the fewest mixed edges. Each node
/// comes with the tag of the start that led to it.
pub(crate) struct Search<T = ()> {
    last_turns: Vec<u32>,
    turn: u32,
    pending: VecDeque<(Node, T)>,
    /// Where mixed edges lead, which waits until all else has been met.
    beyond: Vec<(Node, T)>,
    /// How many mixed edges led to the last node.
    steps: usize,
    visits: usize,
}

impl<T: Copy> Search<T> {
    pub fn new(node_count: usize) -> Self {
        Self {
            last_turns: vec![0; node_count],
            turn: 1,
            pending: VecDeque::new(),
            beyond: Vec::new(),
            steps: 0,
            visits: 0,
        }
    }

    /// Forgets all, without clearing it.
    pub fn restart(&mut self) {
        self.turn += 1;
        self.pending.clear();
        self.beyond.clear();
        self.steps = 0;
    }

    /// How many nodes it has given, over all its restarts.
    pub fn visits(&self) -> usize {
        self.visits
    }

    pub fn has_met(&self, node: Node) -> bool {
        self.last_turns[node.index()] == self.turn
    }

    /// Queues `node`, unless it has been met.
    pub fn add(&mut self, node: Node, tag: T) {
        if std::mem::replace(&mut self.last_turns[node.index()], self.turn) != self.turn {
            self.pending.push_back((node, tag));
        }
    }

    /// The next node. Those that the edges which it `follows` lead to from there are queued.
    pub fn step(&mut self, graph: &Graph, follows: impl Fn(Edge) -> bool) -> Option<(Node, T)> {
        self.step_to(graph, |_, edge| follows(edge))
    }

    /// The same, within `reach`.
    pub fn step_within(
        &mut self,
        graph: &Graph,
        reach: Reach,
        follows: impl Fn(Edge) -> bool,
    ) -> Option<(Node, T)> {
        let steps = self.steps + usize::from(self.pending.is_empty());
        self.step(graph, |it| follows(it) && reach.follows(it, steps))
    }

    /// The same, where it also matters which node an edge leads to.
    pub fn step_to(
        &mut self,
        graph: &Graph,
        follows: impl Fn(Node, Edge) -> bool,
    ) -> Option<(Node, T)> {
        if self.pending.is_empty() {
            self.steps += 1;
            std::mem::take(&mut self.beyond)
                .into_iter()
                .for_each(|(node, tag)| self.add(node, tag));
        }
        let (node, tag) = self.pending.pop_front()?;
        self.visits += 1;
        for &(next, edge) in graph
            .next_to(node)
            .iter()
            .filter(|&&(next, edge)| follows(next, edge))
        {
            match edge {
                Edge::Mixed | Edge::Blurred => self.beyond.push((next, tag)),
                _ => self.add(next, tag),
            }
        }
        Some((node, tag))
    }

    /// Meets all that can be reached.
    pub fn finish(&mut self, graph: &Graph) {
        while self.step(graph, |_| true).is_some() {}
    }
}

//! What flows from which place to which.

use super::place::{Node, Place};

/// Whether values surely can take an edge, or it stands for code that we cannot see.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Certainty {
    Known,
    Guess,
}

pub(super) struct Edge {
    pub from: Place,
    pub to: Place,
    pub certainty: Certainty,
    /// The edges that share its `from` node and its `to` node, as linked lists.
    next_out: u32,
    next_in: u32,
}

const END: u32 = u32::MAX;

pub(super) struct Graph {
    edges: Vec<Edge>,
    first_out: Vec<u32>,
    first_in: Vec<u32>,
}

impl Graph {
    pub fn new(nodes: usize, likely_edges: usize) -> Self {
        Self {
            edges: Vec::with_capacity(likely_edges),
            first_out: vec![END; nodes],
            first_in: vec![END; nodes],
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

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub fn edges_into(&self, node: Node) -> impl Iterator<Item = &Edge> {
        self.list(self.first_in[node as usize], |it| it.next_in)
    }

    pub fn edges_from(&self, node: Node) -> impl Iterator<Item = &Edge> {
        self.list(self.first_out[node as usize], |it| it.next_out)
    }

    fn list(&self, first: u32, next: impl Fn(&Edge) -> u32) -> impl Iterator<Item = &Edge> {
        let at = |index: u32| self.edges.get(index as usize);
        std::iter::successors(at(first), move |edge| at(next(edge)))
    }
}

//! The edges of a summary, packed: those of all the files of a run are in memory at once.

use super::keys::Key;

/// A cell of a summary.
pub(crate) type Node = u32;

#[derive(Clone, Copy)]
pub(crate) enum Edge {
    /// From, into.
    Copy(Node, Node),
    /// Objects, key, into.
    Load(Node, Key, Node),
    /// Objects, key, value.
    Store(Node, Key, Node),
}

/// For each node and key.
const BITS: u32 = 20;

#[derive(Default)]
pub(crate) struct Edges(Vec<u64>);

impl Edges {
    /// An edge that does not fit is left out. Its file has a million nodes, far beyond any budget.
    pub fn push(&mut self, edge: Edge) {
        let (kind, parts) = match edge {
            Edge::Copy(from, into) => (0, [from, 0, into]),
            Edge::Load(objects, key, into) => (1, [objects, key.0, into]),
            Edge::Store(objects, key, value) => (2, [objects, key.0, value]),
        };
        if parts.iter().all(|it| it >> BITS == 0) {
            self.0.push(
                parts
                    .into_iter()
                    .fold(kind, |bits, it| bits << BITS | u64::from(it)),
            );
        }
    }

    /// Drops repeats and spare room.
    pub fn finish(&mut self) {
        self.0.sort_unstable();
        self.0.dedup();
        self.0.shrink_to_fit();
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = Edge> {
        self.0.iter().map(|&bits| {
            let [first, key, second] =
                [2, 1, 0].map(|it| (bits >> (it * BITS)) as u32 & ((1 << BITS) - 1));
            match bits >> (3 * BITS) {
                0 => Edge::Copy(first, second),
                1 => Edge::Load(first, Key(key), second),
                _ => Edge::Store(first, Key(key), second),
            }
        })
    }
}

impl Extend<Edge> for Edges {
    fn extend<I: IntoIterator<Item = Edge>>(&mut self, edges: I) {
        edges.into_iter().for_each(|it| self.push(it));
    }
}

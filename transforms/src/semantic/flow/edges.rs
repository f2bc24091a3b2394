//! The edges of a summary, packed: those of all the files of a run are in memory at once.

use std::iter;

use super::keys::Key;

/// A cell of a summary.
pub(crate) type Node = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Edge {
    /// From, into.
    Copy(Node, Node),
    /// Objects, key, into.
    Load(Node, Key, Node),
    /// Objects, key, value.
    Store(Node, Key, Node),
}

/// In order and without repeats. Each node is given by its distance from that of the edge before,
/// and each number takes seven bits a byte, so an edge comes to about three bytes.
#[derive(Default)]
pub(crate) struct Edges {
    bytes: Box<[u8]>,
    count: usize,
}

impl Edges {
    pub fn of(mut edges: Vec<Edge>) -> Self {
        edges.sort_unstable();
        edges.dedup();
        let (mut bytes, mut before) = (Vec::with_capacity(4 * edges.len()), [0; 2]);
        for &edge in &edges {
            let (kind, key, nodes) = match edge {
                Edge::Copy(from, into) => (0, 0, [from, into]),
                Edge::Load(objects, key, into) => (1, key.0, [objects, into]),
                Edge::Store(objects, key, value) => (2, key.0, [objects, value]),
            };
            let [first, second] = [0, 1].map(|it| distance(before[it], nodes[it]));
            write(&mut bytes, first << 2 | kind);
            write(&mut bytes, second);
            if kind != 0 {
                write(&mut bytes, key.into());
            }
            before = nodes;
        }
        Self {
            bytes: bytes.as_slice().into(),
            count: edges.len(),
        }
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn iter(&self) -> impl Iterator<Item = Edge> {
        let (mut bytes, mut first, mut second) = (self.bytes.iter().copied(), 0, 0);
        iter::from_fn(move || {
            let head = read(&mut bytes)?;
            (first, second) = (moved(first, head >> 2), moved(second, read(&mut bytes)?));
            Some(match head & 3 {
                0 => Edge::Copy(first, second),
                1 => Edge::Load(first, Key(read(&mut bytes)? as u32), second),
                _ => Edge::Store(first, Key(read(&mut bytes)? as u32), second),
            })
        })
    }
}

/// Its lowest bit is the direction.
fn distance(from: Node, to: Node) -> u64 {
    u64::from(from.abs_diff(to)) << 1 | u64::from(to < from)
}

fn moved(from: Node, distance: u64) -> Node {
    match distance & 1 {
        0 => from + (distance >> 1) as Node,
        _ => from - (distance >> 1) as Node,
    }
}

fn write(bytes: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

fn read(bytes: &mut impl Iterator<Item = u8>) -> Option<u64> {
    let (mut number, mut shift) = (0, 0);
    loop {
        let byte = bytes.next()?;
        number |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Some(number);
        }
        shift += 7;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edges_of_any_size_come_back_in_order_and_once() {
        let edges = [
            Edge::Copy(0, u32::MAX),
            Edge::Copy(127, 128),
            Edge::Load(u32::MAX, Key(u32::MAX), 0),
            Edge::Store(3, Key::PARENT, 1 << 20),
        ];
        let packed = Edges::of(edges.iter().rev().chain(&edges).copied().collect());
        assert_eq!(
            (Vec::from_iter(packed.iter()), packed.len()),
            (edges.into(), 4)
        );
    }
}

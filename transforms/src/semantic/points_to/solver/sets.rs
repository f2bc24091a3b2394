//! Points-to sets, and how an object gets into one that has a limit.

use std::iter;

use smallvec::SmallVec;

use super::{Node, Object, POOLS, Pool, Solver, Sort};
use crate::semantic::limits::STOCK_OBJECTS;

/// The bits of the summary objects, and of those among them that are of data.
const SUMMARIES: u16 = ((1 << POOLS) - 1) << Object::OPAQUE;
const DATA_SUMMARIES: u16 = SUMMARIES & !(1 << Object::OPAQUE << Pool::Functions as u16);

#[derive(Default)]
pub(super) struct Set {
    /// In the order of their arrival.
    listed: SmallVec<[Object; 4]>,
    /// How many of them have met the rules of the node.
    listed_done: u32,
    /// The opaque and summary objects are a bit each.
    fixed: u16,
    fixed_done: u16,
    /// How many count towards the limit: by pool, and last the stock objects.
    sizes: [u8; POOLS + 1],
    is_home: bool,
}

impl Set {
    pub fn home_of(object: Object) -> Self {
        let mut set = Self {
            is_home: true,
            ..Self::default()
        };
        set.insert(object);
        set.take_next();
        set
    }

    fn insert(&mut self, object: Object) {
        match object.0 < Object::FIXED {
            true => self.fixed |= 1 << object.0,
            false => self.listed.push(object),
        }
    }

    fn contains(&self, object: Object) -> bool {
        match object.0 < Object::FIXED {
            true => self.fixed >> object.0 & 1 != 0,
            false => self.listed.contains(&object),
        }
    }

    fn is_done(&self) -> bool {
        self.fixed == self.fixed_done && self.listed.len() == self.listed_done as usize
    }

    /// The objects that have met the rules.
    pub fn done(&self) -> impl Iterator<Item = Object> {
        self.listed[..self.listed_done as usize]
            .iter()
            .copied()
            .chain(objects_of(self.fixed_done))
    }

    /// An object that has not, and is done from now on.
    pub fn take_next(&mut self) -> Option<Object> {
        if let Some(object) = objects_of(self.fixed & !self.fixed_done).next() {
            self.fixed_done |= 1 << object.0;
            return Some(object);
        }
        let object = *self.listed.get(self.listed_done as usize)?;
        self.listed_done += 1;
        Some(object)
    }
}

fn objects_of(mut bits: u16) -> impl Iterator<Item = Object> {
    iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros())?;
        bits &= bits - 1;
        Some(Object(lowest))
    })
}

impl Solver {
    fn set(&self, node: Node) -> &Set {
        &self.nodes[node.index()].set
    }

    /// The points-to set of `node`.
    pub fn points_to(&self, node: Node) -> impl Iterator<Item = Object> {
        let set = self.set(node);
        set.listed.iter().copied().chain(objects_of(set.fixed))
    }

    pub fn is_empty(&self, node: Node) -> bool {
        self.points_to(node).next().is_none()
    }

    pub fn holds(&self, node: Node, object: Object) -> bool {
        self.set(node).contains(object)
    }

    /// The object whose home `node` is.
    pub fn resident(&self, node: Node) -> Option<Object> {
        self.set(node)
            .is_home
            .then(|| self.points_to(node).next())?
    }

    /// Whether `node` holds so many kinds of data that they are not told apart.
    pub fn is_mixed(&self, node: Node) -> bool {
        self.set(node).fixed & DATA_SUMMARIES != 0
    }

    /// Whether a summary object in the set of `node` stands for `object`.
    pub(super) fn is_covered(&self, node: Node, object: Object) -> bool {
        self.set(node).fixed & SUMMARIES != 0
            && self
                .summary_of(object)
                .is_some_and(|it| it != object && self.holds(node, it))
    }

    /// Returns whether the set has grown.
    pub fn add(&mut self, node: Node, object: Object) -> bool {
        let (set, sort) = (self.set(node), self.sort(object));
        if set.contains(object) {
            return false;
        }
        let (kind, has_room) = match sort {
            _ if object == Object::LOST && self.is_mixed(node) => {
                return self.add_widened(node, object);
            }
            _ if object.0 < Object::FIXED || sort == Sort::Unique => {
                return self.insert(node, object);
            }
            // A call of a function that is named is worth following by itself.
            Sort::Pooled(Pool::Functions) => {
                (Pool::Functions as usize, !self.is_covered(node, object))
            }
            Sort::Pooled(pool) => (pool as usize, !set.contains(pool.summary())),
            Sort::StockMethod => (POOLS, set.fixed & DATA_SUMMARIES == 0),
            _ => (POOLS, set.fixed & SUMMARIES == 0),
        };
        let limit = self
            .limits
            .set_sizes
            .get(kind)
            .copied()
            .unwrap_or(STOCK_OBJECTS);

        if has_room && set.sizes[kind] < limit {
            self.nodes[node.index()].set.sizes[kind] += 1;
            return self.insert(node, object);
        }
        if has_room && matches!(sort, Sort::Pooled(pool) if pool != Pool::Functions) {
            for other in Vec::from_iter(self.points_to(node).filter(|&it| self.sort(it) == sort)) {
                self.widen(other);
            }
        }
        self.add_widened(node, object)
    }

    /// Puts what stands for `object` into the set of `node`. Returns whether that has grown.
    pub fn add_widened(&mut self, node: Node, object: Object) -> bool {
        let object = self.widen(object);
        !self.holds(node, object) && self.insert(node, object)
    }

    fn insert(&mut self, node: Node, object: Object) -> bool {
        let set = &mut self.nodes[node.index()].set;
        if object.is_summary() {
            self.urgent.push(node);
        } else if set.is_done() {
            self.worklist.push_back(node);
        }
        set.insert(object);
        true
    }
}

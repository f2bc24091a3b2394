//! Widening, which keeps the work linear without dropping a fact.
//!
//! An object that finds a set full *joins* a summary object, which goes on in its stead: there is one
//! for each [`Pool`]. Elsewhere it stays itself. The heap of a summary is field-based: a
//! load from it sees what any member holds under that key, and a store into it goes to an *inbox* that
//! every member reads.
//!
//! What comes out of a summary is a summary again, so that one full set does not fill all others. The
//! edge is there all the same, and with it every use. Only a function under a name comes out as itself.

use std::mem;

use super::{Event, Node, Object, POOLS, Pool, Rule, Solver, Sort};
use crate::semantic::points_to::{Edge, Key};

impl Object {
    pub fn is_summary(self) -> bool {
        (Self::OPAQUE..Self::OPAQUE + POOLS as u32).contains(&self.0)
    }

    /// Whether it is a summary object or an inbox.
    pub fn is_pool(self) -> bool {
        (Self::OPAQUE..Self::FIXED).contains(&self.0)
    }

    /// The object that takes what is stored in this one, if it is a summary object.
    pub fn inbox(self) -> Option<Self> {
        self.is_summary().then(|| Self(self.0 + POOLS as u32))
    }

    /// The summary object whose inbox this is.
    pub fn owner(self) -> Option<Self> {
        Some(Self(self.0.checked_sub(POOLS as u32)?)).filter(|it| it.is_summary())
    }
}

impl Pool {
    pub const ALL: [Self; 4] = [
        Self::Functions,
        Self::Instances,
        Self::Records,
        Self::Containers,
    ];

    pub fn summary(self) -> Object {
        Object(Object::OPAQUE + self as u32)
    }
}

impl Solver {
    /// The objects that `object` stands for, if it is a summary object.
    pub fn members(&self, object: Object) -> Option<&[Object]> {
        object
            .is_summary()
            .then(|| &self.members[(object.0 - Object::OPAQUE) as usize][..])
    }

    /// The summary object that stands for `object`, which may be that itself.
    pub fn summary_of(&self, object: Object) -> Option<Object> {
        let data = &self.objects[object.index()];
        self.pool(object)
            .filter(|_| data.is_widened)
            .map(Pool::summary)
    }

    /// The objects in whose writes all that `object` holds is found.
    pub fn holders(&self, object: Object) -> impl Iterator<Item = Object> + use<> {
        self.summary_of(object)
            .and_then(Object::inbox)
            .into_iter()
            .chain([object])
    }

    /// Gives each edge the kind that `mark` says.
    pub fn mark_edges(&mut self, mark: impl Fn(&Self, Node, Node, Edge) -> Edge) {
        let mut edges = mem::take(&mut self.edges);
        edges
            .iter_mut()
            .for_each(|(from, into, edge)| *edge = mark(self, *from, *into, *edge));
        self.edges = edges;
    }

    /// Returns what stands for `object` from now on.
    pub(super) fn widen(&mut self, object: Object) -> Object {
        let data = &mut self.objects[object.index()];
        let summary = match data.sort {
            Sort::Pooled(pool) => pool.summary(),
            Sort::Unique if object == Object::LOST => return Object::UNKNOWN,
            Sort::Unique => return object,
            Sort::Stock | Sort::StockMethod => return Object::UNKNOWN,
        };
        if mem::replace(&mut data.is_widened, true) {
            return summary;
        }
        self.members[(summary.0 - Object::OPAQUE) as usize].push(object);
        for (key, value) in Vec::from_iter(self.writes(object)) {
            self.write_to_summary(object, key, value);
        }
        for (key, node) in Vec::from_iter(self.reads(object)) {
            self.read_from_inbox(object, key, node);
        }
        self.events.push(Event::Widened(object, summary));
        summary
    }

    pub(super) fn read_from_inbox(&mut self, object: Object, key: Key, into: Node) {
        self.late.extend(
            self.summary_of(object)
                .and_then(Object::inbox)
                .map(|it| (Rule::Load(key, into), it)),
        );
    }

    pub(super) fn write_to_summary(&mut self, object: Object, key: Key, value: Node) {
        match self.summary_of(object) {
            // What a member inherits is widened too, so that a load need not ask each parent.
            Some(summary) if summary != object && matches!(key, Key::COPIED | Key::PARENT) => {
                let parents = self.parents_of(summary);
                self.watch(value, Rule::CopyWidened(parents, false));
                self.record_source(summary, key, value);
            }
            Some(summary) if summary != object && !key.is_input() => {
                self.record(summary, key, value)
            }
            _ => {}
        }
    }
}

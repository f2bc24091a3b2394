//! Where a computed key meets a name: `formats[kind]` may give `formats.plain`, and the other way round.
//!
//! In the solver, that would tie a whole program together: after `it[key] = value`, every property may
//! hold it. So the objects of the moment are taken across a few times, and an edge stays for the uses.

use super::model::{Model, Shape};
use crate::known::Kind;
use crate::known::names::is_global_of_engine;
use crate::semantic::index::Role;
use crate::semantic::limits::{ANCESTORS, FEW_OBJECTS};
use crate::semantic::points_to::{Edge, Key, Node, Object, Pool};

struct Crossing {
    holder: Object,
    from: Node,
    into: Node,
    /// It is the read whose key is computed, and not the write.
    is_read: bool,
}

impl Model<'_> {
    /// Returns whether any set has grown.
    pub fn cross_keys(&mut self) -> bool {
        let (mut arrivals, takes_all) = (Vec::new(), self.purpose.proven_only);
        for Crossing {
            holder,
            from,
            into,
            is_read,
        } in self.crossings(|it| takes_all || !it.is_pool())
        {
            let objects = self.solver.points_to(from);
            if takes_all
                || (!is_read
                    && self.is_exact(holder)
                    && (self.is_single(from) || self.is_table(holder)))
            {
                arrivals.extend(objects.map(|it| (into, it)));
            } else if is_read {
                let has_methods = matches!(self.shape(holder), Shape::Instance | Shape::Prototype);
                let crosses = |it: &Object| {
                    self.role(*it)
                        .is_some_and(|it| it == Role::Constructor || !has_methods)
                };
                arrivals.extend(objects.filter(crosses).map(|it| (into, it)));
            }
        }
        for &(base, into) in self.solver.computed_loads() {
            if self.is_narrow(base)
                || self
                    .solver
                    .points_to(base)
                    .any(|it| self.is_table(it) && self.is_exact(it))
            {
                arrivals.extend(self.members_of(base).into_iter().map(|it| (into, it)));
            }
        }
        let grown = arrivals
            .into_iter()
            .filter(|&(node, object)| self.solver.add(node, object));
        grown.count() > 0
    }

    fn is_exact(&self, holder: Object) -> bool {
        !holder.is_pool() && self.solver.summary_of(holder).is_none()
    }

    /// The language makes such a one, as `Object.groupBy` does. Its keys are all computed.
    fn is_table(&self, object: Object) -> bool {
        matches!(self.shape(object), Shape::Builtin(Kind::Table))
    }

    /// Whether `node` is for one object of the project, and not for whatever a helper is given.
    fn is_single(&self, node: Node) -> bool {
        let own = self
            .solver
            .points_to(node)
            .filter(|&it| self.solver.pool(it).is_some());
        own.enumerate()
            .all(|(index, it)| index == 0 && !it.is_summary())
    }

    /// The same for a few. Lists do not count, since they have no members by name.
    fn is_narrow(&self, node: Node) -> bool {
        let own = self.solver.points_to(node).filter(|&it| {
            self.solver
                .pool(it)
                .is_some_and(|it| it != Pool::Containers)
        });
        !self.solver.is_mixed(node)
            && own
                .enumerate()
                .all(|(index, it)| index < FEW_OBJECTS && !it.is_summary())
    }

    /// What the objects in `base` have under a name, or inherit.
    fn members_of(&self, base: Node) -> Vec<Object> {
        let (mut holders, mut members) = (Vec::from_iter(self.solver.points_to(base)), Vec::new());
        for index in 0..ANCESTORS {
            let Some(&holder) = holders.get(index) else {
                break;
            };
            for (key, from) in self
                .solver
                .writes(holder)
                .filter(|&(_, it)| self.is_narrow(it))
            {
                match key {
                    Key::COPIED | Key::PARENT => holders.extend(self.solver.points_to(from)),
                    _ if key.is_name() && key.is_member() => {
                        members.extend(self.solver.points_to(from))
                    }
                    _ => {}
                }
            }
        }
        members
    }

    pub fn connect_crossings(&mut self) {
        for Crossing {
            holder,
            from,
            into,
            is_read,
        } in self.crossings(|_| true)
        {
            let edge = match is_read {
                false if holder.is_pool() || self.solver.is_mixed(from) => Edge::Blurred,

                false if !self.is_single(from) && !self.is_table(holder) => Edge::Merged,
                _ if self.is_exact(holder) => Edge::Copy,
                _ => Edge::Merged,
            };
            self.solver.connect(from, into, edge);
        }
    }

    fn crossings(&mut self, is_wanted: impl Fn(Object) -> bool) -> Vec<Crossing> {
        let holders = Vec::from_iter(
            self.solver
                .objects()
                .filter(|&it| self.solver.has_computed_key(it) && is_wanted(it)),
        );
        let stored = Vec::from_iter(holders.iter().map(|&it| {
            let is_written = self.solver.written(it, Key::COMPUTED).next().is_some();
            is_written.then(|| self.solver.read(it, Key::COMPUTED))
        }));
        self.run();
        let mut all = Vec::new();
        for (holder, stored) in holders.into_iter().zip(stored) {
            let is_named = |key: Key| key.is_name() && key.is_member();
            // `list[index] = f` does not replace `list.push`.
            let is_fixed = |key: Key| match self.shape(holder) {
                Shape::Builtin(_) => key.is_method_of_language(),
                Shape::Global => is_global_of_engine(self.names.name(key)),
                Shape::Language(..) | Shape::BuiltinPrototype(_) => true,
                _ => false,
            };
            if let Some(into) = self.solver.read_so_far(holder, Key::ANY) {
                let named = self.solver.writes(holder).filter(|&(key, _)| is_named(key));
                all.extend(named.map(|(_, from)| Crossing {
                    holder,
                    from,
                    into,
                    is_read: true,
                }));
            }
            if let Some(from) = stored {
                let named = self
                    .solver
                    .reads(holder)
                    .filter(|&(key, _)| is_named(key) && !is_fixed(key));
                all.extend(named.map(|(_, into)| Crossing {
                    holder,
                    from,
                    into,
                    is_read: false,
                }));
            }
        }
        all
    }
}

//! What code that is not read may hand back, where that is then constructed:
//!
//! ```js
//! container.register("log", function () { return {}; });
//! new (container.get("log"))();
//! ```
//!
//! The call that gave the constructed value may give anything in its arguments. Followed further, that
//! would tie together every callback given to a database or a socket. So from other calls on the same
//! library, only a function that could be of use with `new` is taken to come back.

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::call::Call;
use super::member::Place;
use super::model::{Model, Shape};
use crate::known::EVENTS;
use crate::known::names::{COPY_INTO_FIRST, holds_constructor};
use crate::reason::Reason;
use crate::semantic::points_to::{Edge, Graph, Key, Node, Object, Rule, Search, Use};

impl Model<'_> {
    /// An unknown call may return the function that it is given first, as `once(f)` does.
    pub fn connect_wrappers(&mut self) {
        let calls = self.calls.iter().filter(|it| {
            !it.is_new()
                && self.is_unknown(it)
                && !self.solver.is_mixed(it.result)
                && !self.returns_argument(it)
        });
        let edges = Vec::from_iter(calls.flat_map(|call| {
            let first = self.argument(call, 0).value;
            self.kept_arguments(call)
                .filter(move |&it| Some(it) == first)
                .map(|it| (it, call.result))
        }));
        edges
            .into_iter()
            .for_each(|(from, into)| self.solver.connect(from, into, Edge::Wrapped));
    }

    pub fn note_handed_back(&mut self, sources: &Graph) {
        let constructed = self.constructed_unknowns(sources, |_| true);
        if constructed.is_empty() {
            return;
        }
        let surely = self.constructed_unknowns(sources, |it| !self.solver.is_mixed(it));
        let (mut direct, mut lookups) = (Vec::new(), Vec::new());
        for call in self.calls.iter().filter(|it| self.may_hand_back(it)) {
            for (source, is_result) in call
                .given
                .map(|it| (it, false))
                .into_iter()
                .chain([(call.result, true)])
            {
                let Some(&at) = constructed.get(&source) else {
                    continue;
                };
                // `Base.include({ … })` makes a class of what it is given, and looks nothing up.
                if !is_result || !self.takes_members(call) {
                    lookups.push((call.callee, at));
                }
                let Some(&at) = surely.get(&source) else {
                    continue;
                };
                // A callback is not given itself.
                let is_given = |it: &Node| {
                    is_result
                        || self
                            .solver
                            .resident(*it)
                            .is_none_or(|it| self.role(it).is_none())
                };
                direct.extend(
                    self.kept_arguments(call)
                        .filter(is_given)
                        .map(|it| (it, at)),
                );
            }
        }
        for node in self
            .solver
            .nodes()
            .filter(|&it| self.solver.holds(it, Object::UNKNOWN))
        {
            for rule in self.solver.rules(node) {
                // What a library has under a name such as `Model` is its own.
                if let Rule::Load(key, into) = rule
                    && let Some(&at) = constructed.get(&into)
                    && !holds_constructor(self.names.name(key))
                {
                    lookups.push((node, at));
                }
            }
        }
        let far = self.given_to_libraries_of(&lookups);
        for (roots, usage) in [(direct, Use::Constructed), (far, Use::PerhapsConstructed)] {
            let held = self.contents(
                roots.iter().copied(),
                sources,
                |it| it == Edge::Copy || it == Edge::Data,
                |object, _| self.opens_data(object),
            );
            roots
                .into_iter()
                .chain(held)
                .for_each(|(node, at)| self.note(Some(node), usage, at));
        }
    }

    /// All that is given to the libraries in which something is looked up and then constructed, with where.
    fn given_to_libraries_of(&self, lookups: &[(Node, Place)]) -> Vec<(Node, Place)> {
        if lookups.is_empty() {
            return Vec::new();
        }
        let libraries = self.libraries();
        let causes = FxHashMap::from_iter(
            lookups
                .iter()
                .rev()
                .map(|&(node, at)| (libraries.find(node.index()), at)),
        );
        let given = self
            .calls
            .iter()
            .filter(|it| self.may_hand_back(it) && !self.is_about_listener(it))
            .flat_map(|call| self.kept_arguments(call).map(|it| (call.callee, it)));
        let stored = self
            .stored_in(Object::UNKNOWN)
            .filter(|&(_, key, _)| key <= Key::PARENT)
            .map(|(holder, _, value)| (holder, value));
        Vec::from_iter(given.chain(stored).filter_map(|(holder, value)| {
            Some((value, *causes.get(&libraries.find(holder.index()))?))
        }))
    }

    /// `target.on("close", function () {})` and its like.
    fn is_about_listener(&self, call: &Call) -> bool {
        call.rows
            .clone()
            .any(|it| self.rows[it as usize].row().owner == EVENTS)
    }

    /// Whether `call` is given a function, or an object literal with a member that may be one.
    fn takes_members(&self, call: &Call) -> bool {
        let mut literals = self
            .inputs(call)
            .filter_map(|(_, it)| self.solver.resident(it));
        literals.any(|it| {
            self.role(it).is_some()
                || (matches!(self.shape(it), Shape::Record)
                    && self.solver.writes(it).any(|(key, _)| key.is_name()))
        })
    }

    /// `View.extend(members)` makes a constructor of its own.
    fn may_hand_back(&self, call: &Call) -> bool {
        self.is_unknown(call)
            && !call
                .name()
                .is_some_and(|it| COPY_INTO_FIRST.contains(self.names.name(it)))
    }

    /// The nodes from which an unknown value gets to be constructed by way of those that it `passes`, each with where.
    fn constructed_unknowns(
        &self,
        sources: &Graph,
        passes: impl Fn(Node) -> bool,
    ) -> FxHashMap<Node, Place> {
        let is_unknown = |it: Node| self.solver.holds(it, Object::UNKNOWN) && passes(it);
        let throws =
            |it: Use<Key>| matches!(it, Use::Constructed | Use::Demanded(Reason::KeptCallee));
        let mut search = Search::new(self.solver.node_count());
        self.uses
            .iter()
            .filter(|it| throws(it.usage) && is_unknown(it.node))
            .for_each(|it| search.add(it.node, it.at));
        std::iter::from_fn(|| {
            search.step_to(sources, |next, edge| edge == Edge::Copy && is_unknown(next))
        })
        .collect()
    }

    /// Parts the nodes so that unknown values which may be parts of one object are together.
    fn libraries(&self) -> UnionFind<usize> {
        let mut sets = UnionFind::new(self.solver.node_count());
        let from_nothing = self
            .solver
            .edges()
            .map(|(from, into, _)| (from, into))
            .filter(|&(from, into)| {
                self.solver.is_empty(from) && self.solver.holds(into, Object::UNKNOWN)
            });
        for (from, into) in self
            .derivations(Object::UNKNOWN)
            .into_iter()
            .chain(from_nothing)
            .chain(self.unknown_parts.iter().copied())
        {
            sets.union(from.index(), into.index());
        }
        // An object of the project may have methods that are not.
        for call in self.calls.iter().filter(|it| self.is_unknown(it)) {
            for receiver in self
                .points_to(call.this)
                .filter(|&it| self.solver.pool(it).is_some())
            {
                sets.union(call.callee.index(), self.solver.home(receiver).index());
            }
        }
        sets
    }
}

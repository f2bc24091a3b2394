//! Reads a dependency once a candidate is handed to it, and no sooner.

use rustc_hash::FxHashSet;

use super::files::{Dependency, State};
use super::model::Model;
use crate::reason::Reason;
use crate::semantic::findings::FileId;
use crate::semantic::points_to::{Edge, Graph, Node, Object, Rule, Search, Use};

impl Model<'_> {
    /// Returns whether any was needed.
    pub fn read_dependencies(&mut self) -> bool {
        let unread = self.modules_in(State::Unread);
        if unread.is_empty() {
            return false;
        }
        let (mut search, mut without) =
            (Search::new(self.solver.node_count()), FxHashSet::default());
        for (target, value) in self.handovers_to(Object::UNREAD) {
            if !search.has_met(target) && self.carries_candidate(value, &mut without) {
                search.add(target, ());
            }
        }
        // A class depends on what its parent is.
        self.members[..self.group_size]
            .iter()
            .flat_map(|it| &it.asked)
            .for_each(|&it| search.add(it, ()));
        let derivations = self.derivations(Object::UNREAD);
        search.finish(&Graph::reversed(
            self.solver.node_count(),
            derivations
                .iter()
                .map(|&(from, into)| (from, into, Edge::Copy)),
        ));
        let needed = Vec::from_iter(
            unread
                .into_iter()
                .filter(|it| search.has_met(self.modules[it].exports)),
        );
        for file in &needed {
            let (module, dependency) = (self.modules[file], self.files.read(*file));
            let state = if matches!(dependency, Dependency::TooLarge) {
                State::TooLarge
            } else {
                State::Read
            };
            self.modules.entry(*file).and_modify(|it| it.state = state);
            match dependency {
                Dependency::Read(index) => self.load_file(*file, index, module.object),
                _ => _ = self.solver.add(module.exports, Object::UNKNOWN),
            }
        }
        !needed.is_empty()
    }

    /// In order.
    pub fn modules_in(&self, state: State) -> Vec<FileId> {
        let mut files = Vec::from_iter(
            self.modules
                .iter()
                .filter(|(_, it)| it.state == state)
                .map(|(&file, _)| file),
        );
        files.sort_unstable();
        files
    }

    /// A dependency that is too large to read may do anything with what it is given.
    pub fn note_handed_to_large_files(&mut self) {
        let large = self.modules_in(State::TooLarge);
        if large.is_empty() {
            return;
        }
        let (mut search, derivations) = (
            Search::new(self.solver.node_count()),
            self.derivations(Object::UNREAD),
        );
        let derived = Graph::new(
            self.solver.node_count(),
            derivations
                .iter()
                .map(|&(from, into)| (from, into, Edge::Copy)),
        );
        large
            .iter()
            .for_each(|it| search.add(self.modules[it].exports, ()));
        search.finish(&derived);
        for id in self.call_ids() {
            let call = self.calls[id.index()].clone();
            if search.has_met(call.callee) {
                Vec::from_iter(self.kept_arguments(&call))
                    .into_iter()
                    .for_each(|it| self.note(Some(it), Use::Lost(Reason::Untraced), call.at));
            }
        }
    }

    /// Each node that holds `opaque` and is called or stored into, with what it so gets.
    pub fn handovers_to(&self, opaque: Object) -> Vec<(Node, Node)> {
        let mut handovers = Vec::new();
        for call in self
            .calls
            .iter()
            .filter(|it| self.solver.holds(it.callee, opaque))
        {
            handovers.extend(
                self.inputs(call)
                    .filter(|&(index, _)| !self.surely_only_calls(call, index))
                    .map(|(_, node)| node)
                    .chain(call.this)
                    .filter(|_| !call.is_relay(&self.names) && !call.is_link)
                    .map(|it| (call.callee, it)),
            );
        }
        handovers.extend(
            self.stored_in(opaque)
                .map(|(holder, _, value)| (holder, value)),
        );
        handovers
    }

    /// The steps by which one value that is `opaque` comes from another: as a copy, or as one of its offshoots.
    pub fn derivations(&self, opaque: Object) -> Vec<(Node, Node)> {
        let copies = self.rules_on(opaque).filter_map(|(node, rule)| match rule {
            Rule::Copy(into)
            | Rule::CopyData(into)
            | Rule::CopyOwn(into)
            | Rule::CopyWidened(into, _)
            | Rule::Inherit(_, into, _) => Some((node, into)),
            _ => None,
        });
        copies.chain(self.offshoots(opaque)).collect()
    }

    /// Each node that holds `opaque`, with its properties, its results, and what it gives to callbacks.
    pub fn offshoots(&self, opaque: Object) -> impl Iterator<Item = (Node, Node)> {
        let loads = self.rules_on(opaque).filter_map(|(node, rule)| match rule {
            Rule::Load(_, into) => Some((node, into)),
            _ => None,
        });
        let calls = self
            .calls
            .iter()
            .filter(move |it| self.solver.holds(it.callee, opaque));
        loads.chain(calls.flat_map(|call| {
            call.given
                .into_iter()
                .chain([call.result])
                .map(|it| (call.callee, it))
        }))
    }

    fn rules_on(&self, opaque: Object) -> impl Iterator<Item = (Node, Rule)> {
        let holders = self
            .solver
            .nodes()
            .filter(move |&it| self.solver.holds(it, opaque));
        holders.flat_map(|node| self.solver.rules(node).map(move |it| (node, it)))
    }
}

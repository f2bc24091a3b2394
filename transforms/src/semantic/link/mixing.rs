//! Tells the edges that a value really takes from those that may stem from merging alone.
//!
//! In a large program, helpers such as `clone` and `emit` get all kinds of data, and their nodes are
//! *mixed*. Whatever is stored there seems to get everywhere. No edge is taken away for that. They are
//! marked, and a search leaves them out where "Long routes" in `docs/assumptions.md` allows.

use rustc_hash::FxHashSet;

use super::call::Call;
use super::model::Model;
use crate::semantic::limits::NARROW_PROPERTY;
use crate::semantic::points_to::{Edge, Graph, Key, Node, Object, Pool, Rule, Search, Solver};

/// What a node is to the heap.
#[derive(Clone, Copy, Default)]
struct Part {
    /// The property that is read into it.
    property: Option<(Object, Key)>,
    /// It gets what is loaded from a mixed node.
    is_load: bool,
    edges_in: u32,
    edges_out: u32,
    /// It is given to a call whose callees are guessed, or is the result of one.
    is_guessed_input: bool,
    is_guessed_result: bool,
}

impl Model<'_> {
    pub fn mark_mixed_edges(&mut self) {
        let mut parts = parts_of(&self.solver);
        let is_local = local_lists(&self.solver);
        let (sure_inputs, thrown) = (self.mark_guessed_calls(&mut parts), self.thrown);
        let is_guessed =
            |from: Node, source: Part, target: Part| match (source.property, target.property) {
                (Some((_, Key::RESULT | Key::INSTANCE)), _) if target.is_guessed_result => true,
                (_, Some((frame, key))) => {
                    source.is_guessed_input
                        && key.is_input()
                        && !sure_inputs.contains(&(from, frame))
                }
                _ => false,
            };
        self.solver.mark_edges(|solver, from, into, edge| {
            let (source, target) = (parts[from.index()], parts[into.index()]);
            let is_shared = source
                .property
                .is_some_and(|(holder, _)| solver.pool(holder).is_none() || holder.is_summary());
            let is_pool = source.property.is_some_and(|(holder, _)| holder.is_pool());
            let is_unnamed = source.property.is_some_and(|(_, key)| !key.is_name());
            let is_list = from == thrown
                || source.property.is_some_and(|(holder, key)| {
                    is_of_heap(key) && !key.is_name() && !is_local[holder.index()]
                });
            let is_stored = target.property.is_some_and(|(_, key)| is_of_heap(key));
            let is_inner = source
                .property
                .zip(target.property)
                .is_some_and(|((inbox, _), (summary, _))| inbox.owner() == Some(summary));
            match edge {
                Edge::Data | Edge::Wrapped | Edge::Mixed | Edge::Blurred => edge,
                _ if is_inner => Edge::Copy,
                Edge::Copy if is_guessed(from, source, target) => Edge::Blurred,
                // With few writers or few readers, little is mixed up.
                _ if is_pool && source.edges_in <= NARROW_PROPERTY => Edge::Merged,
                _ if is_pool && is_unnamed && source.edges_out <= NARROW_PROPERTY => Edge::Mixed,
                _ if is_pool && is_unnamed && !solver.is_mixed(into) => Edge::Mixed,
                _ if !solver.is_mixed(into) => edge,
                _ if is_shared && is_unnamed => Edge::Blurred,
                Edge::Merged => Edge::Mixed,
                _ if !is_stored && (target.is_load || (is_list && solver.is_mixed(from))) => {
                    Edge::Mixed
                }
                _ => edge,
            }
        });
    }

    /// Finds the calls of the project's functions whose callee is also unknown, but only by way of merged data.
    pub fn mark_own_calls(&mut self) {
        let is_own = |it: Object| {
            self.function(it).is_some()
                && self
                    .maker(it)
                    .is_some_and(|it| (it as usize) < self.group_size)
        };
        let mut doubted = Vec::from_iter(self.call_ids().filter(|id| {
            let callee = self.calls[id.index()].callee;
            self.solver.holds(callee, Object::UNKNOWN)
                && !self.solver.holds(callee, Object::LOST)
                && self.solver.points_to(callee).any(is_own)
        }));
        if doubted.is_empty() || self.purpose.proven_only {
            return;
        }
        let search = self.surely_reached(Object::UNKNOWN, |_| true);
        doubted.retain(|id| !search.has_met(self.calls[id.index()].callee));
        doubted
            .into_iter()
            .for_each(|id| self.calls[id.index()].is_own = true);
    }

    /// A search that has met the nodes to which `opaque` gets without being merged, by way of those that it `passes`.
    pub fn surely_reached(&self, opaque: Object, passes: impl Fn(Node) -> bool) -> Search {
        let holds = |it: Node| self.solver.holds(it, opaque);
        let copies = self
            .solver
            .edges()
            .filter(|&(from, _, edge)| matches!(edge, Edge::Copy | Edge::Data) && holds(from));
        let offshoots = self
            .offshoots(opaque)
            .map(|(from, into)| (from, into, Edge::Copy));
        let steps = Vec::from_iter(copies.chain(offshoots).filter(|&(_, into, _)| passes(into)));
        let mut search = Search::new(self.solver.node_count());
        self.origins
            .iter()
            .filter(|&&it| holds(it) && passes(it))
            .for_each(|&it| search.add(it, ()));
        search.finish(&Graph::new(self.solver.node_count(), steps.iter().copied()));
        search
    }

    /// Whether the callees of `call` are merely those that share a name or a mixed node.
    fn is_guessed(&self, call: &Call, callee: Part) -> bool {
        let is_ambiguous = || {
            let callees = self
                .solver
                .points_to(call.callee)
                .filter(|it| !it.is_opaque());
            call.name().is_some_and(Key::is_method_of_language) || callees.count() > 1
        };

        self.solver.is_mixed(call.callee) || (callee.is_load && is_ambiguous())
    }

    /// Marks the inputs and results of such calls. Returns those inputs with each frame that surely gets them too.
    fn mark_guessed_calls(&self, parts: &mut [Part]) -> FxHashSet<(Node, Object)> {
        let is_guessed = Vec::from_iter(
            self.calls
                .iter()
                .map(|it| self.is_guessed(it, parts[it.callee.index()])),
        );
        let given = |call| self.inputs(call).map(|(_, it)| it).chain(call.this);
        for (call, _) in self.calls.iter().zip(&is_guessed).filter(|&(_, &it)| it) {
            given(call).for_each(|it| parts[it.index()].is_guessed_input = true);
            parts[call.result.index()].is_guessed_result = true;
        }
        let sure = self
            .entries
            .iter()
            .filter(|(id, _)| !is_guessed[id.index()]);
        let mut inputs = FxHashSet::from_iter(sure.flat_map(|&(id, frame)| {
            let doubted =
                given(&self.calls[id.index()]).filter(|it| parts[it.index()].is_guessed_input);
            doubted.map(move |it| (it, frame))
        }));
        // `bind` and the rows of libraries give them without a call.
        for node in self.solver.nodes() {
            for rule in self.solver.rules(node) {
                if let Rule::Store(key, value) = rule
                    && key.is_input()
                    && parts[value.index()].is_guessed_input
                {
                    inputs.extend(self.solver.points_to(node).map(|it| (value, it)));
                }
            }
        }
        inputs
    }
}

fn is_of_heap(key: Key) -> bool {
    !key.is_input() && key != Key::RESULT
}

/// By object: whether it is a list that never leaves the function that makes it, and so only passes arguments on.
///
/// ```js
/// check.apply(this, [true].concat(slice.call(arguments)));
/// ```
fn local_lists(solver: &Solver) -> Vec<bool> {
    let is_list =
        |it: Object| solver.pool(it) == Some(Pool::Containers) && solver.summary_of(it).is_none();
    let mut is_local = Vec::from_iter(solver.objects().map(is_list));
    for (key, node) in solver.objects().flat_map(|it| solver.writes(it)) {
        if !matches!(key, Key::COPIED | Key::RECEIVERS) {
            solver
                .points_to(node)
                .for_each(|it| is_local[it.index()] = false);
        }
    }
    is_local
}

fn parts_of(solver: &Solver) -> Vec<Part> {
    let mut parts = vec![Part::default(); solver.node_count()];
    for rule in solver
        .nodes()
        .filter(|&it| solver.is_mixed(it))
        .flat_map(|it| solver.rules(it))
    {
        if let Rule::Load(key, into) = rule {
            parts[into.index()].is_load |= is_of_heap(key);
        }
    }
    for holder in solver.objects() {
        solver
            .reads(holder)
            .for_each(|(key, node)| parts[node.index()].property = Some((holder, key)));
    }
    for (from, into, _) in solver.edges() {
        parts[from.index()].edges_out += 1;
        parts[into.index()].edges_in += 1;
    }
    // A summary object has what its inbox has.
    for summary in Pool::ALL.map(Pool::summary) {
        for (key, node) in solver.reads(summary) {
            let stored = summary.inbox().and_then(|it| solver.read_so_far(it, key));
            parts[node.index()].edges_in += stored.map_or(0, |it| parts[it.index()].edges_in);
        }
    }
    parts
}

//! The search from each place that demands a real function, against the flow, to the functions
//! that can get there.

use std::mem;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::Span;

use super::graph::{Certainty, Graph};
use super::place::{MAX_DEPTH, Path, Place, Step};
use super::tracer::as_function;
use crate::reason::{Obstacle, Reason};
use crate::semantic::facts::{Facts, FunctionId};

/// How many edges a deep search may look at. Beyond some megabytes of code, it grows more slowly.
fn budget_for(edges: usize) -> usize {
    (2_000_000 + 32 * edges).min(8_000_000 + 2 * edges)
}

pub(super) struct Demands {
    pub by_function: FxHashMap<FunctionId, Obstacle>,
    /// The search had to keep to a smaller depth.
    pub is_shallow: bool,
}

/// In a large bundle, all properties of one name tie everything together, and the deep places
/// grow with the square of its size. The search then starts again with less depth.
pub(super) fn demands(graph: &Graph, facts: &Facts, mut sinks: Vec<(Place, Obstacle)>) -> Demands {
    // No place is searched twice, so the searches that go furthest come first.
    sinks.sort_by_key(|&(_, Obstacle { reason, .. })| {
        (!would_throw(reason), reason == Reason::Inspected, reason)
    });
    let attempt = |depth| {
        let by_function = Search::new(graph, depth).demands(facts, &sinks)?;
        let is_shallow = depth < MAX_DEPTH;
        Some(Demands {
            by_function,
            is_shallow,
        })
    };
    let found = (1..=MAX_DEPTH).rev().find_map(attempt);
    found.expect("a search of depth 1 has no budget to run out of")
}

/// For each function that can get to one of `reads` by a short way, the first such read.
pub(super) fn near_reads(
    graph: &Graph,
    facts: &Facts,
    reads: &[(Place, Span)],
) -> FxHashMap<FunctionId, Span> {
    let (mut search, mut found) = (Search::new(graph, 1), FxHashMap::default());
    for &(object, read) in reads {
        search.trace_back(object, |place| {
            found.extend(as_function(place, facts).map(|it| (it, read)));
            place.is_near()
        });
    }
    found
}

struct Search<'a> {
    graph: &'a Graph,
    depth: u32,
    budget: usize,
    seen: FxHashSet<Place>,
    pending: Vec<Place>,
    /// The places that are one guess away.
    guessed: Vec<Place>,
}

impl<'a> Search<'a> {
    fn new(graph: &'a Graph, depth: u32) -> Self {
        let budget = match depth {
            1 => usize::MAX,
            _ => budget_for(graph.edge_count()),
        };
        let room = graph.edge_count() / 2;
        Self {
            graph,
            depth,
            budget,
            seen: FxHashSet::with_capacity_and_hasher(room, Default::default()),
            pending: Vec::new(),
            guessed: Vec::new(),
        }
    }

    /// None if the budget runs out.
    fn demands(
        mut self,
        facts: &Facts,
        sinks: &[(Place, Obstacle)],
    ) -> Option<FxHashMap<FunctionId, Obstacle>> {
        let mut demands = FxHashMap::default();
        let mut search = |target: Place, obstacle: Obstacle| {
            self.trace_back(target, |place| {
                demands.extend(as_function(place, facts).map(|it| (it, obstacle)));
                // `data.toString()` is everywhere, and seldom means a function from afar.
                obstacle.reason != Reason::Inspected || place.is_near()
            })?;
            Some(mem::take(&mut self.guessed))
        };
        let mut second_round = Vec::new();
        let first_narrow = sinks.partition_point(|it| it.1.reason != Reason::Inspected);
        for &(sink, obstacle) in &sinks[..first_narrow] {
            let guessed = search(sink, obstacle)?;
            if would_throw(obstacle.reason) {
                second_round.extend(guessed.into_iter().map(|it| (it, obstacle)));
            }
        }
        // With more than one guess on the way, nearly everything would reach everything.
        for &(sink, obstacle) in second_round.iter().chain(&sinks[first_narrow..]) {
            search(sink, obstacle)?;
        }
        Some(demands)
    }

    /// Calls `found` with each place, not seen before, whose value can come to be in `target`.
    /// If `found` says no, the trail ends. None if the budget runs out.
    fn trace_back(&mut self, target: Place, mut found: impl FnMut(Place) -> bool) -> Option<()> {
        self.pending.push(target);
        while let Some(place) = self.pending.pop() {
            if place.depth() <= self.depth && self.seen.insert(place) && found(place) {
                self.follow_edges(place)?;
            }
        }
        Some(())
    }

    fn follow_edges(&mut self, place: Place) -> Option<()> {
        for edge in self.graph.edges_into(place.node) {
            self.budget = self.budget.checked_sub(1)?;
            let rest = place.path_from(edge.to).filter(|it| !it.is_reversed());
            let source = rest.and_then(|rest| edge.from.along(rest));
            match edge.certainty {
                Certainty::Known => self.pending.extend(source),
                Certainty::Guess => self.guessed.extend(source),
            }
        }
        if place.depth() == 0 {
            return Some(());
        }
        for edge in self.graph.edges_from(place.node) {
            self.budget = self.budget.checked_sub(1)?;
            match place.path_from(edge.from) {
                _ if edge.certainty == Certainty::Guess => {}
                Some(rest) if rest.is_reversed() => self.pending.extend(edge.to.along(rest)),
                // Whoever gets a list may add to it.
                Some(rest) if rest == Path::of(Step::Element) => {
                    self.guessed.extend(edge.to.along(rest));
                }
                _ => {}
            }
        }
        Some(())
    }
}

fn would_throw(reason: Reason) -> bool {
    matches!(
        reason,
        Reason::Constructed | Reason::KeptCallee | Reason::Eval
    )
}

//! Where function values go within the file, and which of them go where an arrow would not do.
//!
//! One walk notes what flows where, and the places that demand a real function, such as the operand
//! of `new`. A search from each such place, against the flow, finds the functions that can get
//! there. It does not mind the order of statements, and takes all properties of one name as one.

mod calls;
mod graph;
mod tracer;
mod values;
mod walk;

use std::mem;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::Program;
use swc_core::ecma::visit::VisitWith;

use self::graph::Place;
use self::tracer::{Tracer, as_function};
use super::facts::{BindingId, Facts, FunctionId};
use crate::reason::{Obstacle, Reason};
use crate::settings::Settings;

#[derive(Default)]
pub(crate) struct Flow {
    demands: FxHashMap<FunctionId, Obstacle>,
    /// Where the `name` of a bound function may be read.
    name_reads: FxHashMap<FunctionId, Span>,
    /// Where the function literals start that go straight to a method of the language.
    builtin_callbacks: FxHashSet<BytePos>,
    /// The names under which the file stores a function literal in an object or class.
    methods: FxHashMap<Atom, Span>,
    /// Variables that get a value other than one of the libraries with a `bind` helper.
    own_objects: FxHashMap<BindingId, Span>,
}

impl Flow {
    pub fn of(program: &Program, facts: &Facts, settings: &Settings) -> Self {
        let mut tracer = Tracer::new(facts, settings);
        program.visit_with(&mut tracer);
        tracer.demand_what_is_out_of_sight();

        let Tracer {
            graph,
            mut flow,
            mut sinks,
            name_reads,
            ..
        } = tracer;
        // No place is searched twice, so the searches that go furthest come first.
        sinks.sort_by_key(|&(_, Obstacle { reason, .. })| {
            (!would_throw(reason), reason == Reason::Inspected, reason)
        });
        let (mut seen, mut guessed) = (FxHashSet::default(), Vec::new());
        let mut search = |target: Place, obstacle: Obstacle| {
            graph.trace_back(target, &mut seen, &mut guessed, |place| {
                flow.demands
                    .extend(as_function(place, facts).map(|it| (it, obstacle)));
                // `data.toString()` is everywhere, and seldom means a function from afar.
                obstacle.reason != Reason::Inspected || place.is_near()
            });
            mem::take(&mut guessed)
        };
        let mut second_round = Vec::new();
        let first_narrow = sinks.partition_point(|it| it.1.reason != Reason::Inspected);
        for &(sink, obstacle) in &sinks[..first_narrow] {
            let guessed = search(sink, obstacle);
            second_round.extend(would_throw(obstacle.reason).then_some((guessed, obstacle)));
        }
        // With more than one guess on the way, nearly everything would reach everything.
        for (guessed, obstacle) in second_round {
            guessed.into_iter().for_each(|it| _ = search(it, obstacle));
        }
        for &(sink, obstacle) in &sinks[first_narrow..] {
            search(sink, obstacle);
        }

        if facts.functions.iter().any(|it| it.binder.is_some()) {
            seen.clear();
            for (object, read) in name_reads {
                graph.trace_back(object, &mut seen, &mut guessed, |place| {
                    flow.name_reads
                        .extend(as_function(place, facts).map(|it| (it, read)));
                    place.is_near()
                });
            }
        }
        flow
    }

    /// Fails if `function` can get to a place that needs more than something to call.
    pub fn check(&self, function: FunctionId) -> Result<(), Obstacle> {
        self.demands.get(&function).map_or(Ok(()), |it| Err(*it))
    }

    /// Where the name of a bound function is read, which says that it is bound.
    pub fn name_read(&self, function: FunctionId) -> Option<Span> {
        self.name_reads.get(&function).copied()
    }

    /// Whether the function at `span` is an argument of what is surely the language's own method.
    pub fn goes_to_builtin(&self, span: Span) -> bool {
        self.builtin_callbacks.contains(&span.lo)
    }

    /// Where the file defines a method of this name.
    pub fn own_method(&self, name: &Atom) -> Option<Span> {
        self.methods.get(name).copied()
    }

    /// Where a variable such as `_` or `$` gets a value that is not the well-known library.
    pub fn own_object(&self, variable: BindingId) -> Option<Span> {
        self.own_objects.get(&variable).copied()
    }
}

fn would_throw(reason: Reason) -> bool {
    matches!(
        reason,
        Reason::Constructed | Reason::KeptCallee | Reason::Eval
    )
}

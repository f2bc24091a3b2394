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

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::Program;
use swc_core::ecma::visit::VisitWith;

use self::graph::Certainty;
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

        let (mut flow, mut sinks) = (tracer.flow, tracer.sinks);
        // The widest searches go first, since no place is searched twice.
        sinks.sort_by_key(|(_, obstacle)| {
            (reach(obstacle.reason) == Certainty::Known, obstacle.reason)
        });
        let mut seen = FxHashSet::default();
        for (sink, obstacle) in sinks {
            tracer
                .graph
                .trace_back(sink, reach(obstacle.reason), &mut seen, |place| {
                    (flow.demands).extend(as_function(place, facts).map(|it| (it, obstacle)));
                });
        }
        if facts.functions.iter().any(|it| it.binder.is_some()) {
            seen.clear();
            for (object, read) in tracer.name_reads {
                tracer
                    .graph
                    .trace_back(object, Certainty::Known, &mut seen, |place| {
                        (flow.name_reads).extend(as_function(place, facts).map(|it| (it, read)));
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

/// Where an arrow would throw, the search also takes the edges that are guesses.
fn reach(reason: Reason) -> Certainty {
    match reason {
        Reason::Constructed | Reason::KeptCallee | Reason::Eval => Certainty::Guess,
        _ => Certainty::Known,
    }
}

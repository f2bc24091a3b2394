//! Where function values go within the file, and which of them go where an arrow would not do.
//!
//! One walk notes what flows where, and the places that demand a real function, such as the operand
//! of `new`. A search from each such place, against the flow, finds the functions that can get
//! there. It does not mind the order of statements, and takes all properties of one name as one.

mod calls;
mod graph;
mod place;
mod search;
mod tracer;
mod values;
mod walk;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::Program;
use swc_core::ecma::visit::VisitWith;

use self::tracer::Tracer;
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
            sinks,
            name_reads,
            ..
        } = tracer;
        let demands = search::demands(&graph, facts, sinks);
        flow.demands = demands.by_function;
        if demands.is_shallow && settings.proven_only {
            for id in facts.function_ids() {
                let unproven = Reason::Unproven.at(facts[id].span);
                if !flow.goes_to_builtin(facts[id].span) {
                    flow.demands.entry(id).or_insert(unproven);
                }
            }
        }
        if facts.functions.iter().any(|it| it.binder.is_some()) {
            flow.name_reads = search::near_reads(&graph, facts, &name_reads);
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

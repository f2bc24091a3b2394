//! The state of the walk, and the ways to note a flow or a demand.

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::Span;
use swc_core::ecma::ast::Ident;

use super::Flow;
use super::graph::{Certainty, Graph};
use super::place::{Node, Place, Step};
use crate::known::names::demand_of_name;
use crate::reason::{Obstacle, Reason};
use crate::semantic::builtins::Builtins;
use crate::semantic::facts::{Access, BindingId, Facts, FunctionId};
use crate::settings::Settings;

/// What an expression gives: a place, or nothing that can be or hold a function.
pub(super) type Value = Option<Place>;

pub(super) struct Tracer<'a> {
    pub facts: &'a Facts,
    pub settings: &'a Settings,
    pub builtins: Builtins<'a>,
    /// Its first nodes are the functions, and its next the variables.
    pub graph: Graph,
    pub sinks: Vec<(Place, Obstacle)>,
    /// The objects whose `name` is read.
    pub name_reads: Vec<(Place, Span)>,
    pub flow: Flow,
    pub function: FunctionId,
    /// What the enclosing class extends.
    pub superclass: Value,
    /// Properties and globals.
    names: FxHashMap<Atom, Place>,
}

impl<'a> Tracer<'a> {
    pub fn new(facts: &'a Facts, settings: &'a Settings) -> Self {
        Self {
            facts,
            settings,
            builtins: Builtins::new(facts),
            graph: Graph::new(
                facts.functions.len() + facts.bindings.len(),
                2 * facts.references.len(),
            ),
            sinks: Vec::new(),
            name_reads: Vec::new(),
            flow: Flow::default(),
            function: FunctionId::default(),
            superclass: None,
            names: FxHashMap::with_capacity_and_hasher(facts.bindings.len(), Default::default()),
        }
    }

    pub fn pass(&mut self, from: Value, to: Value) {
        if let (Some(from), Some(to)) = (from, to) {
            self.graph.add_edge(from, to, Certainty::Known);
        }
    }

    /// Code that we cannot see may pass `from` to `to`.
    pub fn guess(&mut self, from: Value, to: Value) {
        if let (Some(from), Some(to)) = (from, to) {
            self.graph.add_edge(from, to, Certainty::Guess);
        }
    }

    /// A value that is one or the other.
    pub fn either(&mut self, first: Value, second: Value) -> Value {
        if first.is_none() || second.is_none() {
            return first.or(second);
        }
        let both = self.fresh();
        self.pass(first, both);
        self.pass(second, both);
        both
    }

    /// A function in `value` has to stay one.
    pub fn demand(&mut self, value: Value, reason: Option<Reason>, cause: Span) {
        if let (Some(place), Some(reason)) = (value, reason) {
            self.sinks.push((place, reason.at(cause)));
        }
    }

    /// `value` goes where we cannot prove what becomes of it.
    pub fn lose(&mut self, value: Value, cause: Span) {
        let reason = self.settings.proven_only.then_some(Reason::Unproven);
        self.demand(value, reason, cause);
    }

    /// `object.name = value`, or `object[key] = value` if there is no name.
    pub fn store(&mut self, object: Value, name: Option<&Atom>, value: Value, cause: Span) {
        if value.is_none() {
            return;
        }
        let slot = match name {
            Some(name) => {
                self.demand(value, demand_of_name(name, true), cause);
                if self.is_function_literal(value) {
                    self.flow.methods.entry(name.clone()).or_insert(cause);
                }
                self.named(name)
            }
            None => step(object, Step::Keyed),
        };
        self.pass(value, slot);
        self.pass(value, step(object, Step::Element));
        self.lose(value, cause);
    }

    /// `object.name`, or `object[key]` if there is no name.
    pub fn load(&mut self, object: Value, name: Option<&Atom>) -> Value {
        let Some(name) = name else {
            return step(object, Step::Element);
        };
        let property = self.named(name);
        self.guess(step(object, Step::Keyed), property);
        property
    }

    pub fn variable(&mut self, name: &Ident) -> Value {
        match self.facts.binding_at(name.span) {
            Some(id) => self.binding(id, &name.sym),
            None if name.sym == "undefined" => None,
            None => self.named(&name.sym),
        }
    }

    /// `name = value`
    pub fn set_variable(&mut self, name: &Ident, value: Value) {
        let variable = self.variable(name);
        self.pass(value, variable);
        self.demand(value, demand_of_name(&name.sym, false), name.span);
        if self.settings.proven_only && self.facts.binding_at(name.span).is_none() {
            self.lose(value, name.span);
        }
    }

    pub fn named(&mut self, name: &Atom) -> Value {
        let place = self.names.get(name).copied();
        place.or_else(|| {
            Some(
                *self
                    .names
                    .entry(name.clone())
                    .or_insert(self.graph.add_node()),
            )
        })
    }

    pub fn fresh(&mut self) -> Value {
        Some(self.graph.add_node())
    }

    /// The `this` or an argument of the function that owns them here.
    pub fn own(&self, input: Step) -> Value {
        step(literal(self.facts[self.function].owner), input)
    }

    pub fn is_function_literal(&self, value: Value) -> bool {
        value.is_some_and(|it| as_function(it, self.facts).is_some())
    }

    /// `eval` can do anything with what it sees, and so can other files, unless we assume not.
    pub fn demand_what_is_out_of_sight(&mut self) {
        let facts = self.facts;
        if !self.settings.proven_only && facts.functions.iter().all(|it| it.eval.is_none()) {
            return;
        }
        for name in facts
            .references
            .iter()
            .filter(|it| it.access == Access::Declare)
        {
            let Some(id) = name.binding else { continue };
            if let Some(eval) = facts[id].eval {
                let variable = self.binding(id, &name.name);
                self.demand(variable, Some(Reason::Eval), eval);
            } else if self.settings.proven_only && is_shared(facts, id) {
                let variable = self.binding(id, &name.name);
                self.lose(variable, name.span);
            }
        }
        for id in facts.function_ids() {
            let arguments = step(literal(id), Step::AnyArgument);
            if let Some(eval) = facts[id].eval {
                self.demand(arguments, Some(Reason::Eval), eval);
            } else if let Some(&mention) = facts[id].arguments.first() {
                self.lose(arguments, mention);
            }
        }
    }

    fn binding(&mut self, id: BindingId, name: &Atom) -> Value {
        match is_shared(self.facts, id) {
            true => self.named(name),
            false => Some(Place::of(self.facts.functions.len() as Node + id.0)),
        }
    }
}

/// Whether a property or another variable of the same name may be the same thing.
fn is_shared(facts: &Facts, id: BindingId) -> bool {
    facts[id].is_exposed || facts[id].is_entangled || facts[id].under_with.is_some()
}

pub(super) fn as_function(place: Place, facts: &Facts) -> Option<FunctionId> {
    let node = place.as_node()?;
    ((node as usize) < facts.functions.len()).then_some(FunctionId(node))
}

/// A function literal, or a variable that starts as one.
pub(super) fn is_surely_function(value: Value, facts: &Facts) -> bool {
    value.and_then(Place::as_node).is_some_and(|node| {
        let variable = (node as usize).checked_sub(facts.functions.len());
        variable.is_none_or(|it| facts.bindings.get(it).is_some_and(|it| it.holds_function))
    })
}

pub(super) fn literal(function: FunctionId) -> Value {
    Some(Place::of(function.0))
}

pub(super) fn step(value: Value, step: Step) -> Value {
    value?.then(step)
}

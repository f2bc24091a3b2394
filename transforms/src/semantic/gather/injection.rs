//! Marks the functions that AngularJS injects, where that shows without following any value.
//!
//! Before 1.5 it reads a function's parameters from its text, with a pattern that an arrow does not
//! match. It skips that for a function without parameters. What goes to a callee such as `factory`
//! is found by the value flow instead.

use rustc_hash::FxHashMap;
use swc_core::common::Span;
use swc_core::ecma::ast::{ArrayLit, Expr, Function, KeyValueProp, Prop};

use super::Gatherer;
use crate::ast::queries::{bare, key_name};
use crate::known::names::{is_angular_service, is_injected_option};
use crate::reason::{Obstacle, Reason};
use crate::semantic::facts::{Facts, FunctionFacts};

impl Gatherer {
    /// Looks at a property that has been walked: `onEnter: f`, or `resolve: { user: f }`.
    pub(super) fn note_injected_option(&mut self, property: &KeyValueProp) {
        match (key_name(&property.key), bare(&property.value)) {
            (Some("resolve"), Expr::Object(object)) => {
                for member in object.props.iter().filter_map(|it| it.as_prop()) {
                    match &**member {
                        Prop::KeyValue(it) => self.note_injected(&it.value),
                        Prop::Shorthand(name) => self.injected_names.push(name.span),
                        _ => {}
                    }
                }
            }
            (Some(name), value) if is_injected_option(name) => self.note_injected(value),
            _ => {}
        }
    }

    /// Looks at an array that has been walked. In `["$q", function ($q) {}]`, the text is not read.
    pub(super) fn note_annotation(&mut self, array: &ArrayLit) {
        if let [.., Some(name), Some(last)] = &array.elems[..]
            && name.expr.is_lit()
            && let Some(function) = last.expr.as_fn_expr()
            && let Some(function) = self.walked(function.function.span)
        {
            function
                .unfit_signature
                .take_if(|it| it.reason == Reason::Injected);
        }
    }

    fn note_injected(&mut self, value: &Expr) {
        match bare(value) {
            Expr::Ident(name) => self.injected_names.push(name.span),
            Expr::Fn(it) => {
                if let Some(function) = self.walked(it.function.span) {
                    mark_injected(function, it.function.span);
                }
            }
            _ => {}
        }
    }
}

/// Marks the functions that the variables at `names` hold.
pub(super) fn mark_injected_variables(facts: &mut Facts, names: &[Span]) {
    let variables = (names.iter()).filter_map(|&it| Some((facts.binding_at(it)?, it)));
    let uses: FxHashMap<_, _> = variables.collect();
    for id in facts.function_ids().filter(|_| !uses.is_empty()) {
        if let Some(&cause) = facts.variable_holding(id).and_then(|it| uses.get(&it)) {
            mark_injected(&mut facts[id], cause);
        }
    }
}

fn mark_injected(function: &mut FunctionFacts, cause: Span) {
    if function.has_parameters {
        (function.unfit_signature).get_or_insert(Reason::Injected.at(cause));
    }
}

/// A parameter such as `$http`, which shows that the function is injected wherever it goes.
pub(super) fn service_parameter(function: &Function) -> Option<Obstacle> {
    let mut names = function.params.iter().filter_map(|it| it.pat.as_ident());
    let service = names.find(|it| is_angular_service(&it.sym))?;
    Some(Reason::Injected.at(service.span))
}

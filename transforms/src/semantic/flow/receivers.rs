//! For `repair`: the ways in which a function is called, here and in other files, and on what.

use rustc_hash::FxHashMap;
use swc_core::common::Span;

use super::keys::Key;
use super::model::{Model, Need};
use super::parts::Call;
use super::solver::{Attempt, Object};
use super::{Flow, Question};
use crate::known::{JQUERY, Owner, This, Use};
use crate::semantic::source::Source;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Way {
    /// `f()`, or by a timer, a promise or an array.
    Plainly,
    /// `a.f()`
    AsMethod,
    /// With `new`, `call`, `apply` or `bind`, or by a callee that does so.
    WithThis,
}

impl Model {
    /// Makes each call a sink. The model must be solved, since that adds calls.
    pub(super) fn note_ways(&mut self) {
        // What a callee outside does with a callback is a guess from its name. That is no proof of
        // a plain call, nor of a `this` where the name, such as `load`, is just one of jQuery's.
        let outside = self.calls.iter().filter(|it| it.goes_outside);
        let is_of_jquery = |it: &Call| {
            self.rows[it.rows.clone()]
                .iter()
                .any(|it| it.owner == JQUERY)
        };
        let guesses = FxHashMap::from_iter(outside.map(|it| (it.span, is_of_jquery(it))));
        for index in 0..self.calls.len() {
            let call = self.calls[index].clone();
            let guess = guesses.get(&call.span).filter(|_| call.relays > 0);
            let is_sure = |way: &Way| guess.is_none_or(|&it| !it && *way != Way::Plainly);
            if let Some(way) = way_of(&call).filter(is_sure) {
                self.need(Some(call.callee), Need::Called(way), call.span);
            }
            for row in call.rows.clone() {
                let (row, count) = (self.rows[row], call.listed.len());
                for position in 0..count {
                    let is_of_host = matches!(row.owner, Owner::Host | Owner::Node);
                    let way = match row.use_of(position, count) {
                        Use::Calls(This::Nothing | This::Timer) if is_of_host => Way::Plainly,
                        Use::Binds(_) | Use::Calls(This::Chosen) => Way::WithThis,
                        _ => continue,
                    };
                    self.need(
                        self.argument(&call, position).value,
                        Need::Called(way),
                        call.span,
                    );
                }
            }
        }
    }

    /// The file's own objects that `function` gets as `this`.
    fn receivers_of(&self, function: Object) -> impl Iterator<Item = Object> {
        let this = self.solver.reads(function).find(|it| it.key == Key::THIS);
        (self.members(this.map(|it| it.cell))).filter(|&it| self.is_own(it))
    }
}

/// None for `f.call(null)`, which the flow cannot tell from `f.call("text")`.
fn way_of(call: &Call) -> Option<Way> {
    match (call.this, call.method) {
        _ if call.is_new => Some(Way::WithThis),
        (None, None) => Some(Way::Plainly),
        (_, Some(_)) if call.relays == 0 => Some(Way::AsMethod),
        (this, _) => this.map(|_| Way::WithThis),
    }
}

impl Flow {
    /// The ways that are seen of calling the function at `span`. Code that cannot be read has others.
    pub fn ways_of_calling(&self, span: Span, source: Source<'_>) -> Vec<Way> {
        let Some(function) = self
            .solved
            .as_ref()
            .and_then(|it| it.functions.get(&span.lo))
        else {
            return Vec::new();
        };
        if function.published.is_some() {
            self.hopes.borrow_mut().push((span.lo, Question::Receiver));
        }
        let elsewhere = (source.findings.into_iter()).flat_map(|it| it.needs_of(span.lo));
        let needs = function.needs.iter().map(|it| it.0).chain(elsewhere);
        let ways = needs.filter_map(|need| match need {
            Need::Called(way) => Some(way),
            // It is constructed, or goes where the flow cannot follow.
            Need::Function(_) => Some(Way::WithThis),
            _ => None,
        });
        ways.collect()
    }

    /// Whether the file shows that two functions can get the same object as `this`.
    pub fn share_a_receiver(&self, functions: [Span; 2]) -> bool {
        let solved = self.solved.as_ref();
        let Some(solved) = solved.filter(|it| it.model.solver.attempt == Attempt::Exact) else {
            return false;
        };
        let [first, second] = functions.map(|span| {
            let object = solved.functions.get(&span.lo).map(|it| it.object);
            Vec::from_iter(
                object
                    .into_iter()
                    .flat_map(|it| solved.model.receivers_of(it)),
            )
        });
        first.iter().any(|it| second.contains(it))
    }
}

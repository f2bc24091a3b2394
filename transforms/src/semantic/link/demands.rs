//! Finds the uses that each function can meet, by sending each kind of use backwards along the copy edges.
//!
//! A kind passes each node once, whether a helper has three callers or three thousand. The edges are
//! there even where a set was full.

use super::member::Place;
use super::model::{Function, Model, Shape};
use crate::known;
use crate::reason::Reason;
use crate::semantic::findings::{Findings, Objection};
use crate::semantic::points_to::{Graph, Key, Object, Reach, Search, Use};

impl Model<'_> {
    /// `sources` has the edges of the solver, backwards.
    pub fn find_objections(&self, sources: &Graph, all: &mut [Findings]) {
        let mut uses = Vec::from_iter(self.uses.iter().filter(|it| !it.usage.is_about_members()));
        uses.sort_by_key(|it| (it.usage, it.at.span.is_dummy()));
        let mut search = Search::new(self.solver.node_count());
        for kind in uses.chunk_by(|first, second| first.usage == second.usage) {
            let usage = kind[0].usage;
            for &reach in self.reaches_of(usage) {
                search.restart();
                // So much gets into a mixed node that a glance at it says nothing.
                let starts = kind
                    .iter()
                    .filter(|it| reach != Reach::Direct || !self.solver.is_mixed(it.node));
                starts.for_each(|it| search.add(it.node, it.at));
                while let Some((node, at)) =
                    search.step_within(sources, reach, |it| usage.follows(it))
                {
                    let function = self.solver.resident(node).and_then(|it| self.function(it));
                    let needs_factory = reach == Reach::AnyStep || usage == Use::PerhapsConstructed;
                    if let Some(function) =
                        function.filter(|it| it.site.is_factory || !needs_factory)
                    {
                        self.object_to(function, usage, at, all);
                    }
                }
            }
        }
        self.find_builtin_callbacks(all);
        if self.purpose.minds_calls {
            self.find_receivers(all);
        }
        all.iter_mut().for_each(Findings::sort);
    }

    /// How far `usage` is followed. [`Reach::AnyStep`] is for functions that could be of use with `new`.
    fn reaches_of(&self, usage: Use<Key>) -> &'static [Reach] {
        match usage {
            _ if self.purpose.proven_only => &[Reach::All],
            Use::Looked(_, false) | Use::Named(_) => &[Reach::Direct],
            Use::Lost(Reason::Eval) | Use::PerhapsConstructed => &[Reach::Unmixed],
            Use::Constructed | Use::Demanded(_) | Use::Lost(_) => &[Reach::Unmixed, Reach::AnyStep],
            _ => &[Reach::Unmixed],
        }
    }

    fn object_to(&self, function: &Function, usage: Use<Key>, at: Place, all: &mut [Findings]) {
        let (member, span) = (
            self.scope(function.scope).member,
            function.site.extent.span(),
        );
        let Some(findings) = all.get_mut(member as usize).filter(|_| !span.is_dummy()) else {
            return;
        };
        findings.objections.push(Objection {
            function: span,
            usage: match usage {
                Use::PerhapsConstructed => Use::Constructed,
                other => other.with_names(|it| self.names.name(it).into()),
            },
            file: (at.member != member && !at.span.is_dummy())
                .then(|| self.members[at.member as usize].file),
            cause: at.span,
        });
    }

    /// The function literals that go straight to what is surely a method of the language, with a `this` after them.
    fn find_builtin_callbacks(&self, all: &mut [Findings]) {
        let mut doubted = Vec::new();
        for call in self.calls.iter().filter(|it| {
            it.relays == 0 && it.listed.len() > 1 && (it.at.member as usize) < self.group_size
        }) {
            for (index, argument) in self
                .listed(call)
                .iter()
                .enumerate()
                .filter(|(_, it)| it.is_literal)
            {
                let only_calls = |callee| matches!(self.shape(callee), Shape::Language(_, Some(row)) if matches!(row.leading.get(index), Some(known::Use::Calls(_))));
                let is_sure = !self.solver.is_empty(call.callee)
                    && self.solver.points_to(call.callee).all(only_calls);
                let ends = self
                    .points_to(argument.value)
                    .filter_map(|it| self.function(it))
                    .map(|it| it.site.extent.span().hi);
                match is_sure {
                    true => all[call.at.member as usize].builtin_callbacks.extend(ends),
                    false => doubted.extend(ends.map(|it| (call.at.member as usize, it))),
                }
            }
        }
        // A helper's call is there once for each application.
        doubted
            .into_iter()
            .for_each(|(member, end)| all[member].builtin_callbacks.retain(|&it| it != end));
    }

    fn find_receivers(&self, all: &mut [Findings]) {
        for function in &self.functions {
            let Some(findings) = all.get_mut(self.scope(function.scope).member as usize) else {
                continue;
            };
            let this = self
                .solver
                .reads(function.object)
                .find(|&(key, _)| key == Key::THIS)
                .map(|(_, node)| node);
            let is_own =
                |it: &Object| self.solver.pool(*it).is_some() && self.solver.members(*it).is_none();
            findings.receivers.extend(
                self.points_to(this)
                    .filter(is_own)
                    .map(|it| (function.site.extent.span().hi, it.0)),
            );
        }
    }
}

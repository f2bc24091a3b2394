//! For `repair`: whose method a read such as `store.add` takes, and which `this` that will get.
//!
//! Only a sure answer is given. A set with a summary object or an opaque one has none.

mod fates;
mod owners;

use std::cell::LazyCell;

use swc_core::atoms::Atom;

use self::fates::Fates;
use self::owners::{Lineage, Owners};
use super::member::Place;
use super::model::Read;
use super::model::{Model, Shape};
use crate::known::Kind;
use crate::known::members::{COLLECTION_TESTS, EMITTER_METHODS, EMITTER_STATE, REGEXP_TESTS};
use crate::semantic::findings::Findings;
use crate::semantic::methods::{Fate, Habits, MethodNote, MethodNotes, Taken, TakenMethod};
use crate::semantic::points_to::{Key, Node, Object};

impl Model<'_> {
    pub fn find_taken_methods(&self, all: &mut [Findings]) {
        if !self.purpose.minds_calls {
            return;
        }
        let (owners, fates) = (Owners::new(self), LazyCell::new(|| Fates::new(self)));
        let answer = |read: &Read| {
            let mut taken = self.taken_by(read, &owners)?;
            if let Taken::Method(method) = &mut taken {
                let members = || method.own_members.iter().chain(&method.other_members);
                let is_stranger = |it: &Lineage| members().all(|name| owners.lacks(it, name));
                method.fate = fates.of(read.value, |node| {
                    !method.own_members.is_empty()
                        && !method.habits.uses_whole_this
                        && !self.solver.holds(node, self.global)
                        && owners
                            .lineages(node)
                            .is_some_and(|it| it.iter().all(is_stranger))
                });
            }
            Some(taken)
        };
        let mut reads = Vec::from_iter(
            self.taken
                .iter()
                .filter(|it| (it.at.member as usize) < all.len()),
        );
        reads.sort_by_key(|it| it.at);
        for copies in reads.chunk_by(|first, second| first.at == second.at) {
            let Place { member, span } = copies[0].at;
            let taken = agreed(copies.iter().map(|it| answer(it)));
            all[member as usize]
                .methods
                .taken
                .extend(taken.map(|it| (span, it)));
        }
        self.find_wanted_members(all, &owners);
    }

    fn notes(&self, member: u32) -> Option<&MethodNotes> {
        self.members[member as usize].index.methods.as_deref()
    }

    fn taken_by(&self, read: &Read, owners: &Owners<'_>) -> Option<Taken> {
        let lineages = owners.lineages(read.objects)?;
        agreed(lineages.iter().map(|it| self.taken_from(it, read, owners)))
    }

    fn taken_from(&self, lineage: &Lineage, read: &Read, owners: &Owners<'_>) -> Option<Taken> {
        let (solver, key, name) = (&self.solver, read.key, self.names.name(read.key));
        let mut found = None;
        for &holder in &lineage.objects {
            let stored = Vec::from_iter(solver.written(holder, key));
            let is_bound = |it| {
                matches!(self.shape(it), Shape::Function(None)) && solver.members(it).is_none()
            };
            if stored.iter().any(|&it| solver.points_to(it).any(is_bound)) {
                return Some(Taken::Bound);
            }
            let may_be_set = |it| {
                !owners.writes(it, key).is_empty() || !owners.writes(it, Key::COMPUTED).is_empty()
            };
            match stored[..] {
                [] if !may_be_set(holder) && !solver.summary_of(holder).is_some_and(may_be_set) => {
                }
                [only] if found.is_none() && owners.writes(holder, key).len() <= 1 => {
                    found = Some((holder, self.stored_method(holder, only, name)?));
                    if matches!(self.shape(holder), Shape::Prototype) {
                        break;
                    }
                }
                _ => return None,
            }
        }
        // The method's own file has been asked more closely, and so has the reader's, if that is the same.
        let home = found.map(|(_, (place, _))| place.member);
        let makers = lineage
            .objects
            .iter()
            .filter(|&&it| solver.pool(it).is_some())
            .filter_map(|&it| self.maker(it));
        let mut files = makers
            .chain([read.at.member])
            .filter(|&it| Some(it) != home);
        if files.any(|it| self.notes(it).is_some_and(|it| it.may_bind(name))) {
            return home.map(|_| Taken::Bound);
        }
        let Some((holder, (place, note))) = found else {
            return self.method_of_platform(lineage, name).map(Taken::Method);
        };
        // It may stand in for one that the parent has, and that the read is meant to take.
        if lineage.is_open && matches!(self.shape(holder), Shape::Instance) {
            return None;
        }
        let is_outside = |it: &Place| it.member != place.member || !place.span.contains(it.span);
        let (own_members, other_members) =
            (note.members.iter().cloned()).partition(|it| owners.is_given(lineage, it, is_outside));
        Some(Taken::Method(TakenMethod {
            own_members,
            other_members,
            habits: note.habits,
            is_of_class: matches!(self.shape(holder), Shape::Prototype),
            may_be_emitter: lineage.is_open || owners.is_given(lineage, "on", |_| true),
            fate: Fate::Unknown,
        }))
    }

    /// The method in `stored`, if it was written for `holder` and is not just kept there.
    fn stored_method(
        &self,
        holder: Object,
        stored: Node,
        name: &str,
    ) -> Option<(Place, &MethodNote)> {
        let mut values = self.solver.points_to(stored);
        let (Some(only), None) = (values.next(), values.next()) else {
            return None;
        };
        let function = self.function(only)?;
        let (member, span) = (
            self.scope(function.scope).member,
            function.site.extent.span(),
        );
        let note = self.notes(member)?.method(span.hi, name)?;
        let is_at_home = self.solver.home(only) == stored
            || matches!(self.shape(holder), Shape::Prototype)
            || (note.is_stored_by_name && self.maker(holder) == Some(member));
        is_at_home.then_some((Place { member, span }, note))
    }

    /// Of the language's methods, only those count that ignore what else a callback is given.
    fn method_of_platform(&self, lineage: &Lineage, name: &str) -> Option<TakenMethod> {
        let own_members = match self.shape(lineage.objects[0]) {
            Shape::Builtin(Kind::Collection) if COLLECTION_TESTS.contains(name) => {
                vec![INTERNAL_SLOT.into()]
            }
            Shape::Builtin(Kind::RegExp) if REGEXP_TESTS.contains(name) => {
                vec![INTERNAL_SLOT.into()]
            }
            _ if lineage.is_emitter && EMITTER_METHODS.contains(name) => {
                EMITTER_STATE.iter().map(Atom::from).collect()
            }
            _ => return None,
        };
        Some(TakenMethod {
            own_members,
            habits: Habits {
                has_parameters: true,
                ..Habits::default()
            },
            is_of_class: true,
            may_be_emitter: lineage.is_emitter,
            ..TakenMethod::default()
        })
    }

    fn find_wanted_members(&self, all: &mut [Findings], owners: &Owners<'_>) {
        for function in &self.functions {
            let (member, end) = (
                self.scope(function.scope).member,
                function.site.extent.span().hi,
            );
            let (Some(findings), Some(notes)) = (all.get_mut(member as usize), self.notes(member))
            else {
                continue;
            };
            let Ok(index) = notes.wanted_members.binary_search_by_key(&end, |it| it.0) else {
                continue;
            };
            let this = self
                .solver
                .reads(function.object)
                .find(|&(key, _)| key == Key::THIS);
            let Some(lineages) = this.and_then(|(_, node)| owners.lineages(node)) else {
                continue;
            };
            let is_given = |name: &&Atom| {
                lineages
                    .iter()
                    .all(|it| owners.is_given(it, name, |at| at.member != member))
            };
            let given = notes.wanted_members[index].1.iter().filter(is_given);
            findings
                .methods
                .members
                .extend(given.map(|it| (end, it.clone())));
        }
    }
}

/// Stands for what a method of the language needs, and no other object has.
const INTERNAL_SLOT: &str = "[[data]]";

/// What holds for all of `answers`. That one is bound is enough to leave the read alone.
fn agreed(answers: impl Iterator<Item = Option<Taken>>) -> Option<Taken> {
    let all = answers.reduce(|first, second| match (first, second) {
        (Some(Taken::Bound), _) | (_, Some(Taken::Bound)) => Some(Taken::Bound),
        (Some(Taken::Method(mut first)), Some(Taken::Method(second))) => {
            let (shared, lost): (Vec<_>, Vec<_>) =
                (first.own_members.into_iter()).partition(|it| second.own_members.contains(it));
            first.own_members = shared;
            for name in lost
                .into_iter()
                .chain(second.own_members)
                .chain(second.other_members)
            {
                if !first.own_members.contains(&name) && !first.other_members.contains(&name) {
                    first.other_members.push(name);
                }
            }
            first.is_of_class &= second.is_of_class;
            first.may_be_emitter |= second.may_be_emitter;
            if first.fate != second.fate {
                first.fate = Fate::Unknown;
            }
            (first.habits == second.habits).then_some(Taken::Method(first))
        }
        _ => None,
    });
    all.flatten()
}

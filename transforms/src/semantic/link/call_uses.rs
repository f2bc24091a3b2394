//! The uses that calls make of their callees and arguments, once all is solved. What code that is not
//! read is given without a row *escapes*.

use std::collections::BTreeSet;

use super::call::Call;
use super::model::{Model, Shape};
use crate::known::names::{COMPARE_CLASSES, COPY_INTO_FIRST, LIST_INHERITED_KEYS, LIST_OWN_KEYS};
use crate::known::{self, JQUERY, Kind, Owner, Returns, This};
use crate::reason::Reason;
use crate::semantic::index::{Form, Role};
use crate::semantic::points_to::{Node, Object, Use, Value, Way};

impl Model<'_> {
    /// Adds the uses that each call makes, now that its callees are known.
    pub fn note_calls(&mut self) {
        for index in 0..self.demands.len() {
            let (id, node, usage) = self.demands[index];
            let call = &self.calls[id.index()];
            let is_read = |it: Object| {
                self.maker(it)
                    .is_some_and(|maker| !it.is_opaque() && (maker as usize) < self.group_size)
            };
            if !call.is_link && !call.is_own && !self.solver.points_to(call.callee).all(is_read) {
                self.note(Some(node), usage, call.at);
            }
        }
        // A class can be bound, as in `new (Kind.bind(null, size))`. A call of the result is a use of its own.
        for (bound, has_this, at) in std::mem::take(&mut self.bindings) {
            let mut roles = self
                .solver
                .points_to(bound)
                .filter_map(|it| self.role(it))
                .peekable();
            let is_class = roles.peek().is_some() && roles.all(|it| it == Role::Constructor);
            drop(roles);
            let way = if has_this {
                Way::WithThis
            } else {
                Way::PerhapsPlainly
            };
            self.note(Some(bound).filter(|_| !is_class), Use::Called(way), at);
        }
        // Where `list.map` may be jQuery's as well as an array's, the array's plain call proves nothing.
        let has_other_callee = |it: &&Call| {
            it.relays == 0
                && self
                    .solver
                    .points_to(it.callee)
                    .any(|it| !matches!(self.shape(it), Shape::Language(..)))
        };
        let doubted = self
            .calls
            .iter()
            .filter(|_| self.purpose.minds_calls)
            .filter(|it| {
                has_other_callee(it) || self.solver.is_mixed(it.this.unwrap_or(it.callee))
            });
        let shared = BTreeSet::from_iter(doubted.filter(|it| it.relays == 0).map(|it| it.at));
        for id in self.call_ids() {
            let call = self.calls[id.index()].clone();
            let usage = match (call.form, call.this, call.method) {
                (Form::New | Form::Super, ..) => Use::Constructed,
                (Form::Render, ..) => continue,
                (_, Some(_), Some(_)) if call.relays == 0 => Use::Called(Way::AsMethod),
                (_, Some(_), _) => Use::Called(Way::WithThis),
                (_, None, Some(_)) if call.relays == 0 => Use::Called(Way::AsMethod),
                (_, None, None)
                    if !call.is_guess
                        && !call.is_borrowed
                        && (call.relays == 0 || !shared.contains(&call.at)) =>
                {
                    Use::Called(Way::Plainly)
                }
                _ => Use::Called(Way::PerhapsPlainly),
            };
            self.note(
                Some(call.callee).filter(|_| !call.is_deferred),
                usage,
                call.at,
            );
            if (self.minds_members || self.purpose.minds_calls)
                && (self.is_unknown(&call) || (call.has_run_rows && !call.is_own))
                && !call.is_link
            {
                self.note_unknown_call(&call);
            }
        }
        self.note_handed_to_lost();
        if self.purpose.proven_only {
            self.ways_out()
                .into_iter()
                .for_each(|(node, at)| self.note(Some(node), Use::Escapes, at));
        }
        self.note_handed_to_large_files();
        self.uses.retain_mut(|it| {
            if it.usage == Use::Tested && self.members[it.at.member as usize].has_hooks {
                it.usage = Use::Lost(Reason::Untraced);
            }
            it.usage != Use::Tested
        });
    }

    /// What `eval` or a proxy gives may do anything with what it is given, in the file that has it.
    fn note_handed_to_lost(&mut self) {
        let Some(first) = self.members.iter().find_map(|it| it.loss) else {
            return;
        };
        let reached = self.surely_reached(Object::LOST, |it| {
            self.purpose.proven_only || !self.solver.is_mixed(it)
        });
        let is_lost = |it: Node| {
            self.solver.holds(it, Object::LOST) && (self.purpose.proven_only || reached.has_met(it))
        };
        let mut handed = Vec::from_iter(
            self.stored_in(Object::LOST)
                .filter(|&(holder, ..)| is_lost(holder))
                .map(|(.., value)| (value, first)),
        );
        for call in self.calls.iter().filter(|it| is_lost(it.callee)) {
            if let Some((reason, _)) = self.members[call.at.member as usize].loss {
                let given = self.inputs(call).map(|(_, it)| it).chain(call.this);
                handed.extend(given.map(|it| (it, (reason, call.at))));
            }
        }
        for (value, (reason, at)) in handed {
            self.note(Some(value), Use::Lost(reason), at);
        }
    }

    /// Notes what a callee that is not read is known to do with each argument, or else that this escapes.
    fn note_unknown_call(&mut self, call: &Call) {
        let name = call
            .name()
            .and_then(|it| self.names.atom(it))
            .cloned()
            .unwrap_or_default();
        let is_of_language = |it| matches!(self.shape(it), Shape::Language(_, Some(row)) if row.owner == Owner::Global && row.name == &*name);
        if call.is_relay(&self.names)
            || COMPARE_CLASSES.contains(&name)
            || self.solver.points_to(call.callee).any(is_of_language)
        {
            return;
        }
        let (rows, count) = (Vec::from_iter(self.rows_of(call)), call.listed.len());
        // `Backbone.View.extend(members)` and `$.extend(members)` have no target among their arguments.
        let target = rows.iter().find_map(|it| match it.returns {
            // Those of Node list no inherited keys.
            Returns::Argument(index) if it.owner != Owner::Node => Some(index),
            _ => None,
        });
        let (copies, target) = match COPY_INTO_FIRST.contains(&name) {
            true => (true, (count > 1).then_some(0)),
            false => (target.is_some(), target),
        };
        // What goes to a user's callback is as good as exported. A mixed callee is unknown as it is all else.
        let escapes = !copies
            && !self.users_callees.contains(&call.callee)
            && !self.solver.is_mixed(call.callee);
        let listing = match LIST_OWN_KEYS.contains(&name) {
            true => Some(Use::OwnKeys),
            false => (copies || LIST_INHERITED_KEYS.contains(&name)).then_some(Use::ForIn),
        };
        for (position, node) in Vec::from_iter(self.inputs(call)) {
            let (value, said): (Value, _) = (
                Some(node),
                Vec::from_iter(rows.iter().map(|it| (it.owner, it.use_of(position, count)))),
            );
            let way = said.iter().find_map(|&(owner, usage)| match usage {
                known::Use::Calls(This::Nothing | This::Timer)
                    if matches!(owner, Owner::Host | Owner::Node) =>
                {
                    Some(Way::Plainly)
                }
                known::Use::Calls(This::Nothing) => Some(Way::PerhapsPlainly),
                known::Use::Calls(This::Argument(it))
                    if self.argument(call, it).value.is_none() =>
                {
                    Some(Way::PerhapsPlainly)
                }
                known::Use::Calls(_) if owner == JQUERY => Some(Way::PerhapsWithThis),
                known::Use::Calls(This::Chosen | This::Argument(_) | This::EventTarget)
                | known::Use::Binds(_) => Some(Way::WithThis),
                known::Use::Calls(_) => Some(Way::PerhapsWithThis),
                _ => None,
            });
            let says = |usage| said.iter().any(|&(_, it)| it == usage);
            if says(known::Use::CallsEach) {
                let tasks = self
                    .sites_in(node)
                    .flat_map(|it| self.solver.writes(it))
                    .filter(|(key, _)| key.is_member());
                Vec::from_iter(tasks).into_iter().for_each(|(_, task)| {
                    self.note(Some(task), Use::Called(Way::PerhapsPlainly), call.at)
                });
            } else if let Some(way) = way {
                self.note(value, Use::Called(way), call.at);
            } else if target == Some(position) {
                self.note(value, Use::Write(None), call.at);
            } else if self.minds_members
                && !says(known::Use::Emits)
                && !said.iter().any(|&(owner, it)| {
                    it == known::Use::Ignores && !matches!(owner, Owner::Method(_))
                })
            {
                // `expect(task)` and `queue.push(task)` call nothing that is in the task.
                let is_data = self
                    .solver
                    .points_to(node)
                    .all(|it| self.role(it).is_none());
                let is_only_held = says(known::Use::ReadsMembers)
                    || (is_data
                        && said.contains(&(Owner::Method(Kind::Array), known::Use::Stores)));
                let listing = says(known::Use::ListsInheritedKeys)
                    .then_some(Use::ForIn)
                    .or(listing);
                listing
                    .into_iter()
                    .chain((escapes && !is_only_held).then_some(Use::Escapes))
                    .chain([Use::Shown])
                    .for_each(|it| self.note(value, it, call.at));
            }
        }
    }
}

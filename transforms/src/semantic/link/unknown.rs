//! The model of code that is not read: the host, a missing package, the users of a library.
//!
//! Whatever has no value once the solver is done must get one from such code. A call of it does what
//! the rows of `known` say for its name. What it is given without a row *escapes*.

use rustc_hash::FxHashSet;

use super::calls::{Call, CallId};
use super::model::{Model, Place, Shape};
use super::modules::State;
use crate::known::names::{
    COMPARE_CLASSES, COPY_INTO_FIRST, LIST_INHERITED_KEYS, LIST_OWN_KEYS, holds_constructor,
};
use crate::known::{self, JQUERY, Kind, Operation, Owner, Returns, Row, This};
use crate::reason::Reason;
use crate::semantic::index::{Form, Property, Role};
use crate::semantic::points_to::{Edge, Key, Node, Object, Rule, Use, Value, Way};

/// How far the search for what has no value has come.
#[derive(Default)]
pub(super) struct Progress {
    calls: usize,
    nodes: u32,
    stored: FxHashSet<(Object, Node, Key, Node)>,
    escaped: FxHashSet<Object>,
}

impl Model<'_> {
    /// Returns whether anything was without a value. The roots go first, since much follows from them.
    pub fn fill_with_unknown(&mut self, progress: &mut Progress) -> bool {
        let is_blank = |it: &Node| self.solver.points_to(*it).all(|it| it == Object::UNREAD);
        let unread = self
            .modules_in(State::Unread)
            .into_iter()
            .map(|it| self.modules[&it].exports);
        let globals = [self.global, self.registry]
            .into_iter()
            .flat_map(|it| self.solver.reads(it))
            .filter(|(key, _)| key.is_name())
            .map(|(_, node)| node);
        let mut blank = Vec::from_iter(
            unread
                .filter(|&it| !self.solver.holds(it, Object::UNKNOWN))
                .chain(globals.filter(is_blank)),
        );
        if blank.is_empty() {
            let is_opened = |it: &Node| {
                self.solver.rules(*it).any(|it| matches!(it, Rule::Load(key, _) | Rule::Store(key, _) if key > Key::LENGTH || key.is_member()))
            };
            let count = self.solver.node_count() as u32;
            let new = (std::mem::replace(&mut progress.nodes, count)..count).map(Node);
            blank.extend(new.filter(is_blank).filter(is_opened));
        }
        if blank.is_empty() {
            let is_callable = |it: Object| {
                it != Object::UNREAD
                    && matches!(
                        self.shape(it),
                        Shape::Function(_) | Shape::Language(..) | Shape::Opaque | Shape::Inherits
                    )
            };
            let calls =
                self.calls[std::mem::replace(&mut progress.calls, self.calls.len())..].iter();
            let written = calls.filter(|it| !it.is_link && (it.relays == 0 || it.is_borrowed));
            for call in Vec::from_iter(
                written.filter(|it| !self.solver.points_to(it.callee).any(is_callable)),
            ) {
                blank.push(call.callee);
                self.users_callees.extend(
                    (call.method.is_none() && !self.solver.holds(call.callee, Object::UNREAD))
                        .then_some(call.callee),
                );
            }
        }
        blank
            .iter()
            .for_each(|&it| _ = self.solver.add(it, Object::UNKNOWN));
        self.origins.extend(&blank);
        !blank.is_empty() || (self.purpose.proven_only && self.call_escaped_functions(progress))
    }

    /// Takes over what is stored in the global object, and into the field-based heap of unknown values.
    /// Returns whether anything is new.
    ///
    /// ```js
    /// $.fn.tab = plugin;
    /// $.fn.tab.Constructor = Tab; // goes to `plugin`, and only an edge leads to other `Constructor`s
    /// ```
    pub fn store_in_shared(&mut self, progress: &mut Progress) -> bool {
        let mut has_grown = false;
        for shared in [Object::GLOBAL, Object::UNKNOWN] {
            let is_new = |&(holder, key, value): &(Node, Key, Node)| {
                (shared == Object::GLOBAL || key > Key::LENGTH)
                    && progress.stored.insert((shared, holder, key, value))
            };
            for (holder, key, value) in Vec::from_iter(self.stored_in(shared).filter(is_new)) {
                let is_mixed = self.solver.is_mixed(holder);
                let is_of_function = shared == Object::UNKNOWN
                    && holds_constructor(self.names.name(key))
                    && self
                        .solver
                        .points_to(holder)
                        .any(|it| self.role(it).is_some());
                if self.purpose.proven_only || !(is_mixed || is_of_function) {
                    self.solver.write(shared, key, value);
                    self.run();
                    has_grown = true;
                } else {
                    let property = self.solver.read(shared, key);
                    self.solver.connect(
                        value,
                        property,
                        if is_mixed {
                            Edge::Blurred
                        } else {
                            Edge::Merged
                        },
                    );
                }
            }
        }
        self.run();
        has_grown
    }

    /// Without assumptions, code that has a function may call it with values of its own. Returns whether any is new.
    fn call_escaped_functions(&mut self, progress: &mut Progress) -> bool {
        let escaped = self.reachable_from(self.ways_out().into_iter().map(|(node, _)| node));
        let mut new = Vec::from_iter(
            escaped
                .into_iter()
                .filter(|&it| self.role(it).is_some() && progress.escaped.insert(it)),
        );
        new.sort_unstable();
        let unknown = self.opaque(Object::UNKNOWN);
        new.iter().for_each(|&it| {
            [Key::SPREAD, Key::THIS]
                .into_iter()
                .for_each(|key| self.solver.write(it, key, unknown))
        });
        !new.is_empty()
    }

    /// All that code which is not read could get at, if nothing is assumed of it.
    fn ways_out(&self) -> Vec<(Node, Place)> {
        let nowhere = Place {
            member: 0,
            span: Default::default(),
        };
        let exports = self.members[..self.group_size]
            .iter()
            .map(|it| self.modules[&it.file].exports);
        let shared = self
            .solver
            .objects()
            .filter(|&it| self.solver.pool(it).is_none() && it != Object::UNKNOWN)
            .flat_map(|it| self.solver.writes(it));
        let shared = shared
            .filter(|&(key, _)| key != Key::RECEIVERS)
            .map(|(_, node)| node);
        let stored = self.stored_in(Object::UNKNOWN).map(|(.., value)| value);
        let mut all = Vec::new();
        for call in self
            .calls
            .iter()
            .filter(|it| self.is_unknown(it) && !it.is_link)
        {
            let given = self
                .inputs(call)
                .map(|(_, node)| node)
                .chain(call.this.filter(|_| !call.is_relay(&self.names)));
            all.extend(given.map(|it| (it, call.at)));
        }
        all.extend(
            exports
                .chain(shared)
                .chain(stored)
                .chain([self.thrown])
                .map(|it| (it, nowhere)),
        );
        all
    }

    pub fn is_unknown(&self, call: &Call) -> bool {
        !call.is_own
            && [Object::UNKNOWN, Object::LOST]
                .into_iter()
                .any(|it| self.solver.holds(call.callee, it))
    }

    pub fn call_opaque(&mut self, id: CallId, callee: Object) {
        let call = self.calls[id.index()].clone();
        if let (Object::LOST, Some((reason, _))) =
            (callee, self.members[call.at.member as usize].loss)
        {
            return self.lose_call(&call, reason);
        }
        let callee = if callee == Object::LOST {
            Object::UNKNOWN
        } else {
            callee
        };
        if call.is_new() && callee == Object::UNKNOWN {
            let made = self.new_value(Shape::Instance);
            self.copy(made, call.result);
        // `repair` takes a parent that is not read to return no other object.
        } else if call.form != Form::Super || !self.purpose.minds_calls {
            self.solver.add(call.result, callee);
        }
        if self.inputs(&call).next().is_some() {
            let given = call.given.unwrap_or_else(|| {
                let given = self.solver.new_node();
                for index in 0..=call.listed.len() {
                    let callbacks = self
                        .argument(&call, index)
                        .value
                        .filter(|_| self.may_call(&call, index));
                    self.store(callbacks, Key::SPREAD, Some(given));
                }
                given
            });
            self.calls[id.index()].given = Some(given);
            self.solver.add(given, callee);
        }
        if callee == Object::UNKNOWN {
            self.run_rows_of_libraries(id);
        }
    }

    /// Whether a callee that is not read may call the argument at `index`.
    fn may_call(&self, call: &Call, index: usize) -> bool {
        self.argument(call, index).is_literal
            || self
                .rows_of(call)
                .any(|it| matches!(it.use_of(index, call.listed.len()), known::Use::Calls(_)))
    }

    /// Adds the links that the rows for the name of a callee know of.
    pub fn run_rows_of_libraries(&mut self, id: CallId) {
        if std::mem::replace(&mut self.calls[id.index()].has_run_rows, true) {
            return;
        }
        let call = Call {
            is_guess: true,
            ..self.calls[id.index()].clone()
        };
        call.rows
            .clone()
            .for_each(|it| self.run_row_of_library(&call, self.rows[it as usize].row()));
        if call.is_of_library {
            return;
        }
        if call.is_borrowed
            && self
                .solver
                .points_to(call.callee)
                .any(|it| matches!(self.shape(it), Shape::Language(..)))
        {
            return;
        }
        // It may be an array, a promise or a string, whose methods are known by name.
        let rows = call.name().map_or(&[][..], |it| self.names.rows(it));
        let kinds = || {
            rows.iter().filter_map(|it| match it.owner {
                Owner::Method(kind) => Some((it, kind)),
                _ => None,
            })
        };
        let is_of_strings = kinds().all(|(_, kind)| kind == Kind::String);
        for (row, kind) in kinds()
            .filter(|&(_, kind)| kind != Kind::RegExp && (kind != Kind::String || is_of_strings))
        {
            // The project's own objects among the receivers have methods of their own.
            let this = match (call.relays, kind) {
                (0, Kind::Function) if self.points_to(call.this).all(|it| it.is_opaque()) => {
                    call.this
                }
                (0, _) if !self.solver.is_mixed(call.callee) => Some(self.unknown_part(&call)),
                _ => call.this,
            };
            self.call_known(
                &Call {
                    this,
                    ..call.clone()
                },
                row,
            );
        }
    }

    fn unknown_part(&mut self, call: &Call) -> Node {
        let part = self.opaque(Object::UNKNOWN);
        self.unknown_parts.push((call.callee, part));
        part
    }

    fn run_row_of_library(&mut self, call: &Call, row: &Row) {
        if let Returns::Argument(index) = row.returns {
            self.assign(call, index);
        }
        let count = call.listed.len();
        // The listeners to an event are as methods under its name, which `emit` calls.
        let [heard, emitted] = match self.argument(call, 0).property {
            Property::Exact(name) => [[name, Key::ANY], [name, Key::COMPUTED]],
            _ => [[Key::COMPUTED, Key::ANY], [Key::ANY, Key::ANY]],
        }
        .map(|keys| keys.map(Key::listeners));
        if row.operation == Some(Operation::Inherit) {
            self.inherit(call);
        }
        if row.others == known::Use::Emits {
            let [named, others] = emitted.map(|it| self.load(call.this, it));
            let listeners = self.either(named, others);
            let (Call { listed, rest, .. }, relayed) = (
                call.clone().skipping(1),
                self.relay(call, listeners, call.this),
            );
            self.call(Call {
                listed,
                rest,
                ..relayed
            });
        }
        let mut passed = call.rest.filter(|_| row.others == known::Use::Forwards);
        for index in 0..count {
            let value = self.argument(call, index).value;
            match row.use_of(index, count) {
                known::Use::Forwards => passed = self.either(passed, value),
                known::Use::Iterates => {
                    let elements = self.load(value, Key::ELEMENT);
                    passed = self.either(passed, elements);
                }
                known::Use::Binds(receiver) => {
                    self.store(value, Key::THIS, self.argument(call, receiver).value);
                    self.copy(value, call.result);
                }
                _ => {}
            }
        }
        for index in 0..count {
            let callback = self.argument(call, index).value;
            let this = match row.use_of(index, count) {
                known::Use::Calls(This::EventTarget) => {
                    heard
                        .into_iter()
                        .filter(|_| row.owner == known::EVENTS)
                        .for_each(|it| self.store(call.this, it, callback));
                    call.this
                }
                known::Use::Calls(This::Argument(it)) => self.argument(call, it).value,
                known::Use::Calls(_) if passed.is_some() => None,
                _ => continue,
            };
            self.store(callback, Key::THIS, this);
            self.store(
                callback,
                if row.others == known::Use::Forwards {
                    Key::SPREAD
                } else {
                    Key::FIRST_ARGUMENT
                },
                passed,
            );
        }
    }

    /// Whether a row says which of its arguments `call` returns.
    pub fn returns_argument(&self, call: &Call) -> bool {
        self.rows_of(call)
            .any(|it| matches!(it.returns, Returns::Argument(_)))
    }

    /// The rows of hosts and libraries for `call`, and those of the methods of the language with its name.
    fn rows_of(&self, call: &Call) -> impl Iterator<Item = &'static Row> {
        let methods = call
            .name()
            .map_or(&[][..], |it| self.names.rows(it))
            .iter()
            .filter(|it| !call.is_of_library && matches!(it.owner, Owner::Method(_)));
        call.rows
            .clone()
            .map(|it| self.rows[it as usize].row())
            .chain(methods)
    }

    /// Whether a row says that the callee does nothing with this argument but call it.
    fn only_calls(&self, call: &Call, index: usize) -> bool {
        self.rows_of(call)
            .any(|it| it.only_calls(index, call.listed.len()))
    }

    /// The same, by a row that is surer than reading a dependency: any library may have a `load`.
    pub fn surely_only_calls(&self, call: &Call, index: usize) -> bool {
        self.rows_of(call)
            .filter(|it| !it.object.is_empty() || !matches!(it.owner, Owner::Library(_)))
            .any(|it| it.only_calls(index, call.listed.len()))
    }

    /// The arguments with which a callee that is not read may do more than call them.
    pub fn kept_arguments(&self, call: &Call) -> impl Iterator<Item = Node> {
        let is_passed_on = call.is_link || call.is_relay(&self.names);
        self.inputs(call)
            .filter(move |&(index, _)| !is_passed_on && !self.only_calls(call, index))
            .map(|(_, node)| node)
    }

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
        for id in self.call_ids() {
            let call = self.calls[id.index()].clone();
            let usage = match (call.form, call.this, call.method) {
                (Form::New | Form::Super, ..) => Use::Constructed,
                (Form::Render, ..) => continue,
                (_, Some(_), Some(_)) if call.relays == 0 => Use::Called(Way::AsMethod),
                (_, Some(_), _) => Use::Called(Way::WithThis),
                (_, None, Some(_)) if call.relays == 0 => Use::Called(Way::AsMethod),
                (_, None, None) if !call.is_guess && !call.is_borrowed => Use::Called(Way::Plainly),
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
        if let Some(member) = self.members.iter().position(|it| it.loss.is_some())
            && let Some((reason, at)) = self.members[member].loss
        {
            Vec::from_iter(self.stored_in(Object::LOST))
                .into_iter()
                .for_each(|(.., value)| self.note(Some(value), Use::Lost(reason), at));
        }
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
                let listing = says(known::Use::ListsInheritedKeys)
                    .then_some(Use::ForIn)
                    .or(listing);
                listing
                    .into_iter()
                    .chain((escapes && !says(known::Use::ReadsMembers)).then_some(Use::Escapes))
                    .chain([Use::Shown])
                    .for_each(|it| self.note(value, it, call.at));
            }
        }
    }
}

//! The model of code that is not read: the host, a missing package, the users of a library.
//!
//! Whatever has no value once the solver is done must get one from such code. A call of it does what
//! `rows` says for its name, and `call_uses` notes what escapes to it.

use rustc_hash::FxHashSet;

use super::call::{Call, CallId};
use super::files::State;
use super::member::Place;
use super::model::{Model, Shape};
use crate::known::names::holds_constructor;
use crate::semantic::index::Form;
use crate::semantic::points_to::{Edge, Key, Node, Object, Rule};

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
    pub fn ways_out(&self) -> Vec<(Node, Place)> {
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
        if callee == Object::LOST && self.members[call.at.member as usize].loss.is_some() {
            self.solver.add(call.result, callee);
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
}

//! How a call of code that is not read moves values, by the rows of `known` for its name.

use super::call::{Call, CallId};
use super::model::{Model, Shape};
use crate::known::{self, Kind, Operation, Owner, Returns, Row, This};
use crate::semantic::index::Property;
use crate::semantic::points_to::{Key, Node, Object};

impl Model<'_> {
    /// Whether a callee that is not read may call the argument at `index`.
    pub fn may_call(&self, call: &Call, index: usize) -> bool {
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
    pub fn rows_of(&self, call: &Call) -> impl Iterator<Item = &'static Row> {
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
}

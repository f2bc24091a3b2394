//! Calls, and how each kind of callee takes one.

use std::ops::Range;

use swc_core::common::Span;

use super::keys::Key;
use super::model::{Model, Shape, Watch};
use super::parts::{Argument, Call, CallId, Property};
use super::solver::{Cell, Object, Value};
use crate::known::{Kind, Owner, Row};
use crate::reason::Reason;

/// How many functions of the language may call one another in a row, as in `f.call.call(g)`.
const MOST_RELAYS: u8 = 4;

impl Model {
    /// A plain call without arguments, to be filled in and [made](Self::call).
    pub(super) fn prepare_call(&mut self, callee: Value, span: Span) -> Call {
        Call {
            callee: callee.unwrap_or_else(|| self.solver.new_cell()),
            this: None,
            listed: 0..0,
            rest: None,
            result: self.solver.new_cell(),
            is_new: false,
            span,
            method: None,
            borrowed: None,
            rows: 0..0,
            relays: 0,
            goes_outside: false,
        }
    }

    /// A call that the callee of `outer` makes.
    pub(super) fn relay(&mut self, outer: &Call, callee: Value, this: Value) -> Call {
        Call {
            this,
            relays: outer.relays + 1,
            ..self.prepare_call(callee, outer.span)
        }
    }

    /// The call that `outer`, a `call`, `apply` or `bind`, stands for.
    pub(super) fn borrow(&mut self, outer: &Call, callee: Value, this: Value) -> Call {
        Call {
            method: outer.borrowed.map(Property::Exact),
            ..self.relay(outer, callee, this)
        }
    }

    pub(super) fn list(
        &mut self,
        arguments: impl IntoIterator<Item = impl Into<Argument>>,
    ) -> Range<usize> {
        let start = self.arguments.len();
        self.arguments.extend(arguments.into_iter().map(Into::into));
        start..self.arguments.len()
    }

    pub(super) fn call(&mut self, call: Call) -> Value {
        let (id, result) = (CallId(self.calls.len() as u32), call.result);
        self.watch(Some(call.callee), Watch::Callee(id));
        if call.method.is_some() && call.name().is_none() {
            self.watch(call.this, Watch::Receiver(id));
        }
        self.calls.push(call);
        Some(result)
    }

    pub(super) fn call_values(
        &mut self,
        callee: Value,
        this: Value,
        arguments: &[Value],
        span: Span,
    ) -> Value {
        let call = Call {
            this,
            listed: self.list(arguments.iter().copied()),
            relays: 1,
            ..self.prepare_call(callee, span)
        };
        self.call(call)
    }

    pub(super) fn argument(&self, call: &Call, index: usize) -> Argument {
        let listed = self.arguments[call.listed.clone()].get(index);
        listed.copied().unwrap_or(call.rest.into())
    }

    /// Each argument that may be an object, with its key.
    pub(super) fn inputs(&self, call: &Call) -> impl Iterator<Item = (Key, Cell)> {
        let listed = self.arguments[call.listed.clone()].iter().enumerate();
        listed
            .filter_map(|(index, it)| {
                Some((Key::argument(index).unwrap_or(Key::SPREAD), it.value?))
            })
            .chain(call.rest.map(|it| (Key::SPREAD, it)))
    }

    /// Any of the arguments.
    pub(super) fn any_argument(&mut self, call: &Call) -> Value {
        (call.listed.clone()).fold(call.rest, |all, it| {
            self.either(all, self.arguments[it].value)
        })
    }

    pub(super) fn dispatch(&mut self, id: CallId, callee: Object) {
        let call = self.calls[id.0 as usize].clone();
        match self.shape(callee) {
            Shape::Function(_) => self.call_own(&call, callee),
            Shape::Language(_, Some(row)) => self.call_known(&call, row),
            Shape::Language(_, None) => self.call_outside(id, true),
            Shape::Outside => {
                self.call_outside(id, false);
                // It may be an array or a promise, whose methods are known by name.
                if self.rows[call.rows.clone()]
                    .iter()
                    .all(|it| it.object.is_empty())
                {
                    self.call_methods(
                        &Call {
                            goes_outside: true,
                            ..call
                        },
                        &[Kind::String, Kind::RegExp],
                    );
                }
            }
            Shape::Unknown => self.lose_call(&call),
            _ => {}
        }
    }

    fn call_own(&mut self, call: &Call, function: Object) {
        for (index, position) in call.listed.clone().enumerate() {
            let key = Key::argument(index).unwrap_or(Key::SPREAD);
            self.write(function, key, self.arguments[position].value);
        }
        self.write(function, Key::SPREAD, call.rest);
        let result = self.solver.read(function, Key::RESULT);
        self.solver.copy(result, call.result);
        if call.is_new {
            let instance = self.solver.read(function, Key::INSTANCE);
            self.solver.copy(instance, call.result);
        } else if call.this.is_some() || !self.methods.contains(&function) {
            // Sloppy code sees the global object in place of none.
            let global = self
                .value_of(self.outside.global)
                .filter(|_| !self.is_strict);
            self.write(function, Key::THIS, call.this.or(global));
        }
    }

    fn call_known(&mut self, call: &Call, row: &'static Row) {
        let has_hooks = self.has_hooks && row.owner == Owner::Method(Kind::String);
        match call.relays > MOST_RELAYS || has_hooks {
            true => self.lose_call(call),
            false => self.run_row(call, row),
        }
    }

    fn call_methods(&mut self, call: &Call, but: &[Kind]) {
        for row in call.name().map_or(&[][..], |it| self.names.rows(it)) {
            if matches!(row.owner, Owner::Method(kind) if !but.contains(&kind)) {
                self.call_known(call, row);
            }
        }
    }

    pub(super) fn lose_call(&mut self, call: &Call) {
        let arguments = self.any_argument(call);
        let given = self.either(arguments, call.this);
        let result = self.lose(given, Reason::Untraced.at(call.span));
        self.copy(result, call.result);
    }

    /// `list[name](…)` could be any method of an array.
    pub(super) fn call_computed_method(&mut self, id: CallId, receiver: Object) {
        let call = self.calls[id.0 as usize].clone();
        let key = call.method.map(|it| self.key_variables.so_far(it));
        match self.shape(receiver) {
            _ if key != Some(Property::Unknown) => {}
            Shape::BuiltinPrototype(_) | Shape::Language(..) => self.lose_call(&call),
            Shape::Builtin(
                Kind::Array | Kind::Collection | Kind::Nest | Kind::Table | Kind::Promise,
            ) => {
                let (arguments, elements) = (
                    self.any_argument(&call),
                    self.solver.read(receiver, Key::ELEMENT),
                );
                self.write(receiver, Key::ELEMENT, arguments);
                let relayed = self.relay(&call, arguments, None);
                let result = self.call(Call {
                    rest: Some(elements),
                    ..relayed
                });
                let contents = self.either(result, Some(elements));
                self.write(receiver, Key::ELEMENT, result);
                let result = self.either(contents, self.value_of(receiver));
                self.copy(result, call.result);
            }
            _ => {}
        }
    }

    /// The callee is a method of a primitive, one that other code adds, or in code that never runs.
    pub(super) fn call_if_without_callee(&mut self, id: CallId) {
        let call = self.calls[id.0 as usize].clone();
        let is_callable = |it| {
            use Shape::{Function, Language, Outside, Unknown};
            matches!(
                self.shape(it),
                Function(_) | Language(..) | Outside | Unknown
            )
        };
        if call.relays == 0 && !self.solver.members(call.callee).any(is_callable) {
            self.call_outside(id, true);
            self.call_methods(&call, &[Kind::RegExp]);
        }
    }
}

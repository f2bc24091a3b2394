//! The functions of the language that do what syntax does: call, define, inherit, settle.

use super::keys::Key;
use super::model::{Model, Shape, Watch};
use super::parts::{Call, CallId, Origin, Property};
use super::solver::Value;
use crate::known::{Kind, Operation};
use crate::reason::Reason;

impl Model {
    /// `pool` is what the uses in its row took from the receiver and the arguments.
    pub(super) fn operate(&mut self, call: &Call, operation: Operation, pool: Value) {
        let [first, second, third] = [0, 1, 2].map(|it| self.argument(call, it));
        let span = call.span;
        let result = match operation {
            Operation::Call => {
                let Call { listed, rest, .. } = call.clone().skipping(1);
                let relayed = self.borrow(call, call.this, first.value);
                self.call(Call {
                    listed,
                    rest,
                    ..relayed
                })
            }
            Operation::Apply => self.apply(call, call.this, first.value, second.value, false),
            Operation::ReflectApply => {
                self.apply(call, first.value, second.value, third.value, false)
            }
            Operation::Construct => {
                let made = self.apply(call, first.value, None, second.value, true);
                let prototype = self.load(third.value, Key::PROTOTYPE);
                self.store(made, Key::PARENT, prototype);
                made
            }
            Operation::Bind => self.bind(call),
            Operation::Get => self.get(first.value, second.property, span),
            Operation::Set => {
                self.put(first.value, second.property, third.value, span);
                None
            }
            Operation::Has => {
                self.test(first.value, second.property, span);
                None
            }
            Operation::HasOwn => {
                self.test(call.this, first.property, span);
                None
            }
            Operation::Define => {
                self.define(call, first.value, second.property, third.value);
                first.value
            }
            Operation::DefineAll => {
                self.define_all(call, first.value, second.value);
                first.value
            }
            Operation::DefineAccessor => {
                self.define_getter(call.this, first.property, second.value, span);
                self.define_setter(call.this, first.property, second.value);
                None
            }
            Operation::Describe => self.describe(call, first.value, second.property),
            Operation::Create => {
                let made = self.new_value(Shape::Plain);
                self.store(made, Key::PARENT, first.value);
                self.define_all(call, made, second.value);
                made
            }
            Operation::GetParent => self.with_property(first.value, Key::PARENT),
            Operation::SetParent => {
                self.store(first.value, Key::PARENT, second.value);
                first.value
            }
            Operation::Inherit => return self.inherit(call),
            Operation::Promise => {
                let ((resolve, settled), (reject, reason)) = (self.resolver(), self.resolver());
                self.throw(reason, span);
                let mut relayed = self.relay(call, first.value, None);
                relayed.listed = self.list([resolve, reject]);
                self.call(relayed);
                self.promise_of(settled)
            }
            Operation::Then {
                fulfilled,
                rejected,
            } => self.then(call, fulfilled, rejected),
            Operation::Gather { minds_failures } => {
                let values = self.awaited(pool);
                let values = self.either(values, Some(self.thrown).filter(|_| minds_failures));
                let gathered = self.container(
                    if minds_failures {
                        Kind::Nest
                    } else {
                        Kind::Array
                    },
                    values,
                );
                let gathered = self.value_of(gathered);
                if minds_failures {
                    self.copy(gathered, self.thrown);
                }
                let settled = self.either(gathered, values.filter(|_| minds_failures));
                self.promise_of(settled)
            }
            Operation::Resolvers => {
                let (settle, settled) = self.resolver();
                self.copy(settled, self.thrown);
                let promise = self.promise_of(settled);
                let parts = self.either(settle, promise);
                let record = self.container(Kind::Nest, parts);
                self.value_of(record)
            }
            Operation::Evaluate => self.lose(None, Reason::Eval.at(span)),
            Operation::Json => self.json(call, first.value, second.value),
        };
        self.copy(result, call.result);
    }

    fn apply(
        &mut self,
        call: &Call,
        callee: Value,
        this: Value,
        list: Value,
        is_new: bool,
    ) -> Value {
        let (rest, relayed) = (
            self.load(list, Key::ELEMENT),
            self.borrow(call, callee, this),
        );
        self.call(Call {
            rest,
            is_new,
            ..relayed
        })
    }

    /// The function stands for its bound copy, so that what is needed of the copy is needed of it.
    fn bind(&mut self, call: &Call) -> Value {
        let this = self.argument(call, 0).value;
        self.store(call.this, Key::THIS, this);
        let bound = self.object(Shape::Function(None));
        let Call { listed, rest, .. } = call.clone().skipping(1);
        let later = self.solver.read(bound, Key::ARGUMENTS);
        let shifts_arguments = !listed.is_empty() || rest.is_some();
        // Otherwise the function itself will do, unless it is the language's and has no `this` to set.
        let relayed = self.borrow(call, call.this.filter(|_| shifts_arguments), this);
        if !shifts_arguments {
            self.watch(call.this, Watch::Bound(CallId(self.calls.len() as u32)));
        }
        let rest = self.either(rest, Some(later));
        let result = self.call(Call {
            listed,
            rest,
            ..relayed
        });
        self.write(bound, Key::RESULT, result);
        self.either(call.this, self.value_of(bound))
    }

    fn define(&mut self, call: &Call, object: Value, property: Property, descriptor: Value) {
        let [value, getter, setter] =
            ["value", "get", "set"].map(|it| self.load_named(descriptor, it));
        self.bind_to_home(value, object);
        self.put(object, property, value, call.span);
        self.define_getter(object, property, getter, call.span);
        self.define_setter(object, property, setter);
    }

    fn define_all(&mut self, call: &Call, object: Value, descriptors: Value) {
        if let Some(each) = self.load(descriptors, Key::ANY) {
            self.define(call, object, Property::Enumerated, Some(each));
        }
    }

    /// One object is the descriptor, a table of descriptors, and the getter and setter in them.
    fn describe(&mut self, call: &Call, object: Value, property: Property) -> Value {
        let value = self.get(object, property, call.span);
        let accessor = self.object(Shape::Function(None));
        self.write(accessor, Key::RESULT, value);
        let assigned = self.solver.read(accessor, Key::ARGUMENTS);
        self.put(object, property, Some(assigned), call.span);
        let parts = self.either(value, self.value_of(accessor));
        let descriptor = self.container(Kind::Table, parts);
        self.value_of(descriptor)
    }

    /// The argument at `target` gets the properties of the others, and is returned.
    pub(super) fn assign(&mut self, call: &Call, target: usize) {
        let (target, sources) = (
            self.argument(call, target).value,
            call.clone().skipping(target + 1),
        );
        let sources = self.any_argument(&sources);
        self.store(target, Key::COPIED, sources);
        self.copy(target, call.result);
    }

    /// `inherits(Child, Parent)`
    pub(super) fn inherit(&mut self, call: &Call) {
        let [child, parent] =
            [0, 1].map(|it| self.load(self.argument(call, it).value, Key::PROTOTYPE));
        self.store(child, Key::PARENT, parent);
    }

    fn promise_of(&mut self, value: Value) -> Value {
        let promise = self.container(Kind::Promise, value);
        self.value_of(promise)
    }

    fn then(&mut self, call: &Call, fulfilled: Option<usize>, rejected: Option<usize>) -> Value {
        let value = self.load(call.this, Key::SETTLED);
        let is_replaced = fulfilled.is_some_and(|it| self.argument(call, it).is_literal);
        let mut settled = value.filter(|_| !is_replaced);
        for (index, given) in [(fulfilled, value), (rejected, Some(self.thrown))] {
            if let Some(callback) = index.and_then(|it| self.argument(call, it).value) {
                let mut relayed = self.relay(call, Some(callback), None);
                relayed.listed = self.list([given]);
                let result = self.call(relayed);
                settled = self.either(settled, result);
            }
        }
        self.promise_of(settled)
    }

    /// A replacer or reviver meets every part of the value, and its results are put in their stead.
    fn json(&mut self, call: &Call, value: Value, callback: Value) -> Value {
        let data = self.outside_value(Origin::Data);
        if callback.is_none() {
            return data;
        }
        let parts = self.solver.new_cell();
        self.solver.load_into(parts, Key::ANY, parts);
        let nest = self.container(Kind::Table, Some(parts));
        let mut relayed = self.relay(call, callback, Some(parts));
        relayed.listed = self.list([None, Some(parts)]);
        for part in [self.call(relayed), value, self.value_of(nest), data] {
            self.copy(part, parts);
        }
        Some(parts)
    }
}

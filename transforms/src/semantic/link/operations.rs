//! The functions of the language that do what syntax does: call, define, inherit, settle.

use super::call::{Call, CallId};
use super::model::{Model, Shape, Watch};
use crate::known::{Kind, Operation};
use crate::reason::Reason;
use crate::semantic::index::{Access, Form, Property};
use crate::semantic::points_to::Edge;
use crate::semantic::points_to::{Key, Object, Use, Value};

impl Model<'_> {
    /// `pool` is what the uses in its row took from the receiver and the arguments.
    pub fn operate(&mut self, call: &Call, operation: Operation, pool: Value) {
        let [first, second, third] = [0, 1, 2].map(|it| self.argument(call, it));
        let at = call.at;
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
            Operation::Get => self.get(first.value, second.property, at),
            Operation::Set => {
                self.put(first.value, second.property, third.value, at);
                None
            }
            Operation::Has => {
                self.access(first.value, second.property, Access::Test, at);
                None
            }
            Operation::HasOwn => {
                self.access(call.this, first.property, Access::Test, at);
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
                self.define_accessors(call, call.this, first.property, [second.value; 2]);
                None
            }
            Operation::Describe => self.describe(call, first.value, second.property),
            Operation::Create => {
                let made = self.new_value(if call.form == Form::ForPrototype {
                    Shape::Prototype
                } else {
                    Shape::Record
                });
                self.store(made, Key::PARENT, first.value);
                self.define_all(call, made, second.value);
                made
            }
            Operation::GetParent => self.get(first.value, Property::Exact(Key::PARENT), at),
            Operation::SetParent => {
                self.put(first.value, Property::Exact(Key::PARENT), second.value, at);
                first.value
            }
            Operation::Inherit => return self.inherit(call),
            Operation::Stub => None,
            Operation::Promise => {
                let ((resolve, settled), (reject, reason)) = (self.resolver(), self.resolver());
                self.throw(reason, at);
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
            Operation::Evaluate => self.lose(None, Reason::Eval, at),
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
        let relayed = self.borrow(call, callee, this);
        let (listed, rest) = match call.forwarded.clone() {
            all if all.is_empty() => (0..0, self.load(list, Key::ELEMENT)),
            all => (
                all.start..all.end - 1,
                self.arguments[all.end as usize - 1].value,
            ),
        };
        self.call(Call {
            listed,
            rest,
            form: if is_new { Form::New } else { relayed.form },
            ..relayed
        })
    }

    /// The function stands for its bound copy, so that what is needed of the copy is needed of it.
    fn bind(&mut self, call: &Call) -> Value {
        let this = self.argument(call, 0).value;
        self.store(call.this, Key::THIS, this);
        self.bindings
            .extend(call.this.map(|it| (it, this.is_some(), call.at)));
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
            is_deferred: true,
            ..relayed
        });
        self.write(bound, Key::RESULT, result);
        let both = self.solver.new_node();
        self.copy(self.value_of(bound), both);
        call.this
            .inspect(|&it| self.solver.copy_by(it, both, Edge::Wrapped));
        Some(both)
    }

    fn define(&mut self, call: &Call, object: Value, property: Property, descriptor: Value) {
        let [value, getter, setter] =
            ["value", "get", "set"].map(|it| self.load_named(descriptor, it));

        self.put(object, property, value, call.at);
        self.define_accessors(call, object, property, [getter, setter]);
    }

    fn define_accessors(
        &mut self,
        call: &Call,
        object: Value,
        property: Property,
        [getter, setter]: [Value; 2],
    ) {
        for access in getter
            .map(Access::DefineGetter)
            .into_iter()
            .chain(setter.map(Access::DefineSetter))
        {
            self.access(object, property, access, call.at);
        }
    }

    fn define_all(&mut self, call: &Call, object: Value, descriptors: Value) {
        // Each name of a literal is defined on its own.
        let literal = descriptors.and_then(|it| self.solver.resident(it));
        let mut keys = Vec::from_iter(
            literal
                .into_iter()
                .flat_map(|it| self.solver.writes(it))
                .map(|(key, _)| key)
                .filter(|it| *it != Key::RECEIVERS),
        );
        keys.dedup();
        if literal.is_none() || keys.iter().any(|it| it.index().is_none()) {
            keys = vec![Key::ANY];
        }
        for key in keys.into_iter().filter(|_| descriptors.is_some()) {
            let descriptor = self.load(descriptors, key);
            self.define(
                call,
                object,
                if key == Key::ANY {
                    Property::Enumerated
                } else {
                    Property::Exact(key)
                },
                descriptor,
            );
        }
    }

    /// One object is the descriptor, a table of descriptors, and the getter and setter in them.
    fn describe(&mut self, call: &Call, object: Value, property: Property) -> Value {
        self.note(object, Use::Reflected, call.at);
        let value = self.get(object, property, call.at);
        let accessor = self.object(Shape::Function(None));
        self.write(accessor, Key::RESULT, value);
        let assigned = self.solver.read(accessor, Key::ARGUMENTS);
        self.store(
            object,
            if let Property::Exact(key) = property {
                key
            } else {
                Key::COMPUTED
            },
            Some(assigned),
        );
        let parts = self.either(value, self.value_of(accessor));
        let descriptor = self.container(Kind::Table, parts);
        self.value_of(descriptor)
    }

    /// The argument at `target` gets the properties of the others, and is returned.
    pub fn assign(&mut self, call: &Call, target: usize) {
        let (target, sources) = (
            self.argument(call, target).value,
            call.clone().skipping(target + 1),
        );
        let sources = self.any_argument(&sources);
        self.store(target, Key::COPIED, sources);
        self.copy(target, call.result);
    }

    /// `inherits(Child, Parent)`
    pub fn inherit(&mut self, call: &Call) {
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
        let data = Some(self.opaque(Object::UNKNOWN));
        [Use::OwnKeys, Use::Shown]
            .into_iter()
            .for_each(|it| self.note(value, it, call.at));
        if callback.is_none() {
            return data;
        }
        let parts = self.flattened(None, Key::ANY);
        let nest = self.container(Kind::Table, Some(parts));
        let mut relayed = self.relay(call, callback, Some(parts));
        relayed.listed = self.list([None, Some(parts)]);
        for part in [self.call(relayed), value, self.value_of(nest), data] {
            self.copy(part, parts);
        }
        Some(parts)
    }
}

//! The edge of the file: the values that come in, and the objects that go out.
//!
//! An import, a global, and the result of a call that goes outside all are [`Object::OUTSIDE`], as is
//! each property read from that. Which one a cell holds is found only when it matters, by going back
//! along the copies to a cell with an [`Origin`]. An object that goes outside is *published*: its
//! properties, and its parameters if it is a function, may then hold outside values too.

use swc_core::atoms::Atom;
use swc_core::common::Span;

use super::keys::Key;
use super::model::{Model, Shape, Watch};
use super::parts::{Call, CallId, Import, Origin};
use super::solver::{Cell, Field, Object, Value};
use crate::known::{Kind, Operation, Owner, Returns, Row, This, Use};

impl Model {
    pub(super) fn outside_value(&mut self, origin: Origin) -> Value {
        let cell = self.solver.new_cell();
        self.fill_from_outside(cell, origin);
        Some(cell)
    }

    pub(super) fn fill_from_outside(&mut self, cell: Cell, origin: Origin) {
        self.solver.add(cell, Object::OUTSIDE);
        self.outside.origins.push((cell, origin));
    }

    pub(super) fn may_be_outside(&self, cell: Cell) -> bool {
        self.solver.holds(cell, Object::OUTSIDE)
    }

    pub(super) fn import(&mut self, specifier: Atom, is_require: bool) -> Value {
        let import = Import {
            specifier,
            is_require,
        };
        if let Some(&known) = self.outside.import_cells.get(&import) {
            return known;
        }
        let value = self.outside_value(Origin::Import(self.outside.imports.len() as u32));
        self.outside.imports.push(import.clone());
        self.outside.import_cells.insert(import, value);
        value
    }

    pub(super) fn publish(&mut self, value: Value, cause: Span) {
        if value.is_some_and(|it| self.outside.published_cells.insert(it)) {
            self.watch(value, Watch::Published(cause));
        }
    }

    pub(super) fn publish_object(&mut self, object: Object, cause: Span) {
        let object = self.solver.stands_as(object);
        if !self.is_own(object) || self.outside.published.contains_key(&object) {
            return;
        }
        self.outside.published.insert(object, cause);
        self.solver.observe(object);
        for (key, value) in Vec::from_iter(self.solver.writes(object)) {
            self.publish_write(object, key, value);
        }
        for field in Vec::from_iter(self.solver.reads(object)) {
            self.supply_from_outside(object, field);
        }
    }

    /// Whether the file made it, and it can hold anything.
    pub(super) fn is_own(&self, object: Object) -> bool {
        match self.shape(object) {
            Shape::Builtin(kind) => kind != Kind::String,
            Shape::Unknown
            | Shape::BuiltinPrototype(_)
            | Shape::Language(..)
            | Shape::Global
            | Shape::Outside => false,
            _ => true,
        }
    }

    pub(super) fn publish_write(&mut self, object: Object, key: Key, value: Cell) {
        if key.is_input() || key == Key::HEIR {
            return;
        }
        match (self.outside.published.get(&object), self.shape(object)) {
            (Some(&cause), _) => self.publish(Some(value), cause),
            (_, Shape::Global | Shape::Outside) => self.publish(Some(value), Span::default()),
            (_, Shape::BuiltinPrototype(_) | Shape::Language(..)) => {
                self.outside.nameless.push(value);
                self.publish(Some(value), Span::default());
            }
            _ => {}
        }
    }

    /// Adds an outside value to a property that code outside may set.
    pub(super) fn supply_from_outside(&mut self, object: Object, Field { key, cell }: Field) {
        let is_open = match self.shape(object) {
            _ if key == Key::LENGTH => false,
            _ if key == Key::EXPORTS && Some(object) == self.outside.module => false,
            Shape::Global if self.outside.own_globals.contains(&key) => false,
            Shape::Global | Shape::Language(..) => key.is_inherited() || key == Key::PROTOTYPE,
            _ if !self.outside.published.contains_key(&object) => false,
            _ if key == Key::THIS => !self.methods.contains(&object),
            // A pool holds plain objects too, whose `map` may be anything.
            Shape::Builtin(Kind::Any) => key.is_inherited(),
            _ if self.methods_for(object, key).next().is_some() => false,
            // A child's constructor matters only to `classes`: no arrow was ever one.
            _ if key == Key::CONSTRUCTOR => self.noted.is_some(),
            _ => key.is_input() || key.is_inherited(),
        };
        if is_open {
            self.fill_from_outside(cell, Origin::Field(object, key));
        }
    }

    /// What such a call may mix is worked out later, and only where it matters: see `mixing`.
    pub(super) fn call_outside(&mut self, id: CallId, is_nameless: bool) {
        let call = self.calls[id.0 as usize].clone();
        let given = call.listed.clone().map(|it| self.arguments[it].value);
        let given = given.chain([call.rest, call.this]).flatten();
        if is_nameless {
            self.outside.nameless.extend(given);
        }
        if call.goes_outside {
            return;
        }
        self.calls[id.0 as usize].goes_outside = true;
        for position in call.listed.clone() {
            self.publish(self.arguments[position].value, call.span);
        }
        self.publish(call.rest, call.span);
        self.publish(call.this, call.span);
        self.fill_from_outside(call.result, Origin::Result(id));
        call.rows
            .clone()
            .for_each(|it| self.refine(&call, self.rows[it]));
    }

    /// Adds the flows that a row of a host or library knows of.
    fn refine(&mut self, call: &Call, row: &Row) {
        if let Returns::Argument(index) = row.returns {
            self.assign(call, index);
        }
        if row.operation == Some(Operation::Inherit) {
            self.inherit(call);
        }
        let uses = || (0..call.listed.len()).map(|it| (it, row.use_of(it, call.listed.len())));
        let mut passed = call.rest.filter(|_| row.others == Use::Forwards);
        for (index, usage) in uses() {
            let value = self.argument(call, index).value;
            match usage {
                Use::Forwards => passed = self.either(passed, value),
                Use::Emits => self.store(call.this, Key::EMITTED, value),
                Use::Binds(receiver) => {
                    self.store(value, Key::THIS, self.argument(call, receiver).value);
                    self.copy(value, call.result);
                }
                _ => {}
            }
        }
        for (index, usage) in uses() {
            let (this, rest) = match usage {
                Use::Calls(This::EventTarget) => (call.this, self.load(call.this, Key::EMITTED)),
                Use::Calls(This::Argument(it)) => (self.argument(call, it).value, passed),
                Use::Calls(_) if passed.is_some() => (None, passed),
                _ => continue,
            };
            let callback = self.argument(call, index).value;
            let relayed = self.relay(call, callback, this);
            self.call(Call { rest, ..relayed });
        }
    }

    /// Whether a row says that the callee does nothing with this argument but call it.
    pub(super) fn only_calls(&self, call: &Call, index: usize) -> bool {
        let methods = call.name().map_or(&[][..], |it| self.names.rows(it));
        let methods = methods
            .iter()
            .filter(|it| matches!(it.owner, Owner::Method(_)));
        let mut rows = self.rows[call.rows.clone()].iter().copied().chain(methods);
        rows.any(|it| match it.use_of(index, call.listed.len()) {
            // An emitter keeps its listeners, and can list them.
            Use::Calls(this) => this != This::EventTarget,
            other => other == Use::CallsEach,
        })
    }
}

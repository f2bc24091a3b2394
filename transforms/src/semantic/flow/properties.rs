//! Reads and writes of properties, whose keys may be computed.
//!
//! In a coarse [`Attempt`], what is stored under a computed key is an element. How that meets the
//! named properties is left to `mixing`, as if a call outside the file had done it.

use swc_core::common::Span;

use super::keys::Key;
use super::model::{Model, Need, Shape, Watch};
use super::parts::{Access, Call, Property};
use super::solver::{Attempt, Cell, Value};
use crate::known::names::{demand_of_access, demand_of_name};
use crate::reason::Reason;

impl Model {
    /// `object[property]`
    pub(super) fn get(&mut self, object: Value, property: Property, cause: Span) -> Value {
        let into = object.map(|_| self.solver.new_cell())?;
        self.access(object, property, Access::Read(into), cause);
        Some(into)
    }

    /// `object[property] = value`
    pub(super) fn put(&mut self, object: Value, property: Property, value: Value, cause: Span) {
        self.access(object, property, Access::Write(value), cause);
    }

    /// `object[property] = source[property]`
    pub(super) fn put_same(
        &mut self,
        object: Value,
        property: Property,
        source: Value,
        cause: Span,
    ) {
        self.access(object, property, Access::Copy(source), cause);
    }

    /// `property in object`
    pub(super) fn test(&mut self, object: Value, property: Property, cause: Span) {
        self.access(object, property, Access::Test, cause);
    }

    pub(super) fn settle_key_variables(&mut self) {
        for (object, property, access, cause) in
            self.key_variables.waiting.take().unwrap_or_default()
        {
            self.access(object, property, access, cause);
        }
    }

    fn access(&mut self, object: Value, property: Property, access: Access, cause: Span) {
        if let (Property::Variable(_) | Property::Unknown, Some(waiting)) =
            (property, &mut self.key_variables.waiting)
        {
            return waiting.push((object, property, access, cause));
        }
        let property = self.key_variables.so_far(property);
        if let Property::Either(first, second) = property {
            self.access(object, Property::Exact(first), access, cause);
            return self.access(object, Property::Exact(second), access, cause);
        }
        let key = match property {
            Property::Exact(key) => Some(key),
            _ => None,
        };
        self.note_access(
            object,
            key,
            matches!(access, Access::Write(_) | Access::Copy(_)),
            cause,
        );
        let demand = match property {
            Property::Exact(key) => demand_of_access(self.names.name(key)),
            Property::Unknown
                if self.spells_prototype
                    && !matches!(access, Access::Write(_) | Access::Copy(_)) =>
            {
                Some(Reason::Inspected)
            }
            _ => None,
        };
        demand.inspect(|&it| self.need(object, Need::Function(it), cause));
        let is_coarse = self.solver.attempt == Attempt::Coarse;
        match (access, key) {
            (Access::Read(into), None) if is_coarse => {
                self.read_into(object, Key::ELEMENT, into, cause);
                let call = self.prepare_call(None, cause);
                self.call(Call {
                    this: object,
                    result: into,
                    ..call
                });
            }
            (Access::Write(value @ Some(_)), None) if is_coarse => {
                self.store(object, Key::ELEMENT, value);
                let (call, listed) = (self.prepare_call(None, cause), self.list([value]));
                self.call(Call {
                    this: object,
                    listed,
                    ..call
                });
            }
            (Access::Read(into), _) => self.read_into(object, key.unwrap_or(Key::ANY), into, cause),
            (Access::Write(value), Some(key)) => self.put_exact(object, key, value, cause),
            (Access::Write(value), None) => self.store(object, Key::COMPUTED, value),
            (Access::Copy(source), Some(key)) => {
                let value = self.load(source, key);
                self.store(object, key, value);
            }
            // To inherit is to have each property under its own name.
            (Access::Copy(source), None) => {
                self.test(source, property, cause);
                self.store(object, Key::COPIED, source);
            }
            (Access::Test, _) => {}
        }
    }

    fn read_into(&mut self, object: Value, key: Key, into: Cell, cause: Span) {
        match self.names.name(key) {
            "name" => self.need(object, Need::Name, cause),
            "length" if self.minds_length => self.need(object, Need::Length, cause),
            "toLocaleString" | "toString" => self.need(object, Need::Text, cause),
            // The parents of an outside value have no stand-in but itself.
            _ if key == Key::PARENT => self.copy(object, into),
            _ => {}
        }
        object.inspect(|&it| self.solver.load_into(it, key, into));
    }

    fn put_exact(&mut self, object: Value, key: Key, value: Value, cause: Span) {
        if value.is_none() {
            return;
        }
        let name = self.names.name(key);
        let (demand, is_protocol) = (
            demand_of_name(name, true),
            name.starts_with('@') || name == "then",
        );
        demand.inspect(|&it| self.need(value, Need::Convention(it), cause));
        self.store(object, key, value);
        if is_protocol {
            self.follow_protocol(object, key, value, cause);
        }
    }

    /// The language calls some methods on its own. A well-known symbol is named `@@` and its name.
    fn follow_protocol(&mut self, object: Value, key: Key, method: Value, cause: Span) {
        match self.names.name(key) {
            "then" => {
                let (resolve, settled) = self.resolver();
                let (reject, reason) = self.resolver();
                self.throw(reason, cause);
                self.call_values(method, object, &[resolve, reject], cause);
                self.store(object, Key::SETTLED, settled);
            }
            "@@iterator" | "@@asyncIterator" => {
                let iterator = self.call_values(method, object, &[], cause);
                let next = self.load_named(iterator, "next");
                let step = self.call_values(next, iterator, &[], cause);
                let step = self.awaited(step);
                for elements in [
                    self.load(iterator, Key::ELEMENT),
                    self.load_named(step, "value"),
                ] {
                    self.store(object, Key::ELEMENT, elements);
                }
            }
            "@@species" => self.need(method, Need::Function(Reason::Constructed), cause),
            "@@hasInstance" | "@@match" | "@@matchAll" | "@@replace" | "@@search" | "@@split" => {
                self.has_hooks = true;
                self.lose(method, Reason::Untraced.at(cause));
            }
            _ => {}
        }
    }

    /// A function, and what it is called with once that has been awaited.
    pub(super) fn resolver(&mut self) -> (Value, Value) {
        let function = self.object(Shape::Function(None));
        let given = self.solver.read(function, Key::ARGUMENTS);
        (self.value_of(function), self.awaited(Some(given)))
    }

    /// Whatever `functions` holds gets `homes`, and all that inherits from them, as its `this`.
    pub(super) fn bind_to_home(&mut self, functions: Value, homes: Value) {
        let bound = self.object(Shape::Function(None));
        self.watch(homes, Watch::Home(bound));
        let receivers = self.solver.read(bound, Key::THIS);
        self.store(functions, Key::THIS, Some(receivers));
    }

    pub(super) fn define_getter(
        &mut self,
        home: Value,
        property: Property,
        getter: Value,
        cause: Span,
    ) {
        self.bind_to_home(getter, home);
        let value = self.load(getter, Key::RESULT);
        self.put(home, property, value, cause);
    }

    pub(super) fn define_setter(&mut self, home: Value, property: Property, setter: Value) {
        self.bind_to_home(setter, home);
        let key = match property {
            Property::Exact(key) => key,
            _ => Key::ANY,
        };
        let receivers = self.with_property(home, Key::HEIR);
        let assigned = self.load(receivers, key);
        self.store(setter, Key::SPREAD, assigned);
    }
}

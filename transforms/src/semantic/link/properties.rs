//! Reads and writes of properties, whose keys may be computed.

use super::member::Place;
use super::model::{Model, Shape, Watch};
use crate::known::names::{demand_of_name, holds_constructor};
use crate::reason::Reason;
use crate::semantic::index::{Access, Property, Role};
use crate::semantic::points_to::{Glance, Key, Node, Rule, Use, Value};

impl Model<'_> {
    /// `objects[property]`
    pub fn get(&mut self, objects: Value, property: Property, at: Place) -> Value {
        let into = objects.map(|_| self.solver.new_node())?;
        self.access(objects, property, Access::Read(into), at);
        Some(into)
    }

    /// `objects[property] = value`
    pub fn put(&mut self, objects: Value, property: Property, value: Value, at: Place) {
        self.access(objects, property, Access::Write(value), at);
    }

    pub fn access(&mut self, objects: Value, property: Property, access: Access, at: Place) {
        let key = match property {
            Property::Among(list) => {
                let words = self.word_lists[list as usize].clone();
                return words
                    .into_iter()
                    .for_each(|it| self.access(objects, Property::Exact(it), access, at));
            }
            Property::Exact(key) => Some(key),
            _ => None,
        };
        self.note_access(
            objects,
            property,
            !matches!(access, Access::Read(_) | Access::Test),
            at,
        );
        match (access, key) {
            (Access::Read(into), _) => {
                // The parents of an unknown value have no stand-in but itself.
                if key == Some(Key::PARENT) {
                    self.copy(objects, into);
                }
                objects.inspect(|&it| {
                    self.solver
                        .watch(it, Rule::Load(key.unwrap_or(Key::ANY), into))
                });
            }
            (Access::Write(None) | Access::Test, _) => {}
            (Access::Write(Some(value)), _) => {
                self.write_property(objects, key.unwrap_or(Key::COMPUTED), value, at)
            }
            (Access::Copy(source), Some(key)) => {
                let value = self.get(Some(source), property, at);
                value.inspect(|&it| self.write_property(objects, key, it, at));
            }
            (Access::Copy(source), None) => {
                self.note_access(Some(source), property, false, at);
                self.store(objects, Key::COPIED, Some(source));
            }
            (Access::DefineGetter(getter), _) => {
                self.bind_to_homes(getter, objects);
                let value = self.load(Some(getter), Key::RESULT);
                value.inspect(|&it| {
                    self.write_property(objects, key.unwrap_or(Key::COMPUTED), it, at)
                });
            }
            (Access::DefineSetter(setter), _) => {
                self.bind_to_homes(setter, objects);
                let receivers = self.with_property(objects, Key::RECEIVERS);
                let assigned = self.load(receivers, key.unwrap_or(Key::ANY));
                self.store(Some(setter), Key::SPREAD, assigned);
            }
        }
    }

    fn note_access(&mut self, objects: Value, property: Property, is_write: bool, at: Place) {
        let name = match property {
            Property::Exact(Key::PARENT) => Some(self.names.key_of("__proto__")),
            Property::Exact(key) if !key.is_name() => return,
            Property::Exact(key) => Some(key),
            _ => None,
        };
        self.note(
            objects,
            if is_write {
                Use::Write(name)
            } else {
                Use::Read(name)
            },
            at,
        );
        let usage = match name {
            Some(Key::PROTOTYPE) => Some(Use::Constructed),
            _ if is_write => None,
            Some(name) => Use::of_reading(self.names.name(name), false),
            None => (property == Property::Unknown
                && self.members[at.member as usize].spells_prototype)
                .then_some(Use::Looked(Glance::AnyProperty, false)),
        };
        usage.inspect(|&it| self.note(objects, it, at));
    }

    fn write_property(&mut self, objects: Value, key: Key, value: Node, at: Place) {
        let name = self.names.name(key);
        let (demand, is_protocol) = (
            demand_of_name(name, true),
            name.starts_with('@') || name == "then",
        );
        if key == Key::COMPUTED || (key.is_name() && !holds_constructor(name)) {
            self.bind_to_homes(value, objects);
        }
        demand.inspect(|&it| self.note(Some(value), Use::Named(it), at));
        self.store(objects, key, Some(value));
        if is_protocol {
            self.follow_protocol(objects, key, Some(value), at);
        }
    }

    /// Whether a function that is found under `property` got its `this` when it was stored.
    pub fn binds_methods(&self, property: Property) -> bool {
        match property {
            Property::Exact(key) => {
                key.is_name()
                    && !holds_constructor(self.names.name(key))
                    && !self.patches.contains_key(&key)
            }
            _ => true,
        }
    }

    /// The methods among `functions` get `homes`, and all that inherits from them, as their `this`.
    pub fn bind_to_homes(&mut self, functions: Node, homes: Value) {
        if let Some(homes) = homes
            && self
                .solver
                .resident(functions)
                .is_none_or(|it| self.role(it) == Some(Role::Method))
        {
            self.watch(Some(functions), Watch::Stored(homes));
        }
    }

    /// The language calls some methods on its own. A well-known symbol is named `@@` and its name.
    fn follow_protocol(&mut self, object: Value, key: Key, method: Value, at: Place) {
        match self.names.name(key) {
            "then" => {
                let ((resolve, settled), (reject, reason)) = (self.resolver(), self.resolver());
                self.throw(reason, at);
                self.call_values(method, object, &[resolve, reject], at);
                self.store(object, Key::SETTLED, settled);
            }
            "@@iterator" | "@@asyncIterator" => {
                let iterator = self.call_values(method, object, &[], at);
                let next = self.load_named(iterator, "next");
                let step = self.call_values(next, iterator, &[], at);
                let step = self.awaited(step);
                for elements in [
                    self.load(iterator, Key::ELEMENT),
                    self.load_named(step, "value"),
                ] {
                    self.store(object, Key::ELEMENT, elements);
                }
            }
            "@@species" => self.note(method, Use::Constructed, at),
            // That of a library, such as readable-stream, tests its value and keeps nothing.
            "@@hasInstance"
                if at.member as usize >= self.group_size && !self.purpose.proven_only => {}
            "@@hasInstance" | "@@match" | "@@matchAll" | "@@replace" | "@@search" | "@@split" => {
                self.members[at.member as usize].has_hooks = true;
                self.lose(method, Reason::Untraced, at);
            }
            _ => {}
        }
    }

    /// A function, and what it is called with once that has been awaited.
    pub fn resolver(&mut self) -> (Value, Value) {
        let function = self.object(Shape::Function(None));
        let given = self.solver.read(function, Key::ARGUMENTS);
        (self.value_of(function), self.awaited(Some(given)))
    }
}

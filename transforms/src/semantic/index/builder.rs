//! Collects the constraints of one file.

use rustc_hash::FxHashMap;
use swc_core::common::Span;

use super::pruning::prune;
use super::{
    Access, Argument, Body, Call, Constraint, Form, Globals, Helper, Index, Property, Site, THROWN,
};
use crate::known::Kind;
use crate::reason::{Obstacle, Reason};
use crate::semantic::limits::KEY_WORDS;
use crate::semantic::points_to::{Glance, Key, Names, Node, Use, Value};

pub(super) struct Builder {
    pub index: Index,
    pub names: Names,
    pub constraints: Vec<Constraint>,
    pub helpers: Vec<Helper>,
    pub word_lists: Vec<Vec<Key>>,
    pub node_count: u32,
    /// By variable: what all its values are as keys.
    pub key_kinds: Vec<Option<Property>>,
    pub spells_prototype: bool,
    /// Whether every read and write of a property counts as a use, as it does for `classes`.
    pub minds_members: bool,
    /// Whether a chosen pass may change the `length` of a function.
    pub minds_length: bool,
    /// Text that is made now only goes into the message of an error.
    pub is_in_message: bool,
    /// The value that was last read under a name such as `fn` or `callback`.
    pub named_as_function: Value,
    /// The loads of the function being walked, each of which is needed only once.
    pub loads: FxHashMap<(Node, Key), Node>,
}

impl Builder {
    pub fn node(&mut self) -> Node {
        self.node_count += 1;
        Node(self.node_count - 1)
    }

    /// A new node, and the constraint that fills it.
    pub fn define(&mut self, constraint: impl FnOnce(Node) -> Constraint) -> Node {
        let node = self.node();
        self.constraints.push(constraint(node));
        node
    }

    pub fn allocate(&mut self, site: Site) -> Value {
        Some(self.define(|it| Constraint::Allocate(it, site)))
    }

    pub fn unknown(&mut self) -> Value {
        Some(self.define(Constraint::Unknown))
    }

    /// A new value of the language's own that holds `contents`.
    pub fn container(&mut self, kind: Kind, contents: Value) -> Value {
        let container = self.allocate(Site::Container(kind));
        let (key, contents) = match kind {
            Kind::Promise => (Key::SETTLED, self.awaited(contents)),
            _ => (Key::ELEMENT, contents),
        };
        self.store(container, key, contents);
        container
    }

    pub fn copy(&mut self, from: Value, into: Node) {
        self.constraints
            .extend(from.map(|from| Constraint::Copy { from, into }));
    }

    /// A value that is one or the other.
    pub fn either(&mut self, first: Value, second: Value) -> Value {
        if first.is_none() || second.is_none() || first == second {
            return first.or(second);
        }
        let both = self.node();
        self.copy(first, both);
        self.copy(second, both);
        Some(both)
    }

    pub fn load(&mut self, objects: Value, key: Key) -> Value {
        let objects = objects?;
        if let Some(&known) = self.loads.get(&(objects, key)) {
            return Some(known);
        }
        let into = self.define(|into| Constraint::Load { objects, key, into });
        self.loads.insert((objects, key), into);
        Some(into)
    }

    pub fn awaited(&mut self, value: Value) -> Value {
        let settled = self.load(value, Key::SETTLED);
        self.either(value, settled)
    }

    pub fn store(&mut self, objects: Value, key: Key, value: Value) {
        let both = objects.zip(value);
        self.constraints
            .extend(both.map(|(objects, value)| Constraint::Store {
                objects,
                key,
                value,
            }));
    }

    pub fn access(&mut self, objects: Value, property: Property, access: Access, at: Span) {
        let at = at.into();
        self.constraints
            .extend(objects.map(|objects| Constraint::Access {
                objects,
                property,
                access,
                at,
            }));
    }

    /// `objects[property]`. `usage` is what that is to the objects, given the name.
    pub fn read(
        &mut self,
        objects: Value,
        property: Property,
        at: Span,
        usage: fn(Key) -> Use<Key>,
    ) -> Value {
        objects?;
        match property {
            Property::Exact(key) if key != Key::PARENT => {
                if key.is_name() {
                    self.note(objects, usage(key), at);
                }
                Use::of_reading(self.names.name(key), self.is_function(objects))
                    .inspect(|&it| self.note(objects, it, at));
                self.load(objects, key)
            }
            _ => {
                let into = self.node();
                self.access(objects, property, Access::Read(into), at);
                Some(into)
            }
        }
    }

    pub fn get(&mut self, objects: Value, property: Property, at: Span) -> Value {
        self.read(objects, property, at, |it| Use::Read(Some(it)))
    }

    /// `objects[property] = value`
    pub fn put(&mut self, objects: Value, property: Property, value: Value, at: Span) {
        if property == Property::Exact(Key::PROTOTYPE)
            && let Some(Constraint::Call(call)) = self.constraints.last_mut()
            && Some(call.result) == value
            && call.form == Form::Call
        {
            call.form = Form::ForPrototype;
        }
        if value.is_some() || self.minds_members || property == Property::Exact(Key::PROTOTYPE) {
            self.access(objects, property, Access::Write(value), at);
        }
    }

    pub fn is_function(&self, value: Value) -> bool {
        value == self.named_as_function
    }

    /// `value` is turned into text. `is_code` says that this then looks like code.
    pub fn read_text(&mut self, value: Value, is_code: bool, at: Span) {
        self.note(
            value,
            Use::Looked(Glance::Text, is_code || self.is_function(value)),
            at,
        );
    }

    pub fn note(&mut self, value: Value, usage: Use<Key>, at: Span) {
        let matters = match usage {
            Use::Looked(Glance::Text, _) => !self.is_in_message,
            Use::Looked(Glance::Length, _) => self.minds_length,
            _ => self.minds_members || !usage.is_about_members(),
        };
        self.constraints.extend(
            value
                .filter(|_| matters)
                .map(|it| Constraint::Use(it, usage, at.into())),
        );
    }

    /// Anything may happen to `value`. Returns what may come back.
    pub fn lose(&mut self, value: Value, obstacle: Obstacle) -> Value {
        self.note(value, Use::Lost(obstacle.reason), obstacle.cause);
        Some(self.define(Constraint::Lost))
    }

    /// A file that shares nothing else with this one may catch it, so a function that is thrown stays one.
    pub fn throw(&mut self, value: Value, at: Span) {
        self.copy(value, THROWN);
        self.note(value, Use::Named(Reason::Untraced), at);
    }

    /// A plain call without arguments, to be filled in and [made](Self::call).
    pub fn prepare_call(&mut self, callee: Value, at: Span) -> Call {
        Call {
            callee: callee.unwrap_or_else(|| self.define(Constraint::Unknown)),
            this: None,
            arguments: Vec::new(),
            rest: None,
            forwarded: Vec::new(),
            result: self.node(),
            is_void: false,
            form: if self.is_in_message {
                Form::InMessage
            } else {
                Form::Call
            },
            at: at.into(),
            method: None,
            borrowed: None,
            rows: Vec::new(),
            demands: Vec::new(),
        }
    }

    pub fn call(&mut self, call: Call) -> Value {
        let result = call.result;
        self.constraints.push(Constraint::Call(Box::new(call)));
        Some(result)
    }

    pub fn call_with(&mut self, callee: Value, form: Form, arguments: &[Value], at: Span) -> Value {
        let arguments = Vec::from_iter(arguments.iter().copied().map(Argument::from));
        let call = self.prepare_call(callee, at);
        self.call(Call {
            arguments,
            form,
            ..call
        })
    }

    /// A key that is one of `words`.
    pub fn among(&mut self, words: Vec<Key>) -> Property {
        if words.len() > KEY_WORDS {
            return Property::Unknown;
        }
        self.word_lists.push(words);
        Property::Among(self.word_lists.len() as u32 - 1)
    }

    /// Notes that a variable gets a value which is `kind` as a key.
    pub fn assign_key(&mut self, variable: usize, kind: Property) {
        self.key_kinds[variable] = Some(match (self.key_kinds[variable], kind) {
            (_, Property::Variable(_)) => Property::Unknown,
            (Some(before), _) if before != kind => Property::Unknown,
            _ => kind,
        });
    }

    /// What `property` is, as far as the walk has come.
    pub fn so_far(&self, property: Property) -> Property {
        match property {
            Property::Variable(it) => self.key_kinds[it as usize].unwrap_or(Property::Unknown),
            other => other,
        }
    }

    pub fn finish(mut self, asked: Vec<Node>, is_strict: bool) -> Index {
        let mut constraints = std::mem::take(&mut self.constraints);
        for constraint in &mut constraints {
            match constraint {
                Constraint::Access { property, .. } => *property = self.so_far(*property),
                Constraint::Call(call) => {
                    let properties = call.arguments.iter_mut().map(|it| &mut it.property);
                    properties
                        .chain(&mut call.method)
                        .for_each(|it| *it = self.so_far(*it));
                }
                _ => {}
            }
        }
        prune(&mut constraints, &mut self.helpers, &asked, self.node_count);
        let lists_names = |it: &str| matches!(it, "getOwnPropertyNames" | "ownKeys");
        self.index.globals = Globals::of(&constraints, self.node_count, &self.names);
        let names = Vec::from_iter(self.names.iter().map(|it| &**it));
        let body = Body {
            spells_prototype: self.spells_prototype || names.iter().copied().any(lists_names),
            names,
            word_lists: self.word_lists,
            node_count: self.node_count,
            constraints,
            helpers: self.helpers,
            asked,
            is_strict,
        };
        let packed = postcard::to_allocvec(&body).unwrap_or_default();
        Index {
            constraint_count: body.constraints.len(),
            packed: packed.as_slice().into(),
            ..self.index
        }
    }
}

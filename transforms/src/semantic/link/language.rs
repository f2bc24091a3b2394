//! The language's own functions: where the code gets them from, and how their rows move values.

use super::call::Call;
use super::model::{Model, Shape, Watch};
use crate::known::names::{GLOBAL_OBJECTS, LANGUAGE_NAMESPACES, PARTS_OF_RECORDS, kind_made_by};
use crate::known::{self, Given, Kind, Owner, Returns, Row, This};
use crate::reason::Reason;
use crate::semantic::index::Form;
use crate::semantic::points_to::{Edge, Glance, Key, Node, Object, Pool, Use, Value};

impl Model<'_> {
    /// Adds what the language has under this key to `node`, into which it is read.
    pub fn supply_from_language(&mut self, object: Object, key: Key, node: Node) {
        if key.index().is_none() {
            return;
        }
        for (kind, value) in self.patches.get(&key).cloned().unwrap_or_default() {
            self.apply_patch(kind, value, object, node);
        }
        let global = match self.shape(object) {
            Shape::Global => self.global_of_language(None, key),
            Shape::Language(Some(name), _) => self.global_of_language(Some(name), key),
            Shape::Builtin(Kind::Any | Kind::Nest | Kind::Error)
                if PARTS_OF_RECORDS.contains(self.names.name(key)) =>
            {
                let contents = self.solver.read(object, Key::ELEMENT);
                self.solver.copy(contents, node);
                None
            }
            _ => None,
        };
        global.inspect(|&it| _ = self.solver.add(node, it));
        for row in self.methods_for(object, key) {
            let known = self.methods_of_language.get(&row.id).copied();
            let method = known.unwrap_or_else(|| self.object(Shape::Language(None, Some(row))));
            self.methods_of_language.insert(row.id, method);
            self.solver.add(node, method);
        }
    }

    /// `key` as a global, or as a property of the global `owner`.
    fn global_of_language(&mut self, owner: Option<Key>, key: Key) -> Option<Object> {
        let (object, name) = (
            owner.map_or("", |it| self.names.name(it)),
            self.names.name(key),
        );
        let row = (self.names.rows(key).iter())
            .find(|it| it.owner == Owner::Global && it.object == object);
        let shape = match owner {
            None if GLOBAL_OBJECTS.contains(name) => return Some(self.global),
            None if row.is_some() || LANGUAGE_NAMESPACES.contains(name) => {
                Shape::Language(Some(key), row)
            }
            Some(_) if key == Key::PROTOTYPE => Shape::BuiltinPrototype(kind_made_by(object)),
            _ => Shape::Language(None, Some(row?)),
        };
        Some(self.object(shape))
    }

    /// The kind of the language whose methods `object` has.
    fn kind_of(&self, object: Object) -> Option<Kind> {
        match self.shape(object) {
            Shape::Builtin(kind) | Shape::BuiltinPrototype(kind) | Shape::Methods(kind) => {
                Some(kind)
            }
            Shape::Function(_) | Shape::Language(..) => Some(Kind::Function),
            Shape::Opaque | Shape::Storage => None,
            _ => Some(Kind::Object),
        }
    }

    /// The methods of the language that `object` has under `key`.
    fn methods_for(&self, object: Object, key: Key) -> impl Iterator<Item = &'static Row> + use<> {
        let own = self.kind_of(object);
        self.names.rows(key).iter().filter(move |row| matches!(row.owner, Owner::Method(kind) if own.is_some_and(|it| it.has_methods_of(kind))))
    }

    /// The summary of data has the methods of `container`, which has joined it.
    pub fn lend_methods(&mut self, container: Object, kind: Kind) {
        if kind == Kind::Nest {
            let contents = self.solver.read(container, Key::ELEMENT);
            for name in PARTS_OF_RECORDS.iter() {
                let key = self.names.key_of(name);
                self.solver.write(container, key, contents);
            }
        }
        if !self.widened_kinds.contains(&kind) {
            self.widened_kinds.push(kind);
            let prototype = self.new_value(Shape::Methods(kind));
            prototype.inspect(|&it| {
                self.solver
                    .record(Pool::Containers.summary(), Key::COPIED, it)
            });
        }
    }

    /// A file sets a property on a prototype of the language, so any value of that kind may have it.
    pub fn patch(&mut self, kind: Kind, key: Key, value: Node) {
        if key.index().is_none() {
            return;
        }
        let patches = self.patches.entry(key).or_default();
        if let Some(&(_, all)) = patches.iter().find(|&&(other, _)| other == kind) {
            return self.solver.copy(value, all);
        }
        let all = self.solver.new_node();
        patches.push((kind, all));
        self.solver.copy(value, all);
        self.solver.write(Object::UNKNOWN, key, all);
        for object in self.solver.objects() {
            self.solver
                .read_so_far(object, key)
                .inspect(|&it| self.apply_patch(kind, all, object, it));
        }
    }

    fn apply_patch(&mut self, kind: Kind, value: Node, object: Object, read: Node) {
        if self
            .kind_of(object)
            .is_some_and(|it| it.has_methods_of(kind))
        {
            self.solver.copy(value, read);
        }
    }

    fn read_text(&mut self, call: &Call, value: Value) {
        self.note(
            value.filter(|_| call.form != Form::InMessage),
            Use::Looked(
                Glance::Text,
                call.is_borrowed
                    && call
                        .name()
                        .is_some_and(|it| self.names.name(it) == "toString"),
            ),
            call.at,
        );
    }

    pub fn run_row(&mut self, call: &Call, row: &'static Row) {
        // A spread may fill any of the positions that the row tells apart.
        let count = match call.rest {
            Some(_) => call.listed.len().max(row.leading.len()) + 1,
            None => call.listed.len(),
        };
        let mut pool = self.use_receiver(call, row);
        for index in 0..count {
            let added = self.use_value(
                call,
                self.argument(call, index).value,
                row.use_of(index, count),
            );
            pool = self.either(pool, added);
        }
        if let Some(operation) = row.operation {
            return self.operate(call, operation, pool);
        }
        let mut results = None;
        for index in 0..count {
            if let known::Use::Calls(this) = row.use_of(index, count) {
                let result = self.call_back(call, row, index, this, pool);
                results = self.either(results, result);
            }
        }
        let result = self.result_of(call, row, pool, results);
        self.copy(result, call.result);
    }

    /// Returns the elements of the receiver, if the row has a use for them.
    fn use_receiver(&mut self, call: &Call, row: &Row) -> Value {
        // A function has no method of a string, unless it is lent one.
        let is_string = row.owner == Owner::Method(Kind::String) && call.relays == 0;
        let elements = self.use_value(call, call.this.filter(|_| !is_string), row.receiver);
        if row.reorders && call.relays > 0 {
            // Done to `arguments`, this gives the parameters one another's values.
            let moved = self.load(call.this, Key::ELEMENT);
            self.store(call.this, Key::ELEMENT, moved);
        }
        let compares_text = row.reorders && !row.leading.is_empty() && call.listed.is_empty();
        if compares_text {
            self.read_text(call, elements);
        }
        elements
    }

    /// Returns what the callee takes from `value`, for its callbacks and its result.
    fn use_value(&mut self, call: &Call, value: Value, usage: known::Use) -> Value {
        value?;
        match usage {
            known::Use::Forwards => return value,
            known::Use::Iterates => return self.load(value, Key::ELEMENT),
            known::Use::Joins => return self.joined(value),
            known::Use::ReadsMembers => {
                self.note(value, Use::OwnKeys, call.at);
                return self.load(value, Key::ANY);
            }
            known::Use::ListsKeys => self.note(value, Use::OwnKeys, call.at),
            known::Use::Changes => self.note(value, Use::Write(None), call.at),
            known::Use::Reflects => self.note(value, Use::Reflected, call.at),
            known::Use::Flattens => return Some(self.flattened(value, Key::ELEMENT)),
            known::Use::Stores => {
                self.store(call.this, Key::ELEMENT, value);
                return value;
            }
            known::Use::Constructs => self.note(value, Use::Constructed, call.at),
            known::Use::MayConstruct => {
                self.note(value, Use::Demanded(Reason::KeptCallee), call.at);
                self.lose_call(call, Reason::Untraced);
            }
            known::Use::Inspects => {
                self.note(value, Use::Demanded(Reason::Inspected), call.at);
                self.note(value, Use::Reflected, call.at);
            }
            known::Use::ReadsText => self.read_text(call, value),
            known::Use::ReadsTextOfElements => {
                let elements = self.load(value, Key::ELEMENT);
                self.read_text(call, elements);
            }
            known::Use::Throws => self.throw(value, call.at),
            known::Use::Ignores | known::Use::Calls(_) => {}
            _ => self.lose_call(call, Reason::Untraced),
        }
        None
    }

    /// The elements of the arrays in `value`, and all else in it as it is.
    fn joined(&mut self, value: Value) -> Value {
        let (all, elements) = (self.solver.new_node(), self.load(value, Key::ELEMENT));
        self.solver.connect(value?, all, Edge::Copy);
        self.watch(value, Watch::Joined(all));
        self.copy(elements, all);
        Some(all)
    }

    /// Returns what the callback returns.
    fn call_back(
        &mut self,
        call: &Call,
        row: &Row,
        index: usize,
        this: This,
        pool: Value,
    ) -> Value {
        let callback = self.argument(call, index).value?;
        let this = match this {
            This::Argument(it) => self.argument(call, it).value,
            _ => None,
        };
        let mut relayed = self.relay(call, Some(callback), this);
        let has_total = row.gives.contains(&Given::Total);
        let total = has_total
            .then(|| self.either(pool, Some(relayed.result)))
            .flatten();
        relayed.listed = self.list(row.gives.iter().map(|it| match it {
            Given::Element => pool,
            Given::Index => None,
            Given::Receiver => call.this,
            Given::Total => total,
        }));
        relayed.rest = pool.filter(|_| row.gives.is_empty());
        self.call(relayed)
    }

    fn result_of(&mut self, call: &Call, row: &Row, pool: Value, results: Value) -> Value {
        let made = match row.returns {
            Returns::Nothing if call.is_new() => self.object(Shape::Record),
            Returns::Nothing => return None,
            Returns::Unknown => return Some(self.opaque(Object::UNKNOWN)),
            Returns::Receiver => return call.this,
            Returns::Element => return pool,
            Returns::Total => return self.either(pool, results),
            Returns::Results => return self.list_of(results),
            Returns::JoinedResults => {
                let joined = self.joined(results);
                return self.list_of(joined);
            }
            Returns::Argument(index) => {
                self.assign(call, index);
                let is_missing = self.argument(call, index).value.is_none();
                is_missing.then(|| self.object(Shape::Record))?
            }
            Returns::Kind(Kind::String) => {
                self.read_text(call, results);
                self.shared(Kind::String)
            }
            Returns::Kind(kind @ (Kind::RegExp | Kind::Error)) => {
                let shared = self.shared(kind);
                self.write(shared, Key::ELEMENT, pool);
                shared
            }
            // For a method that is known only by its name, no new object is made to hold the same.
            Returns::Kind(_)
                if call.is_guess
                    && row
                        .uses()
                        .all(|it| matches!(it, known::Use::Ignores | known::Use::Calls(_))) =>
            {
                return call.this;
            }
            Returns::Kind(kind) => {
                // What `filter` calls only decides.
                let results = results.filter(|_| row.owner == Owner::Global);
                let contents = self.either(pool, results);
                self.container(kind, contents)
            }
        };
        self.value_of(made)
    }
}

//! The language's own functions: where the code gets them from, and how their rows move values.

use super::keys::Key;
use super::model::{Model, Need, Shape};
use super::parts::{Call, Origin};
use super::solver::{Cell, Field, Object, Value};
use crate::known::names::{GLOBAL_OBJECTS, LANGUAGE_NAMESPACES, is_part_of_record, kind_made_by};
use crate::known::{Given, Kind, Owner, Returns, Row, This, Use};
use crate::reason::Reason;

impl Model {
    /// Adds what the language has under this key. Returns whether nothing else can be expected there.
    pub(super) fn supply_from_language(&mut self, object: Object, field: Field) -> bool {
        let Field { key, cell } = field;
        if !key.is_name() {
            return false;
        }
        for index in 0..self.patches.len() {
            if matches!(self.patches[index].0, it if it == key || it == Key::COMPUTED) {
                self.solver.copy(self.patches[index].1, cell);
            }
        }
        let global = match self.shape(object) {
            Shape::Global => self.global_of_language(None, key),
            Shape::Language(Some(name), _) => self.global_of_language(Some(name), key),
            Shape::Arguments(function) if self.names.name(key) == "callee" => {
                self.solver.copy(self.solver.cell_of(function), cell);
                Some(function)
            }
            Shape::Builtin(Kind::Any | Kind::Nest | Kind::Error)
                if is_part_of_record(self.names.name(key)) =>
            {
                let contents = self.solver.read(object, Key::ELEMENT);
                self.solver.copy(contents, cell);
                None
            }
            _ => None,
        };
        global.inspect(|&it| self.solver.add(cell, it));
        let mut is_supplied = global.is_some();
        for row in self.methods_for(object, key) {
            let known = self.methods_of_language.get(&(row as _)).copied();
            let method = known.unwrap_or_else(|| self.object(Shape::Language(None, Some(row))));
            self.methods_of_language.insert(row, method);
            self.solver.add(cell, method);
            is_supplied = true;
        }
        is_supplied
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
            None if self.outside.own_globals.contains(&key) => return None,
            None if GLOBAL_OBJECTS.contains(name) => return Some(self.outside.global),
            None if row.is_some() || LANGUAGE_NAMESPACES.contains(name) => {
                Shape::Language(Some(key), row)
            }
            Some(_) if key == Key::PROTOTYPE => Shape::BuiltinPrototype(kind_made_by(object)),
            _ => Shape::Language(None, Some(row?)),
        };
        let made = self.object(shape);
        self.solver.observe(made);
        Some(made)
    }

    /// The methods of the language that `object` has under `key`.
    pub(super) fn methods_for(
        &self,
        object: Object,
        key: Key,
    ) -> impl Iterator<Item = &'static Row> + use<> {
        let own = match self.shape(object) {
            Shape::Builtin(kind) | Shape::BuiltinPrototype(kind) => Some(kind),
            Shape::Function(_) | Shape::Language(..) => Some(Kind::Function),
            Shape::Outside | Shape::Unknown => None,
            _ => Some(Kind::Object),
        };
        (self.names.rows(key).iter()).filter(move |row| match (row.owner, own) {
            (Owner::Method(kind), Some(Kind::Any | Kind::Nest | Kind::Table)) => {
                !matches!(kind, Kind::String | Kind::RegExp | Kind::Function)
            }
            (Owner::Method(kind), Some(own)) => kind == own || kind == Kind::Object,
            _ => false,
        })
    }

    /// The file sets a property on a prototype of the language, so any value may have it.
    pub(super) fn patch(&mut self, key: Key, value: Cell) {
        if !key.is_name() && key != Key::COMPUTED {
            return;
        }
        self.patches.push((key, value));
        let is_met = |it: Key| it == key || (key == Key::COMPUTED && it.is_name());
        let reads = self.objects().flat_map(|it| self.solver.reads(it));
        let reads = reads.filter(|it| is_met(it.key)).map(|it| it.cell);
        let calls = self.calls.iter().filter(|it| it.name().is_some_and(is_met));
        let cells = Vec::from_iter(reads.chain(calls.map(|it| it.callee)));
        self.solver.spend(self.shapes.len() / 8);
        cells.into_iter().for_each(|it| self.solver.copy(value, it));
    }

    pub(super) fn run_row(&mut self, call: &Call, row: &'static Row) {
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
            if let Use::Calls(this) = row.use_of(index, count) {
                let result = self.call_back(call, row, index, this, pool);
                results = self.either(results, result);
            }
        }
        let result = self.result_of(call, row, pool, results);
        self.copy(result, call.result);
    }

    /// Returns the elements of the receiver, if the row has a use for them.
    fn use_receiver(&mut self, call: &Call, row: &Row) -> Value {
        let elements = self.use_value(call, call.this, row.receiver);
        if row.reorders && call.relays > 0 {
            // Done to `arguments`, this gives the parameters one another's values.
            let moved = self.load(call.this, Key::ELEMENT);
            self.store(call.this, Key::ELEMENT, moved);
        }
        let compares_text = row.reorders && !row.leading.is_empty() && call.listed.is_empty();
        if compares_text {
            self.need(elements, Need::Text, call.span);
        }
        elements
    }

    /// Returns what the callee takes from `value`, for its callbacks and its result.
    fn use_value(&mut self, call: &Call, value: Value, usage: Use) -> Value {
        value?;
        match usage {
            Use::Forwards => return value,
            Use::Iterates => return self.load(value, Key::ELEMENT),
            Use::Joins => return self.with_property(value, Key::ELEMENT),
            Use::ReadsMembers => return self.load(value, Key::ANY),
            Use::Flattens => {
                let all = self.solver.new_cell();
                self.copy(value, all);
                self.solver.load_into(all, Key::ELEMENT, all);
                return Some(all);
            }
            Use::Stores => {
                self.store(call.this, Key::ELEMENT, value);
                return value;
            }
            Use::Constructs => self.need(value, Need::Function(Reason::Constructed), call.span),
            Use::MayConstruct => {
                self.need(value, Need::Function(Reason::KeptCallee), call.span);
                self.lose_call(call);
            }
            Use::Inspects => self.need(value, Need::Function(Reason::Inspected), call.span),
            Use::ReadsText => self.need(value, Need::Text, call.span),
            Use::ReadsTextOfElements => {
                let elements = self.load(value, Key::ELEMENT);
                self.need(elements, Need::Text, call.span);
            }
            Use::Throws => self.throw(value, call.span),
            Use::Ignores | Use::Calls(_) => {}
            _ => self.lose_call(call),
        }
        None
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
            Returns::Nothing if call.is_new => self.object(Shape::Plain),
            Returns::Nothing => return None,
            Returns::Unknown => return self.outside_value(Origin::Data),
            Returns::Receiver => return call.this,
            Returns::Element => return pool,
            Returns::Total => return self.either(pool, results),
            Returns::Results => return self.list_of(results),
            Returns::JoinedResults => {
                let joined = self.with_property(results, Key::ELEMENT);
                return self.list_of(joined);
            }
            Returns::Argument(index) => {
                self.assign(call, index);
                let is_missing = self.argument(call, index).value.is_none();
                is_missing.then(|| self.object(Shape::Plain))?
            }
            Returns::Kind(Kind::String) => {
                self.need(results, Need::Text, call.span);
                self.shared(Kind::String)
            }
            Returns::Kind(kind @ (Kind::RegExp | Kind::Error)) => {
                let shared = self.shared(kind);
                self.write(shared, Key::ELEMENT, pool);
                shared
            }
            // For a method that is known only by its name, no new object is made to hold the same.
            Returns::Kind(_)
                if call.goes_outside
                    && row
                        .uses()
                        .all(|it| matches!(it, Use::Ignores | Use::Calls(_))) =>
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

//! The values of one file: what kind of thing each object of the solver is, and what is needed of it.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{BytePos, Span};

use super::keys::{Key, Names};
use super::parts::{Argument, Call, CallId, KeyVariables, Origin, Outside};
use super::seen::{Noted, Seen};
use super::solver::{Attempt, Cell, Event, Field, Object, Overflow, Pool, Rule, Solver, Value};
use crate::known::{Kind, Row};
use crate::reason::{Obstacle, Reason};

/// In a coarse attempt, how many objects of each kind a cell has room for.
const ROOM: u8 = 32;

#[derive(Clone, Copy)]
pub(crate) enum Shape {
    Unknown,
    /// A function or class of this file, with its text if it has any.
    Function(Option<Span>),
    /// An object literal and its like.
    Plain,
    /// The first `prototype` of a function.
    Prototype,
    /// All that `new` makes of one function.
    Instance,
    /// The `arguments` of this function.
    Arguments(Object),
    /// An array, promise and so on.
    Builtin(Kind),
    /// `Array.prototype` and its like.
    BuiltinPrototype(Kind),
    /// A function or namespace of the language, under its global name if it has one.
    Language(Option<Key>, Option<&'static Row>),
    Global,
    Outside,
}

/// Something that is done with a value, which a rewrite of a function could change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Need {
    /// It fails, or does something else, with an arrow.
    Function(Reason),
    /// It is stored under a name that suggests as much.
    Convention(Reason),
    /// It is turned into text, as are the elements of an array.
    Text,
    /// Its text becomes the name of a property. Other files are not searched for this.
    Key,
    Name,
    Length,
    /// It is called. Only `repair` has such sinks.
    Called(super::Way),
}

#[derive(Clone, Copy)]
pub(crate) struct Sink {
    pub cell: Cell,
    pub need: Need,
    pub cause: Span,
}

/// What the solver is asked to report on.
#[derive(Clone, Copy)]
pub(super) enum Watch {
    Callee(CallId),
    /// The object of a call whose method has a computed name.
    Receiver(CallId),
    /// The object in which this function is stored as a method.
    Home(Object),
    /// What is bound, for a call that is wanted only if that is a function of the language.
    Bound(CallId),
    /// It goes outside the file here.
    Published(Span),
}

pub(crate) struct Model {
    pub solver: Solver,
    pub names: Names,
    pub sinks: Vec<Sink>,
    pub(super) shapes: Vec<Shape>,
    pub(super) calls: Vec<Call>,
    pub(super) arguments: Vec<Argument>,
    /// The library rows that match the calls.
    pub(super) rows: Vec<&'static Row>,
    pub(super) outside: Outside,
    pub(super) key_variables: KeyVariables,
    /// Whatever is thrown, or rejects a promise, can be caught anywhere.
    pub(super) thrown: Cell,
    /// The functions whose `this` is the object that they are stored in.
    pub(super) methods: FxHashSet<Object>,
    /// What the file adds to the prototypes of the language.
    pub(super) patches: Vec<(Key, Cell)>,
    /// The file defines `Symbol.replace` or the like, which the language calls on its own.
    pub(super) has_hooks: bool,
    /// Whether a computed key is taken to be able to be `prototype`.
    pub(super) spells_prototype: bool,
    /// Whether all of the file is in strict mode.
    pub(super) is_strict: bool,
    /// Whether `length` matters to any chosen pass.
    pub(super) minds_length: bool,
    /// None unless the pass `classes` asks.
    pub(super) noted: Option<Noted>,
    /// The functions that look as if they could be of use with `new`, though they have no `this`.
    pub(super) factories: FxHashSet<Object>,
    /// Why the first value was lost on purpose.
    pub(super) loss: Option<Obstacle>,
    pub(super) methods_of_language: FxHashMap<*const Row, Object>,
    shared_builtins: FxHashMap<Kind, Object>,
    instances: FxHashMap<Object, (Object, Object)>,
    watches: Vec<Watch>,
}

impl Model {
    pub(super) fn new(attempt: Attempt, size: usize, variables: usize) -> Self {
        let mut solver = Solver::new(attempt, ROOM, size);
        let (global, thrown) = (solver.new_object(Overflow::Never), solver.new_cell());
        solver.observe(global);
        Self {
            solver,
            names: Names::default(),
            sinks: Vec::with_capacity(size / 2),
            shapes: vec![
                Shape::Unknown,
                Shape::Outside,
                Shape::Function(None),
                Shape::Instance,
                Shape::Builtin(Kind::Any),
                Shape::Global,
            ],
            calls: Vec::with_capacity(size / 2),
            arguments: Vec::with_capacity(size),
            rows: Vec::new(),
            outside: Outside::new(global),
            key_variables: KeyVariables::new(variables),
            thrown,
            methods: FxHashSet::default(),
            patches: Vec::new(),
            has_hooks: false,
            spells_prototype: false,
            is_strict: false,
            minds_length: false,
            noted: None,
            factories: FxHashSet::default(),
            loss: None,
            methods_of_language: FxHashMap::default(),
            shared_builtins: FxHashMap::default(),
            instances: FxHashMap::default(),
            watches: Vec::with_capacity(size),
        }
    }

    /// Returns false if the budget ran out first.
    pub(super) fn solve(&mut self) -> bool {
        self.settle_key_variables();
        self.solver.allow(self.solver.rule_count());
        let mut checked = 0;
        loop {
            while let Some(event) = self.solver.next_event() {
                match event {
                    Event::Reported(tag, object) => {
                        self.on_watch(self.watches[tag as usize], object)
                    }
                    Event::Read(object, field) => self.on_read(object, field),
                    Event::Written(object, key, value) => self.on_write(object, key, value),
                    Event::Merged(object, pool) => self.on_merge(object, pool.object()),
                }
            }
            if self.solver.is_exhausted() || checked == self.calls.len() {
                return !self.solver.is_exhausted();
            }
            // Primitives are not followed, so a call of one of their methods has found no callee.
            let unchecked = checked..self.calls.len();
            checked = unchecked.end;
            unchecked.for_each(|it| self.call_if_without_callee(CallId(it as u32)));
        }
    }

    fn on_watch(&mut self, watch: Watch, object: Object) {
        match watch {
            Watch::Callee(call) => self.dispatch(call, object),
            Watch::Receiver(call) => self.call_computed_method(call, object),
            Watch::Bound(call) if matches!(self.shape(object), Shape::Language(..)) => {
                self.solver.add(self.calls[call.0 as usize].callee, object);
            }
            Watch::Bound(_) => {}
            Watch::Published(cause) => self.publish_object(object, cause),
            Watch::Home(method) => {
                if object == Object::OUTSIDE {
                    // It is added to an object of another file, whose callers show what its `this` is.
                    let this = self.solver.read(method, Key::THIS);
                    self.fill_from_outside(this, Origin::Field(method, Key::THIS));
                }
                if !matches!(self.shape(object), Shape::Prototype) {
                    (self.solver).write(method, Key::THIS, self.solver.cell_of(object));
                }
                if object != Object::UNKNOWN {
                    let heirs = self.solver.read(object, Key::HEIR);
                    self.solver.write(method, Key::THIS, heirs);
                }
            }
        }
    }

    fn on_read(&mut self, object: Object, field: Field) {
        if matches!(field.key, Key::PROTOTYPE | Key::INSTANCE)
            && matches!(self.shape(object), Shape::Function(_))
        {
            self.instantiate(object);
        }
        if !self.supply_from_language(object, field) {
            self.supply_from_outside(object, field);
        }
    }

    fn on_merge(&mut self, object: Object, pool: Object) {
        if let Some(&cause) = self.outside.published.get(&object) {
            self.publish_object(pool, cause);
        }
    }

    fn on_write(&mut self, object: Object, key: Key, value: Cell) {
        match self.shape(object) {
            // In sloppy mode, this sets a parameter.
            Shape::Arguments(function) if matches!(key, Key::ELEMENT | Key::COMPUTED) => {
                self.solver.write(function, Key::SPREAD, value);
            }
            Shape::BuiltinPrototype(_) => self.patch(key, value),
            _ => {}
        }
        self.publish_write(object, key, value);
    }

    pub fn shape(&self, object: Object) -> Shape {
        self.shapes[object.0 as usize]
    }

    pub fn is_function(&self, object: Object) -> bool {
        matches!(self.shape(object), Shape::Function(_))
    }

    /// Where the text of a function starts.
    pub fn start_of(&self, object: Object) -> Option<BytePos> {
        match self.shape(object) {
            Shape::Function(span) => Some(span?.lo),
            _ => None,
        }
    }

    pub fn objects(&self) -> impl Iterator<Item = Object> + use<> {
        (0..self.shapes.len() as u32).map(Object)
    }

    pub fn members(&self, value: Value) -> impl Iterator<Item = Object> {
        value.into_iter().flat_map(|it| self.solver.members(it))
    }

    pub(super) fn object(&mut self, shape: Shape) -> Object {
        self.shapes.push(shape);
        self.solver.new_object(match shape {
            Shape::Function(_) => Overflow::Merge(Pool::Functions),
            Shape::Instance | Shape::Prototype => Overflow::Merge(Pool::Instances),
            Shape::Builtin(Kind::String | Kind::RegExp | Kind::Error) => Overflow::Never,
            Shape::Arguments(_) | Shape::Builtin(_) | Shape::Plain => Overflow::Merge(Pool::Data),
            _ => Overflow::Never,
        })
    }

    pub(super) fn value_of(&self, object: Object) -> Value {
        Some(self.solver.cell_of(object))
    }

    pub(super) fn new_value(&mut self, shape: Shape) -> Value {
        let object = self.object(shape);
        self.value_of(object)
    }

    /// One object for all strings, all regular expressions, or all errors.
    pub(super) fn shared(&mut self, kind: Kind) -> Object {
        if let Some(&object) = self.shared_builtins.get(&kind) {
            return object;
        }
        let object = self.container(kind, None);
        self.shared_builtins.insert(kind, object);
        object
    }

    /// A new value of the language's own that holds `contents`.
    pub(super) fn container(&mut self, kind: Kind, contents: Value) -> Object {
        let object = self.object(Shape::Builtin(kind));
        match kind {
            Kind::Promise => {
                let settled = self.awaited(contents);
                self.write(object, Key::SETTLED, settled);
            }
            _ => self.write(object, Key::ELEMENT, contents),
        }
        // Entries, records and groups are not told from the whole, so it holds itself.
        if matches!(
            kind,
            Kind::Collection | Kind::Nest | Kind::Table | Kind::Error
        ) {
            self.write(object, Key::ELEMENT, self.value_of(object));
        }
        if kind == Kind::Table {
            let all = self.solver.read(object, Key::ELEMENT);
            self.solver.write(object, Key::COMPUTED, all);
        }
        if kind == Kind::Nest {
            self.write(object, Key::SETTLED, self.value_of(object));
        }
        object
    }

    pub(super) fn list_of(&mut self, elements: Value) -> Value {
        let list = self.container(Kind::Array, elements);
        self.value_of(list)
    }

    /// The prototype and the instances of `function`.
    pub(super) fn instantiate(&mut self, function: Object) -> (Object, Object) {
        if let Some(&known) = self.instances.get(&function) {
            return known;
        }
        let made @ (prototype, instance) =
            (self.object(Shape::Prototype), self.object(Shape::Instance));
        self.instances.insert(function, made);
        let mut constructor = self.solver.cell_of(function);
        if function == Pool::Functions.object() {
            // Only one that has met `new` or `prototype` is meant, so no need is traced back from here.
            constructor = self.solver.new_cell();
            self.solver.add(constructor, function);
        }
        self.solver.write(prototype, Key::CONSTRUCTOR, constructor);
        self.write(function, Key::PROTOTYPE, self.value_of(prototype));
        let prototypes = self.solver.read(function, Key::PROTOTYPE);
        self.solver.write(instance, Key::PARENT, prototypes);
        self.write(function, Key::INSTANCE, self.value_of(instance));
        self.write(function, Key::THIS, self.value_of(instance));
        made
    }

    pub(super) fn watch(&mut self, value: Value, watch: Watch) {
        if let Some(cell) = value {
            (self.solver).watch(cell, Rule::Report(self.watches.len() as u32));
            self.watches.push(watch);
        }
    }

    /// The call whose callee is reported with this tag.
    pub(super) fn call_reported_as(&self, tag: u32) -> Option<&Call> {
        match self.watches[tag as usize] {
            Watch::Callee(call) => Some(&self.calls[call.0 as usize]),
            _ => None,
        }
    }

    pub(super) fn copy(&mut self, from: Value, into: Cell) {
        from.inspect(|&it| self.solver.copy(it, into));
    }

    /// A value that is one or the other.
    pub(super) fn either(&mut self, first: Value, second: Value) -> Value {
        if first.is_none() || second.is_none() || first == second {
            return first.or(second);
        }
        let both = self.solver.new_cell();
        self.copy(first, both);
        self.copy(second, both);
        Some(both)
    }

    pub(super) fn load(&mut self, objects: Value, key: Key) -> Value {
        Some(self.solver.load(objects?, key))
    }

    pub(super) fn load_named(&mut self, objects: Value, name: &str) -> Value {
        let key = self.names.key_of(name);
        self.load(objects, key)
    }

    /// `objects` and their property `key`.
    pub(super) fn with_property(&mut self, objects: Value, key: Key) -> Value {
        let property = self.load(objects, key);
        self.either(objects, property)
    }

    pub(super) fn awaited(&mut self, value: Value) -> Value {
        self.with_property(value, Key::SETTLED)
    }

    pub(super) fn store(&mut self, objects: Value, key: Key, value: Value) {
        if let (Some(objects), Some(value)) = (objects, value) {
            self.solver.store(objects, key, value);
        }
    }

    pub(super) fn write(&mut self, object: Object, key: Key, value: Value) {
        value.inspect(|&it| self.solver.write(object, key, it));
    }

    pub(super) fn need(&mut self, value: Value, need: Need, cause: Span) {
        self.sinks
            .extend(value.map(|cell| Sink { cell, need, cause }));
    }

    /// Any file may catch it, and none is searched for that, so a function that is thrown stays one.
    pub(super) fn throw(&mut self, value: Value, cause: Span) {
        self.copy(value, self.thrown);
        self.need(value, Need::Function(Reason::Untraced), cause);
    }

    /// Anything may happen to `value`. Returns what may come back.
    pub(super) fn lose(&mut self, value: Value, obstacle: Obstacle) -> Value {
        self.loss.get_or_insert(obstacle);
        self.note_use(value, Seen::Untraced, obstacle.cause);
        if obstacle.reason == Reason::Eval {
            // Other files hear of needs only.
            self.need(value, Need::Function(Reason::Eval), obstacle.cause);
        }
        value.inspect(|&it| self.solver.watch(it, Rule::Lose));
        self.value_of(Object::UNKNOWN)
    }
}

//! What may come out of code outside the file, where that is then constructed.
//!
//! A call that goes outside *mixes*: its arguments, their contents and results, and all that its
//! receiver holds or was given, may come out as its result or as the arguments of its callbacks. So
//! the search goes back from the outside value to the calls that it came from, and into what those got.
//!
//! Followed to the end, that ties together every callback given to a database or a socket. So beyond
//! the call that the value itself came from, only a function that could be of use with `new` is taken
//! to come out: one that is empty, or returns a new object.

use std::hash::Hash;
use std::mem;
use std::slice;

use rustc_hash::{FxHashMap, FxHashSet};

use super::keys::Key;
use super::model::{Model, Need, Shape, Sink};
use super::parts::{Call, CallId, Origin};
use super::provenance::Provenance;
use super::solver::{Cell, Object, Pool, Rule};

/// How deep in an argument a callback may lie, as in `ajax({ on: [callback] })`.
const CALLBACK_DEPTH: u32 = 2;

/// What the search is for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    /// A value or anything in it, in the call that the constructed value came from.
    Direct,
    /// The same, further on.
    Any,
    /// What a value holds under one of the names that are sought. Code outside is taken to store a
    /// function under a name only if it was given under that name, or to a constructor.
    Named,
}

#[derive(Clone, Copy)]
enum Step {
    /// What this cell holds is among what comes out.
    Given(Cell),
    /// What was put into this object of the file, or what it returns.
    Contents(Object),
    /// Back to where the outside value in this cell came from.
    Back(Cell, Handling),
    /// On to where things are put into the outside value in this cell.
    Forward(Cell, Handling),
    /// The same for each outside value that is read under this name, which may be the same object.
    Namesakes(Key, Handling),
    /// The outside calls on this object of the file.
    CallsOn(Object),
    /// The outside calls that got this function.
    CallsWith(Object),
    /// What this call can mix.
    Mixed(CallId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Handling {
    /// It was an argument, of which the callee sees what was stored in it.
    Passed,
    /// Something is taken out of it, which any call on it may have put in.
    Opened,
}

impl Part {
    fn further(self) -> Self {
        if self == Self::Direct {
            Self::Any
        } else {
            self
        }
    }
}

/// The steps that were taken: for the number of a cell, object, key or call, a bit for each kind.
#[derive(Default)]
struct Taken(Vec<u64>);

impl Taken {
    /// Returns whether it is new.
    fn insert(&mut self, step: Step, part: Part) -> bool {
        let (number, kind) = match step {
            Step::Given(cell) => (cell.0, 0),
            Step::Contents(object) => (object.0, 1),
            Step::Back(cell, handling) => (cell.0, 2 + handling as u32),
            Step::Forward(cell, handling) => (cell.0, 4 + handling as u32),
            Step::Namesakes(key, handling) => (key.0, 6 + handling as u32),
            Step::CallsOn(object) => (object.0, 8),
            Step::Mixed(call) => (call.0, 9),
            Step::CallsWith(function) => (function.0, 10),
        };
        let (index, bit) = (number as usize, 1 << (3 * kind + part as u32));
        if index >= self.0.len() {
            self.0.resize(index + 1, 0);
        }
        let bits = self.0[index] | bit;
        mem::replace(&mut self.0[index], bits) != bits
    }
}

type Table<K, V> = FxHashMap<K, Vec<V>>;

pub(super) struct Mixing<'a> {
    model: &'a Model,
    provenance: &'a Provenance,
    /// The outside calls, by the cell of their receiver or, if they have none, of their callee.
    made_on: Table<Cell, CallId>,
    made_on_own: Table<Object, CallId>,
    given_to: Table<Object, CallId>,
    by_name: Table<Key, CallId>,
    /// The cells into which a property of an outside value is read.
    reads: Table<Key, Cell>,
    names_of: Table<Object, Key>,
    taken: Taken,
    /// By object: the last need for which each part met it.
    met: Vec<[Option<Need>; 3]>,
    /// The methods' names and parameters that were sought among the calls.
    parameters: FxHashSet<(Key, Key, Part)>,
    pending: Vec<(Step, Part)>,
    sought: FxHashSet<Key>,
    /// What the search has met under names that are not sought so far.
    unsought: Table<Key, Cell>,
}

impl<'a> Mixing<'a> {
    pub fn new(model: &'a Model, provenance: &'a Provenance) -> Self {
        let mut mixing = Self {
            model,
            provenance,
            made_on: Table::default(),
            made_on_own: Table::default(),
            given_to: Table::default(),
            by_name: Table::default(),
            reads: Table::default(),
            names_of: Table::default(),
            taken: Taken::default(),
            met: vec![[None; 3]; model.shapes.len()],
            parameters: FxHashSet::default(),
            pending: Vec::new(),
            sought: FxHashSet::default(),
            unsought: Table::default(),
        };
        let calls = (0..).map(CallId).zip(&model.calls);
        calls
            .filter(|it| it.1.goes_outside && model.is_foreign(it.1))
            .for_each(|(id, call)| mixing.index(id, call));
        for &(cell, origin) in provenance.all_origins() {
            if let Origin::Member(_, key) | Origin::Field(_, key) = origin {
                add(&mut mixing.reads, key, cell);
            }
        }
        for (key, cell) in model
            .objects()
            .flat_map(|it| model.solver.writes(it))
            .filter(|it| it.0.is_name())
        {
            let functions = model
                .solver
                .members(cell)
                .filter(|&it| model.is_function(it));
            for function in functions {
                let names = mixing.names_of.entry(function).or_default();
                if !names.contains(&key) {
                    names.push(key);
                }
            }
        }
        mixing
    }

    fn index(&mut self, id: CallId, call: &Call) {
        let model = self.model;
        if call.method.is_some() {
            add(&mut self.by_name, call.name().unwrap_or(Key::ANY), id);
        }
        add(&mut self.made_on, call.this.unwrap_or(call.callee), id);
        model
            .members(call.this)
            .filter(|&it| model.is_own(it))
            .for_each(|it| add(&mut self.made_on_own, it, id));
        let mut cells = Vec::from_iter(model.inputs(call).map(|it| (it.1, 0)));
        let mut opened = Vec::new();
        while let Some((cell, depth)) = cells.pop() {
            let functions = model
                .solver
                .members(cell)
                .filter(|&it| model.is_function(it));
            functions.for_each(|it| add(&mut self.given_to, it, id));
            // Only into what is surely one literal.
            let mut members = model.solver.members(cell);
            if let (Some(only), None) = (members.next(), members.next())
                && matches!(model.shape(only), Shape::Plain | Shape::Builtin(_))
                && depth < CALLBACK_DEPTH
                && !opened.contains(&(only, depth))
            {
                opened.push((only, depth));
                let held = model.solver.writes(only).filter(|it| it.0 != Key::HEIR);
                cells.extend(held.map(|it| (it.1, depth + 1)));
            }
        }
    }

    /// The outside value of this origin gets to `sink`. `found` hears of each object that it may be.
    pub fn trace_back(&mut self, origin: Origin, sink: Sink, found: &mut impl FnMut(Object, Sink)) {
        self.origin(origin, Part::Direct);
        while let Some((step, part)) = self.pending.pop() {
            if !self.taken.insert(step, part) {
                continue;
            }
            match step {
                Step::Given(cell) => self.given(cell, part, Sink { cell, ..sink }, found),
                Step::Contents(object) => {
                    let held = self
                        .model
                        .solver
                        .writes(object)
                        .filter(|it| it.0 != Key::PARENT);
                    held.for_each(|(key, cell)| self.stored(key, cell, part));
                }
                Step::Back(cell, handling) => self.back(cell, handling, part),
                Step::Forward(cell, handling) => self.forward(cell, handling, part),
                Step::Namesakes(key, handling) => {
                    self.pending.extend(
                        listed(&self.reads, &key).map(|&it| (Step::Forward(it, handling), part)),
                    );
                }
                Step::CallsOn(object) => {
                    self.pending.extend(
                        listed(&self.made_on_own, &object).map(|&it| (Step::Mixed(it), part)),
                    );
                }
                Step::CallsWith(function) => self.calls_with(function, part),
                Step::Mixed(call) => self.mixed(call, part),
            }
        }
    }

    fn given(&mut self, cell: Cell, part: Part, sink: Sink, found: &mut impl FnMut(Object, Sink)) {
        let model = self.model;
        for object in model.solver.members(cell) {
            let met = &mut self.met[object.0 as usize][part as usize];
            if object != Object::OUTSIDE && met.replace(sink.need) == Some(sink.need) {
                continue;
            }
            match model.shape(object) {
                Shape::Outside => {
                    self.pending
                        .push((Step::Back(cell, Handling::Passed), part.further()));
                }
                // An instance is opened only as a receiver: it refers to much that is not in it.
                Shape::Global | Shape::Instance | Shape::Prototype => {}
                _ => self.pending.push((Step::Contents(object), part)),
            }
            if part == Part::Direct || (part == Part::Any && model.could_be_constructor(object)) {
                found(object, sink);
            }
        }
    }

    /// Goes on to what is stored under `key`, if that counts as held.
    fn stored(&mut self, key: Key, value: Cell, part: Part) {
        if key.is_input()
            || matches!(
                key,
                Key::HEIR | Key::INSTANCE | Key::PROTOTYPE | Key::CONSTRUCTOR
            )
        {
            return;
        }
        self.pending.push((Step::Given(value), part));
        match part {
            Part::Named if key == Key::COMPUTED || self.sought.contains(&key) => {
                self.pending.push((Step::Given(value), Part::Any))
            }
            Part::Named => add(&mut self.unsought, key, value),
            _ => {}
        }
    }

    fn back(&mut self, cell: Cell, handling: Handling, part: Part) {
        let sources = self.provenance.copies.sources_of(cell).iter();
        self.pending
            .extend(sources.map(|&it| (Step::Back(it, handling), part)));
        for origin in self.provenance.origins(cell) {
            self.origin(origin, part);
            let step = match origin {
                Origin::Member(_, key) | Origin::Field(_, key) if key.is_name() => {
                    Step::Namesakes(key, handling)
                }
                Origin::Result(_) => Step::Forward(cell, Handling::Opened),
                _ => Step::Forward(cell, handling),
            };
            self.pending.push((step, part));
        }
    }

    fn forward(&mut self, cell: Cell, handling: Handling, part: Part) {
        for rule in self.model.solver.rules(cell) {
            match rule {
                Rule::Copy(into) => self.pending.push((Step::Forward(into, handling), part)),
                Rule::Store(key, value) => self.stored(key, value, part),
                _ => {}
            }
        }
        if handling == Handling::Opened {
            self.pending
                .extend(listed(&self.made_on, &cell).map(|&it| (Step::Mixed(it), part.further())));
        }
    }

    /// Goes on to what an outside value of this origin was taken from.
    fn origin(&mut self, origin: Origin, part: Part) {
        let step = match origin {
            _ if !self.model.may_be_mixed(origin) => return,
            Origin::Import(_) | Origin::Data => return,
            Origin::Result(call) => (Step::Mixed(call), part),
            Origin::Member(owner, key) => {
                (Step::Back(owner, Handling::Opened), self.within(key, part))
            }
            Origin::Field(owner, key) if !key.is_input() => (
                Step::CallsOn(self.model.solver.stands_as(owner)),
                self.within(key, part),
            ),
            Origin::Field(function, key) => {
                return self.parameter(self.model.solver.stands_as(function), key, part);
            }
        };
        self.pending.push(step);
    }

    /// What to seek in an object whose property `key` has the `part`.
    fn within(&mut self, key: Key, part: Part) -> Part {
        if !key.is_name() || part == Part::Named {
            return part.further();
        }
        self.sought.insert(key);
        let met = self.unsought.remove(&key).into_iter().flatten();
        self.pending
            .extend(met.map(|it| (Step::Given(it), Part::Any)));
        Part::Named
    }

    fn calls_with(&mut self, function: Object, part: Part) {
        let model = self.model;
        self.pending
            .extend(listed(&self.given_to, &function).map(|&it| (Step::Mixed(it), part)));
        // What such a call returns may pass on what it is given later, as a stream does.
        let results = listed(&self.given_to, &function).map(|it| model.calls[it.0 as usize].result);
        self.pending
            .extend(results.map(|it| (Step::Forward(it, Handling::Opened), part.further())));
    }

    fn parameter(&mut self, function: Object, key: Key, part: Part) {
        let model = self.model;
        self.pending.push((Step::CallsWith(function), part));
        // Code outside may hand back an object that has this method, so any call by its name, or by a
        // computed one, may be of it.
        let names = listed(&self.names_of, &function);
        let computed = names.clone().take(1).map(|_| (&Key::ANY, part.further()));
        for (name, part) in names.map(|it| (it, part)).chain(computed) {
            if !self.parameters.insert((*name, key, part)) {
                continue;
            }
            let inputs = listed(&self.by_name, name)
                .flat_map(|call| model.inputs(&model.calls[call.0 as usize]));
            let passed =
                inputs.filter(|it| it.0 == key || it.0 == Key::SPREAD || key == Key::ARGUMENTS);
            self.pending
                .extend(passed.map(|it| (Step::Given(it.1), part)));
        }
    }

    fn mixed(&mut self, id: CallId, part: Part) {
        let (model, call) = (self.model, &self.model.calls[id.0 as usize]);
        if !model.is_foreign(call) {
            return;
        }
        let pending = &mut self.pending;
        pending.extend(model.kept_arguments(call).map(|it| (Step::Given(it), part)));
        if call.is_new && part == Part::Named {
            let literals = (0..call.listed.len())
                .map(|it| model.argument(call, it))
                .filter(|it| it.is_literal);
            pending.extend(literals.filter_map(|it| Some((Step::Given(it.value?), Part::Any))));
        }
        let callbacks = model.inputs(call).flat_map(|it| model.solver.members(it.1));
        let callbacks = callbacks.filter(|&it| model.is_function(it));
        let results = callbacks.flat_map(|it| model.solver.written(it, Key::RESULT));
        pending.extend(results.map(|it| (Step::Given(it), part)));
        // What a call has returned may remember what that was given.
        let holder = call.this.unwrap_or(call.callee);
        let handling = if call.this.is_some() {
            Handling::Opened
        } else {
            Handling::Passed
        };
        pending.push((Step::Back(holder, handling), part.further()));
        for receiver in model.members(call.this).filter(|&it| model.is_own(it)) {
            pending.extend(
                [Step::Contents(receiver), Step::CallsOn(receiver)].map(|it| (it, part.further())),
            );
        }
    }
}

/// Objects that were merged come up many times in a row.
fn add<K: Eq + Hash, V: PartialEq>(table: &mut Table<K, V>, key: K, value: V) {
    let values = table.entry(key).or_default();
    if values.last() != Some(&value) {
        values.push(value);
    }
}

fn listed<'a, K: Eq + Hash, V>(table: &'a Table<K, V>, key: &K) -> slice::Iter<'a, V> {
    table.get(key).map_or(&[][..], Vec::as_slice).iter()
}

impl Model {
    /// False where a function of this file cannot come out, or stays a function for its name.
    pub(super) fn may_be_mixed(&self, origin: Origin) -> bool {
        match origin {
            Origin::Import(_) | Origin::Data => false,
            Origin::Field(owner, _) if owner == self.outside.global => false,
            Origin::Field(_, key) | Origin::Member(_, key) => {
                !matches!(key, Key::CONSTRUCTOR | Key::PROTOTYPE)
                    && !self.names.name(key).starts_with(char::is_uppercase)
            }
            Origin::Result(_) => true,
        }
    }

    fn could_be_constructor(&self, function: Object) -> bool {
        let results = self.solver.written(function, Key::RESULT);
        let mut results = results.flat_map(|it| self.solver.members(it));
        function == Pool::Functions.object()
            || self.factories.contains(&function)
            || results.any(|it| matches!(self.shape(it), Shape::Plain | Shape::Instance))
    }

    /// The functions that an outside call may give straight back.
    pub(super) fn wrapped_by(&self, call: CallId) -> impl Iterator<Item = Object> {
        let call = &self.calls[call.0 as usize];
        let given = self
            .kept_arguments(call)
            .flat_map(|it| self.solver.members(it));
        given.filter(|&it| self.is_function(it) && !call.is_new && self.is_foreign(call))
    }

    /// The arguments with which the callee may do more than call them.
    fn kept_arguments(&self, call: &Call) -> impl Iterator<Item = Cell> {
        let kept = (0..call.listed.len()).filter(|&it| !self.only_calls(call, it));
        kept.map(|it| self.argument(call, it).value)
            .chain([call.rest])
            .flatten()
    }

    /// False for a call of the file's own method, which goes outside only if another file replaces that.
    pub(super) fn is_foreign(&self, call: &Call) -> bool {
        let has_own_receiver = call.this.is_some_and(|it| !self.may_be_outside(it));
        !(has_own_receiver
            && self
                .solver
                .members(call.callee)
                .any(|it| self.is_function(it)))
    }
}

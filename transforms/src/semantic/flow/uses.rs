//! All that is done with each value, for the pass `classes`.
//!
//! An arrow lacks a few things, so for it the first [`Need`](super::model::Need) is enough. A class
//! differs in many ways, and some uses go away with its old form, so here each use is kept.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{BytePos, Span};

use super::keys::Key;
use super::model::{Model, Need, Shape};
use super::parts::Call;
use super::seen::{Aspect, Noted, Seen};
use super::solver::{Cell, Object, Solver, Value};
use crate::known::names::{COMPARE_CLASSES, COPY_INTO_FIRST, LIST_INHERITED_KEYS, LIST_OWN_KEYS};
use crate::known::{Kind, Returns, Row, This, Use};

/// How deep in an argument a constructor may lie, as in `route({ views: [View] })`.
const HANDED_DEPTH: u32 = 2;

/// The uses of a solved file.
#[derive(Default)]
pub(super) struct Uses {
    pub all: Vec<(Cell, Seen, Span)>,
    /// For each object, the indices of its uses.
    of_object: FxHashMap<Object, Vec<u32>>,
    /// What goes to a callee from outside, which a link may yet find: the callee, and the value.
    pub handovers: Vec<(Cell, Cell, Span)>,
    handed: FxHashMap<Object, Vec<Span>>,
}

impl Uses {
    /// With `is_linked`, the link says what goes to code that cannot be read.
    pub fn of(&self, objects: &[Object], is_linked: bool) -> Vec<(Seen, Span)> {
        let indices = objects
            .iter()
            .filter_map(|it| self.of_object.get(it))
            .flatten();
        let uses = indices
            .map(|&it| &self.all[it as usize])
            .map(|it| (it.1.clone(), it.2));
        let handed = objects
            .iter()
            .filter(|_| !is_linked)
            .filter_map(|it| self.handed.get(it));
        let mut uses = Vec::from_iter(uses.chain(handed.flatten().map(|&it| (Seen::Handed, it))));
        uses.sort_unstable_by(|a, b| (a.1, &a.0).cmp(&(b.1, &b.0)));
        uses.dedup();
        uses
    }
}

impl Model {
    pub(super) fn note_use(&mut self, value: Value, seen: Seen, cause: Span) {
        if let Some((noted, cell)) = self.noted.as_mut().zip(value) {
            noted.uses.push((cell, seen, cause));
        }
    }

    pub(super) fn note_load(&mut self, call: Span) {
        if let Some(noted) = &mut self.noted {
            noted.loads.insert(call);
        }
    }

    pub(super) fn note_access(
        &mut self,
        object: Value,
        key: Option<Key>,
        is_write: bool,
        cause: Span,
    ) {
        let name = match key {
            _ if self.noted.is_none() => return,
            Some(Key::PARENT) => Some("__proto__".into()),
            Some(key) if !key.is_name() => return,
            key => key.and_then(|it| self.names.atom(it)).cloned(),
        };
        self.note_use(
            object,
            if is_write {
                Seen::Write(name)
            } else {
                Seen::Read(name)
            },
            cause,
        );
    }

    pub(super) fn uses(&mut self) -> Uses {
        let Some(Noted {
            uses: mut noted,
            loads,
        }) = self.noted.take()
        else {
            return Uses::default();
        };
        let method_calls = self.calls.iter().filter(|it| it.name().is_some());
        let method_calls = FxHashSet::<BytePos>::from_iter(method_calls.map(|it| it.span.lo));
        for (_, seen, cause) in &mut noted {
            if let Seen::Read(Some(name)) = seen
                && method_calls.contains(&cause.lo)
            {
                *seen = Seen::MethodCalled(name.clone());
            }
        }
        let texts = self.sinks.iter().filter(|it| it.need == Need::Text);
        noted.extend(texts.map(|it| (it.cell, Seen::Text, it.cause)));
        // To the solver, `super()` is a call.
        let constructions = noted.iter().filter(|it| it.1 == Seen::Constructed);
        let super_calls = FxHashSet::from_iter(constructions.map(|it| (it.0, it.2)));
        let mut uses = Uses::default();
        for call in self
            .calls
            .iter()
            .filter(|it| !super_calls.contains(&(it.callee, it.span)))
        {
            let mut note = |value: Value, seen| noted.extend(value.map(|it| (it, seen, call.span)));
            let has_receiver = call.this.is_some();
            note(
                Some(call.callee),
                if call.is_new {
                    Seen::Constructed
                } else {
                    Seen::Called { has_receiver }
                },
            );
            for callee in self.solver.members(call.callee) {
                if let Shape::Language(_, Some(row)) = self.shape(callee) {
                    self.uses_by_language(call, row, &mut note);
                }
            }
            if call.goes_outside && self.is_foreign(call) && !loads.contains(&call.span) {
                let handed = self.uses_by_stranger(call, &mut note);
                uses.handovers
                    .extend(handed.into_iter().map(|it| (call.callee, it, call.span)));
            }
        }
        let own = |cell| self.solver.members(cell).filter(|&it| self.is_own(it));
        for (index, (cell, ..)) in (0..).zip(&noted) {
            own(*cell).for_each(|it| uses.of_object.entry(it).or_default().push(index));
        }
        for &(_, cell, cause) in &uses.handovers {
            own(cell).for_each(|it| uses.handed.entry(it).or_default().push(cause));
        }
        Uses { all: noted, ..uses }
    }

    fn uses_by_language(&self, call: &Call, row: &Row, note: &mut impl FnMut(Value, Seen)) {
        let first = self.argument(call, 0).value;
        match (row.object, row.name) {
            ("Object", "keys" | "values" | "entries") | ("JSON", "stringify") => {
                note(first, Seen::OwnKeys)
            }
            ("Object", "assign") => {
                note(first, Seen::Write(None));
                let sources = self.inputs(call).filter(|it| it.0.position() != Some(0));
                sources.for_each(|it| note(Some(it.1), Seen::OwnKeys));
            }
            ("Object", "freeze" | "preventExtensions" | "seal") => note(first, Seen::Write(None)),
            (_, "setPrototypeOf") => note(first, Seen::Write(Some("__proto__".into()))),
            (_, "getPrototypeOf") => note(first, Seen::Read(Some("__proto__".into()))),
            (
                _,
                "getOwnPropertyDescriptor"
                | "getOwnPropertyDescriptors"
                | "getOwnPropertyNames"
                | "ownKeys",
            ) => note(first, Seen::Reflected),
            (_, "propertyIsEnumerable") => note(call.this, Seen::Reflected),
            _ => {}
        }
    }

    /// Notes what a callee from outside is known to do. Returns the values of which nothing is known.
    fn uses_by_stranger(&self, call: &Call, note: &mut impl FnMut(Value, Seen)) -> Vec<Cell> {
        let name = call.name().map_or("", |it| self.names.name(it));
        if name == "propertyIsEnumerable" {
            note(call.this, Seen::Reflected);
        }
        // The call that these make is among the calls too.
        if matches!(name, "apply" | "bind" | "call") || COMPARE_CLASSES.contains(name) {
            return Vec::new();
        }
        let rows = &self.rows[call.rows.clone()];
        let target = rows.iter().find_map(|it| match it.returns {
            Returns::Argument(index) => Some(index),
            _ => None,
        });
        // `Backbone.View.extend(members)` and `$.extend(members)` have no target among their arguments.
        let copies = COPY_INTO_FIRST.contains(name);
        let (copies, target) = (
            copies || target.is_some(),
            if copies {
                (call.listed.len() > 1).then_some(0)
            } else {
                target
            },
        );
        let mut unknown = FxHashSet::default();
        for (key, cell) in self.inputs(call) {
            let position = key.position().unwrap_or(call.listed.len());
            let mut calls =
                rows.iter()
                    .filter_map(|it| match it.use_of(position, call.listed.len()) {
                        Use::Calls(This::Nothing) => Some(false),
                        Use::Calls(This::Argument(index)) => {
                            Some(self.argument(call, index).value.is_some())
                        }
                        Use::Calls(_) | Use::Binds(_) => Some(true),
                        _ => None,
                    });
            let lists_own = LIST_OWN_KEYS.contains(name);
            match calls.next() {
                Some(has_receiver) => note(Some(cell), Seen::Called { has_receiver }),
                None if target == Some(position) => note(Some(cell), Seen::Write(None)),
                None if copies => note(
                    Some(cell),
                    if lists_own {
                        Seen::OwnKeys
                    } else {
                        Seen::ForIn
                    },
                ),
                None => {
                    note(Some(cell).filter(|_| lists_own), Seen::OwnKeys);
                    note(
                        Some(cell).filter(|_| LIST_INHERITED_KEYS.contains(name)),
                        Seen::ForIn,
                    );
                    unknown.insert(cell);
                }
            }
        }
        let (mut level, mut opened) = (
            Vec::from_iter(unknown.iter().copied()),
            FxHashSet::default(),
        );
        for _ in 0..HANDED_DEPTH {
            let objects = level.iter().flat_map(|&it| self.solver.members(it));
            let literals = objects.filter(|&it| {
                matches!(self.shape(it), Shape::Plain | Shape::Builtin(Kind::Array))
                    && opened.insert(it)
            });
            let held = literals.flat_map(|it| self.solver.writes(it));
            let held = held
                .filter(|it| it.0 == Key::ELEMENT || (it.0.is_name() && it.0 != Key::CONSTRUCTOR));
            level = held
                .map(|it| it.1)
                .filter(|&it| unknown.insert(it))
                .collect();
        }
        let mut unknown = Vec::from_iter(unknown);
        unknown.sort_unstable();
        unknown
    }
}

impl Solver {
    /// The objects that are this aspect of `function`, and the pools that they have gone into.
    pub fn aspect(&self, function: Object, aspect: Aspect) -> Vec<Object> {
        let with_pools = |objects: &mut dyn Iterator<Item = Object>| {
            let mut all = Vec::from_iter(objects.flat_map(|it| [it, self.stands_as(it)]));
            all.retain(|&it| it > Object::OUTSIDE);
            all.sort_unstable();
            all.dedup();
            all
        };
        let under = |objects: &[Object], key: Key| {
            let cells = objects.iter().flat_map(|&it| self.written(it, key));
            with_pools(&mut cells.flat_map(|it| self.members(it)))
        };
        let functions = with_pools(&mut [function].into_iter());
        let prototypes = || under(&functions, Key::PROTOTYPE);
        match aspect {
            Aspect::Function => functions,
            Aspect::Prototype => prototypes(),
            Aspect::Instances => {
                // What only has a copy of its properties is among the heirs too.
                let (mut level, mut children) = (prototypes(), FxHashMap::<_, Vec<_>>::default());
                for heir in under(&level, Key::HEIR) {
                    under(&[heir], Key::PARENT)
                        .into_iter()
                        .for_each(|it| children.entry(it).or_default().push(heir));
                }
                let mut instances = Vec::new();
                while !level.is_empty() {
                    level = level
                        .iter()
                        .filter_map(|it| children.remove(it))
                        .flatten()
                        .collect();
                    instances.extend(&level);
                }
                with_pools(&mut instances.into_iter())
            }
        }
    }
}

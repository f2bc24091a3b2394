//! What an object inherits from, and which members it is given.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::known::members::OBJECT;
use crate::semantic::limits::ANCESTORS;
use crate::semantic::link::member::Place;
use crate::semantic::link::model::{Model, Shape};
use crate::semantic::points_to::{Key, Node, Object, Rule, Use};

pub(super) struct Owners<'a> {
    model: &'a Model<'a>,
    /// Where each property is set, also to a primitive.
    writes: FxHashMap<(Object, Key), Vec<Place>>,
    /// The nodes that hold Node's `EventEmitter` or its prototype.
    emitter_nodes: FxHashSet<Node>,
    /// What `new EventEmitter` makes.
    emitters: FxHashSet<Object>,
    /// The first `exports` of each module that replaces them.
    replaced_exports: FxHashSet<Object>,
}

/// An object and all that it inherits or copies from, the nearest first.
#[derive(Default)]
pub(super) struct Lineage {
    pub objects: Vec<Object>,
    /// Part of it is code that is not read.
    pub is_open: bool,
    /// It copies from something of which no value is known.
    has_gap: bool,
    pub is_emitter: bool,
}

impl<'a> Owners<'a> {
    pub fn new(model: &'a Model<'a>) -> Self {
        let mut writes: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for used in &model.uses {
            if let Use::Write(key) = used.usage {
                for object in model.solver.points_to(used.node) {
                    writes
                        .entry((object, key.unwrap_or(Key::COMPUTED)))
                        .or_default()
                        .push(used.at);
                }
            }
        }
        for places in writes.values_mut() {
            places.sort_unstable();
            places.dedup();
        }
        let emitter_nodes = emitter_nodes(model);
        let made =
            (model.calls.iter()).filter(|it| it.is_new() && emitter_nodes.contains(&it.callee));
        let emitters = made
            .flat_map(|it| model.solver.points_to(it.result))
            .collect();
        Self {
            model,
            writes,
            emitter_nodes,
            emitters,
            replaced_exports: replaced_exports(model),
        }
    }

    /// The lineage of each object in `node`. None unless there are some, and all are known singly.
    pub fn lineages(&self, node: Node) -> Option<Vec<Lineage>> {
        // A sloppy method gets the global object from the very calls that are looked for.
        let objects = self
            .model
            .solver
            .points_to(node)
            .filter(|&it| it != self.model.global && !self.replaced_exports.contains(&it));
        let all: Vec<_> = objects.map(|it| self.lineage(it)).collect::<Option<_>>()?;
        (!all.is_empty()).then_some(all)
    }

    fn lineage(&self, object: Object) -> Option<Lineage> {
        let solver = &self.model.solver;
        let mut lineage = Lineage {
            objects: vec![object],
            ..Lineage::default()
        };
        for index in 0..ANCESTORS {
            let Some(&object) = lineage.objects.get(index) else {
                return Some(lineage);
            };
            if object.is_opaque() || solver.members(object).is_some() {
                return None;
            }
            lineage.is_emitter |= self.emitters.contains(&object);
            let is_foreign = matches!(self.model.shape(object), Shape::Instance)
                && solver.written(object, Key::PARENT).next().is_none();
            lineage.is_open |= is_foreign;
            for parents in [Key::COPIED, Key::PARENT]
                .into_iter()
                .flat_map(|it| solver.written(object, it))
            {
                lineage.is_emitter |= self.emitter_nodes.contains(&parents);
                lineage.has_gap |= solver.is_empty(parents);
                for parent in solver.points_to(parents) {
                    lineage.is_open |= parent.is_opaque();
                    if !parent.is_opaque() && !lineage.objects.contains(&parent) {
                        lineage.objects.push(parent);
                    }
                }
            }
        }
        None
    }

    pub fn writes(&self, object: Object, key: Key) -> &[Place] {
        self.writes.get(&(object, key)).map_or(&[], Vec::as_slice)
    }

    /// Whether code in a place that `counts` gives it the member `name`.
    pub fn is_given(&self, lineage: &Lineage, name: &str, counts: impl Fn(&Place) -> bool) -> bool {
        self.model.names.find(name).is_some_and(|key| {
            (lineage.objects.iter()).any(|&it| self.writes(it, key).iter().any(&counts))
        })
    }

    /// Whether no code can give it the member `name`.
    pub fn lacks(&self, lineage: &Lineage, name: &str) -> bool {
        let (solver, key) = (&self.model.solver, self.model.names.find(name));
        let is_set = |object, key| !self.writes(object, key).is_empty();
        let mut holders =
            (lineage.objects.iter()).flat_map(|&it| solver.summary_of(it).into_iter().chain([it]));
        let is_of_language = |&it: &Object| {
            !matches!(
                self.model.shape(it),
                Shape::Instance | Shape::Prototype | Shape::Record
            )
        };
        !lineage.is_open
            && !OBJECT.contains(name)
            && !lineage.has_gap
            && !lineage.objects.iter().any(is_of_language)
            && !key.is_some_and(|it| is_set(Object::UNKNOWN, it))
            && !holders
                .any(|it| is_set(it, Key::COMPUTED) || key.is_some_and(|key| is_set(it, key)))
    }
}

fn replaced_exports(model: &Model<'_>) -> FxHashSet<Object> {
    let solver = &model.solver;
    let replaced = model.modules.values().filter_map(|module| {
        let values = Vec::from_iter(solver.written(module.object, Key::EXPORTS));
        // The link makes that object before any of the file's.
        let first = values
            .iter()
            .filter_map(|&it| solver.resident(it))
            .filter(|it| !it.is_opaque())
            .min()?;
        let mut later = values
            .iter()
            .filter(|&&it| it != solver.home(first))
            .peekable();
        let is_replaced = later.peek().is_some()
            && later.all(|&it| !solver.is_empty(it) && !solver.holds(it, first));
        is_replaced.then_some(first)
    });
    replaced.collect()
}

/// The module `events`, and what is read from it on the way to the prototype.
fn emitter_nodes(model: &Model<'_>) -> FxHashSet<Node> {
    let modules =
        (model.packages.iter()).filter(|(name, _)| name.trim_start_matches("node:") == "events");
    let mut pending = Vec::from_iter(modules.map(|(_, &node)| node));
    let mut found = FxHashSet::from_iter(pending.iter().copied());
    let leads_on = |key| {
        matches!(
            model.names.name(key),
            "EventEmitter" | "default" | "prototype"
        )
    };
    while let Some(node) = pending.pop() {
        let next = model.solver.rules(node).filter_map(|rule| match rule {
            Rule::Copy(into) => Some(into),
            Rule::Load(key, into) if leads_on(key) => Some(into),
            _ => None,
        });
        let is_pure = |&it: &Node| model.solver.points_to(it).all(Object::is_opaque);
        pending.extend(next.filter(is_pure).filter(|&it| found.insert(it)));
    }
    found
}

//! Makes the [`Summary`] of a solved file.
//!
//! Each published object stays an object. A cell that holds an outside value becomes a node, which the
//! link fills with the objects that the value really is. Only what leads to a sink or a store is kept.

mod classes;

use rustc_hash::FxHashMap;

use super::edges::{Edge, Edges, Node};
use super::keys::{Key, Names};
use super::method_this::MethodThis;
use super::model::{Model, Shape};
use super::needs::Needs;
use super::offer::ImportPath;
use super::parts::{Call, Origin};
use super::provenance::Provenance;
use super::solver::{Attempt, Cell, Object, Pool, Rule};
use super::summary::{Seed, Summary};
use super::uses::Uses;
use crate::known::Use;
use crate::known::names::is_global_of_host;

/// A file with more cells than this, some hundreds of lines, tells nothing of its records and lists.
const MOST_CELLS_IN_FULL: usize = 1_500;

struct Builder<'a> {
    model: &'a Model,
    provenance: &'a Provenance,
    proven_only: bool,
    /// By object: whether it is shown without what it holds.
    is_opaque: Vec<bool>,
    summary: Summary,
    edges: Vec<Edge>,
    names: Names,
    /// By cell: whether the link can find out what its outside value is.
    is_linked: Vec<bool>,
    cells: Vec<Option<Node>>,
    /// Once it has been asked for, its node if it has one.
    objects: Vec<Option<Option<Node>>>,
    this: MethodThis,
    /// For an object that is a method's `this`, the node that also has those of other files.
    receivers: FxHashMap<Object, Node>,
    /// For a cell with several parts, the node that has them all.
    values: FxHashMap<Cell, Option<Node>>,
    unions: FxHashMap<Vec<Node>, Node>,
    /// Those that have a node, and no edges yet.
    pending_cells: Vec<(Cell, Node)>,
    pending_objects: Vec<(Object, Node)>,
}

impl Summary {
    pub(super) fn of(
        model: &Model,
        provenance: &Provenance,
        needs: &Needs,
        proven_only: bool,
        for_classes: Option<(&Uses, &[ImportPath])>,
    ) -> Self {
        let is_lean =
            !proven_only && for_classes.is_none() && model.solver.cell_count() > MOST_CELLS_IN_FULL;
        let mut builder = Builder {
            model,
            provenance,
            proven_only,
            is_opaque: model
                .objects()
                .map(|it| is_lean && is_data(model, it))
                .collect(),
            summary: Summary::default(),
            edges: Vec::new(),
            names: Names::default(),
            is_linked: vec![proven_only; model.solver.cell_count()],
            cells: vec![None; model.solver.cell_count()],
            objects: vec![None; model.shapes.len()],
            this: MethodThis::of(model),
            receivers: FxHashMap::default(),
            values: FxHashMap::default(),
            unions: FxHashMap::default(),
            pending_cells: Vec::new(),
            pending_objects: Vec::new(),
        };
        builder.find_linked_cells();
        builder.add_roots(needs);
        if let Some((uses, asked)) = for_classes {
            builder.add_uses(uses);
            builder.add_questions(asked);
        }
        loop {
            if let Some((cell, node)) = builder.pending_cells.pop() {
                builder.add_cell(cell, node);
            } else if let Some((object, node)) = builder.pending_objects.pop() {
                builder.add_object(object, node);
            } else {
                break;
            }
        }
        let mut summary = builder.summary;
        summary.names = builder.names.packed();
        summary.edges = Edges::of(builder.edges);
        summary.sinks.sort_unstable();
        summary.sinks.dedup_by_key(|it| (it.0, it.1));
        summary.sinks.shrink_to_fit();
        summary.seeds.shrink_to_fit();
        summary.imports.shrink_to_fit();
        summary.classes.uses.shrink_to_fit();
        summary.classes.handovers.shrink_to_fit();
        summary
    }
}

impl Builder<'_> {
    /// Values that come from the host, such as `console` or `JSON.parse(…)`, lead to no other file.
    fn find_linked_cells(&mut self) {
        let model = self.model;
        let roots = model.outside.origins.iter().filter(|it| match it.1 {
            Origin::Import(_) => true,
            Origin::Field(owner, key) if owner == model.outside.global => {
                !is_global_of_host(model.names.name(key))
            }
            Origin::Field(owner, _) => model.is_own(owner) && !self.is_opaque[owner.0 as usize],
            _ => false,
        });
        let mut pending = Vec::from_iter(roots.map(|it| it.0));
        // The file takes all properties of one name on outside values as one. The link need not.
        let mut is_dead_end = vec![false; self.is_linked.len()];
        (model.solver.reads(Object::OUTSIDE)).for_each(|it| is_dead_end[it.cell.0 as usize] = true);
        while let Some(cell) = pending.pop() {
            if !is_dead_end[cell.0 as usize]
                && !model.solver.is_catch_all(cell)
                && !std::mem::replace(&mut self.is_linked[cell.0 as usize], true)
            {
                pending.extend(model.solver.rules(cell).filter_map(|rule| match rule {
                    Rule::Copy(into) | Rule::Load(_, into) => Some(into),
                    Rule::Report(tag) => Some(model.call_reported_as(tag)?.result),
                    _ => None,
                }));
            }
        }
    }

    /// Everything by which a value leaves the file or meets a sink.
    fn add_roots(&mut self, needs: &Needs) {
        let model = self.model;
        (model.outside.module.into_iter()).for_each(|it| _ = self.object(it));
        if model.solver.writes(model.outside.global).next().is_some() {
            self.object(model.outside.global);
        }
        for &cell in &self.provenance.cells {
            for rule in model.solver.rules(cell) {
                match rule {
                    Rule::Store(key, value) if key != Key::HEIR => self.store(cell, key, value),
                    Rule::Lose if self.proven_only => self.lose(cell),
                    _ => {}
                }
            }
        }
        model
            .calls
            .iter()
            .filter(|it| it.goes_outside)
            .for_each(|it| self.add_arguments(it));
        for sink in &needs.of_outside {
            let node = self.outside(sink.cell);
            self.summary
                .sinks
                .extend(node.map(|it| (it, sink.need, sink.cause)));
        }
        if self.proven_only {
            model.outside.nameless.iter().for_each(|&it| self.lose(it));
        }
    }

    fn add_arguments(&mut self, call: &Call) {
        let model = self.model;
        // What is known of a library is surer than what reading all of it would show.
        let rows = model.rows[call.rows.clone()]
            .iter()
            .filter(|it| !it.object.is_empty());
        let is_known = |key: Key| {
            let mut uses = rows
                .clone()
                .filter_map(|row| Some(row.use_of(key.position()?, call.listed.len())));
            uses.any(|it| matches!(it, Use::Calls(_) | Use::CallsEach | Use::Binds(_)))
        };
        // The receiver of `f.call(…)` is called, not handed on.
        let is_relay = call
            .name()
            .is_some_and(|it| matches!(model.names.name(it), "apply" | "call"));
        let this = call.this.filter(|_| !is_relay);
        for (key, value) in model.inputs(call).chain(this.map(|it| (Key::THIS, it))) {
            if self.proven_only || !is_known(key) {
                self.store(call.callee, key, value);
            }
        }
    }

    fn store(&mut self, objects: Cell, key: Key, value: Cell) {
        if self.is_linked(objects)
            && let Some(value) = self.value(value)
            && let Some(objects) = self.outside(objects)
        {
            let key = self.key(key);
            self.edges.push(Edge::Store(objects, key, value));
        }
    }

    fn load(&mut self, objects: Option<Node>, key: Key, into: Node) {
        if let Some(objects) = objects {
            let key = self.key(key);
            self.edges.push(Edge::Load(objects, key, into));
        }
    }

    fn lose(&mut self, cell: Cell) {
        let node = self.value(cell);
        self.summary.lost.extend(node);
    }

    fn key(&mut self, key: Key) -> Key {
        self.model
            .names
            .atom(key)
            .map_or(key, |it| self.names.key(it))
    }

    fn new_node(&mut self) -> Node {
        self.summary.node_count += 1;
        self.summary.node_count - 1
    }

    fn is_linked(&self, cell: Cell) -> bool {
        self.is_linked[cell.0 as usize] && self.model.may_be_outside(cell)
    }

    /// A node for all in `cell` that the link knows of.
    fn value(&mut self, cell: Cell) -> Option<Node> {
        let model = self.model;
        let part = |it: &mut Self, member| match member {
            Object::OUTSIDE => it.outside(cell),
            _ => it.object_or_this(member, it.this.may_be_in(cell)),
        };
        let mut members = model.solver.members(cell);
        let first = members.next()?;
        if members.next().is_none() {
            return part(self, first);
        }
        if model.solver.is_catch_all(cell) && !self.proven_only {
            return None;
        }
        if let Some(&known) = self.values.get(&cell) {
            return known;
        }
        let own = model
            .solver
            .members(cell)
            .filter(|&it| it != Object::OUTSIDE);
        let own = Vec::from_iter(own.filter_map(|it| part(self, it)));
        let parts = [self.union(own), self.outside(cell)];
        let node = self.union(parts.into_iter().flatten().collect());
        self.values.insert(cell, node);
        node
    }

    fn union(&mut self, mut parts: Vec<Node>) -> Option<Node> {
        parts.sort_unstable();
        parts.dedup();
        if parts.len() < 2 {
            return parts.pop();
        }
        Some(*self.unions.entry(parts).or_insert_with_key(|parts| {
            let node = self.summary.node_count;
            self.summary.node_count += 1;
            self.edges
                .extend(parts.iter().map(|&it| Edge::Copy(it, node)));
            node
        }))
    }

    /// A node for the outside value in `cell`. A cell that only copies one other shares that one's.
    fn outside(&mut self, cell: Cell) -> Option<Node> {
        if !self.is_linked(cell) {
            return None;
        }
        let (mut first, mut steps) = (cell, 0);
        while let (None, &[only]) = (
            self.cells[first.0 as usize],
            self.provenance.copies.sources_of(first),
        ) && self.provenance.origins(first).next().is_none()
        {
            (first, steps) = (only, steps + 1);
        }
        let node = self.cells[first.0 as usize].unwrap_or_else(|| {
            let node = self.new_node();
            self.pending_cells.push((first, node));
            node
        });
        let chain = std::iter::successors(Some(cell), |&it| {
            self.provenance.copies.sources_of(it).first().copied()
        });
        chain
            .take(steps + 1)
            .for_each(|it| self.cells[it.0 as usize] = Some(node));
        Some(node)
    }

    fn object(&mut self, object: Object) -> Option<Node> {
        let object = self.model.solver.stands_as(object);
        if let Some(known) = self.objects[object.0 as usize] {
            return known;
        }
        let is_shown = match self.model.shape(object) {
            Shape::Global => true,
            Shape::Unknown | Shape::Language(..) => self.proven_only,
            // In such a file any record may be any other, which would tell the link nothing.
            _ if self.model.solver.attempt == Attempt::Coarse
                && self.is_opaque[object.0 as usize] =>
            {
                false
            }
            _ => self.model.outside.published.contains_key(&object),
        };
        let node = is_shown.then(|| self.new_node());
        self.objects[object.0 as usize] = Some(node);
        self.pending_objects.extend(node.map(|it| (object, it)));
        node
    }

    /// With `is_this`, the node also gets the objects of other files that `object` stands for.
    fn object_or_this(&mut self, object: Object, is_this: bool) -> Option<Node> {
        let (object, own) = (self.model.solver.stands_as(object), self.object(object)?);
        if !is_this || !self.this.may_be(object) {
            return Some(own);
        }
        if let Some(&known) = self.receivers.get(&object) {
            return Some(known);
        }
        let node = self.new_node();
        self.edges.push(Edge::Copy(own, node));
        self.receivers.insert(object, node);
        Some(node)
    }

    fn add_cell(&mut self, cell: Cell, node: Node) {
        let (model, provenance) = (self.model, self.provenance);
        for &source in provenance.copies.sources_of(cell) {
            let from = self.outside(source).filter(|&it| it != node);
            self.edges.extend(from.map(|it| Edge::Copy(it, node)));
        }
        for origin in provenance.origins(cell) {
            match origin {
                Origin::Import(index) => {
                    self.summary
                        .seeds
                        .push((node, Seed::Import(self.summary.imports.len() as u32)));
                    self.summary
                        .imports
                        .push(model.outside.imports[index as usize].clone());
                }
                Origin::Data => self.summary.seeds.push((node, Seed::Unknown)),
                Origin::Field(owner, _) if self.is_opaque[owner.0 as usize] => {}
                Origin::Field(owner, key) => {
                    // Only a method's `this` is known, and that is no outside value.
                    if key == Key::THIS && self.proven_only {
                        self.summary.seeds.push((node, Seed::Unknown));
                    }
                    let owner = self.object_or_this(owner, !key.is_input());
                    self.load(owner, key, node);
                }
                Origin::Member(owner, key) => {
                    let owner = self.outside(owner);
                    self.load(owner, key, node);
                }
                Origin::Result(call) => {
                    let call = &model.calls[call.0 as usize];
                    let callee = self.outside(call.callee);
                    self.load(callee, Key::RESULT, node);
                    self.load(callee.filter(|_| call.is_new), Key::INSTANCE, node);
                }
            }
        }
    }

    fn add_object(&mut self, object: Object, node: Node) {
        let model = self.model;
        let seed = match model.shape(object) {
            _ if Some(object) == model.outside.module.map(|it| model.solver.stands_as(it)) => {
                Seed::Module
            }
            Shape::Function(span) => Seed::Function(span.map(|it| it.lo)),
            Shape::Global => Seed::Global,
            Shape::Unknown | Shape::Language(..) => Seed::Unknown,
            Shape::Instance | Shape::Prototype => Seed::Instance,
            _ => Seed::Object,
        };
        self.summary.seeds.push((node, seed));
        if self.is_opaque[object.0 as usize] {
            return;
        }
        if object == Pool::Functions.object() {
            let merged = model
                .objects()
                .filter(|&it| model.solver.stands_as(it) == object);
            let starts = merged.filter_map(|it| model.start_of(it));
            self.summary
                .seeds
                .extend(starts.map(|it| (node, Seed::Merged(it))));
        }
        if self.proven_only && model.solver.is_lost(object) {
            let lost = self.object_or_this(object, true);
            self.summary.lost.extend(lost);
        }
        for (key, cell) in model
            .solver
            .writes(object)
            .filter(|it| !it.0.is_input() && it.0 != Key::HEIR)
        {
            if let Some(value) = self.value(cell) {
                let owner = self.object_or_this(object, self.this.may_get(key, cell));
                let key = self.key(key);
                self.edges
                    .push(Edge::Store(owner.unwrap_or(node), key, value));
            }
        }
        for receiver in model.members(model.this_of(object)) {
            if model.is_own(receiver)
                && let Some(receiver) = self.object_or_this(receiver, true)
            {
                self.load(Some(node), Key::THIS, receiver);
            }
        }
    }
}

/// Whether `object` is a mere record or list, which holds no function itself.
fn is_data(model: &Model, object: Object) -> bool {
    let mut held = model
        .solver
        .writes(object)
        .flat_map(|it| model.solver.members(it.1));
    let exports = model
        .outside
        .module
        .into_iter()
        .flat_map(|it| model.solver.writes(it));
    matches!(
        model.shape(object),
        Shape::Arguments(_) | Shape::Builtin(_) | Shape::Plain
    ) && Some(object) != model.outside.module
        && !held.any(|it| model.is_function(it))
        && !exports
            .flat_map(|it| model.solver.members(it.1))
            .any(|it| it == object)
}

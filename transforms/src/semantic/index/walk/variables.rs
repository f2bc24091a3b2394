//! Reads and writes of variables, globals among them.

use std::ops::Range;

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::Ident;

use super::Walker;
use crate::known::names::demand_of_name;
use crate::known::names::suggests_function;
use crate::reason::Reason;
use crate::semantic::facts::{BindingId, Facts};
use crate::semantic::index::{FIXED_NODES, GLOBAL, Property};
use crate::semantic::points_to::{Node, Use, Value};

/// Each variable has two nodes: for all that it holds, and for what is assigned to it. They are in
/// the order of the declarations, so that those of one function lie side by side.
pub(super) struct Variables {
    /// Where each is declared, in order. One that other functions may share is at the start.
    starts: Vec<BytePos>,
    /// By variable, its place among the `starts`.
    ranks: Vec<u32>,
    /// By variable, its value, once it has been met.
    values: Vec<Option<Value>>,
    /// The variables that may be one with a redeclaration.
    shared: FxHashMap<Atom, Node>,
    /// What a type test has shown of a variable, for the code being walked.
    pub narrowed: Vec<(BindingId, Value)>,
}

impl Variables {
    pub fn of(facts: &Facts) -> Self {
        let start = |id: BindingId| {
            let declaration = facts
                .declaration_of(id)
                .filter(|_| !facts[id].is_entangled && facts[id].eval.is_none());
            declaration.map_or(BytePos(0), |it| it.span.lo)
        };
        let mut order =
            Vec::from_iter((0..facts.bindings.len() as u32).map(|it| (start(BindingId(it)), it)));
        order.sort_unstable();
        let mut ranks = vec![0; order.len()];
        (0..)
            .zip(&order)
            .for_each(|(rank, &(_, id))| ranks[id as usize] = rank);
        Self {
            starts: order.into_iter().map(|(start, _)| start).collect(),
            values: vec![None; ranks.len()],
            ranks,
            shared: FxHashMap::default(),
            narrowed: Vec::new(),
        }
    }

    /// The first node that is no variable's.
    pub fn end(&self) -> u32 {
        FIXED_NODES + 2 * self.starts.len() as u32
    }

    /// The nodes of the variables that are declared in `span`.
    pub fn declared_in(&self, span: Span) -> Range<u32> {
        let [start, end] = [span.lo, span.hi]
            .map(|at| FIXED_NODES + 2 * self.starts.partition_point(|&it| it < at) as u32);
        start..end
    }

    pub fn node(&self, id: BindingId) -> Node {
        Node(FIXED_NODES + 2 * self.ranks[id.0 as usize])
    }

    pub fn assigned(&self, id: BindingId) -> Node {
        Node(self.node(id).0 + 1)
    }
}

impl Walker<'_> {
    pub(super) fn variable(&mut self, name: &Ident) -> Value {
        let mut value = match (self.facts.binding_at(name.span), &*name.sym) {
            (Some(id), _) => self.declared_variable(id, name),
            (None, "undefined" | "arguments") => None,
            (None, "module") => self.module(),
            (None, "exports") => self.exports(),
            (None, _) => {
                let key = self.out.names.key(&name.sym);
                // Another block of the namespace may export it.
                let (global, merged) = (
                    self.out.load(Some(GLOBAL), key),
                    self.out.load(self.namespace, key),
                );
                self.out.either(global, merged)
            }
        };
        if name.sym == "arguments" {
            value = self.out.either(value, self.frame.arguments);
        }
        for index in 0..self.with_objects.len() {
            let property = self.named(&name.sym);
            let member = self.out.get(self.with_objects[index], property, name.span);
            value = self.out.either(value, member);
        }
        if suggests_function(&name.sym) {
            self.out.named_as_function = value;
        }
        value
    }

    fn declared_variable(&mut self, id: BindingId, name: &Ident) -> Value {
        if self.open_functions.is_empty()
            && let Some(&import) = self.imported.get(&id)
        {
            self.out.index.import_sites[import as usize].is_used_on_load = true;
        }
        let narrowed = self
            .variables
            .narrowed
            .iter()
            .rfind(|(variable, _)| *variable == id);
        match narrowed
            .map(|&(_, value)| value)
            .or(self.variables.values[id.0 as usize])
        {
            Some(value) => value,
            None => Some(self.node_of(id, name)),
        }
    }

    /// `name = value`, where `as_key` is what that value is as the key of a property.
    pub(super) fn set_variable(&mut self, name: &Ident, value: Value, as_key: Property) {
        let variable = self.facts.binding_at(name.span);
        let is_parameter = self.frame.is_in_parameters;
        demand_of_name(&name.sym, false)
            .inspect(|&it| self.out.note(value, Use::Named(it), name.span));
        match variable {
            Some(id) => {
                let as_key = self.word_parameters.remove(&id).unwrap_or(as_key);
                self.out.assign_key(id.0 as usize, as_key);
                let is_new = self.variables.values[id.0 as usize].is_none();
                if is_new && self.is_plain(id) && self.facts[id].is_constant {
                    // It needs no node but that of its value.
                    self.variables.values[id.0 as usize] = Some(value);
                } else {
                    let node = self.node_of(id, name);
                    self.out.copy(value, node);
                    if !is_parameter && self.is_parameter(node) {
                        self.out.copy(value, self.variables.assigned(id));
                    }
                }
            }
            None if name.sym == "exports" => self.export_whole(value),
            None => {
                let key = self.out.names.key(&name.sym);
                self.out.store(Some(GLOBAL), key, value);
            }
        }
        for index in 0..self.with_objects.len() {
            let property = self.named(&name.sym);
            self.out
                .put(self.with_objects[index], property, value, name.span);
        }
    }

    /// The variable, if all that is assigned to it is in sight.
    pub(super) fn key_variable(&self, name: &Ident) -> Property {
        let is_in_sight = |&it: &BindingId| {
            !self.facts[it].is_entangled
                && self.facts[it].eval.is_none()
                && self.with_objects.is_empty()
        };
        self.facts
            .binding_at(name.span)
            .filter(is_in_sight)
            .map_or(Property::Unknown, |it| Property::Variable(it.0))
    }

    fn is_global(&self, id: BindingId) -> bool {
        self.is_script && self.facts[id].is_exposed
    }

    pub(super) fn is_plain(&self, id: BindingId) -> bool {
        !self.is_global(id) && !self.facts[id].is_entangled && self.facts[id].eval.is_none()
    }

    fn node_of(&mut self, id: BindingId, name: &Ident) -> Node {
        if let Some(Some(node)) = self.variables.values[id.0 as usize] {
            return node;
        }
        let mut node = self.variables.node(id);
        if self.facts[id].is_entangled {
            node = *self
                .variables
                .shared
                .entry(name.sym.clone())
                .or_insert(node);
        }
        if self.is_global(id) {
            let key = self.out.names.key(&name.sym);
            self.out.store(Some(GLOBAL), key, Some(node));
            let property = self.out.load(Some(GLOBAL), key);
            self.out.copy(property, node);
        }
        if let Some(eval) = self.facts[id].eval {
            let anything = self.out.lose(Some(node), Reason::Eval.at(eval));
            self.out.copy(anything, node);
        }
        self.variables.values[id.0 as usize] = Some(Some(node));
        node
    }
}

//! Reads and writes of variables, globals among them.

use swc_core::ecma::ast::Ident;

use super::Walker;
use crate::known::names::demand_of_name;
use crate::reason::Reason;
use crate::semantic::facts::BindingId;
use crate::semantic::flow::model::Need;
use crate::semantic::flow::parts::Property;
use crate::semantic::flow::solver::{Cell, Value};

impl Walker<'_> {
    pub(super) fn global_object(&self) -> Value {
        self.model.value_of(self.model.outside.global)
    }

    pub(super) fn variable(&mut self, name: &Ident) -> Value {
        let mut value = match (self.facts.binding_at(name.span), &*name.sym) {
            (Some(id), _) => Some(self.cell_of_binding(id, name)),
            (None, "undefined" | "arguments") => None,
            (None, "module") => self.module(),
            (None, "exports") => self.exports(),
            (None, _) => {
                let key = self.model.names.key(&name.sym);
                let global = self.model.solver.read(self.model.outside.global, key);
                // Another block of the namespace may export it.
                let merged = self.model.load(self.namespace, key);
                self.model.either(Some(global), merged)
            }
        };
        if name.sym == "arguments" {
            value = self.model.either(value, self.frame.arguments);
        }
        for index in 0..self.with_objects.len() {
            let property = self.named(&name.sym);
            let member = self
                .model
                .get(self.with_objects[index], property, name.span);
            value = self.model.either(value, member);
        }
        value
    }

    /// `name = value`, where `as_key` is what that value is as the key of a property.
    pub(super) fn set_variable(&mut self, name: &Ident, value: Value, as_key: Property) {
        let variable = self.facts.binding_at(name.span);
        variable.inspect(|&it| self.model.key_variables.assign(it, as_key));
        let Some(cell) = value else { return };
        let demand = demand_of_name(&name.sym, false);
        demand.inspect(|&it| self.model.need(value, Need::Convention(it), name.span));
        match variable {
            // A variable that is set once needs no cell but that of its value.
            Some(id)
                if self.is_plain(id)
                    && self.facts[id].is_constant
                    && self.variables[id.0 as usize].is_none() =>
            {
                self.variables[id.0 as usize] = value;
            }
            Some(id) => {
                let variable = self.cell_of_binding(id, name);
                self.model.solver.copy(cell, variable);
            }
            None if name.sym == "exports" => self.export_whole(value),
            None => {
                let key = self.model.names.key(&name.sym);
                self.model.write(self.model.outside.global, key, value);
            }
        }
        for index in 0..self.with_objects.len() {
            let property = self.named(&name.sym);
            self.model
                .put(self.with_objects[index], property, value, name.span);
        }
    }

    /// The declaration of `name` gives it a value that owes nothing to other scripts.
    pub(super) fn note_first_value(&mut self, name: &Ident) {
        if self
            .facts
            .binding_at(name.span)
            .is_some_and(|it| self.is_global(it))
        {
            let key = self.model.names.key(&name.sym);
            self.model.outside.own_globals.insert(key);
        }
    }

    /// The variable, if all that is assigned to it is in sight.
    pub(super) fn key_variable(&self, name: &Ident) -> Property {
        let is_in_sight =
            |&it: &BindingId| !self.facts[it].is_entangled && self.facts[it].eval.is_none();
        let variable = self.facts.binding_at(name.span).filter(is_in_sight);
        variable
            .filter(|_| self.with_objects.is_empty())
            .map_or(Property::Unknown, Property::Variable)
    }

    fn is_global(&self, id: BindingId) -> bool {
        self.is_script && self.facts[id].is_exposed
    }

    fn is_plain(&self, id: BindingId) -> bool {
        !self.is_global(id) && !self.facts[id].is_entangled && self.facts[id].eval.is_none()
    }

    fn cell_of_binding(&mut self, id: BindingId, name: &Ident) -> Cell {
        if let Some(cell) = self.variables[id.0 as usize] {
            return cell;
        }
        let mut cell = self.model.solver.new_cell();
        if self.facts[id].is_entangled {
            cell = *self
                .namesakes
                .entry(self.model.names.key(&name.sym))
                .or_insert(cell);
        }
        if self.is_global(id) {
            let (global, key) = (self.model.outside.global, self.model.names.key(&name.sym));
            self.model.solver.write(global, key, cell);
            let property = self.model.solver.read(global, key);
            self.model.solver.copy(property, cell);
        }
        if let Some(eval) = self.facts[id].eval {
            let anything = self.model.lose(Some(cell), Reason::Eval.at(eval));
            self.model.copy(anything, cell);
        }
        self.variables[id.0 as usize] = Some(cell);
        cell
    }
}

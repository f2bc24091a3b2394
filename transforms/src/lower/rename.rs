//! Gives every variable of one name in a piece of code another name.
//!
//! Shadowing variables are renamed along with the outer one, which keeps the meaning and needs no
//! scopes.

use swc_core::atoms::Atom;
use swc_core::ecma::ast::{
    AssignPat, BindingIdent, Constructor, Function, Ident, JSXElementName, KeyValuePatProp,
    ObjectPatProp, Pat, Prop,
};
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use crate::ast::queries::{name_span, skip_types};
use crate::log::{EditKind, Log};
use crate::reshape::expand_shorthand;

pub(super) struct Rename<'a> {
    pub from: &'a Atom,
    pub to: &'a Atom,
    pub log: &'a mut Log,
}

impl Rename<'_> {
    /// Each function has an `arguments` of its own.
    fn enters_functions(&self) -> bool {
        self.from != "arguments"
    }
}

impl VisitMut for Rename<'_> {
    fn visit_mut_ident(&mut self, name: &mut Ident) {
        if name.sym == *self.from {
            name.sym = self.to.clone();
            self.log.edit(name.span, EditKind::Replaced);
        }
    }

    fn visit_mut_binding_ident(&mut self, binding: &mut BindingIdent) {
        if binding.sym == *self.from {
            binding.id.span = name_span(binding);
            self.visit_mut_ident(&mut binding.id);
        }
    }

    fn visit_mut_prop(&mut self, prop: &mut Prop) {
        if let Prop::Shorthand(key) = prop
            && key.sym == *self.from
        {
            *prop = expand_shorthand(key, key.clone().into(), self.log);
        }
        prop.visit_mut_children_with(self);
    }

    fn visit_mut_object_pat_prop(&mut self, prop: &mut ObjectPatProp) {
        if let ObjectPatProp::Assign(shorthand) = prop
            && shorthand.key.sym == *self.from
        {
            self.log.edit(shorthand.key.id.span, EditKind::Expanded);
            let mut value = Box::new(Pat::Ident(shorthand.key.clone()));
            if let Some(right) = shorthand.value.take() {
                let (span, left) = (shorthand.span, value);
                value = Box::new(AssignPat { span, left, right }.into());
            }
            let key = shorthand.key.id.clone().into();
            *prop = ObjectPatProp::KeyValue(KeyValuePatProp { key, value });
        }
        prop.visit_mut_children_with(self);
    }

    fn visit_mut_jsx_element_name(&mut self, name: &mut JSXElementName) {
        // `<div>` names no variable.
        if !matches!(name, JSXElementName::Ident(_))
            || !self.from.starts_with(|it: char| it.is_ascii_lowercase())
        {
            name.visit_mut_children_with(self);
        }
    }

    fn visit_mut_function(&mut self, function: &mut Function) {
        if self.enters_functions() {
            function.visit_mut_children_with(self);
        }
    }

    fn visit_mut_constructor(&mut self, constructor: &mut Constructor) {
        if self.enters_functions() {
            constructor.visit_mut_children_with(self);
        }
    }

    skip_types!(VisitMut);
}

//! Gives every variable of one name in a piece of code another name.
//!
//! Shadowing variables are renamed along with the outer one, which keeps the meaning and needs no
//! scopes.

use swc_core::atoms::Atom;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use crate::ast::builders::expand_shorthand_pattern;
use crate::ast::queries::{is_html_tag, name_span, skip_types};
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
            expand_shorthand_pattern(prop);
        }
        prop.visit_mut_children_with(self);
    }

    fn visit_mut_jsx_element_name(&mut self, name: &mut JSXElementName) {
        if !is_html_tag(name) {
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

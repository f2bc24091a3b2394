//! JSX, which hands its attributes and children to a component and to the framework.

use swc_core::common::Span;
use swc_core::ecma::ast::*;

use super::Walker;
use crate::known::Kind;
use crate::semantic::index::{Form, Site};
use crate::semantic::points_to::{Key, Value};

impl Walker<'_> {
    pub(super) fn jsx_element(&mut self, element: &JSXElement) -> Value {
        let component = match &element.opening.name {
            JSXElementName::Ident(name) => self
                .facts
                .binding_at(name.span)
                .and_then(|_| self.variable(name)),
            JSXElementName::JSXMemberExpr(member) => self.jsx_member(member),
            JSXElementName::JSXNamespacedName(_) => None,
        };
        let props = self.out.allocate(Site::Record);
        for attribute in &element.opening.attrs {
            match attribute {
                JSXAttrOrSpread::JSXAttr(it) => self.jsx_attribute(it, props),
                JSXAttrOrSpread::SpreadElement(it) => {
                    let source = self.value(&it.expr);
                    self.out.store(props, Key::COPIED, source);
                }
            }
        }
        self.render(component, props, &element.children, element.opening.span)
    }

    pub(super) fn jsx_fragment(&mut self, fragment: &JSXFragment) -> Value {
        let props = self.out.allocate(Site::Record);
        self.render(None, props, &fragment.children, fragment.span)
    }

    fn jsx_member(&mut self, member: &JSXMemberExpr) -> Value {
        let object = match &member.obj {
            JSXObject::Ident(name) if name.sym == "this" => self.frame.this,
            JSXObject::Ident(name) => self.variable(name),
            JSXObject::JSXMemberExpr(inner) => self.jsx_member(inner),
        };
        let property = self.named(&member.prop.sym);
        self.out.get(object, property, member.span)
    }

    fn jsx_attribute(&mut self, attribute: &JSXAttr, props: Value) {
        let value = match &attribute.value {
            Some(JSXAttrValue::JSXExprContainer(it)) => self.jsx_expression(it),
            Some(JSXAttrValue::JSXElement(it)) => self.jsx_element(it),
            Some(JSXAttrValue::JSXFragment(it)) => self.jsx_fragment(it),
            Some(JSXAttrValue::Str(_)) | None => None,
        };
        let property = match &attribute.name {
            JSXAttrName::Ident(name) => self.named(&name.sym),
            JSXAttrName::JSXNamespacedName(it) => self.named(&it.name.sym),
        };
        self.out.put(props, property, value, attribute.span);
    }

    fn jsx_expression(&mut self, container: &JSXExprContainer) -> Value {
        match &container.expr {
            JSXExpr::Expr(expr) => self.value(expr),
            JSXExpr::JSXEmptyExpr(_) => None,
        }
    }

    fn render(
        &mut self,
        component: Value,
        props: Value,
        children: &[JSXElementChild],
        span: Span,
    ) -> Value {
        let mut all = None;
        for child in children {
            let value = match child {
                JSXElementChild::JSXExprContainer(it) => self.jsx_expression(it),
                JSXElementChild::JSXSpreadChild(it) => self.value(&it.expr),
                JSXElementChild::JSXElement(it) => self.jsx_element(it),
                JSXElementChild::JSXFragment(it) => self.jsx_fragment(it),
                JSXElementChild::JSXText(_) => None,
            };
            all = self.out.either(all, value);
        }
        let (list, key) = (
            all.and_then(|_| self.out.container(Kind::Array, all)),
            self.out.names.key_of("children"),
        );
        self.out.store(props, key, all);
        self.out.store(props, key, list);
        // The framework calls or constructs the component, and gives an instance its props.
        self.out.index.runs_on_load |= self.open_functions.is_empty();
        component.inspect(|_| _ = self.out.call_with(component, Form::Render, &[props], span));
        let (instances, key) = (
            self.out.load(component, Key::INSTANCE),
            self.out.names.key_of("props"),
        );
        self.out.store(instances, key, props);
        self.out.call_with(None, Form::Render, &[props], span)
    }
}

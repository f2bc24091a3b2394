//! JSX, which hands its attributes and children to a component and to the framework.

use swc_core::common::Span;
use swc_core::ecma::ast::*;

use super::Walker;
use crate::semantic::flow::keys::Key;
use crate::semantic::flow::model::Shape;
use crate::semantic::flow::solver::Value;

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
        let props = self.model.new_value(Shape::Plain);
        for attribute in &element.opening.attrs {
            match attribute {
                JSXAttrOrSpread::JSXAttr(it) => self.jsx_attribute(it, props),
                JSXAttrOrSpread::SpreadElement(it) => {
                    let source = self.value(&it.expr);
                    self.model.store(props, Key::COPIED, source);
                }
            }
        }
        self.render(component, props, &element.children, element.opening.span)
    }

    pub(super) fn jsx_fragment(&mut self, fragment: &JSXFragment) -> Value {
        let props = self.model.new_value(Shape::Plain);
        self.render(None, props, &fragment.children, fragment.span)
    }

    fn jsx_member(&mut self, member: &JSXMemberExpr) -> Value {
        let object = match &member.obj {
            JSXObject::Ident(name) if name.sym == "this" => self.frame.this,
            JSXObject::Ident(name) => self.variable(name),
            JSXObject::JSXMemberExpr(inner) => self.jsx_member(inner),
        };
        let property = self.named(&member.prop.sym);
        self.model.get(object, property, member.span)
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
        self.model.put(props, property, value, attribute.span);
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
            all = self.model.either(all, value);
        }
        let (list, key) = (
            all.and_then(|_| self.model.list_of(all)),
            self.model.names.key_of("children"),
        );
        self.model.store(props, key, all);
        self.model.store(props, key, list);
        // The framework calls or constructs the component, and gives an instance its props.
        self.model.call_values(component, None, &[props], span);
        let (instances, key) = (
            self.model.load(component, Key::INSTANCE),
            self.model.names.key_of("props"),
        );
        self.model.store(instances, key, props);
        let mut framework = self.model.prepare_call(None, span);
        framework.listed = self.model.list([props]);
        self.model.call(framework)
    }
}

//! JSX that is kept for another tool to compile.

use swc_core::common::{BytePos, Spanned};
use swc_core::ecma::ast::*;

use super::Printer;
use super::precedence::{ASSIGNMENT, COMMA};

impl Printer<'_> {
    pub(super) fn jsx_element(&mut self, element: &JSXElement) {
        let opening = &element.opening;
        self.out.write("<");
        self.foreign(&opening.name);
        if opening.self_closing && opening.attrs.is_empty() {
            self.out.space();
        }
        for attribute in &opening.attrs {
            self.out.space();
            match attribute {
                JSXAttrOrSpread::JSXAttr(attribute) => {
                    self.node(attribute.span, |p| p.jsx_attribute(attribute));
                }
                JSXAttrOrSpread::SpreadElement(spread) => self.jsx_spread(&spread.expr),
            }
        }
        if opening.self_closing {
            return self.out.write("/>");
        }
        self.out.write(">");
        self.jsx_children(&element.children);
        self.out.write("</");
        self.foreign(&opening.name);
        self.out.write(">");
    }

    pub(super) fn jsx_fragment(&mut self, fragment: &JSXFragment) {
        self.out.write("<>");
        self.jsx_children(&fragment.children);
        self.out.write("</>");
    }

    fn jsx_attribute(&mut self, attribute: &JSXAttr) {
        self.foreign(&attribute.name);
        let Some(value) = &attribute.value else {
            return;
        };
        self.out.write("=");
        match value {
            JSXAttrValue::Str(text) => self.string(text),
            JSXAttrValue::JSXExprContainer(container) => self.jsx_container(container),
            JSXAttrValue::JSXElement(element) => self.jsx_element(element),
            JSXAttrValue::JSXFragment(fragment) => self.jsx_fragment(fragment),
        }
    }

    fn jsx_children(&mut self, children: &[JSXElementChild]) {
        for child in children {
            match child {
                JSXElementChild::JSXText(text) => self.out.write(&text.raw),
                JSXElementChild::JSXExprContainer(container) => self.jsx_container(container),
                JSXElementChild::JSXSpreadChild(spread) => self.jsx_spread(&spread.expr),
                JSXElementChild::JSXElement(element) => self.jsx_element(element),
                JSXElementChild::JSXFragment(fragment) => self.jsx_fragment(fragment),
            }
        }
    }

    fn jsx_container(&mut self, container: &JSXExprContainer) {
        let span = self.source.in_source(container.span());
        let inside = span.lo + BytePos(1);
        if matches!(container.expr, JSXExpr::JSXEmptyExpr(_))
            && self.source.gap_after(inside).is_none()
        {
            return;
        }
        let multi_line = self.source.breaks_line(span.lo, span.hi);
        if multi_line {
            self.out.indent();
        }
        self.out.write("{");
        self.each_trailing(self.source.gap_after(inside), |p, comment| {
            p.comment(comment);
            if comment.is_line() {
                p.out.line();
            }
        });
        if let JSXExpr::Expr(expr) = &container.expr {
            self.bracketed(|p| p.expr(expr, COMMA));
        }
        self.last_token(span, "}");
        if multi_line {
            self.out.dedent();
        }
    }

    fn jsx_spread(&mut self, expr: &Expr) {
        self.out.write("{...");
        self.bracketed(|p| p.expr(expr, ASSIGNMENT));
        self.out.write("}");
    }
}

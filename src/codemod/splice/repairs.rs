//! What `repair` adds to a list: a call's receiver, and declarators for bound methods.

use swc_core::common::{BytePos, Spanned};
use swc_core::ecma::ast::{CallExpr, VarDecl};

use super::printer::Printer;

impl Printer<'_> {
    /// The `this` of `f.call(this, a)`.
    pub fn write_receiver(&mut self, call: &CallExpr) {
        match call.args.get(1) {
            Some(next) => self.insert(next.span_lo(), "this, "),
            None => self.insert(call.span.hi - BytePos(1), "this"),
        }
    }

    /// Writes each new declarator after the old one before it.
    pub fn write_new_declarators(&mut self, declaration: &VarDecl) {
        let mut end = None;
        for declarator in &declaration.decls {
            if !declarator.span.is_dummy() {
                end = Some(declarator.span.hi);
            } else if let (Some(end), Some(value)) = (end, &declarator.init) {
                let (name, value) = (
                    self.new_pattern(&declarator.name),
                    self.new_expression(value),
                );
                self.insert(end, format!(", {name} = {value}"));
            }
        }
    }
}

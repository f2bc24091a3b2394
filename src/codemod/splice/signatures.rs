//! New default parameters, and the heads of functions that became methods.

use arrowsmith_transforms::EditKind;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{MethodProp, Pat};

use super::printer::Printer;

impl Printer<'_> {
    /// Prints a parameter, if it is new or has a new default.
    pub fn write_new_default(&mut self, pattern: &Pat) -> Option<()> {
        let (name, value) = match pattern {
            Pat::Assign(it) => (it.left.as_ident()?, Some(&*it.right)),
            other => (other.as_ident()?, None),
        };
        let default =
            |printer: &Self| value.map(|it| format!(" = {}", printer.moved_expression(it)));
        for kind in self.edits.of(name.id.span) {
            if let EditKind::BecameParameter { position, is_first } = kind {
                let comma = if is_first { "" } else { ", " };
                let default = default(self).unwrap_or_default();
                self.insert(position, format!("{comma}{}{default}", name.sym));
                return Some(());
            }
        }
        if value.is_none() || !self.edits.has(pattern.span(), EditKind::GainedDefault) {
            return None;
        }
        let end = name
            .type_ann
            .as_ref()
            .map_or(name.id.span.hi, |it| it.span.hi);
        if name.type_ann.is_some() {
            let mark = self.source.find_token(name.id.span.lo, &['?', ':']);
            if self.starts_with(mark, &['?']) {
                self.delete(mark, mark + BytePos(1));
            }
        }
        let is_bare = (self.source.text_from(self.source.skip_trivia(end))).starts_with("=>");
        if is_bare {
            self.insert(name.id.span.lo, "(");
        }
        self.insert(end, default(self)? + if is_bare { ")" } else { "" });
        Some(())
    }

    /// `key: async function* (` to `async *key(`.
    pub fn write_method_head(&mut self, method: &MethodProp) {
        let (key, function) = (method.key.span(), &method.function);
        if !self.edits.has(key, EditKind::BecameMethod) {
            return;
        }
        let prefix = match (function.is_async, function.is_generator) {
            (true, true) => "async *",
            (true, false) => "async ",
            (false, true) => "*",
            (false, false) => "",
        };
        let space = if self.lines.spaces_names() { " " } else { "" };
        let open = self.source.find_token(function.span.lo, &['(', '<']);
        self.insert(key.lo, prefix);
        self.replace(Span::new(key.hi, open), space);

        // Parameters that were lined up with the first one stay so.
        let end = function.body.as_ref().map_or(open, |it| it.span.lo);
        let parameters = Span::new(open, end);
        if let Some(margin) = self.least_indentation(parameters)
            && margin.len() as isize == self.column(open) + 1
        {
            let column = self.column(key.hi) + (prefix.len() + space.len()) as isize;
            self.shift_by(parameters, margin, column - self.column(open));
        } else {
            let lines = self.lines;
            self.shift(
                function.span,
                lines.indentation(function.span.lo),
                lines.indentation(key.lo),
            );
        }
    }
}

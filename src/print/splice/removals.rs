//! Takes code out and leaves its comments in.

use arrowsmith_transforms::{Edit, EditKind};
use swc_core::common::{BytePos, Span};

use super::printer::Printer;

impl Printer<'_> {
    /// Carries out the removals among `edits`.
    pub fn remove_logged(&mut self, edits: &[Edit]) {
        let mut statements: Vec<Span> = Vec::new();
        for &Edit { span, kind, .. } in edits {
            match kind {
                EditKind::Dropped if self.ends_declaration(span) => {
                    self.drop_last_declarators(span)
                }
                EditKind::Dropped => self.drop_tokens(span),
                EditKind::Moved => self.replace(span, ""),
                EditKind::RemovedStatement => match statements.last_mut() {
                    // Neighbours on one line go as one, so that the line can go too.
                    Some(last) if self.lines.blanks_after(last.hi).hi == span.lo => {
                        last.hi = span.hi
                    }
                    _ => statements.push(span),
                },
                _ => {}
            }
        }
        for statement in statements {
            self.remove_statement(statement);
        }
    }

    /// Deletes `span` but for its comments, with the space before them and the line break after.
    pub fn drop_tokens(&mut self, span: Span) {
        let mut from = span.lo;
        for comment in self.source.comments(span) {
            let is_spaced = self
                .lines
                .text_before(from)
                .ends_with([' ', '\t', '\n', '(']);
            let tokens = self.source.slice(Span::new(from, comment.lo));
            let length = if is_spaced {
                tokens.len()
            } else {
                tokens.trim_end().len()
            };
            self.delete(from, from + BytePos(length as u32));
            let after = self.lines.blanks_after(comment.hi).hi;
            let next_line = self
                .lines
                .ending_at(after)
                .map(|it| self.lines.blanks_after(it.hi).hi);
            from = next_line.unwrap_or(after).min(span.hi);
        }
        self.delete(from, span.hi);
    }

    fn ends_declaration(&self, span: Span) -> bool {
        self.starts_with(span.lo, &[',']) && self.starts_with(span.hi, &[';'])
    }

    /// The `;` takes the place of the comma, so that a comment does not leave it on a line alone.
    fn drop_last_declarators(&mut self, span: Span) {
        let one = BytePos(1);
        let Some(comment) = self.source.comments(span).pop() else {
            return self.drop_tokens(span);
        };
        self.replace(span.with_hi(span.lo + one), ";");
        self.drop_tokens(Span::new(span.lo + one, comment.hi));
        let end = self.lines.blanks_after(span.hi + one).hi;
        match self.lines.ending_at(end) {
            Some(_) => self.delete(comment.hi, end),
            None => self.drop_tokens(Span::new(comment.lo, end)),
        }
    }

    fn remove_statement(&mut self, span: Span) {
        if !self.source.comments(span).is_empty() {
            return self.drop_tokens(span);
        }
        let before = self.lines.blanks_before(span.lo).lo;
        let after = self.lines.blanks_after(span.hi).hi;
        match self.lines.ending_at(after) {
            Some(ending) if self.lines.is_first_on_line(span.lo) => self.delete(before, ending.hi),
            Some(_) => self.delete(before, after),
            None => self.delete(span.lo, after),
        }
    }
}

//! Takes code out and leaves its comments in.

use arrowsmith_transforms::EditKind;
use swc_core::common::{BytePos, DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::VarDecl;

use super::edits::Edit;
use super::printer::Printer;
use crate::codemod::layout::gaps::opens_block;

impl Printer<'_> {
    /// Carries out the removals among `edits`.
    pub fn remove_logged(&mut self, edits: &[Edit]) {
        let mut statements: Vec<Span> = Vec::new();
        // The last statement that went, in which nothing is left to remove.
        let mut gone = DUMMY_SP;
        for &Edit { span, kind } in edits {
            match kind {
                _ if gone.contains(span) => continue,
                EditKind::RemovedStatement => gone = span,
                EditKind::MovedUp { .. } => gone = self.moved_text(span).unwrap_or(span),
                _ => {
                    self.remove_part(span, kind);
                    continue;
                }
            }
            let comment =
                (kind == EditKind::RemovedStatement).then(|| self.source.comments(span).pop());
            match (comment.flatten(), statements.last_mut()) {
                (Some(comment), _) => self.drop_to_end(span, comment),
                // Neighbours on one line go as one, so that the line can go too.
                (None, Some(last)) if self.lines.blanks_after(last.hi).hi == gone.lo => {
                    last.hi = gone.hi
                }
                (None, _) => statements.push(gone),
            }
        }
        let lines: Vec<Span> = (statements.into_iter())
            .filter_map(|it| self.remove_statement(it))
            .collect();
        self.close_up(&lines);
    }

    fn remove_part(&mut self, span: Span, kind: EditKind) {
        match kind {
            EditKind::Dropped if self.ends_declaration(span) => self.drop_last_declarators(span),
            EditKind::Dropped => self.drop_tokens(span),
            EditKind::Moved => self.replace(span, ""),
            _ => {}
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

    /// When the first declarator goes from a list, a comment above the next would follow the keyword.
    /// This puts the keyword below the comment instead, and returns whether it did.
    pub fn write_keyword_below_comments(&mut self, declaration: &VarDecl) -> bool {
        let (lines, keyword) = (self.lines, declaration.span.lo);
        let head = declaration.decls.first().map_or(keyword, Spanned::span_lo);
        let Some(start) = self.edits.dropped_before(head) else {
            return false;
        };
        let comment = self.source.comments(Span::new(start, head)).pop();
        let moves = comment.is_some_and(|it| !lines.same(it.hi, head))
            && lines.is_first_on_line(keyword)
            && self
                .source
                .slice(Span::new(keyword, start))
                .trim_end()
                .chars()
                .all(char::is_alphabetic);
        if moves {
            self.delete(keyword, start);
            self.shift(
                Span::new(start, head),
                lines.indentation(head),
                lines.indentation(keyword),
            );
            self.insert(head, format!("{} ", declaration.kind.as_str()));
        }
        moves
    }

    fn ends_declaration(&self, span: Span) -> bool {
        self.starts_with(span.lo, &[',']) && self.starts_with(span.hi, &[';'])
    }

    /// The `;` takes the place of the comma, so that a comment does not leave it on a line alone.
    fn drop_last_declarators(&mut self, span: Span) {
        let Some(comment) = self.source.comments(span).pop() else {
            return self.drop_tokens(span);
        };
        let one = BytePos(1);
        self.replace(span.with_hi(span.lo + one), ";");
        self.drop_to_end(Span::new(span.lo + one, span.hi + one), comment);
    }

    /// Drops the end of a statement. If no more follows its last comment, no empty line is left.
    fn drop_to_end(&mut self, span: Span, last_comment: Span) {
        self.drop_tokens(span.with_hi(last_comment.hi));
        let end = self.lines.blanks_after(span.hi).hi;
        match self.lines.ending_at(end) {
            Some(_) => self.delete(last_comment.hi, end),
            None => self.drop_tokens(Span::new(last_comment.lo, end)),
        }
    }

    /// Returns the lines that went, if blank lines around them may now be too many.
    fn remove_statement(&mut self, span: Span) -> Option<Span> {
        let before = self.lines.blanks_before(span.lo).lo;
        let after = self.lines.blanks_after(span.hi).hi;
        let Some(ending) = self.lines.ending_at(after) else {
            self.delete(span.lo, after);
            return None;
        };
        let is_whole_line = self.lines.is_first_on_line(span.lo);
        self.delete(before, if is_whole_line { ending.hi } else { after });
        (is_whole_line || opens_block(self.lines, before)).then_some(Span::new(before, ending.hi))
    }
}

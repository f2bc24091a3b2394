//! Re-indents code that stays where it is, but at another depth.
//!
//! A shift is only noted during the walk. It is carried out once all other patches are known, on
//! the lines that are still there, so shifts may nest and may hold any other change.

use std::collections::BTreeMap;

use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{Expr, VarDecl};

use super::patch::{Patch, merge};
use super::printer::{Printer, Shift};
use crate::codemod::layout::moving::shifted;

impl Printer<'_> {
    /// Takes the lines that start in `span` from the depth `from` to `to`, both as in the source.
    /// Call it before printing what is inside.
    pub fn shift(&mut self, span: Span, from: &str, to: &str) {
        if from == to || self.lines.same(span.lo, span.hi) {
            return;
        }
        let (from, to) = (from.to_owned(), to.to_owned());
        let shift = Shift { span, from, to };
        while (self.shifts.open)
            .pop_if(|it| !it.span.contains(span))
            .is_some()
        {}
        self.shifts.open.push(shift.clone());
        self.shifts.all.push(shift);
    }

    /// The indentation that the line of `position` has once it is shifted.
    pub fn shifted_indentation(&self, position: BytePos) -> String {
        let holds_line = |it: &&Shift| {
            it.span.lo < position
                && position <= it.span.hi
                && !self.lines.same(it.span.lo, position)
        };
        let shifts = self.shifts.open.iter().rev().filter(holds_line);
        let indentation = self.lines.indentation(position).to_owned();
        shifts.fold(indentation, |text, it| shifted(&text, &it.from, &it.to))
    }

    /// Shifts code that comes up to an earlier line, because all between is dropped.
    pub fn follow_dropped_code(&mut self, code: Span) {
        if let Some(start) = self.earlier_line_of(code) {
            let lines = self.lines;
            self.shift(code, lines.indentation(code.lo), lines.indentation(start));
        }
    }

    /// A list of declarators is indented more than the one that is left of it.
    pub fn follow_dropped_declarators(&mut self, declaration: &VarDecl, has_new_keyword: bool) {
        let [only] = &declaration.decls[..] else {
            return;
        };
        let (lines, span) = (self.lines, only.span);
        let has_come_up = has_new_keyword || self.earlier_line_of(span).is_some();
        let was_first =
            || lines.same(declaration.span.lo, span.lo) && self.edits.drops_from(span.hi);
        let last = span.hi - BytePos(1);
        let is_literal =
            |it: &Expr| it.is_object() || it.is_array() || it.is_fn_expr() || it.is_arrow();
        let from = match only.init.as_deref() {
            _ if !has_come_up && !was_first() => return,
            Some(value)
                if is_literal(value)
                    && self.starts_with(last, &['}', ']'])
                    && lines.is_first_on_line(last) =>
            {
                last
            }
            _ if has_come_up => span.lo,
            _ => return,
        };
        self.shift(
            span,
            lines.indentation(from),
            lines.indentation(declaration.span_lo()),
        );
    }

    /// Where the dropped code right before `code` starts, if that is on an earlier line.
    fn earlier_line_of(&self, code: Span) -> Option<BytePos> {
        let start = self.edits.dropped_before(code.lo)?;
        let is_joined = self.source.comments(Span::new(start, code.lo)).is_empty();
        (is_joined && !self.lines.same(start, code.lo)).then_some(start)
    }

    /// The finished patches for the text of `range`, counted from its start.
    pub fn into_patches(mut self, range: Span) -> Vec<Patch> {
        self.align_equals_signs();
        let text = self.source.slice(range);
        let indentations = self.new_indentations(range);
        let patches = merge(self.patches, text, range.lo);
        if indentations.is_empty() {
            return patches;
        }
        let offset = |position: BytePos| (position.0 - range.lo.0) as usize;
        let mut pieces: Vec<(Span, String)> = (indentations.into_iter())
            .filter(|(old, _)| starts_line_still(offset(old.lo), offset(old.hi), &patches, text))
            .collect();
        let position = |offset: usize| range.lo + BytePos(offset as u32);
        pieces.extend(patches.into_iter().map(|Patch { range, text }| {
            (Span::new(position(range.start), position(range.end)), text)
        }));
        merge(pieces, text, range.lo)
    }

    fn new_indentations(&mut self, range: Span) -> BTreeMap<Span, String> {
        // A shift speaks of the depths in the source, so those inside it come first.
        self.shifts.all.reverse();
        self.shifts.all.sort_by_key(|it| it.span.hi - it.span.lo);
        let mut indentations = BTreeMap::new();
        for Shift { span, from, to } in &self.shifts.all {
            let span = Span::new(span.lo.max(range.lo), span.hi.min(range.hi));
            for old in self.mover.indentations(span) {
                let text =
                    (indentations.entry(old)).or_insert_with(|| self.source.slice(old).to_owned());
                *text = shifted(text, from, to);
            }
        }
        indentations
    }
}

/// Whether the indentation from `start` to `end` is left by `patches`, at the start of a line.
fn starts_line_still(start: usize, end: usize, patches: &[Patch], text: &str) -> bool {
    let Some(patch) = patches.get(patches.partition_point(|it| it.range.end < start)) else {
        return true;
    };
    let is_break = |before: &str| before.ends_with(['\n', '\r']);
    match &patch.range {
        range if range.end == start && range.start < start && patch.text.is_empty() => {
            is_break(&text[..range.start])
        }
        range if range.end == start && range.start < start => is_break(&patch.text),
        range => range.start >= end || range.end == start,
    }
}

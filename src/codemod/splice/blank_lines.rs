//! Keeps removed lines from leaving a blank line at the edge of a block, or two in a row.

use swc_core::common::{BytePos, Span};

use super::printer::Printer;
use crate::codemod::layout::gaps::gap_to_keep;

impl Printer<'_> {
    /// `removed` is in order. Each starts at the start of a line, or at the end of the line that
    /// opens a block, and ends at the start of a line.
    pub fn close_up(&mut self, removed: &[Span]) {
        let lines = self.lines;
        for group in removed.chunk_by(|a, b| lines.space_after(a.hi).hi >= b.lo) {
            let (first, last) = (group[0], group[group.len() - 1]);
            // The runs of blank lines above, between and below the removed ones.
            let mut runs = vec![self.blank_lines_before(first.lo)];
            runs.extend(group.windows(2).map(|it| Span::new(it[0].hi, it[1].lo)));
            runs.push(self.blank_lines_after(last.hi));
            runs.remove(gap_to_keep(lines, &runs));
            for run in runs {
                self.delete(run.lo, run.hi);
            }
        }
    }

    fn blank_lines_before(&self, line_start: BytePos) -> Span {
        let code_end = self.lines.space_before(line_start).lo;
        let ending = self.lines.ending_at(self.lines.blanks_after(code_end).hi);
        match ending.filter(|_| code_end > self.source.start) {
            Some(ending) => Span::new(ending.hi.min(line_start), line_start),
            None => Span::new(code_end, line_start),
        }
    }

    fn blank_lines_after(&self, line_start: BytePos) -> Span {
        let code = self.lines.space_after(line_start).hi;
        Span::new(
            line_start,
            self.lines.blanks_before(code).lo.max(line_start),
        )
    }
}

//! Keeps parameters and arguments lined up with the first one, when the code before that changes.
//!
//! ```js
//! on(function (first,            on((first,
//!              second) {    →        second) => {
//! ```

use swc_core::common::{BytePos, Span};

use super::printer::Printer;

impl Printer<'_> {
    /// Call it when the code from `start` to the first of `items` has been printed, and no more.
    pub fn keep_lined_up(&mut self, start: BytePos, items: impl Iterator<Item = Span>) {
        let lines = self.lines;
        let mut items = items.filter(|it| !it.is_dummy()).peekable();
        let Some(first) = items.next().filter(|_| items.peek().is_some()) else {
            return;
        };
        let (mut previous, mut growth) = (first, None);
        for item in items {
            let span = Span::new(previous.hi, item.hi);
            previous = item;
            if lines.is_first_on_line(item.lo)
                && !lines.is_first_on_line(first.lo)
                && self.column(item.lo) == self.column(first.lo)
            {
                let columns = *growth.get_or_insert_with(|| self.growth(start, first.lo));
                self.shift_by(span, lines.indentation(item.lo), columns);
            }
        }
    }

    /// How much wider the latest patches have made the line of `end`, between `start` and `end`.
    fn growth(&self, start: BytePos, end: BytePos) -> isize {
        let part = Span::new(start.max(self.lines.start_of(end)), end);
        let latest = self
            .patches
            .iter()
            .rev()
            .take_while(|(span, _)| part.contains(*span));
        latest
            .map(|(span, text)| text.len() as isize - (span.hi - span.lo).0 as isize)
            .sum()
    }
}

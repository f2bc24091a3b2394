//! Lists with commas: arguments, parameters, variables, specifiers, elements and properties.

use swc_core::common::{BytePos, DUMMY_SP, Span};

use super::Printer;
use super::source::{Gap, span_if};

/// How a list is laid out. The default is one line with nothing around it.
#[derive(Clone, Copy, Default)]
pub(super) struct List {
    /// The node that holds the list.
    pub parent: Span,
    /// Whether the items are indented, and the source's line breaks between them are kept.
    pub keeps_lines: bool,
    /// Whether the items start and end on lines of their own.
    pub multi_line: bool,
    /// Whether no two items share a line.
    pub one_per_line: bool,
    /// Whether a space goes inside the brackets.
    pub padded: bool,
    pub trailing_comma: bool,
    /// The comments between the trailing comma and the closing bracket.
    pub last_gap: Option<Gap>,
    /// Whether the items come from apart, so that no comments lie between them.
    pub gathered: bool,
}

/// Where an item of a list stood.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub span: Span,
    /// Whether a lowering built it anew. It then shares no line in a multi-line list.
    pub rebuilt: bool,
    /// Whether it is another kind of node now. A trailing comma after it then has no comments.
    pub converted: bool,
}

impl From<Span> for Item {
    fn from(span: Span) -> Self {
        Self {
            span,
            rebuilt: false,
            converted: false,
        }
    }
}

impl List {
    pub fn on_one_line(parent: Span) -> Self {
        Self {
            parent,
            ..Self::default()
        }
    }
}

impl Printer<'_> {
    /// Prints the items of a list, without its brackets.
    pub(super) fn list<T>(
        &mut self,
        list: List,
        items: &[T],
        locate: impl Fn(&Self, &T) -> Item,
        print: impl Fn(&mut Self, &T),
    ) {
        let mut previous: Option<Item> = None;
        let start = self.out.len();
        let mut last_start = start;
        if list.keeps_lines {
            self.out.indent();
        }
        for item in items {
            let located = locate(self, item);
            let new_line = match previous {
                None => self.open_list(list),
                Some(previous) => self.separate(list, previous, located),
            };
            if !new_line {
                self.comments_just_before(located.span.lo);
            }
            last_start = self.out.len();
            print(self, item);
            previous = Some(located);
        }
        let last = previous.map_or(DUMMY_SP, |item| item.span);
        let ends_line = list.multi_line || self.keeps_bracket_apart(list, last, start, last_start);
        if list.trailing_comma {
            let is_converted = previous.is_some_and(|item| item.converted);
            self.token_after(span_if(!is_converted, last).hi, ",");
            self.leading_comments(list.last_gap);
        } else {
            self.comments_after_item(list, last.hi);
        }
        if list.keeps_lines {
            self.out.dedent();
        }
        if ends_line {
            self.out.line();
        } else if list.padded {
            self.out.space();
        }
    }

    /// Prints the comments in a pair of brackets that holds nothing else.
    pub(super) fn empty_list(&mut self, inside: Option<Gap>) {
        self.trailing_comments(inside);
        self.leading_comments(inside);
    }

    /// Whether the closing bracket was on a line of its own, and stays there. tsc pulls it up if an
    /// earlier item has changed and the last has not. The list and its last item were just printed.
    fn keeps_bracket_apart(&self, list: List, last: Span, start: usize, last_start: usize) -> bool {
        let has_changed = |lo: BytePos, start: usize| {
            let code =
                |text| str::bytes(text).filter(|byte| !byte.is_ascii_whitespace() && *byte != b';');
            !code(self.source.slice(lo, last.hi)).eq(code(self.out.since(start)))
        };
        list.keeps_lines
            && self.source.breaks_line(last.hi, list.parent.hi)
            && (has_changed(last.lo, last_start)
                || !has_changed(list.parent.lo + BytePos(1), start))
    }

    /// Returns whether it started a line.
    fn open_list(&mut self, list: List) -> bool {
        if list.multi_line || list.padded {
            self.line_or_space(list.multi_line);
        }
        list.multi_line
    }

    /// Returns whether it started a line.
    fn separate(&mut self, list: List, previous: Item, next: Item) -> bool {
        self.comments_after_item(list, previous.span.hi);
        self.out.write(",");
        let is_original = |item: Item| !item.rebuilt && self.source.is_in_source(item.span);
        let new_line = match list.keeps_lines
            && !list.one_per_line
            && is_original(previous)
            && is_original(next)
        {
            true => self.source.breaks_line(previous.span.hi, next.span.lo),
            false => list.multi_line,
        };
        if new_line && !list.gathered {
            self.trailing_comments(self.source.gap_before(next.span.lo));
        }
        self.line_or_space(new_line);
        new_line
    }

    fn comments_after_item(&mut self, list: List, end: BytePos) {
        if end != list.parent.hi && end != self.claimed.hi && !list.gathered {
            self.leading_comments(self.source.gap_after(end));
        }
    }
}

//! Lists with commas: arguments, parameters, variables, specifiers, elements and properties.

use swc_core::common::{BytePos, DUMMY_SP, Span};

use super::Printer;
use super::source::Gap;

/// How a list is laid out. The default is one line with nothing around it.
#[derive(Clone, Copy, Default)]
pub(super) struct List {
    /// The node that holds the list.
    pub parent: Span,
    /// Whether the items are indented, and the source's line breaks between them are kept.
    pub keeps_lines: bool,
    /// Whether the items start and end on lines of their own.
    pub multi_line: bool,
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
}

impl From<Span> for Item {
    fn from(span: Span) -> Self {
        Self {
            span,
            rebuilt: false,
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
        if list.keeps_lines {
            self.out.indent();
        }
        for item in items {
            let place = locate(self, item);
            let new_line = match previous {
                None => self.open_list(list),
                Some(previous) => self.separate(list, previous, place),
            };
            if !new_line {
                self.comments_just_before(place.span.lo);
            }
            print(self, item);
            previous = Some(place);
        }
        let last = previous.map_or(DUMMY_SP, |item| item.span);
        if list.trailing_comma {
            self.token_after(last.hi, ",");
            self.leading_comments(list.last_gap);
        } else {
            self.comments_after_item(list, last.hi);
        }
        if list.keeps_lines {
            self.out.dedent();
        }
        let bracket_was_apart =
            list.keeps_lines && self.source.breaks_line(last.hi, list.parent.hi);
        if list.multi_line || bracket_was_apart {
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
        let is_original = |item: Item| !item.rebuilt && self.source.is_placed(item.span);
        let new_line = match list.keeps_lines && is_original(previous) && is_original(next) {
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
        if end != list.parent.hi && !list.gathered {
            self.leading_comments(self.source.gap_after(end));
        }
    }
}

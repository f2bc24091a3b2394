//! The printer's state, and the ways to add a patch.

use arrowsmith_transforms::Source;
use swc_core::common::{BytePos, Span};

use super::edits::Edits;
use crate::codemod::layout::lines::Lines;
use crate::codemod::layout::moving::Mover;

pub(super) struct Printer<'a> {
    pub source: Source<'a>,
    pub edits: &'a Edits,
    pub lines: &'a Lines<'a>,
    pub mover: &'a Mover<'a>,
    pub shifts: Shifts,
    pub equals_signs: Vec<EqualsSign>,
    pub patches: Vec<(Span, String)>,
    /// A line of the source whose code now stands at another indentation.
    pub shifted: Option<(usize, String)>,
}

/// Lines that go from one indentation to another.
#[derive(Clone)]
pub(super) struct Shift {
    pub span: Span,
    pub from: String,
    pub to: String,
}

#[derive(Default)]
pub(super) struct Shifts {
    pub all: Vec<Shift>,
    /// The latest one and those around it, outermost first.
    pub open: Vec<Shift>,
}

impl Shifts {
    /// Those that a printer of the code at `span` must carry out as well.
    pub fn around(&self, span: Span) -> Self {
        let open = self.open.iter().filter(|it| it.span.contains(span));
        let open: Vec<Shift> = open.cloned().collect();
        let all = open.clone();
        Self { all, open }
    }
}

/// The `=` of a declarator that starts a line, and how far to the right it has moved.
#[derive(Clone, Copy)]
pub(super) struct EqualsSign {
    pub position: BytePos,
    pub moved: isize,
}

impl<'a> Printer<'a> {
    pub fn new(edits: &'a Edits, mover: &'a Mover<'a>) -> Self {
        Self {
            source: mover.lines.source,
            edits,
            lines: mover.lines,
            mover,
            shifts: Shifts::default(),
            equals_signs: Vec::new(),
            patches: Vec::new(),
            shifted: None,
        }
    }

    /// A printer of its own for the code at `span`, whose text goes somewhere else.
    pub fn printer_of(&self, span: Span) -> Self {
        Self {
            shifts: self.shifts.around(span),
            ..Self::new(self.edits, self.mover)
        }
    }

    pub fn replace(&mut self, span: Span, text: impl Into<String>) {
        self.patches.push((span, text.into()));
    }

    pub fn insert(&mut self, position: BytePos, text: impl Into<String>) {
        self.replace(Span::new(position, position), text);
    }

    pub fn delete(&mut self, lo: BytePos, hi: BytePos) {
        if lo < hi {
            self.replace(Span::new(lo, hi), String::new());
        }
    }

    /// Inserts `text`, after a space unless there is one.
    pub fn insert_spaced(&mut self, position: BytePos, text: &str) {
        let is_spaced = self
            .lines
            .text_before(position)
            .ends_with(char::is_whitespace);
        self.insert(
            position,
            if is_spaced {
                text.to_owned()
            } else {
                format!(" {text}")
            },
        );
    }

    pub fn starts_with(&self, position: BytePos, characters: &[char]) -> bool {
        self.source.text_from(position).starts_with(characters)
    }

    /// The indentation that the code at `position` has in the result.
    pub fn indentation(&self, position: BytePos) -> String {
        match &self.shifted {
            Some((line, indentation)) if *line == self.lines.number(position) => {
                indentation.clone()
            }
            _ => self.lines.indentation(position).to_owned(),
        }
    }
}

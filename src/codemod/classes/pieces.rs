//! Pastes the new text together from pieces.
//!
//! A copied piece may hold replacements of its own, such as a `super` call or another class, and each
//! copy around a line shifts its indentation in turn.

use std::cmp::Reverse;

use swc_core::common::{BytePos, Span};

use super::collage::Collage;
use crate::codemod::layout::moving::{Mover, shifted};

pub(super) enum Piece {
    Text(String),
    /// A line break, and this indentation.
    Line(String),
    /// A line break on its own.
    Break,
    Copy(Span),
    /// A copy whose lines go from one depth to another.
    Shifted(Span, String, String),
}

pub(super) struct Replacement {
    pub span: Span,
    pub pieces: Vec<Piece>,
    /// It moves whole statements, which it or another may then copy as they were.
    pub is_statement: bool,
}

impl Replacement {
    pub fn of_text(span: Span, pieces: Vec<Piece>) -> Self {
        Self {
            span,
            pieces,
            is_statement: false,
        }
    }

    pub fn of_statements(span: Span, pieces: Vec<Piece>) -> Self {
        Self {
            span,
            pieces,
            is_statement: true,
        }
    }
}

pub(super) fn text(text: impl Into<String>) -> Piece {
    Piece::Text(text.into())
}

/// The source with `replacements` made. Any two are apart, or one lies inside the other.
pub(super) fn paste(mover: &Mover<'_>, mut replacements: Vec<Replacement>) -> Collage {
    // Of those that start at one place, an insertion comes first, and then the outermost.
    replacements.sort_by_key(|it| {
        (
            it.span.lo,
            it.span.lo != it.span.hi,
            Reverse(it.span.hi),
            !it.is_statement,
        )
    });
    let source = mover.lines.source;
    let mut paster = Paster {
        mover,
        replacements: &replacements,
        shifts: Vec::new(),
        collage: Collage::default(),
    };
    let end = source.start + BytePos(source.text.len() as u32);
    paster.copy(Span::new(source.start, end), None);
    paster.collage
}

struct Paster<'a, 's> {
    mover: &'a Mover<'s>,
    replacements: &'a [Replacement],
    /// From the outside in.
    shifts: Vec<(&'a str, &'a str)>,
    collage: Collage,
}

impl<'a> Paster<'a, '_> {
    /// Copies `span` with the replacements inside it. `within` is the one that it is a piece of.
    fn copy(&mut self, span: Span, within: Option<&Replacement>) {
        let mut done = span.lo;
        let mut next = self.replacements.partition_point(|it| it.span.lo < done);
        while let Some(replacement) = self
            .replacements
            .get(next)
            .filter(|it| it.span.lo < span.hi)
        {
            next += 1;
            let is_itself = within.is_some_and(|it| std::ptr::eq(it, replacement));
            let is_whole = is_itself
                || (within.is_some() && replacement.is_statement && replacement.span == span);
            if span.hi < replacement.span.hi || is_whole {
                continue;
            }
            self.copy_plain(Span::new(done, replacement.span.lo));
            replacement
                .pieces
                .iter()
                .for_each(|it| self.piece(it, replacement));
            done = replacement.span.hi;
            next = next.max(self.replacements.partition_point(|it| it.span.lo < done));
        }
        self.copy_plain(span.with_lo(done));
    }

    fn piece(&mut self, piece: &'a Piece, within: &Replacement) {
        let ending = || self.mover.lines.ending(within.span.lo);
        match piece {
            Piece::Text(text) => self.collage.push_new(text),
            Piece::Break => self.collage.push_new(ending()),
            Piece::Line(indentation) => {
                self.collage.push_new(ending());
                self.collage.push_new(&self.shift(indentation));
            }
            Piece::Copy(span) => self.copy(*span, Some(within)),
            Piece::Shifted(span, from, to) => {
                self.shifts.push((from, to));
                self.copy(*span, Some(within));
                self.shifts.pop();
            }
        }
    }

    fn copy_plain(&mut self, span: Span) {
        let (source, mut done) = (self.mover.lines.source, span.lo);
        if !self.shifts.is_empty() {
            for old in self.mover.indentations(span) {
                let new = self.shift(source.slice(old));
                if new != source.slice(old) {
                    self.copy_bytes(Span::new(done, old.lo));
                    self.collage.push_new(&new);
                    done = old.hi;
                }
            }
        }
        self.copy_bytes(span.with_lo(done));
    }

    fn copy_bytes(&mut self, span: Span) {
        let source = self.mover.lines.source;
        self.collage
            .push_copy(source.slice(span), (span.lo - source.start).0 as usize);
    }

    fn shift(&self, indentation: &str) -> String {
        let shifts = self.shifts.iter().rev();
        shifts.fold(indentation.to_owned(), |it, (from, to)| {
            shifted(&it, from, to)
        })
    }
}

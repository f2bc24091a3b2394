//! Prints a statement that now stands above an earlier one, with its comments.

use arrowsmith_transforms::EditKind;
use swc_core::common::{BytePos, Span};

use super::patch::apply;
use super::printer::Printer;

/// It protects the next statement even across a blank line, so nothing may come between.
const IGNORE_COMMENT: &str = "arrowsmith-ignore";

impl<'a> Printer<'a> {
    /// All the text that goes along with a statement, if that has moved up.
    pub fn moved_text(&self, statement: Span) -> Option<Span> {
        let (previous_end, _) = self.edits.move_of(statement)?;
        let semicolon = Span::new(statement.hi, statement.hi + BytePos(1));
        let has_semicolon = self.edits.has(semicolon, EditKind::Dropped);
        let code = if has_semicolon {
            statement.to(semicolon)
        } else {
            statement
        };
        let above = self.trivia_of(Span::new(previous_end, code.lo));
        Some(self.lines.with_comments(above.lo, code))
    }

    /// Prints `statement` by means of `write`: where it stands, or where it has moved to.
    /// `previous` is the statement that is now before it.
    pub fn write_in_place(
        &mut self,
        previous: Option<Span>,
        statement: Span,
        write: impl FnOnce(&mut Printer<'a>),
    ) {
        let (Some((_, gap)), Some(old)) =
            (self.edits.move_of(statement), self.moved_text(statement))
        else {
            return write(self);
        };
        let (lines, place) = (self.lines, self.place_in(gap));
        let mut printer = self.printer_of(old);
        printer.shift(old, lines.indentation(old.lo), lines.indentation(place));
        write(&mut printer);
        let mut inside = self.edits.starting_in(old).to_vec();
        inside.retain(|edit| edit.span != statement);
        printer.remove_logged(&inside);
        let text = apply(self.source.slice(old), &printer.into_patches(old));

        if lines.end_after_trivia(old.hi).is_none() {
            return self.insert(place, text + " ");
        }
        let ending = lines.ending(place);
        let stood_apart = lines.has_blank_line(lines.space_before(old.lo))
            || lines.has_blank_line(lines.space_after(old.hi))
            || lines.has_blank_line(lines.space_before(place));
        let blank = if stood_apart { ending } else { "" };
        let previous = previous.filter(|&it| self.edits.move_of(it).is_none());
        if previous.is_some_and(|it| !lines.has_blank_line(Span::new(it.hi, place)))
            && lines.is_first_on_line(place)
        {
            self.insert(lines.blanks_before(place).lo, blank);
        }
        let indentation = self.shifted_indentation(place);
        self.insert(place, format!("{text}{ending}{blank}{indentation}"));
    }

    /// Above the comments that belong to the statement after `gap`.
    fn place_in(&self, gap: Span) -> BytePos {
        let gap = self.trivia_of(gap);
        let attached = self.lines.with_comments(gap.lo, gap.shrink_to_hi()).lo;
        let mut comments = self.source.comments(gap).into_iter();
        let protection = comments.find(|&it| self.source.slice(it).contains(IGNORE_COMMENT));
        protection.map_or(attached, |it| it.lo.min(attached))
    }

    /// The part of the gap between two statements that follows all that was removed from it.
    fn trivia_of(&self, gap: Span) -> Span {
        let ends = self.edits.starting_in(gap).iter().map(|it| it.span.hi);
        gap.with_lo(ends.filter(|&end| end <= gap.hi).max().unwrap_or(gap.lo))
    }
}

//! Which lines of some code may be indented anew when it goes to another depth, and how.
//!
//! Only the indentation at the start of a line changes, and never that of a line that starts inside
//! a string or a template, where it is part of the value.

use std::cell::OnceCell;

use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::{Program, Str, TplElement};
use swc_core::ecma::visit::{Visit, VisitWith};

use super::lines::Lines;

pub(crate) struct Mover<'a> {
    pub lines: &'a Lines<'a>,
    program: &'a Program,
    /// The strings and pieces of templates that hold a line break, in order.
    literals: OnceCell<Vec<Span>>,
}

impl<'a> Mover<'a> {
    /// `program` must still hold the literals of all code that is to move, with their spans.
    pub fn new(program: &'a Program, lines: &'a Lines<'a>) -> Self {
        Self {
            lines,
            program,
            literals: OnceCell::new(),
        }
    }

    /// The indentation of each line that starts in `span`, but for blank lines and those in literals.
    pub fn indentations(&self, span: Span) -> impl Iterator<Item = Span> {
        let starts = self.lines.starts_in(span);
        starts
            .filter(|&start| !self.is_in_literal(start))
            .map(|start| self.lines.blanks_after(start))
            .filter(move |it| it.hi <= span.hi && self.lines.ending_at(it.hi).is_none())
    }

    fn is_in_literal(&self, line_start: BytePos) -> bool {
        let literals = self.literals.get_or_init(|| {
            let mut finder = LongLiterals {
                lines: self.lines,
                found: Vec::new(),
            };
            self.program.visit_with(&mut finder);
            finder.found.sort();
            finder.found
        });
        let before = &literals[..literals.partition_point(|it| it.lo < line_start)];
        before.last().is_some_and(|it| line_start <= it.hi)
    }
}

/// The indentation of a line in code that goes from the depth `from` to `to`.
pub(crate) fn shifted(indentation: &str, from: &str, to: &str) -> String {
    match (indentation.strip_prefix(from), to.strip_prefix(from)) {
        (Some(deeper), _) => format!("{to}{deeper}"),
        // A line that stood out to the left still does, and one at the margin stays there.
        (None, Some(step)) if !indentation.is_empty() => format!("{step}{indentation}"),
        (None, None) if indentation.starts_with(to) => to.to_owned(),
        (None, _) => indentation.to_owned(),
    }
}

struct LongLiterals<'a> {
    lines: &'a Lines<'a>,
    found: Vec<Span>,
}

impl LongLiterals<'_> {
    fn note(&mut self, span: Span) {
        if !self.lines.same(span.lo, span.hi) {
            self.found.push(span);
        }
    }
}

impl Visit for LongLiterals<'_> {
    fn visit_str(&mut self, string: &Str) {
        self.note(string.span);
    }

    fn visit_tpl_element(&mut self, piece: &TplElement) {
        self.note(piece.span);
    }
}

#[cfg(test)]
mod tests {
    use arrowsmith_transforms::Source;

    use super::*;
    use crate::codemod::splice::{Patch, apply};
    use crate::guard::guarded;
    use crate::position::START;
    use crate::position::range_of;
    use crate::source::dialect::Dialect;
    use crate::source::parse::parse;

    fn reindented(text: &str, from: &str, to: &str) -> String {
        let whole = Span::new(START, START + BytePos(text.len() as u32));
        let result = guarded(|| {
            let program = parse(text, Dialect::default(), None)?;
            let lines = Lines::new(Source::new(text, START));
            let mover = Mover::new(&program, &lines);
            let patches = mover.indentations(whole).map(|it| Patch {
                range: range_of(it),
                text: shifted(&text[range_of(it)], from, to),
            });
            Ok(apply(text, &Vec::from_iter(patches)))
        });
        result.unwrap()
    }

    #[test]
    fn code_and_comments_shift_and_blank_lines_stay_empty() {
        let text = "f(function () {\r\n\t/* a\r\n\t * b */\r\n\r\n\tg();\r\n});";
        let deeper = "f(function () {\r\n\t\t/* a\r\n\t\t * b */\r\n\r\n\t\tg();\r\n\t});";
        assert_eq!(reindented(text, "", "\t"), deeper);
        assert_eq!(reindented(deeper, "\t", ""), text);
    }

    #[test]
    fn strings_and_templates_keep_their_lines() {
        let text = "f('a\\\n b', `\nc\n${\nd\n}\n`,\ne);";
        let deeper = "f('a\\\n b', `\nc\n${\n  d\n  }\n`,\n  e);";
        assert_eq!(reindented(text, "", "  "), deeper);
    }
}

//! The comments that speak to another tool about some code, and must go on covering that code.
//!
//! This needs no lexer: a string that looks like such a comment only keeps a site as it is.

use swc_core::common::{BytePos, Span};

use crate::known::directives::{Reach, reach_of};
use crate::reason::{Obstacle, Reason};
use crate::semantic::source::Source;

#[derive(Clone, Copy)]
pub(crate) struct Directive {
    /// The first word of the comment.
    pub word: Span,
    /// The line that it covers, or on which the node that it covers starts.
    pub line: Span,
    pub reach: Reach,
}

/// The directives of one text.
#[derive(Default)]
pub struct Directives {
    /// In the order of their lines.
    on_lines: Vec<Directive>,
    /// Those that open or close a stretch.
    edges: Vec<Span>,
    /// What `@ts-check` or `@ts-nocheck` says.
    pub(crate) checks_types: Option<bool>,
}

impl Directives {
    /// Finds them in one pass over the text.
    pub fn of(source: Source<'_>) -> Self {
        let (mut found, text) = (Self::default(), source.text);
        let position = |rest: &str| source.start + BytePos((text.len() - rest.len()) as u32);
        // Neighbouring comments share these, so each is looked for once.
        let (mut line, mut next_token) = (Span::default(), BytePos(0));
        for (slash, _) in text.match_indices('/') {
            let Some(inside) = text[slash + 1..].strip_prefix(['/', '*']) else {
                continue;
            };
            let words = inside.trim_start_matches([' ', '\t', '*', '\n', '\r']);
            let Some(reach) = reach_of(words) else {
                continue;
            };
            let rest = words.trim_start_matches(|it: char| !it.is_whitespace());
            let word = Span::new(position(words), position(rest));
            let covered = match reach {
                Reach::Checks(is_on) => {
                    found.checks_types = Some(is_on);
                    continue;
                }
                Reach::Stretch => {
                    found.edges.push(word);
                    continue;
                }
                Reach::OwnLine => word.lo,
                _ if word.lo < next_token => next_token,
                _ => {
                    next_token = source.skip_trivia(position(&text[slash..]));
                    next_token
                }
            };
            if !(line.lo..line.hi).contains(&covered) {
                line = source.line_at(covered);
            }
            found.on_lines.push(Directive { word, line, reach });
        }
        found.on_lines.sort_by_key(|it| it.line.lo);
        found
    }

    /// Whether one of them speaks of a line that `span` touches.
    pub fn touch(&self, span: Span) -> bool {
        self.touching(span).next().is_some()
    }

    pub(crate) fn touching(&self, span: Span) -> impl Iterator<Item = &Directive> {
        let first = self.on_lines.partition_point(|it| it.line.hi <= span.lo);
        (self.on_lines[first..].iter()).take_while(move |it| it.line.lo < span.hi)
    }

    /// Fails unless the code at `span` may go, or move to another line.
    ///
    /// ```js
    /// var self = this; // eslint-disable-line
    /// later();         // Without the line above, the directive would cover nothing.
    /// ```
    pub(crate) fn check(&self, span: Span) -> Result<(), Obstacle> {
        Reason::Directive.rule_out(self.touching(span).next().map(|it| it.word))
    }

    /// The same for tokens that go from amid other code, which matters only if lines are joined.
    pub(crate) fn check_joined(&self, source: Source<'_>, span: Span) -> Result<(), Obstacle> {
        match self.check(span.with_hi(span.hi + BytePos(1))) {
            Err(obstacle) if source.slice(span).contains(['\n', '\r']) => Err(obstacle),
            _ => Ok(()),
        }
    }

    /// The directives in `span` that open or close a stretch.
    pub(crate) fn edges_in(&self, span: Span) -> impl Iterator<Item = Span> {
        let rest = &self.edges[self.edges.partition_point(|it| it.lo < span.lo)..];
        rest.iter().copied().take_while(move |it| it.lo < span.hi)
    }
}

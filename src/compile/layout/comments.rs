//! Which comments are printed, and where.
//!
//! A comment on the line of the token before it trails that token; any other leads the next token.
//! A comment survives only if a printed node or token stands on the side that it belongs to. Where
//! several nodes start or end at one position, the outermost prints its comments.

use swc_core::common::{BytePos, Span};

use super::Printer;
use super::source::{Comment, Gap};
use super::writer::INDENT_WIDTH;

/// The positions whose comments an enclosing node prints.
#[derive(Clone, Copy, Default)]
pub(super) struct Claimed {
    pub lo: BytePos,
    pub hi: BytePos,
    /// The end of the enclosing list of variables, which destructuring prints out of order.
    pub variables_hi: BytePos,
}

impl Printer<'_> {
    /// Prints a node between the comments that lead and trail it.
    #[inline]
    pub(super) fn node(&mut self, span: Span, print: impl FnOnce(&mut Self)) {
        self.leading_comments(self.source.gap_before(span.lo));
        self.without_comments(span, print);
        self.trailing_comments(self.source.gap_after(span.hi));
    }

    /// Prints a node, but not the comments that lead and trail it.
    #[inline]
    pub(super) fn without_comments(&mut self, span: Span, print: impl FnOnce(&mut Self)) {
        let outer = self.claimed;
        if self.source.contains(span.lo) {
            self.claimed.lo = span.lo;
            self.out.origin(span.lo);
        }
        if self.source.contains(span.hi) {
            self.claimed.hi = span.hi;
        }
        print(self);
        self.claimed = outer;
    }

    /// Prints the first token of a node. Returns its end, if the source has it there.
    pub(super) fn first_token(&mut self, node: Span, token: &str) -> BytePos {
        self.out.write(token);
        if !self.source.has_at(node.lo, token) {
            return BytePos::DUMMY;
        }
        let end = node.lo + BytePos(token.len() as u32);
        self.trailing_comments(self.source.gap_after(end));
        end
    }

    /// Prints a token, with its comments if it follows `position` in the source. Returns its end.
    pub(super) fn token_after(&mut self, position: BytePos, token: &str) -> BytePos {
        self.token(self.source.token_after(position, token), token)
    }

    /// Prints a token with the comments around `span`. Returns its end.
    pub(super) fn token(&mut self, span: Span, token: &str) -> BytePos {
        self.leading_comments(self.source.gap_before(span.lo));
        self.out.write(token);
        self.trailing_comments(self.source.gap_after(span.hi));
        span.hi
    }

    /// Prints the bracket that closes `node`, after the comments that lead it.
    pub(super) fn last_token(&mut self, node: Span, token: &str) {
        self.leading_comments(self.gap_before_last(node, token));
        self.out.write(token);
    }

    /// The comments before the bracket that closes `node`.
    pub(super) fn gap_before_last(&self, node: Span, bracket: &str) -> Option<Gap> {
        let gap = (self.source).gap_before(BytePos(node.hi.0.saturating_sub(1)))?;
        self.source.has_before(node.hi, bracket).then_some(gap)
    }

    #[inline]
    pub(super) fn leading_comments(&mut self, gap: Option<Gap>) {
        if let Some(gap) = gap.filter(|gap| gap.span.hi != self.claimed.lo) {
            let mut comments = self.source.leading(gap);
            if let Some(done) = self.detached.remove(&gap.span.lo) {
                comments = &comments[comments.partition_point(|c| c.span.hi <= done)..];
            }
            self.comment_lines(gap, comments);
        }
    }

    #[inline]
    pub(super) fn trailing_comments(&mut self, gap: Option<Gap>) {
        self.each_trailing(gap, |p, comment| {
            if !p.out.at_line_start() {
                p.out.space();
            }
            p.comment(comment);
            if comment.is_line() {
                p.out.line();
            }
        });
    }

    /// Prints the comments between `position` and the token before it on that token's line, as in
    /// `f(/* here */ x)`.
    #[inline]
    pub(super) fn comments_just_before(&mut self, position: BytePos) {
        self.each_trailing(self.source.gap_before(position), |p, comment| {
            p.comment(comment);
            p.line_or_space(comment.is_line());
        });
    }

    /// Prints the comments at the top of a body that an empty line sets apart from its first
    /// statement. They stay on top when statements are added.
    pub(super) fn detached_comments(&mut self, gap: Option<Gap>) {
        let Some(gap) = gap else { return };
        let comments = self.source.leading(gap);
        let is_set_apart = |index: usize| {
            let next = comments.get(index + 1).map_or(gap.span.hi, |c| c.span.lo);
            self.source.has_empty_line(comments[index].span.hi, next)
        };
        if let Some(last) = (0..comments.len()).position(is_set_apart) {
            self.comment_lines(gap, &comments[..=last]);
            self.detached.insert(gap.span.lo, comments[last].span.hi);
        }
    }

    /// Prints the `/// <reference>` comments of `gap`, which outlive the type that they lead.
    pub(super) fn reference_comments(&mut self, gap: Gap) {
        let done = self.detached.get(&gap.span.lo).copied().unwrap_or_default();
        for comment in self.source.leading(gap) {
            let directive = comment.text.strip_prefix("///").unwrap_or_default();
            if comment.span.hi > done && directive.trim_start().starts_with("<reference") {
                self.comment_lines(gap, std::slice::from_ref(comment));
            }
        }
    }

    pub(super) fn line_or_space(&mut self, line: bool) {
        match line {
            true => self.out.line(),
            false => self.out.space(),
        }
    }

    #[inline]
    pub(super) fn each_trailing(&mut self, gap: Option<Gap>, print: impl Fn(&mut Self, &Comment)) {
        let Some(gap) = gap else { return };
        if gap.span.lo == self.claimed.hi || gap.span.lo == self.claimed.variables_hi {
            return;
        }
        for comment in self.source.trailing(gap) {
            if !(self.out.line_is_held && (comment.is_line() || comment.text.contains('\n'))) {
                print(self, comment);
            }
        }
    }

    fn comment_lines(&mut self, gap: Gap, comments: &[Comment]) {
        let Some(first) = comments.first().filter(|_| !self.out.line_is_held) else {
            return;
        };
        if self.source.breaks_line(gap.span.lo, first.span.lo) {
            self.out.line();
        }
        for comment in comments {
            self.comment(comment);
            self.line_or_space(comment.ends_line);
        }
    }

    /// Writes a comment, moving its later lines by as much as its first line moved.
    pub(super) fn comment(&mut self, comment: &Comment) {
        let Some((first, rest)) = comment.text.split_once('\n') else {
            return self.out.write_trivia(comment.text);
        };
        self.out.write_trivia(first.trim_end());
        let old_margin = margin_of(self.source.line_up_to(comment.span.lo));
        for line in rest.split('\n') {
            let margin = (self.out.margin() + margin_of(line)).saturating_sub(old_margin);
            self.out.line_at(margin);
            self.out.write_trivia(line.trim());
        }
    }
}

fn margin_of(line: &str) -> usize {
    (line.bytes().take_while(|byte| matches!(byte, b' ' | b'\t'))).fold(0, |width, byte| match byte
    {
        b'\t' => width + INDENT_WIDTH - width % INDENT_WIDTH,
        _ => width + 1,
    })
}

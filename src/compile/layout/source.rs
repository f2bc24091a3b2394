//! What the printer reads from the source: tokens, line breaks and the comments between them.
//!
//! Every method takes any position. One that is not in the source acts as `BytePos::DUMMY`.

use swc_core::common::comments::{CommentKind, SingleThreadedComments};
use swc_core::common::{BytePos, DUMMY_SP, Span};

pub(super) struct SourceText<'a> {
    text: &'a str,
    comments: Vec<Comment<'a>>,
    gaps: Vec<Gap>,
    /// A bit for each position, set where a gap starts or ends. Most nodes need no more than this.
    gap_edges: Vec<u64>,
    remove_comments: bool,
}

pub(super) struct Comment<'a> {
    pub span: Span,
    pub text: &'a str,
    /// Whether the line ends before the next comment or token.
    pub ends_line: bool,
}

/// The space between two tokens, where it holds comments.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub span: Span,
    first: usize,
    /// The first comment that is not on the line of the token before.
    first_leading: usize,
    end: usize,
}

impl Comment<'_> {
    pub fn is_line(&self) -> bool {
        self.text.starts_with("//")
    }
}

impl<'a> SourceText<'a> {
    pub fn new(text: &'a str, comments: &SingleThreadedComments, remove_comments: bool) -> Self {
        let mut source = Self {
            text,
            comments: Vec::new(),
            gaps: Vec::new(),
            gap_edges: vec![0; text.len() / 64 + 2],
            remove_comments,
        };
        let (leading, trailing) = comments.borrow_all();
        let mut found: Vec<_> = (leading.values().chain(trailing.values()).flatten())
            .map(|comment| (comment.span, comment.kind))
            .filter(|(span, _)| source.is_in_source(*span))
            .collect();
        found.sort_unstable_by_key(|(span, _)| span.lo);
        found.dedup_by_key(|(span, _)| span.lo);
        for (span, kind) in found {
            source.add_comment(span, kind);
        }
        for gap in &source.gaps {
            for edge in [gap.span.lo.0, gap.span.hi.0] {
                source.gap_edges[edge as usize / 64] |= 1 << (edge % 64);
            }
        }
        source
    }

    fn add_comment(&mut self, span: Span, kind: CommentKind) {
        let hi = self.skip_blanks(span.hi);
        let text = self.slice(span.lo, span.hi);
        let index = self.comments.len();
        if self.gaps.last().is_none_or(|gap| gap.span.hi < span.lo) {
            let lo = self.skip_blanks_back(span.lo).max(self.start());
            self.gaps.push(Gap {
                span: Span { lo, hi },
                first: index,
                first_leading: index,
                end: index,
            });
        }
        let Some(mut gap) = self.gaps.pop() else {
            return;
        };
        let before = match gap.end > gap.first {
            true => self.comments[index - 1].span.hi,
            false => gap.span.lo,
        };
        let trails = gap.span.lo > self.start()
            && gap.first_leading == index
            && !self.breaks_line(before, span.lo);
        // `<!--` and `-->` are comments in sloppy scripts only, so they are not carried over.
        if text.starts_with('/') && (!self.remove_comments || text.starts_with("/*!")) {
            self.comments.push(Comment {
                span,
                text,
                ends_line: kind == CommentKind::Line || self.breaks_line(span.hi, hi),
            });
            gap.end += 1;
            gap.first_leading += usize::from(trails);
        }
        gap.span.hi = hi;
        self.gaps.push(gap);
    }

    /// Where the code starts, after any `#!` line.
    pub fn start(&self) -> BytePos {
        let shebang = match self.text.starts_with("#!") {
            true => self.text.find(['\r', '\n']).unwrap_or(self.text.len()),
            false => 0,
        };
        BytePos(shebang as u32 + 1)
    }

    pub fn end(&self) -> BytePos {
        BytePos(self.text.len() as u32 + 1)
    }

    pub fn contains(&self, position: BytePos) -> bool {
        (position.0.wrapping_sub(1) as usize) <= self.text.len()
    }

    pub fn is_in_source(&self, span: Span) -> bool {
        self.contains(span.lo) && self.contains(span.hi)
    }

    /// `span`, if it is in the source.
    pub fn in_source(&self, span: Span) -> Span {
        span_if(self.is_in_source(span), span)
    }

    pub fn slice(&self, lo: BytePos, hi: BytePos) -> &'a str {
        let range = lo.0.wrapping_sub(1) as usize..hi.0.wrapping_sub(1) as usize;
        self.text.get(range).unwrap_or_default()
    }

    pub fn has_at(&self, position: BytePos, token: &str) -> bool {
        self.slice(position, self.end()).starts_with(token)
    }

    pub fn has_before(&self, position: BytePos, token: &str) -> bool {
        self.slice(BytePos(1), position).ends_with(token)
    }

    pub fn breaks_line(&self, lo: BytePos, hi: BytePos) -> bool {
        memchr::memchr2(b'\n', b'\r', self.slice(lo, hi).as_bytes()).is_some()
    }

    /// Whether an empty line lies in the blanks between two positions.
    pub fn has_empty_line(&self, lo: BytePos, hi: BytePos) -> bool {
        self.slice(lo, hi).matches('\n').nth(1).is_some()
    }

    /// The start of the line that holds `position`, up to it.
    pub fn line_up_to(&self, position: BytePos) -> &'a str {
        let before = self.slice(BytePos(1), position);
        memchr::memrchr2(b'\n', b'\r', before.as_bytes()).map_or(before, |at| &before[at + 1..])
    }

    /// The start of the token that follows the token ending at `position`.
    pub fn next_token(&self, position: BytePos) -> BytePos {
        self.gap_after(position)
            .map_or_else(|| self.skip_blanks(position), |gap| gap.span.hi)
    }

    /// The end of the token that precedes the token starting at `position`.
    pub fn previous_token(&self, position: BytePos) -> BytePos {
        self.gap_before(position)
            .map_or_else(|| self.skip_blanks_back(position), |gap| gap.span.lo)
    }

    /// The span of `token`, if that is what follows `position`.
    pub fn token_after(&self, position: BytePos, token: &str) -> Span {
        let lo = self.next_token(position);
        match self.has_at(lo, token) {
            true => Span::new(lo, lo + BytePos(token.len() as u32)),
            false => DUMMY_SP,
        }
    }

    /// The span of `token`, if that is what precedes `position`.
    pub fn token_before(&self, position: BytePos, token: &str) -> Span {
        let hi = self.previous_token(position);
        match self.has_before(hi, token) {
            true => Span::new(hi - BytePos(token.len() as u32), hi),
            false => DUMMY_SP,
        }
    }

    #[inline]
    pub fn gap_after(&self, position: BytePos) -> Option<Gap> {
        self.find_gap(position, |gap| gap.span.lo)
    }

    #[inline]
    pub fn gap_before(&self, position: BytePos) -> Option<Gap> {
        self.find_gap(position, |gap| gap.span.hi)
    }

    /// The gaps that start between two positions.
    pub fn gaps_between(&self, lo: BytePos, hi: BytePos) -> impl Iterator<Item = Gap> {
        let first = self.gaps.partition_point(|gap| gap.span.lo < lo);
        (self.gaps[first..].iter().copied()).take_while(move |gap| gap.span.lo < hi)
    }

    /// The comments on the line of the token before `gap`.
    pub fn trailing(&self, gap: Gap) -> &[Comment<'a>] {
        &self.comments[gap.first..gap.first_leading]
    }

    /// The other comments of `gap`.
    pub fn leading(&self, gap: Gap) -> &[Comment<'a>] {
        &self.comments[gap.first_leading..gap.end]
    }

    #[inline]
    fn find_gap(&self, position: BytePos, edge: impl Fn(&Gap) -> BytePos) -> Option<Gap> {
        if self.gap_edges.get(position.0 as usize / 64)? & (1 << (position.0 % 64)) == 0 {
            return None;
        }
        let index = self.gaps.binary_search_by_key(&position, edge).ok()?;
        Some(self.gaps[index])
    }

    fn skip_blanks(&self, position: BytePos) -> BytePos {
        let rest = self.slice(position, self.end());
        position + BytePos((rest.len() - rest.trim_start_matches(is_blank).len()) as u32)
    }

    fn skip_blanks_back(&self, position: BytePos) -> BytePos {
        let before = self.slice(BytePos(1), position);
        position - BytePos((before.len() - before.trim_end_matches(is_blank).len()) as u32)
    }
}

/// `span`, or else one that has no comments and no line breaks.
pub(super) fn span_if(condition: bool, span: Span) -> Span {
    if condition { span } else { DUMMY_SP }
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

//! The lines of the source: where they start, how they are indented, how they end.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::HashMap;
use std::mem;

use arrowsmith_transforms::Source;
use arrowsmith_transforms::internal::Directives;
use swc_core::common::{BytePos, Span};

pub(crate) const BLANKS: [char; 2] = [' ', '\t'];

pub(crate) struct Lines<'a> {
    pub source: Source<'a>,
    /// Offsets, found when first asked for.
    starts: OnceCell<Vec<u32>>,
    unit: OnceCell<&'a str>,
    spaces_names: OnceCell<bool>,
    directives: OnceCell<Directives>,
}

impl<'a> Lines<'a> {
    pub fn new(source: Source<'a>) -> Self {
        Self {
            source,
            starts: OnceCell::new(),
            unit: OnceCell::new(),
            spaces_names: OnceCell::new(),
            directives: OnceCell::new(),
        }
    }

    /// Whether a comment such as `// @ts-ignore` speaks of the line that `position` is on.
    pub fn is_under_directive(&self, position: BytePos) -> bool {
        let directives = self.directives.get_or_init(|| Directives::of(self.source));
        directives.touch(Span::new(position, position + BytePos(1)))
    }

    /// The line that `position` is on, from 0.
    pub fn number(&self, position: BytePos) -> usize {
        let offset = position.0.saturating_sub(self.source.start.0);
        self.starts().partition_point(|&start| start <= offset) - 1
    }

    pub fn same(&self, first: BytePos, second: BytePos) -> bool {
        let offset = |position: BytePos| position.0.saturating_sub(self.source.start.0) as usize;
        let bytes = self.source.text.as_bytes();
        let [lo, hi] = [first.min(second), first.max(second)].map(|it| offset(it).min(bytes.len()));
        memchr::memchr2(b'\n', b'\r', &bytes[lo..hi]).is_none()
    }

    /// The indentation of the line that `position` is on.
    pub fn indentation(&self, position: BytePos) -> &'a str {
        self.indentation_of(self.starts()[self.number(position)])
    }

    /// The line end of the line that `position` is on, or else of the one before.
    pub fn ending(&self, position: BytePos) -> &'static str {
        let starts = self.starts();
        let next = starts[(self.number(position) + 1).min(starts.len() - 1)];
        match &self.source.text[..next as usize] {
            before if before.ends_with("\r\n") => "\r\n",
            before if before.ends_with('\r') => "\r",
            _ => "\n",
        }
    }

    /// One step of the file's indentation: the one that most of its blocks open with.
    pub fn unit(&self) -> &'a str {
        self.unit.get_or_init(|| {
            let lines = self.source.text.split(['\n', '\r']);
            let mut code = lines.filter_map(|line| {
                let rest = line.trim_start_matches(BLANKS);
                let indentation = &line[..line.len() - rest.len()];
                let is_code = !rest.is_empty() && !rest.starts_with('*');
                is_code.then(|| (indentation, rest.trim_end().ends_with('{')))
            });
            // By step: how many blocks open with it, and how early it first occurs.
            let mut steps: HashMap<&str, (usize, Reverse<usize>)> = HashMap::new();
            let mut previous = code.next().unwrap_or_default();
            for (index, line) in code.enumerate() {
                let (outer, opens_block) = mem::replace(&mut previous, line);
                if let Some(step) = line.0.strip_prefix(outer).filter(|it| !it.is_empty()) {
                    steps.entry(step).or_insert((0, Reverse(index))).0 += usize::from(opens_block);
                }
            }
            let commonest = steps.into_iter().max_by_key(|(_, rank)| *rank);
            commonest.map_or("    ", |(step, _)| step)
        })
    }

    /// Whether the file writes `function name (` throughout, rather than `function name(`.
    pub fn spaces_names(&self) -> bool {
        *self.spaces_names.get_or_init(|| {
            let is_word = |it: char| it.is_alphanumeric() || it == '_' || it == '$';
            let named = self.source.text.split("function ").skip(1);
            let after_names = (named.filter(|it| it.starts_with(is_word)))
                .map(|it| it.trim_start_matches(is_word));
            // Prose has the word too.
            let is_head = |rest: &&str| {
                let line = rest.lines().next().unwrap_or_default();
                line.trim_start().starts_with('(') && line.contains(") {")
            };
            let mut heads = after_names.filter(is_head).peekable();
            heads.peek().is_some() && heads.all(|it| it.starts_with(' '))
        })
    }

    /// Where the lines start whose break before them lies in `span`.
    pub fn starts_in(&self, span: Span) -> impl Iterator<Item = BytePos> {
        let starts = &self.starts()[self.number(span.lo) + 1..=self.number(span.hi)];
        starts.iter().map(|&it| self.source.start + BytePos(it))
    }

    /// `statement` with the comments that belong to it: those on the lines right above it, and
    /// those after it on its last line. `previous_end` is where the token before it ends.
    pub fn with_comments(&self, previous_end: BytePos, statement: Span) -> Span {
        let above = self.source.comments(Span::new(previous_end, statement.lo));
        let (mut lo, mut next) = (statement.lo, statement.lo);
        for comment in above.into_iter().rev() {
            let is_bound = next == statement.lo && self.is_under_directive(next);
            if self.number(next) > self.number(comment.hi) + 1 && !is_bound {
                break;
            }
            next = comment.lo;
            if self.is_first_on_line(comment.lo) || self.same(comment.hi, statement.lo) {
                lo = comment.lo;
            }
        }
        let end = self.end_after_trivia(statement.hi);
        Span::new(lo, end.map_or(statement.hi, |it| self.blanks_before(it).lo))
    }

    /// The spaces and tabs that start at `position`.
    pub fn blanks_after(&self, position: BytePos) -> Span {
        let rest = self.source.text_from(position);
        let length = rest.len() - rest.trim_start_matches(BLANKS).len();
        Span::new(position, position + BytePos(length as u32))
    }

    /// The spaces and tabs that end at `position`.
    pub fn blanks_before(&self, position: BytePos) -> Span {
        let before = self.text_before(position);
        let length = before.len() - before.trim_end_matches(BLANKS).len();
        Span::new(position - BytePos(length as u32), position)
    }

    /// All white space that starts at `position`, line breaks too.
    pub fn space_after(&self, position: BytePos) -> Span {
        let rest = self.source.text_from(position);
        let length = rest.len() - rest.trim_ascii_start().len();
        Span::new(position, position + BytePos(length as u32))
    }

    /// All white space that ends at `position`.
    pub fn space_before(&self, position: BytePos) -> Span {
        let before = self.text_before(position);
        let length = before.len() - before.trim_ascii_end().len();
        Span::new(position - BytePos(length as u32), position)
    }

    /// Whether a whole line in `span` is blank.
    pub fn has_blank_line(&self, span: Span) -> bool {
        let ends = self
            .starts_in(span)
            .map(|start| self.blanks_after(start).hi);
        ends.filter(|&end| end < span.hi)
            .any(|end| self.ending_at(end).is_some())
    }

    /// The start of the line that `position` is on.
    pub fn start_of(&self, position: BytePos) -> BytePos {
        self.source.start + BytePos(self.starts()[self.number(position)])
    }

    pub fn is_first_on_line(&self, position: BytePos) -> bool {
        let before = self.text_before(position).trim_end_matches(BLANKS);
        before.is_empty() || before.ends_with(['\n', '\r'])
    }

    /// The line end at `position`, if there is one; it is empty at the end of the file.
    pub fn ending_at(&self, position: BytePos) -> Option<Span> {
        let length = match self.source.text_from(position).as_bytes() {
            [b'\r', b'\n', ..] => 2,
            [b'\r' | b'\n', ..] => 1,
            [] => 0,
            _ => return None,
        };
        Some(Span::new(position, position + BytePos(length)))
    }

    /// The end of the line, if only blanks and comments lie between it and `position`.
    pub fn end_after_trivia(&self, position: BytePos) -> Option<BytePos> {
        let gap = Span::new(position, self.source.skip_trivia(position));
        let comment_ends = self.source.comments(gap).into_iter().map(|it| it.hi);
        let edges = [position].into_iter().chain(comment_ends);
        edges
            .map(|edge| self.blanks_after(edge).hi)
            .find(|&end| self.ending_at(end).is_some())
    }

    pub fn text_before(&self, position: BytePos) -> &'a str {
        self.source.slice(Span::new(self.source.start, position))
    }

    fn indentation_of(&self, line_start: u32) -> &'a str {
        let start = self.source.start + BytePos(line_start);
        self.source.slice(self.blanks_after(start))
    }

    fn starts(&self) -> &[u32] {
        self.starts.get_or_init(|| {
            let bytes = self.source.text.as_bytes();
            let ends = memchr::memchr2_iter(b'\n', b'\r', bytes)
                .filter(|&end| !bytes[end..].starts_with(b"\r\n"));
            [0].into_iter()
                .chain(ends.map(|end| end as u32 + 1))
                .collect()
        })
    }
}

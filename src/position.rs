//! Byte offsets become lines, columns and short quotations.

use std::cell::OnceCell;
use std::ops::Range;

use serde::Serialize;
use swc_core::common::{BytePos, Span};

/// The position of the first byte of whatever is parsed.
pub(crate) const START: BytePos = BytePos(1);

/// Characters are counted once per block, so that many places in one minified line stay cheap.
const BLOCK: usize = 256;
/// How many bytes of a long line an excerpt keeps on each side of its place.
const MARGIN: usize = 100;

/// A place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[non_exhaustive]
pub struct Position {
    /// The line, counted from 1.
    pub line: usize,
    /// The column in characters, counted from 1.
    pub column: usize,
}

/// Enough of a text to draw a code frame after the text is gone.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) struct Excerpt {
    pub position: Position,
    /// The line, or the part of a long line that is near the place.
    pub text: String,
    /// The part of `text` to underline.
    pub mark: Range<usize>,
}

/// The bytes that `span` covers in a text that starts at `BytePos(1)`.
pub(crate) fn range_of(span: Span) -> Range<usize> {
    span.lo.0.saturating_sub(1) as usize..span.hi.0.saturating_sub(1) as usize
}

/// Finds places in one text. It costs nothing until it is asked.
pub(crate) struct Lines<'a> {
    text: &'a str,
    starts: OnceCell<Vec<usize>>,
    chars_before_block: OnceCell<Vec<usize>>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            starts: OnceCell::new(),
            chars_before_block: OnceCell::new(),
        }
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = self.text.floor_char_boundary(offset);
        let starts = self.starts();
        let line = starts.partition_point(|&start| start <= offset);
        let column = self.chars_before(offset) - self.chars_before(starts[line - 1]) + 1;
        Position { line, column }
    }

    /// The first line of `range`.
    pub fn excerpt(&self, range: Range<usize>) -> Excerpt {
        let text = self.text;
        let start = text.floor_char_boundary(range.start);
        let position = self.position(start);
        let line_start = self.starts()[position.line - 1];
        let from = text.ceil_char_boundary(line_start.max(start.saturating_sub(MARGIN)));
        let after = &text[start..text.floor_char_boundary(start + MARGIN)];
        let to = start + after.find(['\r', '\n']).unwrap_or(after.len());
        let end = text.floor_char_boundary(range.end.clamp(start, to));
        Excerpt {
            position,
            text: text[from..to].to_owned(),
            mark: start - from..end - from,
        }
    }

    fn starts(&self) -> &[usize] {
        self.starts.get_or_init(|| {
            let bytes = self.text.as_bytes();
            let ends = memchr::memchr2_iter(b'\n', b'\r', bytes)
                .filter(|&at| !bytes[at..].starts_with(b"\r\n"));
            std::iter::once(0).chain(ends.map(|at| at + 1)).collect()
        })
    }

    fn chars_before(&self, offset: usize) -> usize {
        let bytes = self.text.as_bytes();
        let count = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        let totals = self.chars_before_block.get_or_init(|| {
            let totals = bytes.chunks(BLOCK).scan(0, |total, block| {
                *total += count(block);
                Some(*total)
            });
            std::iter::once(0).chain(totals).collect()
        });
        totals[offset / BLOCK] + count(&bytes[offset - offset % BLOCK..offset])
    }
}

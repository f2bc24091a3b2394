//! How wide a line of the result will be, from the source and from what replaces parts of it.

use rustc_hash::FxHashMap;
use swc_core::common::{BytePos, Span};

use crate::log::{EditKind, Log};
use crate::semantic::source::Source;

/// The usual limits. A file that keeps to none of them gets the last.
const LIMITS: [usize; 3] = [80, 100, 120];
const TAB_WIDTH: usize = 4;

pub(super) struct Widths<'a> {
    source: Source<'a>,
    /// The narrowest limit that 99 in 100 lines of the file keep to.
    limit: usize,
    /// The pieces that get a new text of one line: by one end, the other end and the new width.
    by_start: FxHashMap<BytePos, (BytePos, usize)>,
    by_end: FxHashMap<BytePos, (BytePos, usize)>,
}

impl<'a> Widths<'a> {
    /// Takes in the names that `log` replaces and the tokens that it drops.
    pub fn new(source: Source<'a>, log: &Log) -> Self {
        let mut widths = Self {
            source,
            limit: limit_of(source.text),
            by_start: FxHashMap::default(),
            by_end: FxHashMap::default(),
        };
        for edit in &log.edits {
            let width = match edit.kind {
                EditKind::Dropped => 0,
                EditKind::Replaced => "this".len(),
                EditKind::Expanded => source.slice(edit.span).len() + ": this".len(),
                _ => continue,
            };
            widths.replace(edit.span, width);
        }
        widths
    }

    pub fn replace(&mut self, span: Span, width: usize) {
        if span.lo < span.hi {
            self.by_start.insert(span.lo, (span.hi, width));
            self.by_end.insert(span.hi, (span.lo, width));
        }
    }

    /// Whether `value` is one line that fits, with `extra` columns, in the place of `outer`.
    pub fn fits(&self, outer: Span, value: Span, extra: usize) -> bool {
        let (width, end) = self.rest_of_line(value.lo, value.hi);
        let (after, _) = self.rest_of_line(outer.hi, BytePos(u32::MAX));
        end >= value.hi && self.column(outer.lo) + extra + width + after <= self.limit
    }

    /// The width from `position` to the end of its line or to `stop`, and where that is. It gives
    /// up once past the limit.
    fn rest_of_line(&self, mut position: BytePos, stop: BytePos) -> (usize, BytePos) {
        let mut width = 0;
        while position < stop && width <= self.limit {
            let next = self.source.text_from(position).chars().next();
            let (end, columns) = match (self.by_start.get(&position), next) {
                (Some(&piece), _) => piece,
                (None, None | Some('\n' | '\r')) => break,
                (None, Some(it)) => (position + length(it), columns(it)),
            };
            (position, width) = (end, width + columns);
        }
        (width, position)
    }

    fn column(&self, mut position: BytePos) -> usize {
        let mut width = 0;
        while width <= self.limit {
            let before = self.source.slice(Span::new(self.source.start, position));
            let (start, columns) = match (self.by_end.get(&position), before.chars().next_back()) {
                (Some(&piece), _) => piece,
                (None, None | Some('\n' | '\r')) => break,
                (None, Some(it)) => (position - length(it), columns(it)),
            };
            (position, width) = (start, width + columns);
        }
        width
    }
}

fn length(character: char) -> BytePos {
    BytePos(character.len_utf8() as u32)
}

fn columns(character: char) -> usize {
    match character {
        '\t' => TAB_WIDTH,
        other => other.len_utf16(),
    }
}

fn limit_of(text: &str) -> usize {
    let (mut lines, mut too_long) = (0, [0; LIMITS.len()]);
    for line in text.lines() {
        lines += 1;
        if line.len() > LIMITS[0] {
            let width = line.chars().count();
            for (count, limit) in too_long.iter_mut().zip(LIMITS) {
                *count += usize::from(width > limit);
            }
        }
    }
    let kept = too_long.iter().position(|&count| count * 100 <= lines);
    LIMITS[kept.unwrap_or(LIMITS.len() - 1)]
}

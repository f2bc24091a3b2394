//! Changes to a text, and how they combine.

use std::ops::Range;

use swc_core::common::{BytePos, Span};

/// New text for a range of the source, in bytes from its start.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Patch {
    pub range: Range<usize>,
    pub text: String,
}

/// `text` with `patches` applied.
pub(crate) fn apply(text: &str, patches: &[Patch]) -> String {
    let mut result = String::with_capacity(text.len());
    let mut copied = 0;
    for patch in patches {
        result.push_str(&text[copied..patch.range.start]);
        result.push_str(&patch.text);
        copied = patch.range.end;
    }
    result + &text[copied..]
}

/// Sorts `pieces` and joins those that touch or overlap. Insertions at one place keep their order.
pub(super) fn merge(mut pieces: Vec<(Span, String)>, text: &str, start: BytePos) -> Vec<Patch> {
    pieces.sort_by_key(|(span, _)| (span.lo, span.hi));
    let offset = |position: BytePos| (position.0.saturating_sub(start.0) as usize).min(text.len());
    pieces.dedup_by(|(span, piece), (last, joined)| {
        let is_joined = span.lo <= last.hi;
        if is_joined {
            last.hi = last.hi.max(span.hi);
            joined.push_str(piece);
        }
        is_joined
    });
    pieces.shrink_to_fit();
    let patches = pieces.into_iter().map(|(span, piece)| {
        let range = offset(span.lo)..offset(span.hi);
        let mut patch = Patch { range, text: piece };
        keep_words_apart(&mut patch, text);
        patch
    });
    patches.collect()
}

/// `return()=>1` must not become `returnfunction`.
fn keep_words_apart(patch: &mut Patch, text: &str) {
    let is_word = |it: char| it.is_alphanumeric() || it == '_' || it == '$';
    let (before, after) = (&text[..patch.range.start], &text[patch.range.end..]);
    let next = if patch.text.is_empty() {
        after
    } else {
        &patch.text
    };
    if before.ends_with(is_word) && next.starts_with(is_word) {
        patch.text.insert(0, ' ');
    }
    if patch.text.ends_with(is_word) && after.starts_with(is_word) {
        patch.text.push(' ');
    }
}

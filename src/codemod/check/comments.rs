//! The comments of a text, and a quick proof that patches have left all of them alone.

use std::collections::BTreeMap;
use std::ops::Range;

use swc_core::common::comments::SingleThreadedComments;

use crate::codemod::splice::Patch;
use crate::source::doc_comment::{Subject, sections};

/// The words of each comment, sorted: a comment may move, and its lines may be indented anew.
pub(super) fn words(comments: SingleThreadedComments) -> Vec<String> {
    let (leading, trailing) = comments.take_all();
    let all = (leading.take().into_values()).chain(trailing.take().into_values());
    // The parser notes a comment again when it backtracks over it.
    let by_start: BTreeMap<_, _> = all.flatten().map(|it| (it.span.lo, it.text)).collect();
    let spaced = |text: &str| Vec::from_iter(text.split_whitespace()).join(" ");
    let mut words = Vec::new();
    for text in by_start.values() {
        let comment = format!("/*{text}*/");
        // A class parts the doc comment of its constructor, and drops the tags of the old form.
        match sections(&comment).filter(|it| !it.is_empty()) {
            Some(all) => {
                let kept = all.into_iter().filter(|it| it.subject != Subject::OldForm);
                words.extend(kept.flat_map(|it| {
                    comment[it.range]
                        .lines()
                        .map(|it| spaced(it.trim_start().trim_start_matches('*')))
                        .filter(|it| !it.is_empty())
                }));
            }
            None => words.push(spaced(text)),
        }
    }
    words.sort_unstable();
    words
}

/// Whether a patch may touch a comment of `text`.
///
/// This needs no lexer, for it takes every `//` and `/*` to start one, also in a string.
pub(super) fn may_be_touched(text: &str, patches: &[Patch]) -> bool {
    let bytes = text.as_bytes();
    let is_touched = |comment: Range<usize>| {
        let next = patches.get(patches.partition_point(|it| it.range.end <= comment.start));
        next.is_some_and(|it| it.range.start < comment.end)
    };
    // Each end is looked for once, however many starts come before it.
    let (mut line_end, mut block_end) = (0, 0);
    let starts = memchr::memchr_iter(b'/', bytes);
    let is_script_comment_touched = starts.into_iter().any(|start| {
        let rest = bytes.get(start + 2..).unwrap_or_default();
        let after =
            |offset: Option<usize>, length| offset.map_or(usize::MAX, |it| start + 2 + it + length);
        match bytes.get(start + 1) {
            Some(b'/') if line_end <= start => {
                line_end = after(memchr::memchr2(b'\n', b'\r', rest), 1)
            }
            Some(b'*') if block_end < start + 4 => {
                block_end = after(memchr::memmem::find(rest, b"*/"), 2)
            }
            _ => return false,
        }
        is_touched(
            start..if bytes[start + 1] == b'/' {
                line_end
            } else {
                block_end
            },
        )
    });
    is_script_comment_touched || text.contains("<!--") || text.contains("-->")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn touches(text: &str, piece: &str) -> bool {
        let start = text.find(piece).unwrap();
        let (range, text_now) = (start..start + piece.len(), String::new());
        may_be_touched(
            text,
            &[Patch {
                range,
                text: text_now,
            }],
        )
    }

    #[test]
    fn only_a_patch_outside_all_that_looks_like_a_comment_is_cleared() {
        assert!(!touches("/* a */x// b\ny", "x"));
        assert!(!touches("/* a */x// b\ny", "y"));
        assert!(touches("/* a */x// b\ny", "a"));
        assert!(touches("/* a */x// b\ny", "\n"));
        assert!(touches("x /* a */ y", "x /* a */ y"));
        // What seemed to start a comment in a string must not hide a real one.
        assert!(touches("'//' /* \n a */", "a"));
        assert!(touches("'/*' /*/ a */", "a"));
        assert!(touches("x <!-- a", "a"));
    }
}

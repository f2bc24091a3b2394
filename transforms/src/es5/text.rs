//! The few things that the lowerings read from the source because the tree does not hold them.

use swc_core::common::{BytePos, Span};

/// A source that starts at `BytePos(1)`.
#[derive(Clone, Copy)]
pub(super) struct Text<'a>(pub &'a str);

impl<'a> Text<'a> {
    /// The text between two places, which is empty unless both are in it.
    pub fn between(self, lo: BytePos, hi: BytePos) -> &'a str {
        let range = lo.0.wrapping_sub(1) as usize..hi.0.wrapping_sub(1) as usize;
        self.0.get(range).unwrap_or_default()
    }

    /// Whether the first item of an array or object is on a later line than its opening bracket.
    pub fn is_multi_line(self, literal: Span) -> bool {
        let mut rest = self
            .between(literal.lo, literal.hi)
            .get(1..)
            .unwrap_or_default();
        loop {
            rest = rest.trim_start_matches([' ', '\t']);
            match rest
                .strip_prefix("/*")
                .and_then(|comment| comment.split_once("*/"))
            {
                Some((comment, _)) if comment.contains('\n') => return true,
                Some((_, after)) => rest = after,
                None => return rest.starts_with(['\n', '\r']) || rest.starts_with("//"),
            }
        }
    }
}

//! The few things that the lowerings read from the source because the tree does not hold them.

use swc_core::common::{BytePos, Span};

use crate::source::Source;

#[derive(Clone, Copy)]
pub(super) struct Text<'a>(Source<'a>);

impl<'a> Text<'a> {
    /// `text` starts at `BytePos(1)`.
    pub fn new(text: &'a str) -> Self {
        Self(Source::new(text, BytePos(1)))
    }

    /// The text between two places, which is empty unless both are in it.
    pub fn between(self, lo: BytePos, hi: BytePos) -> &'a str {
        self.0.slice(Span { lo, hi })
    }

    /// Whether the first item of an array or object is on a later line than its opening bracket.
    pub fn is_multi_line(self, literal: Span) -> bool {
        let inside = BytePos(literal.lo.0.saturating_add(1));
        !literal.is_dummy()
            && self
                .between(inside, self.0.skip_trivia(inside))
                .contains(['\n', '\r'])
    }

    pub fn has_comma_after(self, place: BytePos) -> bool {
        self.0.text_from(self.0.skip_trivia(place)).starts_with(',')
    }
}

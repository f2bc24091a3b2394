//! What the passes have to tell the user.

use swc_core::common::Span;

/// An error or a warning about a part of the source.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem {
    /// The part.
    pub span: Span,
    /// What is wrong there.
    pub message: String,
}

impl Problem {
    /// A problem at `span`.
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self {
            span,
            message: message.into(),
        }
    }
}

//! What the passes have to tell the user.

use swc_core::common::Span;

use super::warning_kind::WarningKind;

/// An error or a warning about a part of the source.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem {
    /// The part.
    pub span: Span,
    /// What is wrong there.
    pub message: String,
    /// For a warning, what it is about.
    pub kind: WarningKind,
}

impl Problem {
    /// An error at `span`.
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self::warning(WarningKind::UnsupportedSyntax, span, message)
    }

    /// A warning at `span`.
    pub fn warning(kind: WarningKind, span: Span, message: impl Into<String>) -> Self {
        Self {
            kind,
            span,
            message: message.into(),
        }
    }
}

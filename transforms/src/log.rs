//! What the passes did and what they left, for the printer and the reports.

use swc_core::common::Span;

use crate::{PassName, Reason};

/// The record of one run over one program. All spans are places in the original text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Log {
    /// The sites that were rewritten.
    pub changes: Vec<Change>,
    /// The sites that were left alone.
    pub skips: Vec<Skip>,
}

/// A site that a pass rewrote.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Change {
    /// The pass that did it.
    pub pass: PassName,
    /// The site.
    pub span: Span,
    /// For a `repair` finding: what `this` was there, and what it is now.
    pub note: Option<String>,
}

/// A site that a pass left alone.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Skip {
    /// The pass that would have rewritten it.
    pub pass: PassName,
    /// The site.
    pub span: Span,
    /// Why it stays.
    pub reason: Reason,
    /// The code that gives rise to the reason.
    pub cause: Span,
    /// For a `repair` finding that is reported and not fixed: what `this` is there.
    pub note: Option<String>,
}

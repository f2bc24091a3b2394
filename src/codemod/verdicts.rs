//! What the second stage leaves for the third.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use arrowsmith_transforms::linking::{FileId, Findings};
use rustc_hash::FxHashMap;
use swc_core::common::Span;

use crate::position::{Excerpt, Position};

/// What the link has found of one file.
#[derive(Default)]
pub(crate) struct Verdicts {
    /// For each of its scripts.
    pub findings: Vec<Findings>,
    pub causes: FxHashMap<(FileId, Span), Arc<Cause>>,
    /// The files whose subclasses must change first.
    pub waits_for: Vec<PathBuf>,
    /// Its group did not fit in memory.
    pub is_too_large: bool,
}

/// Code that keeps a function of another script from changing.
pub(crate) struct Cause {
    pub path: PathBuf,
    pub range: Range<Position>,
    #[cfg_attr(
        not(feature = "cli"),
        expect(dead_code, reason = "only frames show it")
    )]
    pub excerpt: Excerpt,
}

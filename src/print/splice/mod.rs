//! Copies the source and writes only what the passes changed.

use std::ops::Range;

use arrowsmith_transforms::{Log, Source};
use swc_core::ecma::ast::Program;

/// New text for a range of the source, in bytes from its start.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Patch {
    pub range: Range<usize>,
    pub text: String,
}

/// The patches, sorted and disjoint, that turn `source` into the text of `program`.
///
/// `program` gains the parentheses that its text needs, so that parsing the patched text gives a
/// tree that is `eq_ignore_span` to it.
pub(crate) fn splice(_program: &mut Program, _source: Source<'_>, _log: &Log) -> Vec<Patch> {
    Vec::new()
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

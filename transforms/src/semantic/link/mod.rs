//! Follows values from file to file, by joining their summaries.
//!
//! A file is first done on its own, in the hope that no other file objects. With
//! [`Source::findings`](crate::Source::findings) set, that leaves a [`Summary`] in the log. [`link`]
//! then solves the summaries of files that import each other together, and gives [`Findings`] for the
//! few whose hopes failed, which are done again with those.

mod class_uses;
mod classes;
mod globals;
mod joined;

use std::ops::Range;
use std::sync::Arc;

use swc_core::ecma::ast::Program;

use self::joined::Joined;
pub use super::findings::{FileId, Findings};
pub use super::flow::parts::Import;
use super::flow::solver::Attempt;
pub use super::flow::summary::Summary;
use super::{Facts, flow::Flow};
use crate::semantic::source::Source;
use crate::settings::Settings;

/// A group with more edges than this, some thousands of lines, is too tangled for an exact attempt.
const LARGEST_EXACT: usize = 4_000;

/// Where the link gets its files from.
pub trait Files {
    /// The file that an import of `importer` loads, or none if it is built in or missing. For a
    /// specifier that ends in `*`, the files of the run whose paths start so.
    fn resolve(&self, importer: FileId, import: &Import) -> Range<FileId>;

    /// The summary of a file outside the group, which is asked for only once a function is handed to
    /// it. None if it cannot be read.
    fn summary(&self, file: FileId) -> Option<Arc<Summary>>;

    /// The summary of each of these files of the group, made again with its findings. What the pass
    /// `classes` makes of one file bears on others.
    fn summaries_given(&self, files: &[(FileId, &Findings)]) -> Vec<Option<Arc<Summary>>>;
}

/// The summary of a file that is not rewritten, or whose log has none.
pub fn summarize(program: &Program, source: Source<'_>, settings: &Settings) -> Summary {
    let facts = Facts::gather(program, source);
    facts.map_or_else(Summary::default, |it| {
        Flow::of(program, &it, source, settings).summary()
    })
}

/// The findings for each file of `group` that must be done again.
///
/// A group is closed: no file outside it imports one inside, unless it is a dependency. The result
/// depends on the order of the group, and on nothing else that could vary.
pub fn link(
    group: &[(FileId, Arc<Summary>)],
    files: &impl Files,
    proven_only: bool,
) -> Vec<(FileId, Findings)> {
    let solve = |attempt| Joined::solve(group, files, proven_only, attempt);
    let size: usize = group.iter().map(|it| it.1.size()).sum();
    let exact = (size <= LARGEST_EXACT || proven_only).then(|| solve(Attempt::Exact));
    let exact = exact.filter(|it| !it.is_exhausted());
    exact
        .unwrap_or_else(|| solve(Attempt::Coarse))
        .findings(files)
}

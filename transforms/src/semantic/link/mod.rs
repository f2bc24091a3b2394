//! Follows values from file to file, by joining their summaries.
//!
//! A file is first done on its own, in the hope that no other file objects. With
//! [`Source::findings`](crate::Source::findings) set, that leaves a [`Summary`] in the log. [`link`]
//! then solves the summaries of files that import each other together, and gives [`Findings`] for the
//! few whose hopes failed, which are done again with those.

mod class_uses;
pub(crate) mod classes;
mod globals;
mod joined;

use std::sync::Arc;

use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::Program;

use self::classes::ClassFindings;
use self::joined::Joined;
use super::flow::model::Need;
pub use super::flow::outside::Import;
use super::flow::solver::Attempt;
pub use super::flow::summary::Summary;
use super::{Facts, flow::Flow};
use crate::reason::Reason;
use crate::settings::Settings;
use crate::source::Source;

/// A group with more edges than this, some thousands of lines, is too tangled for an exact attempt.
const LARGEST_EXACT: usize = 4_000;

/// The number by which the caller knows a file.
pub type FileId = u32;

/// Where the link gets its files from.
pub trait Files {
    /// The file that an import of `importer` loads. None if it is built in or missing.
    fn resolve(&self, importer: FileId, import: &Import) -> Option<FileId>;

    /// The files of the run that an import may load, if its specifier ends in `*`.
    fn resolve_pattern(&self, importer: FileId, import: &Import) -> &[FileId];

    /// None if the file cannot be read. A file outside the group is asked for only once a function
    /// is handed to it.
    fn summary(&self, file: FileId) -> Option<Arc<Summary>>;

    /// The summary of each of these files of the group, made again with its findings. What the pass
    /// `classes` makes of one file bears on others.
    fn summaries_given(&self, files: &[(FileId, &Findings)]) -> Vec<Option<Arc<Summary>>>;
}

/// What other files do with the functions of one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Findings {
    /// In the order of the text.
    objections: Vec<Objection>,
    /// Under `proven_only`, the functions that are followed to the end. In order too.
    proven: Vec<BytePos>,
    pub(crate) classes: ClassFindings,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Objection {
    function: BytePos,
    need: Need,
    file: FileId,
    cause: Span,
}

impl Findings {
    /// The file and the code behind each objection.
    pub fn causes(&self) -> impl Iterator<Item = (FileId, Span)> {
        self.objections
            .iter()
            .map(|it| (it.file, it.cause))
            .chain(self.classes.causes())
    }

    /// The same for a later round, in whose text each function starts at its `destination`.
    #[must_use]
    pub fn moved(&self, destination: impl Fn(BytePos) -> Option<BytePos>) -> Self {
        let objections = self.objections.iter().filter_map(|&it| {
            Some(Objection {
                function: destination(it.function)?,
                ..it
            })
        });
        let mut moved = Self {
            objections: objections.collect(),
            proven: self
                .proven
                .iter()
                .filter_map(|&it| destination(it))
                .collect(),
            classes: ClassFindings::default(),
        };
        moved.objections.sort_unstable();
        moved.proven.sort_unstable();
        moved
    }

    /// The cause behind a [`Skip`](crate::Skip) with this reason and a cause that starts at `function`, if it lies in a file
    /// that the link has read. The skip itself can only point at the function.
    pub fn cause_of(&self, function: BytePos, reason: Reason) -> Option<(FileId, Span)> {
        let objections = self.objections_to(function).iter();
        let objection = objections
            .filter(|it| it.need.reason() == reason)
            .min_by_key(|it| it.need.rank())?;
        Some((objection.file, objection.cause))
    }

    pub(crate) fn needs_of(&self, function: BytePos) -> impl Iterator<Item = Need> {
        self.objections_to(function).iter().map(|it| it.need)
    }

    pub(crate) fn proves(&self, function: BytePos) -> bool {
        self.proven.binary_search(&function).is_ok()
    }

    fn objections_to(&self, function: BytePos) -> &[Objection] {
        let rest = &self.objections[self.objections.partition_point(|it| it.function < function)..];
        &rest[..rest.partition_point(|it| it.function == function)]
    }

    /// Whether the passes would now decide otherwise.
    fn is_news_to(&self, summary: &Summary) -> bool {
        self.classes != ClassFindings::default()
            || (summary.hopes.iter()).any(|&(function, question)| {
                self.proves(function) || self.needs_of(function).any(|it| question.minds(it))
            })
    }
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
pub fn link(group: &[FileId], files: &impl Files, proven_only: bool) -> Vec<(FileId, Findings)> {
    let summaries = Vec::from_iter(
        group
            .iter()
            .filter_map(|&it| Some((it, files.summary(it)?))),
    );
    let solve = |attempt| Joined::solve(&summaries, files, proven_only, attempt);
    let size: usize = summaries.iter().map(|it| it.1.edges.len()).sum();
    let exact = (size <= LARGEST_EXACT || proven_only).then(|| solve(Attempt::Exact));
    let exact = exact.filter(|it| !it.is_exhausted());
    exact
        .unwrap_or_else(|| solve(Attempt::Coarse))
        .findings(files)
}

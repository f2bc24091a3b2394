//! What the [link](super::link) has found that other files do with the functions and classes of one.

use swc_core::common::{BytePos, Span};

use super::flow::model::Need;
use super::flow::offer::{ImportPath, Trait};
use super::flow::seen::{Aspect, Seen};
use super::flow::summary::Summary;
use crate::reason::Reason;

/// The number by which the caller knows a file.
pub type FileId = u32;

/// What other files do with the functions of one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Findings {
    /// In the order of the text.
    pub(super) objections: Vec<Objection>,
    /// Under `proven_only`, the functions that are followed to the end. In order too.
    pub(super) proven: Vec<BytePos>,
    pub(crate) classes: ClassFindings,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Objection {
    pub(super) function: BytePos,
    pub(super) need: Need,
    pub(super) file: FileId,
    pub(super) cause: Span,
}

impl Findings {
    /// The file and the code behind each objection.
    pub fn causes(&self) -> impl Iterator<Item = (FileId, Span)> {
        self.objections
            .iter()
            .map(|it| (it.file, it.cause))
            .chain(self.classes.causes())
    }

    /// The files that have to change if this one does.
    pub fn children(&self) -> &[FileId] {
        &self.classes.children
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
    pub(super) fn is_news_to(&self, summary: &Summary) -> bool {
        self.classes != ClassFindings::default()
            || (summary.hopes.iter()).any(|&(function, question)| {
                self.proves(function) || self.needs_of(function).any(|it| question.minds(it))
            })
    }
}

/// What other files do with the classes of one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ClassFindings {
    /// In order.
    pub(super) sightings: Vec<ForeignUse>,
    /// What each imported value that the file asked about may be.
    pub answers: Vec<(ImportPath, Answer)>,
    /// A module that the file loads may load it in turn.
    pub is_on_cycle: bool,
    /// The files whose uses count for nothing only because they change too.
    pub(super) children: Vec<FileId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Functions(Vec<Trait>),
    /// It comes from a package that cannot be read.
    Unreadable,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ForeignUse {
    pub function: BytePos,
    pub aspect: Aspect,
    /// None if it is in the function's own file, which only the link could show.
    pub file: Option<FileId>,
    pub seen: Seen,
    pub cause: Span,
}

impl ClassFindings {
    pub fn uses_of(&self, function: BytePos, aspect: Aspect) -> &[ForeignUse] {
        let key = |it: &ForeignUse| (it.function, it.aspect);
        let rest = &self.sightings[self
            .sightings
            .partition_point(|it| key(it) < (function, aspect))..];
        &rest[..rest.partition_point(|it| key(it) == (function, aspect))]
    }

    pub fn answer(&self, path: &ImportPath) -> Option<&Answer> {
        let index = self.answers.binary_search_by(|it| it.0.cmp(path)).ok()?;
        Some(&self.answers[index].1)
    }

    /// The uses that a report may point at.
    pub fn causes(&self) -> impl Iterator<Item = (FileId, Span)> {
        let is_likely = |it: &&ForeignUse| {
            it.aspect == Aspect::Function
                || !matches!(it.seen, Seen::Read(Some(_)) | Seen::Write(Some(_)))
        };
        self.sightings
            .iter()
            .filter(is_likely)
            .filter_map(|it| Some((it.file?, it.cause)))
    }
}

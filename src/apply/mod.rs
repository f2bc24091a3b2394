//! Takes the files of a run to their destination, so that the project works after every write.
//!
//! Most files are written as soon as they are done. A parent that becomes a class would break a child
//! that still calls it, so its edit goes into a [`Plan`], which writes it once its children are.

mod edit;
pub(crate) mod folder;
pub(crate) mod interrupt;
pub(crate) mod mirror;
pub(crate) mod plan;
#[cfg(feature = "cli")]
pub(crate) mod verify;

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use self::edit::{Edit, Target};
use self::mirror::Mirror;
use self::plan::{Fate, Plan};
use crate::codemod::document::Document;
use crate::codemod::pipeline::Job;
use crate::codemod::stages::{LinkedFile, link_files};
use crate::error::Error;
use crate::files::read::read;
use crate::files::walk::SourceFile;
use crate::files::{batches, write};
use crate::project::blind_spots::Unseen;

/// Where the results go.
#[derive(Clone, Copy)]
pub(crate) enum Destination<'a> {
    Nowhere,
    InPlace,
    /// Each file, changed or not, to its place there.
    Copy(&'a Mirror),
}

/// A job on many files.
#[derive(Clone, Copy)]
pub(crate) struct Run<'a> {
    pub job: Job<'a>,
    pub jobs: Option<NonZeroUsize>,
    pub destination: Destination<'a>,
    /// Whether every edit goes into the plan, for the caller to choose from.
    pub plans_all: bool,
    pub passes_over: &'a (dyn Fn(&Path, &[u8]) -> bool + Sync),
}

/// What is left of a run: the edits that have had to wait, and the results that come after the first.
pub(crate) struct Pending<R> {
    pub plan: Plan,
    #[cfg_attr(
        not(feature = "cli"),
        expect(dead_code, reason = "only the summary shows it")
    )]
    pub unseen: Unseen,
    /// One for each edit of the plan.
    pub reports: Vec<R>,
    /// In the order of the files. `None` stands for the next of the `reports`.
    queue: Vec<Option<Result<R, Error>>>,
}

/// A file after its turn on a worker.
enum Step<R> {
    PassedOver,
    Unchanged(R),
    Changed(PathBuf, R),
    Waiting(Edit, R),
}

impl Run<'_> {
    /// Rewrites `files`, and gives `deliver` what `describe` makes of each, in order, up to the first
    /// that has to wait. For any other step forward it gets `None`.
    pub fn start<R: Send>(
        self,
        files: impl Iterator<Item = Result<SourceFile, Error>> + Send,
        describe: impl Fn(Document<'_>) -> Result<R, Error> + Sync,
        mut deliver: impl FnMut(Option<Result<R, Error>>) -> ControlFlow<()> + Send,
    ) -> Pending<R> {
        if matches!(self.destination, Destination::InPlace) {
            interrupt::expect_writes();
        }
        let step = || _ = deliver(None);
        let (files, unseen) = link_files(self.job, files, self.jobs, self.passes_over, step);
        let (mut edits, mut reports, mut queue) = (Vec::new(), Vec::new(), Vec::new());
        let mut changed = FxHashSet::default();
        batches::process(
            files,
            self.jobs,
            |found| found.and_then(|linked| read(&linked.file.path).map(|it| (linked, it))),
            |linked, bytes| {
                if (self.passes_over)(&linked.file.path, bytes) {
                    return Ok(None);
                }
                let document = linked.document(self.job, bytes)?;
                let new = self.new_bytes(&document)?;
                Ok(Some((new, describe(document)?)))
            },
            |linked, old, product| match product {
                None => Ok(Step::PassedOver),
                Some((None, report)) => {
                    if let Target::Copy(copy) = self.target(&linked) {
                        write::create(&copy, &old.bytes)?;
                    }
                    Ok(Step::Unchanged(report))
                }
                Some((Some(new), report)) if self.plans_all || !linked.waits_for().is_empty() => {
                    let (children, target) = (linked.waits_for().to_vec(), self.target(&linked));
                    let edit = Edit::new(linked.file.path, children, target, old, new);
                    Ok(Step::Waiting(edit, report))
                }
                Some((Some(new), report)) => {
                    self.target(&linked).write(&linked.file.path, old, &new)?;
                    Ok(Step::Changed(linked.file.path, report))
                }
            },
            |step| {
                let result = match step {
                    Ok(Step::PassedOver) => return deliver(None),
                    Ok(Step::Unchanged(report)) => Some(Ok(report)),
                    Ok(Step::Changed(path, report)) => {
                        changed.insert(path);
                        Some(Ok(report))
                    }
                    Ok(Step::Waiting(edit, report)) => {
                        edits.push(edit);
                        reports.push(report);
                        None
                    }
                    Err(error) => Some(Err(error)),
                };
                if edits.is_empty() {
                    return deliver(result);
                }
                queue.push(result);
                deliver(None)
            },
        );
        Pending {
            plan: Plan::new(edits, &changed),
            unseen,
            reports,
            queue,
        }
    }

    /// `None` if the file does not change. Bytes that go nowhere are not made.
    fn new_bytes(&self, document: &Document<'_>) -> Result<Option<Vec<u8>>, Error> {
        Ok(match self.destination {
            _ if !document.is_changed() => None,
            Destination::Nowhere => Some(Vec::new()),
            _ => Some(document.new_bytes()?.into_owned()),
        })
    }

    fn target(&self, linked: &LinkedFile) -> Target {
        match self.destination {
            Destination::Nowhere => Target::Nowhere,
            Destination::InPlace => Target::InPlace,
            Destination::Copy(mirror) => Target::Copy(mirror.place_of(&linked.file.path)),
        }
    }
}

impl<R> Pending<R> {
    /// The results that are not yet delivered, in order, once the plan has been carried out.
    pub fn finish(self) -> impl Iterator<Item = Result<(R, Fate), Error>> {
        let planned = self.reports.into_iter().zip(self.plan.into_fates());
        let mut planned = planned.map(|(report, fate)| Ok((report, fate?)));
        self.queue.into_iter().filter_map(move |slot| match slot {
            Some(result) => Some(result.map(|report| (report, Fate::Done))),
            None => planned.next(),
        })
    }
}

//! `modernize` or `repair` on many files: each is drafted on its own, all are linked, and only then
//! is any final.
//!
//! Most drafts stand. Their patches are kept, up to a budget, and put on the file when it is read
//! again. The others are done again, with what the link found.

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::{fs, mem};

use arrowsmith_transforms::Command;
use arrowsmith_transforms::linking::Findings;
use rustc_hash::FxBuildHasher;

use super::document::Document;
use super::pipeline::{Job, Outcome, Stage};
use crate::error::{Error, ErrorKind};
use crate::files::batches;
use crate::files::read::read;
use crate::files::walk::SourceFile;
use crate::parallel::lock;
use crate::project::extent::rest_of_project;
use crate::project::link::{Linker, Member, News, Reader, Script};
use crate::project::resolve::Resolver;
use crate::source::decode::decode;
use crate::source::dialect::FileKind;

/// How many bytes of outcomes wait in memory for the link.
const MOST_KEPT: usize = 8 << 20;
/// Or this many for each byte of the largest file, which is little beside the tree of that.
const KEPT_PER_BYTE: usize = 8;
/// A larger dependency is not read. docs/assumptions.md states this.
const LARGEST_DEPENDENCY: u64 = 1 << 20;

/// A file on its way to being rewritten.
pub(crate) struct Draft {
    pub file: SourceFile,
    /// None if it takes no part in a link.
    linked: Option<Linked>,
}

struct Linked {
    /// Of the bytes that the link saw.
    fingerprint: u64,
    outcome: Mutex<Option<Box<Outcome>>>,
    news: Option<Box<News>>,
}

type Drafts<'a> = Box<dyn Iterator<Item = Result<Draft, Error>> + Send + 'a>;

/// The drafts of `files`, in their order. `step` is called for each file that is done ahead of that.
pub(crate) fn drafts<'a>(
    job: Job<'_>,
    files: impl Iterator<Item = Result<SourceFile, Error>> + Send + 'a,
    jobs: Option<NonZeroUsize>,
    passes_over: impl Fn(&Path, &[u8]) -> bool + Sync,
    mut step: impl FnMut() + Send,
) -> Drafts<'a> {
    if !links_files(job) {
        return Box::new(files.map(|it| it.map(|file| Draft { file, linked: None })));
    }
    let (mut drafts, mut scripts, mut kept) = (Vec::new(), Vec::new(), 0);
    let mut room = MOST_KEPT;
    batches::process(
        files,
        jobs,
        |found| found?.read(),
        |file, bytes| {
            if passes_over(&file.path, bytes) {
                return Ok(None);
            }
            let Document { mut outcome, .. } =
                Document::make(job, &file.path, bytes, |job, text| {
                    job.run_linked(text, file.kind, Stage::Draft)
                })?;
            outcome.make_small();
            Ok(Some((fingerprint(bytes), bytes.len(), outcome)))
        },
        |file, _, product| Ok((file, product)),
        |result| {
            drafts.push(result.map(|(file, product)| {
                let linked = product.map(|(fingerprint, length, mut outcome)| {
                    room = room.max(KEPT_PER_BYTE * length);
                    scripts.push(mem::take(&mut outcome.scripts));
                    let outcome = Some(outcome).filter(|it| !it.is_unfinished);
                    kept += outcome.as_ref().map_or(0, Outcome::size);
                    let outcome = Mutex::new(outcome.filter(|_| kept <= room).map(Box::new));
                    Linked {
                        fingerprint,
                        outcome,
                        news: None,
                    }
                });
                Draft { file, linked }
            }));
            step();
            ControlFlow::Continue(())
        },
    );

    let linked = drafts.iter().flatten().filter(|it| it.linked.is_some());
    // Any file could tell a class from its constructor, so the others are read too.
    let has_classes = scripts
        .iter()
        .flatten()
        .any(|it| it.summary.as_ref().is_some_and(|it| it.has_classes()));
    let others = match has_classes {
        true => rest_of_project(linked.clone().map(|it| &*it.file.path)),
        false => Vec::new(),
    };
    let others = others.iter().map(|path| Member {
        path,
        scripts: Vec::new(),
        is_only_read: true,
    });
    let members = linked.zip(scripts).map(|(draft, scripts)| Member {
        path: &draft.file.path,
        scripts,
        is_only_read: false,
    });
    let linker = Linker {
        reader: &Disk(job),
        resolver: Some(Resolver::new()),
        proven_only: job.settings.proven_only,
        jobs,
    };
    let mut news = linker.link(members.chain(others).collect());
    for (index, linked) in drafts
        .iter_mut()
        .flatten()
        .filter_map(|it| it.linked.as_mut())
        .enumerate()
    {
        linked.news = news.remove(&index).map(Box::new);
    }
    Box::new(drafts.into_iter())
}

/// Whether each file is gone through twice.
pub(crate) fn links_files(job: Job<'_>) -> bool {
    job.command != Command::Downlevel
}

impl Draft {
    /// The files that must be written before this one, and without whose change it must stay. They
    /// are spelled as in their own drafts, and may wait for it in turn.
    pub fn waits_for(&self) -> &[PathBuf] {
        let news = self.linked.as_ref().and_then(|it| it.news.as_ref());
        news.map_or(&[], |it| &it.waits_for)
    }

    /// The final rewrite. `bytes` are those of the file, read again.
    pub fn document<'a>(&'a self, job: Job<'_>, bytes: &'a [u8]) -> Result<Document<'a>, Error> {
        let SourceFile { path, kind } = &self.file;
        let Some(linked) = &self.linked else {
            return document_alone(job, path, *kind, bytes);
        };
        if fingerprint(bytes) != linked.fingerprint {
            let message = "not rewritten: the file changed after it was read; run again";
            return Err(Error::new(ErrorKind::Conflict, message).in_file(path));
        }
        match (&linked.news, lock(&linked.outcome).take()) {
            (None, Some(outcome)) => Document::with(path, bytes, |text| Ok(outcome.finish(text))),
            (news, _) => Document::make(job, path, bytes, |job, text| {
                job.run_with(text, *kind, news.as_deref().unwrap_or(&News::default()))
            }),
        }
    }
}

/// The bytes of a file that takes part in no link.
pub(crate) fn document_alone<'a>(
    job: Job<'_>,
    path: &'a Path,
    kind: FileKind,
    bytes: &'a [u8],
) -> Result<Document<'a>, Error> {
    Document::make(job, path, bytes, |job, text| rewrite_alone(job, text, kind))
}

/// A text on its own. The scripts of a page or component still share their names.
pub(super) fn rewrite_alone(job: Job<'_>, text: &str, kind: FileKind) -> Result<Outcome, Error> {
    if !links_files(job) || matches!(kind, FileKind::Code(_)) {
        return job.run_linked(text, kind, Stage::Alone);
    }
    let mut outcome = job.run_linked(text, kind, Stage::Draft)?;
    let linker = Linker {
        reader: &Page { job, text, kind },
        resolver: None,
        proven_only: job.settings.proven_only,
        jobs: Some(NonZeroUsize::MIN),
    };
    let (path, scripts) = (Path::new(""), mem::take(&mut outcome.scripts));
    let news: BTreeMap<_, _> = linker.link(vec![Member {
        path,
        scripts,
        is_only_read: false,
    }]);
    match news.get(&0) {
        None if !outcome.is_unfinished => Ok(outcome),
        news => job.run_with(text, kind, news.unwrap_or(&News::default())),
    }
}

fn fingerprint(bytes: &[u8]) -> u64 {
    FxBuildHasher.hash_one(bytes)
}

struct Disk<'a>(Job<'a>);

impl Reader for Disk<'_> {
    fn summarize(&self, path: &Path, is_dependency: bool) -> Option<Vec<Script>> {
        let kind = FileKind::of_named(path).ok()?;
        if is_dependency && fs::metadata(path).ok()?.len() > LARGEST_DEPENDENCY {
            return None;
        }
        let contents = read(path).ok()?;
        self.0
            .summarize(&decode(&contents.bytes).ok()?.0, kind)
            .ok()
    }

    fn draft(&self, path: &Path, findings: &[Findings]) -> Option<Vec<Script>> {
        let outcome = (self.0).run_linked(
            &self.text(path)?,
            FileKind::of_named(path).ok()?,
            Stage::Trial(findings),
        );
        Some(outcome.ok()?.scripts)
    }

    fn text(&self, path: &Path) -> Option<String> {
        Some(decode(&read(path).ok()?.bytes).ok()?.0.into_owned())
    }
}

struct Page<'a> {
    job: Job<'a>,
    text: &'a str,
    kind: FileKind,
}

impl Reader for Page<'_> {
    fn summarize(&self, _: &Path, _: bool) -> Option<Vec<Script>> {
        self.job.summarize(self.text, self.kind).ok()
    }

    fn draft(&self, _: &Path, findings: &[Findings]) -> Option<Vec<Script>> {
        Some(
            self.job
                .run_linked(self.text, self.kind, Stage::Trial(findings))
                .ok()?
                .scripts,
        )
    }

    fn text(&self, _: &Path) -> Option<String> {
        Some(self.text.to_owned())
    }
}

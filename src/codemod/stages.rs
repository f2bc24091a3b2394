//! `modernize` or `repair` on many files: each is indexed, all are linked, and only then is any rewritten.

use std::hash::BuildHasher;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use arrowsmith_transforms::Command;
use arrowsmith_transforms::internal::has_way_out;
use rustc_hash::FxBuildHasher;

use super::document::Document;
use super::pipeline::{Job, Outcome};
use super::scripts::Parsed;
use super::verdicts::Verdicts;
use crate::error::{Error, ErrorKind};
use crate::files::batches;
use crate::files::paths::installed_package;
use crate::files::read::read;
use crate::files::screen::libraries::is_known_library;
use crate::files::screen::{is_bundle, templates};
use crate::files::walk::{SourceFile, kind_to_read};
use crate::parallel::{self, lock};
use crate::project::blind_spots::Unseen;
use crate::project::extent::rest_of_project;
use crate::project::graph::{Member, Reader, Script};
use crate::source::decode::decode;
use crate::source::dialect::FileKind;

/// The trees of this many bytes of text wait in memory for the link. Other files are parsed again.
const KEPT_TEXT: usize = 2 << 20;

/// A file on its way to being rewritten.
pub(crate) struct LinkedFile {
    pub file: SourceFile,
    /// None if it takes no part in a link.
    linked: Option<Box<Linked>>,
}

struct Linked {
    /// Of the bytes that the link saw.
    fingerprint: u64,
    tree: Mutex<Option<Parsed>>,
    verdicts: Verdicts,
}

type LinkedFiles<'a> = Box<dyn Iterator<Item = Result<LinkedFile, Error>> + Send + 'a>;

/// Indexes and links `files`, and gives them in their order. `step` is called for each that is indexed.
pub(crate) fn link_files<'a>(
    job: Job<'_>,
    files: impl Iterator<Item = Result<SourceFile, Error>> + Send + 'a,
    jobs: Option<NonZeroUsize>,
    passes_over: impl Fn(&Path, &[u8]) -> bool + Sync,
    mut step: impl FnMut() + Send,
) -> (LinkedFiles<'a>, Unseen) {
    if !links_files(job) {
        let files = files.map(|it| it.map(|file| LinkedFile { file, linked: None }));
        return (Box::new(files), Unseen::default());
    }
    let (mut all, mut members, kept) = (Vec::new(), Vec::new(), AtomicUsize::new(0));
    batches::process(
        files,
        jobs,
        |found| found?.read(),
        |file, bytes| {
            if passes_over(&file.path, bytes) {
                return Ok(None);
            }
            let (text, _) = decode(bytes).map_err(|error| error.in_file(&file.path))?;
            // The first file is kept whatever its size, since its tree has been in memory anyway.
            let before = kept.fetch_add(text.len(), Relaxed);
            Ok(Some((
                fingerprint(bytes),
                job.member(
                    &file.path,
                    &text,
                    file.kind,
                    before == 0 || before + text.len() <= KEPT_TEXT,
                ),
            )))
        },
        |file, _, product| Ok((file, product)),
        |result| {
            all.push(result.map(|(file, product): (SourceFile, _)| {
                let linked = product.map(|(fingerprint, (member, tree))| {
                    members.push(Member {
                        is_rewritten: true,
                        ..member
                    });
                    Box::new(Linked {
                        fingerprint,
                        tree: Mutex::new(tree),
                        verdicts: Verdicts::default(),
                    })
                });
                LinkedFile { file, linked }
            }));
            step();
            ControlFlow::Continue(())
        },
    );
    let mut indexes = members
        .iter()
        .flat_map(|it| &it.scripts)
        .filter_map(|it| it.index.as_ref());
    // Any file of the project could tell a function that leaves its own from an arrow or a class.
    let is_whole = indexes.any(|it| it.has_candidates() && has_way_out(it, job.purpose()));
    if is_whole {
        let others = rest_of_project(members.iter().map(|it| &*it.path));
        let read = |path: PathBuf| Disk(job).member(&path, false);
        members.extend(
            parallel::map(others.into_iter(), jobs, read)
                .into_iter()
                .flatten(),
        );
    }
    let (verdicts, unseen) = job.link(members, is_whole, &Disk(job), jobs);
    let linked = all.iter_mut().flatten().filter_map(|it| it.linked.as_mut());
    (linked.zip(verdicts)).for_each(|(it, verdicts)| it.verdicts = verdicts);
    (Box::new(all.into_iter()), unseen)
}

/// Whether each file is gone through twice.
pub(crate) fn links_files(job: Job<'_>) -> bool {
    job.command != Command::Downlevel
}

impl LinkedFile {
    /// The files that must be written before this one, and without whose change it must stay. They
    /// are spelled as the walk gave them, and may wait for it in turn.
    pub fn waits_for(&self) -> &[PathBuf] {
        self.linked
            .as_ref()
            .map_or(&[], |it| &it.verdicts.waits_for)
    }

    /// The third stage: the rewrite. `bytes` are those of the file, read again.
    pub fn document<'a>(&'a self, job: Job<'_>, bytes: &'a [u8]) -> Result<Document<'a>, Error> {
        let SourceFile { path, kind } = &self.file;
        let Some(linked) = &self.linked else {
            return document_alone(job, path, *kind, bytes);
        };
        if fingerprint(bytes) != linked.fingerprint {
            let message = "not rewritten: the file changed after it was read; run again";
            return Err(Error::new(ErrorKind::Conflict, message).in_file(path));
        }
        Document::make(job, path, bytes, |job, text| {
            job.run_linked(text, *kind, &linked.verdicts, lock(&linked.tree).take())
        })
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
        return job.run(text, kind, &[], None);
    }
    let (mut member, _) = job.member(Path::new(""), text, kind, false);
    member.is_rewritten = true;
    let (mut verdicts, _) = job.link(
        vec![member],
        false,
        &Page(text, kind),
        Some(NonZeroUsize::MIN),
    );
    job.run_linked(text, kind, &verdicts.pop().unwrap_or_default(), None)
}

fn fingerprint(bytes: &[u8]) -> u64 {
    FxBuildHasher.hash_one(bytes)
}

struct Disk<'a>(Job<'a>);

impl Reader for Disk<'_> {
    fn text(&self, path: &Path) -> Option<(String, FileKind)> {
        let kind = kind_to_read(path)?;
        Some((decode(&read(path).ok()?.bytes).ok()?.0.into_owned(), kind))
    }

    fn member(&self, path: &Path, is_loaded: bool) -> Option<Member> {
        let (text, kind) = self.text(path)?;
        if installed_package(path).is_none() && is_known_library(path, &text)
            || !is_loaded && matches!(kind, FileKind::Code(_)) && is_bundle(&text)
        {
            return None;
        }
        let (mut member, _) = self.0.member(path, &text, kind, false);
        // In Pug, Haml and their like, a script has no tag.
        if member.scripts.is_empty()
            && templates::kind_of(path).is_some()
            && templates::has_inline_script(&text)
        {
            member.scripts.push(Script::default());
        }
        Some(member)
    }
}

/// A text that lies nowhere.
struct Page<'a>(&'a str, FileKind);

impl Reader for Page<'_> {
    fn text(&self, _: &Path) -> Option<(String, FileKind)> {
        Some((self.0.to_owned(), self.1))
    }

    fn member(&self, _: &Path, _: bool) -> Option<Member> {
        None
    }
}

//! The library's call on a folder.

use std::fs;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use arrowsmith_transforms::Command;

use super::mirror::Mirror;
use super::plan::Fate;
use super::{Destination, Run};
use crate::codemod::document::Document;
use crate::codemod::options::Options;
use crate::codemod::pipeline::Job;
use crate::codemod::text::Rewrite;
use crate::error::{Error, ErrorKind};
use crate::files::walk::Walker;

/// The files to rewrite, and where the results go. By default nothing is written.
///
/// The walk passes over the same files as the command line's: `node_modules`, hidden and
/// git-ignored files, symbolic links, `*.min.js` and `*.d.ts`.
#[derive(Clone, Debug)]
#[must_use]
pub struct Folder {
    root: PathBuf,
    output: Output,
    excludes: Vec<String>,
    no_ignore: bool,
    jobs: Option<NonZeroUsize>,
}

#[derive(Clone, Debug)]
enum Output {
    Nowhere,
    InPlace,
    Folder(PathBuf),
}

/// One file of a folder, after its rewrite.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FileRewrite {
    /// The file that was read.
    pub path: PathBuf,
    /// What became of its text.
    pub rewrite: Rewrite,
}

/// Runs `command` on each source file of a folder, in parallel.
///
/// There is one result for each file, in a stable order. A file that fails stays as it is and
/// stops no other, but for a parent that needs its change: that one gets [`ErrorKind::HeldBack`].
/// `modernize` follows the imports of the files, also into `node_modules`.
///
/// # Errors
/// If the folder cannot be read, a glob is malformed, or the output folder is or holds the input.
pub fn rewrite_folder(
    command: Command,
    folder: &Folder,
    options: &Options,
) -> Result<Vec<Result<FileRewrite, Error>>, Error> {
    let root = &folder.root;
    fs::metadata(root).map_err(|cause| Error::reading(root, cause))?;
    let (roots, walker) = (
        std::slice::from_ref(root),
        Walker::new(&folder.excludes, !folder.no_ignore)?,
    );
    let mirror = match &folder.output {
        Output::Folder(out) => Some(Mirror::new(roots, out)?),
        _ => None,
    };
    let files = walker.admitted_files(roots, |path, _| {
        !mirror.as_ref().is_some_and(|it| it.holds(path))
    });
    let job = Job {
        command,
        settings: &options.settings,
        layout: &options.layout,
    };
    let destination = match (&folder.output, &mirror) {
        (_, Some(mirror)) => Destination::Copy(mirror),
        (Output::InPlace, _) => Destination::InPlace,
        _ => Destination::Nowhere,
    };
    let run = Run {
        job,
        jobs: folder.jobs,
        destination,
        plans_all: false,
        passes_over: &|_, _| false,
    };
    let describe = |document: Document<'_>| {
        let (path, mark) = (document.path, document.encoding.mark());
        Ok(FileRewrite {
            path: path.to_owned(),
            rewrite: Rewrite::new(mark, &document.text, document.outcome, options, Some(path)),
        })
    };
    let mut results = Vec::new();
    let mut pending = run.start(files, describe, |result| {
        results.extend(result);
        ControlFlow::Continue(())
    });
    pending.plan.write_all();
    results.extend(pending.finish().map(|result| match result? {
        (file, Fate::HeldBack(child)) => Err(held_back(&file.path, &child)),
        (file, _) => Ok(file),
    }));
    Ok(results)
}

fn held_back(path: &Path, child: &Path) -> Error {
    let message = format!(
        "not rewritten: a new class would break {}, which has not changed",
        child.display()
    );
    Error::new(ErrorKind::HeldBack, message).in_file(path)
}

impl Folder {
    /// The source files under `root`, which may also be one file.
    pub fn new(root: impl Into<PathBuf>) -> Self {
        Self {
            root: root.into(),
            output: Output::Nowhere,
            excludes: Vec::new(),
            no_ignore: false,
            jobs: None,
        }
    }

    /// Replaces each file that changes.
    pub fn in_place(mut self) -> Self {
        self.output = Output::InPlace;
        self
    }

    /// Writes every source file, changed or not, to the same relative path under `folder`.
    pub fn out_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.output = Output::Folder(folder.into());
        self
    }

    /// Passes over what matches `glob`, which is written as in a `.gitignore` file.
    pub fn exclude(mut self, glob: impl Into<String>) -> Self {
        self.excludes.push(glob.into());
        self
    }

    /// Disregards `.gitignore` and `.ignore` files.
    pub fn no_ignore(mut self, yes: bool) -> Self {
        self.no_ignore = yes;
        self
    }

    /// Uses at most this many threads. The default, and 0, mean one for each core.
    pub fn jobs(mut self, jobs: usize) -> Self {
        self.jobs = NonZeroUsize::new(jobs);
        self
    }
}

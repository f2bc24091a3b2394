//! Turns the paths that the user gave into source files, lazily and in a stable order.

use std::collections::HashSet;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{env, fs};

use ignore::{DirEntry, Walk, WalkBuilder};

use super::exclude::{AnchoredGlobs, Globs};
use super::paths::{is_repository, real, real_folder_of};
use super::read::{Contents, read};
use super::screen::templates;
use crate::error::Error;
use crate::source::dialect::{Dialect, FileKind, Language, has_inner_extension};

/// A file to work on.
pub(crate) struct SourceFile {
    pub path: PathBuf,
    pub kind: FileKind,
}

impl SourceFile {
    pub fn read(self) -> Result<(Self, Contents), Error> {
        read(&self.path).map(|contents| (self, contents))
    }
}

type Found = Result<SourceFile, Error>;

/// The rules for what a walk passes over.
#[derive(Clone)]
pub(crate) struct Walker {
    excluded: Arc<Globs>,
    /// These count only where `excluded` is silent.
    excluded_by_settings: Option<Arc<AnchoredGlobs>>,
    obey_ignore_files: bool,
    takes_all_code: bool,
    working_folder: PathBuf,
}

impl Walker {
    /// Each of `excludes` is a glob as in a `.gitignore` file.
    pub fn new(excludes: &[String], obey_ignore_files: bool) -> Result<Self, Error> {
        Ok(Self {
            excluded: Arc::new(Globs::new(excludes)?),
            excluded_by_settings: None,
            obey_ignore_files,
            takes_all_code: false,
            working_folder: env::current_dir().unwrap_or_default(),
        })
    }

    /// Also passes over what a settings file excludes.
    #[cfg(feature = "cli")]
    pub fn excluding(mut self, globs: Option<AnchoredGlobs>) -> Self {
        self.excluded_by_settings = globs.map(Arc::new);
        self
    }

    /// Also finds code that is only ever read: templates, and Node's scripts such as `bin/www`.
    pub fn with_all_code(mut self) -> Self {
        self.takes_all_code = true;
        self
    }

    /// The files that `roots` name or hold, each once.
    pub fn files<'a>(&'a self, roots: &'a [PathBuf]) -> impl Iterator<Item = Found> + Send + 'a {
        self.admitted_files(roots, |_, _| true)
    }

    /// The same, but of the files in a folder only those that `admits` lets in. It is asked about
    /// files of every kind, and told how many levels below the root each is.
    pub fn admitted_files<'a>(
        &'a self,
        roots: &'a [PathBuf],
        admits: impl Fn(&Path, usize) -> bool + Copy + Send + 'a,
    ) -> impl Iterator<Item = Found> + Send + 'a {
        // One walk follows no link and so meets no file twice; it needs no memory of them.
        let mut seen = (roots.len() > 1).then(HashSet::new);
        let found = (roots.iter()).flat_map(move |root| self.files_under(root, admits));
        found.filter(move |found| match (&mut seen, found) {
            (Some(seen), Ok(SourceFile { path, .. })) => seen.insert(real(path)),
            _ => true,
        })
    }

    fn files_under<'a>(
        &self,
        root: &Path,
        admits: impl Fn(&Path, usize) -> bool + Send + 'a,
    ) -> Box<dyn Iterator<Item = Found> + Send + 'a> {
        let single = match fs::metadata(root) {
            Err(cause) => Err(Error::reading(root, cause)),
            Ok(metadata) if self.excludes_named(root, metadata.is_dir()) => {
                return Box::new(std::iter::empty());
            }
            Ok(metadata) if metadata.is_dir() => {
                let (walk, root) = (self.walk(root), root.to_owned());
                let takes_all_code = self.takes_all_code;
                return Box::new(walk.filter_map(move |entry| match entry {
                    Ok(entry) => source_file(&entry, takes_all_code, &admits).map(Ok),
                    Err(error) => unreadable(error, &root).map(Err),
                }));
            }
            Ok(_) => FileKind::of_named(root).map(|kind| SourceFile {
                path: tidy(root),
                kind,
            }),
        };
        Box::new(std::iter::once(single))
    }

    fn walk(&self, root: &Path) -> Walk {
        let (rules, start, real_start) = (self.clone(), root.to_owned(), real(root));
        WalkBuilder::new(root)
            .standard_filters(self.obey_ignore_files)
            // A `!` in an ignore file would overrule the crate's own test, and let `.git` in.
            .hidden(false)
            // An unpacked archive's .gitignore counts, but none above a repository does.
            .require_git(real_start.ancestors().any(is_repository))
            .sort_by_file_path(|a, b| a.as_os_str().cmp(b.as_os_str()))
            .filter_entry(move |entry| !rules.passes_over(entry, &start, &real_start))
            .build()
    }

    fn passes_over(&self, entry: &DirEntry, root: &Path, real_root: &Path) -> bool {
        let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
        if is_hidden(entry) || is_folder && entry.file_name() == "node_modules" {
            return true;
        }
        let path = entry.path();
        let below_root = || path.strip_prefix(root).unwrap_or(path);
        let by_flags = (!self.excluded.is_empty())
            .then(|| [path, below_root()].map(|path| self.verdict_of_flags(path, is_folder)));
        // Either spelling of the path may exclude it.
        let by_flags = by_flags.into_iter().flatten().flatten().max();
        by_flags.unwrap_or_else(|| {
            (self.excluded_by_settings.as_ref())
                .is_some_and(|globs| globs.matches(&real_root.join(below_root()), is_folder))
        })
    }

    fn excludes_named(&self, path: &Path, is_folder: bool) -> bool {
        let short = path.strip_prefix(&self.working_folder).unwrap_or(path);
        let mut folders = short.ancestors().skip(1).filter(|_| short.is_relative());
        self.verdict_of_flags(short, is_folder) == Some(true)
            || folders.any(|folder| self.verdict_of_flags(folder, true) == Some(true))
            || self.settings_exclude_named(path, is_folder)
    }

    fn settings_exclude_named(&self, path: &Path, is_folder: bool) -> bool {
        let Some(globs) = &self.excluded_by_settings else {
            return false;
        };
        let real_path = match path.file_name() {
            Some(name) if !is_folder => real_folder_of(path).join(name),
            _ => real(path),
        };
        real_path.ancestors().enumerate().any(|(height, part)| {
            let is_folder = is_folder || height > 0;
            globs.matches(part, is_folder) && self.verdict_of_flags(part, is_folder).is_none()
        })
    }

    fn verdict_of_flags(&self, path: &Path, is_folder: bool) -> Option<bool> {
        let path = path.strip_prefix(&self.working_folder).unwrap_or(path);
        self.excluded.verdict(&tidy(path), is_folder)
    }
}

fn is_hidden(entry: &DirEntry) -> bool {
    #[cfg(windows)]
    {
        use std::os::windows::fs::MetadataExt;
        const HIDDEN: u32 = 2;
        if (entry.metadata()).is_ok_and(|it| it.file_attributes() & HIDDEN != 0) {
            return true;
        }
    }
    entry.file_name().as_encoded_bytes().starts_with(b".")
}

fn source_file(
    entry: &DirEntry,
    takes_all_code: bool,
    admits: impl Fn(&Path, usize) -> bool,
) -> Option<SourceFile> {
    if !entry.file_type()?.is_file() || has_inner_extension(entry.path(), "min") {
        return None;
    }
    let (path, kind) = (tidy(entry.path()), FileKind::of(entry.path()));
    let may_be_code = || takes_all_code && (path.extension().is_some() || is_node_command(&path));
    let kind = kind.or_else(|| kind_to_read(&path).filter(|_| may_be_code()));
    let only_declares =
        matches!(kind, Some(FileKind::Code(dialect)) if dialect.language == Language::Declarations);
    if only_declares || !admits(&path, entry.depth()) {
        return None;
    }
    Some(SourceFile { path, kind: kind? })
}

/// How to read a file that need not be rewritten. CoffeeScript will not parse, and so is a blind spot.
pub(crate) fn kind_to_read(path: &Path) -> Option<FileKind> {
    let is_script = (path.extension()).is_none_or(|it| {
        ["es6", "es", "jsm", "coffee"]
            .iter()
            .any(|known| it == *known)
    });
    let script = is_script.then(|| FileKind::Code(Dialect::default()));
    FileKind::of(path)
        .or(script)
        .or_else(|| templates::kind_of(path))
}

fn is_node_command(path: &Path) -> bool {
    let mut start = Vec::new();
    let read = fs::File::open(path).and_then(|it| it.take(100).read_to_end(&mut start));
    let line = start.split(|&it| it == b'\n').next().unwrap_or_default();
    read.is_ok() && line.starts_with(b"#!") && memchr::memmem::find(line, b"node").is_some()
}

/// The error for a folder that cannot be listed. A bad line in an ignore file is none, as in git.
fn unreadable(error: ignore::Error, path: &Path) -> Option<Error> {
    match error {
        ignore::Error::WithPath { path, err } => unreadable(*err, &path),
        ignore::Error::WithDepth { err, .. } => unreadable(*err, path),
        ignore::Error::Io(cause) => Some(Error::reading(&tidy(path), cause.kind().into())),
        _ => None,
    }
}

/// `path` without `./`, which `git apply` refuses.
fn tidy(path: &Path) -> PathBuf {
    match path.strip_prefix(".") {
        Ok(rest) if !rest.as_os_str().is_empty() => rest.components().collect(),
        _ => path.components().collect(),
    }
}

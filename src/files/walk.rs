//! Turns the paths that the user gave into source files, lazily and in a stable order.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{env, fs};

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use ignore::{DirEntry, WalkBuilder};

use super::read::{Contents, read};
use crate::error::{Error, ErrorKind};
use crate::source::dialect::{FileKind, Language, has_inner_extension};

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
    excluded: Arc<Gitignore>,
    obey_ignore_files: bool,
    working_folder: PathBuf,
}

impl Walker {
    /// Each of `excludes` is a glob as in a `.gitignore` file.
    pub fn new(excludes: &[String], obey_ignore_files: bool) -> Result<Self, Error> {
        let bad = |error: ignore::Error| Error::new(ErrorKind::Usage, error.to_string());
        let mut builder = GitignoreBuilder::new("");
        builder.allow_unclosed_class(false);
        for glob in excludes {
            let anchored = glob.strip_prefix('.').filter(|rest| rest.starts_with('/'));
            builder
                .add_line(None, anchored.unwrap_or(glob))
                .map_err(bad)?;
        }
        Ok(Self {
            excluded: Arc::new(builder.build().map_err(bad)?),
            obey_ignore_files,
            working_folder: env::current_dir().unwrap_or_default(),
        })
    }

    /// The files that `roots` name or hold, each once.
    pub fn files<'a>(&'a self, roots: &'a [PathBuf]) -> impl Iterator<Item = Found> + Send + 'a {
        // One walk follows no link and so meets no file twice; it needs no memory of them.
        let mut seen = (roots.len() > 1).then(HashSet::new);
        let found = roots.iter().flat_map(|root| self.files_under(root));
        found.filter(move |found| match (&mut seen, found) {
            (Some(seen), Ok(SourceFile { path, .. })) => {
                seen.insert(fs::canonicalize(path).unwrap_or_else(|_| path.clone()))
            }
            _ => true,
        })
    }

    fn files_under(&self, root: &Path) -> Box<dyn Iterator<Item = Found> + Send> {
        let single = match fs::metadata(root) {
            Err(cause) => Err(Error::reading(root, cause)),
            Ok(metadata) if self.excludes_named(root, metadata.is_dir()) => {
                return Box::new(std::iter::empty());
            }
            Ok(metadata) if metadata.is_dir() => return Box::new(self.walk(root)),
            Ok(_) => FileKind::of_named(root).map(|kind| SourceFile {
                path: tidy(root),
                kind,
            }),
        };
        Box::new(std::iter::once(single))
    }

    fn walk(&self, root: &Path) -> impl Iterator<Item = Found> + Send + use<> {
        let real_root = fs::canonicalize(root).unwrap_or_default();
        let in_repository = real_root.ancestors().any(|up| up.join(".git").exists());
        let (rules, start, root) = (self.clone(), root.to_owned(), root.to_owned());
        WalkBuilder::new(&root)
            .standard_filters(self.obey_ignore_files)
            .hidden(true)
            // An unpacked archive's .gitignore counts, but none above a repository does.
            .require_git(in_repository)
            .sort_by_file_path(|a, b| a.as_os_str().cmp(b.as_os_str()))
            .filter_entry(move |entry| !rules.passes_over(entry, &start))
            .build()
            .filter_map(move |entry| match entry {
                Ok(entry) => source_file(&entry).map(Ok),
                Err(error) => unreadable(error, &root).map(Err),
            })
    }

    fn passes_over(&self, entry: &DirEntry, root: &Path) -> bool {
        let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
        if is_folder && entry.file_name() == "node_modules" {
            return true;
        }
        let path = entry.path();
        !self.excluded.is_empty()
            && (self.excludes(path, is_folder)
                || self.excludes(path.strip_prefix(root).unwrap_or(path), is_folder))
    }

    fn excludes_named(&self, path: &Path, is_folder: bool) -> bool {
        let path = path.strip_prefix(&self.working_folder).unwrap_or(path);
        let mut folders = path.ancestors().skip(1).filter(|_| path.is_relative());
        self.excludes(path, is_folder) || folders.any(|folder| self.excludes(folder, true))
    }

    fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        let path = path.strip_prefix(&self.working_folder).unwrap_or(path);
        path.file_name().is_some() && self.excluded.matched(tidy(path), is_folder).is_ignore()
    }
}

fn source_file(entry: &DirEntry) -> Option<SourceFile> {
    let path = entry.path();
    let kind = FileKind::of(path).filter(|_| entry.file_type().is_some_and(|t| t.is_file()))?;
    let generated = has_inner_extension(path, "min")
        || matches!(kind, FileKind::Code(dialect) if dialect.language == Language::Declarations);
    (!generated).then(|| SourceFile {
        path: tidy(path),
        kind,
    })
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

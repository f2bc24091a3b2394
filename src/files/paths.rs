//! Small questions about paths.

use std::fs;
use std::path::{Component, Path, PathBuf};

/// The way from the absolute `folder` to the absolute `target`.
pub(crate) fn relative(folder: &Path, target: &Path) -> PathBuf {
    let pairs = folder.components().zip(target.components());
    let shared = pairs.take_while(|(a, b)| a == b).count();
    let up = folder
        .components()
        .skip(shared)
        .map(|_| Component::ParentDir);
    up.chain(target.components().skip(shared)).collect()
}

/// `path` from the root and through no link, or as it is if it does not exist.
pub(crate) fn real(path: &Path) -> PathBuf {
    fs::canonicalize(Path::new(".").join(path)).unwrap_or_else(|_| path.to_owned())
}

/// The real folder that lists `file`, which may itself be a link to somewhere else.
pub(crate) fn real_folder_of(file: &Path) -> PathBuf {
    real(file.parent().unwrap_or(file))
}

/// Whether `folder` is the top of a git repository.
pub(crate) fn is_repository(folder: &Path) -> bool {
    folder.join(".git").exists()
}

/// The folders around `file`, the nearest first, as far as the top of its repository.
pub(crate) fn folders_above(file: &Path) -> impl Iterator<Item = &Path> {
    std::iter::successors(file.parent(), |it| {
        it.parent().filter(|_| !is_repository(it))
    })
}

/// The folder of the installed package that `file` is part of.
pub(crate) fn installed_package(file: &Path) -> Option<&Path> {
    (file.ancestors()).find(|it| it.parent().is_some_and(|it| it.ends_with("node_modules")))
}

/// The files in the folder of `start` whose paths begin with it, in order.
pub(crate) fn files_starting_with(start: &Path) -> Vec<PathBuf> {
    let folder = if start.is_dir() {
        Some(start)
    } else {
        start.parent()
    };
    let entries = folder
        .and_then(|it| fs::read_dir(it).ok())
        .into_iter()
        .flatten();
    let mut files = Vec::from_iter(entries.flatten().map(|it| it.path()));
    files.retain(|it| begins_with(it, start) && it.is_file());
    files.sort();
    files
}

/// Unlike `Path::starts_with`, it takes a part of a name.
pub(crate) fn begins_with(path: &Path, start: &Path) -> bool {
    (path.as_os_str().as_encoded_bytes()).starts_with(start.as_os_str().as_encoded_bytes())
}

/// [`real`] for many files. It asks for the way to each folder once.
pub(crate) fn real_paths<'a>(files: impl Iterator<Item = &'a Path>) -> Vec<PathBuf> {
    let mut folders = rustc_hash::FxHashMap::default();
    let each = files.map(|file| match (file.parent(), file.file_name()) {
        _ if file.is_symlink() => real(file),
        (Some(folder), Some(name)) => folders
            .entry(folder)
            .or_insert_with(|| real(folder))
            .join(name),
        _ => file.to_owned(),
    });
    each.collect()
}

/// Keeps those of `all` whose paths share the most with `own`.
pub(crate) fn retain_nearest<T>(all: &mut Vec<T>, own: &Path, path_of: impl Fn(&T) -> &Path) {
    let shared = |it: &T| {
        path_of(it)
            .iter()
            .zip(own)
            .take_while(|(first, second)| first == second)
            .count()
    };
    let most = all.iter().map(shared).max();
    all.retain(|it| Some(shared(it)) == most);
}

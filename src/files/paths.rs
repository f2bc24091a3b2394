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

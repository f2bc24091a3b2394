//! The folder at which the paths of a diff start.
//!
//! `git apply` takes no path that is absolute, has `..` in it or goes through a link. So a run that
//! reaches outside the current folder names its files from a folder that holds them all.

use std::fs;
use std::path::{Path, PathBuf};

use crate::files::paths::{is_repository, real, relative};

pub(super) struct PatchRoot {
    here: PathBuf,
    root: PathBuf,
}

impl PatchRoot {
    /// The current folder if it holds all `paths`, else their repository, else the nearest folder
    /// above the current one that holds them.
    pub fn of<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        let here = real(Path::new(""));
        let paths = Vec::from_iter(paths.into_iter().filter_map(|it| fs::canonicalize(it).ok()));
        let holds_all = |folder: &&Path| paths.iter().all(|path| path.starts_with(folder));
        let repository = || {
            let mut above_first = paths.first()?.ancestors();
            above_first.find(|it| holds_all(it) && is_repository(it))
        };
        let root = Some(here.as_path())
            .filter(holds_all)
            .or_else(repository)
            .or_else(|| here.ancestors().find(holds_all));
        Self {
            root: root.unwrap_or(&here).to_owned(),
            here,
        }
    }

    /// The name under which `git apply`, run in the root, finds the file.
    pub fn name_of(&self, path: &Path) -> PathBuf {
        let real_path = real(path);
        let below_root = real_path.strip_prefix(&self.root);
        below_root.unwrap_or(path).to_owned()
    }

    /// The way to the root, unless it is the current folder.
    pub fn elsewhere(&self) -> Option<PathBuf> {
        (self.root != self.here).then(|| relative(&self.here, &self.root))
    }
}

//! Copies of the files that a run is about to change, for when it is killed and cannot put them back.
//!
//! A run keeps them in `.arrowsmith-originals/run-XXXXXX/node_modules`, under their paths from the
//! folder that holds `.arrowsmith-originals`. It locks a file beside them for as long as it lives.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::apply::edit::{Edit, Version};
use crate::error::Error;
use crate::files::paths::{is_repository, real, relative};
use crate::files::read::read;

const STORE: &str = ".arrowsmith-originals";
/// The one name in which no test runner or linter looks. Jest finds tests in hidden folders.
const COPIES: &str = "node_modules";
const LOCK: &str = "lock";

pub(super) struct Originals {
    run: PathBuf,
    lock: File,
}

/// The originals of a run that is over. The paths start at the current folder.
pub(crate) struct Leftover {
    pub run: PathBuf,
    pub copies: PathBuf,
    /// The folder that `copies` mirrors.
    pub root: PathBuf,
    /// How many files differ from their copies.
    pub changed: usize,
}

impl Originals {
    /// `None` if there is nothing to save.
    pub fn save(edits: &[Edit]) -> Result<Option<Self>, Error> {
        let paths = Vec::from_iter(edits.iter().map(|it| real(&it.path)));
        let Some(first) = paths.first() else {
            return Ok(None);
        };
        let here = real(Path::new(""));
        let mut above = Vec::from_iter(first.ancestors().skip(1));
        above.retain(|folder| paths.iter().all(|path| path.starts_with(folder)));
        // Where the next run is most likely to look, if that can be written.
        let repository = above.iter().find(|it| is_repository(it));
        let roots = [
            repository,
            above.iter().find(|it| **it == here),
            above.first(),
        ];
        let mut failure = Error::writing(first, io::Error::other("no folder holds all files"));
        for root in roots.into_iter().flatten() {
            match Self::save_in(root, paths.iter().zip(edits)) {
                Ok(originals) => return Ok(Some(originals)),
                Err(cause) => failure = Error::writing(&relative(&here, &root.join(STORE)), cause),
            }
        }
        Err(failure)
    }

    fn save_in<'a>(
        root: &Path,
        files: impl Iterator<Item = (&'a PathBuf, &'a Edit)>,
    ) -> io::Result<Self> {
        let store = root.join(STORE);
        fs::create_dir_all(&store)?;
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        let run = builder.prefix("run-").tempdir_in(&store)?;
        let lock = File::create(run.path().join(LOCK))?;
        // Without locks, another run only takes these for leftovers.
        let _ = lock.try_lock();
        fs::write(run.path().join(".gitignore"), "*\n")?;
        for (path, edit) in files {
            let copy = run.path().join(COPIES).join(relative(root, path));
            fs::create_dir_all(copy.parent().unwrap_or(root))?;
            fs::write(copy, edit.bytes(Version::Old))?;
        }
        let run = run.keep();
        Ok(Self { run, lock })
    }

    /// Removes the copies or, if they `are_needed`, says where they are.
    pub fn finish(self, are_needed: bool) -> Option<PathBuf> {
        drop(self.lock);
        if !are_needed {
            remove(&self.run);
        }
        are_needed.then(|| relative(&real(Path::new("")), &self.run.join(COPIES)))
    }
}

/// What earlier runs have left in or above the current folder and `paths`. If it `tidies`, copies that
/// are all the same as their files are removed.
pub(crate) fn leftovers(paths: &[PathBuf], tidies: bool) -> Vec<Leftover> {
    let here = real(Path::new(""));
    let starts = Vec::from_iter(paths.iter().map(|it| real(it)).chain([here.clone()]));
    let roots = BTreeSet::from_iter(starts.iter().flat_map(|it| it.ancestors()));
    let mut found = Vec::new();
    for root in roots.into_iter().filter(|it| it.is_absolute()) {
        let store = root.join(STORE);
        if !store.symlink_metadata().is_ok_and(|it| it.is_dir()) {
            continue;
        }
        let runs = fs::read_dir(store).into_iter().flatten().flatten();
        for run in runs.map(|it| it.path()).filter(|it| is_over(it)) {
            match count_changed(&run.join(COPIES), root) {
                0 if tidies => remove(&run),
                0 => {}
                changed => found.push(Leftover {
                    copies: relative(&here, &run.join(COPIES)),
                    run: relative(&here, &run),
                    root: relative(&here, root),
                    changed,
                }),
            }
        }
    }
    found
}

fn is_over(run: &Path) -> bool {
    let lock = run.join(LOCK);
    let is_held = |file: File| matches!(file.try_lock(), Err(fs::TryLockError::WouldBlock));
    lock.is_file() && File::open(lock).is_ok_and(|file| !is_held(file))
}

fn count_changed(copies: &Path, root: &Path) -> usize {
    let bytes = |path: &Path| read(path).map(|it| it.bytes).ok();
    let walk = WalkDir::new(copies).follow_root_links(false).into_iter();
    let files = walk.flatten().filter(|it| it.file_type().is_file());
    let is_changed = |copy: &Path| bytes(copy) != bytes(&root.join(relative(copies, copy)));
    files.filter(|it| is_changed(it.path())).count()
}

/// Also removes the store, if no other run is in it.
fn remove(run: &Path) {
    let _ = fs::remove_dir_all(run);
    let _ = run.parent().map(fs::remove_dir);
}

//! Writes a file so that it is always wholly old or wholly new.
//!
//! The bytes go to a temporary file beside the target, which is then renamed over it. Nothing is
//! synced: that guards against a power cut only, and would cost more than all the other work.

use std::fs::{self, File, Metadata, Permissions};
use std::io::{self, Seek, Write};
use std::path::Path;
use std::sync::{PoisonError, RwLock};

use tempfile::NamedTempFile;

use super::closer::close_later;
use super::read::{Contents, lock_if_hard_linked};
use crate::error::{Error, ErrorKind};

/// Shared by the writes in progress, so that an interrupt can wait for them.
static WRITING: RwLock<()> = RwLock::new(());

/// Gives the file that was read as `old` the bytes `new`. Its mode, owner and links stay.
pub(crate) fn replace(path: &Path, old: &Contents, new: &[u8]) -> Result<(), Error> {
    let failed = |cause| Error::writing(path, cause);
    let _writing = WRITING.read().unwrap_or_else(PoisonError::into_inner);
    let hard_linked = lock_if_hard_linked(&old.metadata);
    let resolved;
    let target = if path.is_symlink() {
        resolved = fs::canonicalize(path).map_err(failed)?;
        &resolved
    } else {
        path
    };
    let permissions = old.metadata.permissions();
    let mut copy = temporary_beside(target, Some(permissions)).map_err(failed)?;
    let same_owner = copy_owner_and_mode(&old.metadata, copy.as_file()).map_err(failed)?;
    copy.as_file_mut().write_all(new).map_err(failed)?;

    let now = fs::metadata(target).map_err(failed)?;
    if !is_untouched(&old.metadata, &now) {
        let found = fs::read(target).map_err(failed)?;
        if found == new {
            // It was done under another of its names.
            return Ok(());
        } else if found != old.bytes {
            return Err(conflict(path));
        }
    }
    if now.permissions().readonly() {
        let cause = io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only");
        Err(failed(cause))
    } else if same_owner && hard_linked.is_none() {
        // Windows cannot replace a file that is open.
        let replaced = cfg!(unix).then(|| File::open(target));
        rename(copy, target).map_err(failed)?;
        if let Some(Ok(file)) = replaced {
            close_later(file);
        }
        Ok(())
    } else {
        // A rename would cut the file off from its other names or its owner. The copy has shown
        // that the bytes fit, and survives a kill.
        overwrite(target, &old.bytes, new).map_err(failed)
    }
}

/// The error for a file that someone else has changed.
pub(crate) fn conflict(path: &Path) -> Error {
    let message = "not written: the file changed after it was read; run again";
    Error::new(ErrorKind::Conflict, message).in_file(path)
}

/// Makes `path` hold `bytes`, creating folders as needed. A file that holds them already is left.
pub(crate) fn create(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let same_size = fs::metadata(path).is_ok_and(|m| m.is_file() && m.len() == bytes.len() as u64);
    if same_size && fs::read(path).is_ok_and(|found| found == bytes) {
        return Ok(());
    }
    let _writing = WRITING.read().unwrap_or_else(PoisonError::into_inner);
    let write = || {
        let mut copy = temporary_beside(path, None).or_else(|_| {
            fs::create_dir_all(folder_of(path))?;
            temporary_beside(path, None)
        })?;
        copy.as_file_mut().write_all(bytes)?;
        rename(copy, path)
    };
    write().map_err(|cause| Error::writing(path, cause))
}

/// Ends the process as soon as no write is half done.
#[cfg(feature = "cli")]
pub(crate) fn exit_between_writes(code: i32) -> ! {
    let _no_writes = WRITING.write();
    std::process::exit(code)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new(""))
}

/// A hidden file, which walks pass over, that is removed when dropped.
fn temporary_beside(path: &Path, permissions: Option<Permissions>) -> io::Result<NamedTempFile> {
    let mut options = File::options();
    options.write(true).create_new(true);
    #[cfg(unix)]
    if let Some(permissions) = permissions {
        use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};
        options.mode(permissions.mode() & 0o777);
    }
    #[cfg(not(unix))]
    let _ = permissions;
    let mut builder = tempfile::Builder::new();
    builder.prefix(".arrowsmith-").suffix(".tmp");
    builder.make_in(folder_of(path), |name| options.open(name))
}

fn rename(copy: NamedTempFile, target: &Path) -> io::Result<()> {
    let name = copy.into_temp_path();
    name.persist(target).map_err(|failure| failure.error)
}

fn overwrite(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let mut file = File::options().write(true).open(path)?;
    let mut fill = |bytes: &[u8]| {
        file.rewind()?;
        file.write_all(bytes)?;
        file.set_len(bytes.len() as u64)
    };
    fill(new).inspect_err(|_| drop(fill(old)))
}

/// Makes `copy` like the original. Returns false if its owner is beyond our power to give.
#[cfg(unix)]
fn copy_owner_and_mode(original: &Metadata, copy: &File) -> io::Result<bool> {
    use std::os::unix::fs::{MetadataExt, fchown};
    let fresh = copy.metadata()?;
    let (user, group) = (original.uid(), original.gid());
    if (fresh.uid(), fresh.gid()) != (user, group) && fchown(copy, Some(user), Some(group)).is_err()
    {
        return Ok(false);
    }
    if fresh.mode() != original.mode() {
        copy.set_permissions(original.permissions())?;
    }
    Ok(true)
}

#[cfg(not(unix))]
fn copy_owner_and_mode(_original: &Metadata, _copy: &File) -> io::Result<bool> {
    Ok(true)
}

fn is_untouched(before: &Metadata, now: &Metadata) -> bool {
    #[cfg(unix)]
    {
        use std::os::unix::fs::MetadataExt;
        // Unlike the time of modification, the time of change cannot be set back.
        let stamp = |m: &Metadata| (m.ino(), m.ctime(), m.ctime_nsec());
        if stamp(before) != stamp(now) {
            return false;
        }
    }
    before.len() == now.len() && before.modified().ok() == now.modified().ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::read::read;

    #[test]
    fn a_file_that_changed_since_it_was_read_is_kept() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.js");
        fs::write(&path, "old").unwrap();
        let old = read(&path).unwrap();
        fs::write(&path, "their edit").unwrap();

        let error = replace(&path, &old, b"ours").unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Conflict);
        assert_eq!(fs::read_to_string(&path).unwrap(), "their edit");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}

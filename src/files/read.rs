//! Reads a file, and remembers enough to notice if someone changes it afterwards.

use std::fs::{self, File, Metadata};
use std::io::{self, Read};
use std::path::Path;
use std::sync::{Mutex, MutexGuard};

use crate::error::{Error, ErrorKind};
use crate::memory;
use crate::parallel::lock;
use crate::source::limits::{self, LARGE_BYTES, MAX_BYTES};

/// Large files are done one at a time.
static LARGE_FILE: Mutex<()> = Mutex::new(());
/// Held to read or write a file with several names, so that no name shows half a write.
static HARD_LINKED_FILE: Mutex<()> = Mutex::new(());

/// A file as it was read. A thread that holds a large one must read no other.
pub(crate) struct Contents {
    pub bytes: Vec<u8>,
    pub(super) metadata: Metadata,
    _turn: Option<MutexGuard<'static, ()>>,
}

impl Contents {
    /// The device and the number of a file that has several names.
    pub fn shared_inode(&self) -> Option<(u64, u64)> {
        shared_inode(&self.metadata)
    }
}

/// Reads a regular file that is within the size limit.
pub(crate) fn read(path: &Path) -> Result<Contents, Error> {
    let failed = |cause| Error::reading(path, cause);
    // Asked before opening, since opening a FIFO waits for a writer.
    let metadata = fs::metadata(path).map_err(failed)?;
    if !metadata.is_file() {
        return Err(Error::new(ErrorKind::Read, "not a regular file").in_file(path));
    }
    limits::check_size(metadata.len()).map_err(|error| error.in_file(path))?;
    let turn = (metadata.len() > LARGE_BYTES).then(|| lock(&LARGE_FILE));
    check_room_to_decode(metadata.len()).map_err(|error| error.in_file(path))?;
    let _whole = lock_if_hard_linked(&metadata);
    let file = File::open(path).map_err(failed)?;
    let bytes = read_bounded(file, metadata.len() as usize).map_err(failed)?;
    limits::check_size(bytes.len() as u64).map_err(|error| error.in_file(path))?;
    Ok(Contents {
        bytes,
        metadata,
        _turn: turn,
    })
}

/// Reads to the end, or to one byte past the size limit.
pub(crate) fn read_bounded(reader: impl Read, expected: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(expected + 1);
    reader.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The bytes, their text and the same again for the result. A byte of a code page may become three.
fn check_room_to_decode(size: u64) -> Result<(), Error> {
    memory::check_room(size as usize * 6)
}

pub(super) fn lock_if_hard_linked(metadata: &Metadata) -> Option<MutexGuard<'static, ()>> {
    shared_inode(metadata).map(|_| lock(&HARD_LINKED_FILE))
}

#[cfg(unix)]
fn shared_inode(metadata: &Metadata) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    (metadata.nlink() > 1).then(|| (metadata.dev(), metadata.ino()))
}

#[cfg(not(unix))]
fn shared_inode(_metadata: &Metadata) -> Option<(u64, u64)> {
    None
}

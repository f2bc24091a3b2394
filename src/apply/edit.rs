//! The change to one file, kept so that it can be made later, and taken back.

use std::path::{Path, PathBuf};

use super::interrupt::Writing;
use crate::error::Error;
use crate::files::read::{Contents, read};
use crate::files::write;

/// Where the result for one file goes.
pub(super) enum Target {
    Nowhere,
    InPlace,
    Copy(PathBuf),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Version {
    Old,
    New,
}

pub(super) struct Edit {
    pub path: PathBuf,
    pub waits_for: Vec<PathBuf>,
    /// What the names of one file have in common, if it has several.
    pub inode: Option<(u64, u64)>,
    target: Target,
    old: Vec<u8>,
    new: Vec<u8>,
}

impl Target {
    /// Writes the result for the file that has just been read from `path` as `old`.
    pub fn write(&self, path: &Path, old: &Contents, new: &[u8]) -> Result<(), Error> {
        match self {
            Self::Nowhere => Ok(()),
            Self::Copy(copy) => write::create(copy, new),
            Self::InPlace => {
                let writing = Writing::begin();
                write::replace(path, old, new).inspect(|()| writing.count(1))
            }
        }
    }
}

impl Edit {
    pub fn new(
        path: PathBuf,
        waits_for: Vec<PathBuf>,
        target: Target,
        old: &Contents,
        new: Vec<u8>,
    ) -> Self {
        Self {
            path,
            waits_for,
            inode: old.shared_inode(),
            old: match target {
                Target::Nowhere => Vec::new(),
                _ => old.bytes.clone(),
            },
            target,
            new,
        }
    }

    pub fn bytes(&self, version: Version) -> &[u8] {
        match version {
            Version::Old => &self.old,
            Version::New => &self.new,
        }
    }

    /// Writes this version over the other one, and over nothing else.
    pub fn switch_to(&self, version: Version, writing: &Writing) -> Result<(), Error> {
        let wanted = self.bytes(version);
        match &self.target {
            Target::Nowhere => return Ok(()),
            Target::Copy(copy) => return write::create(copy, wanted),
            Target::InPlace => {}
        }
        let found = read(&self.path)?;
        if found.bytes != self.old && found.bytes != self.new {
            return Err(write::conflict(&self.path));
        } else if found.bytes != wanted {
            write::replace(&self.path, &found, wanted)?;
        }
        writing.count(if version == Version::New { 1 } else { -1 });
        Ok(())
    }
}

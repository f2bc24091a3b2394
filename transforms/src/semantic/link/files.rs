//! How the link gets at files, and what it keeps of each.

use crate::semantic::findings::FileId;
use crate::semantic::index::Index;
use crate::semantic::points_to::{Node, Object};
use std::ops::Range;
use std::sync::Arc;

/// Where the link gets its files from.
pub trait Modules {
    /// What the import with this place in `index`, that of `importer`, may load.
    fn targets(&self, importer: FileId, index: &Index, import: usize) -> Targets;
    /// A file outside the group. It is asked for only once a candidate is handed to it.
    fn read(&self, file: FileId) -> Dependency;
    /// Whether the users of a published package load this file.
    fn is_entry_point(&self, _: FileId) -> bool {
        false
    }
}

/// The files that an import may load. With none, it is built in or missing.
#[derive(Clone, Debug, Default)]
pub struct Targets {
    /// A computed specifier fits a range of the files, which are in the order of their paths.
    pub files: Vec<Range<FileId>>,
    /// How far that can be believed.
    pub certainty: Certainty,
}

/// How the targets of an import were found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Certainty {
    /// As the project does.
    #[default]
    Resolved,
    /// A blind spot: the specifier does not resolve, but their paths end as it does.
    Guessed,
    /// A blind spot: nothing of the specifier is known.
    Unseen,
}

/// What reading a file outside the group has come to.
pub enum Dependency {
    /// Its index.
    Read(Arc<Index>),
    /// It is no code, or does not parse.
    Unreadable,
    /// It is past [`DEPENDENCY_SIZE`](crate::semantic::limits::DEPENDENCY_SIZE).
    TooLarge,
}

pub(super) struct NoModules;

impl Modules for NoModules {
    fn targets(&self, _: FileId, _: &Index, _: usize) -> Targets {
        Targets::default()
    }
    fn read(&self, _: FileId) -> Dependency {
        Dependency::Unreadable
    }
}

#[derive(Clone, Copy)]
pub(super) struct Module {
    pub object: Object,
    pub exports: Node,
    pub state: State,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    InGroup {
        is_es_module: bool,
    },
    /// A dependency to which no candidate has been handed so far.
    Unread,
    Read,
    TooLarge,
}

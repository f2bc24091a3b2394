//! The files that are in the solver, and the nodes that stand for theirs.

use super::files::Targets;
use crate::reason::Reason;
use crate::semantic::findings::FileId;
use crate::semantic::index::{Constraint, Helper, Index};
use crate::semantic::points_to::{Key, Node, Object};
use std::rc::Rc;
use std::sync::Arc;
use swc_core::common::Span;

/// A file that is in the solver.
pub(super) struct Member {
    pub file: FileId,
    pub index: Arc<Index>,
    /// The link's key for each of the file's names.
    pub keys: Vec<Key>,
    /// What each of its imports may load.
    pub targets: Vec<Targets>,
    /// Where the answers to its `classes.asked` are.
    pub asked: Vec<Node>,
    /// That of its top level.
    pub scope: ScopeId,
    pub is_strict: bool,
    pub spells_prototype: bool,
    /// It defines `Symbol.replace` or the like, which the language calls on its own.
    pub has_hooks: bool,
    /// Why and where it first lost a value.
    pub loss: Option<(Reason, Place)>,
    pub first_word_list: u32,
    pub helpers: Vec<(Helper, Rc<[Constraint]>)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct ScopeId(pub u32);

/// The solver's nodes for those of a file, or of one application of a helper.
pub(super) struct Scope {
    pub member: u32,
    /// How many applications have led to it.
    pub depth: usize,
    pub application: Option<Application>,
    pub nodes: Vec<Option<Node>>,
}

pub(super) struct Application {
    /// Its place among the helpers of the member.
    pub helper: u32,
    pub frame: Object,
    /// The scope in which the helper was made.
    pub outer: ScopeId,
}

/// Code of a member.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub member: u32,
    pub span: Span,
}

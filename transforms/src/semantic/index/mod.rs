//! The first stage: all that the [link](super::link) needs of one file, as plain data.
//!
//! One walk turns the program into [`Constraint`]s. Nothing is solved here, so nothing can be cut
//! short. The indexes of all files are in memory at once, and so are packed.

mod builder;
mod constraint;
mod dump;
mod globals;
mod offer;
mod pruning;
mod walk;

use serde::{Deserialize, Serialize};
use swc_core::atoms::Atom;
use swc_core::common::Span;

pub(crate) use self::constraint::*;
pub use self::globals::{GlobalUse, Globals};
pub(crate) use self::offer::{ClassNotes, ImportPath, Inheritance, Statics, Trait, UTIL_INHERITS};
pub(crate) use self::walk::index;
use crate::semantic::methods::MethodNotes;
use crate::semantic::points_to::{Key, Node};

/// A module that a file loads.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Import {
    /// What the code calls it. If that is computed, `*` follows as much of its start as is known.
    pub specifier: Atom,
    /// Whether it is loaded with `require`, rather than `import`.
    pub is_require: bool,
}

/// Where and how an [`Import`] is first written.
#[derive(Clone, Debug)]
pub struct ImportSite {
    /// The specifier.
    pub span: Span,
    /// For a computed one, as much of its end as is known.
    pub end: Atom,
    /// It is in the list of a `define`, or in a file that has one.
    pub is_amd: bool,
    /// The top level of the file uses a name that comes from it.
    pub(crate) is_used_on_load: bool,
}

/// What one file offers to the link.
#[derive(Default)]
pub struct Index {
    pub(crate) imports: Vec<Import>,
    pub(crate) import_sites: Vec<ImportSite>,
    pub(crate) has_exports: bool,
    pub(crate) is_es_module: bool,
    pub(crate) globals: Globals,
    pub(crate) has_candidates: bool,
    /// Its top level calls something that may be the project's.
    pub(crate) runs_on_load: bool,
    pub(crate) defined_ids: Vec<Atom>,
    pub(crate) amd_paths: Vec<(Atom, Atom)>,
    /// None unless the pass `classes` is chosen.
    pub(crate) classes: Option<Box<ClassNotes>>,
    /// None but for `repair`.
    pub(crate) methods: Option<Box<MethodNotes>>,
    pub(crate) constraint_count: usize,
    packed: Box<[u8]>,
}

/// The part of an index that is packed.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Body<'a> {
    /// In the order of their keys.
    #[serde(borrow)]
    pub names: Vec<&'a str>,
    pub word_lists: Vec<Vec<Key>>,
    pub node_count: u32,
    pub constraints: Vec<Constraint>,
    pub helpers: Vec<Helper>,
    /// Where the link finds each of `classes.asked`.
    pub asked: Vec<Node>,
    /// Whether a computed key is taken to be able to be `prototype`.
    pub spells_prototype: bool,
    /// Whether all of the file is in strict mode.
    pub is_strict: bool,
}

impl Index {
    pub(crate) fn body(&self) -> Body<'_> {
        let empty = || Body {
            node_count: FIXED_NODES,
            ..Body::default()
        };
        postcard::from_bytes(&self.packed).unwrap_or_else(|_| empty())
    }

    /// The modules that the file loads.
    pub fn imports(&self) -> &[Import] {
        &self.imports
    }

    /// Whether the script has anything to import. Of a component's two, one may not.
    pub fn has_exports(&self) -> bool {
        self.has_exports
    }

    /// Whether the file may get a class, which any file of the project could tell from its constructor.
    pub fn has_classes(&self) -> bool {
        self.classes
            .as_ref()
            .is_some_and(|it| !it.constructors.is_empty())
    }

    /// Whether a chosen pass may change it in a way that depends on the link.
    pub fn has_candidates(&self) -> bool {
        self.has_candidates
    }

    /// What it sets or reads that another script could too.
    pub fn globals(&self) -> &Globals {
        &self.globals
    }

    /// The names of all properties and globals in it.
    pub fn names(&self) -> Vec<&str> {
        // They are the first thing that is packed.
        postcard::take_from_bytes(&self.packed).map_or(Vec::new(), |(names, _)| names)
    }

    /// Whether a constructor may inherit from one of another file.
    pub fn has_foreign_parent(&self) -> bool {
        self.classes
            .as_ref()
            .is_some_and(|it| it.has_foreign_parent)
    }

    /// Where and how each of the [`imports`](Self::imports) is written.
    pub fn import_sites(&self) -> &[ImportSite] {
        &self.import_sites
    }

    /// The ids under which it defines AMD modules.
    pub fn defined_ids(&self) -> &[Atom] {
        &self.defined_ids
    }

    /// The `paths` that it gives RequireJS, and under the empty id its `baseUrl`.
    pub fn amd_paths(&self) -> &[(Atom, Atom)] {
        &self.amd_paths
    }

    /// A measure of the work and the memory that it takes to link.
    pub fn size(&self) -> usize {
        self.constraint_count
    }
}

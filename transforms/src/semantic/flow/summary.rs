//! What a file offers to others: its solved flow, cut down to the edge of the file.

use std::fmt;

use swc_core::common::{BytePos, Span};

use super::edges::{Edges, Node};
use super::keys::PackedNames;
use super::model::Need;
use super::offer::ClassOffer;
use super::parts::Import;
use super::question::Question;

/// What a node holds to begin with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Seed {
    /// With its start, unless it has no text of its own.
    Function(Option<BytePos>),
    /// The function of the seed before stands for the one that starts here too.
    Merged(BytePos),
    /// Or a prototype.
    Instance,
    Object,
    /// The `module`, which has the exports.
    Module,
    Global,
    /// A value of which nothing is known.
    Unknown,
    /// The exports of the import with this index.
    Import(u32),
}

/// What one file does with the values that cross its edge. [`link`](crate::linking::link) joins these.
#[derive(Default)]
pub struct Summary {
    pub(crate) imports: Vec<Import>,
    pub(crate) names: PackedNames,
    pub(crate) node_count: u32,
    pub(crate) seeds: Vec<(Node, Seed)>,
    pub(crate) edges: Edges,
    pub(crate) sinks: Vec<(Node, Need, Span)>,
    /// Under `proven_only`, what goes where no link can follow it.
    pub(crate) lost: Vec<Node>,
    /// What the passes asked of functions that leave the file, and could not answer from it alone.
    pub(crate) hopes: Vec<(BytePos, Question)>,
    pub(crate) classes: ClassOffer,
}

impl fmt::Debug for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut summary = f.debug_struct("Summary");
        summary
            .field("imports", &self.imports)
            .finish_non_exhaustive()
    }
}

impl Summary {
    /// The modules with which the file exchanges values that matter.
    pub fn imports(&self) -> &[Import] {
        &self.imports
    }

    /// A measure of the work and the memory that it takes to link.
    pub fn size(&self) -> usize {
        self.edges.len()
    }

    /// Whether the result for this file rests on what other files do.
    pub fn has_hopes(&self) -> bool {
        !self.hopes.is_empty()
    }

    /// Whether the script has anything to import. Of a component's two, one may not.
    pub fn has_exports(&self) -> bool {
        self.seeds.iter().any(|it| it.1 == Seed::Module)
    }

    /// Whether the file may get a class, which any file of the project could tell from its constructor.
    pub fn has_classes(&self) -> bool {
        !self.classes.notes.constructors.is_empty()
    }

    /// The same for a file that keeps its constructors, and so every use that it makes of others'.
    #[must_use]
    pub fn without_classes(mut self) -> Self {
        let notes = &mut self.classes.notes;
        (notes.constructors, notes.has_foreign_parent, self.hopes) =
            (Vec::new(), false, Vec::new());
        notes.withdrawn = std::mem::take(&mut notes.harmless);
        self
    }

    /// Adds the hopes of a later round on the same text.
    #[must_use]
    pub fn with_hopes_of(self, later: Option<&Self>) -> Self {
        self.with_hopes(later.into_iter().flat_map(|it| it.hopes.iter().copied()))
    }

    pub(super) fn with_hopes(
        mut self,
        hopes: impl IntoIterator<Item = (BytePos, Question)>,
    ) -> Self {
        self.hopes.extend(hopes);
        self.hopes.sort_unstable();
        self.hopes.dedup();
        self.hopes.shrink_to_fit();
        self
    }

    /// Where each function that leaves the file starts.
    pub(super) fn functions(&self) -> impl Iterator<Item = BytePos> {
        self.seeds.iter().filter_map(|it| match it.1 {
            Seed::Function(start) => start,
            Seed::Merged(start) => Some(start),
            _ => None,
        })
    }
}

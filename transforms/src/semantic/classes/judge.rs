//! What all the questions about the constructors of one file go by.

use std::cell::RefCell;
use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::MethodKind;

use super::bodies::Bodies;
use super::draft::Draft;
use super::names::Names;
use super::syntax::Ranges;

use crate::reason::{Obstacle, Reason};
use crate::semantic::findings::FileId;
use crate::semantic::{Analysis, FunctionId};

pub(super) struct Judge<'a> {
    pub analysis: &'a Analysis<'a>,
    pub names: &'a Names<'a>,
    pub bodies: Bodies,
    /// The helpers, and the statements that link a child to its parent.
    pub in_helpers: Ranges<()>,

    /// The causes in other files of the obstacles so far.
    pub elsewhere: RefCell<BTreeMap<(BytePos, Reason), (FileId, Span)>>,
    /// The getters and setters of each constructor: whether static, and the name.
    pub accessors: FxHashSet<(FunctionId, bool, Atom)>,
    drafts: FxHashMap<FunctionId, &'a Draft>,
    /// The functions in whose own code the drafts stand.
    set_ups: FxHashSet<FunctionId>,
    /// The functions, by where they start.
    starts: Vec<(BytePos, FunctionId)>,
}

impl<'a> Judge<'a> {
    pub fn new(analysis: &'a Analysis<'a>, names: &'a Names<'a>, drafts: &'a [Draft]) -> Self {
        let accessors = drafts.iter().flat_map(|draft| {
            let accessors = draft
                .members()
                .filter(|it| it.new.kind != MethodKind::Method);
            accessors.filter_map(|it| Some((draft.constructor, it.new.is_static, it.name.clone()?)))
        });
        let links = drafts
            .iter()
            .filter_map(|it| Some(it.statement(it.link.as_ref()?.index)));
        let facts = analysis.facts;
        let mut starts: Vec<_> = facts
            .function_ids()
            .skip(1)
            .map(|it| (facts[it].span.lo, it))
            .collect();
        starts.sort_unstable();
        Self {
            analysis,
            names,
            bodies: Bodies::of(analysis, names, drafts),
            in_helpers: names.helpers.iter().copied().chain(links).collect(),

            accessors: accessors.collect(),
            drafts: drafts.iter().map(|it| (it.constructor, it)).collect(),
            set_ups: drafts.iter().map(|it| it.block.function).collect(),
            starts,
            elsewhere: RefCell::default(),
        }
    }

    /// Fails unless `function` does the same in strict mode. `with_receiver` always has a `this`.
    pub fn check_strict(
        &self,
        function: FunctionId,
        with_receiver: Option<FunctionId>,
    ) -> Result<(), Obstacle> {
        let Some(sloppiness) = self.bodies.sloppiness.get(&function) else {
            return Ok(());
        };
        sloppiness.obstacle.map_or(Ok(()), Err)?;
        sloppiness.write.map_or(Ok(()), |it| self.assume(it))?;
        let mut readers = sloppiness
            .this_readers
            .iter()
            .filter(|&&it| Some(it) != with_receiver);
        readers.try_for_each(|&it| self.check_has_receiver(it))
    }

    /// Takes something on trust, unless only what is proven is wanted.
    pub fn assume(&self, cause: Span) -> Result<(), Obstacle> {
        Reason::Unproven.rule_out(self.analysis.settings.proven_only.then_some(cause))
    }

    pub fn draft_of(&self, function: FunctionId) -> Option<&'a Draft> {
        self.drafts.get(&function).copied()
    }

    /// The function whose own code `span` is.
    pub fn function_around(&self, span: Span) -> FunctionId {
        let (facts, program) = (self.analysis.facts, FunctionId::default());
        let last = self.starts[..self.starts.partition_point(|it| it.0 < span.lo)].last();
        let mut around = facts.functions_between(last.map_or(program, |it| it.1), program);
        around
            .find(|&it| span.lo < facts[it].span.hi)
            .unwrap_or(program)
    }

    /// Whether the code at `span` is part of setting things up, and is over by `position`.
    pub fn has_run_by(&self, span: Span, position: BytePos) -> bool {
        self.set_ups.contains(&self.function_around(span)) && span.hi <= position
    }
}

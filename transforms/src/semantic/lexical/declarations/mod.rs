//! Each `var`, with the blocks and loops around it.

mod walk;

use std::iter;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{BytePos, Span};

use crate::semantic::facts::{Facts, FunctionId, Reference};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    /// Among other statements.
    List,
    /// `for (var …;;)`
    CountingHead,
    /// `for (var … in` or `of`
    EachHead,
    /// Where no `let` can stand, as in `if (a) var b;`.
    Alone,
}

pub(super) struct Declarator {
    pub span: Span,
    pub position: Position,
    /// The code that can only run after the declaration has been reached, or above it.
    pub block: Span,
    /// Where a `let` would be seen. In a `switch`, that is more than its block.
    pub scope: Span,
    /// Where its names have their values.
    pub end: BytePos,
    pub has_value: bool,
    /// It can run more than once in a call, because of a loop other than the one that it heads.
    pub is_in_loop: bool,
    /// Whether its keyword also serves another name.
    pub is_shared: bool,
    /// The first declarator that must have the same keyword.
    pub shares_with: usize,
    pub is_annotated: bool,
    pub has_literal_type: bool,
    /// Its value may be a test that narrows other variables.
    pub is_condition: bool,
    /// It is an assignment in the head of a loop, to the counter of an earlier loop.
    pub is_new: bool,
    /// It gives one name a value, and would be an assignment without its keyword.
    pub may_be_assignment: bool,
    /// The innermost statement of a list that holds it.
    pub holder: Option<usize>,
    branch: Option<usize>,
}

/// A statement in a list.
#[derive(Clone, Copy)]
pub(super) struct Listed {
    pub statement: Span,
    pub list: Span,
    pub is_in_loop: bool,
    pub outer: Option<usize>,
}

/// Code after which some other code cannot run in the same call.
struct Branch {
    excluded: Span,
    outer: Option<usize>,
}

pub(super) struct Declarations<'a> {
    pub declarators: Vec<Declarator>,
    /// Each declared name, after the index of its declarator.
    pub names: Vec<(usize, &'a Reference)>,
    /// The markup of a Vue or Svelte component can use its top-level names.
    pub is_component: bool,
    pub listed: Vec<Listed>,
    facts: &'a Facts,
    branches: Vec<Branch>,
    /// For declarators without a value, a read that may come before any assignment.
    unset_reads: FxHashMap<usize, Span>,
    /// Where the functions start that are only called on the spot.
    immediate: FxHashSet<BytePos>,
    /// Where the functions start that are made as the function around them returns.
    parting: FxHashSet<BytePos>,
    /// Calls of `jest.mock`, which the test runner moves above all declarations.
    mocks: Vec<Span>,
}

impl Declarations<'_> {
    pub fn first_unset_read(&self, declarator: usize) -> Option<Span> {
        self.unset_reads.get(&declarator).copied()
    }

    /// Whether `reference` is in a closure that may run after `function` has gone on to other code.
    pub fn may_outlast_block(&self, reference: &Reference, function: FunctionId) -> bool {
        let between = || self.facts.functions_between(reference.function, function);
        let start = |id: FunctionId| self.facts[id].span.lo;
        let is_parting = (between().last()).is_some_and(|it| self.parting.contains(&start(it)));
        !is_parting && between().any(|it| !self.immediate.contains(&start(it)))
    }

    /// The stretches of later code that cannot run once `declarator` has, unless a loop goes round.
    pub fn never_after(&self, declarator: &Declarator) -> impl Iterator<Item = Span> {
        iter::successors(declarator.branch, |&it| self.branches[it].outer)
            .map(|it| self.branches[it].excluded)
    }

    pub fn is_mocked(&self, reference: &Reference) -> bool {
        let before = (self.mocks).partition_point(|it| it.lo <= reference.span.lo);
        (self.mocks[..before].last()).is_some_and(|it| it.contains(reference.span))
    }
}

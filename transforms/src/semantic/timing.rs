//! Whether a declaration has surely run by the time that a reference is evaluated.
//!
//! In one function's own code, the order of the text decides. An inner function can run from where
//! it is made or, if only a variable holds it, from the first use of that variable.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;
use swc_core::common::{BytePos, Span};

use super::facts::{Access, Facts, FunctionId, FunctionKind, Initialization, Reference};
use super::limits::REDECLARATIONS;

const NEVER: BytePos = BytePos(u32::MAX);

pub(crate) struct Timing {
    /// For each function, the first position in its parent's own code from which it can come to run.
    earliest: Vec<BytePos>,
}

impl Timing {
    pub fn of(facts: &Facts) -> Self {
        Self::search(facts, None)
    }

    /// As if no code could get at the exports. `is_exported` picks their names and functions.
    pub fn without_exports(facts: &Facts, is_exported: &dyn Fn(Span) -> bool) -> Self {
        Self::search(facts, Some(is_exported))
    }

    fn search(facts: &Facts, exports: Option<&dyn Fn(Span) -> bool>) -> Self {
        let is_exported = |span| exports.is_some_and(|it| it(span));
        // A shortest-path search, in which a function leads to those that it mentions.
        let mut mentioned = vec![Vec::new(); facts.functions.len()];
        let mut queue = BinaryHeap::new();
        for id in facts.function_ids().skip(1) {
            let Some(uses) = only_ways_to_run(facts, id, exports.is_none()) else {
                if !is_exported(facts[id].span) {
                    queue.push(Reverse((made_at(facts, id), id)));
                }
                continue;
            };
            for reference in uses.filter(|it| it.access != Access::Export && !is_exported(it.span))
            {
                match facts
                    .functions_between(reference.function, facts[id].parent)
                    .last()
                {
                    Some(sibling) => mentioned[sibling.0 as usize].push(id),
                    None => queue.push(Reverse((reference.span.lo.max(made_at(facts, id)), id))),
                }
            }
        }
        let mut earliest = vec![NEVER; facts.functions.len()];
        while let Some(Reverse((position, id))) = queue.pop() {
            if earliest[id.0 as usize] == NEVER {
                earliest[id.0 as usize] = position;
                let next = mentioned[id.0 as usize].iter();
                queue.extend(next.map(|&it| Reverse((position.max(made_at(facts, it)), it))));
            }
        }
        Self { earliest }
    }

    /// Whether `reference` can only be evaluated after `initialization`, in the block that holds it.
    pub fn follows(
        &self,
        facts: &Facts,
        reference: &Reference,
        initialization: Initialization,
    ) -> bool {
        initialization.end <= self.runs_from(facts, reference, initialization.function)
            && initialization.block.contains(reference.span)
    }

    /// The first of `uses`, which are in the order of the text, that follows none of
    /// `initializations`, which are all in one function.
    pub fn first_unset<'a>(
        &self,
        facts: &Facts,
        mut uses: impl Iterator<Item = &'a Reference>,
        initializations: Vec<Initialization>,
    ) -> Option<&'a Reference> {
        let mut blocks = after_branches(facts, initializations);
        blocks.sort_by_key(|it| (Reverse(it.block.lo), it.block.hi));
        // The blocks around the current use, each with the earliest end in it or in one around it.
        let mut open: Vec<Initialization> = Vec::new();
        uses.find(|reference| {
            let position = reference.span.lo;
            while let Some(mut next) = blocks.pop_if(|it| it.block.lo <= position) {
                while open.pop_if(|it| it.block.hi <= next.block.lo).is_some() {}
                next.end = open.last().map_or(next.end, |it| it.end.min(next.end));
                open.push(next);
            }
            while open.pop_if(|it| it.block.hi <= position).is_some() {}
            !(open.last()).is_some_and(|&it| self.follows(facts, reference, it))
        })
    }

    /// The first place in the own code of `function` from which `reference` can be evaluated.
    pub fn runs_from(&self, facts: &Facts, reference: &Reference, function: FunctionId) -> BytePos {
        self.earliest_run(facts, reference.span, reference.function, function)
    }

    /// The same for any code at `span`, which is the own code of `inner`.
    pub fn earliest_run(
        &self,
        facts: &Facts,
        span: Span,
        inner: FunctionId,
        outer: FunctionId,
    ) -> BytePos {
        let outermost = facts.functions_between(inner, outer).last();
        outermost.map_or(span.lo, |it| self.earliest[it.0 as usize])
    }
}

/// Adds the end of each `if` that has one of `initializations` in both of its branches.
fn after_branches(facts: &Facts, mut initializations: Vec<Initialization>) -> Vec<Initialization> {
    let mut blocks = FxHashSet::default();
    let mut next = 0;
    while let Some(&Initialization { block, .. }) = initializations.get(next) {
        next += 1;
        if let Some((other, after)) = facts.branches.get(&block)
            && blocks.insert(block)
            && blocks.contains(other)
        {
            initializations.push(*after);
        }
    }
    initializations
}

/// Where a function comes to exist. One that is hoisted does so before its block starts.
fn made_at(facts: &Facts, id: FunctionId) -> BytePos {
    let function = &facts[id];
    let holder = function.holder.filter(|it| it.is_hoisted);
    match (holder.and_then(|it| it.block), function.kind) {
        (Some(block), _) => block.lo,
        (None, FunctionKind::Declaration) => facts[function.parent].span.lo,
        (None, _) => function.span.lo,
    }
}

/// The uses of the variable that holds a function, if nothing else can reach that function.
fn only_ways_to_run(
    facts: &Facts,
    id: FunctionId,
    minds_exports: bool,
) -> Option<impl Iterator<Item = &Reference>> {
    let variable = facts.variable_holding(id)?;
    let binding = &facts[variable];
    // What follows `export` stands in no list of statements, and is seen by the whole file.
    let is_export =
        !minds_exports && binding.is_exposed && facts[id].parent == FunctionId::default();
    let block = match is_export {
        true => Span::new(BytePos(0), NEVER),
        false => facts[id].holder?.block?,
    };
    let uses = facts
        .uses_of(variable)
        .filter(|it| it.access != Access::Type);
    let mut declarations =
        (facts.references_to(variable)).filter(|it| it.access == Access::Declare);
    if declarations.nth(REDECLARATIONS).is_some() {
        return None;
    }
    let is_seen = binding.is_exposed && minds_exports;
    let is_private = !binding.is_entangled && !is_seen && binding.eval.is_none();
    let is_confined =
        || binding.under_with.is_none() && uses.clone().all(|it| block.contains(it.span));
    (is_private && is_confined()).then_some(uses)
}

//! Whether a declaration has surely run by the time that a reference is evaluated.
//!
//! In one function's own code, the order of the text decides. An inner function can run from where
//! it is made or, if only a variable holds it, from the first use of that variable.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use swc_core::common::BytePos;

use super::facts::{Access, Facts, FunctionId, FunctionKind, Holder, Initialization, Reference};

const NEVER: BytePos = BytePos(u32::MAX);
/// The uses of a name are gone through once for each function that is declared under it.
const MOST_NAMESAKES: usize = 16;

pub(crate) struct Timing {
    /// For each function, the first position in its parent's own code from which it can come to run.
    earliest: Vec<BytePos>,
}

impl Timing {
    pub fn of(facts: &Facts) -> Self {
        // A shortest-path search, in which a function leads to those that it mentions.
        let mut mentioned = vec![Vec::new(); facts.functions.len()];
        let mut queue = BinaryHeap::new();
        for id in facts.function_ids().skip(1) {
            let Some(uses) = only_ways_to_run(facts, id) else {
                queue.push(Reverse((made_at(facts, id), id)));
                continue;
            };
            for reference in uses {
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
        let outermost = facts
            .functions_between(reference.function, initialization.function)
            .last();
        let from = outermost.map_or(reference.span.lo, |it| self.earliest[it.0 as usize]);
        initialization.end <= from && initialization.block.contains(reference.span)
    }
}

/// Where a function comes to exist. One that is hoisted does so before its block starts.
fn made_at(facts: &Facts, id: FunctionId) -> BytePos {
    let function = &facts[id];
    match (function.kind, function.holder) {
        (
            FunctionKind::Declaration,
            Some(Holder {
                block: Some(it), ..
            }),
        ) => it.lo,
        (FunctionKind::Declaration, _) => facts[function.parent].span.lo,
        _ => function.span.lo,
    }
}

/// The uses of the variable that holds a function, if nothing else can reach that function.
fn only_ways_to_run(facts: &Facts, id: FunctionId) -> Option<impl Iterator<Item = &Reference>> {
    let (block, variable) = (facts[id].holder?.block?, facts.variable_holding(id)?);
    let binding = &facts[variable];
    let uses = facts
        .uses_of(variable)
        .filter(|it| it.access != Access::Type);
    let mut declarations =
        (facts.references_to(variable)).filter(|it| it.access == Access::Declare);
    if declarations.nth(MOST_NAMESAKES).is_some() {
        return None;
    }
    let is_private = !binding.is_entangled && !binding.is_exposed && binding.eval.is_none();
    let is_confined =
        || binding.under_with.is_none() && uses.clone().all(|it| block.contains(it.span));
    (is_private && is_confined()).then_some(uses)
}

//! The one answer to "may this be a class?".
//!
//! A class differs from a constructor in these ways, each of which has its file:
//!
//! | A class… | |
//! | --- | --- |
//! | is not hoisted | `placement` |
//! | is strict | `strictness` |
//! | has all its members at once, and they are methods | `members` |
//! | runs its parent first, and takes what that returns | `opening`, `parents` |
//! | needs `new`, hides its methods, inherits statics, has no `super_` | `observers` |
//!
//! `search` gathers a `Draft` for each constructor, `verdict` asks those questions of it, and
//! `conversion` says which edits make the class. What is left for this file is the family: a call of
//! the parent counts against it, unless the child becomes a class too.

mod block;
mod bodies;
mod conduct;
mod conversion;
mod descriptors;
mod draft;
mod helpers;
mod inheritance;
mod judge;
mod members;
mod names;
mod naming;
mod notes;
mod observers;
mod opening;
mod parents;
mod parts;
mod placement;
mod search;
mod sightings;
mod statics;
mod strictness;
mod super_calls;
mod syntax;
mod tools;
mod unused;
mod unwrapping;
mod verdict;
mod words;

use std::collections::BTreeMap;
use std::mem;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::Program;

use self::conversion::Conversion;
use self::draft::Draft;
use self::judge::Judge;
use self::names::Names;
use self::parents::Parent;
use self::syntax::Ranges;
use crate::class_edits::ClassEdits;
use crate::reason::{Obstacle, Reason};
use crate::semantic::flow::offer::ClassNotes;
use crate::semantic::flow::summary::Summary;
use crate::semantic::ignored::Ignored;
use crate::semantic::link::FileId;
use crate::semantic::source::Source;
use crate::semantic::{Analysis, Facts, commonjs};
use crate::settings::Settings;

/// The verdicts on one program.
#[derive(Default)]
pub(crate) struct Classes {
    /// Each constructor, and each method that stays outside a class, with what keeps it as it is.
    pub sites: Vec<(Span, Result<(), Obstacle>)>,
    pub edits: ClassEdits,
    /// The statements, declarators, imports and properties of patterns that go.
    pub removed: Vec<Span>,
    notes: ClassNotes,
    pub causes_elsewhere: BTreeMap<(BytePos, Reason), (FileId, Span)>,
}

impl Classes {
    fn of(analysis: &Analysis<'_>, names: &Names<'_>) -> Self {
        let (findings, wants_summary) = (analysis.source.findings, analysis.source.wants_summary());
        let is_on_cycle = findings.map_or(names.loads_neighbour, |it| it.classes.is_on_cycle);
        let found = search::search(analysis, names, is_on_cycle);
        let known: FxHashSet<_> = found
            .drafts
            .iter()
            .flat_map(Draft::members)
            .map(|it| it.new.function)
            .collect();
        let apart = found.methods.iter().filter(|it| !known.contains(&it.1));
        let sites = apart.map(|&(target, _)| {
            (
                target,
                analysis
                    .ignored
                    .check(target)
                    .and(Err(Reason::MemberApart.at(target))),
            )
        });
        let mut classes = Self {
            sites: sites.collect(),
            ..Self::default()
        };
        if found.drafts.is_empty() && !wants_summary {
            return classes;
        }

        let judge = Judge::new(analysis, names, &found.drafts, is_on_cycle);
        let mut verdicts: Vec<_> = found.drafts.iter().map(|it| judge.verdict(it)).collect();
        settle_families(&judge, &found.drafts, &mut verdicts);
        let (mut withdrawn, mut copied) = (Vec::new(), Vec::new());
        for (draft, verdict) in found.drafts.iter().zip(verdicts) {
            classes.sites.push((
                draft.home.site,
                verdict.as_ref().map(|_| ()).map_err(|it| *it),
            ));
            if let Ok(conversion) = verdict {
                classes
                    .sites
                    .extend(conversion.left.into_iter().map(|it| (it.0, Err(it.1))));
                classes.edits.append(conversion.edits);
                classes.removed.extend(conversion.removed);
                withdrawn.extend(conversion.withdrawn);
                copied.extend(conversion.copied);
            }
        }
        if wants_summary {
            classes.notes = notes::notes(&judge, &found.drafts, withdrawn.clone());
        }
        classes.causes_elsewhere = judge.elsewhere.take();
        if !withdrawn.is_empty() {
            let (gone, copied) = (
                withdrawn.into_iter().collect(),
                copied.into_iter().collect(),
            );
            classes
                .removed
                .extend(unused::unused(analysis, names, &gone, &copied));
        }
        classes
    }
}

/// The verdicts on `program`, and its summary if a link is to come.
pub(crate) fn decide(
    program: &Program,
    source: Source<'_>,
    settings: &Settings,
) -> Option<(Classes, Option<Summary>)> {
    let source = commonjs::detect(program, source);
    let (facts, ignored) = (
        Facts::gather(program, source)?,
        Ignored::find(program, source),
    );
    let names = Names::of(program, &facts, source);
    let analysis =
        Analysis::new(program, &facts, source, settings, &ignored).for_classes(&names.lookups);
    let mut classes = Classes::of(&analysis, &names);
    let notes = mem::take(&mut classes.notes);
    let summary = (source.wants_summary()).then(|| analysis.flow().summary_for_classes(notes));
    Some((classes, summary))
}

/// Turns down each conversion against which a use remains, and then those that counted on it.
fn settle_families(
    judge: &Judge<'_>,
    drafts: &[Draft],
    verdicts: &mut [Result<Conversion, Obstacle>],
) {
    let conversions = || {
        verdicts
            .iter()
            .enumerate()
            .filter_map(|(index, it)| Some((index, it.as_ref().ok()?)))
    };
    let withdrawn = Ranges::new(
        conversions().flat_map(|(index, it)| it.withdrawn.iter().map(move |&span| (span, index))),
    );
    let parent_runs: Ranges<()> = judge.parent_runs().collect();
    let reword = |obstacle: Obstacle, is_here: bool| match obstacle.reason {
        Reason::CalledWithoutNew if is_here && parent_runs.has(obstacle.cause) => {
            Reason::ChildStays.at(obstacle.cause)
        }
        _ => obstacle,
    };

    // For each conversion, the others that need it, and what speaks against them without it.
    let mut dependents = vec![Vec::new(); drafts.len()];
    let mut refused = Vec::new();
    for (index, conversion) in conversions() {
        for &(obstacle, is_here) in &conversion.objections {
            match withdrawn.at(obstacle.cause).filter(|_| is_here) {
                Some(&other) => dependents[other].push((index, reword(obstacle, true))),
                None => refused.push((index, reword(obstacle, is_here))),
            }
        }
    }
    // A helper that a staying child goes on using is not watched by the flow, and may call or copy.
    let indices: FxHashMap<_, _> = drafts
        .iter()
        .enumerate()
        .map(|(index, it)| (it.constructor, index))
        .collect();
    for (child, draft) in drafts.iter().enumerate() {
        if let (Parent::Local(parent), Some(cause)) =
            (judge.parent(draft), judge.needs_plain_parent(draft))
            && let Some(&parent) = indices.get(&parent)
        {
            let objection = (parent, Reason::ChildStays.at(cause));
            if verdicts[child].is_ok() {
                dependents[child].push(objection)
            } else {
                refused.push(objection)
            }
        }
    }
    refused.reverse();
    while let Some((index, obstacle)) = refused.pop() {
        if verdicts[index].is_ok() {
            verdicts[index] = Err(obstacle);
            refused.append(&mut dependents[index]);
        }
    }
}

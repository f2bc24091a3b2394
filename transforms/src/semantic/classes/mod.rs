//! The one answer to "may this be a class?".
//!
//! A class differs from a constructor in these ways, each of which has its file:
//!
//! | A class… | |
//! | --- | --- |
//! | is not hoisted | `placement` |
//! | is strict | `strictness` |
//! | has all its members at once, and they are methods | `members` |
//! | runs its parent first, and takes what that returns | `opening`, `parents`, `fields` |
//! | needs `new`, hides its methods, inherits statics, has no `super_` | `observers` |
//!
//! `search` gathers a `Draft` for each constructor, `verdict` asks those questions of it, and
//! `conversion` says which edits make the class. `family` settles which are made together.

mod block;
mod bodies;
mod conduct;
mod conversion;
mod descriptors;
mod draft;
mod family;
mod fields;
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
mod statics;
mod strictness;
mod super_calls;
mod syntax;
mod tools;
mod unused;
mod unwrapping;
mod uses;
mod verdict;

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::Program;

use self::draft::Draft;
use self::judge::Judge;
use self::names::Names;
use self::search::Found;
use crate::class_edits::ClassEdits;
use crate::reason::{Obstacle, Reason};
use crate::semantic::findings::FileId;
use crate::semantic::ignored::Ignored;
use crate::semantic::index::ClassNotes;
use crate::semantic::link::Proposals;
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
    pub causes_elsewhere: BTreeMap<(BytePos, Reason), (FileId, Span)>,
}

impl Classes {
    fn of(judge: &Judge<'_>, found: &Found) -> Self {
        let (analysis, drafts) = (judge.analysis, &found.drafts);
        let known: FxHashSet<_> = drafts
            .iter()
            .flat_map(Draft::members)
            .map(|it| it.new.function)
            .collect();
        let apart = found
            .methods
            .iter()
            .filter(|(_, function)| !known.contains(function));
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

        let mut verdicts = Vec::from_iter(drafts.iter().map(|it| judge.verdict(it)));
        judge.settle(drafts, &mut verdicts);
        let (mut withdrawn, mut copied) = (Vec::new(), Vec::new());
        for (draft, verdict) in drafts.iter().zip(verdicts) {
            classes.sites.push((
                draft.home.site,
                verdict.as_ref().map(|_| ()).map_err(|it| *it),
            ));
            if let Ok(conversion) = verdict {
                classes.sites.extend(
                    conversion
                        .left
                        .into_iter()
                        .map(|(member, obstacle)| (member, Err(obstacle))),
                );
                classes.edits.append(conversion.edits);
                classes.removed.extend(conversion.removed);
                withdrawn.extend(conversion.withdrawn);
                copied.extend(conversion.copied);
            }
        }
        classes.causes_elsewhere = judge.elsewhere.take();
        if !withdrawn.is_empty() {
            let (gone, copied) = (
                withdrawn.into_iter().collect(),
                copied.into_iter().collect(),
            );
            classes
                .removed
                .extend(unused::unused(analysis, judge.names, &gone, &copied));
        }
        classes
    }
}

/// What the index says of `program` for the sake of classes.
pub(super) fn notes(
    program: &Program,
    facts: &Facts,
    source: Source<'_>,
    settings: &Settings,
) -> ClassNotes {
    with_judge(
        program,
        facts,
        Source {
            findings: None,
            ..source
        },
        settings,
        |judge, found| notes::notes(judge, &found.drafts),
    )
}

/// The classes that `program` would get, given the findings in `source`, if other files get theirs.
pub fn propose(program: &Program, source: Source<'_>, settings: &Settings) -> Proposals {
    let source = commonjs::detect(program, source);
    let Some(facts) = Facts::gather(program, source) else {
        return Proposals::default();
    };
    with_judge(
        program,
        &facts,
        source,
        settings,
        |judge, Found { drafts, .. }| {
            judge.proposals(
                drafts,
                &Vec::from_iter(drafts.iter().map(|it| judge.verdict(it))),
            )
        },
    )
}

/// The verdicts on `program`, given the findings in `source`.
pub(crate) fn decide(
    program: &Program,
    source: Source<'_>,
    settings: &Settings,
) -> Option<Classes> {
    let source = commonjs::detect(program, source);
    Some(with_judge(
        program,
        &Facts::gather(program, source)?,
        source,
        settings,
        Classes::of,
    ))
}

fn with_judge<T>(
    program: &Program,
    facts: &Facts,
    source: Source<'_>,
    settings: &Settings,
    work: impl FnOnce(&Judge<'_>, &Found) -> T,
) -> T {
    let (ignored, names) = (
        Ignored::find(program, source),
        Names::of(program, facts, source),
    );
    let analysis = Analysis::new(program, facts, source, settings, &ignored);
    let found = search::search(&analysis, &names);
    work(&Judge::new(&analysis, &names, &found.drafts), &found)
}

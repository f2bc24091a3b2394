//! The second stage: the indexes of a run, and of the project around it, are linked group by group.

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroUsize;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use arrowsmith_transforms::Command;
use arrowsmith_transforms::internal::{
    Purpose, blind_use, hold_classes, hold_exports, link, settle_families, subclass_files,
};
use arrowsmith_transforms::linking::{FileId, Findings};
use rustc_hash::FxHashMap;
use swc_core::common::Span;

use super::document::settings_for;
use super::pipeline::Job;
use super::verdicts::{Cause, Verdicts};

use crate::position::{Lines, range_of};
use crate::project::blind_spots::{Mention, Unseen, mentions};
use crate::project::graph::{Graph, Member, Reader};
use crate::project::groups::groups;
use crate::{memory, parallel};

/// About how many bytes the link takes for each constraint.
const BYTES_PER_CONSTRAINT: usize = 600;

impl Job<'_> {
    pub fn purpose(self) -> Purpose {
        Purpose::new(self.settings, self.command == Command::Repair)
    }

    /// The verdicts for each of `members` that is rewritten. Those must come first. Unless they are
    /// the whole project, nothing is looked for in it or said of it.
    pub fn link(
        self,
        members: Vec<Member>,
        is_whole: bool,
        reader: &dyn Reader,
        jobs: Option<NonZeroUsize>,
    ) -> (Vec<Verdicts>, Unseen) {
        let rewritten = members.iter().take_while(|it| it.is_rewritten);
        let mut all = Vec::from_iter(rewritten.map(|it| Verdicts {
            findings: vec![Findings::linked(); it.scripts.len()],
            ..Verdicts::default()
        }));
        let graph = Graph::new(members, is_whole, self.layout, reader, jobs);
        let groups = groups(&graph);
        let mentions = if is_whole {
            mentions(&graph, jobs)
        } else {
            Vec::new()
        };
        let unseen = if is_whole {
            Unseen::of(&graph, &groups, &mentions)
        } else {
            Unseen::default()
        };
        let link_group = |group: Vec<FileId>| {
            let indexes = Vec::from_iter(
                group
                    .iter()
                    .filter_map(|&it| Some((it, Arc::clone(graph.index_of(it)?)))),
            );
            let size: usize = indexes.iter().map(|(_, it)| it.size()).sum();
            let found = memory::claim(size * BYTES_PER_CONSTRAINT)
                .map(|()| link(&indexes, &graph, self.purpose()));
            memory::release();
            (indexes, found)
        };
        let (mut subclasses, mut blind_uses) = (Vec::new(), FxHashMap::default());
        for (indexes, found) in parallel::map(groups.into_iter(), jobs, link_group) {
            let mut found = found.ok().map(Vec::into_iter);
            for (file, index) in indexes {
                let (unit, findings) = (graph.unit(file), found.as_mut().and_then(Iterator::next));
                if let Some(span) = findings.as_ref().and_then(blind_use) {
                    blind_uses
                        .entry(graph.root_of(file))
                        .or_insert((file, span));
                }
                let Some(verdicts) = all.get_mut(unit.member) else {
                    continue;
                };
                match findings {
                    Some(findings) => verdicts.findings[unit.position] = findings,
                    None => verdicts.is_too_large = true,
                }
                subclasses.extend(index.has_foreign_parent().then_some(file));
            }
        }
        // Where nothing of a name is known, it may be any export of the project.
        for (held, unit) in (0..).zip(&graph.units).filter(|_| !blind_uses.is_empty()) {
            if let (Some(verdicts), Some(&(file, span))) = (
                all.get_mut(unit.member),
                blind_uses.get(&graph.root_of(held)),
            ) {
                hold_exports(&mut verdicts.findings[unit.position], file, span);
            }
        }
        for Mention { file, span, named } in mentions {
            let unit = graph.unit(named);
            let findings = &mut all[unit.member].findings[unit.position];
            graph
                .index_of(named)
                .inspect(|it| hold_classes(it, findings, file, span));
        }
        self.settle_classes(subclasses, &graph, &mut all, jobs);
        locate_causes(&graph, &mut all, jobs);
        (all, unseen)
    }

    /// Whether a parent becomes a class depends on whether its `subclasses` in other files do.
    fn settle_classes(
        self,
        subclasses: Vec<FileId>,
        graph: &Graph<'_>,
        all: &mut [Verdicts],
        jobs: Option<NonZeroUsize>,
    ) {
        let propose = |file: FileId| {
            let (unit, path) = (graph.unit(file), graph.path_of(file));
            let (text, kind) = graph.reader.text(&path)?;
            let settings = &*settings_for(self, &path, &text);
            Some((
                file,
                Job { settings, ..self }.propose(
                    &text,
                    kind,
                    unit.position,
                    &all[unit.member].findings[unit.position],
                ),
            ))
        };
        let proposals = Vec::from_iter(
            parallel::map(subclasses.into_iter(), jobs, propose)
                .into_iter()
                .flatten(),
        );
        if proposals.is_empty() {
            return;
        }
        settle_families(&proposals, all.iter_mut().flat_map(|it| &mut it.findings));
        for (member, verdicts) in all.iter_mut().enumerate() {
            let files = BTreeSet::from_iter(verdicts.findings.iter().flat_map(subclass_files));
            verdicts.waits_for.extend(
                files
                    .into_iter()
                    .filter(|&it| graph.unit(it).member != member)
                    .map(|it| graph.path_of(it)),
            );
        }
    }
}

/// This is done now, since the file with the cause may be rewritten before the one with the site.
fn locate_causes(graph: &Graph<'_>, all: &mut [Verdicts], jobs: Option<NonZeroUsize>) {
    let mut by_file = BTreeMap::<FileId, BTreeMap<Span, Vec<usize>>>::new();
    for (member, verdicts) in all.iter().enumerate() {
        let causes = verdicts.findings.iter().flat_map(Findings::causes);
        causes.for_each(|(file, span)| {
            by_file
                .entry(file)
                .or_default()
                .entry(span)
                .or_default()
                .push(member)
        });
    }
    let locate = |(file, spans): (FileId, BTreeMap<Span, Vec<usize>>)| {
        let (path, offset) = (graph.path_of(file), graph.offset_of(file));
        let (text, _) = graph.reader.text(&path)?;
        let lines = Lines::new(&text);
        Some(Vec::from_iter(spans.into_iter().map(|(span, members)| {
            (
                members,
                (file, span),
                Arc::new(cause_at(&path, &lines, offset, span)),
            )
        })))
    };
    for (members, place, cause) in parallel::map(by_file.into_iter(), jobs, locate)
        .into_iter()
        .flatten()
        .flatten()
    {
        members
            .into_iter()
            .for_each(|it| _ = all[it].causes.insert(place, Arc::clone(&cause)));
    }
}

fn cause_at(path: &Path, lines: &Lines<'_>, offset: usize, span: Span) -> Cause {
    let Range { start, end } = range_of(span);
    let (start, end) = (start + offset, end + offset);
    Cause {
        path: path.to_owned(),
        range: lines.position(start)..lines.position(end),
        excerpt: lines.excerpt(start..end),
    }
}

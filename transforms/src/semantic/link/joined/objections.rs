//! Reads a solved link: which sinks each function gets to, and so which files must be done again.

use rustc_hash::FxHashMap;
use swc_core::common::BytePos;

use super::{Function, Joined};
use crate::semantic::findings::{FileId, Findings, Objection};
use crate::semantic::flow::copies::Copies;
use crate::semantic::flow::solver::Attempt;
use crate::semantic::link::Files;
use crate::semantic::link::class_uses::Solved;

impl Joined {
    fn solved(&self) -> Solved<'_> {
        let mut functions = FxHashMap::<_, Vec<_>>::default();
        for function in &self.functions {
            functions
                .entry(function.object)
                .or_default()
                .push((function.member, function.start));
        }
        let members = self.members.iter().zip(&self.first_cells);
        Solved {
            solver: &self.solver,
            members: members
                .map(|((file, summary), &first)| (*file, summary, first))
                .collect(),
            group_size: self.group_size,
            functions,
            placeholders: &self.placeholders,
            inherits: self.inherits,
        }
    }

    pub fn findings(mut self, files: &impl Files) -> Vec<(FileId, Findings)> {
        let mut all = vec![Findings::default(); self.group_size];
        let mut note = |function: Function, add: &dyn Fn(&mut Findings, BytePos)| {
            if let (Some(findings), Some(start)) = (all.get_mut(function.member), function.start) {
                add(findings, start);
            }
        };
        if self.proven_only && self.solver.attempt == Attempt::Exact {
            let followed = self
                .functions
                .iter()
                .filter(|it| !self.solver.is_lost(it.object));
            followed.for_each(|it| note(*it, &|findings, start| findings.proven.push(start)));
        }
        // Going back along the copies also finds what a full cell had no room for.
        let copies = Copies::from(&self.solver, |it| !self.solver.is_catch_all(it));
        let mut homes = FxHashMap::<_, Vec<_>>::default();
        self.functions.iter().for_each(|&it| {
            homes
                .entry(self.solver.cell_of(it.object))
                .or_default()
                .push(it)
        });
        self.sinks.sort_by_key(|it| it.0);
        let sinks = self
            .sinks
            .iter()
            .map(|&(need, cell, file, cause)| (cell, need, (need, file, cause)));
        copies.trace(sinks, |cell, (need, file, cause)| {
            for &function in homes.get(&cell).into_iter().flatten() {
                note(function, &|findings, function| {
                    findings.objections.push(Objection {
                        function,
                        need,
                        file,
                        cause,
                    })
                });
            }
        });
        for findings in &mut all {
            findings.objections.sort_unstable();
            findings.proven.sort_unstable();
        }
        if self.members.iter().any(|it| it.1.has_classes()) {
            self.solved().find_classes(&mut all, files);
        }
        let news = self
            .members
            .iter()
            .zip(all)
            .filter_map(|((file, summary), findings)| {
                findings.is_news_to(summary).then_some((*file, findings))
            });
        news.collect()
    }
}

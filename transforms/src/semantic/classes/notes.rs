//! What a file tells the link for the sake of classes in other files, and what it asks.

use swc_core::common::BytePos;
use swc_core::ecma::ast::{CallExpr, Function};
use swc_core::ecma::visit::{Visit, VisitWith};

use super::conduct::Conduct;
use super::draft::Draft;
use super::helpers::Helper;
use super::inheritance;
use super::judge::Judge;
use super::names::{Names, import_path};
use super::parents::Parent;
use super::super_calls::Outcome;
use super::syntax::callee_of;
use crate::semantic::index::{ClassNotes, Trait};

pub(super) fn notes(judge: &Judge<'_>, drafts: &[Draft]) -> ClassNotes {
    let (names, facts) = (judge.names, judge.analysis.facts);
    let mut notes = ClassNotes {
        known_helpers: names.helpers.clone(),
        skipped_helpers: names.lookups.clone(),
        ..ClassNotes::default()
    };
    judge.analysis.program.visit_with(&mut Finder {
        judge,
        notes: &mut notes,
    });
    for draft in drafts {
        notes.constructors.push(facts[draft.constructor].span.lo);
        notes.asked.extend(
            draft
                .link
                .as_ref()
                .and_then(|it| import_path(it.path.as_ref()?)),
        );
        match judge.parent(draft) {
            // Its statics are asked for.
            Parent::Local(parent) => notes.constructors.push(facts[parent].span.lo),
            Parent::Emitter | Parent::BuiltIn => {}
            _ => notes.has_foreign_parent |= draft.link.is_some(),
        }
    }
    notes.constructors.sort_unstable();
    notes.constructors.dedup();
    notes.traits.sort_unstable_by_key(|&(start, _)| start);
    notes.links.sort_unstable_by_key(|&(end, _)| end);
    notes.asked.sort_unstable();
    notes.asked.dedup();
    notes
}

struct Finder<'a> {
    judge: &'a Judge<'a>,
    notes: &'a mut ClassNotes,
}

impl Finder<'_> {
    fn trait_of(&self, function: &Function) -> Option<(BytePos, Trait)> {
        let (judge, names) = (self.judge, self.judge.names);
        let id = names.facts.function_at(function.span)?;
        if names.facts[id].is_argument {
            return None;
        }
        if let Some(how) = inheritance::set_up_by(names, function) {
            return Some((function.span.lo, Trait::Inherits(how)));
        }
        let (conduct, draft) = (Conduct::of(names, id, function), judge.draft_of(id));
        let call = judge
            .bodies
            .constructors
            .get(&id)
            .and_then(|it| it.opening.as_ref()?.call.as_ref().ok());
        let returns_other = match (call, draft) {
            // It returns what its own parent does.
            (Some(call), Some(draft)) if call.outcome != Outcome::Bare => {
                judge.parent(draft) == Parent::Global
            }
            _ => conduct
                .returns_other()
                .or(names.facts[id].new_target)
                .is_some(),
        };
        let found = match conduct.busy_parts {
            _ if returns_other => Trait::ReturnsOther,
            0 if draft.is_some_and(|it| it.link.is_some()) => return None,
            0 if conduct.is_empty => Trait::Empty,
            0 => Trait::Quiet,
            _ => return None,
        };
        Some((function.span.lo, found))
    }
}

impl Visit for Finder<'_> {
    fn visit_function(&mut self, function: &Function) {
        let found = self.trait_of(function);
        self.notes.traits.extend(found);
        function.visit_children_with(self);
    }

    /// Any imported function may be an `inherits`, if it is given a constructor and one thing more.
    fn visit_call_expr(&mut self, call: &CallExpr) {
        let names: &Names<'_> = self.judge.names;
        if let (2, Some(Helper::Inherits(how))) = (
            call.args.len(),
            callee_of(call).and_then(|it| names.known_helper(it)),
        ) {
            self.notes.links.push((call.span.hi, how));
        }
        if let ([child, parent], Some(callee)) = (&call.args[..], callee_of(call))
            && let Some(child) = names
                .resolved(&child.expr)
                .and_then(|it| names.function(&it))
            && let Some(path) = names.resolved(callee).as_ref().and_then(import_path)
            && !matches!(names.known_helper(callee), Some(Helper::Inherits(_)))
        {
            let parent = names.resolved(&parent.expr);
            let (local_parent, parent) = (
                parent.as_ref().and_then(|it| names.function(it)),
                parent.as_ref().and_then(import_path),
            );
            self.notes.asked.extend([path].into_iter().chain(parent));
            self.notes.constructors.push(names.facts[child].span.lo);
            self.notes
                .constructors
                .extend(local_parent.map(|it| names.facts[it].span.lo));
            self.notes.has_foreign_parent = true;
        }
        call.visit_children_with(self);
    }
}

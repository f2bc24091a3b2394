//! What a file tells the link for the sake of classes in other files, and what it asks.

use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::{CallExpr, Function};
use swc_core::ecma::visit::{Visit, VisitWith};

use super::conduct::Conduct;
use super::draft::Draft;
use super::helpers::Helper;
use super::inheritance::{self, Statics};
use super::judge::Judge;
use super::names::{Names, import_path};
use super::parents::Parent;
use super::super_calls::Outcome;
use super::syntax::{Ranges, callee_of};
use crate::semantic::flow::offer::{ClassNotes, Trait};

/// `withdrawn` is the text that goes with the classes that are made.
pub(super) fn notes(judge: &Judge<'_>, drafts: &[Draft], mut withdrawn: Vec<Span>) -> ClassNotes {
    let (names, facts) = (judge.names, judge.analysis.facts);
    let constructors = drafts
        .iter()
        .map(|it| facts[it.constructor].span.lo)
        .collect();
    let mut notes = ClassNotes {
        constructors,
        ..ClassNotes::default()
    };
    let mut finder = Finder {
        judge,
        notes: &mut notes,
    };
    judge.analysis.program.visit_with(&mut finder);
    let links = drafts
        .iter()
        .filter_map(|draft| Some((draft, draft.link.as_ref()?)));
    for (draft, link) in links.clone() {
        notes.asked.extend(link.path.as_ref().and_then(import_path));
        notes.has_foreign_parent |= !matches!(
            judge.parent(draft),
            Parent::Local(_) | Parent::Emitter | Parent::BuiltIn
        );
    }
    // What a known helper does to a parent is harmless, unless it copies the statics of one.
    let statements = links.map(|(draft, link)| (draft.statement(link.index), link.how.statics));
    let gone: Ranges<()> = withdrawn.iter().copied().collect();
    let set_up = statements
        .clone()
        .map(|it| it.0)
        .chain(names.helpers.iter().copied());
    let mut copies = statements.filter(|it| it.1 == Statics::Copied).peekable();
    if copies.peek().is_none() {
        notes.harmless = Ranges::from_iter(set_up.clone()).into_spans();
    }
    if copies.all(|it| gone.has(it.0)) {
        withdrawn.extend(set_up);
    }
    notes.withdrawn = Ranges::from_iter(withdrawn).into_spans();
    notes.constructors.sort_unstable();
    notes.constructors.dedup();
    notes.traits.sort_unstable_by_key(|it| it.0);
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
        let is_empty = conduct.is_empty && draft.is_none_or(|it| it.link.is_none());
        let found = if returns_other {
            Trait::ReturnsOther
        } else {
            is_empty.then_some(Trait::Empty)?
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
        if let ([child, parent], Some(callee)) = (&call.args[..], callee_of(call))
            && let Some(child) = names
                .resolved(&child.expr)
                .and_then(|it| names.function(&it))
            && let Some(path) = names.resolved(callee).as_ref().and_then(import_path)
            && !matches!(names.known_helper(callee), Some(Helper::Inherits(_)))
        {
            let parent = names.resolved(&parent.expr).as_ref().and_then(import_path);
            self.notes.asked.extend([path].into_iter().chain(parent));
            self.notes.constructors.push(names.facts[child].span.lo);
            self.notes.has_foreign_parent = true;
        }
        call.visit_children_with(self);
    }
}

//! The verdict on one constructor, as far as it does not depend on the verdicts on others.

use swc_core::common::{Span, Spanned};

use super::conduct::Returned;
use super::conversion::{Conversion, Descent, Design};
use super::draft::{Draft, Holders};
use super::inheritance::Statics;
use super::judge::Judge;
use super::members::Selection;
use super::observers::{Changes, Observers};
use super::parents::Parent;
use super::parts::is_exported;
use super::placement::{Placer, is_class_name};
use super::syntax::{Ranges, gaps};
use crate::reason::{Obstacle, Reason};
use crate::semantic::Access;
use crate::semantic::Question;
use crate::semantic::limits::ANCESTORS;
use crate::semantic::path::{Path, Root};

/// A class that cannot say `extends` keeps a statement that links it to its parent. With fewer
/// methods than this, that is no better than what was there.
const FEWEST_METHODS_WITHOUT_EXTENDS: usize = 3;

impl Judge<'_> {
    pub fn verdict(&self, draft: &Draft) -> Result<Conversion, Obstacle> {
        self.check_constructor(draft)?;
        // Each class meets the uses of all its heirs, so a longer line would take cubic time.
        let is_too_deep = self.ancestors(draft).count() == ANCESTORS;
        Reason::Untraced.rule_out(is_too_deep.then_some(draft.home.site))?;
        let observers = Observers::new(self, draft, &own_spans(draft).collect());
        let functions = draft
            .members()
            .map(|it| it.new.function)
            .chain([draft.home.value]);
        let inside = own_spans(draft).chain(functions).collect();
        let exposed = Placer::new(self.analysis, self.names, draft, &inside).exposed_from();
        let selection = self.select(draft, &observers, observers.first_uses(exposed))?;
        let (taken, left) = (selection.members().count(), selection.left.len());
        if let Some(&(_, obstacle)) = selection.left.first().filter(|_| left > taken) {
            return Err(obstacle);
        }
        let Some(link) = &draft.link else {
            return self.design(draft, &observers, &selection, Descent::None);
        };
        let extended = self
            .descent(draft, &observers)
            .and_then(|it| self.design(draft, &observers, &selection, it));
        // What a statement beside the class can do in place of `extends`.
        let may_keep_link = link.how.statics == Statics::Apart
            && draft.wrapper.is_none()
            && taken >= FEWEST_METHODS_WITHOUT_EXTENDS;
        match extended {
            Err(obstacle) if may_keep_link => self
                .design(draft, &observers, &selection, Descent::Linked(obstacle))
                .map_err(|_| obstacle),
            other => other,
        }
    }

    fn check_constructor(&self, draft: &Draft) -> Result<(), Obstacle> {
        let (analysis, home) = (self.analysis, &draft.home);
        let facts = &analysis.facts[draft.constructor];
        analysis.ignored.check(home.value)?;
        draft
            .inheritance()
            .try_for_each(|it| analysis.ignored.check(draft.statement(it)))?;
        // A class must declare the fields that a function could do without.
        Reason::TypeWouldChange.rule_out(analysis.source.typed.then_some(home.site))?;
        self.check_holders(&home.holders, home.site)?;
        if let Some(wrapper) = &draft.wrapper {
            self.check_holders(&wrapper.holders, home.site)?;
        }
        if let Some((name, variable)) = &home.own_name {
            let binding = &analysis.facts[*variable];
            Reason::Global.rule_out(
                (binding.is_exposed && self.is_top_level_shared()).then_some(home.site),
            )?;
            Reason::BlockFunction.rule_out(binding.leaves_block.then_some(home.site))?;
            Reason::Eval.rule_out(binding.eval)?;
            Reason::With.rule_out(binding.under_with)?;
            let mut settings = analysis
                .facts
                .references_to(*variable)
                .filter(|it| matches!(it.access, Access::Declare | Access::Write));
            Reason::Reassigned.rule_out(
                (!binding.is_constant).then(|| settings.nth(1).map_or(home.site, |it| it.span)),
            )?;
            Reason::NotStrict.rule_out((!is_class_name(name)).then_some(home.site))?;
            // A module that is loaded first can use an exported function before this file has run.
            Reason::UsedBeforeSet
                .rule_out((binding.is_exposed && analysis.is_on_cycle()).then_some(home.site))?;
        }
        draft.flaw.map_or(Ok(()), Err)?;
        Reason::Eval.rule_out(facts.eval)?;
        let conduct = &self.bodies.conduct[&draft.constructor];
        Reason::CalledWithoutNew.rule_out(conduct.guard.or(facts.new_target))?;
        let makes_its_own = conduct
            .returns
            .iter()
            .find(|it| it.1 != Returned::Instance)
            .filter(|_| facts.this.is_none());
        Reason::CalledWithoutNew.rule_out(makes_its_own.map(|it| it.0))?;
        self.check_strict(draft.constructor, Some(draft.constructor))?;
        analysis.ask(Question::Class, draft.constructor)
    }

    /// Whether code that no link follows can use the names at the top: other scripts, or the markup
    /// of a component, for which an export without a place stands.
    fn is_top_level_shared(&self) -> bool {
        let module = self.analysis.program.as_module();
        module.is_none_or(|it| it.body.last().is_some_and(|it| it.span().is_dummy()))
    }

    /// Fails for what a browser script leaves to other scripts.
    fn check_holders(&self, holders: &Holders, site: Span) -> Result<(), Obstacle> {
        let is_script = self.is_top_level_shared();
        let is_shared = |path: &Path| match path.root {
            Root::Variable(variable, _) => is_script && self.analysis.facts[variable].is_exposed,
            Root::Global(_) => !is_exported(path),
            _ => false,
        };
        let is_global = holders
            .paths
            .iter()
            .any(|it| is_shared(it) || is_shared(&self.names.resolve(it.clone())));
        Reason::Global.rule_out(is_global.then_some(site))
    }

    /// How the class of `draft` can run its parent.
    fn descent<'d>(
        &'d self,
        draft: &'d Draft,
        observers: &Observers<'_>,
    ) -> Result<Descent<'d>, Obstacle> {
        let opening = self.bodies.constructors[&draft.constructor]
            .opening
            .as_ref();
        let opening = opening.ok_or(Reason::ParentCall.at(draft.home.site))?;
        let obstacle = match &opening.call {
            Ok(call)
                if call.edit.moves.is_some()
                    && !(self.may_pass_fields(draft, &call.passed_fields, observers)
                        && self.assume(call.edit.statement).is_ok()) =>
            {
                Reason::ParentCall.at(call
                    .edit
                    .moves
                    .map_or(call.edit.statement, |(_, first)| first.span))
            }
            Ok(call) => {
                return self
                    .check_parent_result(draft, call.outcome)
                    .map(|()| Descent::Calls(call));
            }
            Err(obstacle) => *obstacle,
        };
        let new_call = opening.instead.as_ref().ok_or(obstacle)?;
        let is_empty = self.is_parent_empty(draft);
        let is_unseen = is_empty
            || (self.parent(draft) == Parent::Emitter
                && observers.lists_fields().is_none()
                && self.assume(obstacle.cause).is_ok());
        is_unseen
            .then_some(Descent::NewCall {
                call: new_call,
                is_parent_empty: is_empty,
            })
            .ok_or(obstacle)
    }

    fn design(
        &self,
        draft: &Draft,
        observers: &Observers<'_>,
        selection: &Selection<'_>,
        descent: Descent<'_>,
    ) -> Result<Conversion, Obstacle> {
        let extends = matches!(descent, Descent::Calls(_) | Descent::NewCall { .. });
        let design = Design {
            judge: self,
            draft,
            selection,
            descent,
        };
        let placer = Placer::new(self.analysis, self.names, draft, &design.taken_text());
        placer.check_prototype_is_ready(extends)?;
        let mut conversion = design.conversion(&placer.place(extends, self)?)?;
        let mut on_prototype = selection.members().filter(|it| !it.new.is_static);
        // A statement that sets `constructor` on a new prototype may make that enumerable too.
        let hides_constructor = draft.replaces_prototype.is_some() && draft.sets_constructor;
        let changes = Changes {
            hides_members: hides_constructor || on_prototype.any(|it| it.is_enumerable),
            extends,
        };
        let own: Ranges<()> = conversion.withdrawn.iter().copied().collect();
        conversion.objections = observers.objections(changes);
        conversion
            .objections
            .retain(|(_, used)| !(used.is_here() && own.has(used.span)));
        // With a link in place of `extends`, this one falls away.
        let for_extends = conversion
            .objections
            .iter()
            .find(|(reason, _)| *reason == Reason::InheritedStatic);
        for_extends.map_or(Ok(()), |(reason, used)| Err(self.blame(*reason, used)))?;
        Ok(conversion)
    }
}

/// The statements that make up the class of `draft`, without the functions and values in them.
fn own_spans(draft: &Draft) -> impl Iterator<Item = Span> {
    let heads = draft.groups.iter().flat_map(|(index, group)| {
        let functions = group.members.iter().map(|it| it.new.function);
        let mut holes: Vec<_> = functions
            .chain(group.data.iter().map(|it| it.value))
            .collect();
        holes.sort();
        gaps(
            group
                .remnant
                .as_ref()
                .map_or(draft.statement(*index), |it| it.0),
            holes,
        )
    });
    heads.chain(draft.inheritance().map(|it| draft.statement(it)))
}

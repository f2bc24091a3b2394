//! Decides which aliases go, and what has to change for that.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::Span;
use swc_core::ecma::ast::{TsType, VarDeclKind};

use crate::codemod::modernize::bind::{AliasVerdicts, binder_of, may_unbind};
use crate::codemod::modernize::types::TypeHints;
use crate::codemod::targets::Targets;
use crate::log::Log;
use crate::pass_name::PassName;
use crate::reason::{Obstacle, Reason};
use crate::semantic::binders::Receiver;
use crate::semantic::{
    Access, AliasForm, AliasSite, Allowances, Analysis, BindingId, FunctionId, FunctionKind,
    Question, Reference, Wrapper,
};

pub(in crate::codemod::modernize) enum Action {
    /// At a declarator or an assignment.
    Remove,
    /// With the type that the alias gave it, if that is not the type of `this`.
    ReadThis(Option<Box<TsType>>),
    MakeArrow,
    /// At a wrapper that only returns a function, which takes the place of the call.
    Unwrap,
    /// At any other wrapper, which becomes an arrow without a parameter.
    DropParameter,
}

pub(in crate::codemod::modernize) struct Plan {
    pub verdicts: AliasVerdicts,
    /// The functions that become arrows.
    pub functions: FxHashSet<FunctionId>,
    pub targets: Targets<Action>,
    /// An alias that was unused, copied or a wrapper's has gone. Its function may then have no
    /// `this` left, or another variable may now hold `this`.
    pub needs_another_round: bool,
}

/// What it takes for an alias to go.
struct Removal<'a> {
    /// The functions between it and its reads.
    between: FxHashSet<FunctionId>,
    /// Its declarators that have no value.
    empty: Vec<Span>,
    cast: Option<&'a TsType>,
}

/// The variables that are still to be judged, each with the sites that give it `this`.
#[derive(Default)]
struct Candidates<'a> {
    queue: VecDeque<BindingId>,
    /// With the cast that a copy inherits.
    sites: FxHashMap<BindingId, (Vec<AliasSite>, Option<&'a TsType>)>,
}

impl<'a> Candidates<'a> {
    fn add(&mut self, variable: BindingId, site: AliasSite, cast: Option<&'a TsType>) {
        let (sites, inherited) = self.sites.entry(variable).or_default();
        if sites.is_empty() {
            self.queue.push_back(variable);
        }
        sites.push(site);
        *inherited = inherited.or(cast);
    }
}

pub(in crate::codemod::modernize) fn plan(
    analysis: &Analysis<'_>,
    types: &TypeHints,
    log: &mut Log,
) -> Plan {
    let facts = analysis.facts;
    let is_chosen = analysis.settings.passes.contains(PassName::ThisAlias);
    let mut candidates = Candidates::default();
    for &site in &facts.aliases.of_this {
        match facts.binding_at(site.name) {
            Some(variable) => candidates.add(variable, site, None),
            None if is_chosen => {
                log.skip(PassName::ThisAlias, site.span, Reason::Global.at(site.name))
            }
            None => {}
        }
    }
    let (mut verdicts, mut functions) = (AliasVerdicts::default(), FxHashSet::default());
    let (mut actions, mut needs_another_round) = (Vec::new(), false);
    let mut wrappers = FxHashMap::default();
    while let Some(variable) = candidates.queue.pop_front() {
        let (sites, inherited) = candidates.sites.remove(&variable).unwrap_or_default();
        verdicts.insert(variable, false);
        if !is_chosen {
            continue;
        }
        let verdict = check(analysis, types, variable, &sites, inherited);
        for site in &sites {
            let verdict = verdict.as_ref().map_err(|it| *it);
            log.site(PassName::ThisAlias, site.span, verdict);
        }
        if verdict
            .as_ref()
            .is_err_and(|it| it.reason != Reason::Reassigned)
        {
            note_copies(analysis, variable, log);
        }
        let Ok(removal) = verdict else { continue };
        verdicts.insert(variable, true);

        needs_another_round |= reads_of(analysis, variable).next().is_none();
        for read in reads_of(analysis, variable) {
            actions.push((
                read.span,
                Action::ReadThis(removal.cast.cloned().map(Box::new)),
            ));
            // A copy is judged in this round, or a chain of aliases would take a round for each.
            let Some(copy) = facts.aliases.copy_of(read.span) else {
                continue;
            };
            needs_another_round = true;
            match facts.binding_at(copy.name) {
                Some(next) if !verdicts.contains_key(&next) => {
                    candidates.add(next, copy, removal.cast)
                }
                _ => {}
            }
        }
        for site in sites {
            match site.wrapper() {
                Some(wrapper) => _ = wrappers.insert(wrapper.function, wrapper),
                None => actions.push((site.span, Action::Remove)),
            }
        }
        actions.extend(removal.empty.into_iter().map(|it| (it, Action::Remove)));
        functions.extend(removal.between);
    }
    actions.extend(functions.iter().map(|id| {
        let action = match wrappers.get(id) {
            Some(wrapper) if wrapper.returned.is_some() => Action::Unwrap,
            Some(_) => Action::DropParameter,
            None => Action::MakeArrow,
        };
        (facts[*id].span, action)
    }));
    Plan {
        verdicts,
        functions,
        targets: actions.into_iter().collect(),
        needs_another_round: needs_another_round || !wrappers.is_empty(),
    }
}

/// Gives a reason to the constants that are copies of an alias that stays, and to their copies.
fn note_copies(analysis: &Analysis<'_>, alias: BindingId, log: &mut Log) {
    let facts = analysis.facts;
    let mut staying = vec![alias];
    while let Some(variable) = staying.pop() {
        for read in reads_of(analysis, variable) {
            if let Some(copy) = facts.aliases.copy_of(read.span)
                && let Some(next) = facts.binding_at(copy.name)
                && facts[next].is_constant
                && next != alias
            {
                log.skip(
                    PassName::ThisAlias,
                    copy.span,
                    Reason::AliasStays.at(read.span),
                );
                staying.push(next);
            }
        }
    }
}

fn reads_of<'a>(analysis: &Analysis<'a>, alias: BindingId) -> impl Iterator<Item = &'a Reference> {
    (analysis.facts.uses_of(alias)).filter(|it| it.access != Access::Write)
}

/// `sites` is not empty.
fn check<'a>(
    analysis: &Analysis<'_>,
    types: &'a TypeHints,
    variable: BindingId,
    sites: &[AliasSite],
    inherited: Option<&'a TsType>,
) -> Result<Removal<'a>, Obstacle> {
    let (facts, home) = (analysis.facts, sites[0].function);
    for site in sites {
        analysis.ignored.check_removal(site.span)?;
    }
    analysis.is_private(variable)?;
    let empty = check_writes(analysis, variable, sites)?;
    for site in sites {
        analysis.this_exists(home, site.span.lo)?;
    }
    let wrapper = sites[0].wrapper();
    match wrapper {
        Some(wrapper) => check_wrapper(analysis, sites[0], wrapper)?,
        None => {
            let initializations = sites.iter().filter_map(AliasSite::initialization);
            analysis.is_set_before_reads(variable, initializations.collect())?;
        }
    }

    let mut between = FxHashSet::default();
    let mut enclose = |inner| {
        for id in facts.functions_between(inner, home) {
            if !between.insert(id) {
                break;
            }
            if facts[id].kind != FunctionKind::Arrow {
                check_function(analysis, types, id, variable)?;
            }
        }
        Ok(())
    };
    for read in reads_of(analysis, variable) {
        check_read(analysis, read)?;
        enclose(read.function)?;
    }
    if let Some(wrapper) = wrapper {
        enclose(wrapper.returned.unwrap_or(wrapper.function))?;
    }
    between.retain(|&it| facts[it].kind != FunctionKind::Arrow);
    let places = sites.iter().map(|it| it.span).chain(empty.iter().copied());
    let cast = types.cast_for(facts, variable, home, places, inherited)?;
    Ok(Removal {
        between,
        empty,
        cast,
    })
}

/// Fails unless `sites` give the variable all of its values, in one function, and all of its
/// declarations can go. Returns the declarators that give it no value.
fn check_writes(
    analysis: &Analysis<'_>,
    variable: BindingId,
    sites: &[AliasSite],
) -> Result<Vec<Span>, Obstacle> {
    let facts = analysis.facts;
    let by_name: FxHashMap<_, _> = sites.iter().map(|it| (it.name.lo, *it)).collect();
    let mut references = facts.references_to(variable);
    let writes =
        (references.clone()).filter(|it| matches!(it.access, Access::Declare | Access::Write));
    let (mut empty, mut is_constant) = (Vec::new(), false);
    for (index, write) in writes.enumerate() {
        let declarator = facts.aliases.empty_declarator(write.span);
        let site = by_name.get(&write.span.lo).copied().or(declarator);
        let site = site.ok_or(Reason::Reassigned.at(write.span))?;
        Reason::Reassigned.rule_out(is_constant.then_some(write.span))?;
        if site.function != sites[0].function {
            return Err(Reason::OuterVariable.at(write.span));
        }
        if site.wrapper().is_none() && site.initialization().is_none() {
            return Err(Reason::Placement.at(site.span));
        }
        if let AliasForm::Declarator(kind, _) = site.form {
            // An assignment above a `let` throws.
            Reason::Reassigned
                .rule_out((kind != VarDeclKind::Var && index > 0).then_some(write.span))?;
            is_constant = kind == VarDeclKind::Const;
        }
        analysis.ignored.check_removal(site.span)?;
        empty.extend(declarator.map(|it| it.span));
    }
    let entangled = references.next().filter(|_| facts[variable].is_entangled);
    Reason::Reassigned.rule_out(entangled.map(|it| it.span))?;
    Ok(empty)
}

fn check_wrapper(
    analysis: &Analysis<'_>,
    site: AliasSite,
    wrapper: Wrapper,
) -> Result<(), Obstacle> {
    let (facts, source) = (analysis.facts, analysis.source);
    let function = &facts[wrapper.function];
    analysis.ignored.check(wrapper.call)?;
    Reason::OwnArguments.rule_out(function.arguments.first().copied())?;
    let Some(returned) = wrapper.returned else {
        let is_last = source
            .text_from(source.skip_trivia(site.span.hi))
            .starts_with(')');
        return Reason::Placement.rule_out((!is_last).then_some(site.span));
    };
    // The function that it returns has no name, and might get one from where it comes to stand.
    analysis.ask(Question::Name, returned)?;
    Reason::NameInUse.rule_out(function.name)?;
    analysis.may_stand_for(facts[returned].span, wrapper.call)
}

fn check_read(analysis: &Analysis<'_>, read: &Reference) -> Result<(), Obstacle> {
    analysis.ignored.check(read.span)?;
    match read.access {
        Access::Read => Ok(()),
        Access::Type => Err(Reason::TypeWouldChange.at(read.span)),
        _ => Err(Reason::NameNeeded.at(read.span)),
    }
}

/// Whether a function can come to see the `this` that `alias` holds.
fn check_function(
    analysis: &Analysis<'_>,
    types: &TypeHints,
    id: FunctionId,
    alias: BindingId,
) -> Result<(), Obstacle> {
    let binder = binder_of(analysis, id).filter(|binder| match binder.receiver {
        Receiver::This => true,
        Receiver::Variable(name) => analysis.facts.binding_at(name) == Some(alias),
    });
    if let Some(binder) = binder.filter(|_| analysis.facts[id].this.is_some()) {
        return may_unbind(analysis, types, id, binder);
    }
    let allowed = Allowances {
        this: false,
        arguments: analysis.settings.passes.contains(PassName::ArgumentsToRest),
        early_use: true,
    };
    analysis.may_be_arrow_given(id, allowed)?;
    types.check_arrow(analysis.facts, id)
}

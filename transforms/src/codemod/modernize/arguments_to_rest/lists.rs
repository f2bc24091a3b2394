//! `rest`: `arguments` that is forwarded, counted or walked by index becomes a rest parameter.
//!
//! ```js
//! function merge(into) { for (var i = 1; i < arguments.length; i++) copy(into, arguments[i]); }
//! // becomes
//! function merge(into, ...args) { for (var i = 0; i < args.length; i++) copy(into, args[i]); }
//! ```
//!
//! A rest parameter does not count for `length`. It unties `arguments` from the other parameters,
//! so a function that has some may only use the elements after them.

use std::cell::LazyCell;

use super::for_arrows::in_place_of_arguments;
use super::plan::Action;
use super::walks::Walks;
use crate::codemod::modernize::types::rests::{check_rest, expected_error};
use crate::codemod::targets::Targets;
use crate::log::Log;
use crate::pass_name::PassName;
use crate::reason::{Obstacle, Reason};
use crate::semantic::{Analysis, FunctionId, FunctionKind};

pub(in crate::codemod::modernize) fn plan_for_lists(
    analysis: &Analysis<'_>,
    log: &mut Log,
) -> Targets<Action> {
    let (facts, mut actions) = (analysis.facts, Vec::new());
    if !analysis.settings.passes.contains(PassName::Rest) {
        return actions.into_iter().collect();
    }
    let walks = LazyCell::new(|| Walks::of(analysis));
    // A copy of `arguments` that stays has been reported.
    let copies = log
        .skips
        .iter()
        .filter(|it| it.pass == PassName::ArgumentsToRest);
    let copies: Targets = copies
        .flat_map(|it| facts.references_in(it.span))
        .map(|it| (it.span, ()))
        .collect();
    let expected_error = expected_error(analysis);
    for id in facts
        .function_ids()
        .filter(|&it| facts[it].kind != FunctionKind::Program)
    {
        let mentions = &facts[id].arguments;
        let Some(&first) = mentions.first() else {
            continue;
        };
        let verdict = check(analysis, id).and_then(|count| {
            Reason::TypeWouldChange.rule_out(expected_error)?;
            let numbers = if count == 0 {
                Vec::new()
            } else {
                walks.renumber(analysis, id, count)?
            };
            Ok((analysis.rest_name(id)?, numbers))
        });
        if verdict.is_err() && mentions.iter().any(|&it| copies.has(it)) {
            continue;
        }
        if let Some((name, numbers)) = log.site(PassName::Rest, first, verdict) {
            actions.extend(in_place_of_arguments(analysis, id, name));
            actions.extend(
                numbers
                    .into_iter()
                    .map(|(span, value)| (span, Action::Renumber(span, value))),
            );
        }
    }
    actions.into_iter().collect()
}

/// Gives the number of parameters that the function has.
fn check(analysis: &Analysis<'_>, id: FunctionId) -> Result<usize, Obstacle> {
    let function = &analysis.facts[id];
    analysis.ignored.check(function.span)?;
    for &mention in &function.arguments {
        analysis.ignored.check(mention)?;
        let is_list = analysis.list_use(mention).is_some() && function.body.contains(mention);
        Reason::ArgumentsObject.rule_out((!is_list).then_some(mention))?;
    }
    Reason::DuplicateParameters.rule_out(function.repeated_parameter)?;
    // AngularJS would look for a service named `...args`.
    let injected = function
        .unfit_signature
        .filter(|it| it.reason == Reason::Injected);
    injected.map_or(Ok(()), Err)?;
    check_rest(analysis, id, None)?;

    analysis
        .parameters_before_rest(id)
        .ok_or(Reason::ParameterList.at(function.span))
}

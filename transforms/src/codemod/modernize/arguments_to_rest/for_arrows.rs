//! Gives `...args` to the functions that are about to become arrows and still say `arguments`.

use swc_core::common::Span;
use swc_core::ecma::ast::Ident;

use super::plan::{Action, Rest};
use crate::codemod::modernize::types::rests::any_array;
use crate::codemod::targets::Targets;
use crate::log::Log;
use crate::pass_name::PassName;
use crate::semantic::{Analysis, FunctionId};

/// Each of `arrows` is named once, and may be an arrow given a rest parameter.
pub(in crate::codemod::modernize) fn plan_for_arrows(
    analysis: &Analysis<'_>,
    arrows: impl Iterator<Item = FunctionId>,
    log: &mut Log,
) -> Targets<Action> {
    let mut actions = Vec::new();
    for id in arrows {
        let function = &analysis.facts[id];
        if let Some(&first) = function.arguments.first()
            && let Some(name) = log.site(PassName::ArgumentsToRest, first, analysis.rest_name(id))
        {
            actions.extend(in_place_of_arguments(analysis, id, name));
        }
    }
    actions.into_iter().collect()
}

/// Gives a function the rest parameter `name`, and has it say that for each `arguments`.
pub(super) fn in_place_of_arguments(
    analysis: &Analysis<'_>,
    id: FunctionId,
    name: &str,
) -> Vec<(Span, Action)> {
    let function = &analysis.facts[id];
    let rest = Rest {
        name: Ident::new_no_ctxt(name.into(), function.arguments[0].shrink_to_lo()),
        array_type: any_array(analysis),
        removed: Vec::new(),
    };
    let mentions = function
        .arguments
        .iter()
        .map(|&it| (it, Action::Replace(it, name.into())));
    mentions
        .chain([(function.span, Action::AddRest(rest))])
        .collect()
}

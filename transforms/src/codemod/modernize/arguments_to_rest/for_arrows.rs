//! Gives `...args` to the functions that are about to become arrows and still say `arguments`.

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
        let Some(&first) = function.arguments.first() else {
            continue;
        };
        let Some(name) = log.site(PassName::ArgumentsToRest, first, analysis.rest_name(id)) else {
            continue;
        };
        let rest = Rest {
            name: Ident::new_no_ctxt(name.into(), first.shrink_to_lo()),
            array_type: any_array(analysis),
            removed: Vec::new(),
        };
        actions.push((function.span, Action::AddRest(rest)));
        let mentions = function.arguments.iter();
        actions.extend(mentions.map(|&it| (it, Action::Replace(it, name.into()))));
    }
    actions.into_iter().collect()
}

//! `callbacks`: an anonymous function passed as an argument becomes an arrow.
//!
//! ```js
//! list.forEach(function (item) { show(item); });
//! // becomes
//! list.forEach((item) => { show(item); });
//! ```

use swc_core::ecma::ast::{Expr, Pass};
use swc_core::ecma::visit::{Fold, FoldWith, fold_pass};

use crate::codemod::targets::{Targets, enter_only_targets};
use crate::log::Log;
use crate::pass_name::PassName;
use crate::reshape::function_to_arrow;
use crate::semantic::{Analysis, FunctionId};

/// The callbacks that may be arrows, but for those that another pass has taken on.
pub(super) fn plan(
    analysis: &Analysis<'_>,
    is_taken: impl Fn(FunctionId) -> bool,
    log: &mut Log,
) -> Targets {
    let facts = analysis.facts;
    let is_chosen = analysis.settings.passes.contains(PassName::Callbacks);
    let sites = facts
        .function_ids()
        .filter(|&id| is_chosen && facts[id].is_argument && !is_taken(id));
    sites
        .filter(|&id| {
            log.site(
                PassName::Callbacks,
                facts[id].span,
                analysis.may_be_arrow(id),
            )
            .is_some()
        })
        .map(|id| (facts[id].span, ()))
        .collect()
}

pub(super) fn callbacks(targets: Targets, log: &mut Log) -> impl Pass + '_ {
    fold_pass(Callbacks { targets, log })
}

struct Callbacks<'a> {
    targets: Targets,
    log: &'a mut Log,
}

impl Fold for Callbacks<'_> {
    enter_only_targets!();

    fn fold_expr(&mut self, expr: Expr) -> Expr {
        match expr.fold_children_with(self) {
            Expr::Fn(it) if self.targets.has(it.function.span) => {
                function_to_arrow(*it.function, self.log).into()
            }
            other => other,
        }
    }
}

//! Which declarations only the old form of the classes needed: `util`, `inherits`, `__extends`.

use rustc_hash::FxHashSet;
use swc_core::common::Span;
use swc_core::ecma::ast::Expr;

use super::names::Names;
use super::syntax::Ranges;
use crate::known::names::{SUPPORTING_HELPERS, is_idle_module};
use crate::semantic::Analysis;
use crate::semantic::path::Root;
use crate::semantic::unused::{self, Candidate, Origin};

/// The declarations that can go, now that the text `gone` has. The pieces `copied` live on.
pub(super) fn unused(
    analysis: &Analysis<'_>,
    names: &Names<'_>,
    gone: &Ranges<()>,
    copied: &Ranges<()>,
) -> FxHashSet<Span> {
    let is_idle = |it: &Candidate<'_>| {
        let name = Expr::Ident(it.name.clone());
        let is_helper = names.helper(&name).is_some();
        // A module that was loaded only for its `inherits` is taken to be needed for nothing else.
        let may_go = |module: &str| is_idle_module(module) || !analysis.settings.proven_only;
        let is_idle = match it.origin {
            Origin::Function => is_helper || SUPPORTING_HELPERS.contains(&it.name.sym),
            Origin::Import(module) => may_go(module),
            Origin::Value(value) => match names.written(value).map(|it| it.root) {
                Some(Root::Module(module)) => may_go(&module),
                _ if is_helper => true,
                Some(Root::Variable(..)) => {
                    names.resolved(value).is_some_and(|it| it.is_prototype())
                }
                Some(_) => names
                    .resolved(value)
                    .is_some_and(|it| it.root_name() == "Object"),
                // `{}.hasOwnProperty`
                None => value
                    .as_member()
                    .and_then(|it| it.obj.as_object())
                    .is_some_and(|it| it.props.is_empty()),
            },
        };
        is_idle
            && (is_helper
                || names
                    .variable(&name)
                    .is_some_and(|it| analysis.facts[it].is_constant))
            && analysis.source.comments(it.around).is_empty()
    };
    unused::unused(analysis, &|it| gone.has(it) && !copied.has(it), &is_idle)
}

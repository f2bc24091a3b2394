//! `methods`: a function in an object literal becomes a method.
//!
//! ```js
//! ({ area: function (scale) { return this.side * scale; } })
//! // becomes
//! ({ area(scale) { return this.side * scale; } })
//! ```

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{Expr, FnExpr, KeyValueProp, MethodProp, Pass, Prop, PropName};
use swc_core::ecma::visit::{Fold, FoldWith, Visit, VisitWith, fold_pass};

use crate::ast::queries::skip_types;
use crate::codemod::targets::{Targets, enter_only_targets};
use crate::log::{EditKind, Log};
use crate::pass_name::PassName;
use crate::reason::{Obstacle, Reason};
use crate::semantic::{Analysis, FunctionKind};

/// The functions that may be methods.
pub(super) fn plan(analysis: &Analysis<'_>, log: &mut Log) -> Targets {
    let mut planner = Planner {
        analysis,
        log,
        found: Vec::new(),
    };
    let is_candidate = |kind, is_argument: bool| kind == FunctionKind::Expression && !is_argument;
    if analysis.settings.passes.contains(PassName::Methods)
        && (analysis.facts.functions.iter()).any(|it| is_candidate(it.kind, it.is_argument))
    {
        analysis.program.visit_with(&mut planner);
    }
    planner.found.into_iter().collect()
}

struct Planner<'a> {
    analysis: &'a Analysis<'a>,
    log: &'a mut Log,
    found: Vec<(Span, ())>,
}

impl Visit for Planner<'_> {
    skip_types!(Visit);

    fn visit_key_value_prop(&mut self, property: &KeyValueProp) {
        property.visit_children_with(self);
        if let Expr::Fn(value) = &*property.value {
            let site = property.key.span().to(value.function.span);
            let verdict = self.check(&property.key, value);
            let accepted = self.log.site(PassName::Methods, site, verdict);
            self.found
                .extend(accepted.map(|()| (value.function.span, ())));
        }
    }
}

impl Planner<'_> {
    fn check(&self, key: &PropName, value: &FnExpr) -> Result<(), Obstacle> {
        self.analysis.may_be_method(key, value)?;
        let source = self.analysis.source;
        let open = source.find_token(value.function.span.lo, &['(', '<']);
        (self.analysis.ignored.directives).check_joined(source, key.span().with_hi(open))?;
        let comments = source.comments(Span::new(key.span_hi(), open));
        Reason::CommentInTheWay.rule_out(comments.first().copied())
    }
}

pub(super) fn methods(targets: Targets, log: &mut Log) -> impl Pass + '_ {
    fold_pass(Methods { targets, log })
}

struct Methods<'a> {
    targets: Targets,
    log: &'a mut Log,
}

impl Fold for Methods<'_> {
    enter_only_targets!();

    fn fold_prop(&mut self, property: Prop) -> Prop {
        match property.fold_children_with(self) {
            Prop::KeyValue(KeyValueProp { key, value }) => match *value {
                Expr::Fn(FnExpr { function, .. }) if self.targets.has(function.span) => {
                    self.log.edit(key.span(), EditKind::BecameMethod);
                    MethodProp { key, function }.into()
                }
                _ => KeyValueProp { key, value }.into(),
            },
            other => other,
        }
    }
}

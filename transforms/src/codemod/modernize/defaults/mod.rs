//! `defaults`: a leading test for `undefined` becomes a default parameter.
//!
//! ```js
//! function greet(name, greeting) { if (greeting === undefined) greeting = "hi"; … }
//! // becomes
//! function greet(name, greeting = "hi") { … }
//! ```

mod babel;
mod forms;
mod plan;

use std::mem;

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{
    ArrowExpr, ArrowFunctionBody, AssignPat, Constructor, Function, FunctionBody, Param, Pass, Pat,
};
use swc_core::ecma::visit::{Fold, FoldWith, fold_pass};

pub(super) use self::plan::plan;
use self::plan::{NewDefault, Target};
use super::removal::trim;
use crate::codemod::targets::{Targets, enter_only_targets};
use crate::log::{EditKind, Log};

/// The targets are the bodies of functions.
pub(super) fn defaults(targets: Targets<Vec<NewDefault>>, log: &mut Log) -> impl Pass + '_ {
    fold_pass(Defaults { targets, log })
}

struct Defaults<'a> {
    targets: Targets<Vec<NewDefault>>,
    log: &'a mut Log,
}

impl Fold for Defaults<'_> {
    enter_only_targets!();

    fn fold_function(&mut self, function: Function) -> Function {
        let mut function = function.fold_children_with(self);
        let patterns = function.params.iter_mut().map(|it| Some(&mut it.pat));
        let added = self.rewrite(patterns.collect(), function.body.as_mut());
        function.params.extend(added);
        function
    }

    fn fold_constructor(&mut self, constructor: Constructor) -> Constructor {
        let mut it = constructor.fold_children_with(self);
        let patterns = it
            .params
            .iter_mut()
            .map(|it| Some(&mut it.as_mut_param()?.pat));
        let added = self.rewrite(patterns.collect(), it.body.as_mut());
        it.params.extend(added.into_iter().map(Into::into));
        it
    }

    fn fold_arrow_expr(&mut self, arrow: ArrowExpr) -> ArrowExpr {
        let mut arrow = arrow.fold_children_with(self);
        if let ArrowFunctionBody::FunctionBody(body) = &mut *arrow.body {
            self.rewrite(arrow.params.iter_mut().map(Some).collect(), Some(body));
        }
        arrow
    }
}

impl Defaults<'_> {
    /// Gives `patterns` their defaults, takes the tests out of `body`, and returns new parameters.
    fn rewrite(
        &mut self,
        mut patterns: Vec<Option<&mut Pat>>,
        body: Option<&mut FunctionBody>,
    ) -> Vec<Param> {
        let mut added = Vec::new();
        let Some((body, defaults)) =
            body.and_then(|it| self.targets.get(it.span).map(|defaults| (it, defaults)))
        else {
            return added;
        };
        for default in defaults {
            let value = default.value.clone();
            match &default.target {
                Target::Parameter(index) => {
                    let (Some(pattern), Some(right)) = (&mut patterns[*index], value) else {
                        continue;
                    };
                    let (span, mut left) = (pattern.span(), Box::new(mem::take(&mut **pattern)));
                    left.as_mut_ident()
                        .into_iter()
                        .for_each(|it| it.optional = false);
                    **pattern = AssignPat { span, left, right }.into();
                    self.log.edit(span, EditKind::GainedDefault);
                }
                Target::Variable { name, position } => {
                    // It has no text of its own in the list, only a place.
                    let span = Span::new(*position, *position);
                    let mut pat = Pat::from(name.clone());
                    if let Some(right) = value {
                        let left = Box::new(pat);
                        pat = AssignPat { span, left, right }.into();
                    }
                    let edit = EditKind::BecameParameter {
                        position: *position,
                        is_first: patterns.is_empty() && added.is_empty(),
                    };
                    self.log.edit(name.span, edit);
                    let decorators = Vec::new();
                    added.push(Param {
                        span,
                        decorators,
                        pat,
                    });
                }
            }
        }
        let goes = |span| defaults.binary_search_by_key(&span, |it| it.site).is_ok();
        body.stmts.retain_mut(|it| trim(it, goes, self.log));
        added
    }
}

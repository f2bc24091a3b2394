//! `arguments-to-rest`: a copy of `arguments` becomes a rest parameter.
//!
//! ```js
//! function join(glue) { var parts = [].slice.call(arguments, 1); return parts.join(glue); }
//! // becomes
//! function join(glue, ...parts) { return parts.join(glue); }
//! ```
//!
//! A function that only passes `arguments` on gets one too, if that lets it become an arrow.
//! The optional pass `rest`, in `lists`, gives one to any function that uses `arguments` as a list.

mod copies;
mod for_arrows;
mod lists;
mod plan;
mod walks;

use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Fold, FoldWith, fold_pass};

pub(super) use self::for_arrows::plan_for_arrows;
pub(super) use self::lists::plan_for_lists;
pub(super) use self::plan::plan;
use self::plan::{Action, Rest};
use super::removal::trim;
use crate::ast::builders::type_annotation;
use crate::codemod::targets::{Targets, enter_only_targets};
use crate::log::{EditKind, Log};

pub(super) fn arguments_to_rest(targets: Targets<Action>, log: &mut Log) -> impl Pass + '_ {
    fold_pass(ArgumentsToRest { targets, log })
}

struct ArgumentsToRest<'a> {
    targets: Targets<Action>,
    log: &'a mut Log,
}

impl Fold for ArgumentsToRest<'_> {
    enter_only_targets!();

    fn fold_function(&mut self, function: Function) -> Function {
        let mut function = function.fold_children_with(self);
        let rest = self.take_copy(function.span, &mut function.body);
        function.params.extend(rest);
        function
    }

    fn fold_constructor(&mut self, constructor: Constructor) -> Constructor {
        let mut constructor = constructor.fold_children_with(self);
        let rest = self.take_copy(constructor.span, &mut constructor.body);
        constructor.params.extend(rest.map(Into::into));
        constructor
    }

    fn fold_expr(&mut self, expr: Expr) -> Expr {
        let span = expr.span();
        match self.targets.get(span) {
            Some(Action::Replace(copy, name)) if *copy == span => {
                self.log.edit(span, EditKind::Replaced);
                Ident::new_no_ctxt(name.clone(), span).into()
            }
            Some(&Action::Renumber(number, value)) if number == span => {
                self.log.edit(span, EditKind::Replaced);
                Expr::Lit(Lit::Num(Number {
                    span,
                    value: value as f64,
                    raw: None,
                }))
            }
            _ => expr.fold_children_with(self),
        }
    }
}

impl ArgumentsToRest<'_> {
    /// Takes the code that made the copy out of `body`, and gives the parameter that stands for it.
    fn take_copy(&mut self, function: Span, body: &mut Option<FunctionBody>) -> Option<Param> {
        let body = body.as_mut()?;
        let Action::AddRest(Rest {
            name,
            array_type,
            removed,
        }) = self.targets.get(function)?
        else {
            return None;
        };
        (body.stmts).retain_mut(|it| trim(it, |span| removed.contains(&span), self.log));
        self.log.edit(function, EditKind::GainedRest);
        let rest = RestPat {
            span: DUMMY_SP,
            dot3_token: DUMMY_SP,
            arg: Box::new(name.clone().into()),
            type_ann: array_type.clone().map(type_annotation),
        };
        Some(Pat::from(rest).into())
    }
}

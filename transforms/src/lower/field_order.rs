//! The constructors whose defaults cannot move into the body, because fields would run first.
//!
//! ```ts
//! class Ticket { id = ++serial; constructor(batch = ++serial) {} }
//! ```
//!
//! The language sets a base class's fields before the defaults. tsc assigns them at the top of the
//! body, unless `useDefineForClassFields` is on: after a default, but before the `if` that it
//! becomes. Which of the two holds is not in the file, so a default stays where the order can show.

use rustc_hash::FxHashMap;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::early_arrows::{instance_field, runs_code};
use super::signature::is_inert;
use crate::ast::queries::bare;
use crate::ast::search::find_expr;

/// For the span of each such constructor, that of a field or parameter property in the way.
pub(super) fn conflicts(program: &Program) -> FxHashMap<Span, Span> {
    let mut finder = Finder(FxHashMap::default());
    program.visit_with(&mut finder);
    finder.0
}

struct Finder(FxHashMap<Span, Span>);

impl Visit for Finder {
    fn visit_class(&mut self, class: &Class) {
        class.visit_children_with(self);
        let mut constructors = class.body.iter().filter_map(ClassMember::as_constructor);
        if class.super_class.is_none()
            && let Some(constructor) = constructors.find(|it| it.body.is_some())
            && let Some(cause) = conflict(class, constructor)
        {
            self.0.insert(constructor.span, cause);
        }
    }
}

/// The most that evaluating some code does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Effect {
    None,
    Reads,
    Writes,
}

fn conflict(class: &Class, constructor: &Constructor) -> Option<Span> {
    let params = || (constructor.params.iter()).filter_map(|it| Some(&it.as_param()?.pat));
    let holds = |test| params().any(|it| find_expr(it, test).is_some());
    let (uses_this, assigns) = (
        holds(Expr::is_this),
        holds(|it| it.is_assign() || it.is_update()),
    );
    let of_defaults = params().map(effect_of_parameter).max()?;
    let property = constructor.params.iter().find(|it| it.is_ts_param_prop());
    let field = class.body.iter().find(|member| {
        instance_field(member).flatten().is_some_and(|value| {
            let both = [of_defaults, effect_of(value)];
            uses_this || (both.contains(&Effect::Writes) && !both.contains(&Effect::None))
        })
    });
    (field.map(Spanned::span)).or(property.filter(|_| uses_this || assigns).map(Spanned::span))
}

fn effect_of_parameter(param: &Pat) -> Effect {
    match param {
        Pat::Ident(_) => Effect::None,
        Pat::Rest(rest) => effect_of_parameter(&rest.arg),
        Pat::Assign(default) => effect_of_parameter(&default.left).max(effect_of(&default.right)),
        pattern if find_expr(pattern, runs_code).is_some() => Effect::Writes,
        _ => Effect::Reads,
    }
}

fn effect_of(value: &Expr) -> Effect {
    match bare(value) {
        Expr::Fn(_) | Expr::Arrow(_) => Effect::None,
        value if is_inert(value) => Effect::None,
        value if runs_code(value) => Effect::Writes,
        _ => Effect::Reads,
    }
}

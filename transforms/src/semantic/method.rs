//! The one answer to "may `key: function () {}` be a method?".
//!
//! A method has the same `this` and `arguments`. But it cannot be constructed, has no `prototype`,
//! is named after its key, and its text is no expression.

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{Expr, FnExpr, PropName};

use super::{Analysis, Question};
use crate::ast::queries::{as_member, key_name};
use crate::known::names::{MAP_REDUCE_KEYS, demand_of_name};
use crate::reason::{Obstacle, Reason};

impl Analysis<'_> {
    /// Whether `key: function` does the same as a method.
    pub fn may_be_method(&self, key: &PropName, value: &FnExpr) -> Result<(), Obstacle> {
        let span = value.function.span;
        self.ignored.check(key.span())?;
        self.ignored.check(span)?;
        let id = (self.facts.function_at(span)).ok_or(Reason::Placement.at(span))?;
        let function = &self.facts[id];
        let name = key_name(key);
        Reason::KeyMatters.rule_out((name == Some("__proto__")).then(|| key.span()))?;
        if let Some(reason) = name.and_then(|it| demand_of_name(it, true)) {
            return Err(reason.at(key.span()));
        }
        // A key that the text does not show may be any of those, and then `this` is the new object.
        let is_hidden = name.is_none() && key.as_computed().is_some_and(|it| !is_symbol(&it.expr));
        Reason::KeyMatters.rule_out(function.this.filter(|_| is_hidden).map(|_| key.span()))?;
        Reason::DuplicateParameters.rule_out(function.repeated_parameter)?;
        Reason::OwnNewTarget.rule_out(function.new_target)?;
        Reason::Eval.rule_out(function.eval)?;
        let names_itself = |it: &&Span| self.source.text_from(it.hi).starts_with(".callee");
        Reason::NameInUse.rule_out(function.arguments.iter().find(names_itself).copied())?;
        if let Some(own) = &value.ident {
            if let Some(variable) = self.facts.binding_at(own.span) {
                Reason::NameInUse
                    .rule_out(self.facts.uses_of(variable).next().map(|it| it.span))?;
                Reason::Eval.rule_out(self.facts[variable].eval)?;
            }
            let loses_name = name != Some(&own.sym) && !self.settings.drop_names;
            Reason::Named.rule_out(loses_name.then_some(own.span))?;
        }
        // Prototype.js finds this parameter by a pattern that starts with `function`.
        let first = value
            .function
            .params
            .first()
            .and_then(|it| it.pat.as_ident());
        Reason::Inspected.rule_out(first.filter(|it| it.sym == "$super").map(|it| it.span))?;
        Reason::Inspected.rule_out(
            name.filter(|it| self.goes_to_database(it))
                .map(|_| key.span()),
        )?;
        self.ask(Question::Method, id)
    }

    /// Whether a database gets the text of the function under `key`, to evaluate as an expression.
    fn goes_to_database(&self, key: &str) -> bool {
        key == "$where" || (MAP_REDUCE_KEYS.contains(key) && self.members().calls_emit())
    }
}

fn is_symbol(key: &Expr) -> bool {
    as_member(key).is_some_and(|it| it.obj.is_ident_ref_to("Symbol"))
}

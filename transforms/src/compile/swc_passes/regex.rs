//! Regular expressions that ES5 cannot parse.
//!
//! ```js
//! /\d+/y
//! ```
//! ```js
//! new RegExp("\\d+", "y")
//! ```
//!
//! An old engine rejects the whole file for the literal, but throws only when it reaches the call.

use swc_core::ecma::ast::*;
use swc_core::ecma::utils::ExprFactory;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use crate::WarningKind;
use crate::ast::builders::ident;
use crate::compile::problem::Problem;

/// Returns a warning for each, since it still needs an engine that knows the feature.
pub(super) fn lower(program: &mut Program) -> Vec<Problem> {
    let mut pass = Literals(Vec::new());
    program.visit_mut_with(&mut pass);
    pass.0
}

/// What `regex` uses that came after ES5, if anything.
pub(super) fn novelty(regex: &Regex) -> Option<String> {
    if let Some(flag) = regex.flags.chars().find(|flag| !"gim".contains(*flag)) {
        return Some(format!("the `{flag}` flag"));
    }
    let (mut rest, mut in_class) = (regex.exp.as_bytes(), false);
    loop {
        match rest {
            [] => return None,
            [b'\\', _, ..] => rest = &rest[1..],
            [b'[', ..] => in_class = true,
            [b']', ..] => in_class = false,
            [b'(', b'?', kind, ..] if !in_class && !b":=!".contains(kind) => {
                return Some(format!("a `(?{}` group", char::from(*kind)));
            }
            _ => {}
        }
        rest = &rest[1..];
    }
}

struct Literals(Vec<Problem>);

impl VisitMut for Literals {
    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        expr.visit_mut_children_with(self);
        if let Expr::Lit(Lit::Regex(regex)) = expr
            && let Some(novelty) = novelty(regex)
        {
            let message = format!(
                "{novelty} is not ES5: this becomes `new RegExp(…)`, which throws on an engine that lacks it"
            );
            self.0.push(Problem::warning(
                WarningKind::NewerRegex,
                regex.span,
                message,
            ));
            let arguments = vec![regex.exp.clone().as_arg(), regex.flags.clone().as_arg()];
            *expr = ident("RegExp")
                .into_new_expr(regex.span, Some(arguments))
                .into();
        }
    }
}

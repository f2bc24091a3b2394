//! Where the passes put what they find: it words the note, and carries out the fixes.

use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::{Expr, MemberExpr};
use swc_core::ecma::utils::ExprFactory;
use swc_core::ecma::visit::{Fold, FoldWith};

use crate::ast::builders::{bound_to_this, member, mention, this};
use crate::ast::queries::bare;
use crate::codemod::targets::{Targets, enter_only_targets};
use crate::ignored::Ignored;
use crate::log::{EditKind, Log};
use crate::pass_name::PassName;
use crate::reason::Obstacle;
use crate::reshape::{arrow_to_function, function_to_arrow};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fix {
    ToArrow,
    ToFunction,
    /// Adds `.bind(this)` to a function or its name.
    BindToThis,
    /// Adds `.bind(a)` to `a.b`. Its span is that of the `b`.
    BindToObject,
}

/// The findings of one pass.
pub(super) struct Findings<'a> {
    pub pass: PassName,
    pub ignored: &'a Ignored,
    pub log: &'a mut Log,
    pub fixes: Vec<(Span, Fix)>,
}

impl Findings<'_> {
    /// `now` says what `this` is at `site`, and `meant` what it should be.
    pub fn add(
        &mut self,
        site: Span,
        now: &str,
        meant: &str,
        verdict: Result<Vec<(Span, Fix)>, Obstacle>,
    ) {
        match self.ignored.check(site).and(verdict) {
            Ok(fixes) => {
                let how = match fixes.first() {
                    Some((_, Fix::ToArrow)) => "in an arrow",
                    Some((_, Fix::ToFunction)) => "in a function",
                    _ => "once bound",
                };
                (self.log).fix(self.pass, site, format!("{now}; {how} it will be {meant}"));
                self.fixes.extend(fixes);
            }
            Err(obstacle) => {
                let note = format!("{now}, but {meant} seems to be meant");
                self.log.report(self.pass, site, obstacle, note);
            }
        }
    }
}

pub(super) struct Fixer<'a> {
    pub targets: Targets<Fix>,
    pub log: &'a mut Log,
}

impl Fold for Fixer<'_> {
    enter_only_targets!();

    fn fold_expr(&mut self, expr: Expr) -> Expr {
        let expr = expr.fold_children_with(self);
        let span = expr.as_member().map_or(expr.span(), |it| it.prop.span());
        match (self.targets.get(span), expr) {
            (Some(Fix::ToArrow), Expr::Fn(it)) => function_to_arrow(*it.function, self.log).into(),
            (Some(Fix::ToFunction), Expr::Arrow(mut it)) => {
                arrow_to_function(&mut it, self.log).into()
            }
            (Some(Fix::BindToThis), function @ (Expr::Fn(_) | Expr::Ident(_))) => {
                self.log.edit(span, EditKind::Extended);
                bound_to_this(function)
            }
            (Some(Fix::BindToObject), Expr::Member(method)) => {
                self.log.edit(method.span, EditKind::Extended);
                let receiver = copy_of(&method.obj).as_arg();
                member(method, "bind").as_call(DUMMY_SP, vec![receiver])
            }
            (_, other) => other,
        }
    }
}

/// A new node for `this`, `a` or `a.b`.
fn copy_of(object: &Expr) -> Expr {
    match bare(object) {
        Expr::Ident(name) => mention(name).into(),
        Expr::Member(it) => Expr::Member(MemberExpr {
            span: DUMMY_SP,
            obj: Box::new(copy_of(&it.obj)),
            prop: it.prop.clone(),
        }),
        _ => this(),
    }
}

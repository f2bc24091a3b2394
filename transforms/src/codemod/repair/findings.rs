//! Where the passes put what they find: it words the note, and carries out the fixes.

use swc_core::atoms::Atom;
use swc_core::common::util::take::Take;
use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::{Callee, Expr, KeyValueProp, MemberExpr, Prop, VarDeclarator};
use swc_core::ecma::utils::ExprFactory;
use swc_core::ecma::visit::{Fold, FoldWith};

use crate::ast::builders::{bound_to_this, member, mention, this};
use crate::ast::queries::{bare, object_of};
use crate::codemod::targets::{Targets, enter_only_targets};
use crate::log::{EditKind, Log};
use crate::pass_name::PassName;
use crate::reason::{Obstacle, Reason};
use crate::reshape::{arrow_to_function, function_to_arrow};
use crate::semantic::ignored::Ignored;

#[derive(Clone)]
pub(super) enum Fix {
    ToArrow,
    ToFunction,
    /// Takes `.bind(this)` off a function.
    Unbind,
    /// Makes `a.b.bind(this)` into `a.b.bind(a)`.
    Rebind,
    /// Adds `.bind(this)` to a function or its name.
    BindToThis,
    /// Adds `.bind(a)` to `a.b`. Its span is that of the `b`.
    BindToObject,
    /// Makes `f(a)` into `f.call(this, a)`. Its span is that of the `f`.
    CallWithThis,
    /// Takes this property out of its pattern, bound to the value, which may need this new name.
    BindInPattern(Option<Atom>),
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
        let is_doubt = verdict
            .as_ref()
            .is_err_and(|it| it.reason == Reason::UnknownCallee);
        match self.ignored.check(site).and(verdict) {
            Ok(fixes) => {
                let how = match fixes.first() {
                    Some((_, Fix::ToArrow)) => "in an arrow",
                    Some((_, Fix::ToFunction)) => "in a function",
                    Some((_, Fix::Unbind)) => "without `bind`",
                    Some((_, Fix::Rebind)) => "bound to its object",
                    Some((_, Fix::CallWithThis)) => "with `call`",
                    _ => "once bound",
                };
                (self.log).fix(self.pass, site, format!("{now}; {how} it will be {meant}"));
                self.fixes.extend(fixes);
            }
            // A doubt is no finding. It has no note, and so shows only under `--explain`.
            Err(obstacle) if is_doubt => {
                self.log.skip(self.pass, site, obstacle);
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
            (Some(Fix::Unbind), Expr::Call(call)) => {
                match call.callee.as_expr().and_then(|it| it.as_member()) {
                    Some(callee) => {
                        let function = bare(&callee.obj).clone();
                        self.log.drop_between(span.lo, function.span_lo());
                        self.log.drop_between(function.span_hi(), span.hi);
                        function
                    }
                    None => call.into(),
                }
            }
            (Some(Fix::Rebind), Expr::Call(mut call)) => {
                let method = call
                    .callee
                    .as_expr()
                    .and_then(|it| object_of(it, "bind")?.as_member());
                if let (Some(method), Some(receiver)) = (method, call.args.first_mut())
                    && receiver.expr.is_this()
                {
                    let place = receiver.expr.span();
                    self.log.edit(place, EditKind::Replaced);
                    *receiver.expr = copy_of(&method.obj);
                    receiver.expr.set_span(place);
                }
                call.into()
            }
            (Some(Fix::BindToThis), function @ (Expr::Fn(_) | Expr::Ident(_))) => {
                self.log.edit(span, EditKind::Extended);
                bound_to_this(function)
            }
            (Some(Fix::BindToObject), Expr::Member(method)) => {
                self.log.edit(method.span, EditKind::Extended);
                let receiver = copy_of(&method.obj);
                bound_to(method.into(), receiver)
            }
            (Some(Fix::CallWithThis), Expr::Call(mut call)) => {
                // In `f()()`, both calls start at the name.
                if let Callee::Expr(callee) = &mut call.callee
                    && callee.is_ident()
                {
                    self.log.edit(callee.span(), EditKind::Extended);
                    self.log.edit(span, EditKind::GainedReceiver);
                    **callee = member(Expr::take(callee), "call");
                    call.args.insert(0, this().as_arg());
                }
                call.into()
            }
            (_, other) => other,
        }
    }

    fn fold_prop(&mut self, property: Prop) -> Prop {
        match property.fold_children_with(self) {
            Prop::Method(it)
                if matches!(self.targets.get(it.function.span), Some(Fix::ToArrow)) =>
            {
                self.log.edit(it.key.span(), EditKind::Expanded);
                let value = function_to_arrow(*it.function, self.log).into();
                KeyValueProp { key: it.key, value }.into()
            }
            other => other,
        }
    }

    fn fold_var_declarators(&mut self, declarators: Vec<VarDeclarator>) -> Vec<VarDeclarator> {
        let declarators = declarators.fold_children_with(self).into_iter();
        declarators.flat_map(|it| self.split(it)).collect()
    }
}

/// `function.bind(receiver)`
pub(super) fn bound_to(function: Expr, receiver: Expr) -> Expr {
    member(function, "bind").as_call(DUMMY_SP, vec![receiver.as_arg()])
}

/// A new node for `this`, `a` or `a.b`.
pub(super) fn copy_of(object: &Expr) -> Expr {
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

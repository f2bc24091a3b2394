//! `spread`: `apply` becomes a plain call, if that gives the same `this` and the same arguments.
//!
//! ```js
//! out.push.apply(out, numbers);
//! // becomes
//! out.push(...numbers);
//! ```

use swc_core::common::{BytePos, DUMMY_SP, EqIgnoreSpan, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Fold, FoldWith, Visit, VisitWith, fold_pass};

use crate::ast::queries::{bare, property_name, skip_types};
use crate::codemod::targets::{Targets, enter_only_targets};
use crate::known::applied_function;
use crate::known::names::{TAKE_ANY_NUMBER, ignores_this};
use crate::log::{EditKind, Log};
use crate::pass_name::PassName;
use crate::reason::{Obstacle, Reason};
use crate::semantic::source::Source;
use crate::semantic::{Analysis, Arrays, BindingId, FunctionKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Plain,
    /// `Array.prototype.push.apply(rows, …)`, where `rows` has that method itself.
    Borrowed,
}

/// The calls to rewrite, by where their list starts: a call can start where another does.
pub(super) fn plan(analysis: &Analysis<'_>, arrays: &Arrays<'_>, log: &mut Log) -> Targets<Form> {
    let mut planner = Planner {
        analysis,
        arrays,
        log,
        with: None,
        found: Vec::new(),
    };
    if analysis.settings.passes.contains(PassName::Spread) && analysis.source.text.contains("apply")
    {
        analysis.program.visit_with(&mut planner);
    }
    planner.found.into_iter().collect()
}

/// `function.apply(receiver, list)`
struct Apply<'t> {
    callee: &'t MemberExpr,
    receiver: &'t Expr,
    list: &'t Expr,
}

impl<'t> Apply<'t> {
    fn of(call: &'t CallExpr) -> Option<Self> {
        let callee = call.callee.as_expr()?.as_member()?;
        let [receiver, list] = &call.args[..] else {
            return None;
        };
        let is_plain = receiver.spread.is_none() && list.spread.is_none();
        let is_apply = callee.prop.is_ident() && applied_function(call.callee.as_expr()?).is_some();
        (is_plain && is_apply).then_some(Self {
            callee,
            receiver: &receiver.expr,
            list: &list.expr,
        })
    }
}

struct Planner<'a> {
    analysis: &'a Analysis<'a>,
    arrays: &'a Arrays<'a>,
    log: &'a mut Log,
    /// The `with` around the code being walked.
    with: Option<Span>,
    found: Vec<(Span, Form)>,
}

impl Visit for Planner<'_> {
    skip_types!(Visit);

    fn visit_with_stmt(&mut self, statement: &WithStmt) {
        let outer = self.with.replace(statement.span);
        statement.visit_children_with(self);
        self.with = outer;
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        call.visit_children_with(self);
        if let Some(apply) = Apply::of(call) {
            let accepted = self
                .log
                .site(PassName::Spread, call.span, self.check(call, &apply));
            self.found
                .extend(accepted.map(|it| (apply.list.span(), it)));
        }
    }
}

impl Planner<'_> {
    fn check(&self, call: &CallExpr, apply: &Apply<'_>) -> Result<Form, Obstacle> {
        let (analysis, list) = (self.analysis, apply.list.span());
        let function = &*apply.callee.obj;
        analysis.ignored.check(call.span)?;
        analysis.ignored.check(apply.receiver.span())?;
        Reason::With.rule_out(self.with)?;
        Reason::Eval.rule_out(bare(function).is_ident_ref_to("eval").then_some(call.span))?;
        let form = match self.is_own_method(function, apply.receiver) {
            true => Form::Borrowed,
            false => self
                .check_receiver(function, apply.receiver)
                .map(|()| Form::Plain)?,
        };
        Reason::MaybeNotArray.rule_out((!self.arrays.is_spreadable(apply.list)).then_some(list))?;
        let has_own = analysis.members().may_be_method(&"apply".into());
        Reason::CustomCallee.rule_out(has_own.then(|| apply.callee.prop.span()))?;
        if analysis.is_checked() {
            // `apply` goes by a function's last overload, and takes `any` where a spread does not.
            let is_plain = call.type_args.is_none()
                && function
                    .as_member()
                    .and_then(property_name)
                    .is_some_and(|it| TAKE_ANY_NUMBER.contains(it));
            let is_typed_list = !bare(apply.list).is_ident_ref_to("arguments");
            Reason::TypeWouldChange.rule_out((!(is_plain && is_typed_list)).then_some(list))?;
        }
        let dropped = Span::new(
            if form == Form::Borrowed {
                call.span.lo
            } else {
                function.span_hi()
            },
            list.lo,
        );
        Reason::CommentInTheWay.rule_out(analysis.source.comments(dropped).first().copied())?;
        analysis
            .ignored
            .directives
            .check_joined(analysis.source, dropped)?;
        Ok(form)
    }

    /// Whether `function` is a method of arrays, and `receiver` names an array.
    ///
    /// ```js
    /// var rows = { length: 0 };
    /// Array.prototype.push.apply(rows, more); // It has no `push`.
    /// ```
    fn is_own_method(&self, function: &Expr, receiver: &Expr) -> bool {
        let name = function.as_member().and_then(property_name);
        name.is_some_and(|it| {
            self.arrays.is_array_method(function, it)
                && !self.analysis.members().may_be_method(&it.into())
        }) && receiver.is_ident()
            && self.arrays.is_array(receiver)
    }

    /// Fails unless a plain call of `function` does as well as giving it `receiver`.
    ///
    /// ```js
    /// a.who.apply(b, list);           // `this` is `b`.
    /// next().who.apply(next(), list); // These are two objects.
    /// ```
    fn check_receiver(&self, function: &Expr, receiver: &Expr) -> Result<(), Obstacle> {
        let is_undefined = self.analysis.is_undefined(receiver);
        let is_nothing = is_undefined || matches!(receiver, Expr::Lit(Lit::Null(_)));
        let is_same = match bare(function) {
            Expr::Member(member) if is_nothing => self.ignores_this(member),
            Expr::Member(member) if is_empty_array(&member.obj) && is_empty_array(receiver) => {
                property_name(member) == Some("concat")
            }
            Expr::Member(member) => {
                let key = member.prop.as_computed().map(|it| &*it.expr);
                bare(&member.obj).eq_ignore_span(bare(receiver))
                    && self.is_steady(receiver)
                    && key.is_none_or(|it| self.is_steady(it))
            }
            Expr::SuperProp(_) => bare(receiver).is_this(),
            Expr::OptChain(_) => false,
            Expr::Ident(name) if is_nothing && !is_undefined => self.holds_only_thisless(name),
            _ => is_undefined,
        };
        Reason::OtherReceiver.rule_out((!is_same).then(|| receiver.span()))?;
        let reads_property = bare(receiver).is_member() && self.analysis.settings.proven_only;
        Reason::Unproven.rule_out(reads_property.then(|| receiver.span()))
    }

    /// Whether `expr` gives the same each time, and does nothing else.
    fn is_steady(&self, expr: &Expr) -> bool {
        match bare(expr) {
            Expr::Ident(_) | Expr::This(_) | Expr::Lit(Lit::Str(_) | Lit::Num(_)) => true,
            Expr::Member(member) => {
                self.is_steady(&member.obj)
                    && (member.prop.as_computed()).is_none_or(|it| self.is_steady(&it.expr))
                    && !self
                        .analysis
                        .members()
                        .may_be_accessor(property_name(member))
            }
            _ => false,
        }
    }

    /// `Math.max`, `String.fromCharCode` and their like.
    fn ignores_this(&self, function: &MemberExpr) -> bool {
        (function.obj.as_ident()).is_some_and(|object| {
            self.analysis.facts.binding_at(object.span).is_none()
                && property_name(function).is_some_and(|it| ignores_this(&object.sym, it))
        })
    }

    /// Whether the variable always holds a function that cannot tell `null` from `undefined`.
    fn holds_only_thisless(&self, name: &Ident) -> bool {
        let facts = self.analysis.facts;
        let variable = facts.binding_at(name.span);
        let is_settled =
            |it: BindingId| facts[it].is_constant && self.analysis.is_private(it).is_ok();
        let declaration = variable
            .filter(|&it| is_settled(it))
            .and_then(|it| facts.declaration_of(it));
        let function = declaration.and_then(|name| {
            // It starts at the `function` before its name, or is the first to start after that.
            let next = (facts.functions).partition_point(|it| it.span.lo < name.span.lo);
            let near = facts.functions[next.saturating_sub(1)..].iter().take(2);
            near.into_iter()
                .find(|it| it.holder.is_some_and(|it| it.name == name.span))
        });
        function.is_some_and(|it| {
            it.kind == FunctionKind::Arrow || (it.this.is_none() && it.eval.is_none())
        })
    }
}

fn is_empty_array(expr: &Expr) -> bool {
    expr.as_array().is_some_and(|it| it.elems.is_empty())
}

pub(super) fn spread<'a>(
    targets: Targets<Form>,
    source: Source<'a>,
    log: &'a mut Log,
) -> impl Pass + 'a {
    fold_pass(Spread {
        targets,
        source,
        log,
    })
}

struct Spread<'a> {
    targets: Targets<Form>,
    source: Source<'a>,
    log: &'a mut Log,
}

impl Fold for Spread<'_> {
    enter_only_targets!();

    fn fold_call_expr(&mut self, call: CallExpr) -> CallExpr {
        let mut call = call.fold_children_with(self);
        let Some(apply) = Apply::of(&call).filter(|it| self.targets.has(it.list.span())) else {
            return call;
        };
        (self.log).drop_between(apply.callee.obj.span_hi(), apply.callee.span.hi);
        (self.log).drop_between(apply.receiver.span_lo(), apply.list.span_lo());
        let is_borrowed = self.targets.get(apply.list.span()) == Some(&Form::Borrowed);
        let owner = apply.receiver.as_ident().filter(|_| is_borrowed).cloned();
        let list = call.args.swap_remove(1).expr;
        call.args = self.arguments(list);
        if let Callee::Expr(callee) = &mut call.callee
            && let Expr::Member(member) = &mut **callee
        {
            *callee = std::mem::take(&mut member.obj);
            if let (Some(owner), Expr::Member(method)) = (owner, &mut **callee) {
                let span = method.obj.span();
                self.log.edit(span, EditKind::Replaced);
                *method.obj = Ident { span, ..owner }.into();
            }
        }
        call
    }
}

impl Spread<'_> {
    /// `...list`, or the elements of a literal.
    fn arguments(&mut self, list: Box<Expr>) -> Vec<ExprOrSpread> {
        match *list {
            Expr::Array(array) if self.is_like_arguments(&array) => {
                let (Span { lo, hi }, one) = (array.span, BytePos(1));
                let inside = self.source.slice(Span::new(lo + one, hi - one));
                let padding = |trimmed: &str| BytePos((inside.len() - trimmed.len()) as u32);
                let is_one_line = !inside.contains(['\n', '\r']);
                let blank = |it| is_one_line && it == ' ';
                let open = lo + one + padding(inside.trim_start_matches(blank));
                self.log.drop_between(lo, open);
                let close = hi - one - padding(inside.trim_end_matches(blank));
                self.log.drop_between(close.max(open), hi);
                array.elems.into_iter().flatten().collect()
            }
            _ => {
                self.log.edit(list.span(), EditKind::Spread);
                vec![ExprOrSpread {
                    spread: Some(DUMMY_SP),
                    expr: list,
                }]
            }
        }
    }

    /// A call can have no hole, and in ES2015 no comma at its end.
    fn is_like_arguments(&self, array: &ArrayLit) -> bool {
        let end = array
            .elems
            .last()
            .and_then(|it| Some(it.as_ref()?.expr.span_hi()));
        let after = end.map(|it| self.source.text_from(self.source.skip_trivia(it)));
        array.elems.iter().all(Option::is_some) && after.is_none_or(|it| it.starts_with(']'))
    }
}

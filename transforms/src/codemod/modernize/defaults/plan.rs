//! Finds the tests at the top of each function, and decides which a default parameter can stand for.
//!
//! A default runs before the body, from left to right, in a scope that does not see the body's
//! variables. It also ends `length`, and unties `arguments` from the parameters.

use std::cell::LazyCell;
use std::mem;

use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::forms::{Fallback, Forms};
use crate::ast::queries::{bare, is_string_statement, skip_types, use_strict};
use crate::codemod::targets::Targets;
use crate::log::Log;
use crate::pass_name::PassName;
use crate::reason::{Obstacle, Reason};
use crate::semantic::ListUse;
use crate::semantic::{Access, Analysis, Arity, BindingId, FunctionId, FunctionKind};

/// Each test looks at all parameters, so a generated function with more than this is passed over.
pub(super) const MOST_PARAMETERS: usize = 255;

pub(in crate::codemod::modernize) struct NewDefault {
    /// The statement or declarator that goes.
    pub site: Span,
    pub target: Target,
    pub value: Option<Box<Expr>>,
}

pub(in crate::codemod::modernize) enum Target {
    Parameter(usize),
    /// A variable that becomes a new parameter, at this place in the list.
    Variable {
        name: Ident,
        position: BytePos,
    },
}

pub(in crate::codemod::modernize) fn plan(
    analysis: &Analysis<'_>,
    log: &mut Log,
) -> Targets<Vec<NewDefault>> {
    let arity: LazyCell<_, _> = LazyCell::new(|| Arity::of(analysis));
    let mut planner = Planner {
        analysis,
        check_length: &|id| arity.check(analysis, id),
        log,
        accessor: Span::default(),
        found: Vec::new(),
    };
    if analysis.settings.passes.contains(PassName::Defaults) {
        analysis.program.visit_with(&mut planner);
    }
    planner.found.into_iter().collect()
}

pub(super) struct Planner<'a> {
    pub analysis: &'a Analysis<'a>,
    check_length: &'a dyn Fn(FunctionId) -> Result<(), Obstacle>,
    pub log: &'a mut Log,
    /// The function of the getter or setter last entered.
    accessor: Span,
    found: Vec<(Span, Vec<NewDefault>)>,
}

pub(super) struct Callable<'t> {
    pub id: FunctionId,
    /// The pattern is none for a parameter property, which is set before the body runs.
    pub params: Vec<(Span, Option<&'t Pat>)>,
    pub body: &'t FunctionBody,
    pub is_generator: bool,
    pub is_accessor: bool,
}

impl Visit for Planner<'_> {
    skip_types!(Visit);

    fn visit_function(&mut self, it: &Function) {
        let params = it.params.iter().map(|it| (it.span, Some(&it.pat)));
        self.callable(it.span, params, it.body.as_ref(), it.is_generator);
        it.visit_children_with(self);
    }

    fn visit_constructor(&mut self, it: &Constructor) {
        let params = (it.params.iter()).map(|it| (it.span(), it.as_param().map(|it| &it.pat)));
        self.callable(it.span, params, it.body.as_ref(), false);
        it.visit_children_with(self);
    }

    fn visit_arrow_expr(&mut self, it: &ArrowExpr) {
        if let ArrowFunctionBody::FunctionBody(body) = &*it.body {
            let params = it.params.iter().map(|it| (it.span(), Some(it)));
            self.callable(it.span, params, Some(body), false);
        }
        it.visit_children_with(self);
    }

    fn visit_prop(&mut self, property: &Prop) {
        match property {
            Prop::Getter(GetterProp { key, function, .. })
            | Prop::Setter(SetterProp { key, function, .. }) => self.accessor(key, function),
            _ => property.visit_children_with(self),
        }
    }

    fn visit_class_member(&mut self, member: &ClassMember) {
        match member {
            ClassMember::Method(it) if it.kind != MethodKind::Method => {
                self.accessor(&it.key, &it.function);
            }
            ClassMember::PrivateMethod(it) if it.kind != MethodKind::Method => {
                self.accessor(&it.key, &it.function);
            }
            _ => member.visit_children_with(self),
        }
    }
}

/// What the statements above the one being checked have done.
#[derive(Default)]
struct Progress {
    /// One that stays, and may have an effect.
    kept: Option<Span>,
    /// The rightmost parameter with a new default that may have an effect.
    last_active: Option<(usize, Span)>,
    /// The parameters that have a new default.
    taken: Vec<usize>,
}

impl Planner<'_> {
    fn accessor(&mut self, key: &impl VisitWith<Self>, function: &Function) {
        key.visit_with(self);
        self.accessor = function.span;
        function.visit_with(self);
    }

    fn callable<'t>(
        &mut self,
        span: Span,
        params: impl Iterator<Item = (Span, Option<&'t Pat>)>,
        body: Option<&'t FunctionBody>,
        is_generator: bool,
    ) {
        let (facts, forms) = (self.analysis.facts, Forms(self.analysis));
        let Some((id, body)) = facts.function_at(span).zip(body) else {
            return;
        };
        let first = body.stmts.iter().find(|it| !self.does_nothing(it));
        if facts[id].arguments.is_empty() && first.and_then(|it| forms.fallback(it)).is_none() {
            return;
        }
        let callable = Callable {
            id,
            params: params.collect(),
            body,
            is_generator,
            is_accessor: mem::take(&mut self.accessor) == span,
        };
        if callable.params.len() > MOST_PARAMETERS {
            return;
        }
        let mut defaults = self.new_parameters(&callable);
        if defaults.is_empty() {
            defaults = self.fallbacks(&callable);
        }
        if !defaults.is_empty() {
            self.found.push((body.span, defaults));
        }
    }

    fn fallbacks(&mut self, callable: &Callable<'_>) -> Vec<NewDefault> {
        let (mut defaults, mut progress) = (Vec::new(), Progress::default());
        let statements = &callable.body.stmts;
        for (place, statement) in statements.iter().enumerate() {
            if self.does_nothing(statement) {
                continue;
            }
            let Some(fallback) = Forms(self.analysis).fallback(statement) else {
                break;
            };
            let names = callable
                .params
                .iter()
                .map(|it| it.1.and_then(Pat::as_ident));
            let found = names
                .enumerate()
                .find(|it| it.1.is_some_and(|it| it.sym == fallback.name.sym));
            let (Some((index, Some(parameter))), site) = (found, statement.span()) else {
                break;
            };
            let verdict = self
                .check_site(site, statements.get(place + 1))
                .and_then(|()| self.check(callable, site, &fallback, parameter, index, &progress));
            if self.log.site(PassName::Defaults, site, verdict).is_none() {
                progress.kept.get_or_insert(site);
                continue;
            }
            progress.taken.push(index);
            if !self.is_inert(fallback.value) {
                progress.last_active = Some((index, site));
            }
            defaults.push(NewDefault {
                site,
                target: Target::Parameter(index),
                value: Some(Box::new(fallback.value.clone())),
            });
        }
        defaults
    }

    fn check(
        &self,
        callable: &Callable<'_>,
        site: Span,
        fallback: &Fallback<'_>,
        parameter: &BindingIdent,
        index: usize,
        progress: &Progress,
    ) -> Result<(), Obstacle> {
        let (facts, value) = (self.analysis.facts, fallback.value);
        Reason::NotADefault.rule_out((!fallback.is_exact).then_some(site))?;
        self.check_function(callable)?;
        let variable = facts
            .binding_at(parameter.span)
            .ok_or(Reason::Redeclared.at(site))?;
        let is_twice = facts[variable].is_entangled || progress.taken.contains(&index);
        Reason::Reassigned.rule_out(is_twice.then_some(fallback.name.span))?;

        let is_simple = |it: &(Span, Option<&Pat>)| it.1.is_none_or(Pat::is_ident);
        // function f(a) { if (a === undefined) a = 7; return arguments[0]; } // 7, but not with a default
        let is_tied = |it: &&Span| !matches!(self.analysis.list_use(**it), Some(ListUse::Length));
        let tied = facts[callable.id].arguments.iter().find(is_tied);
        let can_be_tied = facts[callable.id].kind != FunctionKind::Arrow
            && self.analysis.program.is_script()
            && callable.params.iter().all(is_simple);
        Reason::OtherArguments.rule_out(tied.filter(|_| can_be_tied).copied())?;

        let later = callable.params.get(index).map_or(site.lo, |it| it.0.lo);
        self.check_value(callable, value, later)?;
        self.check_order(callable, variable, site, (index, value), progress)?;
        if fallback.is_branch {
            self.check_name(variable, value)?;
        }
        if self.analysis.is_checked() {
            // With a default, the type comes from the value, and no longer takes `undefined`.
            let mut writes = facts
                .uses_of(variable)
                .filter(|it| it.access == Access::Write);
            let other = writes.find(|it| !site.contains(it.span)).map(|it| it.span);
            let untyped = parameter.type_ann.is_none().then_some(parameter.span);
            let is_given = matches!(
                bare(value),
                Expr::Lit(_)
                    | Expr::Tpl(_)
                    | Expr::Array(_)
                    | Expr::Object(_)
                    | Expr::Fn(_)
                    | Expr::Arrow(_)
                    | Expr::New(_)
            ) || value.as_unary().is_some_and(|it| it.op != op!("void"));
            let doubtful = (parameter.optional && !is_given).then(|| value.span());
            Reason::TypeWouldChange.rule_out(untyped.or(other).or(doubtful))?;
        }
        let ends_length = |it: &(Span, Option<&Pat>)| it.1.is_some_and(Pat::is_assign);
        if !callable.params[..index].iter().any(ends_length) {
            (self.check_length)(callable.id)?;
        }
        Ok(())
    }

    /// Fails unless the default, which runs in the order of the parameters, does as the test did.
    ///
    /// ```js
    /// if (b === undefined) b = next();
    /// if (a === undefined) a = next(); // As a default, this would run first.
    /// ```
    fn check_order(
        &self,
        callable: &Callable<'_>,
        variable: BindingId,
        site: Span,
        (index, value): (usize, &Expr),
        progress: &Progress,
    ) -> Result<(), Obstacle> {
        let facts = self.analysis.facts;
        let overtaken = progress
            .last_active
            .filter(|it| it.0 > index)
            .map(|it| it.1);
        let has_effect = |pattern: &Pat| match pattern {
            Pat::Ident(_) => false,
            Pat::Rest(it) => !it.arg.is_ident(),
            Pat::Assign(it) => !it.left.is_ident() || !self.is_inert(&it.right),
            _ => true,
        };
        let mut later = callable.params[index + 1..].iter();
        let active = later.find(|it| it.1.is_none_or(has_effect)).map(|it| it.0);
        let Some(passed) = progress.kept.or(overtaken).or(active) else {
            return Ok(());
        };
        // A plain value can go first, if nothing that it passes can see the parameter.
        let sees = facts.uses_of(variable).find(|it| {
            let is_hoisted = || {
                let outermost = facts.functions_between(it.function, callable.id).last();
                outermost.is_some_and(|it| facts[it].holder.is_some())
            };
            it.span.lo < site.lo || is_hoisted()
        });
        let reads_arguments = facts[callable.id]
            .arguments
            .first()
            .is_some_and(|it| it.lo < site.lo);
        let is_free = self.is_inert(value) && sees.is_none() && !reads_arguments;
        Reason::DefaultOrder.rule_out((!is_free).then_some(passed))
    }

    /// Fails unless the code at `site` can go from before `next`.
    pub(super) fn check_site(&self, site: Span, next: Option<&Stmt>) -> Result<(), Obstacle> {
        self.analysis.ignored.check_removal(site)?;
        Reason::Placement.rule_out(next.filter(|it| is_string_statement(it)).map(Spanned::span))
    }

    /// Fails unless the function can have a default parameter at all.
    pub(super) fn check_function(&self, callable: &Callable<'_>) -> Result<(), Obstacle> {
        let facts = self.analysis.facts;
        let function = &facts[callable.id];
        self.analysis.ignored.check(function.span)?;
        Reason::UseStrict.rule_out(use_strict(&callable.body.stmts).map(Spanned::span))?;
        Reason::Eval.rule_out(facts[function.owner].eval)?;
        Reason::DuplicateParameters.rule_out(function.repeated_parameter)?;
        let head = facts.references_in(function.span.with_hi(callable.body.span.lo));
        let mut variables = head.iter().filter(|it| it.function == callable.id);
        let twin = variables.find(|it| {
            it.access == Access::Declare && it.binding.is_some_and(|it| facts[it].is_entangled)
        });
        Reason::Redeclared.rule_out(twin.map(|it| it.span))
    }

    /// Fails unless `value` means the same among the parameters, before those from `later` on.
    ///
    /// ```js
    /// if (a === undefined) a = fallback; // A default would find an outer `fallback`.
    /// var fallback = 1;
    /// ```
    pub(super) fn check_value(
        &self,
        callable: &Callable<'_>,
        value: &Expr,
        later: BytePos,
    ) -> Result<(), Obstacle> {
        let (facts, source, span) = (self.analysis.facts, self.analysis.source, value.span());
        self.analysis.ignored.check(span)?;
        let is_late = callable.is_generator && !self.is_inert(value);
        Reason::GeneratorParameters.rule_out(is_late.then_some(span))?;
        let is_unset = |variable: BindingId| {
            (facts.declaration_of(variable))
                .is_none_or(|it| it.function == callable.id && later <= it.span.lo)
        };
        let mut names = facts.references_in(span).iter();
        let unset = names.find(|it| it.binding.is_some_and(is_unset));
        Reason::DefaultScope.rule_out(unset.map(|it| it.span))?;
        let mut pauses = Pauses(None);
        value.visit_with(&mut pauses);
        Reason::DefaultScope.rule_out(pauses.0)?;
        Reason::LongDefault.rule_out(source.slice(span).contains(['\n', '\r']).then_some(span))?;
        Reason::CommentInTheWay.rule_out(source.comments(span).first().copied())
    }

    /// Fails if `value` is a function that would now be named after `variable`, and that can show.
    pub(super) fn check_name(&self, variable: BindingId, value: &Expr) -> Result<(), Obstacle> {
        let is_anonymous = match bare(value) {
            Expr::Fn(it) => it.ident.is_none(),
            Expr::Class(it) => it.ident.is_none(),
            other => other.is_arrow(),
        };
        let read = self
            .analysis
            .facts
            .declaration_of(variable)
            .filter(|it| is_anonymous && self.analysis.members().reads_name_of(&it.name));
        Reason::Inspected.rule_out(read.map(|it| it.span))
    }

    /// Whether `value` is the same whenever it is evaluated, and has no effect.
    pub(super) fn is_inert(&self, value: &Expr) -> bool {
        match bare(value) {
            Expr::Lit(_) => true,
            Expr::Tpl(it) => it.exprs.is_empty(),
            Expr::Unary(it) => it.arg.is_lit(),
            Expr::Array(it) => it.elems.is_empty(),
            Expr::Object(it) => it.props.is_empty(),
            other => self.analysis.is_undefined(other),
        }
    }

    /// A directive, a function, or variables such as tsc's `var _this = this`.
    pub(super) fn does_nothing(&self, statement: &Stmt) -> bool {
        match statement {
            Stmt::Decl(Decl::Var(it)) => it.decls.iter().all(|it| self.sets_nothing(it)),
            Stmt::Decl(Decl::Fn(_)) | Stmt::Empty(_) => true,
            other => is_string_statement(other),
        }
    }

    pub(super) fn sets_nothing(&self, declarator: &VarDeclarator) -> bool {
        let is_plain = |value: &Expr| value.is_this() || self.is_inert(value);
        declarator.name.is_ident() && declarator.init.as_deref().is_none_or(is_plain)
    }
}

/// Finds `await` and `yield`, which no parameter can hold.
struct Pauses(Option<Span>);

impl Visit for Pauses {
    fn visit_await_expr(&mut self, it: &AwaitExpr) {
        self.0 = Some(it.span);
    }

    fn visit_yield_expr(&mut self, it: &YieldExpr) {
        self.0 = Some(it.span);
    }

    fn visit_function(&mut self, _: &Function) {}
}

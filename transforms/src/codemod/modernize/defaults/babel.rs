//! Babel's form, in which a parameter with a default is a variable that reads `arguments`.
//!
//! ```js
//! function scale(x) { var by = arguments.length > 1 && arguments[1] !== undefined ? arguments[1] : 2; }
//! // becomes
//! function scale(x, by = 2) {}
//! ```
//!
//! The function's `length` stays as it is. All such variables of a function go, or none does.

use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{Decl, Ident, Pat, Stmt, VarDeclKind};

use super::forms::{Argument, Forms};
use super::plan::{Callable, MOST_PARAMETERS, NewDefault, Planner, Target};
use crate::pass_name::PassName;
use crate::reason::{Obstacle, Reason};
use crate::semantic::{Access, BindingId, FunctionKind};

struct Variable<'t> {
    declarator: Span,
    name: &'t Ident,
    argument: Argument<'t>,
    is_const: bool,
    /// The statement after its own.
    next: Option<&'t Stmt>,
}

impl Planner<'_> {
    pub(super) fn new_parameters(&mut self, callable: &Callable<'_>) -> Vec<NewDefault> {
        let function = &self.analysis.facts[callable.id];
        let variables = match function.kind {
            FunctionKind::Arrow => Vec::new(),
            _ => self.leading_variables(&callable.body.stmts),
        };
        if variables.len() > MOST_PARAMETERS
            || variables
                .first()
                .is_none_or(|it| it.argument.value.is_none())
        {
            return Vec::new();
        }
        let verdict = self.check_variables(callable, &variables);
        for variable in &variables {
            self.log
                .site(PassName::Defaults, variable.declarator, verdict);
        }
        let after_last = callable.params.iter().map(|it| it.0.hi).max();
        let position = after_last.unwrap_or_else(|| self.inside_parentheses(callable));
        (variables.into_iter().filter(|_| verdict.is_ok()))
            .map(|it| NewDefault {
                site: it.declarator,
                target: Target::Variable {
                    name: it.name.clone(),
                    position,
                },
                value: it.argument.value.cloned().map(Box::new),
            })
            .collect()
    }

    fn leading_variables<'t>(&self, statements: &'t [Stmt]) -> Vec<Variable<'t>> {
        let mut variables = Vec::new();
        for (index, statement) in statements.iter().enumerate() {
            let declaration = match statement {
                Stmt::Decl(Decl::Var(it)) => it,
                other if self.does_nothing(other) => continue,
                _ => break,
            };
            for declarator in declaration.decls.iter().filter(|it| !self.sets_nothing(it)) {
                let argument =
                    (declarator.init.as_ref()).and_then(|it| Forms(self.analysis).argument(it));
                let (Pat::Ident(name), Some(argument)) = (&declarator.name, argument) else {
                    return variables;
                };
                variables.push(Variable {
                    declarator: declarator.span,
                    name,
                    argument,
                    is_const: declaration.kind == VarDeclKind::Const,
                    next: statements.get(index + 1),
                });
            }
        }
        variables
    }

    fn check_variables(
        &self,
        callable: &Callable<'_>,
        variables: &[Variable<'_>],
    ) -> Result<(), Obstacle> {
        let (facts, first) = (self.analysis.facts, variables[0].declarator);
        self.check_function(callable)?;
        Reason::TypeWouldChange.rule_out(self.analysis.is_checked().then_some(first))?;
        let mut params = callable.params.iter();
        let unfit = params
            .find(|it| !it.1.is_some_and(Pat::is_ident))
            .map(|it| it.0);
        Reason::ParameterList.rule_out(unfit.or(callable.is_accessor.then_some(first)))?;
        self.check_arguments(callable, variables)?;

        for (index, variable) in (callable.params.len()..).zip(variables) {
            let site = variable.declarator;
            self.check_site(site, variable.next)?;
            Reason::ParameterCount.rule_out((variable.argument.index != index).then_some(site))?;
            let id = facts
                .binding_at(variable.name.span)
                .ok_or(Reason::Redeclared.at(site))?;
            let again = facts.references_to(id).find(|it| match it.access {
                Access::Declare => it.span != variable.name.span,
                access => access == Access::Write && variable.is_const,
            });
            let twin = facts[id].is_entangled.then_some(site);
            Reason::Reassigned.rule_out(again.map(|it| it.span).or(twin))?;
            let Some(value) = variable.argument.value else {
                continue;
            };
            // The variables before this one are parameters too, by then.
            self.check_value(callable, value, site.lo)?;
            let is_parameter = |name: Span| variables.iter().any(|it| it.name.span == name);
            for name in facts.references_in(value.span()) {
                let declaration = name.binding.and_then(|it| facts.declaration_of(it));
                let is_in_body = declaration.is_some_and(|it| {
                    it.function == callable.id
                        && callable.body.span.contains(it.span)
                        && !is_parameter(it.span)
                });
                Reason::DefaultScope.rule_out(is_in_body.then_some(name.span))?;
            }
            self.check_name(id, value)?;
        }
        Ok(())
    }

    /// In sloppy code, `arguments` is tied to the old parameters, and would no longer be.
    fn check_arguments(
        &self,
        callable: &Callable<'_>,
        variables: &[Variable<'_>],
    ) -> Result<(), Obstacle> {
        let (facts, source) = (self.analysis.facts, self.analysis.source);
        if callable.params.is_empty() || self.analysis.program.is_module() {
            return Ok(());
        }
        let goes = |mention: Span| {
            let before = variables.partition_point(|it| it.declarator.lo <= mention.lo);
            variables[..before].last().is_some_and(|it| {
                let value = it.argument.value.map(Spanned::span);
                it.declarator.contains(mention) && value.is_none_or(|it| !it.contains(mention))
            })
        };
        let mut others = facts[callable.id].arguments.iter().filter(|&&it| !goes(it));
        let is_written = |variable: BindingId| !facts[variable].is_constant;
        let mut params = callable
            .params
            .iter()
            .filter_map(|it| facts.binding_at(it.0));
        let has_writes = params.any(is_written);
        // Babel's loop for a rest parameter reads `arguments[_key]`, and nothing is written.
        let shows_tie = |it: &&Span| {
            let after = source.text_from(it.hi);
            !after.starts_with(".length") && (has_writes || !after.starts_with("[_key"))
        };
        Reason::OtherArguments.rule_out(others.find(shows_tie).copied())
    }

    /// The place just before the `)` of an empty list of parameters.
    fn inside_parentheses(&self, callable: &Callable<'_>) -> BytePos {
        let source = self.analysis.source;
        let head = self.analysis.facts[callable.id]
            .span
            .with_hi(callable.body.span.lo);
        let mut limit = head.hi;
        for comment in source.comments(head).iter().rev() {
            if source.slice(Span::new(comment.hi, limit)).contains(')') {
                break;
            }
            limit = comment.lo;
        }
        head.lo + BytePos(source.slice(head.with_hi(limit)).rfind(')').unwrap_or(0) as u32)
    }
}

//! Finds the copies of `arguments`, and decides which a rest parameter can stand for.

use std::mem;

use swc_core::atoms::Atom;
use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::copies::Copies;
use crate::ast::queries::{is_string_statement, skip_types, use_strict};
use crate::codemod::modernize::types::rests::{any_array, check_rest, expected_error};
use crate::codemod::targets::Targets;
use crate::log::Log;
use crate::pass_name::PassName;
use crate::reason::{Obstacle, Reason};
use crate::semantic::{Access, Analysis, FunctionId, Initialization};

pub(in crate::codemod::modernize) enum Action {
    /// At a function.
    AddRest(Rest),
    /// At a copy in the middle of other code, which becomes this name.
    Replace(Span, Atom),
    /// At an index into `arguments`, which becomes this index into the rest.
    Renumber(Span, usize),
}

pub(in crate::codemod::modernize) struct Rest {
    pub name: Ident,
    pub array_type: Option<TsType>,
    /// The declarator and loop that made the copy.
    pub removed: Vec<Span>,
}

/// Also returns the uses of variables such as `slice` that go with the copies.
pub(in crate::codemod::modernize) fn plan(
    analysis: &Analysis<'_>,
    log: &mut Log,
) -> (Targets<Action>, Vec<Span>) {
    let mut planner = Planner {
        analysis,
        log,
        copies: Copies::new(analysis.facts),
        found: Vec::new(),
        surroundings: None,
        accessor: DUMMY_SP,
        actions: Vec::new(),
        lost_uses: Vec::new(),
        expected_error: expected_error(analysis),
    };
    let is_used = analysis
        .facts
        .functions
        .iter()
        .any(|it| !it.arguments.is_empty());
    if is_used && analysis.settings.passes.contains(PassName::ArgumentsToRest) {
        analysis.program.visit_with(&mut planner);
    }
    (planner.actions.into_iter().collect(), planner.lost_uses)
}

struct Planner<'a, 'b> {
    analysis: &'a Analysis<'b>,
    log: &'a mut Log,
    copies: Copies<'b>,
    /// The copying expressions of the function being walked, outermost first.
    found: Vec<Found>,
    /// What around the code being walked rules out a plain name in place of a copy.
    surroundings: Option<Obstacle>,
    /// The function of the getter or setter last entered.
    accessor: Span,
    actions: Vec<(Span, Action)>,
    lost_uses: Vec<Span>,
    expected_error: Option<Span>,
}

#[derive(Clone, Copy)]
struct Found {
    span: Span,
    start: usize,
    surroundings: Option<Obstacle>,
}

/// A copy, with all the code that goes when it does.
struct Site<'t> {
    found: Found,
    /// The variable that it gives its first value, among the function's own statements.
    declarator: Option<&'t VarDeclarator>,
    /// The loop that fills that variable, and the loop's other variables.
    filling: Option<(Span, Vec<&'t Ident>)>,
    next: Option<&'t Stmt>,
}

struct Callable<'t> {
    id: FunctionId,
    params: Vec<Span>,
    rest: Option<Span>,
    body: &'t FunctionBody,
    is_accessor: bool,
}

macro_rules! surroundings {
    ($($method:ident: $node:ty => $reason:ident),*) => {
        $(fn $method(&mut self, node: &$node) {
            let outer = self.surroundings.replace(Reason::$reason.at(node.span));
            node.visit_children_with(self);
            self.surroundings = outer;
        })*
    };
}

impl Visit for Planner<'_, '_> {
    skip_types!(Visit);

    surroundings!(
        visit_arrow_expr: ArrowExpr => CopiedAgain,
        visit_do_while_stmt: DoWhileStmt => CopiedAgain,
        visit_for_in_stmt: ForInStmt => CopiedAgain,
        visit_for_of_stmt: ForOfStmt => CopiedAgain,
        visit_for_stmt: ForStmt => CopiedAgain,
        visit_while_stmt: WhileStmt => CopiedAgain,
        visit_with_stmt: WithStmt => With
    );

    fn visit_var_declarator(&mut self, declarator: &VarDeclarator) {
        self.copies.note(declarator);
        declarator.visit_children_with(self);
    }

    fn visit_expr(&mut self, expr: &Expr) {
        if let Some(start) = self.copies.start_of(expr) {
            self.found.push(Found {
                span: expr.span(),
                start,
                surroundings: self.surroundings,
            });
        }
        expr.visit_children_with(self);
    }

    fn visit_function(&mut self, function: &Function) {
        let params = function.params.iter().map(|it| (it.span, it.pat.is_rest()));
        self.callable(function.span, function, params, function.body.as_ref());
    }

    fn visit_constructor(&mut self, constructor: &Constructor) {
        let is_rest = |it: &ParamOrTsParamProp| it.as_param().is_some_and(|it| it.pat.is_rest());
        let params = constructor.params.iter().map(|it| (it.span(), is_rest(it)));
        self.callable(
            constructor.span,
            constructor,
            params,
            constructor.body.as_ref(),
        );
    }

    fn visit_getter_prop(&mut self, getter: &GetterProp) {
        getter.key.visit_with(self);
        self.method(&getter.function, MethodKind::Getter);
    }

    fn visit_setter_prop(&mut self, setter: &SetterProp) {
        setter.key.visit_with(self);
        self.method(&setter.function, MethodKind::Setter);
    }

    fn visit_class_method(&mut self, method: &ClassMethod) {
        method.key.visit_with(self);
        self.method(&method.function, method.kind);
    }

    fn visit_private_method(&mut self, method: &PrivateMethod) {
        self.method(&method.function, method.kind);
    }
}

impl Planner<'_, '_> {
    fn method(&mut self, function: &Function, kind: MethodKind) {
        if kind != MethodKind::Method {
            self.accessor = function.span;
        }
        function.visit_with(self);
    }

    fn callable(
        &mut self,
        span: Span,
        node: &impl VisitWith<Self>,
        params: impl Iterator<Item = (Span, bool)> + Clone,
        body: Option<&FunctionBody>,
    ) {
        let is_accessor = self.accessor == span;
        let outer = (mem::take(&mut self.found), self.surroundings.take());
        node.visit_children_with(self);
        let found = mem::replace(&mut self.found, outer.0);
        self.surroundings = outer.1;

        let facts = self.analysis.facts;
        let id = facts
            .function_at(span)
            .filter(|&it| !facts[it].arguments.is_empty());
        let (Some(id), Some(body)) = (id, body) else {
            return;
        };
        let callable = Callable {
            id,
            rest: params.clone().find(|it| it.1).map(|it| it.0),
            params: params.map(|it| it.0).collect(),
            body,
            is_accessor,
        };
        let Some(site) = self.site(&callable, &found) else {
            return;
        };
        let verdict = self.check(&callable, &site);
        if let Some(rest) = self
            .log
            .site(PassName::ArgumentsToRest, site.found.span, verdict)
        {
            if site.declarator.is_none() {
                let replace = Action::Replace(site.found.span, rest.name.sym.clone());
                self.actions.push((site.found.span, replace));
            }
            self.actions.push((span, Action::AddRest(rest)));
            let mentions = facts.references_in(site.found.span).iter();
            let slices = mentions.filter(|it| self.copies.is_slice_variable(it.binding));
            self.lost_uses.extend(slices.map(|it| it.span));
        }
    }

    fn site<'t>(&self, callable: &Callable<'t>, found: &[Found]) -> Option<Site<'t>> {
        let fitting = found.iter().find(|it| it.start == callable.params.len());
        let expression = fitting.or(found.first()).copied();
        let statements = &callable.body.stmts;
        let among_statements = statements
            .iter()
            .enumerate()
            .find_map(|(index, statement)| {
                let (found, declarator, filling) = match statement {
                    Stmt::For(it) => {
                        let copy = self.copies.as_loop(statements[..index].last(), it)?;
                        let found = Found {
                            span: it.span.to(copy.array.span),
                            start: copy.start,
                            surroundings: None,
                        };
                        (found, copy.array, Some((it.span, copy.counters)))
                    }
                    _ => {
                        let found = expression?;
                        let mut declarators = statement.as_decl()?.as_var()?.decls.iter();
                        let is_copy = |it: &Expr| it.unwrap_parens().span() == found.span;
                        let declarator = declarators.find(|it| {
                            it.name.is_ident() && it.init.as_deref().is_some_and(is_copy)
                        })?;
                        (found, declarator, None)
                    }
                };
                Some(Site {
                    found,
                    declarator: Some(declarator),
                    filling,
                    next: statements.get(index + 1),
                })
            });
        among_statements.or(expression.map(|found| Site {
            found,
            declarator: None,
            filling: None,
            next: None,
        }))
    }

    fn check(&self, callable: &Callable<'_>, site: &Site<'_>) -> Result<Rest, Obstacle> {
        let (function, copy) = (&self.analysis.facts[callable.id], site.found.span);
        for place in [function.span, copy]
            .into_iter()
            .chain(site.filling.as_ref().map(|it| it.0))
        {
            self.analysis.ignored.check(place)?;
        }
        let other = function.arguments.iter().find(|it| !copy.contains(**it));
        Reason::OtherArguments.rule_out(other.copied())?;
        Reason::Eval.rule_out(function.eval)?;
        Reason::ParameterList.rule_out(callable.rest)?;
        Reason::ParameterList.rule_out(use_strict(&callable.body.stmts).map(Spanned::span))?;
        let has_no_room = callable.is_accessor || !callable.body.span.contains(copy);
        Reason::ParameterList.rule_out(has_no_room.then_some(function.span))?;
        Reason::DuplicateParameters.rule_out(function.repeated_parameter)?;
        if site.found.start != callable.params.len() {
            return Err(Reason::ParameterCount.at(callable.params.last().copied().unwrap_or(copy)));
        }
        Reason::TypeWouldChange.rule_out(self.expected_error)?;
        match site.declarator {
            Some(declarator) => self.move_variable(callable, site, declarator),
            None => self.new_variable(callable.id, site.found),
        }
    }

    /// The variable that held the copy becomes the parameter.
    fn move_variable(
        &self,
        callable: &Callable<'_>,
        site: &Site<'_>,
        declarator: &VarDeclarator,
    ) -> Result<Rest, Obstacle> {
        let (analysis, facts, body) = (self.analysis, self.analysis.facts, callable.body);
        let unknown = Reason::Placement.at(declarator.span);
        let name = declarator.name.as_ident().ok_or(unknown)?;
        let variable = facts.binding_at(name.span).ok_or(unknown)?;
        Reason::Placement.rule_out(
            site.next
                .filter(|it| is_string_statement(it))
                .map(Spanned::span),
        )?;
        analysis.is_private(variable)?;

        // A parameter can be assigned to, as a `var` or `let` can.
        let is_const = body
            .stmts
            .iter()
            .filter_map(|it| it.as_decl()?.as_var())
            .any(|it| it.kind == VarDeclKind::Const && it.span.contains(name.span));
        let mut others = facts
            .references_to(variable)
            .filter(|it| it.span.lo != name.span.lo);
        let again = others
            .find(|it| it.access == Access::Declare || (is_const && it.access == Access::Write));
        let in_params = facts.references_in(facts[callable.id].span.with_hi(body.span.lo));
        let hidden = in_params
            .iter()
            .find(|it| it.name == name.sym && it.function >= callable.id);
        Reason::Reassigned.rule_out(again.or(hidden).map(|it| it.span))?;
        Reason::Reassigned.rule_out(facts[variable].is_entangled.then_some(name.span))?;
        let initialization = Initialization {
            function: callable.id,
            block: body.span,
            end: declarator.span.hi,
        };
        analysis.is_set_before_use(variable, initialization)?;

        let mut removed = vec![declarator.span];
        analysis
            .ignored
            .directives
            .check(site.found.span.to(declarator.span))?;
        if let Some((filling, counters)) = &site.filling {
            // A `let` in the head of the loop is gone after it.
            let is_lost = facts.uses_of(variable).all(|it| filling.contains(it.span))
                && filling.contains(name.span);
            Reason::Placement.rule_out(is_lost.then_some(name.span))?;
            for counter in counters {
                let variable = facts.binding_at(counter.span).ok_or(unknown)?;
                analysis.is_private(variable)?;
                let outside = facts
                    .references_to(variable)
                    .find(|it| !filling.contains(it.span));
                let entangled = facts[variable].is_entangled.then_some(counter.span);
                Reason::Reassigned.rule_out(outside.map(|it| it.span).or(entangled))?;
            }
            removed.push(*filling);
        }
        let declared = name.type_ann.as_ref().map(|it| &*it.type_ann);
        check_rest(analysis, callable.id, declared)?;
        Ok(Rest {
            name: Ident::new(name.sym.clone(), name.span.shrink_to_lo(), name.ctxt),
            array_type: declared.cloned().or_else(|| any_array(self.analysis)),
            removed,
        })
    }

    /// A copy in the middle of other code needs a name that the function does not use.
    fn new_variable(&self, function: FunctionId, found: Found) -> Result<Rest, Obstacle> {
        found.surroundings.map_or(Ok(()), Err)?;
        (self.analysis.ignored.directives).check_joined(self.analysis.source, found.span)?;
        Reason::CommentInTheWay
            .rule_out(self.analysis.source.comments(found.span).first().copied())?;
        check_rest(self.analysis, function, None)?;
        let name = self.analysis.rest_name(function)?;
        Ok(Rest {
            name: Ident::new_no_ctxt(name.into(), found.span.shrink_to_lo()),
            array_type: any_array(self.analysis),
            removed: Vec::new(),
        })
    }
}

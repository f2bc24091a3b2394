//! Whether a constructor opens as that of a class with a parent must: the parent runs once, before
//! any use of `this`.

use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{Decl, Expr, Function, Stmt};

use super::conduct::{Conduct, Returned, field_set_by, is_plain};

use super::helpers::Helper;
use super::names::Names;
use super::super_calls::{Heir, Mentions, Outcome, ParentRun};
use super::syntax::{Ranges, assignment_chain, gaps, statements_of};
use crate::ast::queries::is_string_statement;
use crate::class_edits::{Arguments, Listed, ParentCall};
use crate::reason::{Obstacle, Reason};
use crate::semantic::{Access, Analysis, BindingId};

pub(super) struct Opening {
    /// The call of the parent, if it can become `super(…)`.
    pub call: Result<Call, Obstacle>,
    /// If there is no such call: where a new `super();` could go, and what it would replace.
    pub instead: Option<NewCall>,
    pub mentions: Mentions,
}

pub(super) struct Call {
    pub edit: ParentCall,
    /// The statements and declarators that go with the old form.
    pub removed: Vec<Span>,
    pub outcome: Outcome,
    /// It passes all its arguments on and does no more, as a class without a constructor does.
    pub is_default: bool,
    /// The fields above which it moves.
    pub passed_fields: Vec<Atom>,
}

pub(super) struct NewCall {
    pub position: BytePos,
    /// A call without arguments that comes too late.
    pub late_call: Option<Span>,
}

/// A statement of the body that runs the parent.
struct Found<'a> {
    index: usize,
    statement: &'a Stmt,
    run: ParentRun,
    /// The variable that takes the result, and whether the statement declares it.
    result: Option<(Atom, BindingId, bool)>,
}

/// Babel's `_classCallCheck(this, Child);`, which a class does by itself.
pub(super) fn call_check(names: &Names<'_>, function: &Function) -> Option<Span> {
    let is_check = |it: &&Stmt| {
        it.as_expr()
            .is_some_and(|it| names.call_of(&it.expr, Helper::ClassCallCheck).is_some())
    };
    statements_of(function)
        .iter()
        .find(is_check)
        .map(Spanned::span)
}

impl Opening {
    pub fn of(
        analysis: &Analysis<'_>,
        mut heir: Heir<'_>,
        function: &Function,
        conduct: &Conduct,
    ) -> Self {
        let statements = statements_of(function);
        let found = statements
            .iter()
            .enumerate()
            .find_map(|(index, it)| find(heir, index, it));
        heir.result = found
            .as_ref()
            .and_then(|it| it.result.as_ref())
            .map(|it| it.1);
        let mentions = heir.mentions(function);
        let opener = Opener {
            analysis,
            heir,
            function,
            conduct,
            mentions: &mentions,
        };
        let (call, instead) = match (found, &mentions.parent_runs[..]) {
            (Some(found), [_]) => (opener.call(&found), opener.new_call(Some(&found))),
            (_, [.., last]) => (Err(Reason::ParentCall.at(*last)), None),
            (_, []) => (
                Err(Reason::ParentCall.at(heir.link.parent.span())),
                opener.new_call(None),
            ),
        };
        Self {
            call,
            instead,
            mentions,
        }
    }
}

fn find<'a>(heir: Heir<'_>, index: usize, statement: &'a Stmt) -> Option<Found<'a>> {
    let (name, value, is_declared) = match statement {
        Stmt::Return(it) => (None, it.arg.as_deref()?, false),
        Stmt::Expr(it) => match assignment_chain(&it.expr) {
            (chain, value) if chain.is_empty() => (None, value, false),
            (chain, value) if chain.len() == 1 => (Some(chain[0].left.as_ident()?), value, false),
            _ => return None,
        },
        Stmt::Decl(Decl::Var(all)) if all.decls.len() == 1 => (
            Some(all.decls[0].name.as_ident()?),
            all.decls[0].init.as_deref()?,
            true,
        ),
        _ => return None,
    };
    let run = heir
        .parent_run(value)
        .filter(|it| name.is_none() || it.result != Outcome::Bare)?;
    let result = match name {
        Some(name) => Some((
            name.sym.clone(),
            heir.names.facts.binding_at(name.id.span)?,
            is_declared,
        )),
        None => None,
    };
    Some(Found {
        index,
        statement,
        run,
        result,
    })
}

struct Opener<'a> {
    analysis: &'a Analysis<'a>,
    heir: Heir<'a>,
    function: &'a Function,
    conduct: &'a Conduct,
    mentions: &'a Mentions,
}

impl Opener<'_> {
    fn call(&self, found: &Found<'_>) -> Result<Call, Obstacle> {
        let (span, statements) = (found.statement.span(), statements_of(self.function));
        let unfit = Reason::ParentCall.at(span);
        let arguments = found.run.arguments.clone().ok_or(unfit)?;
        let returns_it = found.statement.is_return_stmt();
        if returns_it && found.index + 1 < statements.len() {
            return Err(unfit);
        }
        let mut dropped = gaps(span, arguments.span());
        let mut removed = Vec::from_iter(call_check(self.heir.names, self.function));
        let alias = self.alias(found, &mut removed)?;
        let last = statements
            .last()
            .filter(|it| self.returns_result(it))
            .map(Spanned::span);
        removed.extend(last);
        dropped.extend(&removed);
        let mut comments = dropped
            .iter()
            .flat_map(|&it| self.analysis.source.comments(it));
        Reason::CommentInTheWay.rule_out(comments.next())?;

        let gone: Ranges<()> = dropped.iter().copied().collect();
        let mut this = self.mentions.this.iter().filter(|&&it| !gone.has(it));
        let early = this.clone().find(|it| it.lo < span.hi).copied();
        let passed = early
            .map(|it| self.passed_fields(found, it, alias.is_some()))
            .transpose()?;
        let (moves, passed_fields) = passed.unzip();
        self.check_returns(span.hi, &gone)?;
        let is_used = alias
            .as_ref()
            .map(|it| self.check_alias(it.1, found, &gone))
            .transpose()?;

        // Unless all that follows works on the result, the parent must not return another object.
        let takes_result = (returns_it || last.is_some()) && this.next().is_none();
        let outcome = match found.run.result {
            Outcome::Bare if takes_result => Outcome::Instance,
            _ if !takes_result => Outcome::Bare,
            outcome => outcome,
        };
        let does_no_more = statements
            .iter()
            .all(|it| it.span() == span || gone.has(it.span()) && removed.contains(&it.span()));
        let is_default = does_no_more && self.function.params.is_empty() && passes_all(&arguments);
        let alias = alias.filter(|_| is_used == Some(true)).map(|it| it.0);
        Ok(Call {
            edit: ParentCall {
                statement: span,
                arguments,
                alias,
                moves,
            },
            removed,
            outcome,
            is_default,
            passed_fields: passed_fields.unwrap_or_default(),
        })
    }

    /// How the call moves above the statement with the `early` use of `this`, if only fields are set from there on.
    fn passed_fields(
        &self,
        found: &Found<'_>,
        early: Span,
        has_alias: bool,
    ) -> Result<((Listed, Listed), Vec<Atom>), Obstacle> {
        let (statements, unfit) = (statements_of(self.function), Reason::ParentCall.at(early));
        let first = statements.partition_point(|it| it.span_hi() <= early.lo);
        let mut arguments = found.run.arguments.iter().flat_map(|it| &it.list);
        let is_plain_call =
            found.statement.is_expr() && !has_alias && arguments.all(|it| is_plain(&it.expr));
        let fields = statements[first..found.index]
            .iter()
            .map(|it| field_set_by(it).cloned());
        let fields = fields
            .collect::<Option<Vec<_>>>()
            .filter(|it| is_plain_call && !it.is_empty())
            .ok_or(unfit)?;
        let start = self
            .function
            .body
            .as_ref()
            .map(|it| it.span.lo + BytePos(1));
        let listed = |index: usize| Listed {
            span: statements[index].span(),
            previous_end: index
                .checked_sub(1)
                .map(|it| statements[it].span_hi())
                .or(start),
        };
        let is_in_body = start.is_some_and(|it| it <= early.lo);
        is_in_body
            .then(|| ((listed(found.index), listed(first)), fields))
            .ok_or(unfit)
    }

    /// The variable for `this` that is declared by the end of the call, and must now come after it.
    fn alias(
        &self,
        found: &Found<'_>,
        removed: &mut Vec<Span>,
    ) -> Result<Option<(Atom, BindingId)>, Obstacle> {
        let facts = self.analysis.facts;
        let earlier = &statements_of(self.function)[..found.index];
        let mut declarators = earlier
            .iter()
            .filter_map(|it| it.as_decl()?.as_var())
            .flat_map(|it| &it.decls);
        let declared = declarators.find_map(|it| {
            let name = it.name.as_ident()?;
            let variable = facts.binding_at(name.id.span)?;
            let is_it = match &found.result {
                Some(result) => {
                    result.1 == variable && it.init.as_ref().is_none_or(|it| it.is_this())
                }
                None => it.init.as_ref().is_some_and(|it| it.is_this()),
            };
            is_it.then(|| (name.sym.clone(), variable, it.span))
        });
        removed.extend(declared.as_ref().map(|it| it.2));
        let (name, variable, settings) = match (&found.result, declared) {
            (Some((name, variable, true)), None) => (name.clone(), *variable, 1),
            (Some((.., false)), Some((name, variable, _))) => (name, variable, 2),
            (None, Some((name, variable, _))) => (name, variable, 1),
            (None, None) => return Ok(None),
            _ => return Err(Reason::ParentCall.at(found.statement.span())),
        };
        let mut sets = facts
            .references_to(variable)
            .filter(|it| matches!(it.access, Access::Declare | Access::Write));
        Reason::Reassigned.rule_out(sets.nth(settings).map(|it| it.span))?;
        Ok(Some((name, variable)))
    }

    /// Fails if an alias that was set before the call may be read by then. Says whether it is used.
    ///
    /// ```js
    /// var self = this;
    /// Parent.call(this, function () { return self; }); // The parent may call it before `super()` is over.
    /// ```
    fn check_alias(
        &self,
        alias: BindingId,
        found: &Found<'_>,
        gone: &Ranges<()>,
    ) -> Result<bool, Obstacle> {
        let in_super: Ranges<()> = self
            .mentions
            .members
            .iter()
            .flat_map(|it| it.dropped())
            .collect();
        let facts = self.analysis.facts;
        let was_set = facts
            .references_to(alias)
            .any(|it| it.access == Access::Declare && self.heir.names.is_declared_as_this(it.span));
        let mut is_used = false;
        for reference in self
            .analysis
            .facts
            .uses_of(alias)
            .filter(|it| !gone.has(it.span))
        {
            let from =
                self.analysis
                    .earliest_run(reference.span, reference.function, self.heir.function);
            let could_tell = was_set || in_super.has(reference.span);
            if could_tell && from < found.statement.span_hi() {
                return Err(Reason::ParentCall.at(reference.span));
            }
            is_used |= !in_super.has(reference.span);
        }
        Ok(is_used)
    }

    /// `return _this;`
    fn returns_result(&self, statement: &Stmt) -> bool {
        let value = statement.as_return_stmt().and_then(|it| it.arg.as_deref());
        value.is_some_and(|it| self.is_result(it))
    }

    fn is_result(&self, value: &Expr) -> bool {
        let checked = self
            .heir
            .names
            .call_of(value, Helper::PossibleConstructorReturn);
        let value = checked.filter(|it| it.len() == 1).map_or(value, |it| it[0]);
        self.heir.result.is_some() && !value.is_this() && self.heir.is_receiver(value)
    }

    /// Fails at a `return` that comes before `position`, or whose value a class would not accept.
    ///
    /// ```js
    /// if (!name) return; // In a class, it throws above `super()`.
    /// Parent.call(this);
    /// ```
    fn check_returns(&self, position: BytePos, gone: &Ranges<()>) -> Result<(), Obstacle> {
        let is_result = |statement: Span| {
            let references = self.analysis.facts.references_in(statement);
            let text = self.analysis.source.slice(statement).trim_end_matches(';');
            matches!(references, [only] if only.binding == self.heir.result && text.strip_prefix("return").map(str::trim) == Some(&only.name))
        };
        let is_unfit = |&&(span, returned): &&(Span, Returned)| {
            let is_accepted = matches!(returned, Returned::Instance | Returned::Object)
                || (self.heir.result.is_some() && is_result(span));
            !gone.has(span) && (span.lo < position || !is_accepted)
        };
        Reason::ParentCall.rule_out(self.conduct.returns.iter().find(is_unfit).map(|it| it.0))
    }

    fn new_call(&self, late: Option<&Found<'_>>) -> Option<NewCall> {
        let body = self.function.body.as_ref()?;
        let directives = body.stmts.iter().take_while(|it| is_string_statement(it));
        let position = directives
            .last()
            .map_or(body.span.lo + BytePos(1), Spanned::span_hi);
        let is_plain = |it: &Found<'_>| {
            let has_arguments = it
                .run
                .arguments
                .as_ref()
                .is_none_or(|it| !it.list.is_empty());
            it.statement.is_expr()
                && it.result.is_none()
                && !has_arguments
                && self
                    .analysis
                    .source
                    .comments(it.statement.span())
                    .is_empty()
        };
        let fits = late.is_none_or(is_plain)
            && self.mentions.this.iter().all(|it| position <= it.lo)
            && self.check_returns(position, &Ranges::new([])).is_ok();
        fits.then(|| NewCall {
            position,
            late_call: late.map(|it| it.statement.span()),
        })
    }
}

fn passes_all(arguments: &Arguments) -> bool {
    arguments.is_spread && arguments.list[0].expr.is_ident_ref_to("arguments")
}

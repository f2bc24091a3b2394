//! The one answer to "may this `var` be a `let` or a `const`?".
//!
//! A `var` is one variable for the whole of a call, and is `undefined` until it is set. A `let`
//! belongs to its block, is new in each turn of a loop, and throws until it is set. A declarator may
//! change only where no code can tell. All declarators of one variable change or none does, and so
//! do all in the head of one loop. Where that fails only for its place, the declaration may move.

mod assigned;
mod declarations;
mod early;

mod exports;
mod lifting;
mod types;

use std::cell::OnceCell;
use std::iter;

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::Span;
use swc_core::ecma::ast::VarDeclKind;

use self::declarations::{Declarations, Declarator, Position};
pub(super) use self::early::EarlyUses;
use self::types::Tests;
use super::commonjs::WRAPPER_NAMES;
use super::facts::{Access, BindingId, FunctionId, Reference};
use super::{Analysis, Arrays};
use crate::reason::{Obstacle, Reason};

/// What a declarator of a `var` may become, or why it stays.
pub(crate) struct Verdict {
    pub declarator: Span,
    pub kind: Result<VarDeclKind, Obstacle>,
    /// Its variable has other declarations, from which it would part, and is no loop's counter.
    pub is_redeclared: bool,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Declares,
    /// It was an assignment in the head of a loop, and gains a keyword.
    NewlyDeclares,
    /// It loses its keyword. For the first of a variable, a `let` goes above this statement.
    Assigns(Option<Span>),
}

/// A verdict for each declarator of each `var`.
pub(crate) fn verdicts(analysis: &Analysis<'_>, arrays: &Arrays<'_>) -> Vec<Verdict> {
    let found = Declarations::of(analysis, arrays);
    let mut judge = Judge {
        analysis,
        found: &found,
        early: EarlyUses::default(),
        tests: OnceCell::new(),
        kinds: vec![Ok(VarDeclKind::Const); found.declarators.len()],
        roles: (found.declarators.iter())
            .map(|it| {
                if it.is_new {
                    Role::NewlyDeclares
                } else {
                    Role::Declares
                }
            })
            .collect(),
    };
    // Two `var`s of one name in one function are one variable, even inside `catch (name)`.
    let mut variables = FxHashMap::<(FunctionId, &Atom, Option<usize>), Vec<Name<'_>>>::default();
    for &(declarator, reference) in &found.names {
        let start = found.declarators[declarator].span.lo;
        let alone = analysis
            .facts
            .block_scoped
            .contains(&start)
            .then_some(declarator);
        let names = variables.entry((reference.function, &reference.name, alone));
        names.or_default().push(Name {
            declarator,
            reference,
        });
    }
    let mut variables = Vec::from_iter(variables.into_values());
    variables.sort_unstable_by_key(|names| names[0].reference.span.lo);
    for names in &variables {
        if let Err(obstacle) = judge.check_variable(names) {
            names
                .iter()
                .for_each(|it| judge.keep(it.declarator, obstacle));
        }
    }
    judge.keep_together(&variables);
    variables.iter().for_each(|it| _ = judge.lift(it));

    let mut verdicts = Vec::from_iter(
        iter::zip(&found.declarators, judge.kinds)
            .zip(judge.roles)
            .map(|((it, kind), role)| Verdict {
                role,
                declarator: it.span,
                kind,
                is_redeclared: false,
            }),
    );
    let is_counter =
        |it: &Name<'_>| found.declarators[it.declarator].position == Position::CountingHead;
    let several = variables
        .iter()
        .filter(|it| it.len() > 1 && !it.iter().all(is_counter))
        .filter(|it| {
            it.iter()
                .all(|it| verdicts[it.declarator].role == Role::Declares)
        });
    let several = Vec::from_iter(several);
    for name in several.into_iter().flatten() {
        verdicts[name.declarator].is_redeclared = true;
    }
    verdicts.retain(|it| it.role != Role::NewlyDeclares || it.kind.is_ok());
    verdicts
}

/// A name that a declarator declares.
#[derive(Clone, Copy)]
struct Name<'a> {
    declarator: usize,
    reference: &'a Reference,
}

struct Judge<'a> {
    analysis: &'a Analysis<'a>,
    found: &'a Declarations<'a>,
    early: EarlyUses,
    tests: OnceCell<Tests>,
    /// For each declarator.
    kinds: Vec<Result<VarDeclKind, Obstacle>>,
    roles: Vec<Role>,
}

impl Judge<'_> {
    /// Each of `names` must be able to become a variable of its own, with the uses in its block.
    fn check_variable(&mut self, names: &[Name<'_>]) -> Result<(), Obstacle> {
        let variable = self.check_binding(names)?;
        self.check_blocks(names)?;

        let is_declarator = |it: &Reference| {
            names
                .binary_search_by_key(&it.span.lo, |it| it.reference.span.lo)
                .is_ok()
        };
        let uses = Vec::from_iter(
            self.analysis
                .facts
                .uses_of(variable)
                .filter(|it| !is_declarator(it)),
        );
        let mut rest = &uses[..];
        for (index, name) in names.iter().enumerate() {
            let block = self.found.declarators[name.declarator].block;
            let (here, later) = rest.split_at(rest.partition_point(|it| it.span.lo < block.hi));
            let is_last = index + 1 == names.len();
            let before = here.first().filter(|it| it.span.lo < block.lo);
            let outside = before.or(later.first().filter(|_| is_last));
            Reason::OutsideBlock.rule_out(outside.map(|it| it.span))?;
            self.check_uses(variable, names, index, here)?;
            rest = later;
        }
        Ok(())
    }

    /// Fails for what rules a `let` out at any place.
    fn check_binding(&self, names: &[Name<'_>]) -> Result<BindingId, Obstacle> {
        let first = names[0].reference;
        let variable = first.binding.ok_or(Reason::Redeclared.at(first.span))?;
        self.check_name(first)?;
        self.check_privacy(variable, first)?;
        self.check_declarations(variable, names)?;
        Ok(variable)
    }

    fn check_name(&self, name: &Reference) -> Result<(), Obstacle> {
        let is_reserved = matches!(&*name.name, "let" | "static" | "await" | "yield");
        Reason::ReservedName.rule_out(is_reserved.then_some(name.span))?;
        let is_parameter = name.function == FunctionId::default()
            && self.analysis.program.is_script()
            && self.analysis.source.private_top_level
            && WRAPPER_NAMES.contains(&&*name.name);
        Reason::WrapperName.rule_out(is_parameter.then_some(name.span))
    }

    /// ```js
    /// var total = 0; // At the top of a script.
    /// window.total;  // A `let` is no property.
    /// ```
    fn check_privacy(&self, variable: BindingId, name: &Reference) -> Result<(), Obstacle> {
        let binding = &self.analysis.facts[variable];
        if binding.is_exposed {
            // Those who import a variable can read it, but only a script's or a namespace's can be
            // written from outside, and a component's by its markup.
            let is_export = self.analysis.program.is_module()
                && name.function == FunctionId::default()
                && !self.found.is_component;
            Reason::Global.rule_out((!is_export).then_some(name.span))?;
            Reason::ImportCycle.rule_out(self.early.import_that_may_cycle(self.analysis))?;
        }
        Reason::Eval.rule_out(binding.eval)?;
        Reason::With.rule_out(binding.under_with)
    }

    /// Fails unless `names` are all the declarations of the variable.
    ///
    /// ```js
    /// function f(options) {
    ///   var options = options || {}; // A `let` of that name is a syntax error.
    /// ```
    fn check_declarations(&self, variable: BindingId, names: &[Name<'_>]) -> Result<(), Obstacle> {
        let facts = self.analysis.facts;
        let own = names
            .iter()
            .map(|it| it.reference)
            .filter(|it| it.access == Access::Declare);
        let mut expected = own.clone().peekable();
        let all = facts.references_to(variable);
        let other = (all.filter(|it| it.access == Access::Declare))
            .find(|it| expected.next_if(|name| name.span == it.span).is_none());
        let entangled = own.take(1).find(|_| facts[variable].is_entangled);
        Reason::Redeclared.rule_out(other.or(expected.next()).or(entangled).map(|it| it.span))?;
        names.iter().try_for_each(|it| {
            self.analysis
                .ignored
                .check(self.found.declarators[it.declarator].span)
        })
    }

    /// Fails unless each of `names` is in a block of its own.
    ///
    /// ```js
    /// var size = 1;
    /// if (large) { var size = 2; } // A `let` would leave the first at 1.
    /// ```
    fn check_blocks(&self, names: &[Name<'_>]) -> Result<(), Obstacle> {
        let scope = |name: &Name<'_>| self.found.declarators[name.declarator].scope;
        let clash = (names.windows(2)).find(|pair| scope(&pair[1]).lo < scope(&pair[0]).hi);
        Reason::Redeclared.rule_out(clash.map(|pair| pair[1].reference.span))?;
        for name in names {
            let declarator = &self.found.declarators[name.declarator];
            let is_misplaced = declarator.position == Position::Alone;
            Reason::Placement.rule_out(is_misplaced.then_some(declarator.span))?;
        }
        Ok(())
    }

    /// `uses` are those in the block of the declaration at `index`.
    ///
    /// ```js
    /// for (var i = 0; i < 3; i++) later(function () { return i; }); // 3 each time
    /// while (next()) { var last; show(last); last = 1; }            // 1 from the second turn on
    /// ```
    fn check_uses(
        &mut self,
        variable: BindingId,
        names: &[Name<'_>],
        index: usize,
        uses: &[&Reference],
    ) -> Result<(), Obstacle> {
        let name = names[index];
        let declarator = &self.found.declarators[name.declarator];
        let function = name.reference.function;
        let evaluated =
            || (uses.iter()).filter(|it| !matches!(it.access, Access::Type | Access::Export));
        for reference in evaluated() {
            self.early
                .check(self.analysis, reference, function, declarator.end)?;
            let is_hoisted = function == FunctionId::default() && self.found.is_mocked(reference);
            Reason::UsedBeforeSet.rule_out(is_hoisted.then_some(reference.span))?;
        }

        let is_written = uses.iter().any(|it| it.access == Access::Write);
        let is_renewed = declarator.is_in_loop
            || declarator.position == Position::EachHead
            || (declarator.position == Position::CountingHead && is_written);
        let later = &names[index + 1..];
        if is_renewed || !later.is_empty() {
            let lasting = evaluated().find(|it| self.found.may_outlast_block(it, function));
            Reason::ClosureInLoop.rule_out(lasting.filter(|_| is_renewed).map(|it| it.span))?;
            if lasting.is_some() {
                Reason::Redeclared.rule_out(self.next_to_run(declarator, later))?;
            }
        }
        if !declarator.has_value && (index > 0 || (declarator.is_in_loop && is_written)) {
            let unset = self.found.first_unset_read(name.declarator);
            Reason::KeptValue.rule_out(unset.filter(|_| !uses.is_empty()))?;
        }

        let mut is_constant = declarator.has_value && !is_written;
        if self.analysis.is_checked() {
            let tests = self.tests.get_or_init(|| Tests::of(self.analysis));
            tests.check_let(declarator, function, uses)?;
            let is_one_of_several = !self.analysis.facts[variable].is_constant && names.len() > 1;
            let first = &self.found.declarators[names[0].declarator];
            let shares_type = is_one_of_several && first.is_annotated && !declarator.is_annotated;
            Reason::TypeWouldChange.rule_out(shares_type.then_some(first.span))?;
            // This is how a `.d.ts` file describes a variable that is set elsewhere.
            let is_described =
                self.analysis.facts[variable].is_exposed && !declarator.has_value && !is_written;
            Reason::TypeWouldChange.rule_out(is_described.then_some(declarator.span))?;
            is_constant &= tests.allow_const(self.analysis.facts, declarator, uses);
        }
        if !is_constant && self.kinds[name.declarator].is_ok() {
            self.kinds[name.declarator] = Ok(VarDeclKind::Let);
        }
        Ok(())
    }

    /// The first of the `later` declarations that can run in a call in which `declarator` has.
    fn next_to_run(&self, declarator: &Declarator, mut later: &[Name<'_>]) -> Option<Span> {
        for stretch in self.found.never_after(declarator) {
            if later.first()?.reference.span.lo < stretch.lo {
                break;
            }
            later = &later[later.partition_point(|it| it.reference.span.lo < stretch.hi)..];
        }
        later.first().map(|it| it.reference.span)
    }

    fn keep(&mut self, declarator: usize, obstacle: Obstacle) {
        if self.kinds[declarator].is_ok() {
            self.kinds[declarator] = Err(obstacle);
        }
    }

    /// One keyword serves all names of a pattern or of a loop's head. So one that stays keeps the
    /// others, and those keep their other declarations.
    fn keep_together(&mut self, variables: &[Vec<Name<'_>>]) {
        let declarators = &self.found.declarators;
        let keyword_of = |name: &Name<'_>| declarators[name.declarator].shares_with;
        let mut variables_by_keyword = FxHashMap::<usize, Vec<usize>>::default();
        let mut pending = Vec::new();
        for (index, names) in variables.iter().enumerate() {
            for name in names
                .iter()
                .filter(|it| declarators[it.declarator].is_shared)
            {
                (variables_by_keyword.entry(keyword_of(name)).or_default()).push(index);
                if self.kinds[name.declarator].is_err() {
                    pending.push(*name);
                }
            }
        }
        while let Some(name) = pending.pop() {
            let obstacle = Reason::SharedKeyword.at(declarators[name.declarator].span);
            let others = variables_by_keyword.remove(&keyword_of(&name));
            for names in others.into_iter().flatten().map(|it| &variables[it]) {
                for name in names {
                    if self.kinds[name.declarator].is_ok() {
                        self.keep(name.declarator, obstacle);
                        pending.push(*name);
                    }
                }
            }
        }
        // The first of a head takes the weakest kind, and then gives it to the others.
        for (index, declarator) in declarators.iter().enumerate() {
            if self.kinds[declarator.shares_with].is_ok()
                && self.kinds[index] != Ok(VarDeclKind::Const)
            {
                self.kinds[declarator.shares_with] = self.kinds[index];
            }
        }
        for (index, declarator) in declarators.iter().enumerate() {
            if self.kinds[index].is_ok() {
                self.kinds[index] = self.kinds[declarator.shares_with];
            }
        }
    }
}

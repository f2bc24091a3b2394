//! Where a class can stand. A function declaration is there from the start of its block; a class
//! only from its own statement on, and its parent must be there before it.

use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::{Expr, VarDeclKind};

use super::block::Block;
use super::draft::{Draft, Holders};
use super::judge::Judge;
use super::names::Names;
use super::parents::is_built_in_module;
use super::parts::Other;
use super::strictness::RESERVED_WORDS;
use super::syntax::{Ranges, gaps};
use crate::reason::{Obstacle, Reason};
use crate::semantic::path::Root;
use crate::semantic::{Access, Analysis, BindingId, Reference};

pub(super) struct Placement {
    /// The statement before which the class stands; the home statement, if it does not move.
    pub index: usize,
    /// The exports that move below it.
    pub exports: Vec<usize>,
}

pub(super) struct Placer<'a> {
    analysis: &'a Analysis<'a>,
    names: &'a Names<'a>,
    draft: &'a Draft,
    /// The mentions of the constructor outside the code that goes into the class.
    mentions: Vec<&'a Reference>,
}

impl<'a> Placer<'a> {
    /// `taken` is the text that goes into the class, or away.
    pub fn new(
        analysis: &'a Analysis<'a>,
        names: &'a Names<'a>,
        draft: &'a Draft,
        taken: &Ranges<()>,
    ) -> Self {
        let uses = draft
            .variables()
            .into_iter()
            .flat_map(|it| analysis.facts.uses_of(it));
        let mentions = uses
            .filter(|it| is_evaluated(it) && !taken.has(it.span))
            .collect();
        Self {
            analysis,
            names,
            draft,
            mentions,
        }
    }

    pub fn place(&self, extends: bool, judge: &Judge<'_>) -> Result<Placement, Obstacle> {
        let (draft, home) = (self.draft, &self.draft.home);
        let index = match draft.link.as_ref().filter(|_| extends) {
            Some(link) if self.parent_waits(home.index).is_some() => link.index,
            _ => home.index,
        };
        let may_move = home.is_hoisted || (home.holders.is_alone && !home.holders.has_property());
        if index != home.index && !may_move {
            return Err(Reason::UsedBeforeSet.at(draft.statement(index)));
        }
        let early = match home.is_hoisted || index != home.index {
            true => self.early(index),
            false => Vec::new(),
        };
        let Some(first) = early.iter().min_by_key(|it| it.span.lo) else {
            return Ok(Placement {
                index,
                exports: Vec::new(),
            });
        };
        // A child's `extends` comes even earlier than the statement that names its parent.
        let names_parent = |it: &&Reference| {
            (judge.in_helpers.has(it.span) && !draft.is_own(draft.block.index_at(it.span.lo)))
                || judge.bodies.extended.contains(&it.span)
        };
        let above = || {
            self.above(&early, extends)
                .filter(|_| !early.iter().any(names_parent))
        };
        let placement = self.below(index, &early).or_else(above);
        placement.ok_or(Reason::UsedBeforeSet.at(first.span))
    }

    /// The mentions that may be evaluated before the statement at `index` starts.
    fn early(&self, index: usize) -> Vec<&'a Reference> {
        let is_early = |it: &&Reference| {
            may_run_before(
                self.analysis,
                &self.draft.block,
                it,
                self.draft.block.start_of(index),
            )
        };
        self.mentions.iter().copied().filter(is_early).collect()
    }

    /// Moves the early exports below the class, if nothing that they pass could miss them.
    ///
    /// ```js
    /// module.exports = Stack;
    /// require("./pile"); // It may load this file, and would find no `Stack`.
    /// ```
    fn below(&self, index: usize, early: &[&Reference]) -> Option<Placement> {
        let block = &self.draft.block;
        let is_export = |at: usize| matches!(self.other_at(at), Some(Other::Export));
        let exports = early
            .iter()
            .map(|it| Some(block.index_at(it.span.lo)).filter(|&at| is_export(at)));
        let mut exports = exports.collect::<Option<Vec<_>>>()?;
        exports.sort_unstable();
        exports.dedup();
        let passed = Span::new(block.start_of(exports[0]), block.start_of(index));
        let notices = |it: &Reference| {
            is_exports(it)
                && it.function == block.function
                && exports.binary_search(&block.index_at(it.span.lo)).is_err()
        };
        let is_free = block.runs_between(passed.lo, passed.hi).is_none()
            && !self
                .analysis
                .facts
                .references_in(passed)
                .iter()
                .any(notices);
        is_free.then_some(Placement { index, exports })
    }

    /// Moves the class above the first statement that uses it, or makes a function that does.
    fn above(&self, early: &[&Reference], extends: bool) -> Option<Placement> {
        let (draft, block) = (self.draft, &self.draft.block);
        let start = |it: &&Reference| {
            self.analysis
                .earliest_run(it.span, it.function, block.function)
        };
        let start = early.iter().map(start).min()?;
        let index = block.index_at(start);
        // A function that is there before the block starts has no statement to stand above.
        let is_placed = block.span().lo < start || early.iter().any(|it| it.span.lo == start);
        let fits = draft.home.is_hoisted
            && is_placed
            && index < draft.home.index
            && !(extends && self.parent_waits(index).is_some());
        fits.then_some(Placement {
            index,
            exports: Vec::new(),
        })
    }

    fn other_at(&self, index: usize) -> Option<&Other> {
        let others = &self.draft.others;
        others
            .binary_search_by_key(&index, |it| it.0)
            .ok()
            .map(|at| &others[at].1)
    }

    /// What keeps the parent from being evaluated at the statement `index`, and not at its link.
    ///
    /// ```js
    /// function Child() {} // `extends Parent` would find nothing here.
    /// var Parent = require("./parent");
    /// ```
    fn parent_waits(&self, index: usize) -> Option<Span> {
        let (block, link) = (&self.draft.block, self.draft.link.as_ref()?);
        let between = Span::new(
            block.start_of(index.min(link.index)),
            block.start_of(index.max(link.index)),
        );
        let roots = [self.names.written(&link.parent), link.path.clone()].map(|it| Some(it?.root));
        let is_loaded_here =
            matches!(&roots[0], Some(Root::Module(name)) if !is_built_in_module(name));
        let effect = match is_loaded_here {
            true => block.loads_between(between.lo, between.hi),
            false => block.runs_between(between.lo, between.hi),
        };
        let is_root = |it: &Reference, root: &Root| match root {
            Root::Variable(variable, _) => it.binding == Some(*variable),
            Root::Global(name) => it.binding.is_none() && it.name == *name,
            _ => false,
        };
        // No code can change a constant that holds something from elsewhere.
        let is_plain = matches!(&*link.parent, Expr::Ident(_));
        let is_settled = is_plain
            && link
                .path
                .as_ref()
                .is_some_and(|it| self.names.function(it).is_none())
            && self
                .names
                .variable(&link.parent)
                .is_some_and(|it| self.analysis.facts[it].is_constant);
        let mut references = self.analysis.facts.references_in(between).iter();
        let mention = references.find(|it| {
            it.function == block.function
                && roots.iter().flatten().any(|root| is_root(it, root))
                && (it.access == Access::Declare || !is_settled)
                && !self.draft.is_own(block.index_at(it.span.lo))
        });
        mention.map(|it| it.span).or(effect.filter(|_| !is_settled))
    }

    /// Fails if the constructor's prototype may be used before it is what it will be in the class.
    ///
    /// ```js
    /// var orphan = new Child(); // It inherits nothing, but that of a class would.
    /// Child.prototype = Object.create(Parent.prototype);
    /// ```
    pub fn check_prototype_is_ready(&self, extends: bool) -> Result<(), Obstacle> {
        let (draft, block) = (self.draft, &self.draft.block);
        let link = draft.link.as_ref().filter(|_| extends).map(|it| it.index);
        let Some(ready) = draft.replaces_prototype.or(link) else {
            return Ok(());
        };
        let is_replaced = draft.replaces_prototype.is_some();
        let reason = if is_replaced {
            Reason::PrototypeReplaced
        } else {
            Reason::UsedBeforeSet
        };
        let on_prototype = draft
            .groups
            .iter()
            .filter(|it| it.1.members.iter().any(|it| !it.new.is_static))
            .map(|it| it.0);
        let others = draft.others.iter().filter(|it| {
            matches!(
                it.1,
                Other::Alias(_)
                    | Other::Data {
                        is_static: false,
                        ..
                    }
            )
        });
        let lost = on_prototype
            .chain(others.map(|it| it.0))
            .find(|&it| is_replaced && it < ready);
        reason.rule_out(lost.map(|it| draft.statement(it)))?;
        let end = draft.statement(ready).hi;
        // The uses of a property that holds it are not among the mentions.
        let stored = draft
            .home
            .holders
            .has_property()
            .then(|| draft.statement(draft.home.index).hi);
        reason.rule_out(stored.and_then(|it| block.runs_between(it, end)))?;
        let target = draft.groups.iter().find_map(|it| it.1.replaced_prototype);
        let linking = draft.link.as_ref().map(|it| draft.statement(it.index));
        let is_early = |it: &&&Reference| {
            !target
                .into_iter()
                .chain(linking)
                .any(|own| own.contains(it.span))
                && !self.only_names_it(it)
                && may_run_before(self.analysis, block, it, end)
        };
        reason.rule_out(self.mentions.iter().find(is_early).map(|it| it.span))
    }

    /// Whether a mention only exports the constructor, or says where a property goes.
    fn only_names_it(&self, mention: &Reference) -> bool {
        match self.other_at(self.draft.block.index_at(mention.span.lo)) {
            Some(Other::Data { target, .. }) => target.contains(mention.span),
            other => other.is_some(),
        }
    }

    /// From where on other code may have hold of the constructor or its prototype.
    pub fn exposed_from(&self) -> BytePos {
        let (draft, block) = (self.draft, &self.draft.block);
        let aliases = draft.others.iter().filter_map(|it| match it.1 {
            Other::Alias(variable) => Some(variable),
            _ => None,
        });
        let aliases = aliases.chain(draft.groups.iter().filter_map(|it| it.1.alias));
        let heads: Ranges<()> = (draft.groups.iter())
            .flat_map(|(index, group)| {
                gaps(
                    draft.statement(*index),
                    group.members.iter().map(|it| it.new.function),
                )
            })
            .collect();
        let through_alias = aliases
            .flat_map(|it| self.analysis.facts.uses_of(it))
            .filter(|it| !heads.has(it.span));
        let is_export = |it: &Reference| {
            matches!(
                self.other_at(block.index_at(it.span.lo)),
                Some(Other::Export)
            )
        };
        let exposing = self
            .mentions
            .iter()
            .copied()
            .chain(through_alias)
            .filter(|it| is_export(it) || !self.only_names_it(it));
        let starts = exposing.map(|it| {
            self.analysis
                .earliest_run(it.span, it.function, block.function)
        });
        let is_stored = draft.home.holders.has_property();
        starts
            .chain(is_stored.then(|| block.start_of(draft.home.index)))
            .min()
            .unwrap_or(BytePos(u32::MAX))
    }
}

/// Whether `var name = value`, the statement at `index`, may become a declaration of a class.
///
/// ```js
/// console.log(typeof Stack); // "undefined", where a class throws
/// var Stack = function () {};
/// ```
pub(super) fn may_declare(
    judge: &Judge<'_>,
    block: &Block,
    index: usize,
    holders: &Holders,
) -> Option<(Span, BindingId)> {
    let analysis = judge.analysis;
    let ((declaration, kind), (name, variable)) =
        holders.declaration.zip(holders.variables().next())?;
    let statement = block.statements[index].span;
    let is_early = |it: &Reference| {
        may_run_before(analysis, block, it, statement.lo)
            && judge
                .bodies
                .early
                .check(analysis, it, block.function, statement.lo)
                .is_err()
    };
    let is_seen = |it: &Reference| block.is_body || block.span().contains(it.span);
    let mut uses = analysis
        .facts
        .uses_of(variable)
        .filter(|it| is_evaluated(it) && !statement.contains(it.span));
    let binding = &analysis.facts[variable];
    let fits = binding.is_constant
        && is_class_name(name)
        && holders
            .assignments
            .is_none_or(|it| analysis.source.comments(it).is_empty())
        && (kind != VarDeclKind::Var
            || (binding.eval.is_none() && uses.all(|it| is_seen(it) && !is_early(it))));
    fits.then_some((declaration, variable))
}

/// A class's name is strict code too.
pub(super) fn is_class_name(name: &str) -> bool {
    !RESERVED_WORDS.contains(&name) && !matches!(name, "eval" | "arguments" | "await")
}

/// Whether `reference` may be evaluated before the own code of `block` has come to `position`.
fn may_run_before(
    analysis: &Analysis<'_>,
    block: &Block,
    reference: &Reference,
    position: BytePos,
) -> bool {
    let from = analysis.earliest_run(reference.span, reference.function, block.function);
    let is_own = reference.function == block.function
        || block.runs_in_place(analysis.facts[reference.function].span);
    from < position
        && (is_own
            || !block.span().contains(reference.span)
            || block.runs_between(from, position).is_some())
}

fn is_exports(reference: &Reference) -> bool {
    reference.binding.is_none() && matches!(&*reference.name, "exports" | "module")
}

/// `export { name }` and a type do not read the variable.
fn is_evaluated(reference: &Reference) -> bool {
    !matches!(reference.access, Access::Type | Access::Export)
}

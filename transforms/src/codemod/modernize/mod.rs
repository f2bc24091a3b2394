//! The passes of `modernize`.
//!
//! Each pass first plans, from the analysis, and then folds the tree. One rewrite can allow
//! another, so rounds repeat until none does: a second run then finds nothing.

mod arguments_to_rest;
mod bind;
mod callbacks;
mod classes;
mod concise_body;
mod defaults;
mod hoist;
mod let_const;
mod methods;
mod optional;
mod removal;
mod spread;
mod this_alias;
mod types;
mod unused;

use rustc_hash::FxHashSet;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::{Pass, Program, fn_pass};

pub use self::classes::classes;
use self::types::TypeHints;
pub use crate::linking::summarize_classes;
use crate::linking::summary_for_log;

use crate::log::{Log, Skip};
use crate::pass_name::{Command, PassName};
use crate::reason::Reason;
use crate::semantic::ignored::Ignored;
use crate::semantic::source::Source;
use crate::semantic::{Analysis, Facts, FunctionKind, commonjs, stages};
use crate::settings::Settings;

/// The chosen passes of `modernize`, as one. A site that might change in meaning is left and logged.
///
/// It needs the tree as the parser gave it, and leaves alone one that has names without spans.
pub fn modernize<'a>(
    source: Source<'a>,
    settings: &'a Settings,
    log: &'a mut Log,
) -> impl Pass + 'a {
    fn_pass(move |program| {
        let mut optional = Command::Modernize.optional_passes();
        let has_optional = optional.any(|it| settings.passes.contains(it));
        let source = match has_optional {
            true => commonjs::detect(program, source),
            false => source,
        };
        log.summary = summary_for_log(program, source, settings).or(log.summary.take());
        let findings = stages::findings(program, source, settings);
        let source = Source {
            findings: Some(&findings),
            ..source
        };
        let ignored = Ignored::find(program, source);
        let mut run = Run {
            source,
            settings,
            ignored,

            early_uses: Vec::new(),
            block_scoped: FxHashSet::default(),
            log,
        };
        let earlier_skips = run.log.skips.len();
        let keywords = loop {
            run.log.skips.truncate(earlier_skips);
            let facts = run.make_functions(program);
            let facts = has_optional.then(|| facts.or_else(|| run.gather(program)));
            let Some(facts) = facts.flatten() else {
                break None;
            };
            if let Some(keywords) = run.run_optional(program, &facts) {
                break Some(keywords).filter(|it| !it.is_empty());
            }
        };
        let (early_uses, ignored) = (run.early_uses, run.ignored);
        super::arrow_parens::follow_style(program, source, settings, log);
        if settings.passes.contains(PassName::ConciseBody) {
            program.mutate(concise_body::concise_body(source, &ignored.directives, log));
        }
        if !early_uses.is_empty() {
            program.mutate(hoist::hoist(early_uses.into_iter().collect(), source, log));
        }
        if let Some(keywords) = keywords {
            program.mutate(let_const::let_const(keywords, source, log));
        }
        log.sort();
    })
}

struct Run<'a> {
    source: Source<'a>,
    settings: &'a Settings,
    ignored: Ignored,

    /// The declarations that became a `const` and must move up, each with its first use.
    early_uses: Vec<(Span, BytePos)>,
    /// Where the declarators start that `let-const` will part from their redeclarations.
    block_scoped: FxHashSet<BytePos>,
    log: &'a mut Log,
}

impl Run<'_> {
    fn gather(&self, program: &Program) -> Option<Facts> {
        Facts::gather_with(program, self.source, self.block_scoped.clone())
    }

    /// Makes rest parameters and arrows. Returns the last facts, if they still hold.
    fn make_functions(&mut self, program: &mut Program) -> Option<Facts> {
        let facts = self.gather(program)?;
        let mut facts = self.make_rests(program, facts)?;
        let settled_skips = self.log.skips.len();
        loop {
            self.log.skips.truncate(settled_skips);
            let edits = self.log.edits.len();
            if !self.make_arrows(program, &facts) {
                return (self.log.edits.len() == edits).then_some(facts);
            }
            facts = self.gather(program)?;
        }
    }

    /// Returns the facts that hold afterwards.
    fn make_rests(&mut self, program: &mut Program, facts: Facts) -> Option<Facts> {
        let analysis = Analysis::new(program, &facts, self.source, self.settings, &self.ignored);
        let (rests, lost_uses) = arguments_to_rest::plan(&analysis, self.log);
        if rests.is_empty() {
            return Some(facts);
        }
        let unused = unused::plan(&analysis, lost_uses);
        program.mutate(arguments_to_rest::arguments_to_rest(rests, self.log));
        self.remove_unused(program, unused);
        self.gather(program)
    }

    /// Returns whether another round may find more.
    fn make_arrows(&mut self, program: &mut Program, facts: &Facts) -> bool {
        let analysis = Analysis::new(program, facts, self.source, self.settings, &self.ignored);
        let types = TypeHints::of(&analysis);
        let aliases = this_alias::plan(&analysis, &types, self.log);
        let binds = bind::plan(&analysis, &types, &aliases.verdicts, self.log);
        let is_taken = |it| aliases.functions.contains(&it) || binds.sites.contains(&it);
        let callbacks = callbacks::plan(&analysis, is_taken, self.log);
        let unbound = binds.targets(facts);
        let unused = unused::plan(&analysis, binds.lost_uses(facts));
        let only_unbound = (binds.functions.iter()).filter(|it| !aliases.functions.contains(it));
        let arrows = aliases.functions.iter().chain(only_unbound).copied();
        let rests = arguments_to_rest::plan_for_arrows(&analysis, arrows, self.log);
        let declarations =
            (aliases.functions.iter()).filter(|&&it| facts[it].kind == FunctionKind::Declaration);
        let early_uses =
            declarations.filter_map(|&it| Some((facts[it].span, analysis.early_use(it)?)));
        self.early_uses.extend(early_uses);

        // Unbinding takes a `this` and some flow away, which matters only to a site that was left.
        let may_be_freed = |skip: &Skip| {
            let is_for_good = matches!(skip.reason, Reason::OwnThis | Reason::Named)
                && skip.pass == PassName::Callbacks
                && !unbound.lie_within(skip.span);
            !is_for_good && skip.pass != PassName::ArgumentsToRest
        };
        let changes_flow = !unbound.is_empty() || !rests.is_empty();
        let needs_another_round = aliases.needs_another_round
            || (changes_flow && self.log.skips.iter().any(may_be_freed));
        if !rests.is_empty() {
            program.mutate(arguments_to_rest::arguments_to_rest(rests, self.log));
        }
        program.mutate(bind::bind(unbound, self.log));
        program.mutate(this_alias::this_alias(aliases.targets, self.log));
        program.mutate(callbacks::callbacks(callbacks, self.log));
        self.remove_unused(program, unused);
        needs_another_round
    }

    fn remove_unused(&mut self, program: &mut Program, unused: FxHashSet<Span>) {
        if !unused.is_empty() {
            program.mutate(unused::unused(unused, self.source, self.log));
        }
    }
}

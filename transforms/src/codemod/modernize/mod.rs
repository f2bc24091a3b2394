//! The passes of `modernize`.
//!
//! Each pass first plans, from the analysis, and then folds the tree. One rewrite can allow
//! another, so rounds repeat until none does: a second run then finds nothing.

mod arguments_to_rest;
mod bind;
mod callbacks;
mod concise_body;
mod removal;
mod this_alias;
mod type_hints;

use swc_core::ecma::ast::{Pass, Program, fn_pass};

use self::type_hints::TypeHints;
use crate::ignored::Ignored;
use crate::log::{Log, Skip};
use crate::pass_name::PassName;
use crate::reason::Reason;
use crate::semantic::{Analysis, Facts};
use crate::settings::Settings;
use crate::source::Source;

/// The chosen passes of `modernize`, as one. A site that might change in meaning is left and logged.
///
/// It needs the tree as the parser gave it, and leaves alone one that has names without spans.
pub fn modernize<'a>(
    source: Source<'a>,
    settings: &'a Settings,
    log: &'a mut Log,
) -> impl Pass + 'a {
    fn_pass(move |program| {
        let ignored = Ignored::find(program, source);
        let mut run = Run {
            source,
            settings,
            ignored,
            log,
        };
        let mut facts = Facts::gather(program, source).and_then(|it| run.make_rests(program, it));
        let settled_skips = run.log.skips.len();
        while let Some(known) = facts {
            run.log.skips.truncate(settled_skips);
            let needs_another_round = run.make_arrows(program, &known);
            facts = needs_another_round
                .then(|| Facts::gather(program, source))
                .flatten();
        }
        super::arrow_parens::follow_style(program, source, settings, log);
        if settings.passes.contains(PassName::ConciseBody) {
            program.mutate(concise_body::concise_body(source, log));
        }
        log.sort();
    })
}

struct Run<'a> {
    source: Source<'a>,
    settings: &'a Settings,
    ignored: Ignored,
    log: &'a mut Log,
}

impl Run<'_> {
    /// Returns the facts that hold afterwards.
    fn make_rests(&mut self, program: &mut Program, facts: Facts) -> Option<Facts> {
        let analysis = Analysis::new(program, &facts, self.source, self.settings, &self.ignored);
        let rests = arguments_to_rest::plan(&analysis, self.log);
        if rests.is_empty() {
            return Some(facts);
        }
        program.mutate(arguments_to_rest::arguments_to_rest(rests, self.log));
        Facts::gather(program, self.source)
    }

    /// Returns whether another round may find more.
    fn make_arrows(&mut self, program: &mut Program, facts: &Facts) -> bool {
        let analysis = Analysis::new(program, facts, self.source, self.settings, &self.ignored);
        let types = TypeHints::of(&analysis);
        let aliases = this_alias::plan(&analysis, &types, self.log);
        let binds = bind::plan(&analysis, &types, &aliases.verdicts, self.log);
        let is_taken = |it| aliases.functions.contains(&it) || binds.sites.contains(&it);
        let callbacks = callbacks::plan(&analysis, is_taken, self.log);

        // Unbinding takes a `this` and some flow away, which matters only to a site that was left.
        let may_be_freed = |skip: &Skip| {
            let is_for_good = matches!(skip.reason, Reason::OwnThis | Reason::Named)
                && skip.pass == PassName::Callbacks
                && !binds.targets.lie_within(skip.span);
            !is_for_good && skip.pass != PassName::ArgumentsToRest
        };
        let needs_another_round = aliases.needs_another_round
            || (!binds.targets.is_empty() && self.log.skips.iter().any(may_be_freed));
        program.mutate(bind::bind(binds.targets, self.log));
        program.mutate(this_alias::this_alias(aliases.targets, self.log));
        program.mutate(callbacks::callbacks(callbacks, self.log));
        needs_another_round
    }
}

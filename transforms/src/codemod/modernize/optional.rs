//! The order of the optional passes that change code where it stands.
//!
//! `defaults`, `rest` and `spread` can allow the other passes more, so a change by one starts another
//! round. `methods` and `let-const` go last: a method can no longer become an arrow, and the other
//! passes count on each `var` being one statement of the text. But where `let-const` will make
//! several variables of one, that too can allow more, so another round first counts them as several.

use swc_core::ecma::ast::Program;

use super::{Run, arguments_to_rest, defaults, let_const, methods, spread};
use crate::codemod::targets::Targets;
use crate::log::Skip;
use crate::pass_name::PassName;
use crate::reason::Reason;
use crate::semantic::{Analysis, Arrays, Facts, lexical};

impl Run<'_> {
    /// Returns the plan of `let-const`, or none if another round must come first.
    pub(super) fn run_optional(
        &mut self,
        program: &mut Program,
        facts: &Facts,
    ) -> Option<Targets<let_const::Action>> {
        let analysis = Analysis::new(program, facts, self.source, self.settings, &self.ignored);
        let arrays = Arrays::new(&analysis);
        let defaults = defaults::plan(&analysis, self.log);
        if !defaults.is_empty() {
            program.mutate(defaults::defaults(defaults, self.log));
            return None;
        }
        let rests = arguments_to_rest::plan_for_lists(&analysis, self.log);
        if !rests.is_empty() {
            program.mutate(arguments_to_rest::arguments_to_rest(rests, self.log));
            return None;
        }
        let calls = spread::plan(&analysis, &arrays, self.log);
        if !calls.is_empty() {
            program.mutate(spread::spread(calls, self.source, self.log));
            return None;
        }
        let verdicts = match self.settings.passes.contains(PassName::LetConst) {
            true => lexical::verdicts(&analysis, &arrays),
            false => Vec::new(),
        };
        let changes = self.log.changes.len();
        let methods = methods::plan(&analysis, self.log);
        let parting = verdicts
            .iter()
            .filter(|it| it.is_redeclared && it.kind.is_ok());
        let parting = Vec::from_iter(parting.map(|it| it.declarator.lo));
        let keywords = let_const::plan(verdicts, self.log);
        if !parting.is_empty() && self.log.skips.iter().any(may_depend_on_variables) {
            self.log.changes.truncate(changes);
            self.block_scoped.extend(parting);

            return None;
        }
        if !methods.is_empty() {
            program.mutate(methods::methods(methods, self.log));
        }
        Some(keywords)
    }
}

/// Whether a site that was left might change once more is known of the variables.
fn may_depend_on_variables(skip: &Skip) -> bool {
    match skip.reason {
        Reason::OwnThis | Reason::Named => skip.pass != PassName::Callbacks,
        Reason::NotADefault | Reason::OutsideBlock | Reason::Global | Reason::Ignored => false,
        _ => true,
    }
}

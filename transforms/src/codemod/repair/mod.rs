//! The passes of `repair`.
//!
//! A `Survey` says which object each `this` is and what the file shows of that object. `callees`
//! says what `this` a callee gives, and `intent` what the uses of a `this` show of its author's
//! meaning. Each pass plans from these, and then folds the tree.

mod arrow_method;
mod callees;
mod intent;
mod lost_this;
mod method_places;
mod path;
mod survey;
mod unbound_method;

use swc_core::ecma::ast::{Pass, Program, fn_pass};

use self::survey::Survey;
use crate::ignored::Ignored;
use crate::semantic::{Analysis, Facts};
use crate::{Log, PassName, Settings, Source};

/// The chosen passes of `repair`, as one. Each finding is logged with a note, fixed or not.
///
/// It needs the tree as the parser gave it, and leaves alone one that has names without spans.
pub fn repair<'a>(source: Source<'a>, settings: &'a Settings, log: &'a mut Log) -> impl Pass + 'a {
    fn_pass(move |program| {
        let ignored = Ignored::find(program, source);
        let settled_skips = log.skips.len();
        // One fix can bring another fault to light, so rounds repeat until nothing is left.
        while let Some(facts) = Facts::gather(program, source) {
            log.skips.truncate(settled_skips);
            let analysis = Analysis::new(program, &facts, source, settings, &ignored);
            let round = Round::plan(&analysis, log);
            let is_last = matches!(round, Round::Methods(_));
            round.apply(program, log);
            if is_last {
                break;
            }
        }
        log.sort();
    })
}

/// The fixes of the first pass that has any.
enum Round {
    Arrows(arrow_method::Plan),
    Callbacks(lost_this::Plan),
    /// Binding a method changes no other `this`.
    Methods(unbound_method::Plan),
}

impl Round {
    fn plan(analysis: &Analysis<'_>, log: &mut Log) -> Self {
        let survey = Survey::of(analysis.program, analysis.facts);
        let is_chosen = |pass| analysis.settings.passes.contains(pass);
        if is_chosen(PassName::ArrowMethod) {
            let plan = arrow_method::plan(analysis, &survey, log);
            if !plan.is_empty() {
                return Self::Arrows(plan);
            }
        }
        if is_chosen(PassName::LostThis) {
            let plan = lost_this::plan(analysis, &survey, log);
            if !plan.is_empty() {
                return Self::Callbacks(plan);
            }
        }
        Self::Methods(match is_chosen(PassName::UnboundMethod) {
            true => unbound_method::plan(analysis, &survey, log),
            false => unbound_method::Plan::from_iter([]),
        })
    }

    fn apply(self, program: &mut Program, log: &mut Log) {
        match self {
            Self::Arrows(plan) => program.mutate(arrow_method::arrow_method(plan, log)),
            Self::Callbacks(plan) => program.mutate(lost_this::lost_this(plan, log)),
            Self::Methods(plan) => program.mutate(unbound_method::unbound_method(plan, log)),
        }
    }
}

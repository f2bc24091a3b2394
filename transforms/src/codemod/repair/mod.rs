//! The passes of `repair`.
//!
//! The object model says which object each `this` is and which members that has. `given_this` says
//! what `this` a callee gives, and `intent` which one the uses suggest that the author meant. Each
//! pass finds faults from these, and one fold makes the fixes.

mod arrow_method;
mod destructuring;
mod findings;
mod given_object;
mod given_this;
mod intent;
mod lost_this;
mod receivers;
mod unbound_method;

use swc_core::common::Span;
use swc_core::ecma::ast::{Pass, fn_pass};
use swc_core::ecma::visit::fold_pass;

use self::findings::{Findings, Fixer};
use self::given_object::{Caller, Given};
use self::given_this::Callees;
use self::intent::{Globals, Intent};
use crate::semantic::ignored::Ignored;
use crate::semantic::objects::{Handover, ObjectModel, Path, ThisScopeId};
use crate::semantic::{Analysis, Facts, FlowAcrossRounds, Way};
use crate::{Log, PassName, Settings, Source};

/// What the passes go by.
struct Evidence<'a> {
    analysis: &'a Analysis<'a>,
    model: &'a ObjectModel,
    globals: Globals,
}

impl<'a> Evidence<'a> {
    fn of(analysis: &'a Analysis<'a>) -> Self {
        let model = analysis.objects();
        let globals = Globals::of(model, analysis.facts, analysis.program.is_script());
        Self {
            analysis,
            model,
            globals,
        }
    }

    fn callees(&self) -> Callees<'a> {
        let (model, facts) = (self.model, self.analysis.facts);
        Callees { model, facts }
    }

    fn intent<'b>(&'b self, function: ThisScopeId, object: &'b Path) -> Intent<'b> {
        let (model, globals) = (self.model, &self.globals);
        Intent {
            model,
            globals,
            function,
            object,
        }
    }

    /// Whether the value flow finds plain calls of a function, and no others but in the way `except`.
    fn is_called_plainly(&self, function: ThisScopeId, except: Way) -> bool {
        let flow = self.analysis.flow();
        let ways = flow.ways_of_calling(self.model[function].span, self.analysis.source);
        ways.contains(&Way::Plainly) && ways.iter().all(|&it| it == Way::Plainly || it == except)
    }

    /// What a function gets where the variable that holds it is called or handed over.
    fn given_at(&self, name: Span) -> Option<(Given, Option<&'a Handover>)> {
        if self.model.plain_calls.contains_key(&name.lo) {
            return Some((Given::LikelyNothing(Caller::Plain), None));
        }
        let handover = self.model.handovers.get(&name.lo)?;
        Some((self.callees().given_by(handover), Some(handover)))
    }
}

type Find = fn(&Evidence<'_>, &mut Findings<'_>);

const PASSES: [(PassName, Find); 3] = [
    (PassName::ArrowMethod, arrow_method::find),
    (PassName::LostThis, lost_this::find),
    (PassName::UnboundMethod, unbound_method::find),
];

/// The chosen passes of `repair`, as one. Each finding is logged with a note, fixed or not.
///
/// It needs the tree as the parser gave it, and leaves alone one that has names without spans.
pub fn repair<'a>(source: Source<'a>, settings: &'a Settings, log: &'a mut Log) -> impl Pass + 'a {
    fn_pass(move |program| {
        let source = Source {
            minds_calls: true,
            ..source
        };
        let ignored = Ignored::find(program, source);
        let settled_skips = log.skips.len();
        let mut flows = FlowAcrossRounds::default();
        // One fix can bring another fault to light, so rounds repeat until nothing is left.
        while let Some(facts) = Facts::gather(program, source) {
            log.skips.truncate(settled_skips);
            let analysis = Analysis::new(program, &facts, source, settings, &ignored)
                .sharing(flows.for_round());
            let evidence = Evidence::of(&analysis);
            let mut chosen = PASSES
                .into_iter()
                .filter(|it| settings.passes.contains(it.0));
            // Each round makes the fixes of the first pass that has any.
            let Some((pass, fixes)) = chosen.find_map(|(pass, find)| {
                let (ignored, fixes) = (&ignored, Vec::new());
                let mut findings = Findings {
                    pass,
                    ignored,
                    log,
                    fixes,
                };
                find(&evidence, &mut findings);
                (!findings.fixes.is_empty()).then_some((pass, findings.fixes))
            }) else {
                break;
            };
            let targets = fixes.into_iter().collect();
            let earlier_edits = log.edits.len();
            program.mutate(fold_pass(Fixer { targets, log }));
            // Binding a method changes no other `this`.
            if pass == PassName::UnboundMethod || log.edits.len() == earlier_edits {
                break;
            }
        }
        super::arrow_parens::follow_style(program, source, settings, log);
        if source.wants_summary() {
            log.summarize(flows);
        }
        log.sort();
    })
}

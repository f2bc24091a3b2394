//! The passes of `repair`.
//!
//! The object model says what one file shows of each `this`, and the link whose method a value is and
//! where it is called, given the `notes` of each file. `given_this` says
//! what `this` a callee gives, and `intent` which one the uses suggest that the author meant. Each
//! pass finds faults from these, and one fold makes the fixes.

mod arrow_method;
mod bound_to_module;
mod destructuring;
mod findings;
mod given_object;
mod given_this;
mod intent;
mod lost_this;
pub(crate) mod notes;
mod objects;
mod receivers;
mod routes;
mod unbound_method;

use std::borrow::Cow;

use swc_core::common::Span;
use swc_core::ecma::ast::{Pass, fn_pass};
use swc_core::ecma::visit::fold_pass;

use self::findings::{Findings, Fixer};
use self::given_object::{Caller, Given};
use self::given_this::Callees;
use self::intent::{Globals, Intent};
use self::objects::{Handover, ObjectModel, ThisScopeId};
use crate::linking::summary_for_log;
use crate::semantic::ignored::Ignored;
use crate::semantic::link::{Purpose, link_alone};
use crate::semantic::path::Path;
use crate::semantic::{Analysis, Facts, Way};
use crate::{Log, PassName, Settings, Source};

/// What the passes go by.
struct Evidence<'a> {
    analysis: &'a Analysis<'a>,
    model: &'a ObjectModel,
    globals: Globals,
}

impl<'a> Evidence<'a> {
    fn of(analysis: &'a Analysis<'a>, model: &'a ObjectModel) -> Self {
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

    /// Whether the value flow finds plain calls of a function, and no others.
    fn is_called_plainly(&self, function: ThisScopeId) -> bool {
        let ways = self
            .analysis
            .findings()
            .ways_of_calling(self.model[function].span);
        !ways.is_empty() && ways.iter().all(|&it| it == Way::Plainly)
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
    (PassName::UnboundMethod, |evidence, findings| {
        unbound_method::find(evidence, findings);
        bound_to_module::find(evidence, findings);
    }),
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
        log.summary = summary_for_log(program, source, settings).or(log.summary.take());
        let found = match source.findings.filter(|it| it.is_linked) {
            Some(findings) => Cow::Borrowed(findings),
            None => {
                let index = notes::index_for_repair(program, source, settings);
                Cow::Owned(link_alone(index, Purpose::new(settings, true)))
            }
        };
        let source = Source {
            findings: Some(&found),
            ..source
        };
        let ignored = Ignored::find(program, source);
        let settled_skips = log.skips.len();

        // One fix can bring another fault to light, so rounds repeat until nothing is left.
        while let Some(facts) = Facts::gather(program, source) {
            log.skips.truncate(settled_skips);
            let analysis = Analysis::new(program, &facts, source, settings, &ignored);
            let mut model = ObjectModel::of(program, &facts);
            model.learn(&found.methods.members);
            let evidence = Evidence::of(&analysis, &model);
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

        log.sort();
    })
}

//! The passes of `repair`.
//!
//! The object model says which object each `this` is and which members that has. `given_this` says
//! what `this` a callee gives, and `intent` which one the uses suggest that the author meant. Each
//! pass finds faults from these, and one fold makes the fixes.

mod arrow_method;
mod findings;
mod given_this;
mod intent;
mod lost_this;
mod receivers;
mod unbound_method;

use swc_core::ecma::ast::{Pass, fn_pass};
use swc_core::ecma::visit::fold_pass;

use self::findings::{Findings, Fixer};
use crate::ignored::Ignored;
use crate::semantic::objects::ObjectModel;
use crate::semantic::{Analysis, Facts};
use crate::{Log, PassName, Settings, Source};

type Find = fn(&Analysis<'_>, &ObjectModel, &mut Findings<'_>);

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
        let ignored = Ignored::find(program, source);
        let settled_skips = log.skips.len();
        // One fix can bring another fault to light, so rounds repeat until nothing is left.
        while let Some(facts) = Facts::gather(program, source) {
            log.skips.truncate(settled_skips);
            let analysis = Analysis::new(program, &facts, source, settings, &ignored);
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
                find(&analysis, analysis.objects(), &mut findings);
                (!findings.fixes.is_empty()).then_some((pass, findings.fixes))
            }) else {
                break;
            };
            let targets = fixes.into_iter().collect();
            program.mutate(fold_pass(Fixer { targets, log }));
            // Binding a method changes no other `this`.
            if pass == PassName::UnboundMethod {
                break;
            }
        }
        super::arrow_parens::follow_style(program, source, settings, log);
        log.sort();
    })
}

//! The pass `classes`: a constructor and its prototype become a `class`.
//!
//! ```js
//! function Clock(name) {                      class Clock extends Emitter {
//!   Emitter.call(this);                         constructor(name) {
//!   this.name = name;                             super();
//! }                                               this.name = name;
//! util.inherits(Clock, Emitter);                }
//! Clock.prototype.tick = function () {};        tick() {}
//!                                             }
//! ```
//!
//! It moves code, so it is a round of its own: the other passes run on the text that it leaves.

mod rebuild;

use std::mem;

use swc_core::ecma::ast::{Pass, fn_pass};
use swc_core::ecma::visit::VisitMutWith;

use self::rebuild::Rebuilder;
use super::unused::unused;
use crate::linking::summary_for_log;
use crate::log::Log;
use crate::pass_name::PassName;
use crate::semantic::classes::decide;
use crate::semantic::source::Source;
use crate::semantic::stages;
use crate::settings::Settings;

/// The pass `classes`, if it is chosen. A constructor that might change in meaning is left and logged.
///
/// It needs the tree as the parser gave it. Where it makes a class, the tree is no longer in the
/// order of the text: print and parse it again before [`modernize`](super::modernize).
pub fn classes<'a>(source: Source<'a>, settings: &'a Settings, log: &'a mut Log) -> impl Pass + 'a {
    fn_pass(move |program| {
        if !settings.passes.contains(PassName::Classes) {
            return;
        }
        log.summary = summary_for_log(program, source, settings).or(log.summary.take());
        let findings = stages::findings(program, source, settings);
        let Some(mut classes) = decide(
            program,
            Source {
                findings: Some(&findings),
                ..source
            },
            settings,
        ) else {
            return;
        };
        log.causes_elsewhere = mem::take(&mut classes.causes_elsewhere);
        for &(site, verdict) in &classes.sites {
            log.site(PassName::Classes, site, verdict);
        }
        log.sort();
        if !classes.edits.classes.is_empty() {
            program.visit_mut_with(&mut Rebuilder::new(&classes.edits));
            program.mutate(unused(classes.removed.into_iter().collect(), source, log));
            log.classes = classes.edits;
        }
    })
}

//! Whether a use of a variable may be evaluated before its declaration has run.
//!
//! `Timing` says from where an inner function is within reach of other code. It can only run once
//! such code does, so the question is whether an [event](super::events) lies between there and the
//! end of the declaration.
//!
//! One thing is taken on trust, unless `proven_only` is set. A use such as `helper()` or
//! `options.size` throws on an unset `var` too, only with another error. Code in other files is
//! assumed not to bring that about and then tell the two errors apart.

use std::cell::OnceCell;

use swc_core::common::{BytePos, Span};

use super::events::{Events, Sight};
use super::exports::Exports;
use crate::reason::{Obstacle, Reason};
use crate::semantic::Analysis;
use crate::semantic::facts::{FunctionId, Reference};
use crate::semantic::timing::Timing;

pub(super) struct EarlyUses<'a> {
    analysis: &'a Analysis<'a>,
    events: OnceCell<Events>,
    exports: OnceCell<Exports>,
    /// The timing if exporting gave nothing away, and the place up to which that is so.
    while_private: OnceCell<(Timing, BytePos)>,
}

impl<'a> EarlyUses<'a> {
    pub fn new(analysis: &'a Analysis<'a>) -> Self {
        Self {
            analysis,
            events: OnceCell::new(),
            exports: OnceCell::new(),
            while_private: OnceCell::new(),
        }
    }

    /// Fails if `reference` may be evaluated before the own code of `function` has reached `end`.
    pub fn check(
        &self,
        reference: &Reference,
        function: FunctionId,
        end: BytePos,
    ) -> Result<(), Obstacle> {
        let is_early = match reference.function == function {
            true => reference.span.lo < end,
            false => self.may_run_early(reference, function, end),
        };
        Reason::UsedBeforeSet.rule_out(is_early.then_some(reference.span))
    }

    /// An `import` of a module that may import this one, and so run before any of it has.
    pub fn import_that_may_cycle(&self) -> Option<Span> {
        self.exports().cyclic_import
    }

    fn may_run_early(&self, reference: &Reference, function: FunctionId, end: BytePos) -> bool {
        let facts = self.analysis.facts;
        let mut from = (self.analysis.timing()).runs_from(facts, reference, function);
        let is_top = function == FunctionId::default();
        if is_top && from < end {
            let (timing, private_until) = self.while_private();
            let anyway = timing.runs_from(facts, reference, function);
            from = anyway.min(from.max(*private_until));
        }
        if end <= from {
            return false;
        }
        let events = self.events.get_or_init(|| Events::of(self.analysis));
        // A module in a cycle can call a hoisted function before the first statement has run.
        let exports = is_top.then(|| self.exports());
        let by_import = (exports.filter(|it| it.cyclic_import.is_some() && from <= it.start))
            .map(|_| Sight::Foreign);
        match events
            .between(facts[function].span, from, end)
            .or(by_import)
        {
            None => false,
            Some(Sight::Shown) => true,
            Some(Sight::Foreign) => {
                self.analysis.settings.proven_only || !events.throws_if_undefined(reference)
            }
        }
    }

    fn exports(&self) -> &Exports {
        self.exports.get_or_init(|| Exports::of(self.analysis))
    }

    fn while_private(&self) -> &(Timing, BytePos) {
        self.while_private.get_or_init(|| {
            let (facts, exports) = (self.analysis.facts, self.exports());
            let timing = Timing::without_exports(facts, &|it| exports.is_exported(it));
            let until = exports.private_until(self.analysis, &timing);
            (timing, until)
        })
    }
}

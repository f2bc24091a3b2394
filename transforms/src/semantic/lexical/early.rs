//! Whether a use of a variable may be evaluated before its declaration has run.
//!
//! `Timing` says from where an inner function is within reach of other code. It can only run once
//! such code does, so the question is whether an [effect](crate::semantic::effects) lies between there and the
//! end of the declaration.
//!
//! One thing is taken on trust, unless `proven_only` is set. A use such as `helper()` or
//! `options.size` throws on an unset `var` too, only with another error. Code in other files is
//! assumed not to bring that about and then tell the two errors apart.

use std::cell::OnceCell;

use swc_core::common::{BytePos, Span};

use super::exports::Exports;
use crate::reason::{Obstacle, Reason};
use crate::semantic::Analysis;
use crate::semantic::effects::{Effect, Effects, Model};
use crate::semantic::facts::{FunctionId, Reference};
use crate::semantic::timing::Timing;

#[derive(Default)]
pub(in crate::semantic) struct EarlyUses {
    effects: OnceCell<Effects>,
    exports: OnceCell<Exports>,
    /// The timing if exporting gave nothing away, and the place up to which that is so.
    while_private: OnceCell<(Timing, BytePos)>,
}

impl Model for Analysis<'_> {
    fn may_cycle(&self, module: &str) -> bool {
        Analysis::may_cycle(self, module)
    }
}

impl EarlyUses {
    /// Fails if `reference` may be evaluated before the own code of `function` has reached `end`.
    ///
    /// ```js
    /// var handle = watch(function () { show(handle); });
    /// function watch(callback) { callback(); } // It shows `undefined`, where a `let` throws.
    /// ```
    pub fn check(
        &self,
        analysis: &Analysis<'_>,
        reference: &Reference,
        function: FunctionId,
        end: BytePos,
    ) -> Result<(), Obstacle> {
        let is_early = match reference.function == function {
            true => reference.span.lo < end,
            false => self.may_run_early(analysis, reference, function, end),
        };
        Reason::UsedBeforeSet.rule_out(is_early.then_some(reference.span))
    }

    /// An `import` of a module that may import this one, and so run before any of it has.
    pub fn import_that_may_cycle(&self, analysis: &Analysis<'_>) -> Option<Span> {
        self.exports(analysis).cyclic_import
    }

    fn may_run_early(
        &self,
        analysis: &Analysis<'_>,
        reference: &Reference,
        function: FunctionId,
        end: BytePos,
    ) -> bool {
        let facts = analysis.facts;
        let mut from = (analysis.timing()).runs_from(facts, reference, function);
        let is_top = function == FunctionId::default();
        if is_top && from < end {
            let (timing, private_until) = self.while_private(analysis);
            let anyway = timing.runs_from(facts, reference, function);
            from = anyway.min(from.max(*private_until));
        }
        if end <= from {
            return false;
        }
        let effects = self.effects.get_or_init(|| Effects::of(analysis, analysis));
        // A module in a cycle can call a hoisted function before the first statement has run.
        let exports = is_top.then(|| self.exports(analysis));
        let by_import = exports.is_some_and(|it| it.cyclic_import.is_some() && from <= it.start);
        let occur = |kinds: &[Effect]| effects.occur(kinds, facts[function].span, from, end);
        let is_trusted = !analysis.settings.proven_only && effects.throws_if_undefined(reference);
        occur(&[Effect::Own, Effect::Jumps, Effect::Caught])
            || (!is_trusted && (by_import || occur(&[Effect::Foreign, Effect::Throws])))
    }

    fn exports(&self, analysis: &Analysis<'_>) -> &Exports {
        self.exports.get_or_init(|| Exports::of(analysis))
    }

    fn while_private(&self, analysis: &Analysis<'_>) -> &(Timing, BytePos) {
        self.while_private.get_or_init(|| {
            let (facts, exports) = (analysis.facts, self.exports(analysis));
            let timing = Timing::without_exports(facts, &|it| exports.is_exported(it));
            let until = exports.private_until(analysis, &timing);
            (timing, until)
        })
    }
}

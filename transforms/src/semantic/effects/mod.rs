//! The one answer to "may other code run here?": the places in a function's own code at which other
//! code may run, or at which it may end early.
//!
//! Calls are such places, and so is whatever may call a getter or `toString`, if the file has one.
//! A loop that holds one has another at its end, since it goes round.
//!
//! ```js
//! var first = defaults.pool; // With `get pool() { return new Pool(); }`, this needs `Pool`.
//! function Pool() {}
//! ```

mod walk;

use rustc_hash::FxHashSet;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::{Expr, ExprOrSpread, MemberExpr};

use crate::semantic::Reference;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effect {
    /// A module is loaded, and calls nothing of this file.
    Loads,
    /// A property is read of what may be `undefined`.
    Throws,
    /// Something happens inside `try`, so the code may go on at another place.
    Caught,
    /// `return`, `break` or `continue`
    Jumps,
    /// Code of another file runs.
    Foreign,
    /// Code runs that may be this file's own.
    Own,
}

const ALL: [Effect; 6] = [
    Effect::Loads,
    Effect::Throws,
    Effect::Caught,
    Effect::Jumps,
    Effect::Foreign,
    Effect::Own,
];

/// What a pass knows beyond the syntax.
pub(crate) trait Model {
    /// Whether loading `module` may lead back into this file.
    fn may_cycle(&self, module: &str) -> bool;

    fn call(&self, _callee: &Expr, _arguments: &[ExprOrSpread]) -> Option<Call> {
        None
    }

    /// Whether `member` is a getter or setter only if the file names it as one.
    fn is_plain(&self, _member: &MemberExpr) -> bool {
        false
    }
}

/// What a call does.
pub(crate) enum Call {
    Nothing,
    Only(Effect),
    /// It runs the function literal at this span, and nothing else.
    InPlace(Span),
}

#[derive(Default)]
pub(crate) struct Effects {
    /// For each of `ALL`: where the function starts and where the effect is, in order.
    places: [Vec<(BytePos, BytePos)>; ALL.len()],
    /// Where the names start that are called, constructed or have a property taken.
    dereferenced: FxHashSet<BytePos>,
    in_place: FxHashSet<Span>,
}

impl Effects {
    /// Whether one of `effects` is in the own code of `function`, from `start` up to `end`.
    pub fn occur(&self, effects: &[Effect], function: Span, start: BytePos, end: BytePos) -> bool {
        effects
            .iter()
            .map(|&it| &self.places[it as usize])
            .any(|places| {
                let next = places.get(places.partition_point(|&it| it < (function.lo, start)));
                next.is_some_and(|&it| it < (function.lo, end))
            })
    }

    /// Whether `function` runs as part of its statement, even if that has no effect.
    pub fn runs_in_place(&self, function: Span) -> bool {
        self.in_place.contains(&function)
    }

    pub fn throws_if_undefined(&self, reference: &Reference) -> bool {
        self.dereferenced.contains(&reference.span.lo)
    }
}

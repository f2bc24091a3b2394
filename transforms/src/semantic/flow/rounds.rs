//! One flow for all the rounds of a run.
//!
//! A rewrite keeps behaviour, so what the flow has allowed stays true of the new tree. Only after it
//! has refused something is it built again, since the simpler tree may show more.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashSet;
use swc_core::common::BytePos;

use super::{Flow, Question, Summary};

/// A flow that is built when first needed.
pub(crate) type SharedFlow = Rc<OnceCell<Flow>>;

#[derive(Default)]
pub(crate) struct FlowAcrossRounds {
    /// It has the hopes of those that were dropped too.
    first: SharedFlow,
    later: Option<SharedFlow>,
}

impl FlowAcrossRounds {
    pub fn for_round(&mut self) -> SharedFlow {
        let current = self.later.as_ref().unwrap_or(&self.first);
        if !current.get().is_some_and(|it| it.has_refused.get()) {
            return current.clone();
        }
        self.renew()
    }

    /// Starts afresh, as when a variable has become several, which a flow must know to be exact.
    pub fn renew(&mut self) -> SharedFlow {
        if self.first.get().is_none() {
            return self.first.clone();
        }
        self.gather_hopes();
        self.later.insert(SharedFlow::default()).clone()
    }

    fn gather_hopes(&self) {
        if let (Some(first), Some(later)) = (
            self.first.get(),
            self.later.as_ref().and_then(|it| it.get()),
        ) {
            first
                .hopes
                .borrow_mut()
                .append(&mut later.hopes.borrow_mut());
        }
    }

    /// The file's summary, if the passes needed a flow at all. `arrows` start where they made one.
    pub fn summary(self, arrows: &FxHashSet<BytePos>, has_changes: bool) -> Option<Summary> {
        self.gather_hopes();
        let flow = self.first.get()?;
        let mut hopes = flow.hopes.take();
        // A function that stays for another reason rests on no hope.
        hopes.retain(|it| flow.proven_only || it.1 != Question::Arrow || arrows.contains(&it.0));
        (has_changes || !hopes.is_empty()).then(|| flow.summary().with_hopes(hopes))
    }
}

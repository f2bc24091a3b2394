//! What the link has found to be done with a constructor, its prototype and its instances.

use swc_core::common::Span;

use super::judge::Judge;
use crate::reason::{Obstacle, Reason};
use crate::semantic::FunctionId;
use crate::semantic::findings::FileId;
use crate::semantic::points_to::{Aspect, Use};

/// A use, and where it is.
#[derive(Clone)]
pub(super) struct UseAt {
    pub kind: Use,
    /// For a use in another file, the function that it is about.
    pub span: Span,
    pub elsewhere: Option<(FileId, Span)>,
    /// It is in another file, and goes away with a class that is made there.
    pub is_withdrawn: bool,
    /// It is in a file that has a subclass.
    pub is_beside_subclass: bool,
}

impl UseAt {
    pub fn is_here(&self) -> bool {
        self.elsewhere.is_none()
    }
}

impl Judge<'_> {
    /// The uses of a constructor, or of a parent of one.
    pub fn uses_of(&self, constructor: FunctionId, aspect: Aspect) -> Vec<UseAt> {
        let whole = self.analysis.facts[constructor].span;
        let all = self
            .analysis
            .findings()
            .classes
            .uses_of(whole.lo, aspect)
            .iter()
            .map(|it| UseAt {
                kind: it.usage.clone(),
                span: if it.file.is_some() || it.cause.is_dummy() {
                    whole
                } else {
                    it.cause
                },
                elsewhere: it.file.map(|file| (file, it.cause)),
                is_withdrawn: it.is_withdrawn,
                is_beside_subclass: it.is_beside_subclass,
            });
        all.filter(|it| !(it.is_here() && self.in_helpers.has(it.span)))
            .collect()
    }

    /// The first use of each kind of any other function.
    pub fn uses_of_function(&self, function: FunctionId) -> impl Iterator<Item = UseAt> {
        self.analysis
            .findings()
            .objections_to(self.analysis.facts[function].span)
            .map(|it| UseAt {
                kind: it.usage.clone(),
                span: it.place(),
                elsewhere: it.file.map(|file| (file, it.cause)),
                is_withdrawn: false,
                is_beside_subclass: false,
            })
    }

    /// `reason`, because of `used`. Where that is in another file is noted for the report.
    pub fn blame(&self, reason: Reason, used: &UseAt) -> Obstacle {
        if let Some(place) = used.elsewhere {
            self.elsewhere
                .borrow_mut()
                .entry((used.span.lo, reason))
                .or_insert(place);
        }
        reason.at(used.span)
    }
}

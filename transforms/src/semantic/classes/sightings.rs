//! What the flow and the link have seen of a constructor, its prototype and its instances.

use swc_core::atoms::Atom;
use swc_core::common::Span;

use super::judge::Judge;
use crate::reason::{Obstacle, Reason};
use crate::semantic::FunctionId;
pub(super) use crate::semantic::flow::seen::{Aspect, Seen};
use crate::semantic::link::FileId;

#[derive(Clone)]
pub(super) struct Sighting {
    pub kind: Seen,
    /// For a use in another file, the function that it is about.
    pub span: Span,
    pub elsewhere: Option<(FileId, Span)>,
}

impl Sighting {
    pub fn is_here(&self) -> bool {
        self.elsewhere.is_none()
    }
}

impl Judge<'_> {
    /// The uses, without those in the helpers, whose doings are known.
    pub fn sightings(&self, function: FunctionId, aspect: Aspect) -> Vec<Sighting> {
        let (whole, findings) = (
            self.analysis.facts[function].span,
            self.analysis.source.findings,
        );
        let here = self
            .analysis
            .flow()
            .uses_of(whole, aspect, findings.is_some());
        let here = here.into_iter().map(|(kind, span)| Sighting {
            kind,
            span,
            elsewhere: None,
        });
        let linked = findings
            .into_iter()
            .flat_map(|it| it.classes.uses_of(whole.lo, aspect));
        let linked = linked.map(|it| Sighting {
            kind: it.seen.clone(),
            span: if it.file.is_some() || it.cause.is_dummy() {
                whole
            } else {
                it.cause
            },
            elsewhere: it.file.map(|file| (file, it.cause)),
        });
        let mut all = Vec::new();
        for sighting in here.chain(linked) {
            let with_name: Option<fn(Option<Atom>) -> Seen> = match sighting.kind {
                _ if !sighting.is_here() => None,
                _ if self.in_helpers.has(sighting.span) => continue,
                Seen::Read(None) => Some(Seen::Read),
                Seen::Write(None) => Some(Seen::Write),
                _ => None,
            };
            match with_name.zip(self.word_keys.at(sighting.span)) {
                Some((seen, words)) => all.extend(words.iter().map(|it| Sighting {
                    kind: seen(Some(it.clone())),
                    ..sighting
                })),
                None => all.push(sighting),
            }
        }
        all
    }

    /// `reason`, because of `sighting`. Where that is in another file is noted for the report.
    pub fn blame(&self, reason: Reason, sighting: &Sighting) -> Obstacle {
        if let Some(place) = sighting.elsewhere {
            self.elsewhere
                .borrow_mut()
                .entry((sighting.span.lo, reason))
                .or_insert(place);
        }
        reason.at(sighting.span)
    }
}

//! A call of a parent counts against it, unless the subclass becomes a class too:
//!
//! ```js
//! class Shape {}
//! function Disc() { Shape.call(this); } // throws
//! ```

use rustc_hash::FxHashMap;

use super::conversion::Conversion;
use super::draft::Draft;
use super::judge::Judge;
use super::parents::Parent;
use super::syntax::Ranges;
use super::uses::UseAt;
use crate::reason::{Obstacle, Reason};
use crate::semantic::link::{Proposal, Proposals, refusals};

pub(super) type Verdict = Result<Conversion, Obstacle>;

/// What a conversion needs, and why it falls without that.
struct Condition<'a> {
    of: usize,
    /// The conversion of this file that meets it.
    met_by: Option<usize>,
    obstacle: Obstacle,
    used: Option<&'a UseAt>,
}

impl Judge<'_> {
    /// Turns down each conversion against which a use remains, and then those that counted on it.
    pub fn settle(&self, drafts: &[Draft], verdicts: &mut [Verdict]) {
        let conditions = self.conditions(drafts, verdicts);
        let open = conditions
            .iter()
            .filter(|it| !it.used.is_some_and(|it| it.is_withdrawn));
        let refused = refusals(drafts.len(), open.map(|it| (it.of, it.met_by, it)));
        let obstacle = |it: &Condition<'_>| {
            it.used
                .map_or(it.obstacle, |used| self.blame(it.obstacle.reason, used))
        };
        for (index, obstacle) in Vec::from_iter(
            refused
                .into_iter()
                .enumerate()
                .filter_map(|(index, it)| Some((index, obstacle(it?)))),
        ) {
            verdicts[index] = verdicts[index]
                .as_ref()
                .err()
                .map_or(Err(obstacle), |&own| Err(own));
        }
    }

    /// The same conditions, for the link to settle with those of other files.
    pub fn proposals(&self, drafts: &[Draft], verdicts: &[Verdict]) -> Proposals {
        let proposal = |it: &Verdict| Proposal {
            withdrawn: it
                .as_ref()
                .map(|it| it.withdrawn.clone())
                .unwrap_or_default(),
            is_refused: it.is_err(),
            ..Proposal::default()
        };
        let mut proposals = Vec::from_iter(verdicts.iter().map(proposal));
        for Condition {
            of, met_by, used, ..
        } in self.conditions(drafts, verdicts)
        {
            match (met_by, used.and_then(|it| it.elsewhere)) {
                (Some(other), _) => proposals[of].needs.push(other),
                (_, Some(place)) => proposals[of].needs_gone.push(place),
                _ => proposals[of].is_refused = true,
            }
        }
        Proposals(proposals)
    }

    fn conditions<'v>(&self, drafts: &[Draft], verdicts: &'v [Verdict]) -> Vec<Condition<'v>> {
        let conversions = || {
            verdicts
                .iter()
                .enumerate()
                .filter_map(|(index, it)| Some((index, it.as_ref().ok()?)))
        };
        let withdrawn = Ranges::new(
            conversions()
                .flat_map(|(index, it)| it.withdrawn.iter().map(move |&span| (span, index))),
        );
        let parent_runs: Ranges<()> = self.parent_runs().collect();
        let mut conditions = Vec::new();
        for (of, conversion) in conversions() {
            for (reason, used) in &conversion.objections {
                let is_by_subclass = if used.is_here() {
                    parent_runs.has(used.span)
                } else {
                    used.is_beside_subclass
                };
                let reason = if *reason == Reason::CalledWithoutNew && is_by_subclass {
                    Reason::ChildStays
                } else {
                    *reason
                };
                let met_by = withdrawn.at(used.span).filter(|_| used.is_here()).copied();
                conditions.push(Condition {
                    of,
                    met_by,
                    obstacle: reason.at(used.span),
                    used: Some(used),
                });
            }
        }
        // A helper that a staying subclass goes on using is not followed, and may call or copy.
        let indices = FxHashMap::from_iter(
            drafts
                .iter()
                .enumerate()
                .map(|(index, it)| (it.constructor, index)),
        );
        for (child, draft) in drafts.iter().enumerate() {
            if let (Parent::Local(parent), Some(cause)) =
                (self.parent(draft), self.needs_plain_parent(draft))
                && let Some(&of) = indices.get(&parent)
            {
                conditions.push(Condition {
                    of,
                    met_by: verdicts[child].is_ok().then_some(child),
                    obstacle: Reason::ChildStays.at(cause),
                    used: None,
                });
            }
        }
        conditions
    }
}

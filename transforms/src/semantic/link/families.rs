//! Which classes are made together. A call of a parent counts against it unless the subclass becomes
//! a class too, and that may depend on its own subclasses: a greatest fixed point.

use rustc_hash::FxHashMap;
use swc_core::common::Span;

use crate::semantic::findings::{FileId, Findings};
use crate::semantic::points_to::Use;

/// The classes that a file would make, if other files make theirs.
#[derive(Clone, Debug, Default)]
pub struct Proposals(pub(crate) Vec<Proposal>);

#[derive(Clone, Debug, Default)]
pub(crate) struct Proposal {
    /// The text that would no longer run, and with it the uses in it.
    pub withdrawn: Vec<Span>,
    /// The proposals of the same file that it needs.
    pub needs: Vec<usize>,
    /// The uses in other files that must be withdrawn.
    pub needs_gone: Vec<(FileId, Span)>,
    pub is_refused: bool,
}

/// For each of `count` proposals, why it falls, if it does. A condition names the proposal that has
/// it, the one that it needs (none if nothing would do), and the reason to give without that.
pub(crate) fn refusals<T: Copy>(
    count: usize,
    conditions: impl IntoIterator<Item = (usize, Option<usize>, T)>,
) -> Vec<Option<T>> {
    let (mut dependents, mut fallen) = (vec![Vec::new(); count], Vec::new());
    for (proposal, needed, reason) in conditions {
        needed
            .map_or(&mut fallen, |it| &mut dependents[it])
            .push((proposal, reason));
    }
    fallen.reverse();
    let mut reasons = vec![None; count];
    while let Some((proposal, reason)) = fallen.pop() {
        if reasons[proposal].is_none() {
            reasons[proposal] = Some(reason);
            fallen.append(&mut dependents[proposal]);
        }
    }
    reasons
}

/// Marks the uses in `findings` that go away with the classes that other files make.
pub fn settle_families<'a>(
    proposals: &[(FileId, Proposals)],
    findings: impl IntoIterator<Item = &'a mut Findings>,
) {
    let (mut withdrawn, mut firsts, mut count) = (
        FxHashMap::<FileId, Vec<(Span, usize)>>::default(),
        Vec::new(),
        0,
    );
    for (file, Proposals(own)) in proposals {
        let ranges = withdrawn.entry(*file).or_default();
        ranges.extend(
            (count..)
                .zip(own)
                .flat_map(|(number, it)| it.withdrawn.iter().map(move |&span| (span, number))),
        );
        ranges.sort_unstable_by_key(|&(span, _)| (span.lo, std::cmp::Reverse(span.hi)));
        ranges.dedup_by(|next, kept| next.0.lo < kept.0.hi);
        firsts.push(count);
        count += own.len();
    }
    let remover = |file: FileId, cause: Span| {
        let ranges = withdrawn.get(&file)?;
        let &(span, number) =
            ranges[..ranges.partition_point(|(it, _)| it.lo <= cause.lo)].last()?;
        (cause.lo < span.hi).then_some(number)
    };
    let mut conditions = Vec::new();
    for ((_, Proposals(own)), first) in proposals.iter().zip(firsts) {
        for (number, proposal) in (first..).zip(own) {
            conditions.extend(proposal.is_refused.then_some((number, None, ())));
            conditions.extend(
                proposal
                    .needs
                    .iter()
                    .map(|it| (number, Some(first + it), ())),
            );
            conditions.extend(
                proposal
                    .needs_gone
                    .iter()
                    .map(|&(file, cause)| (number, remover(file, cause), ())),
            );
        }
    }
    let refused = refusals(count, conditions);
    for used in findings.into_iter().flat_map(|it| &mut it.classes.uses) {
        used.is_withdrawn = used
            .file
            .and_then(|it| remover(it, used.cause))
            .is_some_and(|it| refused[it].is_none());
    }
}

/// The files whose new classes take a use away that would keep a constructor with these `findings`.
pub fn subclass_files(findings: &Findings) -> impl Iterator<Item = FileId> {
    let withdrawn = findings.classes.uses.iter().filter(|it| {
        it.is_withdrawn
            && !matches!(
                it.usage,
                Use::Read(_) | Use::Invoked(_) | Use::Write(_) | Use::Constructed
            )
    });
    withdrawn.filter_map(|it| it.file)
}

//! Parts the doc comment of a constructor: `@param` belongs to `constructor`, the rest to the class.

use arrowsmith_transforms::class_edits::NewClass;
use swc_core::common::{BytePos, Span};

use crate::codemod::layout::lines::Lines;
use crate::source::doc_comment::{Subject, sections};

/// The last doc comment above the statement of `class`, unless that declares something else first.
pub(super) fn of_class(lines: &Lines<'_>, class: &NewClass) -> Option<Span> {
    let (source, home) = (lines.source, class.home);
    let above = Span::new(home.previous_end.unwrap_or(source.start), home.span.lo);
    let is_first = !source
        .slice(home.span.with_hi(class.replaced.lo))
        .contains(',');
    let mut comments = source.comments(above).into_iter();
    comments.rfind(|&it| {
        is_first && lines.is_first_on_line(it.lo) && source.slice(it).starts_with("/**")
    })
}

/// The pieces of `comment` that make a comment of its sections on `subjects`. Empty if it has none.
pub(super) fn only(lines: &Lines<'_>, comment: Span, subjects: &[Subject]) -> Vec<Span> {
    let all = sections(lines.source.slice(comment)).unwrap_or_default();
    let kept = Vec::from_iter((0..all.len()).filter(|&it| subjects.contains(&all[it].subject)));
    let is_whole =
        kept.len() == all.len() && (!all.is_empty() || subjects.contains(&Subject::Class));
    if is_whole || kept.is_empty() {
        return Vec::from_iter(is_whole.then_some(comment));
    }
    let span = |start: usize, end: usize| {
        Span::new(
            comment.lo + BytePos(start as u32),
            comment.lo + BytePos(end as u32),
        )
    };
    let gap_after = |index: usize| span(all[index].range.end, all[index + 1].range.start);
    let breaks = |gap: &Span| lines.number(gap.hi) - lines.number(gap.lo);
    let mut pieces = vec![span(0, all[0].range.start)];
    for (place, &index) in kept.iter().enumerate() {
        pieces.push(span(all[index].range.start, all[index].range.end));
        let gaps = index..kept.get(place + 1).copied().unwrap_or(index);
        pieces.extend(gaps.map(gap_after).max_by_key(breaks));
    }
    pieces.push(comment.with_lo(span(0, all[all.len() - 1].range.end).hi));
    pieces
}

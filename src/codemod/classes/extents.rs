//! How far a statement reaches: which comments, blank lines and `;` go where it goes.

use arrowsmith_transforms::class_edits::Listed;
use swc_core::common::{BytePos, Span};

use crate::codemod::splice::lines::Lines;

/// `run` with the space on one side of it. The wider space stays, but not at the edge of a block.
pub(super) fn with_one_gap(lines: &Lines<'_>, run: Span) -> Span {
    let (before, after) = (
        lines.text_before(run.lo).trim_end(),
        space_after(lines, run.hi),
    );
    let above = Span::new(lines.source.start + BytePos(before.len() as u32), run.lo);
    let [breaks_above, breaks_below] =
        [above, after].map(|it| lines.number(it.hi) - lines.number(it.lo));
    let keeps_above = match lines.source.text_from(after.hi).chars().next() {
        None => false,
        Some(_) if breaks_below == 0 && breaks_above > 0 => true,
        Some('}') => false,
        Some(_) => {
            before.is_empty()
                || before.ends_with('{') && breaks_above > 0
                || breaks_above > breaks_below
        }
    };
    if keeps_above {
        run.with_hi(after.hi)
    } else {
        run.with_lo(above.lo)
    }
}

pub(super) fn space_after(lines: &Lines<'_>, position: BytePos) -> Span {
    let rest = lines.source.text_from(position);
    Span::new(
        position,
        position + BytePos((rest.len() - rest.trim_start().len()) as u32),
    )
}

/// A statement with all comments since the one before it, and those on its last line.
pub(super) fn with_all_comments(lines: &Lines<'_>, statement: Listed) -> Span {
    let (source, span) = (lines.source, statement.span);
    let Some(previous_end) = statement.previous_end else {
        return with_comments_at_top(lines, span);
    };
    let from = lines.end_after_trivia(previous_end).unwrap_or(previous_end);
    let first = source
        .comments(Span::new(from, span.lo))
        .first()
        .map_or(span.lo, |it| it.lo);
    lines.with_comments(span.lo, span).with_lo(first)
}

/// At the top of a file, a comment is more often about the file.
fn with_comments_at_top(lines: &Lines<'_>, statement: Span) -> Span {
    let source = lines.source;
    let shebang = source.text.lines().next().filter(|it| it.starts_with("#!"));
    let top = source.start + BytePos(shebang.map_or(0, str::len) as u32);
    let says = |span, words: &[&str]| {
        let text = source.slice(span).to_lowercase();
        words.iter().any(|word| text.contains(word))
    };
    let near = lines.with_comments(top, statement);
    let last = source.comments(Span::new(top, statement.lo)).pop();
    let start = last
        .filter(|&it| says(it, &["expose", "export"]))
        .map_or(near.lo, |it| it.lo.min(near.lo));
    let is_header = says(
        Span::new(start, statement.lo),
        &[
            "/*!",
            "copyright",
            "licen",
            "@file",
            "@flow",
            "eslint",
            "global",
        ],
    );
    near.with_lo(if is_header { statement.lo } else { start })
}

/// A `;` that opens a later line is there for the next statement, and does not count.
pub(super) fn ends_in_semicolon(lines: &Lines<'_>, statement: Span) -> bool {
    lines
        .source
        .slice(without_late_semicolon(lines, statement))
        .ends_with(';')
}

pub(super) fn without_late_semicolon(lines: &Lines<'_>, statement: Span) -> Span {
    match lines.source.slice(statement).strip_suffix(';') {
        Some(rest) if lines.is_first_on_line(statement.hi - BytePos(1)) => {
            statement.with_hi(statement.lo + BytePos(rest.trim_end().len() as u32))
        }
        _ => statement,
    }
}

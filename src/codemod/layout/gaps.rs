//! The gaps between statements: which stays when one goes, and which comments and `;` go with it.

use arrowsmith_transforms::class_edits::Listed;
use swc_core::common::{BytePos, Span};

use crate::codemod::layout::lines::Lines;

/// Of the `gaps` above, between and below statements that go, the one that stays: that at the edge
/// of a block, or else the widest.
pub(crate) fn gap_to_keep(lines: &Lines<'_>, gaps: &[Span]) -> usize {
    let last = gaps.len() - 1;
    let next = lines.source.text_from(lines.space_after(gaps[last].hi).hi);
    if opens_block(lines, lines.space_before(gaps[0].lo).lo) {
        0
    } else if next.is_empty() || next.starts_with('}') {
        last
    } else {
        let width = |&index: &usize| lines.number(gaps[index].hi) - lines.number(gaps[index].lo);
        (0..=last).max_by_key(width).unwrap_or(0)
    }
}

/// `run` with the space on one side of it.
pub(crate) fn with_one_gap(lines: &Lines<'_>, run: Span) -> Span {
    let (above, below) = (lines.space_before(run.lo), lines.space_after(run.hi));
    let starts_line = !lines.same(above.lo, above.hi) || above.lo == lines.source.start;
    let keeps_above = match starts_line {
        true if lines.end_after_trivia(run.hi).is_none() => true,
        true => {
            !lines.source.text_from(below.hi).starts_with('}')
                && gap_to_keep(lines, &[above, below]) == 0
        }
        false => false,
    };
    if keeps_above {
        run.to(below)
    } else {
        above.to(run)
    }
}

/// Whether the text up to `end` is none, or ends in a `{` or the `:` of a `case`, and perhaps a comment.
pub(crate) fn opens_block(lines: &Lines<'_>, end: BytePos) -> bool {
    let line = lines.source.slice(Span::new(lines.start_of(end), end));
    let comment = line
        .rfind("//")
        .or_else(|| line.strip_suffix("*/")?.rfind("/*"));
    let code = comment.map_or(line, |start| line[..start].trim_end());
    let is_comment = line.trim_start().starts_with("//");
    end == lines.source.start
        || (!is_comment && (line.ends_with('{') || code.ends_with(['{', ':'])))
}

/// A statement with all comments since the one before it, and those on its last line.
pub(crate) fn with_all_comments(lines: &Lines<'_>, statement: Listed) -> Span {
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
    let directive = last.filter(|_| lines.is_under_directive(statement.lo));
    near.with_lo(if is_header {
        directive.unwrap_or(statement).lo
    } else {
        start
    })
}

/// A `;` that opens a later line is there for the next statement, and does not count.
pub(crate) fn ends_in_semicolon(lines: &Lines<'_>, statement: Span) -> bool {
    lines
        .source
        .slice(without_late_semicolon(lines, statement))
        .ends_with(';')
}

pub(crate) fn without_late_semicolon(lines: &Lines<'_>, statement: Span) -> Span {
    match lines.source.slice(statement).strip_suffix(';') {
        Some(rest) if lines.is_first_on_line(statement.hi - BytePos(1)) => {
            statement.with_hi(statement.lo + BytePos(rest.trim_end().len() as u32))
        }
        _ => statement,
    }
}

//! GitHub Actions annotations: one workflow command to a line.

use std::ops::Range;
use std::path::Path;

use super::human::why_left;
use crate::codemod::document::Document;
use crate::codemod::text::locate;
use crate::error::Error;
use crate::position::Position;

/// A warning for each change and finding and, with `explain`, a notice for each site left alone.
pub(crate) fn sites(document: &Document<'_>, explain: bool) -> String {
    let (changes, skips) = locate(&document.text, &document.outcome);
    let path = Some(document.path);
    let changes = changes.into_iter().map(|change| {
        let message = change.note.as_deref().unwrap_or(change.pass.summary());
        annotation(
            "warning",
            change.pass.name(),
            path,
            Some(change.range),
            message,
        )
    });
    let skips = skips
        .into_iter()
        .filter(|skip| explain || skip.note.is_some());
    let skips = skips.map(|skip| {
        let level = if skip.note.is_some() {
            "warning"
        } else {
            "notice"
        };
        let mut message = why_left(skip.reason, skip.note.as_deref());
        message.extend(
            (skip.elsewhere).map(|it| format!("\nbecause of {}:{}", it.path, it.range.start.line)),
        );
        message.extend(skip.reason.advice().map(|advice| format!("\n{advice}")));
        annotation(level, skip.pass.name(), path, Some(skip.range), &message)
    });
    changes.chain(skips).collect()
}

pub(crate) fn error(error: &Error) -> String {
    let range = error.position().map(|position| position..position);
    annotation(
        "error",
        error.kind().code(),
        error.path(),
        range,
        error.message(),
    )
}

fn annotation(
    level: &str,
    title: &str,
    path: Option<&Path>,
    range: Option<Range<Position>>,
    message: &str,
) -> String {
    let mut properties = Vec::new();
    if let Some(path) = path {
        let name = escape(&path.to_string_lossy());
        properties.push(format!(
            "file={}",
            name.replace(':', "%3A").replace(',', "%2C")
        ));
    }
    if let Some(Range { start, end }) = range {
        properties.push(format!("line={},endLine={}", start.line, end.line));
        // GitHub takes columns only within one line.
        if start.line == end.line {
            properties.push(format!("col={},endColumn={}", start.column, end.column));
        }
    }
    properties.push(format!("title=arrowsmith {title}"));
    format!("::{level} {}::{}\n", properties.join(","), escape(message))
}

fn escape(text: &str) -> String {
    text.replace('%', "%25")
        .replace('\r', "%0D")
        .replace('\n', "%0A")
}

//! Findings and explanations in code frames.

use std::collections::BTreeMap;
use std::path::PathBuf;

use annotate_snippets::Level;

use super::frame::{Frame, file_heading};
use crate::codemod::document::Document;
use crate::files::screen::PassedOver;
use crate::position::{Lines, range_of};

const BECAUSE: &str = "because of this";

/// A frame for each `repair` finding and, with `explain`, for each site that was left alone.
pub(crate) fn frames(document: &Document<'_>, explain: bool, color: bool) -> String {
    let (path, log) = (document.path, &document.outcome.log);
    let lines = Lines::new(&document.text);
    let mut frames = Vec::new();
    for change in &log.changes {
        let Some(note) = &change.note else { continue };
        let frame = Frame {
            level: Level::WARNING,
            path,
            message: &format!("{}: {note}", change.pass.name()),
            site: &lines.excerpt(range_of(change.span)),
            related: None,
            help: None,
        };
        frames.push((change.span.lo, frame.render(color)));
    }
    for (index, skip) in log
        .skips
        .iter()
        .enumerate()
        .filter(|it| explain || it.1.note.is_some())
    {
        let site = lines.excerpt(range_of(skip.span));
        let cause = lines.excerpt(range_of(skip.cause));
        let afar = document.outcome.causes.get(&index);
        let is_elsewhere = !skip.cause.is_dummy() && cause.position != site.position;
        let frame = Frame {
            level: if skip.note.is_some() {
                Level::WARNING
            } else {
                Level::NOTE
            },
            path,
            message: &format!(
                "{}: {}",
                skip.pass.name(),
                why_left(skip.reason, skip.note.as_deref())
            ),
            site: &site,
            related: is_elsewhere.then_some((
                &cause,
                if afar.is_some() {
                    "this is handed on"
                } else {
                    BECAUSE
                },
            )),
            help: skip.reason.advice(),
        };
        let mut text = frame.render(color);
        if let Some(cause) = afar {
            let frame = Frame {
                path: if cause.path.as_os_str().is_empty() {
                    path
                } else {
                    &cause.path
                },
                message: BECAUSE,
                site: &cause.excerpt,
                related: None,
                help: None,
                ..frame
            };
            text += &frame.render(color);
        }
        frames.push((skip.span.lo, text));
    }
    frames.sort_by_key(|&(start, _)| start);
    frames.into_iter().map(|(_, frame)| frame).collect()
}

/// A line for each file that was passed over.
pub(crate) fn passed_over(files: &BTreeMap<PathBuf, PassedOver>) -> String {
    let line = |(path, why): (&PathBuf, &PassedOver)| {
        file_heading(&format!("{}: passed over: {}", path.display(), why.code())) + "\n"
    };
    files.iter().map(line).collect()
}

/// The sentence for a site that was left alone, with its reason's code.
pub(super) fn why_left(reason: arrowsmith_transforms::Reason, note: Option<&str>) -> String {
    let (code, message) = (reason.code(), reason.message());
    match note {
        Some(note) => format!("{note}; not fixed: {message} [{code}]"),
        None => format!("left alone: {message} [{code}]"),
    }
}

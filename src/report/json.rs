//! The JSON report, made in pieces so that it can be written as the files are done.
//!
//! docs/command-line.md describes the format. A field may be added; anything else needs a new version.

use std::collections::BTreeMap;
use std::ops::Range;

use arrowsmith_transforms::Command;
use serde_json::{Value, json};

use super::summary::Summary;
use crate::document::Document;
use crate::error::Error;
use crate::place::Position;
use crate::text::locate;

const VERSION: u32 = 1;

/// Everything before the first file.
pub(crate) fn opening(command: Command) -> String {
    format!(
        r#"{{"version":{VERSION},"command":"{}","files":["#,
        command.name()
    )
}

/// The entry for a file, with one `extra` text field. A file with nothing to tell has none.
pub(crate) fn file(document: &Document<'_>, extra: Option<(&str, &str)>) -> String {
    let (changes, skips) = locate(&document.text, &document.outcome.log);
    if changes.is_empty() && skips.is_empty() && extra.is_none() {
        return String::new();
    }
    // Each site becomes text at once: a tree of values for them all would dwarf the file.
    let changes = list(changes.into_iter().map(|change| {
        json!({ "pass": change.pass.name(), "range": range(change.range), "note": change.note })
    }));
    let skips = list(skips.into_iter().map(|skip| {
        json!({
            "pass": skip.pass.name(),
            "range": range(skip.range),
            "reason": skip.reason.code(),
            "message": skip.reason.message(),
            "advice": skip.reason.advice(),
            "cause": range(skip.cause),
            "note": skip.note,
        })
    }));
    let (path, changed) = (
        json!(document.path.to_string_lossy()),
        document.is_changed(),
    );
    let extra = extra.map(|(key, text)| format!(r#","{key}":{}"#, json!(text)));
    let extra = extra.unwrap_or_default();
    format!(
        r#"{{"path":{path},"changed":{changed},"changes":[{changes}],"skips":[{skips}]{extra}}}"#
    )
}

/// The entry for a file that failed.
pub(crate) fn error(error: &Error) -> String {
    let details = json!({
        "kind": error.kind().code(),
        "message": error.message(),
        "position": error.position().map(position),
    });
    let path = json!(error.path().map(|path| path.to_string_lossy()));
    format!(r#"{{"path":{path},"changed":false,"changes":[],"skips":[],"error":{details}}}"#)
}

/// Everything after the last file.
pub(crate) fn closing(summary: &Summary) -> String {
    let changes = summary
        .changes
        .iter()
        .map(|(pass, count)| (pass.name(), count));
    let skips = summary
        .skips
        .iter()
        .map(|(reason, count)| (reason.code(), count));
    let summary = json!({
        "files": summary.files,
        "changed": summary.changed,
        "failed": summary.failed,
        "changes": BTreeMap::from_iter(changes),
        "skips": BTreeMap::from_iter(skips),
    });
    format!("\n],\"summary\":{summary}}}\n")
}

fn list(values: impl Iterator<Item = Value>) -> String {
    Vec::from_iter(values.map(|value| value.to_string())).join(",")
}

fn range(range: Range<Position>) -> Value {
    json!({ "start": position(range.start), "end": position(range.end) })
}

fn position(position: Position) -> Value {
    json!({ "line": position.line, "column": position.column })
}

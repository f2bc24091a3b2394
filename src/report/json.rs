//! The JSON report, made in pieces so that it can be written as the files are done.
//!
//! docs/command-line.md describes the format. A field may be added; anything else needs a new version.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::Path;

use arrowsmith_transforms::Command;
use serde::Serialize;
use serde_json::{Value, json};

use super::summary::Summary;
use crate::codemod::document::Document;
use crate::codemod::text::{Change, Skip, locate};
use crate::error::Error;

const VERSION: u32 = 1;

/// Everything before the first file.
pub(crate) fn opening(command: Command) -> String {
    format!(
        r#"{{"version":{VERSION},"command":"{}","files":["#,
        command.name()
    )
}

/// The entry for a file. A file with nothing to tell has none.
pub(crate) fn file(document: &Document<'_>, diff: Option<&str>, code: Option<&str>) -> String {
    let (changes, skips) = locate(&document.text, &document.outcome);
    if changes.is_empty() && skips.is_empty() && code.is_none() {
        return String::new();
    }
    let entry = FileEntry {
        path: Some(document.path.to_string_lossy()),
        changed: document.is_changed(),
        changes,
        skips,
        diff,
        code,
        error: None,
    };
    entry.to_json()
}

/// The entry for a file that failed.
pub(crate) fn error(error: &Error) -> String {
    let entry = FileEntry {
        path: error.path().map(Path::to_string_lossy),
        error: Some(json!({
            "kind": error.kind().code(),
            "message": error.message(),
            // Version 1 has always had these keys in alphabetical order.
            "position": error.position().map(|it| json!({ "column": it.column, "line": it.line })),
        })),
        ..FileEntry::default()
    };
    entry.to_json()
}

/// Everything after the last file.
pub(crate) fn closing(summary: &Summary) -> String {
    let [changes, skips] = summary.by_name().map(|it| json!(BTreeMap::from_iter(it)));
    let (files, changed, failed) = (summary.files, summary.changed, summary.failed);
    let counts = format!(r#""files":{files},"changed":{changed},"failed":{failed}"#);
    let mut fields = format!(r#"{counts},"changes":{changes},"skips":{skips}"#);
    if !summary.passed_over.is_empty() {
        let counts = summary.passed_over_counts().into_iter();
        let counts = BTreeMap::from_iter(counts.map(|(why, count)| (why.code(), count)));
        fields += &format!(r#","passedOver":{}"#, json!(counts));
    }
    format!("\n],\"summary\":{{{fields}}}}}\n")
}

#[derive(Default, Serialize)]
struct FileEntry<'a> {
    path: Option<Cow<'a, str>>,
    changed: bool,
    changes: Vec<Change>,
    skips: Vec<Skip>,
    #[serde(skip_serializing_if = "Option::is_none")]
    diff: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Value>,
}

impl FileEntry<'_> {
    fn to_json(&self) -> String {
        serde_json::to_string(self).expect("every key is a string")
    }
}

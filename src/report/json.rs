//! The JSON report, made in pieces so that it can be written as the files are done.
//!
//! docs/command-line.md describes the format. A field may be added; anything else needs a new version.

use std::collections::BTreeMap;

use arrowsmith_transforms::Command;
use serde::Serialize;
use serde_json::{Value, json};

use super::lists::List;
use super::summary::Summary;
use super::verification;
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
pub(crate) fn file(
    document: &Document<'_>,
    diff: Option<String>,
    code: Option<String>,
) -> Option<FileEntry> {
    let (changes, skips) = locate(&document.text, &document.outcome);
    (!changes.is_empty() || !skips.is_empty() || code.is_some()).then(|| FileEntry {
        path: Some(document.path.to_string_lossy().into_owned()),
        changed: document.is_changed(),
        changes,
        skips,
        diff,
        code,
        error: None,
    })
}

/// The entry for a file that failed.
pub(crate) fn error(error: &Error) -> FileEntry {
    FileEntry {
        path: error.path().map(|it| it.to_string_lossy().into_owned()),
        error: Some(json!({
            "kind": error.kind().code(),
            "message": error.message(),
            // Version 1 has always had these keys in alphabetical order.
            "position": error.position().map(|it| json!({ "column": it.column, "line": it.line })),
        })),
        ..FileEntry::default()
    }
}

/// Everything after the last file.
pub(crate) fn closing(
    summary: &Summary,
    lists: &[List],
    verification: Option<verification::Report<'_>>,
) -> String {
    let [changes, skips] = summary.by_name().map(|it| json!(BTreeMap::from_iter(it)));
    let (files, changed, failed) = (summary.files, summary.changed, summary.failed);
    let counts = format!(r#""files":{files},"changed":{changed},"failed":{failed}"#);
    let mut fields = format!(r#"{counts},"changes":{changes},"skips":{skips}"#);
    if !summary.passed_over.is_empty() {
        let counts = summary.passed_over_counts().into_iter();
        let counts = BTreeMap::from_iter(counts.map(|(why, count)| (why.code(), count)));
        fields += &format!(r#","passedOver":{}"#, json!(counts));
    }
    let mut text = format!("\n],\"summary\":{{{fields}}}");
    for list in lists.iter().filter(|it| !it.items.is_empty()) {
        let items = Vec::from_iter(list.items.iter().map(|it| &it.json));
        text += &format!(r#","{}":{}"#, list.key, json!(items));
    }
    text.extend(verification.map(|it| format!(r#","verify":{}"#, it.json())));
    text + "}\n"
}

#[derive(Default, Serialize)]
pub(crate) struct FileEntry {
    path: Option<String>,
    changed: bool,
    changes: Vec<Change>,
    skips: Vec<Skip>,
    #[serde(skip_serializing_if = "Option::is_none")]
    diff: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Value>,
}

impl FileEntry {
    /// Makes it the entry of a file that stays after all.
    pub fn drop_changes(&mut self) {
        (self.changed, self.changes, self.diff) = (false, Vec::new(), None);
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("every key is a string")
    }
}

//! GitHub Actions annotations: one workflow command to a line.

use std::env;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::human::why_left;
use crate::codemod::document::Document;
use crate::codemod::text::locate;
use crate::error::Error;
use crate::files::paths::{is_repository, real, real_folder_of};
use crate::position::Position;

/// A warning for each change and finding and, with `explain`, a notice for each site left alone.
pub(crate) fn sites(document: &Document<'_>, explain: bool) -> String {
    let (changes, skips) = locate(&document.text, &document.outcome);
    let path = (!changes.is_empty() || !skips.is_empty()).then(|| from_root(document.path));
    let path = path.as_deref();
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
        message.extend(skip.elsewhere.map(|it| {
            let path = from_root(Path::new(&it.path));
            format!("\nbecause of {}:{}", path.display(), it.range.start.line)
        }));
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
        error.path().map(from_root).as_deref(),
        range,
        error.message(),
    )
}

/// A warning about a whole file.
pub(crate) fn note(path: &Path, title: &str, message: &str) -> String {
    annotation("warning", title, Some(&from_root(path)), None, message)
}

/// GitHub looks for a file from the root of the repository, whatever a step's folder is.
fn from_root(path: &Path) -> PathBuf {
    let Some(name) = path.file_name() else {
        return path.to_owned();
    };
    let (file, here) = (real_folder_of(path).join(name), real(Path::new("")));
    let repositories = [&here, &file].map(|it| it.ancestors().find(|it| is_repository(it)));
    // A checkout that was made without git has no `.git`.
    let workspace = env::var_os("GITHUB_WORKSPACE").map(|it| real(it.as_ref()));
    let mut roots = repositories
        .into_iter()
        .flatten()
        .chain(workspace.as_deref());
    let below_root = roots.find_map(|root| file.strip_prefix(root).ok());
    below_root.unwrap_or(path).to_owned()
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

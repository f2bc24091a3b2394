//! The library's calls on one text, and what they return.

use std::ops::Range;
use std::path::Path;

use arrowsmith_transforms::{Command, PassName, Reason};
use serde::ser::{Serialize, SerializeMap, Serializer};
use swc_core::common::Span;

use crate::codemod::options::Options;
use crate::codemod::pipeline::{Job, Outcome};
use crate::codemod::source_map;
use crate::codemod::stages::rewrite_alone;
use crate::error::Error;
use crate::position::{Lines, Position, range_of};
use crate::source::dialect::FileKind;

/// A text after a rewrite. All positions are in the text as it was before.
///
/// Its changes and skips serialize as they do in the report of `--format json`.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Rewrite {
    /// The new text, or the old one if nothing changed.
    pub code: String,
    /// Whether `code` differs from the input.
    pub changed: bool,
    /// The sites that were rewritten, in order.
    pub changes: Vec<Change>,
    /// The sites that were left alone, in order.
    pub skips: Vec<Skip>,
    /// The source map as JSON, if the options asked for one. It holds the old text.
    #[serde(rename = "map", skip_serializing_if = "Option::is_none")]
    pub source_map: Option<String>,
}

/// A site that a pass rewrote.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The pass that did it.
    pub pass: PassName,
    /// The site.
    pub range: Range<Position>,
    /// For a `repair` finding: what `this` was there, and what it is now.
    pub note: Option<String>,
}

/// A site that a pass left alone.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Skip {
    /// The pass that would have rewritten it.
    pub pass: PassName,
    /// The site.
    pub range: Range<Position>,
    /// Why it stays.
    pub reason: Reason,
    /// The code that gives rise to the reason.
    pub cause: Range<Position>,
    /// If that code is in another file or script: where. `cause` then is the function that goes there.
    pub elsewhere: Option<Elsewhere>,
    /// For a `repair` finding that is reported and not fixed: what `this` is there.
    pub note: Option<String>,
}

/// Code in another file, or in another script of the same page.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Elsewhere {
    /// The file. It is empty for a text that was given on its own.
    pub path: String,
    /// The code.
    pub range: Range<Position>,
}

/// Turns `this` aliases, bound functions and callbacks into arrows, where behaviour is kept.
///
/// ```
/// let old = "function T() { var self = this; later(function () { return self.n; }); }";
/// let result = arrowsmith::modernize(old, &arrowsmith::Options::new())?;
/// assert_eq!(result.code, "function T() { later(() => this.n); }");
/// # Ok::<(), arrowsmith::Error>(())
/// ```
///
/// # Errors
/// As for [`rewrite`].
pub fn modernize(text: &str, options: &Options) -> Result<Rewrite, Error> {
    rewrite(Command::Modernize, text, options)
}

/// Turns arrows, rest parameters and default parameters into ES5, in TypeScript's shapes.
///
/// ```
/// let options = arrowsmith::Options::new().filename("twice.ts");
/// let result = arrowsmith::downlevel("f((n: number) => n * 2);", &options)?;
/// assert_eq!(result.code, "f(function (n: number) { return n * 2; });");
/// # Ok::<(), arrowsmith::Error>(())
/// ```
///
/// # Errors
/// As for [`rewrite`].
pub fn downlevel(text: &str, options: &Options) -> Result<Rewrite, Error> {
    rewrite(Command::Downlevel, text, options)
}

/// Fixes each `this` that is not what its author meant. This changes behaviour on purpose.
///
/// # Errors
/// As for [`rewrite`].
pub fn repair(text: &str, options: &Options) -> Result<Rewrite, Error> {
    rewrite(Command::Repair, text, options)
}

/// Runs a command that is chosen at run time.
///
/// # Errors
/// If the text does not parse or is past the limits, if its name has an unknown extension, or if
/// the result fails its check.
pub fn rewrite(command: Command, text: &str, options: &Options) -> Result<Rewrite, Error> {
    let name = options.filename.as_deref();
    let kind = FileKind::of_named(name.unwrap_or(Path::new("")))?;
    let body = text.strip_prefix('\u{feff}').unwrap_or(text);
    let job = Job {
        command,
        settings: &options.settings,
        layout: &options.layout,
    };
    match (rewrite_alone(job, body, kind), name) {
        (Ok(outcome), _) => {
            let mark = &text[..text.len() - body.len()];
            Ok(Rewrite::new(mark, body, outcome, options, name))
        }
        (Err(error), Some(name)) => Err(error.in_file(name)),
        (Err(error), None) => Err(error),
    }
}

impl Rewrite {
    /// `mark` is the byte-order mark that stood before `text`, or nothing. `name` is for the source map.
    pub(crate) fn new(
        mark: &str,
        text: &str,
        outcome: Outcome,
        options: &Options,
        name: Option<&Path>,
    ) -> Self {
        let (changes, skips) = locate(text, &outcome);
        let changed = outcome.code.is_some();
        let mut code = outcome.code.unwrap_or_else(|| text.to_owned());
        code.insert_str(0, mark);
        let source_map = options.source_map.then(|| {
            source_map::of_rewrite(
                &[mark, text].concat(),
                &code,
                mark.len(),
                &outcome.patches,
                name,
            )
        });
        Self {
            code,
            changed,
            changes,
            skips,
            source_map,
        }
    }
}

impl Serialize for Change {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(Some(3))?;
        fields.serialize_entry("pass", self.pass.name())?;
        fields.serialize_entry("range", &self.range)?;
        fields.serialize_entry("note", &self.note)?;
        fields.end()
    }
}

impl Serialize for Skip {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        fields.serialize_entry("pass", self.pass.name())?;
        fields.serialize_entry("range", &self.range)?;
        fields.serialize_entry("reason", self.reason.code())?;
        fields.serialize_entry("message", self.reason.message())?;
        fields.serialize_entry("advice", &self.reason.advice())?;
        fields.serialize_entry("cause", &self.cause)?;
        if let Some(elsewhere) = &self.elsewhere {
            fields.serialize_entry("elsewhere", elsewhere)?;
        }
        fields.serialize_entry("note", &self.note)?;
        fields.end()
    }
}

/// The entries of the log, with lines and columns in place of spans.
pub(crate) fn locate(text: &str, outcome: &Outcome) -> (Vec<Change>, Vec<Skip>) {
    let log = &outcome.log;
    let lines = Lines::new(text);
    let place = |span: Span| {
        let Range { start, end } = range_of(span);
        lines.position(start)..lines.position(end)
    };
    let changes = log.changes.iter().map(|change| Change {
        pass: change.pass,
        range: place(change.span),
        note: change.note.clone(),
    });
    let skips = log.skips.iter().enumerate().map(|(index, skip)| Skip {
        elsewhere: outcome.causes.get(&index).map(|it| Elsewhere {
            path: it.path.to_string_lossy().into_owned(),
            range: it.range.clone(),
        }),
        pass: skip.pass,
        range: place(skip.span),
        reason: skip.reason,
        cause: place(skip.cause),
        note: skip.note.clone(),
    });
    (changes.collect(), skips.collect())
}

//! The library's calls on one text, and what they return.

use std::ops::Range;
use std::path::Path;

use arrowsmith_transforms::{Command, Log, PassName, Reason};
use swc_core::common::Span;

use crate::error::Error;
use crate::options::Options;
use crate::pipeline::{Job, Outcome};
use crate::place::{Lines, Position, range_of};
use crate::source::dialect::FileKind;

/// A text after a rewrite. All positions are in the text as it was before.
#[derive(Clone, Debug, PartialEq, Eq)]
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
    /// For a `repair` finding that is reported and not fixed: what `this` is there.
    pub note: Option<String>,
}

/// Turns `this` aliases, bound functions and callbacks into arrows, where behaviour is kept.
///
/// # Errors
/// As for [`rewrite`].
pub fn modernize(text: &str, options: &Options) -> Result<Rewrite, Error> {
    rewrite(Command::Modernize, text, options)
}

/// Turns arrows, rest parameters and default parameters into ES5, in TypeScript's shapes.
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
    };
    match (job.run(body, kind), name) {
        (Ok(outcome), _) => Ok(Rewrite::new(
            &text[..text.len() - body.len()],
            body,
            outcome,
        )),
        (Err(error), Some(name)) => Err(error.in_file(name)),
        (Err(error), None) => Err(error),
    }
}

impl Rewrite {
    /// `mark` is the byte-order mark that stood before `text`, or nothing.
    pub(crate) fn new(mark: &str, text: &str, outcome: Outcome) -> Self {
        let (changes, skips) = locate(text, &outcome.log);
        let changed = outcome.code.is_some();
        let mut code = outcome.code.unwrap_or_else(|| text.to_owned());
        code.insert_str(0, mark);
        Self {
            code,
            changed,
            changes,
            skips,
        }
    }
}

/// The entries of `log`, with lines and columns in place of spans.
pub(crate) fn locate(text: &str, log: &Log) -> (Vec<Change>, Vec<Skip>) {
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
    let skips = log.skips.iter().map(|skip| Skip {
        pass: skip.pass,
        range: place(skip.span),
        reason: skip.reason,
        cause: place(skip.cause),
        note: skip.note.clone(),
    });
    (changes.collect(), skips.collect())
}

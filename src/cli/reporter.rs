//! Decides what is said about each file, in which format and on which stream.

use std::fs;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use arrowsmith_transforms::Command;

use super::args::{Format, RewriteArgs};
use super::console::{Console, EXIT_ERROR, EXIT_WORK_FOUND};
use crate::codemod::document::Document;
use crate::error::Error;
use crate::report::diff::{self, DiffStyle};
use crate::report::summary::Summary;
use crate::report::{frame, github, human, json};

/// What a run does with a rewrite.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Diff,
    Check,
    Write,
    /// Code in, code out.
    Filter,
}

/// All that is said about one file. The workers make these; [`Reporter`] prints them in order.
pub(super) struct Entry {
    pub out: Vec<u8>,
    pub err: String,
    pub summary: Summary,
}

/// The choices that shape an [`Entry`].
#[derive(Clone, Copy)]
pub(super) struct View {
    pub mode: Mode,
    format: Format,
    explain: bool,
    diff: DiffStyle,
    color_err: bool,
}

pub(super) struct Reporter {
    pub console: Console,
    pub view: View,
    summary: Summary,
    has_listed_a_file: bool,
}

impl View {
    pub fn entry(self, document: &Document<'_>) -> Result<Entry, Error> {
        let changed = document.is_changed();
        let out = match (self.format, self.mode) {
            (Format::Human, Mode::Diff) if changed => {
                diff::unified(document, &path_to_patch(document.path), self.diff)?
            }
            (Format::Human, Mode::Check) if changed => {
                format!("{}\n", frame::printable(&document.path.to_string_lossy())).into()
            }
            (Format::Human, Mode::Filter) => document.new_bytes()?.into_owned(),
            (Format::Human, _) => Vec::new(),
            (Format::Github, _) => github::sites(document, self.explain).into(),
            (Format::Json, Mode::Diff) if changed => {
                let decoded = str::from_utf8(document.bytes).is_err();
                let style = DiffStyle {
                    color: false,
                    decoded,
                };
                let diff = diff::unified(document, &path_to_patch(document.path), style)?;
                json::file(document, Some(&String::from_utf8_lossy(&diff)), None).into()
            }
            (Format::Json, Mode::Filter) => {
                let code = document.outcome.code.as_deref().unwrap_or(&document.text);
                let code = [document.encoding.mark(), code].concat();
                json::file(document, None, Some(&code)).into()
            }
            (Format::Json, _) => json::file(document, None, None).into(),
        };
        let err = match self.format {
            Format::Human => human::frames(document, self.explain, self.color_err),
            Format::Json | Format::Github => String::new(),
        };
        Ok(Entry {
            out,
            err,
            summary: Summary::of(&document.outcome),
        })
    }

    fn failure(self, error: &Error) -> Entry {
        let out = match self.format {
            Format::Human => Vec::new(),
            Format::Json => json::error(error).into(),
            Format::Github => github::error(error).into(),
        };
        Entry {
            out,
            err: frame::error(error, self.color_err),
            summary: Summary::of_failure(),
        }
    }
}

impl Reporter {
    pub fn start(command: Command, args: &RewriteArgs, mode: Mode) -> Self {
        let mut console = Console::new(args.color);
        if args.format == Format::Json {
            console.out(json::opening(command).as_bytes());
        }
        let view = View {
            mode,
            format: args.format,
            explain: args.explain,
            diff: DiffStyle {
                color: console.color_out,
                decoded: console.color_out || console.out_is_terminal || args.interactive,
            },
            color_err: console.color_err,
        };
        Self {
            console,
            view,
            summary: Summary::default(),
            has_listed_a_file: false,
        }
    }

    /// Prints what there is to say of a file. Breaks when going on would serve nobody.
    pub fn add(&mut self, result: Result<Entry, Error>) -> ControlFlow<()> {
        let entry = result.unwrap_or_else(|error| self.view.failure(&error));
        self.console.err(&entry.err);
        if self.view.format == Format::Json && !entry.out.is_empty() {
            let is_later = std::mem::replace(&mut self.has_listed_a_file, true);
            self.console.out(if is_later { b",\n" } else { b"\n" });
        }
        self.console.out(&entry.out);
        self.summary.add(entry.summary);
        self.console.step();
        match self.view.mode == Mode::Diff && self.console.is_out_closed() {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }

    /// Prints the summary, and returns the exit code.
    pub fn finish(mut self) -> u8 {
        let (summary, mode, explain) = (&self.summary, self.view.mode, self.view.explain);
        self.console.end_steps();
        if self.view.format == Format::Json {
            self.console.out(json::closing(summary).as_bytes());
        } else if !self.console.is_out_closed() && (mode != Mode::Filter || explain) {
            let mut text = summary.render(matches!(mode, Mode::Write | Mode::Filter));
            if mode == Mode::Diff && summary.changed > 0 {
                text += "Run again with --write to make the changes.\n";
            }
            if !explain && !summary.skips.is_empty() {
                text += "Add --explain to see what was left alone, and why.\n";
            }
            self.console.err(&text);
        }
        let code = match mode {
            _ if summary.failed > 0 => EXIT_ERROR,
            Mode::Check if summary.changed > 0 => EXIT_WORK_FOUND,
            _ => 0,
        };
        self.console.finish(code)
    }
}

/// The name under which `git apply`, run here, finds the file: relative, and through no link.
fn path_to_patch(path: &Path) -> PathBuf {
    let below_here = || {
        let real = fs::canonicalize(path).ok()?;
        Some(
            real.strip_prefix(fs::canonicalize(".").ok()?)
                .ok()?
                .to_owned(),
        )
    };
    below_here().unwrap_or_else(|| path.to_owned())
}

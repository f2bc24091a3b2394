//! Decides what is said about each file, in which format and on which stream.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use arrowsmith_transforms::Command;

use super::advice;
use super::args::{Format, RewriteArgs};
use super::console::{Console, EXIT_ERROR, EXIT_WORK_FOUND};
use super::patch_root::PatchRoot;
use crate::codemod::document::Document;
use crate::codemod::pipeline::Job;
use crate::error::Error;
use crate::files::screen::PassedOver;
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
#[derive(Default)]
pub(super) struct Entry {
    pub out: Vec<u8>,
    pub err: String,
    pub summary: Summary,
}

/// The choices that shape an [`Entry`] and the summary.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub job: Job<'a>,
    pub mode: Mode,
    pub explain: bool,
    pub patch_root: &'a PatchRoot,
    /// Whether it is `modernize`, and the user has shown no sign of knowing its optional passes.
    pub is_plain_modernize: bool,
    format: Format,
    diff: DiffStyle,
    color_err: bool,
}

pub(super) struct Reporter<'a> {
    pub console: Console,
    pub view: View<'a>,
    summary: Summary,
    has_listed_a_file: bool,
    pub fails_on_findings: bool,
}

impl View<'_> {
    pub fn entry(self, document: &Document<'_>) -> Result<Entry, Error> {
        let changed = document.is_changed();
        let name_in_diff = || self.patch_root.name_of(document.path);
        let out = match (self.format, self.mode) {
            (Format::Human, Mode::Diff) if changed => {
                diff::unified(document, &name_in_diff(), self.diff)?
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
                let diff = diff::unified(document, &name_in_diff(), style)?;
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
            summary: Summary::of(document),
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
            summary: Summary::of_failure(error),
        }
    }
}

impl<'a> Reporter<'a> {
    pub fn start(job: Job<'a>, args: &RewriteArgs, mode: Mode, patch_root: &'a PatchRoot) -> Self {
        let mut console = Console::new(args.color);
        if args.format == Format::Json {
            console.out(json::opening(job.command).as_bytes());
        }
        let mut optional = job.command.optional_passes();
        let view = View {
            job,
            mode,
            patch_root,
            is_plain_modernize: job.command == Command::Modernize
                && args.only.is_empty()
                && !optional.any(|pass| job.settings.passes.contains(pass)),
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
            fails_on_findings: false,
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
    pub fn finish(
        mut self,
        passed_over: BTreeMap<PathBuf, PassedOver>,
        settings_file: Option<&Path>,
    ) -> u8 {
        self.summary.passed_over = passed_over;
        let (summary, mode, explain) = (&self.summary, self.view.mode, self.view.explain);
        self.console.end_steps();
        if self.view.format == Format::Json {
            self.console.out(json::closing(summary).as_bytes());
        } else if !self.console.is_out_closed() && (mode != Mode::Filter || explain) {
            if explain {
                self.console.err(&human::passed_over(&summary.passed_over));
            }
            let is_applied = matches!(mode, Mode::Write | Mode::Filter);
            self.console.err(&summary.render(is_applied, settings_file));
            self.console.err(&advice::next_steps(self.view, summary));
        }
        if mode != Mode::Filter && !self.console.is_out_closed() {
            self.console.err(&advice::engine_warnings(summary));
        }
        let code = match mode {
            _ if summary.failed > 0 => EXIT_ERROR,
            Mode::Check if summary.changed > 0 => EXIT_WORK_FOUND,
            Mode::Check if self.fails_on_findings && summary.unfixed > 0 => EXIT_WORK_FOUND,
            _ => 0,
        };
        self.console.finish(code)
    }
}

//! Prints what is said about each file, and then the summary.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use arrowsmith_transforms::Command;

use super::advice;
use super::args::{Format, RewriteArgs};
use super::console::{Console, EXIT_ERROR, EXIT_WORK_FOUND};
use super::patch_root::PatchRoot;
use super::view::{Entry, Mode, View};
use crate::codemod::pipeline::Job;
use crate::error::Error;
use crate::files::screen::PassedOver;
use crate::report::diff::DiffStyle;
use crate::report::summary::Summary;
use crate::report::{human, json};

pub(super) struct Reporter<'a> {
    pub console: Console,
    pub view: View<'a>,
    summary: Summary,
    has_listed_a_file: bool,
    pub fails_on_findings: bool,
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

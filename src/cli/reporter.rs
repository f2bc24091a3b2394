//! Prints what is said about each file, and then the summary.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use arrowsmith_transforms::Command;

use super::advice;
use super::args::{Format, RewriteArgs};
use super::console::{Console, EXIT_ERROR, EXIT_INTERRUPTED, EXIT_WORK_FOUND};
use super::patch_root::PatchRoot;
use super::view::{Entry, Mode, View};
use crate::apply::verify::{Ending, Verification};
use crate::codemod::pipeline::Job;
use crate::error::Error;
use crate::files::screen::PassedOver;
use crate::project::blind_spots::Unseen;
use crate::project::settings::FILE_NAME;
use crate::report::diff::DiffStyle;
use crate::report::summary::Summary;
use crate::report::{github, human, json, lists, unseen, verification};

pub(super) struct Reporter<'a> {
    pub console: Console,
    pub view: View<'a>,
    summary: Summary,
    has_listed_a_file: bool,
    pub fails_on_findings: bool,
    pub verification: Option<Verification>,
    pub unseen: Unseen,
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
            spares_others: args.spares_others(job.command),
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
            verification: None,
            unseen: Unseen::default(),
        }
    }

    /// Prints what there is to say of a file. Breaks when going on would serve nobody.
    pub fn add(&mut self, result: Result<Entry, Error>) -> ControlFlow<()> {
        let entry = result.unwrap_or_else(|error| self.view.failure(&error));
        self.console.err(&entry.err);
        if let Some(json) = entry.json {
            let is_later = std::mem::replace(&mut self.has_listed_a_file, true);
            self.console.out(if is_later { b",\n" } else { b"\n" });
            self.console.out(json.to_json().as_bytes());
        }
        self.console.out(&entry.out);
        self.summary.add(entry.summary);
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
        let ending = self.verification.as_ref().map(|it| &it.ending);
        let is_called_off = matches!(ending, Some(Ending::FailsUntouched(_) | Ending::Aborted(_)));
        if is_called_off {
            self.summary.held_back.clear();
        }
        let (summary, mode, explain) = (&self.summary, self.view.mode, self.view.explain);
        self.console.end_steps();
        let verification = (self.verification.as_ref()).map(|verification| verification::Report {
            verification,
            settings_file: settings_file.unwrap_or(Path::new(FILE_NAME)),
        });
        let lists = [
            lists::held_back(&summary.held_back),
            lists::unverified(self.verification.as_ref().map_or(&[], |it| &it.unverified)),
            lists::copied_libraries(&summary.copied_libraries),
            lists::published_classes(&summary.published_classes),
            unseen::blind_spots(&self.unseen, &summary.blind_sites, explain),
            unseen::missing_dependencies(&self.unseen),
        ];
        match self.view.format {
            Format::Json => {
                let closing = json::closing(summary, &lists, verification);
                self.console.out(closing.as_bytes());
            }
            Format::Github => self.console.out(self.annotations().as_bytes()),
            Format::Human => {}
        }

        let is_heard = !self.console.is_out_closed();
        let has_summary = is_heard
            && self.view.format != Format::Json
            && (mode != Mode::Filter || explain)
            && !is_called_off;
        let mut text = verification.map(|it| it.human()).unwrap_or_default();
        if has_summary {
            text.extend(explain.then(|| human::passed_over(&summary.passed_over)));
            text += &summary.render(matches!(mode, Mode::Write | Mode::Filter), settings_file);
            text.extend(lists.iter().map(|it| it.render(explain)));
            text += &advice::next_steps(self.view, summary, ending.is_some());
        }
        if is_heard && mode != Mode::Filter {
            text += &advice::warnings(summary);
        }
        self.console.err(&text);
        let code = self.exit_code();
        self.console.finish(code)
    }

    /// For the files that were to change, and have not.
    fn annotations(&self) -> String {
        let mut text = String::new();
        for culprit in self.verification.iter().flat_map(|it| &it.culprits) {
            let message = format!("put back: the command {}", culprit.failure.how);
            text.extend((culprit.paths.iter()).map(|it| github::note(it, "verify", &message)));
        }
        for (path, child) in &self.summary.held_back {
            let message = format!("stays because {} does", child.display());
            text += &github::note(path, "held-back", &message);
        }
        text
    }

    fn exit_code(&self) -> u8 {
        match self.verification.as_ref().map(|it| &it.ending) {
            None | Some(Ending::Passed | Ending::Flaky(_)) => {}
            Some(Ending::Interrupted) => return EXIT_INTERRUPTED,
            Some(_) => return EXIT_ERROR,
        }
        match self.view.mode {
            _ if self.summary.failed > 0 => EXIT_ERROR,
            Mode::Check if self.summary.changed > 0 => EXIT_WORK_FOUND,
            Mode::Check if self.fails_on_findings && self.summary.unfixed > 0 => EXIT_WORK_FOUND,
            _ => 0,
        }
    }
}

//! Runs `modernize`, `downlevel` or `repair` on files or on standard input.

use std::collections::BTreeMap;
use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, ensure};
use arrowsmith_transforms::Command;

use super::args::{OwnArgs, RewriteArgs};
use super::console::{Console, EXIT_ERROR};
use super::patch_root::PatchRoot;
use super::reporter::Reporter;
use super::view::{Entry, Mode, View};
use super::{choices, interactive};
use crate::apply::mirror::Mirror;
use crate::apply::plan::Plan;
use crate::apply::verify::{Progress, Verification, originals, verify};
use crate::apply::{Destination, Run};
use crate::codemod::pipeline::Job;
use crate::codemod::stages::{document_alone, links_files};
use crate::error::Error;
use crate::files::read;
use crate::files::screen::{PassedOver, Screen};
use crate::files::walk::{SourceFile, Walker};
use crate::project::settings::SettingsFile;
use crate::report::{frame, verification};
use crate::source::dialect::FileKind;
use crate::source::limits;

/// Returns the exit code.
pub(super) fn run(command: Command, args: &RewriteArgs, own: &OwnArgs) -> u8 {
    let console = || Console::new(args.color);
    let file = match choices::settings_file(args) {
        Ok(file) => file,
        Err(error) => {
            console().err(&frame::error(&error, console().color_err));
            return EXIT_ERROR;
        }
    };
    let options = choices::options(command, args, own, &file);
    let (settings, layout) = (&options.settings, &options.layout);
    try_run(
        Job {
            command,
            settings,
            layout,
        },
        args,
        own,
        file,
    )
    .unwrap_or_else(|usage| {
        console().err(&format!("error: {usage:#}\n"));
        EXIT_ERROR
    })
}

/// Fails only on bad usage. A file's fault goes into the report.
fn try_run(job: Job<'_>, args: &RewriteArgs, own: &OwnArgs, file: SettingsFile) -> Result<u8> {
    let names_stdin = args.paths.iter().any(|path| path == Path::new("-"));
    let reads_stdin = names_stdin || args.stdin_filename.is_some();
    ensure!(
        names_stdin || !reads_stdin,
        "--stdin-filename needs `-` as the path"
    );
    ensure!(
        !reads_stdin || args.paths.len() == 1,
        "`-` cannot be given with other paths"
    );
    let writes = args.write || args.interactive;
    ensure!(
        !(reads_stdin && writes),
        "standard input cannot be rewritten in place; `-` alone prints the new code"
    );
    ensure!(
        args.verify.as_ref().is_none_or(|it| !it.trim().is_empty()),
        "--verify needs a command, such as \"npm test\""
    );
    ensure!(
        !(reads_stdin && args.out_dir.is_some()),
        "`-` prints its result, so it takes no --out-dir"
    );
    let fails_on_findings = choices::fails_on_findings(job.command, own, &file);
    let walker = Walker::new(&args.exclude, !args.no_ignore)?.excluding(file.exclude);
    let screen = Screen::new(args.spares_others(job.command), &args.paths);
    let patch_root = PatchRoot::of(&args.paths);
    let mirror = args
        .out_dir
        .as_ref()
        .map(|out| Mirror::new(&args.paths, out))
        .transpose()?;

    let mode = match () {
        () if args.check => Mode::Check,
        () if reads_stdin => Mode::Filter,
        () if writes || mirror.is_some() => Mode::Write,
        () => Mode::Diff,
    };
    let mut reporter = Reporter::start(job, args, mode, &patch_root);
    reporter.fails_on_findings = fails_on_findings;
    if reads_stdin {
        let entry = rewrite_stdin(job, reporter.view, args.stdin_filename.as_deref());
        let _ = reporter.add(entry);
    } else {
        for leftover in originals::leftovers(&args.paths, writes) {
            reporter.console.err(&verification::leftover(&leftover));
        }
        let run = Run {
            job,
            jobs: NonZeroUsize::new(args.jobs),
            destination: match &mirror {
                Some(mirror) => Destination::Copy(mirror),
                None if writes => Destination::InPlace,
                None => Destination::Nowhere,
            },
            plans_all: args.interactive || args.verify.is_some(),
            passes_over: &|path, bytes| screen.passes_over(path, bytes),
        };
        let files = walker.admitted_files(&args.paths, |path, depth| {
            !mirror.as_ref().is_some_and(|it| it.holds(path)) && screen.admits(path, depth)
        });
        rewrite_files(run, Box::new(files), args, &mut reporter);
    }
    let passed_over = screen.finish();
    if let Some(mirror) = &mirror {
        copy_passed_over(&passed_over, mirror, &mut reporter);
    }
    Ok(reporter.finish(passed_over, file.path.as_deref()))
}

/// The results may import other people's code, so that goes along as it is.
fn copy_passed_over(
    files: &BTreeMap<PathBuf, PassedOver>,
    mirror: &Mirror,
    reporter: &mut Reporter<'_>,
) {
    let sources = files
        .iter()
        .filter(|(_, why)| **why != PassedOver::Template);
    for error in sources.filter_map(|(path, _)| mirror.copy(path).err()) {
        let _ = reporter.add(Err(error));
    }
}

fn rewrite_files(
    run: Run<'_>,
    mut files: Box<dyn Iterator<Item = Result<SourceFile, Error>> + Send + '_>,
    args: &RewriteArgs,
    reporter: &mut Reporter<'_>,
) {
    if io::stderr().is_terminal() {
        // A progress bar needs the total, so the walk cannot overlap the work.
        let all = Vec::from_iter(files);
        let steps = all.len() * (1 + usize::from(links_files(run.job)));
        reporter.console.expect_steps(steps);
        files = Box::new(all.into_iter());
    }
    let mut view = reporter.view;
    if args.interactive {
        view.mode = Mode::Diff;
    }
    let mut pending = run.start(
        files,
        |document| view.entry(&document),
        |entry| {
            reporter.console.step();
            entry.map_or(ControlFlow::Continue(()), |it| reporter.add(it))
        },
    );
    reporter.console.end_steps();
    if args.interactive {
        interactive::review(&mut pending, &mut reporter.console);
    } else if let Some(command) = &args.verify {
        let time_limit = args.verify_timeout.map(Duration::from_secs);
        let verification = verify_aloud(&mut pending.plan, command, time_limit, &reporter.console);
        reporter.verification = Some(verification);
    } else {
        pending.plan.write_all();
    }
    reporter.unseen = std::mem::take(&mut pending.unseen);
    let mut results = pending.finish();
    let _ = results.try_for_each(|it| reporter.add(it.map(|(entry, fate)| entry.after(fate))));
}

fn verify_aloud(
    plan: &mut Plan,
    command: &str,
    time_limit: Option<Duration>,
    console: &Console,
) -> Verification {
    let mut is_mid_line = false;
    let verification = verify(plan, command, time_limit, |progress| {
        is_mid_line = matches!(progress, Progress::Started { .. });
        console.err(&verification::progress(&progress));
    });
    console.err(if is_mid_line { "stopped\n" } else { "" });
    verification
}

fn rewrite_stdin(job: Job<'_>, view: View<'_>, name: Option<&Path>) -> Result<Entry, Error> {
    let path = name.unwrap_or(Path::new("<stdin>"));
    let kind = FileKind::of_named(path)?;
    let bytes =
        read::read_bounded(io::stdin().lock(), 0).map_err(|cause| Error::reading(path, cause))?;
    limits::check_size(bytes.len() as u64).map_err(|error| error.in_file(path))?;
    view.entry(&document_alone(job, path, kind, &bytes)?)
}

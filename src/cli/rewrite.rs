//! Runs `modernize`, `downlevel` or `repair` on files or on standard input.

use std::borrow::Cow;
use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::path::Path;

use anyhow::{Result, ensure};
use arrowsmith_transforms::Command;

use super::args::{OwnArgs, RewriteArgs};
use super::console::{Console, EXIT_ERROR};
use super::patch_root::PatchRoot;
use super::reporter::Reporter;
use super::view::{Entry, Mode, View};
use super::{choices, interactive};
use crate::codemod::drafts::{document_alone, drafts, links_files};
use crate::codemod::pipeline::Job;
use crate::error::Error;
use crate::files::screen::Screen;
use crate::files::walk::{SourceFile, Walker};
use crate::files::{batches, read, write};
use crate::project::settings::SettingsFile;
use crate::report::frame;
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
    let settings = &choices::options(command, args, own, &file).settings;
    try_run(Job { command, settings }, args, own, file).unwrap_or_else(|usage| {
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
    let fails_on_findings = choices::fails_on_findings(job.command, own, &file);
    let walker = Walker::new(&args.exclude, !args.no_ignore)?.excluding(file.exclude);
    // `downlevel` must lower all that an old engine will load, whoever wrote it.
    let spares_others = job.command != Command::Downlevel && !args.no_ignore;
    let screen = Screen::new(spares_others, &args.paths);
    let admits = |path: &Path, depth| screen.admits(path, depth);
    let files = || walker.admitted_files(&args.paths, admits);
    let patch_root = PatchRoot::of(&args.paths);

    let mode = match () {
        () if args.check => Mode::Check,
        () if reads_stdin => Mode::Filter,
        () if writes => Mode::Write,
        () => Mode::Diff,
    };
    let mut reporter = Reporter::start(job, args, mode, &patch_root);
    reporter.fails_on_findings = fails_on_findings;
    let (view, jobs) = (reporter.view, NonZeroUsize::new(args.jobs));
    if reads_stdin {
        let _ = reporter.add(rewrite_stdin(job, view, args.stdin_filename.as_deref()));
    } else if args.interactive {
        let drafts = drafts(
            job,
            files(),
            jobs,
            |path, bytes| screen.passes_over(path, bytes),
            || {},
        );
        interactive::review(job, drafts, &screen, &mut reporter);
    } else {
        let mut files: Box<dyn Iterator<Item = _> + Send> = Box::new(files());
        if io::stderr().is_terminal() {
            // A progress bar needs the total, so the walk cannot overlap the work.
            let all = Vec::from_iter(files);
            reporter
                .console
                .expect_steps(all.len() * (1 + usize::from(links_files(job))));
            files = Box::new(all.into_iter());
        }
        rewrite_files(job, files, &screen, jobs, &mut reporter);
    }
    Ok(reporter.finish(screen.finish(), file.path.as_deref()))
}

fn rewrite_files(
    job: Job<'_>,
    files: impl Iterator<Item = Result<SourceFile, Error>> + Send,
    screen: &Screen,
    jobs: Option<NonZeroUsize>,
    reporter: &mut Reporter<'_>,
) {
    let view = reporter.view;
    let passes_over = |path: &Path, bytes: &[u8]| screen.passes_over(path, bytes);
    batches::process(
        drafts(job, files, jobs, passes_over, || reporter.console.step()),
        jobs,
        |found| found?.read(),
        |draft, bytes| {
            if passes_over(&draft.file.path, bytes) {
                return Ok((None, Entry::default()));
            }
            let document = draft.document(job, bytes)?;
            let is_written = view.mode == Mode::Write && document.is_changed();
            let new = is_written.then(|| document.new_bytes()).transpose()?;
            Ok((new.map(Cow::into_owned), view.entry(&document)?))
        },
        |draft, old, (new, entry)| {
            new.map_or(Ok(()), |new| write::replace(&draft.file.path, old, &new))?;
            Ok(entry)
        },
        |entry| reporter.add(entry),
    );
}

fn rewrite_stdin(job: Job<'_>, view: View<'_>, name: Option<&Path>) -> Result<Entry, Error> {
    let path = name.unwrap_or(Path::new("<stdin>"));
    let kind = FileKind::of_named(path)?;
    let bytes =
        read::read_bounded(io::stdin().lock(), 0).map_err(|cause| Error::reading(path, cause))?;
    limits::check_size(bytes.len() as u64).map_err(|error| error.in_file(path))?;
    view.entry(&document_alone(job, path, kind, &bytes)?)
}

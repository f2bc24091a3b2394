//! The `compile` command.

mod flags;

use std::io;
use std::path::Path;

use annotate_snippets::Level;
use anyhow::{Result, bail, ensure};

pub(super) use self::flags::Args;
use super::console::{Console, EXIT_ERROR};
use crate::compile::build::Build;
use crate::compile::plan::Plan;
use crate::compile::project::{Observer, build_project, write_all};
use crate::compile::{CompiledFile, ProjectWarning, Warning};
use crate::error::Error;
use crate::files::read;
use crate::report::frame::{self, Frame};

/// Returns the exit code.
pub(super) fn run(args: Args) -> u8 {
    let mut report = Report {
        console: Console::new(args.color),
        compiled: 0,
        failed: 0,
    };
    if let Err(usage) = try_run(&args, &mut report) {
        report.console.err(&format!("error: {usage:#}\n"));
        return EXIT_ERROR;
    }
    (report.console).finish(if report.failed > 0 { EXIT_ERROR } else { 0 })
}

/// Fails only on bad usage. A file's fault goes into the report.
fn try_run(args: &Args, report: &mut Report) -> Result<()> {
    let reads_stdin = args.paths.iter().any(|path| path == Path::new("-"));
    ensure!(
        reads_stdin || args.stdin_filename.is_none(),
        "--stdin-filename needs `-` as the path"
    );
    let options = args.options();
    if let Some(path) = &args.project {
        match build_project(path, &options, report) {
            Ok(()) => report.summarise(),
            Err(error) => report.fail(&error),
        }
        return Ok(());
    }
    let mut build = Build::default();
    options.apply(&mut build);
    match (&args.out_dir, &args.paths[..]) {
        (Some(_), _) if reads_stdin => bail!("`-` prints its result, so it takes no --out-dir"),
        (Some(out_dir), paths) => {
            let plan = Plan::for_paths(paths, out_dir, build.jsx_extension);
            ensure!(
                !(plan.units.is_empty() && plan.faults.is_empty()),
                "found no file to compile"
            );
            write_all(&build, plan, &options, report);
            report.summarise();
            Ok(())
        }
        (None, [path]) if !path.is_dir() => {
            (build.inline_map, build.inline_sources) = (true, true);
            let stdin_name = args
                .stdin_filename
                .as_deref()
                .unwrap_or(Path::new("<stdin>"));
            let name = if reads_stdin { stdin_name } else { path };
            match print_one(&build, name, reads_stdin, &mut report.console) {
                Ok(warnings) => report.succeed(name, &warnings),
                Err(error) => report.fail(&error),
            }
            Ok(())
        }
        (None, _) => bail!("a folder, or more than one file, needs --out-dir"),
    }
}

fn print_one(
    build: &Build,
    name: &Path,
    from_stdin: bool,
    console: &mut Console,
) -> Result<Vec<Warning>, Error> {
    let bytes = match from_stdin {
        true => read::read_bounded(io::stdin().lock(), 0).map_err(|it| Error::reading(name, it))?,
        false => read::read(name)?.bytes,
    };
    let compiled = build.for_stream(name, &bytes)?;
    console.out(compiled.code.as_bytes());
    Ok(compiled.warnings)
}

struct Report {
    console: Console,
    compiled: usize,
    failed: usize,
}

impl Observer for Report {
    fn warn(&mut self, warning: ProjectWarning) {
        let place = warning
            .position
            .map(|it| format!(":{}:{}", it.line, it.column));
        let (path, place) = (warning.path.display(), place.unwrap_or_default());
        let line = format!(
            "{path}{place}: warning: {} [{}]",
            warning.message,
            warning.kind.code()
        );
        self.console.err(&(frame::printable(&line) + "\n"));
    }

    fn add(&mut self, result: Result<CompiledFile, Error>) {
        self.console.step();
        match result {
            Ok(file) => self.succeed(&file.input, &file.warnings),
            Err(error) => self.fail(&error),
        }
    }

    fn expect(&mut self, files: usize) {
        self.console
            .expect_steps(self.compiled + self.failed + files);
    }
}

impl Report {
    fn succeed(&mut self, path: &Path, warnings: &[Warning]) {
        self.compiled += 1;
        for warning in warnings {
            let frame = Frame {
                level: Level::WARNING,
                path,
                message: &format!("warning: {} [{}]", warning.message, warning.kind.code()),
                site: &warning.excerpt,
                related: None,
                help: None,
            };
            self.console.err(&frame.render(self.console.color_err));
        }
    }

    fn fail(&mut self, error: &Error) {
        self.failed += 1;
        (self.console).err(&frame::error(error, self.console.color_err));
    }

    fn summarise(&mut self) {
        self.console.end_steps();
        let plural = if self.compiled == 1 { "" } else { "s" };
        let failed = match self.failed {
            0 => String::new(),
            failed => format!(", {failed} failed"),
        };
        (self.console).err(&format!(
            "{} file{plural} compiled{failed}\n",
            self.compiled
        ));
    }
}

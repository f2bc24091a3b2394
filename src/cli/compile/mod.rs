//! The `compile` command.

mod flags;

use std::io;
use std::num::NonZeroUsize;
use std::path::Path;

use annotate_snippets::Level;
use anyhow::{Result, bail, ensure};

pub(super) use self::flags::Args;
use super::console::{Console, EXIT_ERROR};
use crate::compile::Warning;
use crate::compile::build::Build;
use crate::compile::plan::Plan;
use crate::compile::tsconfig::Project;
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
    if let Some(path) = &args.project {
        if let Err(error) = compile_project(path, args, report) {
            report.fail(&error);
        }
        return Ok(());
    }
    let mut build = Build::default();
    args.apply(&mut build);
    match (&args.out_dir, &args.paths[..]) {
        (Some(_), _) if reads_stdin => bail!("`-` prints its result, so it takes no --out-dir"),
        (Some(out_dir), paths) => {
            let plan = Plan::for_paths(paths, out_dir, build.jsx_extension);
            ensure!(
                !(plan.units.is_empty() && plan.faults.is_empty()),
                "found no file to compile"
            );
            write_all(&build, plan, args, report);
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
            let result = print_one(&build, name, reads_stdin, &mut report.console);
            report.add(result.map(|warnings| (name, warnings)));
            Ok(())
        }
        (None, _) => bail!("a folder, or more than one file, needs --out-dir"),
    }
}

fn compile_project(path: &Path, args: &Args, report: &mut Report) -> Result<(), Error> {
    let mut project = Project::load(path)?;
    args.apply(&mut project.build);
    for note in &project.notes {
        if note.option != "module" || args.module.is_none() {
            report.warn(&format!(
                "{}: warning: {}",
                note.file.display(),
                note.message
            ));
        }
    }
    let plan = project.plan(args.out_dir.as_deref(), NonZeroUsize::new(args.jobs))?;
    write_all(&project.build, plan, args, report);
    for fault in project.take_faults() {
        report.warn(&format!(
            "{fault} (warning: so what this file declares is unknown)"
        ));
    }
    report.summarise();
    Ok(())
}

fn write_all(build: &Build, mut plan: Plan, args: &Args, report: &mut Report) {
    for fault in plan.faults.drain(..) {
        report.fail(&fault);
    }
    report.console.expect_steps(plan.units.len());
    build.run(&plan, NonZeroUsize::new(args.jobs), |it| report.add(it));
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

impl Report {
    fn add(&mut self, result: Result<(&Path, Vec<Warning>), Error>) {
        self.console.step();
        let (path, warnings) = match result {
            Ok(compiled) => compiled,
            Err(error) => return self.fail(&error),
        };
        self.compiled += 1;
        for warning in warnings {
            let frame = Frame {
                level: Level::WARNING,
                path,
                message: &format!("warning: {}", warning.message),
                site: &warning.excerpt,
                related: None,
                help: None,
            };
            self.console.err(&frame.render(self.console.color_err));
        }
    }

    fn warn(&self, line: &str) {
        self.console.err(&(frame::printable(line) + "\n"));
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

//! Compiles the project of a tsconfig.json to disk, for `compile -p` and for the libraries.

use std::path::{Path, PathBuf};

use arrowsmith_transforms::WarningKind;

use super::build::{Build, CompiledFile};
use super::out_file;
use super::plan::Plan;
use super::project_options::ProjectOptions;
use super::tsconfig::{Note, Project, build_order};
use crate::error::Error;
use crate::position::Position;

/// What [`compile_project`] did.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct CompiledProject {
    /// A result for each file, in a stable order. A file that fails gets no output.
    pub files: Vec<Result<CompiledFile, Error>>,
    /// The warnings that belong to no compiled file.
    pub warnings: Vec<ProjectWarning>,
}

/// An option that is not obeyed, or declarations that could not be read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProjectWarning {
    /// What it is about.
    pub kind: WarningKind,
    /// What may go wrong.
    pub message: String,
    /// The file that gives rise to it.
    pub path: PathBuf,
    /// The place in that file, if there is one.
    pub position: Option<Position>,
    /// The name of the option, if it is about one.
    pub option: Option<String>,
}

/// Hears of a build as it goes.
pub(crate) trait Observer: Send {
    fn warn(&mut self, warning: ProjectWarning);
    fn add(&mut self, result: Result<CompiledFile, Error>);
    /// This many more files are about to be compiled.
    fn expect(&mut self, _files: usize) {}
}

/// Does what `arrowsmith compile -p` does: compiles the project of the file `tsconfig`, or of the
/// tsconfig.json in that folder, and writes the results. A file that fails stops no other.
///
/// # Errors
/// If the configuration cannot be read, makes no sense or names no file.
pub fn compile_project(
    tsconfig: impl AsRef<Path>,
    options: &ProjectOptions,
) -> Result<CompiledProject, Error> {
    let mut result = CompiledProject::default();
    build_project(tsconfig.as_ref(), options, &mut result)?;
    Ok(result)
}

pub(crate) fn build_project(
    tsconfig: &Path,
    options: &ProjectOptions,
    observer: &mut impl Observer,
) -> Result<(), Error> {
    if !options.build {
        return build_one(Project::load(tsconfig, options)?, options, observer);
    }
    if options.out_dir.is_some() {
        let message = "each project of a build has its own `outDir`, so no other can be given";
        return Err(Error::usage(tsconfig, message));
    }
    // A fault in any configuration stops the build before it has written anything.
    let projects = build_order(tsconfig)?.into_iter();
    let projects = Result::<Vec<_>, _>::from_iter(projects.map(|it| Project::load(&it, options)))?;
    for project in projects.into_iter().filter(|it| !it.is_solution()) {
        if let Err(error) = build_one(project, options, observer) {
            observer.add(Err(error));
        }
    }
    Ok(())
}

fn build_one(
    mut project: Project,
    options: &ProjectOptions,
    observer: &mut impl Observer,
) -> Result<(), Error> {
    for note in project.notes.drain(..) {
        observer.warn(note.into());
    }
    let plan = project.plan(options.out_dir.as_deref(), options.jobs)?;
    write_all(&project.build, plan, options, observer);
    for fault in project.take_faults() {
        observer.warn(ProjectWarning::unread(&fault));
    }
    Ok(())
}

pub(crate) fn write_all(
    build: &Build,
    mut plan: Plan,
    options: &ProjectOptions,
    observer: &mut impl Observer,
) {
    observer.expect(plan.faults.len() + plan.units.len());
    for fault in plan.faults.drain(..) {
        observer.add(Err(fault));
    }
    let report = |result| observer.add(result);
    match &plan.out_file {
        Some(output) => out_file::run(build, &plan, output, options.jobs, report),
        None => build.run(&plan, options.jobs, report),
    }
}

impl Observer for CompiledProject {
    fn warn(&mut self, warning: ProjectWarning) {
        self.warnings.push(warning);
    }

    fn add(&mut self, result: Result<CompiledFile, Error>) {
        self.files.push(result);
    }
}

impl ProjectWarning {
    pub(super) fn unread(fault: &Error) -> Self {
        Self {
            kind: WarningKind::UnreadDeclarations,
            message: format!("{}; so what this file declares is unknown", fault.message()),
            path: fault.path().map(Path::to_owned).unwrap_or_default(),
            position: fault.position(),
            option: None,
        }
    }
}

impl From<Note> for ProjectWarning {
    fn from(note: Note) -> Self {
        Self {
            kind: note.kind,
            message: note.message,
            path: note.file,
            position: None,
            option: Some(note.option),
        }
    }
}

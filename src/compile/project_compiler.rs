//! Compiles the files of a project one at a time and in memory, for a bundler or a test runner.

use std::path::{Path, PathBuf};

use arrowsmith_transforms::symbols::ProjectFile;

use super::driver::{Compiled, compile_in};
use super::plan::absolute;
use super::project::ProjectWarning;
use super::project_options::ProjectOptions;
use super::tsconfig::Project;
use crate::error::Error;

/// The options of a tsconfig.json, and what the files of its project declare.
///
/// It reads each file at most once, so open a new one when files have changed.
pub struct ProjectCompiler {
    project: Project,
    warnings: Vec<ProjectWarning>,
}

/// A text after [`ProjectCompiler::compile`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CompiledInProject {
    /// The code, its map and its warnings.
    pub compiled: Compiled,
    /// The absolute paths of the other files that the result rests on, the configuration's too.
    pub dependencies: Vec<PathBuf>,
    /// The files that could not be read for their declarations. Each is reported once.
    pub warnings: Vec<ProjectWarning>,
}

impl ProjectCompiler {
    /// Reads the file `tsconfig`, or the tsconfig.json in that folder, and finds the project's files.
    ///
    /// # Errors
    /// If the configuration cannot be read or makes no sense.
    pub fn open(tsconfig: impl AsRef<Path>, options: &ProjectOptions) -> Result<Self, Error> {
        let mut project = Project::load(tsconfig.as_ref(), options)?;
        project.find_declarations(options.jobs);
        let warnings = project.notes.drain(..).map(Into::into).collect();
        Ok(Self { project, warnings })
    }

    /// The options of the configuration that are not obeyed.
    pub fn warnings(&self) -> &[ProjectWarning] {
        &self.warnings
    }

    /// Compiles `text` as if it were the file at `path`, which need not be one of the project's.
    ///
    /// # Errors
    /// As for [`compile`](crate::compile()).
    pub fn compile(&self, path: impl AsRef<Path>, text: &str) -> Result<CompiledInProject, Error> {
        let (name, project) = (path.as_ref(), &self.project);
        let path = &absolute(name);
        let watched = project.watch_declarations();
        let file = watched.as_ref().map(|(watched, options)| ProjectFile {
            project: watched,
            path,
            options: *options,
        });
        let compiled = compile_in(text, &project.options_for(path).filename(name), file)?;
        let mut dependencies = project.configuration_files().to_vec();
        dependencies.extend(watched.into_iter().flat_map(|(it, _)| it.into_files()));
        dependencies.retain(|it| it != path);
        let faults = project.take_faults();
        Ok(CompiledInProject {
            compiled,
            dependencies,
            warnings: faults.iter().map(ProjectWarning::unread).collect(),
        })
    }
}

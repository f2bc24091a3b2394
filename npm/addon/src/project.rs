//! The calls on the project of a tsconfig.json.

use std::panic::catch_unwind;
use std::path::Path;

use arrowsmith::ProjectCompiler;
use napi::bindgen_prelude::AsyncTask;
use napi::{Env, Task};
use napi_derive::napi;
use serde_json::json;

use crate::options::project_options;
use crate::results::{self, Failure, answer};

/// Compiles and writes a project, off the main thread.
#[napi]
pub fn compile_project(tsconfig: String, options: String) -> AsyncTask<CompileProject> {
    AsyncTask::new(CompileProject { tsconfig, options })
}

pub struct CompileProject {
    tsconfig: String,
    options: String,
}

impl Task for CompileProject {
    type Output = String;
    type JsValue = String;

    fn compute(&mut self) -> napi::Result<String> {
        let work = || {
            let options = project_options(&self.options, true).map_err(Failure::option)?;
            let result = arrowsmith::compile_project(&self.tsconfig, &options)?;
            Ok(results::compiled_project(result))
        };
        // A panic that left this function would end the process.
        let result = catch_unwind(work);
        (result.map(answer))
            .map_err(|_| napi::Error::from_reason("a bug in arrowsmith: please report it"))
    }

    fn resolve(&mut self, _: Env, output: String) -> napi::Result<String> {
        Ok(output)
    }
}

/// A project whose files are compiled in memory. If it could not be opened, each method says why.
#[napi]
pub struct Project {
    opened: Result<ProjectCompiler, Failure>,
}

#[napi]
impl Project {
    #[napi(constructor, catch_unwind)]
    pub fn new(tsconfig: String, options: String) -> Self {
        let options = project_options(&options, false).map_err(Failure::option);
        let opened = options.and_then(|options| Ok(ProjectCompiler::open(tsconfig, &options)?));
        Self { opened }
    }

    #[napi(catch_unwind)]
    pub fn warnings(&self) -> String {
        answer(
            self.compiler()
                .map(|it| it.warnings().iter().map(results::project_warning).collect()),
        )
    }

    #[napi(catch_unwind)]
    pub fn compile(&self, code: String, filename: String) -> String {
        answer(self.compiler().and_then(|compiler| {
            let file = Path::new(&filename);
            let result = compiler.compile(file, &code)?;
            let mut fields = results::compiled(&result.compiled, Some(file), &result.warnings);
            fields["dependencies"] = json!(Vec::from_iter(
                result.dependencies.iter().map(|it| results::path(it))
            ));
            Ok(fields)
        }))
    }

    fn compiler(&self) -> Result<&ProjectCompiler, Failure> {
        self.opened.as_ref().map_err(Failure::clone)
    }
}

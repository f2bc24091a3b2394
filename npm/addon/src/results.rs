//! The library's results become the JSON that npm/index.d.ts describes.

use std::path::Path;

use arrowsmith::{Compiled, CompiledProject, Error, Position, ProjectWarning, Warning};
use serde_json::{Value, json};

/// The fields of an `ArrowsmithError`, or of a `TypeError` if its kind is `option`.
#[derive(Clone)]
pub struct Failure(Value);

impl Failure {
    pub fn option(message: String) -> Self {
        Self(json!({ "kind": "option", "reason": message }))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let mut fields = place(error.path(), error.position());
        fields["kind"] = error.kind().code().into();
        fields["reason"] = error.message().into();
        Self(fields)
    }
}

/// What crosses to JavaScript.
pub fn answer(result: Result<Value, Failure>) -> String {
    (result.unwrap_or_else(|Failure(error)| json!({ "error": error }))).to_string()
}

/// `file` is the name that the warnings carry.
pub fn compiled(result: &Compiled, file: Option<&Path>, more: &[ProjectWarning]) -> Value {
    let own = result.warnings.iter().map(|it| warning(it, file));
    let warnings = Vec::from_iter(own.chain(more.iter().map(project_warning)));
    json!({ "code": result.code, "map": result.source_map, "warnings": warnings })
}

pub fn compiled_project(result: CompiledProject) -> Value {
    let mut warnings = Vec::from_iter(result.warnings.iter().map(project_warning));
    let (mut files, mut errors) = (Vec::new(), Vec::new());
    for file in result.files {
        match file {
            Ok(file) => {
                files.push(json!({ "input": path(&file.input), "output": path(&file.output) }));
                warnings.extend(
                    file.warnings
                        .iter()
                        .map(|it| warning(it, Some(&file.input))),
                );
            }
            Err(error) => errors.push(Failure::from(error).0),
        }
    }
    json!({ "files": files, "warnings": warnings, "errors": errors })
}

pub fn project_warning(warning: &ProjectWarning) -> Value {
    let mut fields = place(Some(&warning.path), warning.position);
    fields["code"] = warning.kind.code().into();
    fields["message"] = warning.message.as_str().into();
    if let Some(option) = &warning.option {
        fields["option"] = option.as_str().into();
    }
    fields
}

pub fn path(path: &Path) -> Value {
    path.to_string_lossy().into()
}

fn warning(warning: &Warning, file: Option<&Path>) -> Value {
    let mut fields = place(file, Some(warning.position));
    fields["code"] = warning.kind.code().into();
    fields["message"] = warning.message.as_str().into();
    fields
}

/// An object with `file`, `line` and `column`, as far as they are known.
fn place(file: Option<&Path>, position: Option<Position>) -> Value {
    let mut fields = position.map_or(json!({}), |position| json!(position));
    if let Some(file) = file {
        fields["file"] = path(file);
    }
    fields
}

//! The native half of the npm package. Only npm/index.js and the command call it.
//!
//! Options and results cross as JSON. A fault in the input is a result too, `{ "error": … }`, so
//! that the `Error` is made in JavaScript, with its caller's stack.

mod options;

use arrowsmith::{Command, Error};
use napi_derive::napi;
use serde_json::{Value, json};

use self::options::{compile_options, rewrite_options};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Runs the command line, and returns its exit code.
#[napi(catch_unwind)]
pub fn run(args: Vec<String>) -> u8 {
    arrowsmith::cli::run(std::iter::once("arrowsmith".to_owned()).chain(args))
}

/// Runs the function called `name` on `code`.
#[napi(catch_unwind)]
pub fn call(name: String, code: String, options: String) -> String {
    let result = match Command::ALL.iter().find(|command| command.name() == name) {
        Some(&command) => rewrite(command, &code, &options),
        None => compile(&code, &options),
    };
    result.unwrap_or_else(|Failure(error)| json!({ "error": error }).to_string())
}

fn rewrite(command: Command, code: &str, options: &str) -> Result<String, Failure> {
    let options = rewrite_options(command, options).map_err(Failure::usage)?;
    let result = arrowsmith::rewrite(command, code, &options)?;
    Ok(serde_json::to_string(&result).expect("every key is a string"))
}

fn compile(code: &str, options: &str) -> Result<String, Failure> {
    let options = compile_options(options).map_err(Failure::usage)?;
    let result = arrowsmith::compile(code, &options)?;
    let warnings = result.warnings.iter().map(|warning| {
        let (line, column) = (warning.position.line, warning.position.column);
        json!({ "message": warning.message, "line": line, "column": column })
    });
    let warnings = Vec::from_iter(warnings);
    Ok(json!({ "code": result.code, "map": result.source_map, "warnings": warnings }).to_string())
}

/// The fields of an `ArrowsmithError`.
struct Failure(Value);

impl Failure {
    fn usage(message: String) -> Self {
        Self(json!({ "kind": "usage", "reason": message }))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let mut fields = error
            .position()
            .map_or(json!({}), |position| json!(position));
        fields["kind"] = error.kind().code().into();
        fields["reason"] = error.message().into();
        Self(fields)
    }
}

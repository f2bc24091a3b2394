//! The native half of the npm package. Only the JavaScript of npm/ calls it.
//!
//! Options and results cross as JSON. A fault in the input is a result too, `{ "error": … }`, so
//! that the `Error` is made in JavaScript, with its caller's stack.

mod options;
pub mod project;
mod results;

use arrowsmith::Command;
use napi_derive::napi;

use self::options::{compile_options, rewrite_options};
use self::results::{Failure, answer};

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
    result.unwrap_or_else(|failure| answer(Err(failure)))
}

fn rewrite(command: Command, code: &str, options: &str) -> Result<String, Failure> {
    let options = rewrite_options(command, options).map_err(Failure::option)?;
    let result = arrowsmith::rewrite(command, code, &options)?;
    Ok(serde_json::to_string(&result).expect("every key is a string"))
}

fn compile(code: &str, options: &str) -> Result<String, Failure> {
    let options = compile_options(options).map_err(Failure::option)?;
    Ok(results::compiled(&arrowsmith::compile(code, &options)?, None, &[]).to_string())
}

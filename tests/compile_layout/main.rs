//! `compile` against tsc's bytes, against the behaviour of its input, and against SWC's printer.

mod behaviour;
#[path = "../support/engine.rs"]
mod engine;
mod limits;
mod referee;
#[path = "../support/snapshots.rs"]
mod runner;
mod snapshots;

use arrowsmith::{CompileOptions, compile};

/// The ES5 of a script, with its helpers inline.
fn es5(code: &str) -> String {
    compile(code, &CompileOptions::new()).unwrap().code
}

/// Asserts that `code` runs to its end, and prints the same once compiled with `options`.
#[track_caller]
fn assert_same_behaviour(code: &str, options: &CompileOptions) {
    let before = engine::output_of(code);
    assert!(ran_to_end(&before), "{before:?} from\n{code}");
    let compiled = compile(code, options).unwrap().code;
    assert_eq!(engine::output_of(&compiled), before, "from\n{compiled}");
}

fn ran_to_end(lines: &[String]) -> bool {
    lines.last().is_some_and(|it| !it.starts_with("uncaught"))
}

//! `repair`: what it finds, what it says, and what the code does before and after.

#[path = "../support/engine.rs"]
mod engine;

mod behaviour;
mod findings;

use arrowsmith::{Options, Rewrite};

/// The repair of `code`, which a second run must leave as it is.
fn repaired_with(code: &str, options: &Options) -> Rewrite {
    let result = arrowsmith::repair(code, options).unwrap();
    let again = arrowsmith::repair(&result.code, options).unwrap();
    assert_eq!(again.code, result.code, "a second run changes it");
    result
}

fn repaired(code: &str) -> Rewrite {
    repaired_with(code, &Options::new())
}

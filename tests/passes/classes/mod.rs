//! The pass `classes`: programs print the same after it, and it undoes what `compile` writes.

mod generator;
mod layout;
mod projects;

use arrowsmith::{Command, CompileOptions, Options, PassName, Rewrite, compile, modernize};

use crate::engine::output_of;
use crate::properties::seeds;

const PROGRAMS: &str = include_str!("programs.txt");

/// As much of Node's modules as the programs use.
const MODULES: &str = r#"
    function EventEmitter() { this._events = this._events || {}; }
    EventEmitter.EventEmitter = EventEmitter;
    EventEmitter.prototype.on = function (name, listener) {
        (this._events = this._events || {})[name] = listener;
    };
    EventEmitter.prototype.emit = function (name, value) { this._events[name].call(this, value); };
    var modules = {
        events: EventEmitter,
        util: {
            inherits: function (child, parent) {
                Object.defineProperty(child, "super_", { value: parent });
                Object.setPrototypeOf(child.prototype, parent.prototype);
            },
        },
    };
    var module = { exports: {} }, require = function (name) { return modules[name]; };
"#;

fn output_of_module(code: &str) -> Vec<String> {
    output_of(&format!(
        "{MODULES}(function (exports) {{\n{code}\n}})(module.exports);"
    ))
}

fn alone() -> Options {
    Options::new().filename("a.cjs").only([PassName::Classes])
}

fn with_all() -> Options {
    Options::new()
        .filename("a.cjs")
        .with(Command::Modernize.optional_passes())
}

/// Rewrites `code`, and fails unless it prints the same and one run is enough.
fn checked(code: &str, options: &Options) -> Result<Rewrite, String> {
    let run = |code: &str| modernize(code, options).map_err(|it| it.to_string());
    let result = run(code)?;
    let (before, after) = (output_of_module(code), output_of_module(&result.code));
    if before != after || before.last().is_none_or(|it| it.starts_with("uncaught")) {
        return Err(format!(
            "it printed {before:?}, and now {after:?}\n{}",
            result.code
        ));
    }
    match run(&result.code)?.changed {
        true => Err(format!("a second run changes\n{}", result.code)),
        false => Ok(result),
    }
}

fn check_program(rules: &str, code: &str) -> Result<(), String> {
    checked(code, &with_all())?;
    let result = checked(code, &alone())?;
    let reasons = Vec::from_iter(result.skips.iter().map(|it| it.reason.code()));
    let holds = |rule: &&str| match rule.split_at(2) {
        ("+ ", text) => result.code.contains(text),
        ("- ", text) => !result.code.contains(text),
        ("? ", reason) => reasons.contains(&reason),
        _ => false,
    };
    let broken = rules.lines().find(|it| !holds(it));
    broken.map_or(Ok(()), |rule| {
        Err(format!("not `{rule}`: {reasons:?}\n{}", result.code))
    })
}

#[test]
fn each_program_prints_the_same() {
    let faults = PROGRAMS.split("\n=== ").skip(1).filter_map(|program| {
        let (head, code) = program.split_once("\n---\n").unwrap();
        let (name, rules) = head.split_once('\n').unwrap();
        Some(format!("{name}: {}\n\n", check_program(rules, code).err()?))
    });
    let faults = String::from_iter(faults);
    assert!(faults.is_empty(), "{faults}");
}

/// `SEEDS=0..5000 cargo test --release --test passes lowered` runs more of them.
#[test]
fn a_class_that_compile_lowered_is_lifted_again() {
    for seed in seeds() {
        let original = generator::family(seed);
        let lowered = compile(&original, &CompileOptions::new().filename("a.js"))
            .unwrap()
            .code;
        let fail = |fault: &str| -> ! { panic!("seed {seed}: {fault}\n=== from\n{original}") };
        let lifted = checked(&lowered, &with_all()).unwrap_or_else(|it| fail(&it));
        if output_of_module(&lifted.code) != output_of_module(&original) {
            fail(&format!("it prints something else\n{}", lifted.code));
        }
        let counts = |code: &str| {
            ["class C", " extends C", "super(", "super.", "// note"]
                .map(|it| code.matches(it).count())
        };
        let is_whole = counts(&lifted.code) == counts(&original)
            && !lifted.code.contains("prototype")
            && !lifted.code.contains("__extends");
        if !is_whole {
            fail(&format!(
                "it is not all lifted: {:?}\n{}",
                lifted.skips, lifted.code
            ));
        }
    }
}

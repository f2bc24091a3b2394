//! Runs `snapshots/<command>/<pass>/`; see `snapshots/README.md`.

use std::path::{Path, PathBuf};
use std::{env, fs};

use arrowsmith::{Command, CompileOptions, Options, PassName, Rewrite, compile, rewrite};

use crate::engine::output_of;

#[test]
fn modernize() {
    check_command(Command::Modernize);
}

#[test]
fn downlevel() {
    check_command(Command::Downlevel);
}

#[test]
fn repair() {
    check_command(Command::Repair);
}

fn check_command(command: Command) {
    let mut faults = Vec::new();
    for pass in command.passes() {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("snapshots");
        let entries = fs::read_dir(root.join(command.name()).join(pass.name())).unwrap();
        let files: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
        for kind in [".input.", ".unchanged."] {
            let cases = Vec::from_iter(
                files
                    .iter()
                    .filter(|it| it.to_string_lossy().contains(kind)),
            );
            assert!(!cases.is_empty(), "{} has no {kind} case", pass.name());
            faults.extend(cases.into_iter().filter_map(|path| {
                let fault = check_case(pass, path).err()?;
                Some(format!("{}: {fault}", path.display()))
            }));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

fn check_case(pass: PassName, path: &Path) -> Result<(), String> {
    let input = fs::read_to_string(path).unwrap();
    let options = options_in(&input).filename(path);
    let run = |text: &str| rewrite(pass.command(), text, &options).map_err(|it| it.to_string());
    let result = run(&input)?;

    let output_path = path.to_string_lossy().replace(".input.", ".output.");
    let must_change = Path::new(&output_path) != path;
    if must_change && env::var_os("UPDATE_SNAPSHOTS").is_some() {
        fs::write(&output_path, &result.code).unwrap();
    }
    if fs::read_to_string(&output_path).ok().as_ref() != Some(&result.code) {
        return Err(format!("it became\n{}", result.code));
    }
    if must_change && !result.changes.iter().any(|it| it.pass == pass) {
        return Err(format!("{} changed nothing", pass.name()));
    }
    if run(&result.code)?.changed {
        return Err("a second run changes it".to_owned());
    }
    // `repair` changes behaviour on purpose, and has tests of its own for that.
    if pass.command() != Command::Repair {
        check_reasons(&input, &result)?;
        check_behaviour(path, &input, &result.code)?;
    }
    Ok(())
}

/// `// options: drop-names only=bind`
fn options_in(input: &str) -> Options {
    let line = input.lines().find_map(|it| it.strip_prefix("// options: "));
    let words = line.unwrap_or_default().split_whitespace();
    words.fold(Options::new(), |options, word| {
        match word.split_once('=').unwrap_or((word, "")) {
            ("drop-names", _) => options.drop_names(true),
            ("proven-only", _) => options.proven_only(true),
            ("keep-callee", name) => options.keep_callee(name),
            ("only", name) => options.only(PassName::from_name(name)),
            ("skip", name) => options.skip(PassName::from_name(name)),
            _ => panic!("unknown option {word}"),
        }
    })
}

/// A line on which sites are left alone ends in `// left: ` and their reasons.
fn check_reasons(input: &str, result: &Rewrite) -> Result<(), String> {
    let stated = (1..).zip(input.lines()).flat_map(|(number, line)| {
        let reasons = line.split_once("// left: ").map_or("", |it| it.1);
        reasons
            .split_whitespace()
            .map(move |it| format!("{number}: {it}"))
    });
    let given =
        (result.skips.iter()).map(|it| format!("{}: {}", it.range.start.line, it.reason.code()));
    let (stated, given) = (Vec::from_iter(stated), Vec::from_iter(given));
    match stated == given {
        true => Ok(()),
        false => Err(format!("the reasons are\n{given:?}, not\n{stated:?}")),
    }
}

fn check_behaviour(path: &Path, before: &str, after: &str) -> Result<(), String> {
    if !before.contains("console.log") {
        return Ok(());
    }
    let run = |code: &str| match path.extension().is_some_and(|it| it == "js") {
        true => output_of(code),
        false => output_of(
            &compile(code, &CompileOptions::new().filename(path))
                .unwrap()
                .code,
        ),
    };
    let (before, after) = (run(before), run(after));
    match before == after && before.last().is_some_and(|it| !it.starts_with("uncaught")) {
        true => Ok(()),
        false => Err(format!("it printed {before:?}, and now {after:?}")),
    }
}

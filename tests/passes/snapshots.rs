//! Runs `snapshots/<command>/<pass>/`; see `snapshots/README.md`.

use std::path::Path;

use arrowsmith::{
    ArrowParens, Command, CompileOptions, Options, PassName, Rewrite, compile, rewrite,
};

use crate::engine::output_of;
use crate::runner::{Case, cases, check_all};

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
    for pass in command.all_passes() {
        let cases = cases(&format!("{}/{}", command.name(), pass.name()));
        let changing = cases.iter().filter(|case| case.must_change()).count();
        let has_both = 0 < changing && changing < cases.len();
        assert!(
            has_both,
            "{} lacks an input or an unchanged case",
            pass.name()
        );
        check_all(&cases, |case| check_case(pass, case));
    }
}

fn check_case(pass: PassName, case: &Case) -> Result<(), String> {
    let Case { path, input } = case;
    let options = options_in(case).with([pass]).filename(path);
    let run = |text: &str| rewrite(pass.command(), text, &options).map_err(|it| it.to_string());
    let result = run(input)?;

    let ending = format!("output.{}", path.extension().unwrap().display());
    case.update_and_compare(&result.code, &ending)?;
    if case.must_change() && !result.changes.iter().any(|it| it.pass == pass) {
        return Err(format!("{} changed nothing", pass.name()));
    }
    if run(&result.code)?.changed {
        return Err("a second run changes it".to_owned());
    }
    // `repair` changes behaviour on purpose, and has tests of its own for that.
    if pass.command() != Command::Repair {
        check_reasons(input, &result)?;
        check_behaviour(path, input, &result.code)?;
    }
    Ok(())
}

fn options_in(case: &Case) -> Options {
    case.option_words().fold(Options::new(), |options, word| {
        match word.split_once('=').unwrap_or((word, "")) {
            ("drop-names", _) => options.drop_names(true),
            ("proven-only", _) => options.proven_only(true),
            ("keep-callee", name) => options.keep_callee(name),
            ("arrow-parens", name) => options.arrow_parens(ArrowParens::from_name(name).unwrap()),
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

//! Runs `snapshots/compile/`; see `docs/tsc-differences.md`.

use std::fs;

use arrowsmith::{CompileOptions, Helpers, Jsx, compile};

use crate::engine::output_of;
use crate::runner::{Case, cases, check_all};
use crate::{assert_same_behaviour, es5, ran_to_end};

fn is_javascript(case: &Case) -> bool {
    case.path.extension().unwrap() == "js"
}

fn options_in(case: &Case) -> CompileOptions {
    let defaults = CompileOptions::new()
        .filename(&case.path)
        .helpers(Helpers::None);
    (case.option_words()).fold(defaults, |options, word| match word {
        "always-strict" => options.always_strict(true),
        "assume-arrays" => options.assume_arrays(true),
        "define-class-fields" => options.define_class_fields(true),
        "decorators" => options.experimental_decorators(true),
        "decorator-metadata" => options.decorator_metadata(true),
        "import-helpers" => options.helpers(Helpers::Import),
        "preserve-jsx" => options.jsx(Jsx::Preserve),
        "remove-comments" => options.remove_comments(true),
        "verbatim-module-syntax" => options.verbatim_module_syntax(true),
        _ => panic!("unknown option {word}"),
    })
}

#[test]
fn each_output_is_its_snapshot() {
    check_all(&cases("compile"), |case| {
        let code = compile(&case.input, &options_in(case)).unwrap().code;
        match case.path.parent().unwrap().ends_with("differences") {
            true => case.update_and_compare(&code, "output.js"),
            // These outputs are tsc's to write.
            false => case.compare(&code, "output.js"),
        }
    });
}

#[test]
fn each_script_prints_the_same_once_compiled() {
    for case in cases("compile").iter().filter(|case| is_javascript(case)) {
        assert_same_behaviour(&case.input, &options_in(case).helpers(Helpers::Inline));
    }
}

/// What is right is what the input itself prints. The engine cannot run TypeScript, so such an
/// input has `name.untyped.js` beside it: the same program without its types.
#[test]
fn where_we_differ_tsc_is_wrong() {
    let helpers =
        es5("(class extends Object {}), [...[], ...'']; for (const _ of new Set()) ({ ..._ })`a`;");
    check_all(&cases("compile/differences"), |case| {
        let read = |ending| fs::read_to_string(case.sibling(ending)).unwrap();
        let right = match is_javascript(case) {
            true => output_of(&case.input),
            false => output_of(&read("untyped.js")),
        };
        let [ours, theirs] =
            ["output.js", "tsc.js"].map(|it| output_of(&(helpers.clone() + &read(it))));
        // Else tsc's output could fail only for want of a helper.
        let is_fair = read("tsc.js")
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .all(|word| {
                !word.starts_with("__") || helpers.contains(word) || case.input.contains(word)
            });
        match ran_to_end(&right) && ours == right && theirs != right && is_fair {
            true => Ok(()),
            false => Err(format!(
                "input {right:?}, ours {ours:?}, tsc's {theirs:?}, helpers there: {is_fair}"
            )),
        }
    });
}

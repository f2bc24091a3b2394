//! Long and deep input.

use arrowsmith::{CompileOptions, Templates};

use crate::{assert_same_behaviour, es5};

#[test]
fn a_chain_of_20_000_operators_is_printed_whole() {
    let code = format!("x = 1{};\n", " + 1".repeat(20_000));
    assert_eq!(es5(&code), code);
}

#[test]
fn a_chain_of_5_000_optional_links_is_lowered() {
    let code = es5(&format!("a{};", "?.b".repeat(5_000)));
    assert_eq!(code.matches("=== null").count(), 5_000);
}

#[test]
fn a_template_with_20_000_substitutions_still_runs() {
    let code = format!("var n = 0; console.log(`{}`);", "${n++},".repeat(20_000));
    assert_same_behaviour(&code, &CompileOptions::new());
    assert_same_behaviour(&code, &CompileOptions::new().templates(Templates::Plus));
}

#[test]
fn an_array_with_10_000_spreads_still_runs() {
    let code = format!(
        "var n = 0; console.log([{}]);",
        "...[n++], n, ".repeat(10_000)
    );
    assert_same_behaviour(&code, &CompileOptions::new());
}

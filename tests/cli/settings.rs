//! `arrowsmith.json`: where it is found, what it means, and that stored ones keep opening.

use arrowsmith::{Command, PassName};
use serde_json::{Value, json};

use crate::project::Project;

const SCHEMA: &str = include_str!("../../npm/arrowsmith.schema.json");
const OLD: &str = "f(function () {});\n";
const NEW: &str = "f(() => {});\n";

fn project(settings: &str, names: &[&str]) -> Project {
    let project = Project::new(&Vec::from_iter(names.iter().map(|&name| (name, OLD))));
    project.write("arrowsmith.json", settings);
    project
}

#[track_caller]
fn rewrite(settings: &str, args: &str, code: &str) -> String {
    let run = project(settings, &[]).run_with_input(&format!("{args} -"), code);
    run.exits(0).stdout
}

#[test]
fn the_first_stored_file_means_what_it_did() {
    let stored = include_str!("stored/first.json");
    let names = ["a.spec.js", "kept.spec.js", "old/a.js", "src/old/a.js"];
    let run = project(stored, &names).run("modernize --check").exits(1);
    assert_eq!(run.stdout.replace('\\', "/"), "kept.spec.js\nold/a.js\n");
    assert_eq!(
        rewrite(
            stored,
            "modernize",
            "f(function g(a) { return a; }); define(function () {});"
        ),
        "f(a => { return a; }); define(function () {});"
    );
    assert_eq!(
        rewrite(stored, "downlevel", "f((a = 1, ...b) => {});"),
        "f(function (a = 1, ...b) {});"
    );
}

#[cfg(unix)]
#[test]
fn paths_start_at_the_file_from_wherever_it_is_found() {
    let settings = r#"{ "exclude": ["src/old", "/top.js", "*.spec.js"] }"#;
    let names = ["top.js", "src/top.js", "src/a.spec.js", "src/old/deep/b.js"];
    let project = project(settings, &names);
    for (script, taken) in [
        ("cd src; arrowsmith modernize --check", "top.js\n"),
        ("cd src; arrowsmith modernize --check ..", "../src/top.js\n"),
        (
            "cd src; arrowsmith modernize --check ../top.js old/deep/b.js",
            "",
        ),
        ("cd src/old/deep; arrowsmith modernize --check", ""),
        ("arrowsmith modernize --check \"$PWD/src/old\"", ""),
        ("arrowsmith modernize --check --exclude top.js", ""),
        (
            "arrowsmith modernize --check src/old --exclude '!old'",
            "src/old/deep/b.js\n",
        ),
        (
            "cd src/old; arrowsmith modernize --check --no-config",
            "deep/b.js\n",
        ),
    ] {
        let run = project.shell(script).exits((!taken.is_empty()).into());
        assert_eq!(run.stdout, taken, "{script}");
    }
    let run = project.shell("cd src; arrowsmith modernize");
    run.says("settings: ../arrowsmith.json");
}

#[cfg(unix)]
#[test]
fn the_nearest_or_the_named_file_is_the_only_one() {
    let project = project("not read", &["src/a.js", "src/b.js", "src/c.js"]);
    project.write("src/arrowsmith.json", r#"{ "exclude": ["a.js"] }"#);
    project.write(
        "ci/strict.json",
        r#"{ "exclude": ["../src/b.js", "c.js"] }"#,
    );
    let run = project.shell("cd src; arrowsmith modernize --check");
    assert_eq!(run.stdout, "b.js\nc.js\n");
    let run = project.run("modernize --check --config ci/strict.json");
    assert_eq!(run.stdout, "src/a.js\n");
    let run = project.run("modernize --config missing.json");
    run.exits(2).says("missing.json: cannot read");
}

#[test]
fn flags_win() {
    let named = "f(function g() {});\n";
    for (settings, flags, code, result) in [
        (r#"{ "skip": ["callbacks"] }"#, "", OLD, OLD),
        (r#"{ "skip": ["callbacks"] }"#, "--only callbacks", OLD, NEW),
        (r#"{ "skip": ["callbacks"] }"#, "--skip bind", OLD, NEW),
        (r#"{ "only": ["bind"] }"#, "", OLD, OLD),
        (r#"{ "only": ["bind"] }"#, "--only callbacks", OLD, NEW),
        (r#"{ "only": ["callbacks"] }"#, "--skip callbacks", OLD, OLD),
        (r#"{ "only": ["arrows"] }"#, "", OLD, NEW),
        (r#"{ "provenOnly": true }"#, "", OLD, OLD),
        (r#"{ "provenOnly": true }"#, "--proven-only=false", OLD, NEW),
        (r#"{ "dropNames": false }"#, "--drop-names", named, NEW),
        (
            r#"{ "dropNames": true }"#,
            "--drop-names=false",
            named,
            named,
        ),
        (r#"{ "keepCallees": ["f"] }"#, "--keep-callee g", OLD, OLD),
        (
            r#"{ "arrowParens": "avoid" }"#,
            "--arrow-parens always",
            "f(function (a) {});",
            "f((a) => {});",
        ),
        (r#"{ "keepCallees": [" f "] }"#, "", OLD, OLD),
        ("// Nothing yet.", "", OLD, NEW),
    ] {
        let found = rewrite(settings, &format!("modernize {flags}"), code);
        assert_eq!(found, result, "{settings} {flags}");
    }
}

#[test]
fn repair_follows_the_style_too() {
    let code = "class A { m() { [1].forEach(function (a) { this.n(a); }); } n() {} }";
    let fixed = code.replace("function (a)", "a =>");
    assert_eq!(
        rewrite(r#"{ "arrowParens": "avoid" }"#, "repair", code),
        fixed
    );
    assert_eq!(rewrite("", "repair --arrow-parens avoid", code), fixed);
}

#[test]
fn a_finding_without_a_fix_fails_the_check_of_repair_alone() {
    let project = project(r#"{ "failOnFindings": true }"#, &[]);
    project.write(
        "a.js",
        "class A { m() { e.addEventListener('a', this.n); e.removeEventListener('a', this.n); } n() { this.m(); } }",
    );
    project.run("repair --check").exits(1).says("0 of 1 file");
    project
        .run("repair --check --fail-on-findings=false")
        .exits(0);
    project.run("repair").exits(0);
    project.write("a.html", "<script>f(function () { '{{ a }}'; });</script>");
    project.run("modernize --check a.html").exits(0);
}

#[test]
fn a_fault_is_named_with_its_place_and_nothing_is_done() {
    for (settings, words) in [
        (
            "{\n  \"exlude\": [] }",
            "2:3: unknown key `exlude`; did you mean `exclude`?",
        ),
        (
            r#"{ "drop-names": true }"#,
            "1:3: unknown key `drop-names`; did you mean `dropNames`?",
        ),
        (
            r#"{ "only": ["bnd"] }"#,
            "1:12: unknown pass `bnd`; did you mean `bind`?",
        ),
        (
            r#"{ "with": ["bind"] }"#,
            "1:12: unknown optional pass `bind`",
        ),
        (
            r#"{ "exclude": "src" }"#,
            "1:14: `exclude` must be a list of strings",
        ),
        (
            r#"{ "exclude": ["a", 1] }"#,
            "1:20: `exclude` must be a list of strings",
        ),
        (r#"{ "exclude": ["["] }"#, "1:15: error parsing glob"),
        (
            r#"{ "exclude": ["src\\old"] }"#,
            "1:15: write `/` between folders",
        ),
        (
            r#"{ "dropNames": "yes" }"#,
            "1:16: `dropNames` must be true or false",
        ),
        (
            r#"{ "skip": [], "skip": [] }"#,
            "1:15: `skip` is given twice",
        ),
        (r#"{ "arrowParens": true }"#, "1:18: `arrowParens` must be"),
        (
            r#"{ "keepCallees": ["app.*"] }"#,
            "1:19: a callee is a name",
        ),
        ("[]", "1:1: the settings must be an object"),
        ("{ \"skip\": [", "1:"),
    ] {
        let project = project(settings, &["a.js"]);
        let run = project.run("modernize --write").exits(2);
        run.says(&format!("arrowsmith.json:{words}"));
        assert_eq!(project.read("a.js"), OLD);
    }
}

#[test]
fn any_encoding_and_either_spelling_of_an_accent_is_read() {
    let text = "\u{feff}{\r\n\"exclude\": [\"café.js\"]\r\n}";
    let utf16 = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [text.as_bytes(), &utf16] {
        let project = project("", &["cafe\u{301}.js"]);
        project.write("arrowsmith.json", bytes);
        project.run("modernize --check").exits(0);
    }
}

#[test]
fn the_schema_and_the_manual_have_every_key_and_pass() {
    let schema: Value = serde_json::from_str(SCHEMA).unwrap();
    let said = project(r#"{ "?": 1 }"#, &[]).run("modernize").stderr;
    let (_, keys) = said.lines().next().unwrap().split_once(" knows ").unwrap();
    let keys = Vec::from_iter(keys.split(", "));
    assert_eq!(schema["properties"].as_object().unwrap().len(), keys.len());
    for key in keys {
        assert!(
            schema["properties"][key]["description"].is_string(),
            "{key}"
        );
        let row = format!("| `{key}` |");
        assert!(
            include_str!("../../docs/settings.md").contains(&row),
            "{key}"
        );
    }
    let passes = Vec::from_iter(PassName::ALL.iter().map(|pass| pass.name()));
    assert_eq!(
        schema["definitions"]["passes"]["items"]["enum"],
        json!(passes)
    );
    let optional = Command::Modernize.optional_passes().map(PassName::name);
    let optional = Vec::from_iter(optional.chain(["all"]));
    assert_eq!(
        schema["properties"]["with"]["items"]["enum"],
        json!(optional)
    );
}

//! What a run says after its summary.

use crate::project::Project;

const OLD: &str = "f(function () {});\n";

fn engines(range: &str) -> String {
    format!(r#"{{ "engines": {{ "node": "{range}" }} }}"#)
}

#[test]
fn each_changed_package_that_allows_an_old_engine_gets_a_warning() {
    let rest = "function f() { var args = [].slice.call(arguments); g(args); }";
    let project = Project::new(&[
        ("package.json", &engines(">= 0.10")),
        ("inherits/package.json", r#"{ "type": "commonjs" }"#),
        ("inherits/lib/a.js", OLD),
        ("array/package.json", r#"{ "engines": ["node >= 0.8"] }"#),
        ("array/a.js", OLD),
        ("four/package.json", &engines(">=4")),
        ("four/a.js", OLD),
        ("four/rest.js", rest),
        ("done/a.js", "f(() => {});"),
    ]);
    let warnings = |args: &str| {
        let said = project.run(args).exits(0).stderr.replace('\\', "/");
        let lines = said.lines().filter_map(|it| it.strip_prefix("warning: "));
        Vec::from_iter(lines.map(|it| it.split(' ').next().unwrap().to_owned()))
    };
    assert_eq!(warnings("modernize inherits"), ["package.json"]);
    assert_eq!(
        warnings("modernize array --format json"),
        ["array/package.json"]
    );
    assert_eq!(warnings("modernize four/a.js done"), [""; 0]);
    assert_eq!(warnings("modernize four"), ["four/package.json"]);
    assert_eq!(warnings("downlevel"), [""; 0]);
}

#[test]
fn a_write_says_what_the_result_needs() {
    let project = Project::new(&[("a.js", OLD)]);
    let says_it = |args| project.run(args).exits(0).stderr.contains("needs ES2015");
    assert!(!says_it("modernize"));
    assert!(says_it("modernize --write"));
    assert!(!says_it("modernize --write"));
    assert!(!says_it("downlevel --write"));
    for (argument, is_arrow) in [("arguments", false), ("1", true)] {
        let lost = format!("setTimeout(function () {{ this.n({argument}); }});");
        project.write("a.js", format!("class A {{ m() {{ {lost} }} n() {{}} }}"));
        assert_eq!(says_it("repair --write"), is_arrow);
    }
}

#[test]
fn only_a_plain_modernize_points_to_with() {
    let project = Project::new(&[("a.js", OLD)]);
    let pointers = |args| project.run(args).stderr.matches("--with").count();
    assert_eq!(pointers("modernize"), 1);
    for args in [
        "modernize --with spread",
        "modernize --only bind",
        "downlevel",
        "repair",
    ] {
        assert_eq!(pointers(args), 0, "{args}");
    }
}

#[test]
fn a_parse_error_suggests_exclude() {
    let project = Project::new(&[("a.js", "var = ;")]);
    project.run("modernize").exits(2).says("Add --exclude");
    let missing = project.run("modernize b.js").exits(2);
    assert!(!missing.stderr.contains("--exclude"));
}

#[cfg(unix)]
#[test]
fn the_diff_of_a_file_above_applies_at_the_top() {
    for prepare in ["mkdir .git", "true"] {
        let project = Project::new(&[("a.js", OLD), ("sub/a.js", OLD)]);
        let run = project.shell(&format!(
            "{prepare}; cd sub; arrowsmith modernize ../a.js ."
        ));
        let run = run.says("paths start at .., so run `git apply` there");
        if project.apply(&run.bytes) {
            assert_eq!(project.read("a.js"), "f(() => {});\n");
            assert_eq!(project.read("sub/a.js"), "f(() => {});\n");
        }
    }
}

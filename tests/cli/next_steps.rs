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

#[test]
fn the_summary_parts_the_reasons_and_names_the_flag() {
    let code = "f(function tick() {}); f(function () { return this; });";
    let project = Project::new(&[("a.js", code)]);
    (project.run("modernize").exits(0))
        .says("left alone: 1 own-this (right as it is)\n")
        .says("left alone: 1 named (you can act on this)\n")
        .says("Add --drop-names to convert up to 1 more");
    let run = project.run("modernize --drop-names --proven-only");
    let run = run.says("Run without --proven-only to convert up to 1 more");
    assert!(!run.stderr.contains("--drop-names"));
}

#[test]
fn tools_that_read_only_es5_get_a_warning() {
    let project = Project::new(&[("lib/a.js", OLD), ("lib/package.json", "{}")]);
    let warns = |name: &str, range: &str, command: &str| {
        let manifest = format!(r#"{{ "devDependencies": {{ "{name}": "{range}" }} }}"#);
        project.write("package.json", manifest);
        let said = project.run(command).exits(0).stderr;
        said.contains(&format!(
            "only ES5, and fail if they get the new code: {name} {range}."
        ))
    };
    for (name, range, expected) in [
        ("uglify-js", "~2.7.5", true),
        ("uglify-js", "2.x", true),
        ("uglify-js", "3.4.9", true),
        ("uglify-js", "^3.4.9", false),
        ("uglify-js", ">=2", false),
        ("phantomjs-prebuilt", "*", true),
        ("terser", "1.0.0", false),
    ] {
        assert_eq!(warns(name, range, "modernize"), expected, "{name} {range}");
    }
    assert!(!warns("uglify-js", "2.x", "downlevel"));
    project.write(
        "node_modules/uglify-js/package.json",
        r#"{ "version": "3.4.9" }"#,
    );
    assert!(!warns("uglify-js", "^3.4.9", "downlevel"));
    project.run("modernize").says("uglify-js 3.4.9.");
}

#[test]
fn a_copied_library_that_would_change_gets_a_warning() {
    let with_banner = |title: &str, code| format!("/*! {title} | (c) Someone */\n{code}");
    let project = Project::new(&[
        ("package.json", r#"{ "name": "shop", "version": "3.0.0" }"#),
        ("done.js", &with_banner("Done v1.0.0", "f(() => {});")),
        ("own.js", &with_banner("Shop: cart v2.9.0", OLD)),
        ("rope-1.8.2.js", OLD),
        ("slide.js", &with_banner("Slide v2.1.0", OLD)),
    ]);
    let report = project.run("modernize --format json").json();
    let copies = report["copiedLibraries"].as_array().unwrap();
    let paths = Vec::from_iter(copies.iter().map(|it| &it["path"]));
    assert_eq!(paths, ["rope-1.8.2.js", "slide.js"]);
    let run = project.run("modernize").says("copy of a library (2):");
    run.says("  slide.js: Slide v2.1.0").says("Add --exclude");
    assert!(
        !project
            .run("modernize --no-ignore")
            .stderr
            .contains("copy of")
    );
}

#[test]
fn a_long_list_is_cut_short_without_explain() {
    let project = Project::new(&[]);
    (0..7).for_each(|n| project.write(&format!("rope-1.0.{n}.js"), OLD));
    let run = project
        .run("modernize")
        .says("and 2 more, which --explain lists");
    assert!(!run.stderr.contains("rope-1.0.6.js"));
    project.run("modernize --explain").says("rope-1.0.6.js");
}

#[cfg(unix)]
#[test]
fn annotations_name_files_from_the_root_of_the_repository() {
    for prepare in ["mkdir .git", "export GITHUB_WORKSPACE=$PWD"] {
        let project = Project::new(&[("a.js", "var = ;"), ("web/b.js", OLD)]);
        let script = format!("{prepare}; cd web; arrowsmith modernize --format github ../a.js .");
        let said = project.shell(&script).stdout;
        let files = Vec::from_iter(said.lines().filter_map(|it| it.split(',').next()));
        assert_eq!(files, ["::error file=a.js", "::warning file=web/b.js"]);
    }
}

//! What each flag does, and the exit codes.

use crate::project::{ARROW, ES5, Project};

#[test]
fn a_dry_run_prints_a_diff_and_writes_nothing() {
    let project = Project::new(&[("a.js", "f(() => 1);\n")]);
    let run = project
        .run("downlevel")
        .exits(0)
        .says("1 of 1 file would change");
    let hunk = "@@ -1,1 +1,1 @@\n-f(() => 1);\n+f(function () { return 1; });\n";
    assert_eq!(run.stdout, format!("--- a/a.js\n+++ b/a.js\n{hunk}"));
    assert_eq!(project.read("a.js"), "f(() => 1);\n");
}

#[test]
fn check_names_the_files_until_they_are_written() {
    let project = Project::new(&[("a.js", ARROW), ("b.js", ES5)]);
    assert_eq!(project.run("downlevel --check").exits(1).stdout, "a.js\n");
    let run = project
        .run("downlevel --write")
        .exits(0)
        .says("1 of 2 files changed");
    assert_eq!(
        (run.stdout.as_str(), project.read("a.js").as_str()),
        ("", ES5)
    );
    assert_eq!(project.run("downlevel --check").exits(0).stdout, "");
}

#[test]
fn standard_input_gives_code_in_the_language_of_its_name() {
    let project = Project::new(&[]);
    let run = project.run_with_input("downlevel -", ARROW).exits(0);
    assert_eq!((run.stdout.as_str(), run.stderr.as_str()), (ES5, ""));
    assert_eq!(project.run_with_input("downlevel -", ES5).stdout, ES5);
    project
        .run_with_input("downlevel - --check", ARROW)
        .exits(1);

    let typed = "f(<T>x, (a: T) => a);";
    let run = project.run_with_input("downlevel - --stdin-filename a.ts", typed);
    assert_eq!(run.stdout, "f(<T>x, function (a: T) { return a; });");
    let run = project
        .run_with_input("downlevel -", typed)
        .exits(2)
        .says("<stdin>:1:");
    assert_eq!(run.stdout, "");
}

#[test]
fn a_broken_file_gets_a_frame_and_stops_nothing_else() {
    let project = Project::new(&[("a.js", "var ok;\nvar = ;\n"), ("b.js", ARROW)]);
    let run = project.run("downlevel --write").exits(2);
    run.says("a.js:2:5: ")
        .says("2 | var = ;")
        .says("1 of 2 files changed, 1 failed");
    assert_eq!(project.read("a.js"), "var ok;\nvar = ;\n");
    assert_eq!(project.read("b.js"), ES5);
}

#[test]
fn a_failure_outranks_work_found() {
    let project = Project::new(&[("a.js", ARROW)]);
    project
        .run("downlevel --check a.js nowhere.js")
        .exits(2)
        .says("nowhere.js: cannot read");
}

#[test]
fn bad_usage_is_explained_and_does_nothing() {
    let project = Project::new(&[("a.js", ARROW), ("a.css", "")]);
    for (args, words) in [
        ("downlevel --write --check", "cannot be used with"),
        (
            "downlevel --write --only bind",
            "arrows, rest-params, default-params",
        ),
        ("downlevel --write --drop-names", "unexpected argument"),
        ("downlevel --write --exclude [", "'['"),
        ("downlevel --write -", "cannot be rewritten in place"),
        ("downlevel - a.js", "other paths"),
        ("downlevel --stdin-filename a.js", "needs `-`"),
        ("downlevel a.css", "a.css: unknown kind of file"),
        ("", "Usage"),
    ] {
        project.run(args).exits(2).says(words);
    }
    assert_eq!(project.read("a.js"), ARROW);
}

#[test]
fn only_and_skip_choose_passes() {
    let run = |flags| {
        let args = format!("downlevel - {flags}");
        Project::new(&[])
            .run_with_input(&args, "f((a = 1) => a);")
            .exits(0)
            .stdout
    };
    let arrows_only = "f(function (a = 1) { return a; });";
    assert_eq!(run("--only arrows"), arrows_only);
    assert_eq!(run("--skip rest-params,default-params"), arrows_only);
    assert_eq!(run("--only arrows --skip arrows"), "f((a = 1) => a);");
}

#[test]
fn modernize_takes_its_own_choices() {
    let run = |flags, code| {
        let args = format!("modernize - {flags}");
        Project::new(&[])
            .run_with_input(&args, code)
            .exits(0)
            .stdout
    };
    let (named, anonymous) = ("app.on(function tick() {});", "app.on(function () {});");
    assert_eq!(run("", named), named);
    assert_eq!(run("--drop-names", named), "app.on(() => {});");
    assert_eq!(run("", anonymous), "app.on(() => {});");
    assert_eq!(run("--keep-callee define,app.on", anonymous), anonymous);
    assert_eq!(run("--proven-only", anonymous), anonymous);
}

#[test]
fn a_generic_arrow_gets_a_comma_where_angle_brackets_are_reserved() {
    for (extension, parameters) in [
        ("ts", "<T>"),
        ("tsx", "<T,>"),
        ("mts", "<T,>"),
        ("cts", "<T,>"),
    ] {
        let args = format!("modernize - --stdin-filename a.{extension}");
        let run = Project::new(&[]).run_with_input(&args, "f(function <T>(a: T) {});");
        assert_eq!(run.stdout, format!("f({parameters}(a: T) => {{}});"));
    }
}

#[test]
fn ignore_comments_protect_a_statement_or_a_file() {
    let run = |code: &str| {
        Project::new(&[])
            .run_with_input("downlevel -", code)
            .exits(0)
            .stdout
    };
    for comment in [
        "// arrowsmith-ignore\n",
        "/* arrowsmith-ignore: why */ /* more */ ",
    ] {
        let code = format!("{comment}f(() => {{}});\ng(() => {{}});");
        assert_eq!(run(&code), code.replace("g(() =>", "g(function ()"));
    }
    for code in [
        "// arrowsmith-ignore-file\n<%= broken %>",
        "f(() => {}); // arrowsmith-ignore-file",
    ] {
        assert_eq!(run(code), code);
    }
    for lookalike in ["'arrowsmith-ignore-file';", "// arrowsmith-ignored\n"] {
        assert!(run(&format!("{lookalike}f(() => {{}});")).contains("function"));
    }
}

#[test]
fn colour_is_off_in_a_pipe_unless_asked_for() {
    let project = Project::new(&[("a.js", ARROW)]);
    let is_coloured = |variables: &[(&str, &str)], args: &[&str]| {
        let mut command = project.command("arrowsmith");
        command
            .arg("downlevel")
            .args(args)
            .envs(variables.iter().copied());
        command.output().unwrap().stdout.contains(&0x1b)
    };
    assert!(!is_coloured(&[], &[]));
    assert!(is_coloured(&[("NO_COLOR", "1")], &["--color=always"]));
    assert!(is_coloured(&[("CLICOLOR_FORCE", "1")], &[]));
    assert!(!is_coloured(
        &[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")],
        &[]
    ));
}

#[test]
fn interactive_writes_what_is_accepted() {
    let names = ["a.js", "b.js", "c.js", "d.js"];
    for (answers, expected) in [
        ("y\nn\nwhat?\nYES\nq\n", [true, false, true, false]),
        ("n\na\n", [false, true, true, true]),
        ("y\n", [true, false, false, false]),
    ] {
        let project = Project::new(&names.map(|name| (name, ARROW)));
        let run = project
            .run_with_input("downlevel --interactive", answers)
            .exits(0);
        assert!(run.says("Write b.js?").stdout.contains("+++ b/b.js"));
        assert_eq!(names.map(|name| project.read(name) == ES5), expected);
    }
}

#[test]
fn passes_and_completions_name_every_pass() {
    let project = Project::new(&[]);
    for args in [
        "passes",
        "completions bash",
        "completions zsh",
        "completions fish",
    ] {
        let text = project.run(args).exits(0).stdout;
        for pass in arrowsmith::PassName::ALL {
            assert!(text.contains(pass.name()), "{args} lacks {}", pass.name());
        }
    }
}

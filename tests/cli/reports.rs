//! The diff, the explanations and the formats for machines.

use serde_json::json;

use crate::project::{ARROW, ES5, Project};

const STAYS: &str = "class A extends B {\n  m() {\n    return () =>\n      super.m();\n  }\n}\n";

#[test]
fn git_applies_the_diff_and_gets_what_write_gives() {
    let gaps = (0..10).map(|gap| format!("f(() => 1);\n{}", "g();\n".repeat(gap)));
    let texts = [
        gaps.collect::<String>(),
        ARROW.repeat(300),
        ARROW.trim_end().to_owned(),
        ARROW.replace('\n', "\r\n"),
        ARROW.replace('\n', "\r"),
        "\u{feff}f(() => this)".to_owned(),
        "function f(...a) {}".to_owned(),
        "f(() =>\n\n  1,\n  (a = 1) => {\n});\n\n".to_owned(),
    ];
    let (patched, written) = (Project::new(&[]), Project::new(&[]));
    let name = |index| format!("sub folder/é {index}.js");
    for (index, text) in texts.iter().enumerate() {
        patched.write(&name(index), text);
        written.write(&name(index), text);
    }
    written.run("downlevel --write").exits(0).says("8 of 8");
    let diff = patched
        .command("arrowsmith")
        .arg("downlevel")
        .arg(patched.path(""))
        .output();
    if patched.apply(&diff.unwrap().stdout) {
        for name in (0..texts.len()).map(name) {
            assert_eq!(patched.read(&name), written.read(&name));
        }
    }
}

#[test]
fn explain_gives_the_reason_the_cause_and_advice() {
    let project = Project::new(&[("a.js", STAYS)]);
    let quiet = project
        .run("downlevel")
        .exits(0)
        .says("left alone: 1 super");
    assert!(!quiet.says("Add --explain").stderr.contains("a.js:"));
    let run = project.run("downlevel --explain").exits(0);
    let run = run.says("a.js:3:12: arrows: left alone").says("[super]");
    run.says("4 |       super.m();")
        .says("because of this")
        .says("help: use `arrowsmith compile`");
}

#[test]
fn a_frame_quotes_little_of_a_long_line() {
    let line = format!("'{}'; var = '{0}'", "é".repeat(5000));
    let run = Project::new(&[("a.js", &line)])
        .run("downlevel")
        .exits(2)
        .says("a.js:1:5009: ");
    assert!(run.stderr.len() < 1000, "{}", run.stderr);
}

#[test]
fn json_is_one_document_with_changes_skips_and_errors() {
    let files = [
        ("a.js", ARROW),
        ("b.js", STAYS),
        ("c.js", "var = ;"),
        ("d.js", ES5),
    ];
    let project = Project::new(&files);
    let report = project.run("downlevel --format json").exits(2).json();
    assert_eq!(
        (&report["version"], &report["command"]),
        (&json!(1), &json!("downlevel"))
    );
    let [changed, left, failed] = report["files"].as_array().unwrap().as_slice() else {
        panic!("{report}");
    };
    let range = json!({ "start": { "line": 3, "column": 13 }, "end": { "line": 5, "column": 3 } });
    assert_eq!(
        changed["changes"],
        json!([{ "pass": "arrows", "range": range, "note": null }])
    );
    assert_eq!(changed["diff"], project.run("downlevel a.js").stdout);
    assert_eq!(left["skips"][0]["reason"], "super");
    assert_eq!(
        left["skips"][0]["cause"]["start"],
        json!({ "line": 4, "column": 7 })
    );
    assert_eq!(failed["error"]["kind"], "syntax");
    assert_eq!(
        failed["error"]["position"],
        json!({ "line": 1, "column": 5 })
    );
    let summary = json!({
        "files": 4, "changed": 1, "failed": 1, "changes": { "arrows": 1 }, "skips": { "super": 1 },
    });
    assert_eq!(report["summary"], summary);
}

#[test]
fn json_holds_the_code_from_standard_input_and_is_whole_without_files() {
    let project = Project::new(&[]);
    let report = project
        .run_with_input("downlevel - --format json", ARROW)
        .json();
    assert_eq!(report["files"][0]["code"], ES5);
    assert_eq!(
        project.run("downlevel --format json").json()["files"],
        json!([])
    );
}

#[test]
fn github_gets_one_annotation_to_a_line() {
    let project = Project::new(&[
        ("a.js", "f(() => 1);"),
        ("b.js", STAYS),
        ("c.js", "var = ;"),
    ]);
    let run = project
        .run("downlevel --check --explain --format github")
        .exits(2);
    let starts = [
        "::warning file=a.js,line=1,endLine=1,col=3,endColumn=10,title=arrowsmith arrows::",
        "::notice file=b.js,line=3,endLine=4,title=arrowsmith arrows::left alone",
        "::error file=c.js,line=1,endLine=1,col=5,endColumn=5,title=arrowsmith syntax::",
    ];
    assert_eq!(run.stdout.lines().count(), starts.len());
    for (line, start) in run.stdout.lines().zip(starts) {
        assert!(line.starts_with(start), "{line}");
    }
}

#[cfg(unix)]
#[test]
fn an_odd_file_name_stays_text_in_every_format() {
    let name = "::a,\"b\"\n::error::%\u{1b}[31m.js";
    let project = Project::new(&[(name, ARROW)]);
    assert_eq!(
        project.run("downlevel --format json").json()["files"][0]["path"],
        name
    );
    assert_eq!(project.run("downlevel --check").stdout.lines().count(), 1);
    let annotation = project.run("downlevel --format github").stdout;
    assert!(annotation.starts_with("::warning file=%3A%3Aa%2C\"b\"%0A%3A%3Aerror%3A%3A%25"));
    if project.apply(&project.run("downlevel").bytes) {
        assert_eq!(project.read(name), ES5);
    }

    project.write(name, "var = ;");
    let said = project.run("downlevel").exits(2).stderr;
    assert!(!said.contains('\u{1b}') && !said.lines().any(|line| line.starts_with("::")));
}

//! `--verify` ends on code that the command has passed, and loses nothing on the way.

use std::process::{Child, Stdio};
use std::time::Duration;

use serde_json::json;

use crate::families::{classes, family};
use crate::project::{Project, Run};

const OLD: &str = "f(function () {});\n";
const NEW: &str = "f(() => {});\n";
const NAMES: [&str; 4] = ["a.js", "b.js", "c.js", "d.js"];

fn project() -> Project {
    Project::new(&NAMES.map(|name| (name, OLD)))
}

/// `new a` in the script asks whether a.js has been rewritten.
fn write_check(project: &Project, script: &str) {
    let prelude = r#"new() { grep -q -e '=>' -e 'class ' "$1.js"; }"#;
    project.write("check", format!("{prelude}\n{script}\n"));
}

fn verify(project: &Project, flags: &str, script: &str) -> Run {
    write_check(project, script);
    project.shell(&format!(
        "arrowsmith modernize --write --verify '. ./check' {flags}"
    ))
}

/// The first letters of the files that have changed.
fn changed(project: &Project) -> String {
    let names = NAMES.iter().filter(|it| project.read(it) != OLD);
    names.map(|it| &it[..1]).collect()
}

/// Starts a run, and returns it once its command waits on code for which `condition` holds.
fn start_and_catch(project: &Project, condition: &str) -> Child {
    let wait = "touch waiting; while [ -e waiting ]; do sleep 0.05; done";
    write_check(
        project,
        &format!("if {condition}; then {wait}; fi; ! new d"),
    );
    let mut command = project.command("arrowsmith");
    command.args([
        "modernize",
        "--write",
        "--verify-timeout=600",
        "--verify",
        ". ./check",
    ]);
    let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
    while !project.path("waiting").exists() {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(10));
    }
    child
}

#[test]
fn a_command_that_passes_is_run_twice_and_leaves_no_trace() {
    for (command, before, after) in [("modernize", OLD, NEW), ("downlevel", NEW, OLD)] {
        let project = Project::new(&[("a.js", before)]);
        let run = project.run(&format!("{command} --write --verify true"));
        run.exits(0).says("passes (runs: 2)");
        assert_eq!(project.read("a.js"), after);
        assert_eq!(project.names(), ["a.js"]);
    }
}

#[test]
fn a_command_that_fails_from_the_start_changes_nothing() {
    let project = project();
    let run = verify(
        &project,
        "",
        "seq 100000; printf '\\033[31m::error::last\\n' >&2; exit 3",
    );
    let run = run.exits(2).says("exit code 3 on the untouched code");
    let run = run.says("  | 100000\n  | ::error::last\n");
    assert!(run.stderr.lines().count() < 40);
    let report = verify(&project, "--format json", "false").exits(2).json();
    assert_eq!(report["verify"]["result"], "fails-untouched");
    assert_eq!(
        (&report["summary"]["changed"], &*changed(&project)),
        (&json!(0), "")
    );
}

#[test]
fn two_files_that_break_it_only_together_are_both_put_back() {
    let project = project();
    let script = "if new a && new c; then echo clash; exit 1; fi";
    let report = verify(&project, "--format json", script).exits(0).json();
    assert_eq!(changed(&project), "bd");
    let expected = json!({
        "path": "a.js",
        "with": ["c.js"],
        "failure": "failed with exit code 1",
        "output": "clash\n",
        "exclude": "/a.js",
    });
    assert_eq!(report["verify"]["putBack"][0], expected);
    assert_eq!(report["verify"]["putBack"][1]["path"], "c.js");
    assert_eq!(report["files"][0]["changed"], false);
    assert_eq!(report["summary"]["changed"], 2);
}

#[test]
fn a_stack_trace_does_not_push_out_its_message() {
    let script = "if new a; then echo Oops; seq 50 | sed 's/^/    at f/'; exit 1; fi";
    let run = verify(&project(), "", script).exits(0);
    run.says("  | Oops\n  |     at f1\n  |     at f2\nTo keep");
}

#[test]
fn the_exclude_line_keeps_just_that_file() {
    let odd = "web/[id] {a,b}*\".js";
    let project = Project::new(&[("arrowsmith.json", "{}"), (odd, OLD), ("web/i a\".js", OLD)]);
    let script = r#"cd web; arrowsmith modernize --write --verify '! grep -q "=>" ./?id*'"#;
    let said = project.shell(script).exits(0).stderr;
    let line = said.lines().find(|it| it.contains("\"exclude\"")).unwrap();
    project.write("arrowsmith.json", format!("{{{line}}}"));
    project
        .run("modernize --check")
        .exits(0)
        .says("0 of 1 file");
}

#[test]
fn the_parents_of_a_file_that_is_put_back_go_with_it() {
    let project = family();
    let script = "if { new a && ! new b; } || { new b && ! new c; }; then touch torn; fi; ! new b";
    let run = verify(&project, "--with classes", script).exits(0);
    run.says("b.js: put back")
        .says("a.js stays because b.js does");
    assert_eq!(classes(&project), "cd");
    assert!(!project.path("torn").exists());
}

#[test]
fn the_names_of_one_file_go_back_together() {
    let project = project();
    project.shell("ln -f a.js c.js").exits(0);
    verify(&project, "", "! new c").exits(0);
    assert_eq!(changed(&project), "bd");
}

#[test]
fn a_file_that_cannot_be_written_is_left_out_of_the_search() {
    let project = project();
    project.shell("chmod 444 a.js").exits(0);
    let run = verify(&project, "", "! new c").exits(2);
    run.says("a.js: cannot write").says("c.js: put back");
    assert_eq!(changed(&project), "bd");
}

#[test]
fn a_run_that_hangs_fails_and_is_ended_with_its_children() {
    let project = Project::new(&[("a.js", OLD)]);
    // The FIFO's reader sees its end only when every process that holds it is gone.
    write_check(
        &project,
        "if new a; then trap '' TERM; sleep 600 & sleep 600; fi",
    );
    let run = project.shell(
        "mkfifo held; arrowsmith modernize --write --verify '. ./check' --verify-timeout 2 9> held &
         cat held; wait $!",
    );
    run.exits(0)
        .says("a.js: put back: with its change, the command timed out");
    assert_eq!(project.read("a.js"), OLD);
}

#[test]
fn a_flaky_command_is_reported_and_no_file_is_blamed() {
    for (test, expected) in [("-ne 2", "abcd"), ("-eq 1", "")] {
        let project = project();
        let script = format!("echo >> runs; [ $(wc -l < runs) {test} ]");
        let run = verify(&project, "", &script).exits(0).says("is flaky");
        assert!(!run.stderr.contains("exclude"));
        assert_eq!(
            run.stderr.contains("not passed with them (4)"),
            expected.is_empty()
        );
        assert_eq!(changed(&project), expected);
    }
}

#[test]
fn an_edit_meanwhile_is_kept_and_named() {
    let edit = "grep -q mine b.js || echo // mine >> b.js";
    let before = project();
    let run = verify(&before, "", edit).exits(2);
    run.says("b.js: not written: the file changed");
    assert_eq!(before.read("b.js"), format!("{OLD}// mine\n"));
    assert_eq!(changed(&before), "abcd");

    for (culprit, code, expected) in [("c", 0, "abd"), ("b", 2, "b")] {
        let project = project();
        let script = format!("if new b; then {edit}; fi; ! new {culprit}");
        let run = verify(&project, "", &script).exits(code);
        let run = run.says("b.js was edited during the run");
        assert_eq!(project.read("b.js"), format!("{NEW}// mine\n"));
        assert_eq!(changed(&project), expected);
        assert_eq!(run.stderr.contains("The originals are in"), code == 2);
    }
}

#[test]
fn an_interrupt_keeps_only_what_has_passed() {
    for (signal, condition, expected) in [("TERM", "new a", ""), ("INT", "new c && ! new d", "ab")]
    {
        let project = project();
        let child = start_and_catch(&project, condition);
        project
            .shell(&format!("kill -{signal} {}", child.id()))
            .exits(0);
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &*changed(&project)),
            (Some(130), expected)
        );
        assert!(String::from_utf8_lossy(&output.stderr).contains("Interrupted."));
        assert!(!project.path(".arrowsmith-originals").exists());
    }
}

#[test]
fn after_a_kill_the_next_run_says_how_to_get_the_originals() {
    let project = project();
    let mut child = start_and_catch(&project, "new a");
    let while_alive = project.run("modernize --write").stderr;
    child.kill().and_then(|()| child.wait()).unwrap();
    project.shell("rm waiting; mkdir sub").exits(0);
    assert!(!while_alive.contains("did not finish"));
    assert_eq!(changed(&project), "abcd");

    let run = project
        .shell("cd sub; arrowsmith modernize")
        .says("did not finish");
    let (_, rest) = run.stderr.split_once("originals back: ").unwrap();
    project
        .shell(&format!("cd sub; {}", rest.lines().next().unwrap()))
        .exits(0);
    assert_eq!(changed(&project), "");
    assert!(!project.run("downlevel --write").stderr.contains("warning"));
    assert!(!project.path(".arrowsmith-originals").exists());
}

#[test]
fn the_command_needs_write_and_comes_from_no_file() {
    let project = project();
    project
        .run("modernize --verify true")
        .exits(2)
        .says("--write");
    let run = project.run("modernize --write --verify true --interactive");
    run.exits(2).says("cannot be used with");
    project
        .run("modernize --write --verify=")
        .exits(2)
        .says("needs a command");
    project.write("arrowsmith.json", r#"{ "verify": "touch ran" }"#);
    project
        .run("modernize --write")
        .exits(2)
        .says("unknown key `verify`");
    assert!(!project.path("ran").exists() && changed(&project).is_empty());
}

//! A parent becomes a class only after its children have, or not at all.

use std::fs;

use arrowsmith::{Command, ErrorKind, Folder, Options, PassName};

use crate::project::Project;

const BASE: &str = "function Base(n) { this.n = n; }
Base.prototype.hi = function () { return this.n; };
module.exports = Base;
";

fn child(name: &str, parent_file: &str) -> String {
    format!(
        "var Parent = require('./{parent_file}');
function {name}(n) {{ Parent.call(this, n); }}
require('util').inherits({name}, Parent);
{name}.prototype.ho = function () {{ return this.n; }};
module.exports = {name};
"
    )
}

/// Three generations, whose names sort from the oldest down, and a stranger.
pub fn family() -> Project {
    Project::new(&[
        ("package.json", "{}"),
        ("a.js", BASE),
        ("b.js", &child("Kid", "a")),
        ("c.js", &child("Baby", "b")),
        ("d.js", BASE),
    ])
}

/// The first letters of the files that have a class.
pub fn classes(project: &Project) -> String {
    let has_class = |it: &char| project.read(&format!("{it}.js")).contains("class ");
    "abcd".chars().filter(has_class).collect()
}

fn make_read_only(project: &Project, name: &str) {
    let mut permissions = fs::metadata(project.path(name)).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(project.path(name), permissions).unwrap();
}

#[test]
fn the_report_keeps_the_order_of_the_files() {
    let project = family();
    let run = project.run("modernize --with classes --write --format json");
    let report = run.exits(0).json();
    let files = report["files"].as_array().unwrap();
    let paths = Vec::from_iter(files.iter().map(|it| &it["path"]));
    assert_eq!(paths, ["a.js", "b.js", "c.js", "d.js"]);
    assert_eq!(classes(&project), "abcd");
}

#[test]
fn the_ancestors_of_a_child_that_cannot_be_written_stay() {
    for (read_only, expected) in [("c.js", "d"), ("b.js", "cd"), ("a.js", "bcd")] {
        let project = family();
        make_read_only(&project, read_only);
        let run = project.run("modernize --with classes --write").exits(2);
        let run = run.says(&format!("{} of 4 files changed, 1 failed", expected.len()));
        assert_eq!(classes(&project), expected);
        let is_held_back = run.stderr.contains("a.js stays because b.js does");
        assert_eq!(is_held_back, read_only != "a.js");
    }
}

#[test]
fn a_file_that_is_held_back_has_no_changes_in_the_report() {
    let project = family();
    make_read_only(&project, "b.js");
    let run = project.run("modernize --with classes --write --format json");
    let report = run.exits(2).json();
    let expected = serde_json::json!([{ "path": "a.js", "waitsFor": "b.js" }]);
    assert_eq!(report["heldBack"], expected);
    assert_eq!(report["files"][0]["changed"], false);
    assert_eq!(report["summary"]["changes"]["classes"], 2);
}

#[test]
fn children_are_asked_about_first_and_a_no_holds_their_parents() {
    for (answers, expected) in [("y\nn\ny\n", "cd"), ("n\na\n", "d"), ("y\ny\nq\n", "bc")] {
        let project = family();
        let run = project.run_with_input("modernize --with classes --interactive", answers);
        let run = run.exits(0);
        assert!(run.stderr.starts_with("Write c.js?"), "{}", run.stderr);
        assert_eq!(classes(&project), expected);
        let is_held_back = run.stderr.contains("a.js stays because b.js does");
        assert_eq!(is_held_back, !expected.contains('b'));
    }
}

#[test]
fn the_library_holds_a_parent_back_too() {
    let options = Options::new().with([PassName::Classes]);
    let kinds = |folder: Folder| {
        let results = arrowsmith::rewrite_folder(Command::Modernize, &folder, &options).unwrap();
        Vec::from_iter(results.into_iter().map(|it| it.err().map(|it| it.kind())))
    };
    let expected = [
        Some(ErrorKind::HeldBack),
        Some(ErrorKind::Write),
        None,
        None,
    ];

    let (project, out) = (family(), Project::new(&[("b.js/in-the-way", "")]));
    assert_eq!(
        kinds(Folder::new(project.path("")).out_dir(out.path(""))),
        expected
    );
    assert_eq!(out.names(), ["b.js", "c.js", "d.js"]);

    make_read_only(&project, "b.js");
    assert_eq!(kinds(Folder::new(project.path("")).in_place()), expected);
    assert_eq!(classes(&project), "cd");
}

//! Which files a run takes, and in which order.

use crate::project::{ARROW, Project};

fn project(names: &[&str]) -> Project {
    Project::new(&Vec::from_iter(names.iter().map(|&name| (name, ARROW))))
}

fn taken(project: &Project, args: &str) -> Vec<String> {
    let run = project.run(&format!("downlevel --check {args}"));
    assert_ne!(run.code, Some(2), "{}", run.stderr);
    run.stdout
        .lines()
        .map(|line| line.replace('\\', "/"))
        .collect()
}

#[test]
fn every_extension_is_taken_in_any_case() {
    let names = [
        "A.JS", "B.Tsx", "a.cjs", "a.cts", "a.js", "a.jsx", "a.mjs", "a.mts", "a.ts", "a.tsx",
    ];
    assert_eq!(taken(&project(&names), ""), names);
}

#[test]
fn dependencies_hidden_ignored_and_generated_files_are_passed_over() {
    let others = [
        "x/node_modules/a.js",
        ".cache/a.js",
        ".a.js",
        "a.MIN.js",
        "a.d.ts",
        "a.d.mts",
        "a.json",
    ];
    let project = project(&[&["a.js", "dist/a.js"], &others[..]].concat());
    project.write(".gitignore", "dist/\n");
    assert_eq!(taken(&project, ""), ["a.js"]);
    assert_eq!(taken(&project, "--no-ignore"), ["a.js", "dist/a.js"]);
}

#[test]
fn a_path_that_is_named_is_taken() {
    let names = [
        "dist/a.js",
        "node_modules/x/a.js",
        "a.min.js",
        ".a.js",
        "bin/tool",
    ];
    let project = project(&names);
    project.write(".gitignore", "dist/\n");
    assert_eq!(
        taken(&project, "dist node_modules/x a.min.js .a.js bin/tool"),
        names
    );
}

#[test]
fn exclude_takes_gitignore_globs_and_covers_named_files() {
    let project = project(&["src/a.js", "src/a.test.js", "src/vendor/b.js"]);
    for flags in ["", "src", "src/a.js src/a.test.js src/vendor/b.js"] {
        let args = format!("{flags} --exclude vendor --exclude *.test.js");
        assert_eq!(taken(&project, &args), ["src/a.js"]);
    }
    assert_eq!(taken(&project, "--exclude ./src/*.js"), ["src/vendor/b.js"]);
}

#[test]
fn a_file_named_twice_is_done_once() {
    let project = project(&["src/a.js"]);
    assert_eq!(
        taken(&project, "src/a.js ./src/a.js src/../src ."),
        ["src/a.js"]
    );
}

#[test]
fn the_order_does_not_depend_on_the_number_of_jobs() {
    let project = Project::new(&[]);
    let names = Vec::from_iter((0..300).map(|index| format!("{}/{index:03}.js", index / 50)));
    for (index, name) in names.iter().enumerate() {
        project.write(name, ARROW.repeat(if index % 50 == 0 { 200 } else { 1 }));
    }
    assert_eq!(taken(&project, "--jobs 1"), names);
    assert_eq!(taken(&project, "--jobs 7"), names);
}

#[test]
fn an_empty_folder_says_so() {
    project(&[])
        .run("downlevel")
        .exits(0)
        .says("No source files found");
}

//! `--out-dir` for `modernize`, `downlevel` and `repair`.

use crate::project::{ARROW, ES5, Project};

#[test]
fn a_folder_is_mirrored_and_stays_as_it_is() {
    let project = Project::new(&[("src/a.js", ARROW), ("src/deep/b.js", "same;")]);
    project
        .run("downlevel src --out-dir dist")
        .exits(0)
        .says("1 of 2 files changed");
    assert_eq!(project.read("dist/a.js"), ES5);
    assert_eq!(project.read("dist/deep/b.js"), "same;");
    assert_eq!(project.read("src/a.js"), ARROW);
}

#[test]
fn several_paths_keep_their_places() {
    let project = Project::new(&[("app/src/a.js", ARROW), ("app/lib/a.js", "lib;")]);
    project
        .run("downlevel ./app/src app/src/../lib/a.js -o dist")
        .exits(0);
    assert_eq!(project.read("dist/src/a.js"), ES5);
    assert_eq!(project.read("dist/lib/a.js"), "lib;");
}

#[test]
fn vendored_code_is_copied_and_an_earlier_output_is_not_taken() {
    let project = Project::new(&[("a.js", ES5), ("vendor/b.js", ES5)]);
    for _ in 0..2 {
        project
            .run("modernize --out-dir out")
            .exits(0)
            .says("1 of 1 file changed");
    }
    assert_eq!(project.read("out/a.js"), ARROW);
    assert_eq!(project.read("out/vendor/b.js"), ES5);
    assert!(!project.path("out/out").exists());
}

#[test]
fn no_input_can_be_overwritten() {
    let project = Project::new(&[("a.js", ARROW), ("lib/a.js", ARROW)]);
    for args in [
        "lib -o lib",
        "lib -o .",
        "a.js lib/a.js -o lib",
        "a.js -o .",
    ] {
        let run = project.run(&format!("downlevel {args}"));
        run.exits(2).says("must not be or hold the input");
    }
    project
        .run("downlevel - -o out")
        .exits(2)
        .says("takes no --out-dir");
    project
        .run("downlevel absent -o out")
        .exits(2)
        .says("absent: cannot read");
    assert_eq!([project.read("a.js"), project.read("lib/a.js")], [ARROW; 2]);
    assert!(!project.path("out").exists());
}

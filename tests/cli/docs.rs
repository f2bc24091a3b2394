//! The manual of the command line says what the command does.

use crate::project::Project;

const MANUAL: &str = include_str!("../../docs/command-line.md");

#[cfg(unix)]
#[test]
fn the_examples_print_what_they_show() {
    run_examples(MANUAL, &Project::new(&[]));
    run_examples(include_str!("../../docs/settings.md"), &Project::new(&[]));
    run_examples(include_str!("../../docs/projects.md"), &Project::new(&[]));
    run_examples(include_str!("../../docs/verify.md"), &Project::new(&[]));
}

#[cfg(unix)]
#[test]
fn the_sample_migrates_as_the_guide_says() {
    let project = Project::new(&[
        ("cart.js", include_str!("../../examples/legacy/cart.js")),
        (
            "checkout.js",
            include_str!("../../examples/legacy/checkout.js"),
        ),
    ]);
    run_examples(include_str!("../../docs/migrating.md"), &project);
}

/// A block with `title="name"` is a file. In a `console` block, each `$` line is run, and must
/// print the lines below it.
#[cfg(unix)]
fn run_examples(page: &str, project: &Project) {
    let mut commands = 0;
    for block in page.split("\n```").skip(1).step_by(2) {
        let (info, body) = block.split_once('\n').unwrap();
        if let Some(name) = info.split('"').nth(1) {
            project.write(name, format!("{body}\n"));
        } else if info == "console" {
            for example in format!("\n{body}").split("\n$ ").skip(1) {
                let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
                let printed = project.shell(&format!("exec 2>&1; {command}")).stdout;
                assert_eq!(trimmed(&printed), trimmed(shown), "{command}");
                commands += 1;
            }
        }
    }
    assert!(commands > 0);
}

#[cfg(unix)]
fn trimmed(text: &str) -> Vec<&str> {
    text.trim_end().lines().map(str::trim_end).collect()
}

#[test]
fn every_flag_is_in_the_manual() {
    let help = Project::new(&[]).run("modernize --help").exits(0).stdout;
    let words = help.split(|c: char| c != '-' && !c.is_alphabetic());
    for flag in words.filter(|word| word.starts_with("--")) {
        assert!(MANUAL.contains(&format!("`{flag}")), "{flag}");
    }
}

#[test]
fn each_pre_commit_hook_runs() {
    let hooks = include_str!("../../.pre-commit-hooks.yaml").lines();
    let entries =
        Vec::from_iter(hooks.filter_map(|line| line.strip_prefix("  entry: arrowsmith ")));
    assert_eq!(entries.len(), 3);
    for entry in entries {
        let project = Project::new(&[("a.js", "a;"), ("b.js", "var = ;")]);
        project
            .run(&format!("{entry} a.js"))
            .exits(0)
            .says("0 of 1 file");
    }
}

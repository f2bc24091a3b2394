//! The manual's examples are what the passes do, and it leaves no pass or reason out.

use arrowsmith::{Command, CompileOptions, Options, PassName, Reason, Templates, compile, rewrite};

const README: &str = include_str!("../../README.md");
const CLASSES: &str = include_str!("../../docs/classes.md");
const PASSES: &str = include_str!("../../docs/passes.md");
const REASONS: &str = include_str!("../../docs/reasons.md");
const REPAIR: &str = include_str!("../../docs/repair.md");

/// A block that opens with an extension and a command, such as `js modernize`, becomes the next.
#[test]
fn each_before_becomes_its_after() {
    for page in [README, PASSES, REPAIR, CLASSES] {
        let blocks = page.split("\n```").skip(1).step_by(2);
        let blocks: Vec<_> = blocks.map(|it| it.split_once('\n').unwrap()).collect();
        let mut examples = 0;
        for pair in blocks.windows(2) {
            if let Some((extension, command)) = pair[0].0.split_once(' ') {
                let result = run(command, &format!("example.{extension}"), pair[0].1);
                assert_eq!(result.trim_end(), pair[1].1);
                examples += 1;
            }
        }
        assert!(examples > 0);
    }
}

fn run(command: &str, name: &str, code: &str) -> String {
    if command == "compile-plus" {
        let options = CompileOptions::new()
            .filename(name)
            .templates(Templates::Plus);
        return compile(code, &options).unwrap().code;
    }
    let (command, added) = command.split_once(" --with ").unwrap_or((command, ""));
    let options = Options::new().with(PassName::from_name(added));
    let command = Command::ALL.iter().find(|it| it.name() == command).unwrap();
    rewrite(*command, code, &options.filename(name))
        .unwrap()
        .code
}

#[test]
fn each_pass_and_reason_is_described() {
    for pass in PassName::ALL {
        let page = if pass.command() == Command::Repair {
            REPAIR
        } else {
            PASSES
        };
        assert!(
            page.lines()
                .any(|it| it.starts_with('#') && it.contains(pass.name())),
            "{pass:?}"
        );
    }
    for reason in Reason::ALL {
        let row = format!("| `{}` |", reason.code());
        assert!(
            REASONS.contains(&row) || REPAIR.contains(&row),
            "{reason:?}"
        );
    }
}

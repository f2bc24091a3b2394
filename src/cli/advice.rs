//! The lines after the summary, which say what to do next.

use std::path::Path;

use arrowsmith_transforms::{Command, PassName, Reason};

use super::es5_tools;
use super::view::{Mode, View};
use crate::files::paths::{real, relative};
use crate::files::screen::PassedOver;
use crate::project::engines;
use crate::report::frame::printable;
use crate::report::summary::Summary;

/// The reasons that give way to a flag, and what to do about each.
const REMEDIES: [(Reason, &str); 4] = [
    (Reason::Published, "Run without --keep-public"),
    (Reason::Named, "Add --drop-names"),
    (Reason::Unproven, "Run without --proven-only"),
    (Reason::PassOff, "Run without --only and --skip"),
];

pub(super) fn next_steps(view: View<'_>, summary: &Summary, is_verified: bool) -> String {
    let mut lines = Vec::new();
    let (has_changes, settings) = (summary.changed > 0, view.job.settings);
    if summary.changes.contains_key(&PassName::Classes) && !settings.proven_only {
        lines.push(
            "The new classes assume that code outside this project, such as a published package's \
             users, never calls them without `new` or copies their methods; --proven-only does not."
                .to_owned(),
        );
    }
    if has_changes && view.mode == Mode::Diff {
        lines.extend(view.patch_root.elsewhere().map(|root| {
            let root = printable(&root.to_string_lossy());
            format!("The diff's paths start at {root}, so run `git apply` there.")
        }));
        lines.push(
            "Run again with --write to make the changes, and --verify \"npm test\" to check them."
                .to_owned(),
        );
    } else if has_changes && view.mode == Mode::Write && oldest_node(summary).is_some() {
        let tests = if is_verified { "" } else { " and your tests" };
        lines.push(format!(
            "The result needs ES2015. Run your formatter{tests}."
        ));
    }
    lines.extend(REMEDIES.iter().filter_map(|(reason, remedy)| {
        let (count, code) = (summary.skips.get(reason)?, reason.code());
        Some(format!("{remedy} to convert up to {count} more ({code})."))
    }));
    let mut offer = |applies: bool, line: &str| lines.extend(applies.then(|| line.to_owned()));
    offer(
        !view.explain && !summary.skips.is_empty(),
        "Add --explain to see what was left alone, and why.",
    );
    offer(
        (summary.passed_over.values()).any(|&why| why != PassedOver::Template),
        "Add --no-ignore to take vendored, minified and generated files too.",
    );
    offer(
        summary.unparsed > 0 && view.mode != Mode::Filter,
        "Add --exclude GLOB to pass over files that are not meant to parse.",
    );
    offer(
        view.is_plain_modernize && summary.files > summary.failed,
        "Add --with all for classes, let and const, defaults, spread and methods too.",
    );
    lines.into_iter().map(|line| line + "\n").collect()
}

/// A warning for each package with changes that its engines or its tools cannot read.
pub(super) fn warnings(summary: &Summary) -> String {
    let Some(needed) = oldest_node(summary) else {
        return String::new();
    };
    let here = real(Path::new(""));
    let promises = engines::promised(&summary.changed_folders).into_iter();
    let engines = promises.filter(|it| it.oldest < needed).map(|it| {
        format!(
            "{} has \"{}\" for engines.node, but the new code needs Node.js {needed} or later.",
            relative(&here, &it.manifest).display(),
            it.range,
        )
    });
    let tools = es5_tools::listed_above(&summary.changed_folders).into_iter();
    let tools = tools.map(|(manifest, tools)| {
        format!(
            "{} has tools that read only ES5, and fail if they get the new code: {}.",
            relative(&here, &manifest).display(),
            tools.join(", "),
        )
    });
    let lines = engines.chain(tools);
    lines
        .map(|it| format!("warning: {}\n", printable(&it)))
        .collect()
}

/// The first Node.js that runs all the new syntax, if there is any.
fn oldest_node(summary: &Summary) -> Option<u32> {
    let needs = |&pass: &PassName| match pass {
        PassName::ArgumentsToRest => Some(6),
        PassName::Methods => Some(4),
        // It may bind a function instead.
        PassName::LostThis => summary.has_new_arrows.then_some(4),
        _ if pass.is_optional() => Some(6),
        _ => (pass.command() == Command::Modernize).then_some(4),
    };
    summary.changes.keys().filter_map(needs).max()
}

//! The comments that linters, type checkers, formatters and coverage tools obey.

/// The code that a directive speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reach {
    OwnLine,
    NextLine,
    /// The next line, which must then have a type error.
    FailingLine,
    /// All of the statement or expression that follows.
    NextNode,
    /// It opens or closes a stretch of the file.
    Stretch,
    /// It says whether tsc checks the file.
    Checks(bool),
}

/// What follows the name of an ESLint-like linter.
const OF_LINTERS: [(&str, Reach); 4] = [
    ("disable-line", Reach::OwnLine),
    ("disable-next-line", Reach::NextLine),
    ("disable", Reach::Stretch),
    ("enable", Reach::Stretch),
];

/// What follows the name of a coverage tool.
const OF_COVERAGE: [(&str, Reach); 6] = [
    ("ignore next", Reach::NextNode),
    ("ignore if", Reach::NextNode),
    ("ignore else", Reach::NextNode),
    ("ignore start", Reach::Stretch),
    ("ignore stop", Reach::Stretch),
    ("ignore end", Reach::Stretch),
];

const OTHERS: [(&str, Reach); 16] = [
    ("@ts-ignore", Reach::NextLine),
    ("@ts-expect-error", Reach::FailingLine),
    ("@ts-check", Reach::Checks(true)),
    ("@ts-nocheck", Reach::Checks(false)),
    ("$FlowFixMe", Reach::NextLine),
    ("$FlowIgnore", Reach::NextLine),
    ("$FlowIssue", Reach::NextLine),
    ("$FlowExpectedError", Reach::NextLine),
    ("deno-lint-ignore ", Reach::NextLine),
    ("biome-ignore ", Reach::NextNode),
    ("prettier-ignore", Reach::NextNode),
    ("jshint ignore:line", Reach::OwnLine),
    ("jshint ignore:", Reach::Stretch),
    ("jscs:ignore", Reach::OwnLine),
    ("NOSONAR", Reach::OwnLine),
    ("$lab:coverage:", Reach::Stretch),
];

/// `text` starts at the first word of a comment.
pub(crate) fn reach_of(text: &str) -> Option<Reach> {
    let after = |tools: &[&str]| tools.iter().find_map(|it| text.strip_prefix(it));
    let (rest, table) = if let Some(rest) = after(&["eslint-", "oxlint-", "tslint:", "jscs:"])
        && !rest.starts_with("ignore")
    {
        (rest.trim_start(), &OF_LINTERS[..])
    } else if let Some(rest) = after(&["istanbul ", "c8 ", "v8 ", "node:coverage "]) {
        (rest, &OF_COVERAGE[..])
    } else {
        (text, &OTHERS[..])
    };
    let mut rows = table.iter();
    rows.find_map(|&(words, reach)| rest.starts_with(words).then_some(reach))
}

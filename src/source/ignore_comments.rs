//! Finds `// arrowsmith-ignore` and `// arrowsmith-ignore-file`.

use memchr::memmem;
use swc_core::atoms::Atom;
use swc_core::common::BytePos;
use swc_core::common::comments::SingleThreadedComments;

use crate::position::START;
use crate::position::range_of;

const NEXT_STATEMENT: &str = "arrowsmith-ignore";
const WHOLE_FILE: &str = "arrowsmith-ignore-file";

/// What the passes must leave alone in a program.
#[derive(Default)]
pub(crate) struct Protected {
    pub whole_file: bool,
    /// Where the code after each `arrowsmith-ignore` starts, in ascending order.
    pub statements: Vec<BytePos>,
    /// Names that the page around it uses. No comment sets these.
    pub names: Vec<Atom>,
}

/// Whether it is worth collecting the comments of `text`.
pub(crate) fn may_occur_in(text: &str) -> bool {
    memmem::find(text.as_bytes(), NEXT_STATEMENT.as_bytes()).is_some()
}

/// Whether a line starts with a comment that protects the file. This needs no tree, so it also
/// serves for markup, and for a template that does not parse.
pub(crate) fn line_protects_file(text: &str) -> bool {
    text.split(['\n', '\r']).any(|line| {
        let mut openers = ["//", "/*", "<!--"].into_iter();
        let comment = openers.find_map(|opener| line.trim_start().strip_prefix(opener));
        comment.is_some_and(|comment| says(comment, WHOLE_FILE))
    })
}

pub(crate) fn find(text: &str, comments: &SingleThreadedComments) -> Protected {
    let (leading, trailing) = comments.borrow_all();
    let mut all: Vec<_> = leading
        .values()
        .chain(trailing.values())
        .flatten()
        .collect();
    all.sort_by_key(|comment| comment.span.lo);
    all.dedup_by_key(|comment| comment.span.lo);

    let mut protected = Protected::default();
    let mut pending = false;
    for (index, comment) in all.iter().enumerate() {
        protected.whole_file |= says(&comment.text, WHOLE_FILE);
        pending |= says(&comment.text, NEXT_STATEMENT);
        let is_space = |c: char| c.is_whitespace() || c == '\u{feff}';
        let rest = text[range_of(comment.span).end..].trim_start_matches(is_space);
        let next = START + BytePos((text.len() - rest.len()) as u32);
        if pending && all.get(index + 1).is_none_or(|other| other.span.lo != next) {
            protected.statements.push(next);
            pending = false;
        }
    }
    protected
}

/// Whether `comment` starts with the word `marker`. A reason may follow it.
fn says(comment: &str, marker: &str) -> bool {
    let words = comment.trim_start_matches(|c: char| c.is_whitespace() || c == '*');
    words.strip_prefix(marker).is_some_and(|rest| {
        rest.starts_with("--") || !rest.starts_with(|c: char| c.is_alphanumeric() || c == '-')
    })
}

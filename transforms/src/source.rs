//! What the passes need to know of the text behind a tree.

use swc_core::common::BytePos;

/// The text that a program was parsed from.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Source<'a> {
    /// The text.
    pub text: &'a str,
    /// The position of its first byte.
    pub start: BytePos,
    /// Whether a type checker reads it (TypeScript or Flow).
    pub typed: bool,
    /// Whether `<T>` at the start of an expression opens a JSX element.
    pub jsx: bool,
    /// Whether top-level declarations are private to the file even without `import` or `export`,
    /// as in a `.cjs` file.
    pub private_top_level: bool,
    /// Where the code after each `arrowsmith-ignore` comment starts, in ascending order.
    pub ignored: &'a [BytePos],
}

impl<'a> Source<'a> {
    /// Plain JavaScript whose first byte is at `start`.
    pub fn new(text: &'a str, start: BytePos) -> Self {
        Self {
            text,
            start,
            ..Self::default()
        }
    }
}

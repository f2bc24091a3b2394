//! What the passes need to know of the text behind a tree.

use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};

use super::findings::Findings;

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
    /// Whether that checker is Flow.
    pub flow: bool,
    /// Whether `<T>` at the start of an expression opens a JSX element.
    pub jsx: bool,
    /// Whether top-level declarations are private to the file even without `import` or `export`,
    /// as in a `.cjs` file.
    pub private_top_level: bool,
    /// Whether a use of `require` or `module.exports` at the top shows it to be CommonJS, as in a
    /// `.js` file. Only a run with an [optional](crate::PassName::is_optional) pass asks.
    pub may_be_commonjs: bool,
    /// Where the code after each `arrowsmith-ignore` comment starts, in ascending order.
    pub ignored: &'a [BytePos],
    /// What other files do with this one's functions. None if it is not [linked](crate::linking).
    pub findings: Option<&'a Findings>,
    /// Whether the link is over, so that the log needs no summary.
    pub is_final: bool,
    /// Whether a summary says how functions are called, which `repair` needs of other files.
    pub minds_calls: bool,
    /// Names that other code in the same scope uses, such as a page's other scripts. `downlevel`
    /// gives no new variable one of these.
    pub reserved_names: &'a [Atom],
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

    /// The text of `span`; empty if it lies outside.
    pub fn slice(&self, span: Span) -> &'a str {
        let rest = self.text_from(span.lo);
        let length = span.hi.0.saturating_sub(span.lo.0);
        rest.get(..length as usize).unwrap_or_default()
    }

    /// The text from `position` to the end; empty if it lies outside.
    pub fn text_from(&self, position: BytePos) -> &'a str {
        let offset = position.0.checked_sub(self.start.0);
        let rest = offset.and_then(|offset| self.text.get(offset as usize..));
        rest.unwrap_or_default()
    }

    /// The start of the first token at or after `position`.
    pub fn skip_trivia(&self, mut position: BytePos) -> BytePos {
        loop {
            let rest = self.text_from(position);
            let spaces = rest.len() - rest.trim_start_matches(is_space).len();
            let comment = comment_length(&rest[spaces..]);
            position.0 += (spaces + comment.unwrap_or(0)) as u32;
            if comment.is_none() {
                return position;
            }
        }
    }

    /// The first of `needles` at or after `position`, outside comments. No string may come first.
    pub fn find_token(&self, mut position: BytePos, needles: &[char]) -> BytePos {
        loop {
            position = self.skip_trivia(position);
            match self.text_from(position).chars().next() {
                Some(next) if !needles.contains(&next) => position.0 += next.len_utf8() as u32,
                _ => return position,
            }
        }
    }

    /// The comments in `span`, which starts at a token's edge and holds no regular expression.
    pub fn comments(&self, span: Span) -> Vec<Span> {
        let mut comments = Vec::new();
        let mut rest = self.slice(span);
        while let Some(next) = rest.find(['/', '<', '"', '\'', '`']) {
            rest = &rest[next..];
            let comment = comment_length(rest);
            if let Some(length) = comment {
                let lo = span.hi.0 - rest.len() as u32;
                comments.push(Span::new(BytePos(lo), BytePos(lo + length as u32)));
            }
            rest = &rest[comment.or_else(|| string_length(rest)).unwrap_or(1)..];
        }
        comments
    }

    /// The line that `position` is on, without its end.
    pub(crate) fn line_at(&self, position: BytePos) -> Span {
        let (before, after) = (
            self.slice(Span::new(self.start, position)),
            self.text_from(position),
        );
        let start = before.rfind(['\n', '\r']).map_or(0, |it| it + 1);
        let length = after.find(['\n', '\r']).unwrap_or(after.len());
        Span::new(
            self.start + BytePos(start as u32),
            position + BytePos(length as u32),
        )
    }

    /// Whether a `/** @type … */` stands before the name at `position`, or before its keyword.
    pub(crate) fn has_type_comment(&self, position: BytePos) -> bool {
        let before = self.slice(Span::new(self.start, position)).trim_end();
        let before = before.trim_end_matches(char::is_alphabetic).trim_end();
        let comment = before
            .strip_suffix("*/")
            .and_then(|it| it.rsplit("/*").next());
        comment.is_some_and(|it| it.contains("@type"))
    }

    /// The first comment in `span` that ends or holds a line.
    pub(crate) fn line_breaking_comment(&self, span: Span) -> Option<Span> {
        self.comments(span).into_iter().find(|&comment| {
            let text = self.slice(comment);
            !text.starts_with("/*") || text.contains(LINE_BREAKS)
        })
    }
}

const LINE_BREAKS: [char; 4] = ['\n', '\r', '\u{2028}', '\u{2029}'];

fn is_space(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

fn comment_length(text: &str) -> Option<usize> {
    if let Some(inside) = text.strip_prefix("/*") {
        Some(inside.find("*/").map_or(text.len(), |end| end + 4))
    } else if text.starts_with("//") || text.starts_with("<!--") {
        Some(text.find(LINE_BREAKS).unwrap_or(text.len()))
    } else {
        None
    }
}

fn string_length(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate();
    let (_, quote) = bytes.next().filter(|(_, byte)| b"\"'`".contains(byte))?;
    while let Some((index, byte)) = bytes.next() {
        if byte == quote {
            return Some(index + 1);
        }
        if byte == b'\\' {
            bytes.next();
        }
    }
    None
}

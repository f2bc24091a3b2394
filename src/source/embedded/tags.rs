//! Reads tags, comments and the text of elements such as `<script>`, as a browser does, with html5gum.
//!
//! Vue and Svelte have expressions between the tags, which an HTML tokenizer would misread. So it is
//! started at one `<` at a time, and the caller decides where the next one is.

use std::ops::Range;

use html5gum::{DefaultEmitter, StartTag, State, StringReader, Token, Tokenizer};

/// Elements whose content is text, not markup. `<noscript>` is one wherever scripts run.
const RAW_TEXT: [&str; 8] = [
    "style", "textarea", "title", "xmp", "iframe", "noembed", "noframes", "noscript",
];

/// What starts at a `<`.
pub(super) enum Piece {
    Start(Tag),
    /// An end tag, with its name in lower case.
    End(Vec<u8>),
    /// A comment, a doctype, or a `<` that is text.
    Other,
}

pub(super) struct Tag {
    token: StartTag<usize>,
    start: usize,
}

/// A place in markup, which only moves on.
pub(super) struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

impl Tag {
    /// In lower case.
    pub fn name(&self) -> &[u8] {
        &self.token.name
    }

    pub fn is(&self, name: &str) -> bool {
        self.name() == name.as_bytes()
    }

    /// Whether it ends in `/>`.
    pub fn closes_itself(&self) -> bool {
        self.token.self_closing
    }

    pub fn holds_raw_text(&self) -> bool {
        RAW_TEXT.iter().any(|name| self.is(name))
    }

    /// The value, trimmed and in lower case.
    pub fn attribute(&self, name: &str) -> Option<String> {
        Some(self.exact_attribute(name)?.trim().to_ascii_lowercase())
    }

    pub fn exact_attribute(&self, name: &str) -> Option<String> {
        let value = self.token.attributes.get(name.as_bytes())?;
        Some(String::from_utf8_lossy(value).into_owned())
    }
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn advance(&mut self, bytes: usize) {
        self.at += bytes;
    }

    /// Moves to the next of `stops`, and says which it is.
    pub fn seek(&mut self, stops: &[char]) -> Option<char> {
        let rest = self.rest();
        self.at += rest.find(stops).unwrap_or(rest.len());
        self.rest().chars().next()
    }

    /// Moves past the next `end`, if there is one.
    pub fn skip_past(&mut self, end: &str) -> bool {
        let found = self.rest().find(end);
        self.at += found.map_or(0, |at| at + end.len());
        found.is_some()
    }

    /// Reads what starts at the `<` here.
    pub fn piece(&mut self) -> Piece {
        let start = self.at;
        let opens = match &self.rest().as_bytes()[1..] {
            [b'/', b'>', ..] | [] => false,
            [next, ..] => next.is_ascii_alphabetic() || b"/!?".contains(next),
        };
        if !opens {
            self.at += 1;
            return Piece::Other;
        }
        let found = tokenizer(self.rest()).find_map(|token| {
            Some(match token.ok()? {
                Token::StartTag(token) => (token.span.end, Piece::Start(Tag { token, start })),
                Token::EndTag(tag) => (tag.span.end, Piece::End(tag.name.to_vec())),
                Token::Comment(comment) => (comment.span.end, Piece::Other),
                Token::Doctype(doctype) => (doctype.span.end, Piece::Other),
                Token::String(_) | Token::Error(_) => return None,
            })
        });
        let (length, piece) = found.unwrap_or((self.rest().len(), Piece::Other));
        self.at = self.text.ceil_char_boundary(start + length.max(1));
        piece
    }

    /// Moves past the end tag of `tag`, which was read last, and returns what lies between.
    pub fn raw_text(&mut self, tag: &Tag) -> Range<usize> {
        self.content(tag, State::RawText)
    }

    /// The same for a script in a page, where after `<!--` a `<script>` claims the next `</script>`.
    pub fn script_text(&mut self, tag: &Tag) -> Range<usize> {
        self.content(tag, State::ScriptData)
    }

    fn content(&mut self, tag: &Tag, state: State) -> Range<usize> {
        // The tokenizer must read the start tag itself to know which end tag is its own.
        let mut tokens = tokenizer(&self.text[tag.start..]);
        tokens.find(|token| matches!(token, Ok(Token::StartTag(_))));
        tokens.set_state(state);
        let end_tag = tokens.find_map(|token| match token {
            Ok(Token::EndTag(end)) => Some(tag.start + end.span.start..tag.start + end.span.end),
            _ => None,
        });
        let end_tag = end_tag.unwrap_or(self.text.len()..self.text.len());
        std::mem::replace(&mut self.at, end_tag.end)..end_tag.start
    }
}

fn tokenizer(text: &str) -> Tokenizer<StringReader<'_>, DefaultEmitter<usize>> {
    Tokenizer::new_with_emitter(text, DefaultEmitter::new_with_span())
}

//! Finds the code in the `<script>` blocks of HTML, Vue and Svelte files.
//!
//! It reads just enough of the markup to tell a real block from one in a comment, an attribute, a
//! `<textarea>` or a template expression.

use std::ops::Range;

use super::dialect::{Dialect, Goal, Language, Markup};

/// Elements whose content is text, not markup.
const RAW_TEXT: [&str; 7] = [
    "style", "textarea", "title", "xmp", "iframe", "noembed", "noframes",
];

/// A piece of code in a file.
pub(crate) struct Block {
    pub range: Range<usize>,
    pub dialect: Dialect,
}

/// The blocks of `text` that hold JavaScript or TypeScript, in order.
pub(crate) fn script_blocks(text: &str, markup: Markup) -> Vec<Block> {
    let mut scanner = Scanner {
        text,
        markup,
        at: 0,
    };
    let mut blocks = Vec::new();
    // A Vue file's code is in its top-level blocks only.
    let mut open_templates = 0usize;
    while let Some(tag) = scanner.next_tag() {
        if tag.is_empty && (markup != Markup::Html || tag.is("script") && scanner.is_xml()) {
            continue;
        }
        if tag.is("script") {
            let range = scanner.script_content();
            let dialect = tag.dialect(markup).filter(|_| open_templates == 0);
            blocks.extend(dialect.map(|dialect| Block { range, dialect }));
        } else if markup != Markup::Vue {
            if RAW_TEXT.iter().any(|name| tag.is(name)) {
                scanner.skip_to_end_tag(tag.name);
            }
        } else if tag.is("/template") {
            open_templates = open_templates.saturating_sub(1);
        } else if tag.is("template") && (open_templates > 0 || tag.holds_html()) {
            open_templates += 1;
        } else if open_templates == 0 && !tag.name.starts_with('/') {
            scanner.skip_to_end_tag(tag.name);
        }
    }
    blocks
}

/// The pieces of `text` before, between and after those blocks.
pub(crate) fn markup_around_scripts(text: &str, markup: Markup) -> Vec<&str> {
    let (mut pieces, mut from) = (Vec::new(), 0);
    for Block { range, .. } in script_blocks(text, markup) {
        pieces.push(&text[from..range.start]);
        from = range.end;
    }
    pieces.push(&text[from..]);
    pieces
}

struct Tag<'a> {
    /// With its slash, for an end tag.
    name: &'a str,
    attributes: Vec<(&'a str, &'a str)>,
    /// Whether it ends in `/>`.
    is_empty: bool,
}

impl Tag<'_> {
    fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    fn attribute(&self, name: &str) -> Option<String> {
        let mut attributes = self.attributes.iter();
        let (_, value) = attributes.find(|(key, _)| key.eq_ignore_ascii_case(name))?;
        Some(value.trim().to_ascii_lowercase())
    }

    /// Whether this Vue `<template>` is in HTML, rather than in a language such as Pug.
    fn holds_html(&self) -> bool {
        matches!(self.attribute("lang").as_deref(), None | Some("" | "html"))
    }

    /// How to parse the content of this `<script>`, if it is code that runs.
    fn dialect(&self, markup: Markup) -> Option<Dialect> {
        if self.attribute("src").is_some() {
            return None;
        }
        let media_type = self
            .attribute("type")
            .or_else(|| self.attribute("language"));
        let media_type = media_type.unwrap_or_default();
        let subtype = media_type.split(';').next()?.trim_end();
        let subtype = subtype
            .trim_start_matches("text/")
            .trim_start_matches("application/");
        let subtype = subtype
            .trim_start_matches("x-")
            .trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        let lang = self.attribute("lang").filter(|_| markup != Markup::Html);
        let language = match (subtype, lang.as_deref().unwrap_or("js")) {
            ("typescript", _) if markup != Markup::Html => Language::TypeScript,
            ("" | "module" | "javascript" | "ecmascript" | "jscript", lang) => match lang {
                "" | "js" | "jsx" | "javascript" => Language::JavaScript,
                "ts" | "typescript" => Language::TypeScript,
                "tsx" => Language::Tsx,
                _ => return None,
            },
            _ => return None,
        };
        let is_module = subtype == "module"
            || markup == Markup::Svelte
            || markup == Markup::Vue && self.attribute("setup").is_some();
        let goal = if is_module {
            Goal::Module
        } else {
            Goal::Detect
        };
        Some(Dialect { language, goal })
    }
}

struct Scanner<'a> {
    text: &'a str,
    markup: Markup,
    at: usize,
}

impl<'a> Scanner<'a> {
    fn next_tag(&mut self) -> Option<Tag<'a>> {
        loop {
            self.take_until(|c| c == '<' || c == '{');
            if self.eat("<!") {
                // The dashes that open a comment may also close it, as in `<!-->`.
                self.skip_past(if self.rest().starts_with("--") {
                    "-->"
                } else {
                    ">"
                });
            } else if self.eat("<") {
                let name = self.rest().strip_prefix('/').unwrap_or(self.rest());
                if name.starts_with(|c: char| c.is_ascii_alphabetic()) {
                    return self.tag();
                }
            } else if self.markup == Markup::Vue && self.eat("{{") {
                self.skip_past("}}");
            } else if !self.eat("{") {
                return None;
            } else if self.markup == Markup::Svelte {
                self.skip_expression();
            }
        }
    }

    /// Reads a tag from after its `<`.
    fn tag(&mut self) -> Option<Tag<'a>> {
        let ends_name = |c: char| c.is_ascii_whitespace() || c == '/' || c == '>';
        let start = self.at;
        self.eat("/");
        self.take_until(ends_name);
        let name = &self.text[start..self.at];
        let mut attributes = Vec::new();
        loop {
            let gap = self.take_until(|c| !c.is_ascii_whitespace() && c != '/');
            if self.eat(">") {
                let is_empty = gap.ends_with('/');
                return Some(Tag {
                    name,
                    attributes,
                    is_empty,
                });
            } else if self.rest().is_empty() {
                return None;
            } else if self.markup == Markup::Svelte && self.eat("{") {
                self.skip_expression();
                continue;
            }
            let key = self.take_until(|c| ends_name(c) || c == '=');
            self.take_until(|c| !c.is_ascii_whitespace());
            attributes.push((key, if self.eat("=") { self.value() } else { "" }));
        }
    }

    fn value(&mut self) -> &'a str {
        self.take_until(|c| !c.is_ascii_whitespace());
        match ["\"", "'"].into_iter().find(|quote| self.eat(quote)) {
            Some(quote) => {
                let value = self.take_until(|c| quote.contains(c));
                self.eat(quote);
                value
            }
            None if self.markup == Markup::Svelte && self.rest().starts_with('{') => "",
            None => self.take_until(|c| c.is_ascii_whitespace() || c == '>'),
        }
    }

    /// The content of a script, which ends where a browser ends it: after `<!--`, a `<script>` in
    /// a string claims the next `</script>`.
    fn script_content(&mut self) -> Range<usize> {
        let start = self.at;
        let (mut in_comment, mut in_inner_script) = (false, false);
        loop {
            self.take_until(|c| c == '<' || c == '>');
            if self.rest().is_empty() || self.is_at_tag("</", "script") && !in_inner_script {
                return start..self.at;
            } else if self.is_at_tag("</", "script") {
                in_inner_script = false;
            } else if self.is_at_tag("<", "script") {
                in_inner_script |= in_comment;
            } else if self.rest().starts_with("<!--") {
                in_comment = self.markup == Markup::Html;
            } else if self.rest().starts_with('>') && self.text[..self.at].ends_with("--") {
                (in_comment, in_inner_script) = (false, false);
            }
            self.at += 1;
        }
    }

    /// Skips a Svelte expression, from after its `{`.
    fn skip_expression(&mut self) {
        let mut depth = 1;
        while depth > 0 && !self.rest().is_empty() {
            self.take_until(|c| "{}\"'`".contains(c));
            if self.eat("{") {
                depth += 1;
            } else if self.eat("}") {
                depth -= 1;
            } else if let Some(quote) = ["\"", "'", "`"].into_iter().find(|quote| self.eat(quote)) {
                // A quote in a comment or a regular expression must not swallow the file.
                self.take_until(|c| quote.contains(c) || c == '\n' && quote != "`");
                self.eat(quote);
            }
        }
    }

    fn skip_to_end_tag(&mut self, name: &str) {
        self.take_until(|c| c == '<');
        while !self.is_at_tag("</", name) && self.eat("<") {
            self.take_until(|c| c == '<');
        }
    }

    fn is_at_tag(&self, opener: &str, name: &str) -> bool {
        let rest = self.rest().strip_prefix(opener);
        let parts = rest.and_then(|rest| rest.split_at_checked(name.len()));
        parts.is_some_and(|(found, after)| {
            found.eq_ignore_ascii_case(name)
                && after.starts_with(|c: char| c.is_ascii_whitespace() || c == '/' || c == '>')
        })
    }

    fn is_xml(&self) -> bool {
        self.text.starts_with("<?xml")
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn skip_past(&mut self, end: &str) {
        let rest = self.rest();
        self.at += rest.find(end).map_or(rest.len(), |at| at + end.len());
    }

    fn take_until(&mut self, stop: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(stop).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }
}

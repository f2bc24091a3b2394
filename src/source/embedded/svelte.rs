//! The scripts of a Svelte component.
//!
//! `{…}` holds JavaScript wherever it stands, also in a tag and within an attribute's quotes. No HTML
//! tokenizer reads that, so it gets only the comments and the elements that hold plain text.

use super::tags::{Cursor, Piece};
use super::{Block, block};
use crate::source::dialect::Markup;
use crate::source::literals;

/// After these words, a `/` starts a regular expression.
const BEFORE_OPERAND: [&str; 14] = [
    "await",
    "case",
    "each",
    "else",
    "html",
    "if",
    "in",
    "instanceof",
    "key",
    "of",
    "render",
    "return",
    "typeof",
    "void",
];

pub(super) fn scripts(text: &str) -> Vec<Block> {
    let (mut cursor, mut blocks) = (Cursor::new(text), Vec::new());
    // A script in `<svelte:head>` goes into the page as it is.
    let mut rules = Markup::Svelte;
    while let Some(next) = cursor.seek(&['<', '{']) {
        if next == '{' {
            skip_expression(&mut cursor);
            continue;
        }
        let after = &cursor.rest()[1..];
        let ends_name = |c: char| c.is_whitespace() || "<>{".contains(c);
        let name = after[..after.find(ends_name).unwrap_or(after.len())].trim_end_matches('/');
        match name {
            "svelte:head" => rules = Markup::Html,
            "/svelte:head" => rules = Markup::Svelte,
            _ => {}
        }
        if matches!(name, "script" | "style") || name.starts_with('!') {
            if let Piece::Start(tag) = cursor.piece()
                && !tag.closes_itself()
            {
                let range = cursor.raw_text(&tag);
                blocks.extend(block(&tag, range, rules).filter(|_| tag.is("script")));
            }
        } else if name.starts_with(char::is_alphabetic) {
            if skip_start_tag(&mut cursor) && name == "textarea" {
                skip_textarea(&mut cursor);
            }
        } else {
            cursor.advance(1);
        }
    }
    blocks
}

/// Returns whether the element has content.
fn skip_start_tag(cursor: &mut Cursor<'_>) -> bool {
    let mut quote = None;
    while let Some(next) = cursor.seek(&['>', '/', '{', '"', '\'']) {
        match next {
            '{' => {
                skip_expression(cursor);
                continue;
            }
            '"' | '\'' if quote.is_none() => quote = Some(next),
            _ if quote.is_some() => quote = quote.filter(|&open| open != next),
            _ if next == '>' || cursor.rest().starts_with("/>") => return next == '>',
            _ => {}
        }
        cursor.advance(1);
    }
    false
}

fn skip_textarea(cursor: &mut Cursor<'_>) {
    while let Some(next) = cursor.seek(&['<', '{'])
        && !cursor.rest().starts_with("</textarea")
    {
        match next {
            '{' => skip_expression(cursor),
            _ => cursor.advance(1),
        }
    }
}

/// Moves from a `{` to after its `}`.
fn skip_expression(cursor: &mut Cursor<'_>) {
    let code = cursor.rest();
    let ends_block = (code.strip_prefix("{/")).is_some_and(|rest| {
        rest.trim_start_matches(char::is_alphabetic)
            .trim_start()
            .starts_with('}')
    });
    cursor.advance(if ends_block {
        2
    } else {
        expression_length(code)
    });
}

/// The length of the `{…}` that `code` starts with. A brace in a string, a template, a comment or a
/// regular expression does not count.
fn expression_length(code: &str) -> usize {
    let bytes = code.as_bytes();
    let past = |from: usize, end: &str| {
        code[from..]
            .find(end)
            .map_or(code.len(), |at| from + at + end.len())
    };
    // The open braces, and between them a backtick for each open template.
    let mut open = Vec::new();
    let (mut at, mut expects_operand) = (0, true);
    while at < bytes.len() {
        let (start, in_template) = (at, open.last() == Some(&b'`'));
        at += 1;
        match &bytes[start..] {
            [b'\\', ..] => at += 1,
            [b'`', ..] if in_template => (_, expects_operand) = (open.pop(), false),
            [b'$', b'{', ..] if in_template => {
                open.push(b'{');
                (at, expects_operand) = (at + 1, true);
            }
            _ if in_template => {}
            [opener @ (b'{' | b'`'), ..] => {
                open.push(*opener);
                expects_operand = true;
            }
            [b'}', ..] if open.len() == 1 => return at,
            [b'}', ..] => (_, expects_operand) = (open.pop(), false),
            [b'/', b'/', ..] => at = past(at, "\n"),
            [b'/', b'*', ..] => at = past(at + 1, "*/"),
            [quote @ (b'"' | b'\'' | b'/'), ..] if *quote != b'/' || expects_operand => {
                let (Ok(length) | Err(length)) = literals::length_after(*quote, &bytes[at..]);
                (at, expects_operand) = (at + length, false);
            }
            [first, ..] if is_in_word(first) => {
                at += bytes[at..].iter().take_while(|it| is_in_word(it)).count();
                let word = &bytes[start..at];
                expects_operand = !bytes[..start].ends_with(b".")
                    && BEFORE_OPERAND.iter().any(|it| it.as_bytes() == word);
            }
            [b'+', b'+', ..] | [b'-', b'-', ..] => at += 1,
            // `!` may also end an operand, in TypeScript.
            [other, ..] if other.is_ascii_whitespace() || *other == b'!' => {}
            [other, ..] => expects_operand = !b")]".contains(other),
            [] => {}
        }
    }
    code.len()
}

fn is_in_word(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || !byte.is_ascii() || b"_$".contains(byte)
}

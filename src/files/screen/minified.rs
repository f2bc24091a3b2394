//! Tells minified code by its text: much of it is in long lines of statements without spaces.
//!
//! A long line alone does not do. Files that people write have those too, for a picture in base64,
//! a table of numbers, a regular expression or a sentence.

use memchr::memchr2_iter;

use crate::source::literals;

/// The least code, apart from literals, in a line that counts.
const LONG_LINE: usize = 200;

pub(super) fn is_minified(text: &str) -> bool {
    let bytes = text.as_bytes();
    let (mut start, mut dense) = (0, 0);
    for end in memchr2_iter(b'\n', b'\r', bytes).chain([bytes.len()]) {
        if end - start >= LONG_LINE && is_dense(&bytes[start..end]) {
            dense += end - start;
        }
        start = end + 1;
    }
    // The rest may be licences, or templates that span lines.
    dense > bytes.len() / 3
}

fn is_dense(line: &[u8]) -> bool {
    let (mut code, mut spaces, mut parentheses, mut statements) = (0, 0, 0, 0);
    let mut unclosed_quotes = Vec::new();
    let mut at = 0;
    while let Some(&byte) = line.get(at) {
        let starts_operand = at == 0 || b" \t=(,:[".contains(&line[at - 1]);
        (at, code) = (at + 1, code + 1);
        match byte {
            b' ' | b'\t' => spaces += 1,
            b'(' => parentheses += 1,
            b'{' | b';' => statements += 1,
            b'/' if !starts_operand => {}
            // A scan this rough may meet a quote that has no partner.
            b'"' | b'\'' | b'`' | b'/' if !unclosed_quotes.contains(&byte) => {
                match literals::length_after(byte, &line[at..]) {
                    Ok(length) => at += length,
                    Err(_) => unclosed_quotes.push(byte),
                }
            }
            _ => {}
        }
    }
    code >= LONG_LINE && spaces * 12 < code && parentheses * 200 > code && statements * 200 > code
}

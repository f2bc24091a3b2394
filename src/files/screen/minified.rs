//! Tells minified code by its text: much of it is in long lines of statements without spaces.
//!
//! A long line alone does not do. Files that people write have those too, for a picture in base64,
//! a table of numbers or a sentence.

use memchr::memchr2_iter;

/// The least code, apart from strings, in a line that counts.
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
    let mut rest = line;
    while let [byte, after @ ..] = rest {
        rest = after;
        code += 1;
        match byte {
            b' ' | b'\t' => spaces += 1,
            b'(' => parentheses += 1,
            b'{' | b';' => statements += 1,
            // A quote in a regular expression may have no partner.
            b'"' | b'\'' | b'`' if !unclosed_quotes.contains(byte) => {
                match after_string(rest, *byte) {
                    Some(after) => rest = after,
                    None => unclosed_quotes.push(*byte),
                }
            }
            _ => {}
        }
    }
    code >= LONG_LINE && spaces * 12 < code && parentheses * 200 > code && statements * 200 > code
}

fn after_string(mut rest: &[u8], quote: u8) -> Option<&[u8]> {
    loop {
        let at = memchr::memchr2(quote, b'\\', rest)?;
        if rest[at] == quote {
            return Some(&rest[at + 1..]);
        }
        rest = rest.get(at + 2..)?;
    }
}

//! Steps over a string or a regular expression, for code that is scanned and not parsed.

/// The length of the rest of a literal that `quote` opened, which is `/` for a regular expression.
/// If its line ends first, the error is the length up to there.
pub(crate) fn length_after(quote: u8, bytes: &[u8]) -> Result<usize, usize> {
    let (mut at, mut in_class) = (0, false);
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        match byte {
            b'\\' => at += 1,
            b'\n' => return Err(at),
            b'[' | b']' if quote == b'/' => in_class = byte == b'[',
            _ if byte == quote && !in_class => return Ok(at),
            _ => {}
        }
    }
    Err(bytes.len())
}

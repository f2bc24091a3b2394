//! Bytes become text for `compile`, whose output is UTF-8 whatever the input was.
//!
//! The codemod writes each byte back as it came, so it may read a whole file in the wrong code page.
//! Here that would garble every string for the sake of one stray byte in a comment.

use std::borrow::Cow;

use arrowsmith_transforms::WarningKind;
use encoding_rs::WINDOWS_1252;

use super::driver::Warning;
use crate::error::Error;
use crate::position::Lines;
use crate::source::decode;

pub(super) const NOT_UTF8: &str = "the file has bytes that are not UTF-8, and they were read as \
    Windows-1252; if that is wrong, save it as UTF-8";

/// The text of `bytes`, without a byte-order mark, and a warning if some of it had to be guessed.
pub(super) fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<Warning>), Error> {
    let is_wide = matches!(
        bytes,
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, ..] | [_, 0, ..]
    );
    if is_wide {
        return Ok((decode::decode(bytes)?.0, None));
    }
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let first_stray = match str::from_utf8(bytes) {
        Ok(text) => return Ok((text.into(), None)),
        Err(error) => error.valid_up_to(),
    };
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    let warning = Warning::new(
        WarningKind::NotUtf8,
        NOT_UTF8.into(),
        &Lines::new(&text),
        first_stray..first_stray,
    );
    Ok((text.into(), Some(warning)))
}

//! Bytes become text, and that text becomes the same bytes again.

use std::borrow::Cow;

use encoding_rs::WINDOWS_1252;

use crate::error::{Error, ErrorKind};

const BOM: &str = "\u{feff}";

/// How a file stores its text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Encoding {
    charset: Charset,
    bom: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Charset {
    #[default]
    Utf8,
    Utf16Le,
    Utf16Be,
    /// Any code page that extends ASCII. Windows-1252 gives each byte a character of its own, so
    /// every byte comes back as it was, whichever code page was meant.
    Legacy,
}

/// The text of `bytes`, without a byte-order mark, and the way back.
pub(crate) fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, Encoding), Error> {
    let (charset, bom_length) = match bytes {
        [0xFF, 0xFE, 0, 0, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [1..=255, 0, 0, 0, ..]
        | [0, 0, 0, 1..=255, ..] => {
            return Err(refusal("UTF-32 and binary files are not supported"));
        }
        [0xEF, 0xBB, 0xBF, ..] => (Charset::Utf8, 3),
        [0xFF, 0xFE, ..] => (Charset::Utf16Le, 2),
        [0xFE, 0xFF, ..] => (Charset::Utf16Be, 2),
        [1..=255, 0, ..] => (Charset::Utf16Le, 0),
        [0, 1..=255, ..] => (Charset::Utf16Be, 0),
        _ => (Charset::Utf8, 0),
    };
    let (body, bom) = (&bytes[bom_length..], bom_length > 0);
    let (text, charset) = match charset {
        Charset::Utf16Le => (utf16(body, encoding_rs::UTF_16LE)?, charset),
        Charset::Utf16Be => (utf16(body, encoding_rs::UTF_16BE)?, charset),
        Charset::Utf8 | Charset::Legacy => match str::from_utf8(body) {
            Ok(text) => (text.into(), Charset::Utf8),
            Err(error) if bom => {
                let at = error.valid_up_to();
                let error = refusal("the file is marked as UTF-8, but this byte is not UTF-8");
                return Err(error.at(&String::from_utf8_lossy(body), at..at));
            }
            Err(_) => (
                WINDOWS_1252.decode_without_bom_handling(body).0,
                Charset::Legacy,
            ),
        },
    };
    Ok((text, Encoding { charset, bom }))
}

impl Encoding {
    /// The bytes of a whole file that holds `text`.
    pub fn encode(self, text: &str) -> Result<Cow<'_, [u8]>, Error> {
        let body = self.encode_part(text)?;
        Ok(match self.bom {
            true => [self.encode_part(self.mark())?, body].concat().into(),
            false => body,
        })
    }

    /// The bytes of a piece of a file.
    pub fn encode_part(self, text: &str) -> Result<Cow<'_, [u8]>, Error> {
        Ok(match self.charset {
            Charset::Utf8 => text.as_bytes().into(),
            Charset::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Charset::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Charset::Legacy => match WINDOWS_1252.encode(text) {
                (bytes, _, false) => bytes,
                _ => return Err(refusal("the result does not fit the file's code page")),
            },
        })
    }

    /// The byte-order mark that stands before the text, or nothing.
    pub fn mark(self) -> &'static str {
        if self.bom { BOM } else { "" }
    }

    /// Adds to a syntax error that the encoding, which had to be guessed, may be its cause.
    pub fn annotate(self, error: Error) -> Error {
        if self.charset != Charset::Legacy || error.kind() != ErrorKind::Syntax {
            return error;
        }
        error.with_hint(
            "the file is not UTF-8 and was read as Windows-1252; if that is the cause, save it as UTF-8",
        )
    }
}

fn utf16<'a>(
    bytes: &'a [u8],
    encoding: &'static encoding_rs::Encoding,
) -> Result<Cow<'a, str>, Error> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    text.ok_or_else(|| refusal("the file starts as UTF-16, but is cut short or damaged"))
}

fn refusal(cause: &str) -> Error {
    Error::new(ErrorKind::Encoding, format!("{cause}; save it as UTF-8"))
}

//! Strings and numbers that ES5 cannot read lose their spelling, and are printed from their value.
//!
//! ```js
//! f(0b11, 1_000, '\u{61}');  // before
//! f(3, 1000, "a");           // after
//! ```

use swc_core::ecma::ast::{Number, Str};

pub(super) fn lower_string(string: &mut Str) {
    let is_newer = |raw: &str| {
        let mut rest = raw;
        while let Some((_, escape)) = rest.split_once('\\') {
            if escape.starts_with("u{") {
                return true;
            }
            rest = escape.strip_prefix('\\').unwrap_or(escape);
        }
        !raw.is_ascii() && raw.contains(['\u{2028}', '\u{2029}'])
    };
    string.raw.take_if(|raw| is_newer(raw));
}

pub(super) fn lower_number(number: &mut Number) {
    number.raw.take_if(|raw| {
        raw.contains('_')
            || matches!(
                raw.as_bytes(),
                [b'0', b'b' | b'B' | b'o' | b'O' | b'0'..=b'9', ..]
            )
    });
}

//! Makes up for a semicolon that SWC's parser fails to insert.
//!
//! ```js
//! clear = () => {}
//! *items() {}
//! ```
//!
//! No operator can follow an arrow's braces, so the line break ends the field. The parser asks for
//! a `)` instead. The text is then parsed again, with an empty `;` token in front of that operator.

use swc_core::common::{BytePos, Span, Spanned};
use swc_ecma_parser::error::{Error, SyntaxError};
use swc_ecma_parser::unstable::{Token, TokenAndSpan};

use crate::position::START;

/// Where `error` is, if it may be about a missed semicolon.
pub(super) fn position_of(error: &Error, text: &str) -> Option<BytePos> {
    let position = error.span().lo;
    let rest = text.get(position.0.checked_sub(START.0)? as usize..)?;
    let can_start_code = rest.starts_with(['*', '+', '-', '/', '<']);
    (matches!(error.kind(), SyntaxError::TS1005) && can_start_code).then_some(position)
}

/// The part of a lexer's state that adds those tokens.
#[derive(Clone, Copy, Default)]
pub(super) struct Inserter {
    /// The operator, while its `;` goes first.
    pub held: Option<TokenAndSpan>,
    previous_end: BytePos,
}

impl Inserter {
    /// `token`, or the `;` that precedes it if it is at one of the ascending `positions`.
    #[inline(always)]
    pub fn pass(&mut self, token: TokenAndSpan, positions: &[BytePos]) -> TokenAndSpan {
        let end = std::mem::replace(&mut self.previous_end, token.span.hi);
        if !token.had_line_break || positions.binary_search(&token.span.lo).is_err() {
            return token;
        }
        self.held = Some(token);
        TokenAndSpan {
            token: Token::Semi,
            had_line_break: false,
            span: Span::new(end, end),
        }
    }
}

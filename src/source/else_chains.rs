//! Keeps the parser's time linear in the length of an `else if` chain.
//!
//! SWC appends each `else if` by walking the chain from its start. So at intervals the lexer slips
//! `while (null)` between an `else` and its `if`. The parser takes all the rest of the chain for that
//! loop's body, and starts a new walk there. [`rejoin`] takes the loops out of the tree again.

use swc_core::common::util::take::Take;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{Program, Stmt};
use swc_core::ecma::visit::{VisitMut, VisitMutWith};
use swc_ecma_parser::unstable::{Token, TokenAndSpan};

/// How many `else`s stand between two cuts. Few functions have as many.
pub(super) const LINKS_PER_PIECE: usize = 128;

/// What the parser gets in place of an `if` at a cut, last first.
const TOKENS: [Token; 5] = [
    Token::If,
    Token::RParen,
    Token::Null,
    Token::LParen,
    Token::While,
];

/// The tokens that the lexer still owes for one cut.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Cut {
    owed: u8,
    /// Where the `if` is.
    lo: BytePos,
    hi: BytePos,
}

impl Cut {
    pub fn before(if_keyword: Span) -> Self {
        Self {
            owed: TOKENS.len() as u8,
            lo: if_keyword.lo,
            hi: if_keyword.hi,
        }
    }

    #[inline(always)]
    pub fn next_token(&mut self) -> Option<TokenAndSpan> {
        self.owed = self.owed.checked_sub(1)?;
        let token = TOKENS[usize::from(self.owed)];
        // No token of the text is empty, so `rejoin` can tell these.
        let hi = if token == Token::If { self.hi } else { self.lo };
        Some(TokenAndSpan {
            token,
            // Should `else` be a property's name, this still ends its statement.
            had_line_break: token == Token::While,
            span: Span::new(self.lo, hi),
        })
    }
}

pub(super) fn rejoin(program: &mut Program) {
    program.visit_mut_with(&mut Rejoiner);
}

struct Rejoiner;

impl VisitMut for Rejoiner {
    fn visit_mut_stmt(&mut self, statement: &mut Stmt) {
        if let Stmt::While(cut) = statement
            && cut.test.span_lo() == cut.test.span_hi()
        {
            *statement = *cut.body.take();
        }
        statement.visit_mut_children_with(self);
    }
}

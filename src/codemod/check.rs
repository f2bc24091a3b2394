//! The check of every result: the new text must be the tree that the passes made.

use std::hash::{DefaultHasher, Hash, Hasher};

use swc_core::common::{DUMMY_SP, EqIgnoreSpan, Span, SyntaxContext};
use swc_core::ecma::ast::{BigInt, Number, Program, Str};
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use crate::error::{Error, ErrorKind};
use crate::source::dialect::Dialect;
use crate::source::limits::LARGE_BYTES;
use crate::source::parse::parse;

/// Fails unless `code` parses to `intended`.
pub(crate) fn check(code: &str, dialect: Dialect, intended: Program) -> Result<(), Error> {
    let is_same = if code.len() as u64 > LARGE_BYTES {
        // The first tree is gone before the second is built, which halves the memory.
        let intended = fingerprint(intended);
        fingerprint(reparse(code, dialect)?) == intended
    } else {
        reparse(code, dialect)?.eq_ignore_span(&intended)
    };
    if is_same {
        return Ok(());
    }
    Err(Error::bug(
        "the rewritten text does not mean what was intended",
    ))
}

fn reparse(code: &str, dialect: Dialect) -> Result<Program, Error> {
    parse(code, dialect, None).map_err(|error| match error.kind() {
        _ if error.wants_stack() => error,
        ErrorKind::Limit => {
            let message = format!("the result would be {}", error.message());
            Error::new(ErrorKind::Limit, message)
        }
        _ => Error::bug(format!("the rewritten text does not parse ({error})")),
    })
}

/// A hash of all that `eq_ignore_span` compares.
fn fingerprint(mut program: Program) -> u64 {
    program.visit_mut_with(&mut ForgetSpelling);
    let mut hasher = DefaultHasher::new();
    program.hash(&mut hasher);
    hasher.finish()
}

struct ForgetSpelling;

macro_rules! forget_raw {
    ($($method:ident: $literal:ty),*) => {
        $(fn $method(&mut self, literal: &mut $literal) {
            (literal.span, literal.raw) = (DUMMY_SP, None);
        })*
    };
}

impl VisitMut for ForgetSpelling {
    forget_raw!(visit_mut_str: Str, visit_mut_number: Number, visit_mut_big_int: BigInt);

    fn visit_mut_span(&mut self, span: &mut Span) {
        *span = DUMMY_SP;
    }

    fn visit_mut_syntax_context(&mut self, context: &mut SyntaxContext) {
        *context = SyntaxContext::empty();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::guard::guarded;

    #[test]
    fn a_text_that_is_another_tree_is_refused_whatever_its_size() {
        for padding in [0, LARGE_BYTES as usize] {
            let verdict = |code: &str| {
                let (dialect, code) = (Dialect::default(), " ".repeat(padding) + code);
                let intended = || parse("f(() => a, 'b', 16, `${c}`);", dialect, None);
                guarded(|| check(&code, dialect, intended()?)).map_err(|error| error.kind())
            };
            assert_eq!(verdict("f( ()=>a, \"b\", 0x10, `${ c }` ) // same"), Ok(()));
            assert_eq!(verdict("f(() => b, 'b', 16, `${c}`);"), Err(ErrorKind::Bug));
            assert_eq!(verdict("f(() => a, 'c', 16, `${c}`);"), Err(ErrorKind::Bug));
            assert_eq!(verdict("f(() => );"), Err(ErrorKind::Bug));
        }
    }
}

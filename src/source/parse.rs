//! Text becomes a tree. Call this inside `guard::guarded`, which gives a deep tree its stack.

use std::cell::RefCell;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use swc_core::common::comments::Comments;
use swc_core::common::{BytePos, Spanned};
use swc_core::ecma::ast::{EsVersion, Program};
use swc_ecma_parser::error::SyntaxError;
use swc_ecma_parser::{Lexer, Parser, StringInput};

use super::dialect::{Dialect, Goal, Language};
use super::watched_lexer::{Overrun, Watch, WatchedLexer};
use super::{limits, missed_semicolons};
use crate::error::{Error, ErrorKind};
use crate::position::range_of;

/// The position of the first byte of whatever is parsed.
pub(crate) const START: BytePos = BytePos(1);

/// The tree of `text`, unresolved.
pub(crate) fn parse(
    text: &str,
    dialect: Dialect,
    comments: Option<&dyn Comments>,
) -> Result<Program, Error> {
    parse_part(text, 0..text.len(), dialect, comments)
}

/// The tree of `host[part]`. Its spans count from the start of the part; errors are placed in `host`.
pub(crate) fn parse_part(
    host: &str,
    part: Range<usize>,
    dialect: Dialect,
    comments: Option<&dyn Comments>,
) -> Result<Program, Error> {
    limits::check_size(part.len() as u64)?;
    let place = |error: Error, span| {
        let Range { start, end } = range_of(span);
        error.at(host, part.start + start..part.start + end)
    };
    let text = &host[part.clone()];
    let watch = RefCell::new(Watch::new(text.len(), dialect.language.is_typed()));
    let attempt = || run_parser(text, dialect, comments, &watch);
    match catch_unwind(AssertUnwindSafe(attempt)) {
        Ok(Ok(program)) => Ok(program),
        Ok(Err(error)) => {
            let cause = Error::new(ErrorKind::Syntax, error.kind().msg());
            Err(place(cause, error.span()))
        }
        Err(payload) => match payload.downcast::<Overrun>() {
            Ok(overrun) => Err(match overrun.span {
                Some(span) => place(overrun.error, span),
                None => overrun.error,
            }),
            // The parser panics on a few things that no grammar allows, such as `<a:b.c>`.
            Err(_) => {
                let cause = Error::new(ErrorKind::Syntax, "Unexpected token");
                Err(place(cause, watch.borrow().furthest_place()))
            }
        },
    }
}

fn run_parser(
    text: &str,
    dialect: Dialect,
    comments: Option<&dyn Comments>,
    watch: &RefCell<Watch>,
) -> Result<Program, swc_ecma_parser::error::Error> {
    let input = StringInput::new(text, START, START + BytePos(text.len() as u32));
    let lexer = Lexer::new(
        dialect.language.syntax(),
        EsVersion::EsNext,
        input,
        comments,
    );
    let mut parser = Parser::new_from(WatchedLexer::new(lexer, watch));
    let parsed = match dialect.goal {
        Goal::Module => parser.parse_module().map(Program::Module),
        Goal::Detect | Goal::CommonJs => parser.parse_program(),
    };
    let errors = parser.take_errors().into_iter();
    let faults = errors.filter(|error| !is_harmless(error.kind(), dialect.language));
    let first = faults.min_by_key(|error| error.span().lo);
    let missed = first
        .as_ref()
        .and_then(|it| missed_semicolons::position_of(it, text));
    // The budget for reading tokens again bounds these rounds.
    if missed.as_ref() > watch.borrow().missed_semicolons.last() {
        watch.borrow_mut().missed_semicolons.extend(missed);
        return run_parser(text, dialect, comments, watch);
    }
    parsed.and_then(|program| first.map_or(Ok(program), Err))
}

/// Whether the parser's complaint is about code that runs, and leaves the tree whole.
fn is_harmless(error: &SyntaxError, language: Language) -> bool {
    use SyntaxError::*;
    match error {
        // CommonJS wraps a file in a function.
        ReturnNotAllowed | InvalidNewTarget => true,
        // These are for the type checker to judge.
        TS1015
        | TS1029(..)
        | TS1038
        | TS1047
        | TS1085
        | TS1096
        | TS1100
        | TS1102
        | TS1183
        | TS1243(..)
        | TS1244
        | TS1245
        | TS1263
        | TS1267
        | TS2369
        | TS2371
        | TS2410
        | TS2414
        | TS2427
        | TS2452
        | TS4112
        | TS18010
        | TsRequiredAfterOptional
        | TsBindingPatCannotBeOptional => language.is_typed(),
        _ => false,
    }
}

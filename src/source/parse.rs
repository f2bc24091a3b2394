//! Text becomes a tree. Call this inside `guard::guarded`, which gives a deep tree its stack.

use std::cell::RefCell;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use memchr::memmem;
use swc_core::common::comments::Comments;
use swc_core::common::{BytePos, Spanned};
use swc_core::ecma::ast::{EsVersion, Program};
use swc_ecma_parser::error::{Error as ParseError, SyntaxError};
use swc_ecma_parser::{Lexer, Parser, StringInput};

use super::dialect::{Dialect, Goal, Language};
use super::watched_lexer::{Overrun, Watch, WatchedLexer};
use super::{else_chains, limits, missed_semicolons};
use crate::error::{Error, ErrorKind};
use crate::position::START;
use crate::position::range_of;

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
    let attempt = || parse_in_likely_grammar(text, dialect, comments, &watch);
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

#[derive(Clone, Copy)]
enum Grammar {
    Script,
    Module,
    /// Reads the text as a module, and all of it again as a script if that meets any complaint.
    Either,
}

fn parse_in_likely_grammar(
    text: &str,
    dialect: Dialect,
    comments: Option<&dyn Comments>,
    watch: &RefCell<Watch>,
) -> Result<Program, ParseError> {
    let parse_as = |grammar| run_parser(text, dialect.language, grammar, comments, watch);
    let mut program = match dialect.goal {
        Goal::Module => parse_as(Grammar::Module),
        _ if has_word(text, "import") || has_word(text, "export") => parse_as(Grammar::Either),
        _ if !has_word(text, "await") => parse_as(Grammar::Script),
        // Only a top-level `await` could make it a module. A second parse would double the comments.
        _ if comments.is_none() => parse_as(Grammar::Script).or_else(|_| parse_as(Grammar::Either)),
        _ => parse_as(Grammar::Either),
    }?;
    if watch.borrow().has_cuts() {
        else_chains::rejoin(&mut program);
    }
    Ok(program)
}

/// Whether `word` stands in `text`, be it in a comment, other than as the start of a longer word.
fn has_word(text: &str, word: &str) -> bool {
    let mut places = memmem::find_iter(text.as_bytes(), word);
    places.any(|at| !text[at + word.len()..].starts_with(|c: char| c.is_ascii_alphanumeric()))
}

fn run_parser(
    text: &str,
    language: Language,
    grammar: Grammar,
    comments: Option<&dyn Comments>,
    watch: &RefCell<Watch>,
) -> Result<Program, ParseError> {
    let input = StringInput::new(text, START, START + BytePos(text.len() as u32));
    let lexer = Lexer::new(language.syntax(), EsVersion::EsNext, input, comments);
    let mut parser = Parser::new_from(WatchedLexer::new(lexer, watch));
    let parsed = match grammar {
        Grammar::Script => parser.parse_script().map(Program::Script),
        Grammar::Module => parser.parse_module().map(Program::Module),
        Grammar::Either => parser.parse_program(),
    };
    let errors = parser.take_errors().into_iter();
    let faults = errors.filter(|error| !is_harmless(error.kind(), language));
    let first = faults.min_by_key(|error| error.span().lo);
    let missed = first
        .as_ref()
        .and_then(|it| missed_semicolons::position_of(it, text));
    // The budget for reading tokens again bounds these rounds.
    if missed.as_ref() > watch.borrow().missed_semicolons.last() {
        watch.borrow_mut().missed_semicolons.extend(missed);
        return run_parser(text, language, grammar, comments, watch);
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::guard::guarded;

    /// Asserts that we build the tree that SWC's plain parser does, with the same spans.
    fn assert_plain_tree(text: &str, language: Language) {
        let same = guarded(|| {
            let input = StringInput::new(text, START, START + BytePos(text.len() as u32));
            let lexer = Lexer::new(language.syntax(), EsVersion::EsNext, input, None);
            let plain = Parser::new_from(lexer).parse_program().unwrap();
            let dialect = Dialect {
                language,
                ..Dialect::default()
            };
            Ok(parse(text, dialect, None)? == plain)
        });
        assert!(same.unwrap(), "{text:.80}");
    }

    #[test]
    fn a_chain_that_was_cut_is_whole_again() {
        let chain = format!("if (a) b;{}", " else /* c */ if (d) { e }".repeat(300));
        for text in [
            format!("if (p) {chain} else f; else g;"),
            format!("while (null) {chain} {chain}"),
            format!("h = (i = () => {{ {chain} }}) => <T>(j) => {{ {chain} }};"),
            "a.else\nif (b) c\n".repeat(300),
        ] {
            assert_plain_tree(&text, Language::TypeScript);
        }
    }

    #[test]
    fn a_script_is_told_from_a_module_as_the_parser_tells_it() {
        for text in [
            "with (a) b(010);\n<!-- c\nreturn;",
            "var await; await(a);",
            "await (a);",
            "await a;",
            "await\na;",
            "await [a];",
            "if (a) { b(await c); }",
            "for await (a of b);",
            "await using a = b;",
            "async function f() { await a; }",
            "a = import.meta.url;",
            "exports.a = 1; export{};",
        ] {
            assert_plain_tree(text, Language::JavaScript);
        }
    }
}

//! The check of every result: the new text must be the tree that the passes made, and have the
//! comments of the old one.

mod comments;
mod excerpt;

use std::hash::{DefaultHasher, Hash, Hasher};

use swc_core::common::comments::{Comments, SingleThreadedComments};
use swc_core::common::{BytePos, DUMMY_SP, EqIgnoreSpan, Span, SyntaxContext};
use swc_core::ecma::ast::{BigInt, JSXText, Number, Program, Str};
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use self::excerpt::Omissions;
use crate::codemod::splice::Patch;
use crate::error::{Error, ErrorKind};
use crate::source::dialect::Dialect;
use crate::source::limits::LARGE_BYTES;
use crate::source::parse::parse;

/// A text, and how it came from the old one.
#[derive(Clone, Copy)]
pub(crate) struct Patched<'a> {
    pub old: &'a str,
    pub new: &'a str,
    pub patches: &'a [Patch],
    /// Where the edits start that the passes logged, in order.
    pub edits: &'a [BytePos],
}

/// Fails unless `new` parses to `intended` and has the comments of `old`.
pub(crate) fn check(
    old: &str,
    new: &str,
    dialect: Dialect,
    intended: Program,
) -> Result<(), Error> {
    check_whole(Some(old), new, dialect, intended)
}

/// The same, but it parses only what the patches can have affected.
///
/// A debug build parses all of it as well, so that every test is a referee of the short way.
pub(crate) fn check_patched(
    text: Patched<'_>,
    dialect: Dialect,
    mut intended: Program,
) -> Result<(), Error> {
    let touches_comment = comments::may_be_touched(text.old, text.patches);
    let is_proven = text.new.len() as u64 <= LARGE_BYTES && {
        let omissions = Omissions::take_from(&mut intended, text.old, text.patches, text.edits);
        let is_proven = excerpt_holds(text, &omissions, touches_comment, dialect, &mut intended);
        if is_proven && !cfg!(debug_assertions) {
            return Ok(());
        }
        omissions.put_back(&mut intended);
        is_proven
    };
    let old = (touches_comment || cfg!(debug_assertions)).then_some(text.old);
    let verdict = check_whole(old, text.new, dialect, intended);
    let is_refuted = verdict
        .as_ref()
        .is_err_and(|it| it.kind() == ErrorKind::Bug);
    debug_assert!(
        !(is_proven && is_refuted),
        "the excerpt passed, but: {verdict:?}"
    );
    verdict
}

fn excerpt_holds(
    text: Patched<'_>,
    omissions: &Omissions,
    touches_comment: bool,
    dialect: Dialect,
    intended: &mut Program,
) -> bool {
    let Some(new) = omissions.excerpt(text.old, text.patches) else {
        return false;
    };
    let old = touches_comment
        .then(|| omissions.excerpt(text.old, &[]))
        .flatten();
    let result = compare(old.as_deref(), &new, dialect, |parse| {
        Ok(is_same(&mut parse()?, intended))
    });
    result.is_ok()
}

/// Compares the comments too, if `old` is given.
fn check_whole(
    old: Option<&str>,
    new: &str,
    dialect: Dialect,
    mut intended: Program,
) -> Result<(), Error> {
    compare(old, new, dialect, move |parse| {
        if new.len() as u64 <= LARGE_BYTES {
            return Ok(is_same(&mut parse()?, &mut intended));
        }
        // The first tree is gone before the second is built, which halves the memory.
        let intended = fingerprint(intended);
        Ok(fingerprint(parse()?) == intended)
    })
}

/// `has_same_tree` gets the means to parse `new`.
fn compare(
    old: Option<&str>,
    new: &str,
    dialect: Dialect,
    has_same_tree: impl FnOnce(&dyn Fn() -> Result<Program, Error>) -> Result<bool, Error>,
) -> Result<(), Error> {
    let found = SingleThreadedComments::default();
    let sink = old.map(|_| &found as &dyn Comments);
    if !has_same_tree(&|| reparse(new, dialect, sink))? {
        return Err(Error::bug(
            "the rewritten text does not mean what was intended",
        ));
    }
    let Some(old) = old else { return Ok(()) };
    let expected = SingleThreadedComments::default();
    parse(old, dialect, Some(&expected))?;
    match comments::words(found) == comments::words(expected) {
        true => Ok(()),
        false => Err(Error::bug(
            "the rewritten text does not have the same comments",
        )),
    }
}

fn is_same(parsed: &mut Program, intended: &mut Program) -> bool {
    parsed.eq_ignore_span(intended) || {
        parsed.visit_mut_with(&mut ForgetIndentation);
        intended.visit_mut_with(&mut ForgetIndentation);
        parsed.eq_ignore_span(intended)
    }
}

/// The indentation of JSX text is no part of its value.
struct ForgetIndentation;

impl VisitMut for ForgetIndentation {
    fn visit_mut_jsx_text(&mut self, text: &mut JSXText) {
        let mut lines = text.raw.split_inclusive(['\n', '\r']);
        let first = lines.next().unwrap_or_default().to_owned();
        let raw = lines.fold(first, |all, line| {
            all + line.trim_start_matches([' ', '\t'])
        });
        (text.raw, text.value) = (raw.into(), Default::default());
    }
}

fn reparse(
    code: &str,
    dialect: Dialect,
    comments: Option<&dyn Comments>,
) -> Result<Program, Error> {
    parse(code, dialect, comments).map_err(|error| match error.kind() {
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
    program.visit_mut_with(&mut ForgetIndentation);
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
                guarded(|| check(&code, &code, dialect, intended()?)).map_err(|error| error.kind())
            };
            assert_eq!(verdict("f( ()=>a, \"b\", 0x10, `${ c }` ) // same"), Ok(()));
            assert_eq!(verdict("f(() => b, 'b', 16, `${c}`);"), Err(ErrorKind::Bug));
            assert_eq!(verdict("f(() => a, 'c', 16, `${c}`);"), Err(ErrorKind::Bug));
            assert_eq!(verdict("f(() => );"), Err(ErrorKind::Bug));
        }
    }

    /// Replaces `piece` in `old`, and checks that against the tree of `meant`. In `meant`, all that
    /// follows the piece must be where it is in `old`. Returns what was parsed of the new text too.
    fn patched(old: &str, piece: &str, by: &str, meant: &str) -> (Result<(), ErrorKind>, String) {
        let start = old.find(piece).unwrap();
        let (range, text) = (start..start + piece.len(), by.to_owned());
        let patches = &[Patch { range, text }];
        let (dialect, new) = (Dialect::default(), &old.replacen(piece, by, 1));
        let result = guarded(|| {
            let intended = || parse(meant, dialect, None);
            let text = Patched {
                old,
                new,
                patches,
                edits: &[],
            };
            let omissions = Omissions::take_from(&mut intended()?, old, patches, &[]);
            let excerpt = omissions.excerpt(old, patches).unwrap_or(new.clone());
            let verdict = check_patched(text, dialect, intended()?);
            Ok((verdict.map_err(|it| it.kind()), excerpt))
        });
        result.unwrap()
    }

    #[test]
    fn only_the_change_and_its_surroundings_are_parsed() {
        let old = "a(); b(); c(); function d() { e(); } async function f() { await x; } g();";
        let (verdict, excerpt) = patched(old, "x", "y", &old.replace('x', "y"));
        assert_eq!(verdict, Ok(()));
        let kept = "a(); debugger; function d() {debugger;} async function f() { await y; } g();";
        assert_eq!(excerpt, kept);
    }

    #[test]
    fn a_change_that_reaches_into_untouched_code_is_refused() {
        for (old, piece, by, meant) in [
            // The next statement continues the one before.
            (
                "a; b; c\nx;\n[d]; e; f",
                "x;",
                "  ",
                "a; b; c;  \n[d]; e; f",
            ),
            // The body now inherits `yield`.
            (
                "function* g() { h(function () { a; var yield; b; c }) }",
                "function ()",
                "      () =>",
                "function  g() { h(      () => { a; var yield; b; c }) }",
            ),
            // The string is now a directive.
            (
                "function g() { x; 'use strict'; a; function h() { with (b) c; } d; }",
                "x;",
                "  ",
                "function g() {    'use strict'; a; function h() { if   (b) c; } d; }",
            ),
        ] {
            let (verdict, excerpt) = patched(old, piece, by, meant);
            assert_eq!(verdict, Err(ErrorKind::Bug), "{old}");
            assert!(
                ["[d]", "yield", "with"]
                    .iter()
                    .any(|it| excerpt.contains(it)),
                "{excerpt}"
            );
        }
    }

    #[test]
    fn a_comment_may_move_but_not_be_lost_or_changed() {
        let old = "a; b; c; d; f(/* one */ x /* two */);";
        let verdict = |piece, by| patched(old, piece, by, old).0;
        assert_eq!(
            verdict("/* one */ x /* two */", "/* two */ x /*one*/"),
            Ok(())
        );
        assert_eq!(verdict("/* one */", ""), Err(ErrorKind::Bug));
        assert_eq!(verdict("two", "too"), Err(ErrorKind::Bug));
    }
}

//! swc_ecma_codegen as the referee of our printer: both must print the same program.

use std::fs;

use arrowsmith::{CompileOptions, compile};
use swc_core::common::{BytePos, GLOBALS, Globals};
use swc_core::ecma::transforms::base::fixer::{fixer, paren_remover};
use swc_core::ecma::utils::drop_span;
use swc_ecma_parser::{Parser, StringInput, Syntax};

use crate::es5;
use crate::runner::cases;

/// `code` as SWC prints it, with no comments and only the parentheses that it needs.
fn canonical(code: &str) -> String {
    let input = StringInput::new(code, BytePos(1), BytePos(1 + code.len() as u32));
    let program = Parser::new(Syntax::default(), input, None).parse_program();
    let program = drop_span(program.unwrap_or_else(|error| panic!("{error:?} in\n{code}")));
    GLOBALS.set(&Globals::new(), || {
        swc_ecma_codegen::to_code(&program.apply((paren_remover(None), fixer(None))))
    })
}

#[test]
fn printing_es5_keeps_its_tree() {
    for case in cases("compile")
        .iter()
        .filter(|it| it.path.extension().unwrap() != "tsx")
    {
        let code = fs::read_to_string(case.sibling("output.js")).unwrap();
        assert_eq!(
            canonical(&es5(&code)),
            canonical(&code),
            "{}",
            case.path.display()
        );
    }
}

/// Each has a hole, `_`, and binds no less tightly than `as`.
const CONTEXTS: &[&str] = &[
    "_",
    "_.p",
    "_[k]",
    "o[_]",
    "_()",
    "f(_)",
    "new _",
    "new _(x)",
    "new (_.p as any)",
    "-_",
    "+_",
    "!_",
    "typeof _",
    "_ + x",
    "x + _",
    "x - _",
    "_ * x",
    "x * _",
    "x < _",
    "_ in x",
    "x in _",
    "_.p++",
    "[_]",
    "{ p: _ }",
];

/// Each binds no less tightly than `as`, so that it needs no parentheses of its own, which would stay.
const OPERANDS: &[&str] = &[
    "a",
    "1",
    "1.5",
    "-a",
    "+a",
    "--a",
    "a++",
    "a + b",
    "a * b",
    "a in b",
    "a < b",
    "a()",
    "a().b",
    "new A",
    "new A()",
    "{}",
    "function () {}",
];

/// Parentheses around an assertion go with it, so the printer must decide on each anew.
#[test]
fn parentheses_are_put_back_where_the_meaning_needs_them() {
    let fill = |outer: &str, inner: &str| outer.replace('_', &format!("({inner} as any)"));
    for statement in [
        "_;",
        "_ ? x : y;",
        "for (_;;);",
        "for (var v = _;;);",
        "function g() { return _; }",
    ] {
        let exprs = CONTEXTS
            .iter()
            .flat_map(|context| OPERANDS.iter().map(|operand| fill(context, operand)));
        let typed = String::from_iter(exprs.map(|expr| fill(statement, &expr) + "\n"));
        let printed = compile(&typed, &CompileOptions::new().filename("a.ts"))
            .unwrap()
            .code;
        let (ours, theirs) = (
            canonical(&printed),
            canonical(&typed.replace(" as any", "")),
        );
        assert_eq!(
            ours.lines()
                .zip(theirs.lines())
                .find(|(ours, theirs)| ours != theirs),
            None
        );
        assert_eq!(ours.len(), theirs.len());
    }
}

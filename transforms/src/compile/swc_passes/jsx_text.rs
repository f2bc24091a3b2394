//! The text between JSX tags becomes the string that tsc makes of it.
//!
//! Blanks around a line break go, and the lines that are left are joined by a space. Only then are
//! entities decoded. SWC's pass takes `&#10;` for a line break, and no wide space for a blank.

use swc_core::atoms::Wtf8Atom;
use swc_core::common::BytePos;
use swc_core::ecma::ast::*;
use swc_core::ecma::parser::{EsSyntax, Parser, StringInput, Syntax};
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

pub(super) fn settle(program: &mut Program) {
    program.visit_mut_with(&mut Texts);
}

struct Texts;

impl VisitMut for Texts {
    fn visit_mut_jsx_element_childs(&mut self, children: &mut Vec<JSXElementChild>) {
        children.retain_mut(|child| {
            let JSXElementChild::JSXText(JSXText { span, raw, .. }) = child else {
                child.visit_mut_with(self);
                return true;
            };
            let (span, text) = (*span, join_lines(raw));
            let value = decode(&text).unwrap_or_else(|| text.as_str().into());
            let expr = JSXExpr::Expr(
                Str {
                    span,
                    value,
                    raw: None,
                }
                .into(),
            );
            *child = JSXExprContainer { span, expr }.into();
            !text.is_empty()
        });
    }
}

fn join_lines(text: &str) -> String {
    let is_blank = |it: char| it.is_whitespace() || matches!(it, '\u{200b}' | '\u{feff}');
    let mut lines = Vec::from_iter(text.split(['\n', '\r', '\u{2028}', '\u{2029}']));
    for after in 1..lines.len() {
        lines[after - 1] = lines[after - 1].trim_end_matches(is_blank);
        lines[after] = lines[after].trim_start_matches(is_blank);
    }
    lines.retain(|line| !line.is_empty());
    lines.join(" ")
}

/// The value of `text`, if it has entities. Only the parser knows them.
fn decode(text: &str) -> Option<Wtf8Atom> {
    let source = text.contains('&').then(|| format!("<>{text}</>"))?;
    let input = StringInput::new(&source, BytePos(1), BytePos(1 + source.len() as u32));
    let syntax = Syntax::Es(EsSyntax {
        jsx: true,
        ..EsSyntax::default()
    });
    let fragment = Parser::new(syntax, input, None).parse_expr().ok()?;
    match fragment.jsx_fragment()?.children.pop()? {
        JSXElementChild::JSXText(text) => Some(text.value),
        _ => None,
    }
}

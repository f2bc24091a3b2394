//! Jumps out of a loop's body once it is a function: it returns what the loop must do.
//!
//! | Jump | The function returns |
//! | --- | --- |
//! | `break`, `continue` | `"break"`, `"continue"` |
//! | `break outer` | `"break-outer"` |
//! | `return x` | `{ value: x }` |

use std::collections::BTreeMap;

use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;

use crate::ast::builders::assign;
use crate::ast::builders::var;
use crate::compile::es5::hints::Hint;
use crate::compile::es5::names::Names;
use crate::compile::es5::nodes::{
    binary, dot, property, returning, sequence, statement, string, unary, undefined, when,
};

/// The ways in which one body is left.
pub(super) struct Exits {
    /// Each variable that the next round needs, with the one that carries it out of the function.
    pub copies: Vec<(Ident, Ident)>,
    breaks: bool,
    returns: Option<Taker>,
    /// By the text that the function returns.
    labeled: BTreeMap<Atom, Option<Stmt>>,
}

/// Who acts on a returned value.
#[derive(Clone, Copy)]
enum Taker {
    ThisLoop,
    /// This loop is itself in the function of another, and passes the value on.
    OuterLoop,
}

impl Exits {
    pub fn new(copies: Vec<(Ident, Ident)>) -> Self {
        Self {
            copies,
            breaks: false,
            returns: None,
            labeled: BTreeMap::new(),
        }
    }

    /// The `return` that stands for a `break` or `continue`.
    pub fn jump(&mut self, keyword: &str, label: Option<&Ident>, jump: &Stmt) -> Stmt {
        let text = match label {
            Some(label) => {
                let text = Atom::from(format!("{keyword}-{}", label.sym));
                self.labeled.insert(text.clone(), Some(without_spans(jump)));
                text
            }
            None => {
                self.breaks |= jump.is_break_stmt();
                keyword.into()
            }
        };
        returning(
            Hint::LoopExit.span(),
            sequence(self.copy_out().chain([string(text)])),
        )
    }

    /// Makes a `return` of the body one that the loop can tell from a jump.
    pub fn rewrite_return(&mut self, stmt: &mut ReturnStmt) {
        if !Hint::LoopExit.marks(stmt.span) {
            self.returns = Some(Taker::ThisLoop);
            let value = stmt.arg.take().map_or_else(undefined, |value| *value);
            let props = vec![property(IdentName::from("value").into(), value)];
            stmt.arg = Some(
                ObjectLit {
                    span: DUMMY_SP,
                    props,
                }
                .into(),
            );
            stmt.span = Hint::LoopExit.span();
            return;
        }
        let result = stmt.arg.as_deref().and_then(|value| match value {
            Expr::Seq(seq) => seq.exprs.last().map(|last| &**last),
            _ => Some(value),
        });
        match result {
            Some(Expr::Lit(Lit::Str(text))) => drop(
                self.labeled
                    .insert(text.value.to_atom_lossy().into_owned(), None),
            ),
            _ => self.returns = Some(Taker::OuterLoop),
        }
    }

    /// `out_i_1 = i`
    pub fn copy_out(&self) -> impl Iterator<Item = Expr> {
        (self.copies.iter()).map(|(name, out)| assign(out.clone(), name.clone()))
    }

    /// The new body of the loop: `call`, then what its result asks for.
    pub fn around_call(&mut self, call: Expr, names: &mut Names) -> Vec<Stmt> {
        let copy_in = (self.copies.iter())
            .map(|(name, out)| statement(DUMMY_SP, assign(name.clone(), out.clone())));
        if !self.breaks && self.returns.is_none() && self.labeled.is_empty() {
            return [statement(DUMMY_SP, call)]
                .into_iter()
                .chain(copy_in)
                .collect();
        }
        let state = names.numbered("state");
        let mut stmts: Vec<_> = [var(state.clone(), call)]
            .into_iter()
            .chain(copy_in)
            .collect();
        if let Some(taker) = self.returns {
            let test = binary(
                unary(op!("typeof"), state.clone()),
                op!("==="),
                string("object"),
            );
            let value: Expr = match taker {
                Taker::ThisLoop => dot(state.clone(), "value").into(),
                Taker::OuterLoop => state.clone().into(),
            };
            stmts.push(when(test, returning(DUMMY_SP, value), None));
        }
        if self.breaks {
            let (span, label) = (DUMMY_SP, None);
            let test = binary(state.clone(), op!("==="), string("break"));
            stmts.push(when(test, BreakStmt { span, label }.into(), None));
        }
        if !self.labeled.is_empty() {
            let cases = std::mem::take(&mut self.labeled)
                .into_iter()
                .map(|(text, jump)| SwitchCase {
                    span: DUMMY_SP,
                    test: Some(Box::new(string(text))),
                    cons: vec![jump.unwrap_or_else(|| returning(DUMMY_SP, state.clone()))],
                });
            stmts.push(Stmt::Switch(SwitchStmt {
                cases: cases.collect(),
                discriminant: state.into(),
                ..SwitchStmt::default()
            }));
        }
        stmts
    }
}

fn without_spans(jump: &Stmt) -> Stmt {
    swc_core::ecma::utils::drop_span(jump.clone())
}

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
use swc_core::ecma::utils::drop_span;

use crate::ast::builders::{
    assign, binary, has_type, member, object, returning, sequence, statement, string, undefined,
    var, when,
};
use crate::compile::hints::Hint;
use crate::compile::names::Names;

/// The ways in which one body is left.
#[derive(Default)]
pub(super) struct Exits {
    /// Each variable that the next round needs, with the one that carries it out of the function.
    pub copies: Vec<(Ident, Ident)>,
    breaks: bool,
    returns: Option<Receiver>,
    /// By the text that the function returns.
    labeled: BTreeMap<Atom, Option<Stmt>>,
}

/// Who acts on a returned value.
#[derive(Clone, Copy)]
enum Receiver {
    ThisLoop,
    /// This loop is itself in the function of another, and passes the value on.
    OuterLoop,
}

impl Exits {
    /// The `return` that stands for a `break` or `continue`.
    pub fn jump(&mut self, keyword: &str, label: Option<&Ident>, jump: &Stmt) -> Stmt {
        let text = match label {
            Some(label) => {
                let text = Atom::from(format!("{keyword}-{}", label.sym));
                self.labeled
                    .insert(text.clone(), Some(drop_span(jump.clone())));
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
            self.returns = Some(Receiver::ThisLoop);
            let value = stmt.arg.take().map_or_else(undefined, |value| *value);
            stmt.arg = Some(object(DUMMY_SP, [("value", value)]).into());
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
            _ => self.returns = Some(Receiver::OuterLoop),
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
        if let Some(receiver) = self.returns {
            let test = has_type(state.clone(), "object");
            let value: Expr = match receiver {
                Receiver::ThisLoop => member(state.clone(), "value"),
                Receiver::OuterLoop => state.clone().into(),
            };
            stmts.push(when(test, returning(DUMMY_SP, value), None));
        }
        if self.breaks {
            let test = binary(state.clone(), op!("==="), string("break"));
            stmts.push(when(test, BreakStmt::default().into(), None));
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

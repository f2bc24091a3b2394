//! Whether a variable that is declared without a value is assigned before each read in its block.
//!
//! If it is, no code can tell that `let x;` forgets what an earlier turn of a loop left in `var x;`.

use std::iter;

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

use crate::semantic::facts::{Access, Facts, Reference};

/// A use that may find the variable unassigned. `rest` is the statements after its declaration.
pub(super) fn first_unset_read(facts: &Facts, name: &Reference, rest: &[Stmt]) -> Option<Span> {
    let end = rest.last().map_or(name.span.hi, Spanned::span_hi);
    let after = |it: &Reference| Some(&facts.references[it.next? as usize]);
    let mut uses = Vec::new();
    for reference in iter::successors(after(name), |it| after(it)) {
        // A function can be hoisted, or called at any time.
        let is_unordered = reference.function != name.function
            || reference.access == Access::Declare
            || rest
                .first()
                .is_none_or(|it| reference.span.lo < it.span_lo());
        match reference.access {
            _ if end <= reference.span.lo => break,
            Access::Type => {}
            _ if is_unordered => return Some(reference.span),
            _ => uses.push(reference.span),
        }
    }
    Uses(&uses).statements(rest).err()
}

/// Whether the variable is surely assigned afterwards, or else a read that comes too early.
type Outcome = Result<bool, Span>;

/// The uses of one variable, in order. Each method starts with that variable unassigned.
struct Uses<'a>(&'a [Span]);

impl Uses<'_> {
    fn first_in(&self, span: Span) -> Option<Span> {
        let next = self.0.get(self.0.partition_point(|it| it.lo < span.lo));
        next.copied().filter(|it| it.lo < span.hi)
    }

    fn none_in(&self, node: &impl Spanned) -> Outcome {
        self.first_in(node.span()).map_or(Ok(false), Err)
    }

    fn statements(&self, mut statements: &[Stmt]) -> Outcome {
        let Some(last) = statements.last() else {
            return Ok(false);
        };
        while let Some(first) = statements.first()
            && let Some(next) = self.first_in(first.span().to(last.span()))
        {
            let skipped = statements.partition_point(|it| it.span_hi() <= next.lo);
            let (statement, rest) = statements[skipped..].split_first().ok_or(next)?;
            if self.statement(statement)? {
                return Ok(true);
            }
            statements = rest;
        }
        Ok(is_jump(last))
    }

    /// A jump counts as an assignment, since the next statement does not run. So nothing counts
    /// that stands in a statement to whose end `break` or `continue` can jump.
    fn statement(&self, statement: &Stmt) -> Outcome {
        match statement {
            Stmt::Block(it) => self.statements(&it.stmts),
            Stmt::Expr(it) => self.expression(&it.expr),
            Stmt::If(it) => Ok(self.expression(&it.test)? || {
                let alternative = it.alt.as_ref().map(|it| self.statement(it));
                self.statement(&it.cons)? & alternative.unwrap_or(Ok(false))?
            }),
            Stmt::While(it) => Ok(self.expression(&it.test)? || self.may_break(&it.body)?),
            Stmt::For(ForStmt {
                init: Some(VarDeclOrExpr::Expr(init)),
                ..
            }) if self.expression(init)? => Ok(true),
            Stmt::For(it) => {
                self.none_in(&it.init)?;
                self.none_in(&it.test)?;
                self.none_in(&it.update)?;
                self.may_break(&it.body)
            }
            Stmt::ForIn(ForInStmt {
                left, right, body, ..
            })
            | Stmt::ForOf(ForOfStmt {
                left, right, body, ..
            }) => {
                self.none_in(right)?;
                match (self.none_in(left), left) {
                    (Err(_), ForHead::Pat(name)) if name.is_ident() => Ok(false),
                    (outcome, _) => outcome.and_then(|_| self.may_break(body)),
                }
            }
            Stmt::Switch(it) => {
                self.none_in(&it.discriminant)?;
                for case in &it.cases {
                    self.none_in(&case.test)?;
                    self.statements(&case.cons)?;
                }
                Ok(false)
            }
            Stmt::Try(it) => {
                self.none_in(&it.finalizer)?;
                let handler = it.handler.as_ref().map_or(Ok(true), |it| {
                    self.none_in(&it.param)?;
                    self.statements(&it.body.stmts)
                });
                Ok(self.statements(&it.block.stmts)? & handler?)
            }
            other => self.none_in(other).map(|_| is_jump(other)),
        }
    }

    fn may_break(&self, body: &Stmt) -> Outcome {
        self.statement(body).map(|_| false)
    }

    fn expression(&self, expr: &Expr) -> Outcome {
        let Some(first) = self.first_in(expr.span()) else {
            return Ok(false);
        };
        match expr {
            Expr::Assign(it) if it.op == op!("=") && it.left.as_ident().is_some() => {
                Ok(self.expression(&it.right)? || it.left.span_lo() == first.lo)
            }
            Expr::Paren(it) => self.expression(&it.expr),
            Expr::Unary(it) => self.expression(&it.arg),
            Expr::Bin(it) => Ok(self.expression(&it.left)? || self.none_in(&it.right)?),
            Expr::Seq(it) => (it.exprs.iter())
                .try_fold(false, |is_set, next| Ok(is_set || self.expression(next)?)),
            _ => Err(first),
        }
    }
}

fn is_jump(statement: &Stmt) -> bool {
    matches!(
        statement,
        Stmt::Return(_) | Stmt::Throw(_) | Stmt::Break(_) | Stmt::Continue(_)
    )
}

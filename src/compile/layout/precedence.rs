//! How tightly an expression binds, and what it starts with.

use arrowsmith_transforms::es5::Hint;
use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;

use super::Printer;
use crate::codemod::splice::left_operand;

/// Higher binds tighter. The binary operators lie between `CONDITIONAL` and `UNARY`.
pub(super) type Precedence = u8;

pub(super) const COMMA: Precedence = 0;
pub(super) const ASSIGNMENT: Precedence = 1;
pub(super) const CONDITIONAL: Precedence = 2;
pub(super) const UNARY: Precedence = 20;
pub(super) const BARE_NEW: Precedence = 21;
pub(super) const ACCESS: Precedence = 22;

pub(super) fn of_operator(op: BinaryOp) -> Precedence {
    CONDITIONAL + 1 + op.precedence()
}

impl Printer<'_> {
    pub(super) fn precedence(&self, expr: &Expr) -> Precedence {
        match self.skip_erased(expr) {
            Expr::Seq(_) => COMMA,
            Expr::Assign(_) | Expr::Yield(_) | Expr::Arrow(_) => ASSIGNMENT,
            Expr::Cond(_) => CONDITIONAL,
            Expr::Bin(bin) if bin.op == BinaryOp::In && self.in_for_head => ACCESS,
            Expr::Bin(bin) => of_operator(bin.op),
            Expr::Unary(_) | Expr::Update(_) | Expr::Await(_) => UNARY,
            Expr::Lit(Lit::Num(number)) if number.value.is_sign_negative() => UNARY,
            Expr::New(NewExpr { args: None, .. }) => BARE_NEW,
            _ => ACCESS,
        }
    }

    /// Whether `paren` only marks where a type assertion stood.
    pub(super) fn is_erased(&self, paren: &ParenExpr) -> bool {
        self.layout.erased.is_assertion(paren) && self.kept_parens != Some(paren.span)
    }

    pub(super) fn skip_erased<'e>(&self, mut expr: &'e Expr) -> &'e Expr {
        while let Expr::Paren(paren) = expr
            && self.is_erased(paren)
        {
            expr = &paren.expr;
        }
        expr
    }

    /// `expr`, then the operand that it starts with, and so on to its first token.
    pub(super) fn left_edge<'e>(&self, expr: &'e Expr) -> impl Iterator<Item = &'e Expr> {
        std::iter::successors(Some(expr), |expr| {
            let paren = match expr {
                Expr::Assign(assign) => assign.left.as_simple()?.as_paren(),
                other => other.as_paren(),
            };
            let erased = paren.filter(|it| self.is_erased(it));
            erased.map(|it| &*it.expr).or_else(|| left_operand(expr))
        })
    }

    /// The first operand of `expr`, unless parentheses will come before it.
    pub(super) fn first_operand<'e>(&self, expr: &'e Expr) -> Option<&'e Expr> {
        let mut last = expr;
        for operand in self.left_edge(expr).skip(1) {
            let least = match last {
                Expr::Bin(bin) => of_operator(bin.op),
                Expr::Cond(_) => CONDITIONAL + 1,
                Expr::Member(_) | Expr::Call(_) => ACCESS,
                _ => COMMA,
            };
            if self.precedence(operand) < least {
                return None;
            }
            last = operand;
        }
        Some(last)
    }

    /// The span that decides the comments and line breaks around `expr`.
    pub(super) fn source_span(&self, expr: &Expr) -> Span {
        let marker = match expr {
            Expr::Call(CallExpr {
                callee: Callee::Expr(callee),
                ..
            })
            | Expr::New(NewExpr { callee, .. }) => callee.span(),
            Expr::Seq(seq) => seq.exprs.last().map_or(DUMMY_SP, |last| last.span()),
            _ => DUMMY_SP,
        };
        match Hint::Adrift.marks(marker) || Hint::OnePerLine.marks(marker) {
            true => DUMMY_SP,
            false => self.source.in_source(expr.span()),
        }
    }
}

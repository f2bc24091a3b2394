//! Expressions with operators. A line break next to an operator is kept, and indents what follows.

use arrowsmith_transforms::es5::Hint;
use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;

use super::Printer;
use super::precedence::{ACCESS, ASSIGNMENT, COMMA, CONDITIONAL, Precedence, UNARY, of_operator};
use super::source::span_if;

impl Printer<'_> {
    pub(super) fn unary(&mut self, unary: &UnaryExpr) {
        let operator = unary.op.as_str();
        if operator.len() > 1 {
            self.first_token(unary.span, operator);
            self.out.space();
        } else {
            self.out.write(operator);
            let next = match self.skip_erased(&unary.arg) {
                Expr::Unary(inner) => inner.op.as_str(),
                Expr::Update(inner) if inner.prefix => inner.op.as_str(),
                Expr::Lit(Lit::Num(number)) if number.value.is_sign_negative() => "-",
                _ => "",
            };
            if matches!(operator, "+" | "-") && next.starts_with(operator) {
                self.out.space();
            }
        }
        self.expr(&unary.arg, UNARY);
    }

    pub(super) fn update(&mut self, update: &UpdateExpr) {
        if update.prefix {
            self.out.write(update.op.as_str());
        }
        self.expr(&update.arg, ACCESS);
        if !update.prefix {
            self.out.write(update.op.as_str());
        }
    }

    pub(super) fn binary(&mut self, bin: &BinExpr) {
        let own = of_operator(bin.op);
        let (left, right) = match bin.op {
            BinaryOp::Exp | BinaryOp::NullishCoalescing => (ACCESS, ACCESS),
            BinaryOp::BitOr | BinaryOp::BitXor | BinaryOp::BitAnd => (own, own),
            _ => (own, own + 1),
        };
        self.operand(&bin.left, left);
        self.infix(
            bin.span,
            self.source_span(&bin.left),
            bin.op.as_str(),
            &bin.right,
            right,
        );
    }

    pub(super) fn assignment(&mut self, assign: &AssignExpr) {
        let target = assign.left.span();
        self.node(target, |p| match &assign.left {
            AssignTarget::Simple(SimpleAssignTarget::Ident(name)) => p.out.write(&name.sym),
            AssignTarget::Simple(SimpleAssignTarget::Member(member)) => p.member(member),
            AssignTarget::Simple(SimpleAssignTarget::Paren(paren)) => p.paren(paren),
            other => p.foreign(other),
        });
        self.infix(
            assign.span,
            target,
            assign.op.as_str(),
            &assign.right,
            ASSIGNMENT,
        );
    }

    pub(super) fn sequence(&mut self, seq: &SeqExpr) {
        let last = seq.exprs.last().map_or(DUMMY_SP, |last| last.span());
        let one_per_line = Hint::OnePerLine.marks(last);
        // The commas of a sequence that a lowering made are not those of the source.
        let is_original = !last.is_dummy() && seq.span.hi == last.hi;
        let written = span_if(is_original, seq.span);
        if one_per_line {
            self.out.indent();
        }
        let mut previous = None;
        for expr in &seq.exprs {
            match previous {
                None => self.operand(expr, COMMA),
                Some(_) if one_per_line => {
                    self.out.write(",");
                    self.out.line();
                    self.operand(expr, COMMA);
                }
                Some(left) => self.infix(written, left, ",", expr, COMMA),
            }
            previous = Some(self.source_span(expr));
        }
        if one_per_line {
            self.out.dedent();
        }
    }

    pub(super) fn conditional(&mut self, cond: &CondExpr) {
        self.operand(&cond.test, CONDITIONAL + 1);
        // `a ?? b` and `a?.b` become conditionals whose test has no span.
        let written = span_if(!cond.test.span().is_dummy(), cond.span);
        for (left, operator, right) in [(&cond.test, "?", &cond.cons), (&cond.cons, ":", &cond.alt)]
        {
            self.infix(written, self.source_span(left), operator, right, ASSIGNMENT);
        }
    }

    /// Prints an operator of `whole` and the operand after it.
    fn infix(&mut self, whole: Span, left: Span, operator: &str, right: &Expr, least: Precedence) {
        let token = match self.source.is_in_source(whole) {
            false => DUMMY_SP,
            true if self.source.is_in_source(left) => self.source.token_after(left.hi, operator),
            true => self.source.token_before(right.span_lo(), operator),
        };
        let break_before = self.source.breaks_line(left.hi, token.lo);
        let break_after = self
            .source
            .breaks_line(token.hi, self.source_span(right).lo);
        self.continued(break_before, operator != ",", |p| {
            p.token(token, operator);
            p.continued(break_after, true, |p| p.operand(right, least));
        });
    }
}

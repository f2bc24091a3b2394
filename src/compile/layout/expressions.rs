//! Expressions: the choice by kind, parentheses, member access and calls.

use arrowsmith_transforms::es5::Hint;
use swc_core::common::{BytePos, DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;

use super::Printer;
use super::lists::List;
use super::precedence::{ACCESS, ASSIGNMENT, COMMA, Precedence};
use super::source::span_if;

impl Printer<'_> {
    /// Prints `expr`, in parentheses if it binds less tightly than `least`.
    pub(super) fn expr(&mut self, expr: &Expr, least: Precedence) {
        self.expr_in_parens_if(self.precedence(expr) < least, expr);
    }

    /// Like [`Self::expr`], but with the comments inside any added parentheses.
    pub(super) fn operand(&mut self, expr: &Expr, least: Precedence) {
        match self.precedence(expr) < least {
            true => self.in_parens(|p| p.expr(expr, COMMA)),
            false => self.expr_in_parens_if(false, expr),
        }
    }

    pub(super) fn expr_in_parens_if(&mut self, parens: bool, expr: &Expr) {
        self.node(self.source_span(expr), |p| match parens {
            true => p.in_parens(|p| p.bare_expr(expr)),
            false => p.bare_expr(expr),
        });
    }

    /// Prints the operand of `return`, `throw` or `yield`, which must start on the same line.
    pub(super) fn expr_on_same_line(&mut self, expr: &Expr, least: Precedence) {
        let holds_line_comment = |operand: &&Expr| {
            let Expr::Paren(paren) = operand else {
                return false;
            };
            let gap = self.source.gap_before(paren.expr.span_lo());
            gap.is_some_and(|gap| {
                gap.span.lo > paren.span.lo && self.source.breaks_line(gap.span.lo, gap.span.hi)
            })
        };
        let kept = self.left_edge(expr).find(holds_line_comment);
        self.kept_parens = kept.map(Spanned::span);
        self.out.space();
        self.out.line_is_held = true;
        self.expr(expr, least);
    }

    pub(super) fn in_parens(&mut self, print: impl FnOnce(&mut Self)) {
        self.out.write("(");
        self.bracketed(print);
        self.out.write(")");
    }

    pub(super) fn name(&mut self, span: Span, name: &str) {
        self.node(span, |p| p.out.write(name));
    }

    pub(super) fn pattern(&mut self, pattern: &Pat) {
        match pattern {
            Pat::Ident(binding) => self.name(binding.id.span, &binding.id.sym),
            Pat::Expr(target) => self.expr(target, ACCESS),
            _ => self.foreign(pattern),
        }
    }

    fn bare_expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Ident(ident) => self.out.write(&ident.sym),
            Expr::This(_) => self.out.write("this"),
            Expr::Lit(literal) => self.literal(literal),
            Expr::Array(array) => self.array(array),
            Expr::Object(object) => self.object(object),
            Expr::Fn(function) => self.function(function.ident.as_ref(), &function.function),
            Expr::Paren(paren) => self.paren(paren),
            Expr::Member(member) => self.member(member),
            Expr::Call(call) => self.call(call, false),
            Expr::New(new) => self.construct(new),
            Expr::Unary(unary) => self.unary(unary),
            Expr::Update(update) => self.update(update),
            Expr::Bin(bin) if bin.op == BinaryOp::In && self.in_for_head => {
                self.in_parens(|p| p.binary(bin))
            }
            Expr::Bin(bin) => self.binary(bin),
            Expr::Assign(assign) => self.assignment(assign),
            Expr::Cond(cond) => self.conditional(cond),
            Expr::Seq(seq) => self.sequence(seq),
            Expr::Yield(yielded) => self.yielded(yielded),
            Expr::JSXElement(element) => self.jsx_element(element),
            Expr::JSXFragment(fragment) => self.jsx_fragment(fragment),
            _ => self.foreign(expr),
        }
    }

    pub(super) fn paren(&mut self, paren: &ParenExpr) {
        if self.is_erased(paren) {
            return self.erased_assertion(paren);
        }
        let is_class = Hint::ClassWrapper.marks(paren.expr.span());
        if is_class && !self.layout.remove_comments {
            self.out.write_trivia("/** @class */ ");
        }
        let opened = self.first_token(paren.span, "(");
        self.bracketed(|p| p.expr(&paren.expr, COMMA));
        let is_written = !opened.is_dummy() && !self.source_span(&paren.expr).is_dummy();
        self.last_token(span_if(is_written, paren.span), ")");
    }

    fn erased_assertion(&mut self, paren: &ParenExpr) {
        let inner = self.source_span(&paren.expr);
        if inner.lo != paren.span.lo {
            self.comments_just_before(inner.lo);
        }
        self.expr_in_parens_if(false, &paren.expr);
        if inner.hi != paren.span.hi {
            self.leading_comments(self.source.gap_after(inner.hi));
        }
    }

    pub(super) fn member(&mut self, member: &MemberExpr) {
        self.expr(&member.obj, ACCESS);
        let is_written = self.source.is_in_source(member.span);
        let object_end = span_if(is_written, self.source_span(&member.obj)).hi;
        match &member.prop {
            MemberProp::Ident(name) => self.dotted_name(&member.obj, object_end, name),
            MemberProp::Computed(key) => {
                let opened = self.token_after(object_end, "[");
                self.bracketed(|p| p.expr(&key.expr, COMMA));
                self.last_token(span_if(!opened.is_dummy(), member.span), "]");
            }
            MemberProp::PrivateName(name) => {
                self.out.write(".");
                self.foreign(name);
            }
        }
    }

    fn dotted_name(&mut self, object: &Expr, object_end: BytePos, name: &IdentName) {
        if let Expr::Lit(Lit::Num(number)) = self.skip_erased(object)
            && !self.names_constant(number.span)
            && (super::literals::number_text(number).bytes()).all(|byte| byte.is_ascii_digit())
        {
            self.out.write(".");
        }
        let dot = self.source.token_after(object_end, ".");
        self.continued(self.source.breaks_line(object_end, dot.lo), false, |p| {
            p.token(dot, ".");
            p.continued(p.source.breaks_line(dot.hi, name.span.lo), false, |p| {
                p.name(name.span, &name.sym);
            });
        });
    }

    pub(super) fn call(&mut self, call: &CallExpr, callee_in_parens: bool) {
        if self.source.contains(call.span.lo) {
            self.out.origin(call.span.lo);
        }
        match &call.callee {
            Callee::Expr(callee) => self.callee(callee, callee_in_parens),
            other => self.foreign(other),
        }
        self.arguments(call.span, &call.args, call.callee.span());
    }

    fn construct(&mut self, new: &NewExpr) {
        self.first_token(new.span, "new");
        self.out.space();
        let has_call = self.left_edge(&new.callee).any(Expr::is_call);
        self.callee(&new.callee, has_call);
        if let Some(args) = &new.args {
            self.arguments(new.span, args, new.callee.span());
        }
    }

    fn callee(&mut self, callee: &Expr, in_parens: bool) {
        self.expr_in_parens_if(in_parens || self.precedence(callee) < ACCESS, callee);
    }

    fn arguments(&mut self, call: Span, args: &[ExprOrSpread], callee: Span) {
        self.in_parens(|p| match args {
            [] if callee.is_dummy() => {}
            [] => p.empty_list(p.gap_before_last(call, ")")),
            _ => p.list(
                List::on_one_line(DUMMY_SP),
                args,
                |p, arg| p.source_span(&arg.expr).into(),
                Self::element,
            ),
        });
    }

    pub(super) fn element(&mut self, element: &ExprOrSpread) {
        if element.spread.is_some() {
            self.out.write("...");
        }
        self.expr(&element.expr, ASSIGNMENT);
    }

    fn yielded(&mut self, yielded: &YieldExpr) {
        self.out
            .write(if yielded.delegate { "yield*" } else { "yield" });
        if let Some(arg) = &yielded.arg {
            self.expr_on_same_line(arg, ASSIGNMENT);
        }
    }

    /// Prints the rest of an expression: on a new and deeper line, or else on this one.
    pub(super) fn continued(&mut self, new_line: bool, space: bool, print: impl FnOnce(&mut Self)) {
        if new_line {
            self.out.indent();
            self.out.line();
        } else if space {
            self.out.space();
        }
        print(self);
        if new_line {
            self.out.dedent();
        }
    }
}

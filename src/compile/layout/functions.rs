//! Functions. A body stays on one line if it was typed on one and nothing was put at its top.

use arrowsmith_transforms::es5::Hint;
use swc_core::common::{BytePos, DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;

use super::Printer;
use super::lists::List;
use super::precedence::COMMA;
use super::statements::is_directive;

impl Printer<'_> {
    pub(super) fn function(&mut self, name: Option<&Ident>, function: &Function) {
        if function.is_async {
            self.out.write("async ");
        }
        self.out.write(if function.is_generator {
            "function* "
        } else {
            "function "
        });
        if let Some(name) = name {
            self.name(name.span, &name.sym);
        }
        let is_constructor = name.is_some_and(|name| Hint::Constructor.marks(name.span));
        let is_container = Hint::Container.marks(function.span);
        self.signature_and_body(function, is_constructor || is_container);
    }

    pub(super) fn signature_and_body(&mut self, function: &Function, multi_line: bool) {
        self.in_parens(|p| p.parameters(function));
        self.out.write(" {");
        if let Some(body) = &function.body {
            self.bracketed(|p| match p.arrow_result(function.span, body) {
                Some(result) => p.arrow_body(body, result),
                None => p.block_body(body, multi_line),
            });
        }
        if self.source.is_in_source(function.span) {
            self.out.origin(function.span.hi - BytePos(1));
        }
        self.out.write("}");
    }

    fn parameters(&mut self, function: &Function) {
        if !function.params.is_empty() {
            return self.list(
                List::on_one_line(DUMMY_SP),
                &function.params,
                |_, param| param.span.into(),
                |p, param| p.node(param.span, |p| p.pattern(&param.pat)),
            );
        }
        let body = self
            .source
            .in_source(function.body.as_ref().map_or(DUMMY_SP, |body| body.span));
        let source = self.source;
        if !source.is_in_source(function.span) {
            return;
        }
        let mut gaps = source.gaps_between(function.span.lo, body.lo);
        if let Some(gap) = gaps.find(|gap| source.has_before(gap.span.lo, "(")) {
            match source.has_at(gap.span.hi, ")") {
                true => self.empty_list(Some(gap)),
                false => self.trailing_comments(Some(gap)),
            }
        }
    }

    fn block_body(&mut self, body: &FunctionBody, multi_line: bool) {
        let span = self.source.in_source(body.span);
        let was_added = |stmt: &Stmt| stmt.span_lo() < span.lo || is_directive(stmt);
        let one_line = !multi_line
            && !span.is_dummy()
            && !self.source.breaks_line(span.lo, span.hi)
            && !body
                .stmts
                .iter()
                .find(|stmt| !is_temps(stmt))
                .is_some_and(was_added);
        if one_line {
            for stmt in &body.stmts {
                self.out.space();
                self.comments_just_before(stmt.span_lo());
                self.stmt(stmt);
            }
            return self.out.space();
        }
        self.out.indent();
        // The body of a constructor that was not written starts at the first member of its class.
        self.detached_comments(match self.source.has_at(span.lo, "{") {
            true => self.source.gap_after(span.lo + BytePos(1)),
            false => self.source.gap_before(span.lo),
        });
        self.stmt_lines(&body.stmts);
        self.out.line();
        self.leading_comments(self.gap_before_last(span, "}"));
        self.out.line();
        self.out.dedent();
    }

    /// The expression that was the body of the arrow that this function came from.
    fn arrow_result<'e>(&self, function: Span, body: &'e FunctionBody) -> Option<&'e Expr> {
        let Some(Stmt::Return(ReturnStmt { span, arg })) = body.stmts.last() else {
            return None;
        };
        let result = arg.as_deref()?;
        let was_arrow =
            body.span.is_dummy() && span.is_dummy() && self.source.is_in_source(function);
        (was_arrow && result.span_hi() == function.hi).then_some(result)
    }

    fn arrow_body(&mut self, body: &FunctionBody, result: &Expr) {
        let span = result.span();
        let added = &body.stmts[..body.stmts.len() - 1];
        let one_line = match added {
            [] => !self
                .source
                .breaks_line(self.source.previous_token(span.lo), span.lo),
            _ => added.iter().all(is_temps) && !self.source.breaks_line(span.lo, span.hi),
        };
        if !one_line {
            self.out.indent();
            self.detached_comments(self.source.gap_before(span.lo));
        }
        for stmt in added {
            self.line_or_space(!one_line);
            self.stmt(stmt);
        }
        self.line_or_space(!one_line);
        if one_line {
            self.comments_just_before(span.lo);
        }
        self.leading_comments(self.source.gap_before(span.lo));
        self.without_comments(span, |p| {
            p.out.write("return");
            p.expr_on_same_line(result, COMMA);
            p.out.write(";");
        });
        self.line_or_space(!one_line);
        if !one_line {
            self.out.dedent();
        }
    }
}

fn is_temps(stmt: &Stmt) -> bool {
    Hint::Temps.marks(stmt.span())
}

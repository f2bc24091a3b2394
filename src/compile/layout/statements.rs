//! Statements and blocks.

use arrowsmith_transforms::es5::Hint;
use swc_core::common::{BytePos, DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;

use super::Printer;
use super::lists::List;
use super::precedence::{ASSIGNMENT, COMMA};
use super::source::span_if;

pub(super) fn is_directive(stmt: &Stmt) -> bool {
    matches!(stmt, Stmt::Expr(stmt) if matches!(*stmt.expr, Expr::Lit(Lit::Str(_))))
}

impl Printer<'_> {
    pub(super) fn stmt_lines(&mut self, stmts: &[Stmt]) {
        for stmt in stmts {
            self.out.line();
            self.stmt(stmt);
        }
    }

    pub(super) fn stmt(&mut self, stmt: &Stmt) {
        self.node(stmt.span(), |p| match stmt {
            Stmt::Expr(stmt) => p.expr_stmt(&stmt.expr),
            Stmt::Decl(decl) => p.declaration(decl),
            Stmt::Block(block) => p.bare_block(block),
            Stmt::If(stmt) => p.if_stmt(stmt),
            Stmt::Return(stmt) => p.exit(stmt.span, "return", stmt.arg.as_deref()),
            Stmt::Throw(stmt) => p.exit(stmt.span, "throw", Some(&stmt.arg)),
            Stmt::Break(stmt) => p.jump(stmt.span, "break", stmt.label.as_ref()),
            Stmt::Continue(stmt) => p.jump(stmt.span, "continue", stmt.label.as_ref()),
            Stmt::Debugger(stmt) => p.jump(stmt.span, "debugger", None),
            Stmt::Empty(_) => p.out.write(";"),
            Stmt::Switch(stmt) => p.switch(stmt),
            Stmt::Try(stmt) => p.try_stmt(stmt),
            Stmt::For(stmt) => p.for_stmt(stmt),
            Stmt::ForIn(stmt) => p.for_in(stmt),
            Stmt::DoWhile(stmt) => p.do_while(stmt),
            Stmt::While(stmt) => {
                p.head(stmt.span, "while", &stmt.test);
                p.embedded(&stmt.body);
            }
            Stmt::With(stmt) => {
                p.head(stmt.span, "with", &stmt.obj);
                p.embedded(&stmt.body);
            }
            Stmt::Labeled(stmt) => {
                p.name(stmt.label.span, &stmt.label.sym);
                p.token_after(stmt.label.span.hi, ":");
                p.out.space();
                p.stmt(&stmt.body);
            }
            Stmt::ForOf(_) => p.foreign(stmt),
        });
    }

    pub(super) fn declaration(&mut self, decl: &Decl) {
        match decl {
            Decl::Fn(decl) => self.function(Some(&decl.ident), &decl.function),
            Decl::Var(decl) => {
                self.variables(decl);
                self.out.write(";");
            }
            _ => self.foreign(decl),
        }
    }

    fn expr_stmt(&mut self, expr: &Expr) {
        match self.skip_erased(expr) {
            Expr::Call(call) if self.calls_bare_function(call) => self.call(call, true),
            _ => {
                let first = self.first_operand(expr);
                let is_ambiguous = matches!(first, Some(Expr::Fn(_) | Expr::Object(_)));
                self.expr_in_parens_if(is_ambiguous, expr);
            }
        }
        self.out.write(";");
    }

    fn calls_bare_function(&self, call: &CallExpr) -> bool {
        (call.callee.as_expr()).is_some_and(|callee| self.skip_erased(callee).is_fn_expr())
    }

    fn variables(&mut self, decl: &VarDecl) {
        let mut span = decl.span;
        if self.source.has_before(span.hi, ";") {
            span.hi = self.source.previous_token(span.hi - BytePos(1));
        }
        self.node(span, |p| {
            if p.source.contains(span.hi) {
                p.claimed.variables_hi = span.hi;
            }
            p.out.write(decl.kind.as_str());
            p.out.space();
            p.list(
                List::on_one_line(span),
                &decl.decls,
                |_, variable| variable.span.into(),
                |p, variable| p.node(variable.span, |p| p.variable(variable)),
            );
        });
    }

    fn variable(&mut self, variable: &VarDeclarator) {
        self.pattern(&variable.name);
        let Some(init) = &variable.init else { return };
        let name = variable.name.span();
        let equals = if name.lo != variable.span.lo || !self.source.is_in_source(name) {
            DUMMY_SP
        } else if init.is_unary() && init.span().is_dummy() {
            // For the `=` of an added `= void 0`, tsc takes the next character and its comments.
            let lo = self.source.next_token(variable.span.hi);
            Span::new(lo, lo + BytePos(1))
        } else {
            self.source.token_before(init.span_lo(), "=")
        };
        let after_type = self.source.gap_before(equals.lo);
        self.trailing_comments(
            after_type.filter(|gap| gap.span.lo != name.hi && gap.span.lo != variable.span.hi),
        );
        self.out.space();
        self.token(equals, "=");
        self.out.space();
        self.expr(init, ASSIGNMENT);
    }

    fn block(&mut self, block: &BlockStmt) {
        self.node(block.span, |p| p.bare_block(block));
    }

    fn bare_block(&mut self, block: &BlockStmt) {
        let span = self.source.in_source(block.span);
        self.first_token(span, "{");
        if block.stmts.is_empty() && !self.source.breaks_line(span.lo, span.hi) {
            return self.out.write(" }");
        }
        if Hint::OneLine.marks(block.span) {
            block
                .stmts
                .iter()
                .for_each(|stmt| self.continued(false, true, |p| p.stmt(stmt)));
            return self.out.write(" }");
        }
        self.out.indent();
        self.stmt_lines(&block.stmts);
        self.close_block(span);
    }

    fn close_block(&mut self, span: Span) {
        self.out.line();
        self.leading_comments(self.gap_before_last(span, "}"));
        self.out.dedent();
        self.out.write("}");
    }

    fn embedded(&mut self, stmt: &Stmt) {
        self.continued(!stmt.is_block(), true, |p| p.stmt(stmt));
    }

    /// Prints `keyword (expr)`, and returns where it ends.
    fn head(&mut self, stmt: Span, keyword: &str, expr: &Expr) -> BytePos {
        let keyword_end = self.first_token(stmt, keyword);
        self.condition(keyword_end, expr)
    }

    /// Prints ` (expr)`, and returns where it ends.
    fn condition(&mut self, keyword_end: BytePos, expr: &Expr) -> BytePos {
        self.out.space();
        let opened = self.token_after(keyword_end, "(");
        self.expr(expr, COMMA);
        self.token_after(follow(opened, self.source_span(expr)), ")")
    }

    fn if_stmt(&mut self, stmt: &IfStmt) {
        self.head(stmt.span, "if", &stmt.test);
        if let Some(assign) = default_value(stmt) {
            self.out.write(" { ");
            self.without_comments(assign.right.span(), |p| p.assignment(assign));
            return self.out.write("; }");
        }
        if Hint::OneLine.marks(stmt.span) {
            return self.continued(false, true, |p| p.stmt(&stmt.cons));
        }
        let Some(alt) = &stmt.alt else {
            return self.embedded(&stmt.cons);
        };
        if ends_in_open_if(&stmt.cons) {
            self.out.write(" {");
            self.embedded(&stmt.cons);
            self.out.line();
            self.out.write("}");
        } else {
            self.embedded(&stmt.cons);
        }
        self.out.line();
        self.token_after(stmt.cons.span_hi(), "else");
        self.continued(!alt.is_block() && !alt.is_if_stmt(), true, |p| p.stmt(alt));
    }

    fn exit(&mut self, span: Span, keyword: &str, value: Option<&Expr>) {
        self.first_token(span, keyword);
        if let Some(value) = value {
            self.expr_on_same_line(value, COMMA);
        }
        self.out.write(";");
    }

    fn jump(&mut self, span: Span, keyword: &str, label: Option<&Ident>) {
        self.first_token(span, keyword);
        if let Some(label) = label {
            self.out.space();
            self.out.line_is_held = true;
            self.name(label.span, &label.sym);
        }
        self.out.write(";");
    }

    fn switch(&mut self, stmt: &SwitchStmt) {
        let head_end = self.head(stmt.span, "switch", &stmt.discriminant);
        self.out.space();
        self.token_after(head_end, "{");
        self.out.indent();
        for case in &stmt.cases {
            self.out.line();
            self.node(case.span, |p| p.case(case));
        }
        self.close_block(stmt.span);
    }

    fn case(&mut self, case: &SwitchCase) {
        let label_end = match &case.test {
            Some(test) => {
                let keyword_end = self.first_token(case.span, "case");
                self.out.space();
                self.expr(test, ASSIGNMENT);
                follow(keyword_end, test.span())
            }
            None => self.first_token(case.span, "default"),
        };
        if let [only] = &case.cons[..]
            && !self.source.breaks_line(case.span.lo, only.span_lo())
        {
            self.out.write(": ");
            self.comments_just_before(only.span_lo());
            return self.stmt(only);
        }
        self.token_after(label_end, ":");
        self.out.indent();
        self.stmt_lines(&case.cons);
        self.out.dedent();
    }

    fn try_stmt(&mut self, stmt: &TryStmt) {
        self.first_token(stmt.span, "try");
        self.out.space();
        self.block(&stmt.block);
        if let Some(handler) = &stmt.handler {
            self.out.line();
            self.node(handler.span, |p| p.catch(handler));
        }
        if let Some(finalizer) = &stmt.finalizer {
            self.out.line();
            self.token(
                self.source.token_before(finalizer.span.lo, "finally"),
                "finally",
            );
            self.out.space();
            self.block(finalizer);
        }
    }

    fn catch(&mut self, handler: &CatchClause) {
        let keyword_end = self.first_token(handler.span, "catch");
        self.out.space();
        if let Some(param) = &handler.param {
            self.token_after(keyword_end, "(");
            // Where it adds the parameter, tsc takes the brace for its `(`, comments and all.
            let brace = self.source.token_after(keyword_end, "{");
            self.trailing_comments(self.source.gap_after(brace.hi));
            self.pattern(param);
            self.token(self.source.token_before(handler.body.span.lo, ")"), ")");
            self.out.space();
        }
        self.block(&handler.body);
    }

    fn do_while(&mut self, stmt: &DoWhileStmt) {
        self.first_token(stmt.span, "do");
        self.embedded(&stmt.body);
        self.line_or_space(!stmt.body.is_block());
        let keyword_end = self.token_after(stmt.body.span_hi(), "while");
        self.condition(keyword_end, &stmt.test);
        self.out.write(";");
    }

    fn for_stmt(&mut self, stmt: &ForStmt) {
        let mut position = self.open_for(stmt.span);
        if let Some(init) = &stmt.init {
            let outer = std::mem::replace(&mut self.in_for_head, true);
            match init {
                VarDeclOrExpr::VarDecl(decl) => self.variables(decl),
                VarDeclOrExpr::Expr(expr) => self.expr(expr, COMMA),
            }
            self.in_for_head = outer;
            position = follow(position, init.span());
        }
        for part in [&stmt.test, &stmt.update] {
            position = self.token_after(position, ";");
            if let Some(part) = part {
                self.out.space();
                self.expr(part, COMMA);
                position = follow(position, part.span());
            }
        }
        self.token_after(position, ")");
        self.embedded(&stmt.body);
    }

    fn for_in(&mut self, stmt: &ForInStmt) {
        let opened = self.open_for(stmt.span);
        match &stmt.left {
            ForHead::VarDecl(decl) => self.variables(decl),
            ForHead::Pat(target) => self.pattern(target),
            other => self.foreign(other),
        }
        self.out.space();
        self.token_after(follow(opened, stmt.left.span()), "in");
        self.out.space();
        self.expr(&stmt.right, COMMA);
        self.token_after(follow(opened, stmt.right.span()), ")");
        self.embedded(&stmt.body);
    }

    fn open_for(&mut self, stmt: Span) -> BytePos {
        let keyword_end = self.first_token(stmt, "for");
        self.out.space();
        self.token_after(keyword_end, "(")
    }
}

/// The end of `part`, if the token before it was found in the source.
fn follow(token_end: BytePos, part: Span) -> BytePos {
    span_if(!token_end.is_dummy(), part).hi
}

/// The assignment in a generated `if (x === void 0) { x = 1; }`, which stays on one line.
fn default_value(stmt: &IfStmt) -> Option<&AssignExpr> {
    let block = stmt.cons.as_block()?;
    let is_generated = stmt.alt.is_none() && stmt.test.span().is_dummy() && block.span.is_dummy();
    match &block.stmts[..] {
        [Stmt::Expr(only)] if is_generated => only.expr.as_assign(),
        _ => None,
    }
}

/// Whether an `else` after `stmt` would attach to an `if` inside it.
fn ends_in_open_if(stmt: &Stmt) -> bool {
    match stmt {
        Stmt::If(inner) => inner.alt.as_deref().is_none_or(ends_in_open_if),
        Stmt::For(ForStmt { body, .. })
        | Stmt::ForIn(ForInStmt { body, .. })
        | Stmt::While(WhileStmt { body, .. })
        | Stmt::With(WithStmt { body, .. })
        | Stmt::Labeled(LabeledStmt { body, .. }) => ends_in_open_if(body),
        _ => false,
    }
}

//! The heads of functions that became arrows, and of arrows that became functions.

use arrowsmith_transforms::EditKind;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{ArrowExpr, ArrowFunctionBody, Expr, Function, Pat};
use swc_core::ecma::visit::VisitWith;

use super::new_nodes::wrapped;
use super::printer::Printer;

impl Printer<'_> {
    /// `function name(a) {…}` to `(a) => {…}`; `braces` is the body that the function had.
    pub fn write_new_arrow(&mut self, arrow: &ArrowExpr, braces: Span) {
        self.follow_dropped_code(arrow.span);
        let keyword = self.after_async(arrow.span.lo, arrow.is_async);
        let open = self.source.find_token(keyword, &['(', '<']);
        self.drop_tokens(Span::new(keyword, open));
        self.disarm_type_parameter(arrow);
        self.keep_lined_up(arrow.span.lo, arrow.params.iter().map(Spanned::span));
        arrow.params.visit_with(self);

        let result = arrow.return_type.as_ref();
        let params_end = result.map_or(braces.lo, |it| it.span.lo);
        // The name of a new parameter may stand in the body.
        let params = || (arrow.params.iter().map(Spanned::span)).filter(|it| it.lo < braces.lo);
        let close = self.closing_parenthesis(params().fold(open, |a, b| a.max(b.hi)), params_end);
        if let Some(last) = arrow.params.last() {
            self.write_new_rest(arrow.span, params(), last, params_end);
        }
        let signature_end = result.map_or(close + BytePos(1), |it| it.span.hi);

        // No line may end between the signature and the `=>`.
        let gap = Span::new(signature_end, braces.lo);
        let is_concise = matches!(*arrow.body, ArrowFunctionBody::Expr(_));
        let space = if is_concise { "" } else { " " };
        if is_concise && self.source.comments(gap).is_empty() {
            self.replace(gap, " =>");
        } else if self.lines.same(gap.lo, gap.hi) {
            self.insert_spaced(gap.hi, &format!("=>{space}"));
        } else {
            self.insert(gap.lo, " =>");
        }
        match &*arrow.body {
            ArrowFunctionBody::Expr(value) => self.write_concise_body(value, braces),
            body => body.visit_with(self),
        }
    }

    /// `(a) => b` to `function (a) { return b; }`.
    pub fn write_former_arrow(&mut self, function: &Function, signature_end: BytePos) {
        let start = self.after_async(function.span.lo, function.is_async);
        let is_bare = !self.starts_with(start, &['(', '<']);
        self.insert(start, if is_bare { "function (" } else { "function " });
        function.params.visit_with(self);
        if is_bare {
            self.insert(signature_end, ")");
        }
        let lo = self.source.find_token(signature_end, &['=']);
        let token = Span::new(lo, lo + BytePos(2));
        let Some(body) = &function.body else { return };
        if body.span.is_dummy() {
            self.insert_spaced(lo, "{");
            self.delete(token.lo, token.hi);
            return self.write_expression_as_body(function.span, token.hi, &body.stmts);
        }
        let after = self.lines.blanks_after(token.hi).hi;
        let space = if self.lines.ending_at(after).is_some() {
            ""
        } else {
            " "
        };
        if !self.lines.is_first_on_line(lo) {
            self.replace(Span::new(self.lines.blanks_before(lo).lo, after), space);
        } else {
            self.delete(lo, after);
        }
        self.write_body(function.span.lo, body.span, &body.stmts);
    }

    /// Adds the parameter `last`, if it is new, after the others in a list that ends before `end`.
    pub fn write_new_rest(
        &mut self,
        function: Span,
        params: impl Iterator<Item = Span>,
        last: &Pat,
        end: BytePos,
    ) {
        if !self.edits.has(function, EditKind::GainedRest) {
            return;
        }
        let text = self.new_pattern(last);
        let Some(previous) = params.filter(|it| !it.is_dummy()).map(|it| it.hi).max() else {
            let close = self.closing_parenthesis(function.lo, end);
            let follows_comment = self.lines.text_before(close).ends_with("*/");
            return self.insert(
                close,
                if follows_comment {
                    format!(" {text}")
                } else {
                    text
                },
            );
        };
        self.insert(previous, format!(", {text}"));
        // A rest parameter takes no trailing comma.
        let next = self.source.skip_trivia(previous);
        if self.starts_with(next, &[',']) {
            self.delete(next, next + BytePos(1));
        }
    }

    /// The last `)` between `start` and `end` that is not in a comment.
    fn closing_parenthesis(&self, start: BytePos, end: BytePos) -> BytePos {
        let comments = self.source.comments(Span::new(start, end));
        let mut limit = end;
        for comment in comments.iter().rev() {
            if self
                .source
                .slice(Span::new(comment.hi, limit))
                .contains(')')
            {
                break;
            }
            limit = comment.lo;
        }
        let offset = self.source.slice(Span::new(start, limit)).rfind(')');
        start + BytePos(offset.unwrap_or(0) as u32)
    }

    /// `{ return value; }` to `value`.
    fn write_concise_body(&mut self, value: &Expr, braces: Span) {
        let span = wrapped(value).span();
        self.replace(Span::new(braces.lo, span.lo), " ");
        value.visit_with(self);
        self.delete(span.hi, braces.hi);
    }

    /// `<T>(a) => a` would open a JSX element; `<T,>` does not.
    fn disarm_type_parameter(&mut self, arrow: &ArrowExpr) {
        if let Some(list) = arrow.type_params.as_ref().filter(|_| self.source.jsx)
            && let [only] = &list.params[..]
            && !self.starts_with(self.source.skip_trivia(only.span.hi), &[','])
            && !self.source.slice(only.span).contains(" extends ")
        {
            self.insert(only.span.hi, ",");
        }
    }

    fn after_async(&self, start: BytePos, is_async: bool) -> BytePos {
        match is_async {
            true => self
                .source
                .skip_trivia(start + BytePos("async".len() as u32)),
            false => start,
        }
    }
}

//! `concise-body`: an arrow made in this run, whose body is one `return`, gets an expression body.
//!
//! ```js
//! list.map((item) => { return item.id; });
//! // becomes
//! list.map((item) => item.id);
//! ```
//!
//! The braces stay where they hold a comment, and where a person would keep them: the value must
//! start on the line of the `=>`, and lines are joined only into one that fits the file's width.

mod width;

use std::mem;

use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{
    ArrowExpr, ArrowFunctionBody, Expr, ParenExpr, Pass, Pat, Stmt, VarDeclarator,
};
use swc_core::ecma::visit::{Fold, FoldWith, fold_pass};

use self::width::Widths;
use crate::codemod::targets::{Targets, enter_only_targets};
use crate::log::{EditKind, Log};
use crate::pass_name::PassName;
use crate::semantic::directives::Directives;
use crate::semantic::source::Source;

pub(super) fn concise_body<'a>(
    source: Source<'a>,
    directives: &'a Directives,
    log: &'a mut Log,
) -> impl Pass + 'a {
    fold_pass(ConciseBody {
        targets: Targets::new_arrows(log),
        source,
        directives,
        widths: None,
        replaced: Vec::new(),
        declaration: 0,
        log,
    })
}

struct ConciseBody<'a> {
    targets: Targets,
    source: Source<'a>,
    directives: &'a Directives,
    /// Made when lines are first to be joined.
    widths: Option<Widths<'a>>,
    /// The pieces that get another width, and that `widths` has not yet been told of.
    replaced: Vec<(Span, usize)>,
    /// The width of the `const name = ` and `;` that the next arrow gains.
    declaration: usize,
    log: &'a mut Log,
}

impl Fold for ConciseBody<'_> {
    enter_only_targets!();

    fn fold_var_declarator(&mut self, declarator: VarDeclarator) -> VarDeclarator {
        if let (Pat::Ident(name), true) = (&declarator.name, self.targets.has(declarator.span)) {
            self.declaration = "const  = ;".len() + name.sym.len();
        }
        declarator.fold_children_with(self)
    }

    fn fold_paren_expr(&mut self, paren: ParenExpr) -> ParenExpr {
        if let Expr::TsAs(cast) = &*paren.expr
            && cast.span.is_dummy()
        {
            let width = "(this as )".len() + self.source.slice(cast.type_ann.span()).len();
            self.replaced.push((paren.span, width));
        }
        paren.fold_children_with(self)
    }

    fn fold_arrow_expr(&mut self, arrow: ArrowExpr) -> ArrowExpr {
        if !self.targets.has(arrow.span) {
            return arrow.fold_children_with(self);
        }
        let open = self.note_head(&arrow);
        let mut arrow = arrow.fold_children_with(self);
        // A new default value has its span in the body.
        let ends = arrow.params.iter().map(Spanned::span_hi);
        let last_param = ends.filter(|&it| it <= arrow.body.span_lo()).max();
        let signature_end = open.max(last_param.unwrap_or(open));
        let params = self.source.slice(Span::new(open, signature_end));
        if let ArrowFunctionBody::FunctionBody(body) = &mut *arrow.body
            && !params.contains(['\n', '\r'])
            && let [Stmt::Return(only)] = &mut body.stmts[..]
            && let Some(value) =
                (only.arg).take_if(|it| self.drops_braces(signature_end, body.span, it))
        {
            let statement = only.span;
            self.log.change(PassName::ConciseBody, arrow.span);
            self.log
                .edit(arrow.span, EditKind::BecameConcise { statement });
            *arrow.body = ArrowFunctionBody::Expr(value);
        }
        arrow
    }
}

impl ConciseBody<'_> {
    /// Notes the width of all that the head of a new arrow has in place of `function name`.
    /// Returns where its parameters start.
    fn note_head(&mut self, arrow: &ArrowExpr) -> BytePos {
        let open = self.source.find_token(arrow.span.lo, &['(', '<']);
        let rest = match arrow.params.last() {
            Some(Pat::Rest(rest)) if rest.span.is_dummy() => {
                let name = rest.arg.as_ident().map_or(0, |it| it.sym.len());
                ", ...".len() + name + rest.type_ann.as_ref().map_or(0, |_| ": any[]".len())
            }
            _ => 0,
        };
        let keyword = if arrow.is_async { "async ".len() } else { 0 };
        let width = mem::take(&mut self.declaration) + keyword + rest + " =>".len();
        self.replaced.push((arrow.span.with_hi(open), width));
        open
    }

    /// Decides whether `value` takes the place of `braces`.
    fn drops_braces(&mut self, last_param_end: BytePos, braces: Span, value: &Expr) -> bool {
        let source = self.source;
        let signature = source.slice(Span::new(last_param_end, braces.lo));
        let space = signature.len() - signature.trim_end().len();
        let outer = braces.with_lo(braces.lo - BytePos(space as u32));
        let (before, after) = (
            outer.with_hi(value.span_lo()),
            outer.with_lo(value.span_hi()),
        );
        let breaks = |span| source.slice(span).contains(['\n', '\r']);
        let has_comment = |span| !source.comments(span).is_empty();
        let tail_of_head = Span::new(last_param_end, braces.lo);
        if has_comment(before)
            || has_comment(after)
            || [before, after]
                .iter()
                .any(|&it| self.directives.check_joined(source, it).is_err())
            || (has_comment(tail_of_head) && breaks(tail_of_head))
            || self.has_parentheses_on_own_lines(value)
        {
            return false;
        }
        let needs_parentheses =
            value.is_seq() || source.text_from(value.span_lo()).starts_with('{');
        let lead = " ".len() + if needs_parentheses { "()".len() } else { 0 };
        if breaks(before) || breaks(after) {
            let widths = (self.widths).get_or_insert_with(|| Widths::new(source, self.log));
            for (span, width) in self.replaced.drain(..) {
                widths.replace(span, width);
            }
            if !widths.fits(outer, value.span(), lead) {
                return false;
            }
        }
        self.replaced.extend([(before, lead), (after, 0)]);
        true
    }

    fn has_parentheses_on_own_lines(&self, value: &Expr) -> bool {
        value.as_paren().is_some_and(|paren| {
            let inner = paren.expr.span();
            let opening = self.source.slice(paren.span.with_hi(inner.lo));
            !inner.is_dummy() && opening.contains(['\n', '\r'])
        })
    }
}

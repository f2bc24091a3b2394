//! `concise-body`: an arrow made in this run, whose body is one `return`, gets an expression body.
//!
//! ```js
//! list.map((item) => { return item.id; });
//! // becomes
//! list.map((item) => item.id);
//! ```

use swc_core::common::Spanned;
use swc_core::ecma::ast::{ArrowExpr, ArrowFunctionBody, Pass, Stmt};
use swc_core::ecma::visit::{Fold, FoldWith, fold_pass};

use crate::codemod::targets::{Targets, enter_only_targets};
use crate::log::{EditKind, Log};
use crate::pass_name::PassName;
use crate::source::Source;

pub(super) fn concise_body<'a>(source: Source<'a>, log: &'a mut Log) -> impl Pass + 'a {
    let targets = Targets::new_arrows(log);
    fold_pass(ConciseBody {
        targets,
        source,
        log,
    })
}

struct ConciseBody<'a> {
    targets: Targets,
    source: Source<'a>,
    log: &'a mut Log,
}

impl Fold for ConciseBody<'_> {
    enter_only_targets!();

    fn fold_arrow_expr(&mut self, arrow: ArrowExpr) -> ArrowExpr {
        let mut arrow = arrow.fold_children_with(self);
        if self.targets.has(arrow.span)
            && let ArrowFunctionBody::FunctionBody(body) = &mut *arrow.body
            && let [Stmt::Return(only)] = &mut body.stmts[..]
            && let Some(value) = only.arg.take_if(|value| {
                let around = [
                    body.span.with_hi(value.span_lo()),
                    body.span.with_lo(value.span_hi()),
                ];
                around.iter().all(|&it| self.source.comments(it).is_empty())
            })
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

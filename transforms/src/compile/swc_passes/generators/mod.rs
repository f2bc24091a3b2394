//! Generators become state machines.
//!
//! ```js
//! function* count() { yield 1; }
//! ```
//! ```js
//! function count() {
//!     return __generator(this, function (_state) { switch (_state.label) { case 0: return [4, 1]; … } });
//! }
//! ```

mod catch_variables;
mod operands;

use swc_core::common::comments::NoopComments;
use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::transforms::compat::es2015::generator::generator;
use swc_core::ecma::utils::{ExprFactory, StmtLikeInjector};
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::adapters::{pass_over, unwrap_references};
use super::stage::Stage;
use crate::ast::builders::ident;
use crate::ast::queries::after_directives;

/// A statement that no source can hold.
const START_OF_BODY: &str = "#body";

/// Marks where each generator's own code starts. What lowering puts before the mark, such as default
/// parameters, must run at the call and not at the first `next()`.
pub(super) fn mark_bodies(program: &mut Program) {
    program.visit_mut_with(&mut EachGenerator(|function: &mut Function| {
        if let Some(body) = &mut function.body {
            body.stmts.prepend_stmt(ident(START_OF_BODY).into_stmt());
        }
    }));
}

pub(super) fn lower(program: &mut Program, stage: &mut Stage) {
    program.visit_mut_with(&mut EachGenerator(|function: &mut Function| {
        let Some(body) = &mut function.body else {
            return;
        };
        let prologue = take_prologue(&mut body.stmts);
        catch_variables::rename(&mut body.stmts, stage);
        unwrap_references(&mut body.stmts);
        operands::prepare(&mut body.stmts);
        let pass = generator(stage.unresolved, NoopComments);
        *function = *pass_over(function.take().into(), pass)
            .expect_fn_expr()
            .function;
        if let Some(body) = &mut function.body {
            body.stmts.splice(..0, prologue);
        }
    }));
}

fn take_prologue(statements: &mut Vec<Stmt>) -> Vec<Stmt> {
    let is_mark = |it: &Stmt| {
        it.as_expr()
            .is_some_and(|it| it.expr.is_ident_ref_to(START_OF_BODY))
    };
    let mark = statements.iter().position(is_mark);
    if let Some(mark) = mark {
        statements.remove(mark);
    }
    let directives = after_directives(statements);
    statements.drain(..mark.unwrap_or(directives)).collect()
}

/// Calls a function on each generator, the inner ones first.
struct EachGenerator<F>(F);

impl<F: FnMut(&mut Function)> VisitMut for EachGenerator<F> {
    fn visit_mut_function(&mut self, function: &mut Function) {
        function.visit_mut_children_with(self);
        if function.is_generator {
            self.0(function);
        }
    }
}

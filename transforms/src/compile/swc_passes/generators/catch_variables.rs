//! Gives a `catch` variable a name of its own where SWC's pass will make it a `var`.
//!
//! ```js
//! var e = 1; try { yield; } catch (e) { use(e); }        // before
//! var e = 1; try { yield; } catch (_e1) { use(_e1); }    // after
//! ```

use swc_core::atoms::Atom;
use swc_core::common::{Mark, SyntaxContext};
use swc_core::ecma::ast::*;
use swc_core::ecma::transforms::base::resolver;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use crate::ast::names::NamePool;
use crate::ast::search::yields;
use crate::compile::swc_passes::stage::Stage;

pub(super) fn rename(body: &mut Vec<Stmt>, stage: &mut Stage) {
    body.visit_mut_with(&mut CatchVariables(&mut stage.names));
}

struct CatchVariables<'n>(&'n mut NamePool);

impl VisitMut for CatchVariables<'_> {
    fn visit_mut_expr(&mut self, _: &mut Expr) {}

    fn visit_mut_function(&mut self, _: &mut Function) {}

    fn visit_mut_try_stmt(&mut self, statement: &mut TryStmt) {
        statement.visit_mut_children_with(self);
        if !yields(statement) {
            return;
        }
        let Some(clause) = &mut statement.handler else {
            return;
        };
        let earlier = SyntaxContext::empty().apply_mark(Mark::new());
        clause.visit_mut_with(&mut resolver(Mark::new(), Mark::new(), false));
        let variable = clause.param.as_ref().and_then(Pat::as_ident);
        let renaming = variable.map(|it| (it.to_id(), self.0.for_swc(&it.sym)));
        clause.visit_mut_with(&mut Rename { renaming, earlier });
    }
}

/// Renames one variable, and clears the contexts that the resolver gave.
struct Rename {
    renaming: Option<(Id, Atom)>,
    /// Contexts are numbered in turn. Those up to this one mark the variables of inner generators.
    earlier: SyntaxContext,
}

impl VisitMut for Rename {
    fn visit_mut_ident(&mut self, ident: &mut Ident) {
        if let Some((_, name)) = self
            .renaming
            .as_ref()
            .filter(|(id, _)| *id == ident.to_id())
        {
            ident.sym = name.clone();
        }
        ident.ctxt.visit_mut_with(self);
    }

    fn visit_mut_syntax_context(&mut self, context: &mut SyntaxContext) {
        if context.as_u32() > self.earlier.as_u32() {
            *context = SyntaxContext::empty();
        }
    }
}

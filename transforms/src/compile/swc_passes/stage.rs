//! What SWC's passes expect around them: a helper registry, an error handler and, for some,
//! resolved names.
//!
//! A program enters and leaves a stage with empty syntax contexts, so names alone tell variables apart.
//! SWC's resolver runs here only because its passes read the marks that it leaves.

use std::sync::mpsc;

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::errors::{DiagnosticBuilder, Emitter, HANDLER, Handler};
use swc_core::common::{DUMMY_SP, Mark, Span, SyntaxContext, util::take::Take};
use swc_core::ecma::ast::*;
use swc_core::ecma::transforms::base::helpers::{HELPERS, Helpers};
use swc_core::ecma::transforms::base::hygiene::{self, hygiene_with_config};
use swc_core::ecma::transforms::base::resolver;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::config::Config;
use crate::ast::names::{NamePool, fingerprint};
use crate::compile::helpers::{Linkage, Runtime};
use crate::compile::problem::Problem;

/// What the passes of one file share.
pub(super) struct Stage<'a> {
    pub unresolved: Mark,
    pub top_level: Mark,
    pub names: NamePool,
    /// The text, if its top-level variables are globals.
    script: Option<&'a str>,
    fingerprint: Option<String>,
    pub runtime: Runtime<'a>,
    /// The context of the names by which the passes that are running call helpers.
    helper_context: SyntaxContext,
}

impl<'a> Stage<'a> {
    pub fn new(program: &Program, text: &'a str, linkage: Linkage, names: NamePool) -> Self {
        let is_script = program.is_script();
        let linkage = match linkage {
            Linkage::Import if is_script => Linkage::Inline,
            linkage => linkage,
        };
        let mut runtime = Runtime::new(text, linkage);
        runtime.note_declarations(program);
        Self {
            unresolved: Mark::new(),
            top_level: Mark::new(),
            names,
            script: is_script.then_some(text),
            fingerprint: None,
            runtime,
            // This uses up the first context. The pass for standard decorators takes a name with
            // that one for an undeclared variable, and writes it as a property of `globalThis`.
            helper_context: SyntaxContext::empty().apply_mark(Mark::new()),
        }
    }

    /// Runs passes that only add variables. This spares SWC's resolver and renamer, which cost more
    /// than the passes, and none of the file's own names changes.
    pub fn run(
        &mut self,
        program: &mut Program,
        passes: impl FnOnce(&mut Program, &mut Self),
    ) -> Result<(), Problem> {
        self.in_swc(program, passes)?;
        program.visit_mut_with(&mut NameNewVariables {
            unresolved: self.unresolved_context(),
            chosen: FxHashMap::default(),
            stage: self,
        });
        Ok(())
    }

    /// Runs passes on resolved names, and then renames whatever has come to clash.
    pub fn run_resolved(
        &mut self,
        program: &mut Program,
        config: &Config,
        passes: impl FnOnce(&mut Program, &mut Self),
    ) -> Result<(), Problem> {
        program.mutate(resolver(self.unresolved, self.top_level, config.typescript));
        self.in_swc(program, passes)?;
        program.visit_mut_with(&mut NameHelpers(self));
        program.mutate(hygiene_with_config(hygiene::Config {
            top_level_mark: self.top_level,
            ..hygiene::Config::hygiene_default()
        }));
        program.visit_mut_with(&mut Unresolve(&mut self.names));
        Ok(())
    }

    /// A new name for a top-level variable, which the next script must not overwrite.
    pub fn global_name(&mut self, hint: &str) -> Atom {
        let name = self.names.for_swc(hint);
        let Some(text) = self.script else {
            return name;
        };
        let hash = (self.fingerprint).get_or_insert_with(|| fingerprint(text));
        format!("{name}_{hash}").into()
    }

    pub fn unresolved_context(&self) -> SyntaxContext {
        SyntaxContext::empty().apply_mark(self.unresolved)
    }

    /// The name of the helper that `expr` is, if a pass that is running wrote it.
    pub fn helper_named_by<'e>(&self, expr: &'e Expr) -> Option<&'e str> {
        let name = expr
            .as_ident()
            .filter(|it| it.ctxt == self.helper_context)?;
        Some(&name.sym)
    }

    /// The helper's name and its arguments, if `expr` calls one.
    pub fn helper_call<'e>(&self, expr: &'e mut Expr) -> Option<(&'e str, &'e mut [ExprOrSpread])> {
        let CallExpr { callee, args, .. } = expr.as_mut_call()?;
        Some((self.helper_named_by(callee.as_expr()?)?, args))
    }

    fn in_swc(
        &mut self,
        program: &mut Program,
        passes: impl FnOnce(&mut Program, &mut Self),
    ) -> Result<(), Problem> {
        let (sender, problems) = mpsc::channel();
        let handler = Handler::with_emitter(false, false, Box::new(Forward(sender)));
        let helpers = Helpers::new(false);
        self.helper_context = SyntaxContext::empty().apply_mark(helpers.mark());
        HANDLER.set(&handler, || HELPERS.set(&helpers, || passes(program, self)));
        problems.try_recv().map_or(Ok(()), Err)
    }

    fn name_helper(&mut self, ident: &mut Ident) {
        if ident.ctxt == self.helper_context {
            *ident = self.runtime.swc_helper(&ident.sym);
        }
    }
}

/// Passes on the errors that SWC reports.
struct Forward(mpsc::Sender<Problem>);

impl Emitter for Forward {
    fn emit(&mut self, diagnostic: &mut DiagnosticBuilder<'_>) {
        let span = diagnostic.span.primary_span().unwrap_or_default();
        // The receiver outlives the handler.
        let _ = self.0.send(Problem::new(span, diagnostic.message()));
    }
}

/// In a tree that was not resolved, a name with a context is one that a pass made.
struct NameNewVariables<'s, 'a> {
    stage: &'s mut Stage<'a>,
    unresolved: SyntaxContext,
    chosen: FxHashMap<Id, Atom>,
}

impl VisitMut for NameNewVariables<'_, '_> {
    fn visit_mut_ident(&mut self, ident: &mut Ident) {
        self.stage.name_helper(ident);
        if ident.ctxt != SyntaxContext::empty() && ident.ctxt != self.unresolved {
            let name = self.chosen.entry(ident.to_id());
            ident.sym = (name.or_insert_with(|| self.stage.names.for_swc(&ident.sym))).clone();
            ident.span = DUMMY_SP;
        }
        ident.ctxt = SyntaxContext::empty();
    }

    /// Drops the parentheses of [`force_copy`](super::adapters::force_copy).
    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        expr.visit_mut_children_with(self);
        if let Expr::Paren(paren) = expr
            && paren.span == DUMMY_SP
            && paren.expr.is_ident()
        {
            *expr = *paren.expr.take();
        }
    }

    fn visit_mut_span(&mut self, span: &mut Span) {
        forget_purity(span);
    }
}

struct NameHelpers<'s, 'a>(&'s mut Stage<'a>);

impl VisitMut for NameHelpers<'_, '_> {
    fn visit_mut_ident(&mut self, ident: &mut Ident) {
        self.0.name_helper(ident);
    }
}

/// Clears syntax contexts, and notes the names that the renamer chose.
struct Unresolve<'t>(&'t mut NamePool);

impl VisitMut for Unresolve<'_> {
    fn visit_mut_ident(&mut self, ident: &mut Ident) {
        ident.ctxt = SyntaxContext::empty();
        self.0.note(&ident.sym);
    }

    fn visit_mut_syntax_context(&mut self, context: &mut SyntaxContext) {
        *context = SyntaxContext::empty();
    }

    fn visit_mut_span(&mut self, span: &mut Span) {
        forget_purity(span);
    }
}

/// SWC marks a call as pure by a span that lies in no source.
fn forget_purity(span: &mut Span) {
    if span.is_pure() {
        *span = DUMMY_SP;
    }
}

//! Removes a variable whose last use a pass has taken away, if making its value has no effect.
//!
//! That is the `var slice = [].slice` that copied `arguments`, and the Underscore or lodash that
//! was loaded only for `_.bind`.

use std::cell::LazyCell;

use rustc_hash::FxHashMap;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{Decl, Expr, ModuleDecl, ModuleItem, Pass, Stmt};
use swc_core::ecma::utils::StmtLike;
use swc_core::ecma::visit::{Fold, FoldWith, fold_pass};

use super::removal::trim;
use crate::ast::queries::{is_string_statement, object_of, string_value};
use crate::codemod::targets::{Targets, enter_only_targets};
use crate::log::{EditKind, Log};
use crate::semantic::{Access, Analysis, commonjs};

/// Loading one of these does nothing but give its exports.
const PURE_MODULES: [&str; 2] = ["lodash", "underscore"];

/// The declarations of the variables that have no use but those at `lost`.
pub(super) fn plan(analysis: &Analysis<'_>, lost: impl IntoIterator<Item = Span>) -> Targets {
    let facts = analysis.facts;
    let mut counts = FxHashMap::<_, usize>::default();
    for variable in lost.into_iter().filter_map(|it| facts.binding_at(it)) {
        *counts.entry(variable).or_default() += 1;
    }
    // The other passes take the top of any script for global, but here that would leave litter.
    let is_commonjs =
        LazyCell::new(|| commonjs::detect(analysis.program, analysis.source).private_top_level);
    let unused = counts.into_iter().filter(|&(variable, count)| {
        let binding = &facts[variable];
        binding.is_constant
            && facts.uses_of(variable).count() == count
            && binding.eval.is_none()
            && (!binding.is_exposed || (analysis.program.is_script() && *is_commonjs))
    });
    let references = unused.flat_map(|(variable, _)| facts.references_to(variable));
    references
        .filter(|it| it.access == Access::Declare && analysis.ignored.check(it.span).is_ok())
        .map(|it| (it.span, ()))
        .collect()
}

pub(super) fn unused(targets: Targets, log: &mut Log) -> impl Pass + '_ {
    fold_pass(Unused { targets, log })
}

struct Unused<'a> {
    targets: Targets,
    log: &'a mut Log,
}

impl Fold for Unused<'_> {
    enter_only_targets!();

    fn fold_stmts(&mut self, statements: Vec<Stmt>) -> Vec<Stmt> {
        self.without_variables(statements)
    }

    fn fold_module_items(&mut self, items: Vec<ModuleItem>) -> Vec<ModuleItem> {
        let mut items = self.without_variables(items);
        // Without its last `import` or `export`, the file might count as a script.
        let mut declarations = items.iter().filter(|it| it.is_module_decl()).count();
        items.retain(|item| {
            let ModuleItem::ModuleDecl(ModuleDecl::Import(import)) = item else {
                return true;
            };
            let goes = declarations > 1
                && matches!(&import.specifiers[..], [only] if self.targets.has(only.local().span))
                && (import.src.value.as_str()).is_some_and(|it| PURE_MODULES.contains(&it));
            if goes {
                declarations -= 1;
                self.log.edit(import.span, EditKind::RemovedStatement);
            }
            !goes
        });
        items
    }
}

impl Unused<'_> {
    fn without_variables<T: StmtLike + FoldWith<Self>>(&mut self, items: Vec<T>) -> Vec<T> {
        let mut kept: Vec<T> = Vec::with_capacity(items.len());
        for item in items.into_iter().rev() {
            let mut item = item.fold_with(self);
            // A string would become a directive.
            let string_follows =
                (kept.last().and_then(T::as_stmt)).is_some_and(is_string_statement);
            let statement = item.as_stmt_mut().filter(|_| !string_follows);
            if statement.is_none_or(|it| self.trim(it)) {
                kept.push(item);
            }
        }
        kept.reverse();
        kept
    }

    /// Returns whether anything is left of the statement.
    fn trim(&mut self, statement: &mut Stmt) -> bool {
        let Stmt::Decl(Decl::Var(declaration)) = statement else {
            return true;
        };
        let going: Targets = (declaration.decls.iter())
            .filter(|it| self.targets.has(it.span) && it.init.as_deref().is_some_and(has_no_effect))
            .map(|it| (it.span(), ()))
            .collect();
        going.is_empty() || trim(statement, |it| going.has(it), self.log)
    }
}

fn has_no_effect(value: &Expr) -> bool {
    let Expr::Call(call) = value else {
        return object_of(value, "slice").is_some();
    };
    let is_require = (call.callee.as_expr()).is_some_and(|it| it.is_ident_ref_to("require"));
    let module = call.args.first().and_then(|it| string_value(&it.expr));
    is_require && call.args.len() == 1 && module.is_some_and(|it| PURE_MODULES.contains(&it))
}

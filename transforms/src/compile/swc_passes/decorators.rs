//! Decorators, of both kinds, and `accessor` fields.
//!
//! ```ts
//! @sealed class A { @log run() {} }
//! ```
//! ```js
//! class A { run() {} }                                 // experimental
//! __decorate([log], A.prototype, "run", null);
//! A = __decorate([sealed], A);
//! ```
//!
//! The standard ones become static blocks that call `_apply_decs_2311`.

use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::transforms::proposal::decorator_2023_11::decorator_2023_11;
use swc_core::ecma::transforms::proposal::decorators;
use swc_core::ecma::utils::{ExprFactory, private_ident};
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::config::Config;

use super::stage::Stage;
use crate::ast::builders::{class_declaration, export_default, ident, mention, var};
use crate::compile::modules::make_module;

/// Runs while the types are still there, since decorator metadata records them.
pub(super) fn lower_experimental(program: &mut Program, config: &Config, stage: &mut Stage) {
    program.visit_mut_with(&mut FollowReplacement(stage));
    program.mutate(decorators(decorators::Config {
        legacy: true,
        emit_metadata: config.decorator_metadata,
        use_define_for_class_fields: config.define_class_fields,
    }));
}

/// SWC's pass gives a decorated class a new variable, but renames its uses only in a module.
pub(super) fn lower_standard(program: &mut Program) {
    let Program::Script(script) = program else {
        return program.mutate(decorator_2023_11());
    };
    for statement in script.body.take() {
        let class = statement.as_decl().and_then(Decl::as_class);
        let name = class
            .filter(|it| !it.class.decorators.is_empty())
            .map(|it| mention(&it.ident));
        script.body.push(statement);
        // Other scripts know it by its own name.
        let global = |name: Ident| var(ident(name.sym.clone()), name);
        script.body.extend(name.map(global));
    }
    make_module(program);
    program.mutate(decorator_2023_11());
    if let Program::Module(module) = program {
        *program = Program::Script(Script {
            span: module.span,
            body: module.body.drain(..).filter_map(ModuleItem::stmt).collect(),
            shebang: module.shebang.take(),
        });
    }
}

/// An experimental decorator may replace its class. SWC then only assigns to the class's variable,
/// which neither the code within the class nor `export default` sees.
struct FollowReplacement<'n, 'a>(&'n mut Stage<'a>);

impl VisitMut for FollowReplacement<'_, '_> {
    fn visit_mut_module_items(&mut self, items: &mut Vec<ModuleItem>) {
        items.visit_mut_children_with(self);
        for mut item in items.take() {
            let export = split_default_export(&mut item);
            let alias = match &mut item {
                ModuleItem::Stmt(Stmt::Decl(decl))
                | ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(ExportDecl { decl, .. })) => {
                    self.alias(decl)
                }
                _ => None,
            };
            items.push(item);
            items.extend(alias.map(ModuleItem::Stmt).into_iter().chain(export));
        }
    }

    fn visit_mut_stmts(&mut self, statements: &mut Vec<Stmt>) {
        statements.visit_mut_children_with(self);
        for mut statement in statements.take() {
            let alias = statement.as_mut_decl().and_then(|decl| self.alias(decl));
            statements.push(statement);
            statements.extend(alias);
        }
    }
}

impl FollowReplacement<'_, '_> {
    /// Makes each `A` within the class `_A1 || A`, and returns the `var _A1 = A;` that follows it.
    fn alias(&mut self, decl: &mut Decl) -> Option<Stmt> {
        let decl = decl
            .as_mut_class()
            .filter(|it| !it.class.decorators.is_empty())?;
        let mut uses = SelfReferences {
            class: decl.ident.to_id(),
            alias: None,
            stage: self.0,
        };
        decl.class.body.visit_mut_with(&mut uses);
        Some(var(uses.alias?, mention(&decl.ident)))
    }
}

/// `export default @d class A {}` becomes a declaration, and this returns `export default A;`.
fn split_default_export(item: &mut ModuleItem) -> Option<ModuleItem> {
    let export = item.as_mut_module_decl()?.as_mut_export_default_decl()?;
    let class = export
        .decl
        .as_mut_class()
        .filter(|it| !it.class.decorators.is_empty())?;
    let name = class
        .ident
        .take()
        .unwrap_or_else(|| private_ident!("_default"));
    let export = export_default(&name);
    *item = class_declaration(name, class.class.take()).into();
    Some(export.into())
}

struct SelfReferences<'n, 'a> {
    class: Id,
    alias: Option<Ident>,
    stage: &'n mut Stage<'a>,
}

impl VisitMut for SelfReferences<'_, '_> {
    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        expr.visit_mut_children_with(self);
        if expr
            .as_ident()
            .is_some_and(|name| name.to_id() == self.class)
        {
            let alias =
                (self.alias).get_or_insert_with(|| ident(self.stage.global_name(&self.class.0)));
            *expr = alias.clone().make_bin(op!("||"), expr.take());
        }
    }
}

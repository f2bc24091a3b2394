//! `import … =` and `export =` at the top of a file, once the unused ones are gone.
//!
//! ```ts
//! import fs = require("fs"); import B = A.B; export = B;     // before
//! var fs = require("fs"); var B = A.B; module.exports = B;   // after
//! ```

use crate::ast::builders::{
    access, assign, call, ident, member, statement, string, var_at, variable, variables,
};
use crate::compile::modules::make_script;
use swc_core::common::DUMMY_SP;
use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;

pub(super) fn lower(module: &mut Module) {
    let mut last = None;
    module.body.retain_mut(|item| {
        match item.as_mut_module_decl() {
            Some(ModuleDecl::TsImportEquals(alias)) => {
                let (span, name, value) =
                    (alias.span, alias.id.take(), target_of(&alias.module_ref));
                *item = match alias.is_export {
                    true => ExportDecl {
                        span,
                        decl: variables(DUMMY_SP, [variable(name, Some(value))]).into(),
                    }
                    .into(),
                    false => var_at(span, name, value).into(),
                };
            }
            Some(ModuleDecl::TsExportAssignment(export)) => {
                let target = access(ident("module"), IdentName::from("exports"));
                last = Some(statement(export.span, assign(target, export.expr.take())));
                return false;
            }
            _ => {}
        }
        true
    });
    module.body.extend(last.map(Into::into));
}

/// SWC takes a file for a module if it has `import B = A.B`. For tsc it is a script, whose aliases
/// are globals and so stay even if it does not use them.
pub(super) fn restore_script(program: &mut Program) {
    let Program::Module(module) = program else {
        return;
    };
    let is_alias = |decl: &ModuleDecl| {
        (decl.as_ts_import_equals())
            .is_some_and(|it| !it.is_export && it.module_ref.is_ts_entity_name())
    };
    let mut decls = module
        .body
        .iter()
        .filter_map(ModuleItem::as_module_decl)
        .peekable();
    if decls.peek().is_some() && decls.all(is_alias) {
        let names_type =
            |it: &ModuleDecl| it.as_ts_import_equals().is_some_and(|it| it.is_type_only);
        module
            .body
            .retain(|it| !it.as_module_decl().is_some_and(names_type));
        lower(module);
        make_script(program);
    }
}

pub(super) fn target_of(reference: &TsModuleRef) -> Expr {
    match reference {
        TsModuleRef::TsEntityName(name) => value_of(name),
        TsModuleRef::TsExternalModuleRef(module) => {
            call(ident("require"), [string(module.expr.value.clone())])
        }
    }
}

/// The name `A.B` as an expression.
pub(super) fn value_of(name: &TsEntityName) -> Expr {
    match name {
        TsEntityName::Ident(name) => name.clone().into(),
        TsEntityName::TsQualifiedName(name) => member(value_of(&name.left), &name.right.sym),
    }
}

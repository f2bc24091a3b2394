//! `export declare let`: in CommonJS the name is a property of `exports`, like any exported variable.

use swc_core::ecma::ast::{Decl, ModuleDecl, ModuleItem, Program};

use crate::compile::hints::Hint;

/// Makes each such declaration one that erasure keeps, and that sets nothing.
pub fn keep_declared_exports(program: &mut Program) {
    for item in program
        .as_mut_module()
        .into_iter()
        .flat_map(|it| &mut it.body)
    {
        if let ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(export)) = item
            && let Decl::Var(var) = &mut export.decl
            && var.declare
        {
            (var.declare, var.span) = (false, Hint::Declared.span());
            var.decls.iter_mut().for_each(|it| it.init = None);
        }
    }
}

//! The markup of a Vue or Svelte component can use every top-level name of its scripts.

use swc_core::common::DUMMY_SP;
use swc_core::ecma::ast::{
    Decl, ExportNamedSpecifier, Ident, ModuleDecl, ModuleItem, NamedExport, Program, Stmt,
};
use swc_core::ecma::utils::find_pat_ids;

/// Runs `passes` as if `program` ended in `export { … }` of those names, so that they all stay.
pub(crate) fn with_top_level_exported(program: &mut Program, passes: impl FnOnce(&mut Program)) {
    // A script's top level is public already.
    let Program::Module(module) = program else {
        return passes(program);
    };
    let specifiers = module.body.iter().flat_map(declared_names).map(|name| {
        let specifier = ExportNamedSpecifier {
            span: name.span,
            orig: name.into(),
            exported: None,
            is_type_only: false,
        };
        specifier.into()
    });
    let export = NamedExport {
        span: DUMMY_SP,
        specifiers: specifiers.collect(),
        src: None,
        type_only: false,
        with: None,
    };
    module.body.push(ModuleDecl::ExportNamed(export).into());
    passes(program);
    if let Program::Module(module) = program {
        module.body.pop();
    }
}

fn declared_names(item: &ModuleItem) -> Vec<Ident> {
    match item {
        ModuleItem::Stmt(Stmt::Decl(Decl::Var(variables))) => {
            let patterns = variables.decls.iter().map(|variable| &variable.name);
            patterns.flat_map(find_pat_ids).collect()
        }
        ModuleItem::Stmt(Stmt::Decl(Decl::Fn(function))) => vec![function.ident.clone()],
        ModuleItem::Stmt(Stmt::Decl(Decl::Class(class))) => vec![class.ident.clone()],
        _ => Vec::new(),
    }
}

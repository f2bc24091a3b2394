//! The syntax that only TypeScript has.

mod erase;
mod imports;
pub mod symbols;

use swc_core::ecma::ast::*;

pub(super) use erase::erase;

/// Whether a namespace is a value, or holds nothing but types.
fn holds_values(namespace: &TsModuleDecl) -> bool {
    let mut body = namespace.body.as_ref();
    while let Some(TsNamespaceBody::TsNamespaceDecl(inner)) = body {
        body = Some(&inner.body);
    }
    let Some(TsNamespaceBody::TsModuleBlock(block)) = body else {
        return false;
    };
    block.body.iter().any(|item| match item {
        ModuleItem::ModuleDecl(ModuleDecl::TsImportEquals(alias)) => alias.is_export,
        _ => declaration_of(item).is_none_or(|decl| type_name(decl).is_none()),
    })
}

/// The name of `decl`, if it declares a type or a namespace of types.
fn type_name(decl: &Decl) -> Option<&Ident> {
    match decl {
        Decl::TsInterface(decl) => Some(&decl.id),
        Decl::TsTypeAlias(decl) => Some(&decl.id),
        Decl::TsModule(decl) if !holds_values(decl) => decl.id.as_ident(),
        _ => None,
    }
}

fn declaration_of(item: &ModuleItem) -> Option<&Decl> {
    match item {
        ModuleItem::Stmt(stmt) => stmt.as_decl(),
        ModuleItem::ModuleDecl(decl) => decl.as_export_decl().map(|export| &export.decl),
    }
}

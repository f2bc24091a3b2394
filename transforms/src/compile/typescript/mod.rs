//! The syntax that only TypeScript has.

mod aliases;
mod containers;
mod decorators;
mod enum_members;
mod erase;
mod imports;
mod metadata;
pub mod symbols;
mod walk;

use swc_core::ecma::ast::*;

pub(super) use erase::erase;
pub(super) use walk::lower;

/// What a file holds for [`Lowering::lower_typescript`](super::Lowering::lower_typescript).
#[derive(Clone, Copy, Debug, Default)]
pub struct TypeScriptSyntax {
    /// Enums, namespaces or aliases of their members.
    pub(super) has_containers: bool,
    /// Experimental ones.
    pub(super) has_decorators: bool,
    pub(super) has_metadata: bool,
    /// Async functions whose return type may name a class of promises.
    pub(super) has_promise_types: bool,
    /// SWC's passes will lower the fields and static blocks of its classes.
    pub(super) has_private_members: bool,
}

impl TypeScriptSyntax {
    /// Whether there is any. If not, only a project's constant enums can call for that step.
    pub fn is_present(self) -> bool {
        self.has_containers || self.has_decorators || self.has_promise_types
    }
}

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

pub(super) fn declaration_of(item: &ModuleItem) -> Option<&Decl> {
    match item {
        ModuleItem::Stmt(stmt) => stmt.as_decl(),
        ModuleItem::ModuleDecl(decl) => decl.as_export_decl().map(|export| &export.decl),
    }
}

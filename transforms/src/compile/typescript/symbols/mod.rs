//! What TypeScript's names mean: a type, a value or a constant, in this file or in another.
//!
//! This is as much of a type checker as the output depends on. Names are followed to their
//! declarations, and no expression is given a type. Where that is not enough, there is a warning.

mod collect;
mod constants;
mod names;
mod stars;
mod table;
mod type_exports;
mod types;

use std::cell::RefCell;
use std::path::Path;
use std::sync::Arc;

use swc_core::common::Span;
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;

pub use self::names::Globals;
pub(super) use self::names::entity_path;
use self::names::{Search, Symbol, accessed_name, dotted_name};
pub use self::table::SymbolTable;
pub(crate) use self::table::{Constant, TypeKind};
use self::table::{Kind, Meaning, Reference};
use self::types::TypeReader;
use crate::WarningKind;
use crate::compile::problem::Problem;

/// The other files of a project. They are asked for only when an answer depends on them.
pub trait Project: Sync {
    /// What `specifier` names in the file `importer`.
    fn import(&self, importer: &Path, specifier: &str) -> Imported;

    /// What its files declare globally. Unless the question `is_thorough`, the files of packages
    /// that have no constant enum may be left out, and so need not be parsed.
    fn globals(&self, is_thorough: bool) -> &Globals;
}

/// What an import names.
#[derive(Clone)]
#[non_exhaustive]
pub enum Imported {
    /// TypeScript, or declarations.
    Typed(Arc<SymbolTable>),
    /// JavaScript or JSON, all of whose exports are values.
    Untyped,
    /// Nothing that can be read.
    NotFound,
}

/// The options of tsconfig.json that bear on what names mean.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct SymbolOptions {
    /// `isolatedModules`: a constant enum is an ordinary one.
    pub isolated_modules: bool,
    /// `preserveConstEnums`: a constant enum is inlined, and also exists at run time.
    pub preserve_const_enums: bool,
    /// `strictNullChecks`
    pub strict_null_checks: bool,
}

/// A file's part in a project.
#[derive(Clone, Copy)]
pub struct ProjectFile<'a> {
    /// The other files.
    pub project: &'a dyn Project,
    /// The path by which the project knows this one.
    pub path: &'a Path,
    /// The project's options.
    pub options: SymbolOptions,
}

/// Answers questions about the names in one file. It goes by their spans, so the tree may change.
pub struct Symbols<'a> {
    table: Arc<SymbolTable>,
    project: Option<&'a dyn Project>,
    options: SymbolOptions,
    warnings: RefCell<Vec<Problem>>,
}

impl<'a> Symbols<'a> {
    /// `program` is as the parser gave it. Outside a project, `isolatedModules` holds.
    pub fn new(program: &Program, file: Option<ProjectFile<'a>>) -> Self {
        let path = file.map_or(Path::new(""), |it| it.path);
        let alone = SymbolOptions {
            isolated_modules: true,
            ..SymbolOptions::default()
        };
        Self {
            table: Arc::new(SymbolTable::collect(program, path, false, true)),
            project: file.map(|it| it.project),
            options: file.map_or(alone, |it| it.options),
            warnings: RefCell::default(),
        }
    }

    /// The answers so far that were guesses.
    pub fn take_warnings(&self) -> Vec<Problem> {
        let mut warnings = self.warnings.take();
        warnings.sort_by_key(|it| it.span.lo);
        warnings.dedup_by_key(|it| it.span);
        warnings
    }

    pub(crate) fn strict_null_checks(&self) -> bool {
        self.options.strict_null_checks
    }

    /// Whether constant enums exist at run time.
    pub(crate) fn keeps_const_enums(&self) -> bool {
        self.options.isolated_modules || self.options.preserve_const_enums
    }

    /// Whether an enum exists at run time. Outside a project, other files cannot inline a
    /// `declare const enum`, so it is defined for them.
    pub(crate) fn emits(&self, decl: &TsEnumDecl) -> bool {
        match decl.declare {
            true => decl.is_const && self.project.is_none(),
            false => !decl.is_const || self.keeps_const_enums(),
        }
    }

    /// Whether a namespace exists at run time.
    pub(crate) fn emits_namespace(&self, decl: &TsModuleDecl) -> bool {
        !decl.declare
            && decl
                .body
                .as_ref()
                .is_some_and(|it| collect::contents_of(it).exist(self.keeps_const_enums()))
    }

    /// The value of a member, unless it is computed at run time.
    pub(crate) fn member_value(&self, member: &TsEnumMember) -> Option<Constant> {
        let scope = &self.table.scopes[self.table.scope_at(member.span.lo)];
        let mut ids = scope.names.get(&collect::member_name(member))?.iter();
        let id = ids.find(|&&id| self.table.declarations[id].span == member.span)?;
        self.search(true).value_of(&Symbol::new(&self.table, *id))
    }

    /// The value to write instead of `Kind.A`, if that is a member of a constant enum.
    pub(crate) fn const_enum_value(&self, access: &MemberExpr) -> Option<Constant> {
        let (first, path) = dotted_name(&access.obj).filter(|it| !it.0.span.is_dummy())?;
        let search = self.search(false);
        let owner = search.find(&self.table, &self.reference(first, path), Meaning::Value);
        // Under `isolatedModules` the enum is read at run time, but nothing defines an ambient one.
        let is_inlined = |it: &Symbol| {
            matches!(it.kind, Kind::Enum { is_const: true, .. })
                && (it.is_ambient || !self.options.isolated_modules)
        };
        if !owner.symbols.iter().any(is_inlined) {
            return None;
        }
        let members = accessed_name(access).map(|name| search.member(&owner, &name).symbols);
        let value = members
            .iter()
            .flatten()
            .find_map(|it| self.search(true).value_of(it));
        if value.is_none() && !self.keeps_const_enums() {
            let message =
                "this has no constant value, and a `const enum` does not exist at run time";
            self.warn(WarningKind::ConstEnumValue, access.span, message.into());
        }
        value
    }

    /// The imports that the initialisers of enum members read. tsc folds those and still loads the
    /// module, but for a constant enum, or an initialiser that is just `Other.A`.
    pub(crate) fn imports_read_by_enums(&self) -> Vec<Atom> {
        let mut imports = Vec::new();
        for declaration in self.table.declarations.iter().filter(|it| !it.is_ambient) {
            let Kind::EnumMember {
                value: Some(formula),
            } = &declaration.kind
            else {
                continue;
            };
            for Reference { path, scope, .. } in formula.names() {
                let find = |length: usize| {
                    let start = Reference {
                        specifier: None,
                        path: path[..length].into(),
                        scope: *scope,
                    };
                    self.search(true).find(&self.table, &start, Meaning::Value)
                };
                let mut scopes = self.table.outwards(*scope);
                let first = scopes.find_map(|it| self.table.local(it, &path[0], Meaning::Value));
                let is_member = |it: &Symbol| matches!(it.kind, Kind::EnumMember { .. });
                if first.is_some_and(|it| matches!(it.kind, Kind::Link { .. }))
                    && !(formula.is_one_step()
                        && path.len() == 2
                        && find(2).symbols.iter().any(is_member))
                    && (1..=path.len().min(2))
                        .all(|length| find(length).is_present(false) != Some(false))
                {
                    imports.push(path[0].clone());
                }
            }
        }
        imports
    }

    /// If `name` is to be written as a property of a namespace or an enum around it, the span of
    /// the name of that block.
    pub(crate) fn exporting_block(&self, name: &Ident) -> Option<Span> {
        for scope in self.table.outwards(self.table.scope_at(name.span.lo)) {
            let block = scope.container.as_ref().filter(|it| !it.1.is_dummy());
            if let Some(local) = self.table.local(scope, &name.sym, Meaning::Value) {
                let has_variable = !local.is_ambient
                    && matches!(
                        local.kind,
                        Kind::Function | Kind::Class | Kind::Enum { .. } | Kind::Namespace { .. }
                    );
                return block
                    .filter(|_| local.is_exported && !has_variable)
                    .map(|it| it.1);
            }
            if let Some((key, span)) = block
                && !self
                    .search(false)
                    .merged(&self.table, key, &name.sym, Meaning::Value)
                    .is_empty()
            {
                return Some(*span);
            }
        }
        None
    }

    /// The span of the name in the first declaration, in this file, of the value `name`.
    pub(crate) fn declaration_of(&self, name: &Ident) -> Option<Span> {
        let mut scopes = self.table.outwards(self.table.scope_at(name.span.lo));
        scopes.find_map(|scope| Some(self.table.local(scope, &name.sym, Meaning::Value)?.span))
    }

    /// Whether a script of the project declares the value `name` at its top level.
    pub(crate) fn is_global(&self, name: &Atom) -> bool {
        let reference = self.reference(&Ident::default(), vec![name.clone()]);
        let found = self
            .search(false)
            .find(&self.table, &reference, Meaning::Value);
        !found.symbols.is_empty()
    }

    /// Whether the target of `import a = b.c` exists at run time, or may.
    pub(crate) fn is_value(&self, name: &TsEntityName) -> bool {
        let (first, path) = entity_path(name);
        let entity =
            self.search(true)
                .find(&self.table, &self.reference(first, path), Meaning::Any);
        entity.is_present(self.keeps_const_enums()) != Some(false)
    }

    /// Whether the return type `name` of an async function is a class other than the global `Promise`.
    ///
    /// Under a later `target` it may be an alias, so an import that cannot be followed counts only
    /// if it is called `Promise`.
    pub(crate) fn is_promise_class(&self, name: &TsEntityName) -> bool {
        let (first, path) = entity_path(name);
        let is_named_so = path.last().is_some_and(|it| it == "Promise");
        let is_bare = is_named_so && path.len() == 1;
        if is_bare && self.declaration_of(first).is_none() && self.exporting_block(first).is_none()
        {
            return false;
        }
        let reference = self.reference(first, path);
        let entity = (self.search(true)).find(&self.table, &reference, Meaning::Value);
        let is_class = |it: &Symbol| {
            matches!(
                it.kind,
                Kind::Class
                    | Kind::Variable {
                        may_be_class: true,
                        ..
                    }
            )
        };
        // Beside an alias, a value of the same name is its companion rather than its class.
        let is_alias = |it: &Symbol| matches!(it.kind, Kind::TypeAlias { .. }) && !is_named_so;
        !entity.is_type_only
            && match &entity.symbols[..] {
                [] => is_named_so,
                all => all.iter().any(is_class) && !all.iter().any(is_alias),
            }
    }

    /// What stands for the type `name` at run time.
    pub(crate) fn type_of_name(&self, name: &TsEntityName) -> TypeKind {
        let (first, path) = entity_path(name);
        let reference = self.reference(first, path);
        let reader = TypeReader {
            search: self.search(true),
            strict_null_checks: self.options.strict_null_checks,
            has_library: self.project.is_some(),
        };
        reader.kind_of(&self.table, &reference).unwrap_or_else(|guess| {
            let shown = Vec::from_iter(reference.path.iter().map(Atom::as_str)).join(".");
            let outcome = match guess {
                // Outside a project, that holds for each import, as it does for tsc on one file.
                TypeKind::Unknown if self.project.is_none() => return guess,
                TypeKind::Unknown => "the function of that name if there is one, or else `Object`",
                _ => "`Object`",
            };
            let message = format!("only a type checker can tell what `{shown}` is: its decorator metadata will be {outcome}");
            self.warn(WarningKind::UnknownMetadata, swc_core::common::Spanned::span(name), message);
            guess
        })
    }

    fn search(&self, is_thorough: bool) -> Search<'a> {
        Search::new(self.project, is_thorough)
    }

    fn reference(&self, first: &Ident, path: Vec<Atom>) -> Reference {
        Reference {
            specifier: None,
            path,
            scope: self.table.scope_at(first.span.lo),
        }
    }

    fn warn(&self, kind: WarningKind, span: Span, message: String) {
        self.warnings
            .borrow_mut()
            .push(Problem::warning(kind, span, message));
    }
}

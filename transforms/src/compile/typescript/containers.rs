//! Enums and namespaces: each becomes a function that fills an object.
//!
//! ```ts
//! namespace N { export enum E { A } export const b = E.A; }
//! // becomes
//! var N;
//! (function (N) {
//!     var E;
//!     (function (E) { E[E["A"] = 0] = "A"; })(E = N.E || (N.E = {}));
//!     N.b = E.A;
//! })(N || (N = {}));
//! ```

use rustc_hash::FxHashSet;
use swc_core::common::util::take::Take;
use swc_core::common::{BytePos, DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;
use swc_core::ecma::visit::{VisitMutWith, VisitWith};

use super::aliases::target_of;
use super::declaration_of;
use super::walk::{Level, Walk};
use crate::ast::builders::{
    access, assign, assign_pattern, binary, call, declaration, function, function_body, ident,
    mention, sequence, statement, var_at,
};
use crate::ast::declarations::each_top_level;
use crate::ast::queries::{bare, is_ambient, is_string_statement};
use crate::ast::search::{Declarations, declared_names};
use crate::compile::hints::Hint;

/// A list of statements, as far as it is lowered.
#[derive(Default)]
struct List {
    level: Level,
    done: Vec<ModuleItem>,
    /// The names that have a variable, which a later block of that name adds to.
    declared: FxHashSet<Atom>,
    /// The constant enums that are read above their declaration, and so go before any code.
    hoisted: Vec<ModuleItem>,
    /// How many of the first statements are known to run no code.
    quiet: usize,
}

impl Walk<'_, '_> {
    pub(super) fn statements(&mut self, items: Vec<ModuleItem>, level: Level) -> Vec<Stmt> {
        self.items(items, level)
            .into_iter()
            .filter_map(ModuleItem::stmt)
            .collect()
    }

    pub(super) fn items(&mut self, items: Vec<ModuleItem>, level: Level) -> Vec<ModuleItem> {
        let mut list = List {
            level,
            ..List::default()
        };
        for item in items {
            match item {
                ModuleItem::Stmt(Stmt::Decl(decl)) => self.declaration(decl, None, &mut list),
                ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(it)) => {
                    self.declaration(it.decl, Some(it.span), &mut list)
                }
                ModuleItem::ModuleDecl(ModuleDecl::ExportDefaultDecl(it)) => {
                    self.default_export(it, &mut list)
                }
                ModuleItem::ModuleDecl(ModuleDecl::TsImportEquals(mut alias)) => {
                    alias.is_type_only |= (alias.module_ref.as_ts_entity_name())
                        .is_some_and(|it| !self.symbols.is_value(it));
                    list.done.push(ModuleDecl::from(alias).into());
                }
                mut other => {
                    other.visit_mut_with(self);
                    list.done.push(other);
                }
            }
        }
        list.done.splice(list.quiet..list.quiet, list.hoisted);
        if level == Level::Namespace {
            // Backwards, since an alias may be used by a later one alone.
            list.done.iter_mut().rev().for_each(|item| self.alias(item));
        }
        list.done
    }

    /// `export` is the span of the whole statement, if it starts with that word.
    fn declaration(&mut self, mut decl: Decl, export: Option<Span>, list: &mut List) {
        let span = export.unwrap_or(decl.span());
        let is_property = export.is_some() && list.level == Level::Namespace;
        let is_ambient = is_ambient(&decl);
        let mut name = None;
        match &mut decl {
            Decl::TsEnum(it) if self.symbols.emits(it) => {
                return self.enumeration(it, span, export.is_some(), list);
            }
            Decl::TsModule(it) if self.symbols.emits_namespace(it) => {
                if let (TsModuleName::Ident(name), Some(body)) = (&it.id, it.body.take()) {
                    return self.namespace(name, body, span, export.is_some(), list);
                }
            }
            // Erasure removes what is declared.
            Decl::TsEnum(it) => it.declare = true,
            Decl::TsModule(it) => it.declare = true,
            _ if is_ambient => {}
            Decl::Var(it) if is_property => return list.done.extend(self.properties(it, span)),
            Decl::Fn(it) => {
                it.function.visit_mut_with(self);
                if is_property {
                    it.function.span = span;
                }
                name = Some(mention(&it.ident));
            }
            Decl::Class(it) => {
                if is_property {
                    it.class.span = span;
                }
                list.done
                    .extend(self.class(&it.ident, &mut it.class).map(Into::into));
                name = Some(mention(&it.ident));
            }
            other => other.visit_mut_with(self),
        }
        list.done.push(match export.filter(|_| !is_property) {
            Some(span) => ExportDecl {
                span: with_decorators(span, decl.as_class().map(|it| &*it.class)),
                decl,
            }
            .into(),
            None => Stmt::from(decl).into(),
        });
        if let Some(name) = name {
            list.declared.insert(name.sym.clone());
            if is_property {
                let set = assign(self.property(&name.sym), name);
                list.done.push(statement(DUMMY_SP, set).into());
            }
        }
    }

    fn default_export(&mut self, mut export: ExportDefaultDecl, list: &mut List) {
        match &mut export.decl {
            DefaultDecl::Class(ClassExpr { ident, class }) if self.has_decorators(class) => {
                let name = ident.get_or_insert_with(|| self.context.names.numbered("default"));
                list.done.extend(self.class(name, class).map(Into::into));
                export.span = with_decorators(export.span, Some(class));
            }
            other => other.visit_mut_with(self),
        }
        let item = export.into();
        each_top_level(&item, &mut |name, _| {
            list.declared.insert(name.sym.clone());
        });
        list.done.push(item);
    }

    /// `export const a = 1, b = 2;` becomes `N.a = 1, N.b = 2;`.
    fn properties(&mut self, decl: &mut VarDecl, span: Span) -> Option<ModuleItem> {
        decl.visit_mut_with(self);
        let set = |VarDeclarator { name, init, .. }| {
            let target = match name {
                Pat::Ident(name) => mention(&name).into(),
                pattern => pattern,
            };
            Some(assign_pattern(target, *init?))
        };
        let steps = Vec::from_iter(decl.decls.drain(..).filter_map(set));
        (!steps.is_empty()).then(|| statement(span, sequence(steps)).into())
    }

    /// `import a = b.c;` in a namespace. Unless it is used, it stays an import, which is dropped.
    fn alias(&mut self, item: &mut ModuleItem) {
        let ModuleItem::ModuleDecl(ModuleDecl::TsImportEquals(alias)) = item else {
            return;
        };
        if alias.is_type_only || !(alias.is_export || self.used.contains(&alias.id.sym)) {
            return;
        }
        let mut value = target_of(&alias.module_ref);
        value.visit_mut_with(self);
        *item = ModuleItem::from(match alias.is_export {
            true => statement(alias.span, assign(self.property(&alias.id.sym), value)),
            false => var_at(alias.span, alias.id.take(), value),
        });
    }

    fn namespace(
        &mut self,
        name: &Ident,
        body: TsNamespaceBody,
        span: Span,
        is_exported: bool,
        list: &mut List,
    ) {
        self.enter(name, &body);
        let body = match body {
            TsNamespaceBody::TsModuleBlock(block) => {
                function_body(block.span, self.statements(block.body, Level::Namespace))
            }
            TsNamespaceBody::TsNamespaceDecl(inner) => {
                let mut list = List::default();
                self.namespace(&inner.id, *inner.body, DUMMY_SP, true, &mut list);
                function_body(
                    DUMMY_SP,
                    list.done.into_iter().filter_map(ModuleItem::stmt).collect(),
                )
            }
        };
        self.leave(name, body, span, is_exported, list);
    }

    fn enumeration(
        &mut self,
        decl: &mut TsEnumDecl,
        span: Span,
        is_exported: bool,
        list: &mut List,
    ) {
        // A constant enum has its values from the start of the file.
        let is_read_above = decl.is_const && self.used.contains(&decl.id.sym);
        let (start, is_first) = (list.done.len(), !list.declared.contains(&decl.id.sym));
        let object = self.enter(&decl.id, &decl.members);
        let mut previous = None;
        let members = decl
            .members
            .drain(..)
            .map(|it| self.enum_member(it, &object, &mut previous));
        let stmts = members.collect();
        let open = self.context.source.find_token(decl.id.span.hi, &['{']);
        let body = function_body(decl.span.with_lo(open), stmts);
        self.leave(&decl.id, body, span, is_exported, list);
        if is_read_above && is_first {
            let unchecked = list.done[list.quiet..start].iter();
            list.quiet += unchecked.take_while(|it| !runs_code(it)).count();
            if list.quiet < start {
                list.hoisted.extend(list.done.drain(start..));
            }
        }
    }

    /// Starts the container `name`, and returns the parameter that holds its object.
    fn enter(&mut self, name: &Ident, body: &impl for<'t> VisitWith<Declarations<'t>>) -> Ident {
        let parameter = match declared_names(body, &|it| it == &*name.sym).is_empty() {
            true => mention(name),
            false => self.context.names.numbered(&name.sym),
        };
        self.containers.push((name.span, parameter.sym.clone()));
        parameter
    }

    /// Ends it, and adds its variable and the call of its function to `list`.
    fn leave(
        &mut self,
        name: &Ident,
        body: FunctionBody,
        mut span: Span,
        is_exported: bool,
        list: &mut List,
    ) {
        let parameter = self.containers.pop().map(|it| ident(it.1));
        if list.declared.insert(name.sym.clone()) {
            // The variable takes the comments above, and the call those after.
            let start = Span {
                hi: BytePos::DUMMY,
                ..span
            };
            span.lo = BytePos::DUMMY;
            let kind = if list.level == Level::File {
                VarDeclKind::Var
            } else {
                VarDeclKind::Let
            };
            let declared = |span| VarDecl {
                span,
                ..declaration(kind, mention(name), None)
            };
            list.done
                .push(match is_exported && list.level == Level::File {
                    true => ExportDecl {
                        span: start,
                        decl: declared(Hint::Container.span()).into(),
                    }
                    .into(),
                    false => Stmt::from(declared(start)).into(),
                });
        }
        let empty = Expr::from(ObjectLit::default());
        let object = if is_exported && list.level == Level::Namespace {
            let property = self.property(&name.sym);
            assign(
                mention(name),
                binary(property.clone(), op!("||"), assign(property, empty)),
            )
        } else {
            binary(mention(name), op!("||"), assign(mention(name), empty))
        };
        let fill = function(Hint::Container.span(), Vec::from_iter(parameter), body);
        list.done.push(statement(span, call(fill, [object])).into());
    }

    /// The property `name` of the innermost container.
    fn property(&self, name: &Atom) -> MemberExpr {
        let object = self.containers.last().map(|it| it.1.clone());
        access(
            ident(object.unwrap_or_default()),
            IdentName::from(name.clone()),
        )
    }
}

/// SWC starts an export at its keyword, also where decorators come before that.
fn with_decorators(export: Span, class: Option<&Class>) -> Span {
    export.with_lo(class.map_or(export.lo, |it| it.span.lo.min(export.lo)))
}

/// Whether `item` may read an enum, or call a function that does, as soon as it is reached.
fn runs_code(item: &ModuleItem) -> bool {
    let is_inert =
        |value: &Expr| matches!(bare(value), Expr::Lit(_) | Expr::Fn(_) | Expr::Arrow(_));
    match declaration_of(item) {
        Some(decl) if is_ambient(decl) => false,
        Some(Decl::Fn(_)) => false,
        Some(Decl::Var(it)) => !it
            .decls
            .iter()
            .filter_map(|it| it.init.as_deref())
            .all(is_inert),
        Some(Decl::Class(it)) => it.class.body.iter().any(|member| match member {
            ClassMember::ClassProp(field) => field.is_static || field.key.is_computed(),
            ClassMember::Method(method) => method.key.is_computed(),
            other => !other.is_constructor(),
        }),
        Some(_) => true,
        None => match item {
            ModuleItem::Stmt(stmt) => !is_string_statement(stmt),
            ModuleItem::ModuleDecl(decl) => {
                decl.is_export_default_expr() || decl.is_export_default_decl()
            }
        },
    }
}

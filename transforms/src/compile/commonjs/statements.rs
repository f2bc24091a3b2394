//! What each top-level statement becomes. A `require` stays where its `import` stood, as with tsc.

use swc_core::common::{DUMMY_SP, Span, util::take::Take};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::ExprFactory;
use swc_core::ecma::visit::VisitMutWith;

use super::bindings::{Home, Variables, exported_name, imported_name, needs_variable};
use super::exports::{forward_export, property, require_named, set_export};
use super::references::References;
use crate::ast::builders::{
    function_declaration, ident, mention, sequence, statement, var, var_at,
};
use crate::compile::helpers::imports_helpers;
use crate::compile::hints::Hint;

pub(super) fn convert(
    items: Vec<ModuleItem>,
    variables: Variables,
    references: &mut References,
) -> Vec<Stmt> {
    let mut statements = Statements {
        references,
        variables,
        done: Vec::with_capacity(items.len()),
    };
    for item in items {
        match item {
            ModuleItem::Stmt(statement) => statements.statement(statement),
            ModuleItem::ModuleDecl(decl) => statements.module_decl(decl),
        }
    }
    statements.done
}

struct Statements<'s, 'b, 'r, 'a> {
    references: &'s mut References<'b, 'r, 'a>,
    variables: Variables,
    done: Vec<Stmt>,
}

impl Statements<'_, '_, '_, '_> {
    fn statement(&mut self, mut statement: Stmt) {
        let is_exported = |it: &VarDeclarator| {
            it.name
                .as_ident()
                .is_some_and(|it| self.references.home_of(it).is_some())
        };
        match &statement {
            Stmt::Decl(Decl::Var(var)) if !var.decls.iter().any(is_exported) => {
                let initialised = initialised_names(var);
                self.statement_without_aliases(statement);
                initialised
                    .iter()
                    .for_each(|name| self.update_aliases(name, DUMMY_SP));
            }
            _ => {
                statement.visit_mut_with(self.references);
                self.done.push(statement);
            }
        }
    }

    fn module_decl(&mut self, decl: ModuleDecl) {
        match decl {
            ModuleDecl::Import(import) if imports_helpers(&import) => {}
            ModuleDecl::Import(import) => self.import(import),
            ModuleDecl::ExportDecl(ExportDecl { span, decl }) => match decl {
                Decl::Var(var) if Hint::Container.marks(var.span) => {
                    self.statement(VarDecl { span, ..*var }.into())
                }
                Decl::Var(var) => self.exported_variables(span, *var),
                Decl::Fn(function) => self.function(span, function.ident, function.function),
                other => self.statement(other.into()),
            },
            ModuleDecl::ExportDefaultDecl(ExportDefaultDecl { span, decl }) => match decl {
                DefaultDecl::Fn(FnExpr {
                    ident: Some(name),
                    function,
                }) => self.function(span, name, function),
                DefaultDecl::Fn(function) => self.default_export(span, function.into()),
                DefaultDecl::Class(class) => self.default_export(span, class.into()),
                DefaultDecl::TsInterfaceDecl(_) => {}
            },
            ModuleDecl::ExportDefaultExpr(export) => self.default_export(export.span, *export.expr),
            ModuleDecl::ExportNamed(NamedExport {
                span,
                src: Some(source),
                specifiers,
                ..
            }) => {
                self.reexport(span, *source, &specifiers);
            }
            ModuleDecl::ExportAll(export) => {
                let arguments = vec![require_named(&export.src), ident("exports").into()];
                let call = self
                    .references
                    .loader
                    .call_helper("__exportStar", arguments);
                self.done.push(statement(export.span, call));
            }
            // `export { a }` is done where `a` is set, and TypeScript's own forms are gone by now.
            _ => {}
        }
    }

    fn import(&mut self, import: ImportDecl) {
        let variable = needs_variable(&import).then(|| self.next_variable());
        let names = Vec::from_iter(import.specifiers.iter().map(imported_name));
        let is_default = |name: &Option<_>| name.as_deref() == Some("default");
        let (loader, required) = (&mut *self.references.loader, require_named(&import.src));
        let module = match () {
            () if names.is_empty() => return self.done.push(statement(import.span, required)),
            () if names.iter().all(is_default) => loader.with_default(required),
            () if names.iter().any(|it| it.is_none() || is_default(it)) => {
                loader.as_namespace(required)
            }
            () => required,
        };
        let namespace = import
            .specifiers
            .iter()
            .find_map(ImportSpecifier::as_namespace);
        let mut holders = variable
            .into_iter()
            .chain(namespace.map(|it| mention(&it.local)));
        if let Some(first) = holders.next() {
            self.statement_without_aliases(var_at(import.span, first.clone(), module));
            if let Some(second) = holders.next() {
                self.statement_without_aliases(var(second, first));
            }
        }
        for specifier in &import.specifiers {
            self.update_aliases(specifier.local(), import.src.span);
        }
    }

    fn reexport(&mut self, span: Span, source: Str, specifiers: &[ExportSpecifier]) {
        let has_variable = !specifiers.iter().all(ExportSpecifier::is_namespace);
        let variable = has_variable.then(|| self.next_variable());
        match &variable {
            Some(variable) => {
                self.done
                    .push(var_at(span, variable.clone(), require_named(&source)))
            }
            None if specifiers.is_empty() => {
                self.done.push(statement(span, require_named(&source)))
            }
            None => {}
        }
        let loader = &mut *self.references.loader;
        for specifier in specifiers {
            self.done
                .push(match (exported_name(specifier), variable.clone()) {
                    ((Some(taken), name), Some(variable)) => {
                        let mut value = property(variable, &taken);
                        if taken == "default" {
                            *value.obj = loader.with_default(*value.obj.take());
                        }
                        forward_export(&name, value.into(), source.span).into_stmt()
                    }
                    ((_, name), _) => {
                        let namespace = loader.as_namespace(require_named(&source));
                        statement(span, set_export(&name, namespace))
                    }
                });
        }
    }

    /// `exports.a = 1, exports.b = 2;`
    fn exported_variables(&mut self, mut span: Span, var: VarDecl) {
        let initialised = initialised_names(&var);
        let mut assignments = Vec::new();
        for declarator in var.decls {
            let (Pat::Ident(name), Some(mut value)) = (declarator.name, declarator.init) else {
                continue;
            };
            value.visit_mut_with(self.references);
            if value.is_fn_expr() {
                // The function takes its name from the variable.
                let mut local = name.id.clone();
                local.visit_mut_with(self.references);
                let function = std::mem::replace(&mut *value, mention(&local).into());
                self.done.push(var_at(span.take(), local, function));
            }
            assignments.push(set_export(&name.sym, *value));
        }
        if !assignments.is_empty() {
            self.done.push(statement(span, sequence(assignments)));
        }
        initialised
            .iter()
            .for_each(|name| self.update_aliases(name, DUMMY_SP));
    }

    fn function(&mut self, span: Span, ident: Ident, mut function: Box<Function>) {
        if span != DUMMY_SP {
            function.span = span;
        }
        self.statement(function_declaration(ident, function));
    }

    fn default_export(&mut self, span: Span, value: Expr) {
        self.statement(statement(span, set_export("default", value)));
    }

    /// `source` is the span of the path that `name` is imported from, if it is imported.
    fn update_aliases(&mut self, name: &Ident, source: Span) {
        let is_live = matches!(self.references.home_of(name), Some(Home::Module { .. }));

        for alias in self.references.aliases_of(name) {
            let value = self.references.value_of(name);
            let export = match is_live {
                true => forward_export(alias, value, source),
                false => set_export(alias, value),
            };
            self.done.push(export.into_stmt());
        }
    }

    fn statement_without_aliases(&mut self, mut statement: Stmt) {
        if let Stmt::Decl(Decl::Var(var)) = &mut statement {
            for declarator in &mut var.decls {
                declarator.visit_mut_children_with(self.references);
            }
        }
        self.done.push(statement);
    }

    fn next_variable(&mut self) -> Ident {
        self.variables
            .pop_front()
            .expect("`Bindings::of` names one for each such statement")
    }
}

fn initialised_names(var: &VarDecl) -> Vec<Ident> {
    let initialised = var.decls.iter().filter(|it| it.init.is_some());
    initialised
        .filter_map(|it| Some(mention(it.name.as_ident()?)))
        .collect()
}

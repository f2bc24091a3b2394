//! The statements through which values flow.

use std::mem;

use swc_core::common::Spanned;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::Walker;
use super::copy_loops::entries_of;
use super::enumeration::skips_inherited;
use crate::ast::queries::skip_types;
use crate::known::names::is_capitalized;
use crate::semantic::index::{Property, THROWN};
use crate::semantic::points_to::{Key, Use, Value};

impl Visit for Walker<'_> {
    skip_types!(Visit);

    /// An expression whose value is only tested, or dropped.
    fn visit_expr(&mut self, expr: &Expr) {
        self.value(expr);
    }

    fn visit_if_stmt(&mut self, statement: &IfStmt) {
        self.value(&statement.test);
        self.given(&statement.test, true, |it| statement.cons.visit_with(it));
        self.given(&statement.test, false, |it| statement.alt.visit_with(it));
    }

    fn visit_stmts(&mut self, statements: &[Stmt]) {
        let depth = self.variables.narrowed.len();
        for statement in statements {
            statement.visit_with(self);
            self.last_statement_end = statement.as_expr().map(|it| it.expr.span_hi());
            statement.as_if_stmt().inspect(|it| self.learn_after(it));
        }
        self.variables.narrowed.truncate(depth);
    }

    fn visit_return_stmt(&mut self, statement: &ReturnStmt) {
        statement.arg.iter().for_each(|it| self.give_back(it));
    }

    fn visit_throw_stmt(&mut self, statement: &ThrowStmt) {
        let outer = mem::replace(&mut self.out.is_in_message, !self.settings.proven_only);
        let value = self.value(&statement.arg);
        self.out.is_in_message = outer;
        self.out.throw(value, statement.span);
    }

    fn visit_catch_clause(&mut self, clause: &CatchClause) {
        if let Some(pattern) = &clause.param {
            let foreign = self.out.unknown();
            let caught = self.out.either(Some(THROWN), foreign);
            self.destructure(pattern, caught, Property::Unknown);
        }
        clause.body.visit_with(self);
    }

    fn visit_for_in_stmt(&mut self, statement: &ForInStmt) {
        let object = self.value(&statement.right);
        let seen = if skips_inherited(statement) {
            Use::OwnKeys
        } else {
            Use::ForIn
        };
        self.out.note(
            object,
            seen,
            statement.span.with_hi(statement.right.span_hi()),
        );
        self.loop_head(&statement.left, None, Property::Enumerated);
        statement.body.visit_with(self);
    }

    fn visit_for_of_stmt(&mut self, statement: &ForOfStmt) {
        let iterated = self.value(&statement.right);
        let mut element = self.out.load(iterated, Key::ELEMENT);
        if statement.is_await {
            element = self.out.awaited(element);
        }
        self.note_loop_head(&statement.left, &statement.right);
        statement
            .left
            .as_var_decl()
            .and_then(|it| it.decls.first())
            .inspect(|it| self.note_members_of(entries_of(&statement.right), &it.name));
        self.loop_head(&statement.left, element, Property::Unknown);
        statement.body.visit_with(self);
    }

    fn visit_with_stmt(&mut self, statement: &WithStmt) {
        let object = self.value(&statement.obj);
        self.with_objects.push(object);
        statement.body.visit_with(self);
        self.with_objects.pop();
    }

    fn visit_var_declarator(&mut self, declarator: &VarDeclarator) {
        let Some(init) = &declarator.init else { return };
        let value = match &declarator.name {
            Pat::Ident(name) => {
                self.note_constant(name, init);
                self.note_new_object(name, init);
                self.note_member_variable(name, init);
                self.value_for(name, init)
            }
            _ => self.value(init),
        };
        let as_key = self.as_key(init);
        self.destructure(&declarator.name, value, as_key);
    }

    fn visit_fn_decl(&mut self, declaration: &FnDecl) {
        if declaration.function.body.is_some() {
            // It is hoisted, and so may run before any test.
            let narrowed = mem::take(&mut self.variables.narrowed);
            let function = self.function(
                &declaration.function,
                is_capitalized(&declaration.ident.sym),
                None,
            );
            self.variables.narrowed = narrowed;
            self.set_variable(&declaration.ident, function, Property::Unknown);
        }
    }

    fn visit_class_decl(&mut self, declaration: &ClassDecl) {
        let class = self.class(&declaration.class);
        self.set_variable(&declaration.ident, class, Property::Unknown);
    }

    fn visit_module_decl(&mut self, declaration: &ModuleDecl) {
        self.module_declaration(declaration);
    }

    fn visit_ts_module_decl(&mut self, declaration: &TsModuleDecl) {
        self.namespace(declaration);
    }
}

impl Walker<'_> {
    fn loop_head(&mut self, head: &ForHead, value: Value, as_key: Property) {
        let pattern = match head {
            ForHead::VarDecl(it) => {
                it.visit_with(self);
                it.decls.first().map(|it| &it.name)
            }
            ForHead::UsingDecl(it) => it.decls.first().map(|it| &it.name),
            ForHead::Pat(pattern) => Some(&**pattern),
        };
        pattern.inspect(|it| self.destructure(it, value, as_key));
    }
}

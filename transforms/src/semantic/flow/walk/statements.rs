//! The statements through which values flow.

use std::slice;

use swc_core::common::Spanned;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::Walker;
use super::enumeration::skips_inherited;
use crate::ast::queries::{bare, skip_types, string_value};
use crate::semantic::flow::keys::Key;
use crate::semantic::flow::model::Need;
use crate::semantic::flow::parts::{Origin, Property};
use crate::semantic::flow::seen::Seen;
use crate::semantic::flow::solver::Value;

impl Visit for Walker<'_> {
    skip_types!(Visit);

    /// An expression whose value is only tested, or dropped.
    fn visit_expr(&mut self, expr: &Expr) {
        self.value(expr);
    }

    fn visit_if_stmt(&mut self, statement: &IfStmt) {
        let sinks = self.model.sinks.len();
        statement.visit_children_with(self);
        // Such a message quotes what is no function, whatever else its variables may hold.
        if rejects_what_is_no_function(statement) {
            let others = Vec::from_iter(
                self.model
                    .sinks
                    .drain(sinks..)
                    .filter(|it| it.need != Need::Text),
            );
            self.model.sinks.extend(others);
        }
    }

    fn visit_return_stmt(&mut self, statement: &ReturnStmt) {
        statement.arg.iter().for_each(|it| self.give_back(it));
    }

    fn visit_throw_stmt(&mut self, statement: &ThrowStmt) {
        let value = self.value(&statement.arg);
        self.model.throw(value, statement.span);
        self.model.outside.nameless.extend(value);
        self.model.publish(value, statement.span);
    }

    fn visit_catch_clause(&mut self, clause: &CatchClause) {
        if let Some(pattern) = &clause.param {
            let foreign = self.model.outside_value(Origin::Data);
            let caught = self.model.either(Some(self.model.thrown), foreign);
            self.destructure(pattern, caught, Property::Unknown);
        }
        clause.body.visit_with(self);
    }

    fn visit_for_in_stmt(&mut self, statement: &ForInStmt) {
        let object = self.value(&statement.right);
        let seen = if skips_inherited(statement) {
            Seen::OwnKeys
        } else {
            Seen::ForIn
        };
        self.model.note_use(
            object,
            seen,
            statement.span.with_hi(statement.right.span_hi()),
        );
        self.loop_head(&statement.left, None, Property::Enumerated);
        statement.body.visit_with(self);
    }

    fn visit_for_of_stmt(&mut self, statement: &ForOfStmt) {
        let iterated = self.value(&statement.right);
        let mut element = self.model.load(iterated, Key::ELEMENT);
        if statement.is_await {
            element = self.model.awaited(element);
        }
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
        let value = self.value_or_string(init);
        let as_key = self.as_key(init);
        self.destructure(&declarator.name, value, as_key);
        if let Pat::Ident(name) = &declarator.name {
            self.own_versions.note_assignment(name, init);
            self.note_for_loading(name, init);
            // `var app = app || {}` is how scripts share one object.
            if !matches!(bare(init), Expr::Bin(_) | Expr::Cond(_) | Expr::Member(_)) {
                self.note_first_value(name);
            }
        }
    }

    fn visit_fn_decl(&mut self, declaration: &FnDecl) {
        if declaration.function.body.is_some() {
            let function = self.function(&declaration.function, None);
            self.declare(&declaration.ident, function);
        }
    }

    fn visit_class_decl(&mut self, declaration: &ClassDecl) {
        let class = self.class(&declaration.class);
        self.declare(&declaration.ident, class);
    }

    fn visit_module_decl(&mut self, declaration: &ModuleDecl) {
        self.module_declaration(declaration);
    }

    fn visit_ts_module_decl(&mut self, declaration: &TsModuleDecl) {
        self.namespace(declaration);
    }
}

impl Walker<'_> {
    fn declare(&mut self, name: &Ident, value: Value) {
        self.set_variable(name, value, Property::Unknown);
        self.note_first_value(name);
        self.own_versions.note_declaration(name);
    }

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

/// `if (typeof it !== "function") throw …;`
fn rejects_what_is_no_function(statement: &IfStmt) -> bool {
    let body = statement
        .cons
        .as_block()
        .map_or(slice::from_ref(&*statement.cons), |it| &it.stmts);
    let test = bare(&statement.test)
        .as_bin()
        .filter(|it| matches!(it.op, op!("!=") | op!("!==")));
    matches!((body, &statement.alt), ([Stmt::Throw(_)], None))
        && test.is_some_and(|it| {
            [&it.left, &it.right]
                .into_iter()
                .any(|it| string_value(it) == Some("function"))
        })
}

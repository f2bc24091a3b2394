//! The statements and class members through which values flow.

use std::mem;

use swc_core::common::Spanned;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::place::Step;
use super::tracer::{Tracer, Value, step};
use crate::ast::queries::{bare, last_name, skip_types};
use crate::known::names::{is_library_name, library_of_package};
use crate::reason::Reason;

impl Visit for Tracer<'_> {
    skip_types!(Visit);

    /// An expression in a place that nothing here knows of.
    fn visit_expr(&mut self, expr: &Expr) {
        let value = self.value(expr);
        if value.is_some() {
            self.lose(value, expr.span());
        }
    }

    fn visit_expr_stmt(&mut self, statement: &ExprStmt) {
        self.value(&statement.expr);
    }

    fn visit_if_stmt(&mut self, statement: &IfStmt) {
        self.value(&statement.test);
        statement.cons.visit_with(self);
        statement.alt.visit_with(self);
    }

    fn visit_return_stmt(&mut self, statement: &ReturnStmt) {
        statement.arg.iter().for_each(|it| self.give(it, None));
    }

    fn visit_throw_stmt(&mut self, statement: &ThrowStmt) {
        let (value, thrown) = (self.value(&statement.arg), self.thrown());
        self.pass(value, thrown);
        self.lose(value, statement.span);
    }

    fn visit_catch_clause(&mut self, clause: &CatchClause) {
        let thrown = self.thrown();
        clause
            .param
            .iter()
            .for_each(|it| self.destructure(it, thrown));
        clause.body.visit_with(self);
    }

    fn visit_for_of_stmt(&mut self, statement: &ForOfStmt) {
        let element = step(self.value(&statement.right), Step::Element);
        let pattern = match &statement.left {
            ForHead::VarDecl(it) => it.decls.first().map(|it| &it.name),
            ForHead::UsingDecl(it) => it.decls.first().map(|it| &it.name),
            ForHead::Pat(pattern) => Some(&**pattern),
        };
        pattern.inspect(|it| self.destructure(it, element));
        statement.body.visit_with(self);
    }

    fn visit_var_declarator(&mut self, declarator: &VarDeclarator) {
        let value = declarator.init.as_ref().and_then(|it| self.value(it));
        self.destructure(&declarator.name, value);
        self.builtins.note(declarator);
        if let (Pat::Ident(name), Some(value)) = (&declarator.name, &declarator.init) {
            self.note_object(name, value);
        }
    }

    fn visit_fn_decl(&mut self, declaration: &FnDecl) {
        let function = self.function(&declaration.function);
        self.set_variable(&declaration.ident, function);
        self.note_own_object(&declaration.ident);
    }

    fn visit_class_decl(&mut self, declaration: &ClassDecl) {
        let class = self.class(&declaration.class);
        self.set_variable(&declaration.ident, class);
        self.note_own_object(&declaration.ident);
    }

    fn visit_default_decl(&mut self, declaration: &DefaultDecl) {
        match declaration {
            DefaultDecl::Fn(function) => _ = self.function_expression(function),
            DefaultDecl::Class(class) => _ = self.class_expression(class),
            DefaultDecl::TsInterfaceDecl(_) => {}
        }
    }

    fn visit_import_decl(&mut self, import: &ImportDecl) {
        if !is_helper_package(&import.src) {
            (import.specifiers.iter()).for_each(|it| self.note_own_object(it.local()));
        }
    }

    fn visit_jsx_attr(&mut self, attribute: &JSXAttr) {
        match (&attribute.name, &attribute.value) {
            (
                JSXAttrName::Ident(name),
                Some(JSXAttrValue::JSXExprContainer(JSXExprContainer {
                    expr: JSXExpr::Expr(expr),
                    ..
                })),
            ) => {
                let value = self.value(expr);
                self.store(None, Some(&name.sym), value, name.span);
            }
            _ => attribute.visit_children_with(self),
        }
    }
}

impl Tracer<'_> {
    pub(super) fn class_expression(&mut self, expr: &ClassExpr) -> Value {
        let class = self.class(&expr.class);
        expr.ident
            .iter()
            .for_each(|name| self.set_variable(name, class));
        class
    }

    fn class(&mut self, class: &Class) -> Value {
        class.decorators.visit_with(self);
        let superclass = class.super_class.as_ref().and_then(|it| {
            let superclass = self.value(it);
            self.demand(superclass, Some(Reason::Constructed), it.span());
            superclass
        });
        let outer = mem::replace(&mut self.superclass, superclass);
        let value = self.fresh();
        if !class.body.iter().any(ClassMember::is_constructor) {
            self.pass(
                step(value, Step::AnyArgument),
                step(superclass, Step::AnyArgument),
            );
        }
        class
            .body
            .iter()
            .for_each(|it| self.class_member(value, it));
        self.superclass = outer;
        value
    }

    fn class_member(&mut self, class: Value, member: &ClassMember) {
        let (name, decorators, initial) = match member {
            ClassMember::Constructor(constructor) => {
                let function = self.constructor(constructor);
                return self.pass(function, class);
            }
            ClassMember::Method(it) => {
                let name = self.key(&it.key);
                return self.method(class, name.as_ref(), &it.function, it.kind);
            }
            ClassMember::PrivateMethod(it) => {
                return self.method(class, Some(&it.key.name), &it.function, it.kind);
            }
            ClassMember::ClassProp(it) => (self.key(&it.key), &it.decorators, &it.value),
            ClassMember::PrivateProp(it) => (Some(it.key.name.clone()), &it.decorators, &it.value),
            ClassMember::AutoAccessor(it) => match &it.key {
                Key::Public(key) => (self.key(key), &it.decorators, &it.value),
                Key::Private(key) => (Some(key.name.clone()), &it.decorators, &it.value),
            },
            _ => return member.visit_with(self),
        };
        decorators.visit_with(self);
        let value = initial.as_ref().and_then(|it| self.value(it));
        self.store(class, name.as_ref(), value, member.span());
    }

    fn constructor(&mut self, constructor: &Constructor) -> Value {
        self.in_function(constructor.span, [], |it| {
            for (index, param) in constructor.params.iter().enumerate() {
                let argument = it.own(Step::Argument(index));
                let (pattern, decorators) = match param {
                    ParamOrTsParamProp::Param(param) => {
                        param.decorators.visit_with(it);
                        it.parameter(&param.pat, index);
                        continue;
                    }
                    ParamOrTsParamProp::TsParamProp(property) => match &property.param {
                        TsParamPropParam::Ident(name) => {
                            (Pat::from(name.clone()), &property.decorators)
                        }
                        TsParamPropParam::Assign(it) => {
                            (Pat::from(it.clone()), &property.decorators)
                        }
                    },
                };
                decorators.visit_with(it);
                it.destructure(&pattern, argument);
                if let Some(name) = pattern
                    .as_assign()
                    .map_or(&pattern, |it| &it.left)
                    .as_ident()
                {
                    let value = it.variable(name);
                    it.store(None, Some(&name.sym), value, name.span);
                }
            }
            constructor.body.visit_with(it);
        })
    }

    /// `name = value`, where a name like `_` may or may not get the library that it suggests.
    pub(super) fn note_object(&mut self, name: &Ident, value: &Expr) {
        if is_library_name(&name.sym) && !is_helper_library(value) {
            self.note_own_object(name);
        }
    }

    fn note_own_object(&mut self, name: &Ident) {
        if is_library_name(&name.sym) {
            let variable = self.facts.binding_at(name.span);
            self.flow
                .own_objects
                .extend(variable.map(|it| (it, name.span)));
        }
    }

    /// Whatever is thrown can be caught anywhere. No property has this name.
    fn thrown(&mut self) -> Value {
        self.named(&"throw ".into())
    }
}

/// `require("lodash")` or `window.jQuery`
fn is_helper_library(value: &Expr) -> bool {
    match bare(value) {
        Expr::Call(call) => {
            let is_require = call
                .callee
                .as_expr()
                .is_some_and(|it| it.is_ident_ref_to("require"));
            let package = call.args.first().and_then(|it| it.expr.as_lit()?.as_str());
            is_require && package.is_some_and(is_helper_package)
        }
        other => last_name(other).is_some_and(is_library_name),
    }
}

fn is_helper_package(name: &Str) -> bool {
    name.value.as_str().and_then(library_of_package).is_some()
}

//! Hands each kind of node to the code that notes it, before its parts are walked.

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::builder::{Builder, Expected};
use super::{CallForm, Role, UseKind, Value};
use crate::ast::queries::{
    as_member, bare, is_direct_eval, last_name, property_name, skip_types, string_value,
};
use crate::reason::Reason;
use crate::semantic::path::Path;

impl Visit for Builder<'_> {
    skip_types!(Visit);

    fn visit_expr(&mut self, expr: &Expr) {
        match expr {
            Expr::This(_) | Expr::Ident(_) => self.note_use(expr, UseKind::Whole, expr.span()),
            Expr::Unary(it) if matches!(it.op, op!("typeof") | op!("!")) => {
                self.note_test(&it.arg, it.span);
            }
            Expr::Cond(it) => self.note_test(&it.test, it.test.span()),
            Expr::OptChain(chain) if chain.optional => {
                if let Some(member) = chain.base.as_member() {
                    self.note_test(&member.obj, member.span);
                }
            }
            Expr::Array(list) => {
                let strings = list
                    .elems
                    .iter()
                    .flatten()
                    .filter_map(|it| string_value(&it.expr));
                self.model.possible_keys.extend(strings.map(Into::into));
            }
            Expr::Bin(it) => self.note_operands(it),
            Expr::Assign(it) => self.note_assignment(it),
            Expr::MetaProp(it) if it.kind == MetaPropKind::NewTarget => {
                self.scope().inherited.push(Reason::Inherits.at(it.span));
            }
            _ => {}
        }
        expr.visit_children_with(self);
    }

    fn visit_member_expr(&mut self, member: &MemberExpr) {
        let name = property_name(member);
        let kind = name.map_or(UseKind::Indexed, |it| UseKind::Read(it.into()));
        self.note_use(&member.obj, kind, member.span);
        if let (Some(object), Some(name), None) =
            (last_name(&member.obj), name, self.as_this(&member.obj))
        {
            let members = self.model.members_read.entry(object.into()).or_default();
            members.insert(name.into());
        }
        member.visit_children_with(self);
    }

    fn visit_if_stmt(&mut self, statement: &IfStmt) {
        self.note_test(&statement.test, statement.test.span());
        statement.visit_children_with(self);
    }

    fn visit_return_stmt(&mut self, statement: &ReturnStmt) {
        if let Some(value) = &statement.arg {
            self.note_use(value, UseKind::Returned, value.span());
            self.note_kept(value);
        }
        statement.visit_children_with(self);
    }

    fn visit_super(&mut self, keyword: &Super) {
        self.scope()
            .inherited
            .push(Reason::Inherits.at(keyword.span));
        self.add_use(self.this, UseKind::Whole, keyword.span);
    }

    fn visit_jsx_member_expr(&mut self, tag: &JSXMemberExpr) {
        match &tag.obj {
            JSXObject::Ident(object) if object.sym == "this" => {
                self.add_use(self.this, UseKind::Read(tag.prop.sym.clone()), tag.span);
            }
            object => object.visit_with(self),
        }
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        if is_direct_eval(call) {
            self.scope().inherited.push(Reason::Eval.at(call.span));
        }
        if let Callee::Expr(callee) = &call.callee {
            self.note_call(call.span, callee, &call.args, CallForm::Call);
        }
        call.visit_children_with(self);
    }

    fn visit_opt_call(&mut self, call: &OptCall) {
        self.note_call(call.span, &call.callee, &call.args, CallForm::Call);
        call.visit_children_with(self);
    }

    fn visit_new_expr(&mut self, new: &NewExpr) {
        let args = new.args.as_deref().unwrap_or_default();
        self.note_call(new.span, &new.callee, args, CallForm::New);
        new.visit_children_with(self);
    }

    fn visit_jsx_attr(&mut self, attribute: &JSXAttr) {
        self.note_attribute(attribute);
        attribute.visit_children_with(self);
    }

    fn visit_var_declarator(&mut self, declarator: &VarDeclarator) {
        self.note_declarator(declarator);
        declarator.visit_children_with(self);
    }

    fn visit_binding_ident(&mut self, name: &BindingIdent) {
        if let Some(annotation) = &name.type_ann {
            self.note_type(self.variable(name), Some(annotation));
        }
    }

    fn visit_import_decl(&mut self, import: &ImportDecl) {
        let module = Path::module(import.src.value.as_str().unwrap_or_default());
        for specifier in &import.specifiers {
            let path = match specifier {
                ImportSpecifier::Named(it) => match &it.imported {
                    Some(name) => module.member(&name.atom()),
                    None => module.member(&it.local.sym),
                },
                _ => module.clone(),
            };
            let variable = self.facts.binding_at(specifier.local().span);
            self.synonyms.extend(variable.map(|id| (id, path)));
        }
    }

    fn visit_ts_import_equals_decl(&mut self, import: &TsImportEqualsDecl) {
        if let TsModuleRef::TsExternalModuleRef(name) = &import.module_ref {
            let path = Path::module(name.expr.value.as_str().unwrap_or_default());
            let variable = self.facts.binding_at(import.id.span);
            self.synonyms.extend(variable.map(|id| (id, path)));
        }
    }

    fn visit_export_default_expr(&mut self, export: &ExportDefaultExpr) {
        if let Expr::Object(literal) = bare(&export.expr) {
            self.names.insert(literal.span.lo, Path::module("default"));
        }
        export.visit_children_with(self);
    }

    fn visit_fn_decl(&mut self, declaration: &FnDecl) {
        let (name, span) = (self.variable(&declaration.ident), declaration.function.span);
        self.expect_function(span, &name);
        if declaration.function.body.is_some() {
            self.define(name, Value::Function(span.lo));
        }
        declaration.function.visit_with(self);
    }

    fn visit_function(&mut self, function: &Function) {
        self.note_parameters(function.span, function.params.iter().map(|it| &it.pat));
        let (role, object) = match self.expected.remove(&function.span.lo) {
            Some(Expected::BoundTo(this)) => {
                return self.with_this(this, |it| function.visit_children_with(it));
            }
            Some(Expected::ThisScope(role, object)) => (role, object),
            None => (Role::Plain, None),
        };
        self.in_scope(function.span, role, object, |it| {
            it.scope().is_generator = function.is_generator;
            it.scope().this_parameter = function.this_param.as_ref().map(|it| it.span);
            function.visit_children_with(it);
        });
    }

    fn visit_arrow_expr(&mut self, arrow: &ArrowExpr) {
        self.note_parameters(arrow.span, arrow.params.iter());
        if let ArrowFunctionBody::Expr(value) = &*arrow.body {
            self.note_kept(value);
        }
        arrow.visit_children_with(self);
    }

    fn visit_object_lit(&mut self, literal: &ObjectLit) {
        self.walk_object(literal);
    }

    fn visit_class_decl(&mut self, declaration: &ClassDecl) {
        self.walk_class(&declaration.class, self.variable(&declaration.ident));
    }

    fn visit_class_expr(&mut self, expr: &ClassExpr) {
        let given = self.name_of(expr.class.span);
        let is_named = !given.name().is_empty() && !given.is_exports();
        let own = expr.ident.as_ref().filter(|_| !is_named);
        self.walk_class(&expr.class, own.map_or(given, |it| self.variable(it)));
    }
}

impl Builder<'_> {
    fn note_operands(&mut self, binary: &BinExpr) {
        if matches!(binary.op, op!("||") | op!("??"))
            && binary.left.is_ident()
            && let Some(this) = as_member(&binary.right).and_then(|it| self.as_this(&it.obj))
        {
            self.model.scopes[this.scope.0].needs -= 1;
        }
        for (operand, other) in [(&binary.left, &binary.right), (&binary.right, &binary.left)] {
            let is_left = std::ptr::eq(operand, &binary.left);
            let kind = match binary.op {
                op!("&&") if is_left => {
                    self.note_test(operand, binary.span);
                    continue;
                }
                op!("||") | op!("??") | op!("instanceof") if is_left => UseKind::Probed,
                op!("==") | op!("===") | op!("!=") | op!("!==") => match is_no_object(other) {
                    true => UseKind::Probed,
                    false => UseKind::Compared,
                },
                _ => continue,
            };
            self.note_use(operand, kind, binary.span);
        }
    }

    fn note_parameters<'p>(&mut self, function: Span, patterns: impl Iterator<Item = &'p Pat>) {
        let variables = patterns.map(|it| self.facts.binding_at(it.as_ident()?.span));
        (self.model.parameters).insert(function.lo, variables.collect());
    }
}

/// What `this` is in a plain call.
fn is_no_object(value: &Expr) -> bool {
    match bare(value) {
        Expr::Ident(name) => matches!(&*name.sym, "undefined" | "window" | "global" | "globalThis"),
        other => other.is_null() || other.is_unary(),
    }
}

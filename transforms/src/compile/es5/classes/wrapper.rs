//! The function that builds a class, and the variable or expression that holds its result.
//!
//! ```js
//! x = class { static n = 1; };
//! // becomes
//! x = (_a = /** @class */ (function () { … }()), __setFunctionName(_a, "x"), _a.n = 1, _a);
//! ```

use swc_core::common::util::take::Take;
use swc_core::common::{DUMMY_SP, Span};
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::Classes;
use super::members::{Parts, is_lowerable};
use crate::ast::builders::{
    assign, call, class_declaration, export_default, function, function_body, ident, parens,
    returning, sequence, statement, string, variable, variables,
};
use crate::compile::hints::{Hint, steps_then};
use crate::compile::names::{Names, Placeholder};
use crate::compile::prologue::{declare_temps, slot};

impl Classes<'_, '_> {
    /// `let name = /** @class */ (function () { … }());`, and what then sets the keys of its fields.
    pub(super) fn class_declaration(
        &mut self,
        span: Span,
        name: Ident,
        class: Class,
    ) -> (Stmt, Option<Stmt>) {
        if !is_lowerable(&class) {
            return (class_declaration(name, Box::new(class)), None);
        }
        let inner_name = self.context.names.original(&name.sym);
        let alias = self.context.names.shared_temp();
        let mut parts = self.parts(class, &inner_name, &alias.sym);
        if parts.statics.is_empty() && parts.decorations.is_empty() && !self.in_loop {
            self.context.temps.append(&mut parts.key_temps);
        } else {
            let alias = parts.statics_use_this.then_some(alias);
            self.set_statics_inside(&mut parts, &inner_name, alias);
        }
        let set_keys = run_all(parts.key_steps.take());
        let value = self.wrapper(DUMMY_SP, parts, inner_name);
        let declaration = VarDecl {
            kind: VarDeclKind::Let,
            ..variables(span, [variable(name, Some(value))])
        };
        (declaration.into(), set_keys)
    }

    /// If `item` exports a class, the variable and its export.
    pub(super) fn exported_class(&mut self, item: &mut ModuleItem) -> Option<Vec<ModuleItem>> {
        let (span, name, class, export) = match item.as_mut_module_decl()? {
            ModuleDecl::ExportDecl(ExportDecl {
                span,
                decl: Decl::Class(decl),
            }) => {
                let specifier = ExportNamedSpecifier {
                    span: DUMMY_SP,
                    orig: ident(decl.ident.sym.clone()).into(),
                    exported: None,
                    is_type_only: false,
                };
                let export = NamedExport {
                    specifiers: vec![specifier.into()],
                    ..NamedExport::dummy()
                };
                (
                    *span,
                    decl.ident.take(),
                    decl.class.take(),
                    ModuleDecl::from(export),
                )
            }
            ModuleDecl::ExportDefaultDecl(ExportDefaultDecl {
                span,
                decl: DefaultDecl::Class(decl),
            }) => {
                let name = decl
                    .ident
                    .take()
                    .unwrap_or_else(|| self.context.names.numbered("default"));
                let export = export_default(&name);
                (*span, name, decl.class.take(), export)
            }
            _ => return None,
        };
        let (declaration, set_keys) = self.class_declaration(span, name, *class);
        let mut items = vec![declaration.into()];
        items.extend(set_keys.map(ModuleItem::from));
        items.insert(
            if export.is_export_named() {
                1
            } else {
                items.len()
            },
            export.into(),
        );
        Some(items)
    }

    /// `assigned` is the variable or property that the class is put in.
    pub(super) fn class_expression(&mut self, expr: ClassExpr, assigned: Option<Atom>) -> Expr {
        if !is_lowerable(&expr.class) {
            return expr.into();
        }
        let (span, names) = (expr.class.span, &mut self.context.names);
        let assigned = assigned.filter(|_| expr.ident.is_none());
        // The scopes have given a temporary to a name that static fields must reach from outside.
        let given_alias = (expr.ident.as_ref())
            .filter(|name| matches!(names.get(&name.sym), Some(Placeholder::SharedTemp(_))));
        let given_alias = given_alias.map(|name| ident(name.sym.clone()));
        let is_plain = !self.context.erased.typed_classes.contains_key(&span)
            && !expr.class.body.iter().any(ClassMember::is_class_prop);
        let name = match (&expr.ident, &assigned) {
            (Some(name), _) => names.original(&name.sym),
            (None, Some(name)) if is_plain && can_take_name(&expr.class, name, names) => {
                names.original(name)
            }
            _ => names.numbered("class").sym,
        };
        let alias = given_alias.clone().unwrap_or_else(|| names.shared_temp());
        let mut parts = self.parts(*expr.class, &name, &alias.sym);
        let stays_whole = match given_alias {
            Some(_) => false,
            // In a loop, a temporary outside would be shared with the classes of other rounds.
            None if self.in_loop && (parts.statics_use_this || !parts.key_temps.is_empty()) => true,
            None if parts.statics.is_empty() => parts.key_steps.is_empty(),
            None => expr.ident.is_some(),
        };
        if stays_whole || parts.statics_use_super {
            if parts.statics.is_empty() && !self.in_loop {
                self.context.temps.append(&mut parts.key_temps);
            }
            let alias = (parts.statics_use_this || given_alias.is_some()).then_some(alias);
            self.set_statics_inside(&mut parts, &name, alias);
            return self.wrapper(span, parts, name);
        }
        self.context.temps.append(&mut parts.key_temps);
        self.context.temps.push(alias.clone());
        let (mut steps, statics) = (parts.key_steps.take(), parts.statics.take());
        steps.insert(
            0,
            assign(alias.clone(), self.wrapper(DUMMY_SP, parts, name)),
        );
        if let Some(assigned) = assigned.filter(|_| !statics.is_empty()) {
            let args = [
                alias.clone().into(),
                string(self.context.names.original(&assigned)),
            ];
            steps.push(self.context.call_helper("__setFunctionName", args));
        }
        for field in statics {
            steps.push(
                self.set_field(alias.clone().into(), field.key, field.value)
                    .with_span(field.span),
            );
        }
        steps_then(span, steps, &alias, true)
    }

    /// Adds the static fields to the body of the wrapper. `alias` is set to the class first.
    fn set_statics_inside(&mut self, parts: &mut Parts, name: &Atom, alias: Option<Ident>) {
        if parts.statics.is_empty()
            && parts.key_steps.is_empty()
            && parts.key_temps.is_empty()
            && parts.decorations.is_empty()
            && alias.is_none()
        {
            return;
        }
        let mut steps = parts.key_steps.take();
        steps.splice(
            ..0,
            alias
                .iter()
                .map(|alias| assign(alias.clone(), ident(name.clone()))),
        );
        parts.body.push(slot());
        let (end, temps) = (
            parts.body.len(),
            alias.into_iter().chain(parts.key_temps.take()),
        );
        declare_temps(&mut parts.body, end, DUMMY_SP, temps.collect());
        parts.body.extend(run_all(steps));
        for field in parts.statics.take() {
            let set = self.set_field(ident(name.clone()).into(), field.key, field.value);
            parts.body.push(statement(field.span, set));
        }
        parts.body.append(&mut parts.decorations);
    }

    /// `/** @class */ (function (_super) { …; return name; }(base))`
    fn wrapper(&mut self, span: Span, mut parts: Parts, name: Atom) -> Expr {
        parts.body.push(returning(DUMMY_SP, ident(name)));
        let params = parts.base.iter().map(|_| self.shared("_super"));
        let body = function_body(DUMMY_SP, parts.body);
        let function = function(Hint::ClassBody.span(), params.collect(), body);
        let callee = match parts.uses_outer_this {
            // An arrow, so that the pass for arrows gives the keys their `this` and `arguments`.
            true => Expr::Arrow(ArrowExpr {
                span: function.span,
                params: function.params.into_iter().map(|param| param.pat).collect(),
                body: Box::new(function.body.unwrap_or_default().into()),
                ..ArrowExpr::default()
            }),
            false => function.into(),
        };
        parens(
            span,
            call(callee, parts.base).with_span(Hint::ClassWrapper.span()),
        )
    }
}

fn run_all(steps: Vec<Expr>) -> Option<Stmt> {
    (!steps.is_empty()).then(|| statement(DUMMY_SP, sequence(steps)))
}

/// Whether a class can be a function called `name` without hiding another variable from its code.
fn can_take_name(class: &Class, name: &Atom, names: &Names) -> bool {
    struct Finder<'a> {
        names: &'a Names,
        name: Atom,
        found: bool,
    }
    impl Visit for Finder<'_> {
        fn visit_ident(&mut self, ident: &Ident) {
            self.found |= self.names.original(&ident.sym) == self.name;
        }
    }
    let (name, found) = (names.original(name), false);
    let is_reserved = name.is_reserved_in_any() || matches!(&*name, "Object" | "undefined");
    let mut finder = Finder { names, name, found };
    class.body.visit_with(&mut finder);
    !is_reserved && !finder.found
}

//! Where a file has its own `_`, `$` or `map`, which may not be what the name suggests.

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::{Analysis, BindingId};
use crate::ast::queries::{bare, key_name, last_name, property_name, skip_types};
use crate::known;
use crate::known::names::{is_library_name, library_of_package};

#[derive(Default)]
pub(super) struct OwnVersions {
    /// The names of known callees under which the file stores a function literal.
    methods: FxHashMap<Atom, Span>,
    /// Where a variable that is named like a library gets another value.
    objects: Vec<Span>,
}

impl Analysis<'_> {
    /// Where the file defines a method of this name.
    pub fn own_method(&self, name: &Atom) -> Option<Span> {
        self.own_versions().methods.get(name).copied()
    }

    /// Where a variable such as `_` or `$` gets a value that is not the well-known library.
    pub fn own_object(&self, variable: BindingId) -> Option<Span> {
        self.own_versions()
            .objects
            .iter()
            .copied()
            .find(|&it| self.facts.binding_at(it) == Some(variable))
    }

    fn own_versions(&self) -> &OwnVersions {
        self.own_versions.get_or_init(|| {
            let mut found = OwnVersions::default();
            self.program.visit_with(&mut found);
            found
        })
    }
}

impl OwnVersions {
    fn note_method(&mut self, name: Option<&str>, value: Option<&Expr>, cause: Span) {
        let is_function = value.is_none_or(|it| matches!(bare(it), Expr::Fn(_) | Expr::Arrow(_)));
        if let Some(name) = name.filter(|it| is_function && !known::named(it).is_empty()) {
            self.methods.entry(name.into()).or_insert(cause);
        }
    }

    fn note_variable(&mut self, name: &Ident, value: Option<&Expr>) {
        if is_library_name(&name.sym) && !value.is_some_and(is_library) {
            self.objects.push(name.span);
        }
    }
}

impl Visit for OwnVersions {
    skip_types!(Visit);

    fn visit_assign_expr(&mut self, it: &AssignExpr) {
        match it.left.as_simple() {
            Some(SimpleAssignTarget::Member(member)) => {
                self.note_method(property_name(member), Some(&it.right), member.span)
            }
            Some(SimpleAssignTarget::Ident(name)) => self.note_variable(name, Some(&it.right)),
            _ => {}
        }
        it.visit_children_with(self);
    }

    fn visit_prop(&mut self, property: &Prop) {
        match property {
            Prop::KeyValue(it) => {
                self.note_method(key_name(&it.key), Some(&it.value), it.key.span())
            }
            Prop::Method(it) => self.note_method(key_name(&it.key), None, it.function.span),
            _ => {}
        }
        property.visit_children_with(self);
    }

    fn visit_class_member(&mut self, member: &ClassMember) {
        match member {
            ClassMember::Method(it) if it.kind == MethodKind::Method => {
                self.note_method(key_name(&it.key), None, it.function.span)
            }
            ClassMember::ClassProp(it) if it.value.is_some() => {
                self.note_method(key_name(&it.key), it.value.as_deref(), it.span)
            }
            _ => {}
        }
        member.visit_children_with(self);
    }

    fn visit_var_declarator(&mut self, it: &VarDeclarator) {
        if let (Pat::Ident(name), Some(value)) = (&it.name, &it.init) {
            self.note_variable(name, Some(value));
        }
        it.visit_children_with(self);
    }

    fn visit_decl(&mut self, declaration: &Decl) {
        if let Decl::Fn(FnDecl { ident, .. }) | Decl::Class(ClassDecl { ident, .. }) = declaration {
            self.note_variable(ident, None);
        }
        declaration.visit_children_with(self);
    }

    fn visit_import_decl(&mut self, import: &ImportDecl) {
        if !is_library_package(&import.src) {
            import
                .specifiers
                .iter()
                .for_each(|it| self.note_variable(it.local(), None));
        }
    }
}

/// `require("lodash")` or `window.jQuery`
fn is_library(value: &Expr) -> bool {
    match bare(value) {
        Expr::Call(call) => {
            let is_require = call
                .callee
                .as_expr()
                .is_some_and(|it| it.is_ident_ref_to("require"));
            let package = call.args.first().and_then(|it| it.expr.as_lit()?.as_str());
            is_require && package.is_some_and(is_library_package)
        }
        other => last_name(other).is_some_and(is_library_name),
    }
}

fn is_library_package(name: &Str) -> bool {
    name.value.as_str().and_then(library_of_package).is_some()
}

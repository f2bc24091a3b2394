//! Small walks that look for one kind of thing in a piece of code.

use rustc_hash::FxHashSet;
use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitMut, VisitMutWith, VisitWith};

use super::declarations::{each_name_of, each_top_level};
use super::queries::{is_ambient, skip_types};

/// The first expression in `node` that passes `test`, nested functions included.
pub(crate) fn find_expr(node: &impl VisitWith<Search>, test: fn(&Expr) -> bool) -> Option<Span> {
    search(node, test, true)
}

/// Whether `node` can pause the generator that it is in.
pub(crate) fn yields(node: &impl VisitWith<Search>) -> bool {
    search(node, Expr::is_yield_expr, false).is_some()
}

/// Whether `node` may hold a `yield` or an `await` of the function that it is in.
pub(crate) fn pauses(node: &impl VisitWith<Search>) -> bool {
    search(node, |it| it.is_yield_expr() || it.is_await_expr(), false).is_some()
}

fn search(node: &impl VisitWith<Search>, test: fn(&Expr) -> bool, deep: bool) -> Option<Span> {
    let found = None;
    let mut search = Search { test, deep, found };
    node.visit_with(&mut search);
    search.found
}

pub(crate) struct Search {
    test: fn(&Expr) -> bool,
    /// Whether to look into nested functions.
    deep: bool,
    found: Option<Span>,
}

impl Visit for Search {
    skip_types!(Visit);

    fn visit_expr(&mut self, expr: &Expr) {
        match self.found {
            Some(_) => {}
            None if (self.test)(expr) => self.found = Some(expr.span()),
            None => expr.visit_children_with(self),
        }
    }

    fn visit_function(&mut self, function: &Function) {
        if self.deep {
            function.visit_children_with(self);
        }
    }
}

/// SWC can visit a `Vec`, but not a part of one.
pub(crate) fn visit_each<V: VisitMut>(nodes: &mut [impl VisitMutWith<V>], visitor: &mut V) {
    nodes.iter_mut().for_each(|it| it.visit_mut_with(visitor));
}

/// The names that pass `test` and that `node` declares as values, in any of its scopes.
pub(crate) fn declared_names<'a>(
    node: &impl VisitWith<Declarations<'a>>,
    test: &'a dyn Fn(&str) -> bool,
) -> FxHashSet<Atom> {
    let found = FxHashSet::default();
    let mut search = Declarations { test, found };
    node.visit_with(&mut search);
    search.found
}

pub(crate) struct Declarations<'a> {
    test: &'a dyn Fn(&str) -> bool,
    found: FxHashSet<Atom>,
}

impl Declarations<'_> {
    fn add(&mut self, name: &Ident) {
        self.found
            .extend((self.test)(&name.sym).then(|| name.sym.clone()));
    }
}

impl Visit for Declarations<'_> {
    skip_types!(Visit);

    fn visit_decl(&mut self, decl: &Decl) {
        if !is_ambient(decl) {
            each_name_of(decl, &mut |name, _| self.add(name));
            decl.visit_children_with(self);
        }
    }

    fn visit_module_item(&mut self, item: &ModuleItem) {
        if item.as_module_decl().is_some_and(|it| !it.is_export_decl()) {
            each_top_level(item, &mut |name, _| self.add(name));
        }
        item.visit_children_with(self);
    }

    fn visit_binding_ident(&mut self, name: &BindingIdent) {
        self.add(name);
    }

    fn visit_ts_namespace_decl(&mut self, inner: &TsNamespaceDecl) {
        self.add(&inner.id);
        inner.body.visit_with(self);
    }

    fn visit_expr(&mut self, expr: &Expr) {
        if let Expr::Fn(FnExpr {
            ident: Some(name), ..
        })
        | Expr::Class(ClassExpr {
            ident: Some(name), ..
        }) = expr
        {
            self.add(name);
        }
        expr.visit_children_with(self);
    }
}

//! Small walks: most find the first expression of a kind in a piece of code.

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{Expr, Function};
use swc_core::ecma::visit::{Visit, VisitMut, VisitMutWith, VisitWith};

use super::queries::skip_types;

/// The first expression in `node` that passes `test`, nested functions included.
pub(crate) fn find_expr(node: &impl VisitWith<Search>, test: fn(&Expr) -> bool) -> Option<Span> {
    search(node, test, true)
}

/// Whether `node` can pause the generator that it is in.
pub(crate) fn yields(node: &impl VisitWith<Search>) -> bool {
    search(node, Expr::is_yield_expr, false).is_some()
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

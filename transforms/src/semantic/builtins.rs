//! Values that are surely the language's own, so that we know what their methods do.

use std::cell::LazyCell;

use rustc_hash::FxHashMap;
use swc_core::ecma::ast::{Expr, Lit, VarDeclarator};

use super::facts::{BindingId, Facts};
use crate::ast::queries::{as_member, bare};
use crate::known::{self, Kind, Owner, Returns, Row, Use};

/// How far back a chain of calls is followed, since each link asks again.
const MOST_CALLS: u32 = 32;

/// The variables, met so far, that never hold anything but one kind of value.
pub(super) struct Builtins<'a> {
    facts: &'a Facts,
    variables: FxHashMap<BindingId, Kind>,
}

impl<'a> Builtins<'a> {
    pub fn new(facts: &'a Facts) -> Self {
        let variables = FxHashMap::default();
        Self { facts, variables }
    }

    pub fn note(&mut self, declarator: &VarDeclarator) -> Option<()> {
        let builtin = self.kind_of(declarator.init.as_ref()?, MOST_CALLS)?;
        let id = self.facts.binding_at(declarator.name.as_ident()?.span)?;
        let binding = &self.facts[id];
        if binding.is_constant && binding.eval.is_none() && binding.under_with.is_none() {
            self.variables.insert(id, builtin);
        }
        Some(())
    }

    /// Whether the language says that `callee` calls the argument at `index`, and does no more.
    pub fn only_calls(&self, callee: &Expr, index: usize) -> bool {
        let row = self.row_of(callee, MOST_CALLS);
        row.is_some_and(|it| matches!(it.leading.get(index), Some(Use::Calls(_))))
    }

    /// The row of `callee`, if that is surely the language's own.
    fn row_of(&self, callee: &Expr, calls: u32) -> Option<&'static Row> {
        let receiver = as_member(callee).map(|it| &*it.obj);
        let kind = LazyCell::new(|| self.kind_of(receiver?, calls));
        known::rows(callee).find(|row| match row.owner {
            Owner::Global if row.object.is_empty() => self.is_global(callee),
            Owner::Global => receiver.is_some_and(|it| self.is_global(it)),
            Owner::Method(of) => *kind == Some(of),
            _ => false,
        })
    }

    fn kind_of(&self, expr: &Expr, calls: u32) -> Option<Kind> {
        match bare(expr) {
            Expr::Array(_) => Some(Kind::Array),
            Expr::Lit(Lit::Str(_)) | Expr::Tpl(_) => Some(Kind::String),
            Expr::Ident(name) => self
                .variables
                .get(&self.facts.binding_at(name.span)?)
                .copied(),
            Expr::New(new) => self.result_of(&new.callee, calls),
            Expr::Call(call) => self.result_of(call.callee.as_expr()?, calls),
            _ => None,
        }
    }

    fn result_of(&self, callee: &Expr, calls: u32) -> Option<Kind> {
        match self.row_of(callee, calls.checked_sub(1)?)?.returns {
            Returns::Kind(kind) => Some(kind),
            _ => None,
        }
    }

    /// Whether `expr` is a name that the file does not declare.
    fn is_global(&self, expr: &Expr) -> bool {
        (bare(expr).as_ident()).is_some_and(|it| self.facts.binding_at(it.span).is_none())
    }
}

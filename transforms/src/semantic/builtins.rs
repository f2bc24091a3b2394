//! Values that are surely the language's own, so that we know what their methods do.

use rustc_hash::FxHashMap;
use swc_core::ecma::ast::{Expr, Lit, VarDeclarator};

use super::facts::{BindingId, Facts};
use crate::ast::queries::{as_member, bare, property_name};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Builtin {
    Array,
    String,
    Promise,
    /// A `Map` or a `Set`.
    Collection,
}

/// The variables, met so far, that never hold anything but one of these.
pub(super) struct Builtins<'a> {
    facts: &'a Facts,
    variables: FxHashMap<BindingId, Builtin>,
}

impl<'a> Builtins<'a> {
    pub fn new(facts: &'a Facts) -> Self {
        let variables = FxHashMap::default();
        Self { facts, variables }
    }

    pub fn note(&mut self, declarator: &VarDeclarator) -> Option<()> {
        let builtin = self.kind_of(declarator.init.as_ref()?)?;
        let id = self.facts.binding_at(declarator.name.as_ident()?.span)?;
        let binding = &self.facts[id];
        if binding.is_constant && binding.eval.is_none() && binding.under_with.is_none() {
            self.variables.insert(id, builtin);
        }
        Some(())
    }

    /// Whether the language says that `callee` calls the argument at `index`, and does no more.
    pub fn only_calls(&self, callee: &Expr, index: usize) -> bool {
        if self.global(callee) == Some("Promise") {
            return index == 0;
        }
        let Some(member) = as_member(callee) else {
            return false;
        };
        let method = property_name(member).unwrap_or_default();
        match (self.global(&member.obj), method, index) {
            (Some("Array"), "from", 1)
            | (Some("JSON"), "parse" | "stringify", 1)
            | (Some("Object" | "Map"), "groupBy", 1) => return true,
            _ => {}
        }
        let receiver = match (method, index) {
            ("forEach", 0) if self.kind_of(&member.obj) == Some(Builtin::Collection) => {
                return true;
            }
            ("every" | "filter" | "flatMap" | "forEach" | "map" | "some", 0)
            | ("find" | "findIndex" | "findLast" | "findLastIndex", 0)
            | ("reduce" | "reduceRight" | "sort" | "toSorted", 0) => Builtin::Array,
            ("replace" | "replaceAll", 1) => Builtin::String,
            ("then", 0 | 1) | ("catch" | "finally", 0) => Builtin::Promise,
            _ => return false,
        };
        self.kind_of(&member.obj) == Some(receiver)
    }

    fn kind_of(&self, expr: &Expr) -> Option<Builtin> {
        self.kind_within(expr, 32)
    }

    /// `calls` limits how far back a chain of calls is followed, since each link asks again.
    fn kind_within(&self, expr: &Expr, calls: u32) -> Option<Builtin> {
        match bare(expr) {
            Expr::Array(_) => Some(Builtin::Array),
            Expr::Lit(Lit::Str(_)) | Expr::Tpl(_) => Some(Builtin::String),
            Expr::Ident(name) => self
                .variables
                .get(&self.facts.binding_at(name.span)?)
                .copied(),
            Expr::New(new) => match self.global(&new.callee)? {
                "Array" => Some(Builtin::Array),
                "Promise" => Some(Builtin::Promise),
                "Map" | "Set" => Some(Builtin::Collection),
                _ => None,
            },
            Expr::Call(call) => self.result_of(call.callee.as_expr()?, calls.checked_sub(1)?),
            _ => None,
        }
    }

    fn result_of(&self, callee: &Expr, calls: u32) -> Option<Builtin> {
        let member = as_member(callee)?;
        let method = property_name(member)?;
        let (receiver, result) = match (self.global(&member.obj), method) {
            (Some("Array"), "from" | "of") | (Some("Object"), "keys" | "values" | "entries") => {
                return Some(Builtin::Array);
            }
            (Some("Promise"), "all" | "allSettled" | "any" | "race" | "reject" | "resolve") => {
                return Some(Builtin::Promise);
            }
            (
                _,
                "concat" | "filter" | "flat" | "flatMap" | "map" | "reverse" | "slice" | "sort",
            ) => (Builtin::Array, Builtin::Array),
            (_, "join") => (Builtin::Array, Builtin::String),
            (_, "split") => (Builtin::String, Builtin::Array),
            (_, "replace" | "replaceAll" | "trim") => (Builtin::String, Builtin::String),
            (_, "then" | "catch" | "finally") => (Builtin::Promise, Builtin::Promise),
            _ => return None,
        };
        (self.kind_within(&member.obj, calls)? == receiver).then_some(result)
    }

    /// The name, if `expr` is a global with a capital that the file does not declare.
    fn global<'e>(&self, expr: &'e Expr) -> Option<&'e str> {
        let name = bare(expr).as_ident()?;
        let is_capital = name.sym.starts_with(char::is_uppercase);
        (is_capital && self.facts.binding_at(name.span).is_none()).then_some(&name.sym)
    }
}

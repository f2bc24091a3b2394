//! The computed keys that can only be one of a few words:
//!
//! ```js
//! ["get", "put"].forEach(function (verb) { Client.prototype[verb] = …; });
//! ```
//!
//! Such a loop between the members of a class does not stand in the way of those with other names.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::{CallExpr, Expr, MemberExpr, Program};
use swc_core::ecma::visit::{Visit, VisitWith};

use super::names::{Names, Value};
use super::syntax::{callee_of, words};
use crate::ast::queries::object_of;
use crate::semantic::BindingId;

/// By where the member expression, or the call of `Object.defineProperty`, ends.
pub(super) struct WordKeys(FxHashMap<BytePos, Rc<[Atom]>>);

impl WordKeys {
    pub fn of(program: &Program, names: &Names<'_>) -> Self {
        let mut finder = Finder {
            names,
            parameters: FxHashMap::default(),
            found: FxHashMap::default(),
        };
        program.visit_with(&mut finder);
        Self(finder.found)
    }

    /// What the key of the access at `span` can be, if that is known.
    pub fn at(&self, span: Span) -> Option<&[Atom]> {
        self.0.get(&span.hi).map(|it| &**it)
    }
}

struct Finder<'a> {
    names: &'a Names<'a>,
    parameters: FxHashMap<BindingId, Rc<[Atom]>>,
    found: FxHashMap<BytePos, Rc<[Atom]>>,
}

impl Finder<'_> {
    /// The words of a literal, or of a variable that is only gone through where it is named here.
    fn list(&self, expr: &Expr) -> Option<Rc<[Atom]>> {
        let Some(variable) = self.names.variable(expr) else {
            return match self.names.value_of(expr) {
                // `exports.verbs`, as it was set a few lines above.
                Some(Value::Words(words)) => Some(Rc::clone(words)),
                _ => words(expr.unwrap_parens()),
            };
        };
        let facts = self.names.facts;
        let is_private = !facts[variable].is_exposed && facts.uses_of(variable).nth(1).is_none();
        match self.names.value(&self.names.written(expr)?)? {
            Value::Words(words) if is_private => Some(Rc::clone(words)),
            _ => None,
        }
    }

    fn note_loop(&mut self, call: &CallExpr) -> Option<()> {
        let list = object_of(callee_of(call)?, "forEach")?;
        // A third parameter would be the list itself.
        let parameter = match &*call.args.first()?.expr {
            Expr::Fn(it) if it.function.params.len() < 3 => &it.function.params.first()?.pat,
            Expr::Arrow(it) if it.params.len() < 3 => it.params.first()?,
            _ => return None,
        };
        let facts = self.names.facts;
        let variable = facts
            .binding_at(parameter.as_ident()?.id.span)
            .filter(|&it| facts[it].is_constant)?;
        self.parameters.insert(variable, self.list(list)?);
        Some(())
    }

    fn note_key(&mut self, access: Span, key: &Expr) {
        let words = self
            .names
            .variable(key)
            .and_then(|it| self.parameters.get(&it));
        self.found
            .extend(words.map(|it| (access.hi, Rc::clone(it))));
    }
}

impl Visit for Finder<'_> {
    fn visit_call_expr(&mut self, call: &CallExpr) {
        self.note_loop(call);
        let defines = callee_of(call).is_some_and(|it| object_of(it, "defineProperty").is_some());
        if let Some(key) = call.args.get(1).filter(|_| defines) {
            self.note_key(call.span, &key.expr);
        }
        call.visit_children_with(self);
    }

    fn visit_member_expr(&mut self, member: &MemberExpr) {
        if let Some(key) = member.prop.as_computed() {
            self.note_key(member.span, &key.expr);
        }
        member.visit_children_with(self);
    }
}

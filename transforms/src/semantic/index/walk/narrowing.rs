//! Type tests, after which a variable holds no function:
//!
//! ```js
//! if (typeof options === "function") { done = options; options = {}; }
//! log("with " + options); // not the text of `done`
//! ```

use std::slice;

use swc_core::common::Span;
use swc_core::ecma::ast::{Expr, Ident, IfStmt, Stmt, op};

use super::Walker;
use crate::ast::queries::{bare, last_name, string_value};
use crate::known::names::{IS_DATA, IS_FUNCTION, IS_PRIMITIVE};
use crate::semantic::index::Constraint;
use crate::semantic::points_to::Value;

/// What a value is known to be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    Function,
    Data,
    Primitive,
}

impl Walker<'_> {
    /// Runs `walk` with what follows from `test` coming out as `outcome`.
    pub(super) fn given<T>(
        &mut self,
        test: &Expr,
        outcome: bool,
        walk: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let depth = self.variables.narrowed.len();
        self.learn(test, outcome, None);
        let tested = self.tested_member(test).filter(|_| outcome);
        let outer = self.data_member;
        self.data_member = tested.or(outer);
        let result = walk(self);
        self.data_member = outer;
        self.variables.narrowed.truncate(depth);
        result
    }

    /// The `steps[name]` of `Array.isArray(steps[name])`.
    fn tested_member(&self, test: &Expr) -> Option<Span> {
        let call = bare(test)
            .as_call()
            .filter(|_| !self.settings.proven_only)?;
        let ([only], true) = (
            &call.args[..],
            IS_DATA.contains(last_name(call.callee.as_expr()?)?),
        ) else {
            return None;
        };
        Some(only.expr.as_member()?.span)
    }

    /// What is left of `value`, that of the member at `span`, after the test around it.
    pub(super) fn narrowed_member(&mut self, span: Span, value: Value) -> Value {
        let from = value?;
        match self
            .data_member
            .is_some_and(|it| self.source.slice(it) == self.source.slice(span))
        {
            true => Some(self.out.define(|into| Constraint::CopyData { from, into })),
            false => value,
        }
    }

    /// Keeps what holds for the rest of the list in which `statement` stands.
    pub(super) fn learn_after(&mut self, statement: &IfStmt) {
        let body = statement
            .cons
            .as_block()
            .map_or(slice::from_ref(&*statement.cons), |it| &it.stmts);
        if matches!(
            body.last(),
            Some(Stmt::Return(_) | Stmt::Throw(_) | Stmt::Continue(_) | Stmt::Break(_))
        ) {
            return self.learn(&statement.test, false, None);
        }
        for statement_inside in body.iter().filter_map(Stmt::as_expr) {
            let parts = statement_inside
                .expr
                .as_seq()
                .map_or(slice::from_ref(&statement_inside.expr), |it| &it.exprs);
            for assignment in parts
                .iter()
                .filter_map(|it| it.as_assign())
                .filter(|it| it.op == op!("="))
            {
                assignment
                    .left
                    .as_ident()
                    .inspect(|it| self.learn(&statement.test, false, Some(&it.id)));
            }
        }
    }

    /// With `only`, it learns of no other variable.
    fn learn(&mut self, test: &Expr, outcome: bool, only: Option<&Ident>) {
        match bare(test) {
            Expr::Unary(not) if not.op == op!("!") => self.learn(&not.arg, !outcome, only),
            Expr::Bin(both) if both.op == if outcome { op!("&&") } else { op!("||") } => {
                self.learn(&both.left, outcome, only);
                self.learn(&both.right, outcome, only);
            }
            test => match self
                .type_test(test)
                .filter(|(name, ..)| only.is_none_or(|it| it.sym == name.sym))
            {
                Some((name, Type::Function, holds)) if holds != outcome => {
                    self.narrow(name, Type::Data)
                }
                Some((name, kind, holds)) if holds == outcome && kind != Type::Function => {
                    self.narrow(name, kind)
                }
                _ => {}
            },
        }
    }

    /// The variable that `test` asks about, the type, and for which outcome it has that type.
    fn type_test<'e>(&self, test: &'e Expr) -> Option<(&'e Ident, Type, bool)> {
        if let Expr::Call(call) = test {
            let ([only], name) = (&call.args[..], last_name(call.callee.as_expr()?)?) else {
                return None;
            };
            let kinds = [
                (IS_FUNCTION, Type::Function),
                (IS_DATA, Type::Data),
                (IS_PRIMITIVE, Type::Primitive),
            ];
            let (_, kind) = kinds
                .into_iter()
                .find(|(names, _)| !self.settings.proven_only && names.contains(name))?;
            return Some((only.expr.as_ident()?, kind, true));
        }
        let binary = test.as_bin()?;
        let holds = match binary.op {
            op!("==") | op!("===") => true,
            op!("!=") | op!("!==") => false,
            _ => return None,
        };
        let (operand, text) = match string_value(&binary.left) {
            Some(text) => (&binary.right, text),
            None => (&binary.left, string_value(&binary.right)?),
        };
        let name = bare(operand)
            .as_unary()
            .filter(|it| it.op == op!("typeof"))?;
        let kind = match text {
            "function" => Type::Function,
            "object" => Type::Data,
            _ => Type::Primitive,
        };
        Some((bare(&name.arg).as_ident()?, kind, holds))
    }

    fn narrow(&mut self, name: &Ident, kind: Type) {
        let Some(id) = self
            .facts
            .binding_at(name.span)
            .filter(|&it| self.is_plain(it) && self.with_objects.is_empty())
        else {
            return;
        };
        let (Some(from), is_constant) = (self.variable(name), self.facts[id].is_constant) else {
            return;
        };
        if !is_constant && !self.is_parameter(self.variables.node(id)) {
            return;
        }
        let before = (kind == Type::Data)
            .then(|| self.out.define(|into| Constraint::CopyData { from, into }));
        // What is assigned since the test may be anything.
        let value = self
            .out
            .either(before, (!is_constant).then(|| self.variables.assigned(id)));
        self.variables.narrowed.push((id, value));
    }
}

//! How a constructor behaves when it is run: what it returns, and whether it expects `new`.

use std::mem;

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::names::{Names, is_void};
use super::syntax::statements_of;
use crate::ast::queries::is_string_statement;
use crate::semantic::FunctionId;
use swc_core::atoms::Atom;

#[derive(Clone, Default)]
pub(super) struct Conduct {
    /// Each `return`, but for those that only a call without `new` reaches.
    pub returns: Vec<(Span, Returned)>,
    /// A test with which it serves a call without `new`.
    pub guard: Option<Span>,
    /// It has no statement, and its parameters do nothing either.
    pub is_empty: bool,
    /// How many statements and parameters do more than set a field.
    pub busy_parts: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Returned {
    /// Nothing, or `this`.
    Instance,
    /// A value that `new` passes over. A class with a parent throws instead.
    Primitive,
    Object,
    Unknown,
}

impl Conduct {
    pub fn of(names: &Names<'_>, id: FunctionId, function: &Function) -> Self {
        let is_empty = statements_of(function).is_empty()
            && function.params.iter().all(|it| it.pat.is_ident());
        let busy_parts = statements_of(function)
            .iter()
            .filter(|it| !is_quiet(it))
            .count()
            + function
                .params
                .iter()
                .filter(|it| !it.pat.is_ident())
                .count();
        let conduct = Self {
            is_empty,
            busy_parts,
            ..Self::default()
        };
        let mut watcher = Watcher {
            names,
            id,
            conduct,
            is_without_new: false,
        };
        function.body.visit_with(&mut watcher);
        watcher.conduct
    }

    /// A `return` that may give `new` another object than the one that it made.
    pub fn returns_other(&self) -> Option<Span> {
        let other = self
            .returns
            .iter()
            .find(|it| matches!(it.1, Returned::Object | Returned::Unknown));
        other.map(|it| it.0)
    }
}

struct Watcher<'a> {
    names: &'a Names<'a>,
    id: FunctionId,
    conduct: Conduct,
    is_without_new: bool,
}

impl Watcher<'_> {
    /// `this instanceof X` or `new.target`
    fn is_new_test(&self, test: &Expr) -> bool {
        match test.unwrap_parens() {
            Expr::Bin(it) => it.op == op!("instanceof") && self.names.is_this(&it.left, self.id),
            other => other.is_meta_prop(),
        }
    }

    /// `if (…this…) return new Self(…);`, whatever the test.
    fn constructs_itself_instead(&self, statement: &IfStmt) -> bool {
        let first = statement
            .cons
            .as_block()
            .map_or(Some(&*statement.cons), |it| it.stmts.first());
        let made = first.and_then(|it| it.as_return_stmt()?.arg.as_ref()?.as_new());
        let class = made.and_then(|it| self.names.function(&self.names.resolved(&it.callee)?));
        class == Some(self.id)
            && self
                .names
                .source
                .slice(statement.test.span())
                .contains("this")
    }

    fn is_negated_new_test(&self, test: &Expr) -> bool {
        let is_false = |it: &Expr| matches!(it, Expr::Lit(Lit::Bool(it)) if !it.value);
        match test.unwrap_parens() {
            Expr::Unary(not) => not.op == op!("!") && self.is_new_test(&not.arg),
            Expr::Bin(it) if matches!(it.op, op!("===") | op!("==")) => {
                (is_false(&it.left) && self.is_new_test(&it.right))
                    || (is_false(&it.right) && self.is_new_test(&it.left))
            }
            _ => false,
        }
    }
}

impl Visit for Watcher<'_> {
    fn visit_function(&mut self, _: &Function) {}

    fn visit_arrow_expr(&mut self, _: &ArrowExpr) {}

    fn visit_class(&mut self, _: &Class) {}

    fn visit_if_stmt(&mut self, it: &IfStmt) {
        if !self.is_negated_new_test(&it.test) && !self.constructs_itself_instead(it) {
            return it.visit_children_with(self);
        }
        let first = it
            .cons
            .as_block()
            .map_or(Some(&*it.cons), |block| block.stmts.first());
        if !first.is_some_and(Stmt::is_throw) {
            self.conduct.guard.get_or_insert(it.test.span());
        }
        let outer = mem::replace(&mut self.is_without_new, true);
        it.cons.visit_with(self);
        self.is_without_new = outer;
        it.alt.visit_with(self);
    }

    fn visit_expr(&mut self, expr: &Expr) {
        let asks_for_this = matches!(expr, Expr::Unary(it) if matches!(it.op, op!("!") | op!("typeof")) && it.arg.is_this());
        let is_instance_test = expr.as_bin().is_some_and(|it| {
            let class = self
                .names
                .resolved(&it.right)
                .and_then(|it| self.names.function(&it));
            self.is_new_test(expr) && class == Some(self.id)
        });
        if asks_for_this || is_instance_test {
            self.conduct.guard.get_or_insert(expr.span());
        }
        expr.visit_children_with(self);
    }

    fn visit_return_stmt(&mut self, it: &ReturnStmt) {
        let returned = match it.arg.as_deref().map(Expr::unwrap_parens) {
            None => Returned::Instance,
            Some(value) if is_void(value) || self.names.is_this(value, self.id) => {
                Returned::Instance
            }
            Some(
                Expr::Lit(Lit::Regex(_))
                | Expr::New(_)
                | Expr::Object(_)
                | Expr::Array(_)
                | Expr::Fn(_)
                | Expr::Arrow(_),
            ) => Returned::Object,
            Some(Expr::Lit(_)) => Returned::Primitive,
            Some(_) => Returned::Unknown,
        };
        if !self.is_without_new {
            self.conduct.returns.push((it.span, returned));
        }
        it.arg.visit_with(self);
    }
}

/// The `name` of `this.name = value;`, if the value is plain.
pub(super) fn field_set_by(statement: &Stmt) -> Option<&Atom> {
    let assignment = statement.as_expr()?.expr.as_assign()?;
    let target = assignment.left.as_simple()?.as_member()?;
    let fits = assignment.op == op!("=") && target.obj.is_this() && is_plain(&assignment.right);
    Some(&target.prop.as_ident().filter(|_| fits)?.sym)
}

fn is_quiet(statement: &Stmt) -> bool {
    is_string_statement(statement) || field_set_by(statement).is_some()
}

/// Whether `value` calls nothing, changes nothing and does not read `this`.
pub(super) fn is_plain(value: &Expr) -> bool {
    match value.unwrap_parens() {
        Expr::Lit(_) | Expr::Ident(_) | Expr::Fn(_) => true,
        Expr::Member(it) => !it.prop.is_computed() && is_plain(&it.obj),
        Expr::Unary(it) => it.op != op!("delete") && is_plain(&it.arg),
        Expr::Bin(it) => is_plain(&it.left) && is_plain(&it.right),
        Expr::Cond(it) => [&it.test, &it.cons, &it.alt].iter().all(|it| is_plain(it)),
        Expr::Array(it) => {
            (it.elems.iter().flatten()).all(|it| it.spread.is_none() && is_plain(&it.expr))
        }
        Expr::Object(it) => it
            .props
            .iter()
            .all(|it| match it.as_prop().map(|it| &**it) {
                Some(Prop::KeyValue(it)) => !it.key.is_computed() && is_plain(&it.value),
                other => other.is_some_and(Prop::is_shorthand),
            }),
        _ => false,
    }
}

//! Which names a function's parameters mention, which its body declares, and what it does with
//! `arguments`. Each answer errs towards a needless rename, which is harmless.
//!
//! It resolves no names: that would take a walk of the whole file, for the sake of a few defaults.

use std::collections::BTreeMap;
use std::mem;

use rustc_hash::FxHashSet;
use swc_core::atoms::Atom;
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::find_pat_ids;
use swc_core::ecma::visit::{Visit, VisitWith};

use crate::ast::declarations::{Declared, each_function_level};
use crate::ast::queries::{bare, object_of, property_name, skip_types};

/// The free names in defaults and computed keys.
#[derive(Default)]
pub(super) struct Mentions {
    pub all: FxHashSet<Atom>,
    /// Those that can be read after the body has started.
    pub in_closures: FxHashSet<Atom>,
}

impl Mentions {
    pub fn of_parameters<'a>(params: impl Iterator<Item = &'a Pat>) -> Self {
        let mut mentions = Self::default();
        params.for_each(|param| param.visit_with(&mut mentions));
        mentions
    }

    pub fn of_value(value: &Expr) -> Self {
        let mut mentions = Self::default();
        value.visit_with(&mut mentions);
        mentions
    }

    fn closure(&mut self, node: &impl VisitWith<Self>, params: Vec<Atom>, body: &[Stmt]) {
        let mut inner = Self::default();
        node.visit_children_with(&mut inner);
        for name in params.into_iter().chain(declared_in(body).into_keys()) {
            inner.all.remove(&name);
        }
        self.in_closures.extend(inner.all.iter().cloned());
        self.all.extend(inner.all);
    }
}

impl Visit for Mentions {
    skip_types!(Visit);

    fn visit_ident(&mut self, name: &Ident) {
        self.all.insert(name.sym.clone());
    }

    fn visit_function(&mut self, function: &Function) {
        let body = function.body.as_ref().map_or(&[][..], |it| &it.stmts);
        self.closure(function, find_pat_ids(&function.params), body);
    }

    fn visit_arrow_expr(&mut self, arrow: &ArrowExpr) {
        let body = arrow
            .body
            .as_function_body()
            .map_or(&[][..], |it| &it.stmts);
        self.closure(arrow, find_pat_ids(&arrow.params), body);
    }

    fn visit_class(&mut self, class: &Class) {
        self.closure(class, Vec::new(), &[]);
    }
}

/// The names whose scope is a whole body, each with whether a function declares it.
pub(super) fn declared_in(body: &[Stmt]) -> BTreeMap<Atom, bool> {
    let mut names = BTreeMap::new();
    for statement in body {
        each_function_level(statement, &mut |name, kind| {
            *names.entry(name.sym.clone()).or_default() |= kind == Declared::Function;
        });
    }
    names
}

/// How a function treats `arguments`, and which names it assigns to.
pub(super) struct ArgumentsUse<'a> {
    /// It looks at more than the length.
    pub reads: bool,
    /// It writes to the object, or hands it on.
    pub may_write: bool,
    pub assigned: FxHashSet<Atom>,
    /// The variable that holds `arguments` for former arrows.
    capture: &'a Atom,
    in_nested_function: bool,
    in_target: bool,
}

impl<'a> ArgumentsUse<'a> {
    pub fn of<'p>(params: impl Iterator<Item = &'p Pat>, body: &[Stmt], capture: &'a Atom) -> Self {
        let mut usage = Self {
            reads: false,
            may_write: false,
            assigned: FxHashSet::default(),
            capture,
            in_nested_function: false,
            in_target: false,
        };
        for param in params {
            if let Pat::Assign(default) = param {
                default.right.visit_with(&mut usage);
            } else if !param.is_ident() {
                param.visit_with(&mut usage);
            }
        }
        body.visit_with(&mut usage);
        usage
    }

    fn is_arguments(&self, expr: &Expr) -> bool {
        matches!(bare(expr), Expr::Ident(name) if self.names_arguments(name))
    }

    fn names_arguments(&self, name: &Ident) -> bool {
        name.sym == *self.capture || (name.sym == "arguments" && !self.in_nested_function)
    }

    fn target(&mut self, node: &impl VisitWith<Self>) {
        let outer = mem::replace(&mut self.in_target, true);
        node.visit_children_with(self);
        self.in_target = outer;
    }

    fn nested(&mut self, node: &impl VisitWith<Self>) {
        let outer = mem::replace(&mut self.in_nested_function, true);
        node.visit_children_with(self);
        self.in_nested_function = outer;
    }
}

impl Visit for ArgumentsUse<'_> {
    skip_types!(Visit);

    fn visit_ident(&mut self, name: &Ident) {
        if self.names_arguments(name) {
            (self.reads, self.may_write) = (true, true);
        } else if self.in_target {
            self.assigned.insert(name.sym.clone());
        }
    }

    fn visit_binding_ident(&mut self, name: &BindingIdent) {
        self.assigned.insert(name.sym.clone());
    }

    fn visit_var_declarator(&mut self, declarator: &VarDeclarator) {
        if !matches!(&declarator.name, Pat::Ident(name) if name.sym == *self.capture) {
            declarator.visit_children_with(self);
        }
    }

    fn visit_member_expr(&mut self, member: &MemberExpr) {
        if self.is_arguments(&member.obj) && !self.in_target {
            self.reads |= property_name(member) != Some("length");
            member.prop.visit_with(self);
        } else {
            member.visit_children_with(self);
        }
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        let callee = call.callee.as_expr();
        if let [this, list] = &call.args[..]
            && callee.is_some_and(|callee| object_of(callee, "apply").is_some())
            && self.is_arguments(&list.expr)
        {
            self.reads = true;
            call.callee.visit_with(self);
            this.visit_with(self);
        } else {
            call.visit_children_with(self);
        }
    }

    fn visit_assign_target(&mut self, target: &AssignTarget) {
        self.target(target);
    }

    fn visit_for_head(&mut self, head: &ForHead) {
        self.target(head);
    }

    fn visit_update_expr(&mut self, update: &UpdateExpr) {
        self.target(update);
    }

    fn visit_function(&mut self, function: &Function) {
        self.nested(function);
    }

    fn visit_constructor(&mut self, constructor: &Constructor) {
        self.nested(constructor);
    }
}

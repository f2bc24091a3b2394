//! Rewrites what would change its meaning when a loop's body moves into a function: jumps, `this`,
//! `arguments` and `var`.

use std::mem;

use rustc_hash::FxHashSet;
use swc_core::common::DUMMY_SP;
use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;
use swc_core::ecma::visit::{VisitMut, VisitMutWith, noop_visit_mut_type};

use super::exits::Exits;
use crate::ast::builders::{
    assign_pattern, ident, mention, sequence, statement, this, variable, variables,
};
use crate::ast::declarations::{each_variable, loop_body};
use crate::compile::names::Names;
use crate::compile::prologue::spliced;

pub(super) struct Extraction<'a> {
    pub names: &'a mut Names,
    pub exits: Exits,
    /// The variable that tells a later round from the first.
    pub has_run: Option<Ident>,
    pub yields: bool,
    this: Option<Ident>,
    arguments: Option<Ident>,
    hoisted: Vec<Ident>,
    /// What a jump can reach without leaving the body.
    labels: FxHashSet<Atom>,
    in_loop: bool,
    in_switch: bool,
}

impl<'a> Extraction<'a> {
    pub fn new(names: &'a mut Names) -> Self {
        Self {
            names,
            exits: Exits::default(),
            has_run: None,
            yields: false,
            this: None,
            arguments: None,
            hoisted: Vec::new(),
            labels: FxHashSet::default(),
            in_loop: false,
            in_switch: false,
        }
    }

    /// The declaration of what the function shares with the code around it.
    pub fn outer_variables(self) -> Option<Stmt> {
        let with_value = |name: Option<Ident>, value| name.map(|name| variable(name, Some(value)));
        let mut decls = Vec::from_iter(with_value(self.arguments, ident("arguments").into()));
        decls.extend(with_value(self.this, this()));
        let outs = self.exits.copies.into_iter().map(|(_, out)| out);
        let unset = self.hoisted.into_iter().chain(outs);
        decls.extend(unset.map(|name| variable(name, None)));
        decls.extend(with_value(self.has_run, false.into()));
        (!decls.is_empty()).then(|| variables(DUMMY_SP, decls).into())
    }

    /// Moves the names of a `var` out of the body. Returns whether `decl` is one.
    fn hoist(&mut self, decl: &VarDecl) -> bool {
        let is_var = decl.kind == VarDeclKind::Var;
        if is_var {
            each_variable(decl, &mut |name, _| self.hoisted.push(mention(name)));
        }
        is_var
    }

    fn leaves_body(&self, label: Option<&Ident>, has_nearer_target: bool) -> bool {
        label.map_or(!has_nearer_target, |label| {
            !self.labels.contains(&label.sym)
        })
    }
}

/// The assignments that are left of a hoisted `var`.
fn assignments(decl: &mut VarDecl) -> Option<Expr> {
    let assignment =
        |it: VarDeclarator| Some(assign_pattern(it.name, *it.init?).with_span(it.span));
    let all: Vec<_> = decl
        .decls
        .take()
        .into_iter()
        .filter_map(assignment)
        .collect();
    (!all.is_empty()).then(|| sequence(all))
}

impl VisitMut for Extraction<'_> {
    noop_visit_mut_type!();

    fn visit_mut_function(&mut self, _: &mut Function) {}

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        let (slot, base, span) = match expr {
            Expr::This(this) => (&mut self.this, "this", this.span),
            Expr::Ident(name) if name.sym == "arguments" => {
                (&mut self.arguments, "arguments", name.span)
            }
            _ => {
                self.yields |= expr.is_yield_expr();
                return expr.visit_mut_children_with(self);
            }
        };
        let name = slot.get_or_insert_with(|| self.names.numbered(base));
        *expr = Expr::from(name.clone()).with_span(span);
    }

    fn visit_mut_stmt(&mut self, stmt: &mut Stmt) {
        let outer = (self.in_loop, self.in_switch);
        self.in_loop |= loop_body(stmt).is_some();
        self.in_switch |= stmt.is_switch();
        stmt.visit_mut_children_with(self);
        (self.in_loop, self.in_switch) = outer;
        match stmt {
            Stmt::Return(exit) => self.exits.rewrite_return(exit),
            Stmt::Break(BreakStmt { label, .. })
                if self.leaves_body(label.as_ref(), self.in_loop || self.in_switch) =>
            {
                *stmt = self.exits.jump("break", label.clone().as_ref(), stmt);
            }
            Stmt::Continue(ContinueStmt { label, .. })
                if self.leaves_body(label.as_ref(), self.in_loop) =>
            {
                *stmt = self.exits.jump("continue", label.clone().as_ref(), stmt);
            }
            Stmt::Decl(Decl::Var(decl)) => {
                if !self.hoist(decl) {
                    return;
                }
                *stmt = match assignments(decl) {
                    Some(assignments) => statement(decl.span, assignments),
                    None => spliced(Vec::new()),
                };
            }
            _ => {}
        }
    }

    fn visit_mut_labeled_stmt(&mut self, stmt: &mut LabeledStmt) {
        self.labels.insert(stmt.label.sym.clone());
        stmt.body.visit_mut_with(self);
        self.labels.remove(&stmt.label.sym);
    }

    fn visit_mut_for_stmt(&mut self, stmt: &mut ForStmt) {
        if let Some(VarDeclOrExpr::VarDecl(decl)) = &mut stmt.init
            && self.hoist(decl)
        {
            stmt.init = assignments(decl).map(|it| VarDeclOrExpr::Expr(Box::new(it)));
        }
        stmt.visit_mut_children_with(self);
    }

    fn visit_mut_for_head(&mut self, head: &mut ForHead) {
        if let ForHead::VarDecl(decl) = head
            && self.hoist(decl)
            && let Some(declarator) = mem::take(&mut decl.decls).pop()
        {
            *head = ForHead::Pat(Box::new(declarator.name));
        }
        head.visit_mut_children_with(self);
    }
}

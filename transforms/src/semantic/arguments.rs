//! Which functions could say `...args` in place of `arguments`, and so be arrows.
//!
//! That takes a function without parameters, which only passes `arguments` on or reads from it.

use rustc_hash::FxHashSet;
use swc_core::common::BytePos;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::Analysis;
use super::facts::{Access, FunctionId};
use crate::ast::queries::{bare, object_of, skip_types, use_strict};
use crate::reason::{Obstacle, Reason};

#[derive(Default)]
pub(super) struct ArgumentUses {
    /// Where the functions start whose list of parameters could be `(...args)`.
    have_room: FxHashSet<BytePos>,
    /// Where `arguments` is the list of an `apply`.
    applied: FxHashSet<BytePos>,
    /// Where it is spread, or its length or an element is read.
    read: FxHashSet<BytePos>,
}

impl Analysis<'_> {
    /// A name for a new rest parameter that the function does not use.
    pub fn rest_name(&self, id: FunctionId) -> Result<&'static str, Obstacle> {
        let function = self.facts[id].span;
        let mentions = self.facts.references_in(function);
        let mention = |name: &str| mentions.iter().find(|it| it.name == name).map(|it| it.span);
        Reason::Eval.rule_out(mention("eval"))?;
        let mut names = ["args", "rest", "restArgs"].into_iter();
        let name = names.find(|it| mention(it).is_none());
        name.ok_or_else(|| Reason::Reassigned.at(mention("args").unwrap_or(function)))
    }

    /// Fails unless a rest parameter can stand for every mention of a function's `arguments`.
    pub(super) fn may_replace_arguments(&self, id: FunctionId) -> Result<(), Obstacle> {
        let function = &self.facts[id];
        let uses = self.argument_uses.get_or_init(|| {
            let mut uses = ArgumentUses::default();
            self.program.visit_with(&mut uses);
            uses
        });
        let has_room = uses.have_room.contains(&function.span.lo);
        // Only the `apply` of a function is known to take an array for the same thing.
        let trusts_apply =
            || !self.settings.proven_only && self.flow().own_method(&"apply".into()).is_none();
        for &mention in &function.arguments {
            self.ignored.check(mention)?;
            let is_plain = (self.facts.references_in(mention).first())
                .is_some_and(|it| it.access == Access::Read && it.binding.is_none());
            let is_list = uses.read.contains(&mention.lo)
                || (uses.applied.contains(&mention.lo) && trusts_apply());
            Reason::OwnArguments
                .rule_out((!(has_room && is_plain && is_list)).then_some(mention))?;
        }
        self.rest_name(id).map(drop)
    }
}

fn arguments_in(expr: &Expr) -> Option<BytePos> {
    let name = bare(expr).as_ident()?;
    (name.sym == "arguments").then_some(name.span.lo)
}

impl ArgumentUses {
    /// Walks an expression that is written to, or called with its object as `this`.
    fn target(&mut self, expr: &Expr) {
        match bare(expr) {
            Expr::Member(member) => member.visit_children_with(self),
            Expr::OptChain(chain) => chain.visit_with(self),
            other => other.visit_with(self),
        }
    }
}

impl Visit for ArgumentUses {
    skip_types!(Visit);

    /// In there, the new name could mean a property.
    fn visit_with_stmt(&mut self, _: &WithStmt) {}

    fn visit_function(&mut self, function: &Function) {
        let is_strict = |body: &FunctionBody| use_strict(&body.stmts).is_some();
        if function.params.is_empty() && !function.body.as_ref().is_some_and(is_strict) {
            self.have_room.insert(function.span.lo);
        }
        function.visit_children_with(self);
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        let spread = call.args.iter().filter(|it| it.spread.is_some());
        (self.read).extend(spread.filter_map(|it| arguments_in(&it.expr)));
        if let Callee::Expr(callee) = &call.callee {
            if let ([receiver, list], Some(_)) = (&call.args[..], object_of(callee, "apply"))
                && receiver.spread.is_none()
            {
                self.applied.extend(arguments_in(&list.expr));
            }
            self.target(callee);
        }
        call.args.visit_with(self);
    }

    fn visit_expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Update(it) => self.target(&it.arg),
            Expr::Unary(it) if it.op == op!("delete") => self.target(&it.arg),
            Expr::TaggedTpl(it) => {
                self.target(&it.tag);
                it.tpl.visit_with(self);
            }
            Expr::Member(member) => {
                let is_element = (member.prop.as_computed())
                    .is_some_and(|it| matches!(*it.expr, Expr::Lit(Lit::Num(_))));
                if is_element || member.prop.is_ident_with("length") {
                    self.read.extend(arguments_in(&member.obj));
                }
                member.visit_children_with(self);
            }
            _ => expr.visit_children_with(self),
        }
    }

    fn visit_opt_call(&mut self, call: &OptCall) {
        self.target(&call.callee);
        call.args.visit_with(self);
    }

    fn visit_pat(&mut self, pattern: &Pat) {
        match pattern {
            Pat::Expr(target) => self.target(target),
            _ => pattern.visit_children_with(self),
        }
    }

    fn visit_simple_assign_target(&mut self, target: &SimpleAssignTarget) {
        if let SimpleAssignTarget::Member(member) = target {
            member.visit_children_with(self);
        }
    }
}

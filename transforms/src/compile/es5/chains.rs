//! `?.` and `??`.
//!
//! ```js
//! a.b?.c ?? d;
//! // becomes
//! var _a, _b;
//! (_b = (_a = a.b) === null || _a === void 0 ? void 0 : _a.c) !== null && _b !== void 0 ? _b : d;
//! ```

use std::mem;

use swc_core::common::util::take::Take;
use swc_core::common::{DUMMY_SP, Span};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::ExprFactory;
use swc_core::ecma::visit::{VisitMut, VisitMutWith, noop_visit_mut_type};

use crate::ast::builders::{
    access, binary, call_on, conditional, copy, ident, null, store, this, unary, undefined,
};
use crate::ast::queries::is_repeatable;
use crate::compile::context::Context;
use crate::compile::prologue::{declare_file_temps, visit_with_temps};

pub(super) fn lower(program: &mut Program, context: &mut Context) {
    program.visit_mut_with(&mut Chains {
        context,
        only_private: false,
    });
    declare_file_temps(program, mem::take(&mut context.temps), true);
}

/// Lowers the chains that hold a private name, ahead of SWC's pass for those, which loses their
/// `this` and their short circuit. Fields and parameters have no place for a temporary yet, so
/// each is a variable of the file. It is read again before the rest of its chain runs.
pub(crate) fn lower_private(program: &mut Program, context: &mut Context) {
    program.visit_mut_with(&mut Chains {
        context,
        only_private: true,
    });
    declare_file_temps(program, mem::take(&mut context.temps), true);
}

/// Whether `link` reads or calls a private member.
pub(crate) fn is_private_link(link: &OptChainBase) -> bool {
    let member = match link {
        OptChainBase::Member(member) => Some(member),
        OptChainBase::Call(call) => call.callee.unwrap_parens().as_member(),
    };
    member.is_some_and(|it| it.prop.is_private_name())
}

/// Whether `expr` is a chain with a private name, or calls or deletes one.
fn has_private_link(expr: &Expr) -> bool {
    let operand = match expr {
        Expr::Unary(unary) => unary.arg.unwrap_parens(),
        Expr::Call(call) => call.callee.as_expr().map_or(expr, |it| it.unwrap_parens()),
        _ => expr,
    };
    let mut links = std::iter::successors(operand.as_opt_chain(), |chain| match &*chain.base {
        OptChainBase::Member(member) => member.obj.as_opt_chain(),
        OptChainBase::Call(call) => call.callee.unwrap_parens().as_opt_chain(),
    });
    links.any(|it| is_private_link(&it.base))
}

struct Chains<'a, 'b> {
    context: &'a mut Context<'b>,
    only_private: bool,
}

/// What follows the object in one link of a chain.
enum Link {
    Member(MemberProp),
    Call(Span, Vec<ExprOrSpread>),
}

/// What is done with the value of a chain.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    Read,
    /// It is called, so its object must be kept to be the `this`.
    Call,
    Delete,
}

impl VisitMut for Chains<'_, '_> {
    noop_visit_mut_type!();

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        match expr {
            _ if self.only_private && !has_private_link(expr) => expr.visit_mut_children_with(self),
            Expr::OptChain(_) => drop(self.chain(expr, Use::Read)),
            Expr::Bin(bin) if bin.op == op!("??") => *expr = self.coalesce(bin),
            Expr::Unary(delete)
                if delete.op == op!("delete") && delete.arg.unwrap_parens().is_opt_chain() =>
            {
                let span = delete.span;
                *expr = delete.arg.unwrap_parens_mut().take();
                self.chain(expr, Use::Delete);
                expr.set_span(span);
            }
            Expr::Call(CallExpr {
                callee: Callee::Expr(callee),
                args,
                span,
                ..
            }) if callee.unwrap_parens().is_opt_chain() => {
                let receiver = self.callee(callee);
                args.visit_mut_with(self);
                *expr = invoke(*callee.take(), receiver, args.take()).with_span(*span);
            }
            _ => expr.visit_mut_children_with(self),
        }
    }

    fn visit_mut_function(&mut self, function: &mut Function) {
        match self.only_private {
            true => function.visit_mut_children_with(self),
            false => visit_with_temps(self, function, |chains| &mut chains.context.temps),
        }
    }
}

impl Chains<'_, '_> {
    /// Lowers the chain in `expr`. For [`Use::Call`], returns the `this` of the call.
    fn chain(&mut self, expr: &mut Expr, usage: Use) -> Option<Expr> {
        let span = expr.as_opt_chain()?.span;
        let (mut head, mut links) = split(expr.take());
        let mut receiver = match links.last() {
            Some(Link::Call(..)) => self.callee(&mut head),
            _ => {
                head.visit_mut_with(self);
                None
            }
        };
        let mut value = self.keep(&mut head, true);
        let test = null_test(head, &value, op!("==="), op!("||"));
        while let Some(link) = links.pop() {
            value = match link {
                Link::Member(mut key) => {
                    if usage == Use::Call && links.is_empty() {
                        receiver = Some(self.keep(&mut value, false));
                    }
                    key.visit_mut_with(self);
                    access(value, key).into()
                }
                Link::Call(span, mut args) => {
                    args.visit_mut_with(self);
                    // Only the start, which is for source maps: the comments belong to the chain.
                    invoke(value, receiver.take(), args).with_span(Span {
                        hi: DUMMY_SP.hi,
                        ..span
                    })
                }
            };
        }
        let lowered = match usage {
            Use::Delete => conditional(test, true.into(), unary(op!("delete"), value)),
            _ => conditional(test, undefined(), value),
        };
        *expr = lowered.with_span(span);
        receiver
    }

    /// Lowers an expression that is called, and returns the `this` of the call.
    fn callee(&mut self, callee: &mut Expr) -> Option<Expr> {
        match callee {
            Expr::Paren(paren) => self.callee(&mut paren.expr),
            Expr::OptChain(_) => self.chain(callee, Use::Call),
            Expr::Member(member) => {
                member.obj.visit_mut_with(self);
                let receiver = self.keep(&mut member.obj, false);
                member.prop.visit_mut_with(self);
                Some(receiver)
            }
            Expr::SuperProp(member) => {
                member.prop.visit_mut_with(self);
                Some(this())
            }
            _ => {
                callee.visit_mut_with(self);
                None
            }
        }
    }

    fn coalesce(&mut self, bin: &mut BinExpr) -> Expr {
        bin.left.visit_mut_with(self);
        let value = self.keep(&mut bin.left, false);
        bin.right.visit_mut_with(self);
        let test = null_test(*bin.left.take(), &value, op!("!=="), op!("&&"));
        conditional(test, value, *bin.right.take()).with_span(bin.span)
    }

    /// Returns an expression for the value that `expr` had, which then stores it if need be.
    fn keep(&mut self, expr: &mut Expr, skips_assertions: bool) -> Expr {
        let value = if skips_assertions {
            self.context.erased.skip(expr)
        } else {
            &*expr
        };
        if is_repeatable(value) {
            return copy(value);
        }
        if !self.only_private {
            return store(expr, self.context.temp());
        }
        let temp = ident(self.context.names.pool.for_swc("chain"));
        self.context.temps.push(temp.clone());
        store(expr, temp)
    }
}

/// What comes before the last `?.` of a chain, and the links from there on, last first.
fn split(mut expr: Expr) -> (Expr, Vec<Link>) {
    let mut links = Vec::new();
    while let Some(chain) = expr.as_mut_opt_chain().map(Take::take) {
        let (head, link) = match *chain.base {
            OptChainBase::Member(member) => (member.obj, Link::Member(member.prop)),
            OptChainBase::Call(call) => (call.callee, Link::Call(call.span, call.args)),
        };
        links.push(link);
        expr = *head;
        if chain.optional {
            break;
        }
    }
    (expr, links)
}

/// `first === null || again === void 0`, or its opposite.
fn null_test(first: Expr, again: &Expr, compare: BinaryOp, join: BinaryOp) -> Expr {
    let with_undefined = binary(again.clone(), compare, undefined());
    binary(binary(first, compare, null()), join, with_undefined)
}

fn invoke(callee: Expr, receiver: Option<Expr>, args: Vec<ExprOrSpread>) -> Expr {
    match receiver {
        Some(receiver) => call_on(callee, receiver, args),
        None => callee.as_call(DUMMY_SP, args),
    }
}

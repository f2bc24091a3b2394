//! Adds the parentheses that changed nodes need, as nodes without a span. The parent decides.

use std::mem;

use arrowsmith_transforms::Source;
use swc_core::common::util::take::Take;
use swc_core::common::{BytePos, DUMMY_SP, Span};
use swc_core::ecma::ast::{
    ArrowExpr, ArrowFunctionBody, AssignExpr, AssignTarget, AssignTargetPat, BinExpr, Callee,
    Class, ExportDefaultExpr, Expr, ExprOrSpread, ExprStmt, ForStmt, KeyValueProp, MemberExpr,
    OptCall, OptChainBase, ParenExpr, Program, ReturnStmt, Stmt, VarDeclarator, op,
};
use swc_core::ecma::visit::{Visit, VisitMut, VisitMutWith, VisitWith};

use super::edits::Edits;

/// Returns the parentheses of the source that it took out of the tree.
pub(super) fn settle(program: &mut Program, source: Source<'_>, edits: &Edits) -> Vec<Span> {
    let mut parentheses = Parentheses {
        source,
        edits,
        in_for_head: false,
        removed: Vec::new(),
    };
    program.visit_mut_with(&mut parentheses);
    parentheses.removed
}

struct Parentheses<'a> {
    source: Source<'a>,
    edits: &'a Edits,
    /// In the first part of a `for`, where `in` would be misread.
    in_for_head: bool,
    removed: Vec<Span>,
}

impl VisitMut for Parentheses<'_> {
    fn visit_mut_stmt(&mut self, statement: &mut Stmt) {
        if self.edits.touch_statement(statement) {
            let outer = mem::take(&mut self.in_for_head);
            statement.visit_mut_children_with(self);
            self.in_for_head = outer;
        }
    }

    fn visit_mut_for_stmt(&mut self, statement: &mut ForStmt) {
        self.in_for_head = true;
        statement.init.visit_mut_with(self);
        self.in_for_head = false;
        statement.test.visit_mut_with(self);
        statement.update.visit_mut_with(self);
        statement.body.visit_mut_with(self);
    }

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        if !self.edits.touch_expression(expr) {
            return;
        }
        expr.visit_mut_children_with(self);
        match expr {
            Expr::Bin(it) => {
                as_operand(&mut it.left);
                as_operand(&mut it.right);
            }
            Expr::Unary(it) => as_operand(&mut it.arg),
            Expr::Await(it) => as_operand(&mut it.arg),
            Expr::Cond(it) => as_operand(&mut it.test),
            Expr::New(it) => as_operand(&mut it.callee),
            Expr::TaggedTpl(it) => as_operand(&mut it.tag),
            Expr::TsAs(it) => as_operand(&mut it.expr),
            Expr::TsConstAssertion(it) => as_operand(&mut it.expr),
            Expr::TsInstantiation(it) => as_operand(&mut it.expr),
            Expr::TsNonNull(it) => as_operand(&mut it.expr),
            Expr::TsSatisfies(it) => as_operand(&mut it.expr),
            Expr::TsTypeAssertion(it) => as_operand(&mut it.expr),
            _ => {}
        }
    }

    fn visit_mut_member_expr(&mut self, member: &mut MemberExpr) {
        member.visit_mut_children_with(self);
        as_operand(&mut member.obj);
    }

    fn visit_mut_callee(&mut self, callee: &mut Callee) {
        if let Callee::Expr(callee) = callee {
            callee.visit_mut_with(self);
            as_operand(callee);
        }
    }

    fn visit_mut_opt_call(&mut self, call: &mut OptCall) {
        call.visit_mut_children_with(self);
        as_operand(&mut call.callee);
    }

    fn visit_mut_class(&mut self, class: &mut Class) {
        class.visit_mut_children_with(self);
        class.super_class.iter_mut().for_each(|it| as_operand(it));
    }

    fn visit_mut_arrow_expr(&mut self, arrow: &mut ArrowExpr) {
        arrow.visit_mut_children_with(self);
        if let ArrowFunctionBody::Expr(body) = &mut *arrow.body
            && self.edits.former_return(arrow.span).is_some()
            && (body.is_seq() || starts_with_brace(body) || (self.in_for_head && holds_in(body)))
        {
            wrap(body);
        }
    }

    fn visit_mut_expr_stmt(&mut self, statement: &mut ExprStmt) {
        // `(function () {}())` reads better as `(() => {})()` than as `((() => {})())`.
        if let Expr::Paren(outer) = &*statement.expr
            && let Expr::Call(call) = &*outer.expr
            && call
                .callee
                .as_expr()
                .is_some_and(|callee| callee.is_arrow())
        {
            self.unwrap(&mut statement.expr);
        }
        statement.visit_mut_children_with(self);
        as_statement(&mut statement.expr);
    }

    fn visit_mut_var_declarator(&mut self, declarator: &mut VarDeclarator) {
        declarator.init.iter_mut().for_each(|it| self.as_value(it));
        declarator.visit_mut_children_with(self);
    }

    fn visit_mut_assign_expr(&mut self, assignment: &mut AssignExpr) {
        self.as_value(&mut assignment.right);
        assignment.visit_mut_children_with(self);
    }

    fn visit_mut_key_value_prop(&mut self, property: &mut KeyValueProp) {
        self.as_value(&mut property.value);
        property.visit_mut_children_with(self);
    }

    fn visit_mut_expr_or_spread(&mut self, argument: &mut ExprOrSpread) {
        self.as_value(&mut argument.expr);
        argument.visit_mut_children_with(self);
    }

    fn visit_mut_return_stmt(&mut self, statement: &mut ReturnStmt) {
        statement.arg.iter_mut().for_each(|it| self.as_value(it));
        statement.visit_mut_children_with(self);
    }

    fn visit_mut_export_default_expr(&mut self, export: &mut ExportDefaultExpr) {
        export.visit_mut_children_with(self);
        as_statement(&mut export.expr);
    }
}

impl Parentheses<'_> {
    /// A new arrow, or a call of one, needs none of the parentheses that its function stood in.
    fn as_value(&mut self, value: &mut Expr) {
        let Expr::Paren(outer) = &*value else { return };
        let callee = outer.expr.as_call().and_then(|it| it.callee.as_expr());
        let Some(arrow) = callee.unwrap_or(&outer.expr).as_arrow() else {
            return;
        };
        let start = outer.span.lo + BytePos(1);
        let before = self
            .source
            .slice(Span::new(self.source.start, outer.span.lo));
        // After a comment they may be a JSDoc cast, and around a line break they keep `return` going.
        if !outer.span.is_dummy()
            && self.edits.former_body(arrow.span).is_some()
            && self.source.skip_trivia(start) == start
            && !self
                .source
                .slice(outer.span.with_hi(outer.span.hi - BytePos(1)))
                .ends_with(char::is_whitespace)
            && !before.trim_end().ends_with("*/")
            && !self.in_for_head
        {
            self.unwrap(value);
        }
    }

    fn unwrap(&mut self, expr: &mut Expr) {
        if let Expr::Paren(outer) = expr {
            let (Span { lo, hi }, one) = (outer.span, BytePos(1));
            (self.removed).extend([Span::new(lo, lo + one), Span::new(hi - one, hi)]);
            *expr = *outer.expr.take();
        }
    }
}

/// An arrow or an assignment can be an operand only because a pass put it there.
fn as_operand(operand: &mut Expr) {
    if operand.is_arrow() || operand.is_assign() {
        wrap(operand);
    }
}

/// A statement that starts with `function` is a declaration.
fn as_statement(expr: &mut Expr) {
    let first = match expr {
        Expr::Seq(sequence) => sequence.exprs.first_mut().map(|it| &mut **it),
        other => Some(other),
    };
    if let Some(function) = first.filter(|it| leftmost(it).is_fn_expr()) {
        wrap(function);
    }
}

fn wrap(expr: &mut Expr) {
    *expr = Expr::Paren(ParenExpr {
        span: DUMMY_SP,
        expr: Box::new(expr.take()),
    });
}

fn starts_with_brace(expr: &Expr) -> bool {
    match leftmost(expr) {
        Expr::Assign(it) => matches!(it.left, AssignTarget::Pat(AssignTargetPat::Object(_))),
        other => other.is_object(),
    }
}

/// The innermost expression that `expr` starts with.
pub(super) fn leftmost(expr: &Expr) -> &Expr {
    let edge = std::iter::successors(Some(expr), |it| left_operand(it));
    edge.last().unwrap_or(expr)
}

/// The operand that `expr` starts with, unless it starts with a token of its own.
pub(crate) fn left_operand(expr: &Expr) -> Option<&Expr> {
    Some(match expr {
        Expr::Bin(it) => &it.left,
        Expr::Cond(it) => &it.test,
        Expr::Member(it) => &it.obj,
        Expr::Seq(it) => it.exprs.first()?,
        Expr::TaggedTpl(it) => &it.tag,
        Expr::Update(it) if !it.prefix => &it.arg,
        Expr::TsAs(it) => &it.expr,
        Expr::TsConstAssertion(it) => &it.expr,
        Expr::TsInstantiation(it) => &it.expr,
        Expr::TsNonNull(it) => &it.expr,
        Expr::TsSatisfies(it) => &it.expr,
        Expr::Call(it) => it.callee.as_expr()?,
        Expr::OptChain(it) => match &*it.base {
            OptChainBase::Member(member) => &member.obj,
            OptChainBase::Call(call) => &call.callee,
        },
        Expr::Assign(it) => &it.left.as_simple()?.as_member()?.obj,
        _ => return None,
    })
}

fn holds_in(expr: &Expr) -> bool {
    struct Finder(bool);
    impl Visit for Finder {
        fn visit_bin_expr(&mut self, binary: &BinExpr) {
            self.0 |= binary.op == op!("in");
            binary.visit_children_with(self);
        }

        fn visit_paren_expr(&mut self, _: &ParenExpr) {}
    }
    let mut finder = Finder(false);
    expr.visit_with(&mut finder);
    finder.0
}

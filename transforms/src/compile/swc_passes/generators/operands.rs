//! Rewrites the code in a generator's body that SWC's pass gets wrong.
//!
//! | Code | What would go wrong |
//! | --- | --- |
//! | `sum += yield`, `a + (yield)`, `list[i] = yield` | a variable is read after the pause, not before |
//! | `f(yield)`, `a.f(yield)`, `new F(yield)` | the same |
//! | `a, (yield, b)` | `a` runs after the pause |
//! | `(yield a)[yield b]` | the first `yield` stays |
//! | `{ a: yield, get b() {} }` | the accessor becomes a plain value |
//! | `{ function f() {} }` | it is hoisted over the `f` of another block |
//! | `for (var key in object)` | `key` is declared anew each time that the generator resumes |

use swc_core::common::DUMMY_SP;
use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::{ExprFactory, private_ident};
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use crate::ast::builders::{assign, var, variable, variables};
use crate::ast::queries::has_accessor;
use crate::ast::search::yields;
use crate::compile::swc_passes::adapters::force_copy;

pub(super) fn prepare(body: &mut Vec<Stmt>) {
    let mut pass = Operands::default();
    body.visit_mut_with(&mut pass);
    if !pass.variables.is_empty() {
        let names = pass.variables.into_iter().map(|it| variable(it, None));
        body.push(variables(DUMMY_SP, names).into());
    }
}

#[derive(Default)]
struct Operands {
    /// What the body must declare.
    variables: Vec<Pat>,
    /// How many `yield`s the walk has passed.
    yields: usize,
}

impl VisitMut for Operands {
    fn visit_mut_function(&mut self, _: &mut Function) {}

    fn visit_mut_for_in_stmt(&mut self, for_in: &mut ForInStmt) {
        for_in.visit_mut_children_with(self);
        if let ForHead::VarDecl(var) = &for_in.left
            && let [key] = &var.decls[..]
        {
            self.variables.push(key.name.clone());
            for_in.left = ForHead::Pat(key.name.clone().into());
        }
    }

    fn visit_mut_block_stmt(&mut self, block: &mut BlockStmt) {
        block.visit_mut_children_with(self);
        let functions = block
            .stmts
            .extract_if(.., |it| it.as_decl().is_some_and(Decl::is_fn_decl));
        let functions = functions.map(|it| it.expect_decl().expect_fn_decl());
        let variables = Vec::from_iter(functions.map(|it| var(it.ident, *it.function)));
        block.stmts.splice(..0, variables);
    }

    fn visit_mut_switch_stmt(&mut self, switch: &mut SwitchStmt) {
        if switch.cases.iter().any(|case| yields(&case.test)) {
            force_copy(&mut switch.discriminant);
        }
        switch.visit_mut_children_with(self);
    }

    fn visit_mut_seq_expr(&mut self, sequence: &mut SeqExpr) {
        sequence.visit_mut_children_with(self);
        let flatten = |operand: Box<Expr>| match *operand {
            Expr::Seq(inner) => inner.exprs,
            _ => vec![operand],
        };
        sequence.exprs = sequence.exprs.drain(..).flat_map(flatten).collect();
    }

    fn visit_mut_bin_expr(&mut self, binary: &mut BinExpr) {
        binary.left.visit_mut_with(self);
        let before = self.yields;
        binary.right.visit_mut_with(self);
        if self.yields > before {
            force_copy(&mut binary.left);
        }
    }

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        self.yields += usize::from(expr.is_yield_expr());
        if let Expr::Assign(assign) = expr
            && yields(&assign.right)
        {
            read_target_first(assign);
        }
        read_callee_first(expr);
        let mut saved = self.save_operands(expr);
        saved.visit_mut_with(self);
        expr.visit_mut_children_with(self);
        if !saved.is_empty() {
            saved.push(expr.take().into());
            *expr = *Expr::from_exprs(saved);
        }
    }
}

impl Operands {
    /// Replaces operands by variables, and returns the assignments that must come before `expr`.
    #[expect(clippy::vec_box, reason = "the type of a sequence in SWC's tree")]
    fn save_operands(&mut self, expr: &mut Expr) -> Vec<Box<Expr>> {
        if let Expr::Object(object) = expr {
            if !has_accessor(object) || !yields(object) {
                return Vec::new();
            }
            return (object.props.iter_mut())
                .filter_map(|it| it.as_mut_prop()?.as_mut_key_value())
                .map(|property| self.save(&mut property.value))
                .collect();
        }
        match accessed_member(expr) {
            Some(member) if yields(&member.prop) && !is_saved(&member.obj) => {
                vec![self.save(&mut member.obj)]
            }
            _ => Vec::new(),
        }
    }

    fn save(&mut self, operand: &mut Expr) -> Box<Expr> {
        let variable = private_ident!("_saved");
        self.variables.push(variable.clone().into());
        let value = std::mem::replace(operand, variable.clone().into());
        assign(variable, value).into()
    }
}

fn is_saved(operand: &Expr) -> bool {
    let name = operand.unwrap_parens().as_ident();
    name.is_some_and(|name| name.span.is_dummy() && name.sym == "_saved")
}

/// The property that `expr` reads, calls or changes.
fn accessed_member(expr: &mut Expr) -> Option<&mut MemberExpr> {
    match expr {
        Expr::Member(member) => Some(member),
        Expr::Call(call) => call.callee.as_mut_expr()?.as_mut_member(),
        Expr::Assign(assign) => assign.left.as_mut_simple()?.as_mut_member(),
        Expr::Update(UpdateExpr { arg, .. }) | Expr::Unary(UnaryExpr { arg, .. }) => {
            arg.as_mut_member()
        }
        _ => None,
    }
}

fn read_callee_first(expr: &mut Expr) {
    match expr {
        Expr::Call(CallExpr {
            callee: Callee::Expr(callee),
            args,
            ..
        }) if yields(args) => match &mut **callee {
            Expr::Member(method) => force_copy(&mut method.obj),
            _ => force_copy(callee),
        },
        Expr::New(new) if yields(&new.args) => force_copy(&mut new.callee),
        _ => {}
    }
}

fn read_target_first(assign: &mut AssignExpr) {
    match assign.left.as_mut_simple() {
        Some(SimpleAssignTarget::Member(member)) => {
            force_copy(&mut member.obj);
            if let MemberProp::Computed(key) = &mut member.prop {
                force_copy(&mut key.expr);
            }
        }
        Some(SimpleAssignTarget::Ident(variable)) => {
            if let Some(operator) = assign.op.to_update() {
                let old = Ident::from(variable.clone());
                *assign.right = old.make_bin(operator, *assign.right.take());
                assign.op = op!("=");
            }
        }
        _ => {}
    }
}

//! The function that a class becomes: its constructor, with the fields set at the start.
//!
//! ```ts
//! class B extends A { y = 1; constructor(public x) { super(); } }
//! // becomes
//! function B(x) { var _this = _super.call(this) || this; _this.x = x; _this.y = 1; return _this; }
//! ```

use std::mem;

use swc_core::common::util::take::Take;
use swc_core::common::{DUMMY_SP, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::Classes;
use super::owner::{Home, Owner, This};
use crate::ast::builders::{
    binary, call, ident, member, mention, null, plain_parameter, returning, sequence, statement,
    this, var_at,
};
use crate::ast::declarations::each_binding;
use crate::ast::queries::{after_directives, has_object_rest};
use crate::compile::hints::Hint;
use crate::compile::prologue::{declare_temps, slot};

impl Classes<'_, '_> {
    /// `fields` are statements that set the fields on `this`, and are not yet lowered.
    pub(super) fn constructor(
        &mut self,
        written: Option<Constructor>,
        mut fields: Vec<Stmt>,
        is_derived: bool,
        home: Home,
    ) -> Box<Function> {
        let mut function = Box::new(Function::default());
        let mut body = FunctionBody::default();
        let is_implicit = written.is_none();
        if let Some(constructor) = written {
            let mut properties = Vec::new();
            let params = constructor.params.into_iter();
            function.params = params
                .map(|param| self.parameter(param, &mut properties))
                .collect();
            function.span = constructor.span;
            body = constructor.body.unwrap_or_default();
            fields.splice(..0, properties);
        }
        let mut stmts = body.stmts.split_off(after_directives(&body.stmts));
        let this_is = if is_derived {
            This::FromSuper
        } else {
            This::Instance
        };
        let outer = mem::replace(&mut self.owner, Owner::new(this_is, home));
        function.params.visit_mut_with(self);
        // tsc captures after the defaults, which is too late for a default that needs it.
        let captures_early = self.owner.replaced_this
            || self.owner.uses_new_target
            || function.params.iter().any(|it| has_object_rest(&it.pat));
        let mut captures_this = false;
        let temps = self.with_own_temps(|classes| {
            captures_this = match is_derived {
                true => classes.derived_body(&mut stmts, fields, is_implicit, captures_early),
                false => {
                    stmts.splice(..0, fields);
                    stmts.visit_mut_with(classes);
                    classes.owner.replaced_this
                }
            };
        });
        let owner = mem::replace(&mut self.owner, outer);

        let span = if captures_early {
            DUMMY_SP
        } else {
            Hint::LateCapture.span()
        };
        if owner.uses_new_target {
            body.stmts.push(var_at(
                span,
                self.shared("_newTarget"),
                member(this(), "constructor"),
            ));
        }
        if captures_this {
            body.stmts.push(var_at(span, self.shared("_this"), this()));
        }
        body.stmts.push(slot());
        declare_temps(&mut stmts, 0, DUMMY_SP, temps);
        body.stmts.append(&mut stmts);
        function.body = Some(body);
        function
    }

    /// A plain parameter. If it was a property too, adds the statement that sets that.
    fn parameter(&mut self, param: ParamOrTsParamProp, properties: &mut Vec<Stmt>) -> Param {
        let param = match param {
            ParamOrTsParamProp::Param(param) => return param,
            ParamOrTsParamProp::TsParamProp(property) => plain_parameter(property),
        };
        each_binding(&param.pat, &mut |name| {
            let key = IdentName::from(self.context.names.original(&name.sym));
            let set = self.set_field(this(), key.into(), mention(name).into());
            properties.push(statement(DUMMY_SP, set));
        });
        param
    }

    /// Lowers the statements of a derived constructor. Returns whether they need `var _this = this;`.
    fn derived_body(
        &mut self,
        stmts: &mut Vec<Stmt>,
        fields: Vec<Stmt>,
        is_implicit: bool,
        captures_early: bool,
    ) -> bool {
        let has_fields = !fields.is_empty();
        let super_call = if is_implicit {
            *stmts = fields;
            stmts.visit_mut_with(self);
            stmts.insert(0, statement(DUMMY_SP, self.forward_arguments(has_fields)));
            Some(0)
        } else {
            let super_call = stmts.iter().position(calls_super);
            set_fields_after_super(stmts, fields);
            stmts.visit_mut_with(self);
            super_call
        };
        let is_only_call = self.owner.super_calls <= 1;
        let is_last = super_call == stmts.len().checked_sub(1);
        if is_only_call
            && is_last
            && !self.owner.replaced_this
            && let Some(last) = stmts.last_mut()
        {
            *last = returning(last.span(), take_instance(last));
            return false;
        }
        if !stmts.last().is_some_and(always_returns) {
            stmts.push(returning(DUMMY_SP, self.shared("_this")));
        }
        if super_call == Some(0) && !captures_early {
            let first = &mut stmts[0];
            let span = if is_implicit {
                Hint::LateCapture.span()
            } else {
                first.span()
            };
            *first = var_at(span, self.shared("_this"), take_instance(first));
            return false;
        }
        true
    }

    /// The `super(...arguments)` of a class without a constructor.
    fn forward_arguments(&mut self, has_fields: bool) -> Expr {
        let arguments = Expr::from(ident("arguments"));
        if has_fields && !self.context.options.assume_arrays {
            let (spread, expr) = (Some(DUMMY_SP), Box::new(arguments));
            return self.super_call(DUMMY_SP, vec![ExprOrSpread { spread, expr }]);
        }
        let has_base = binary(self.base_class(), op!("!=="), null());
        let made = call(member(self.base_class(), "apply"), [this(), arguments]);
        binary(binary(has_base, op!("&&"), made), op!("||"), this())
    }
}

/// The value in a lowered `super(…);`.
fn take_instance(stmt: &mut Stmt) -> Expr {
    match stmt
        .as_mut_expr()
        .map(|stmt| stmt.expr.unwrap_parens_mut().take())
    {
        Some(Expr::Assign(assign)) => *assign.right,
        other => other.unwrap_or_else(this),
    }
}

fn always_returns(stmt: &Stmt) -> bool {
    match stmt {
        Stmt::Return(_) => true,
        Stmt::If(branch) => {
            always_returns(&branch.cons) && branch.alt.as_deref().is_some_and(always_returns)
        }
        Stmt::Block(block) => block.stmts.last().is_some_and(always_returns),
        _ => false,
    }
}

fn set_fields_after_super(stmts: &mut Vec<Stmt>, fields: Vec<Stmt>) {
    match stmts.iter().position(calls_super) {
        Some(index) => drop(stmts.splice(index + 1..index + 1, fields)),
        None if fields.is_empty() => {}
        None => stmts.visit_mut_with(&mut AfterEachSuperCall(&fields)),
    }
}

/// Sets the fields after calls of `super` that lie in a branch or an expression.
struct AfterEachSuperCall<'a>(&'a [Stmt]);

impl VisitMut for AfterEachSuperCall<'_> {
    fn visit_mut_stmts(&mut self, stmts: &mut Vec<Stmt>) {
        match stmts.iter().any(calls_super) {
            true => set_fields_after_super(stmts, self.0.to_vec()),
            false => stmts.visit_mut_children_with(self),
        }
    }

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        expr.visit_mut_children_with(self);
        if expr.as_call().is_some_and(|call| call.callee.is_super_()) {
            let fields = self
                .0
                .iter()
                .filter_map(|stmt| Some(*stmt.as_expr()?.expr.clone()));
            *expr = sequence([expr.take()].into_iter().chain(fields).chain([this()]));
        }
    }

    fn visit_mut_class(&mut self, class: &mut Class) {
        class.super_class.visit_mut_with(self);
    }
}

/// Unlike the shared test, this looks through parentheses, as tsc does here.
fn calls_super(stmt: &Stmt) -> bool {
    let call = (stmt.as_expr()).and_then(|it| it.expr.unwrap_parens().as_call());
    call.is_some_and(|call| call.callee.is_super_())
}

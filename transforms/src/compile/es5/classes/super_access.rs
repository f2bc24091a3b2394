//! `super(…)`, `super.m(…)` and `super.x`.
//!
//! ```js
//! super.m(a); super.x;
//! // becomes
//! _super.prototype.m.call(this, a); _superProperty(_super.prototype, "x", this).value;
//! ```
//!
//! tsc writes `_super.prototype.x`, which gives a getter the wrong `this` and writes to the
//! prototype. That form stays only where `x` is plainly a method.

use swc_core::common::util::take::Take;
use swc_core::common::{DUMMY_SP, Span};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitMutWith;

use super::Classes;
use super::owner::{Home, Owner, This};
use crate::ast::builders::{
    access, assign, binary, call, call_on, ident, member, object_call, string, this,
};
use crate::ast::queries::property_name;
use crate::ast::search::yields;
use crate::compile::es5::spread::{apply, has_spread};
use crate::compile::es5::tagged_templates;
use crate::compile::hints::adrift;
use swc_core::ecma::utils::ExprFactory;

impl Classes<'_, '_> {
    /// Lowers `expr` if it starts with `super`, and returns whether it did.
    pub(super) fn lower_super(&mut self, expr: &mut Expr) -> bool {
        match expr {
            Expr::Call(CallExpr {
                callee: Callee::Super(_),
                args,
                span,
                ..
            }) => {
                let made = self.super_call(*span, args.take());
                *expr = assign(self.shared("_this"), made);
            }
            Expr::Call(CallExpr {
                callee: Callee::Expr(callee),
                args,
                span,
                ..
            }) if callee.unwrap_parens().is_super_prop() => {
                self.super_method(callee.unwrap_parens_mut());
                let receiver = self.this(DUMMY_SP);
                *expr = self.call_with_this(*span, *callee.take(), receiver, args.take());
            }
            Expr::TaggedTpl(template) if template.tag.unwrap_parens().is_super_prop() => {
                tagged_templates::lower(expr, self.context);
                return self.lower_super(expr);
            }
            Expr::OptChain(chain) => return self.optional_super_call(chain),
            Expr::Member(member)
                if member.obj.is_super_prop()
                    && matches!(property_name(member), Some("call" | "apply" | "bind")) =>
            {
                self.super_method(&mut member.obj);
            }
            Expr::SuperProp(target) => match self.overrides_method(target) {
                true => self.super_method(expr),
                false => *expr = self.super_property(target).into(),
            },
            _ => return false,
        }
        true
    }

    /// `_super.call(this, args…) || this`
    pub(super) fn super_call(&mut self, span: Span, args: Vec<ExprOrSpread>) -> Expr {
        self.owner.super_calls += 1;
        let receiver = if self.owner.in_arrow {
            self.this(DUMMY_SP)
        } else {
            this()
        };
        let base = self.base_class();
        binary(
            self.call_with_this(span, base, receiver.clone(), args),
            op!("||"),
            receiver,
        )
    }

    pub(super) fn base_class(&mut self) -> Expr {
        self.shared("_super").into()
    }

    /// `_superProperty(parent, key, this).value`
    pub(super) fn super_property(&mut self, target: &mut SuperPropExpr) -> MemberExpr {
        target.prop.visit_mut_with(self);
        let key = match target.prop.take() {
            SuperProp::Ident(name) => string(name.sym),
            SuperProp::Computed(key) => *key.expr,
        };
        let args = [self.parent(), key, self.this(DUMMY_SP)];
        let holder = self.context.call_helper("_superProperty", args);
        MemberExpr {
            span: target.span,
            ..access(holder, IdentName::from("value"))
        }
    }

    /// Visits an object, and puts it in a variable if its methods use `super`.
    pub(super) fn object(&mut self, expr: &mut Expr) {
        let Expr::Object(object) = expr else { return };
        let mut home = Home::Object(None);
        for prop in &mut object.props {
            let Some((key, function, name)) = method_of(prop) else {
                prop.visit_mut_with(self);
                continue;
            };
            key.visit_mut_with(self);
            home = self
                .function(function, Owner::new(This::Plain, home), name)
                .home;
        }
        let Home::Object(Some(name)) = home else {
            return;
        };
        let pauses = yields(object);
        *expr = assign(ident(name.clone()), expr.take());
        if pauses {
            return self.context.temps.push(ident(name));
        }
        // A parameter, so that each object made by a loop has its own.
        let arrow = ArrowExpr {
            params: vec![ident(name).into()],
            body: Box::new(ArrowFunctionBody::Expr(Box::new(expr.take()))),
            ..ArrowExpr::default()
        };
        *expr = call(arrow, []);
    }

    /// `super.m?.(a)` becomes `_super.prototype.m?.call(this, a)`.
    fn optional_super_call(&mut self, chain: &mut OptChainExpr) -> bool {
        let Some(call) = chain
            .base
            .as_mut_call()
            .filter(|call| call.callee.unwrap_parens().is_super_prop())
        else {
            return false;
        };
        self.super_method(call.callee.unwrap_parens_mut());
        call.args.visit_mut_with(self);
        call.args.insert(0, self.this(DUMMY_SP).as_arg());
        *call.callee = Expr::OptChain(OptChainExpr {
            span: DUMMY_SP,
            optional: std::mem::take(&mut chain.optional),
            base: Box::new(OptChainBase::Member(access(
                call.callee.take(),
                IdentName::from("call"),
            ))),
        });
        true
    }

    fn call_with_this(
        &mut self,
        span: Span,
        callee: Expr,
        receiver: Expr,
        mut args: Vec<ExprOrSpread>,
    ) -> Expr {
        args.visit_mut_with(self);
        match has_spread(&args) {
            true => adrift(apply(callee, receiver, args, self.context), span),
            false => call_on(callee, receiver, args).with_span(span),
        }
    }

    /// `super.m` becomes `_super.prototype.m`.
    fn super_method(&mut self, expr: &mut Expr) {
        let Expr::SuperProp(target) = expr else {
            return;
        };
        target.prop.visit_mut_with(self);
        let prop = match target.prop.take() {
            SuperProp::Ident(name) => MemberProp::Ident(name),
            SuperProp::Computed(key) => MemberProp::Computed(key),
        };
        *expr = Expr::from(access(self.parent(), prop)).with_span(target.span);
    }

    fn overrides_method(&self, target: &SuperPropExpr) -> bool {
        matches!(
            (&self.owner.home, &target.prop),
            (Home::Class { methods: Some(methods), .. }, SuperProp::Ident(name)) if methods.contains(&name.sym)
        )
    }

    /// The object that `super` stands for.
    fn parent(&mut self) -> Expr {
        self.owner.uses_super = true;
        match &mut self.owner.home {
            Home::Class {
                is_static: true,
                methods: Some(_),
            } => self.base_class(),
            Home::Class {
                methods: Some(_), ..
            } => member(self.base_class(), "prototype"),
            Home::Class {
                is_static: true, ..
            } => member(ident("Function"), "prototype"),
            Home::Class { .. } | Home::None => member(ident("Object"), "prototype"),
            Home::Object(name) => {
                let name = name.get_or_insert_with(|| self.context.names.numbered("_home").sym);
                object_call("getPrototypeOf", [ident(name.clone()).into()])
            }
        }
    }
}

type Method<'p> = (
    &'p mut PropName,
    &'p mut Function,
    Option<&'p mut Option<Ident>>,
);

/// The key, function and name of what may be a method. Shorthand methods are plain functions by now.
fn method_of(prop: &mut PropOrSpread) -> Option<Method<'_>> {
    match &mut **prop.as_mut_prop()? {
        Prop::Getter(GetterProp { key, function, .. })
        | Prop::Setter(SetterProp { key, function, .. }) => Some((key, function, None)),
        Prop::KeyValue(KeyValueProp { key, value }) => {
            let FnExpr { ident, function } = value.as_mut_fn_expr()?;
            Some((key, function, Some(ident)))
        }
        _ => None,
    }
}

//! What each kind of expression gives, and where patterns put it.

use std::mem;

use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitWith;

use super::place::Step;
use super::tracer::{Tracer, Value, literal, step};
use crate::ast::queries::{bare, key_name, object_of, property_name};
use crate::known::names::demand_of_access;
use crate::reason::Reason;

impl Tracer<'_> {
    /// Walks `expr`. What becomes of its value is up to the caller.
    pub(super) fn value(&mut self, expr: &Expr) -> Value {
        match bare(expr) {
            Expr::Lit(_) => None,
            Expr::Ident(name) if name.sym == "arguments" => {
                self.list_of(self.own(Step::AnyArgument))
            }
            Expr::Ident(name) => self.variable(name),
            Expr::This(_) => self.own(Step::Receiver),
            Expr::Member(member) => self.member(member),
            Expr::Call(call) => self.call(call),
            Expr::New(new) => self.construct(new),
            Expr::OptChain(chain) => match &*chain.base {
                OptChainBase::Member(member) => self.member(member),
                OptChainBase::Call(call) => self.invoke(&call.callee, &call.args, call.span),
            },
            Expr::Fn(it) => self.function_expression(it),
            Expr::Arrow(arrow) => {
                self.in_function(arrow.span, &arrow.params, |it| match &*arrow.body {
                    ArrowFunctionBody::FunctionBody(body) => body.visit_with(it),
                    ArrowFunctionBody::Expr(value) => it.give(value, None),
                })
            }
            Expr::Class(it) => self.class_expression(it),
            Expr::Object(object) => self.object(object),
            Expr::Array(array) => self.array(array),
            Expr::Assign(assign) => self.assign(assign),
            Expr::Bin(binary) => self.binary(binary),
            Expr::Cond(it) => {
                self.value(&it.test);
                let (first, second) = (self.value(&it.cons), self.value(&it.alt));
                self.either(first, second)
            }
            Expr::Seq(it) => it.exprs.iter().fold(None, |_, expr| self.value(expr)),
            Expr::Await(it) => self.value(&it.arg),
            Expr::Unary(it) => self.value(&it.arg).and(None),
            Expr::Yield(it) => {
                let into = (!it.delegate).then_some(Step::Element);
                it.arg.iter().for_each(|value| self.give(value, into));
                None
            }
            Expr::TaggedTpl(it) => self.tagged_template(it),
            other => {
                other.visit_children_with(self);
                None
            }
        }
    }

    /// `return value`, or into a part of the result.
    pub(super) fn give(&mut self, expr: &Expr, part: Option<Step>) {
        let value = self.value(expr);
        let result = step(literal(self.function), Step::Result);
        self.pass(value, part.map_or(result, |part| step(result, part)));
        self.lose(value, expr.span());
    }

    pub(super) fn function_expression(&mut self, expr: &FnExpr) -> Value {
        let function = self.function(&expr.function);
        expr.ident
            .iter()
            .for_each(|name| self.set_variable(name, function));
        function
    }

    pub(super) fn function(&mut self, function: &Function) -> Value {
        function.decorators.visit_with(self);
        (function.params.iter()).for_each(|it| it.decorators.visit_with(self));
        let params = function.params.iter().map(|it| &it.pat);
        self.in_function(function.span, params, |it| function.body.visit_with(it))
    }

    pub(super) fn in_function<'p>(
        &mut self,
        span: Span,
        params: impl IntoIterator<Item = &'p Pat>,
        walk_body: impl FnOnce(&mut Self),
    ) -> Value {
        let id = self.facts.function_at(span)?;
        let outer = mem::replace(&mut self.function, id);
        for (index, param) in params.into_iter().enumerate() {
            self.parameter(param, index);
        }
        walk_body(self);
        self.function = outer;
        literal(id)
    }

    pub(super) fn parameter(&mut self, param: &Pat, index: usize) {
        let function = literal(self.function);
        let value = match param {
            Pat::Rest(_) => self.list_of(step(function, Step::AnyArgument)),
            _ => step(function, Step::Argument(index)),
        };
        self.destructure(param, value);
    }

    /// Puts `value` into `pattern`.
    pub(super) fn destructure(&mut self, pattern: &Pat, value: Value) {
        match pattern {
            Pat::Ident(name) => self.set_variable(name, value),
            Pat::Array(array) => self.destructure_array(array, value),
            Pat::Object(object) => self.destructure_object(object, value),
            Pat::Rest(rest) => {
                self.lose(step(value, Step::Element), rest.span);
                self.destructure(&rest.arg, value);
            }
            Pat::Assign(it) => {
                let default = self.value(&it.right);
                let value = self.either(value, default);
                self.destructure(&it.left, value);
            }
            Pat::Expr(target) => self.assign_to(target, value),
            Pat::Invalid(_) => {}
        }
    }

    fn destructure_array(&mut self, array: &ArrayPat, value: Value) {
        for element in array.elems.iter().flatten() {
            let part = if element.is_rest() {
                value
            } else {
                step(value, Step::Element)
            };
            self.destructure(element, part);
        }
    }

    fn destructure_object(&mut self, object: &ObjectPat, value: Value) {
        for property in &object.props {
            match property {
                ObjectPatProp::KeyValue(it) => {
                    let name = self.key(&it.key);
                    let part = self.read(value, name.as_ref(), object.span);
                    self.destructure(&it.value, part);
                }
                ObjectPatProp::Assign(it) => {
                    let part = self.read(value, Some(&it.key.sym), it.span);
                    let default = it.value.as_ref().and_then(|it| self.value(it));
                    let part = self.either(part, default);
                    self.set_variable(&it.key, part);
                }
                ObjectPatProp::Rest(rest) => self.destructure(&rest.arg, value),
            }
        }
    }

    fn assign(&mut self, assign: &AssignExpr) -> Value {
        let value = self.value(&assign.right);
        match &assign.left {
            AssignTarget::Pat(AssignTargetPat::Array(it)) => self.destructure_array(it, value),
            AssignTarget::Pat(AssignTargetPat::Object(it)) => self.destructure_object(it, value),
            AssignTarget::Simple(SimpleAssignTarget::Ident(name)) => {
                self.note_object(name, &assign.right);
                self.set_variable(name, value);
                if assign.op.may_short_circuit() {
                    return self.variable(name);
                }
            }
            AssignTarget::Simple(SimpleAssignTarget::Member(member)) => {
                let slot = self.assign_member(member, value);
                if assign.op.may_short_circuit() {
                    return self.either(slot, value);
                }
            }
            AssignTarget::Simple(other) => self.assign_to(&Box::<Expr>::from(other.clone()), value),
            AssignTarget::Pat(AssignTargetPat::Invalid(_)) => {}
        }
        value
    }

    fn assign_to(&mut self, target: &Expr, value: Value) {
        match bare(target) {
            Expr::Ident(name) => self.set_variable(name, value),
            Expr::Member(member) => _ = self.assign_member(member, value),
            other => {
                other.visit_with(self);
                self.lose(value, other.span());
            }
        }
    }

    /// Returns what the member held before.
    fn assign_member(&mut self, member: &MemberExpr, value: Value) -> Value {
        let (object, name) = self.parts(member);
        self.store(object, name.as_ref(), value, member.span);
        let method = match &name {
            Some(name) if name == "prototype" => step(value, Step::Element),
            _ => object_of(&member.obj, "prototype").and(value),
        };
        self.demand(method, Some(Reason::PrototypeMethod), member.span);
        if self.is_function_literal(value) {
            self.pass(object, step(value, Step::Receiver));
        }
        self.read(object, name.as_ref(), member.span)
    }

    fn member(&mut self, member: &MemberExpr) -> Value {
        let (object, name) = self.parts(member);
        self.read(object, name.as_ref(), member.span)
    }

    fn read(&mut self, object: Value, name: Option<&Atom>, cause: Span) -> Value {
        self.demand(object, name.and_then(|it| demand_of_access(it)), cause);
        if let Some(object) = object.filter(|_| name.is_some_and(|it| it == "name")) {
            self.name_reads.push((object, cause));
        }
        self.load(object, name)
    }

    /// Walks `member`, and gives its object and the name of its property.
    pub(super) fn parts(&mut self, member: &MemberExpr) -> (Value, Option<Atom>) {
        let object = self.value(&member.obj);
        let name = match &member.prop {
            MemberProp::Ident(name) => Some(name.sym.clone()),
            MemberProp::PrivateName(name) => Some(name.name.clone()),
            MemberProp::Computed(key) => self.computed_key(&key.expr, property_name(member)),
        };
        (object, name)
    }

    /// Walks `key`, and gives its name.
    pub(super) fn key(&mut self, key: &PropName) -> Option<Atom> {
        match key {
            PropName::Ident(name) => Some(name.sym.clone()),
            PropName::Computed(computed) => self.computed_key(&computed.expr, key_name(key)),
            _ => key_name(key).map(Atom::from),
        }
    }

    fn computed_key(&mut self, key: &Expr, literal: Option<&str>) -> Option<Atom> {
        key.visit_with(self);
        let species = || object_of(key, "species").and(Some("species"));
        literal.or_else(species).map(Atom::from)
    }

    fn binary(&mut self, binary: &BinExpr) -> Value {
        let (left, right) = (self.value(&binary.left), self.value(&binary.right));
        match binary.op {
            op!("||") | op!("??") => return self.either(left, right),
            op!("&&") => return right,
            op!("instanceof") => self.demand(right, Some(Reason::Constructed), binary.span),
            op!("in") => {
                let key = binary
                    .left
                    .as_lit()
                    .and_then(|it| it.as_str()?.value.as_str());
                self.demand(right, key.and_then(demand_of_access), binary.span);
            }
            op!(bin, "+") => {
                for operand in [left, right] {
                    let is_text = self.is_function_literal(operand);
                    self.demand(operand, is_text.then_some(Reason::Inspected), binary.span);
                }
            }
            _ => {}
        }
        None
    }

    fn array(&mut self, array: &ArrayLit) -> Value {
        let mut list = None;
        for element in array.elems.iter().flatten() {
            let value = self.argument(element);
            if value.is_some() {
                list = list.or_else(|| self.fresh());
                self.pass(value, step(list, Step::Element));
                self.lose(value, array.span);
            }
        }
        // An empty list is filled later, through the variable that holds it.
        list.or_else(|| self.fresh())
    }

    /// The value of an argument or element; for `...list`, of any of its elements.
    pub(super) fn argument(&mut self, argument: &ExprOrSpread) -> Value {
        let value = self.value(&argument.expr);
        argument
            .spread
            .map_or(value, |_| step(value, Step::Element))
    }

    pub(super) fn list_of(&mut self, element: Value) -> Value {
        let list = self.fresh();
        self.pass(element, step(list, Step::Element));
        list
    }

    fn object(&mut self, literal: &ObjectLit) -> Value {
        let object = self.fresh();
        for property in &literal.props {
            let property = match property {
                PropOrSpread::Prop(property) => &**property,
                PropOrSpread::Spread(spread) => {
                    let other = self.value(&spread.expr);
                    self.pass(other, object);
                    continue;
                }
            };
            let (key, function, kind) = match property {
                Prop::Shorthand(name) => {
                    let value = self.variable(name);
                    self.store(object, Some(&name.sym), value, name.span);
                    continue;
                }
                Prop::KeyValue(it) => {
                    let (name, value) = (self.key(&it.key), self.value(&it.value));
                    self.store(object, name.as_ref(), value, it.key.span());
                    continue;
                }
                Prop::Assign(_) => continue,
                Prop::Method(it) => (&it.key, &it.function, MethodKind::Method),
                Prop::Getter(it) => (&it.key, &it.function, MethodKind::Getter),
                Prop::Setter(it) => (&it.key, &it.function, MethodKind::Setter),
            };
            let name = self.key(key);
            self.method(object, name.as_ref(), function, kind);
        }
        object
    }

    pub(super) fn method(
        &mut self,
        object: Value,
        name: Option<&Atom>,
        method: &Function,
        kind: MethodKind,
    ) {
        let function = self.function(method);
        match kind {
            MethodKind::Method => self.store(object, name, function, method.span),
            MethodKind::Getter => {
                self.store(object, name, step(function, Step::Result), method.span)
            }
            MethodKind::Setter => {
                let assigned = self.load(object, name);
                self.pass(assigned, step(function, Step::Argument(0)));
            }
        }
    }
}

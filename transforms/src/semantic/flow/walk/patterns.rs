//! Where assignments and patterns put a value.

use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use super::Walker;
use crate::ast::queries::{as_member, bare, object_of};
use crate::reason::Reason;
use crate::semantic::flow::keys::Key;
use crate::semantic::flow::model::{Need, Shape};
use crate::semantic::flow::parts::Property;
use crate::semantic::flow::seen::Seen;
use crate::semantic::flow::solver::Value;

impl Walker<'_> {
    /// Puts `value` into `pattern`. `as_key` is what it is as the key of a property.
    pub(super) fn destructure(&mut self, pattern: &Pat, value: Value, as_key: Property) {
        match pattern {
            Pat::Ident(name) => self.set_variable(name, value, as_key),
            Pat::Array(array) => self.destructure_array(array, value),
            Pat::Object(object) => self.destructure_object(object, value),
            Pat::Rest(rest) => {
                let list = self.model.list_of(value);
                self.destructure(&rest.arg, list, Property::Unknown);
            }
            Pat::Assign(it) => {
                let default = self.value(&it.right);
                let value = self.model.either(value, default);
                self.destructure(&it.left, value, Property::Unknown);
            }
            Pat::Expr(target) => self.assign_to(target, value),
            Pat::Invalid(_) => {}
        }
    }

    fn destructure_array(&mut self, array: &ArrayPat, value: Value) {
        let element = self.model.load(value, Key::ELEMENT);
        (array.elems.iter().flatten())
            .for_each(|it| self.destructure(it, element, Property::Unknown));
    }

    fn destructure_object(&mut self, object: &ObjectPat, value: Value) {
        for part in &object.props {
            match part {
                ObjectPatProp::KeyValue(it) => {
                    let property = self.key(&it.key);
                    let part = self.model.get(value, property, it.key.span());
                    self.destructure(&it.value, part, Property::Unknown);
                }
                ObjectPatProp::Assign(it) => {
                    let property = self.named(&it.key.sym);
                    let part = self.model.get(value, property, it.span);
                    let default = it.value.as_ref().and_then(|it| self.value(it));
                    let part = self.model.either(part, default);
                    self.set_variable(&it.key, part, Property::Unknown);
                }
                ObjectPatProp::Rest(rest) => {
                    let copy = self.model.new_value(Shape::Plain);
                    self.model.store(copy, Key::COPIED, value);
                    self.model.note_use(value, Seen::OwnKeys, rest.span);
                    self.destructure(&rest.arg, copy, Property::Unknown);
                }
            }
        }
    }

    pub(super) fn assign(&mut self, assign: &AssignExpr) -> Value {
        if assign.op != op!("=") && !assign.op.may_short_circuit() {
            return self.accumulate(assign);
        }
        match &assign.left {
            AssignTarget::Simple(SimpleAssignTarget::Member(member)) => {
                self.assign_member(member, assign)
            }
            AssignTarget::Simple(SimpleAssignTarget::Ident(name)) => {
                let (value, as_key) = (
                    self.value_or_string(&assign.right),
                    self.as_key(&assign.right),
                );
                self.own_versions.note_assignment(name, &assign.right);
                self.set_variable(name, value, as_key);
                match assign.op.may_short_circuit() {
                    true => self.variable(name),
                    false => value,
                }
            }
            AssignTarget::Simple(other) => {
                let (target, value) = (Box::<Expr>::from(other.clone()), self.value(&assign.right));
                self.assign_to(&target, value);
                let before = assign.op.may_short_circuit().then(|| self.value(&target));
                self.model.either(value, before.flatten())
            }
            AssignTarget::Pat(pattern) => {
                let value = self.value(&assign.right);
                match pattern {
                    AssignTargetPat::Array(it) => self.destructure_array(it, value),
                    AssignTargetPat::Object(it) => self.destructure_object(it, value),
                    AssignTargetPat::Invalid(_) => {}
                }
                value
            }
        }
    }

    /// `a += b` and its like.
    fn accumulate(&mut self, assign: &AssignExpr) -> Value {
        let left = match &assign.left {
            AssignTarget::Simple(SimpleAssignTarget::Member(member)) => self.member(member),
            AssignTarget::Simple(other) => {
                let target = Box::<Expr>::from(other.clone());
                let is_number = assign.op != op!("+=") || self.is_number(&assign.right);
                self.update(&target, is_number)
            }
            AssignTarget::Pat(_) => None,
        };
        let right = self.value(&assign.right);
        if assign.op == op!("+=") {
            self.model.need(left, Need::Text, assign.span);
            self.model.need(right, Need::Text, assign.span);
        }
        None
    }

    /// `target` gets a primitive. Returns what it held.
    pub(super) fn update(&mut self, target: &Expr, is_number: bool) -> Value {
        if let Expr::Ident(name) = bare(target) {
            let as_key = if is_number {
                Property::Exact(Key::ELEMENT)
            } else {
                Property::Unknown
            };
            self.set_variable(name, None, as_key);
        }
        let Expr::Member(member) = bare(target) else {
            return self.value(target);
        };
        let (object, property) = self.parts(member, false);
        self.model.put(object, property, None, member.span);
        self.model.get(object, property, member.span)
    }

    fn assign_to(&mut self, target: &Expr, value: Value) {
        let (object, property) = match bare(target) {
            Expr::Ident(name) => return self.set_variable(name, value, Property::Unknown),
            Expr::Member(member) => self.parts(member, true),
            Expr::SuperProp(it) => (self.frame.this, self.super_key(it)),
            other => {
                self.value(other);
                self.model.lose(value, Reason::Untraced.at(other.span()));
                return;
            }
        };
        self.model.put(object, property, value, target.span());
    }

    fn assign_member(&mut self, member: &MemberExpr, assign: &AssignExpr) -> Value {
        let (object, property) = self.parts(member, true);
        if let Some(source) = copied_from(member, &assign.right) {
            let source = self.value(source);
            self.model.put_same(object, property, source, member.span);
            return self.model.get(source, property, assign.right.span());
        }
        let value = self.member_value(&assign.right, object, property, member.span);
        self.model.put(object, property, value, member.span);
        let methods = match property {
            Property::Exact(Key::PROTOTYPE) if assign.right.is_object() => {
                self.model.load(value, Key::ANY)
            }
            _ => object_of(&member.obj, "prototype").and(value),
        };
        self.model.need(
            methods,
            Need::Convention(Reason::PrototypeMethod),
            member.span,
        );
        let before = assign
            .op
            .may_short_circuit()
            .then(|| self.model.get(object, property, member.span));
        self.model.either(value, before.flatten())
    }
}

/// The `b` of `a[key] = b[key]`.
fn copied_from<'a>(target: &MemberExpr, value: &'a Expr) -> Option<&'a Expr> {
    let key = target.prop.as_computed()?.expr.as_ident()?;
    let source = as_member(value)?;
    (source.prop.as_computed()?.expr.is_ident_ref_to(&*key.sym)).then_some(&source.obj)
}

//! Where assignments and patterns put a value.

use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use super::Walker;
use super::copy_loops::copied_from;
use crate::ast::queries::{bare, object_of, property_name};
use crate::known::Kind;
use crate::reason::Reason;
use crate::semantic::index::{Access, Property, Site};
use crate::semantic::points_to::{Key, Use, Value};
use swc_core::common::{BytePos, Span};

impl Walker<'_> {
    /// Puts `value` into `pattern`. `as_key` is what it is as the key of a property.
    pub(super) fn destructure(&mut self, pattern: &Pat, value: Value, as_key: Property) {
        match pattern {
            Pat::Ident(name) => self.set_variable(name, value, as_key),
            Pat::Array(array) => self.destructure_array(array, value),
            Pat::Object(object) => self.destructure_object(object, value),
            Pat::Rest(rest) => {
                let list = self.out.container(Kind::Array, value);
                self.destructure(&rest.arg, list, Property::Unknown);
            }
            Pat::Assign(it) => {
                let default = self.value(&it.right);
                let value = self.out.either(value, default);
                self.destructure(&it.left, value, Property::Unknown);
            }
            Pat::Expr(target) => self.assign_to(target, value),
            Pat::Invalid(_) => {}
        }
    }

    fn destructure_array(&mut self, array: &ArrayPat, value: Value) {
        let element = self.out.load(value, Key::ELEMENT);
        (array.elems.iter().flatten())
            .for_each(|it| self.destructure(it, element, Property::Unknown));
    }

    fn destructure_object(&mut self, object: &ObjectPat, value: Value) {
        for part in &object.props {
            match part {
                ObjectPatProp::KeyValue(it) => {
                    let property = self.key(&it.key);
                    let part = self.take(value, property, part.span(), it.key.span());
                    self.destructure(&it.value, part, Property::Unknown);
                }
                ObjectPatProp::Assign(it) => {
                    let property = self.named(&it.key.sym);
                    let part = self.take(value, property, part.span(), it.span);
                    let default = it.value.as_ref().and_then(|it| self.value(it));
                    let part = self.out.either(part, default);
                    self.set_variable(&it.key, part, Property::Unknown);
                }
                ObjectPatProp::Rest(rest) => {
                    let copy = self.out.allocate(Site::Record);
                    self.out.store(copy, Key::COPIED, value);
                    self.out.note(value, Use::OwnKeys, rest.span);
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
                self.note_member_variable(name, &assign.right);
                let (value, as_key) = (
                    self.value_for(name, &assign.right),
                    self.as_key(&assign.right),
                );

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
                self.out.either(value, before.flatten())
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
            [left, right]
                .into_iter()
                .for_each(|it| self.out.read_text(it, false, assign.span));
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
        self.out.put(object, property, None, member.span);
        self.out.get(object, property, member.span)
    }

    fn assign_to(&mut self, target: &Expr, value: Value) {
        let (object, property) = match bare(target) {
            Expr::Ident(name) => return self.set_variable(name, value, Property::Unknown),
            Expr::Member(member) => self.parts(member, true),
            Expr::SuperProp(it) => (self.frame.this, self.super_key(it)),
            other => {
                self.value(other);
                self.out.lose(value, Reason::Untraced.at(other.span()));
                return;
            }
        };
        self.out.put(object, property, value, target.span());
    }

    fn is_next_statement(&self, end: BytePos, next: Span) -> bool {
        let after = self.source.skip_trivia(end);
        let is_semicolon = self.source.text_from(after).starts_with(';');
        self.last_statement_end == Some(end)
            && self
                .source
                .skip_trivia(after + BytePos(is_semicolon.into()))
                == next.lo
    }

    /// The value of `expr`, which the variable `name` is about to get.
    pub(super) fn value_for(&mut self, name: &Ident, expr: &Expr) -> Value {
        match bare(expr) {
            Expr::Fn(it) => self.function_expression(it, &name.sym),
            _ => self.value_or_string(expr),
        }
    }

    fn assign_member(&mut self, member: &MemberExpr, assign: &AssignExpr) -> Value {
        let before = self.stored.take();
        let (mut object, property) = self.parts(member, true);
        // After `$.fn.tab = Plugin;`, `$.fn.tab.defaults = …` goes to `Plugin`, and not to all that is unknown.
        if let Some((end, holder, key, value @ Some(_))) = before
            && self.out.loads.get(&(holder, key)).copied() == object
            && self.is_next_statement(end, member.span)
        {
            object = value;
        }
        if let Some(source) = copied_from(member, &assign.right) {
            let source = self.value(source);
            source.inspect(|&it| {
                self.out
                    .access(object, property, Access::Copy(it), member.span)
            });
            return self.out.get(source, property, assign.right.span());
        }
        if property_name(member) == Some("$inject") {
            self.inject_by_list(object, assign);
        }
        let value = self.member_value(&assign.right, property);
        self.out.put(object, property, value, member.span);
        match (object, property) {
            (Some(object), Property::Exact(key)) => {
                self.stored = Some((assign.span.hi, object, key, value))
            }
            _ => self.copy_members(object, &assign.right),
        }
        match (property, assign.right.as_object()) {
            (Property::Exact(Key::PROTOTYPE), Some(literal)) => {
                self.keep_methods(literal, value, member.span)
            }
            (Property::Exact(Key::PROTOTYPE), None) => self.note_passed_on(object),
            _ => self.out.note(
                object_of(&member.obj, "prototype").and(value),
                Use::Named(Reason::PrototypeMethod),
                member.span,
            ),
        }
        let before = assign
            .op
            .may_short_circuit()
            .then(|| self.out.get(object, property, member.span));
        self.out.either(value, before.flatten())
    }
}

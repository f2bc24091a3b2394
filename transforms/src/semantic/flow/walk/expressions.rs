//! What each kind of expression gives.

use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

use super::Walker;
use crate::ast::queries::{bare, object_of, property_name, string_value};
use crate::known::Kind;
use crate::reason::Reason;
use crate::semantic::flow::keys::Key;
use crate::semantic::flow::model::{Need, Shape};
use crate::semantic::flow::parts::{Origin, Property};
use crate::semantic::flow::seen::Seen;
use crate::semantic::flow::solver::{Attempt, Value};

const NUMBER: Property = Property::Exact(Key::ELEMENT);

impl Walker<'_> {
    /// Walks `expr`. What becomes of its value is up to the caller.
    pub(super) fn value(&mut self, expr: &Expr) -> Value {
        match bare(expr) {
            Expr::Ident(name) => self.variable(name),
            Expr::This(_) => self.frame.this,
            Expr::Member(member) => self.member(member),
            Expr::SuperProp(it) => {
                let property = self.super_key(it);
                self.model.get(self.frame.parent, property, it.span)
            }
            Expr::Call(call) => self.call(call),
            Expr::New(new) => self.construct(new),
            Expr::TaggedTpl(it) => self.tagged_template(it),
            Expr::OptChain(chain) => match &*chain.base {
                OptChainBase::Member(member) => self.member(member),
                OptChainBase::Call(call) => self.invoke(&call.callee, &call.args, call.span),
            },
            Expr::Fn(it) => self.function_expression(it, None),
            Expr::Arrow(arrow) => self.arrow(arrow),
            Expr::Class(it) => self.class_expression(it),
            Expr::Object(object) => self.object(object),
            Expr::Array(array) => self.array(array),
            Expr::Assign(assign) => self.assign(assign),
            Expr::Update(it) => self.update(&it.arg, true).and(None),
            Expr::Unary(it) => self.value(&it.arg).and(None),
            Expr::Bin(binary) => self.binary(binary),
            Expr::Cond(it) => {
                self.value(&it.test);
                let (first, second) = (self.value(&it.cons), self.value(&it.alt));
                self.model.either(first, second)
            }
            Expr::Seq(it) => it.exprs.iter().fold(None, |_, expr| self.value(expr)),
            Expr::Tpl(it) => {
                self.model.spells_prototype |= it
                    .quasis
                    .iter()
                    .any(|it| starts_to_spell_prototype(&it.raw));
                for part in &it.exprs {
                    let value = self.value(part);
                    self.model.need(value, Need::Text, part.span());
                }
                None
            }
            Expr::Await(it) => {
                let value = self.value(&it.arg);
                self.model.awaited(value)
            }
            Expr::Yield(it) => self.yielded(it),
            Expr::MetaProp(it) if it.kind == MetaPropKind::NewTarget => {
                self.model.load(self.frame.this, Key::CONSTRUCTOR)
            }
            Expr::MetaProp(_) => self.model.outside_value(Origin::Data),
            Expr::Lit(Lit::Str(it)) => {
                self.model.spells_prototype |=
                    it.value.as_str().is_some_and(starts_to_spell_prototype);
                None
            }
            Expr::Lit(Lit::Regex(_)) => self.shared(Kind::RegExp),
            Expr::JSXElement(it) => self.jsx_element(it),
            Expr::JSXFragment(it) => self.jsx_fragment(it),
            Expr::Lit(_)
            | Expr::PrivateName(_)
            | Expr::JSXEmpty(_)
            | Expr::JSXMember(_)
            | Expr::JSXNamespacedName(_)
            | Expr::Invalid(_) => None,
            // `bare` has taken these off.
            Expr::Paren(_)
            | Expr::TsAs(_)
            | Expr::TsConstAssertion(_)
            | Expr::TsInstantiation(_)
            | Expr::TsNonNull(_)
            | Expr::TsSatisfies(_)
            | Expr::TsTypeAssertion(_) => None,
        }
    }

    /// Strings are followed only from where their methods are likely to be called.
    pub(super) fn value_or_string(&mut self, expr: &Expr) -> Value {
        let value = self.value(expr);
        match bare(expr) {
            Expr::Lit(Lit::Str(_)) | Expr::Tpl(_) => self.shared(Kind::String),
            _ => value,
        }
    }

    fn shared(&mut self, kind: Kind) -> Value {
        let object = self.model.shared(kind);
        self.model.value_of(object)
    }

    pub(super) fn member(&mut self, member: &MemberExpr) -> Value {
        let (object, property) = self.parts(member, false);
        self.model.get(object, property, member.span)
    }

    /// Walks `member`, and gives its object and its key.
    pub(super) fn parts(&mut self, member: &MemberExpr, is_stored: bool) -> (Value, Property) {
        let object = self.value_or_string(&member.obj);
        let property = match &member.prop {
            MemberProp::Ident(name) => self.named(&name.sym),
            MemberProp::PrivateName(name) => self.private(name),
            MemberProp::Computed(key) => self.computed(&key.expr, is_stored),
        };
        (object, property)
    }

    pub(super) fn super_key(&mut self, member: &SuperPropExpr) -> Property {
        match &member.prop {
            SuperProp::Ident(name) => self.named(&name.sym),
            SuperProp::Computed(key) => self.computed(&key.expr, false),
        }
    }

    pub(super) fn key(&mut self, key: &PropName) -> Property {
        match key {
            PropName::Ident(name) => self.named(&name.sym),
            PropName::Str(it) => self.spelled(it.value.as_str()),
            PropName::Num(_) | PropName::BigInt(_) => NUMBER,
            PropName::Computed(key) => self.computed(&key.expr, true),
        }
    }

    pub(super) fn named(&mut self, name: &Atom) -> Property {
        Property::Exact(match name == "__proto__" {
            true => Key::PARENT,
            false => self.model.names.key(name),
        })
    }

    pub(super) fn private(&mut self, name: &PrivateName) -> Property {
        self.named(&format!("#{}", name.name).into())
    }

    fn spelled(&mut self, name: Option<&str>) -> Property {
        match name {
            Some(name) if name.parse::<f64>().is_ok() => NUMBER,
            Some(name) => self.named(&name.into()),
            None => Property::Enumerated,
        }
    }

    /// Walks a key. Only one under which something is stored can be seen as text later.
    fn computed(&mut self, key: &Expr, is_stored: bool) -> Property {
        let value = self.value(key);
        if is_stored && self.model.solver.attempt == Attempt::Exact {
            self.model.need(value, Need::Key, key.span());
        }
        self.as_key(key)
    }

    /// What `expr` is as a key. It is not walked.
    pub(super) fn as_key(&mut self, expr: &Expr) -> Property {
        match bare(expr) {
            Expr::Ident(name) => self.key_variable(name),
            Expr::Lit(Lit::Str(it)) => self.spelled(it.value.as_str()),
            Expr::Cond(it) if it.cons.is_lit() && it.alt.is_lit() => {
                match (self.as_key(&it.cons), self.as_key(&it.alt)) {
                    (Property::Exact(first), Property::Exact(second)) => {
                        Property::Either(first, second)
                    }
                    _ => Property::Unknown,
                }
            }
            _ if self.is_number(expr) => NUMBER,
            Expr::Member(it) if it.obj.is_ident_ref_to("Symbol") => match property_name(it) {
                Some(name) => self.named(&format!("@@{name}").into()),
                None => Property::Unknown,
            },
            Expr::Bin(it)
                if it.op == op!(bin, "+")
                    && [&it.left, &it.right]
                        .into_iter()
                        .any(|it| rules_out_prototype(it)) =>
            {
                Property::Enumerated
            }
            _ => Property::Unknown,
        }
    }

    pub(super) fn is_number(&self, expr: &Expr) -> bool {
        match bare(expr) {
            Expr::Lit(Lit::Num(_)) | Expr::Update(_) => true,
            Expr::Unary(it) => matches!(it.op, op!(unary, "-") | op!(unary, "+") | op!("~")),
            Expr::Bin(it) if it.op == op!(bin, "+") => {
                it.right.as_lit().is_some_and(Lit::is_num)
                    && !it.left.is_bin()
                    && self.is_number(&it.left)
            }
            Expr::Bin(it) => matches!(
                it.op,
                op!(bin, "-")
                    | op!("*")
                    | op!("/")
                    | op!("%")
                    | op!("|")
                    | op!("&")
                    | op!(">>")
                    | op!(">>>")
            ),
            Expr::Ident(name) => self.model.key_variables.so_far(self.key_variable(name)) == NUMBER,
            other => object_of(other, "length").is_some(),
        }
    }

    fn binary(&mut self, binary: &BinExpr) -> Value {
        let (left, right) = (self.value(&binary.left), self.value(&binary.right));
        let takes_text = match binary.op {
            op!("||") | op!("??") => return self.model.either(left, right),
            // What is falsy is no object.
            op!("&&") => return right,
            op!("instanceof") => {
                self.tested_instances.extend(left);
                self.model
                    .need(right, Need::Function(Reason::Constructed), binary.span);
                false
            }
            op!("in") => {
                let property = self.as_key(&binary.left);
                self.model.test(right, property, binary.span);
                false
            }
            op!(bin, "+") => true,
            op!("<") | op!("<=") | op!(">") | op!(">=") => {
                !self.is_number(&binary.left) && !self.is_number(&binary.right)
            }
            // No other string is the text of a function.
            op!("==") | op!("!=") => [&binary.left, &binary.right]
                .into_iter()
                .any(|it| string_value(it).is_some_and(|it| it.contains('('))),
            _ => false,
        };
        if takes_text {
            self.model.need(left, Need::Text, binary.span);
            self.model.need(right, Need::Text, binary.span);
        }
        None
    }

    fn array(&mut self, array: &ArrayLit) -> Value {
        let list = self.model.container(Kind::Array, None);
        for element in array.elems.iter().flatten() {
            let value = self.element(element);
            self.model.write(list, Key::ELEMENT, value);
        }
        self.model.value_of(list)
    }

    /// The value of an argument or element; for `...list`, of any of its elements.
    pub(super) fn element(&mut self, element: &ExprOrSpread) -> Value {
        let value = self.value(&element.expr);
        match element.spread {
            Some(_) => self.model.load(value, Key::ELEMENT),
            None => value,
        }
    }

    fn object(&mut self, literal: &ObjectLit) -> Value {
        let object = self.model.new_value(Shape::Plain);
        for part in &literal.props {
            let part = match part {
                PropOrSpread::Prop(part) => &**part,
                PropOrSpread::Spread(spread) => {
                    let source = self.value(&spread.expr);
                    self.model.store(object, Key::COPIED, source);
                    self.model.note_use(source, Seen::OwnKeys, spread.span());
                    continue;
                }
            };
            let (key, function, kind) = match part {
                Prop::Shorthand(name) => {
                    let (property, value) = (self.named(&name.sym), self.variable(name));
                    self.model.put(object, property, value, name.span);
                    continue;
                }
                Prop::KeyValue(it) => {
                    let property = self.key(&it.key);
                    let value = self.member_value(&it.value, object, property, it.key.span());
                    self.model.put(object, property, value, it.key.span());
                    continue;
                }
                Prop::Assign(_) => continue,
                Prop::Method(it) => (&it.key, &it.function, MethodKind::Method),
                Prop::Getter(it) => (&it.key, &it.function, MethodKind::Getter),
                Prop::Setter(it) => (&it.key, &it.function, MethodKind::Setter),
            };
            let (property, parent) = (self.key(key), self.model.load(object, Key::PARENT));
            self.method(object, parent, property, function, kind);
        }
        object
    }

    /// The value of `expr`, which is about to be stored in `home`.
    pub(super) fn member_value(
        &mut self,
        expr: &Expr,
        home: Value,
        property: Property,
        cause: Span,
    ) -> Value {
        if matches!(bare(expr), Expr::Fn(_) | Expr::Arrow(_)) {
            self.own_versions
                .note_method(&self.model.names, property, cause);
        }
        match bare(expr) {
            Expr::Fn(it) => self.function_expression(it, home),
            _ => self.value(expr),
        }
    }
}

/// Whether no string that holds `part` is `prototype`.
fn rules_out_prototype(part: &Expr) -> bool {
    match bare(part) {
        Expr::Lit(Lit::Num(_)) => true,
        other => string_value(other).is_some_and(|it| !"prototype".contains(it)),
    }
}

/// `"prototype"`, `"a.prototype.b"`, or the first part of `"proto" + "type"`.
fn starts_to_spell_prototype(text: &str) -> bool {
    (text.len() > 1 && "prototype".starts_with(text)) || text.split('.').any(|it| it == "prototype")
}

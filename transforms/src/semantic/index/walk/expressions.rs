//! What each kind of expression gives.

use swc_core::atoms::Atom;
use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

use super::Walker;
use super::calls::is_relay;
use super::specifiers::KnownText;
use crate::ast::queries::{bare, object_of, property_name, string_value};
use crate::known;
use crate::known::Kind;
use crate::known::names::is_global_of_engine;
use crate::semantic::index::Constraint;
use crate::semantic::index::{Access, Property, REGEXP, STRING, Site};
use crate::semantic::points_to::{Glance, Key, Use, Value};

const NUMBER: Property = Property::Exact(Key::ELEMENT);

impl Walker<'_> {
    /// Walks `expr`. What becomes of its value is up to the caller.
    pub(super) fn value(&mut self, expr: &Expr) -> Value {
        match bare(expr) {
            Expr::Ident(name) => self.variable(name),
            Expr::This(_) => self.frame.this,
            Expr::Member(member) => {
                let value = self.member(member);
                self.narrowed_member(member.span, value)
            }
            Expr::SuperProp(it) => {
                let property = self.super_key(it);
                self.out.get(self.frame.parent, property, it.span)
            }
            Expr::Call(call) => self.call(call),
            Expr::New(new) => self.construct(new),
            Expr::TaggedTpl(it) => self.tagged_template(it),
            Expr::OptChain(chain) => match &*chain.base {
                OptChainBase::Member(member) => self.member(member),
                OptChainBase::Call(call) => self.invoke(&call.callee, &call.args, call.span),
            },
            Expr::Fn(it) => self.function_expression(it, ""),
            Expr::Arrow(arrow) => self.arrow(arrow),
            Expr::Class(it) => self.class_expression(it),
            Expr::Object(object) => self.object(object, Site::Record),
            Expr::Array(array) => self.array(array),
            Expr::Assign(assign) => self.assign(assign),
            Expr::Update(it) => self.update(&it.arg, true).and(None),
            Expr::Unary(it) => self.value(&it.arg).and(None),
            Expr::Bin(binary) => self.binary(binary),
            Expr::Cond(it) => {
                self.value(&it.test);
                let (first, second) = (
                    self.given(&it.test, true, |walker| walker.value(&it.cons)),
                    self.given(&it.test, false, |walker| walker.value(&it.alt)),
                );
                self.out.either(first, second)
            }
            Expr::Seq(it) => it.exprs.iter().fold(None, |_, expr| self.value(expr)),
            Expr::Tpl(it) => {
                self.out.spells_prototype |= it
                    .quasis
                    .iter()
                    .any(|it| starts_to_spell_prototype(&it.raw));
                for part in &it.exprs {
                    let value = self.value(part);
                    self.out.read_text(
                        value,
                        it.quasis.iter().any(|it| it.raw.starts_with(")(")),
                        part.span(),
                    );
                }
                None
            }
            Expr::Await(it) => {
                let value = self.value(&it.arg);
                self.out.awaited(value)
            }
            Expr::Yield(it) => self.yielded(it),
            Expr::MetaProp(it) if it.kind == MetaPropKind::NewTarget => {
                self.out.load(self.frame.this, Key::CONSTRUCTOR)
            }
            Expr::MetaProp(_) => self.out.unknown(),
            Expr::Lit(Lit::Str(it)) => {
                self.out.spells_prototype |=
                    it.value.as_str().is_some_and(starts_to_spell_prototype);
                None
            }
            Expr::Lit(Lit::Regex(_)) => Some(REGEXP),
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
            Expr::Lit(Lit::Str(_)) | Expr::Tpl(_) => Some(STRING),
            _ => value,
        }
    }

    pub(super) fn member(&mut self, member: &MemberExpr) -> Value {
        let is_lent = std::mem::take(&mut self.lent) == Some(member.span);
        if self.is_arguments(&member.obj) {
            match member.prop.as_computed().map(|it| &*it.expr) {
                Some(Expr::Lit(Lit::Num(index))) => return self.argument_at(index.value as usize),
                None if property_name(member) == Some("callee") => return self.frame.owner,
                _ => {}
            }
        }
        let (object, property) = self.parts(member, false);
        if property == Property::Exact(Key::PROTOTYPE) {
            self.note_passed_on(object);
        }
        match (object, property) {
            // `options.filter` is data, though `options` may seem to be an array too. If it is the
            // array's method after all, its call goes by the name under which it is made.
            (Some(objects), Property::Exact(key))
                if !is_lent
                    && !self.settings.proven_only
                    && !is_relay(self.out.names.name(key))
                    && !self.source.minds_calls
                    && !is_of_language(&member.obj)
                    && known::is_method_of_language(self.out.names.name(key)) =>
            {
                self.out.note(object, Use::Read(Some(key)), member.span);
                Use::of_reading(self.out.names.name(key), self.out.is_function(object))
                    .inspect(|&it| self.out.note(object, it, member.span));
                Some(
                    self.out
                        .define(|into| Constraint::LoadData { objects, key, into }),
                )
            }
            _ => self.take(object, property, member.span, member.span),
        }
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
            false => self.out.names.key(name),
        })
    }

    pub(super) fn private(&mut self, name: &PrivateName) -> Property {
        self.named(&format!("#{}", name.name).into())
    }

    fn spelled(&mut self, name: Option<&str>) -> Property {
        name.map_or(Property::Enumerated, |it| {
            Property::Exact(self.key_spelled(it))
        })
    }

    pub(super) fn key_spelled(&mut self, name: &str) -> Key {
        match name {
            "__proto__" => Key::PARENT,
            _ if name.starts_with(|it: char| it.is_ascii_digit() || it == '-')
                && name.parse::<f64>().is_ok() =>
            {
                Key::ELEMENT
            }
            _ => self.out.names.key_of(name),
        }
    }

    /// Walks a key. Only one under which something is stored can be seen as text later.
    fn computed(&mut self, key: &Expr, is_stored: bool) -> Property {
        let value = self.value(key);
        self.out.note(
            value.filter(|_| is_stored),
            Use::Looked(Glance::Text, false),
            key.span(),
        );
        self.note_computed_key();
        self.as_key(key)
    }

    /// What `expr` is as a key. It is not walked.
    pub(super) fn as_key(&mut self, expr: &Expr) -> Property {
        match bare(expr) {
            Expr::Ident(name) => self.key_variable(name),
            Expr::Lit(Lit::Str(it)) => self.spelled(it.value.as_str()),
            _ if self.is_number(expr) => NUMBER,
            Expr::Member(it) if it.obj.is_ident_ref_to("Symbol") => match property_name(it) {
                Some(name) => self.named(&format!("@@{name}").into()),
                None => Property::Unknown,
            },
            Expr::Bin(_) | Expr::Cond(_) | Expr::Tpl(_) => {
                let texts = self.texts_of(expr);
                let is_no_prototype = |it: &KnownText| {
                    !"prototype".starts_with(&it.start)
                        || !"prototype".ends_with(it.end.as_deref().unwrap_or_default())
                };
                match self.key_among(&texts) {
                    Property::Unknown if texts.iter().all(is_no_prototype) => Property::Enumerated,
                    property => property,
                }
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
            Expr::Ident(name) => self.out.so_far(self.key_variable(name)) == NUMBER,
            other => object_of(other, "length").is_some(),
        }
    }

    fn binary(&mut self, binary: &BinExpr) -> Value {
        let left = self.value(&binary.left);
        let right = match binary.op {
            op!("&&") | op!("||") => self.given(&binary.left, binary.op == op!("&&"), |it| {
                it.value(&binary.right)
            }),
            _ => self.value(&binary.right),
        };
        let takes_text = match binary.op {
            op!("||") | op!("??") => return self.out.either(left, right),
            // What is falsy is no object.
            op!("&&") => return right,
            op!("instanceof") => {
                self.out.note(left, Use::Tested, binary.span);
                self.out.note(right, Use::Constructed, binary.span);
                false
            }
            op!("in") => {
                let property = self.as_key(&binary.left);
                self.out.access(right, property, Access::Test, binary.span);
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
            // `"(" + task + ")()"`
            let is_code = string_value(&binary.right).is_some_and(|it| it.starts_with(")("));
            let before = bare(&binary.left)
                .as_bin()
                .filter(|_| is_code)
                .and_then(|it| it.right.as_ident())
                .and_then(|it| self.variable(it));
            [left, before]
                .into_iter()
                .for_each(|it| self.out.read_text(it, is_code, binary.span));
            self.out.read_text(right, false, binary.span);
        }
        None
    }

    fn array(&mut self, array: &ArrayLit) -> Value {
        let list = self.out.container(Kind::Array, None);
        for element in array.elems.iter().flatten() {
            let value = self.element(element);
            self.out.store(list, Key::ELEMENT, value);
        }
        list
    }

    /// The value of an argument or element; for `...list`, of any of its elements.
    pub(super) fn element(&mut self, element: &ExprOrSpread) -> Value {
        let value = self.value(&element.expr);
        match element.spread {
            Some(_) => self.out.load(value, Key::ELEMENT),
            None => value,
        }
    }

    pub(super) fn object(&mut self, literal: &ObjectLit, site: Site) -> Value {
        let object = self.out.allocate(site);
        for part in &literal.props {
            let part = match part {
                PropOrSpread::Prop(part) => &**part,
                PropOrSpread::Spread(spread) => {
                    let source = self.value(&spread.expr);
                    self.out.store(object, Key::COPIED, source);
                    self.out.note(source, Use::OwnKeys, spread.span());
                    continue;
                }
            };
            let (key, function, kind) = match part {
                Prop::Shorthand(name) => {
                    let (property, value) = (self.named(&name.sym), self.variable(name));
                    self.out.put(object, property, value, name.span);
                    continue;
                }
                Prop::KeyValue(it) => {
                    let property = self.key(&it.key);
                    let value = self.member_value(&it.value, property);
                    self.out.put(object, property, value, it.key.span());
                    continue;
                }
                Prop::Assign(_) => continue,
                Prop::Method(it) => (&it.key, &it.function, MethodKind::Method),
                Prop::Getter(it) => (&it.key, &it.function, MethodKind::Getter),
                Prop::Setter(it) => (&it.key, &it.function, MethodKind::Setter),
            };
            let (property, parent) = (self.key(key), self.out.load(object, Key::PARENT));
            self.method(object, parent, property, function, kind);
        }
        object
    }

    /// The value of `expr`, which is about to be stored under `property`.
    pub(super) fn member_value(&mut self, expr: &Expr, property: Property) -> Value {
        match (bare(expr), property) {
            (Expr::Fn(it), Property::Exact(key)) => {
                let name = self.out.names.atom(key).cloned().unwrap_or_default();
                self.function_expression(it, &name)
            }
            (Expr::Object(it), Property::Exact(Key::PROTOTYPE)) => self.object(it, Site::Prototype),
            (Expr::Call(call), Property::Exact(Key::PROTOTYPE))
                if let [parent] = &call.args[..]
                    && parent.spread.is_none()
                    && self.is_object_create(call) =>
            {
                let (prototype, parent) =
                    (self.out.allocate(Site::Prototype), self.value(&parent.expr));
                self.out.store(prototype, Key::PARENT, parent);
                prototype
            }
            _ => self.value(expr),
        }
    }

    fn is_object_create(&self, call: &CallExpr) -> bool {
        let object = call
            .callee
            .as_expr()
            .and_then(|it| object_of(it, "create")?.as_ident());
        object.is_some_and(|it| it.sym == "Object" && self.facts.binding_at(it.span).is_none())
    }
}

/// `"prototype"`, `"a.prototype.b"`, or the first part of `"proto" + "type"`.
fn starts_to_spell_prototype(text: &str) -> bool {
    (text.len() > 1 && "prototype".starts_with(text)) || text.split('.').any(|it| it == "prototype")
}

/// Whether the methods that are read from `object` are meant as such: `[].slice`, `Array.prototype.slice`.
fn is_of_language(object: &Expr) -> bool {
    let is_global = |it: &Ident| is_global_of_engine(&it.sym);
    object_of(object, "prototype").is_some()
        || matches!(
            bare(object),
            Expr::Array(_) | Expr::Object(_) | Expr::Lit(_)
        )
        || object.as_ident().is_some_and(is_global)
}

//! Notes what calls do: hand a function over, bind it, or add members to an object.

use std::rc::Rc;

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

use super::builder::{Builder, Expected};
use super::definitions::is_named_like_binding;
use super::path::{Path, Root};
use super::{Arrow, ArrowRole, CallForm, Handover, MethodReference, Role, UseKind, Value};
use crate::ast::queries::{
    as_member, bare, key_name, last_name, object_of, property_name, string_value,
};
use crate::known::{self, Owner, Returns, Row, Use};

/// The options through which libraries take the `this` for a callback.
const CONTEXT_OPTIONS: [&str; 5] = ["context", "ctx", "scope", "thisArg", "bind"];

impl Builder<'_> {
    /// Looks at a call whose parts have yet to be walked.
    pub fn note_call(&mut self, span: Span, callee: &Expr, args: &[ExprOrSpread], form: CallForm) {
        match bare(callee) {
            Expr::Fn(it) if form == CallForm::Call => {
                let expected = Expected::ThisScope(Role::Immediate, None);
                self.expected.insert(it.function.span.lo, expected);
            }
            Expr::Ident(name) => _ = self.model.plain_calls.insert(name.span.lo),
            _ => {}
        }
        let Some(first) = args.first() else {
            return self.note_bulk_binding(callee, args);
        };
        match (last_name(callee).unwrap_or_default(), as_member(callee)) {
            (name @ ("bind" | "call" | "apply"), Some(member)) => {
                self.note_receiver(name, &member.obj, args);
            }
            ("clearInterval" | "clearTimeout" | "clearImmediate", _) => {
                self.note_use(&first.expr, UseKind::Cleared, span);
            }
            ("$" | "jQuery" | "select", _) if args.len() == 1 => {
                self.note_use(&first.expr, UseKind::Wrapped, span);
            }
            ("then" | "catch" | "finally" | "spread" | "tap", Some(member)) => {
                let inner = bare(&member.obj)
                    .as_call()
                    .and_then(|it| it.callee.as_expr());
                self.model.binds_promises |= inner.and_then(|it| last_name(it)) == Some("bind");
            }
            _ => {}
        }
        self.note_bulk_binding(callee, args);
        self.note_members_added(callee, args);
        if args.iter().any(|it| self.is_of_interest(&it.expr)) {
            self.note_arguments(span, callee, args, form);
        }
    }

    /// An arrow matters only where a `this` is used.
    fn is_of_interest(&self, argument: &Expr) -> bool {
        let arrow = bare(argument)
            .as_arrow()
            .and_then(|it| self.facts.function_at(it.span));
        may_hold_function(argument)
            && arrow.is_none_or(|it| self.facts[self.facts[it].owner].this.is_some())
    }

    /// `function.bind(receiver)`, `function.call(receiver)` or `function.apply(receiver)`
    fn note_receiver(&mut self, method: &str, function: &Expr, args: &[ExprOrSpread]) {
        let receiver = &args[0].expr;
        match bare(function) {
            Expr::Fn(it) => self.bind(&it.function, receiver),
            Expr::Arrow(_) => _ = self.take_this(receiver),
            other => {
                let variable = other
                    .as_ident()
                    .and_then(|it| self.facts.binding_at(it.span));
                self.model.given_a_this.extend(variable);
                self.model.binds_promises |=
                    method == "bind" && matches!(last_name(other), Some("Promise" | "Bluebird"));
                // A wrapper passes on whatever it got, and means no object in particular.
                if method == "apply" && args.len() == 2 && args[1].expr.is_ident_ref_to("arguments")
                {
                    self.take_this(receiver);
                }
            }
        }
    }

    fn bind(&mut self, function: &Function, receiver: &Expr) {
        self.take_this(receiver);
        let object = self.path(receiver);
        let expected = match self.as_this(receiver) {
            Some(this) => Expected::BoundTo(this),
            None if object.is_dotted() && object.root_name() != "undefined" => {
                Expected::ThisScope(Role::Method, Some(object))
            }
            None => Expected::ThisScope(Role::Plain, None),
        };
        self.expected.insert(function.span.lo, expected);
    }

    /// `autoBind(this)`, `_.bindAll(this, "a", "b")`, `this.bindMethods(["a"])`
    fn note_bulk_binding(&mut self, callee: &Expr, args: &[ExprOrSpread]) {
        let callee = object_of(callee, "call").unwrap_or(callee);
        let name = last_name(callee).unwrap_or_default();
        let is_mobx = matches!(name, "makeObservable" | "makeAutoObservable") && args.len() > 1;
        let is_plain_bind = name == "bind" && as_member(callee).is_some();
        if !is_mobx && (is_plain_bind || !is_named_like_binding(name)) {
            return;
        }
        let mut names = Vec::new();
        for argument in args {
            match bare(&argument.expr) {
                Expr::Array(list) => {
                    let items = list.elems.iter().flatten();
                    names.extend(items.filter_map(|it| string_value(&it.expr)));
                }
                other => names.extend(string_value(other)),
            }
        }
        let receiver = as_member(callee).map(|it| &it.obj);
        for object in args.iter().map(|it| &it.expr).chain(receiver) {
            let object = self.path(object);
            for name in &names {
                self.define(object.member(name), Value::Other(Root::Unknown.into()));
            }
            if names.is_empty() {
                self.model.all_bound.insert(object);
            }
        }
    }

    /// `Object.assign(object, {…})`, `Object.defineProperty(object, …)`, `inherits(Subclass, Base)`
    fn note_members_added(&mut self, callee: &Expr, args: &[ExprOrSpread]) {
        let [target, rest @ ..] = args else { return };
        let copies = |name| {
            known::named(name)
                .iter()
                .any(|it| it.returns == Returns::Argument(0))
        };
        match (last_name(callee).unwrap_or_default(), rest) {
            (name, [_, ..]) if copies(name) => {
                let object = self.path(&target.expr);
                let literals = rest.iter().filter_map(|it| bare(&it.expr).as_object());
                for literal in literals.filter(|_| object.is_dotted()) {
                    self.names.insert(literal.span.lo, object.clone());
                }
            }
            ("defineProperty", [name, descriptor]) => {
                let object = self.path(&target.expr);
                self.note_descriptor(&object, string_value(&name.expr), &descriptor.expr);
            }
            ("defineProperties", [descriptors]) => {
                let object = self.path(&target.expr);
                for it in key_values(&descriptors.expr) {
                    self.note_descriptor(&object, key_name(&it.key), &it.value);
                }
            }
            ("inherits", [base]) => {
                let [subclass, base] =
                    [target, base].map(|it| self.path(&it.expr).member("prototype"));
                self.inherit(subclass, base);
            }
            _ => {}
        }
    }

    fn note_arguments(&mut self, span: Span, callee: &Expr, args: &[ExprOrSpread], form: CallForm) {
        let path = self.path(callee);
        let options = args.iter().flat_map(|it| key_values(&it.expr));
        let contexts = options
            .filter(|it| key_name(&it.key).is_some_and(|key| CONTEXT_OPTIONS.contains(&key)));
        let others = (args.iter().map(|it| &it.expr)).chain(contexts.map(|it| &it.value));
        let objects = others.filter(|it| matches!(bare(it), Expr::This(_) | Expr::Ident(_)));
        let other_objects: Rc<[Path]> = objects.map(|it| self.path(it)).collect();
        let first_spread = args.iter().position(|it| it.spread.is_some());
        for (index, argument) in args.iter().enumerate() {
            if let Expr::Object(literal) = bare(&argument.expr) {
                if !self.names.contains_key(&literal.span.lo) {
                    let object = Root::Anonymous(literal.span.lo).into();
                    self.model.literals.insert(object, Some(path.clone()));
                }
            } else if argument.spread.is_none() && may_hold_function(&argument.expr) {
                let handover = Handover {
                    callee: path.clone(),
                    span: as_member(callee).map_or(callee.span(), |it| it.prop.span()),
                    form,
                    index: first_spread.is_none_or(|it| index < it).then_some(index),
                    is_last: index + 1 == args.len(),
                    label: string_value(&args[0].expr).map(Into::into),
                    other_objects: other_objects.clone(),
                    result: self.results.get(&span).cloned(),
                    scope: self.this.scope,
                };
                self.hand_over(&argument.expr, &Rc::new(handover));
                self.note_this_argument(path.name(), &argument.expr, args.get(index + 1));
            }
        }
    }

    /// `list.map(function () {…}, this)`, and the many libraries that take a `this` in that way.
    fn note_this_argument(&mut self, callee: &str, function: &Expr, next: Option<&ExprOrSpread>) {
        let mut uses = known::named(callee)
            .iter()
            .filter(|it| !matches!(it.owner, Owner::Library(_)))
            .flat_map(Row::uses);
        let takes_data = uses.any(|it| it == Use::Forwards);
        let next = next.filter(|it| !takes_data && self.as_this(&it.expr).is_some());
        match (bare(function), next) {
            (Expr::Fn(it), Some(receiver)) => self.bind(&it.function, &receiver.expr),
            (Expr::Arrow(_), Some(receiver)) => _ = self.take_this(&receiver.expr),
            _ => {}
        }
    }

    pub fn note_attribute(&mut self, attribute: &JSXAttr) {
        if let JSXAttrName::Ident(name) = &attribute.name
            && let Some(JSXAttrValue::JSXExprContainer(container)) = &attribute.value
            && let JSXExpr::Expr(value) = &container.expr
        {
            let handover = Handover {
                callee: Path::global(&name.sym),
                span: name.span,
                form: CallForm::JsxAttribute,
                index: None,
                is_last: true,
                label: None,
                other_objects: Rc::default(),
                result: None,
                scope: self.this.scope,
            };
            self.hand_over(value, &Rc::new(handover));
        }
    }

    fn hand_over(&mut self, argument: &Expr, handover: &Rc<Handover>) {
        match bare(argument) {
            Expr::Fn(it) => {
                (self.model.handovers).insert(it.function.span.lo, handover.clone());
                let expected = Expected::ThisScope(Role::Argument(handover.clone()), None);
                self.expected.insert(it.function.span.lo, expected);
            }
            Expr::Arrow(arrow) => self.model.arrows.push(Arrow {
                span: arrow.span,
                scope: self.this.scope,
                role: ArrowRole::Argument(handover.clone()),
            }),
            Expr::Ident(name) => {
                (self.model.handovers).insert(name.span.lo, handover.clone());
            }
            // Whoever writes `A.prototype.m` wants the function without an object.
            Expr::Member(member) if last_name(&member.obj) == Some("prototype") => {}
            Expr::Member(member) if is_dotted_name(&member.obj) => {
                if let Some(name) = property_name(member) {
                    self.model.references.push(MethodReference {
                        span: member.span,
                        property: member.prop.span(),
                        object: self.path(&member.obj),
                        name: name.into(),
                        handover: handover.clone(),
                    });
                }
            }
            Expr::Cond(it) => {
                self.hand_over(&it.cons, handover);
                self.hand_over(&it.alt, handover);
            }
            Expr::Bin(it) if it.op.may_short_circuit() => self.hand_over(&it.right, handover),
            _ => {}
        }
    }
}

fn may_hold_function(argument: &Expr) -> bool {
    !matches!(
        bare(argument),
        Expr::Lit(_) | Expr::Tpl(_) | Expr::Array(_) | Expr::Call(_) | Expr::New(_) | Expr::This(_)
    )
}

/// `this`, `a` or `a.b`, which can be said twice.
fn is_dotted_name(expr: &Expr) -> bool {
    match bare(expr) {
        Expr::This(_) | Expr::Ident(_) => true,
        Expr::Member(member) => !member.prop.is_computed() && is_dotted_name(&member.obj),
        _ => false,
    }
}

fn key_values(literal: &Expr) -> impl Iterator<Item = &KeyValueProp> {
    let properties = bare(literal).as_object().into_iter();
    (properties.flat_map(|it| &it.props)).filter_map(|it| it.as_prop()?.as_key_value())
}

//! Notes what calls do: bind a function, or add members to an object.

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

use super::builder::{Builder, Expected};
use super::definitions::is_named_like_binding;
use super::{CallForm, Role, ThisScopeId, UseKind, Value};
use crate::ast::queries::{as_member, bare, key_name, last_name, object_of, string_value};
use crate::known::{self, Returns};
use crate::semantic::path::{Path, Root};

impl Builder<'_> {
    /// Looks at a call whose parts have yet to be walked.
    pub fn note_call(&mut self, span: Span, callee: &Expr, args: &[ExprOrSpread], form: CallForm) {
        match bare(callee) {
            Expr::Fn(it) if form == CallForm::Call => {
                let expected = Expected::ThisScope(Role::Immediate, None);
                self.expected.insert(it.function.span.lo, expected);
            }
            Expr::Ident(name) if form == CallForm::Call => {
                self.model.plain_calls.insert(name.span.lo, self.this.scope);
            }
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
            ("ajaxSetup" | "rejectWith" | "resolveWith", _) => self.model.gives_ajax_context = true,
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
        self.note_arguments(span, callee, args, form);
    }

    /// `function.bind(receiver)`, `function.call(receiver)` or `function.apply(receiver)`
    fn note_receiver(&mut self, method: &str, function: &Expr, args: &[ExprOrSpread]) {
        let receiver = &args[0].expr;
        match bare(function) {
            Expr::Fn(it) => self.bind(&it.function, receiver),
            Expr::Arrow(_) => _ = self.take_this(receiver),
            other => {
                let is_top_level = self.this.scope == ThisScopeId::default();
                if method == "bind" && is_top_level && receiver.is_this() && function.is_member() {
                    let reference = as_member(other).and_then(|it| self.method_reference(it));
                    self.model.bound_to_module.extend(reference);
                }
                let variable = other
                    .as_ident()
                    .and_then(|it| self.facts.binding_at(it.span));
                self.model.given_a_this.extend(variable);
                if variable.is_some() && method != "bind" {
                    let is_none = receiver.is_null() || receiver.is_unary();
                    let this = if is_none {
                        Path::global("undefined")
                    } else {
                        self.path(receiver)
                    };
                    self.model.this_arguments.insert(other.span_lo(), this);
                }
                self.model.binds_promises |=
                    method == "bind" && matches!(last_name(other), Some("Promise" | "Bluebird"));
                // A wrapper passes on whatever it got, and means no object in particular.
                let is_wrapper = method == "apply"
                    && args.len() == 2
                    && args[1].expr.is_ident_ref_to("arguments");
                let is_callback =
                    method != "bind" && variable.is_some_and(|it| !self.facts[it].holds_function);
                if is_wrapper || is_callback {
                    self.take_this(receiver);
                }
            }
        }
    }

    pub fn bind(&mut self, function: &Function, receiver: &Expr) {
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
        if let (Some(member), []) = (as_member(callee), args) {
            return self
                .binding_methods
                .push((self.path(&member.obj), name.into()));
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
                self.model.bound_names.insert((*name).into());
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
}

pub(super) fn key_values(literal: &Expr) -> impl Iterator<Item = &KeyValueProp> + Clone {
    let properties = bare(literal).as_object().into_iter();
    (properties.flat_map(|it| &it.props)).filter_map(|it| it.as_prop()?.as_key_value())
}

//! Calls as they are written, with what hosts and libraries demand of their arguments.

use std::mem;

use swc_core::common::{EqIgnoreSpan, Span, Spanned};
use swc_core::ecma::ast::{
    CallExpr, Callee, Expr, ExprOrSpread, NewExpr, ObjectLit, Prop, TaggedTpl,
};

use super::Walker;
use crate::ast::queries::{
    as_member, bare, is_path, key_name, last_name, object_of, property_name,
};
use crate::known::names::{COPY_INTO_FIRST, called_by_assertion, is_error_class};
use crate::known::{self, Kind};
use crate::reason::Reason;
use crate::semantic::index::{Argument, Call, Form, Property};
use crate::semantic::limits::POSITIONS;
use crate::semantic::points_to::{Glance, Key, Node, Use, Value, Way};

impl Walker<'_> {
    pub(super) fn call(&mut self, call: &CallExpr) -> Value {
        match &call.callee {
            Callee::Expr(callee) => self.invoke(callee, &call.args, call.span),
            Callee::Import(_) => self.dynamic_import(call),
            Callee::Super(_) => {
                let mut made = self.out.prepare_call(self.frame.superclass, call.span);
                self.add_arguments(&mut made, &call.args);
                self.call_super(made)
            }
        }
    }

    pub(super) fn invoke(&mut self, callee: &Expr, args: &[ExprOrSpread], span: Span) -> Value {
        if let Some(loaded) = self.loader_call(callee, args, span) {
            return loaded;
        }
        // CoffeeScript's `(function () { … }).call(this)` would seem to hand the global object around.
        let wrapper = object_of(callee, "call")
            .and_then(|it| self.facts.function_at(bare(it).as_fn_expr()?.function.span));
        let args = match args {
            [only] if only.expr.is_this() && wrapper.is_some_and(|it| !self.uses_this(it)) => &[],
            all => all,
        };
        self.note_loop_over_words(callee, args);
        self.note_loop_over_members(callee, args);
        let mut call = self.callee(callee, span);
        match self.notes.link_at(span.hi) {
            Some(how) => call.form = Form::Link(how.statics),
            None => self.note_run(callee),
        }
        self.for_message(callee, |it| it.add_arguments(&mut call, args));
        if let [_, list] = args
            && last_name(callee) == Some("apply")
            && list.spread.is_none()
            && self.is_arguments(&list.expr)
        {
            call.forwarded = (0..=POSITIONS as usize)
                .map(|it| self.argument_at(it))
                .collect();
        }
        self.note_passed_on(if borrowed_from(callee).is_some() {
            call.this
        } else {
            Some(call.callee)
        });
        // `String(fn)` and `pattern.exec(fn)`
        if let [only] = &call.arguments[..]
            && self.out.is_function(only.value)
            && known::reads_text(callee)
        {
            self.out.read_text(only.value, true, span);
        }
        self.apply_rows(&mut call, callee, args);
        self.inject(&call, callee, args);
        if let Some(called) = called_by_assertion(callee).filter(|it| is_path(it)) {
            let called = self.value(called);
            self.out
                .note(called, Use::Called(Way::PerhapsPlainly), span);
        }
        self.replace_by_stub(&mut call, callee, args);
        // All the callers of a large helper meet in it. Here it is known which object gets which.
        if let [target, sources @ ..] = &call.arguments[..]
            && last_name(callee).is_some_and(|it| COPY_INTO_FIRST.contains(it))
        {
            sources
                .iter()
                .for_each(|it| self.out.store(target.value, Key::COPIED, it.value));
        }
        self.out.call(call)
    }

    pub(super) fn construct(&mut self, new: &NewExpr) -> Value {
        self.note_run(&new.callee);
        let (constructor, args) = (
            self.value(&new.callee),
            new.args.as_deref().unwrap_or_default(),
        );
        let mut call = Call {
            form: Form::New,
            ..self.out.prepare_call(constructor, new.span)
        };
        self.for_message(&new.callee, |it| it.add_arguments(&mut call, args));
        self.note_passed_on(constructor);
        self.apply_rows(&mut call, &new.callee, args);
        self.out.call(call)
    }

    /// Runs `walk` on the arguments of `callee`, whose text is a mere message if that makes an error.
    fn for_message(&mut self, callee: &Expr, walk: impl FnOnce(&mut Self)) {
        let is_message = self.out.is_in_message
            || (!self.settings.proven_only && last_name(callee).is_some_and(is_error_class));
        let outer = mem::replace(&mut self.out.is_in_message, is_message);
        walk(self);
        self.out.is_in_message = outer;
    }

    /// Notes a call at the top level, unless it is of a function of the language.
    fn note_run(&mut self, callee: &Expr) {
        if self.open_functions.is_empty() {
            let root = as_member(callee).map_or(callee, |it| &it.obj).as_ident();
            let is_global = root.is_some_and(|it| self.facts.binding_at(it.span).is_none());
            self.out.index.runs_on_load |= !(is_global
                && known::rows(callee)
                    .any(|it| it.uses().all(|it| !matches!(it, known::Use::Calls(_)))));
        }
    }

    pub(super) fn tagged_template(&mut self, template: &TaggedTpl) -> Value {
        self.note_run(&template.tag);
        let mut call = self.callee(&template.tag, template.span);
        call.arguments
            .push(self.out.container(Kind::Array, None).into());
        call.arguments.extend(
            template
                .tpl
                .exprs
                .iter()
                .map(|it| Argument::from(self.value(it))),
        );
        self.out.call(call)
    }

    /// A call of `callee`, with its `this`.
    fn callee(&mut self, callee: &Expr, span: Span) -> Call {
        let (owner, this, property, name) = match (as_member(callee), bare(callee)) {
            (Some(member), _) => {
                self.lent = borrowed_from(callee).and_then(as_member).map(|it| it.span);
                let (object, property) = self.parts(member, false);
                (object, object, property, member.prop.span())
            }
            (_, Expr::SuperProp(it)) => (
                self.frame.parent,
                self.frame.this,
                self.super_key(it),
                it.span,
            ),
            _ => {
                let function = self.value(callee);
                let mut call = self.out.prepare_call(function, span);
                for index in 0..self.with_objects.len() {
                    call.this = self.out.either(call.this, self.with_objects[index]);
                }
                return call;
            }
        };
        let function = self.out.read(owner, property, name, Use::Invoked);
        Call {
            this,
            method: Some(property),
            borrowed: borrowed_from(callee)
                .and_then(last_name)
                .map(|it| self.out.names.key_of(it)),
            ..self.out.prepare_call(function, name.with_hi(span.hi))
        }
    }

    fn add_arguments(&mut self, call: &mut Call, args: &[ExprOrSpread]) {
        let known = args.iter().take_while(|it| it.spread.is_none()).count();
        call.arguments.reserve_exact(known);
        for (index, arg) in args[..known].iter().enumerate() {
            // `o.on("name", …)` and `Reflect.get(o, "name")` have their key among the first two.
            let may_be_key = index < 2 && call.method.is_some() && self.takes_key(call);
            // `list.forEach(set.add, set)`
            self.lent = as_member(&arg.expr)
                .filter(|it| {
                    args.get(index + 1)
                        .is_some_and(|next| next.expr.eq_ignore_span(&it.obj))
                })
                .map(|it| it.span);
            call.arguments.push(Argument {
                value: self.value(&arg.expr),
                property: if may_be_key {
                    self.as_key(&arg.expr)
                } else {
                    Property::Unknown
                },
                is_literal: matches!(bare(&arg.expr), Expr::Fn(_) | Expr::Arrow(_)),
            });
        }
        for arg in &args[known..] {
            let value = self.element(arg);
            call.rest = self.out.either(call.rest, value);
        }
    }

    fn takes_key(&self, call: &Call) -> bool {
        let Some(Property::Exact(name)) = call.method else {
            return false;
        };
        known::named(self.out.names.name(name))
            .iter()
            .any(|it| it.operation.is_some() || it.owner == known::EVENTS)
    }

    /// Hosts and libraries are known by how the callee is written, wherever it comes from.
    fn apply_rows(&mut self, call: &mut Call, callee: &Expr, args: &[ExprOrSpread]) {
        if call.rest.is_none() && call.arguments.iter().all(|it| it.value.is_none()) {
            return;
        }
        call.rows.extend(
            known::rows(callee)
                .filter(|it| !it.is_of_language())
                .map(|it| it.id),
        );
        let (keep, borrowed) = (&self.settings.keep_callees, borrowed_from(callee));
        if call.rows.is_empty()
            && keep.is_empty()
            && borrowed.is_none()
            && !args.iter().any(is_prototype)
        {
            return;
        }
        for (index, arg) in args.iter().enumerate() {
            let value = call.arguments.get(index).map_or(call.rest, |it| it.value);
            let (callee, args, position) = match borrowed {
                Some(callee) => (callee, &args[1..], index.checked_sub(1)),
                None => (callee, args, Some(index)),
            };
            if position.is_some() && known::is_among(callee, keep) {
                self.demands(value, Reason::KeptCallee)
                    .into_iter()
                    .for_each(|(it, usage)| self.out.note(Some(it), usage, call.at.span()));
            } else if let Some(reason) = position.and_then(|it| known::demand_of(callee, args, it))
            {
                call.demands.extend(self.demands(value, reason));
            }
            for path in position
                .into_iter()
                .flat_map(|it| known::demanded_parts(callee, it))
            {
                let part = path.path.split('.').fold(value, |whole, name| {
                    let key = match name {
                        "*" => Key::ANY,
                        "()" => Key::RESULT,
                        name => self.out.names.key_of(name),
                    };
                    self.out.load(whole, key)
                });
                // Much that has an `open` or a `when` is not AngularJS.
                let usage = if path.reason == Reason::Injected {
                    Use::Named(path.reason)
                } else {
                    Use::Demanded(path.reason)
                };
                call.demands.extend(part.map(|it| (it, usage)));
            }
            // `Object.assign(X.prototype, {…})` and its like
            if let Some(literal) = arg
                .expr
                .as_object()
                .filter(|_| args.first().is_some_and(is_prototype))
            {
                self.keep_methods(literal, value, call.at.span());
            }
        }
    }

    fn demands(&mut self, value: Value, reason: Reason) -> Vec<(Node, Use<Key>)> {
        // AngularJS takes `["$http", function ($http) {…}]` too.
        let elements = self
            .out
            .load(value.filter(|_| reason == Reason::KeptCallee), Key::ELEMENT);
        let usage = if reason == Reason::Inspected {
            Use::Looked(Glance::Text, true)
        } else {
            Use::Demanded(reason)
        };
        value
            .map(|it| (it, usage))
            .into_iter()
            .chain(elements.map(|it| (it, Use::Named(reason))))
            .collect()
    }

    /// They are read one by one: a node with all of a large class would tie them together.
    pub(super) fn keep_methods(&mut self, literal: &ObjectLit, object: Value, cause: Span) {
        for property in &literal.props {
            let name = property.as_prop().and_then(|it| match &**it {
                Prop::KeyValue(it) => key_name(&it.key),
                Prop::Method(it) => key_name(&it.key),
                Prop::Getter(it) => key_name(&it.key),
                Prop::Setter(it) => key_name(&it.key),
                Prop::Shorthand(it) => Some(&*it.sym),
                Prop::Assign(_) => None,
            });
            let key = name.map_or(Key::ANY, |it| self.out.names.key_of(it));
            let method = self.out.load(object, key);
            self.out
                .note(method, Use::Named(Reason::PrototypeMethod), cause);
        }
    }
}

fn is_prototype(argument: &ExprOrSpread) -> bool {
    object_of(&argument.expr, "prototype").is_some()
}

/// The `f` of `f.call`, `f.apply` or `f.bind`.
fn borrowed_from(callee: &Expr) -> Option<&Expr> {
    let member = as_member(callee)?;
    is_relay(property_name(member)?).then_some(&member.obj)
}

pub(super) fn is_relay(name: &str) -> bool {
    matches!(name, "apply" | "bind" | "call")
}

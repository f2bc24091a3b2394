//! Calls as they are written, with what hosts and libraries demand of their arguments.

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{
    CallExpr, Callee, Expr, ExprOrSpread, NewExpr, ObjectLit, Prop, TaggedTpl,
};

use super::Walker;
use crate::ast::queries::{as_member, bare, key_name, last_name, object_of, property_name};
use crate::known;
use crate::known::names::COPY_INTO_FIRST;
use crate::reason::Reason;
use crate::semantic::flow::keys::Key;
use crate::semantic::flow::model::Need;
use crate::semantic::flow::parts::{Argument, Call, Property};
use crate::semantic::flow::solver::Value;

impl Walker<'_> {
    pub(super) fn call(&mut self, call: &CallExpr) -> Value {
        match &call.callee {
            Callee::Expr(callee) => self.invoke(callee, &call.args, call.span),
            Callee::Import(_) => self.dynamic_import(call),
            Callee::Super(_) => {
                let mut made = self.model.prepare_call(self.frame.superclass, call.span);
                self.add_arguments(&mut made, &call.args);
                self.call_super(made)
            }
        }
    }

    pub(super) fn invoke(&mut self, callee: &Expr, args: &[ExprOrSpread], span: Span) -> Value {
        let required = self.required(callee, args, span);
        let is_plain = || {
            self.facts.binding_at(callee.span()).is_none() && args.iter().all(|it| it.expr.is_lit())
        };
        if required.is_some() && is_plain() {
            return required;
        }
        let mut call = self.callee(callee, span);
        self.add_arguments(&mut call, args);
        self.apply_rows(&mut call, callee, args);
        self.load_asynchronously(&call, callee, args);
        // Within such a helper all its callers meet. Here it is known which object gets which.
        if args.len() > 1 && last_name(callee).is_some_and(|it| COPY_INTO_FIRST.contains(it)) {
            self.model.assign(&call, 0);
        }
        let result = self.model.call(call);
        self.model.either(result, required)
    }

    pub(super) fn construct(&mut self, new: &NewExpr) -> Value {
        let constructor = self.value(&new.callee);
        self.model
            .need(constructor, Need::Function(Reason::Constructed), new.span);
        let args = new.args.as_deref().unwrap_or_default();
        let mut call = self.model.prepare_call(constructor, new.span);
        call.is_new = true;
        self.add_arguments(&mut call, args);
        self.apply_rows(&mut call, &new.callee, args);
        self.model.call(call)
    }

    pub(super) fn tagged_template(&mut self, template: &TaggedTpl) -> Value {
        let mut call = self.callee(&template.tag, template.span);
        let mut values = vec![self.model.list_of(None)];
        values.extend(template.tpl.exprs.iter().map(|it| self.value(it)));
        call.listed = self.model.list(values);
        self.model.call(call)
    }

    /// A call of `callee`, with its `this`.
    fn callee(&mut self, callee: &Expr, span: Span) -> Call {
        let (owner, this, property, name) = match (as_member(callee), bare(callee)) {
            (Some(member), _) => {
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
                let mut call = self.model.prepare_call(function, span);
                for index in 0..self.with_objects.len() {
                    call.this = self.model.either(call.this, self.with_objects[index]);
                }
                return call;
            }
        };
        let function = self.model.get(owner, property, name);
        Call {
            this,
            method: Some(property),
            borrowed: borrowed_from(callee)
                .and_then(last_name)
                .map(|it| self.model.names.key_of(it)),
            ..self.model.prepare_call(function, name.with_hi(span.hi))
        }
    }

    fn add_arguments(&mut self, call: &mut Call, args: &[ExprOrSpread]) {
        let rows = call.name().map_or(&[][..], |it| self.model.names.rows(it));
        let takes_keys = rows.iter().any(|it| it.operation.is_some());
        let known = args.iter().take_while(|it| it.spread.is_none()).count();
        let start = self.pending_arguments.len();
        for arg in &args[..known] {
            let argument = Argument {
                value: self.value(&arg.expr),
                property: if takes_keys {
                    self.as_key(&arg.expr)
                } else {
                    Property::Unknown
                },
                is_literal: matches!(bare(&arg.expr), Expr::Fn(_) | Expr::Arrow(_)),
            };
            self.pending_arguments.push(argument);
        }
        call.listed = self.model.list(self.pending_arguments.drain(start..));
        for arg in &args[known..] {
            let value = self.element(arg);
            call.rest = self.model.either(call.rest, value);
        }
    }

    /// Hosts and libraries are known by how the callee is written, wherever it comes from.
    fn apply_rows(&mut self, call: &mut Call, callee: &Expr, args: &[ExprOrSpread]) {
        if self.model.inputs(call).next().is_none() {
            return;
        }
        let start = self.model.rows.len();
        self.model
            .rows
            .extend(known::rows(callee).filter(|it| !it.is_of_language()));
        call.rows = start..self.model.rows.len();

        let keep = &self.settings.keep_callees;
        let borrowed = borrowed_from(callee);
        if call.rows.is_empty()
            && keep.is_empty()
            && borrowed.is_none()
            && !args.iter().any(is_prototype)
        {
            return;
        }
        for (index, arg) in args.iter().enumerate() {
            let value = self.model.argument(call, index).value;
            let demand = match borrowed {
                Some(callee) => known::demand_of(
                    callee,
                    args.get(1..).unwrap_or_default(),
                    index.saturating_sub(1),
                    keep,
                )
                .filter(|_| index > 0),
                None => known::demand_of(callee, args, index, keep),
            };
            demand.inspect(|&it| self.model.need(value, Need::Function(it), call.span));
            if demand == Some(Reason::KeptCallee) {
                // AngularJS takes `["$http", function ($http) {…}]` too.
                let elements = self.model.load(value, Key::ELEMENT);
                self.model
                    .need(elements, Need::Convention(Reason::KeptCallee), call.span);
            }
            // `Object.assign(X.prototype, {…})` and its like
            if let Some(literal) = arg.expr.as_object().filter(|_| is_prototype(&args[0])) {
                self.keep_methods(literal, value, call.span);
            }
        }
    }

    /// They are read one by one: a cell with all of a large class would tie them together.
    fn keep_methods(&mut self, literal: &ObjectLit, object: Value, cause: Span) {
        let names = literal.props.iter().map(|it| match &**it.as_prop()? {
            Prop::KeyValue(it) => key_name(&it.key),
            Prop::Method(it) => key_name(&it.key),
            Prop::Shorthand(it) => Some(&*it.sym),
            _ => None,
        });
        let keys = names.map(|it| it.map_or(Key::ANY, |it| self.model.names.key_of(it)));
        let mut keys = Vec::from_iter(keys);
        keys.sort_unstable();
        keys.dedup();
        for key in keys {
            let method = self.model.load(object, key);
            self.model
                .need(method, Need::Convention(Reason::PrototypeMethod), cause);
        }
    }
}

fn is_prototype(argument: &ExprOrSpread) -> bool {
    object_of(&argument.expr, "prototype").is_some()
}

/// The `f` of `f.call`, `f.apply` or `f.bind`.
fn borrowed_from(callee: &Expr) -> Option<&Expr> {
    let member = as_member(callee)?;
    matches!(property_name(member)?, "apply" | "bind" | "call").then_some(&member.obj)
}

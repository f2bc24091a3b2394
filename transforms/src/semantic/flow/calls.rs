//! Where the arguments of a call go, and what its result can be.

use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{CallExpr, Callee, Expr, ExprOrSpread, NewExpr, TaggedTpl};

use super::place::Step;
use super::tracer::{Tracer, Value, is_surely_function, step};
use crate::ast::queries::{as_member, bare, last_name, object_of};
use crate::known::demand_of;
use crate::known::names::demand_of_access;
use crate::reason::Reason;

/// An argument's value, and where the callee finds it.
type Argument = (Value, Step);

impl Tracer<'_> {
    pub(super) fn call(&mut self, call: &CallExpr) -> Value {
        match &call.callee {
            Callee::Expr(callee) => self.invoke(callee, &call.args, call.span),
            Callee::Super(_) | Callee::Import(_) => {
                let arguments = self.arguments(None, &call.args, call.span);
                self.apply(self.superclass, &arguments);
                None
            }
        }
    }

    pub(super) fn construct(&mut self, new: &NewExpr) -> Value {
        let constructor = self.value(&new.callee);
        self.demand(constructor, Some(Reason::Constructed), new.span);
        let args = new.args.as_deref().unwrap_or_default();
        let arguments = self.arguments(Some(&new.callee), args, new.span);
        let (returned, instance) = (self.apply(constructor, &arguments), self.fresh());
        self.pass(returned, instance);
        if let ([(executor, _)], Some("Promise")) = (&arguments[..], last_name(&new.callee)) {
            let resolve = step(*executor, Step::Argument(0));
            self.guess(step(resolve, Step::Argument(0)), instance);
        }
        instance
    }

    pub(super) fn tagged_template(&mut self, template: &TaggedTpl) -> Value {
        let tag = self.value(&template.tag);
        for (index, expr) in template.tpl.exprs.iter().enumerate() {
            let value = self.value(expr);
            self.pass(value, step(tag, Step::Argument(index + 1)));
            self.lose(value, template.span);
        }
        step(tag, Step::Result)
    }

    pub(super) fn invoke(&mut self, callee: &Expr, args: &[ExprOrSpread], span: Span) -> Value {
        let Some(member) = as_member(callee) else {
            let function = self.value(callee);
            let arguments = self.arguments(Some(callee), args, span);
            let result = self.apply(function, &arguments);
            return self.or_an_argument(result, &arguments);
        };
        let (object, name) = self.parts(member);
        let cause = member.prop.span();
        self.demand(object, name.as_deref().and_then(demand_of_access), cause);
        if let Some(way @ ("call" | "apply" | "bind")) = name.as_deref() {
            return self.invoke_through(way, &member.obj, object, args, span);
        }
        self.lose(object, cause);
        let arguments = self.arguments(Some(callee), args, cause.with_hi(span.hi));
        if args
            .first()
            .is_some_and(|it| object_of(&it.expr, "prototype").is_some())
        {
            // `Object.assign(X.prototype, {…})` and its like
            for (value, _) in arguments
                .iter()
                .zip(args)
                .filter(|it| it.1.expr.is_object())
                .map(|it| it.0)
            {
                self.demand(
                    step(*value, Step::Element),
                    Some(Reason::PrototypeMethod),
                    cause,
                );
            }
        }
        let function = self.method_of(object, name.as_ref());
        self.pass(object, step(function, Step::Receiver));
        let result = self.apply(function, &arguments);
        match self.use_container(object, name.as_deref().unwrap_or_default(), &arguments) {
            Some(held) => self.either(result, held),
            None => self.or_an_argument(result, &arguments),
        }
    }

    fn method_of(&mut self, object: Value, name: Option<&Atom>) -> Value {
        match name {
            Some(name) => self.named(name),
            None => step(object, Step::Element),
        }
    }

    /// `function.call(…)`, `function.apply(…)` or `function.bind(…)`
    fn invoke_through(
        &mut self,
        way: &str,
        callee: &Expr,
        function: Value,
        args: &[ExprOrSpread],
        span: Span,
    ) -> Value {
        let mut arguments = self.arguments(None, args, span);
        let demand = demand_of(callee, &[], 0, &self.settings.keep_callees);
        let mut result = None;
        for (index, (value, input)) in arguments.iter_mut().enumerate() {
            if way == "bind" && args.len() > 1 {
                // `_.bind(f, this)` gives `f` back, in effect.
                result = self.either(result, *value);
            }
            if index == 0 && is_surely_function(*value, self.facts) && way != "bind" {
                // `Array.from.call(f)` and `Promise.all.call(f)` construct `f`.
                self.demand(*value, Some(Reason::Inspected), args[0].expr.span());
            }
            (*value, *input) = match (index, *input, way) {
                (0, Step::Argument(_), _) => (*value, Step::Receiver),
                (_, _, "apply") => (step(*value, Step::Element), Step::AnyArgument),
                (_, Step::Argument(_), "call") => (*value, Step::Argument(index - 1)),
                _ => (*value, Step::AnyArgument),
            };
            self.demand(*value, demand, span);
        }
        let returned = self.apply(function, &arguments);
        match (way, last_name(callee)) {
            ("bind", _) if args.len() > 1 => {
                // Later arguments shift.
                let bound = self.fresh();
                self.guess(result, bound);
                self.pass(function, bound);
                self.pass(
                    step(bound, Step::AnyArgument),
                    step(function, Step::AnyArgument),
                );
                bound
            }
            ("bind", _) => function,
            (_, Some("bind" | "concat" | "slice")) => arguments.first().and_then(|it| it.0),
            _ => returned,
        }
    }

    /// Walks the arguments, and holds them to what `callee` is known to demand.
    fn arguments(
        &mut self,
        callee: Option<&Expr>,
        args: &[ExprOrSpread],
        cause: Span,
    ) -> Vec<Argument> {
        let mut arguments = Vec::with_capacity(args.len());
        let mut is_spread = false;
        for (index, arg) in args.iter().enumerate() {
            is_spread |= arg.spread.is_some();
            let value = self.argument(arg);
            let input = if is_spread {
                Step::AnyArgument
            } else {
                Step::Argument(index)
            };
            arguments.push((value, input));
            let Some(callee) = callee.filter(|_| value.is_some()) else {
                self.lose(value, cause);
                continue;
            };
            let demand = demand_of(callee, args, index, &self.settings.keep_callees);
            self.demand(value, demand, cause);
            if demand == Some(Reason::KeptCallee) {
                // AngularJS takes `["$http", function ($http) {…}]` too.
                self.demand(step(value, Step::Element), demand, cause);
            }
            let is_literal = self.is_function_literal(value);
            if (is_literal || self.settings.proven_only)
                && !is_spread
                && self.builtins.only_calls(callee, index)
            {
                self.flow
                    .builtin_callbacks
                    .insert(arg.expr.unwrap_parens().span_lo());
            } else if self.settings.proven_only && !self.is_local_function(callee) {
                self.lose(value, cause);
            }
        }
        arguments
    }

    fn apply(&mut self, function: Value, arguments: &[Argument]) -> Value {
        for &(value, input) in arguments {
            self.pass(value, step(function, input));
        }
        step(function, Step::Result)
    }

    /// A callee that we cannot see may give an argument back, as `once(f)` and `extend(f, {})` do.
    fn or_an_argument(&mut self, result: Value, arguments: &[Argument]) -> Value {
        let facts = self.facts;
        let mut functions = arguments
            .iter()
            .map(|it| it.0)
            .filter(|it| is_surely_function(*it, facts))
            .peekable();
        if functions.peek().is_none() {
            return result;
        }
        let widened = self.fresh();
        self.pass(result, widened);
        functions.for_each(|it| self.guess(it, widened));
        widened
    }

    /// What the usual methods of arrays, maps, sets and promises put in and take out.
    /// None for any other method.
    fn use_container(
        &mut self,
        object: Value,
        method: &str,
        arguments: &[Argument],
    ) -> Option<Value> {
        let element = step(object, Step::Element);
        let callback = arguments.first().and_then(|it| it.0);
        Some(match method {
            "add" | "push" | "set" | "splice" | "unshift" => {
                arguments.iter().for_each(|it| self.pass(it.0, element));
                None
            }
            "at" | "get" | "pop" | "shift" => element,
            "concat" | "reverse" | "slice" | "sort" | "values" => object,
            "every" | "filter" | "find" | "forEach" | "map" | "some" => {
                self.pass(element, step(callback, Step::Argument(0)));
                match method {
                    "filter" => object,
                    "find" => element,
                    "map" => self.list_of(step(callback, Step::Result)),
                    _ => None,
                }
            }
            "then" | "catch" => {
                self.pass(object, step(callback, Step::Argument(0)));
                step(callback, Step::Result)
            }
            _ => return None,
        })
    }

    /// Whether `callee` is surely a function literal of this file.
    fn is_local_function(&self, callee: &Expr) -> bool {
        match bare(callee) {
            Expr::Fn(_) | Expr::Arrow(_) => true,
            Expr::Ident(name) => {
                let variable = self.facts.binding_at(name.span);
                variable
                    .is_some_and(|it| self.facts[it].is_constant && self.facts[it].holds_function)
            }
            _ => false,
        }
    }
}

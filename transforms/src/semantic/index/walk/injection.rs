//! Values that a library puts where the code finds them by name: AngularJS's services, and stubs.

use swc_core::common::Span;
use swc_core::ecma::ast::{AssignExpr, Expr, ExprOrSpread, Pat};

use super::Walker;
use crate::ast::queries::{as_member, bare, is_path, last_name, object_of, string_value};
use crate::known::names::{Provides, provided_by};
use crate::known::{self, ANGULAR, Operation};
use crate::reason::Reason;
use crate::semantic::index::{Call, Property, REGISTRY};
use crate::semantic::points_to::{Key, Use, Value};

impl<'a> Walker<'a> {
    /// `app.factory("Model", function (Base) {…})` gets `Base`, and gives `Model`.
    pub(super) fn inject(&mut self, call: &Call, callee: &Expr, args: &[ExprOrSpread]) {
        let is_of_angular = call
            .rows
            .iter()
            .any(|it| it.row().owner == ANGULAR || it.row().name == "value");
        let Some(method) = last_name(callee).filter(|_| is_of_angular) else {
            return;
        };
        let name = args.first().and_then(|it| string_value(&it.expr));
        if let (Some(name), "get") = (name, method) {
            let service = self.service(name);
            return self.out.copy(service, call.result);
        }
        let Some((last, argument)) = args.last().zip(call.arguments.last()) else {
            return;
        };
        let function = match bare(&last.expr) {
            Expr::Array(list) => {
                let function = self.out.load(argument.value, Key::ELEMENT);
                self.give_services(
                    function,
                    list.elems.iter().map(|it| string_value(&it.as_ref()?.expr)),
                );
                function
            }
            // Many libraries have a `filter` or a `run`.
            _ if name.is_none()
                && !call
                    .demands
                    .iter()
                    .any(|&(_, it)| it == Use::Demanded(Reason::Injected)) =>
            {
                return;
            }
            other => {
                let names = self.parameter_names(other);
                self.give_services(argument.value, names.into_iter());
                argument.value
            }
        };
        let Some((name, provides)) = name.zip(provided_by(method)) else {
            return;
        };
        let provided = match provides {
            Provides::Result => self.out.load(function, Key::RESULT),
            Provides::Instance => self.out.load(function, Key::INSTANCE),
            Provides::Itself => argument.value,
        };
        self.register(name, provided);
    }

    /// `Product.$inject = ["Model"]`
    pub(super) fn inject_by_list(&mut self, function: Value, assignment: &AssignExpr) {
        if let Expr::Array(list) = bare(&assignment.right) {
            self.give_services(
                function,
                list.elems.iter().map(|it| string_value(&it.as_ref()?.expr)),
            );
        }
    }

    /// Those of a function literal, or of the function that a variable is declared as.
    fn parameter_names<'e>(&self, function: &'e Expr) -> Vec<Option<&'e str>>
    where
        'a: 'e,
    {
        let name = |it: &'e Pat| it.as_ident().map(|it| &*it.sym);
        match function {
            Expr::Fn(it) => it.function.params.iter().map(|it| name(&it.pat)).collect(),
            Expr::Arrow(it) => it.params.iter().map(name).collect(),
            Expr::Ident(it) => {
                let facts = self.facts;
                let variable = facts
                    .binding_at(it.span)
                    .filter(|&it| facts[it].holds_function);
                let Some(id) = facts
                    .function_ids()
                    .find(|&it| variable.is_some() && facts.variable_holding(it) == variable)
                else {
                    return Vec::new();
                };
                let open = self.source.find_token(facts[id].span.lo, &['(']);
                let list = Span::new(open, self.source.find_token(open, &[')']));
                facts
                    .references_in(list)
                    .iter()
                    .map(|it| Some(&*it.name))
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    fn give_services<'n>(&mut self, function: Value, names: impl Iterator<Item = Option<&'n str>>) {
        for (index, name) in names.enumerate() {
            // Tests write `_Model_`.
            let service = name.and_then(|it| {
                self.service(
                    it.strip_prefix('_')
                        .and_then(|it| it.strip_suffix('_'))
                        .unwrap_or(it),
                )
            });
            self.out.store(
                function,
                Key::argument(index).unwrap_or(Key::SPREAD),
                service,
            );
        }
    }

    pub(super) fn service(&mut self, name: &str) -> Value {
        let key = self.out.names.key_of(name);
        self.out.load(Some(REGISTRY), key)
    }

    pub(super) fn register(&mut self, name: &str, value: Value) {
        let key = self.out.names.key_of(name);
        self.out.store(Some(REGISTRY), key, value);
    }

    /// `sinon.stub(disk, "read", f)` and `sinon.stub(disk, "read").callsFake(f)` make `f` stand for
    /// `disk.read`, so it is constructed only if that is.
    pub(super) fn replace_by_stub(
        &mut self,
        call: &mut Call,
        callee: &Expr,
        args: &[ExprOrSpread],
    ) {
        let is_stub =
            |callee: &Expr| known::rows(callee).any(|it| it.operation == Some(Operation::Stub));
        let Some(fake) = call
            .arguments
            .last()
            .and_then(|it| it.value)
            .filter(|_| !call.demands.is_empty())
        else {
            return;
        };
        let stubbing = match args {
            [_, _, _] if is_stub(callee) => args,
            _ => {
                let receiver =
                    as_member(callee).map(|it| object_of(&it.obj, "and").unwrap_or(&it.obj));
                let inner = receiver.and_then(|it| bare(it).as_call());
                inner
                    .filter(|it| it.callee.as_expr().is_some_and(|it| is_stub(it)))
                    .map_or(&[][..], |it| &it.args)
            }
        };
        if let [object, name, ..] = stubbing
            && is_path(&object.expr)
            && let Some(name) = string_value(&name.expr)
        {
            let (object, key) = (self.value(&object.expr), self.out.names.key_of(name));
            self.out
                .put(object, Property::Exact(key), Some(fake), call.at.span());
            call.demands.clear();
        }
    }
}

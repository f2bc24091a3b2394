//! Functions: what they take, and what they give back.

use std::mem;

use swc_core::common::Span;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitWith;

use super::Walker;
use crate::ast::queries::bare;
use crate::known::Kind;
use crate::reason::Reason;
use crate::semantic::facts::FunctionKind;
use crate::semantic::flow::keys::Key;
use crate::semantic::flow::model::{Shape, Watch};
use crate::semantic::flow::parts::Property;
use crate::semantic::flow::solver::{Object, Value};

/// What the code of a function, or of a class around it, can refer to.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub this: Value,
    pub arguments: Value,
    /// Where `super.name` is looked up.
    pub parent: Value,
    /// What `super()` calls.
    pub superclass: Value,
    /// The function that has the `this`.
    pub owner: Option<Object>,
    /// Where a `return` goes: the function's result, or into its promise or iterator.
    pub exit: Option<(Object, Key)>,
    pub is_async: bool,
}

/// The parts of a function that say how it is entered and left.
pub(super) struct Head {
    pub span: Span,
    pub is_async: bool,
    pub is_generator: bool,
}

impl Walker<'_> {
    /// `home` is the object in which it is stored, if it is a method.
    pub(super) fn function_expression(&mut self, expr: &FnExpr, home: Value) -> Value {
        let function = self.function(&expr.function, home);
        (expr.ident.iter()).for_each(|name| self.set_variable(name, function, Property::Unknown));
        function
    }

    pub(super) fn function(&mut self, function: &Function, home: Value) -> Value {
        let object = self.model.object(Shape::Function(Some(function.span)));
        let head = Head {
            span: function.span,
            is_async: function.is_async,
            is_generator: function.is_generator,
        };
        if function.body.as_ref().is_some_and(|it| it.stmts.is_empty()) {
            self.model.factories.insert(object);
        }
        let params = function.params.iter().map(|it| &it.pat);
        (function.params.iter()).for_each(|it| it.decorators.visit_with(self));
        self.in_function(object, head, home, params, |it| {
            let helper = it.passed_over.iter().find(|it| it.contains(function.span));
            match (helper, function.params.len()) {
                (Some(_), 2) => it.link_arguments(object),
                (Some(&helper), _) if helper == function.span => {}
                _ => function.body.visit_with(it),
            }
        });
        let value = self.model.value_of(object);
        self.decorate(&function.decorators, value)
    }

    /// All that a compiler's `__extends(child, parent)` comes to.
    fn link_arguments(&mut self, function: Object) {
        let [child, parent] =
            [0, 1].map(|it| Some(self.model.solver.read(function, Key::argument(it)?)));
        let [own, inherited] = [child, parent].map(|it| self.model.load(it, Key::PROTOTYPE));
        self.model.store(child, Key::PARENT, parent);
        self.model.store(own, Key::PARENT, inherited);
    }

    pub(super) fn arrow(&mut self, arrow: &ArrowExpr) -> Value {
        let object = self.model.object(Shape::Function(Some(arrow.span)));
        let head = Head {
            span: arrow.span,
            is_async: arrow.is_async,
            is_generator: false,
        };
        self.in_function(object, head, None, &arrow.params, |it| match &*arrow.body {
            ArrowFunctionBody::FunctionBody(body) => body.visit_with(it),
            ArrowFunctionBody::Expr(value) => it.give_back(value),
        });
        self.model.value_of(object)
    }

    /// A method or accessor of `home`, whose `super` is `parent`.
    pub(super) fn method(
        &mut self,
        home: Value,
        parent: Value,
        property: Property,
        method: &Function,
        kind: MethodKind,
    ) {
        let outer = mem::replace(&mut self.frame.parent, parent);
        let function = self.function(method, home);
        self.frame.parent = outer;
        match kind {
            MethodKind::Method => {
                self.own_versions
                    .note_method(&self.model.names, property, method.span);
                self.model.put(home, property, function, method.span);
            }
            MethodKind::Getter => self
                .model
                .define_getter(home, property, function, method.span),
            MethodKind::Setter => self.model.define_setter(home, property, function),
        }
    }

    pub(super) fn in_function<'p>(
        &mut self,
        function: Object,
        head: Head,
        home: Value,
        params: impl IntoIterator<Item = &'p Pat>,
        walk_body: impl FnOnce(&mut Self),
    ) {
        let (all, outer) = (self.facts, self.frame);
        let Some(facts) = all.function_at(head.span).map(|it| &all[it]) else {
            return;
        };
        self.frame.exit = Some(self.exit_of(function, &head));
        self.frame.is_async = head.is_async;
        let has_arguments = facts.kind != FunctionKind::Arrow
            && (!facts.arguments.is_empty() || facts.eval.is_some());
        // `super` and `new.target` go by `this` too.
        let uses_this = facts.this.or(facts.new_target).or(facts.eval).is_some()
            || facts.kind == FunctionKind::Method;
        if facts.kind != FunctionKind::Arrow {
            self.frame.owner = Some(function);
            self.frame.this = uses_this.then(|| self.model.solver.read(function, Key::THIS));
        }
        if !uses_this || home.is_some() {
            self.model.methods.insert(function);
            self.model
                .watch(home.filter(|_| uses_this), Watch::Home(function));
        } else if !facts.is_argument && facts.binder.is_none() {
            // Other files may construct it.
            self.model.instantiate(function);
        }
        let arguments = has_arguments.then(|| self.arguments_of(function));
        for (index, param) in params.into_iter().enumerate() {
            let key = Key::argument(index).filter(|_| !param.is_rest());
            let given = self
                .model
                .solver
                .read(function, key.unwrap_or(Key::ARGUMENTS));
            self.destructure(param, Some(given), Property::Unknown);
            // In sloppy mode, what is assigned to a parameter shows in `arguments`.
            if let (Some(arguments), Pat::Ident(name)) = (arguments, param) {
                let parameter = self.variable(name);
                self.model.write(arguments, Key::ELEMENT, parameter);
            }
        }
        arguments.inspect(|&it| self.model.solver.observe(it));
        if let Some(eval) = facts.eval {
            let seen = self.model.either(self.frame.this, self.frame.arguments);
            self.model.lose(seen, Reason::Eval.at(eval));
        }
        walk_body(self);
        self.frame = outer;
    }

    fn arguments_of(&mut self, function: Object) -> Object {
        let arguments = self.model.object(Shape::Arguments(function));
        let all = self.model.solver.read(function, Key::ARGUMENTS);
        self.model.solver.write(arguments, Key::ELEMENT, all);
        self.frame.arguments = self.model.value_of(arguments);
        arguments
    }

    fn exit_of(&mut self, function: Object, head: &Head) -> (Object, Key) {
        let (kind, key) = match (head.is_generator, head.is_async) {
            (true, _) => (Kind::Nest, Key::ELEMENT),
            (_, true) => (Kind::Promise, Key::SETTLED),
            _ => return (function, Key::RESULT),
        };
        let result = self.model.container(kind, None);
        self.model
            .write(function, Key::RESULT, self.model.value_of(result));
        (result, key)
    }

    /// `return expr`
    pub(super) fn give_back(&mut self, expr: &Expr) {
        if matches!(
            bare(expr),
            Expr::Array(_)
                | Expr::Arrow(_)
                | Expr::Class(_)
                | Expr::Fn(_)
                | Expr::New(_)
                | Expr::Object(_)
        ) {
            self.model.factories.extend(self.frame.exit.map(|it| it.0));
        }
        let value = self.value(expr);
        self.leave_with(value);
    }

    fn leave_with(&mut self, mut value: Value) {
        if self.frame.is_async {
            value = self.model.awaited(value);
        }
        self.frame
            .exit
            .inspect(|&(object, key)| self.model.write(object, key, value));
    }

    /// An iterator holds what it yields and what it is sent alike.
    pub(super) fn yielded(&mut self, expr: &YieldExpr) -> Value {
        let mut value = expr.arg.as_ref().and_then(|it| self.value(it));
        let (iterator, key) = self.frame.exit?;
        let sent = Some(self.model.solver.read(iterator, key));
        if expr.delegate {
            self.model.store(value, Key::ELEMENT, sent);
            value = self.model.load(value, Key::ELEMENT);
        }
        self.leave_with(value);
        sent
    }
}

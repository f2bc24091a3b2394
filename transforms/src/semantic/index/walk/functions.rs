//! Functions: what they take, and what they give back.

use std::mem;

use swc_core::atoms::Atom;
use swc_core::common::Span;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitWith;

use super::Walker;
use crate::ast::queries::bare;
use crate::ast::queries::last_name;
use crate::known::Kind;
use crate::known::names::is_capitalized;
use crate::known::{self, names::is_error_class};
use crate::reason::Reason;
use crate::semantic::facts::{FunctionId, FunctionKind};
use crate::semantic::index::{
    Access, Constraint, FunctionSite, Helper, Property, Role, Site, Trait,
};
use crate::semantic::points_to::{Key, Node, Use, Value};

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
    pub owner: Value,
    /// Where that function finds its arguments, and its place among the open functions.
    pub inputs: Option<(Node, usize)>,
    /// Where a `return` goes: the function's result, or into its promise or iterator.
    pub exit: Option<(Node, Key)>,
    pub is_async: bool,
    pub is_in_parameters: bool,
}

/// A function whose body is being walked.
#[derive(Default)]
pub(super) struct OpenFunction {
    pub parameters: Vec<Value>,
    /// It calls, returns or copies what it is given, as a [`Helper`] does.
    passes_on: bool,
    is_factory: bool,
    /// Its variables that start as a new object.
    new_objects: Vec<Atom>,
}

/// The parts of a function that say how it is entered and left.
pub(super) struct Head {
    pub span: Span,
    pub is_async: bool,
    pub is_generator: bool,
}

#[derive(Default)]
struct Naming {
    is_as_class: bool,
    /// The name after `function` is a variable of the body alone.
    is_inner: bool,
}

/// How far out a closure counts as part of a helper.
const CLOSURE_DEPTH: usize = 3;

impl Walker<'_> {
    /// `name` is that of the variable or property which gets it.
    pub(super) fn function_expression(&mut self, expr: &FnExpr, name: &str) -> Value {
        let own_name = expr.ident.as_ref();
        self.function(
            &expr.function,
            is_capitalized(name) || own_name.is_some_and(|it| is_capitalized(&it.sym)),
            own_name,
        )
    }

    /// `own_name` is a name by which only its body knows it.
    pub(super) fn function(
        &mut self,
        function: &Function,
        is_named_as_class: bool,
        own_name: Option<&Ident>,
    ) -> Value {
        let head = Head {
            span: function.span,
            is_async: function.is_async,
            is_generator: function.is_generator,
        };
        function
            .params
            .iter()
            .for_each(|it| it.decorators.visit_with(self));
        let is_known = matches!(self.notes.trait_of(function.span.lo), Trait::Inherits(_))
            || self
                .notes
                .skipped_helpers
                .iter()
                .any(|it| it.contains(function.span));
        let value = self.new_function(
            head,
            Naming {
                is_as_class: is_named_as_class,
                is_inner: own_name.is_some(),
            },
            function.params.iter().map(|it| &it.pat),
            |it, value| {
                own_name.inspect(|name| it.set_variable(name, value, Property::Unknown));
                if let Some(open) = it.open_functions.last_mut() {
                    open.is_factory = function.body.as_ref().is_some_and(|it| it.stmts.is_empty());
                }
                // The link does at each call what such a helper would.
                if !is_known {
                    function.body.visit_with(it);
                }
            },
        );
        if is_known {
            self.out
                .note(value, Use::Demanded(Reason::KeptCallee), function.span);
        }
        self.decorate(&function.decorators, value)
    }

    pub(super) fn arrow(&mut self, arrow: &ArrowExpr) -> Value {
        let head = Head {
            span: arrow.span,
            is_async: arrow.is_async,
            is_generator: false,
        };
        self.new_function(
            head,
            Naming::default(),
            &arrow.params,
            |it, _| match &*arrow.body {
                ArrowFunctionBody::FunctionBody(body) => body.visit_with(it),
                ArrowFunctionBody::Expr(value) => it.give_back(value),
            },
        )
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
        let function = self.function(method, false, None);
        self.frame.parent = outer;
        let access = match (kind, function) {
            (MethodKind::Getter, Some(it)) => Access::DefineGetter(it),
            (MethodKind::Setter, Some(it)) => Access::DefineSetter(it),
            _ => Access::Write(function),
        };
        self.out.access(home, property, access, method.span);
    }

    fn new_function<'p>(
        &mut self,
        head: Head,
        naming: Naming,
        params: impl IntoIterator<Item = &'p Pat>,
        walk_body: impl FnOnce(&mut Self, Value),
    ) -> Value {
        let id = self.facts.function_at(head.span)?;
        let (facts, span) = (&self.facts[id], head.span);
        let (allocation, home) = (self.out.constraints.len(), self.out.allocate(Site::Record)?);
        let open = self.in_function(home, head, params, |it| walk_body(it, Some(home)));
        let role = match self.uses_this(id) {
            _ if naming.is_as_class && facts.binder.is_none() => Role::Constructor,
            true => Role::Method,
            false => Role::Plain,
        };
        let constraints = allocation as u32 + 1..self.out.constraints.len() as u32;
        let is_helper = open.passes_on
            && role == Role::Plain
            && !facts.is_argument
            && facts.eval.is_none()
            && constraints.len() <= self.settings.limits.helper_size;
        let helper = is_helper.then(|| {
            let own_name = facts.name.filter(|_| !naming.is_inner);
            let variables = self
                .variables
                .declared_in(span.with_lo(own_name.map_or(span.lo, |it| it.hi)));
            self.out.helpers.push(Helper {
                constraints,
                variables,
                temporaries: home.0 + 1..self.out.node_count,
            });
            self.out.helpers.len() as u32 - 1
        });
        let may_lose_this =
            facts.this.is_none() || facts.binder.is_some() || self.binds_this[id.0 as usize];
        let is_old_style = matches!(
            facts.kind,
            FunctionKind::Expression | FunctionKind::Declaration
        );
        let may_be_arrow = is_old_style
            && may_lose_this
            && (facts.is_argument
                || facts.binder.is_some()
                || !self.facts.aliases.of_this.is_empty());
        let is_candidate =
            may_be_arrow || (self.asks_about_all && facts.kind != FunctionKind::Arrow);
        self.out.index.has_candidates |= is_candidate;
        let site = FunctionSite {
            extent: span.into(),
            role,
            is_candidate,
            is_factory: open.is_factory || role == Role::Constructor,
            helper,
        };
        self.out.constraints[allocation] = Constraint::Allocate(home, Site::Function(site));
        Some(home)
    }

    /// `super` and `new.target` go by `this` too.
    pub(super) fn uses_this(&self, id: FunctionId) -> bool {
        let facts = &self.facts[id];
        facts.kind != FunctionKind::Arrow
            && (facts.this.or(facts.new_target).or(facts.eval).is_some()
                || facts.kind == FunctionKind::Method)
    }

    pub(super) fn in_function<'p>(
        &mut self,
        function: Node,
        head: Head,
        params: impl IntoIterator<Item = &'p Pat>,
        walk_body: impl FnOnce(&mut Self),
    ) -> OpenFunction {
        let (all, outer) = (self.facts, self.frame);
        let Some(id) = all.function_at(head.span) else {
            return OpenFunction::default();
        };
        let (facts, outer_loads) = (&all[id], mem::take(&mut self.out.loads));
        let is_in_message = mem::take(&mut self.out.is_in_message);
        let frame = self
            .out
            .define(|frame| Constraint::Enter { function, frame });
        self.frame.exit = self.exit_of(frame, &head);
        self.frame.is_async = head.is_async;
        let mut first_arguments = None;
        if facts.kind != FunctionKind::Arrow {
            (self.frame.owner, self.frame.inputs) =
                (Some(function), Some((frame, self.open_functions.len())));
            self.frame.this = self
                .out
                .load(Some(frame).filter(|_| self.uses_this(id)), Key::THIS);
            let has_arguments = !facts.arguments.is_empty() || facts.eval.is_some();
            (self.frame.arguments, first_arguments) = match has_arguments {
                true => self.arguments_of(frame),
                false => Default::default(),
            };
        }
        self.open_functions.push(OpenFunction::default());
        self.frame.is_in_parameters = true;
        for (index, param) in params.into_iter().enumerate() {
            let key = Key::argument(index).filter(|_| !param.is_rest());
            let given = self.out.load(Some(frame), key.unwrap_or(Key::ARGUMENTS));
            self.destructure(param, given, Property::Unknown);
            let parameter = param.as_ident().and_then(|it| self.variable(it));
            // In sloppy mode, what is assigned to a parameter shows in `arguments`.
            if parameter != given {
                self.out.store(first_arguments, Key::ELEMENT, parameter);
            }
            self.open_functions
                .last_mut()
                .into_iter()
                .for_each(|it| it.parameters.push(parameter));
        }
        self.frame.is_in_parameters = false;
        if let Some(eval) = facts.eval {
            let seen = self.out.either(self.frame.this, self.frame.arguments);
            self.out.lose(seen, Reason::Eval.at(eval));
        }
        walk_body(self);
        (self.frame, self.out.loads, self.out.is_in_message) = (outer, outer_loads, is_in_message);
        self.open_functions.pop().unwrap_or_default()
    }

    /// `arguments`, and the list of which it starts as a copy. A write to it is then one that the code makes.
    fn arguments_of(&mut self, frame: Node) -> (Value, Value) {
        let (arguments, given) = (
            self.out.allocate(Site::Arguments(frame)),
            self.out.load(Some(frame), Key::ARGUMENTS),
        );
        let list = self.out.container(Kind::Array, given);
        self.out.store(arguments, Key::COPIED, list);
        (arguments, list)
    }

    /// `arguments[index]`
    pub(super) fn argument_at(&mut self, index: usize) -> Value {
        let (frame, depth) = self.frame.inputs?;
        let given = self
            .out
            .load(Some(frame), Key::argument(index).unwrap_or(Key::SPREAD));
        let parameter = self.open_functions[depth]
            .parameters
            .get(index)
            .copied()
            .flatten();
        self.out.either(given, parameter)
    }

    /// Whether `expr` is the `arguments` of a function, and no variable of that name.
    pub(super) fn is_arguments(&self, expr: &Expr) -> bool {
        expr.as_ident()
            .is_some_and(|it| it.sym == "arguments" && self.facts.binding_at(it.span).is_none())
            && self.frame.arguments.is_some()
            && self.with_objects.is_empty()
    }

    pub(super) fn is_parameter(&self, node: Node) -> bool {
        self.open_functions
            .iter()
            .any(|it| it.parameters.contains(&Some(node)))
    }

    /// Notes that `value` is called, returned or inherited from.
    pub(super) fn note_passed_on(&mut self, value: Value) {
        let around = self.open_functions.iter_mut().rev().take(CLOSURE_DEPTH);
        around
            .filter(|it| value.is_some() && it.parameters.contains(&value))
            .for_each(|it| it.passes_on = true);
    }

    /// Notes an access whose key only the callers decide.
    pub(super) fn note_computed_key(&mut self) {
        self.open_functions
            .iter_mut()
            .rev()
            .take(CLOSURE_DEPTH)
            .for_each(|it| it.passes_on = true);
    }

    fn exit_of(&mut self, frame: Node, head: &Head) -> Option<(Node, Key)> {
        let (kind, key) = match (head.is_generator, head.is_async) {
            (true, _) => (Kind::Nest, Key::ELEMENT),
            (_, true) => (Kind::Promise, Key::SETTLED),
            _ => return Some((frame, Key::RESULT)),
        };
        let result = self.out.container(kind, None);
        self.out.store(Some(frame), Key::RESULT, result);
        Some((result?, key))
    }

    /// `var name = init`
    pub(super) fn note_new_object(&mut self, name: &Ident, init: &Expr) {
        if let Some(open) = self
            .open_functions
            .last_mut()
            .filter(|_| makes_object(init))
        {
            open.new_objects.push(name.sym.clone());
        }
    }

    /// `return expr`
    pub(super) fn give_back(&mut self, expr: &Expr) {
        let is_function = matches!(bare(expr), Expr::Arrow(_) | Expr::Fn(_));
        if let Some(open) = self.open_functions.last_mut() {
            open.is_factory |= makes_object(expr)
                || expr
                    .as_ident()
                    .is_some_and(|it| open.new_objects.contains(&it.sym));
            open.passes_on |= is_function && !open.parameters.is_empty();
        }
        let value = self.value(expr);
        self.note_passed_on(value);
        self.leave_with(value);
    }

    fn leave_with(&mut self, mut value: Value) {
        if self.frame.is_async {
            value = self.out.awaited(value);
        }
        self.frame
            .exit
            .inspect(|&(object, key)| self.out.store(Some(object), key, value));
    }

    /// An iterator holds what it yields and what it is sent alike.
    pub(super) fn yielded(&mut self, expr: &YieldExpr) -> Value {
        let mut value = expr.arg.as_ref().and_then(|it| self.value(it));
        let (iterator, key) = self.frame.exit?;
        let sent = self.out.load(Some(iterator), key);
        if expr.delegate {
            self.out.store(value, Key::ELEMENT, sent);
            value = self.out.load(value, Key::ELEMENT);
        }
        self.leave_with(value);
        sent
    }
}

fn makes_object(expr: &Expr) -> bool {
    match bare(expr) {
        Expr::New(it) => {
            known::rows(&it.callee).all(|it| !it.is_of_language())
                && last_name(&it.callee).is_none_or(|it| !is_error_class(it))
        }
        other => other.is_class() || other.is_object(),
    }
}

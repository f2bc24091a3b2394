//! Notes where functions are handed over: as arguments, options, listeners and JSX attributes.

use std::rc::Rc;

use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

use super::builder::{Builder, Expected};
use super::calls::key_values;
use super::{Arrow, ArrowRole, MethodReference, Role, ThisScopeId};
use crate::ast::queries::{as_member, bare, key_name, last_name, property_name, string_value};
use crate::known::{self, Owner, Row, Use};
use crate::semantic::path::{Path, Root};

/// The options through which libraries take the `this` for a callback.
const CONTEXT_OPTIONS: [&str; 5] = ["context", "ctx", "scope", "thisArg", "bind"];

/// Where something goes that may be a function.
#[derive(Clone)]
pub(crate) struct Handover {
    /// For an option, the callee and then the key: `$.ajax.success`. For a handler, the property.
    pub callee: Path,
    /// The callee's last name, or the JSX attribute.
    pub span: Span,
    pub form: CallForm,
    /// None after a spread.
    pub index: Option<usize>,
    /// How many arguments the call has.
    pub count: usize,
    pub is_last: bool,
    /// The receiver is `$(a)` or `$(a.b)`, which may be a list of anything.
    pub wraps_variable: bool,
    /// The first argument, if it is a string.
    pub label: Option<Atom>,
    /// The objects among the other arguments, and their `context` or `scope` options.
    pub other_objects: Rc<[Path]>,
    /// Where the result is stored. For an option, the literal that holds it.
    pub result: Option<Path>,
    /// The scope in which the call stands.
    pub scope: ThisScopeId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CallForm {
    Call,
    New,
    /// In an array or object literal that is the argument, as with `async.series([f])`.
    Task,
    /// `$.ajax({ success: f })`
    Option,
    /// `request.onload = f`
    Handler,
    JsxAttribute,
}

impl Handover {
    /// What the callee of `row` does with the function.
    pub fn use_by(&self, row: &Row) -> Use {
        let index = self.index.unwrap_or(row.leading.len());
        row.use_of(index, if self.is_last { index + 1 } else { index + 2 })
    }
}

impl Builder<'_> {
    pub fn note_arguments(
        &mut self,
        span: Span,
        callee: &Expr,
        args: &[ExprOrSpread],
        form: CallForm,
    ) {
        if !args.iter().any(|it| self.is_of_interest(&it.expr)) {
            return;
        }
        let options = args.iter().flat_map(|it| key_values(&it.expr));
        let contexts = options
            .filter(|it| key_name(&it.key).is_some_and(|key| CONTEXT_OPTIONS.contains(&key)));
        let has_context = contexts.clone().next().is_some();
        let others = (args.iter().map(|it| &it.expr)).chain(contexts.map(|it| &it.value));
        let objects = others.filter(|it| matches!(bare(it), Expr::This(_) | Expr::Ident(_)));
        let callee_span = as_member(callee).map_or(callee.span(), |it| it.prop.span());
        let call = Handover {
            count: args.len(),
            wraps_variable: as_member(callee).is_some_and(|it| wraps_variable(&it.obj)),
            label: string_value(&args[0].expr).map(Into::into),
            other_objects: objects.take(8).map(|it| self.path(it)).collect(),
            result: self.results.get(&span).cloned(),
            ..self.handover(self.path(callee), callee_span, form)
        };
        self.model.gives_ajax_context |= has_context && call.callee.name().starts_with("ajax");
        let first_spread = args.iter().position(|it| it.spread.is_some());
        for (index, argument) in args.iter().enumerate() {
            if argument.spread.is_some() || !may_hold_function(&argument.expr) {
                continue;
            }
            let handover = Handover {
                index: first_spread.is_none_or(|it| index < it).then_some(index),
                is_last: index + 1 == args.len(),
                ..call.clone()
            };
            let has_tasks = || (call.callee.rows()).any(|it| handover.use_by(it) == Use::CallsEach);
            match bare(&argument.expr) {
                tasks @ (Expr::Array(_) | Expr::Object(_)) if has_tasks() => {
                    let form = CallForm::Task;
                    self.note_tasks(tasks, &Rc::new(Handover { form, ..handover }));
                }
                // A route takes its handlers in lists too.
                list @ Expr::Array(_)
                    if call.label.as_ref().is_some_and(|it| it.starts_with('/')) =>
                {
                    self.note_tasks(list, &Rc::new(handover));
                }
                Expr::Object(literal) => self.note_options(literal, &call, has_context),
                _ => {
                    self.hand_over(&argument.expr, &Rc::new(handover));
                    self.note_this_argument(
                        call.callee.name(),
                        &argument.expr,
                        args.get(index + 1),
                    );
                }
            }
        }
    }

    /// `request.onload = f`, unless that gives the object of this scope or a prototype a method.
    pub fn note_handler(&mut self, property: &Path, span: Span, value: &Expr) {
        let Some((object, name)) = property.split() else {
            return;
        };
        let event = name.strip_prefix("on").unwrap_or_default();
        let is_event = event.len() > 2 && event.bytes().all(|it| it.is_ascii_lowercase());
        let is_own = object.is_prototype() || object == self.model[self.this.scope].object;
        if is_event && !is_own {
            let handover = self.handover(property.clone(), span, CallForm::Handler);
            self.hand_over(value, &Rc::new(handover));
        }
    }

    pub fn note_attribute(&mut self, attribute: &JSXAttr) {
        if let JSXAttrName::Ident(name) = &attribute.name
            && let Some(JSXAttrValue::JSXExprContainer(container)) = &attribute.value
            && let JSXExpr::Expr(value) = &container.expr
        {
            let handover =
                self.handover(Path::global(&name.sym), name.span, CallForm::JsxAttribute);
            self.hand_over(value, &Rc::new(handover));
        }
    }

    /// To `callee`, as its only argument.
    fn handover(&self, callee: Path, span: Span, form: CallForm) -> Handover {
        Handover {
            callee,
            span,
            form,
            index: Some(0),
            count: 1,
            is_last: true,
            wraps_variable: false,
            label: None,
            other_objects: Rc::default(),
            result: None,
            scope: self.this.scope,
        }
    }

    /// An arrow matters only where a `this` is used.
    fn is_of_interest(&self, argument: &Expr) -> bool {
        let (facts, arrow) = (self.facts, bare(argument).as_arrow());
        let arrow = arrow.and_then(|it| facts.function_at(it.span));
        may_hold_function(argument) && arrow.is_none_or(|it| facts[facts[it].owner].this.is_some())
    }

    fn note_tasks(&mut self, tasks: &Expr, handover: &Rc<Handover>) {
        let elements = tasks.as_array().into_iter().flat_map(|it| &it.elems);
        let elements = elements.flatten().map(|it| &it.expr);
        for task in elements.chain(key_values(tasks).map(|it| &it.value)) {
            self.hand_over(task, handover);
        }
    }

    /// The functions in a literal count as its methods, but for the options that have a row.
    fn note_options(&mut self, literal: &ObjectLit, call: &Handover, has_context: bool) {
        if self.names.contains_key(&literal.span.lo) {
            return;
        }
        let object = Path::from(Root::Anonymous(literal.span.lo));
        (self.model.literals).insert(object.clone(), Some(call.callee.clone()));
        for property in literal.props.iter().filter_map(|it| it.as_prop()) {
            let (Prop::KeyValue(KeyValueProp { key, .. }) | Prop::Method(MethodProp { key, .. })) =
                &**property
            else {
                continue;
            };
            let option = call.callee.clone().keyed(key_name(key));
            let is_route = call.callee.name() == "route"
                && option.name() == "handler"
                && literal_has_url(literal);
            if has_context || (!is_route && option.rows().all(|it| it.object.is_empty())) {
                continue;
            }
            let result = Some(object.clone());
            let handover = self.handover(option, call.span, CallForm::Option);
            let handover = Rc::new(Handover { result, ..handover });
            match &**property {
                Prop::KeyValue(it) => self.hand_over(&it.value, &handover),
                Prop::Method(it) => self.hand_over_literal(&it.function, &handover),
                _ => {}
            }
        }
    }

    /// `list.map(function () {…}, this)`, and the many libraries that take a `this` in that way.
    fn note_this_argument(&mut self, callee: &str, function: &Expr, next: Option<&ExprOrSpread>) {
        let rows =
            (known::named(callee).iter()).filter(|it| !matches!(it.owner, Owner::Library(_)));
        let takes_data = || rows.flat_map(Row::uses).any(|it| it == Use::Forwards);
        let next = next.filter(|it| self.as_this(&it.expr).is_some() && !takes_data());
        match (bare(function), next) {
            (Expr::Fn(it), Some(receiver)) => self.bind(&it.function, &receiver.expr),
            (Expr::Arrow(_), Some(receiver)) => _ = self.take_this(&receiver.expr),
            _ => {}
        }
    }

    fn hand_over(&mut self, argument: &Expr, handover: &Rc<Handover>) {
        let picked = self.picked_methods(argument).into_iter();
        (self.model.references).extend(picked.map(|it| (it, handover.clone())));
        self.hand_over_functions(argument, handover);
    }

    fn hand_over_functions(&mut self, argument: &Expr, handover: &Rc<Handover>) {
        match bare(argument) {
            Expr::Fn(it) => self.hand_over_literal(&it.function, handover),
            // An option or a handler is noted as the member that it is.
            Expr::Arrow(arrow)
                if !matches!(handover.form, CallForm::Option | CallForm::Handler) =>
            {
                self.model.arrows.push(Arrow {
                    span: arrow.span,
                    is_bound_function: false,
                    scope: self.this.scope,
                    role: ArrowRole::Argument(handover.clone()),
                });
            }
            Expr::Ident(name) => _ = self.model.handovers.insert(name.span.lo, handover.clone()),
            Expr::Cond(it) => {
                self.hand_over_functions(&it.cons, handover);
                self.hand_over_functions(&it.alt, handover);
            }
            Expr::Bin(it) if it.op.may_short_circuit() => {
                self.hand_over_functions(&it.right, handover)
            }
            _ => {}
        }
    }

    fn hand_over_literal(&mut self, function: &Function, handover: &Rc<Handover>) {
        let expected = Expected::ThisScope(Role::Argument(handover.clone()), None);
        self.expected.insert(function.span.lo, expected);
        self.model
            .handovers
            .insert(function.span.lo, handover.clone());
    }

    /// Each `a.b` that `value` may be.
    pub fn picked_methods(&self, value: &Expr) -> Vec<MethodReference> {
        let (mut pending, mut found) = (vec![(value, false)], Vec::new());
        while let Some((value, may_be_missing)) = pending.pop() {
            match bare(value) {
                Expr::Member(member) => {
                    let reference = self.method_reference(member);
                    found.extend(reference.map(|it| MethodReference {
                        may_be_missing,
                        ..it
                    }));
                }
                Expr::Cond(it) => {
                    pending.extend([&*it.alt, &*it.cons].map(|it| (it, may_be_missing)))
                }
                Expr::Bin(it) if it.op.may_short_circuit() => {
                    pending.push((&it.right, may_be_missing));
                    pending.extend((it.op != op!("&&")).then_some((&*it.left, true)));
                }
                _ => {}
            }
        }
        found
    }

    pub fn note_kept(&mut self, value: &Expr) {
        let picked = self.picked_methods(value);
        self.model.kept.extend(picked);
    }

    /// Whoever writes `A.prototype.m` wants the function without an object.
    pub fn method_reference(&self, member: &MemberExpr) -> Option<MethodReference> {
        let is_of_object =
            is_dotted_name(&member.obj) && last_name(&member.obj) != Some("prototype");
        let name = property_name(member).filter(|_| is_of_object)?;
        Some(MethodReference {
            span: member.span,
            property: member.prop.span(),
            object: self.path(&member.obj),
            object_span: member.obj.span(),
            may_be_missing: false,
            name: name.into(),
        })
    }
}

/// Fastify's `route` takes a `url`, where hapi's, which may give a `this`, takes a `path`.
fn literal_has_url(literal: &ObjectLit) -> bool {
    let mut properties = literal
        .props
        .iter()
        .filter_map(|it| it.as_prop()?.as_key_value());
    properties.any(|it| key_name(&it.key) == Some("url"))
}

fn wraps_variable(receiver: &Expr) -> bool {
    bare(receiver).as_call().is_some_and(|call| {
        let name = call.callee.as_expr().and_then(|it| last_name(it));
        matches!(name, Some("$" | "jQuery"))
            && matches!(&call.args[..], [only] if last_name(&only.expr).is_some())
    })
}

fn may_hold_function(argument: &Expr) -> bool {
    !matches!(
        bare(argument),
        Expr::Lit(_) | Expr::Tpl(_) | Expr::Call(_) | Expr::New(_) | Expr::This(_)
    )
}

/// `this`, `a` or `a.b`, which can be said twice.
pub(crate) fn is_dotted_name(expr: &Expr) -> bool {
    match bare(expr) {
        Expr::This(_) | Expr::Ident(_) => true,
        Expr::Member(member) => !member.prop.is_computed() && is_dotted_name(&member.obj),
        _ => false,
    }
}

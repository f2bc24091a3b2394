//! Notes what declarations, assignments, object literals and classes define.

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::VisitWith;

use super::builder::{Builder, Expected, This, remember};
use super::{
    Arrow, ArrowRole, Extraction, MethodReference, Pattern, Role, UseKind, Value, is_dotted_name,
};
use crate::ast::queries::{bare, key_name, last_name, object_of, property_name};
use crate::semantic::path::{Path, Root, Step};

impl Builder<'_> {
    pub fn note_declarator(&mut self, declarator: &VarDeclarator) {
        let Some(value) = &declarator.init else {
            return;
        };
        match &declarator.name {
            Pat::Ident(name) => self.note_variable(name, value),
            Pat::Object(pattern) => self.note_destructuring(pattern, value),
            _ => {}
        }
    }

    fn note_variable(&mut self, name: &Ident, value: &Expr) {
        if let Some(id) = self.constant(name) {
            if let Some(This { scope, origin }) = self.take_this(value) {
                let origin = origin.or(Some(value.span_lo()));
                self.aliases.insert(id, This { scope, origin });
                return;
            }
            let picked = self.picked_methods(value).into_iter();
            self.model
                .extractions
                .extend(picked.map(|reference| Extraction {
                    variable: id,
                    reference,
                    pattern: None,
                }));
            // `var proto = Clock.prototype = {…}`
            let path = match bare(value) {
                Expr::Assign(inner) => self.assigned(inner),
                other => self.path(other),
            };
            let is_module = matches!(path.root, Root::Module(_)) && path.is_dotted();
            if path.is_prototype() || is_module {
                self.synonyms.insert(id, path);
                return;
            }
        }
        self.note_value(self.variable(name), value);
    }

    fn note_destructuring(&mut self, pattern: &ObjectPat, value: &Expr) {
        let (this, object) = (self.take_this(value), self.path(value));
        let is_plain = |it: &ObjectPatProp| match it {
            ObjectPatProp::Assign(it) => it.value.is_none(),
            ObjectPatProp::KeyValue(it) => it.key.is_ident() && it.value.is_ident(),
            ObjectPatProp::Rest(_) => false,
        };
        let shape = Pattern {
            span: pattern.span,
            is_plain: pattern.type_ann.is_none() && pattern.props.iter().all(is_plain),
            has_named_value: is_dotted_name(value),
        };
        for property in &pattern.props {
            let (key, variable) = match property {
                ObjectPatProp::Assign(it) => (Some(&*it.key.sym), Some(&it.key)),
                ObjectPatProp::KeyValue(it) => (key_name(&it.key), it.value.as_ident()),
                ObjectPatProp::Rest(_) => (None, None),
            };
            let variable = variable.and_then(|it| self.constant(it));
            if let (Some(key), Some(variable)) = (key, variable)
                && last_name(value) != Some("prototype")
            {
                let (span, object, name) = (property.span(), object.clone(), key.into());
                let reference = MethodReference {
                    span,
                    property: span,
                    object,
                    object_span: value.span(),
                    may_be_missing: false,
                    name,
                };
                self.model.extractions.push(Extraction {
                    variable,
                    reference,
                    pattern: Some(shape),
                });
            }
            if let Some(this) = this {
                let kind = key.map_or(UseKind::Whole, |key| UseKind::Read(key.into()));
                self.add_use(this, kind, value.span());
            } else if let (Some(key), Some(id)) = (key, variable)
                && matches!(object.root, Root::Module(_) | Root::Global(_))
            {
                self.synonyms.insert(id, object.member(key));
            }
        }
    }

    pub fn note_assignment(&mut self, assignment: &AssignExpr) {
        if assignment.op != op!("=") && !assignment.op.may_short_circuit() {
            return;
        }
        let mut target = self.assigned(assignment);
        if let AssignTarget::Simple(SimpleAssignTarget::Member(member)) = &assignment.left {
            self.note_handler(&target, member.prop.span(), &assignment.right);
            let is_bound = is_binding_call(&assignment.right);
            match property_name(member) {
                Some(name) => {
                    self.note_use(&member.obj, UseKind::Write(name.into()), assignment.span);
                    if is_bound {
                        self.model.bound_names.insert(name.into());
                        let object = self.path(&member.obj);
                        remember(self.model.bound_on.entry(name.into()).or_default(), object);
                    }
                }
                // `this[name] = this[name].bind(this)`
                None if is_bound => _ = self.model.all_bound.insert(self.path(&member.obj)),
                None => {}
            }
        }
        // In `exports.fn = Clock.prototype = {…}`, the prototype is the better name.
        if let Expr::Assign(inner) = bare(&assignment.right)
            && (target.is_exports() || self.assigned(inner).is_prototype())
        {
            target = Root::Unknown.into();
        }
        if target.root != Root::Unknown {
            self.note_value(target, &assignment.right);
        }
    }

    fn assigned(&self, assignment: &AssignExpr) -> Path {
        match &assignment.left {
            AssignTarget::Simple(SimpleAssignTarget::Ident(name)) => self.variable(name),
            AssignTarget::Simple(SimpleAssignTarget::Member(member)) => self.member_path(member),
            _ => Root::Unknown.into(),
        }
    }

    /// Notes that `target` gets `value`, which has yet to be walked. In `a = b = {}`, it is named `a`.
    pub fn note_value(&mut self, target: Path, value: &Expr) {
        let value = match bare(value) {
            Expr::Assign(inner) if inner.op == op!("=") => {
                return self.note_value(target, &inner.right);
            }
            Expr::Fn(it) => {
                let own_name = it.ident.as_ref().map(|name| self.variable(name));
                let name = own_name.filter(|_| target.is_exports());
                self.expect_function(it.function.span, name.as_ref().unwrap_or(&target));
                Value::Function(it.function.span.lo)
            }
            Expr::Arrow(arrow) => {
                if let Some((object, name)) = target.split() {
                    self.note_member_arrow(arrow, object, name);
                }
                Value::Function(arrow.span.lo)
            }
            literal @ (Expr::Object(_) | Expr::Class(_)) => {
                if target.is_dotted() {
                    self.names
                        .entry(literal.span_lo())
                        .or_insert(target.clone());
                }
                Value::Other(Root::Unknown.into())
            }
            other => {
                // A method that is put on a prototype is meant for the instances.
                let own = &self.model[self.this.scope].object;
                if target
                    .split()
                    .is_none_or(|(it, _)| !it.is_prototype() || it == *own)
                {
                    self.note_kept(other);
                }
                self.note_bound_member(&target, other);
                self.results.insert(other.span(), target.clone());
                self.note_base(&target, other);
                Value::Other(self.path(other))
            }
        };
        self.define(target, value);
    }

    /// `Subclass.prototype = Object.create(Base.prototype)`, or `= new Base()`
    fn note_base(&mut self, target: &Path, value: &Expr) {
        let base = match value {
            _ if !target.is_prototype() => return,
            Expr::New(new) => self.path(&new.callee).member("prototype"),
            Expr::Call(CallExpr { args, .. }) if !args.is_empty() => self.path(&args[0].expr),
            _ => return,
        };
        self.inherit(target.clone(), base);
    }

    /// Says what the function stored in `target` is: a method, a constructor or neither.
    pub fn expect_function(&mut self, function: Span, target: &Path) {
        let instance = || Some(target.member("prototype"));
        let is_capital = target.name().starts_with(char::is_uppercase);
        let (role, object) = match (target.split(), target.steps.last()) {
            (Some((object, _)), _) if object.is_prototype() => (Role::Method, Some(object)),
            _ if is_capital => (Role::Method, instance()),
            _ if target.is_exports() || target.steps.is_empty() => (Role::Plain, instance()),
            (Some((object, _)), _) if object.is_exports() => (Role::Plain, Some(object)),
            (Some((object, _)), _) => (Role::Method, Some(object).filter(Path::is_dotted)),
            (None, Some(Step::Index)) => match target.prefix(target.steps.len() - 1) {
                object if object.is_prototype() => (Role::Method, Some(object)),
                _ => (Role::Plain, None),
            },
            _ => (Role::Plain, None),
        };
        let expected = self.expected.entry(function.lo);
        expected.or_insert(Expected::ThisScope(role, object));
    }

    pub fn expect_method(&mut self, function: &Function, object: &Path) {
        let expected = Expected::ThisScope(Role::Method, Some(object.clone()));
        self.expected.insert(function.span.lo, expected);
    }

    fn note_member_arrow(&mut self, arrow: &ArrowExpr, object: Path, name: &str) {
        if self.model.arrows.last().map(|it| it.span) != Some(arrow.span) {
            let name = name.into();
            self.model.arrows.push(Arrow {
                span: arrow.span,
                is_bound_function: false,
                scope: self.this.scope,
                role: ArrowRole::Member { object, name },
            });
        }
    }

    /// `name: function () {…}.bind(this)`
    fn note_bound_member(&mut self, target: &Path, value: &Expr) {
        if let (Expr::Call(call), Some((object, name))) = (value, target.split())
            && let (Some(callee), [receiver]) = (call.callee.as_expr(), &call.args[..])
            && receiver.expr.is_this()
            && object_of(callee, "bind").is_some_and(|it| bare(it).is_fn_expr())
        {
            let name = name.into();
            self.model.arrows.push(Arrow {
                span: call.span,
                is_bound_function: true,
                scope: self.this.scope,
                role: ArrowRole::Member { object, name },
            });
        }
    }

    pub fn walk_object(&mut self, literal: &ObjectLit) {
        let object = self.name_of(literal.span);
        self.model.literals.entry(object.clone()).or_default();
        for property in &literal.props {
            match property.as_prop().map(|it| &**it) {
                Some(Prop::KeyValue(it)) => {
                    self.model
                        .possible_keys
                        .extend(key_name(&it.key).map(Into::into));
                    self.note_value(object.clone().keyed(key_name(&it.key)), &it.value)
                }
                Some(Prop::Shorthand(name)) => {
                    self.define(object.member(&name.sym), Value::Other(self.variable(name)));
                }
                Some(Prop::Method(it)) => {
                    self.note_method(&object, key_name(&it.key), &it.function, true);
                }
                Some(
                    Prop::Getter(GetterProp { key, function, .. })
                    | Prop::Setter(SetterProp { key, function, .. }),
                ) => self.note_method(&object, key_name(key), function, false),
                _ => {}
            }
            property.visit_with(self);
        }
    }

    /// `Object.defineProperty(object, name, descriptor)`
    pub fn note_descriptor(&mut self, object: &Path, name: Option<&str>, descriptor: &Expr) {
        let name = name.unwrap_or_default();
        self.define(object.member(name), Value::Other(Root::Unknown.into()));
        let properties = bare(descriptor).as_object().into_iter();
        for property in properties.flat_map(|it| &it.props) {
            match property.as_prop().map(|it| &**it) {
                Some(Prop::KeyValue(it)) => match bare(&it.value) {
                    Expr::Fn(it) => self.expect_method(&it.function, object),
                    Expr::Arrow(arrow) => self.note_member_arrow(arrow, object.clone(), name),
                    _ => {}
                },
                Some(Prop::Method(it)) => self.expect_method(&it.function, object),
                _ => {}
            }
        }
    }

    /// `is_plain` is false for an accessor. Its value is unknown, as is that of a decorated method.
    fn note_method(&mut self, object: &Path, name: Option<&str>, it: &Function, is_plain: bool) {
        if !self.expected.contains_key(&it.span.lo) {
            self.expect_method(it, object);
        }
        let value = match is_plain && it.decorators.is_empty() {
            true => Value::Function(it.span.lo),
            false => Value::Other(Root::Unknown.into()),
        };
        if let Some(name) = name {
            self.define(object.member(name), value);
        }
    }

    pub fn walk_class(&mut self, class: &Class, statics: Path) {
        let instance = statics.member("prototype");
        if let Some(base) = class.super_class.as_ref().map(|it| self.path(it)) {
            self.inherit(instance.clone(), base.member("prototype"));
            self.inherit(statics.clone(), base);
        }
        let mut decorators = class.decorators.iter().map(|it| self.path(&it.expr));
        if decorators.any(|it| it.names().any(is_named_like_binding)) {
            self.model.all_bound.insert(instance.clone());
        }
        class.decorators.visit_with(self);
        class.super_class.visit_with(self);
        let side = |is_static| if is_static { &statics } else { &instance };
        for member in &class.body {
            match member {
                ClassMember::Constructor(it) => self.walk_constructor(it, &instance),
                ClassMember::Method(it) => {
                    let (name, is_plain) = (key_name(&it.key), it.kind == MethodKind::Method);
                    self.note_method(side(it.is_static), name, &it.function, is_plain);
                    it.visit_with(self);
                }
                ClassMember::PrivateMethod(it) => {
                    let (name, is_plain) = (Some(&*it.key.name), it.kind == MethodKind::Method);
                    self.note_method(side(it.is_static), name, &it.function, is_plain);
                    it.visit_with(self);
                }
                ClassMember::ClassProp(it) => {
                    let name = key_name(&it.key);
                    self.walk_field(it.span, side(it.is_static), name, &it.type_ann, &it.value);
                }
                ClassMember::PrivateProp(it) => {
                    let name = Some(&*it.key.name);
                    self.walk_field(it.span, side(it.is_static), name, &it.type_ann, &it.value);
                }
                ClassMember::AutoAccessor(it) => {
                    let name = match &it.key {
                        Key::Private(key) => Some(&*key.name),
                        Key::Public(key) => key_name(key),
                    };
                    self.walk_field(it.span, side(it.is_static), name, &it.type_ann, &it.value);
                }
                ClassMember::StaticBlock(block) => {
                    let object = Some(statics.clone());
                    self.in_scope(block.span, Role::Method, object, |it| block.visit_with(it));
                }
                ClassMember::TsIndexSignature(_) | ClassMember::Empty(_) => {}
            }
        }
    }

    fn walk_constructor(&mut self, constructor: &Constructor, instance: &Path) {
        for property in (constructor.params.iter()).filter_map(|it| it.as_ts_param_prop()) {
            let name = match &property.param {
                TsParamPropParam::Ident(name) => Some(name),
                TsParamPropParam::Assign(it) => it.left.as_ident(),
            };
            if let Some(name) = name {
                let field = instance.member(&name.sym);
                self.note_type(field.clone(), name.type_ann.as_deref());
                self.define(field, Value::Declared);
            }
        }
        let object = Some(instance.clone());
        self.in_scope(constructor.span, Role::Method, object, |it| {
            constructor.visit_children_with(it);
        });
    }

    fn walk_field(
        &mut self,
        span: Span,
        object: &Path,
        name: Option<&str>,
        annotation: &Option<Box<TsTypeAnn>>,
        value: &Option<Box<Expr>>,
    ) {
        let field = object.clone().keyed(name);
        self.note_type(field.clone(), annotation.as_deref());
        let Some(value) = value else {
            return self.define(field, Value::Declared);
        };
        self.in_scope(span, Role::Method, Some(object.clone()), |it| {
            it.note_value(field, value);
            value.visit_with(it);
        });
    }

    /// Notes that `target` is an array, a promise or a jQuery object, if its type says so.
    pub fn note_type(&mut self, target: Path, annotation: Option<&TsTypeAnn>) {
        let value = match annotation.map(|it| &*it.type_ann) {
            Some(TsType::TsArrayType(_) | TsType::TsTupleType(_)) => Root::Builtin.into(),
            Some(TsType::TsTypeRef(it)) => match it.type_name.as_ident().map(|it| &*it.sym) {
                Some("Array" | "ReadonlyArray" | "Promise" | "Set" | "Map") => Root::Builtin.into(),
                Some("JQuery") => Path::global("jQuery").then(Step::Call),
                _ => return,
            },
            _ => return,
        };
        self.define(target, Value::Other(value));
    }

    /// The name that the code around has given the literal or class at `span`, or one of its own.
    pub fn name_of(&mut self, span: Span) -> Path {
        (self.names.remove(&span.lo)).unwrap_or(Root::Anonymous(span.lo).into())
    }
}

/// `f.bind(…)`, `bind(f, …)`, `$.proxy(f, …)` and their like.
fn is_binding_call(value: &Expr) -> bool {
    let callee = bare(value).as_call().and_then(|it| it.callee.as_expr());
    let name = callee.and_then(|it| last_name(it));
    name.is_some_and(|name| is_named_like_binding(name) || matches!(name, "proxy" | "hitch"))
}

/// `autobind`, `bindAll`, `boundClass` and their like.
pub(super) fn is_named_like_binding(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    (name.contains("bind") || name.starts_with("bound")) && !name.contains("unbind")
}

//! The names under which a file may put code of its own on an object, whichever object that is.

use rustc_hash::FxHashSet;
use swc_core::atoms::Atom;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::Analysis;
use crate::ast::queries::{bare, key_name, last_name, property_name, skip_types, string_value};

#[derive(Default)]
pub(crate) struct Members {
    methods: FxHashSet<Atom>,
    accessors: FxHashSet<Atom>,
    /// A proxy, or an accessor whose name the text does not show.
    has_unnamed_accessor: bool,
    /// A method that the language calls by itself, such as `toString`.
    has_conversion: bool,
    calls_emit: bool,
    /// The `a` of each `a.name` and `x.a.name`.
    named: FxHashSet<Atom>,
}

impl Analysis<'_> {
    pub fn members(&self) -> &Members {
        self.members.get_or_init(|| {
            let mut members = Members::default();
            self.program.visit_with(&mut members);
            members
        })
    }
}

impl Members {
    /// Whether the file stores something under `name` that may be a function.
    pub fn may_be_method(&self, name: &Atom) -> bool {
        self.methods.contains(name)
    }

    /// Whether using the property `name`, or a computed one, may run a getter or setter of the file.
    pub fn may_be_accessor(&self, name: Option<&str>) -> bool {
        let is_named = |it| self.is_named_accessor(it);
        self.has_unnamed_accessor || (!self.accessors.is_empty() && name.is_none_or(is_named))
    }

    pub fn is_named_accessor(&self, name: &str) -> bool {
        self.accessors.contains(&Atom::from(name))
    }

    /// Whether the file has code that can run without a call: by an operator or a property.
    pub fn has_traps(&self) -> bool {
        self.has_conversion || self.may_be_accessor(None)
    }

    /// Whether the file has `holder.name`, which may be the name of a function.
    pub fn reads_name_of(&self, holder: &str) -> bool {
        self.named.contains(&Atom::from(holder))
    }

    /// Whether the file calls a function named `emit`, as a database's map function does.
    pub fn calls_emit(&self) -> bool {
        self.calls_emit
    }

    fn method(&mut self, name: Option<&str>, key: Option<&Expr>) {
        let is_symbol = key.is_some_and(|it| it.as_member().is_some());
        self.has_conversion |= is_symbol || matches!(name, Some("toString" | "valueOf" | "toJSON"));
        self.methods.extend(name.map(Atom::from));
    }

    fn keyed(&mut self, key: &PropName, kind: MethodKind) {
        match kind {
            MethodKind::Method => self.method(key_name(key), key.as_computed().map(|it| &*it.expr)),
            _ => self.accessor(key_name(key)),
        }
    }

    fn accessor(&mut self, name: Option<&str>) {
        self.has_unnamed_accessor |= name.is_none();
        self.accessors.extend(name.map(Atom::from));
    }
}

fn may_be_function(value: &Expr) -> bool {
    !matches!(
        bare(value),
        Expr::Lit(_) | Expr::Tpl(_) | Expr::Array(_) | Expr::Object(_) | Expr::Unary(_)
    )
}

/// Whether `descriptor` is a literal without `get` and `set`.
fn describes_data(descriptor: &Expr) -> bool {
    let is_data = |it: &PropOrSpread| {
        let key = it
            .as_prop()
            .and_then(|it| key_name(&it.as_key_value()?.key));
        key.is_some_and(|it| it != "get" && it != "set")
    };
    (bare(descriptor).as_object()).is_some_and(|it| it.props.iter().all(is_data))
}

impl Visit for Members {
    skip_types!(Visit);

    fn visit_prop(&mut self, property: &Prop) {
        match property {
            Prop::Shorthand(it) => self.method(Some(&it.sym), None),
            Prop::KeyValue(it) if may_be_function(&it.value) => {
                self.keyed(&it.key, MethodKind::Method);
            }
            Prop::Method(it) => self.keyed(&it.key, MethodKind::Method),
            Prop::Getter(it) => self.keyed(&it.key, MethodKind::Getter),
            Prop::Setter(it) => self.keyed(&it.key, MethodKind::Setter),
            _ => {}
        }
        property.visit_children_with(self);
    }

    fn visit_class_member(&mut self, member: &ClassMember) {
        match member {
            ClassMember::Method(it) => self.keyed(&it.key, it.kind),
            ClassMember::ClassProp(it) => self.keyed(&it.key, MethodKind::Method),
            ClassMember::PrivateProp(it) => self.method(Some(&it.key.name), None),
            ClassMember::PrivateMethod(it) => match it.kind {
                MethodKind::Method => self.method(Some(&it.key.name), None),
                _ => self.accessor(Some(&it.key.name)),
            },
            _ => {}
        }
        member.visit_children_with(self);
    }

    fn visit_assign_expr(&mut self, assignment: &AssignExpr) {
        if let Some(member) = assignment.left.as_simple().and_then(|it| it.as_member())
            && may_be_function(&assignment.right)
        {
            let key = member.prop.as_computed().map(|it| &*it.expr);
            self.method(property_name(member), key);
        }
        assignment.visit_children_with(self);
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        self.calls_emit |= (call.callee.as_expr()).is_some_and(|it| it.is_ident_ref_to("emit"));
        let callee = call.callee.as_expr().and_then(|it| last_name(it));
        match (callee.unwrap_or_default(), &call.args[..]) {
            ("defineProperty", [_, key, descriptor]) if describes_data(&descriptor.expr) => {
                self.method(string_value(&key.expr), Some(&key.expr));
            }
            ("defineProperty", [_, key, _])
            | ("__defineGetter__" | "__defineSetter__", [key, _]) => {
                self.accessor(string_value(&key.expr));
            }
            ("defineProperties" | "create", [_, descriptors]) => match bare(&descriptors.expr) {
                Expr::Object(object) => {
                    for property in &object.props {
                        match property.as_prop().and_then(|it| it.as_key_value()) {
                            Some(it) if describes_data(&it.value) => {
                                self.keyed(&it.key, MethodKind::Method);
                            }
                            other => self.accessor(other.and_then(|it| key_name(&it.key))),
                        }
                    }
                }
                _ => self.has_unnamed_accessor |= callee != Some("create"),
            },
            _ => {}
        }
        call.visit_children_with(self);
    }

    fn visit_member_expr(&mut self, member: &MemberExpr) {
        if property_name(member) == Some("name") {
            self.named.extend(last_name(&member.obj).map(Atom::from));
        }
        member.visit_children_with(self);
    }

    fn visit_ident(&mut self, name: &Ident) {
        self.has_unnamed_accessor |= name.sym == "Proxy";
    }
}

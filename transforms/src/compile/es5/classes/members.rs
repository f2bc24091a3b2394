//! The members of a class become the statements that build it.

use std::mem;
use std::rc::Rc;

use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;
use swc_core::ecma::visit::VisitMutWith;

use super::Classes;
use super::built_ins::is_built_in;
use super::owner::{Home, Owner, This};
use crate::ast::builders::{
    assign, function_declaration, ident, keyed, member, parens, sequence, statement, this,
    undefined,
};
use crate::ast::queries::{is_constant, key_name};
use crate::compile::es5::descriptors::{Member, Members, define_accessors, define_value};
use crate::compile::hints::Hint;

/// A class whose members are lowered, before it is decided where its static part goes.
#[derive(Default)]
pub(super) struct Parts {
    pub base: Option<Expr>,
    /// `__extends`, the constructor, the methods and the accessors.
    pub body: Vec<Stmt>,
    /// The variables that hold the computed keys of fields.
    pub key_temps: Vec<Ident>,
    /// What sets those of them that no later method's key has set.
    pub key_steps: Vec<Expr>,
    pub statics: Vec<Field>,
    /// The statements that apply experimental decorators, after the static fields.
    pub decorations: Vec<Stmt>,
    pub statics_use_this: bool,
    pub statics_use_super: bool,
    /// Whether a key or a decorator may use the `this` of the code around the class.
    pub uses_outer_this: bool,
}

pub(super) struct Field {
    pub span: Span,
    pub key: PropName,
    pub value: Expr,
}

impl Classes<'_, '_> {
    /// `name` is the name of the function, and `alias` stands for `this` in static fields.
    pub(super) fn parts(&mut self, mut class: Class, name: &Atom, alias: &Atom) -> Parts {
        class.super_class.visit_mut_with(self);
        let first_member = self.context.erased.typed_classes.get(&class.span).copied();
        let first_member = first_member.unwrap_or_else(|| class.body.first().map(Spanned::span_lo));
        let base = class.super_class.map(|base| *base);
        if let Some(Expr::Ident(base)) = base.as_ref().map(Expr::unwrap_parens)
            && is_built_in(&base.sym)
        {
            self.built_ins.push((base.span, base.sym.clone()));
        }
        let methods = base
            .is_some()
            .then(|| Rc::new(class.body.iter().filter_map(method_name).collect()));
        let home = |is_static| Home::Class {
            is_static,
            methods: methods.clone(),
        };
        let mut parts = Parts {
            base,
            ..Parts::default()
        };
        let (mut written, mut fields, mut members) = (None, Vec::new(), Members::new());
        for member in class.body {
            match member {
                ClassMember::Constructor(constructor) => written = Some(constructor),
                ClassMember::Method(method) => {
                    let home = home(method.is_static);
                    self.method(method, name, home, &mut members, &mut parts);
                }
                ClassMember::ClassProp(field) if field.is_static => {
                    let field = self.field(field, &mut parts);
                    parts.statics.extend(field);
                }
                ClassMember::ClassProp(field) => {
                    let field = self.field(field, &mut parts);
                    fields
                        .extend(field.map(|it| {
                            statement(it.span, self.set_field(this(), it.key, it.value))
                        }));
                }
                ClassMember::StaticBlock(block) => parts.decorations = block.body.stmts,
                ClassMember::Empty(empty) => members.push(empty.into()),
                // `is_lowerable` rules out the rest.
                _ => {}
            }
        }
        parts.uses_outer_this |= !parts.decorations.is_empty();
        parts.decorations.visit_mut_with(self);
        self.lower_statics(
            &mut parts,
            Owner::new(This::Class(alias.clone()), home(true)),
        );

        if let Some(base) = &parts.base {
            let args = [ident(name.clone()).into(), self.base_class()];
            parts.body.push(statement(
                base.span(),
                self.context.call_helper("__extends", args),
            ));
        }
        let is_null = |base: &Expr| base.unwrap_parens().is_null();
        let is_derived = parts
            .base
            .as_ref()
            .is_some_and(|base| written.is_some() || !is_null(base));
        // A constructor made for the fields takes the comments at the top and bottom of the class.
        let inside = first_member.filter(|_| written.is_none() && !fields.is_empty());
        let mut function = self.constructor(written, fields, is_derived, home(false));
        if let (Some(lo), Some(body)) = (inside, &mut function.body) {
            body.span = class.span.with_lo(lo);
        }
        let own_name = Ident::new_no_ctxt(name.clone(), Hint::Constructor.span());
        parts.body.push(function_declaration(own_name, function));
        let is_alias = |stmt: &mut Stmt| Hint::ClassAlias.marks(stmt.span());
        parts
            .body
            .extend(parts.decorations.extract_if(.., is_alias));
        parts
            .body
            .extend(members.list.into_iter().map(|member| match member {
                Member::Accessors { is_static, pair } => statement(
                    DUMMY_SP,
                    define_accessors(holder(name, is_static), pair, false),
                ),
                Member::Other(stmt) => stmt,
            }));
        parts
            .body
            .extend(parts.decorations.extract_if(.., |it| it.is_decl()));
        parts
    }

    /// `object.key = value`, or the same by `Object.defineProperty`.
    pub(super) fn set_field(&self, object: Expr, key: PropName, value: Expr) -> Expr {
        match self.must_define(&key, !object.is_this()) {
            true => define_value(object, key, value, true),
            false => assign(keyed(object, key), value),
        }
    }

    /// An assignment to a function's `name` or `length` would fail. tsc writes it anyway.
    fn must_define(&self, key: &PropName, is_static: bool) -> bool {
        self.context.options.define_class_fields
            || (is_static && matches!(key_name(key), Some("name" | "length")))
    }

    fn method(
        &mut self,
        method: ClassMethod,
        class: &Atom,
        home: Home,
        members: &mut Members<Stmt>,
        parts: &mut Parts,
    ) {
        let ClassMethod {
            span,
            mut key,
            mut function,
            kind,
            is_static,
            ..
        } = method;
        if let PropName::Computed(key) = &mut key {
            parts.uses_outer_this = true;
            key.expr.visit_mut_with(self);
            if !parts.key_steps.is_empty() {
                let own = mem::replace(&mut *key.expr, undefined());
                *key.expr = parens(DUMMY_SP, sequence(parts.key_steps.drain(..).chain([own])));
            }
        }
        self.function(&mut function, Owner::new(This::Plain, home), None);
        if kind != MethodKind::Method {
            return members.push_accessor(is_static, key, kind, span, function);
        }
        function.span = span;
        let (holder, value) = (holder(class, is_static), Expr::from(*function));
        let set = match self.must_define(&key, is_static) {
            true => define_value(holder, key, value, false),
            false => assign(keyed(holder, key), value),
        };
        members.push(statement(span, set));
    }

    /// Computes the key of a field once. Returns the field, unless there is nothing to set.
    fn field(&mut self, field: ClassProp, parts: &mut Parts) -> Option<Field> {
        let ClassProp {
            span,
            mut key,
            value,
            ..
        } = field;
        let value = value
            .map(|value| *value)
            .or_else(|| self.context.options.define_class_fields.then(undefined));
        if let PropName::Computed(key) = &mut key
            && !is_constant(&key.expr)
        {
            parts.uses_outer_this = true;
            key.expr.visit_mut_with(self);
            let mut step = mem::replace(&mut *key.expr, undefined());
            if value.is_some() {
                let temp = self.context.names.shared_temp();
                parts.key_temps.push(temp.clone());
                *key.expr = temp.clone().into();
                step = assign(temp, step);
            }
            parts.key_steps.extend((!step.is_ident()).then_some(step));
        }
        value.map(|value| Field { span, key, value })
    }

    fn lower_statics(&mut self, parts: &mut Parts, owner: Owner) {
        let outer = mem::replace(&mut self.owner, owner);
        parts
            .statics
            .iter_mut()
            .for_each(|field| field.value.visit_mut_with(self));
        let owner = mem::replace(&mut self.owner, outer);
        (parts.statics_use_this, parts.statics_use_super) = (owner.replaced_this, owner.uses_super);
    }
}

/// Whether a class holds nothing that another pass must lower first.
pub(super) fn is_lowerable(class: &Class) -> bool {
    class.decorators.is_empty()
        && class.body.iter().all(|member| match member {
            ClassMember::Method(method) => method.function.decorators.is_empty(),
            ClassMember::ClassProp(field) => field.decorators.is_empty(),
            ClassMember::StaticBlock(block) => Hint::Decorators.marks(block.span),
            ClassMember::Constructor(_)
            | ClassMember::Empty(_)
            | ClassMember::TsIndexSignature(_) => true,
            _ => false,
        })
}

/// The object that has the methods.
fn holder(class: &Atom, is_static: bool) -> Expr {
    let class = ident(class.clone());
    if is_static {
        class.into()
    } else {
        member(class, "prototype")
    }
}

fn method_name(member: &ClassMember) -> Option<Atom> {
    let method = member
        .as_method()
        .filter(|method| method.kind == MethodKind::Method)?;
    Some(method.key.as_ident()?.sym.clone())
}

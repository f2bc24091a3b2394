//! Compares what the checker makes of `self.x` and of `this.x`, which it takes for two things.

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{Expr, MemberExpr};
use swc_core::ecma::visit::VisitWith;

use super::TypeHints;
use super::finder::{BodyKind, Finder, MemberUse, Role};
use crate::ast::queries::property_name;
use crate::semantic::BindingId;

/// The uses of one member, or of all, in one body.
#[derive(Default)]
struct Group {
    first_object: Option<Option<BindingId>>,
    has_other_objects: bool,
    narrowing: Option<Span>,
    has_any_member: bool,
}

impl Finder<'_> {
    pub(super) fn finish(mut self) -> TypeHints {
        (self.members).retain(|it| it.object.is_none_or(|it| self.aliases.contains(&it)));
        let mut groups = FxHashMap::<_, Group>::default();
        for member in &self.members {
            for name in [member.name.clone(), None] {
                let group = groups.entry((member.body, name)).or_default();
                group.has_other_objects |=
                    *group.first_object.get_or_insert(member.object) != member.object;
                group.narrowing = group.narrowing.or(member.narrows.then_some(member.span));
                group.has_any_member |= member.name.is_none();
            }
        }
        for member in &self.members {
            let Some(alias) = member.object else { continue };
            let all = &groups[&(member.body, None)];
            let group = match all.has_any_member {
                true => all,
                false => &groups[&(member.body, member.name.clone())],
            };
            if let Some(narrowing) = group.narrowing.filter(|_| group.has_other_objects) {
                self.hints
                    .differing_members
                    .entry(alias)
                    .or_insert(narrowing);
            }
            if member.narrows {
                self.hints
                    .narrowed_members
                    .entry(alias)
                    .or_insert(member.span);
            }
        }
        self.hints.declares_apply = self.signatures.declares("apply");
        self.hints.guarded_this.sort();
        self.hints.undeclared_members.sort();
        self.hints
    }

    pub(super) fn member(&mut self, member: &MemberExpr, role: Role) {
        self.with_test(false, |it| member.prop.visit_with(it));
        let (object, is_set) = (member.obj.unwrap_parens(), role != Role::Read);
        if !object.is_this() && !object.is_ident() {
            return self.with_test(self.in_test || is_set, |it| object.visit_with(it));
        }
        let name = property_name(member).map(Atom::from);
        let declared = name
            .as_ref()
            .and_then(|it| self.class.members.get(it))
            .copied();
        if object.is_this() && name.is_some() && declared.is_none() && self.class.is_closed {
            self.hints.undeclared_members.push(member.span);
        }
        if declared.is_some_and(|it| !it.is_polymorphic) {
            self.hints.contained.insert(object.span_lo());
        }
        // Through `this`, the checker knows which members are not set yet, and which never return.
        let is_early = match (self.body.kind, declared) {
            (BodyKind::Function, _) => false,
            (_, None) => self.class.is_abstract_heir,
            (BodyKind::Constructor, Some(it)) => {
                it.is_abstract || (it.starts_unset && role != Role::Set)
            }
            (BodyKind::Initializer, Some(it)) => it.is_field,
        };
        if is_early
            || name
                .as_ref()
                .is_some_and(|it| self.signatures.never_returning.contains(it))
        {
            self.note_differing(object, member.span);
        }
        let narrows = self.in_test || (is_set && !declared.is_some_and(|it| it.is_plain));
        self.note_member(member.span, object, name, narrows);
        if !self.is_alias(object.span()) {
            object.visit_with(self);
        }
    }

    /// A pattern may read any member of `object`.
    pub(super) fn destructured(&mut self, object: &Expr) {
        if !matches!(self.body.kind, BodyKind::Function) {
            self.note_differing(object, object.span());
        }
        self.note_member(object.span(), object, None, false);
    }

    fn note_differing(&mut self, object: &Expr, cause: Span) {
        if let Some(variable) = self.variable(object) {
            self.hints
                .differing_members
                .entry(variable)
                .or_insert(cause);
        }
    }

    fn note_member(&mut self, span: Span, object: &Expr, name: Option<Atom>, narrows: bool) {
        let variable = self.variable(object);
        if object.is_this() || variable.is_some() {
            self.members.push(MemberUse {
                span,
                body: self.body.start,
                object: variable,
                name,
                narrows,
            });
        }
    }
}

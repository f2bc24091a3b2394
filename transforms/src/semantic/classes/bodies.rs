//! The walk that looks into the constructors and members of the drafts, and into their parents.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{Class, Function};
use swc_core::ecma::visit::{Visit, VisitWith};

use super::conduct::Conduct;
use super::draft::Draft;
use super::names::Names;
use super::opening::{self, Opening};
use super::strictness::{Sloppiness, sloppiness};
use super::super_calls::Heir;
use super::syntax::statements_of;
use crate::class_edits::SuperMember;
use crate::semantic::lexical::EarlyUses;
use crate::semantic::{Analysis, Arrays, FunctionId};

#[derive(Default)]
pub(super) struct Bodies {
    pub sloppiness: FxHashMap<FunctionId, Sloppiness>,
    /// What would become `super.name` in each member.
    pub super_members: FxHashMap<FunctionId, Vec<SuperMember>>,
    pub constructors: FxHashMap<FunctionId, Constructor>,
    /// That of each constructor, and of each parent.
    pub conduct: FxHashMap<FunctionId, Conduct>,
    pub early: EarlyUses,
    /// What follows `extends` in the classes that are there already.
    pub extended: FxHashSet<Span>,
}

pub(super) struct Constructor {
    /// None without a parent.
    pub opening: Option<Opening>,
    pub call_check: Option<Span>,
    /// It has no parameter, no comment, and no statement but that check.
    pub is_blank: bool,
    pub has_comment: bool,
}

#[derive(Clone, Copy)]
enum Role<'a> {
    Constructor(&'a Draft),
    Member(&'a Draft, bool),
    Parent,
}

impl Bodies {
    pub fn of(analysis: &Analysis<'_>, names: &Names<'_>, drafts: &[Draft]) -> Self {
        let mut roles = FxHashMap::<_, Vec<_>>::default();
        for draft in drafts {
            roles
                .entry(draft.constructor)
                .or_default()
                .push(Role::Constructor(draft));
            for member in draft.members() {
                roles
                    .entry(member.function)
                    .or_default()
                    .push(Role::Member(draft, member.new.is_static));
            }
            if let Some(parent) = draft
                .link
                .as_ref()
                .and_then(|it| names.function(it.path.as_ref()?))
            {
                roles.entry(parent).or_insert(vec![Role::Parent]);
            }
        }
        let mut walk = Walk {
            analysis,
            names,
            arrays: &Arrays::new(analysis),
            roles,
            found: Self::default(),
        };
        analysis.program.visit_with(&mut walk);
        walk.found
    }
}

struct Walk<'a> {
    analysis: &'a Analysis<'a>,
    names: &'a Names<'a>,
    arrays: &'a Arrays<'a>,
    roles: FxHashMap<FunctionId, Vec<Role<'a>>>,
    found: Bodies,
}

impl Walk<'_> {
    fn look_into(&mut self, id: FunctionId, function: &Function, role: Role<'_>) {
        let (names, found) = (self.names, &mut self.found);
        let (draft, is_static) = match role {
            Role::Parent => {
                found.conduct.insert(id, Conduct::of(names, id, function));
                return;
            }
            Role::Constructor(draft) => (draft, false),
            Role::Member(draft, is_static) => (draft, is_static),
        };
        if !draft.block.is_strict {
            found.sloppiness.insert(id, sloppiness(names, function));
        }
        let class = draft.constructor;
        let heir = (draft.link.as_ref()).map(|link| Heir {
            names,
            arrays: self.arrays,
            class,
            link,
            function: id,
            is_static,
            result: None,
        });
        if let Role::Member(..) = role {
            return found
                .super_members
                .extend(heir.map(|it| (id, it.mentions(function).members)));
        }
        let conduct = Conduct::of(names, id, function);
        let opening = heir.map(|it| Opening::of(self.analysis, it, function, &conduct));
        let (call_check, count) = (
            opening::call_check(names, function),
            statements_of(function).len(),
        );
        // Only a short constructor can go, and one with a regular expression is not short.
        let has_comment = count > 4 || !names.source.comments(function.span).is_empty();
        let is_blank = function.params.is_empty()
            && count == usize::from(call_check.is_some())
            && !has_comment;
        found.conduct.insert(id, conduct);
        found.constructors.insert(
            id,
            Constructor {
                opening,
                call_check,
                is_blank,
                has_comment,
            },
        );
    }
}

impl Visit for Walk<'_> {
    fn visit_class(&mut self, class: &Class) {
        self.found
            .extended
            .extend(class.super_class.as_ref().map(|it| it.span()));
        class.visit_children_with(self);
    }

    fn visit_function(&mut self, function: &Function) {
        if let Some(id) = self.names.facts.function_at(function.span) {
            for role in self.roles.remove(&id).unwrap_or_default() {
                self.look_into(id, function, role);
            }
        }
        function.visit_children_with(self);
    }
}

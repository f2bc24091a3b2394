//! Turns a verdict in favour into the edits that make the class.

use rustc_hash::FxHashSet;
use swc_core::common::{Span, Spanned};

use super::draft::Draft;
use super::judge::Judge;
use super::members::Selection;
use super::opening::{Call, NewCall};
use super::parts::{Group, Member, Other};
use super::placement::{Placement, may_declare};
use super::syntax::{Ranges, copied_part, gaps};
use super::uses::UseAt;
use crate::class_edits::{Absorbed, ClassEdits, Datum, NewClass, PrototypeLink, Substitution};
use crate::reason::{Obstacle, Reason};
use crate::semantic::BindingId;

/// One class, ready to be made if nothing that remains objects.
#[derive(Default)]
pub(super) struct Conversion {
    pub edits: ClassEdits,
    /// The statements and declarators in its constructor that go.
    pub removed: Vec<Span>,
    /// The text that no longer runs.
    pub withdrawn: Vec<Span>,
    /// The pieces of that text which the new code copies.
    pub copied: Vec<Span>,
    /// The members that stay outside.
    pub left: Vec<(Span, Obstacle)>,
    /// The uses that could tell.
    pub objections: Vec<(Reason, UseAt)>,
}

/// How a class comes by its parent.
#[derive(Clone, Copy)]
pub(super) enum Descent<'a> {
    None,
    /// `extends`, and the call of the parent becomes `super(…)`.
    Calls(&'a Call),
    /// `extends`, and a `super()` that nobody can notice is added.
    NewCall {
        call: &'a NewCall,
        is_parent_empty: bool,
    },
    /// A statement links the prototypes, because this stands against `extends`.
    Linked(Obstacle),
}

pub(super) struct Design<'a> {
    pub judge: &'a Judge<'a>,
    pub draft: &'a Draft,
    pub selection: &'a Selection<'a>,
    pub descent: Descent<'a>,
}

impl Design<'_> {
    pub fn extends(&self) -> bool {
        matches!(self.descent, Descent::Calls(_) | Descent::NewCall { .. })
    }

    /// The statements about the parent that the class makes needless.
    fn needless_steps(&self) -> impl Iterator<Item = usize> {
        let link = self.draft.link.as_ref().filter(|_| self.extends());
        link.map(|it| it.index)
            .into_iter()
            .chain(self.draft.steps.iter().copied())
    }

    /// The text that goes into the class, or away.
    pub fn taken_text(&self) -> Ranges<()> {
        let draft = self.draft;
        let groups = self
            .selection
            .taken
            .iter()
            .flat_map(|(index, group, members)| {
                let data = data_of(group, members);
                // What stays of the statement still names the class, where it stood.
                let named = group
                    .remnant
                    .as_ref()
                    .map(|it| it.1.span())
                    .or(data.first().map(|it| it.object.span()));
                let whole = group
                    .remnant
                    .as_ref()
                    .map_or(draft.statement(*index), |it| it.0);
                gaps(
                    whole,
                    named.into_iter().chain(data.iter().map(|it| it.value)),
                )
            });
        groups
            .chain(self.needless_steps().map(|it| draft.statement(it)))
            .chain(self.selection.members().map(|it| it.new.function))
            .chain([draft.home.value])
            .collect()
    }

    pub fn conversion(&self, placement: &Placement) -> Result<Conversion, Obstacle> {
        let (draft, home) = (self.draft, &self.draft.home);
        let listed = |index: usize| draft.block.statements[index];
        let constructor = self.judge.analysis.facts[draft.constructor].span;
        let mut class = NewClass {
            home: listed(home.index),
            replaced: home.value,
            is_declaration: home.is_hoisted,
            name: home.own_name.as_ref().map(|it| it.0.clone()),
            parent: draft
                .link
                .as_ref()
                .filter(|_| self.extends())
                .map(|it| it.parent.clone()),
            moves_before: (placement.index != home.index).then(|| listed(placement.index)),
            constructor,
            keeps_constructor: true,
            gains_super: None,
            members: self.selection.members().map(|it| it.new.clone()).collect(),
            absorbed: Vec::new(),
            assignments: None,
            below: placement.exports.iter().map(|&it| listed(it)).collect(),
        };
        let mut conversion = Conversion {
            left: self
                .selection
                .left
                .iter()
                .map(|(it, obstacle)| (it.new.function, *obstacle))
                .collect(),
            withdrawn: gaps(home.value, [constructor]),
            ..Conversion::default()
        };
        self.add_constructor(&mut class, &mut conversion)?;
        self.add_statements(&mut class, &mut conversion)?;
        self.check_directives(&class, &conversion)?;
        self.check_overrides()?;
        let wrapper = draft.wrapper.as_ref();
        if wrapper
            .and_then(|it| self.unwrap(it, &mut class, &mut conversion))
            .is_none()
        {
            self.declare(&mut class, placement.index);
        }
        conversion
            .copied
            .extend(class.parent.as_ref().map(|it| it.span()));
        conversion.copied.extend(
            conversion
                .edits
                .substitutions
                .iter()
                .map(|it| it.with.span()),
        );
        conversion.edits.classes.push(class);
        Ok(conversion)
    }

    /// `var Stack = function () {…};` becomes a declaration, where the variable allows.
    fn declare(&self, class: &mut NewClass, index: usize) {
        let (draft, holders) = (self.draft, &self.draft.home.holders);
        let name = holders.variables().next().map(|it| it.0);
        let keeps_name = match &class.name {
            None => holders.assignments.is_none() || self.may_gain_name(),
            own => own.as_ref() == name,
        };
        let declaration = may_declare(
            self.judge,
            &draft.block,
            draft.home.index.min(index),
            holders,
        );
        if let Some((declaration, _)) = declaration.filter(|_| keeps_name) {
            (class.replaced, class.is_declaration, class.name) = (declaration, true, name.cloned());
            class.assignments = holders.assignments;
        }
    }

    /// Whether a function without a name may get that of its variable.
    ///
    /// ```js
    /// var Fault = module.exports = function () {};
    /// new Fault().constructor.name; // ""
    /// ```
    fn may_gain_name(&self) -> bool {
        let (analysis, holders) = (self.judge.analysis, &self.draft.home.holders);
        let is_read = |name: &str| analysis.members().reads_name_of(name);
        !analysis.settings.proven_only
            && !is_read("constructor")
            && !holders.paths.iter().any(|it| is_read(it.name()))
    }

    fn add_constructor(
        &self,
        class: &mut NewClass,
        conversion: &mut Conversion,
    ) -> Result<(), Obstacle> {
        let (bodies, source) = (&self.judge.bodies, self.judge.analysis.source);
        let constructor = &bodies.constructors[&self.draft.constructor];
        let edits = &mut conversion.edits;
        match self.descent {
            Descent::None | Descent::Linked(_) => {
                class.keeps_constructor = !constructor.is_blank;
                conversion.removed.extend(
                    constructor
                        .call_check
                        .filter(|&it| source.comments(it).is_empty()),
                );
            }
            Descent::Calls(call) => {
                class.keeps_constructor = !call.is_default || constructor.has_comment;
                conversion.removed.extend(&call.removed);
                conversion
                    .withdrawn
                    .extend(gaps(call.edit.statement, call.edit.arguments.span()));
                edits.parent_calls.push(call.edit.clone());
            }
            Descent::NewCall {
                call,
                is_parent_empty,
            } => {
                class.keeps_constructor = !(constructor.is_blank && is_parent_empty);
                class.gains_super = Some(call.position);
                conversion.removed.extend(call.late_call);
            }
        }
        conversion.withdrawn.extend(&conversion.removed);
        if !class.keeps_constructor {
            (class.gains_super, edits.parent_calls, conversion.removed) =
                (None, Vec::new(), Vec::new());
            conversion.withdrawn.push(class.constructor);
        }
        let mentions = constructor
            .opening
            .as_ref()
            .filter(|_| self.extends())
            .map(|it| &it.mentions);
        let in_members = self
            .selection
            .members()
            .filter_map(|it| bodies.super_members.get(&it.function));
        for member in mentions
            .map(|it| &it.members)
            .into_iter()
            .chain(in_members)
            .flatten()
            .filter(|_| self.extends())
        {
            conversion.withdrawn.extend(member.dropped());
            edits.super_members.push(member.clone());
        }
        let gone: Ranges<()> = conversion.withdrawn.iter().copied().collect();
        for substitution in mentions
            .iter()
            .flat_map(|it| &it.substitutions)
            .filter(|it| !gone.has(it.span))
        {
            conversion.withdrawn.push(substitution.span);
            edits.substitutions.push(substitution.clone());
        }
        Ok(())
    }

    fn add_statements(
        &self,
        class: &mut NewClass,
        conversion: &mut Conversion,
    ) -> Result<(), Obstacle> {
        let draft = self.draft;
        let whole = |index: usize| Absorbed {
            statement: draft.block.statements[index],
            part: None,
            data: Vec::new(),
        };
        for (index, group, members) in &self.selection.taken {
            let data = data_of(group, members);
            let copied = members.iter().flat_map(|it| {
                copied_part(&it.new.key)
                    .into_iter()
                    .chain([it.new.function])
            });
            let mut holes: Vec<_> = copied.chain(data.iter().map(|it| it.value)).collect();
            holes.sort();
            conversion.withdrawn.extend(gaps(
                group
                    .remnant
                    .as_ref()
                    .map_or(draft.statement(*index), |it| it.0),
                holes,
            ));
            conversion
                .copied
                .extend(data.first().map(|it| it.object.span()));
            class.absorbed.push(Absorbed {
                data,
                ..whole(*index)
            });
        }
        for index in self.needless_steps() {
            conversion.withdrawn.push(draft.statement(index));
            class.absorbed.push(whole(index));
        }
        if let (Descent::Linked(obstacle), Some(link)) = (
            self.descent,
            draft.link.as_ref().filter(|it| !it.suits_class),
        ) {
            let statement = draft.statement(link.index);
            if self.judge.names.shadows_object
                || !self.judge.analysis.source.comments(statement).is_empty()
            {
                return Err(obstacle);
            }
            conversion.withdrawn.push(statement);
            conversion
                .copied
                .extend([link.child.span(), link.parent.span()]);
            let (child, parent) = (link.child.clone(), link.parent.clone());
            conversion.edits.prototype_links.push(PrototypeLink {
                statement,
                child,
                parent,
            });
        }

        let declared = self
            .selection
            .members()
            .filter(|it| it.new.named_at.is_some());
        class
            .absorbed
            .extend(declared.map(|it| whole(draft.block.index_at(it.new.function.lo))));

        // An alias of the prototype goes if nothing is left that uses it.
        let gone: Ranges<()> = conversion.withdrawn.iter().copied().collect();
        let copied: Ranges<()> = (self
            .selection
            .taken
            .iter()
            .filter_map(|it| Some(it.1.remnant.as_ref()?.1.span())))
        .chain(conversion.copied.iter().copied())
        .collect();
        let facts = self.judge.analysis.facts;
        let is_needless = |alias: BindingId| {
            let mut uses = facts.uses_of(alias).peekable();
            !facts[alias].is_exposed
                && uses.peek().is_some()
                && uses.all(|it| gone.has(it.span) && !copied.has(it.span))
        };
        for ((_, group, _), absorbed) in self.selection.taken.iter().zip(&mut class.absorbed) {
            match &group.remnant {
                Some((span, with)) if !group.alias.is_some_and(is_needless) => {
                    Reason::PrototypeReplaced.rule_out(absorbed.data.first().map(|it| it.value))?;
                    absorbed.part = Some(*span);
                    conversion.edits.substitutions.push(Substitution {
                        span: *span,
                        with: with.clone(),
                    });
                }
                _ => {}
            }
        }
        for (index, other) in &draft.others {
            if matches!(other, Other::Alias(alias) if is_needless(*alias)) {
                conversion.withdrawn.push(draft.statement(*index));
                class.absorbed.push(whole(*index));
            }
        }
        class.absorbed.sort_by_key(|it| it.statement.span.lo);
        Ok(())
    }
}

/// What stays of a literal as assignments, when the class takes `taken` from it.
fn data_of(group: &Group, taken: &[&Member]) -> Vec<Datum> {
    let taken = FxHashSet::from_iter(taken.iter().map(|it| it.function));
    let is_left = |it: &&Member| !taken.contains(&it.function);
    let left = group
        .members
        .iter()
        .filter(is_left)
        .filter_map(|it| it.fallback.as_ref());
    let mut data: Vec<_> = group.data.iter().chain(left).cloned().collect();
    data.sort_by_key(|it| it.value.lo);
    data
}

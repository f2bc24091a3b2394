//! Which of a constructor's methods and accessors go into its class. The others stay as they are.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::MethodKind;

use super::draft::Draft;
use super::judge::Judge;
use super::observers::{FirstUses, Observers};
use super::parts::{Group, Member, Other};
use crate::ast::queries::key_name;
use crate::class_edits::Datum;
use crate::known::names::is_capitalized;
use crate::reason::{Obstacle, Reason};

/// The verdicts on the members of one draft.
#[derive(Default)]
pub(super) struct Selection<'a> {
    /// Each statement that the class takes in, with the members that it takes from it.
    pub taken: Vec<(usize, &'a Group, Vec<&'a Member>)>,
    pub left: Vec<(&'a Member, Obstacle)>,
}

impl<'a> Selection<'a> {
    pub fn members(&self) -> impl Iterator<Item = &'a Member> {
        self.taken.iter().flat_map(|it| it.2.iter().copied())
    }
}

type Definition = (Span, Option<MethodKind>);

struct Selector<'a> {
    judge: &'a Judge<'a>,
    draft: &'a Draft,
    first_uses: FirstUses,
    taken: FxHashSet<(bool, Option<&'a Atom>)>,
    lists_statics: Option<Span>,
    written: FxHashMap<&'a Atom, Span>,
    /// The definitions so far of each name, and the kind of each that goes into the class.
    defined: FxHashMap<(bool, Atom), Vec<Definition>>,
}

impl Judge<'_> {
    pub fn select<'d>(
        &'d self,
        draft: &'d Draft,
        observers: &'d Observers<'d>,
        first_uses: FirstUses,
    ) -> Result<Selection<'d>, Obstacle> {
        let mut selector = Selector {
            judge: self,
            draft,
            first_uses,
            taken: observers.taken_names(),
            lists_statics: observers.lists_statics(),
            written: observers.written_names(),
            defined: FxHashMap::default(),
        };
        let mut selection = Selection::default();
        let mut others = draft.others.iter().peekable();
        for (index, group) in &draft.groups {
            while let Some((at, other)) = others.next_if(|it| it.0 < *index) {
                selector.note_data(draft.statement(*at), other);
            }
            selector.group(*index, group, &mut selection)?;
        }
        selector.check_setters()?;
        Ok(selection)
    }

    /// Whether an ancestor in this file has a getter or setter `name`, which an assignment would meet.
    pub fn has_inherited_accessor(&self, draft: &Draft, name: &Atom, is_static: bool) -> bool {
        self.ancestors(draft).any(|it| {
            self.accessors
                .contains(&(it.constructor, is_static, name.clone()))
        })
    }
}

impl<'a> Selector<'a> {
    fn note_data(&mut self, statement: Span, other: &'a Other) {
        if let Other::Data {
            name: Some(name),
            is_static,
            ..
        } = other
        {
            self.defined
                .entry((*is_static, name.clone()))
                .or_default()
                .push((statement, None));
        }
    }

    fn group(
        &mut self,
        index: usize,
        group: &'a Group,
        selection: &mut Selection<'a>,
    ) -> Result<(), Obstacle> {
        let statement = self.draft.statement(index);
        let mut verdicts = Vec::new();
        for member in &group.members {
            let verdict = self.verdict(member, group, statement);
            if let Some(name) = &member.name {
                let definition = (
                    member.new.function,
                    verdict.is_ok().then_some(member.new.kind),
                );
                self.defined
                    .entry((member.new.is_static, name.clone()))
                    .or_default()
                    .push(definition);
            }
            verdicts.push((member, verdict));
        }
        // As an assignment, a function of a literal no longer gets its key for a name.
        let can_stay = |member: &Member, obstacle: Obstacle| {
            member.fallback.is_some()
                && !matches!(obstacle.reason, Reason::Inspected | Reason::Ignored)
        };
        let mut refusals = verdicts
            .iter()
            .filter_map(|(member, verdict)| Some((*member, verdict.err()?)));
        let has_data = !group.data.is_empty() || refusals.clone().next().is_some();
        let repeated = group.data.iter().find(|it| self.repeats_member(group, it));
        let fatal = (refusals.find(|it| !can_stay(it.0, it.1)).map(|it| it.1))
            .or(repeated.map(|it| Reason::MemberOrder.at(it.value)))
            .or(
                (has_data && group.remnant.is_some() && group.alias.is_none())
                    .then(|| Reason::PrototypeReplaced.at(statement)),
            );
        // Such a statement cannot stay beside a class.
        let is_indivisible = group.replaced_prototype.is_some() || group.returns_class;
        match fatal {
            Some(obstacle) if is_indivisible => {
                return Err(obstacle);
            }
            Some(obstacle) => {
                for (member, verdict) in verdicts {
                    let definitions = member
                        .name
                        .as_ref()
                        .and_then(|it| self.defined.get_mut(&(member.new.is_static, it.clone())));
                    definitions
                        .into_iter()
                        .for_each(|it| it.push((member.new.function, None)));
                    selection
                        .left
                        .push((member, verdict.err().unwrap_or(obstacle)));
                }
            }
            None => {
                selection
                    .left
                    .extend(verdicts.iter().filter_map(|it| Some((it.0, it.1.err()?))));
                let taken: Vec<_> = verdicts
                    .iter()
                    .filter(|it| it.1.is_ok())
                    .map(|it| it.0)
                    .collect();
                if is_indivisible || !taken.is_empty() {
                    selection.taken.push((index, group, taken));
                }
            }
        }
        Ok(())
    }

    /// Whether the key of `datum` may also be that of a member.
    fn repeats_member(&self, group: &Group, datum: &Datum) -> bool {
        let is_static = group.members.first().is_some_and(|it| it.new.is_static);
        key_name(&datum.key).is_none_or(|name| self.defined.contains_key(&(is_static, name.into())))
    }

    fn verdict(&self, member: &Member, group: &Group, statement: Span) -> Result<(), Obstacle> {
        let (judge, function) = (self.judge, member.new.function);
        let (analysis, facts) = (judge.analysis, &judge.analysis.facts[member.function]);
        analysis.ignored.check(function)?;
        Reason::Eval.rule_out(facts.eval)?;
        Reason::OwnNewTarget.rule_out(facts.new_target)?;
        if let Some(variable) = facts.name.and_then(|it| analysis.facts.binding_at(it)) {
            Reason::NameInUse.rule_out(
                analysis
                    .facts
                    .uses_of(variable)
                    .map(|it| it.span)
                    .find(|&it| Some(it) != member.new.named_at),
            )?;
        }
        let is_named_so = member.new.kind == MethodKind::Method
            && member.name.as_deref().is_some_and(is_capitalized);
        // `TYPE` is no such name, nor is one in quotes, which is looked up by a string.
        let is_other_name = member.new.key.span().is_dummy()
            || member
                .name
                .as_deref()
                .is_some_and(|it| !it.contains(char::is_lowercase));
        Reason::ConstructorName.rule_out(
            (is_named_so && !is_other_name && member.is_enumerable).then_some(function),
        )?;
        let has_other_name = group.remnant.is_some() && group.members.len() == 1;
        let is_taken = has_other_name
            || self
                .taken
                .contains(&(member.new.is_static, member.name.as_ref()));
        judge.check_strict(member.function, (!is_taken).then_some(member.function))?;
        if is_taken || self.taken.contains(&(member.new.is_static, None)) {
            judge.check_method(member, is_taken)?;
        }
        Reason::Enumerated.rule_out(
            self.lists_statics
                .filter(|_| member.new.is_static && member.is_enumerable),
        )?;
        if let Some(early) = self.first_uses.before(member, statement.lo) {
            return Err(judge.blame(Reason::MemberOrder, early));
        }
        let Some(name) = &member.name else {
            return Ok(());
        };
        let pairs = |kind: Option<MethodKind>| {
            let kinds = [kind, Some(member.new.kind)];
            kinds.contains(&Some(MethodKind::Getter)) && kinds.contains(&Some(MethodKind::Setter))
        };
        let earlier = self
            .defined
            .get(&(member.new.is_static, name.clone()))
            .into_iter()
            .flatten();
        Reason::MemberOrder.rule_out(earlier.filter(|it| !pairs(it.1)).map(|it| it.0).next())?;
        let is_assigned = member.new.kind == MethodKind::Method && member.is_enumerable;
        let meets_accessor =
            is_assigned && judge.has_inherited_accessor(self.draft, name, member.new.is_static);
        Reason::MemberOrder.rule_out(meets_accessor.then_some(statement))
    }

    /// Fails where sloppy code writes to a getter without a setter, which strict code may not.
    fn check_setters(&self) -> Result<(), Obstacle> {
        let named = |kind| {
            let members = self
                .draft
                .members()
                .filter(move |it| it.new.kind == kind && !it.new.is_static);
            members.filter_map(|it| it.name.as_ref())
        };
        let setters: FxHashSet<_> = named(MethodKind::Setter).collect();
        let mut writes = named(MethodKind::Getter)
            .filter(|it| !setters.contains(it))
            .filter_map(|it| self.written.get(it));
        Reason::NotStrict.rule_out(
            writes
                .next()
                .copied()
                .filter(|_| !self.draft.block.is_strict),
        )
    }
}

//! Where a type checker could accept the old code and refuse the new.
//!
//! There is no type checker here, so each rule goes by syntax and errs toward leaving the site.

mod classes;
mod finder;
mod members;
pub(super) mod rests;
mod signatures;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::{TsKeywordTypeKind, TsType};

use crate::known::directives::Reach;
use crate::reason::{Obstacle, Reason};
use crate::semantic::binders::{Binder, Form};
use crate::semantic::directives::Directive;

use crate::semantic::{Access, Analysis, BindingId, Facts, FunctionId, FunctionKind};

/// Empty for a file without types. Each list is in the order of the text.
#[derive(Default)]
pub(super) struct TypeHints {
    is_typed: bool,
    /// What each declarator or parameter that may be an alias says, by where it starts.
    declared: FxHashMap<BytePos, Declared>,
    /// Where the names start that are used in a way that gives their type to nothing.
    contained: FxHashSet<BytePos>,
    jsx_tags: FxHashSet<BytePos>,
    /// The first test that narrows a variable itself, such as `instanceof`.
    guarded: FxHashMap<BindingId, Span>,
    /// The first place that may narrow a variable in any way, or one of its members.
    narrowed: FxHashMap<BindingId, Span>,
    /// The same for its members alone.
    narrowed_members: FxHashMap<BindingId, Span>,
    /// A member of an alias that the checker treats otherwise when it is one of `this`.
    differing_members: FxHashMap<BindingId, Span>,
    guarded_this: Vec<Span>,
    /// Each `this.name` that its class does not declare.
    undeclared_members: Vec<Span>,
    /// Where the function declarations start that return `void`, and as arrows `never`.
    never_returning: FxHashSet<BytePos>,
    /// Some type here has an `apply` of its own, which may not take an array.
    declares_apply: bool,
    /// The lines that must keep an error.
    failing_lines: Vec<Span>,
    /// Where the aliases start that have their type in a comment, which no cast can repeat.
    described: FxHashSet<BytePos>,
}

enum Declared {
    AsThis,
    /// As the class around it, which is a little wider than `this`.
    AsClass,
    AsOther(Box<TsType>),
    /// In a way that one cast cannot repeat.
    Unclear,
}

impl TypeHints {
    pub fn of(analysis: &Analysis<'_>) -> Self {
        let (facts, source) = (analysis.facts, analysis.source);
        let has_sites = !facts.aliases.of_this.is_empty()
            || facts.functions.iter().any(|it| it.binder.is_some());
        if !analysis.is_checked() || !has_sites {
            return Self::default();
        }
        Self {
            is_typed: true,
            failing_lines: failing_lines(analysis).map(|it| it.line).collect(),
            described: (facts.aliases.of_this.iter().map(|it| it.span))
                .chain(
                    facts.aliases.of_this.iter().filter_map(|it| {
                        Some(facts.declaration_of(facts.binding_at(it.name)?)?.span)
                    }),
                )
                .map(|it| it.lo)
                .filter(|&it| !source.typed && source.has_type_comment(it))
                .collect(),
            ..finder::find(analysis)
        }
    }

    /// The type that the reads of an alias need as a cast, if any. `places` declare or set it, in
    /// the function `home`, and `inherited` is the cast of an alias that it is a copy of.
    pub fn cast_for<'a>(
        &'a self,
        facts: &Facts,
        alias: BindingId,
        home: FunctionId,
        places: impl Iterator<Item = Span> + Clone,
        inherited: Option<&'a TsType>,
    ) -> Result<Option<&'a TsType>, Obstacle> {
        if !self.is_typed {
            return Ok(None);
        }
        let reads = || {
            let uses = facts.uses_of(alias).filter(|it| it.access != Access::Write);
            uses.map(|it| it.span)
        };
        rule_out(places.clone().find(|it| self.described.contains(&it.lo)))?;
        rule_out(reads().find_map(|it| overlapping(&self.failing_lines, it)))?;

        let mut declarations = places.filter_map(|it| Some((it, self.declared.get(&it.lo)?)));
        let Some((place, declared)) = declarations.next() else {
            return Ok(None);
        };
        let is_plain = |it: &Declared| matches!(it, Declared::AsThis);
        let other = declarations.find(|(_, it)| !is_plain(it) || !is_plain(declared));
        rule_out(other.map(|it| it.0))?;
        let cast = match (declared, inherited) {
            (Declared::AsThis, inherited) => inherited,
            (Declared::AsClass, None) => None,
            (Declared::AsOther(it), _) if is_any(it) || inherited.is_none() => Some(&**it),
            _ => return Err(Reason::TypeWouldChange.at(place)),
        };
        if cast.is_some() {
            rule_out(reads().find(|it| self.jsx_tags.contains(&it.lo)))?;
        }
        if cast.is_some_and(is_any) {
            return Ok(cast);
        }
        // The checker narrows the alias and `this` apart, and afterwards they would be one.
        rule_out(self.guarded.get(&alias).copied())?;
        rule_out(overlapping(
            &self.guarded_this,
            facts[facts[home].owner].span,
        ))?;
        rule_out(match cast {
            // It narrows nothing through a cast.
            Some(_) => self.narrowed_members.get(&alias).copied(),
            None => self.differing_members.get(&alias).copied(),
        })?;
        if matches!(declared, Declared::AsClass) {
            rule_out(reads().find(|it| !self.contained.contains(&it.lo)))?;
        }
        Ok(cast)
    }

    /// Fails if a function would get another type, or see other types, as an arrow.
    pub fn check_arrow(&self, facts: &Facts, id: FunctionId) -> Result<(), Obstacle> {
        let function = &facts[id];
        if !function.arguments.is_empty() {
            // A call with too many arguments would no longer fail.
            rule_out(self.failing_lines.first().copied())?;
            rule_out(self.declares_apply.then_some(function.arguments[0]))?;
        }
        if function.kind != FunctionKind::Declaration {
            return Ok(());
        }
        rule_out(
            function
                .name
                .filter(|_| self.never_returning.contains(&function.span.lo)),
        )?;
        self.check_narrowing_into(facts, function.span)
    }

    /// The same for a function that loses its binder. Its `this` was `any`, and is now checked.
    pub fn check_unbinding(
        &self,
        facts: &Facts,
        id: FunctionId,
        binder: &Binder,
    ) -> Result<(), Obstacle> {
        let function = facts[id].span;
        rule_out(overlapping(&self.undeclared_members, function))?;
        rule_out(overlapping(&self.failing_lines, binder.call))?;
        self.check_arrow(facts, id)?;
        match binder.form {
            // What `_.bind` and its like return fits any signature.
            Form::Helper => rule_out(self.is_typed.then_some(binder.object)),
            Form::Call => self.check_narrowing_into(facts, function),
            _ => Ok(()),
        }
    }

    /// An arrow sees a variable as narrowed where it stands, but a hoisted function does not.
    fn check_narrowing_into(&self, facts: &Facts, function: Span) -> Result<(), Obstacle> {
        if self.narrowed.is_empty() {
            return Ok(());
        }
        rule_out(facts.references_in(function).iter().find_map(|reference| {
            let first = self.narrowed.get(&reference.binding?)?;
            (first.lo < function.lo).then_some(reference.span)
        }))
    }
}

fn rule_out(cause: Option<Span>) -> Result<(), Obstacle> {
    Reason::TypeWouldChange.rule_out(cause)
}

fn overlapping(sorted: &[Span], span: Span) -> Option<Span> {
    let next = sorted.get(sorted.partition_point(|it| it.hi <= span.lo));
    next.copied().filter(|it| it.lo < span.hi)
}

fn is_any(ts_type: &TsType) -> bool {
    matches!(ts_type, TsType::TsKeywordType(it) if it.kind == TsKeywordTypeKind::TsAnyKeyword)
}

/// The directives that are errors themselves unless their line has one.
fn failing_lines<'a>(analysis: &Analysis<'a>) -> impl Iterator<Item = &'a Directive> {
    let everywhere = Span::new(BytePos(0), BytePos(u32::MAX));
    (analysis.ignored.directives.touching(everywhere)).filter(|it| it.reach == Reach::FailingLine)
}

//! Where values go within a file, and which functions go where an arrow would not do.
//!
//! This is a points-to analysis. `walk` turns the program into rules, `solver` finds the objects that
//! each variable and property can hold, and `needs` looks at what has come to the places that need
//! a real function, such as the operand of `new`. `summarize` cuts the result down for other files.
//!
//! It fails closed. Syntax and the functions in `known/language.rs` are modelled in full. Any other
//! call is taken to mix what it is given (see `mixing`), and what the solver cannot follow is kept.

mod calls;
pub(crate) mod copies;
pub(crate) mod edges;
pub(crate) mod keys;
mod language;
mod method_this;
mod mixing;
pub(crate) mod model;
mod needs;
pub(crate) mod offer;
mod operations;
mod outside;
pub(crate) mod parts;
mod properties;
mod provenance;
mod question;
mod receivers;
mod rounds;
pub(crate) mod seen;
pub(crate) mod solver;
mod summarize;
pub(crate) mod summary;
mod uses;
mod walk;

use std::cell::{Cell, RefCell};

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::Program;

use self::model::{Model, Need, Shape};
use self::needs::Needs;
use self::offer::ClassNotes;
use self::provenance::Provenance;
pub(crate) use self::question::Question;
pub(crate) use self::receivers::Way;
pub(crate) use self::rounds::{FlowAcrossRounds, SharedFlow};
use self::seen::{Aspect, Seen};
use self::solver::{Attempt, Object};
use self::summary::Summary;
use self::uses::Uses;
use self::walk::OwnVersions;
use super::facts::{BindingId, Facts};
use crate::known::Use;
use crate::reason::{Obstacle, Reason};
use crate::semantic::source::Source;
use crate::settings::Settings;

/// Functions are known by where they start, so this holds while passes change the tree around them.
pub(crate) struct Flow {
    /// None if the budget ran out.
    solved: Option<Solved>,
    /// In that case, the functions that are not in question.
    plain_callbacks: FxHashSet<BytePos>,
    /// And, for `classes`, what the last attempt got to.
    unsolved: Option<Model>,
    own_versions: OwnVersions,
    proven_only: bool,
    /// What was asked of published functions, and answered as if no other file objected.
    hopes: RefCell<Vec<(BytePos, Question)>>,
    /// Whether something within the file has answered a question with no.
    has_refused: Cell<bool>,
}

struct Solved {
    model: Model,
    provenance: Provenance,
    needs: Needs,
    uses: Uses,
    functions: FxHashMap<BytePos, FunctionFlow>,
    /// The function literals that go straight to a method of the language.
    builtin_callbacks: FxHashSet<BytePos>,
}

struct FunctionFlow {
    object: Object,
    needs: Vec<(Need, Span)>,
    /// Where it first leaves the file.
    published: Option<Span>,
}

impl Flow {
    pub fn of(program: &Program, facts: &Facts, source: Source<'_>, settings: &Settings) -> Self {
        Self::build(program, facts, source, settings, None)
    }

    /// With `for_classes`, it has all the [uses](Self::uses_of) of each value, but for those in the
    /// functions at these places.
    pub fn build(
        program: &Program,
        facts: &Facts,
        source: Source<'_>,
        settings: &Settings,
        for_classes: Option<&[Span]>,
    ) -> Self {
        let solve = |attempt| {
            let (mut model, own_versions) =
                walk::walk(program, facts, source, settings, attempt, for_classes);
            (model.solve(), model, own_versions)
        };
        let exact = Some(solve(Attempt::Exact)).filter(|it| it.0);
        let (is_solved, mut model, own_versions) = exact.unwrap_or_else(|| solve(Attempt::Coarse));
        if is_solved && source.minds_calls {
            model.note_ways();
        }
        let plain_callbacks =
            (!is_solved && !settings.proven_only).then(|| own_versions.plain_callbacks(&model));
        let (solved, unsolved) = match is_solved {
            true => (Some(Solved::of(model)), None),
            false => (None, for_classes.map(|_| model)),
        };
        Self {
            solved,
            own_versions,
            plain_callbacks: plain_callbacks.unwrap_or_default(),
            unsolved,
            proven_only: settings.proven_only,
            hopes: RefCell::default(),
            has_refused: Cell::new(false),
        }
    }

    /// Fails if something that is done with the function at `span`, here or in a file that `source`
    /// has findings from, answers `question` with no.
    pub fn ask(&self, question: Question, span: Span, source: Source<'_>) -> Result<(), Obstacle> {
        if self.plain_callbacks.contains(&span.lo) {
            return Ok(());
        }
        let solved = self.solved.as_ref().ok_or(Reason::Untraced.at(span))?;
        let Some(function) = solved.functions.get(&span.lo) else {
            return Ok(());
        };
        let first_of = |needs: &mut dyn Iterator<Item = (Need, Span)>| {
            let first = needs
                .filter(|it| question.minds(it.0))
                .min_by_key(|it| (it.0.rank(), it.1));
            first.map_or(Ok(()), |(need, cause)| {
                Err(need
                    .reason()
                    .at(if cause.is_dummy() { span } else { cause }))
            })
        };
        first_of(&mut function.needs.iter().copied())
            .inspect_err(|_| self.has_refused.set(true))?;
        let Some(exit) = function.published else {
            return Ok(());
        };
        self.hopes.borrow_mut().push((span.lo, question));
        let elsewhere = source
            .findings
            .into_iter()
            .flat_map(|it| it.needs_of(span.lo));
        let is_unproven = self.proven_only && !source.findings.is_some_and(|it| it.proves(span.lo));
        let unproven = is_unproven.then_some((Need::Function(Reason::Unproven), exit));
        first_of(&mut elsewhere.map(|it| (it, span)).chain(unproven))
    }

    /// All that this file does with an aspect of the function at `span`.
    pub fn uses_of(&self, span: Span, aspect: Aspect, is_linked: bool) -> Vec<(Seen, Span)> {
        let of = |solved: &Solved| {
            let objects = solved
                .model
                .solver
                .aspect(solved.functions.get(&span.lo)?.object, aspect);
            Some(solved.uses.of(&objects, is_linked))
        };
        self.solved
            .as_ref()
            .and_then(of)
            .unwrap_or(vec![(Seen::Untraced, span)])
    }

    /// What the file offers to others, with its uses and the hopes of the pass `classes`.
    pub fn summary_for_classes(&self, notes: ClassNotes) -> Summary {
        let of = |it: &Solved| {
            Summary::of(
                &it.model,
                &it.provenance,
                &it.needs,
                self.proven_only,
                Some((&it.uses, &notes.asked)),
            )
        };
        let summary = self
            .solved
            .as_ref()
            .map(of)
            .or_else(|| self.unsolved.as_ref().map(Summary::of_unsolved));
        let mut summary = summary.unwrap_or_default();
        let mut hopes = self.hopes.take();
        hopes.extend(notes.constructors.iter().map(|&it| (it, Question::Class)));
        summary.classes.notes = notes;
        if summary.has_classes() {
            // The other passes wait for the link, and may then ask about any function.
            hopes.extend(summary.functions().map(|it| (it, Question::Arrow)));
        }
        summary.with_hopes(hopes)
    }

    /// What the file offers to others.
    pub fn summary(&self) -> Summary {
        let of =
            |it: &Solved| Summary::of(&it.model, &it.provenance, &it.needs, self.proven_only, None);
        self.solved.as_ref().map_or_else(Summary::default, of)
    }

    /// Whether the function at `span` is an argument of what is surely the language's own method.
    pub fn goes_to_builtin(&self, span: Span) -> bool {
        (self.solved.as_ref()).is_some_and(|it| it.builtin_callbacks.contains(&span.lo))
    }

    /// Where the file defines a method of this name.
    pub fn own_method(&self, name: &Atom) -> Option<Span> {
        self.own_versions.methods.get(name).copied()
    }

    /// Where a variable such as `_` or `$` gets a value that is not the well-known library.
    pub fn own_object(&self, facts: &Facts, variable: BindingId) -> Option<Span> {
        (self.own_versions.objects.iter().copied())
            .find(|&it| facts.binding_at(it) == Some(variable))
    }
}

impl Solved {
    fn of(mut model: Model) -> Self {
        let uses = model.uses();
        let provenance = Provenance::of(&model);
        let needs = Needs::of(&model, &provenance);
        let mut by_object = FxHashMap::<_, Vec<_>>::default();
        for (&(object, need), &cause) in &needs.of_functions {
            by_object.entry(object).or_default().push((need, cause));
        }
        let loss = model.loss.unwrap_or(Reason::Untraced.at(Span::default()));
        let functions = model.objects().filter_map(|own| {
            let (start, object) = (model.start_of(own)?, model.solver.stands_as(own));
            let mut needs = by_object.get(&object).cloned().unwrap_or_default();
            needs.extend(
                by_object
                    .get(&own)
                    .filter(|_| own != object)
                    .into_iter()
                    .flatten(),
            );
            needs.extend(
                model
                    .solver
                    .is_lost(object)
                    .then_some((Need::Function(loss.reason), loss.cause)),
            );
            let published = model.outside.published.get(&object).copied();
            Some((
                start,
                FunctionFlow {
                    object,
                    needs,
                    published,
                },
            ))
        });
        let functions = functions.collect();
        Self {
            builtin_callbacks: builtin_callbacks(&model),
            model,
            provenance,
            needs,
            uses,
            functions,
        }
    }
}

fn builtin_callbacks(model: &Model) -> FxHashSet<BytePos> {
    let mut callbacks = FxHashSet::default();
    for call in model
        .calls
        .iter()
        .filter(|it| !it.goes_outside && !model.solver.is_empty(it.callee))
    {
        for index in (0..call.listed.len()).filter(|&it| model.argument(call, it).is_literal) {
            let only_calls = |callee| match model.shape(callee) {
                Shape::Language(_, Some(row)) => {
                    matches!(row.leading.get(index), Some(Use::Calls(_)))
                }
                _ => false,
            };
            if model.solver.members(call.callee).all(only_calls) {
                callbacks.extend(
                    model
                        .members(model.argument(call, index).value)
                        .filter_map(|it| model.start_of(it)),
                );
            }
        }
    }
    callbacks
}

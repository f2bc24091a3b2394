//! What is known of a parent, which `super()` constructs where `Parent.call(this)` only called it.

use std::iter;

use swc_core::common::{Span, Spanned};

use super::draft::Draft;
use super::inheritance::Statics;
use super::judge::Judge;
use super::parts::is_exported;
use super::super_calls::Outcome;
use super::syntax::is_relative;
use crate::reason::{Obstacle, Reason};
use crate::semantic::FunctionId;
use crate::semantic::findings::Answer;
use crate::semantic::index::Trait;
use crate::semantic::limits::ANCESTORS;
use crate::semantic::path::Root;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Parent {
    /// A function of this file.
    Local(FunctionId),
    /// Node's `EventEmitter` or `Stream`, which only prepare fields that they would make later.
    Emitter,
    /// Another of Node's, which may be called or constructed alike.
    BuiltIn,
    /// A function of another file, and the worst that it may be.
    Imported(Trait),
    /// It comes from code that cannot be read.
    Unreadable,
    /// A global such as `Error`, which makes an object of its own.
    Global,
    /// A value that may be any function.
    Unknown,
}

/// Node's own modules that export something to inherit from. Loading one does nothing.
pub(super) fn is_built_in_module(name: &str) -> bool {
    matches!(
        name,
        "events" | "stream" | "http" | "https" | "net" | "tls" | "fs" | "dgram" | "zlib"
    )
}

impl Judge<'_> {
    pub fn parent(&self, draft: &Draft) -> Parent {
        let Some(path) = draft.link.as_ref().and_then(|it| it.path.as_ref()) else {
            return Parent::Unknown;
        };
        if let Some(function) = self.names.function(path) {
            return Parent::Local(function);
        }
        let is_on_global_object = matches!(
            path.root_name(),
            "window" | "global" | "globalThis" | "self"
        );
        match &path.root {
            _ if !self.names.is_steady(path) => Parent::Unknown,
            Root::Module(name)
                if path.steps.is_empty() && (name == "events" || name == "stream") =>
            {
                Parent::Emitter
            }
            Root::Module(name) if is_built_in_module(name) => Parent::BuiltIn,
            Root::Module(name) if name == "buffer" => Parent::Global,
            Root::Module(name) => match self.names.answer(path) {
                Some(Answer::Functions(all)) if !all.is_empty() => Parent::Imported(match all[0] {
                    _ if all.contains(&Trait::ReturnsOther) => Trait::ReturnsOther,
                    first @ (Trait::Empty | Trait::Quiet) if all.iter().all(|&it| it == first) => {
                        first
                    }
                    _ => Trait::Plain,
                }),
                Some(Answer::Functions(_)) if is_relative(name) => Parent::Unknown,
                _ => Parent::Unreadable,
            },
            Root::Global(_) if path.steps.len() <= usize::from(is_on_global_object) => {
                Parent::Global
            }
            Root::Global(_) if !is_exported(path) => Parent::Unreadable,
            _ => Parent::Unknown,
        }
    }

    /// Fails unless constructing the parent of `draft` gives what a call with `outcome` gave.
    pub fn check_parent_result<'d>(
        &'d self,
        mut draft: &'d Draft,
        mut outcome: Outcome,
    ) -> Result<(), Obstacle> {
        let named = draft
            .outer_parent(self.names)
            .map_or(draft.home.site, Spanned::span);
        for _ in 0..ANCESTORS {
            let function = match (self.parent(draft), outcome) {
                (_, Outcome::Constructed) | (Parent::Emitter | Parent::BuiltIn, _) => return Ok(()),
                (Parent::Global, _)
                | (Parent::Unknown | Parent::Imported(Trait::ReturnsOther), Outcome::Bare) => break,
                (Parent::Imported(_), _) => return Ok(()),
                (Parent::Unreadable | Parent::Unknown, _) => return self.assume(named),
                (Parent::Local(function), _) => function,
            };
            Reason::ParentResult.rule_out(self.analysis.facts[function].new_target)?;
            let call = self
                .bodies
                .constructors
                .get(&function)
                .and_then(|it| it.opening.as_ref()?.call.as_ref().ok());
            match (
                call.filter(|it| it.outcome != Outcome::Bare),
                self.draft_of(function),
            ) {
                _ if outcome == Outcome::Instance => return Ok(()),
                // It returns what its own parent does.
                (Some(_), Some(parent)) => (draft, outcome) = (parent, Outcome::Bare),
                _ => {
                    return Reason::ParentResult.rule_out(
                        self.bodies
                            .conduct
                            .get(&function)
                            .map_or(Some(named), |it| it.returns_other()),
                    );
                }
            }
        }
        Err(Reason::ParentResult.at(named))
    }

    /// Whether running the parent of `draft` does nothing at all.
    pub fn is_parent_empty(&self, draft: &Draft) -> bool {
        let Parent::Local(function) = self.parent(draft) else {
            return self.parent(draft) == Parent::Imported(Trait::Empty);
        };
        // As a class, one with a parent of its own would run that.
        let has_parent = self.draft_of(function).is_some_and(|it| it.link.is_some());
        !has_parent
            && self
                .bodies
                .conduct
                .get(&function)
                .is_some_and(|it| it.is_empty)
    }

    /// Each call that a constructor makes of its parent.
    pub fn parent_runs(&self) -> impl Iterator<Item = Span> {
        let openings = self
            .bodies
            .constructors
            .values()
            .filter_map(|it| it.opening.as_ref());
        openings.flat_map(|it| it.mentions.parent_runs.iter().copied())
    }

    /// Where the old form of `draft` counts on its parent being no class.
    pub fn needs_plain_parent(&self, draft: &Draft) -> Option<Span> {
        let (link, opening) = (
            draft.link.as_ref()?,
            self.bodies.constructors[&draft.constructor]
                .opening
                .as_ref()?,
        );
        let constructs = opening.mentions.constructs_parent;
        let copies = (link.how.statics == Statics::Copied).then(|| draft.statement(link.index));
        opening
            .mentions
            .parent_runs
            .first()
            .copied()
            .filter(|_| !constructs)
            .or(copies)
    }
}

impl<'a> Judge<'a> {
    /// The drafts of the parent of `draft`, of its parent, and so on.
    pub fn ancestors(&self, draft: &Draft) -> impl Iterator<Item = &'a Draft> {
        let parent = |it: &Draft| match self.parent(it) {
            Parent::Local(function) => self.draft_of(function),
            _ => None,
        };
        iter::successors(parent(draft), move |it| parent(it)).take(ANCESTORS)
    }
}

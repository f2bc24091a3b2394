//! What the [link](super::link) has found of one file: the verdicts that the passes look up.
//!
//! A function is known by where it ends, which stays its own when it becomes an arrow or a method.

use std::fmt;

use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};

use super::index::{ImportPath, Trait};
use super::methods::MethodFindings;
use super::points_to::{Aspect, Glance, Question, Use, Way};
use crate::reason::{Obstacle, Reason};

/// The number by which the caller knows a file.
pub type FileId = u32;

/// What a project does with the functions of one of its files.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Findings {
    /// False for the default, with which a pass looks at its own file alone.
    pub(crate) is_linked: bool,
    /// In the order of the functions' ends.
    pub(super) objections: Vec<Objection>,
    /// For each of those that lies in another file: where its function starts, and its place among them.
    foreign: Vec<(BytePos, usize)>,
    /// Where the callbacks end that go straight to a method of the language.
    pub(super) builtin_callbacks: Vec<BytePos>,
    /// For `repair`: where a function ends, and the number of an object that it gets as `this`.
    pub(super) receivers: Vec<(BytePos, u32)>,
    pub(crate) methods: MethodFindings,
    /// None if the other files are not known.
    pub(crate) cycles: Option<Cycles>,
    pub(crate) classes: ClassFindings,
}

/// The specifiers of the imports that lead back to the file, where code may then run before it has.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cycles(pub Vec<Atom>);

/// The first use of one kind that a function can meet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Objection {
    pub function: Span,
    pub usage: Use,
    /// None if it is in the function's own file.
    pub file: Option<FileId>,
    pub cause: Span,
}

impl Objection {
    /// The code to point at in the function's own file.
    pub fn place(&self) -> Span {
        if self.file.is_some() || self.cause.is_dummy() {
            self.function
        } else {
            self.cause
        }
    }
}

impl Findings {
    /// Those of a file of which nothing is asked.
    #[doc(hidden)]
    pub fn linked() -> Self {
        Self {
            is_linked: true,
            ..Self::default()
        }
    }

    pub(super) fn sort(&mut self) {
        self.objections
            .sort_by_key(|it| (it.function.hi, it.usage.clone(), it.file.is_some()));
        self.objections
            .dedup_by(|next, kept| (next.function, &next.usage) == (kept.function, &kept.usage));
        self.objections.shrink_to_fit();
        self.foreign = self
            .objections
            .iter()
            .enumerate()
            .filter(|(_, it)| it.file.is_some())
            .map(|(index, it)| (it.function.lo, index))
            .collect();
        self.foreign.sort_unstable();
        self.builtin_callbacks.sort_unstable();
        self.receivers.sort_unstable();
    }

    /// Fails if something that is done with the function at `span` answers `question` with no.
    pub(crate) fn ask(
        &self,
        question: Question,
        span: Span,
        proven_only: bool,
    ) -> Result<(), Obstacle> {
        let objections = self
            .objections_to(span)
            .filter_map(|it| Some((it.usage.objection(question, proven_only)?, it)));
        let first = objections.min_by_key(|(reason, it)| (it.file.is_some(), rank(*reason)));
        first.map_or(Ok(()), |(reason, it)| {
            Err(reason.at(if it.place() == it.function {
                span
            } else {
                it.cause
            }))
        })
    }

    pub(crate) fn objections_to(&self, function: Span) -> impl Iterator<Item = &Objection> {
        let rest = &self.objections[self
            .objections
            .partition_point(|it| it.function.hi < function.hi)..];
        // A concise arrow ends with the function that it returns.
        let ends_there = rest
            .iter()
            .take_while(move |it| it.function.hi == function.hi);
        let is_exact = ends_there.clone().any(|it| it.function.lo == function.lo);
        ends_there.filter(move |it| !is_exact || it.function.lo == function.lo)
    }

    /// The functions whose text is read, and where.
    pub(crate) fn read_as_text(&self) -> impl Iterator<Item = (Span, Obstacle)> {
        self.objections
            .iter()
            .filter(|it| matches!(it.usage, Use::Looked(Glance::Text, _)))
            .map(|it| (it.function, Reason::Inspected.at(it.place())))
    }

    /// Whether the function at `span` is an argument of what is surely the language's own method.
    pub(crate) fn goes_to_builtin(&self, span: Span) -> bool {
        self.builtin_callbacks.binary_search(&span.hi).is_ok()
    }

    /// The ways that are seen of calling the function at `span`. Code that is not read has others.
    pub(crate) fn ways_of_calling(&self, span: Span) -> Vec<Way> {
        let ways = self.objections_to(span).filter_map(|it| match it.usage {
            Use::Called(Way::PerhapsPlainly | Way::PerhapsWithThis) => None,
            Use::Called(way) => Some(way),
            Use::Constructed | Use::Demanded(_) | Use::Lost(_) => Some(Way::WithThis),
            _ => None,
        });
        ways.collect()
    }

    /// Whether two functions can get the same object as `this`.
    pub(crate) fn share_a_receiver(&self, [first, second]: [Span; 2]) -> bool {
        let rest = &self.receivers[self.receivers.partition_point(|&(end, _)| end < first.hi)..];
        rest.iter()
            .take_while(|&&(end, _)| end == first.hi)
            .any(|&(_, object)| self.receivers.binary_search(&(second.hi, object)).is_ok())
    }

    /// The file and the code behind each objection that lies in another file.
    pub fn causes(&self) -> impl Iterator<Item = (FileId, Span)> {
        let is_likely = |it: &&ClassUse| {
            !it.is_withdrawn
                && it.usage != Use::Constructed
                && (it.aspect == Aspect::Function
                    || !matches!(
                        it.usage,
                        Use::Read(Some(_)) | Use::Write(Some(_)) | Use::Invoked(_)
                    ))
        };
        let of_functions = self
            .objections
            .iter()
            .filter(|it| {
                !matches!(
                    it.usage,
                    Use::Called(Way::AsMethod | Way::WithThis | Way::PerhapsWithThis)
                )
            })
            .filter_map(|it| Some((it.file?, it.cause)));
        of_functions.chain(
            self.classes
                .uses
                .iter()
                .filter(is_likely)
                .filter_map(|it| Some((it.file?, it.cause))),
        )
    }

    /// The same for a later round, in whose text each byte is at its `destination`.
    #[must_use]
    pub fn moved(&self, destination: impl Fn(BytePos) -> Option<BytePos>) -> Self {
        let end = |it: BytePos| Some(destination(BytePos(it.0.checked_sub(1)?))? + BytePos(1));
        let objections = self.objections.iter().filter_map(|it| {
            // A method has lost the word `function`.
            let hi = end(it.function.hi)?;
            let function = Span::new(destination(it.function.lo).unwrap_or(hi).min(hi), hi);
            let moved = || Some(Span::new(destination(it.cause.lo)?, end(it.cause.hi)?));
            Some(Objection {
                function,
                cause: if it.file.is_some() {
                    it.cause
                } else {
                    moved().unwrap_or_default()
                },
                ..it.clone()
            })
        });
        let mut moved = Self {
            is_linked: self.is_linked,
            objections: objections.collect(),
            builtin_callbacks: self
                .builtin_callbacks
                .iter()
                .filter_map(|&it| end(it))
                .collect(),
            cycles: self.cycles.clone(),
            ..Self::default()
        };
        moved.sort();
        moved
    }

    /// The cause behind a [`Skip`](crate::Skip) with this reason and a cause that starts at `function`, if it lies in
    /// another file. The skip itself can only point at the function.
    pub fn cause_of(&self, function: BytePos, reason: Reason) -> Option<(FileId, Span)> {
        let has_reason = |it: &Objection| {
            [Question::Arrow, Question::Name, Question::Parameters]
                .into_iter()
                .any(|question| it.usage.objection(question, true) == Some(reason))
        };
        let rest = &self.foreign[self.foreign.partition_point(|&(start, _)| start < function)..];
        let found = rest
            .iter()
            .take_while(|&&(start, _)| start == function)
            .map(|&(_, index)| &self.objections[index])
            .find(|it| has_reason(it))?;
        Some((found.file?, found.cause))
    }
}

/// Of several reasons, the one that says most has the lowest rank.
fn rank(reason: Reason) -> u8 {
    match reason {
        Reason::KeptCallee | Reason::Injected => 0,
        Reason::Constructed => 1,
        Reason::PrototypeMethod | Reason::ConstructorName => 2,
        Reason::Inspected => 3,
        Reason::Unproven => 5,
        _ => 4,
    }
}

/// One use to a line, under the place of its function.
impl fmt::Display for Findings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = |file: Option<FileId>, span: Span| {
            file.map_or(format!("at {}", span.lo.0), |it| {
                format!("at {} of file {it}", span.lo.0)
            })
        };
        for it in &self.objections {
            writeln!(
                f,
                "function at {}: {:?} {}",
                it.function.lo.0,
                it.usage,
                place(it.file, it.cause)
            )?;
        }
        for it in &self.classes.uses {
            writeln!(
                f,
                "class at {}, {:?}: {:?} {}",
                it.function.0,
                it.aspect,
                it.usage,
                place(it.file, it.cause)
            )?;
        }
        self.cycles
            .iter()
            .flat_map(|it| &it.0)
            .try_for_each(|it| writeln!(f, "cycle through {it:?}"))
    }
}

/// What a project does with the constructors of one file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ClassFindings {
    /// In order.
    pub uses: Vec<ClassUse>,
    /// What each imported value that the file asked about may be, in order.
    pub answers: Vec<(ImportPath, Answer)>,
    /// Where the functions start that a package's entry points expose.
    pub published: Vec<BytePos>,
    /// The same for all files.
    pub exported: Vec<BytePos>,
    /// Where it inherits from what a blind spot gives.
    pub blind_use: Option<Span>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Functions(Vec<Trait>),
    /// It comes from a package that cannot be read.
    Unreadable,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ClassUse {
    /// Where the constructor starts.
    pub function: BytePos,
    pub aspect: Aspect,
    /// None if it is in the constructor's own file.
    pub file: Option<FileId>,
    pub cause: Span,
    pub usage: Use,
    /// It is in another file, and goes away with a class that is made there.
    pub is_withdrawn: bool,
    /// It gives the constructor a `this`, in a file that has a subclass.
    pub is_beside_subclass: bool,
}

impl ClassFindings {
    pub fn uses_of(&self, function: BytePos, aspect: Aspect) -> &[ClassUse] {
        let key = |it: &ClassUse| (it.function, it.aspect);
        let rest = &self.uses[self.uses.partition_point(|it| key(it) < (function, aspect))..];
        &rest[..rest.partition_point(|it| key(it) == (function, aspect))]
    }

    pub fn answer(&self, path: &ImportPath) -> Option<&Answer> {
        let index = self.answers.binary_search_by(|(it, _)| it.cmp(path)).ok()?;
        Some(&self.answers[index].1)
    }
}

impl ClassUse {
    /// Anything may be done with the constructor that starts at `function`.
    pub(super) fn untraced(function: BytePos) -> Self {
        Self {
            function,
            aspect: Aspect::Function,
            usage: Use::Lost(Reason::Untraced),
            cause: Span::default(),
            file: None,
            is_withdrawn: false,
            is_beside_subclass: false,
        }
    }
}

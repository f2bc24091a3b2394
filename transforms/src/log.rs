//! What the passes did and what they left, for the printer and the reports.

use std::collections::BTreeMap;
use std::sync::Arc;

use swc_core::common::{BytePos, Span};

use crate::class_edits::ClassEdits;
use crate::linking::{FileId, Summary};
use crate::pass_name::PassName;
use crate::reason::{Obstacle, Reason};

/// The record of one run over one program. All spans are places in the original text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Log {
    /// The sites that were rewritten.
    pub changes: Vec<Change>,
    /// The sites that were left alone.
    pub skips: Vec<Skip>,
    /// What became of the nodes, for a printer that copies the rest.
    pub edits: Vec<Edit>,
    /// What the file offers to others, if the source had findings and the passes relied on its flow.
    pub summary: Option<Arc<Summary>>,

    /// What the pass `classes` moved and replaced, for the same printer.
    pub classes: ClassEdits,
    /// For a skip of `classes` with a cause in another file: by the start of the function at which it
    /// points instead, and its reason.
    pub causes_elsewhere: BTreeMap<(BytePos, Reason), (FileId, Span)>,
}

/// A site that a pass rewrote.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Change {
    /// The pass that did it.
    pub pass: PassName,
    /// The site.
    pub span: Span,
    /// For a `repair` finding: what `this` was there, and what it is now.
    pub note: Option<String>,
}

/// A site that a pass left alone.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Skip {
    /// The pass that would have rewritten it.
    pub pass: PassName,
    /// The site.
    pub span: Span,
    /// Why it stays.
    pub reason: Reason,
    /// The code that gives rise to the reason.
    pub cause: Span,
    /// For a `repair` finding that is reported and not fixed: what `this` is there. For
    /// [`Reason::TemplateTag`]: the tag.
    pub note: Option<String>,
}

/// What became of one piece of the original.
///
/// A node that a pass makes has a dummy span, unless it takes the place of another.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Edit {
    /// The piece.
    pub span: Span,
    /// What became of it.
    pub kind: EditKind,
}

/// The things that can happen to a piece of the original.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditKind {
    /// The node that now has this span is another name, `this` or a cast of `this`.
    Replaced,
    /// The shorthand property with this key now has a value of its own.
    Expanded,
    /// The parameter with this name may now be left out.
    MadeOptional,
    /// These tokens are gone, but not the comments between them.
    Dropped,
    /// This statement is gone, but not its comments.
    RemovedStatement,
    /// This code, comments and all, now stands inside a new statement.
    Moved,
    /// The node here has new nodes inside or around it.
    Extended,
    /// The last parameter of this function is a new rest parameter.
    GainedRest,
    /// This function expression or declaration is now an arrow.
    BecameArrow {
        /// Its braces.
        body: Span,
    },
    /// The body of this new arrow is now the value that it returned.
    BecameConcise {
        /// The `return` statement.
        statement: Span,
    },
    /// This arrow is now a function expression.
    BecameFunction {
        /// A place after which nothing but `,` and `)` comes before the `=>`.
        signature_end: BytePos,
    },
    /// This call has `this` as a new first argument.
    GainedReceiver,
    /// This statement, with its comments, now stands above an earlier one.
    MovedUp {
        /// Where the statement before it ended.
        previous_end: BytePos,
        /// The gap above that earlier statement.
        to: Span,
    },
    /// This declaration was a `var`, or a part of one. A later part starts at the comma before it.
    Redeclared {
        /// The whole `var`.
        statement: Span,
        /// Where the part before it ends.
        previous_end: Option<BytePos>,
        /// Whether `export` stands before the whole.
        is_exported: bool,
    },
    /// This parameter now has a default, which stood in the body.
    GainedDefault,
    /// The variable with this name is now a parameter.
    BecameParameter {
        /// Its place in the list.
        position: BytePos,
        /// Whether no other comes before it.
        is_first: bool,
    },
    /// This argument is now spread.
    Spread,
    /// The property with this key, whose value was a function, is now a method.
    BecameMethod,
    /// These assignments in the head of a loop are now a declaration.
    GainedKeyword,
    /// The statement with this empty span is a new `let`, above the one that starts here.
    NewDeclaration,
}

impl Log {
    /// Takes back every change, for a `reason` that only the caller knows. Their sites count as left
    /// alone, and the first gets the `note`.
    pub fn withdraw(&mut self, reason: Reason, cause: Span, note: String) {
        self.edits.clear();
        let mut note = Some(note);
        for Change { pass, span, .. } in std::mem::take(&mut self.changes) {
            self.skip(pass, span, reason.at(cause));
            if let Some(skip) = self.skips.last_mut() {
                skip.note = note.take();
            }
        }
    }

    /// Puts the changes and skips in the order of the text.
    pub(crate) fn sort(&mut self) {
        self.changes.sort_by_key(|change| change.span.lo);
        self.skips.sort_by_key(|skip| skip.span.lo);
    }

    pub(crate) fn change(&mut self, pass: PassName, span: Span) {
        self.changes.push(Change {
            pass,
            span,
            note: None,
        });
    }

    pub(crate) fn skip(&mut self, pass: PassName, span: Span, obstacle: Obstacle) {
        self.skips.push(Skip {
            pass,
            span,
            reason: obstacle.reason,
            cause: obstacle.cause,
            note: None,
        });
    }

    /// Notes a finding of `repair` that is fixed.
    pub(crate) fn fix(&mut self, pass: PassName, span: Span, note: String) {
        let note = Some(note);
        self.changes.push(Change { pass, span, note });
    }

    /// Notes a finding of `repair` that is not fixed. An ignore comment silences it.
    pub(crate) fn report(&mut self, pass: PassName, span: Span, obstacle: Obstacle, note: String) {
        self.skip(pass, span, obstacle);
        if let Some(skip) = self.skips.last_mut() {
            skip.note = (obstacle.reason != Reason::Ignored).then_some(note);
        }
    }

    /// Notes a site as changed or left, and passes on what a verdict in favour holds.
    pub(crate) fn site<T>(
        &mut self,
        pass: PassName,
        span: Span,
        verdict: Result<T, Obstacle>,
    ) -> Option<T> {
        match verdict {
            Ok(_) => self.change(pass, span),
            Err(obstacle) => self.skip(pass, span, obstacle),
        }
        verdict.ok()
    }

    pub(crate) fn edit(&mut self, span: Span, kind: EditKind) {
        self.edits.push(Edit { span, kind });
    }

    /// Notes that the tokens from `lo` to `hi` are gone.
    pub(crate) fn drop_between(&mut self, lo: BytePos, hi: BytePos) {
        if lo < hi {
            self.edit(Span::new(lo, hi), EditKind::Dropped);
        }
    }
}

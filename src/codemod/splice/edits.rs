//! The log's edits, looked up by place.

use std::iter;

use arrowsmith_transforms::{EditKind, Log};
use rustc_hash::FxHashMap;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{Decl, Expr, Stmt};

/// An [`Edit`] of the log, or one that the printer adds.
#[derive(Clone, Copy)]
pub(super) struct Edit {
    pub span: Span,
    pub kind: EditKind,
}

pub(super) struct Edits {
    /// Sorted by start.
    edits: Vec<Edit>,
    /// The start of each piece that is dropped, by its end.
    dropped: FxHashMap<BytePos, BytePos>,
}

impl Edits {
    pub fn new(log: &Log) -> Self {
        let logged = log.edits.iter();
        let mut edits: Vec<Edit> = logged
            .map(|it| Edit {
                span: it.span,
                kind: it.kind,
            })
            .collect();
        edits.sort_by_key(|edit| edit.span.lo);
        let dropped = edits.iter().filter(|it| it.kind == EditKind::Dropped);
        let dropped = dropped.map(|it| (it.span.hi, it.span.lo)).collect();
        Self { edits, dropped }
    }

    pub fn add_dropped(&mut self, spans: Vec<Span>) {
        let kind = EditKind::Dropped;
        self.edits
            .extend(spans.into_iter().map(|span| Edit { span, kind }));
        self.edits.sort_by_key(|edit| edit.span.lo);
    }

    pub fn all(&self) -> &[Edit] {
        &self.edits
    }

    /// The start of the tokens that the passes dropped right before `position`.
    pub fn dropped_before(&self, position: BytePos) -> Option<BytePos> {
        let before = |end: &BytePos| self.dropped.get(end).copied();
        iter::successors(before(&position), before).last()
    }

    /// Whether tokens are dropped from `position` on.
    pub fn drops_from(&self, position: BytePos) -> bool {
        let here = self.starting_in(Span::new(position, position + BytePos(1)));
        here.iter().any(|it| it.kind == EditKind::Dropped)
    }

    /// For a statement that has moved up: where the one before it ended, and the gap that it goes to.
    pub fn move_of(&self, span: Span) -> Option<(BytePos, Span)> {
        self.of(span).find_map(|kind| match kind {
            EditKind::MovedUp { previous_end, to } => Some((previous_end, to)),
            _ => None,
        })
    }

    /// The edits that start in `span`.
    pub fn starting_in(&self, span: Span) -> &[Edit] {
        let rest = self.starting_from(span.lo);
        &rest[..rest.partition_point(|edit| edit.span.lo < span.hi)]
    }

    /// What became of the node at `span`.
    pub fn of(&self, span: Span) -> impl Iterator<Item = EditKind> {
        let here = self.starting_from(span.lo).iter();
        here.take_while(move |edit| edit.span.lo == span.lo)
            .filter(move |edit| edit.span.hi == span.hi)
            .map(|edit| edit.kind)
    }

    pub fn has(&self, span: Span, kind: EditKind) -> bool {
        self.of(span).any(|it| it == kind)
    }

    /// The braces of the function that the arrow at `span` used to be.
    pub fn former_body(&self, span: Span) -> Option<Span> {
        self.of(span).find_map(|kind| match kind {
            EditKind::BecameArrow { body } => Some(body),
            _ => None,
        })
    }

    /// The `return` statement whose value is now the body of the arrow at `span`.
    pub fn former_return(&self, span: Span) -> Option<Span> {
        self.of(span).find_map(|kind| match kind {
            EditKind::BecameConcise { statement } => Some(statement),
            _ => None,
        })
    }

    /// Whether a node is new, or holds an edit.
    pub fn touch(&self, span: Span) -> bool {
        let next = self.starting_from(span.lo).first();
        span.is_dummy() || next.is_some_and(|edit| edit.span.lo < span.hi)
    }

    // A class's decorators can lie outside its span.
    pub fn touch_statement(&self, statement: &Stmt) -> bool {
        matches!(statement, Stmt::Decl(Decl::Class(_))) || self.touch(statement.span())
    }

    pub fn touch_expression(&self, expr: &Expr) -> bool {
        expr.is_class() || self.touch(expr.span())
    }

    fn starting_from(&self, position: BytePos) -> &[Edit] {
        &self.edits[self.edits.partition_point(|edit| edit.span.lo < position)..]
    }
}

//! The log's edits, looked up by place.

use arrowsmith_transforms::{Edit, EditKind, Log};
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{Decl, Expr, Stmt};

/// Sorted by start.
pub(super) struct Edits(Vec<Edit>);

impl Edits {
    pub fn new(log: &Log) -> Self {
        let mut edits = log.edits.clone();
        edits.sort_by_key(|edit| edit.span.lo);
        Self(edits)
    }

    pub fn all(&self) -> &[Edit] {
        &self.0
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
        &self.0[self.0.partition_point(|edit| edit.span.lo < position)..]
    }
}

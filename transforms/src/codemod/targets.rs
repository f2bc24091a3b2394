//! The nodes that a pass has planned to change, so that its fold can pass the rest by.

use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{Decl, Stmt};

use crate::log::{EditKind, Log};

/// What to do at each target, looked up by where a node starts.
pub(crate) struct Targets<T = ()>(Vec<(BytePos, T)>);

impl<T> Targets<T> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, node: Span) -> Option<&T> {
        let (start, action) = self.first_from(node.lo)?;
        (*start == node.lo).then_some(action)
    }

    pub fn has(&self, node: Span) -> bool {
        self.get(node).is_some()
    }

    pub fn lie_in(&self, statement: &Stmt) -> bool {
        // A class's decorators can lie outside its span.
        let is_class = matches!(statement, Stmt::Decl(Decl::Class(_))) && !self.is_empty();
        is_class || self.lie_within(statement.span())
    }

    pub fn lie_within(&self, span: Span) -> bool {
        let next = self.first_from(span.lo);
        next.is_some_and(|(start, _)| *start < span.hi)
    }

    fn first_from(&self, position: BytePos) -> Option<&(BytePos, T)> {
        (self.0).get(self.0.partition_point(|(start, _)| *start < position))
    }
}

impl Targets {
    /// The arrows that have been made so far.
    pub fn new_arrows(log: &Log) -> Self {
        let edits = log.edits.iter();
        let arrows = edits.filter(|it| matches!(it.kind, EditKind::BecameArrow { .. }));
        arrows.map(|it| (it.span, ())).collect()
    }
}

impl<T> FromIterator<(Span, T)> for Targets<T> {
    fn from_iter<I: IntoIterator<Item = (Span, T)>>(nodes: I) -> Self {
        let mut targets: Vec<_> = nodes.into_iter().map(|(at, it)| (at.lo, it)).collect();
        targets.sort_by_key(|(start, _)| *start);
        Self(targets)
    }
}

/// Makes a fold with a field `targets` enter only the statements that hold one.
macro_rules! enter_only_targets {
    () => {
        fn fold_stmt(&mut self, statement: swc_core::ecma::ast::Stmt) -> swc_core::ecma::ast::Stmt {
            match self.targets.lie_in(&statement) {
                true => statement.fold_children_with(self),
                false => statement,
            }
        }

        fn fold_ts_type(&mut self, it: swc_core::ecma::ast::TsType) -> swc_core::ecma::ast::TsType {
            it
        }
    };
}
pub(crate) use enter_only_targets;

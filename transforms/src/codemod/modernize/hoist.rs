//! Moves a function declaration that became a `const` above its first use.
//!
//! ```js
//! this.save = save;                 const save = () => {…};
//! const save = () => {…};      →    this.save = save;
//! ```
//!
//! Making a function has no effect, so it may stand anywhere above. It goes above the paragraph
//! of its first use, which thus stays in one piece. This is the last step of a run, because the
//! analysis takes the order of the text for the order of the statements.

use std::mem;

use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{BlockStmt, FunctionBody, ModuleItem, Pass, Stmt};
use swc_core::ecma::utils::StmtLike;
use swc_core::ecma::visit::{VisitMut, VisitMutWith, visit_mut_pass};

use crate::ast::queries::{after_directives, is_super_call};
use crate::codemod::targets::Targets;
use crate::log::{EditKind, Log};
use crate::semantic::source::Source;

/// Each target holds the first place from which that function can be used.
pub(super) fn hoist<'a>(
    targets: Targets<BytePos>,
    source: Source<'a>,
    log: &'a mut Log,
) -> impl Pass + 'a {
    visit_mut_pass(Hoist {
        targets,
        source,
        list_start: source.start,
        log,
    })
}

struct Hoist<'a> {
    targets: Targets<BytePos>,
    source: Source<'a>,
    /// Just after the `{` last entered.
    list_start: BytePos,
    log: &'a mut Log,
}

impl VisitMut for Hoist<'_> {
    fn visit_mut_stmt(&mut self, statement: &mut Stmt) {
        if self.targets.lie_in(statement) {
            statement.visit_mut_children_with(self);
        }
    }

    fn visit_mut_function_body(&mut self, body: &mut FunctionBody) {
        self.list_start = body.span.lo + BytePos(1);
        body.visit_mut_children_with(self);
    }

    fn visit_mut_block_stmt(&mut self, block: &mut BlockStmt) {
        self.list_start = block.span.lo + BytePos(1);
        block.visit_mut_children_with(self);
    }

    fn visit_mut_stmts(&mut self, statements: &mut Vec<Stmt>) {
        self.reorder(statements);
        statements.visit_mut_children_with(self);
    }

    fn visit_mut_module_items(&mut self, items: &mut Vec<ModuleItem>) {
        self.reorder(items);
        items.visit_mut_children_with(self);
    }
}

impl Hoist<'_> {
    fn reorder<T: StmtLike + Spanned>(&mut self, items: &mut Vec<T>) {
        if !items.iter().any(|it| self.targets.has(it.span())) {
            return;
        }
        let spans: Vec<Span> = items.iter().map(Spanned::span).collect();
        let previous_end = |index: usize| spans[..index].last().map_or(self.list_start, |it| it.hi);
        let first = after_directives(items);
        let staying: Vec<usize> = (first..items.len())
            .filter(|&it| !self.targets.has(spans[it]))
            .collect();
        let mut paragraph_start: Vec<usize> = (0..items.len()).collect();
        for index in first + 1..items.len() {
            if self.is_continued_by(&items[index - 1], spans[index]) {
                paragraph_start[index] = paragraph_start[index - 1];
            }
        }
        // For each statement: the one above which it will stand, and whether that is itself.
        let mut places: Vec<(usize, bool)> = (0..items.len()).map(|it| (it, true)).collect();
        for (index, &span) in spans.iter().enumerate() {
            let Some(&first_use) = self.targets.get(span) else {
                continue;
            };
            let user = staying.get(staying.partition_point(|&it| spans[it].hi <= first_use));
            if let Some(anchor) = user
                .filter(|&&it| it < index)
                .map(|&it| paragraph_start[it])
            {
                places[index] = (anchor, false);
                let kind = EditKind::MovedUp {
                    previous_end: previous_end(index),
                    to: Span::new(previous_end(anchor), spans[anchor].lo),
                };
                self.log.edit(span, kind);
            }
        }
        let mut placed: Vec<_> = places.into_iter().zip(mem::take(items)).collect();
        placed.sort_by_key(|(place, _)| *place);
        items.extend(placed.into_iter().map(|(_, item)| item));
    }

    /// Whether `next` is on the line on which `previous` ends, or goes on with a run of
    /// expression statements that no blank line or comment parts.
    fn is_continued_by(&self, previous: &(impl StmtLike + Spanned), next: Span) -> bool {
        let gap = self.source.slice(Span::new(previous.span_hi(), next.lo));
        let statement = previous.as_stmt().filter(|it| !is_super_call(it));
        let Some(statement) = statement.filter(|it| !self.targets.has(it.span())) else {
            return false;
        };
        match gap.matches('\n').count() {
            _ if !gap.trim().is_empty() => false,
            0 => true,
            1 => statement.is_expr(),
            _ => false,
        }
    }
}

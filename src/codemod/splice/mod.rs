//! Copies the source and writes only what the passes changed.
//!
//! Removals come straight from the log. For the rest the printer walks the new tree, entering only
//! nodes that hold an edit: a node with a span is copied, a node without one is printed.

mod alignment;
mod blank_lines;
mod bodies;
mod declarations;
mod edits;
mod functions;
mod moves;
mod new_nodes;
mod parentheses;
mod patch;
mod printer;
mod removals;
mod repairs;
mod semicolons;
mod shifts;
mod signatures;
mod walk;

use arrowsmith_transforms::{Log, Source};
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::Program;
use swc_core::ecma::visit::VisitWith;

use self::edits::Edits;
pub(crate) use self::parentheses::left_operand;
pub(crate) use self::patch::{Patch, apply};
use self::printer::Printer;
pub(crate) use self::semicolons::Ending;
use crate::codemod::layout::lines::Lines;
use crate::codemod::layout::moving::Mover;

/// The patches, sorted and disjoint, that turn `source` into the text of `program`.
///
/// `program` gains the parentheses that its text needs, so that parsing the patched text gives a
/// tree that is `eq_ignore_span` to it.
pub(crate) fn splice(program: &mut Program, source: Source<'_>, log: &Log) -> Vec<Patch> {
    if log.edits.is_empty() {
        return Vec::new();
    }
    let mut edits = Edits::new(log);
    let needless_parentheses = parentheses::settle(program, source, &edits);
    edits.add_dropped(needless_parentheses);
    let lines = Lines::new(source);
    let mover = Mover::new(program, &lines);
    let mut printer = Printer::new(&edits, &mover);
    program.visit_with(&mut printer);
    printer.remove_logged(edits.all());
    let end = source.start + BytePos(source.text.len() as u32);
    printer.into_patches(Span::new(source.start, end))
}

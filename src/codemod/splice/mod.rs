//! Copies the source and writes only what the passes changed.
//!
//! Removals come straight from the log. For the rest the printer walks the new tree, entering only
//! nodes that hold an edit: a node with a span is copied, a node without one is printed.

mod bodies;
mod edits;
mod functions;
pub(crate) mod lines;
pub(crate) mod moving;
mod new_nodes;
mod parentheses;
mod patch;
mod printer;
mod removals;
mod repairs;
mod semicolons;
mod walk;

use arrowsmith_transforms::{Log, Source};
use swc_core::ecma::ast::Program;
use swc_core::ecma::visit::VisitWith;

use self::edits::Edits;
use self::lines::Lines;
pub(crate) use self::parentheses::left_operand;
pub(crate) use self::patch::{Patch, apply};
use self::printer::Printer;

/// The patches, sorted and disjoint, that turn `source` into the text of `program`.
///
/// `program` gains the parentheses that its text needs, so that parsing the patched text gives a
/// tree that is `eq_ignore_span` to it.
pub(crate) fn splice(program: &mut Program, source: Source<'_>, log: &Log) -> Vec<Patch> {
    if log.edits.is_empty() {
        return Vec::new();
    }
    let edits = Edits::new(log);
    let needless_parentheses = parentheses::settle(program, &edits);
    let lines = Lines::new(source);
    let mut printer = Printer::new(source, &edits, &lines);
    program.visit_with(&mut printer);
    printer.remove_logged(edits.all());
    for span in needless_parentheses {
        printer.replace(span, "");
    }
    patch::merge(printer.patches, source.text, source.start)
}

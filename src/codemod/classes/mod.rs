//! The text of the round in which constructors become classes.
//!
//! `statements` says what takes the place of each statement, and `class_text` lays out a class. Both
//! give pieces, which `pieces` pastes into a [`Collage`]: a text that knows where it came from.

mod class_text;
mod collage;
mod doc_comments;
mod pieces;
mod statements;

use arrowsmith_transforms::{Log, Source};
use swc_core::ecma::ast::Program;

pub(crate) use self::collage::Collage;
use crate::codemod::layout::lines::Lines;
use crate::codemod::layout::moving::Mover;

/// The text of `program`, which the pass `classes` has made of `source`.
pub(crate) fn print(program: &Program, source: Source<'_>, log: &Log) -> Collage {
    let lines = Lines::new(source);
    let replacements = statements::replacements(program, &lines, log);
    pieces::paste(&Mover::new(program, &lines), replacements)
}

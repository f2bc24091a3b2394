//! The stages of `compile` whose output is tsc's, byte for byte.

use swc_core::common::comments::SingleThreadedComments;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::Program;

use super::options::CompileOptions;

/// Something to tell the user about a place in the source.
pub(super) struct Remark {
    pub span: Span,
    pub message: String,
}

/// A place in the output, counted from 0 with columns in UTF-16 units, and where it came from.
pub(super) struct Mapping {
    pub line: u32,
    pub column: u32,
    pub source: BytePos,
}

/// The state that the stages share for one file. They run in the order of the methods.
pub(super) struct Emitter<'a> {
    text: &'a str,
    comments: &'a SingleThreadedComments,
    options: &'a CompileOptions,
}

impl<'a> Emitter<'a> {
    /// `text` starts at `BytePos(1)`.
    pub fn new(
        text: &'a str,
        comments: &'a SingleThreadedComments,
        options: &'a CompileOptions,
    ) -> Self {
        Self {
            text,
            comments,
            options,
        }
    }

    /// Removes types and unused imports. Enums, namespaces, decorators and JSX stay.
    pub fn erase_types(&mut self, _program: &mut Program) {}

    /// Lowers the syntax for which we promise tsc's bytes, and returns warnings. Other syntax stays.
    pub fn lower(&mut self, _program: &mut Program) -> Vec<Remark> {
        Vec::new()
    }

    /// Adds the helpers that `program` calls, inline or as an import, and the strict directive.
    pub fn add_prelude(&mut self, _program: &mut Program) {}

    /// The text of `program`. With `mappings`, also notes where each node came from.
    pub fn print(&self, _program: &Program, _mappings: Option<&mut Vec<Mapping>>) -> String {
        String::new()
    }
}

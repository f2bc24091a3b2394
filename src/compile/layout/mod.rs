//! Prints an ES5 tree, with `import` and `export`, in the layout of tsc.
//!
//! tsc takes line breaks and comments from the source, so the printer reads it through the spans
//! of the tree. A node without a span gets neither, and a node whose span is a
//! [`Hint`](arrowsmith_transforms::es5::Hint) is laid out as the hint asks.

mod comments;
mod expressions;
mod functions;
mod jsx;
mod lists;
mod literals;
mod modules;
mod operators;
mod precedence;
mod source;
mod statements;
mod writer;

use arrowsmith_transforms::es5::Erased;
use rustc_hash::FxHashMap;
use swc_core::common::comments::SingleThreadedComments;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::Program;

use comments::Claimed;
use source::SourceText;
use writer::Writer;

/// What the printer needs besides the tree.
pub(crate) struct Layout<'a> {
    /// The source, which starts at `BytePos(1)`.
    pub text: &'a str,
    pub comments: &'a SingleThreadedComments,
    pub erased: &'a Erased,
    /// Code that goes after the directives and the comment that heads the file.
    pub prelude: &'a str,
    pub keeps_shebang: bool,
    pub remove_comments: bool,
    pub crlf: bool,
    /// Whether to fill [`Printed::origins`].
    pub track_origins: bool,
}

/// The result of [`print`].
pub(crate) struct Printed {
    pub code: String,
    /// Offsets into `code` in ascending order, each with its position in the source.
    pub origins: Vec<(usize, BytePos)>,
}

/// The text of `program`.
pub(crate) fn print(program: &Program, layout: &Layout) -> Printed {
    let mut printer = Printer {
        out: Writer::new(layout.text.len(), layout.crlf, layout.track_origins),
        source: &SourceText::new(layout.text, layout.comments, layout.remove_comments),
        layout,
        claimed: Claimed::default(),
        detached: FxHashMap::default(),
        kept_parens: None,
        in_for_head: false,
    };
    printer.program(program);
    let (code, origins) = printer.out.finish();
    Printed { code, origins }
}

/// The state that the files of this module share; each adds the methods for one kind of node.
struct Printer<'a> {
    out: Writer,
    source: &'a SourceText<'a>,
    layout: &'a Layout<'a>,
    claimed: Claimed,
    /// For the gap that starts at each key, the end of the comments that were printed ahead of a
    /// body's generated statements.
    detached: FxHashMap<BytePos, BytePos>,
    /// The parentheses around an erased type assertion that must stay to hold a comment.
    kept_parens: Option<Span>,
    /// Whether a bare `in` would be taken for that of a `for…in`.
    in_for_head: bool,
}

impl Printer<'_> {
    /// Prints a node with `in` allowed again, as it is inside any brackets.
    fn bracketed(&mut self, print: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.in_for_head, false);
        print(self);
        self.in_for_head = outer;
    }

    /// Prints syntax that is not ES5, and so has no layout to match.
    fn foreign(&mut self, node: &impl swc_ecma_codegen::Node) {
        self.out.write(swc_ecma_codegen::to_code(node).trim_end());
    }
}

//! The stages of `compile` whose output is tsc's, byte for byte.

use arrowsmith_transforms::es5::{self, Lowering};
use swc_core::atoms::Atom;
use swc_core::common::comments::SingleThreadedComments;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::Program;

use super::options::{CompileOptions, Helpers, Jsx, Templates};
use crate::compile::layout::{self, Layout, Printed};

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
    lowering: Lowering<'a>,
    /// The helpers that are written into the file.
    inline_helpers: String,
}

impl<'a> Emitter<'a> {
    /// `text` starts at `BytePos(1)`.
    pub fn new(
        text: &'a str,
        comments: &'a SingleThreadedComments,
        options: &'a CompileOptions,
    ) -> Self {
        let mut choices = es5::Options::default();
        choices.plus_templates = options.templates == Templates::Plus;
        choices.assume_arrays = options.assume_arrays;
        choices.define_class_fields = options.define_class_fields;
        choices.keep_unused_imports = options.verbatim_module_syntax;
        choices.global_helpers = options.helpers == Helpers::None;
        Self {
            text,
            comments,
            options,
            lowering: Lowering::new(text, choices),
            inline_helpers: String::new(),
        }
    }

    /// Removes types and unused imports. Enums, namespaces, decorators and JSX stay.
    pub fn erase_types(&mut self, program: &mut Program) {
        let jsx_names = self.jsx_names();
        self.lowering.erase_types(program, &jsx_names);
    }

    /// Lowers the syntax for which we promise tsc's bytes, and returns warnings. Other syntax stays.
    pub fn lower(&mut self, program: &mut Program) -> Vec<Remark> {
        let remark = |(span, name)| Remark {
            span,
            message: format!(
                "an ES5 class cannot fully extend the built-in `{name}`: \
                 `new` will throw, or return an object without the methods of the class"
            ),
        };
        self.lowering
            .lower(program)
            .into_iter()
            .map(remark)
            .collect()
    }

    /// Adds the helpers that `program` calls, inline or as an import, and the strict directive.
    pub fn add_prelude(&mut self, program: &mut Program) {
        let from_tslib = match self.options.helpers {
            Helpers::None => true,
            // A script cannot import, so it gets its helpers inline, as it does from tsc.
            Helpers::Import => self.lowering.import_helpers(program),
            Helpers::Inline => false,
        };
        self.inline_helpers = self.lowering.helper_declarations(from_tslib);
        if self.options.always_strict {
            es5::make_strict(program);
        }
    }

    /// The text of `program`. With `mappings`, also notes where each node came from.
    pub fn print(&self, program: &Program, mappings: Option<&mut Vec<Mapping>>) -> String {
        let layout = Layout {
            text: self.text,
            comments: self.comments,
            erased: self.lowering.erased(),
            prelude: &self.inline_helpers,
            remove_comments: self.options.remove_comments,
            crlf: self.options.crlf,
            track_origins: mappings.is_some(),
        };
        let printed = layout::print(program, &layout);
        if let Some(mappings) = mappings {
            mappings.extend(locate(&printed));
        }
        printed.code
    }

    /// The variables that JSX will come to call.
    fn jsx_names(&self) -> Vec<Atom> {
        if !matches!(self.options.jsx, Jsx::React | Jsx::Preserve) {
            return Vec::new();
        }
        let factories = [
            &self.options.jsx_factory,
            &self.options.jsx_fragment_factory,
        ];
        let mut names = Vec::from(factories.map(|it| it.as_deref().unwrap_or("React")));
        for pragma in ["@jsx ", "@jsxFrag "] {
            let after = memchr::memmem::find(self.text.as_bytes(), pragma.as_bytes());
            names.extend(after.map(|at| self.text[at + pragma.len()..].trim_start()));
        }
        let is_end = |c: char| c.is_whitespace() || matches!(c, '.' | '*');
        (names
            .into_iter()
            .filter_map(|name| name.split(is_end).next()))
        .map(Atom::from)
        .collect()
    }
}

/// Turns the printer's offsets into lines and columns.
fn locate(printed: &Printed) -> impl Iterator<Item = Mapping> {
    let (mut done, mut line, mut column) = (0, 0, 0);
    printed.origins.iter().map(move |&(offset, source)| {
        for character in printed.code[done..offset].chars() {
            match character {
                '\n' | '\u{2028}' | '\u{2029}' => (line, column) = (line + 1, 0),
                _ => column += character.len_utf16() as u32,
            }
        }
        done = offset;
        Mapping {
            line,
            column,
            source,
        }
    })
}

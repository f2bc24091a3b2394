//! What the lowerings of one file share.

use swc_core::ecma::ast::Expr;

use super::helpers::{Called, Helper};
use super::hints::Erased;
use super::names::Names;
use super::nodes::call;
use super::text::Text;
use crate::ast::builders::ident;

/// Choices that change what the lowerings write.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// A template becomes `"a" + b` rather than `"a".concat(b)`.
    pub plus_templates: bool,
    /// Spreads and patterns go by index rather than by iterator.
    pub assume_arrays: bool,
    /// Class members are created with `Object.defineProperty` rather than by assignment.
    pub define_class_fields: bool,
    /// An import stays unless it is marked `type`.
    pub keep_unused_imports: bool,
    /// tslib's helpers are globals, so they cannot be called by another name.
    pub global_helpers: bool,
}

pub(super) struct Context<'a> {
    pub text: Text<'a>,
    pub options: Options,
    pub names: Names,
    pub erased: Erased,
    pub helpers: Called,
    /// The number of parts in the templates and spreads around the walk.
    pub chained: usize,
}

impl<'a> Context<'a> {
    pub fn new(text: &'a str, options: Options) -> Self {
        Self {
            text: Text::new(text),
            options,
            names: Names::default(),
            erased: Erased::default(),
            helpers: Called::new(),
            chained: 0,
        }
    }

    /// Whether to join `parts` by halves. tsc chains them, each a level deeper than the last, which
    /// would overflow the stack of a later walk, or of an engine.
    pub fn is_too_long_to_chain(&self, parts: usize) -> bool {
        parts > 2 && self.chained + parts > 500
    }

    /// `helper(args…)`
    pub fn call_helper(&mut self, helper: Helper, args: impl IntoIterator<Item = Expr>) -> Expr {
        let name = self.helpers.entry(helper).or_insert_with(|| {
            match self.options.global_helpers && helper.is_in_tslib() {
                true => helper.name().into(),
                false => self.names.file_wide(helper.name()),
            }
        });
        call(ident(name.clone()), args)
    }
}

//! What the lowerings of one file share.

use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::{Expr, Ident};

use crate::ast::builders::call;
use crate::compile::helpers::{Linkage, Runtime};
use crate::compile::hints::Erased;
use crate::compile::names::Names;
use crate::semantic::source::Source;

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
    pub source: Source<'a>,
    pub options: Options,
    pub names: Names,
    pub erased: Erased,
    pub helpers: Runtime<'a>,
    /// The temporaries that the function in which the walk is must declare.
    pub temps: Vec<Ident>,
    /// The variables that keep the first argument of each template's tag.
    pub template_caches: Vec<Ident>,
    /// The number of parts in the templates and spreads around the walk.
    pub chained: usize,
}

impl<'a> Context<'a> {
    pub fn new(text: &'a str, options: Options) -> Self {
        let linkage = if options.global_helpers {
            Linkage::Global
        } else {
            Linkage::Inline
        };
        Self {
            source: Source::new(text, BytePos(1)),
            options,
            names: Names::default(),
            erased: Erased::default(),
            helpers: Runtime::new(text, linkage),
            temps: Vec::new(),
            template_caches: Vec::new(),
            chained: 0,
        }
    }

    /// A new temporary of the function in which the walk is.
    pub fn temp(&mut self) -> Ident {
        let temp = self.names.temp();
        self.temps.push(temp.clone());
        temp
    }

    /// Whether `expr` is a variable that the source names. tsc does not take `_this` for one.
    pub fn is_variable(&self, expr: &Expr) -> bool {
        expr.as_ident()
            .is_some_and(|name| self.source.slice(name.span) != "this")
    }

    /// Whether to join `parts` by halves. tsc chains them, each a level deeper than the last, which
    /// would overflow the stack of a later walk, or of an engine.
    pub fn is_too_long_to_chain(&self, parts: usize) -> bool {
        parts > 2 && self.chained + parts > 500
    }

    /// `helper(args…)`
    pub fn call_helper(&mut self, name: &str, args: impl IntoIterator<Item = Expr>) -> Expr {
        let helper = self.helpers.helper(name);
        self.names.pool.note(&helper.sym);
        call(helper, args)
    }

    /// Whether the first item of an array or object is on a later line than its opening bracket.
    pub fn is_multi_line(&self, literal: Span) -> bool {
        let lo = BytePos(literal.lo.0.saturating_add(1));
        let hi = self.source.skip_trivia(lo);
        !literal.is_dummy() && self.source.slice(Span { lo, hi }).contains(['\n', '\r'])
    }
}

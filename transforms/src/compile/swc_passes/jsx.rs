//! JSX.
//!
//! ```jsx
//! <a href={url}>home</a>
//! ```
//! ```js
//! React.createElement("a", { href: url }, "home")
//! ```

use swc_core::common::comments::SingleThreadedComments;
use swc_core::common::{BytePos, DUMMY_SP, Mark, Span};
use swc_core::ecma::ast::*;
use swc_core::ecma::transforms::react::{self, Runtime};
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::config::JsxOutput;
use super::jsx_text;

/// Runs before types are erased, so that the import of the factory counts as used.
pub(super) fn lower(
    program: &mut Program,
    output: &JsxOutput,
    comments: &SingleThreadedComments,
    unresolved: Mark,
) {
    let (runtime, factories) = match output.automatic {
        true => (Runtime::Automatic, [&None, &None]),
        false => (
            Runtime::Classic,
            [&output.factory, &output.fragment_factory],
        ),
    };
    let [pragma, pragma_frag] = factories.map(|name| name.clone().map(Into::into));
    let options = react::Options {
        runtime: Some(runtime),
        development: Some(output.development),
        pragma,
        pragma_frag,
        import_source: output.import_source.as_deref().map(Into::into),
        throw_if_namespace: Some(false),
        ..Default::default()
    };
    let files = Default::default();
    jsx_text::settle(program);
    program.mutate(react::jsx(
        files,
        Some(comments),
        options,
        unresolved,
        unresolved,
    ));
    if !output.automatic {
        program.visit_mut_with(&mut PlaceFactories {
            unresolved,
            element: DUMMY_SP,
        });
    }
}

/// Gives each name of a factory a place inside its element. What a name means, such as an export
/// of a namespace, is looked up by its place.
struct PlaceFactories {
    unresolved: Mark,
    element: Span,
}

impl VisitMut for PlaceFactories {
    fn visit_mut_call_expr(&mut self, call: &mut CallExpr) {
        // The factory, and that of a fragment, come before any inner call.
        self.element = call.span;
        call.visit_mut_children_with(self);
    }

    fn visit_mut_ident(&mut self, name: &mut Ident) {
        if name.ctxt.outer() == self.unresolved && !self.element.is_dummy() {
            let inside = self.element.lo + BytePos(1);
            name.span = Span::new(inside, inside);
        }
    }
}

/// A factory that is not a dotted name, on which SWC's pass would panic.
pub(super) fn bad_factory(output: &JsxOutput) -> Option<&String> {
    let is_word = |word: &str| {
        word.starts_with(Ident::is_valid_start) && word.chars().all(Ident::is_valid_continue)
    };
    let mut factories = output.factory.iter().chain(&output.fragment_factory);
    factories.find(|name| !name.split('.').all(is_word))
}

//! JSX.
//!
//! ```jsx
//! <a href={url}>home</a>
//! ```
//! ```js
//! React.createElement("a", { href: url }, "home")
//! ```

use swc_core::common::Mark;
use swc_core::common::comments::SingleThreadedComments;
use swc_core::ecma::ast::{Ident, Program};
use swc_core::ecma::transforms::react::{self, Runtime};

use super::config::JsxOutput;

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
    program.mutate(react::jsx(
        files,
        Some(comments),
        options,
        unresolved,
        unresolved,
    ));
}

/// A factory that is not a dotted name, on which SWC's pass would panic.
pub(super) fn bad_factory(output: &JsxOutput) -> Option<&String> {
    let is_word = |word: &str| {
        word.starts_with(Ident::is_valid_start) && word.chars().all(Ident::is_valid_continue)
    };
    let mut factories = output.factory.iter().chain(&output.fragment_factory);
    factories.find(|name| !name.split('.').all(is_word))
}

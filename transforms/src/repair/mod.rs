//! The passes of `repair`.

use swc_core::ecma::ast::{Pass, fn_pass};

use crate::{Log, Settings, Source};

/// The chosen passes as one. Not implemented yet: it changes nothing.
pub fn repair<'a>(
    _source: Source<'a>,
    _settings: &'a Settings,
    _log: &'a mut Log,
) -> impl Pass + 'a {
    fn_pass(|_| {})
}

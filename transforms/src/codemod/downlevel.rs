//! The passes of `downlevel`: arrows, rest and default parameters become ES5 in tsc's shapes.

use swc_core::ecma::ast::{Pass, fn_pass};

use crate::log::Log;
use crate::lower::lower_safe_functions;
use crate::semantic::source::Source;
use crate::settings::Settings;

/// The chosen passes of `downlevel`, as one. A site that would change in meaning is left and logged.
pub fn downlevel<'a>(
    source: Source<'a>,
    settings: &'a Settings,
    log: &'a mut Log,
) -> impl Pass + 'a {
    fn_pass(move |program| {
        lower_safe_functions(program, source, settings.passes, log);
        log.sort();
    })
}

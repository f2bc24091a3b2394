//! What the passes of one `downlevel` run share.

use swc_core::ecma::ast::Program;

use super::names::Names;
use crate::ignored::Ignored;
use crate::log::Log;
use crate::pass_name::PassSet;
use crate::source::Source;

pub(super) struct Context<'a> {
    pub passes: PassSet,
    pub log: &'a mut Log,
    pub names: Names<'a>,
    pub ignored: Ignored,
    /// The types stay, for a checker to read.
    pub typed: bool,
    /// Lower even where the meaning may change, since the output has to be ES5.
    pub leaves_nothing: bool,
}

impl<'a> Context<'a> {
    pub fn new(
        program: &Program,
        source: Source<'_>,
        passes: PassSet,
        names: Names<'a>,
        log: &'a mut Log,
    ) -> Self {
        Self {
            passes,
            log,
            names,
            ignored: Ignored::find(program, source),
            typed: source.typed,
            leaves_nothing: false,
        }
    }
}

//! What the function passes share while they run on one file.

use super::names::Names;
use crate::log::Log;
use crate::pass_name::PassSet;
use crate::semantic::ignored::Ignored;
use crate::semantic::source::Source;

pub(super) struct Context<'a> {
    pub passes: PassSet,
    pub log: &'a mut Log,
    pub names: Names<'a>,
    pub ignored: Ignored,
    pub source: Source<'a>,
    /// Lower even where the meaning may change, since the output has to be ES5.
    pub leaves_nothing: bool,
}

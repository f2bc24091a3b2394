//! What the function passes share while they run on one file.

use rustc_hash::FxHashMap;
use swc_core::common::Span;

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
    /// See [`field_order`](super::field_order). It is worked out before the passes change any field.
    pub fields_in_the_way: FxHashMap<Span, Span>,
    /// Lower even where the meaning may change, since the output has to be ES5.
    pub leaves_nothing: bool,
}

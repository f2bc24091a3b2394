//! The ways into the analysis: a tree in, and an index or findings out.

use std::borrow::Cow;

use swc_core::ecma::ast::Program;

use super::findings::Findings;
use super::index::{self, Index};
use super::link::{Purpose, link_alone};
use super::methods::MethodNotes;
use super::source::Source;
use super::{Facts, classes, commonjs};
use crate::pass_name::PassName;
use crate::settings::Settings;

/// The index of `program`, as the parser gave it. It is empty if that has names without spans.
pub fn index(program: &Program, source: Source<'_>, settings: &Settings) -> Index {
    let source = commonjs::detect(program, source);
    let Some(facts) = Facts::gather(program, source) else {
        return Index::default();
    };
    let makes_classes = settings.passes.contains(PassName::Classes) && !source.minds_calls;
    let notes = makes_classes.then(|| classes::notes(program, &facts, source, settings));
    index::index(program, &facts, source, settings, notes, None)
}

/// The same for `repair`, which has its own `notes` on methods.
pub(crate) fn index_with_methods(
    program: &Program,
    source: Source<'_>,
    settings: &Settings,
    notes: fn(&Program, &Facts) -> MethodNotes,
) -> Index {
    let source = commonjs::detect(program, source);
    Facts::gather(program, source).map_or_else(Index::default, |facts| {
        index::index(
            program,
            &facts,
            source,
            settings,
            None,
            Some(notes(program, &facts)),
        )
    })
}

/// The findings that `source` has from a link, or else those of `program` alone.
pub(crate) fn findings<'a>(
    program: &Program,
    source: Source<'a>,
    settings: &Settings,
) -> Cow<'a, Findings> {
    match source.findings.filter(|it| it.is_linked) {
        Some(findings) => Cow::Borrowed(findings),
        None => Cow::Owned(link_alone(
            index(program, source, settings),
            Purpose::new(settings, source.minds_calls),
        )),
    }
}

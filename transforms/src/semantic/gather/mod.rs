//! The one walk that gathers the [`Facts`].

mod aliases;
mod functions;
mod injection;
mod variables;
mod walk;

use rustc_hash::FxHashSet;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::Program;
use swc_core::ecma::visit::VisitWith;

use self::injection::mark_injected_variables;
use super::facts::{Facts, FunctionFacts, FunctionId};
use super::scopes::{ScopeId, ScopeKind, Scopes};
use crate::semantic::source::Source;

struct Gatherer {
    facts: Facts,
    scopes: Scopes,
    function: FunctionId,
    /// Where the names in the pattern being walked are declared; none in an assignment.
    declaring: Option<ScopeId>,
    is_exporting: bool,
    in_decorator: bool,
    /// The list that holds the statement being walked, if it stands directly in one.
    list: Option<List>,
    /// Each name that is the value of an option which AngularJS injects.
    injected_names: Vec<Span>,
    /// Some node has no position in the text.
    has_dummy_span: bool,
}

#[derive(Clone, Copy)]
struct List {
    span: Span,
    /// Where the statement starts.
    statement: BytePos,
    is_case: bool,
    /// The next statement is a string, which could become a directive.
    string_follows: bool,
}

impl Facts {
    /// None for a tree in which another pass has made names or functions without spans.
    pub fn gather(program: &Program, source: Source<'_>) -> Option<Self> {
        Self::gather_with(program, source, FxHashSet::default())
    }

    /// The same, as if the `var` declarators that start at `block_scoped` were `let`s.
    pub fn gather_with(
        program: &Program,
        source: Source<'_>,
        block_scoped: FxHashSet<BytePos>,
    ) -> Option<Self> {
        let mut facts = Facts::default();
        facts.block_scoped = block_scoped;
        let mut gatherer = Gatherer {
            facts,
            scopes: Scopes::default(),
            function: FunctionId::default(),
            declaring: None,
            is_exporting: false,
            in_decorator: false,
            list: None,
            injected_names: Vec::new(),
            has_dummy_span: false,
        };
        // Typical code has about one name in every 32 bytes.
        gatherer.facts.references.reserve(source.text.len() / 32);
        gatherer.facts.functions.push(FunctionFacts::default());
        let is_shared = program.is_script() && !source.private_top_level;
        gatherer.scopes.enter(match is_shared {
            true => ScopeKind::Global,
            false => ScopeKind::Body,
        });
        program.visit_with(&mut gatherer);
        let mut facts = gatherer.facts;
        gatherer.scopes.resolve(&mut facts);
        for id in facts.function_ids() {
            if let Some(variable) = facts.variable_holding(id) {
                facts[variable].holds_function = true;
            }
        }
        mark_injected_variables(&mut facts, &gatherer.injected_names);
        (!gatherer.has_dummy_span).then_some(facts)
    }
}

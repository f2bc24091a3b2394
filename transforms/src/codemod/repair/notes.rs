//! What the link must know of a file to find the methods that others take from it.

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;
use swc_core::common::BytePos;
use swc_core::ecma::ast::Program;

use super::objects::{ObjectModel, Role, ThisScopeId, ThisUse, UseKind};
use super::unbound_method::{may_be_bound_by_library, needs_object};
use crate::semantic::index::Index;
use crate::semantic::methods::{Habits, MethodNote, MethodNotes};
use crate::semantic::{Facts, stages};
use crate::{Settings, Source};

/// How many functions may stand between a callback and the method whose members it may mean.
const MOST_NESTED: usize = 4;

/// The index of `program` for `repair`.
pub fn index_for_repair(program: &Program, source: Source<'_>, settings: &Settings) -> Index {
    stages::index_with_methods(program, source, settings, notes)
}

fn notes(program: &Program, facts: &Facts) -> MethodNotes {
    let model = &ObjectModel::of(program, facts);
    let handed = model.references.iter().map(|it| &it.0);
    let reads = handed
        .chain(&model.kept)
        .chain(&model.bound_to_module)
        .chain(model.extractions.iter().map(|it| &it.reference));
    let mut notes = MethodNotes {
        methods: methods(model),
        reads: reads.map(|it| it.span).collect(),
        wanted_members: wanted_members(model),
        bound_names: model.bound_names.iter().cloned().collect(),
        binds_all: !model.all_bound.is_empty(),
    };
    notes
        .methods
        .sort_by(|a, b| (a.end, &*a.name).cmp(&(b.end, &*b.name)));
    notes.reads.sort_unstable();
    notes.wanted_members.sort_by_key(|it| it.0);
    notes.bound_names.sort_by(|a, b| (**a).cmp(b));
    notes
}

fn methods(model: &ObjectModel) -> Vec<MethodNote> {
    let methods = model
        .stored_functions()
        .filter_map(|(target, function, is_stored_by_name)| {
            let ((object, name), scope) = (target.split()?, &model[function]);
            let is_unbound = needs_object(scope, name)
                && model.unbound_method(&object, name) == Some(function)
                && !may_be_bound_by_library(model, &object, None);
            is_unbound.then(|| MethodNote {
                end: scope.span.hi,
                name: name.into(),
                is_stored_by_name,
                members: members_of(model, function).collect(),
                habits: Habits {
                    uses_whole_this: (scope.distinct_uses.iter())
                        .any(|it| it.member().is_none() && it.kind != UseKind::Returned),
                    has_parameters: model
                        .parameters
                        .get(&scope.span.lo)
                        .is_some_and(|it| !it.is_empty()),
                    is_generator: scope.is_generator,
                },
            })
        });
    methods.collect()
}

/// One method that uses its `this` asks for all those of its object.
fn wanted_members(model: &ObjectModel) -> Vec<(BytePos, Vec<Atom>)> {
    let is_method = |it: &ThisScopeId| matches!(model[*it].role, Role::Method);
    let mut askers = FxHashMap::default();
    for id in model
        .scope_ids()
        .filter(|it| is_method(it) && !model[*it].uses.is_empty())
    {
        askers.entry(&model[id].object).or_insert(id);
    }
    let mut wanted: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for id in model
        .scope_ids()
        .filter(|it| !is_method(it) && !model[*it].uses.is_empty())
    {
        if let Some(home) = model.outwards(id).take(MOST_NESTED + 1).find(is_method) {
            let asker = askers.get(&model[home].object).copied().unwrap_or(home);
            wanted
                .entry(model[asker].span.hi)
                .or_default()
                .extend(members_of(model, id));
        }
    }
    wanted.into_iter().collect()
}

fn members_of(model: &ObjectModel, function: ThisScopeId) -> impl Iterator<Item = Atom> {
    model[function]
        .distinct_uses
        .iter()
        .filter_map(ThisUse::member)
        .map(Atom::from)
}

//! The walk that turns a program into the rules of a [`Model`].

mod calls;
mod classes;
mod enumeration;
mod expressions;
mod functions;
mod jsx;
mod loaders;
mod modules;
mod own_versions;
mod patterns;
mod statements;
mod variables;

use rustc_hash::FxHashMap;
use swc_core::common::Span;
use swc_core::ecma::ast::Program;
use swc_core::ecma::visit::VisitWith;

use self::functions::Frame;
use self::loaders::Loading;
pub(super) use self::own_versions::OwnVersions;
use super::keys::Key;
use super::model::Model;
use super::parts::Argument;
use super::seen::Noted;
use super::solver::{Attempt, Cell, Value};
use crate::ast::queries::use_strict;
use crate::pass_name::PassName;
use crate::reason::Reason;
use crate::semantic::commonjs;
use crate::semantic::facts::{BindingId, Facts};
use crate::semantic::source::Source;
use crate::settings::Settings;

struct Walker<'a> {
    facts: &'a Facts,
    settings: &'a Settings,
    /// The compilers' helpers that are not walked: those that inherit, and Babel's `_get`.
    passed_over: &'a [Span],
    model: Model,
    own_versions: OwnVersions,
    /// Whether the names at the top are properties of the global object.
    is_script: bool,
    variables: Vec<Option<Cell>>,
    /// The variables that may be one with another of their name.
    namesakes: FxHashMap<Key, Cell>,
    /// The variables that hold a path, or a `require` of another name.
    loading: FxHashMap<BindingId, Loading>,
    frame: Frame,
    /// The objects of the `with` statements around.
    with_objects: Vec<Value>,
    /// Where an `export` goes, inside a namespace.
    namespace: Value,
    /// The arguments of the calls being walked.
    pending_arguments: Vec<Argument>,
    /// The left sides of `instanceof`.
    tested_instances: Vec<Cell>,
}

pub(super) fn walk(
    program: &Program,
    facts: &Facts,
    source: Source<'_>,
    settings: &Settings,
    attempt: Attempt,
    for_classes: Option<&[Span]>,
) -> (Model, OwnVersions) {
    let mut walker = Walker {
        facts,
        settings,
        passed_over: for_classes.unwrap_or_default(),
        model: Model::new(attempt, facts.references.len(), facts.bindings.len()),
        own_versions: OwnVersions::default(),
        is_script: program.is_script() && !commonjs::detect(program, source).private_top_level,
        variables: vec![None; facts.bindings.len()],
        namesakes: FxHashMap::default(),
        loading: FxHashMap::default(),
        frame: Frame::default(),
        with_objects: Vec::new(),
        namespace: None,
        pending_arguments: Vec::new(),
        tested_instances: Vec::new(),
    };
    walker.model.noted = for_classes.map(|_| Noted::default());
    walker.model.is_strict = program
        .as_script()
        .is_none_or(|it| use_strict(&it.body).is_some());
    walker.model.minds_length = settings.passes.contains(PassName::Defaults);
    if facts.functions[0].this.is_some() {
        let (exports, global) = (walker.exports(), walker.global_object());
        walker.frame.this = walker.model.either(exports, global);
    }
    program.visit_with(&mut walker);
    let mut model = walker.model;
    model.spells_prototype |= ["getOwnPropertyNames", "ownKeys"]
        .iter()
        .any(|it| model.names.has(it));
    if let Some(hook) = model.loss.filter(|_| model.has_hooks) {
        // `Symbol.hasInstance` is called with these.
        let obstacle = Reason::Untraced.at(hook.cause);
        (walker.tested_instances.into_iter()).for_each(|it| _ = model.lose(Some(it), obstacle));
    }
    (model, walker.own_versions)
}

//! Constraint generation: the one walk that turns a program into an [`Index`].

mod calls;
mod classes;
mod copy_loops;
mod enumeration;
mod expressions;
mod functions;
mod injection;
mod jsx;
mod loaders;
mod modules;
mod narrowing;
mod patterns;
mod specifiers;
mod statements;
mod taken;
mod variables;

use rustc_hash::FxHashMap;
use swc_core::ecma::ast::Program;
use swc_core::ecma::visit::VisitWith;

use self::functions::{Frame, OpenFunction};
use self::specifiers::Constant;
use self::variables::Variables;
use super::builder::Builder;
use super::{ClassNotes, GLOBAL, Index, Property};
use crate::ast::queries::use_strict;
use crate::pass_name::Command;
use crate::semantic::commonjs;
use crate::semantic::facts::{BindingId, Facts};
use crate::semantic::methods::MethodNotes;
use crate::semantic::points_to::{Key, Names, Node, Value};
use crate::semantic::source::Source;
use crate::settings::Settings;
use swc_core::common::{BytePos, Span};

struct Walker<'a> {
    facts: &'a Facts,
    source: Source<'a>,
    settings: &'a Settings,
    notes: &'a ClassNotes,
    out: Builder,
    /// Whether the names at the top are properties of the global object.
    is_script: bool,
    /// Whether the chosen passes ask about more than the functions that could be arrows.
    asks_about_all: bool,
    /// By function: whether it gives its `this` to an alias or to a function inside, which a pass may end.
    binds_this: Vec<bool>,
    variables: Variables,
    /// The variables that hold a path, a list of words, or a `require` of another name.
    constants: FxHashMap<BindingId, Constant>,
    /// The parameters that go through a list of words.
    word_parameters: FxHashMap<BindingId, Property>,
    /// The imported names, each with the index of its import.
    imported: FxHashMap<BindingId, u32>,
    import_indices: FxHashMap<super::Import, u32>,

    is_in_define: bool,
    /// The variables that hold a member of an object under a computed key, each with that object.
    member_variables: FxHashMap<BindingId, Value>,
    /// The last assignment to a named property: where it ends, the object, the key and the value.
    stored: Option<(BytePos, Node, Key, Value)>,
    /// Where the expression of the last statement of a list ends.
    last_statement_end: Option<BytePos>,
    /// The member expression about to be walked, if it gives a method that is lent to another object.
    lent: Option<Span>,
    /// A member that a test around the code has shown to be no function.
    data_member: Option<Span>,
    frame: Frame,
    open_functions: Vec<OpenFunction>,
    /// The objects of the `with` statements around.
    with_objects: Vec<Value>,
    /// Where an `export` goes, inside a namespace.
    namespace: Value,
}

/// The index of `program`. There are `notes` if the pass `classes` is chosen.
pub(crate) fn index(
    program: &Program,
    facts: &Facts,
    source: Source<'_>,
    settings: &Settings,
    notes: Option<ClassNotes>,
    methods: Option<MethodNotes>,
) -> Index {
    let (variables, no_notes) = (Variables::of(facts), ClassNotes::default());
    let mut binds_this = vec![false; facts.functions.len()];
    for function in facts.functions.iter().filter(|it| it.binder.is_some()) {
        binds_this[facts[function.parent].owner.0 as usize] = true;
    }
    for alias in &facts.aliases.of_this {
        binds_this[facts[alias.function].owner.0 as usize] = true;
    }
    let asks_about_all = source.minds_calls
        || Command::Modernize
            .optional_passes()
            .any(|it| settings.passes.contains(it));
    let mut walker = Walker {
        facts,
        source,
        settings,
        notes: notes.as_ref().unwrap_or(&no_notes),
        out: Builder {
            index: Index {
                is_es_module: program.is_module(),
                has_candidates: asks_about_all,
                methods: methods.map(Box::new),
                ..Index::default()
            },
            names: Names::of_file(),
            constraints: Vec::with_capacity(2 * facts.references.len()),
            helpers: Vec::new(),
            word_lists: Vec::new(),
            node_count: variables.end(),
            key_kinds: vec![None; facts.bindings.len()],
            spells_prototype: false,
            minds_members: notes.is_some() || source.minds_calls,
            minds_length: settings.minds_length(),
            is_in_message: false,
            named_as_function: None,
            loads: FxHashMap::default(),
        },
        is_script: program.is_script() && !commonjs::detect(program, source).private_top_level,
        asks_about_all,
        binds_this,
        variables,
        constants: FxHashMap::default(),
        word_parameters: FxHashMap::default(),
        imported: FxHashMap::default(),
        import_indices: FxHashMap::default(),
        is_in_define: false,
        member_variables: FxHashMap::default(),
        stored: None,
        last_statement_end: None,
        lent: None,
        data_member: None,
        frame: Frame::default(),
        open_functions: Vec::new(),
        with_objects: Vec::new(),
        namespace: None,
    };
    if facts.functions[0].this.is_some() {
        let exports = walker.exports();
        walker.frame.this = walker.out.either(exports, Some(GLOBAL));
    }
    program.visit_with(&mut walker);

    let asked = walker.answer_nodes();
    let is_strict = program
        .as_script()
        .is_none_or(|it| use_strict(&it.body).is_some());
    let mut index = walker.out.finish(asked, is_strict);
    index.globals.is_script = walker.is_script;
    index.classes = notes.map(Box::new);
    index
}

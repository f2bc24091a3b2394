//! The lowerings that match tsc byte for byte: ES2015 without generators, `?.` and `??`.
//!
//! They work on names alone, so the tree needs no resolver. The first walk finds what the file
//! holds, and each later one runs only if it has work to do.

mod chains;
mod classes;
mod computed_keys;
mod context;
mod declarations;
mod descriptors;
mod destructuring;
mod erase;
mod helpers;
mod hints;
mod literals;
mod loops;
mod names;
mod naming;
mod nodes;
mod prologue;
mod scopes;
mod shorthands;
mod spread;
mod templates;
mod text;
mod walk;

use swc_core::common::Span;
use swc_core::ecma::ast::Program;
use swc_core::ecma::atoms::Atom;

pub use context::Options;
pub use hints::{Erased, Hint};
pub use prologue::make_strict;

use crate::lower::lower_all_functions;
use context::Context;

/// Takes one file to ES5.
pub struct Lowering<'a>(Context<'a>);

impl<'a> Lowering<'a> {
    /// `text` is what the program was parsed from, and starts at `BytePos(1)`.
    pub fn new(text: &'a str, options: Options) -> Self {
        Self(Context::new(text, options))
    }

    /// Removes types and unused imports. `jsx_names` are the imports that JSX uses without naming them.
    pub fn erase_types(&mut self, program: &mut Program, jsx_names: &[Atom]) {
        erase::erase(program, &mut self.0, jsx_names);
    }

    /// Lowers `program`. Returns each built-in that a class extends, which ES5 cannot do in full.
    pub fn lower(&mut self, program: &mut Program) -> Vec<(Span, Atom)> {
        let context = &mut self.0;
        let survey = scopes::resolve(program, &mut context.names, &context.erased.values);
        let mut built_ins = Vec::new();
        if survey.has_classes_or_super || survey.has_new_target {
            built_ins = classes::lower(program, context);
            built_ins.retain(|(_, name)| survey.globals.contains(name));
        }
        if survey.has_arrows_or_parameters || survey.has_classes_or_super {
            lower_all_functions(program, &mut context.names, survey.rebinds_arguments);
        }
        if survey.has_chains {
            chains::lower(program, context);
        }
        walk::lower(program, context);
        naming::name_placeholders(program, &mut context.names);
        built_ins
    }

    /// Imports the helpers that `program` calls from tslib. Returns false for a script, which cannot.
    pub fn import_helpers(&self, program: &mut Program) -> bool {
        let module = program.as_mut_module();
        module
            .map(|module| helpers::import(module, &self.0.helpers))
            .is_some()
    }

    /// The code that declares the helpers that the program calls, but for those `from_tslib`.
    pub fn helper_declarations(&self, from_tslib: bool) -> String {
        helpers::declarations(&self.0.helpers, from_tslib)
    }

    /// What a printer needs to know of the types that are gone.
    pub fn erased(&self) -> &Erased {
        &self.0.erased
    }
}

//! The lowerings that match tsc byte for byte, as the steps that a driver calls.

use swc_core::common::Span;
use swc_core::ecma::ast::Program;
use swc_core::ecma::atoms::Atom;

use super::context::{Context, Options};
use super::hints::Erased;
use super::typescript::TypeScriptSyntax;
use super::typescript::symbols::Symbols;
use super::{es5, typescript};
use crate::compile::prologue::after_generated;

/// Takes one file to ES5.
pub struct Lowering<'a>(pub(super) Context<'a>);

impl<'a> Lowering<'a> {
    /// `text` is what the program was parsed from, and starts at `BytePos(1)`.
    pub fn new(text: &'a str, options: Options) -> Self {
        Self(Context::new(text, options))
    }

    /// Lowers enums, namespaces and experimental decorators. It reads types, so it comes first.
    pub fn lower_typescript(
        &mut self,
        program: &mut Program,
        symbols: &Symbols,
        syntax: TypeScriptSyntax,
    ) {
        typescript::lower(program, symbols, syntax, &mut self.0);
    }

    /// Removes types and unused imports. `jsx_names` are the imports that JSX uses without naming them.
    pub fn erase_types(&mut self, program: &mut Program, jsx_names: &[Atom]) {
        typescript::erase(program, &mut self.0, jsx_names);
    }

    /// Lowers `program`. Returns each built-in that a class extends, which ES5 cannot do in full.
    pub fn lower(&mut self, program: &mut Program) -> Vec<(Span, Atom)> {
        es5::lower(program, &mut self.0)
    }

    /// Imports the helpers that `program` calls from tslib. Returns false for a script, which cannot.
    pub fn import_helpers(&self, program: &mut Program) -> bool {
        let module = program.as_mut_module();
        module
            .map(|module| {
                self.0
                    .helpers
                    .import_at(after_generated(&module.body), module)
            })
            .is_some()
    }

    /// The code that declares the helpers that the program calls, but for those `from_tslib`.
    pub fn helper_declarations(&self, from_tslib: bool) -> String {
        self.0.helpers.prelude(from_tslib)
    }

    /// What a printer needs to know of the types that are gone.
    pub fn erased(&self) -> &Erased {
        &self.0.erased
    }
}

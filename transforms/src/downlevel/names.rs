//! Names for new variables, chosen as tsc does: unlike any name in the file, properties included.

use rustc_hash::FxHashSet;
use swc_core::atoms::Atom;
use swc_core::ecma::ast::{BindingIdent, FnDecl, Ident, IdentName, Program};
use swc_core::ecma::visit::{Visit, VisitWith};

#[derive(Default)]
pub(super) struct Names {
    /// Only names with an underscore, since every name that we make has one.
    taken: FxHashSet<Atom>,
    pub this: Atom,
    pub arguments: Atom,
    pub new_target: Atom,
    /// The file declares or assigns to `arguments` somewhere. Few do, which saves a search.
    pub rebinds_arguments: bool,
    /// The file mentions `eval` somewhere.
    pub mentions_eval: bool,
}

impl Names {
    pub fn of(program: &Program) -> Self {
        let mut names = Self::default();
        program.visit_with(&mut names);
        names.this = names.plain_or_numbered("_this");
        names.arguments = names.numbered("arguments");
        names.new_target = names.plain_or_numbered("_newTarget");
        names
    }

    /// `base_1`, or the next number that is free.
    pub fn numbered(&mut self, base: &str) -> Atom {
        let mut number = 1;
        loop {
            let name = Atom::from(format!("{base}_{number}"));
            if self.taken.insert(name.clone()) {
                return name;
            }
            number += 1;
        }
    }

    /// The next of `_a`, `_b`… in a function that has used up `used` of them.
    pub fn temporary(&self, used: &mut u32) -> Atom {
        loop {
            let name = Atom::from(match *used {
                letter @ 0..26 => format!("_{}", char::from(b'a' + letter as u8)),
                number => format!("_{}", number - 26),
            });
            *used += 1;
            // tsc keeps these two for loops.
            if name != "_i" && name != "_n" && !self.taken.contains(&name) {
                return name;
            }
        }
    }

    /// `_i`, or else a temporary.
    pub fn loop_counter(&self, used: &mut u32) -> Atom {
        let name = Atom::from("_i");
        if self.taken.contains(&name) {
            self.temporary(used)
        } else {
            name
        }
    }

    fn plain_or_numbered(&mut self, base: &str) -> Atom {
        if self.taken.insert(base.into()) {
            base.into()
        } else {
            self.numbered(base)
        }
    }

    fn note(&mut self, name: &Atom) {
        if name.contains('_') {
            self.taken.insert(name.clone());
        }
    }
}

impl Visit for Names {
    fn visit_ident(&mut self, name: &Ident) {
        self.mentions_eval |= name.sym == "eval";
        self.note(&name.sym);
    }

    fn visit_ident_name(&mut self, name: &IdentName) {
        self.note(&name.sym);
    }

    fn visit_binding_ident(&mut self, binding: &BindingIdent) {
        self.rebinds_arguments |= binding.sym == "arguments";
        binding.visit_children_with(self);
    }

    fn visit_fn_decl(&mut self, declaration: &FnDecl) {
        self.rebinds_arguments |= declaration.ident.sym == "arguments";
        declaration.visit_children_with(self);
    }
}

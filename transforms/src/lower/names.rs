//! The names that the function passes need, and where they get them.

use swc_core::atoms::Atom;
use swc_core::ecma::ast::{BindingIdent, FnDecl, Ident, IdentName, Program};
use swc_core::ecma::visit::{Visit, VisitWith};

use crate::ast::names::NamePool;

/// `downlevel` takes each name from the pool at once. `compile` gives placeholders, since it must
/// number all its lowerings' names in the order of the output, as tsc does.
pub(crate) trait NameSupply {
    fn pool(&mut self) -> &mut NamePool;

    /// `base_1`, or the next number that is free.
    fn numbered(&mut self, base: &str) -> Atom;

    /// The next of `_a`, `_b`… in a function that has used up `used` of them.
    fn temporary(&mut self, used: &mut u32) -> Atom;

    /// `_i`, or else a temporary.
    fn loop_counter(&mut self, used: &mut u32) -> Atom;
}

pub(super) struct Names<'a> {
    pub supply: &'a mut dyn NameSupply,
    pub this: Atom,
    pub arguments: Atom,
    pub new_target: Atom,
    /// The file declares or assigns to `arguments` somewhere. Few do, which saves a search.
    pub rebinds_arguments: bool,
    /// The file mentions `eval` somewhere.
    pub mentions_eval: bool,
}

impl<'a> Names<'a> {
    pub fn new(
        supply: &'a mut dyn NameSupply,
        rebinds_arguments: bool,
        mentions_eval: bool,
    ) -> Self {
        Self {
            this: supply.pool().file_wide("_this"),
            arguments: supply.numbered("arguments"),
            new_target: supply.pool().file_wide("_newTarget"),
            supply,
            rebinds_arguments,
            mentions_eval,
        }
    }
}

/// The names that a file has.
#[derive(Default)]
pub(super) struct FileNames {
    pool: NamePool,
    rebinds_arguments: bool,
    mentions_eval: bool,
}

impl FileNames {
    pub fn of(program: &Program, reserved: &[Atom]) -> Self {
        let mut names = Self::default();
        reserved.iter().for_each(|name| names.pool.note(name));
        program.visit_with(&mut names);
        names
    }

    pub fn names(&mut self) -> Names<'_> {
        Names::new(&mut self.pool, self.rebinds_arguments, self.mentions_eval)
    }
}

impl NameSupply for NamePool {
    fn pool(&mut self) -> &mut NamePool {
        self
    }

    fn numbered(&mut self, base: &str) -> Atom {
        self.numbered(base)
    }

    fn temporary(&mut self, used: &mut u32) -> Atom {
        NamePool::temporary(self, used)
    }

    fn loop_counter(&mut self, used: &mut u32) -> Atom {
        self.counter()
            .unwrap_or_else(|| NamePool::temporary(self, used))
    }
}

impl Visit for FileNames {
    fn visit_ident(&mut self, name: &Ident) {
        self.mentions_eval |= name.sym == "eval";
        self.pool.note(&name.sym);
    }

    fn visit_ident_name(&mut self, name: &IdentName) {
        self.pool.note(&name.sym);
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

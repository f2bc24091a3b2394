//! Names for new variables, chosen as tsc does: unlike any name in the file, properties included.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::ecma::ast::{BindingIdent, FnDecl, Ident, IdentName, Program};
use swc_core::ecma::visit::{Visit, VisitWith};

/// Where new names come from. `compile` has its own, which it shares with its other lowerings.
pub(crate) trait NameSupply {
    /// `base`, or `base_1` if the file has that.
    fn file_wide(&mut self, base: &'static str) -> Atom;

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
            this: supply.file_wide("_this"),
            arguments: supply.numbered("arguments"),
            new_target: supply.file_wide("_newTarget"),
            supply,
            rebinds_arguments,
            mentions_eval,
        }
    }
}

/// The names that a file has.
#[derive(Default)]
pub(super) struct FileNames {
    /// Only names with an underscore, since every name that we make has one.
    taken: FxHashSet<Atom>,
    last_numbers: FxHashMap<Atom, u32>,
    rebinds_arguments: bool,
    mentions_eval: bool,
}

impl FileNames {
    pub fn of(program: &Program) -> Self {
        let mut names = Self::default();
        program.visit_with(&mut names);
        names
    }

    pub fn names(&mut self) -> Names<'_> {
        let (rebinds_arguments, mentions_eval) = (self.rebinds_arguments, self.mentions_eval);
        Names::new(self, rebinds_arguments, mentions_eval)
    }

    fn note(&mut self, name: &Atom) {
        if name.contains('_') {
            self.taken.insert(name.clone());
        }
    }
}

impl NameSupply for FileNames {
    fn file_wide(&mut self, base: &'static str) -> Atom {
        if self.taken.insert(base.into()) {
            base.into()
        } else {
            self.numbered(base)
        }
    }

    fn numbered(&mut self, base: &str) -> Atom {
        let last = self.last_numbers.entry(base.into()).or_default();
        next_numbered(base, last, &mut self.taken)
    }

    fn temporary(&mut self, used: &mut u32) -> Atom {
        next_temporary(used, &self.taken)
    }

    fn loop_counter(&mut self, used: &mut u32) -> Atom {
        let name = Atom::from("_i");
        if self.taken.contains(&name) {
            self.temporary(used)
        } else {
            name
        }
    }
}

/// Takes the first of `base_1`, `base_2`… that comes after the `last` number and is free.
pub(crate) fn next_numbered(base: &str, last: &mut u32, taken: &mut FxHashSet<Atom>) -> Atom {
    loop {
        *last += 1;
        let name = Atom::from(format!("{}_{last}", base.strip_suffix('_').unwrap_or(base)));
        if taken.insert(name.clone()) {
            return name;
        }
    }
}

/// The first of `_a` to `_z`, then `_0`, `_1`…, that comes after the `used` ones and is not taken.
pub(crate) fn next_temporary(used: &mut u32, taken: &FxHashSet<Atom>) -> Atom {
    loop {
        let name = Atom::from(match *used {
            letter @ 0..26 => format!("_{}", char::from(b'a' + letter as u8)),
            number => format!("_{}", number - 26),
        });
        *used += 1;
        // tsc keeps these two for loops.
        if name != "_i" && name != "_n" && !taken.contains(&name) {
            return name;
        }
    }
}

impl Visit for FileNames {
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

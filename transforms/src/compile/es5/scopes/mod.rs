//! Resolves each name to its declaration, and prepares block-scoped variables to become `var`s.
//!
//! ```js
//! let a; { let a; f({ a }); }     // before
//! let a; { let a_1; f({ a: a_1 }); }  // after, once placeholders have their names
//! ```
//!
//! This is not `semantic::scopes`, which resolves after its walk: tsc's new names depend on what is
//! in sight at each point of the walk, and on the constructor that a field's value will move into.

mod enclosures;
mod table;
mod walk;

use rustc_hash::FxHashSet;
use swc_core::ecma::ast::{Ident, Program};
use swc_core::ecma::atoms::Atom;
use swc_core::ecma::visit::VisitMutWith;

use self::table::{FunctionState, Table};
use crate::ast::declarations::{each_function_level, each_top_level};
use crate::compile::names::Names;

/// What the walk found, which lets later walks be skipped.
#[derive(Default)]
pub(crate) struct Usage {
    /// The names that the file uses and does not declare.
    pub globals: FxHashSet<Atom>,
    /// The top-level names that it uses.
    pub used: FxHashSet<Atom>,
    pub has_classes_or_super: bool,
    pub has_new_target: bool,
    /// Arrows, or parameters that are more than a name.
    pub has_arrows_or_parameters: bool,
    pub rebinds_arguments: bool,
    pub has_chains: bool,
    pub has_logical_assignment: bool,
    pub has_exponentiation: bool,
    pub has_tagged_templates: bool,
    pub has_jsx: bool,
}

/// Gives a placeholder to each variable that may need a new name. `erased` are the top-level
/// names that went with the types.
pub(super) fn resolve(program: &mut Program, names: &mut Names, erased: &[Atom]) -> Usage {
    walk(program, names, erased, true)
}

/// What `program` uses. It stays as it is.
pub(crate) fn usage(program: &mut Program) -> Usage {
    walk(program, &mut Names::default(), &[], false)
}

fn walk(program: &mut Program, names: &mut Names, erased: &[Atom], rewrites: bool) -> Usage {
    let mut scopes = Scopes {
        table: Table::new(names, program.is_script()),
        usage: Usage::default(),
        rewrites,
        role: Role::Read,
    };
    erased.iter().for_each(|name| scopes.table.declare(name));
    let mut declare = |name: &Ident, _| scopes.table.declare(&name.sym);
    match &*program {
        Program::Module(module) => module
            .body
            .iter()
            .for_each(|item| each_top_level(item, &mut declare)),
        Program::Script(script) => script
            .body
            .iter()
            .for_each(|stmt| each_function_level(stmt, &mut declare)),
    }
    program.visit_mut_with(&mut scopes);
    scopes.table.leave_function(FunctionState::default());
    Usage {
        used: scopes.table.used().collect(),
        globals: scopes.table.globals.into_keys().collect(),
        ..scopes.usage
    }
}

struct Scopes<'a> {
    table: Table<'a>,
    usage: Usage,
    rewrites: bool,
    /// What the next identifier does.
    role: Role,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Read,
    Write,
    Declare,
}

impl Scopes<'_> {
    fn with_role(&mut self, role: Role, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.role, role);
        visit(self);
        self.role = outer;
    }

    fn visit_as(&mut self, role: Role, node: &mut impl VisitMutWith<Self>) {
        self.with_role(role, |scopes| node.visit_mut_with(scopes));
    }
}

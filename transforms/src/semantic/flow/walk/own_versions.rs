//! Where a file has its own `_`, `$` or `map`, which may not be what the name suggests.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::{Expr, Ident, ImportDecl, Str};

use crate::ast::queries::{bare, last_name};
use crate::known::names::{is_library_name, library_of_package};
use crate::semantic::flow::keys::Names;
use crate::semantic::flow::model::Model;
use crate::semantic::flow::parts::{Call, Property};

#[derive(Default)]
pub(crate) struct OwnVersions {
    /// The names of known callees under which the file stores a function literal.
    pub methods: FxHashMap<Atom, Span>,
    /// Where a variable that is named like a library gets another value.
    pub objects: Vec<Span>,
}

impl OwnVersions {
    /// The function literals that go straight to a method which only calls them, by its name, and of
    /// which the file has no version. This needs no solved `model`.
    pub fn plain_callbacks(&self, model: &Model) -> FxHashSet<BytePos> {
        let is_known = |call: &&Call| {
            let name = call.name().and_then(|it| model.names.atom(it));
            call.relays == 0 && name.is_some_and(|it| !self.methods.contains_key(it))
        };
        let callbacks = model.calls.iter().filter(is_known).flat_map(|call| {
            let called = (0..call.listed.len()).filter(|&it| model.only_calls(call, it));
            called
                .map(|it| model.argument(call, it))
                .filter(|it| it.is_literal)
        });
        let cells = FxHashSet::from_iter(callbacks.filter_map(|it| it.value));
        let functions = model
            .objects()
            .filter(|&it| cells.contains(&model.solver.cell_of(it)));
        functions.filter_map(|it| model.start_of(it)).collect()
    }

    pub(super) fn note_method(&mut self, names: &Names, property: Property, cause: Span) {
        if let Property::Exact(key) = property
            && let Some(name) = names.atom(key).filter(|_| !names.rows(key).is_empty())
        {
            self.methods.entry(name.clone()).or_insert(cause);
        }
    }

    pub(super) fn note_assignment(&mut self, name: &Ident, value: &Expr) {
        if is_library_name(&name.sym) && !is_library(value) {
            self.note_declaration(name);
        }
    }

    pub(super) fn note_import(&mut self, import: &ImportDecl) {
        if !is_library_package(&import.src) {
            (import.specifiers.iter()).for_each(|it| self.note_declaration(it.local()));
        }
    }

    pub(super) fn note_declaration(&mut self, name: &Ident) {
        if is_library_name(&name.sym) {
            self.objects.push(name.span);
        }
    }
}

/// `require("lodash")` or `window.jQuery`
fn is_library(value: &Expr) -> bool {
    match bare(value) {
        Expr::Call(call) => {
            let is_require =
                (call.callee.as_expr()).is_some_and(|it| it.is_ident_ref_to("require"));
            let package = call.args.first().and_then(|it| it.expr.as_lit()?.as_str());
            is_require && package.is_some_and(is_library_package)
        }
        other => last_name(other).is_some_and(is_library_name),
    }
}

fn is_library_package(name: &Str) -> bool {
    name.value.as_str().and_then(library_of_package).is_some()
}

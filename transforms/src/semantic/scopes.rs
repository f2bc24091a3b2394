//! Scopes, and which variable each name means.
//!
//! SWC's resolver is not used: it takes two more walks and a global table, and it does not say
//! where `with`, `eval` or a function in a block make the answer uncertain.

use std::hash::BuildHasher;
use std::iter;

use rustc_hash::{FxBuildHasher, FxHashMap};
use swc_core::atoms::Atom;
use swc_core::common::Span;
use swc_core::ecma::ast::Ident;

use super::facts::{Access, Binding, BindingId, Facts};

/// With this many calls of `eval` in a scope, each of its variables counts as seen.
const MOST_EVALS: usize = 8;

pub(super) type ScopeId = u32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ScopeKind {
    /// The top of a script, which other scripts share.
    Global,
    Parameters,
    /// Where `var` stops: a function's body, or the top of a module.
    Body,
    Block,
    With,
}

struct Scope {
    kind: ScopeKind,
    parent: Option<ScopeId>,
    /// Where a `var` in it belongs.
    body: ScopeId,
    /// One bit for the hash of each name in it. A lookup skips a scope that lacks the name's bit.
    name_bits: u64,
    /// A name that is declared in it for the second time.
    repeated_name: Option<Span>,
    /// The first few calls of `eval`, here or further in, that may run any text.
    evals: Vec<(Span, ScopeId)>,
}

#[derive(Default)]
pub(super) struct Scopes {
    scopes: Vec<Scope>,
    pub current: ScopeId,
    names: FxHashMap<(ScopeId, Atom), BindingId>,
    /// Functions declared in a block, with the body around that block.
    block_functions: Vec<(BindingId, ScopeId, Atom)>,
    /// The words in the texts that `eval` is given as a literal.
    evaluated_words: Vec<(Span, ScopeId, Atom)>,
}

impl Scopes {
    pub fn enter(&mut self, kind: ScopeKind) {
        let id = self.scopes.len() as ScopeId;
        let parent = (id > 0).then_some(self.current);
        let body = match kind {
            ScopeKind::Block | ScopeKind::With => self.body(),
            _ => id,
        };
        self.scopes.push(Scope {
            kind,
            parent,
            body,
            name_bits: 0,
            repeated_name: None,
            evals: Vec::new(),
        });
        self.current = id;
    }

    pub fn leave(&mut self) {
        self.current = self.scope(self.current).parent.unwrap_or_default();
    }

    /// Where a `var` here belongs.
    pub fn body(&self) -> ScopeId {
        self.scope(self.current).body
    }

    pub fn repeated_name(&self) -> Option<Span> {
        self.scope(self.current).repeated_name
    }

    pub fn declare(&mut self, scope: ScopeId, name: &Ident, facts: &mut Facts) -> BindingId {
        let known = facts.bindings.len();
        let id = self.add(scope, &name.sym, facts);
        if facts.bindings.len() == known {
            self.scopes[scope as usize].repeated_name = Some(name.span);
        }
        id
    }

    /// Notes that `function`, declared in the current scope, is a function declaration.
    pub fn hoist(&mut self, function: BindingId, name: &Atom) {
        if self.current != self.body() {
            (self.block_functions).push((function, self.body(), name.clone()));
        }
    }

    fn add(&mut self, scope: ScopeId, name: &Atom, facts: &mut Facts) -> BindingId {
        let &Scope { kind, parent, .. } = self.scope(scope);
        self.scopes[scope as usize].name_bits |= bit_of(name);
        let id = *self.names.entry((scope, name.clone())).or_insert_with(|| {
            facts.bindings.push(Binding {
                is_exposed: kind == ScopeKind::Global,
                is_entangled: name == "arguments",
                ..Binding::default()
            });
            BindingId(facts.bindings.len() as u32 - 1)
        });
        if kind == ScopeKind::Body
            && let Some(parameter) = parent.and_then(|it| self.find_in(it, name, bit_of(name)))
        {
            facts[parameter].is_entangled = true;
            facts[id].is_entangled = true;
        }
        id
    }

    /// A direct `eval` sees the names that are in scope, or only those in its `text` if that is known.
    pub fn note_eval(&mut self, call: Span, text: Option<&str>) {
        let here = self.current;
        // An escape can spell a name, and another `eval` can run any text.
        if let Some(text) = text.filter(|it| !it.contains('\\') && !it.contains("eval")) {
            let words = text.split(|it| !Ident::is_valid_continue(it));
            return self
                .evaluated_words
                .extend(words.map(|it| (call, here, it.into())));
        }
        let mut next = Some(here);
        while let Some(scope) = next
            .map(|id| &mut self.scopes[id as usize])
            .filter(|it| it.evals.len() < MOST_EVALS)
        {
            scope.evals.push((call, here));
            next = scope.parent;
        }
    }

    fn note_what_evals_see(&self, facts: &mut Facts) {
        for ((scope, name), &id) in &self.names {
            let evals = &self.scope(*scope).evals;
            let sees = |from| {
                evals.len() == MOST_EVALS
                    || self
                        .find(from, name)
                        .is_some_and(|(found, _)| found == id || facts[found].is_entangled)
            };
            facts[id].eval = evals
                .iter()
                .find(|&&(_, from)| sees(from))
                .map(|&(call, _)| call);
        }
        for (call, from, word) in &self.evaluated_words {
            for scope in iter::successors(Some(*from), |&id| self.scope(id).parent) {
                if let Some(id) = self.find_in(scope, word, bit_of(word)) {
                    facts[id].eval.get_or_insert(*call);
                }
            }
        }
    }

    /// Ties each reference to its variable, once all are declared.
    pub fn resolve(mut self, facts: &mut Facts) {
        // In sloppy mode, a function in a block is also a `var` of the body around it.
        let block_functions = std::mem::take(&mut self.block_functions);
        let twins: Vec<BindingId> = (block_functions.iter())
            .map(|(_, body, name)| self.add(*body, name, facts))
            .collect();
        self.link_references(facts);
        self.note_what_evals_see(facts);
        for ((function, body, name), twin) in block_functions.into_iter().zip(twins) {
            let is_seen = facts[twin].eval.is_some() || facts[twin].is_exposed;
            if is_seen || facts[twin].is_entangled || facts[twin].first_reference.is_some() {
                facts[function].leaves_block = true;
                // In strict mode that `var` does not exist, and the name means an outer variable.
                let outer = self.scope(body).parent.and_then(|it| self.find(it, &name));
                for id in [function, twin].into_iter().chain(outer.map(|it| it.0)) {
                    facts[id].is_entangled = true;
                }
            }
        }
        for &id in self.names.values() {
            let writes = (facts.references_to(id))
                .filter(|it| matches!(it.access, Access::Declare | Access::Write));
            facts[id].is_constant = writes.count() == 1 && !facts[id].is_entangled;
        }
    }

    fn link_references(&self, facts: &mut Facts) {
        facts.index_references();
        for (index, reference) in facts.references.iter_mut().enumerate().rev() {
            let Some((id, is_under_with)) = self.find(reference.scope, &reference.name) else {
                continue;
            };
            let binding = &mut facts.bindings[id.0 as usize];
            reference.binding = Some(id);
            reference.next = binding.first_reference.replace(index as u32);
            if reference.access == Access::Declare {
                binding.first_declaration = Some(index as u32);
            }
            binding.is_exposed |= reference.access == Access::Export;
            if is_under_with {
                binding.under_with = Some(reference.span);
            }
        }
    }

    /// The variable, and whether a `with` stands in between.
    fn find(&self, from: ScopeId, name: &Atom) -> Option<(BindingId, bool)> {
        let (mut is_under_with, bit) = (false, bit_of(name));
        iter::successors(Some(from), |&id| self.scope(id).parent).find_map(|id| {
            is_under_with |= self.scope(id).kind == ScopeKind::With;
            Some((self.find_in(id, name, bit)?, is_under_with))
        })
    }

    fn find_in(&self, scope: ScopeId, name: &Atom, bit: u64) -> Option<BindingId> {
        if self.scope(scope).name_bits & bit == 0 {
            return None;
        }
        self.names.get(&(scope, name.clone())).copied()
    }

    fn scope(&self, id: ScopeId) -> &Scope {
        &self.scopes[id as usize]
    }
}

fn bit_of(name: &Atom) -> u64 {
    1 << (FxBuildHasher.hash_one(name) % 64)
}

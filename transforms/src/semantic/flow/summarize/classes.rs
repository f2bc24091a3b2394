//! What a summary has for the pass `classes`: the uses of outside values, and its questions.

use swc_core::common::Span;

use super::Builder;
use crate::semantic::flow::edges::{Edge, Edges, Node};
use crate::semantic::flow::keys::Key;
use crate::semantic::flow::model::Model;
use crate::semantic::flow::offer::ImportPath;
use crate::semantic::flow::seen::Seen;
use crate::semantic::flow::summary::{Seed, Summary};
use crate::semantic::flow::uses::Uses;

impl Builder<'_> {
    pub(super) fn add_uses(&mut self, uses: &Uses) {
        let model = self.model;
        for (cell, seen, cause) in &uses.all {
            let is_about_keys = matches!(seen, Seen::ForIn | Seen::OwnKeys)
                || matches!(seen, Seen::Read(Some(name)) if name == "constructor");
            // An object of this file stands for those of others only as the `this` of a method.
            let mut nodes = Vec::from_iter(match seen {
                Seen::MethodCalled(_) => None,
                _ if is_about_keys && self.this.may_be_in(*cell) => self.value(*cell),
                _ => self.outside(*cell),
            });
            if *seen == Seen::ForIn {
                let heirs = model.solver.members(*cell).filter(|&it| model.is_own(it));
                let parents = heirs
                    .flat_map(|it| model.solver.writes(it))
                    .filter(|it| it.0 == Key::PARENT);
                nodes.extend(parents.filter_map(|it| self.value(it.1)));
            }
            let found = nodes.into_iter().map(|it| (it, seen.clone(), *cause));
            self.summary.classes.uses.extend(found);
        }
        for &(callee, value, cause) in &uses.handovers {
            if let Some(value) = self.value(value) {
                let callee = self.outside(callee);
                self.summary.classes.handovers.push((callee, value, cause));
            }
        }
    }

    /// Gives each of `asked` a node. All imports are listed, for any may close a cycle.
    pub(super) fn add_questions(&mut self, asked: &[ImportPath]) {
        let (imports, first) = (&self.model.outside.imports, self.summary.imports.len());
        self.summary.imports.extend(imports.iter().cloned());
        for path in asked {
            let mut node = self.new_node();
            for (index, import) in imports
                .iter()
                .enumerate()
                .filter(|it| it.1.specifier == path.specifier)
            {
                let module = self.new_node();
                self.summary
                    .seeds
                    .push((module, Seed::Import((first + index) as u32)));
                self.edges.push(Edge::Copy(module, node));
                if !import.is_require {
                    self.edges
                        .push(Edge::Load(module, self.names.key_of("default"), node));
                }
            }
            for name in &path.names {
                let owner = std::mem::replace(&mut node, self.new_node());
                self.edges
                    .push(Edge::Load(owner, self.names.key(name), node));
            }
            self.summary.classes.answers.push(node);
        }
    }
}

impl Summary {
    /// For `classes`: a file that could not be followed may do anything with what it imports.
    pub(in crate::semantic::flow) fn of_unsolved(model: &Model) -> Self {
        let imports = model.outside.imports.clone();
        let mut summary = Self {
            seeds: (0..imports.len() as u32)
                .map(|it| (it, Seed::Import(it)))
                .collect(),
            names: model.names.packed(),
            ..Self::default()
        };
        // One node for each module and one for its members, so that each has room.
        let (count, mut edges) = (imports.len() as Node, Vec::new());
        for (module, member) in (0..count).zip(count..) {
            edges.extend(model.names.keys().map(|it| Edge::Load(module, it, member)));
            summary
                .classes
                .uses
                .extend([module, member].map(|it| (it, Seen::Untraced, Span::default())));
        }
        Self {
            imports,
            node_count: 2 * count,
            edges: Edges::of(edges),
            ..summary
        }
    }
}

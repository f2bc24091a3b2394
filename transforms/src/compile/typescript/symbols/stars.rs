//! The names that come through `export *`.
//!
//! In a chain, each module has the names of all those behind it, and a table for each would take
//! quadratic room. So a module shares the table of the largest one behind it and adds a layer, and
//! layers of like size are merged, as in a log-structured merge tree.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::ecma::atoms::Atom;

use super::names::{Search, Symbol};
use super::table::{Origin, Starred};

impl Starred {
    pub fn get(&self, name: &Atom) -> Option<&Origin> {
        self.layers.iter().rev().find_map(|layer| layer.get(name))
    }

    fn size(&self) -> usize {
        self.layers.iter().map(|layer| layer.len()).sum()
    }

    fn push(&mut self, mut layer: FxHashMap<Atom, Origin>) {
        while let Some(below) = self.layers.pop_if(|it| it.len() <= 2 * layer.len()) {
            for (name, origin) in below.iter() {
                layer.entry(name.clone()).or_insert_with(|| origin.clone());
            }
        }
        self.layers.push(Arc::new(layer));
    }
}

/// A module, and whether the way to it went through `export type *`.
type Reached = (Symbol, bool);

impl Search<'_> {
    pub fn starred<'s>(&self, module: &'s Symbol) -> Option<&'s Starred> {
        let container = module.container().filter(|it| !it.stars.is_empty())?;
        // No lock is held meanwhile: the modules may lead back here, from this thread or another.
        if container.starred.get().is_none() {
            let was_thorough = self.is_thorough.replace(true);
            self.step(|| self.gather_from_far_end(module));
            self.is_thorough.set(was_thorough);
        }
        container.starred.get()
    }

    /// Makes the table of each module behind `first`, and then its own.
    fn gather_from_far_end(&self, first: &Symbol) {
        let (mut pending, mut seen) = (vec![(first.clone(), false)], FxHashSet::default());
        while let Some((module, is_ready)) = pending.pop() {
            let lacking = module.container();
            let Some(container) =
                lacking.filter(|it| !it.stars.is_empty() && it.starred.get().is_none())
            else {
                continue;
            };
            if is_ready {
                let _ = container.starred.set(self.gather(&module));
            } else if seen.insert((Arc::as_ptr(&module.table), module.id)) {
                pending.push((module.clone(), true));
                let next = container
                    .stars
                    .iter()
                    .map(|(path, _)| self.module(&module.table, path));
                pending.extend(next.flat_map(|it| it.symbols).map(|it| (it, false)));
            }
        }
    }

    fn gather(&self, module: &Symbol) -> Starred {
        let (reached, has_untyped) = self.reach(module);
        let as_values = reached
            .iter()
            .enumerate()
            .filter(|(_, (_, as_type))| !as_type);
        let tables = as_values.filter_map(|(index, (module, _))| Some((index, table_of(module)?)));
        let base = tables.max_by_key(|(_, table)| table.size());
        let layers = base
            .map(|(_, table)| table.layers.clone())
            .unwrap_or_default();
        let (mut starred, mut layer) = (
            Starred {
                layers,
                has_untyped,
            },
            FxHashMap::default(),
        );
        for (index, (module, as_type)) in reached.iter().enumerate() {
            let order = base.map(|(base, _)| index.cmp(&base));
            if order.is_some_and(|it| it.is_eq()) {
                continue;
            }
            // The first module that has a name gives it, but a value wins over a type.
            each_name(module, |name, mut origin| {
                origin.is_type_only |= as_type;
                let yields = origin.is_type_only || order.is_some_and(|it| it.is_gt());
                if yields && starred.get(name).is_some_and(|it| !it.is_type_only) {
                    return;
                }
                match layer.entry(name.clone()) {
                    Entry::Vacant(entry) => drop(entry.insert(origin)),
                    Entry::Occupied(mut entry) if entry.get().is_type_only => {
                        drop(entry.insert(origin))
                    }
                    Entry::Occupied(_) => {}
                }
            });
        }
        starred.push(layer);
        starred
    }

    /// `first` and the modules behind it, as far as those that have a table, and whether any is
    /// JavaScript. Only in a circle does that go beyond the nearest.
    fn reach(&self, first: &Symbol) -> (Vec<Reached>, bool) {
        let (mut reached, mut has_untyped) = (Vec::new(), false);
        let (mut pending, mut seen) = (vec![(first.clone(), false)], FxHashSet::default());
        while let Some((module, as_type)) = pending.pop() {
            if !seen.insert((Arc::as_ptr(&module.table), module.id, as_type)) {
                continue;
            }
            if let Some(table) = table_of(&module) {
                has_untyped |= table.has_untyped;
            } else if let Some(container) = module.container() {
                for (specifier, is_type_only) in container.stars.iter().rev() {
                    let next = self.module(&module.table, specifier);
                    has_untyped |= next.is_untyped;
                    pending.extend(
                        next.symbols
                            .into_iter()
                            .map(|it| (it, as_type || *is_type_only)),
                    );
                }
            }
            reached.push((module, as_type));
        }
        (reached, has_untyped)
    }
}

fn table_of(module: &Symbol) -> Option<&Starred> {
    module.container()?.starred.get()
}

/// The names in the table of `module`, or if it has none, those that it exports itself.
fn each_name(module: &Symbol, mut found: impl FnMut(&Atom, Origin)) {
    if let Some(table) = table_of(module) {
        let all = table.layers.iter().rev().flat_map(|layer| layer.iter());
        all.for_each(|(name, origin)| found(name, origin.clone()));
    } else if let (Some(key), Some(container)) = (module.kind.key(), module.container()) {
        for name in container.exports.keys() {
            let (table, key) = (Arc::downgrade(&module.table), key.clone());
            found(
                name,
                Origin {
                    table,
                    key,
                    is_type_only: false,
                },
            );
        }
    }
}

//! The globals through which a script shares values with others, as its summary shows them.

use rustc_hash::FxHashMap;

use super::Summary;
use crate::semantic::flow::edges::{Edge, Node};
use crate::semantic::flow::summary::Seed;

/// How many steps may lie between a global and the object that is added to, as in `$.fn.extend.x = …`.
const MOST_STEPS: usize = 6;

impl Summary {
    /// The names under which the script stores a function in an object that is not its own.
    pub(super) fn plugin_names(&self) -> Vec<&str> {
        let seeds = FxHashMap::from_iter(self.seeds.iter().copied());
        let names = self.edges.iter().filter_map(|edge| match edge {
            Edge::Store(objects, key, value)
                if !seeds.contains_key(&objects)
                    && matches!(seeds.get(&value), Some(Seed::Function(_))) =>
            {
                self.names.get(key)
            }
            _ => None,
        });
        names.collect()
    }

    /// Each global that the file uses, and whether that use sets it.
    pub fn globals(&self) -> impl Iterator<Item = (&str, bool)> {
        let global = self.global_node();
        self.edges.iter().filter_map(move |edge| match edge {
            Edge::Load(node, key, _) if Some(node) == global => Some((self.names.get(key)?, false)),
            Edge::Store(node, key, _) if Some(node) == global => Some((self.names.get(key)?, true)),
            _ => None,
        })
    }

    /// The globals to which the file adds a function or object of its own, as a jQuery plugin does.
    pub fn extended_globals(&self) -> Vec<&str> {
        let Some(global) = self.global_node() else {
            return Vec::new();
        };
        let mut is_own = vec![false; self.node_count as usize];
        let mut is_extended = is_own.clone();
        for &(node, seed) in &self.seeds {
            is_own[node as usize] |=
                matches!(seed, Seed::Function(_) | Seed::Instance | Seed::Object);
        }
        for _ in 0..MOST_STEPS {
            for edge in self.edges.iter() {
                match edge {
                    Edge::Store(objects, key, value) if key.is_name() => {
                        is_extended[objects as usize] |= is_own[value as usize];
                    }
                    Edge::Load(objects, key, into) if key.is_name() => {
                        is_extended[objects as usize] |= is_extended[into as usize];
                    }
                    Edge::Copy(from, into) => {
                        is_extended[from as usize] |= is_extended[into as usize];
                        is_own[into as usize] |= is_own[from as usize];
                    }
                    _ => {}
                }
            }
        }
        let names = self.edges.iter().filter_map(|edge| match edge {
            Edge::Load(node, key, into) if node == global && is_extended[into as usize] => {
                self.names.get(key)
            }
            _ => None,
        });
        names.collect()
    }

    fn global_node(&self) -> Option<Node> {
        let seed = self.seeds.iter().find(|it| it.1 == Seed::Global)?;
        Some(seed.0)
    }
}

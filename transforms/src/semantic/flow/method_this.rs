//! Where the `this` of a file's methods goes.
//!
//! It is no outside value, or every `this.x` would be one. Instead the file's own receivers stand for
//! those of other files too, but only where they have come as a `this`.

use rustc_hash::FxHashSet;

use super::keys::Key;
use super::model::Model;
use super::solver::{Cell, Object, Rule};

pub(super) struct MethodThis {
    /// By cell.
    is_held: Vec<bool>,
    /// By object.
    is_receiver: Vec<bool>,
    stores: FxHashSet<(Key, Cell)>,
}

impl MethodThis {
    pub fn of(model: &Model) -> Self {
        let mut this = Self {
            is_held: vec![false; model.solver.cell_count()],
            is_receiver: vec![false; model.shapes.len()],
            stores: FxHashSet::default(),
        };
        let mut pending = Vec::from_iter(model.methods.iter().filter_map(|&it| model.this_of(it)));
        for receiver in pending.iter().flat_map(|&it| model.solver.members(it)) {
            this.is_receiver[receiver.0 as usize] = model.is_own(receiver);
        }
        while let Some(cell) = pending.pop() {
            if std::mem::replace(&mut this.is_held[cell.0 as usize], true) {
                continue;
            }
            for rule in model.solver.rules(cell) {
                match rule {
                    Rule::Copy(into) => pending.push(into),
                    Rule::Store(key, value) => _ = this.stores.insert((key, value)),
                    _ => {}
                }
            }
        }
        this
    }

    pub fn may_be_in(&self, cell: Cell) -> bool {
        self.is_held[cell.0 as usize]
    }

    pub fn may_be(&self, object: Object) -> bool {
        self.is_receiver[object.0 as usize]
    }

    /// Whether `this[key] = value` may happen.
    pub fn may_get(&self, key: Key, value: Cell) -> bool {
        self.stores.contains(&(key, value))
    }
}

impl Model {
    /// The cell with the `this` of `function`, if that is a method which uses it.
    pub(super) fn this_of(&self, function: Object) -> Option<Cell> {
        let this = self.solver.reads(function).find(|it| it.key == Key::THIS)?;
        self.methods.contains(&function).then_some(this.cell)
    }
}

//! Where the outside value in each cell of a solved model comes from.

use super::copies::Copies;
use super::keys::Key;
use super::model::Model;
use super::parts::Origin;
use super::solver::{Cell, Rule};

pub(super) struct Provenance {
    /// The cells that may hold an outside value.
    pub cells: Vec<Cell>,
    /// Among those.
    pub copies: Copies,
    /// Sorted by cell.
    origins: Vec<(Cell, Origin)>,
    /// For each cell, where its origins start.
    starts: Vec<u32>,
}

impl Provenance {
    pub fn of(model: &Model) -> Self {
        let cells = Vec::from_iter(model.solver.cells().filter(|&it| model.may_be_outside(it)));
        let mut origins = model.outside.origins.clone();
        for &cell in &cells {
            origins.extend(model.solver.rules(cell).filter_map(|rule| match rule {
                Rule::Load(key, into) if key != Key::LENGTH => {
                    Some((into, Origin::Member(cell, key)))
                }
                _ => None,
            }));
        }
        origins.sort_by_key(|it| it.0);
        let mut starts = vec![u32::MAX; model.solver.cell_count()];
        for (index, (cell, _)) in origins.iter().enumerate().rev() {
            starts[cell.0 as usize] = index as u32;
        }
        Self {
            copies: Copies::from(&model.solver, |it| model.may_be_outside(it)),
            cells,
            origins,
            starts,
        }
    }

    pub fn all_origins(&self) -> &[(Cell, Origin)] {
        &self.origins
    }

    pub fn origins(&self, cell: Cell) -> impl Iterator<Item = Origin> {
        let rest = self
            .origins
            .get(self.starts[cell.0 as usize] as usize..)
            .unwrap_or_default();
        rest.iter()
            .take_while(move |it| it.0 == cell)
            .map(|it| it.1)
    }
}

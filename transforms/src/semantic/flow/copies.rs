//! The copies between the cells of a solver, to be followed backwards.

use super::solver::{Cell, Solver};

/// For each cell, those that are copied into it.
pub(crate) struct Copies {
    starts: Vec<u32>,
    sources: Vec<Cell>,
}

impl Copies {
    /// The copies from the cells that `is_source` picks.
    pub fn from(solver: &Solver, is_source: impl Fn(Cell) -> bool) -> Self {
        let is_source = Vec::from_iter(solver.cells().map(is_source));
        let pairs = solver
            .copies()
            .iter()
            .filter(|it| is_source[it.0.0 as usize]);
        let mut starts = vec![0; solver.cell_count() + 1];
        pairs.clone().for_each(|it| starts[it.1.0 as usize] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut sources = vec![Cell(0); total as usize];
        for &(from, into) in pairs {
            starts[into.0 as usize] -= 1;
            sources[starts[into.0 as usize] as usize] = from;
        }
        Self { starts, sources }
    }

    pub fn sources_of(&self, cell: Cell) -> &[Cell] {
        &self.sources
            [self.starts[cell.0 as usize] as usize..self.starts[cell.0 as usize + 1] as usize]
    }

    /// Calls `found` with each cell that leads to a sink, once for each kind of sink. `sinks` must
    /// have those of a kind together.
    pub fn trace<Kind: Copy + PartialEq, Sink: Copy>(
        &self,
        sinks: impl Iterator<Item = (Cell, Kind, Sink)>,
        mut found: impl FnMut(Cell, Sink),
    ) {
        let (mut seen_for, mut pending) = (vec![None; self.starts.len()], Vec::new());
        for (cell, kind, sink) in sinks {
            pending.push(cell);
            while let Some(cell) = pending.pop() {
                if seen_for[cell.0 as usize].replace(kind) != Some(kind) {
                    pending.extend(self.sources_of(cell));
                    found(cell, sink);
                }
            }
        }
    }
}

//! What a batch of `measure` adds up.

use crate::analysis::tally;

pub struct Tally {
    pub runs: f64,
    pub unfinished: f64,
    /// As [`Cells`](super::cells::Cells) lays them out.
    pub cells: Vec<f64>,
}

impl Tally {
    /// The stored numbers before the cells.
    pub const HEAD: usize = 2;
}

impl tally::Tally for Tally {
    fn blank(width: usize) -> Self {
        Self { runs: 0.0, unfinished: 0.0, cells: vec![0.0; width.saturating_sub(Self::HEAD)] }
    }

    fn numbers(&mut self) -> Vec<&mut f64> {
        [&mut self.runs, &mut self.unfinished].into_iter().chain(&mut self.cells).collect()
    }
}

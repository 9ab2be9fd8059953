//! What a batch of `measure` adds up.

use crate::analysis::tally;

pub struct Tally {
    pub runs: f64,
    pub unfinished: f64,
    /// As [`Cells`](super::cells::Cells) lays them out. A [`GainSums`] follows, except after a set number of forward runs.
    pub cells: Vec<f64>,
}

/// What it takes to tell a job's precision without its model.
#[derive(Clone, Copy)]
pub struct GainSums {
    /// What the sums are divided by: the runs, or by ancestry their lengths.
    pub length: f64,
    /// The sums for the slope of ρ_A − ρ_B in ω, for that slope at B/C = 0, and for its rise with B/C.
    pub gain: f64,
    pub base: f64,
    pub rise: f64,
}

impl GainSums {
    pub const WIDTH: usize = 4;
}

impl Tally {
    /// The stored numbers before the cells.
    pub const HEAD: usize = 2;

    /// For a tally that has one.
    pub fn gain_sums(&self) -> GainSums {
        let [length, gain, base, rise] = self.cells.last_chunk().copied().unwrap_or_default();
        GainSums { length, gain, base, rise }
    }

    pub fn set_gain_sums(&mut self, GainSums { length, gain, base, rise }: GainSums) {
        if let Some(end) = self.cells.last_chunk_mut() {
            *end = [length, gain, base, rise];
        }
    }

    pub fn add_length(&mut self, length: f64) {
        let gain_sums = self.gain_sums();
        self.set_gain_sums(GainSums { length: gain_sums.length + length, ..gain_sums });
    }
}

impl tally::Tally for Tally {
    fn blank(width: usize) -> Self {
        Self { runs: 0.0, unfinished: 0.0, cells: vec![0.0; width.saturating_sub(Self::HEAD)] }
    }

    fn numbers(&mut self) -> Vec<&mut f64> {
        [&mut self.runs, &mut self.unfinished].into_iter().chain(&mut self.cells).collect()
    }
}

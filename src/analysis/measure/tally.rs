//! What a batch of `measure` adds up.

#[derive(Default)]
pub struct Tally {
    pub runs: f64,
    pub unfinished: f64,
    /// As [`Cells`](super::cells::Cells) lays them out.
    pub cells: Vec<f64>,
    pub gain_sums: GainSums,
}

/// What it takes to tell a job's precision without its model.
#[derive(Clone, Copy, Default)]
pub struct GainSums {
    /// What the sums are divided by: the runs, or by ancestry their lengths.
    pub length: f64,
    /// The sums for the slope of ρ_A − ρ_B in ω, for that slope at B/C = 0, and for its rise with B/C.
    pub gain: f64,
    pub base: f64,
    pub rise: f64,
}

impl Tally {
    pub fn blank(cells: usize) -> Self {
        Self { cells: vec![0.0; cells], ..Self::default() }
    }

    /// In the order of storage.
    pub fn numbers(&mut self, with_gain_sums: bool) -> impl Iterator<Item = &mut f64> {
        let GainSums { length, gain, base, rise } = &mut self.gain_sums;
        let gain_sums = with_gain_sums.then_some([length, gain, base, rise]).into_iter().flatten();
        [&mut self.runs, &mut self.unfinished].into_iter().chain(&mut self.cells).chain(gain_sums)
    }
}

//! What a batch of `fixation` adds up. A unit is the runs on one graph, or one run where the graph is fixed.

use crate::analysis::estimate::RatioSums;
use crate::analysis::tally;
use crate::sim::estimators::martingale::Outcome;
use crate::sim::estimators::pilot::FittedPhis;

/// Keeps a sum of fourth powers finite.
const LARGEST_TERM: f64 = 1e290;

#[derive(Default)]
pub struct Tally {
    /// For a mutant A, and for a mutant B.
    pub mutants: [Mutant; 2],
    /// Σ y_A y_B.
    pub product: f64,
}

/// A unit's y is its fixations, or its score over φ(start), so that a tiny ρ keeps its precision.
#[derive(Clone, Default)]
pub struct Mutant {
    pub ratio: RatioSums,
    /// Σy⁴.
    pub fourth_powers: f64,
    pub unfinished: f64,
    /// The weight of the unfinished runs.
    pub unresolved: f64,
    /// The runs that crossed φ's steepest part.
    pub crossed: f64,
    /// Whether the runs also served other points. `crossed` is then the effective number of takeovers. It is not stored.
    pub is_shared: bool,
}

impl Mutant {
    /// Adds a unit's y.
    pub fn add(&mut self, runs: f64, y: f64) {
        self.ratio.add(runs, y);
        self.fourth_powers += (y * y * y * y).min(LARGEST_TERM);
    }

    /// In the order of storage.
    pub fn numbers(&mut self) -> impl Iterator<Item = &mut f64> {
        let others = [&mut self.fourth_powers, &mut self.unfinished, &mut self.unresolved, &mut self.crossed];
        self.ratio.numbers().into_iter().chain(others)
    }
}

impl tally::Tally for Tally {
    fn blank(_width: usize) -> Self {
        Self::default()
    }

    fn numbers(&mut self) -> Vec<&mut f64> {
        self.mutants.iter_mut().flat_map(Mutant::numbers).chain([&mut self.product]).collect()
    }
}

impl Tally {
    /// Adds a unit with this many runs of each mutant.
    pub fn record(&mut self, guides: &FittedPhis, runs: u64, units: [Unit; 2]) {
        let mut product = 1.0;
        for ((mutant, phi), unit) in self.mutants.iter_mut().zip(guides).zip(units) {
            let y = phi.as_ref().map_or(unit.fixed, |phi| unit.score / phi.start);
            mutant.add(runs as f64, y);
            mutant.unfinished += unit.unfinished;
            mutant.unresolved += unit.unresolved;
            mutant.crossed += unit.crossed;
            product *= y;
        }
        self.product += product;
    }
}

/// One mutant's runs in one unit.
#[derive(Default, Clone, Copy)]
pub struct Unit {
    score: f64,
    fixed: f64,
    unfinished: f64,
    unresolved: f64,
    crossed: f64,
}

impl Unit {
    pub fn add(&mut self, outcome: Outcome) {
        self.score += outcome.score;
        self.fixed += outcome.fixed;
        self.unfinished += f64::from(outcome.unfinished > 0.0);
        self.unresolved += outcome.unfinished;
        self.crossed += f64::from(outcome.crossed);
    }
}

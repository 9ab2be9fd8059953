//! The sums over the runs of `abundance`, and how far they can be trusted.

use crate::analysis::estimate::{Estimate, RatioSums};
use crate::analysis::tally;

/// From this many takeovers on, their scatter between runs shows in the error.
const TAKEOVERS: f64 = 100.0;
/// The standard errors by which the chains from the two ends may differ.
const AGREEMENT: f64 = 4.5;

/// Of the chains from one end. Each score is taken from the pilot's guess, so that its scatter is not lost in rounding.
#[derive(Clone, Copy, Default)]
pub struct Start {
    /// Each chain's time and score.
    pub scores: RatioSums,
    /// The time that they waited at that end before they first got to the other, and its score.
    pub wait: f64,
    pub wait_score: f64,
}

#[derive(Default)]
pub struct Tally {
    pub runs: f64,
    pub takeovers: f64,
    /// Each run's time and score.
    pub scores: RatioSums,
    /// The same for the plain share.
    pub plain: RatioSums,
    /// From all-A, and from all-B.
    pub from_a: Start,
    pub from_b: Start,
}

impl tally::Tally for Tally {
    fn blank(_width: usize) -> Self {
        Self::default()
    }

    fn numbers(&mut self) -> Vec<&mut f64> {
        let mut numbers = vec![&mut self.runs, &mut self.takeovers];
        numbers.extend(self.scores.numbers().into_iter().chain(self.plain.numbers()));
        for start in [&mut self.from_a, &mut self.from_b] {
            numbers.extend(start.scores.numbers().into_iter().chain([&mut start.wait, &mut start.wait_score]));
        }
        numbers
    }
}

impl Tally {
    /// Half the gap between the chains from the two ends.
    pub fn half_gap(&self) -> f64 {
        (self.from_a.scores.mean() - self.from_b.scores.mean()).abs() / 2.0
    }

    pub fn starts_differ(&self) -> bool {
        let [one, other] = [self.from_a, self.from_b].map(|start| start.scores.estimate().se);
        self.runs >= 10.0 && 2.0 * self.half_gap() > AGREEMENT * libm::hypot(one, other) + 1e-12
    }

    /// How far one more takeover by the rarer strategy would move the mean, if takeovers are few and that matters:
    /// |its wait's score − mean × its wait| / (runs × all time).
    pub fn shift_by_a_takeover(&self) -> Option<f64> {
        let rarer = if self.from_a.wait < self.from_b.wait { self.from_a } else { self.from_b };
        let Estimate { mean, se } = self.scores.estimate();
        let shift = (rarer.wait_score - mean * rarer.wait).abs() / self.runs / self.scores.n;
        (self.takeovers < TAKEOVERS && shift > se / 10.0 + 1e-15).then_some(shift)
    }
}

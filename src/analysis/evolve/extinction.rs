//! How near the runs came to losing a strategy, which tells of an extinction that none of them met.

use crate::analysis::estimate::student;

/// The lows have heavier tails than a Gaussian. With this much more width, the coverage benchmark's intervals hold.
const WIDENING: f64 = 1.27;

/// Sums over runs of the lowest share that a strategy had in each.
#[derive(Default, Clone, Copy)]
pub struct Lows {
    pub sum: f64,
    pub squares: f64,
}

impl Lows {
    pub fn add(&mut self, low: f64) {
        self.sum += low;
        self.squares += low * low;
    }

    /// For R runs that all kept the strategy: the chance that the low of one more run is zero, taken as at most 1/R.
    pub fn chance_of_extinction(&self, runs: f64, size: u32) -> f64 {
        let mean = self.sum / runs;
        // Lows that all agree are still uncertain by one player.
        let deviation = ((self.squares - mean * self.sum).max(0.0) / (runs - 1.0)).sqrt().max(1.0 / f64::from(size));
        let distance = mean / (WIDENING * student(runs - 1.0) * deviation * (1.0 + 1.0 / runs).sqrt());
        (libm::erfc(distance / std::f64::consts::SQRT_2) / 2.0).min(1.0 / runs)
    }
}

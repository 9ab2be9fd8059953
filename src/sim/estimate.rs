//! Means with their errors.

use serde::Serialize;

/// A simulated mean and its standard error.
///
/// With few independent units the error is widened by Student's factor, so that `mean ± 1.96 se` is a 95% interval.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Estimate {
    /// The estimate.
    pub mean: f64,
    /// Its standard error.
    pub se: f64,
}

/// Sums over independent units, each with a total y and a size n, for the ratio Σy/Σn.
#[derive(Clone, Copy, Default)]
pub struct Ratio {
    pub n: f64,
    pub y: f64,
    pub nn: f64,
    pub yy: f64,
    pub ny: f64,
}

impl Ratio {
    pub const LENGTH: usize = 5;

    /// What one unit adds to the sums.
    pub fn terms(n: f64, y: f64) -> [f64; Self::LENGTH] {
        [n, y, n * n, y * y, n * y]
    }

    pub fn from_sums(sums: &[f64]) -> Self {
        Self { n: sums[0], y: sums[1], nn: sums[2], yy: sums[3], ny: sums[4] }
    }

    pub fn mean(&self) -> f64 {
        self.y / self.n
    }

    /// The number of units of equal size that would carry as much information.
    pub fn units(&self) -> f64 {
        self.n * self.n / self.nn
    }

    /// Σ(y − mean × n)².
    pub fn scatter(&self) -> f64 {
        (self.yy - 2.0 * self.mean() * self.ny + self.mean() * self.mean() * self.nn).max(0.0)
    }

    pub fn estimate(&self) -> Estimate {
        Estimate { mean: self.mean(), se: error(self.scatter(), self.n, self.units()) }
    }
}

/// The error of a ratio with this scatter and denominator, over more than one unit.
pub fn error(scatter: f64, denominator: f64, units: f64) -> f64 {
    let freedom = (units - 1.0).max(1.0);
    // The 97.5% point of Student's t over that of the Gaussian, to within 3%.
    let student = 1.0 + (1.21 + (1.44 + 2.8 / (freedom * freedom)) / freedom) / freedom;
    student * (scatter * (freedom + 1.0) / freedom).sqrt() / denominator.abs()
}

/// Adds terms to the sums that start at the head of `sums`.
pub fn add(sums: &mut [f64], terms: &[f64]) {
    sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
}

//! Means with their errors.

use serde::{Deserialize, Serialize};

/// A simulated mean and its standard error.
///
/// With few independent units the error is widened by Student's factor, so that `mean ± 1.96 se` is a 95% interval.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Estimate {
    /// The estimate.
    pub mean: f64,
    /// Its standard error.
    pub se: f64,
}

impl Estimate {
    pub(crate) fn times(self, factor: f64) -> Self {
        Self { mean: factor * self.mean, se: factor.abs() * self.se }
    }

    /// Whether the mean is too close to zero for its sign to be trusted.
    pub(crate) fn is_unclear(self) -> bool {
        self.mean.abs() < CLEAR * self.se
    }
}

/// The standard errors by which a mean must differ from zero for its sign to be stated.
pub const CLEAR: f64 = 3.0;
/// The standard errors on either side of a 95% interval.
pub const Z_95: f64 = 1.96;

/// Sums over independent units, each with a total y and a size n, for the ratio Σy/Σn.
#[derive(Clone, Copy, Default)]
pub struct RatioSums {
    pub n: f64,
    pub y: f64,
    pub nn: f64,
    pub yy: f64,
    pub ny: f64,
}

impl RatioSums {
    /// Adds one unit.
    pub fn add(&mut self, n: f64, y: f64) {
        self.n += n;
        self.y += y;
        self.nn += n * n;
        self.yy += y * y;
        self.ny += n * y;
    }

    /// The sums in the order of storage.
    pub fn numbers(&mut self) -> [&mut f64; 5] {
        [&mut self.n, &mut self.y, &mut self.nn, &mut self.yy, &mut self.ny]
    }

    pub fn mean(&self) -> f64 {
        self.y / self.n
    }

    /// (Σn)²/Σn²: the number of units of equal size that would carry as much information.
    pub fn units(&self) -> f64 {
        self.n * self.n / self.nn
    }

    /// Σ(y − mean × n)².
    pub fn scatter(&self) -> f64 {
        (self.yy - 2.0 * self.mean() * self.ny + self.mean() * self.mean() * self.nn).max(0.0)
    }

    /// Σ(y − mean × n)(y′ − mean′ × n) with other sums over the same units, from Σyy′.
    pub fn joint_scatter(&self, other: &Self, product: f64) -> f64 {
        product - self.mean() * other.ny - other.mean() * self.ny + self.mean() * other.mean() * self.nn
    }

    pub fn estimate(&self) -> Estimate {
        Estimate { mean: self.mean(), se: error(self.scatter(), self.n, self.units()) }
    }
}

/// The error of a ratio over more than one unit: t √(scatter × (ν + 1)/ν) / |denominator|, with ν = units − 1 and
/// Student's factor t.
pub fn error(scatter: f64, denominator: f64, units: f64) -> f64 {
    let freedom = (units - 1.0).max(1.0);
    student(freedom) * (scatter * (freedom + 1.0) / freedom).sqrt() / denominator.abs()
}

/// The 97.5% point of Student's t over that of the Gaussian, to within 3%.
pub fn student(freedom: f64) -> f64 {
    1.0 + (1.21 + (1.44 + 2.8 / (freedom * freedom)) / freedom) / freedom
}

/// Σy/Σx over independent groups, with its error.
pub fn quotient(y: &[f64], x: &[f64]) -> Estimate {
    let total: f64 = x.iter().sum();
    let mean = y.iter().sum::<f64>() / total;
    let scatter = y.iter().zip(x).map(|(y, x)| (y - mean * x) * (y - mean * x)).sum();
    Estimate { mean, se: error(scatter, total, x.len() as f64) }
}

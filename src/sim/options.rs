//! How much to simulate, and how.

use serde::{Deserialize, Serialize};

/// How runs are turned into an estimate. All three have the same mean.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Estimator {
    /// Scores the drift along each run, which cuts the variance by orders of magnitude under weak selection.
    #[default]
    Martingale,
    /// Counts what happened, on the fast kernel.
    Count,
    /// Counts what happened, on the plain simulator, with a fresh graph for each run.
    Literal,
}

impl Estimator {
    pub(crate) const NAMES: [(&str, Self); 3] =
        [("martingale", Self::Martingale), ("count", Self::Count), ("literal", Self::Literal)];
}

/// When a simulation may stop. It never stops before its error bar can be trusted.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Precision {
    /// At the error that counting gives in the paper's number of runs: 10⁷ for ρ; for Δp_A, in the median bin,
    /// 50,000 with an inner equilibrium and 10⁶ without.
    Paper,
    /// When no estimate has a larger standard error than this.
    StandardError(f64),
}

/// The options of a simulation. Start from `Options::default()` and set fields.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The number of runs; with a precision, the most. With neither, `fixation` runs to the paper's precision.
    pub runs: Option<u64>,
    /// From 0 to 2⁵³ − 1. Without one, a seed is drawn and reported.
    pub seed: Option<u64>,
    /// Stops on reaching a precision. Not for `measure`.
    pub precision: Option<Precision>,
    /// Not for `measure`.
    pub estimator: Estimator,
    /// For `fixation` and `measure`: the updates, at nodes that could change, after which a run is unfinished.
    pub max_updates: Option<u64>,
    /// For `drift`: the time steps after which a run is cut short.
    pub max_steps: Option<u64>,
    /// For `drift`: the number of bins of p_A. The default is 20.
    pub bins: Option<u64>,
}

impl Options {
    /// A number of runs from a seed.
    pub fn runs(runs: u64, seed: u64) -> Self {
        Self { runs: Some(runs), seed: Some(seed), ..Self::default() }
    }
}

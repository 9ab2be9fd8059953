//! How much to simulate, and how.

use crate::error::{Result, refuse};
use crate::model::limits;
use crate::words::count;
use serde::{Deserialize, Serialize};

/// The options as JSON and the command line spell them.
pub const KEYS: [&str; 12] = [
    "runs",
    "seed",
    "precision",
    "estimator",
    "maxUpdates",
    "maxSteps",
    "bins",
    "method",
    "steps",
    "discard",
    "nodes",
    "snapshot",
];
pub const MOST_RUNS: u64 = 1_000_000_000_000;
pub const MOST_STEPS: u64 = 1_000_000_000;
const DEFAULT_STEPS: u64 = 1000;
const MOST_BINS: u64 = 1000;

/// How runs are turned into an estimate. All three have the same mean.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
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

/// How `measure` samples. Both ways have the same mean.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Neutral runs from one mutant.
    #[default]
    Forward,
    /// The ancestors of all nodes, traced back until they meet. It is far quicker on large networks.
    Ancestry,
}

impl Method {
    pub(crate) const NAMES: [(&str, Self); 2] = [("forward", Self::Forward), ("ancestry", Self::Ancestry)];
}

/// When a simulation may stop. It never stops before its error bar can be trusted.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Precision {
    /// At the error that counting gives in the paper's number of runs: 10⁷ for ρ; for Δp_A, in the median bin,
    /// 50,000 with an inner equilibrium and 10⁶ without.
    Paper,
    /// When no estimate has a larger standard error than this. For `fixation_time` it is relative, and so it
    /// is for `measure`: the error of the critical ratio over that ratio, or without one the same for ρ_A − ρ_B.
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
    /// Stops on reaching a precision.
    pub precision: Option<Precision>,
    /// Not for `measure`.
    pub estimator: Estimator,
    /// The updates, at nodes that could change, after which a run is unfinished. For `abundance`, those within which
    /// chains from all-A and all-B must meet. Not for `drift`.
    pub max_updates: Option<u64>,
    /// For `drift`: the time steps after which a run is cut short.
    pub max_steps: Option<u64>,
    /// For `drift`: the number of bins of p_A. The default is 20.
    pub bins: Option<u64>,
    /// For `measure`. Without one, a job with `runs` goes forward, and any other takes the cheaper method.
    pub method: Option<Method>,
    /// For `solve`: also the advantage of a mutant at each node, which takes a second solve.
    pub nodes: bool,
    /// For `evolve` and `replicator`: the time steps of a run, each of N updates. The default is 1,000.
    pub steps: Option<u64>,
    /// For `evolve`: the first time steps, which are left out of the mean. The default is half of them.
    pub discard: Option<u64>,
    /// For `evolve`: also each node's last strategy in the first run.
    pub snapshot: bool,
    /// For a sweep of `fixation`: points that differ only in payoffs or ω share their runs, wherever that is faster.
    pub joint: bool,
    /// For the points of a sweep: leaves out lists that can be very long.
    pub(crate) is_brief: bool,
    /// For a reader who is waiting: the work, in about nanoseconds, to which `measure` cuts its default runs.
    pub(crate) work_budget: Option<f64>,
}

impl Options {
    /// A number of runs from a seed.
    pub fn runs(runs: u64, seed: u64) -> Self {
        Self { runs: Some(runs), seed: Some(seed), ..Self::default() }
    }

    /// The updates, at nodes that could change, after which a run on N nodes is unfinished.
    pub(crate) fn cap_on_updates(&self, size: u32) -> u64 {
        // A neutral run outlasts this with a chance far below 10⁻⁹.
        self.max_updates.unwrap_or((50 * u64::from(size).pow(2)).max(1_000_000))
    }

    pub(crate) fn steps_and_discard(&self) -> Result<(u64, u64)> {
        let steps = self.steps.unwrap_or(DEFAULT_STEPS);
        match self.discard.unwrap_or(steps / 2) {
            discard if discard < steps => Ok((steps, discard)),
            _ => refuse!(
                "discard",
                "this leaves none of the {} steps to average. Lower it, or raise steps.",
                count(steps)
            ),
        }
    }

    /// Refuses options that are out of range, or whose keys are not `accepted`.
    pub(crate) fn check(&self, accepted: &[&str], least_runs: u64) -> Result<()> {
        let ranges = [
            ("runs", self.runs, least_runs, MOST_RUNS),
            ("seed", self.seed, 0, limits::INTEGER),
            ("maxUpdates", self.max_updates, 1, limits::INTEGER),
            ("maxSteps", self.max_steps, 1, limits::INTEGER),
            ("bins", self.bins, 1, MOST_BINS),
            ("steps", self.steps, 1, MOST_STEPS),
        ];
        for (key, value, least, most) in ranges {
            if let Some(value) = value.filter(|value| !(least..=most).contains(value)) {
                refuse!(key, "found {value}. Give a whole number from {least} to the limit of {}.", count(most));
            }
        }
        if matches!(self.precision, Some(Precision::StandardError(se)) if !(se > 0.0 && se.is_finite())) {
            refuse!("precision", "the standard error must be a positive number, such as 1e-5.");
        }
        match self.given().find(|key| !accepted.contains(key)) {
            Some(key) => refuse!(key, "this analysis does not take this option. Remove it."),
            None => Ok(()),
        }
    }

    /// The keys of the options that differ from their defaults.
    fn given(&self) -> impl Iterator<Item = &'static str> {
        let options = [
            ("runs", self.runs.is_some()),
            ("seed", self.seed.is_some()),
            ("precision", self.precision.is_some()),
            ("estimator", self.estimator != Estimator::default()),
            ("maxUpdates", self.max_updates.is_some()),
            ("maxSteps", self.max_steps.is_some()),
            ("bins", self.bins.is_some()),
            ("method", self.method.is_some()),
            ("steps", self.steps.is_some()),
            ("discard", self.discard.is_some()),
            ("nodes", self.nodes),
            ("snapshot", self.snapshot),
            ("joint", self.joint),
        ];
        options.into_iter().filter(|&(_, is_given)| is_given).map(|(key, _)| key)
    }
}

//! How a job's runs are cut into numbered batches.
//!
//! A batch's random stream depends on the seed and its number alone, and tallies merge in batch order. So one seed and
//! run count give the same digits on any number of workers, threads or shards.

use super::options::{Options, Precision};
use crate::model::Model;
use crate::sim::estimators::pilot::RUNS_PER_GRAPH;
use crate::sim::random::fresh_seed;
use crate::warning::Warning;
use serde::{Deserialize, Serialize};

/// Batches double in size this often, so that even the longest job has only some thousands.
const DOUBLING: u64 = 256;
/// Enough doublings for the longest job.
const MOST_DOUBLINGS: u64 = 34;
/// Where a precision is out of reach, the job ends here.
const MOST_RUNS_TO_PRECISION: u64 = 1_000_000_000;

/// The part of a plan that every analysis has.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Schedule {
    pub seed: u64,
    /// The runs to make; with a precision, the most.
    pub runs: u64,
    pub precision: Option<Precision>,
    /// N.
    pub size: u32,
    /// The runs in each of the first batches.
    pub first_batch: u64,
    /// The numbers in a batch's tally.
    pub width: usize,
    /// Jobs with the same key have the same tallies, whatever their games.
    pub reuse_key: Option<String>,
}

impl Schedule {
    /// A schedule of no runs.
    pub fn new(model: &Model, options: &Options) -> Self {
        Self {
            seed: options.seed.unwrap_or_else(fresh_seed),
            runs: 0,
            precision: options.precision,
            size: model.population.size,
            first_batch: RUNS_PER_GRAPH,
            width: 0,
            reuse_key: None,
        }
    }

    /// Takes the runs that were asked for. Without any, a precision is pursued, or else `default` runs are made.
    pub fn set_runs(&mut self, options: &Options, default: u64) {
        self.runs = options.runs.unwrap_or(if self.precision.is_some() { MOST_RUNS_TO_PRECISION } else { default });
    }

    /// The runs before a batch, if the job went on for ever.
    pub fn runs_before(&self, batch: u64) -> u64 {
        let growth = 1 << (batch / DOUBLING).min(MOST_DOUBLINGS);
        let in_earlier_sizes = DOUBLING * (growth - 1);
        self.first_batch * (in_earlier_sizes + batch % DOUBLING * growth)
    }

    pub fn batch_runs(&self, batch: u64) -> u64 {
        self.runs_before(batch + 1).min(self.runs).saturating_sub(self.runs_before(batch))
    }

    /// The warning for a job that has made all its runs, and by `needed` would take more for its precision.
    pub fn shortfall(&self, runs: u64, needed: impl FnOnce(Precision) -> f64) -> Option<Warning> {
        let is_short = runs >= self.runs && needed(self.precision?) > runs as f64;
        is_short.then_some(Warning::PrecisionNotReached)
    }

    /// Whether a schedule that was read from a file has numbers that can be worked with.
    #[cfg(feature = "cli")]
    pub fn is_sound(&self) -> bool {
        (1..=super::options::MOST_RUNS).contains(&self.runs)
            && (1..=1024).contains(&self.first_batch)
            && (1..=1 << 20).contains(&self.width)
    }
}

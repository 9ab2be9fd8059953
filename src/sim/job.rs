//! A simulation is a job cut into numbered batches.
//!
//! A batch's random stream depends on the seed and its number alone, and tallies merge in batch order. So one seed and
//! run count give the same digits on any number of workers, threads or shards.

use super::options::{Estimator, Options, Precision};
use super::pilot::{self, Guide};
use super::random::{Random, fresh_seed};
use super::{drift, estimate, fixation, measure};
use crate::error::{Result, refuse};
use crate::model::{Model, limits};
use crate::pace::finish;
use crate::theory::exact::{self, Exact};
use crate::words::count;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Analysis {
    Fixation,
    Drift,
    Measure,
    /// A job of no batches: planning it solves it.
    Exact,
}

impl Analysis {
    pub const NAMES: [(&str, Self); 4] =
        [("fixation", Self::Fixation), ("drift", Self::Drift), ("measure", Self::Measure), ("exact", Self::Exact)];
}

/// The result of a job.
#[derive(Debug, Clone, Serialize)]
#[serde(untagged)]
pub enum Report {
    Fixation(fixation::Fixation),
    Drift(drift::Drift),
    Measure(measure::Measurement),
    Exact(Exact),
}

#[cfg(feature = "cli")]
impl Report {
    pub fn warnings(&mut self) -> &mut Vec<String> {
        match self {
            Self::Fixation(report) => &mut report.warnings,
            Self::Drift(report) => &mut report.warnings,
            Self::Measure(report) => &mut report.warnings,
            Self::Exact(report) => &mut report.warnings,
        }
    }
}

/// Everything about a job but its model.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Plan {
    pub analysis: Analysis,
    pub seed: u64,
    /// The runs to make; with a precision, the most.
    pub runs: u64,
    pub precision: Option<Precision>,
    pub estimator: Estimator,
    /// N.
    pub size: u32,
    /// The runs in each of the first batches.
    pub first_batch: u64,
    /// The updates, or for `drift` the time steps, after which a run is unfinished.
    pub cap: u64,
    /// The numbers in a batch's tally.
    pub width: usize,
    /// The counted runs that the paper's precision stands for.
    pub paper_runs: u64,
    /// For a mutant A and a mutant B. Without one, fixations are counted.
    pub guides: [Option<Guide>; 2],
    /// Jobs with the same key have the same tallies, whatever their games.
    pub reuse_key: Option<String>,
    pub exact: Option<Exact>,
}

/// Batches double in size this often, so that even the longest job has only some thousands.
const DOUBLING: u64 = 256;
const MOST_RUNS: u64 = 1_000_000_000_000;
/// Where a precision is out of reach, the job ends here.
const MOST_RUNS_TO_PRECISION: u64 = 1_000_000_000;

/// Refuses options that are out of range, or that the analysis does not take.
pub fn check(analysis: Analysis, options: &Options) -> Result<()> {
    let ranges = [
        ("runs", options.runs, if analysis == Analysis::Measure { 100 } else { 1 }, MOST_RUNS),
        ("seed", options.seed, 0, limits::INTEGER),
        ("maxUpdates", options.max_updates, 1, limits::INTEGER),
        ("maxSteps", options.max_steps, 1, limits::INTEGER),
        ("bins", options.bins, 1, 1000),
    ];
    for (name, value, least, most) in ranges {
        if let Some(value) = value.filter(|value| !(least..=most).contains(value)) {
            refuse!(name, "found {value}. Give a whole number from {least} to the limit of {}.", count(most));
        }
    }
    if matches!(options.precision, Some(Precision::StandardError(se)) if !(se > 0.0 && se.is_finite())) {
        refuse!("precision", "the standard error must be a positive number, such as 1e-5.");
    }
    let (is_drift, is_measure) = (analysis == Analysis::Drift, analysis == Analysis::Measure);
    let unused = [
        ("precision", is_measure && options.precision.is_some()),
        ("estimator", is_measure && options.estimator != Estimator::Martingale),
        ("maxUpdates", is_drift && options.max_updates.is_some()),
        ("maxSteps", !is_drift && options.max_steps.is_some()),
        ("bins", !is_drift && options.bins.is_some()),
    ];
    match unused.iter().find(|option| option.1) {
        Some((name, _)) => refuse!(*name, "this analysis does not take this option. Remove it."),
        None => Ok(()),
    }
}

impl Plan {
    /// Checks the job, and makes its pilot runs. These do not depend on the number of runs, so a job that stopped on
    /// precision can be repeated by its run count.
    pub async fn new(model: &Model, analysis: Analysis, options: &Options) -> Result<Self> {
        check(analysis, options)?;
        let size = u64::from(model.population.size);
        let runs = |default: u64| {
            options.runs.unwrap_or(if options.precision.is_some() { MOST_RUNS_TO_PRECISION } else { default })
        };
        let mut plan = Self {
            analysis,
            seed: options.seed.unwrap_or_else(fresh_seed),
            runs: 0,
            precision: options.precision,
            estimator: options.estimator,
            size: model.population.size,
            first_batch: pilot::RUNS_PER_GRAPH,
            // A neutral run outlasts this with a chance far below 10⁻⁹.
            cap: options.max_updates.unwrap_or((50 * size.min(limits::SIZE.into()).pow(2)).max(1_000_000)),
            width: 0,
            paper_runs: 10_000_000,
            guides: [None, None],
            reuse_key: None,
            exact: None,
        };
        match analysis {
            Analysis::Exact => plan.exact = Some(exact::solve(model).await?),
            Analysis::Fixation => {
                model.check_simulation()?;
                (plan.runs, plan.width) = (runs(MOST_RUNS_TO_PRECISION), fixation::WIDTH);
                plan.precision = options.precision.or(options.runs.is_none().then_some(Precision::Paper));
                plan.first_batch *= (3200 / size).clamp(1, 64);
                if options.estimator == Estimator::Martingale {
                    for (i, guide) in plan.guides.iter_mut().enumerate() {
                        *guide =
                            pilot::fit(model, i == 0, plan.cap, Random::new(plan.seed, (1 << 62) + i as u64)).await?;
                    }
                }
            }
            Analysis::Drift => {
                model.check_simulation()?;
                (plan.runs, plan.width) = (runs(1000), drift::width(options.bins.unwrap_or(20) as usize));
                plan.cap = options.max_steps.unwrap_or((10 * size).clamp(1000, 10_000).min(100_000_000 / size));
                (plan.first_batch, plan.paper_runs) = ((4000 / size).clamp(1, 64), drift::paper_runs(model));
            }
            Analysis::Measure => {
                model.population.check_simulation_size()?;
                plan.runs = runs((100 * size).max(100_000));
                (plan.width, plan.reuse_key) = measure::layout(model, &plan);
            }
        }
        Ok(plan)
    }

    /// Whether a plan that was read from a file has numbers that can be worked with.
    #[cfg(feature = "cli")]
    pub fn is_sound(&self) -> bool {
        (1..=MOST_RUNS).contains(&self.runs)
            && (1..=1024).contains(&self.first_batch)
            && (1..=1 << 20).contains(&self.width)
    }

    /// Whether this plan's tallies have the shape that a model gives.
    #[cfg(feature = "cli")]
    pub fn fits(&self, model: &Model) -> bool {
        self.size == model.population.size
            && match self.analysis {
                Analysis::Fixation => self.width == fixation::WIDTH,
                Analysis::Drift => (1..=1000).any(|bins| self.width == drift::width(bins)),
                Analysis::Measure => self.width == measure::layout(model, self).0,
                Analysis::Exact => false,
            }
    }

    /// The runs before a batch, if the job went on for ever.
    fn runs_before(&self, batch: u64) -> u64 {
        let doublings = (batch / DOUBLING).min(34);
        self.first_batch * (DOUBLING * ((1 << doublings) - 1) + ((batch % DOUBLING) << doublings))
    }

    pub fn batch_runs(&self, batch: u64) -> u64 {
        self.runs_before(batch + 1).min(self.runs).saturating_sub(self.runs_before(batch))
    }

    /// Runs one batch, and returns its tally.
    pub async fn run(&self, model: &Model, batch: u64) -> Result<Vec<f64>> {
        let (runs, random) = (self.batch_runs(batch), Random::new(self.seed, batch));
        match self.analysis {
            Analysis::Fixation => fixation::batch(model, self, runs, random).await,
            Analysis::Drift => drift::batch(model, self, runs, random).await,
            Analysis::Measure => measure::batch(model, self, runs, random).await,
            Analysis::Exact => Ok(Vec::new()),
        }
    }

    /// The result for merged tallies.
    pub fn report(&self, model: &Model, sums: &[f64]) -> Result<Report> {
        Ok(match (&self.exact, self.analysis) {
            (Some(exact), _) => Report::Exact(exact.clone()),
            (_, Analysis::Drift) => Report::Drift(drift::report(model, self, sums)),
            (_, Analysis::Measure) => Report::Measure(measure::report(model, self, sums)?),
            _ => Report::Fixation(fixation::report(model, self, sums)),
        })
    }
}

/// Merges tallies in batch order, and says when the job is done.
pub struct Ledger {
    pub plan: Plan,
    pub sums: Vec<f64>,
    /// The batches merged so far.
    pub batches: u64,
    pub runs: u64,
    /// The runs that the job is now expected to take.
    pub expected: u64,
}

impl Ledger {
    pub fn new(plan: Plan) -> Self {
        let groups = if plan.analysis == Analysis::Measure { measure::GROUPS } else { 1 };
        Self { sums: vec![0.0; groups * plan.width], batches: 0, runs: 0, expected: plan.runs, plan }
    }

    pub fn is_done(&self) -> bool {
        self.runs >= self.expected
    }

    /// Whether a batch is expected to be needed.
    pub fn wants(&self, batch: u64) -> bool {
        self.plan.runs_before(batch) < self.expected
    }

    /// Merges the next batch.
    pub fn add(&mut self, tally: &[f64]) {
        let start = self.batches as usize * self.plan.width % self.sums.len();
        estimate::add(&mut self.sums[start..], tally);
        self.runs += self.plan.batch_runs(self.batches);
        self.batches += 1;
        if let Some(precision) = self.plan.precision {
            let needed = if self.plan.analysis == Analysis::Drift { drift::runs_needed } else { fixation::runs_needed };
            self.expected = (needed(&self.plan, &self.sums, precision).ceil() as u64).clamp(self.runs, self.plan.runs);
        }
    }

    /// Runs a whole job on this thread.
    pub fn complete(model: &Model, analysis: Analysis, options: &Options) -> Result<Self> {
        let mut ledger = Self::new(finish(Plan::new(model, analysis, options))?);
        while !ledger.is_done() {
            let tally = finish(ledger.plan.run(model, ledger.batches))?;
            ledger.add(&tally);
        }
        Ok(ledger)
    }
}

//! `drift`: Δp_A against p_A, by the paper's protocol.
//!
//! A run draws a graph and a frequency f, makes each node A with chance f, and goes on until it is absorbed. Each time
//! step of N updates is recorded under the p_A at its start. Steps of one run are correlated, so errors are over runs.

use super::contract::{About, Analysis, FigureSeeds};
use super::estimate::RatioSums;
use super::options::{Estimator, Options, Precision};
use super::schedule::Schedule;
use super::tally::{Stored, read, write};
use crate::error::Result;
use crate::model::Model;
use crate::order::sort_by_number;
use crate::pace::Pace;
use crate::sim::graphs::random_regular::Generator;
use crate::sim::kernels::process::Process;
use crate::sim::random::Random;
use crate::theory::closed_form::ClosedForm;
use crate::theory::report::equilibria;
use crate::warning::{Annotations, Warning, texts};

use serde::{Deserialize, Serialize};

/// The time steps that started in one range of p_A.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Bin {
    /// The mean of p_A over these steps.
    pub x: f64,
    /// The mean of Δp_A over one time step.
    pub mean: f64,
    /// Its standard error, taken over runs.
    pub se: f64,
    /// The lower end of the range.
    pub from: f64,
    /// The upper end of the range, which is left out.
    pub to: f64,
    /// The number of time steps.
    pub steps: u64,
    /// Whether enough runs came here to trust the error.
    pub reliable: bool,
}

/// The simulated change in the frequency of A.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Drift {
    /// The bins that at least two runs came to, in order.
    pub bins: Vec<Bin>,
    /// The same for the share of A weighted by reproductive value, which does not move without selection. Empty where
    /// all nodes have the same value, since the two shares are then one.
    pub weighted_bins: Vec<Bin>,
    /// The number of runs.
    pub runs: u64,
    /// The runs that were cut short at `max_steps`. Their steps are included.
    pub unfinished: u64,
    /// The time steps after which a run was cut short.
    pub max_steps: u64,
    /// The seed, which with `runs` gives these digits again.
    pub seed: u64,
    /// The estimator.
    pub estimator: Estimator,
    /// What to bear in mind before quoting these numbers.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(crate) annotations: Annotations,
}

/// Runs of equal length that a bin needs for a trusted error.
const RELIABLE_UNITS: f64 = 10.0;
/// Runs for each bin before a job may stop on precision.
const FLOOR: f64 = 40.0;
const DEFAULT_BINS: u64 = 20;

struct Tally {
    runs: f64,
    unfinished: f64,
    bins: ByShare<BinTally>,
}

/// The bins of the plain share, and those of the weighted share if it is tallied.
struct ByShare<T> {
    plain: Vec<T>,
    weighted: Vec<T>,
}

/// A unit is one run's time steps in this bin.
#[derive(Clone, Default)]
struct BinTally {
    /// Δp_A by the estimator.
    scored: RatioSums,
    /// Δp_A as it happened.
    counted: RatioSums,
    /// Σp_A.
    shares: f64,
}

impl Tally {
    /// The stored numbers before the bins, and those of each bin.
    const HEAD: usize = 2;
    const BIN: usize = 11;

    /// In the order of storage.
    fn numbers(&mut self) -> Vec<&mut f64> {
        let mut numbers = vec![&mut self.runs, &mut self.unfinished];
        for bin in self.bins.iter_mut() {
            numbers.extend(bin.scored.numbers().into_iter().chain(bin.counted.numbers()).chain([&mut bin.shares]));
        }
        numbers
    }
}

impl<T: Clone + Default> ByShare<T> {
    fn new(bins: usize, is_weighted: bool) -> Self {
        Self { plain: vec![T::default(); bins], weighted: vec![T::default(); if is_weighted { bins } else { 0 }] }
    }

    fn iter_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.plain.iter_mut().chain(&mut self.weighted)
    }
}

/// The place and sums of each bin that more than one run came to.
fn visited(bins: &[BinTally]) -> impl Iterator<Item = (usize, &BinTally)> {
    bins.iter().enumerate().filter(|(_, bin)| bin.scored.units() > 1.0)
}

fn results(bins: &[BinTally]) -> Vec<Bin> {
    visited(bins).map(|(place, bin)| bin.result(place, bins.len())).collect()
}

/// One run's sums over its time steps in one bin, in numbers of players.
#[derive(Clone, Default)]
struct Visit {
    steps: f64,
    score: f64,
    change: f64,
    a_players: f64,
}

impl BinTally {
    fn add(&mut self, visit: Visit, size: f64) {
        self.scored.add(visit.steps, visit.score / size);
        self.counted.add(visit.steps, visit.change / size);
        self.shares += visit.a_players / size;
    }

    /// This is bin `place` of `bins`.
    fn result(&self, place: usize, bins: usize) -> Bin {
        let estimate = self.scored.estimate();
        Bin {
            x: self.shares / self.scored.n,
            mean: estimate.mean,
            se: estimate.se,
            from: place as f64 / bins as f64,
            to: (place + 1) as f64 / bins as f64,
            steps: self.scored.n as u64,
            reliable: self.scored.units() >= RELIABLE_UNITS,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Plan {
    estimator: Estimator,
    /// The time steps after which a run is cut short.
    cap: u64,
    /// The counted runs that the paper's precision stands for.
    paper_runs: u64,
    /// Whether the weighted share is tallied too.
    #[serde(default)]
    pub is_weighted: bool,
}

impl Analysis for Plan {
    const ABOUT: About = About {
        name: "drift",
        summary: "The change in the frequency of A, by simulation",
        examples: &["edgegames drift scenario.json --runs 1000 --seed 1 --format csv"],
        options: &["runs", "seed", "precision", "estimator", "maxSteps", "bins"],
        is_simulation: true,
    };
    type Tally = Stored;
    type Report = Drift;

    fn check(model: &Model) -> Result<()> {
        model.check_simulation()
    }

    async fn plan(model: &Model, options: &Options, schedule: &mut Schedule) -> Result<Self> {
        let size = u64::from(schedule.size);
        schedule.set_runs(options, 1000);
        let is_weighted = model.unequal_values().is_some();
        schedule.width =
            Tally::HEAD + Tally::BIN * (1 + usize::from(is_weighted)) * options.bins.unwrap_or(DEFAULT_BINS) as usize;
        schedule.first_batch = (4000 / size).clamp(1, 64);
        let cap = options.max_steps.unwrap_or((10 * size).clamp(1000, 10_000).min(100_000_000 / size));
        Ok(Self { estimator: options.estimator, cap, paper_runs: paper_runs(model), is_weighted })
    }

    async fn batch(&self, model: &Model, runs: u64, mut random: Random, stored: &mut Stored) -> Result<()> {
        let mut tally = self.load(stored);
        let size = model.population.size as usize;
        let mut pace = Pace::default();
        let mut generator = Generator::new(&model.population);
        let mut process = match self.estimator {
            Estimator::Martingale | Estimator::Count => Process::fast(model),
            Estimator::Literal => Process::literal(model),
        };
        let values = model.unequal_values().filter(|_| self.is_weighted);
        let mut visits = ByShare::new(tally.bins.plain.len(), self.is_weighted);
        for _ in 0..runs {
            process.start(&mut generator, &mut random, &mut pace).await?;
            let is_absorbed =
                self.follow(&mut process, (size, values.as_deref()), &mut visits, &mut random, &mut pace).await;
            tally.runs += 1.0;
            tally.unfinished += f64::from(!is_absorbed);
            for (visit, bin) in visits.iter_mut().zip(tally.bins.iter_mut()) {
                bin.add(std::mem::take(visit), size as f64);
            }
        }
        *stored = write(tally.numbers());
        Ok(())
    }

    fn runs_needed(&self, _schedule: &Schedule, groups: &[Stored], precision: Precision) -> f64 {
        let tally = self.load(&groups[0]);
        let needs = |bin: &BinTally| {
            let se = bin.scored.estimate().se;
            let (target, at_runs) = match precision {
                Precision::StandardError(target) => (target, tally.runs),
                Precision::Paper => (bin.counted.estimate().se, self.paper_runs as f64),
            };
            if target > 0.0 { at_runs * (se / target) * (se / target) } else { 0.0 }
        };
        let bins = &tally.bins.plain;
        let mut needed: Vec<f64> = visited(bins).map(|(_, bin)| needs(bin)).collect();
        sort_by_number(&mut needed, |&runs| runs);
        let deciding = match precision {
            Precision::StandardError(_) => needed.last(),
            Precision::Paper => needed.get(needed.len() / 2),
        };
        deciding.copied().unwrap_or(0.0).max(FLOOR * bins.len() as f64)
    }

    async fn report(&self, model: &Model, schedule: &Schedule, groups: &[Stored]) -> Result<Drift> {
        let tally = self.load(&groups[0]);
        let (runs, unfinished) = (tally.runs as u64, tally.unfinished as u64);
        let (bins, weighted_bins) = (results(&tally.bins.plain), results(&tally.bins.weighted));
        let mut warnings = model.warnings_without_mutation();
        let thin = bins.iter().filter(|bin| !bin.reliable).count();
        warnings.extend(bins.is_empty().then_some(Warning::NoBins));
        warnings.extend((thin > 0).then_some(Warning::ThinBins { bins: thin }));
        warnings.extend((unfinished > 0).then_some(Warning::UnfinishedDriftRuns {
            runs: unfinished,
            of: runs,
            cap: self.cap,
        }));
        warnings.extend(schedule.shortfall(runs, |precision| self.runs_needed(schedule, groups, precision)));
        Ok(Drift {
            bins,
            weighted_bins,
            runs,
            unfinished,
            max_steps: self.cap,
            seed: schedule.seed,
            estimator: self.estimator,
            warnings: texts(&warnings),
            annotations: warnings.into(),
        })
    }

    fn fits(&self, _model: &Model, width: usize) -> bool {
        width >= Tally::HEAD && (width - Tally::HEAD).is_multiple_of(Tally::BIN)
    }

    fn runs(report: &Drift) -> Option<u64> {
        Some(report.runs)
    }

    /// Fewer and shorter runs than a job of its own would make, since a reader is waiting. With `joint`, which no
    /// stored figure of an earlier release names, they take a quarter of the time.
    fn in_figure(model: &Model, given: &Options, seeds: FigureSeeds) -> Options {
        let size = u64::from(model.population.size);
        let (runs, steps) = match given.joint {
            true => ((4_000_000 / (size * size)).clamp(200, 2500), 100_000 / size),
            false => ((16_000_000 / (size * size)).clamp(400, 10_000), 200_000 / size),
        };
        let default_runs = given.precision.is_none().then_some(runs);
        Options {
            seed: Some(seeds.own),
            runs: given.runs.or(default_runs),
            max_steps: given.max_steps.or(Some(steps.clamp(100, 1000))),
            max_updates: None,
            method: None,
            nodes: false,
            ..given.clone()
        }
    }
}

impl Plan {
    fn load(&self, stored: &[f64]) -> Tally {
        let bins = stored.len().saturating_sub(Tally::HEAD) / Tally::BIN / (1 + usize::from(self.is_weighted));
        let mut tally = Tally { runs: 0.0, unfinished: 0.0, bins: ByShare::new(bins, self.is_weighted) };
        read(tally.numbers(), stored);
        tally
    }

    /// Records one run's time steps in `visits`, and says whether it was absorbed. With N come the reproductive values,
    /// if the weighted share is tallied.
    async fn follow(
        &self,
        process: &mut Process<'_>,
        (size, values): (usize, Option<&[f64]>),
        visits: &mut ByShare<Visit>,
        random: &mut Random,
        pace: &mut Pace,
    ) -> bool {
        let is_absorbed = |process: &Process| [0, size].contains(&process.a_players());
        let weighted_players = |process: &Process| values.map_or(0.0, |values| process.weighted_players(values));
        let bins = visits.plain.len();
        let mut weighted_before = weighted_players(process);
        for _ in 0..self.cap {
            if is_absorbed(process) {
                break;
            }
            let before = process.a_players();
            let [score, weighted_score] = process.step(size as u64, random, pace).await;
            self.visit(&mut visits.plain[before * bins / size], before as f64, process.a_players() as f64, score);
            if values.is_some() {
                let place = ((weighted_before / size as f64 * bins as f64) as usize).min(bins - 1);
                let after = weighted_players(process);
                self.visit(&mut visits.weighted[place], weighted_before, after, weighted_score);
                weighted_before = after;
            }
        }
        is_absorbed(process)
    }

    /// Adds a time step, in which the number of A-players went from `before` to `after`.
    fn visit(&self, visit: &mut Visit, before: f64, after: f64, score: f64) {
        visit.steps += 1.0;
        visit.score += match self.estimator {
            Estimator::Martingale => score,
            Estimator::Count | Estimator::Literal => after - before,
        };
        visit.change += after - before;
        visit.a_players += before;
    }
}

/// The paper makes fewer runs where an inner equilibrium makes them long.
fn paper_runs(model: &Model) -> u64 {
    let drift = ClosedForm::new(model).ok().and_then(|form| form.drift());
    if drift.is_some_and(|drift| equilibria(&drift).len() > 2) { 50_000 } else { 1_000_000 }
}

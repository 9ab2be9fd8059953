//! Δp_A against p_A, by the paper's protocol.
//!
//! A run draws a graph and a frequency f, makes each node A with chance f, and goes on until it is absorbed. Each time
//! step of N updates is recorded under the p_A at its start. Steps of one run are correlated, so errors are over runs.

use super::estimate::{self, Ratio};
use super::generate::Generator;
use super::job::Plan;
use super::kernel::Kernel;
use super::literal::Literal;
use super::options::{Estimator, Precision};
use super::random::Random;
use crate::error::Result;
use crate::model::Model;
use crate::pace::{Pace, SLICE};
use crate::theory::{ClosedForm, report::equilibria};
use crate::words::{count, plural};
use serde::Serialize;

/// The time steps that started in one range of p_A.
#[derive(Debug, Clone, PartialEq, Serialize)]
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
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Drift {
    /// The bins that at least two runs came to, in order.
    pub bins: Vec<Bin>,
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
}

/// A tally has the runs and the unfinished runs. Then, for each bin, a [`Ratio`] for the estimator, one for the
/// counted change, and Σp_A.
const HEAD: usize = 2;
const BIN: usize = 2 * Ratio::LENGTH + 1;
/// Runs of equal length that a bin needs for a trusted error.
const RELIABLE_UNITS: f64 = 10.0;
/// Runs for each bin before a job may stop on precision.
const FLOOR: f64 = 40.0;

pub fn width(bins: usize) -> usize {
    HEAD + bins * BIN
}

/// The paper makes fewer runs where an inner equilibrium makes them long.
pub fn paper_runs(model: &Model) -> u64 {
    let drift = ClosedForm::new(model).ok().and_then(|form| form.drift());
    if drift.is_some_and(|drift| equilibria(&drift).len() > 2) { 50_000 } else { 1_000_000 }
}

enum Process<'a> {
    Fast(Box<Kernel>),
    Literal(Literal<'a>),
}

impl Process<'_> {
    async fn start(&mut self, generator: &mut Generator<'_>, random: &mut Random, pace: &mut Pace) -> Result<()> {
        let frequency = random.unit();
        match self {
            Self::Literal(literal) => {
                generator.redraw(&mut literal.graph, random, pace).await?;
                literal.reset(|_| random.unit() < frequency);
            }
            Self::Fast(kernel) => {
                generator.redraw(&mut kernel.graph, random, pace).await?;
                kernel.fill(false);
                for v in 0..kernel.size() {
                    if random.unit() < frequency {
                        kernel.flip(v);
                        pace.spend(kernel.graph.row(v).len() as u64).await;
                    }
                }
            }
        }
        Ok(())
    }

    fn a_players(&self) -> usize {
        match self {
            Self::Fast(kernel) => kernel.a_players,
            Self::Literal(literal) => literal.a_players,
        }
    }

    /// One time step. Returns the martingale score, where there is one.
    async fn step(&mut self, size: u64, random: &mut Random, pace: &mut Pace) -> f64 {
        let (mut left, mut score) = (size, 0.0);
        match self {
            Self::Fast(kernel) => {
                let work = kernel.model.population.mean_degree() + 4;
                while left > 0 && !kernel.is_absorbed() {
                    let attempts = left.min(SLICE / work);
                    score += kernel.evolve(&mut left, attempts, random);
                    pace.spend(attempts * work).await;
                }
            }
            Self::Literal(literal) => {
                let work = literal.work();
                while left > 0 && !literal.is_absorbed() {
                    literal.update(random);
                    left -= 1;
                    pace.spend(work).await;
                }
            }
        }
        score
    }
}

pub async fn batch(model: &Model, plan: &Plan, runs: u64, mut random: Random) -> Result<Vec<f64>> {
    let (size, bins) = (plan.size as usize, (plan.width - HEAD) / BIN);
    let (mut sums, mut pace, mut generator) =
        (vec![0.0; plan.width], Pace::default(), Generator::new(&model.population));
    let mut process = match plan.estimator {
        Estimator::Literal => Process::Literal(Literal::new(model)),
        _ => Process::Fast(Kernel::new(model, false).into()),
    };
    // For each bin: this run's steps, score, change and A-players.
    let mut visits = vec![[0.0; 4]; bins];
    for _ in 0..runs {
        process.start(&mut generator, &mut random, &mut pace).await?;
        let mut steps = 0;
        while process.a_players() % size != 0 && steps < plan.cap {
            let before = process.a_players();
            let score = process.step(size as u64, &mut random, &mut pace).await;
            let change = process.a_players() as f64 - before as f64;
            let score = if plan.estimator == Estimator::Martingale { score } else { change };
            estimate::add(&mut visits[before * bins / size], &[1.0, score, change, before as f64]);
            steps += 1;
        }
        estimate::add(&mut sums, &[1.0, f64::from(process.a_players() % size != 0)]);
        for (visit, sums) in visits.iter_mut().zip(sums[HEAD..].chunks_mut(BIN)) {
            let [steps, score, change, a_players] = std::mem::take(visit);
            estimate::add(sums, &Ratio::terms(steps, score / size as f64));
            estimate::add(&mut sums[Ratio::LENGTH..], &Ratio::terms(steps, change / size as f64));
            sums[BIN - 1] += a_players / size as f64;
        }
    }
    Ok(sums)
}

/// The place and sums of each bin that more than one run came to.
fn visited(sums: &[f64]) -> impl Iterator<Item = (usize, &[f64])> {
    sums[HEAD..].chunks(BIN).enumerate().filter(|(_, sums)| Ratio::from_sums(sums).units() > 1.0)
}

/// The runs that a precision is expected to take.
pub fn runs_needed(plan: &Plan, sums: &[f64], precision: Precision) -> f64 {
    let (runs, floor) = (sums[0], FLOOR * ((plan.width - HEAD) / BIN) as f64);
    let needs = |(_, sums): (usize, &[f64])| {
        let se = Ratio::from_sums(sums).estimate().se;
        let (target, at_runs) = match precision {
            Precision::StandardError(target) => (target, runs),
            Precision::Paper => (Ratio::from_sums(&sums[Ratio::LENGTH..]).estimate().se, plan.paper_runs as f64),
        };
        if target > 0.0 { at_runs * (se / target) * (se / target) } else { 0.0 }
    };
    let mut needed: Vec<f64> = visited(sums).map(needs).collect();
    // The median or the largest, by dropping the largest ones.
    let dropped = if precision == Precision::Paper { needed.len().saturating_sub(1) / 2 } else { 0 };
    for _ in 0..dropped {
        needed.swap_remove((0..needed.len()).max_by(|&i, &j| needed[i].total_cmp(&needed[j])).unwrap_or(0));
    }
    needed.into_iter().fold(floor, f64::max)
}

pub fn report(model: &Model, plan: &Plan, sums: &[f64]) -> Drift {
    let (runs, unfinished, slots) = (sums[0] as u64, sums[1] as u64, ((plan.width - HEAD) / BIN) as f64);
    let bin = |(i, sums): (usize, &[f64])| {
        let ratio = Ratio::from_sums(sums);
        let estimate = ratio.estimate();
        Bin {
            x: sums[BIN - 1] / ratio.n,
            mean: estimate.mean,
            se: estimate.se,
            from: i as f64 / slots,
            to: (i + 1) as f64 / slots,
            steps: ratio.n as u64,
            reliable: ratio.units() >= RELIABLE_UNITS,
        }
    };
    let bins: Vec<Bin> = visited(sums).map(bin).collect();
    let mut warnings = model.population.notes.clone();
    let thin = bins.iter().filter(|bin| !bin.reliable).count();
    if thin > 0 || bins.is_empty() {
        warnings.push(format!(
            "Too few runs to trust the error bar in {}. Make more runs.",
            if thin > 0 { plural(thin, "bin") } else { "any bin".into() }
        ));
    }
    if unfinished > 0 {
        warnings.push(format!(
            "{} of {} runs were unfinished after {} time steps. Their steps are included.",
            count(unfinished),
            count(runs),
            count(plan.cap)
        ));
    }
    if plan.precision.is_some_and(|precision| runs >= plan.runs && runs_needed(plan, sums, precision) > runs as f64) {
        warnings.push("The runs ran out before the precision was reached.".into());
    }
    Drift { bins, runs, unfinished, max_steps: plan.cap, seed: plan.seed, estimator: plan.estimator, warnings }
}

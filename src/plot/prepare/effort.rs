//! How much work a figure's jobs get, and the preview of a network from which a sweep takes its range and precision.

use crate::analysis::list::{Kind, Report};
use crate::analysis::options::{Method, Options, Precision};
use crate::job::Job;
use crate::model::Model;

/// Up to the first N a solve takes next to no time, and up to the second a short measurement does.
const SIZES: (u32, u32) = (400, 10_000);
/// A dot's standard error, as a share of the plot's height above or below zero, that looks like no error at all.
const UNSEEN: f64 = 1.0 / 50.0;
/// The work for one dot, in about nanoseconds: what it gets anyway, and the most that it gets to become reliable.
const DOT_WORK: (u64, u64) = (250_000_000, 5_000_000_000);
/// The same for a verdict, and the figures that share its runs.
const VERDICT_WORK: f64 = 8e8;

/// Past this N, a measurement shows its answer long before a solve ends.
const SOLVE_SIZE: u32 = 3000;

pub fn is_quick_to_solve(model: &Model) -> bool {
    model.population.size <= SOLVE_SIZE && Kind::Solve.check(model).is_ok()
}

/// Past this size, solving the chain at every dot takes longer than simulating it.
const CHAIN_SIZE: u32 = 14;

pub fn has_quick_chain(model: &Model) -> bool {
    model.population.size <= CHAIN_SIZE && Kind::Exact.check(model).is_ok()
}

/// Whether the population is a user's or a drawn network, and not one of the paper's.
pub fn is_network(model: &Model) -> bool {
    model.population.named_nodes().is_some()
}

/// The work that a measurement gets by default, on a network.
pub fn work_budget(model: &Model) -> Option<f64> {
    is_network(model).then_some(VERDICT_WORK)
}

/// The most runs of `fixation` that are worth waiting for by default.
pub fn affordable_runs(model: &Model) -> u64 {
    let size = u64::from(model.population.size);
    // Two mutants, each with about 5N updates.
    let work = 10 * size * (20 + 6 * model.population.mean_degree());
    (64 * size).clamp(DOT_WORK.0 / work, DOT_WORK.1 / work).max(100)
}

pub struct Preview {
    pub critical_ratio: Option<f64>,
    difference: f64,
    per_ratio: f64,
}

impl Preview {
    /// Nothing, for a network too large for a quick look.
    pub async fn new(model: &Model, seed: u64) -> Option<Self> {
        let model = &Model { mutation: 0.0, ..model.clone() };
        let size = Some(model.population.size).filter(|&size| size <= SIZES.1)?;
        let (kind, options) = if size <= SIZES.0 && Kind::Solve.check(model).is_ok() {
            (Kind::Solve, Options::default())
        } else {
            let runs = (100_000 / u64::from(size)).clamp(100, 2000);
            let max_updates = Some(2000 * u64::from(size));
            (Kind::Measure, Options { method: Some(Method::Ancestry), max_updates, ..Options::runs(runs, seed) })
        };
        let job = Job::new(model, kind, &options).await.ok()?;
        let report = job.report(model, &job.sums(model).await.ok()?).await.ok()?;
        if let Report::Solve(found) = &report {
            let critical_ratio = found.critical_ratio.filter(|&ratio| ratio > 0.0);
            return Some(Self {
                critical_ratio,
                difference: found.difference,
                per_ratio: found.difference_per_ratio.unwrap_or(0.0),
            });
        }
        let Report::Measure(found) = report else { return None };
        Some(Self {
            critical_ratio: found.critical_ratio.map(|ratio| ratio.mean),
            difference: found.difference.mean,
            per_ratio: found.difference_per_ratio.map_or(0.0, |slope| slope.mean),
        })
    }

    /// The error at which more runs would not change the look of a plot that reaches these ratios from the ratio `now`.
    pub fn precision(&self, model: &Model, now: f64, ratios: [f64; 2]) -> Option<Precision> {
        let [one, other] = ratios.map(|ratio| (self.difference + self.per_ratio * (ratio - now)).abs());
        // Past 1/N, first order is no guide to the dots.
        let height = one.max(other).min(1.0 / f64::from(model.population.size));
        (height > 0.0).then_some(Precision::StandardError(UNSEEN * height))
    }
}

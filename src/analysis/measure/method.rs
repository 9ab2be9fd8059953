//! The two methods, and the pilot that chooses between them.

use super::bottleneck::Bottlenecks;
use super::cells::Cells;
use super::findings::Weights;
use super::tally::{GainSums, Tally};
use super::{ancestry, forward};
use crate::analysis::estimate::quotient;
use crate::analysis::options::{Method, Options};

use crate::error::Result;
use crate::model::Model;
use crate::model::game::{Conventions, Dilemma, Game, Named};
use crate::sim::random::Random;

/// The forward pilot is given up at this much work, which is counted in about nanoseconds.
const PILOT_WORK: u64 = 250_000_000;
/// The independent parts of a pilot.
const PARTS: u64 = 16;
/// The pilots' random streams lie far beyond those of any batch.
const PILOT_STREAMS: u64 = 1 << 62;

/// A job that runs to a precision ends at this multiple of the default runs.
const RUNS_TO_PRECISION: u64 = 1000;
/// Behind a bottleneck runs are long, and the default stops at about this much work.
const BOTTLENECK_WORK: f64 = 1e10;
/// The work of an ancestor's jump.
const JUMP_WORK: f64 = 8.0;

/// The method of a job, and its runs if the options name none.
pub struct Choice {
    pub method: Method,
    pub default_runs: u64,
}

impl Choice {
    pub async fn new(model: &Model, options: &Options, bottlenecks: Bottlenecks, cap: u64, seed: u64) -> Result<Self> {
        let size = model.population.size;
        let usual_runs = |method: Method| {
            let affordable = options.work_budget.map_or(u64::MAX, |work| method.runs_within(model, work));
            (method.default_runs(size) * if options.precision.is_some() { RUNS_TO_PRECISION } else { 1 })
                .min(affordable)
        };
        let method = match (options.method, options.runs) {
            (Some(method), _) => method,
            (None, Some(_)) => Method::Forward,
            (None, None) => Method::cheaper(model, cap, seed).await?,
        };
        let floor = |method: Method| method.floor(size, bottlenecks);
        if floor(method) <= usual_runs(method) {
            return Ok(Self { method, default_runs: usual_runs(method) });
        }
        // The pilot has missed the rare crossings too. Going forward they are not rare, since a mutant waits for them.
        let work_to_floor = |method: Method| floor(method) as f64 * method.work_of_a_run(model, bottlenecks);
        let goes_forward = options.method.is_none() && work_to_floor(Method::Forward) < work_to_floor(Method::Ancestry);
        let method = if goes_forward { Method::Forward } else { method };
        let affordable = method.affordable_runs(model, bottlenecks, options.work_budget.unwrap_or(BOTTLENECK_WORK));
        let wanted = usual_runs(method).max(2 * floor(method));
        // It is worth several times the wait to get a result that can be trusted.
        let least =
            if floor(method) <= 8 * affordable { floor(method) } else { method.floor(size, Bottlenecks::default()) };
        Ok(Self { method, default_runs: wanted.min(affordable).max(least) })
    }
}

impl Method {
    /// Adds runs to a tally, and returns the work that they took.
    pub(super) async fn run(
        self,
        model: &Model,
        cap: u64,
        runs: u64,
        random: Random,
        tally: &mut Tally,
    ) -> Result<u64> {
        match self {
            Self::Forward => forward::run(model, cap, runs, random, tally).await,
            Self::Ancestry => ancestry::run(model, cap, runs, random, tally).await,
        }
    }

    /// The gain sums of a tally whose runs are done.
    pub(super) fn gain_sums(self, weights: &Weights, tally: &Tally) -> GainSums {
        let length = match self {
            Self::Forward => tally.runs,
            Self::Ancestry => tally.gain_sums.length,
        };
        weights.gain_sums(tally, length)
    }

    /// The runs that it takes to trust an error bar. Going forward, the variance sits in about one run in N.
    pub(super) fn floor(self, size: u32, bottlenecks: Bottlenecks) -> u64 {
        match self {
            Self::Forward => 50 * u64::from(size),
            Self::Ancestry => bottlenecks.genealogies.max(100),
        }
    }

    fn default_runs(self, size: u32) -> u64 {
        match self {
            Self::Forward => (100 * u64::from(size)).max(100_000),
            Self::Ancestry => (4_000_000 / u64::from(size)).clamp(128, 40_000),
        }
    }

    /// A mutant fills one side of a bottleneck in about 4/N of the runs, and two ancestors wait there in every one.
    fn work_of_a_run(self, model: &Model, bottlenecks: Bottlenecks) -> f64 {
        let (size, wait) = (f64::from(model.population.size), bottlenecks.longest_wait());
        match self {
            Self::Forward => (5.0 * size + 8.0 * wait / size) * forward::update_work(model) as f64,
            Self::Ancestry => size * (400 + 40 * model.population.mean_degree()) as f64 + 4.0 * wait * JUMP_WORK,
        }
    }

    pub(super) fn affordable_runs(self, model: &Model, bottlenecks: Bottlenecks, work: f64) -> u64 {
        (work / self.work_of_a_run(model, bottlenecks)) as u64
    }

    /// The runs that take about this much work where there is no bottleneck, and enough to trust there.
    fn runs_within(self, model: &Model, work: f64) -> u64 {
        let none = Bottlenecks::default();
        self.affordable_runs(model, none, work).max(2 * self.floor(model.population.size, none))
    }

    /// The method with the least variance for its work. The work is counted and not timed, so a seed settles the choice.
    /// Both are tried on one game, whatever the model's, so that a change of payoffs never changes the method.
    async fn cheaper(model: &Model, cap: u64, seed: u64) -> Result<Self> {
        let size = u64::from(model.population.size);
        let forward_runs = size.max(64);
        // A run takes about 5N updates, and by N runs one gets far.
        if PARTS * forward_runs * 5 * size * forward::update_work(model) > 2 * PILOT_WORK {
            return Ok(Self::Ancestry);
        }
        let goods = Named {
            dilemma: Dilemma::PublicGoods,
            benefit: 1.0,
            cost: 1.0,
            threshold: 1,
            accumulative: false,
            noise: Default::default(),
            conventions: Conventions::PLAIN,
        };
        let model = model.with_game(Game::Named(goods))?;
        let forward = Self::Forward.cost(&model, cap, forward_runs, seed).await?;
        let ancestry = Self::Ancestry.cost(&model, cap, 4, seed).await?;
        Ok(if forward < ancestry { Self::Forward } else { Self::Ancestry })
    }

    /// The variance of the inverse critical ratio times the work, from some parts of this many runs.
    async fn cost(self, model: &Model, cap: u64, runs: u64, seed: u64) -> Result<f64> {
        let cells = Cells::new(model)?;
        let weights = Weights::new(model, &cells)?;
        let (mut rises, mut bases, mut work) = (Vec::new(), Vec::new(), 0);
        for part in 0..PARTS {
            let mut tally = Tally::blank(cells.len());
            work += self.run(model, cap, runs, Random::new(seed, PILOT_STREAMS + part), &mut tally).await?;
            if work > PILOT_WORK || tally.unfinished > 0.0 {
                return Ok(f64::INFINITY);
            }
            let GainSums { base, rise, .. } = self.gain_sums(&weights, &tally);
            rises.push(rise);
            bases.push(base);
        }
        let error = quotient(&rises, &bases).se;
        Ok(error * error * work as f64)
    }
}

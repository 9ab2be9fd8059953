//! The two methods, and the pilot that chooses between them.

use super::cells::Cells;
use super::findings::Weights;
use super::tally::{Digest, Tally};
use super::{ancestry, forward};
use crate::analysis::estimate::quotient;
use crate::analysis::options::Method;
use crate::analysis::tally::Tally as _;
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

    /// Completes the digest of a tally whose runs are done.
    pub(super) fn digest(self, weights: &Weights, tally: &mut Tally) {
        let length = match self {
            Self::Forward => tally.runs,
            Self::Ancestry => tally.digest().length,
        };
        tally.set_digest(weights.digest(tally, length));
    }

    /// The runs that it takes to trust an error bar. Going forward, the variance sits in about one run in N.
    pub(super) fn floor(self, size: u32) -> u64 {
        match self {
            Self::Forward => 50 * u64::from(size),
            Self::Ancestry => 100,
        }
    }

    pub(super) fn default_runs(self, size: u32) -> u64 {
        match self {
            Self::Forward => (100 * u64::from(size)).max(100_000),
            Self::Ancestry => (4_000_000 / u64::from(size)).clamp(128, 40_000),
        }
    }

    /// The runs that take about this much work, and enough to trust.
    pub(super) fn runs_within(self, model: &Model, work: f64) -> u64 {
        let size = model.population.size;
        let of_a_node = match self {
            Self::Forward => 5 * forward::update_work(model),
            Self::Ancestry => 400 + 40 * model.population.mean_degree(),
        };
        (work as u64 / (u64::from(size) * of_a_node)).max(2 * self.floor(size))
    }

    /// The method with the least variance for its work. The work is counted and not timed, so a seed settles the choice.
    /// Both are tried on one game, whatever the model's, so that a change of payoffs never changes the method.
    pub(super) async fn cheaper(model: &Model, cap: u64, seed: u64) -> Result<Self> {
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
            noise: (0.0, 0.0),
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
            let mut tally = Tally::blank(Tally::HEAD + cells.len() + Digest::WIDTH);
            work += self.run(model, cap, runs, Random::new(seed, PILOT_STREAMS + part), &mut tally).await?;
            if work > PILOT_WORK || tally.unfinished > 0.0 {
                return Ok(f64::INFINITY);
            }
            self.digest(&weights, &mut tally);
            rises.push(tally.digest().rise);
            bases.push(tally.digest().base);
        }
        let error = quotient(&rises, &bases).se;
        Ok(error * error * work as f64)
    }
}

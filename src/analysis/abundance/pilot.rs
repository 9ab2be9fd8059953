//! Pilot runs, which find how long a chain takes to forget its start, and fit φ. They are discarded afterwards.

use crate::analysis::options::Estimator;
use crate::error::Result;
use crate::model::Model;
use crate::pace::Pace;
use crate::sim::estimators::long_run::{Chain, POWERS, PositionScale, TimeSums};
use crate::sim::graphs::random_regular::Generator;
use crate::sim::random::Random;

/// The steps that each half of the pilot aims to stay within.
const BUDGET: u64 = 100_000_000;
/// The fewest and the most pairs of chains that are run until they meet.
const PAIRS: (u64, u64) = (4, 16);
/// The fewest and the most blocks for the fit.
const BLOCKS: (u64, u64) = (40, 200);
/// Steps are cheap where the memory is shorter than this.
const LEAST_MEMORY: u64 = 500;
/// Where the ends hold the chain for long, φ is fitted only if the pilot saw this many takeovers.
const TAKEOVERS: u64 = 20;

pub fn chain<'a>(model: &'a Model, estimator: Estimator, scale: Option<&'a PositionScale>) -> Chain<'a> {
    match estimator {
        Estimator::Martingale | Estimator::Count => Chain::fast(model, scale),
        Estimator::Literal => Chain::literal(model),
    }
}

pub struct Pilot<'a> {
    model: &'a Model,
    estimator: Estimator,
    generator: Generator,
    random: Random,
    pace: Pace,
}

/// A first guess at the share less 1/2, and the coefficients of φ if it is to be used.
pub struct Fit {
    pub centre: f64,
    pub coefficients: Option<[f64; POWERS]>,
}

impl<'a> Pilot<'a> {
    pub fn new(model: &'a Model, estimator: Estimator, random: Random) -> Self {
        Self { model, estimator, generator: Generator::new(&model.population), random, pace: Pace::default() }
    }

    /// The mean steps until a chain from all-A and one from all-B have the same share. Nothing, if a pair takes over `cap`.
    pub async fn memory(&mut self, cap: u64) -> Result<Option<u64>> {
        let Self { model, estimator, generator, random, pace } = self;
        let [mut from_a, mut from_b] = [(); 2].map(|()| chain(model, *estimator, None));
        let stride = u64::from(model.population.size).div_ceil(4);
        let (mut pairs, mut total) = (0, 0);
        while pairs < PAIRS.0 || (pairs < PAIRS.1 && 2 * total < BUDGET) {
            from_a.start(true, generator, random, pace).await?;
            from_b.start(false, generator, random, pace).await?;
            let mut steps = 0;
            while from_a.a_players() > from_b.a_players() {
                if steps >= cap {
                    return Ok(None);
                }
                from_a.advance(stride, random, pace).await;
                from_b.advance(stride, random, pace).await;
                steps += stride;
            }
            (pairs, total) = (pairs + 1, total + steps);
        }
        Ok(Some((total / pairs).max(LEAST_MEMORY)))
    }

    pub async fn fit(&mut self, memory: u64) -> Result<Fit> {
        let Self { model, estimator, generator, random, pace } = self;
        let scale = if *estimator == Estimator::Martingale { PositionScale::new(model).await } else { None };
        let count = if scale.is_some() { (BUDGET / (2 * memory)).clamp(BLOCKS.0, BLOCKS.1) } else { 2 };
        let mut chain = chain(model, *estimator, scale.as_ref());
        let (mut blocks, mut takeovers, mut shorter_wait) = (Vec::new(), 0, f64::INFINITY);
        for is_a in [true, false] {
            chain.start(is_a, generator, random, pace).await?;
            chain.advance(4 * memory, random, pace).await;
            shorter_wait = shorter_wait.min(chain.take_record().at_start.time);
            for _ in 0..count / 2 {
                chain.advance(2 * memory, random, pace).await;
                let record = chain.take_record();
                takeovers += record.takeovers;
                blocks.push(record.all);
            }
        }
        let time: f64 = blocks.iter().map(|block| block.time).sum();
        // A φ that has seen one end only would take the other for more of the same, and hide that it is missing.
        let misses_an_end = takeovers < TAKEOVERS && shorter_wait > 0.05 * time / blocks.len() as f64;
        let coefficients = (scale.is_some() && !misses_an_end).then(|| least_squares(&blocks));
        let score: f64 = blocks.iter().map(|block| block.score(&coefficients.unwrap_or_default())).sum();
        Ok(Fit { centre: score / time, coefficients })
    }
}

/// The coefficients under which the blocks' scores are most nearly in proportion to their times, by Gram–Schmidt.
fn least_squares(blocks: &[TimeSums]) -> [f64; POWERS] {
    /// A value for each block, and the coefficients that give it.
    type Column = (Vec<f64>, [f64; POWERS]);
    let dot = |one: &Column, other: &Column| one.0.iter().zip(&other.0).map(|(x, y)| x * y).sum::<f64>();
    let without = |mut column: Column, basis: &[Column]| {
        for earlier in basis {
            let along = dot(&column, earlier) / dot(earlier, earlier);
            column.0.iter_mut().zip(&earlier.0).for_each(|(x, y)| *x -= along * y);
            column.1.iter_mut().zip(earlier.1).for_each(|(x, y)| *x -= along * y);
        }
        column
    };
    let only = |power: usize| std::array::from_fn(|other| f64::from(other == power));

    let mut basis: Vec<Column> = vec![(blocks.iter().map(|block| block.time).collect(), [0.0; POWERS])];
    for power in 0..POWERS {
        let column: Column = (blocks.iter().map(|block| block.controls[power]).collect(), only(power));
        let (whole, rest) = (dot(&column, &column), without(column, &basis));
        // With very few nodes, a high power of z is a sum of lower ones.
        if dot(&rest, &rest) > 1e-12 * whole {
            basis.push(rest);
        }
    }
    // The first power alone is right without selection, so only what selection adds is fitted.
    without((blocks.iter().map(|block| block.score(&only(0))).collect(), only(0)), &basis).1
}

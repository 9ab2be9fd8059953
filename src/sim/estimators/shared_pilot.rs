//! One pilot for all points of a curve. It fits each lane's φ, and finds the points that have to run alone.
//!
//! Every lane's drift is known in every state of the path, whichever lane drives, so one path measures them all.

use super::martingale::Band;
use super::pilot::{FittedPhi, MUTANTS, correct};
use super::potential::{self, Potential, predicted_bias};
use crate::error::Result;
use crate::model::Model;
use crate::pace::{Pace, SLICE};
use crate::sim::graphs::random_regular::Generator;
use crate::sim::kernels::fast::shared::{SharedKernel, are_alike, can_share};
use crate::sim::kernels::lanes::Lanes;
use crate::sim::kernels::running_payoffs::Number;
use crate::sim::random::Random;

/// Where φ is steeper, ρ is below about a hundredth of 1/N, or the strategies coexist. Such runs need splitting.
const MOST_STEEPNESS: f64 = 7.0;
/// The mean square of the chances' departure from neutral, over that of the chances. Past it counting may be better.
const MOST_STRENGTH: f64 = 0.03;
/// The runs on one graph.
const RUNS_PER_GRAPH: u64 = 256;

/// For each point, the φ of its two mutants. Nothing, for a point that has to run alone.
pub async fn fit(points: &[Model], cap: u64, random: Random) -> Result<Vec<Option<[FittedPhi; 2]>>> {
    let mut fits = vec![None; points.len()];
    let candidates = candidates(points).await;
    if candidates.len() < 2 {
        return Ok(fits);
    }
    let models: Vec<&Model> = candidates.iter().map(|&i| &points[i]).collect();
    let mut pilot = Pilot::new(&models, random);
    if pilot.run(cap).await? {
        for (place, &i) in candidates.iter().enumerate() {
            let [of_a, of_b] = [0, 1].map(|mutant| pilot.fitted(&points[i], MUTANTS[mutant], 2 * place + mutant));
            fits[i] = of_a.zip(of_b).map(|(of_a, of_b)| [of_a, of_b]);
        }
    }
    if fits.iter().flatten().count() < 2 {
        fits.fill(None);
    }
    Ok(fits)
}

/// The points that can share, unless the theory already rules them out.
async fn candidates(points: &[Model]) -> Vec<usize> {
    let (mut chosen, mut pace) = (Vec::new(), Pace::default());
    for (i, model) in points.iter().enumerate() {
        let is_gentle =
            |&is_a: &bool| Potential::new(&predicted_bias(model, is_a), &[]).steepness() < 1.2 * MOST_STEEPNESS;
        let is_like_the_first = || chosen.first().is_none_or(|&first| are_alike(&points[first], model));
        if can_share(model) && MUTANTS.iter().all(is_gentle) && is_like_the_first() {
            chosen.push(i);
        }
        pace.spend(u64::from(model.population.size) * model.population.mean_degree()).await;
    }
    chosen
}

/// A [`Band`] for all lanes. Under weak selection they have the same activity.
#[derive(Clone, Copy, Default)]
struct SharedBand {
    activity: f64,
    drift: Lanes,
    /// Σ (chance − neutral)² Δ² / base.
    strength: Lanes,
}

struct Pilot {
    shared: SharedKernel,
    lanes: u64,
    values: Vec<f64>,
    /// By position.
    bands: Vec<u32>,
    sums: Vec<SharedBand>,
    random: Random,
}

impl Pilot {
    fn new(points: &[&Model], random: Random) -> Self {
        let shared = SharedKernel::new(points);
        let (values, bands) = (shared.kernel.reproductive_values(), potential::bands(shared.kernel.size()));
        let sums = vec![SharedBand::default(); bands[bands.len() - 1] as usize + 1];
        Self { shared, lanes: 2 * points.len() as u64, values, bands, sums, random }
    }

    /// Runs for about as long as five takeovers. Returns whether every run ended.
    async fn run(&mut self, cap: u64) -> Result<bool> {
        let population = self.shared.kernel.model.population.clone();
        let (size, work) = (u64::from(population.size), 2 * population.mean_degree() + 8);
        let budget = (15 * size * size).clamp(50_000, 400_000_000 / work.max(20));
        let longest_run = cap.min((50 * size * size).max(100_000));
        let (mut generator, mut pace, mut updates) = (Generator::new(&population), Pace::default(), 0);
        for run in 0..u64::MAX {
            if run % RUNS_PER_GRAPH == 0 || self.shared.kernel.a_players > 0 {
                self.shared.clear();
                generator.redraw(&mut self.shared.kernel.graph, &mut self.random, &mut pace).await?;
            }
            let first = self.random.below(self.values.len());
            self.shared.flip::<false>(first);
            let (mut position, start) = (self.values[first], updates);
            while !self.shared.kernel.is_absorbed() {
                if updates - start >= longest_run || updates >= budget {
                    return Ok(updates - start < longest_run);
                }
                let (driver, most) =
                    ((run % self.lanes) as usize, SLICE.div_ceil(work).min(start + longest_run - updates));
                let made = match self.shared.is_plain() {
                    true => self.advance::<true>(&mut position, driver, most),
                    false => self.advance::<false>(&mut position, driver, most),
                };
                updates += made;
                pace.spend(made * work).await;
            }
        }
        Ok(true)
    }

    /// Makes up to `most` updates, and returns how many.
    #[inline(never)]
    fn advance<const PLAIN: bool>(&mut self, position: &mut f64, driver: usize, most: u64) -> u64 {
        let (mut random, mut made) = (self.random.clone(), 0);
        while made < most && !self.shared.kernel.is_absorbed() {
            made += 1;
            let Some(step) = self.shared.propose::<PLAIN>(&mut random) else { continue };
            let shift = [1.0, -1.0][usize::from(step.is_mutant)] * self.values[step.node];
            let band = &mut self.sums[self.bands[((*position + 0.5) as u32 as usize).min(self.values.len())] as usize];
            let drift = step.lead.times(shift);
            band.activity += step.base * shift * shift;
            band.drift += drift;
            band.strength += drift * drift.times(1.0 / step.base);
            if random.unit() < step.base + step.excess.get(driver) {
                self.shared.flip::<PLAIN>(step.node);
                *position += shift;
            }
        }
        self.random = random;
        made
    }

    /// Nothing, where selection is too strong for this lane to share.
    fn fitted(&self, model: &Model, mutant_is_a: bool, lane: usize) -> Option<FittedPhi> {
        let band = |sums: &SharedBand| {
            let drift = sums.drift.get(lane);
            Band { activity: sums.activity, drift, raw_drift: drift }
        };
        let predicted = predicted_bias(model, mutant_is_a);
        let corrections = correct(&predicted, &self.bands, &self.sums.iter().map(band).collect::<Vec<_>>());
        let phi = Potential::new(&predicted, &corrections);
        let activity: f64 = self.sums.iter().map(|sums| sums.activity).sum();
        let strength = self.sums.iter().map(|sums| sums.strength.get(lane)).sum::<f64>() / activity;
        (phi.steepness() <= MOST_STEEPNESS && strength <= MOST_STRENGTH)
            .then(|| FittedPhi { corrections, start: phi.start(&self.values) })
    }
}

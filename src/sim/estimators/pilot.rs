//! Pilot runs, which fit φ and decide whether it pays. They are discarded afterwards, so they cannot bias the result.
//!
//! The variance is least when the score has no drift at any position. So the pilot measures ln(up/down) band by band,
//! and φ follows the measurement where there is enough of it, and the theory elsewhere.

use crate::error::Result;
use crate::model::Model;
use crate::pace::Pace;
use crate::sim::estimators::martingale::{Band, Martingale};
use crate::sim::estimators::potential::{self, Potential};
use crate::sim::graphs::random_regular::Generator;
use crate::sim::kernels::fast::Kernel;
use crate::sim::random::Random;
use serde::{Deserialize, Serialize};

/// Runs on one random graph. Errors are taken over graphs.
pub const RUNS_PER_GRAPH: u64 = 16;

/// How one strategy's runs are scored.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct FittedPhi {
    /// Added to the theory's ln(up/down), band by band.
    pub corrections: Vec<f64>,
    /// The mean of φ at the start.
    pub start: f64,
}

/// Whether the mutant plays A, in the order in which the two cases are run and stored.
pub const MUTANTS: [bool; 2] = [true, false];

/// For each of the [`MUTANTS`]. Without a φ, fixations are counted.
pub type FittedPhis = [Option<FittedPhi>; 2];

/// Nothing, where counting is better, or where only counting gives an error bar that can be trusted.
pub async fn fit(model: &Model, mutant_is_a: bool, cap: u64, random: Random) -> Result<Option<FittedPhi>> {
    let population = &model.population;
    let size = u64::from(population.size);
    // About ten runs to fixation, within a second or so.
    let budget = (30 * size * size).clamp(200_000, 200_000_000 / (population.mean_degree() + 4).max(10));
    let predicted = potential::predicted_bias(model, mutant_is_a);
    let bands = potential::bands(size as usize);
    let (mut martingale, generator) = (Martingale::new(Kernel::new(model, false)), Generator::new(population));
    martingale.band_sums = Some(vec![Band::default(); bands[bands.len() - 1] as usize + 1]);

    let mut pilot = Pilot {
        martingale,
        generator,
        random,
        pace: Pace::default(),
        mutant_is_a,
        cap,
        limit: cap.min((budget * 2).max(1_000_000)),
    };

    let (mut corrections, mut tried) = (Vec::new(), Vec::new());
    for share in [budget / 6, budget / 3, budget / 2] {
        let Some(round) = pilot.round(&Potential::new(&predicted, &corrections), share).await? else { return Ok(None) };
        let refitted = correct(&predicted, &bands, pilot.martingale.band_sums.as_deref().unwrap_or_default());
        tried.push((round, std::mem::replace(&mut corrections, refitted)));
    }
    // Where φ is clearly good, one more refit is safe. Otherwise only a φ that was tried will do, and it must beat
    // counting for its cost, by a margin that allows for the long tail of its scores.
    if tried[2].0.variance_share > CLEARLY_GOOD {
        let Some(plain) = pilot.round(&Potential::straight(size as usize), budget / 6).await? else {
            return Ok(None);
        };
        let cost = |round: &Round| round.variance_share * round.updates_per_run / plain.updates_per_run;
        match tried
            .into_iter()
            .min_by(|one, other| cost(&one.0).total_cmp(&cost(&other.0)))
            .filter(|best| cost(&best.0) < 0.5)
        {
            Some(best) => corrections = best.1,
            None => return Ok(None),
        }
    }
    let phi = Potential::new(&predicted, &corrections);
    Ok((!phi.is_rough()).then(|| FittedPhi { corrections, start: phi.start(&pilot.martingale.values) }))
}

/// A variance, as a share of counting's, below which no comparison is needed.
const CLEARLY_GOOD: f64 = 0.02;

struct Pilot {
    martingale: Martingale,
    generator: Generator,
    random: Random,
    pace: Pace,
    mutant_is_a: bool,
    /// The job's cap on updates, and the pilot's own, which is lower in a large population.
    cap: u64,
    limit: u64,
}

struct Round {
    /// The variance of the score over that of counting.
    variance_share: f64,
    updates_per_run: f64,
}

impl Pilot {
    /// Runs for about `share` updates. Gives nothing if a run reaches the job's cap: each such run takes φ back out of
    /// the score, which is as noisy as counting.
    async fn round(&mut self, phi: &Potential, share: u64) -> Result<Option<Round>> {
        let (mut updates, mut runs, mut sum, mut squares) = (0, 0, 0.0, 0.0);
        while updates < share {
            if runs % RUNS_PER_GRAPH == 0 && !self.martingale.kernel.model.population.is_fixed() {
                self.martingale.prepare_redraw();
                self.generator.redraw(&mut self.martingale.kernel.graph, &mut self.random, &mut self.pace).await?;
                // Charged, so that runs which all end at once do not draw large graphs without end.
                updates += self.martingale.kernel.size() as u64;
            }
            let outcome =
                self.martingale.run(self.mutant_is_a, phi, self.limit, &mut self.random, &mut self.pace).await;
            if outcome.unfinished == 0.0 {
                (sum, squares) = (sum + outcome.score, squares + outcome.score * outcome.score);
            } else if self.limit == self.cap {
                return Ok(None);
            }
            (updates, runs) = (updates + outcome.updates, runs + 1);
        }
        let (mean, start) = (sum / runs as f64, phi.start(&self.martingale.values));
        let margin = 2.0 * ((squares / runs as f64 - mean * mean).max(0.0) / runs as f64).sqrt();
        // A ρ that is clearly far below φ may be tiny, and counting then has next to no variance.
        let rho = match start + mean {
            rho if rho + margin < start / 2.0 => (rho - margin).max(0.0),
            rho => rho.clamp(start / 2.0, (1.0 + start) / 2.0),
        };
        // The mean square, not the variance: a φ that is far off and whose runs all die young has no scatter to show.
        let variance_share = squares / runs as f64 / (rho * (1.0 - rho)).max(f64::MIN_POSITIVE);
        Ok(Some(Round { variance_share, updates_per_run: updates as f64 / runs as f64 }))
    }
}

/// What the theory missed in each band. A band with few visits leans on the one before it.
pub fn correct(predicted: &[f64], bands: &[u32], band_sums: &[Band]) -> Vec<f64> {
    const PRIOR_FLIPS: f64 = 20.0;
    let mut expected = vec![(0.0, 0.0); band_sums.len()];
    for (&band, bias) in bands.iter().zip(predicted).take(bands.len() - 1).skip(1) {
        let (sum, count) = &mut expected[band as usize];
        (*sum, *count) = (*sum + bias, *count + 1.0);
    }
    let mut correction = 0.0;
    let correct_band = |(&Band { activity, drift, raw_drift }, (sum, count)): (&Band, (f64, f64))| {
        if activity > 0.0 {
            // Under strong selection, subtracting the neutral chance adds noise instead of removing it.
            let bias = (if drift.abs() > activity / 2.0 { raw_drift } else { drift } / activity).clamp(-0.999, 0.999);
            let missed = libm::log((1.0 + bias) / (1.0 - bias)) - sum / count;
            correction = (activity * missed + PRIOR_FLIPS * correction) / (activity + PRIOR_FLIPS);
        }
        correction
    };
    band_sums.iter().zip(expected).map(correct_band).collect()
}

//! Pilot runs, which fit φ and decide whether it pays. They are discarded afterwards, so they cannot bias the result.
//!
//! The variance is least when the score has no drift at any position. So the pilot measures ln(up/down) band by band,
//! and φ follows the measurement where there is enough of it, and the theory elsewhere.

use super::generate::Generator;
use super::kernel::Kernel;
use super::potential::{self, Potential};
use super::random::Random;
use super::walk::Walker;
use crate::error::Result;
use crate::model::Model;
use crate::pace::Pace;
use serde::{Deserialize, Serialize};

/// Runs on one random graph. Errors are taken over graphs.
pub const RUNS_PER_GRAPH: u64 = 16;

/// How one strategy's runs are scored.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Guide {
    /// Added to the theory's ln(up/down), band by band.
    pub corrections: Vec<f64>,
    /// The mean of φ at the start.
    pub start: f64,
}

/// Nothing, where counting is better.
pub async fn fit(model: &Model, mutant_is_a: bool, cap: u64, mut random: Random) -> Result<Option<Guide>> {
    let (population, mut pace) = (&model.population, Pace::default());
    let size = u64::from(population.size);
    // About ten runs to fixation, within a second or so.
    let budget = (30 * size * size).clamp(200_000, 200_000_000 / (population.mean_degree() + 4).max(10));
    let predicted = potential::predicted_bias(model, mutant_is_a);
    let bands = potential::bands(size as usize);
    let (mut walker, mut generator) = (Walker::new(Kernel::new(model, false)), Generator::new(population));
    walker.survey = Some(vec![[0.0; 3]; bands[bands.len() - 1] as usize + 1].into());

    let (mut corrections, mut pays) = (Vec::new(), true);
    for share in [budget / 6, budget / 3, budget / 2] {
        let phi = Potential::new(&predicted, &corrections);
        let (mut updates, mut runs, mut sum, mut squares) = (0, 0, 0.0, 0.0);
        while updates < share {
            if runs % RUNS_PER_GRAPH == 0 {
                walker.prepare_redraw();
                generator.redraw(&mut walker.kernel.graph, &mut random, &mut pace).await?;
                // Charged, so that runs which all end at once do not draw large graphs without end.
                updates += if population.fixed.is_none() { size / 4 } else { 0 };
            }
            let limit = cap.min(budget * 2).max(cap.min(1_000_000));
            let outcome = walker.run(mutant_is_a, &phi, limit, &mut random, &mut pace).await;
            if outcome.unfinished > 0.0 && limit == cap {
                // Each unfinished run would take φ back out of the score, which is as noisy as counting.
                return Ok(None);
            }
            updates += outcome.updates;
            runs += 1;
            if outcome.unfinished == 0.0 {
                (sum, squares) = (sum + outcome.score, squares + outcome.score * outcome.score);
            }
        }
        let (mean, start) = (sum / runs as f64, phi.start(&walker.values));
        // A near tie goes to counting, which has no long tail.
        let rho = (start + mean).clamp(start / 2.0, (1.0 + start) / 2.0);
        pays = squares / runs as f64 - mean * mean <= rho * (1.0 - rho) / 2.0;
        corrections = correct(&predicted, &bands, walker.survey.as_deref().unwrap_or_default());
    }
    let start = Potential::new(&predicted, &corrections).start(&walker.values);
    Ok(pays.then_some(Guide { corrections, start }))
}

/// What the theory missed in each band. A band with few visits leans on the one before it.
fn correct(predicted: &[f64], bands: &[u32], survey: &[[f64; 3]]) -> Vec<f64> {
    const PRIOR_FLIPS: f64 = 20.0;
    let mut expected = vec![(0.0, 0.0); survey.len()];
    for (&band, bias) in bands.iter().zip(predicted).take(bands.len() - 1).skip(1) {
        let (sum, count) = &mut expected[band as usize];
        (*sum, *count) = (*sum + bias, *count + 1.0);
    }
    let mut correction = 0.0;
    let correct_band = |(&[activity, drift, raw], (sum, count)): (&[f64; 3], (f64, f64))| {
        if activity > 0.0 {
            // Under strong selection, subtracting the neutral chance adds noise instead of removing it.
            let lean = (if drift.abs() > activity / 2.0 { raw } else { drift } / activity).clamp(-0.999, 0.999);
            let missed = libm::log((1.0 + lean) / (1.0 - lean)) - sum / count;
            correction = (activity * missed + PRIOR_FLIPS * correction) / (activity + PRIOR_FLIPS);
        }
        correction
    };
    survey.iter().zip(expected).map(correct_band).collect()
}

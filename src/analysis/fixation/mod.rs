//! `fixation`: ρ_A and ρ_B by simulation.

pub mod crossing;
pub mod curve;
mod runs;
mod summary;
mod tally;

use super::contract::{About, Analysis, FigureSeeds};
use super::estimate::Estimate;
use super::options::{Estimator, Options, Precision};
use super::schedule::Schedule;
use super::tally::Tally as _;
use crate::error::Result;
use crate::model::Model;
use crate::sim::estimators::pilot::{self, FittedPhis, MUTANTS};
use crate::sim::random::Random;
use crate::warning::{Annotations, texts};
use serde::{Deserialize, Serialize};
use summary::Summary;
use tally::Tally;

/// Simulated fixation probabilities.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Fixation {
    /// The chance that one A-player takes over.
    pub rho_a: Estimate,
    /// The chance that one B-player takes over.
    pub rho_b: Estimate,
    /// ρ_A − ρ_B. Its error allows for the graphs that the two share.
    pub difference: Estimate,
    /// The runs for each strategy.
    pub runs: u64,
    /// The runs, of both strategies, that reached the cap on updates. They count as not fixed.
    pub unfinished: u64,
    /// How far the unfinished runs could raise ρ_A.
    pub unresolved_a: f64,
    /// How far the unfinished runs could raise ρ_B.
    pub unresolved_b: f64,
    /// Whether the runs were enough to trust the errors, and all of them finished.
    pub reliable: bool,
    /// The seed, which with `runs` gives these digits again.
    pub seed: u64,
    /// The estimator that was asked for.
    pub estimator: Estimator,
    /// What to bear in mind before quoting these numbers.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(crate) annotations: Annotations,
}

/// The pilots' random streams lie far beyond those of any batch.
const PILOT_STREAMS: u64 = 1 << 62;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    estimator: Estimator,
    /// The updates after which a run is unfinished.
    cap: u64,
    pub guides: FittedPhis,
}

impl Analysis for Plan {
    const ABOUT: About = About {
        name: "fixation",
        summary: "Fixation probabilities by simulation",
        examples: &[
            "edgegames fixation scenario.json --precision paper",
            "edgegames fixation scenario.json --runs 1e7 --seed 1 --checkpoint job.checkpoint",
        ],
        options: &["runs", "seed", "precision", "estimator", "maxUpdates"],
        is_simulation: true,
    };
    type Tally = Tally;
    type Report = Fixation;

    fn check(model: &Model) -> Result<()> {
        model.check_simulation()
    }

    async fn plan(model: &Model, options: &Options, schedule: &mut Schedule) -> Result<Self> {
        if options.runs.is_none() {
            schedule.precision.get_or_insert(Precision::Paper);
        }
        schedule.set_runs(options, 0);
        schedule.width = Tally::default().width();
        // Runs in a small population are short, so a batch takes more of them.
        schedule.first_batch *= (3200 / u64::from(schedule.size)).clamp(1, 64);

        let cap = options.cap_on_updates(schedule.size);
        let mut guides = FittedPhis::default();
        if options.estimator == Estimator::Martingale {
            for (i, mutant_is_a) in MUTANTS.into_iter().enumerate() {
                let random = Random::new(schedule.seed, PILOT_STREAMS + i as u64);
                guides[i] = pilot::fit(model, mutant_is_a, cap, random).await?;
            }
        }
        Ok(Self { estimator: options.estimator, cap, guides })
    }

    async fn batch(&self, model: &Model, runs: u64, random: Random, tally: &mut Tally) -> Result<()> {
        match self.estimator {
            Estimator::Martingale | Estimator::Count => {
                runs::on_kernel(model, &self.guides, self.cap, runs, random, tally).await
            }
            Estimator::Literal => runs::literally(model, self.cap, runs, random, tally).await,
        }
    }

    fn runs_needed(&self, schedule: &Schedule, groups: &[Tally], precision: Precision) -> f64 {
        Summary::new(&groups[0], &self.guides, schedule.size).runs_needed(precision)
    }

    async fn report(&self, model: &Model, schedule: &Schedule, groups: &[Tally]) -> Result<Fixation> {
        let summary = Summary::new(&groups[0], &self.guides, schedule.size);
        let doubts = summary.doubts(self.cap);
        let mut warnings = [&model.warnings_without_mutation()[..], &doubts].concat();
        warnings.extend(schedule.shortfall(summary.runs(), |precision| summary.runs_needed(precision)));
        Ok(Fixation {
            rho_a: summary.a.rho,
            rho_b: summary.b.rho,
            difference: summary.difference,
            runs: summary.runs(),
            unfinished: summary.unfinished(),
            unresolved_a: summary.a.unresolved,
            unresolved_b: summary.b.unresolved,
            reliable: doubts.is_empty(),
            seed: schedule.seed,
            estimator: self.estimator,
            warnings: texts(&warnings),
            annotations: warnings.into(),
        })
    }

    fn runs(report: &Fixation) -> Option<u64> {
        Some(report.runs)
    }

    fn in_figure(_model: &Model, given: &Options, seeds: FigureSeeds) -> Options {
        Options { seed: Some(seeds.own), max_steps: None, bins: None, method: None, nodes: false, ..given.clone() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::dispatch::prepare;
    use crate::sim::estimators::pilot::FittedPhi;
    use crate::sim::estimators::potential::{Potential, predicted_bias};
    use crate::sim::kernels::fast::Kernel;
    use crate::{Scenario, job, pace::finish};

    #[test]
    fn a_wrong_potential_still_gives_the_right_mean() {
        let ring = r#"{"kind": "ring", "size": 10, "distances": [1, 3]}"#;
        let kite = r#"{"kind": "network", "edges": [[0,1,"x"],[1,2,"x"],[2,0,"y"],[2,3,"y"],[3,4,"x"],[2,4,"x"],[4,5,"y"],[0,1,"y"]]}"#;
        for population in [ring, kite] {
            let game = r#"{"kind": "division-of-labor", "benefit": 4, "cost": 1}"#;
            let scenario =
                Scenario::from_json(&format!(r#"{{"population": {population}, "game": {game}, "selection": 0.2}}"#))
                    .unwrap();
            let (model, truth) = (&scenario.model, crate::exact(&scenario).unwrap());
            let (mut plan, schedule) = finish(prepare::<Plan>(model, &Options::runs(60_000, 5))).unwrap();
            let values = Kernel::new(model, false).reproductive_values();
            // Far too hopeful for A, and so steep for B that its runs are split.
            for (i, wrong) in [0.9, -0.45].into_iter().enumerate() {
                let corrections = vec![wrong; 10];
                let start = Potential::new(&predicted_bias(model, i == 0), &corrections).start(&values);
                assert!((start / [truth.rho_a, truth.rho_b][i]).ln().abs() > 1.0);
                plan.guides[i] = Some(FittedPhi { corrections, start });
            }
            let found = job::complete_planned(model, &plan, &schedule).unwrap();
            for (estimate, truth) in [(found.rho_a, truth.rho_a), (found.rho_b, truth.rho_b)] {
                assert!(
                    (estimate.mean - truth).abs() < 4.0 * estimate.se && estimate.se < truth / 30.0,
                    "{estimate:?} against {truth}"
                );
            }
        }
    }
}

//! `invasion`: who takes over from whom, and the long-run shares when mutants are rare.
//!
//! Each pair of strategies is a model of two, which goes to the exact chain or to `fixation`.

mod findings;

pub use findings::Invasion;

use super::contract::{About, Analysis, FigureSeeds};
use super::fixation;
use super::options::{Options, Precision};
use super::schedule::Schedule;
use super::tally::{Stored, Tally};
use crate::error::Result;
use crate::model::Model;
use crate::pace;
use crate::sim::random::{Random, derived_seed};
use crate::theory::exact;
use findings::Contest;
use serde::{Deserialize, Serialize};

type PairTally = <fixation::Plan as Analysis>::Tally;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    /// One for each pair. There are none where the exact chain serves: one batch then stores ρ_A and ρ_B of each pair.
    simulations: Vec<fixation::Plan>,
}

/// The model of each pair.
fn pairs(model: &Model) -> Result<Vec<Model>> {
    model.strategies.pairs().into_iter().map(|pair| model.with_pair(pair)).collect()
}

fn pair_width() -> usize {
    PairTally::blank(0).width()
}

impl Plan {
    fn width(&self, model: &Model) -> usize {
        model.strategies.pairs().len() * if self.simulations.is_empty() { 2 } else { pair_width() }
    }

    fn with_tallies<'a>(&'a self, stored: &'a [f64]) -> impl Iterator<Item = (&'a fixation::Plan, [PairTally; 1])> {
        self.simulations.iter().zip(stored.chunks(pair_width()).map(|own| [PairTally::load(own)]))
    }
}

impl Analysis for Plan {
    const ABOUT: About = About {
        name: "invasion",
        summary: "Who takes over from whom among any number of strategies, and their shares when mutants are rare",
        examples: &["edgegames invasion loners.json --runs 1e5 --seed 1"],
        options: fixation::Plan::ABOUT.options,
        is_simulation: true,
    };
    const CHECKS_OWN_SCOPE: bool = true;
    type Tally = Stored;
    type Report = Invasion;

    fn check(model: &Model) -> Result<()> {
        pairs(model)?.iter().try_for_each(Model::check_simulation)
    }

    async fn plan(model: &Model, options: &Options, schedule: &mut Schedule) -> Result<Self> {
        let (pairs, blank, mut plan) = (pairs(model)?, schedule.clone(), Self { simulations: Vec::new() });
        if exact::check(&pairs[0]).is_ok() {
            (schedule.runs, schedule.precision) = (1, None);
        } else {
            for (i, pair) in (0..).zip(&pairs) {
                // All pairs come to the same schedule, but their pilots have seeds of their own.
                let mut own = Schedule { seed: derived_seed(blank.seed, i), ..blank.clone() };
                plan.simulations.push(fixation::Plan::plan(pair, options, &mut own).await?);
                *schedule = Schedule { seed: blank.seed, ..own };
            }
        }
        schedule.width = plan.width(model);
        Ok(plan)
    }

    async fn batch(&self, model: &Model, runs: u64, mut random: Random, tally: &mut Stored) -> Result<()> {
        let pairs = pairs(model)?;
        tally.clear();
        for (i, pair) in pairs.iter().enumerate() {
            if let Some(plan) = self.simulations.get(i) {
                let mut own = PairTally::blank(0);
                plan.batch(pair, runs, Random::new(random.bits(), 0), &mut own).await?;
                tally.extend(own.store());
            } else {
                pace::tell(i as f64 / pairs.len() as f64);
                tally.extend(exact::fixation_probabilities(pair).await?);
            }
        }
        Ok(())
    }

    fn runs_needed(&self, schedule: &Schedule, groups: &[Stored], precision: Precision) -> f64 {
        self.with_tallies(&groups[0]).map(|(plan, own)| plan.runs_needed(schedule, &own, precision)).fold(0.0, f64::max)
    }

    async fn report(&self, model: &Model, schedule: &Schedule, groups: &[Stored]) -> Result<Invasion> {
        let mut contests = Vec::new();
        if self.simulations.is_empty() {
            contests.extend(groups[0].chunks(2).map(|rho| Contest::exact([rho[0], rho[1]])));
        }
        for ((plan, own), pair) in self.with_tallies(&groups[0]).zip(pairs(model)?) {
            contests.push(Contest::simulated(plan.report(&pair, schedule, &own).await?, &pair));
        }
        Ok(findings::of(model, schedule.seed, &contests))
    }

    fn runs(report: &Invasion) -> Option<u64> {
        Some(report.runs).filter(|&runs| runs > 0)
    }

    fn fits(&self, model: &Model, width: usize) -> bool {
        [0, model.strategies.pairs().len()].contains(&self.simulations.len()) && width == self.width(model)
    }

    fn in_figure(model: &Model, given: &Options, seeds: FigureSeeds) -> Options {
        Options { steps: None, discard: None, ..fixation::Plan::in_figure(model, given, seeds) }
    }
}

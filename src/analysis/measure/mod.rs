//! `measure`: the structure coefficients of any network, from neutral runs.
//!
//! To first order, the drift of the weighted share of A is linear in the payoffs. Summed along neutral runs from one
//! mutant, the factor of each payoff has the mean α_s or β_s, for this very graph and N. Then σ_s = α_s − β_{g−s}.

mod cells;
mod findings;
mod forward;
mod tally;

use super::contract::{About, Analysis, FigureSeeds};
use super::estimate::Estimate;
use super::options::Options;
use super::schedule::Schedule;
use crate::error::Result;
use crate::model::Model;
use crate::sim::random::Random;
use crate::theory::ratio::Favoured;
use crate::words::count;
use cells::Cells;
use findings::Groups;
pub use findings::MeasuredSigma;
use serde::{Deserialize, Serialize};
use tally::Tally;

/// Weak selection on one network, with no pair approximation.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Measurement {
    /// The finding, in a sentence.
    pub verdict: String,
    /// The B/C at which ρ_A = ρ_B to first order, if the runs show a positive one.
    pub critical_ratio: Option<Estimate>,
    /// The ratios at which A is favoured. Nothing, for a game without a B/C.
    pub favoured: Option<Favoured>,
    /// ρ_A − ρ_B for this game, to first order in ω.
    pub difference: Estimate,
    /// How much `difference` gains for each unit of B/C.
    pub difference_per_ratio: Option<Estimate>,
    /// The number of neutral runs.
    pub runs: u64,
    /// The runs that reached the cap on updates.
    pub unfinished: u64,
    /// Whether the runs were enough to trust the errors, and all of them finished.
    pub reliable: bool,
    /// The seed, which with `runs` gives these digits again.
    pub seed: u64,
    /// What to bear in mind before quoting these numbers.
    pub warnings: Vec<String>,
    /// σ by the total S, summing to 1, where all nodes have the same degrees.
    pub sigma_total: Vec<Estimate>,
    /// σ by configuration, summing to 1, where all nodes have the same degrees and at most 4,096 configurations.
    pub sigma: Vec<MeasuredSigma>,
}

/// The variance sits in the runs that get far, about one in N. This many are needed to trust an error bar.
const LONG_RUNS: u64 = 50;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    /// The updates after which a run is unfinished.
    cap: u64,
}

impl Analysis for Plan {
    const ABOUT: About = About {
        name: "measure",
        summary: "Structure coefficients and the critical ratio on any network, from neutral runs",
        examples: &["edgegames measure network.json --runs 200000 --seed 1"],
        options: &["runs", "seed", "maxUpdates"],
        is_simulation: true,
    };
    /// The scatter between groups gives the error for any game.
    const GROUPS: usize = 64;
    const LEAST_RUNS: u64 = 100;
    const INTERIM_RUNS: u64 = 1000;
    type Tally = Tally;
    type Report = Measurement;

    fn check(model: &Model) -> Result<()> {
        model.population.check_simulation_size()
    }

    async fn plan(model: &Model, options: &Options, schedule: &mut Schedule) -> Result<Self> {
        let cells = Cells::new(model)?;
        let cap = options.cap_on_updates(schedule.size);
        schedule.set_runs(options, (100 * u64::from(schedule.size)).max(100_000));
        schedule.width = Tally::HEAD + cells.len();
        schedule.reuse_key = cells
            .reuse_key(model)
            .map(|key| format!("{key} {:?} {} {} {cap}", model.update, schedule.seed, schedule.runs));
        Ok(Self { cap })
    }

    async fn batch(&self, model: &Model, runs: u64, random: Random, tally: &mut Tally) -> Result<()> {
        forward::run(model, self.cap, runs, random, tally).await
    }

    async fn report(&self, model: &Model, schedule: &Schedule, groups: &[Tally]) -> Result<Measurement> {
        let groups = Groups::new(model, groups)?;
        let (runs, unfinished) = (groups.runs(), groups.unfinished());
        let doubts = self.doubts(schedule, runs, unfinished);
        let gain = groups.gain();
        let critical = groups.critical()?;
        let (sigma_total, sigma) = groups.sigma();

        let mut warnings = [&model.population.notes[..], &doubts].concat();
        warnings.extend(critical.as_ref().and_then(|critical| critical.warning.clone()));
        Ok(Measurement {
            verdict: findings::verdict(gain, critical.as_ref()),
            critical_ratio: critical.as_ref().and_then(|critical| critical.ratio),
            favoured: critical.as_ref().map(|critical| critical.favoured),
            difference: gain.times(model.selection),
            difference_per_ratio: critical.map(|critical| critical.slope.times(model.selection)),
            runs,
            unfinished,
            reliable: doubts.is_empty(),
            seed: schedule.seed,
            warnings,
            sigma_total,
            sigma,
        })
    }

    fn fits(&self, model: &Model, width: usize) -> bool {
        Cells::new(model).is_ok_and(|cells| width == Tally::HEAD + cells.len())
    }

    fn runs(report: &Measurement) -> Option<u64> {
        Some(report.runs)
    }

    fn in_figure(_model: &Model, given: &Options, seeds: FigureSeeds) -> Options {
        Options {
            seed: Some(seeds.shared),
            runs: given.runs.map(|runs| runs.max(Self::LEAST_RUNS)),
            ..Options::default()
        }
    }
}

impl Plan {
    /// Why the errors cannot be trusted, if they cannot.
    fn doubts(&self, schedule: &Schedule, runs: u64, unfinished: u64) -> Vec<String> {
        let mut doubts = Vec::new();
        let floor = LONG_RUNS * u64::from(schedule.size);
        if runs < floor {
            doubts.push(format!("Too few runs got far to trust the error bars. Make {} runs or more.", count(floor)));
        }
        if unfinished > 0 {
            doubts.push(format!(
                "{} runs were unfinished after {} updates, which biases the result. Raise maxUpdates.",
                count(unfinished),
                count(self.cap)
            ));
        }
        doubts
    }
}

//! `measure`: the structure coefficients of any network, by sampling the neutral process.
//!
//! To first order, ρ_A − ρ_B is linear in the payoffs. Both methods tally the factor σ_s of each a_s − b_{g−s}, for this
//! very graph and N, so one measurement answers for any game.

mod ancestry;
mod bottleneck;
mod cells;
mod critical;
mod findings;
mod forward;
mod method;
mod tally;

use super::contract::{About, Analysis, FigureSeeds};
use super::estimate::{CLEAR, quotient};
use super::options::{Method, Options, Precision};
use super::schedule::Schedule;
use super::tally::{Stored, read, write};
use crate::error::{Result, refuse};
use crate::model::Model;
use crate::sim::random::Random;

use crate::warning::{Annotations, Warning, texts};

use bottleneck::Bottlenecks;
use cells::Cells;
use critical::Critical;
use findings::{GainSamples, Groups, Weights};
pub use findings::{MeasuredSigma, Measurement};
use method::Choice;
use serde::{Deserialize, Serialize};
use tally::Tally;

/// The work, in about nanoseconds, that a default job may take to settle a critical ratio.
const SETTLING_WORK: f64 = 4e10;

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Plan {
    /// The updates, or the jumps of ancestors, after which a run is unfinished.
    pub cap: u64,
    #[serde(default)]
    pub method: Method,
    /// Whether its stored tallies have their gain sums. After a set number of forward runs they do not.
    #[serde(default, rename = "hasDigest")]
    has_gain_sums: bool,
    /// The runs that it takes to trust an error bar. Files up to release 0.2.0 lack it.
    #[serde(default)]
    pub floor: Option<u64>,
}

/// The floor has no bearing on the batches.
impl PartialEq for Plan {
    fn eq(&self, other: &Self) -> bool {
        (self.cap, self.method, self.has_gain_sums) == (other.cap, other.method, other.has_gain_sums)
    }
}

impl Analysis for Plan {
    const ABOUT: About = About {
        name: "measure",
        summary: "Structure coefficients and the critical ratio for any network and game, by sampling",
        examples: &[
            "edgegames measure network.json --precision 0.005 --seed 1",
            "edgegames measure network.json --method ancestry --runs 2000",
        ],
        options: &["runs", "seed", "precision", "maxUpdates", "method"],
        is_simulation: true,
    };
    /// The scatter between groups gives the error for any game.
    const GROUPS: usize = 64;
    const LEAST_RUNS: u64 = 100;
    const INTERIM_RUNS: u64 = 1000;
    type Tally = Stored;
    type Report = Measurement;

    fn check(model: &Model) -> Result<()> {
        model.population.check_simulation_size()
    }

    async fn plan(model: &Model, options: &Options, schedule: &mut Schedule) -> Result<Self> {
        if options.precision == Some(Precision::Paper) {
            refuse!("precision", "the paper has none for this analysis. Give a relative standard error, such as 0.01.");
        }
        let (size, bottlenecks) = (schedule.size, Bottlenecks::of(model).await);
        let usual_cap = options.cap_on_updates(size);
        let cap = options.max_updates.unwrap_or(usual_cap.max(bottlenecks.cap_on_updates()));
        let Choice { method, default_runs } =
            Choice::new(model, options, bottlenecks, usual_cap, schedule.seed).await?;
        let has_gain_sums = method == Method::Ancestry || options.precision.is_some();
        let plan = Self { cap, method, has_gain_sums, floor: Some(method.floor(size, bottlenecks)) };
        let cells = Cells::new(model)?;
        schedule.runs = options.runs.unwrap_or(default_runs);
        schedule.width = plan.width(cells.len());
        if method == Method::Ancestry {
            // A genealogy takes longer as N grows, and every group should get some.
            schedule.first_batch = (10_000 / u64::from(size)).clamp(1, 4);
        }
        if options.runs.is_none() && options.precision.is_none() && options.work_budget.is_none() {
            let most = method.affordable_runs(model, bottlenecks, SETTLING_WORK);
            schedule.runs = plan.runs_to_settle(model, schedule, most).await?;
        }
        // Where a job stops depends on its game, if it runs to a precision.
        let key = cells.reuse_key(model).filter(|_| options.precision.is_none());
        schedule.reuse_key =
            key.map(|key| format!("{key} {:?} {method:?} {} {} {cap}", model.update, schedule.seed, schedule.runs));
        Ok(plan)
    }

    async fn batch(&self, model: &Model, runs: u64, random: Random, stored: &mut Stored) -> Result<()> {
        let mut tally = self.load(stored);
        self.method.run(model, self.cap, runs, random, &mut tally).await?;
        if self.has_gain_sums {
            tally.gain_sums = self.method.gain_sums(&Weights::new(model, &Cells::new(model)?)?, &tally);
        }
        *stored = write(tally.numbers(self.has_gain_sums));
        Ok(())
    }

    fn runs_needed(&self, schedule: &Schedule, groups: &[Stored], precision: Precision) -> f64 {
        let Precision::StandardError(target) = precision else { return 0.0 };
        let groups: Vec<Tally> = groups.iter().map(|stored| self.load(stored)).collect();
        let runs: f64 = groups.iter().map(|tally| tally.runs).sum();
        let floor = self.floor.unwrap_or(0).max(Self::GROUPS as u64 * schedule.first_batch) as f64;
        if groups.iter().any(|tally| tally.unfinished > 0.0) {
            // More runs would not take out the bias.
            return Self::LEAST_RUNS as f64;
        }
        if runs < floor {
            return floor;
        }
        let excess = GainSamples(groups.iter().map(|tally| tally.gain_sums).collect()).relative_error() / target;
        runs * excess * excess
    }

    async fn report(&self, model: &Model, schedule: &Schedule, groups: &[Stored]) -> Result<Measurement> {
        let tallies: Vec<Tally> =
            groups.iter().map(|stored| self.load(stored)).filter(|tally| tally.runs > 0.0).collect();
        let runs = tallies.iter().map(|tally| tally.runs).sum::<f64>() as u64;
        let unfinished = tallies.iter().map(|tally| tally.unfinished).sum::<f64>() as u64;
        let cells = Cells::new(model)?;
        let weights = Weights::new(model, &cells)?;
        let samples = self.samples(tallies.iter(), &weights);
        let (gain, critical) = (samples.gain(), weights.has_ratio().then(|| samples.critical()));

        let floor = match self.floor {
            Some(floor) => floor,
            None => self.method.floor(schedule.size, Bottlenecks::of(model).await),
        };
        let mut doubts = self.doubts(floor, runs, unfinished);
        if doubts.is_empty() {
            doubts.extend(self.doubt_on_lengths(&tallies));
        }
        let mut verdict = findings::verdict(gain, critical.as_ref(), model.pair_names());
        if !doubts.is_empty() {
            verdict += " (not reliable)";
        }
        let verdict_has_error = findings::verdict_has_error(gain, critical.as_ref());
        let mut warnings = [&model.warnings_without_mutation()[..], &doubts].concat();
        warnings.extend(critical.as_ref().and_then(Critical::warning));
        warnings.extend(model.first_order_warning(model.selection * (gain.mean.abs() - CLEAR * gain.se).max(0.0)));
        warnings.extend(schedule.shortfall(runs, |precision| self.runs_needed(schedule, groups, precision)));
        let groups = Groups { model, cells, tallies };
        let (sigma_total, sigma) = groups.sigma();
        Ok(Measurement {
            method: self.method,
            verdict,
            critical_ratio: critical.as_ref().and_then(|critical| critical.ratio),
            critical_interval: critical
                .as_ref()
                .map(|critical| critical.interval.map_or([None; 2], |ends| ends.map(Some))),
            favoured: critical.as_ref().map(|critical| critical.favoured),
            difference: gain.times(model.selection),
            difference_per_ratio: critical.as_ref().map(|critical| critical.slope.times(model.selection)),
            runs,
            unfinished,
            reliable: doubts.is_empty() && !critical.as_ref().is_some_and(Critical::is_skewed),
            seed: schedule.seed,
            warnings: texts(&warnings),
            annotations: Annotations { warnings, verdict_has_error, verdict_has_doubt: !doubts.is_empty() },
            sigma_total,
            sigma_by_share: groups.sigma_by_share(),
            sigma,
        })
    }

    fn fits(&self, model: &Model, width: usize) -> bool {
        Cells::new(model).is_ok_and(|cells| width == self.width(cells.len()))
    }

    fn runs(report: &Measurement) -> Option<u64> {
        Some(report.runs)
    }

    fn in_figure(_model: &Model, given: &Options, seeds: FigureSeeds) -> Options {
        Options {
            seed: Some(seeds.shared),
            method: given.method,
            runs: given.runs.map(|runs| runs.max(Self::LEAST_RUNS)),
            ..Options::default()
        }
    }
}

impl Plan {
    fn width(&self, cells: usize) -> usize {
        Tally::blank(cells).numbers(self.has_gain_sums).count()
    }

    fn load(&self, stored: &[f64]) -> Tally {
        let mut tally = Tally::blank(stored.len().saturating_sub(self.width(0)));
        read(tally.numbers(self.has_gain_sums), stored);
        tally
    }

    /// The schedule's runs, or up to `most` if those would leave the critical ratio unsettled, as on a dense network.
    /// A tenth of them mostly shows that they will do.
    async fn runs_to_settle(&self, model: &Model, schedule: &Schedule, most: u64) -> Result<u64> {
        let (runs, weights) = (schedule.runs, Weights::new(model, &Cells::new(model)?)?);
        if !weights.has_ratio() || most < 2 * runs {
            return Ok(runs);
        }
        let first_tenth = Schedule { runs: runs / 10, ..schedule.clone() };
        if self.rehearse(model, &first_tenth, &weights).await?.growth_to_settle() <= 10.0 {
            return Ok(runs);
        }
        let critical = self.rehearse(model, schedule, &weights).await?;
        let is_hopeless = critical.least_growth_to_settle() * runs as f64 > most as f64;
        Ok(if critical.is_settled() || is_hopeless {
            runs
        } else {
            most.min((critical.growth_to_settle() * runs as f64) as u64)
        })
    }

    /// What a schedule's own batches say of the critical ratio.
    async fn rehearse(&self, model: &Model, schedule: &Schedule, weights: &Weights) -> Result<Critical> {
        let mut groups: Vec<Tally> = (0..Self::GROUPS).map(|_| Tally::blank(schedule.width - self.width(0))).collect();
        for batch in (0..).take_while(|&batch| schedule.batch_runs(batch) > 0) {
            let (random, tally) = (Random::new(schedule.seed, batch), &mut groups[batch as usize % Self::GROUPS]);
            self.method.run(model, self.cap, schedule.batch_runs(batch), random, tally).await?;
        }
        Ok(self.samples(groups.iter().filter(|tally| tally.runs > 0.0), weights).critical())
    }

    /// Tallies may be reused for another game, so the sums are made anew from their cells.
    fn samples<'a>(&self, tallies: impl Iterator<Item = &'a Tally>, weights: &Weights) -> GainSamples {
        GainSamples(tallies.map(|tally| self.method.gain_sums(weights, tally)).collect())
    }

    /// The mean length of a genealogy is known to be 1. If it falls short, the draws have missed rare pairs that matter.
    fn doubt_on_lengths(&self, tallies: &[Tally]) -> Option<Warning> {
        let (lengths, runs): (Vec<f64>, Vec<f64>) =
            tallies.iter().map(|tally| (tally.gain_sums.length, tally.runs)).unzip();
        let length = quotient(&lengths, &runs);
        (self.method == Method::Ancestry && 1.0 - length.mean > 5.0 * length.se + 1e-9)
            .then_some(Warning::RarePairsMissed)
    }

    /// Why the errors cannot be trusted, if they cannot.
    fn doubts(&self, floor: u64, runs: u64, unfinished: u64) -> Vec<Warning> {
        let mut doubts = Vec::new();
        if runs < floor {
            doubts.push(match self.method {
                Method::Forward => Warning::FewLongForwardRuns { needed: floor },
                Method::Ancestry => Warning::FewBottleneckCrossings { needed: floor },
            });
        }
        if unfinished > 0 {
            doubts.push(Warning::UnfinishedMeasureRuns { runs: unfinished, cap: self.cap });
        }
        doubts
    }
}

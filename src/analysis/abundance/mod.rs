//! `abundance`: the long-run share of A under mutation, by simulation.
//!
//! Successive states are correlated, so the error is taken over independent runs. A run is two chains, one from all-A and
//! one from all-B. Each is long enough to forget its start, by a pilot's measure, and the two must agree.

mod pilot;
mod tally;

use super::contract::{About, Analysis, FigureSeeds};
use super::estimate::{Estimate, RatioSums};
use super::options::{Estimator, Options, Precision};
use super::schedule::Schedule;
use super::tally::Tally as _;
use crate::error::{Result, refuse};
use crate::model::Model;
use crate::pace::Pace;
use crate::sim::estimators::long_run::{POWERS, PositionScale, TimeSums};
use crate::sim::graphs::random_regular::Generator;
use crate::sim::random::Random;
use crate::warning::{Annotations, Warning, texts};

use pilot::{Fit, Pilot};
use serde::{Deserialize, Serialize};
use tally::Tally;

/// The simulated long-run share of A.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Abundance {
    /// The share of A, averaged over all updates in the long run.
    pub share_a: Estimate,
    /// The plain average over the same runs. It has the same mean, and under weak selection a far larger error.
    pub plain_average: Estimate,
    /// The number of runs. Each is one chain from all-A and one from all-B.
    pub runs: u64,
    /// The times that a chain went from all-A to all-B, or back.
    pub takeovers: u64,
    /// Whether the chains forgot their starts, and were enough to trust the error.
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

/// In units of the chain's memory: the steps that are discarded, and those that are averaged.
const WARM_UP: u64 = 6;
const WINDOW: u64 = 24;
/// The runs that it takes to trust an error bar.
const FLOOR: u64 = 30;
/// The steps of a job by default, and the least of a batch.
const DEFAULT_STEPS: u64 = 100_000_000;
const BATCH_STEPS: u64 = 500_000;
/// A job that runs to a precision ends at this multiple of the default runs.
const RUNS_TO_PRECISION: u64 = 1000;
/// The pilot's random stream lies far beyond those of any batch.
const PILOT_STREAM: u64 = 1 << 62;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Plan {
    estimator: Estimator,
    /// The steps after which the pilot gives up on two chains meeting.
    cap: u64,
    /// The steps that they take to meet, if they do.
    memory: Option<u64>,
    /// The pilot's guess at the share, less 1/2.
    centre: f64,
    /// Those of φ. Without them, the plain share is averaged.
    coefficients: Option<[f64; POWERS]>,
}

impl Analysis for Plan {
    const ABOUT: About = About {
        name: "abundance",
        summary: "The long-run share of A under mutation, by simulation",
        examples: &["edgegames abundance scenario.json --set mutation=0.01 --precision 0.001 --seed 1"],
        options: &["runs", "seed", "precision", "estimator", "maxUpdates"],
        is_simulation: true,
    };
    const LEAST_RUNS: u64 = 2;
    const INTERIM_RUNS: u64 = 4;
    type Tally = Tally;
    type Report = Abundance;

    fn check(model: &Model) -> Result<()> {
        if model.mutation == 0.0 {
            refuse!("mutation", "without it, one strategy takes over for good. Set it above 0, or use \"fixation\".");
        }
        model.check_simulation()
    }

    async fn plan(model: &Model, options: &Options, schedule: &mut Schedule) -> Result<Self> {
        if options.precision == Some(Precision::Paper) {
            refuse!("precision", "the paper has none for this analysis. Give a standard error, such as 0.001.");
        }
        // Mutation alone wipes out the start in some N/u updates.
        let by_mutation = (100.0 * f64::from(schedule.size) / model.mutation).max(1e6) as u64;
        let cap = options.max_updates.unwrap_or(options.cap_on_updates(schedule.size).min(by_mutation));
        let mut pilot = Pilot::new(model, options.estimator, Random::new(schedule.seed, PILOT_STREAM));
        let memory = pilot.memory(cap).await?;
        let Fit { centre, coefficients } = match memory {
            Some(memory) => pilot.fit(memory).await?,
            None => Fit { centre: 0.0, coefficients: None },
        };
        let plan = Self { estimator: options.estimator, cap, memory, centre, coefficients };

        let run_steps = 2 * (WARM_UP + WINDOW) * plan.unit();
        let default_runs = (DEFAULT_STEPS / run_steps).clamp(FLOOR, 1000);
        schedule.runs =
            options.runs.unwrap_or(default_runs * if options.precision.is_some() { RUNS_TO_PRECISION } else { 1 });
        schedule.first_batch = BATCH_STEPS.div_ceil(run_steps).min(1024);
        schedule.width = Tally::default().width();
        Ok(plan)
    }

    async fn batch(&self, model: &Model, runs: u64, mut random: Random, tally: &mut Tally) -> Result<()> {
        let (random, pace) = (&mut random, &mut Pace::default());
        let scale = if self.coefficients.is_some() { PositionScale::new(model).await } else { None };
        let mut chain = pilot::chain(model, self.estimator, scale.as_ref());
        let mut generator = Generator::new(&model.population);
        let score =
            |stretch: &TimeSums| stretch.score(&self.coefficients.unwrap_or_default()) - self.centre * stretch.time;
        for _ in 0..runs {
            let (mut time, mut scored, mut plain) = (0.0, 0.0, 0.0);
            for (start, is_a) in [(&mut tally.from_a, true), (&mut tally.from_b, false)] {
                chain.start(is_a, &mut generator, random, pace).await?;
                chain.advance(WARM_UP * self.unit(), random, pace).await;
                let wait = chain.take_record().at_start;
                start.wait += wait.time;
                start.wait_score += score(&wait);

                chain.advance(WINDOW * self.unit(), random, pace).await;
                let record = chain.take_record();
                start.scores.add(record.all.time, score(&record.all));
                tally.takeovers += record.takeovers as f64;
                time += record.all.time;
                scored += score(&record.all);
                plain += record.all.excess - self.centre * record.all.time;
            }
            tally.runs += 1.0;
            tally.scores.add(time, scored);
            tally.plain.add(time, plain);
        }
        Ok(())
    }

    fn runs_needed(&self, _schedule: &Schedule, groups: &[Tally], precision: Precision) -> f64 {
        let (tally, Precision::StandardError(target)) = (&groups[0], precision) else { return 0.0 };
        // More runs would not make the chains forget their starts.
        if tally.runs < FLOOR as f64 || self.memory.is_none() || tally.starts_differ() {
            return FLOOR as f64;
        }
        let excess = self.share(tally, &tally.scores).se / target;
        tally.runs * excess * excess
    }

    async fn report(&self, model: &Model, schedule: &Schedule, groups: &[Tally]) -> Result<Abundance> {
        let tally = &groups[0];
        let (runs, doubts) = (tally.runs as u64, self.doubts(tally));
        let mut warnings = [&model.population_warnings()[..], &doubts].concat();
        warnings.extend(schedule.shortfall(runs, |precision| self.runs_needed(schedule, groups, precision)));
        Ok(Abundance {
            share_a: self.share(tally, &tally.scores),
            plain_average: self.share(tally, &tally.plain),
            runs,
            takeovers: tally.takeovers as u64,
            reliable: doubts.is_empty(),
            seed: schedule.seed,
            estimator: self.estimator,
            warnings: texts(&warnings),
            annotations: warnings.into(),
        })
    }

    fn runs(report: &Abundance) -> Option<u64> {
        Some(report.runs)
    }

    fn in_figure(_model: &Model, given: &Options, seeds: FigureSeeds) -> Options {
        let precision = given.precision.filter(|&precision| precision != Precision::Paper);
        Options {
            seed: Some(seeds.own),
            runs: given.runs.map(|runs| runs.max(Self::LEAST_RUNS)).or(precision.is_none().then_some(FLOOR)),
            precision,
            estimator: given.estimator,
            max_updates: given.max_updates,
            ..Options::default()
        }
    }
}

impl Plan {
    /// The steps in which a chain's length is counted. Chains that never meet are kept short, as no length would do.
    fn unit(&self) -> u64 {
        self.memory.unwrap_or(self.cap.div_ceil(WARM_UP + WINDOW))
    }

    /// Where the runs leave a doubt that their scatter cannot show, the error is widened to cover it.
    fn share(&self, tally: &Tally, sums: &RatioSums) -> Estimate {
        let Estimate { mean, se } = sums.estimate();
        let by_start = if self.memory.is_none() || tally.starts_differ() { tally.half_gap() } else { 0.0 };
        let by_takeovers = 1.5 * tally.shift_by_a_takeover().unwrap_or(0.0);
        Estimate { mean: 0.5 + self.centre + mean, se: libm::hypot(se, by_takeovers).max(by_start).max(f64::EPSILON) }
    }

    /// Why the error cannot be trusted, if it cannot.
    fn doubts(&self, tally: &Tally) -> Vec<Warning> {
        let mut doubts = Vec::new();
        if (tally.runs as u64) < FLOOR {
            doubts.push(Warning::FewAbundanceRuns { needed: FLOOR });
        }
        if self.memory.is_none() {
            doubts.push(Warning::ChainsDidNotMeet { cap: self.cap });
        } else if tally.starts_differ() {
            doubts.push(Warning::ChainsDisagree);
        } else if tally.shift_by_a_takeover().is_some() {
            doubts.push(Warning::RareTakeovers { seen: tally.takeovers as u64 });
        }
        doubts
    }
}

//! `fixation-time`: the mean number of updates that a takeover lasts, among the runs in which the mutant fixes.

use super::contract::{About, Analysis, FigureSeeds};
use super::estimate::{Estimate, RatioSums};
use super::options::{Estimator, Options, Precision};
use super::schedule::Schedule;
use super::tally::{self, Tally as _};
use crate::error::{Result, refuse};
use crate::model::Model;
use crate::pace::Pace;
use crate::sim::estimators::pilot::RUNS_PER_GRAPH;
use crate::sim::graphs::random_regular::Generator;
use crate::sim::kernels::process::{Invasion, Process};
use crate::sim::random::Random;
use crate::warning::{Annotations, Warning, texts};

use serde::{Deserialize, Serialize};

/// Simulated times to fixation. They count every update, also those that change nothing.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct FixationTime {
    /// The mean updates until one A-player has taken over. Nothing, if too few did to give an error.
    pub time_a: Option<Estimate>,
    /// The same for one B-player.
    pub time_b: Option<Estimate>,
    /// The runs in which A took over.
    pub fixed_a: u64,
    /// The runs in which B took over.
    pub fixed_b: u64,
    /// The runs for each strategy.
    pub runs: u64,
    /// The runs, of both strategies, that reached the cap on updates. They lasted too long to be in the means.
    pub unfinished: u64,
    /// Whether enough runs fixed to trust both errors, and all of them finished.
    pub reliable: bool,
    /// The seed, which with `runs` gives these digits again.
    pub seed: u64,
    /// What to bear in mind before quoting these numbers.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(crate) annotations: Annotations,
}

/// The takeovers that it takes to trust an error bar, since their times are skewed; and to stop on one.
pub const FLOOR: u64 = 50;
const FLOOR_TO_STOP: f64 = 150.0;
const DEFAULT_PRECISION: f64 = 0.02;
/// With this many unfinished runs, more runs would only add to the wait.
const HOPELESS: f64 = 20.0;

#[derive(Default)]
pub struct Tally {
    runs: f64,
    unfinished: f64,
    /// For each mutant: the takeovers and their times, over blocks of runs that may share a graph.
    of_a: RatioSums,
    of_b: RatioSums,
}

impl tally::Tally for Tally {
    fn blank(_width: usize) -> Self {
        Self::default()
    }

    fn numbers(&mut self) -> Vec<&mut f64> {
        let times = self.of_a.numbers().into_iter().chain(self.of_b.numbers());
        [&mut self.runs, &mut self.unfinished].into_iter().chain(times).collect()
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    estimator: Estimator,
    /// The updates, at nodes that could change, after which a run is unfinished.
    cap: u64,
}

impl Analysis for Plan {
    const ABOUT: About = About {
        name: "fixation-time",
        summary: "The mean number of updates until a mutant has taken over, by simulation",
        examples: &["edgegames fixation-time scenario.json --precision 0.01 --seed 1"],
        options: &["runs", "seed", "precision", "estimator", "maxUpdates"],
        is_simulation: true,
    };
    type Tally = Tally;
    type Report = FixationTime;

    fn check(model: &Model) -> Result<()> {
        model.check_simulation()
    }

    async fn plan(_model: &Model, options: &Options, schedule: &mut Schedule) -> Result<Self> {
        let size = u64::from(schedule.size);
        let precision = match options.precision {
            Some(Precision::Paper) => {
                refuse!(
                    "precision",
                    "the paper has none for this analysis. Give a relative standard error, such as 0.01."
                )
            }
            Some(Precision::StandardError(precision)) => precision,
            None => DEFAULT_PRECISION,
        };
        // Four times the runs that a neutral mutant would need, or more where they are quick.
        let most = (size.max(250) as f64 * (2.0 / (precision * precision)).max(4.0 * FLOOR_TO_STOP)).min(1e12) as u64;
        schedule.runs = options.runs.unwrap_or(most);
        if options.runs.is_none() {
            schedule.precision = Some(Precision::StandardError(precision));
        }
        schedule.width = Tally::default().width();
        schedule.first_batch *= (3200 / size).clamp(1, 64);
        Ok(Self { estimator: options.estimator, cap: options.cap_on_updates(schedule.size) })
    }

    async fn batch(&self, model: &Model, runs: u64, mut random: Random, tally: &mut Tally) -> Result<()> {
        let (random, pace) = (&mut random, &mut Pace::default());
        let mut process = match self.estimator {
            Estimator::Martingale | Estimator::Count => Process::fast(model),
            Estimator::Literal => Process::literal(model),
        };
        let mut generator = Generator::new(&model.population);
        for done in (0..runs).step_by(RUNS_PER_GRAPH as usize) {
            let block = (runs - done).min(RUNS_PER_GRAPH);
            for (times, mutant_is_a) in [(&mut tally.of_a, true), (&mut tally.of_b, false)] {
                process.start_uniform(!mutant_is_a, &mut generator, random, pace).await?;
                let (mut fixed, mut total) = (0.0, 0.0);
                for _ in 0..block {
                    match process.invade(mutant_is_a, self.cap, random, pace).await {
                        Invasion::Fixed { updates } => (fixed, total) = (fixed + 1.0, total + updates),
                        Invasion::Unfinished => tally.unfinished += 1.0,
                        Invasion::Lost => {}
                    }
                }
                times.add(fixed, total);
            }
            tally.runs += block as f64;
        }
        Ok(())
    }

    fn runs_needed(&self, _schedule: &Schedule, groups: &[Tally], precision: Precision) -> f64 {
        let (tally, Precision::StandardError(target)) = (&groups[0], precision) else { return 0.0 };
        let growth = |times: &RatioSums| match mean_time(times) {
            Some(time) if times.n >= FLOOR_TO_STOP => (time.se * time.se) / (time.mean * target * time.mean * target),
            _ => FLOOR_TO_STOP / times.n.max(1.0),
        };
        if tally.unfinished >= HOPELESS {
            0.0
        } else {
            tally.runs * growth(&tally.of_a).max(growth(&tally.of_b)).max(0.0)
        }
    }

    async fn report(&self, model: &Model, schedule: &Schedule, groups: &[Tally]) -> Result<FixationTime> {
        let tally = &groups[0];
        let (runs, doubts) = (tally.runs as u64, self.doubts(tally));
        let mut warnings = [&model.warnings_without_mutation()[..], &doubts].concat();
        warnings.extend(schedule.shortfall(runs, |precision| self.runs_needed(schedule, groups, precision)));
        let Tally { of_a, of_b, .. } = tally;
        Ok(FixationTime {
            time_a: mean_time(of_a),
            time_b: mean_time(of_b),
            fixed_a: of_a.n as u64,
            fixed_b: of_b.n as u64,
            runs,
            unfinished: tally.unfinished as u64,
            reliable: doubts.is_empty(),
            seed: schedule.seed,
            warnings: texts(&warnings),
            annotations: warnings.into(),
        })
    }

    fn runs(report: &FixationTime) -> Option<u64> {
        Some(report.runs)
    }

    fn in_figure(_model: &Model, given: &Options, seeds: FigureSeeds) -> Options {
        Options {
            seed: Some(seeds.own),
            runs: given.runs,
            precision: given.precision.filter(|&precision| precision != Precision::Paper),
            estimator: given.estimator,
            max_updates: given.max_updates,
            ..Options::default()
        }
    }
}

fn mean_time(times: &RatioSums) -> Option<Estimate> {
    (times.n > 0.0 && times.units() > 1.0).then(|| times.estimate())
}

impl Plan {
    /// Why the errors cannot be trusted, if they cannot.
    fn doubts(&self, tally: &Tally) -> Vec<Warning> {
        let mut doubts = Vec::new();
        for (is_a, times) in [(true, &tally.of_a), (false, &tally.of_b)] {
            let seen = times.n as u64;
            doubts.extend((seen < FLOOR).then_some(Warning::FewTakeovers { is_a, seen, needed: FLOOR }));
        }
        if tally.unfinished > 0.0 {
            doubts.push(Warning::UnfinishedTimeRuns { runs: tally.unfinished as u64, cap: self.cap });
        }
        doubts
    }
}

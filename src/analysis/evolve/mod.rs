//! `evolve`: the shares of the strategies in long runs from a start, at any strength of selection.

pub mod curve;
mod extinction;
mod findings;
mod tally;
mod trace;

pub use findings::{Evolution, SharesAt};
pub use trace::Timeline;

use super::contract::{About, Analysis, FigureSeeds};
use super::options::{MOST_STEPS, Options};
use super::schedule::Schedule;
use super::tally::{read, write};
use crate::error::Result;
use crate::model::Model;
use crate::pace::{self, Pace};
use crate::sim::kernels::strong::Run;
use crate::sim::random::Random;
use serde::{Deserialize, Serialize};
use tally::{Sums, Tally};
use trace::Trace;

/// The updates in all runs by default, which come to from 10 to 1,000 runs; and those in a batch of short runs.
const DEFAULT_UPDATES: u64 = 100_000_000;
const UPDATES_IN_A_BATCH: u64 = 1_000_000;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Plan {
    timeline: Timeline,
    /// N, or 0 without a snapshot.
    snapshot_nodes: u32,
    /// Whether each run's lowest shares are tallied. They are not under mutation, nor in the files of release 0.3.0.
    #[serde(default)]
    has_lows: bool,
}

impl Analysis for Plan {
    const ABOUT: About = About {
        name: "evolve",
        summary: "The shares of the strategies in long runs from a start, under any selection",
        examples: &[
            "edgegames evolve lattice.json --steps 2000 --runs 20 --seed 1",
            "edgegames sweep evolve lattice.json --vary game.benefit=3.5:6:26 --format csv",
        ],
        options: &["runs", "seed", "steps", "discard", "snapshot"],
        is_simulation: true,
    };
    const CHECKS_OWN_SCOPE: bool = true;
    type Tally = Tally;
    type Report = Evolution;

    fn check(model: &Model) -> Result<()> {
        model.check_long_run()
    }

    async fn plan(model: &Model, options: &Options, schedule: &mut Schedule) -> Result<Self> {
        let (steps, discard) = options.steps_and_discard()?;
        let snapshot_nodes = if options.snapshot { schedule.size } else { 0 };
        let timeline = Timeline::new(steps, discard, !options.is_brief);
        let plan = Self { timeline, snapshot_nodes, has_lows: model.mutation == 0.0 };
        let updates = steps * u64::from(schedule.size);
        schedule.set_runs(options, (DEFAULT_UPDATES / updates).clamp(findings::FLOOR, 1000));
        schedule.first_batch = (UPDATES_IN_A_BATCH / updates).clamp(1, 1024);
        schedule.width = plan.width(model);
        Ok(plan)
    }

    async fn batch(&self, model: &Model, runs: u64, mut random: Random, tally: &mut Tally) -> Result<()> {
        let (random, pace, steps) = (&mut random, &mut Pace::default(), self.timeline.steps);
        let (mut run, mut sums) = (Run::new(model), self.blank(model));
        for done in 0..runs {
            let (mut traces, at_start): (Vec<_>, _) =
                (sums.iter().map(|_| Trace::new(self.timeline)).collect(), random.clone());
            let mut hold = |run: &Run, until: u64| {
                traces.iter_mut().enumerate().for_each(|(strategy, trace)| trace.hold(run.share(strategy), until))
            };
            run.arena.redraw(random, pace).await?;
            run.start(random, pace).await;
            for step in 0..steps {
                if run.is_absorbed() {
                    break;
                }
                hold(&run, step);
                run.step(random, pace).await?;
                if tally.has_all_runs {
                    pace::tell((done as f64 + step as f64 / steps as f64) / runs as f64);
                }
            }
            hold(&run, steps);
            for (strategy, (sums, trace)) in sums.iter_mut().zip(&traces).enumerate() {
                sums.add(trace, *random != at_start);
                if tally.has_first_run && done == 0 {
                    sums.keep_snapshot((0..self.snapshot_nodes as usize).filter(|&v| run.strategy(v) == strategy));
                }
            }
        }
        tally.stored = write(sums.iter_mut().flat_map(Sums::numbers));
        Ok(())
    }

    async fn report(&self, model: &Model, schedule: &Schedule, groups: &[Tally]) -> Result<Evolution> {
        Ok(self.findings(model, schedule, &groups[0].stored))
    }

    fn runs(report: &Evolution) -> Option<u64> {
        Some(report.runs)
    }

    fn fits(&self, model: &Model, width: usize) -> bool {
        let Timeline { steps, discard, times } = self.timeline;
        let is_timeline =
            discard < steps && steps <= MOST_STEPS && self.timeline == Timeline::new(steps, discard, times > 0);
        is_timeline && [0, model.population.size].contains(&self.snapshot_nodes) && width == self.width(model)
    }

    fn in_figure(_model: &Model, given: &Options, seeds: FigureSeeds) -> Options {
        let &Options { runs, steps, discard, snapshot, is_brief, .. } = given;
        Options { seed: Some(seeds.own), runs, steps, discard, snapshot, is_brief, ..Options::default() }
    }
}

impl Plan {
    /// Tallies no more than a saved job did, so that it can go on. Returns the new width.
    pub fn follow(&mut self, saved: &Self, model: &Model) -> usize {
        self.has_lows &= saved.has_lows;
        self.width(model)
    }

    fn blank_for_one(&self) -> Sums {
        Sums::blank(self.timeline.times, self.snapshot_nodes, self.has_lows)
    }

    /// The sums for each strategy. Of two, the second needs none.
    fn blank(&self, model: &Model) -> Vec<Sums> {
        let count = model.strategies.count();
        (0..if count == 2 { 1 } else { count }).map(|_| self.blank_for_one()).collect()
    }

    fn width(&self, model: &Model) -> usize {
        self.blank(model).iter_mut().flat_map(Sums::numbers).count()
    }

    fn findings(&self, model: &Model, schedule: &Schedule, stored: &[f64]) -> Evolution {
        let mut sums = self.blank(model);
        read(sums.iter_mut().flat_map(Sums::numbers), stored);
        findings::of(self.timeline, self.snapshot_nodes > 0, model, schedule.seed, &sums)
    }
}

//! `fixation` at several points that differ only in payoffs or ω, from one set of runs.
//!
//! It is no analysis of its own to a user: a sweep or a figure with `joint` runs it before the jobs of those points, and
//! then runs only the points that it has left to run alone.

mod tally;

use super::Fixation;
use crate::analysis::contract::{About, Analysis};
use crate::analysis::options::{Estimator, Options, Precision};
use crate::analysis::schedule::Schedule;
use crate::error::Result;
use crate::model::Model;
use crate::pace::Pace;
use crate::sim::estimators::pilot::{FittedPhi, MUTANTS};
use crate::sim::estimators::potential::{Potential, predicted_bias};
use crate::sim::estimators::shared_pilot;
use crate::sim::estimators::shared_runs::SharedRuns;
use crate::sim::graphs::random_regular::Generator;
use crate::sim::kernels::fast::shared::{self, SharedKernel};
use crate::sim::random::Random;
use crate::warning::Annotations;
use serde::{Deserialize, Serialize};
use tally::{Tally, Unit};

/// The most points in one job.
pub const MOST_POINTS: usize = shared::MOST_POINTS;
/// Errors are taken over units of this many runs, which share a graph if that is random.
const RUNS_IN_A_UNIT: u64 = 32;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Curve {
    /// Nothing, for a point that has to run alone.
    pub points: Vec<Option<Fixation>>,
    /// Theirs, which their own JSON leaves out.
    #[cfg_attr(test, ts(skip))]
    point_annotations: Vec<Annotations>,
    /// The correlations between the points' errors in ln(ρ_A/ρ_B).
    pub correlations: Vec<Vec<f64>>,
    /// The points have them all.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub annotations: Annotations,
}

impl Curve {
    pub fn point(&self, i: usize) -> Option<Fixation> {
        Some(Fixation { annotations: self.point_annotations[i].clone(), ..self.points[i].clone()? })
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    /// The updates after which a run is unfinished.
    cap: u64,
    /// For each point, the φ of its two mutants. Nothing, for one that has to run alone.
    points: Vec<Option<[FittedPhi; 2]>>,
}

impl Analysis for Plan {
    const ABOUT: About = About {
        name: "curve",
        summary: "Fixation probabilities at several points, from one set of runs",
        examples: &[],
        options: super::Plan::ABOUT.options,
        is_simulation: true,
    };
    type Tally = Tally;
    type Report = Curve;

    fn check(model: &Model) -> Result<()> {
        model.check_simulation()
    }

    async fn plan(model: &Model, options: &Options, schedule: &mut Schedule) -> Result<Self> {
        let cap = options.cap_on_updates(schedule.size);
        let points = shared_pilot::fit(&model.curve, cap, Random::new(schedule.seed, super::PILOT_STREAMS)).await?;
        let plan = Self { cap, points };
        schedule.width = Tally::width_for(plan.shared().count());
        schedule.first_batch = RUNS_IN_A_UNIT * (3200 / u64::from(schedule.size)).clamp(1, 32);
        if plan.shared().count() == 0 {
            (schedule.runs, schedule.precision) = (1, None);
            return Ok(plan);
        }
        if options.runs.is_none() {
            schedule.precision.get_or_insert(Precision::Paper);
        }
        schedule.set_runs(options, 0);
        Ok(plan)
    }

    async fn batch(&self, model: &Model, runs: u64, mut random: Random, tally: &mut Tally) -> Result<()> {
        let (random, pace) = (&mut random, &mut Pace::default());
        let Some(mut estimator) = self.estimator(model, pace).await else { return Ok(()) };
        let (mut generator, lanes) = (Generator::new(&model.population), 2 * self.shared().count());
        let starts: Vec<f64> = self.shared().flat_map(|(_, phis)| phis).map(|phi| phi.start).collect();
        for done in (0..runs).step_by(RUNS_IN_A_UNIT as usize) {
            estimator.shared.clear();
            generator.redraw(&mut estimator.shared.kernel.graph, random, pace).await?;
            // The lanes drive in turn from a random one, so that each is as likely in any run.
            let (first_driver, mut unit) = (random.below(lanes), Unit::default());
            for run in 0..(runs - done).min(RUNS_IN_A_UNIT) as usize {
                unit.add(&estimator.run((first_driver + run) % lanes, self.cap, random, pace).await);
            }
            tally.record(&unit, &starts, model.population.size);
        }
        Ok(())
    }

    fn runs_needed(&self, schedule: &Schedule, groups: &[Tally], precision: Precision) -> f64 {
        let needed = |((_, phis), tally)| self.of_point(phis).runs_needed(schedule, &[tally], precision);
        self.shared().zip(groups[0].of_each_point()).map(needed).fold(0.0, f64::max)
    }

    async fn report(&self, model: &Model, schedule: &Schedule, groups: &[Tally]) -> Result<Curve> {
        let count = self.points.len();
        let (mut points, mut correlations) = (vec![None; count], vec![vec![0.0; count]; count]);
        for (place, ((i, phis), tally)) in self.shared().zip(groups[0].of_each_point()).enumerate() {
            points[i] = Some(self.of_point(phis).report(&model.curve[i], schedule, &[tally]).await?);
            for (other_place, (j, _)) in self.shared().enumerate() {
                correlations[i][j] = groups[0].correlation(place, other_place);
            }
        }
        let annotations = |point: &Option<Fixation>| point.as_ref().map(|point| point.annotations.clone());
        let point_annotations = points.iter().map(|point| annotations(point).unwrap_or_default()).collect();
        Ok(Curve { points, point_annotations, correlations, warnings: Vec::new(), annotations: Annotations::default() })
    }

    fn runs(report: &Curve) -> Option<u64> {
        report.points.iter().flatten().map(|point| point.runs).next()
    }

    fn fits(&self, model: &Model, width: usize) -> bool {
        let shared = self.shared().count();
        self.points.len() == model.curve.len() && shared <= MOST_POINTS && width == Tally::width_for(shared)
    }
}

impl Plan {
    /// The points that share the runs, each with its place on the curve.
    fn shared(&self) -> impl Iterator<Item = (usize, &[FittedPhi; 2])> {
        self.points.iter().enumerate().filter_map(|(i, phis)| Some((i, phis.as_ref()?)))
    }

    pub fn is_shared(&self, point: usize) -> bool {
        self.points[point].is_some()
    }

    /// The plan under which one point's tally is read.
    fn of_point(&self, phis: &[FittedPhi; 2]) -> super::Plan {
        super::Plan { estimator: Estimator::Martingale, cap: self.cap, guides: phis.clone().map(Some) }
    }

    /// Nothing, if no points share.
    async fn estimator(&self, model: &Model, pace: &mut Pace) -> Option<SharedRuns> {
        let (mut points, mut potentials) = (Vec::new(), Vec::new());
        for (i, phis) in self.shared() {
            points.push(&model.curve[i]);
            for (phi, mutant_is_a) in phis.iter().zip(MUTANTS) {
                potentials.push(Potential::new(&predicted_bias(&model.curve[i], mutant_is_a), &phi.corrections));
                pace.spend(8 * u64::from(model.population.size)).await;
            }
        }
        (!points.is_empty()).then(|| SharedRuns::new(SharedKernel::new(&points), &potentials))
    }
}

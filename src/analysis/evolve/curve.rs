//! `evolve` at several points that differ only in payoffs or ω, as lanes of one set of runs.
//!
//! A sweep or a figure runs it before the jobs of those points, and then runs only the points that it has left.

use super::Evolution;
use super::tally::{Sums, Tally};
use super::trace::Trace;
use crate::analysis::contract::{About, Analysis};
use crate::analysis::options::Options;
use crate::analysis::schedule::Schedule;
use crate::analysis::tally::write;
use crate::error::Result;
use crate::model::Model;
use crate::pace::{self, Pace};
use crate::sim::kernels::strong::lanes::{self, Lanes};
use crate::sim::random::Random;
use crate::warning::Annotations;
use serde::{Deserialize, Serialize};

pub const MOST_POINTS: usize = lanes::LANES;
/// Fewer points are quicker alone.
const FEWEST_POINTS: usize = 4;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Curve {
    /// Nothing, for a point that has to run alone.
    pub points: Vec<Option<Evolution>>,
    /// Theirs, which their own JSON leaves out.
    #[cfg_attr(test, ts(skip))]
    point_annotations: Vec<Annotations>,
    /// The points have them all.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub annotations: Annotations,
}

impl Curve {
    pub fn point(&self, i: usize) -> Option<Evolution> {
        Some(Evolution { annotations: self.point_annotations[i].clone(), ..self.points[i].clone()? })
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    each: super::Plan,
    /// The places on the curve of the points that share the runs.
    pub shared: Vec<usize>,
}

/// Those points that can be lanes beside the first that can, if they are enough.
fn lanes_among(points: &[Model]) -> Vec<usize> {
    let kinds: Vec<Option<bool>> = points.iter().map(|point| Some(lanes::game_of(point)?.is_in_groups)).collect();
    let first = kinds.iter().find(|kind| kind.is_some());
    let shared: Vec<usize> = (0..points.len()).filter(|&i| Some(&kinds[i]) == first).take(MOST_POINTS).collect();
    if shared.len() >= FEWEST_POINTS { shared } else { Vec::new() }
}

impl Analysis for Plan {
    const ABOUT: About = About {
        name: "evolve-curve",
        summary: "Long runs at several points at once",
        examples: &[],
        options: super::Plan::ABOUT.options,
        is_simulation: true,
    };
    const CHECKS_OWN_SCOPE: bool = true;
    type Tally = Tally;
    type Report = Curve;

    fn check(model: &Model) -> Result<()> {
        model.check_long_run()
    }

    async fn plan(model: &Model, options: &Options, schedule: &mut Schedule) -> Result<Self> {
        let plan = Self { each: super::Plan::plan(model, options, schedule).await?, shared: lanes_among(&model.curve) };
        schedule.width = plan.width(model);
        if plan.shared.is_empty() {
            schedule.runs = 1;
        }
        Ok(plan)
    }

    async fn batch(&self, model: &Model, runs: u64, mut random: Random, tally: &mut Tally) -> Result<()> {
        let points: Vec<&Model> = self.shared.iter().map(|&i| &model.curve[i]).collect();
        let Some(mut lanes) = Lanes::new(&points) else { return Ok(()) };
        let (random, pace, timeline) = (&mut random, &mut Pace::default(), self.each.timeline);
        let mut sums: Vec<Sums> = points.iter().map(|_| self.each.blank_for_one()).collect();
        for done in 0..runs {
            let (mut traces, at_start): (Vec<_>, _) =
                (points.iter().map(|_| Trace::new(timeline)).collect(), random.clone());
            lanes.arena.redraw(random, pace).await?;
            lanes.start(random, pace).await;
            for step in 0..=timeline.steps {
                let shares = lanes.shares_of_a();
                let is_over = step == timeline.steps || shares.iter().all(|share| [0.0, 1.0].contains(share));
                for (trace, share) in traces.iter_mut().zip(shares) {
                    trace.hold(share, if is_over { timeline.steps } else { step });
                }
                if is_over {
                    break;
                }
                lanes.step(random, pace).await;
                if tally.has_all_runs {
                    pace::tell((done as f64 + step as f64 / timeline.steps as f64) / runs as f64);
                }
            }
            sums.iter_mut().zip(&traces).for_each(|(sums, trace)| sums.add(trace, *random != at_start));
        }
        tally.stored = write(sums.iter_mut().flat_map(Sums::numbers));
        Ok(())
    }

    async fn report(&self, model: &Model, schedule: &Schedule, groups: &[Tally]) -> Result<Curve> {
        let mut points = vec![None; model.curve.len()];
        for (&i, stored) in self.shared.iter().zip(groups[0].stored.chunks(self.each.width(model))) {
            points[i] = Some(self.each.findings(&model.curve[i], schedule, stored));
        }
        let annotations = |point: &Option<Evolution>| point.as_ref().map(|point| point.annotations.clone());
        let point_annotations = points.iter().map(|point| annotations(point).unwrap_or_default()).collect();
        Ok(Curve { points, point_annotations, warnings: Vec::new(), annotations: Annotations::default() })
    }

    fn runs(report: &Curve) -> Option<u64> {
        report.points.iter().flatten().map(|point| point.runs).next()
    }

    fn fits(&self, model: &Model, width: usize) -> bool {
        let each = width / self.shared.len().max(1);
        self.each.fits(model, each) && self.shared == lanes_among(&model.curve) && width == self.width(model)
    }
}

impl Plan {
    /// As [`super::Plan::follow`].
    pub fn follow(&mut self, saved: &Self, model: &Model) -> usize {
        self.each.follow(&saved.each, model);
        self.width(model)
    }

    fn width(&self, model: &Model) -> usize {
        self.shared.len().max(1) * self.each.width(model)
    }
}

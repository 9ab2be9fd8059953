//! The jobs of a sweep or a figure, as plain data that any front end can run.
//!
//! With `joint`, and for `evolve`, the list ends in *curves*: jobs whose runs serve several earlier tasks. A front end runs the curves first,
//! and then the tasks that still have no result.

use crate::analysis::evolve;
use crate::analysis::fixation::crossing::{self, Crossing};
use crate::analysis::fixation::curve;
use crate::analysis::list::{Kind, Report};
use crate::analysis::options::{Estimator, Options};
use crate::error::Result;
use crate::input::options;
use crate::input::parameter::{self, Changes};
use crate::input::scenario::Scenario;
use serde::{Deserialize, Serialize};
use serde_json::Value;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Task {
    pub analysis: Kind,
    /// What makes this job's scenario from the base.
    pub set: Changes,
    pub options: Value,
    /// Those of its options that have no key.
    pub work_budget: Option<f64>,
    pub is_brief: bool,
    /// For a curve: the tasks that it may serve, and the `set` of each.
    pub members: Vec<usize>,
    pub points: Vec<Changes>,
}

impl Task {
    pub fn new(analysis: Kind, set: Changes, given: &Options) -> Self {
        let (options, work_budget, is_brief) = (options::write(given), given.work_budget, given.is_brief);
        Self { analysis, set, options, work_budget, is_brief, members: Vec::new(), points: Vec::new() }
    }

    pub fn scenario(&self, base: &Scenario) -> Result<Scenario> {
        base.of_job(&self.set, &self.points)
    }

    pub fn options(&self) -> Result<Options> {
        Ok(Options { work_budget: self.work_budget, is_brief: self.is_brief, ..options::read(&self.options)? })
    }

    pub fn is_curve(&self) -> bool {
        !self.members.is_empty()
    }

    /// The kind of curve that can serve it, and the most points on one.
    fn curve_kind(&self) -> Option<(Kind, usize)> {
        let options = self.options().ok()?;
        match self.analysis {
            Kind::Fixation if options.estimator == Estimator::Martingale => Some((Kind::Curve, curve::MOST_POINTS)),
            Kind::Evolve if self.is_brief && !options.snapshot => Some((Kind::EvolveCurve, evolve::curve::MOST_POINTS)),
            _ => None,
        }
    }

    /// Its changes to anything but payoffs and ω.
    fn setting(&self) -> Value {
        self.set
            .iter()
            .filter(|(name, _)| !parameter::is_of_payoffs(name))
            .map(|change| serde_json::json!(change))
            .collect()
    }
}

/// Adds curves for those of these tasks that differ only in payoffs or ω. Each has the options of its first member,
/// unless other `runs` are given. The candidates are of one analysis.
pub fn add_curves(tasks: &mut Vec<Task>, candidates: impl IntoIterator<Item = usize>, runs: Option<u64>) {
    let can_share = |&i: &usize| tasks[i].curve_kind().is_some();
    let mut alike: Vec<(String, usize)> =
        candidates.into_iter().filter(can_share).map(|i| (tasks[i].setting().to_string(), i)).collect();
    alike.sort();
    for group in alike.chunk_by(|one, other| one.0 == other.0) {
        let Some((analysis, most_points)) = tasks[group[0].1].curve_kind() else { continue };
        let curves = group.len().div_ceil(most_points);
        for part in (0..curves).map(|i| &group[i * group.len() / curves..(i + 1) * group.len() / curves]) {
            let members: Vec<usize> = part.iter().map(|&(_, i)| i).collect();
            if let [first, _, ..] = members[..] {
                let points = members.iter().map(|&i| tasks[i].set.clone()).collect();
                let mut curve = Task { analysis, members, points, ..tasks[first].clone() };
                if let Some(runs) = runs {
                    curve.options["runs"] = runs.into();
                }
                tasks.push(curve);
            }
        }
    }
}

/// The latest report of each task.
pub type Reports = Vec<Option<Report>>;

/// Tasks with their reports so far.
pub struct Results<'a> {
    pub tasks: &'a [Task],
    pub reports: &'a [Option<Report>],
}

/// The report of one point of a curve, unless that has to run alone.
fn point_of(curve: &Report, point: usize) -> Option<Report> {
    match curve {
        Report::Curve(curve) => curve.point(point).map(Report::Fixation),
        Report::EvolveCurve(curve) => curve.point(point).map(Report::Evolve),
        _ => None,
    }
}

/// Takes a task's report in place of the one before. That of a curve also stands for the points that shared its runs.
pub fn record(tasks: &[Task], reports: &mut [Option<Report>], task: usize, report: Report) {
    for (point, &member) in tasks[task].members.iter().enumerate() {
        reports[member] = point_of(&report, point).or(reports[member].take());
    }
    reports[task] = Some(report);
}

/// The tasks in the order in which to run them.
pub fn curves_first(tasks: &[Task]) -> impl Iterator<Item = usize> {
    let first_curve = tasks.partition_point(|task| !task.is_curve());
    (first_curve..tasks.len()).chain(0..first_curve)
}

impl Results<'_> {
    /// The curve whose runs a task has shared, and its place there.
    fn curve_of(&self, task: usize) -> Option<(usize, &Report, usize)> {
        let mut curves =
            self.tasks.iter().zip(self.reports).enumerate().rev().take_while(|(_, (task, _))| task.is_curve());
        curves.find_map(|(i, (curve_task, report))| {
            let place = curve_task.members.iter().position(|&member| member == task)?;
            let report = report.as_ref()?;
            point_of(report, place).map(|_| (i, report, place))
        })
    }

    pub fn is_shared(&self, task: usize) -> bool {
        self.curve_of(task).is_some()
    }

    /// Where ρ_A = ρ_B among these tasks, each at its x. Nothing, until all have a result.
    pub fn crossing(&self, points: &[(usize, f64)]) -> Option<Crossing> {
        let found = |&(task, x): &(usize, f64)| match &self.reports[task] {
            Some(Report::Fixation(found)) => Some((x, found)),
            _ => None,
        };
        let correlation = |one: usize, other: usize| match [one, other].map(|i| self.curve_of(points[i].0)) {
            [Some((own, Report::Curve(curve), i)), Some((theirs, _, j))] if own == theirs => curve.correlations[i][j],
            _ => 0.0,
        };
        crossing::crossing(&points.iter().map(found).collect::<Option<Vec<_>>>()?, correlation)
    }
}

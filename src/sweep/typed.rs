//! [`sweep`], for Rust programs.

use super::plan::{Axis, SweepPlan};
use crate::analysis::fixation::crossing::Crossing;
use crate::analysis::list::Kind;
use crate::analysis::options::Options;
use crate::error::{Error, Result};
use crate::input::scenario::Scenario;
use crate::job::Job;
use crate::pace::finish;
use crate::tasks;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// One analysis over a grid of parameters.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sweep<R> {
    /// The seed of a simulation, from which each point has its own.
    pub seed: Option<u64>,
    /// Every combination of the parameters' values. The last parameter runs fastest.
    pub points: Vec<SweepPoint<R>>,
    /// For `fixation` over one parameter: where ρ_A = ρ_B, if the points enclose such a value.
    pub crossing: Option<Crossing>,
}

/// One point of a [`Sweep`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SweepPoint<R> {
    /// The value of each varied parameter.
    pub parameters: BTreeMap<String, f64>,
    /// What the analysis gave.
    pub result: R,
    /// Whether it shared its runs with other points, so that their errors are correlated.
    #[serde(default)]
    pub shared: bool,
}

/// The result of an analysis, which names that analysis to [`sweep`]. It is not meant to be implemented elsewhere.
pub trait Outcome: DeserializeOwned {
    /// The analysis, as the command calls it.
    const ANALYSIS: &'static str;
}

macro_rules! outcomes {
    ($($result:ty: $name:literal,)*) => {$(
        impl Outcome for $result {
            const ANALYSIS: &'static str = $name;
        }
    )*};
}

outcomes! {
    crate::theory::report::Theory: "theory",
    crate::analysis::solve::Solution: "solve",
    crate::analysis::fixation::Fixation: "fixation",
    crate::analysis::fixation_time::FixationTime: "fixation-time",
    crate::analysis::drift::Drift: "drift",
    crate::analysis::abundance::Abundance: "abundance",
    crate::analysis::measure::Measurement: "measure",
    crate::theory::exact::Exact: "exact",
    crate::analysis::evolve::Evolution: "evolve",
    crate::analysis::invasion::Invasion: "invasion",
    crate::analysis::replicator::Replicator: "replicator",
}

/// Runs the analysis whose result is `R` at every combination of the values in `vary`.
///
/// ```
/// use edgegames::{Fixation, Options, Scenario};
///
/// let scenario = Scenario::from_json(r#"{
///     "population": { "kind": "random-regular", "size": 60, "degrees": [4] },
///     "game": { "kind": "donation", "benefit": 4, "cost": 1 }
/// }"#)?;
/// let mut options = Options::runs(10_000, 1);
/// options.joint = true;
/// let curve = edgegames::sweep::<Fixation>(&scenario, &[("ratio", &[3.0, 4.0, 5.0, 6.0])], &options)?;
/// assert!((4.0..5.0).contains(&curve.crossing.unwrap().mean));
/// # Ok::<(), edgegames::Error>(())
/// ```
///
/// # Errors
/// If the analysis refuses any point. The error names that point.
pub fn sweep<R: Outcome>(scenario: &Scenario, vary: &[(&str, &[f64])], options: &Options) -> Result<Sweep<R>> {
    let unknown = || Error::new("analysis", "this is not the result of an analysis. Name one, such as Fixation.");
    let axes: Vec<Axis> =
        vary.iter().map(|&(name, values)| (name.into(), values.iter().map(|&x| x.into()).collect())).collect();
    let plan = SweepPlan::new(scenario, None, Kind::named(R::ANALYSIS).ok_or_else(unknown)?, &axes, options)?;
    let mut reports = vec![None; plan.tasks.len()];
    for i in tasks::curves_first(&plan.tasks) {
        let run = async |task: &tasks::Task| {
            let model = &task.scenario(scenario)?.model;
            let job = Job::new(model, task.analysis, &task.options()?).await?;
            job.report(model, &job.sums(model).await?).await
        };
        if reports[i].is_none() {
            let report = finish(run(&plan.tasks[i])).map_err(|error| plan.locate(i, &error))?;
            tasks::record(&plan.tasks, &mut reports, i, report);
        }
    }
    serde_json::from_value(plan.result(&reports)).map_err(|_| unknown())
}

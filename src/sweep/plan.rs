//! The tasks for the points of a sweep, and its result from their reports.

use crate::analysis::fixation::crossing::Crossing;
use crate::analysis::list::{Kind, Report};
use crate::analysis::options::Options;
use crate::error::{Error, Result, refuse};
use crate::input::parameter::{self, Changes};
use crate::input::scenario::Scenario;
use crate::sim::random::{derived_seed, fresh_seed};
use crate::tasks::{self, Results, Task};
use crate::text::json::to_text;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

pub const MOST_POINTS: usize = 100_000;

/// The field of an error in the axes.
pub const VARY: &str = "vary";

/// A parameter and its values.
pub type Axis = (String, Vec<Value>);

/// A sweep whose tasks are still to run.
#[derive(PartialEq, Serialize, Deserialize)]
pub struct SweepPlan {
    kind: Kind,
    seed: u64,
    /// Every combination of the axes' values. The last axis runs fastest.
    pub points: Vec<Changes>,
    /// One for each point, and then any curves.
    pub tasks: Vec<Task>,
}

fn grid(axes: &[Axis]) -> Result<Vec<Changes>> {
    let mut grid = vec![Changes::new()];
    for (name, values) in axes {
        if values.is_empty() {
            refuse!(VARY, "{name} has no values. Give at least one.");
        }
        if grid.len() * values.len() > MOST_POINTS || grid[0].iter().any(|(earlier, _)| earlier == name) {
            refuse!(VARY, "{name} is varied twice, or takes the grid past the limit of 100,000 points. Vary less.");
        }
        let extended = |point: &Changes, value: &Value| [&point[..], &[(name.clone(), value.clone())]].concat();
        grid = grid.iter().flat_map(|point| values.iter().map(|value| extended(point, value))).collect();
    }
    Ok(grid)
}

fn parameters(point: &Changes) -> Value {
    point.iter().cloned().collect::<Map<_, _>>().into()
}

fn located(point: &Changes, error: &Error) -> Error {
    Error::new(format!("at {}", parameters(point)), error.to_string())
}

impl SweepPlan {
    /// Checks every point, before any is run. `ratio` is a B/C that holds at every point: it depends on the cost and the
    /// degrees, so it cannot be set in the base.
    pub fn new(base: &Scenario, ratio: Option<Value>, kind: Kind, axes: &[Axis], options: &Options) -> Result<Self> {
        let held: Changes = ratio.map(|ratio| ("ratio".into(), ratio)).into_iter().collect();
        let (seed, points) = (options.seed.unwrap_or_else(fresh_seed), grid(axes)?);
        let task = |(point, i): (&Changes, u64)| {
            let numbers: Option<Vec<(&str, f64)>> =
                point.iter().map(|(name, value)| Some((name.as_str(), value.as_f64()?))).collect();
            let varied = numbers.map_or_else(|| point.clone(), |numbers| parameter::in_order(base, &numbers));
            base.at_point(&held, &varied)
                .and_then(|scenario| kind.check(&scenario.model))
                .map_err(|error| located(point, &error))?;
            Ok(Task::new(
                kind,
                [&held[..], &varied].concat(),
                &Options { seed: Some(derived_seed(seed, i)), is_brief: true, ..options.clone() },
            ))
        };
        let mut tasks: Vec<Task> = points.iter().zip(0..).map(task).collect::<Result<_>>()?;
        if options.joint || kind == Kind::Evolve {
            tasks::add_curves(&mut tasks, 0..points.len(), None);
        }
        Ok(Self { kind, seed, points, tasks })
    }

    /// Whether a plan that was read from a file has the tasks that its points call for.
    #[cfg(feature = "cli")]
    pub fn is_sound(&self) -> bool {
        let count = self.points.len();
        let fits =
            |(i, task): (usize, &Task)| task.is_curve() == (i >= count) && task.members.iter().all(|&i| i < count);
        self.tasks.len() >= count && self.tasks.iter().enumerate().all(fits)
    }

    /// A task's error, with the point at which it arose.
    pub fn locate(&self, task: usize, error: &Error) -> Error {
        located(&self.points[self.tasks[task].members.first().copied().unwrap_or(task)], error)
    }

    /// As the command prints it. `reports` has one for each task.
    pub fn result(&self, reports: &[Option<Report>]) -> Value {
        let (results, about) = (Results { tasks: &self.tasks, reports }, self.kind.about());
        let point = |(i, point): (usize, &Changes)| {
            // By way of text, which spares the wasm module a second serialiser for each type of result.
            let result: Value = serde_json::from_str(&to_text(&reports[i])).unwrap_or_default();
            let mut listed = json!({"parameters": parameters(point), "result": result});
            if self.tasks.len() > self.points.len() {
                listed["shared"] = results.is_shared(i).into();
            }
            listed
        };
        let points: Value = self.points.iter().enumerate().map(point).collect();
        let mut whole =
            json!({"analysis": about.name, "seed": about.is_simulation.then_some(self.seed), "points": points});
        if self.kind == Kind::Fixation {
            whole["crossing"] = json!(self.crossing(&results));
        }
        whole
    }

    /// Nothing, unless the sweep is over one numeric parameter.
    fn crossing(&self, results: &Results) -> Option<Crossing> {
        let place = |(i, point): (usize, &Changes)| match &point[..] {
            [(_, value)] => Some((i, value.as_f64()?)),
            _ => None,
        };
        results.crossing(&self.points.iter().enumerate().map(place).collect::<Option<Vec<_>>>()?)
    }
}

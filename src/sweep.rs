//! One analysis over a grid of parameters: its points, each with its scenario and its seed.

use crate::analysis::list::Kind;
use crate::analysis::options::Options;
use crate::error::{Error, Result, refuse};
use crate::input::parameter::{self, Changes};
use crate::input::scenario::Scenario;
use crate::sim::random::{derived_seed, fresh_seed};
use serde_json::{Map, Value};

pub const MOST_POINTS: usize = 100_000;

/// A parameter and its values.
pub type Axis = (String, Vec<Value>);

pub struct Sweep {
    base: Scenario,
    /// A B/C that holds at every point. It depends on the cost and the degrees, so it cannot be set in the base.
    ratio: Option<Value>,
    pub kind: Kind,
    options: Options,
    pub seed: u64,
    /// Every combination of the axes' values. The last axis runs fastest.
    pub points: Vec<Changes>,
}

fn grid(axes: &[Axis]) -> Result<Vec<Changes>> {
    let mut grid = vec![Changes::new()];
    for (name, values) in axes {
        if grid.len() * values.len() > MOST_POINTS || grid[0].iter().any(|(earlier, _)| earlier == name) {
            refuse!("--vary", "{name} is varied twice, or takes the grid past the limit of 100,000 points. Vary less.");
        }
        let extended = |point: &Changes, value: &Value| [&point[..], &[(name.clone(), value.clone())]].concat();
        grid = grid.iter().flat_map(|point| values.iter().map(|value| extended(point, value))).collect();
    }
    Ok(grid)
}

impl Sweep {
    /// Checks every point, before any is run.
    pub fn new(base: Scenario, ratio: Option<Value>, kind: Kind, axes: &[Axis], options: Options) -> Result<Self> {
        let ratio = ratio.filter(|_| axes.iter().all(|(name, _)| name != "ratio"));
        let seed = options.seed.unwrap_or_else(fresh_seed);
        let sweep = Self { base, ratio, kind, options, seed, points: grid(axes)? };
        for i in 0..sweep.points.len() {
            sweep
                .scenario(i)
                .and_then(|scenario| kind.check(&scenario.model))
                .map_err(|error| sweep.locate(i, &error))?;
        }
        Ok(sweep)
    }

    pub fn scenario(&self, i: usize) -> Result<Scenario> {
        let point = &self.points[i];
        let numbers: Option<Vec<(&str, f64)>> =
            point.iter().map(|(name, value)| Some((name.as_str(), value.as_f64()?))).collect();
        let varied = numbers.map_or_else(|| point.clone(), |numbers| parameter::in_order(&self.base, &numbers));
        let held = self.ratio.clone().map(|ratio| ("ratio".to_owned(), ratio));
        self.base.at_point(&held.into_iter().chain(varied).collect::<Changes>())
    }

    pub fn options(&self, i: usize) -> Options {
        Options { seed: Some(derived_seed(self.seed, i as u64)), is_brief: true, ..self.options.clone() }
    }

    pub fn parameters(&self, i: usize) -> Value {
        self.points[i].iter().cloned().collect::<Map<_, _>>().into()
    }

    /// An error, with the point at which it arose.
    pub fn locate(&self, i: usize, error: &Error) -> Error {
        Error::new(format!("at {}", self.parameters(i)), error.to_string())
    }
}

//! One analysis over a grid of parameters.

use super::arguments::{self, Input, Output, Sweep};
use super::destination::unwritable;
use super::{files, runner};
use crate::analysis::options::Options;
use crate::error::{Error, Result, refuse};
use crate::input::parameter::{self, Changes};
use crate::input::scenario::Scenario;
use crate::sim::random::{derived_seed, fresh_seed};
use crate::words::quoted;
use indicatif::ProgressIterator;
use serde_json::{Map, Value, json};

const MOST_POINTS: usize = 100_000;

/// A parameter and its values.
fn axis<'a>(base: &Scenario, text: &'a str) -> Result<(&'a str, Vec<Value>)> {
    let wrong = || {
        Error::new(
            "--vary",
            format!(
                "cannot read {}. Write NAME=A,B,C or NAME=FROM:TO:POINTS, with at most 100,000 points.",
                quoted(text)
            ),
        )
    };
    let (name, values) = text.split_once('=').ok_or_else(wrong)?;
    if values.starts_with(['[', '{']) || !values.contains(':') {
        let words = || values.split(',').filter_map(|word| arguments::value(word.trim()).ok()).collect();
        return Ok((
            name,
            serde_json::from_str(&format!("[{values}]"))
                .ok()
                .filter(|list: &Vec<Value>| !list.is_empty())
                .unwrap_or_else(words),
        ));
    }
    let numbers: Option<Vec<f64>> =
        values.split(':').map(|word| word.parse().ok().filter(|x: &f64| x.abs() < 1e100)).collect();
    let (from, to, points) = match numbers.as_deref() {
        Some(&[from, to]) => (from, to, (to - from).abs() + 1.0),
        Some(&[from, to, points]) => (from, to, points),
        _ => return Err(wrong()),
    };
    if points.fract() != 0.0 || !(1.0..=MOST_POINTS as f64).contains(&points) {
        return Err(wrong());
    }
    let values = parameter::spaced(parameter::is_whole(base, name), (from, to), points as usize);
    Ok((name, values.into_iter().map(Value::from).collect()))
}

/// What the points start from. B/C depends on the cost and the degrees, so a `--set` of it is applied at each point.
struct Base {
    scenario: Scenario,
    ratio: Changes,
}

impl Base {
    fn read(input: &Input) -> Result<Self> {
        let (ratio, set) = input.set.iter().cloned().partition(|(name, _)| name == "ratio");
        Ok(Self { scenario: files::scenario(&Input { scenario: input.scenario.clone(), set })?, ratio })
    }

    fn at(&self, point: &Changes) -> Result<Scenario> {
        let numbers: Option<Vec<(&str, f64)>> =
            point.iter().map(|(name, value)| Some((name.as_str(), value.as_f64()?))).collect();
        let varied = numbers.map_or_else(|| point.clone(), |numbers| parameter::in_order(&self.scenario, &numbers));
        let held = self.ratio.last().filter(|_| point.iter().all(|(name, _)| name != "ratio"));
        self.scenario.at_point(&held.cloned().into_iter().chain(varied).collect::<Changes>())
    }
}

/// Every combination of the axes' values. The last axis runs fastest.
fn grid(base: &Scenario, axes: &[String]) -> Result<Vec<Changes>> {
    let mut grid = vec![Changes::new()];
    for text in axes {
        let (name, values) = axis(base, text)?;
        if grid.len() * values.len() > MOST_POINTS || grid[0].iter().any(|(earlier, _)| earlier == name) {
            refuse!("--vary", "{name} is varied twice, or takes the grid past the limit of 100,000 points. Vary less.");
        }
        let extended = |point: &Changes, value: &Value| [&point[..], &[(name.into(), value.clone())]].concat();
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

pub fn run(sweep: &Sweep, output: &Output) -> Result<()> {
    let (base, options) = (Base::read(&sweep.input)?, sweep.effort.options()?);
    let (grid, kind) = (grid(&base.scenario, &sweep.vary)?, sweep.analysis);
    let about = kind.about();
    // Every point is checked before any is run.
    for point in &grid {
        base.at(point).and_then(|scenario| kind.check(&scenario.model)).map_err(|error| located(point, &error))?;
    }
    if let Some(folder) = &sweep.checkpoint {
        std::fs::create_dir_all(folder).map_err(|error| unwritable(folder, &error))?;
    }

    let seed = options.seed.unwrap_or_else(fresh_seed);
    let folder = sweep.checkpoint.as_ref().filter(|_| about.is_simulation);
    let result = |point: &Changes, i: u64| {
        let checkpoint = folder.map(|folder| folder.join(format!("point-{}.jsonl", i + 1)));
        let options =
            Options { seed: Some(derived_seed(seed, i)), is_brief: true, nodes: sweep.detail.nodes, ..options.clone() };
        let report = runner::Work::new(&base.at(point)?, kind, &options, checkpoint.as_deref(), None)?.report()?;
        Ok(json!(report))
    };
    let mut results = Vec::new();
    for (point, i) in grid.iter().zip(0..).progress_with(runner::progress_bar(grid.len() as u64, "points")) {
        results.push(result(point, i).map_err(|error| located(point, &error))?);
    }

    let listed =
        grid.iter().zip(&results).map(|(point, result)| json!({"parameters": parameters(point), "result": result}));
    let whole = json!({"analysis": about.name, "seed": about.is_simulation.then_some(seed), "points": listed.collect::<Value>()});
    output.results(&whole, || grid.into_iter().zip(results).collect())
}

//! The flags of a sweep, and its printed result.

use super::arguments::{self, Input, Output};
use super::{files, progress};
use crate::analysis::options::Options;
use crate::error::{Error, Result};
use crate::input::parameter::{self, Changes};
use crate::input::scenario::Scenario;
use crate::runner::Runner;
use crate::sweep::{Axis, MOST_POINTS, Sweep};
use crate::words::quoted;
use serde_json::{Value, json};

fn axis(base: &Scenario, text: &str) -> Result<Axis> {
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
            name.into(),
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
    Ok((name.into(), values.into_iter().map(Value::from).collect()))
}

fn read(arguments: &arguments::Sweep) -> Result<Sweep> {
    let (mut ratios, set): (Changes, _) = arguments.input.set.iter().cloned().partition(|(name, _)| name == "ratio");
    let base = files::scenario(&Input { scenario: arguments.input.scenario.clone(), set })?;
    let options = Options { nodes: arguments.detail.nodes, ..arguments.effort.options()? };
    let axes: Vec<Axis> = arguments.vary.iter().map(|text| axis(&base, text)).collect::<Result<_>>()?;
    Sweep::new(base, ratios.pop().map(|(_, ratio)| ratio), arguments.analysis, &axes, options)
}

pub fn run(runner: &Runner, arguments: &arguments::Sweep, output: &Output) -> Result<()> {
    let (sweep, about) = (read(arguments)?, arguments.analysis.about());
    let results = progress::shown(|watch| runner.sweep(&sweep, arguments.checkpoint.as_deref(), watch))?;
    let listed =
        results.iter().enumerate().map(|(i, result)| json!({"parameters": sweep.parameters(i), "result": result}));
    let seed = about.is_simulation.then_some(sweep.seed);
    let whole = json!({"analysis": about.name, "seed": seed, "points": listed.collect::<Value>()});
    output.results(&whole, || sweep.points.iter().cloned().zip(results.iter().map(|result| json!(result))).collect())
}

//! The flags of a sweep, and its printed result.

use super::arguments::{self, Input, Output};
use super::{files, progress};
use crate::analysis::options::Options;
use crate::error::{Error, Result, refuse};
use crate::input::parameter::{self, Changes};
use crate::input::scenario::Scenario;
use crate::runner::Runner;
use crate::sweep::plan::{Axis, MOST_POINTS, SweepPlan, VARY};
use crate::tasks::Reports;
use crate::words::quoted;
use serde_json::Value;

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

fn read(arguments: &arguments::Sweep) -> Result<(Scenario, SweepPlan)> {
    let (mut ratios, set): (Changes, _) = arguments.input.set.iter().cloned().partition(|(name, _)| name == "ratio");
    let base = files::scenario(&Input { scenario: arguments.input.scenario.clone(), set })?;
    let joint = arguments.sharing.joint == Some(true);
    let options = Options { nodes: arguments.detail.nodes, joint, ..arguments.effort.options()? };
    let axes: Vec<Axis> = arguments.vary.iter().map(|text| axis(&base, text)).collect::<Result<_>>()?;
    let plan = SweepPlan::new(&base, ratios.pop().map(|(_, ratio)| ratio), arguments.analysis, &axes, &options);
    let as_flag = |error: Error| if error.field() == VARY { Error::new("--vary", error.message()) } else { error };
    Ok((base, plan.map_err(as_flag)?))
}

pub fn run(runner: &Runner, arguments: &arguments::Sweep, output: &Output) -> Result<()> {
    let ((base, plan), folder) = (read(arguments)?, arguments.checkpoint.as_deref());
    match arguments.shard {
        Some(_) if !arguments.analysis.about().is_simulation => {
            refuse!("--shard", "this analysis makes no runs to share out. Remove the flag.")
        }
        Some(shard) => {
            output.write(&progress::shown(|watch| runner.sweep_shard((&base, &plan), shard, folder, watch))?)
        }
        None => print(&plan, &progress::shown(|watch| runner.sweep(&base, &plan, folder, watch))?, output),
    }
}

/// In a CSV, each row repeats what holds for the whole sweep.
pub fn print(plan: &SweepPlan, reports: &Reports, output: &Output) -> Result<()> {
    let whole = plan.result(reports);
    let fields = |point: &Value| {
        let mut fields = point["result"].clone();
        if let Some(shared) = point.get("shared") {
            (fields["shared"], fields["crossing"]) = (shared.clone(), whole["crossing"].clone());
        }
        fields
    };
    let listed = whole["points"].as_array().into_iter().flatten();
    output.results(&whole, || plan.points.iter().cloned().zip(listed.map(fields)).collect())
}

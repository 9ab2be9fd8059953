//! The flags of a sweep, and its printed result.

use super::arguments::{self, Output};
use super::output::Row;
use super::{files, many, progress, readable};
use crate::analysis::options::Options;
use crate::error::{Error, Result, refuse};
use crate::input::parameter::{self, Changes, NETWORK_FILE};
use crate::input::scenario::Scenario;
use crate::runner::{Question, Runner, Survey};
use crate::sweep::plan::{Axis, MOST_POINTS, SweepPlan, VARY};
use crate::tasks::Reports;
use crate::words::quoted;
use serde::Serialize;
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

/// The network files that a `--vary` lists. A path may hold a colon, or look like a number.
fn network_files(text: &str) -> Option<Vec<Value>> {
    let files = text.strip_prefix(NETWORK_FILE)?.strip_prefix('=')?;
    let listed =
        serde_json::from_str(&format!("[{files}]")).ok().filter(|list: &Vec<Value>| list.iter().all(Value::is_string));
    Some(listed.unwrap_or_else(|| files.split(',').map(|file| file.trim().into()).collect()))
}

/// A B/C that holds at every point.
fn held_ratio(arguments: &arguments::Sweep) -> Option<&Value> {
    arguments.input.asking.set.iter().rfind(|(name, _)| name == "ratio").map(|(_, ratio)| ratio)
}

fn plan(base: &Scenario, arguments: &arguments::Sweep) -> Result<SweepPlan> {
    let joint = arguments.sharing.joint == Some(true);
    let options = Options { nodes: arguments.detail.nodes, joint, ..arguments.effort.options()? };
    let read_axis =
        |text: &String| network_files(text).map_or_else(|| axis(base, text), |files| Ok((NETWORK_FILE.into(), files)));
    let axes: Vec<Axis> = arguments.vary.iter().map(read_axis).collect::<Result<_>>()?;
    let as_flag = |error: Error| if error.field() == VARY { Error::new("--vary", error.message()) } else { error };
    SweepPlan::new(base, held_ratio(arguments).cloned(), arguments.analysis, &axes, &options).map_err(as_flag)
}

pub fn run(runner: &Runner, arguments: &arguments::Sweep, output: &Output) -> Result<()> {
    let mut question = files::question(&arguments.input.asking)?;
    question.changes.retain(|(name, _)| name != "ratio");
    let varied_files = arguments.vary.iter().find_map(|text| network_files(text)).unwrap_or_default();
    match &files::subjects(&arguments.input, &question)?[..] {
        [subject] => {
            let base = subject.read(|source| question.scenario_over(source, &varied_files))?;
            run_one(runner, arguments, (&base, &plan(&base, arguments)?), output)
        }
        subjects if varied_files.is_empty() => {
            let question = &Question { on_note: &|_| (), ..question };
            run_many(runner, arguments, Survey { subjects, question, kind: arguments.analysis }, output)
        }
        _ => refuse!("--vary", "several networks are given, and {NETWORK_FILE} is varied too. Do one of the two."),
    }
}

fn run_one(
    runner: &Runner,
    arguments: &arguments::Sweep,
    (base, plan): (&Scenario, &SweepPlan),
    output: &Output,
) -> Result<()> {
    let folder = arguments.checkpoint.as_deref();
    match arguments.shard {
        Some(_) if !arguments.analysis.about().is_simulation => {
            refuse!("--shard", "this analysis makes no runs to share out. Remove the flag.")
        }
        Some(shard) => output.write(&progress::shown(|watch| runner.sweep_shard((base, plan), shard, folder, watch))?),
        None => {
            let reports = progress::shown(|watch| runner.sweep(base, plan, folder, watch))?;
            print(plan, &reports, Some(&in_words(&readable::question(base), arguments)), output)
        }
    }
}

fn run_many(runner: &Runner, arguments: &arguments::Sweep, survey: Survey, output: &Output) -> Result<()> {
    many::refuse_flags(arguments.checkpoint.is_some(), arguments.shard.is_some())?;
    let questions = readable::Questions::default();
    let sweeps = progress::shown(|watch| {
        runner.each(survey, watch, |base, watch| {
            questions.add(base);
            let plan = plan(base, arguments)?;
            Ok(Swept::new(&plan, &runner.sweep(base, &plan, None, watch)?))
        })
    });
    let question = questions.shared().map(|question| in_words(&question, arguments));
    many::print(survey.subjects, &sweeps, Swept::parts, question.as_deref(), output)
}

/// The question of a sweep, from that of its base.
fn in_words(question: &str, arguments: &arguments::Sweep) -> String {
    let held = held_ratio(arguments).map_or(String::new(), |ratio| format!(", with B/C held at {ratio}"));
    format!("{question}; each row changes this{held}")
}

/// The result of a sweep, as it is printed.
#[derive(Serialize)]
#[serde(transparent)]
struct Swept {
    whole: Value,
    /// The parameters of each point, in the order of the axes.
    #[serde(skip)]
    points: Vec<Changes>,
}

impl Swept {
    fn new(plan: &SweepPlan, reports: &Reports) -> Self {
        Self { whole: plan.result(reports), points: plan.points.clone() }
    }

    /// In a CSV, each row repeats what holds for the whole sweep.
    fn parts(&self) -> Vec<(Row, Value)> {
        let fields = |point: &Value| {
            let mut fields = point["result"].clone();
            if let Some(shared) = point.get("shared") {
                (fields["shared"], fields["crossing"]) = (shared.clone(), self.whole["crossing"].clone());
            }
            fields
        };
        let listed = self.whole["points"].as_array().into_iter().flatten();
        self.points.iter().cloned().zip(listed.map(fields)).collect()
    }
}

/// With a `question`, a person at a terminal gets a short table.
pub fn print(plan: &SweepPlan, reports: &Reports, question: Option<&str>, output: &Output) -> Result<()> {
    let swept = Swept::new(plan, reports);
    if question.is_some() && output.is_for_a_person() {
        return output.write(&readable::table(question, swept.parts().into_iter()));
    }
    output.results(&swept, || swept.parts())
}

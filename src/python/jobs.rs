//! Analyses, sweeps and figures. Each takes any analysis on the list.

use super::background;
use super::scenario::{Scenario, pairs};
use crate::analysis::list::Kind;
use crate::analysis::options::Options;
use crate::error::Result;
use crate::input::figure::{self as figures, Figure};
use crate::input::options;
use crate::runner::Request;
use crate::sweep::plan::SweepPlan;
use crate::text::json::{self, to_text};
use pyo3::prelude::*;
use std::path::PathBuf;

type Listener<'a> = Option<Bound<'a, PyAny>>;

fn read_options(text: &str) -> Result<Options> {
    options::read(&json::parse(text, "options")?)
}

#[pyfunction]
pub fn analyse(
    scenario: &Bound<Scenario>,
    analysis: &str,
    options: &str,
    checkpoint: Option<PathBuf>,
    threads: Option<usize>,
    listener: Listener,
) -> PyResult<String> {
    let (py, scenario) = (scenario.py(), scenario.get().0.clone());
    let (kind, options, runner) =
        (options::analysis(analysis)?, read_options(options)?, background::runner(py, threads)?);
    background::run(py, listener.as_ref(), move |watch| {
        let request = Request { scenario: &scenario, kind, options: &options, checkpoint: checkpoint.as_deref() };
        Ok(to_text(&runner.analyse(request, watch)?))
    })
}

#[pyfunction]
#[expect(clippy::too_many_arguments, reason = "they are those of the Python function")]
pub fn sweep(
    scenario: &Bound<Scenario>,
    analysis: &str,
    axes: &str,
    options: &str,
    joint: bool,
    folder: Option<PathBuf>,
    threads: Option<usize>,
    listener: Listener,
) -> PyResult<String> {
    let (py, base) = (scenario.py(), scenario.get().0.clone());
    let (kind, options): (Kind, _) = (options::analysis(analysis)?, Options { joint, ..read_options(options)? });
    let (axes, runner) =
        (pairs(axes, "vary", |values| values.list(|one| Ok(one.value.clone())))?, background::runner(py, threads)?);
    background::run(py, listener.as_ref(), move |watch| {
        let plan = SweepPlan::new(&base, None, kind, &axes, &options)?;
        Ok(plan.result(&runner.sweep(&base, &plan, folder.as_deref(), watch)?).to_string())
    })
}

/// A preset for a caller with these settings.
#[pyfunction]
pub fn preset(name: &str, settings: &str) -> PyResult<String> {
    Ok(figures::preset_for(name, &json::parse(settings, "settings")?)?.to_string())
}

/// The title, the SVG unless the view is a table, the CSV, the table as JSON, and the caveats among its notes.
type Drawn = (String, Option<String>, String, String, Vec<String>);

#[pyfunction]
pub fn figure(
    scenario: &Bound<Scenario>,
    settings: &str,
    threads: Option<usize>,
    listener: Listener,
) -> PyResult<Drawn> {
    let (py, base) = (scenario.py(), scenario.get().0.clone());
    let (mut source, runner) = (json::parse(settings, "figure")?, background::runner(py, threads)?);
    background::run(py, listener.as_ref(), move |watch| {
        let chart = runner.figure(&Figure::read(&source)?, &base, watch)?;
        source["scenario"] = base.to_value();
        let svg = chart.draft.table.is_none().then(|| chart.svg(source.clone()));
        Ok((chart.draft.title.clone(), svg, chart.csv(source), chart.data().to_string(), chart.caveats()))
    })
}

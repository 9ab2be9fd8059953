//! A figure, drawn by the renderer that the page uses.

use super::arguments::{self, Format, Output};
use super::{files, runner};
use crate::error::{Result, refuse};
use crate::input::figure::{self, Figure};
use crate::input::options;
use crate::input::scenario::Scenario;
use crate::pace::finish;
use crate::plot::draft::Draft;
use crate::plot::sheet::Sheet;
use indicatif::ProgressIterator;
use serde_json::{Value, json};

/// The figure as JSON, with its scenario and what the command line changes.
fn source(arguments: &arguments::Figure) -> Result<Value> {
    let path = &arguments.source;
    let is_name = path.to_str().filter(|name| *name != "-" && !name.contains(['.', '/', '\\']) && !path.exists());
    let mut figure = match is_name.map_or_else(|| files::document(path), figure::preset)? {
        document if document.get("scenario").is_some() => document,
        scenario => json!({"scenario": scenario}),
    };
    let given = arguments.effort.given();
    let view = arguments.view.iter().map(|view| ("view".into(), view.as_str().into()));
    view.chain(given).for_each(|(key, value): (String, Value)| figure[key] = value);
    Figure::read(&figure)?;
    for (name, value) in &arguments.set {
        let in_series = |all: &Vec<Value>| all.iter().all(|series| series["set"].get(name).is_some());
        if figure["series"].as_array().is_some_and(in_series)
            || ["x", "y"].iter().any(|axis| figure[axis]["parameter"] == **name)
        {
            refuse!(
                "--set",
                "this figure varies {name} itself. Copy the figure to a file, and change its series or its axis there."
            );
        }
        figure["set"][name] = value.clone();
    }
    Ok(figure)
}

pub fn run(arguments: &arguments::Figure, output: &Output) -> Result<()> {
    let source = source(arguments)?;
    let (figure, base) = (Figure::read(&source)?, Scenario::from_value(source["scenario"].clone())?);
    let mut sheet = Sheet::new(finish(Draft::new(&figure, &base))?);
    let format = output.format.unwrap_or(Format::Svg);
    if format == Format::Svg && sheet.draft.table.is_some() {
        refuse!("--format", "this view is a table. Ask for csv or json.");
    }
    let tasks = sheet.draft.tasks.clone();
    for (i, task) in tasks.iter().enumerate().progress_with(runner::progress_bar(tasks.len() as u64, "jobs")) {
        let scenario = base.with(&task.set)?;
        sheet.record(
            i,
            json!(runner::Work::new(&scenario, task.analysis, &options::read(&task.options)?, None, None)?.report()?),
        );
    }
    match format {
        Format::Svg => output.write(&sheet.svg(source)),
        Format::Csv => output.write(&sheet.csv(source)),
        Format::Json => {
            output.result(&json!({"table": sheet.table(), "notes": sheet.notes(), "record": sheet.provenance(source)}))
        }
    }
}

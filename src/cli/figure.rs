//! A figure, drawn by the renderer that the page uses.

use super::arguments::{self, Format, Output};
use super::{files, runner};
use crate::analysis::options::Options;
use crate::error::{Error, Result, refuse};
use crate::input::figure::{self, Figure};
use crate::input::scenario::Scenario;
use crate::input::{json, options};
use crate::pace::finish;
use crate::plot::compose;
use crate::plot::csv::RECORD;
use crate::plot::sheet::Sheet;
use indicatif::ProgressIterator;
use serde_json::{Value, json};
use std::path::Path;

/// The figure in the record of an exported CSV.
fn exported(path: &Path) -> Result<Value> {
    let name = files::name(path);
    let unusable =
        |why: String| Error::new(&name, format!("{why}. Give a CSV as a figure exported it, or a figure as JSON."));
    let file = std::fs::File::open(path).map_err(|error| files::unreadable(path, &error))?;
    let mut reader = csv::Reader::from_reader(file);
    let headings = reader.headers().map_err(|error| unusable(error.to_string()))?;
    let last = headings.iter().enumerate().filter(|(_, heading)| *heading == RECORD).last();
    let (column, _) = last.ok_or_else(|| unusable(format!("it has no column \"{RECORD}\"")))?;
    let mut record = String::new();
    for row in reader.records() {
        record += &row.map_err(|error| unusable(error.to_string()))?[column];
    }
    let figure = json::parse(&record, RECORD).ok().and_then(|mut record| record.get_mut("figure").map(Value::take));
    figure.ok_or_else(|| unusable("its record is cut off, or its rows are out of order".into()))
}

/// Whether a new value leaves the model of the kind that it was.
fn is_numeric(value: &Value) -> bool {
    value.is_number() || value.as_array().is_some_and(|items| items.iter().all(is_numeric))
}

/// A preset's words follow its numbers, but they were not written for another view, game or rule.
fn preset(name: &str, arguments: &arguments::Figure) -> Result<Value> {
    let mut preset = figure::preset(name)?;
    let is_other_view = arguments.view.as_ref().is_some_and(|view| preset["view"] != **view);
    let is_other_model = !arguments.set.iter().all(|(_, value)| is_numeric(value));
    if let Some(fields) = preset.as_object_mut().filter(|_| is_other_view || is_other_model) {
        fields.retain(|key, _| !["title", "caption", "finding", "choices"].contains(&key.as_str()));
        // The critical ratio against B/C would be flat.
        if matches!(arguments.view.as_deref(), Some("critical" | "map")) {
            fields.retain(|key, axis| key != "x" || axis["parameter"] != "ratio");
        }
    }
    Ok(preset)
}

/// The figure as JSON, with its scenario and what the command line changes.
fn source(arguments: &arguments::Figure) -> Result<Value> {
    let path = &arguments.source;
    let is_name = path.to_str().filter(|name| *name != "-" && !name.contains(['.', '/', '\\']) && !path.exists());
    let document = match is_name {
        Some(name) => preset(name, arguments)?,
        None if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("csv")) => exported(path)?,
        None => files::document(path)?,
    };
    let mut figure = match document {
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
    let mut sheet = Sheet::new(finish(compose::draft(&figure, &base))?);
    let format = output.format.unwrap_or(Format::Svg);
    if format == Format::Svg && sheet.draft.table.is_some() {
        refuse!("--format", "this view is a table. Ask for csv or json.");
    }
    let tasks = sheet.draft.tasks.clone();
    for (i, task) in tasks.iter().enumerate().progress_with(runner::progress_bar(tasks.len() as u64, "jobs")) {
        let scenario = base.with(&task.set)?;
        let options = Options { patience: task.patience, ..options::read(&task.options)? };
        let mut work = runner::Work::new(&scenario, task.analysis, &options, None, None)?;
        sheet.record(i, work.report()?);
    }
    match format {
        Format::Svg => output.write(&sheet.svg(source)),
        Format::Csv => output.write(&sheet.csv(source)),
        Format::Json => {
            output.result(&json!({"table": sheet.table(), "notes": sheet.notes(), "record": sheet.provenance(source)}))
        }
    }
}

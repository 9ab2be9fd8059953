//! A figure, drawn by the renderer that the page uses.

use super::arguments::{self, Format, Output};
use super::{files, progress};
use crate::error::{Error, Result, refuse};
use crate::input::figure::{self, Figure};
use crate::input::parameter::Changes;
use crate::input::scenario::Scenario;
use crate::plot::export::csv::RECORD;
use crate::runner::{Runner, Source, Whole, disk};
use crate::text::json;
use serde_json::{Value, json};
use std::path::Path;

/// Whether a file is a figure's CSV, and not a network: it has a column for the record, with JSON in it.
fn is_exported(source: &Source) -> bool {
    let mut reader = csv::Reader::from_reader(&source.bytes[..]);
    let has_record =
        reader.byte_headers().is_ok_and(|headings| headings.iter().any(|heading| heading == RECORD.as_bytes()));
    source.is_network() && has_record && source.bytes.windows(3).any(|text| text == b"{\"\"")
}

/// The figure in the record of an exported CSV.
fn exported(Source { path, bytes }: &Source) -> Result<Value> {
    let name = disk::name(path);
    let unusable =
        |why: String| Error::new(&name, format!("{why}. Give a CSV as a figure exported it, or a figure as JSON."));
    let mut reader = csv::Reader::from_reader(&bytes[..]);
    let headings = reader.headers().map_err(|error| unusable(error.to_string()))?;
    let last = headings.iter().enumerate().filter(|(_, heading)| *heading == RECORD).last();
    let (column, _) = last.ok_or_else(|| unusable(format!("it has no column \"{RECORD}\"")))?;
    let mut record = String::new();
    for row in reader.records() {
        record += &row.map_err(|error| unusable(error.to_string()))?[column];
    }
    let figure = json::parse(&record, RECORD).ok().and_then(|mut record| record.get_mut("figure").map(Value::take));
    figure
        .filter(Value::is_object)
        .ok_or_else(|| unusable("its record is cut off, or its rows are out of order".into()))
}

/// Whether a new value leaves the model of the kind that it was.
fn is_numeric(value: &Value) -> bool {
    value.is_number() || value.as_array().is_some_and(|items| items.iter().all(is_numeric))
}

fn remove_words(figure: &mut Value) {
    if let Some(fields) = figure.as_object_mut() {
        fields.retain(|key, _| !["title", "caption", "finding", "choices"].contains(&key.as_str()));
    }
}

/// A preset's words follow its numbers, but they were not written for another view, game or rule.
fn preset(name: &str, arguments: &arguments::Figure) -> Result<Value> {
    let mut preset = figure::preset_for(name, &arguments.effort.given().into())?;
    if !arguments.asking.set.iter().all(|(_, value)| is_numeric(value)) {
        remove_words(&mut preset);
    }
    // The critical ratio against B/C would be flat.
    if let Some(fields) =
        preset.as_object_mut().filter(|_| matches!(arguments.view.as_deref(), Some("critical" | "map")))
    {
        fields.retain(|key, axis| key != "x" || axis["parameter"] != "ratio");
    }
    Ok(preset)
}

/// A figure's `set` applies in alphabetical order, and a single run's `--set` as it is given. Where the two differ, as
/// with `population.degrees` and then `k`, the changes are made in the figure's scenario instead.
fn keep_order(figure: &mut Value, in_order: &Changes) -> Result<()> {
    let alphabetical = Figure::read(figure)?.set;
    if alphabetical == *in_order {
        return Ok(());
    }
    let base = Scenario::from_value(figure["scenario"].clone())?;
    let changed = |changes: &Changes| base.with(changes).ok().map(|scenario| scenario.to_value());
    let Some(scenario) = changed(in_order).filter(|wanted| changed(&alphabetical).as_ref() != Some(wanted)) else {
        return Ok(());
    };
    figure["scenario"] = scenario;
    // The ratio has to hold along the axes too.
    figure["set"] = figure["set"].get("ratio").map_or(json!({}), |ratio| json!({"ratio": ratio}));
    figure.as_object_mut().and_then(|fields| fields.remove("finding"));
    Ok(())
}

/// What the command line names, with its files read into it.
fn whole(arguments: &arguments::Figure) -> Result<Whole> {
    let (path, question) = (&arguments.source, files::question(&arguments.asking)?);
    let is_name = path.to_str().filter(|name| *name != "-" && !name.contains(['.', '/', '\\']) && !path.exists());
    if let Some(name) = is_name {
        return question.complete(preset(name, arguments)?, Path::new(""), name);
    }
    match files::open(path)? {
        source if is_exported(&source) => question.complete(exported(&source)?, source.folder(), &disk::name(path)),
        source => question.whole(&source),
    }
}

/// The figure as JSON, with its scenario and what the command line changes.
fn source(arguments: &arguments::Figure) -> Result<Value> {
    let Whole { document, changes } = whole(arguments)?;
    let mut figure = match document {
        document if document.get("scenario").is_some() => document,
        scenario => json!({"scenario": scenario}),
    };
    if arguments.view.as_ref().zip(figure.get("view")).is_some_and(|(asked, written)| written != asked.as_str()) {
        remove_words(&mut figure);
    }
    let given = arguments.effort.given();
    let view = arguments.view.iter().map(|view| ("view".into(), view.as_str().into()));
    let joint = arguments.sharing.joint.map(|joint| ("joint".into(), joint.into()));
    view.chain(given).chain(joint).for_each(|(key, value): (String, Value)| figure[key] = value);
    let own_changes = Figure::read(&figure)?.set;
    for (name, value) in &changes {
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
    let is_kept = |(name, _): &(String, Value)| changes.iter().all(|(given, _)| given != name);
    let in_order = own_changes.into_iter().filter(is_kept).chain(changes.iter().cloned()).collect();
    keep_order(&mut figure, &in_order)?;
    Ok(figure)
}

pub fn run(runner: &Runner, arguments: &arguments::Figure, output: &Output) -> Result<()> {
    let source = source(arguments)?;
    let (figure, base) = (Figure::read(&source)?, Scenario::from_value(source["scenario"].clone())?);
    let chart = progress::shown(|watch| runner.figure(&figure, &base, watch))?;
    let format = output.format.unwrap_or(Format::Svg);
    if format == Format::Svg && chart.draft.table.is_some() {
        refuse!("--format", "this view is a table. Ask for csv or json.");
    }
    match format {
        Format::Svg => output.write(&chart.svg(source)),
        Format::Csv => output.write(&chart.csv(source)),
        Format::Json => {
            output.result(&json!({"table": chart.data(), "notes": chart.notes(), "record": chart.provenance(source)}))
        }
    }
}

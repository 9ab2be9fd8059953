//! Results as JSON or CSV, to standard output or to a file.

use super::arguments::{Format, Output};
use crate::error::{Error, Result, refuse};
use crate::plot::data::Table;
use crate::plot::export::csv;
use crate::runner::disk::{self, unwritable};
use serde::Serialize;
use serde_json::Value;
use std::io::{ErrorKind, IsTerminal, Write};
use std::path::Path;

/// Writes a line to standard error. If that is closed, there is nobody to tell.
pub fn say(line: &str) {
    _ = writeln!(std::io::stderr(), "{line}");
}

fn print(text: &str) -> Result<()> {
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(unwritable(Path::new("standard output"), &error)),
        _ => Ok(()),
    }
}

impl Output {
    fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != Path::new("-"))
    }

    /// Whether a person reads the output, and has asked for no format.
    pub fn is_for_a_person(&self) -> bool {
        self.format.is_none() && self.output.is_none() && std::io::stdout().is_terminal()
    }

    /// Without `--format`, the file's name gives it.
    pub fn infer_format(&mut self) -> Result<()> {
        let ending = self.file().and_then(Path::extension).map(|ending| ending.to_string_lossy().to_ascii_lowercase());
        match ending.filter(|_| self.format.is_none()).as_deref() {
            Some(ending @ ("png" | "pdf")) => {
                refuse!(
                    "--output",
                    "the command does not write {ending}. Write an SVG and convert it, or export a PNG from the page."
                )
            }
            Some(ending) => self.format = clap::ValueEnum::from_str(ending, false).ok(),
            None => {}
        }
        Ok(())
    }

    /// Fails now if the result could not be written later.
    pub fn check(&self) -> Result<()> {
        self.file().map_or(Ok(()), disk::check)
    }

    /// If the file cannot be written after all, the result goes to standard output, so that the work is not lost.
    pub fn write(&self, text: &str) -> Result<()> {
        let Some(path) = self.file() else { return print(text) };
        disk::write(path, text).map_err(|error| match print(text) {
            Ok(()) => Error::new(error.field(), format!("{} The result is on standard output.", error.message())),
            Err(_) => error,
        })
    }

    pub fn result(&self, result: &impl Serialize) -> Result<()> {
        self.results(result, || vec![(Vec::new(), serde_json::to_value(result).unwrap_or_default())])
    }

    /// `parts` gives each result with the parameters that lead its rows in a CSV.
    pub fn results<P>(&self, whole: &impl Serialize, parts: impl FnOnce() -> P) -> Result<()>
    where
        P: IntoIterator<Item = (Row, Value)>,
    {
        if self.format != Some(Format::Csv) {
            return self.write(&(serde_json::to_string_pretty(whole).unwrap_or_default() + "\n"));
        }
        let mut table = Table::default();
        for row in parts().into_iter().flat_map(|(lead, result)| rows(&lead, &result)) {
            let mut cells = Vec::new();
            for (name, value) in row {
                let column = table.head.iter().position(|known| *known == name).unwrap_or_else(|| {
                    table.head.push(name);
                    table.head.len() - 1
                });
                cells.resize(cells.len().max(column + 1), Value::Null);
                cells[column] = value;
            }
            table.rows.push(cells);
        }
        table.rows.iter_mut().for_each(|cells| cells.resize(table.head.len(), Value::Null));
        self.write(&csv::write(&table))
    }
}

pub type Row = Vec<(String, Value)>;

/// One row for a result, or one for each of its bins or nodes. Other lists of numbers are in the JSON only.
fn rows(lead: &Row, result: &Value) -> Vec<Row> {
    let names: Vec<&str> = result["strategies"].as_array().into_iter().flatten().filter_map(Value::as_str).collect();
    let row = |path: &str, part: &Value| {
        let mut row = lead.clone();
        flatten(path, part, &names, &mut row);
        flatten("", result, &names, &mut row);
        row
    };
    match (result["bins"].as_array(), result["nodes"].as_array()) {
        (Some(bins), _) => bins.iter().map(|bin| row("", bin)).collect(),
        (_, Some(nodes)) if !nodes.is_empty() => nodes.iter().map(|node| row("node", node)).collect(),
        _ => vec![row("", &Value::Object(serde_json::Map::new()))],
    }
}

/// Adds a column for each field. In a list by strategy, the columns take the strategies' `names`.
fn flatten(path: &str, value: &Value, names: &[&str], row: &mut Row) {
    const BY_STRATEGY: [&str; 6] = ["shares", "final", "extinct", "velocity", "rho", "unresolved"];
    let mut inner = |key: &str, value| flatten(format!("{path}.{key}").trim_start_matches('.'), value, names, row);
    match value {
        Value::Object(fields) => fields.iter().for_each(|(key, value)| inner(key, value)),
        Value::Array(items) if ["warnings", "notes"].contains(&path) => {
            row.push((path.into(), items.iter().filter_map(Value::as_str).collect::<Vec<_>>().join(" ").into()));
        }
        Value::Array(items) if BY_STRATEGY.contains(&path.split('.').next().unwrap_or(path)) => {
            items.iter().zip(names).filter(|(item, _)| !item.is_null()).for_each(|(item, name)| inner(name, item));
        }
        Value::Array(_) => {}
        _ => row.push((path.into(), value.clone())),
    }
}

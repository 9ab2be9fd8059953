//! Reads scenarios, and the network and payoff files that they name.

use super::arguments::Input;
use super::output::say;
use crate::error::{Error, Result, refuse};
use crate::files::{network, payoff_table};
use crate::input::scenario::Scenario;
use crate::model::limits;
use crate::runner::disk::{name, unreadable};
use crate::text::json::{self, Field};
use crate::text::{checks, decoding};
use serde_json::Value;
use std::io::{IsTerminal, Read};
use std::path::Path;

/// Reads one byte past the limit at most, so that an endless input is refused too.
fn read(path: &Path, limit: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let source: Box<dyn Read> = match path == Path::new("-") {
        true if std::io::stdin().is_terminal() => {
            refuse!("scenario", "none was given. Name a file, or pipe one in. See --help.")
        }
        true => Box::new(std::io::stdin()),
        false => {
            let file = std::fs::File::open(path).map_err(|error| unreadable(path, &error))?;
            let length = file.metadata().map_or(0, |found| found.len()).try_into().unwrap_or(usize::MAX);
            checks::check_bytes(length, limit, &name(path))?;
            bytes.reserve(length + 1);
            Box::new(file)
        }
    };
    source.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
    checks::check_bytes(bytes.len(), limit, &name(path)).map(|()| bytes)
}

pub fn network_bytes(path: &Path) -> Result<Vec<u8>> {
    read(path, limits::NETWORK_FILE)
}

/// An error in a file, with the setting that settles it. `prefix` is how settings are written there.
pub fn explain(path: &Path, error: &Error, prefix: &str) -> Error {
    let remedy = match error.field() {
        "columns" => format!(" The settings are {prefix}columns and {prefix}header."),
        "component" => format!(" For that, set {prefix}component to largest."),
        "twoMode" if prefix == "--" => " The setting is --two-mode, true or false.".into(),
        "format" if prefix == "--" => " The setting is --input-format.".into(),
        field @ ("format" | "twoMode" | "layout" | "sheet" | "encoding") => format!(" The setting is {prefix}{field}."),
        _ => String::new(),
    };
    Error::new(name(path), format!("{error}{remedy}"))
}

/// A scenario or a figure, with the files that it names read into it.
pub fn document(path: &Path) -> Result<Value> {
    let mut document = json::parse(&decoding::decode(&read(path, limits::FILE)?, &name(path))?.text, &name(path))?;
    let folder = path.parent().unwrap_or(Path::new(""));
    let scenario = if document.get("scenario").is_some() { &mut document["scenario"] } else { &mut document };
    crate::input::scenario::check_version(&Field::root(scenario, "scenario"), "scenario")?;
    read_network_file(scenario, folder)?;
    read_payoff_file(scenario, folder)?;
    Ok(document)
}

/// Replaces a population that names a file with the network in that file.
fn read_network_file(scenario: &mut Value, folder: &Path) -> Result<()> {
    let field = Field::at(&scenario["population"], "population".into());
    let Some(file) = field.optional("file", Field::text)?.filter(|_| field.value["kind"] == "network") else {
        return Ok(());
    };
    field.allow(&[&network::Choices::KEYS[..], &["kind", "file", "influence"]].concat())?;
    let influence = field.value.get("influence").cloned();
    let choices = network::Choices::read(&field)?;
    let path = folder.join(file);
    let reading =
        network::read(&network_bytes(&path)?, file, &choices).map_err(|error| explain(&path, &error, "population."))?;
    for note in reading.notes.all() {
        say(&format!("note: {}: {note}", name(&path)));
    }
    if let Some(problem) = &reading.problem {
        return Err(explain(&path, problem, "population."));
    }
    scenario["population"] = serde_json::from_str(&reading.population.unwrap_or_default()).unwrap_or_default();
    if let Some(influence) = influence {
        scenario["population"]["influence"] = influence;
    }
    Ok(())
}

/// Replaces a game that names a file with the table in that file.
fn read_payoff_file(scenario: &mut Value, folder: &Path) -> Result<()> {
    let field = Field::at(&scenario["game"], "game".into());
    let Some(file) = field.optional("file", Field::text)?.filter(|_| field.value["kind"] == "table") else {
        return Ok(());
    };
    field.allow(&[&payoff_table::Choices::KEYS[..], &["kind", "file"]].concat())?;
    let choices = payoff_table::Choices::read(&field)?;
    let population = crate::input::population::read(&Field::root(scenario, "scenario").require("population")?)?;
    let path = folder.join(file);
    scenario["game"] = payoff_table::read(&read(&path, limits::FILE)?, population.shared_degrees(), &choices)
        .map_err(|error| explain(&path, &error, "game."))?;
    Ok(())
}

pub fn scenario(input: &Input) -> Result<Scenario> {
    let scenario = Scenario::from_value(document(&input.scenario)?)?;
    if input.set.is_empty() { Ok(scenario) } else { scenario.with(&input.set) }
}

//! Makes a scenario of a file: of a network, by asking a question of it, and of a scenario, by reading the files that it
//! names.

use super::disk::name;
use super::source::Source;
use crate::error::{Error, Result, refuse};
use crate::files::{network, payoff_table};
use crate::input::parameter::{Changes, NETWORK_FILE};
use crate::input::population;
use crate::input::scenario::{self, Scenario};
use crate::model::limits;
use crate::text::json::Field;
use serde_json::{Map, Value, json};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// What the reading of a network file did.
pub struct Note<'a> {
    pub file: &'a Path,
    pub text: &'a str,
    /// Every result on the network repeats it.
    pub is_warning: bool,
}

/// Where the user writes the settings of a file, so that an error can name the one that settles it.
#[derive(Clone, Copy)]
pub enum Spelling {
    /// As in `--two-mode`.
    Flags,
    /// As in `population.twoMode`, with this before each name.
    Keys(&'static str),
}

/// All that makes a scenario, apart from the file.
#[derive(Clone)]
pub struct Question<'a> {
    /// For a network file: a scenario or a figure whose population it replaces, and the folder of the files that this
    /// names. Without one, or without its game, the question is the field's usual one.
    pub template: Option<(Value, PathBuf)>,
    /// Those of `readNetwork`. They outrank a scenario's own.
    pub settings: Map<String, Value>,
    pub spelling: Spelling,
    /// Parameters to change, which can include `population.file` and its settings.
    pub changes: Changes,
    pub on_note: &'a (dyn Fn(Note) + Sync),
}

/// An error in a file, with the setting that settles it.
pub fn explain(path: &Path, error: &Error, spelling: Spelling) -> Error {
    let prefix = match spelling {
        Spelling::Flags => "--",
        Spelling::Keys(prefix) => prefix,
    };
    let remedy = match (error.field(), spelling) {
        ("columns", _) => format!(" The settings are {prefix}columns and {prefix}header."),
        ("component", _) => format!(" For that, set {prefix}component to largest."),
        ("twoMode", Spelling::Flags) => " The setting is --two-mode, true or false.".into(),
        ("format", Spelling::Flags) => " The setting is --input-format.".into(),
        (field @ ("format" | "twoMode" | "layout" | "sheet" | "encoding" | "types" | "repeats"), _) => {
            format!(" The setting is {prefix}{field}.")
        }
        _ => String::new(),
    };
    Error::new(name(path), format!("{error}{remedy}"))
}

/// The scenario in a figure, or else the document itself.
fn scenario_in(document: &mut Value) -> &mut Value {
    if document.get("scenario").is_some_and(Value::is_object) { &mut document["scenario"] } else { document }
}

/// The key of the setting that a parameter such as `population.sheet` names. `types` is a field of the network as well,
/// and is changed there.
fn setting_in(parameter: &str) -> Option<&str> {
    parameter.strip_prefix("population.").filter(|key| *key != "types" && network::Choices::KEYS.contains(key))
}

/// A document whose files have been read into it.
pub struct Whole {
    pub document: Value,
    /// The changes that are still to be made, which are all but those to the reading of a network file.
    pub changes: Changes,
}

impl Question<'_> {
    /// The usual game is the donation game with mean payoffs. The update rule has a default in any scenario.
    pub fn fill_in_game(scenario: &mut Value) {
        if scenario.get("game").is_none() {
            scenario["game"] = json!({"kind": "donation", "benefit": 4, "cost": 1, "total": "mean"});
        }
    }

    pub fn scenario(&self, source: &Source) -> Result<Scenario> {
        let Whole { document, changes } = self.whole(source)?;
        let scenario = Scenario::from_value(document)?;
        if changes.is_empty() { Ok(scenario) } else { scenario.with(&changes) }
    }

    /// The scenario on the first of these network files, in which `population.file` can be set to any of them.
    pub fn scenario_over(&self, source: &Source, files: &[Value]) -> Result<Scenario> {
        let (mut first, mut networks) = (None, Vec::new());
        for file in files {
            let changes = [&self.changes[..], &[(NETWORK_FILE.into(), file.clone())]].concat();
            let scenario = Self { changes, ..self.clone() }.scenario(source)?;
            networks.push((file.clone(), scenario.population.clone()));
            first.get_or_insert(scenario);
        }
        let first = first.map_or_else(|| self.scenario(source), Ok)?;
        Ok(Scenario { networks: Arc::new(networks), ..first })
    }

    /// The scenario or the figure that a file stands for.
    pub fn whole(&self, source: &Source) -> Result<Whole> {
        if !source.is_network() {
            return self.complete(source.document()?, source.folder(), &name(&source.path));
        }
        let (mut document, folder) = self.template.clone().unwrap_or_else(|| (json!({}), PathBuf::new()));
        let scenario = scenario_in(&mut document);
        scenario::check_version(&Field::root(scenario, "scenario"), "scenario")?;
        Self::fill_in_game(scenario);
        let other = self.other_file()?.map(|file| Source::open(Path::new(file))).transpose()?;
        let settings = Value::from(self.all_settings());
        let choices = network::Choices::read(&Field::root(&settings, "options"))?;
        let read = if settings.get("weighted").is_some() { network::read } else { network::read_with_usual_weights };
        let source = other.as_ref().unwrap_or(source);
        scenario["population"] = self.population(source, read, &choices, self.spelling)?;
        read_payoff_file(scenario, &folder)?;
        Ok(Whole { document, changes: self.later_changes() })
    }

    /// Reads the files that a scenario or a figure names, from its folder. `name` is its own, for errors.
    pub fn complete(&self, mut document: Value, folder: &Path, name: &str) -> Result<Whole> {
        if self.template.is_some() {
            refuse!(
                name,
                "this is a scenario, and another is given for its network. Name a network file, or one scenario."
            );
        }
        let scenario = scenario_in(&mut document);
        scenario::check_version(&Field::root(scenario, "scenario"), "scenario")?;
        let changes = if self.read_network_file(scenario, folder)? {
            self.later_changes()
        } else if let Some(setting) = self.settings.keys().next() {
            refuse!(
                name,
                "this names no network file, so the setting \"{setting}\" has nothing to apply to. Remove it."
            )
        } else {
            self.changes.clone()
        };
        read_payoff_file(scenario, folder)?;
        Ok(Whole { document, changes })
    }

    /// The network file that the changes name.
    fn other_file(&self) -> Result<Option<&str>> {
        let Some((_, file)) = self.changes.iter().rfind(|(name, _)| name == NETWORK_FILE) else { return Ok(None) };
        file.as_str().map(Some).ok_or_else(|| Field::at(file, NETWORK_FILE.into()).expected("the name of a file"))
    }

    fn all_settings(&self) -> Map<String, Value> {
        let changed = self.changes.iter().filter_map(|(name, value)| Some((setting_in(name)?.into(), value.clone())));
        self.settings.clone().into_iter().chain(changed).collect()
    }

    fn later_changes(&self) -> Changes {
        self.changes.iter().filter(|(name, _)| name != NETWORK_FILE && setting_in(name).is_none()).cloned().collect()
    }

    fn population(
        &self,
        Source { path, bytes }: &Source,
        read: fn(&[u8], &str, &network::Choices) -> Result<network::Report>,
        choices: &network::Choices,
        spelling: Spelling,
    ) -> Result<Value> {
        let reading = read(bytes, &path.to_string_lossy(), choices).map_err(|error| explain(path, &error, spelling))?;
        let warnings = reading.notes.warnings();
        for text in reading.notes.all() {
            (self.on_note)(Note {
                file: path,
                text,
                is_warning: reading.problem.is_none() && warnings.contains(&text),
            });
        }
        match &reading.problem {
            Some(problem) => Err(explain(path, problem, spelling)),
            None => Ok(serde_json::from_str(&reading.population.unwrap_or_default()).unwrap_or_default()),
        }
    }

    /// Replaces a population that names a file with the network in that file. Returns whether it named one.
    fn read_network_file(&self, scenario: &mut Value, folder: &Path) -> Result<bool> {
        let names_file = scenario["population"]["kind"] == "network" && scenario["population"].get("file").is_some();
        let other_file = self.other_file()?;
        let mut described = match &scenario["population"] {
            Value::Object(described) if names_file => described.clone(),
            _ if other_file.is_some() => Map::new(),
            _ => return Ok(false),
        };
        described.extend(self.all_settings());
        let described = Value::from(described);
        let field = Field::at(&described, "population".into());
        field.allow(&[&network::Choices::KEYS[..], &["kind", "file", "influence"]].concat())?;
        let path = match other_file {
            // It was typed in the working folder, and may be meant from there.
            Some(file) if !folder.join(file).exists() => file.into(),
            Some(file) => folder.join(file),
            None => folder.join(field.require("file")?.text()?),
        };
        let choices = network::Choices { is_stored: true, ..network::Choices::read(&field)? };
        scenario["population"] =
            self.population(&Source::open(&path)?, network::read, &choices, Spelling::Keys("population."))?;
        if let Some(influence) = described.get("influence") {
            scenario["population"]["influence"] = influence.clone();
        }
        Ok(true)
    }
}

/// Replaces a game that names a file with the table in that file.
fn read_payoff_file(scenario: &mut Value, folder: &Path) -> Result<()> {
    let field = Field::at(&scenario["game"], "game".into());
    let Some(file) = field.optional("file", Field::text)?.filter(|_| field.value["kind"] == "table") else {
        return Ok(());
    };
    field.allow(&[&payoff_table::Choices::KEYS[..], &["kind", "file"]].concat())?;
    let choices = payoff_table::Choices::read(&field)?;
    let population = population::read(&Field::root(scenario, "scenario").require("population")?)?;
    let table = Source::open_within(&folder.join(file), limits::FILE)?;
    scenario["game"] = payoff_table::read(&table.bytes, population.shared_degrees(), &choices)
        .map_err(|error| explain(&table.path, &error, Spelling::Keys("game.")))?;
    Ok(())
}

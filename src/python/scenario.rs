//! A checked scenario, which Python holds between calls.

use super::network::Network;
use crate::error::Result;
use crate::input::scenario;
use crate::runner::{Question, Source, Spelling, Whole};
use crate::text::json::{self, Field};
use pyo3::prelude::*;
use serde_json::{Map, Value};
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[pyclass(frozen, module = "edgegames._native")]
pub struct Scenario(pub Arc<scenario::Scenario>);

/// Results repeat the notes that matter, and `Network` has them all.
fn question() -> Question<'static> {
    let spelling = Spelling::Keys("");
    Question { template: None, settings: Map::new(), spelling, changes: Vec::new(), on_note: &|_| () }
}

/// A list of names, each with its value, in an order that matters.
pub fn pairs<T>(text: &str, field: &str, read: impl Fn(&Field) -> Result<T>) -> Result<Vec<(String, T)>> {
    let listed = json::parse(text, field)?;
    Field::root(&listed, field).list(|pair| {
        let name = Field::at(&pair.value[0], field.into()).text()?.to_owned();
        let value = read(&Field::at(&pair.value[1], format!("{field}.{name}")))?;
        Ok((name, value))
    })
}

#[pymethods]
impl Scenario {
    /// `text` is a scenario, which lacks its population if there is a `network`.
    #[new]
    #[pyo3(signature = (text, network=None))]
    fn new(py: Python, text: &str, network: Option<&Bound<Network>>) -> PyResult<Self> {
        let population = network.map(|network| network.get().population.as_str());
        let read = || {
            let mut given = json::parse(text, "scenario")?;
            Question::fill_in_game(&mut given);
            if let Some(population) = population {
                given["population"] = json::parse(population, "population")?;
            }
            let Whole { document, .. } = question().complete(given, Path::new(""), "scenario")?;
            scenario::Scenario::from_value(document)
        };
        Ok(Self(py.detach(read)?.into()))
    }

    #[staticmethod]
    fn load(py: Python, path: PathBuf) -> PyResult<Self> {
        Ok(Self(py.detach(|| question().scenario(&Source::open(&path)?))?.into()))
    }

    fn changed(&self, py: Python, changes: &str) -> PyResult<Self> {
        let changes = pairs(changes, "set", |field| Ok(field.value.clone()))?;
        Ok(Self(py.detach(|| self.0.with(&changes))?.into()))
    }

    fn to_json(&self) -> String {
        self.0.to_value().to_string()
    }

    /// The number of nodes, the edge types, and the JSON of all but the population.
    fn outline(&self) -> (u32, Vec<String>, String) {
        let population = &self.0.model.population;
        (population.size, population.types.clone(), Value::to_string(&self.0.rest))
    }
}

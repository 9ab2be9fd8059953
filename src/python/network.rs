//! A network that the reader has tidied, from a file or from Python's arrays.

use crate::error::{Error, Result};
use crate::files::network::in_memory::{self, GraphInMemory};
use crate::files::network::{self, Choices, Report};
use crate::runner::{Source, Spelling, explain};
use crate::text::json::{self, Field, to_text};
use pyo3::prelude::*;
use serde_json::Value;
use std::path::PathBuf;

/// Both fields are JSON.
#[pyclass(frozen, get_all, module = "edgegames._native")]
pub struct Network {
    report: String,
    pub population: String,
}

#[pyfunction]
pub fn role_of(heading: &str) -> Option<&'static str> {
    in_memory::role_of(heading)
}

struct Settings {
    choices: Choices,
    says_if_weighted: bool,
    influence: Option<Value>,
}

impl Settings {
    fn read(text: &str) -> Result<Self> {
        let given = json::parse(text, "settings")?;
        let field = Field::root(&given, "settings");
        field.allow(&[&Choices::KEYS[..], &["influence"]].concat())?;
        let (says_if_weighted, influence) = (given.get("weighted").is_some(), given.get("influence").cloned());
        Ok(Self { choices: Choices::read(&field)?, says_if_weighted, influence })
    }

    fn network(&self, mut report: Report) -> Result<Network> {
        if let Some(problem) = report.problem.take() {
            return Err(problem);
        }
        let mut population = report.population.take().unwrap_or_default();
        if let Some(influence) = &self.influence {
            population.insert_str(1, &format!("\"influence\":{influence},"));
        }
        Ok(Network { report: to_text(&report), population })
    }
}

/// The reader speaks of a file's lines, and a graph has edges.
fn about_graph(error: &Error) -> Error {
    let field = if error.field() == "file" { "population".into() } else { error.field().replace("line ", "edge ") };
    let remedy = if field == "component" { " For that, use network(graph, component=\"largest\")." } else { "" };
    Error::new(field, format!("{}{remedy}", error.message()))
}

#[pymethods]
impl Network {
    #[new]
    fn new(report: String, population: String) -> Self {
        Self { report, population }
    }

    #[staticmethod]
    fn from_file(py: Python, path: PathBuf, settings: &str) -> PyResult<Self> {
        let settings = Settings::read(settings)?;
        let read = if settings.says_if_weighted { network::read } else { network::read_with_usual_weights };
        Ok(py.detach(|| {
            let source = Source::open(&path)?;
            let report = read(&source.bytes, &path.to_string_lossy(), &settings.choices);
            report
                .and_then(|report| settings.network(report))
                .map_err(|error| explain(&path, &error, Spelling::Keys("")))
        })?)
    }

    /// `ends` and `weights` are little-endian, of 32-bit integers and of doubles. `is_directed` has 0, 1, or 2 for unsaid.
    #[staticmethod]
    #[expect(clippy::too_many_arguments, reason = "they are the columns of the edges")]
    fn from_edges(
        py: Python,
        names: Vec<String>,
        ends: &[u8],
        is_directed: &[u8],
        weights: Option<&[u8]>,
        types: Option<Vec<String>>,
        unused: Vec<String>,
        settings: &str,
    ) -> PyResult<Self> {
        let mut settings = Settings::read(settings)?;
        settings.choices.weighted |= weights.is_some() && !settings.says_if_weighted;
        let graph = GraphInMemory {
            names,
            ends: ends.as_chunks().0.as_chunks().0.iter().map(|ends: &[_; 2]| ends.map(u32::from_le_bytes)).collect(),
            is_directed: is_directed.iter().map(|&byte| [false, true].get(usize::from(byte)).copied()).collect(),
            weights: weights.map(|bytes| bytes.as_chunks().0.iter().copied().map(f64::from_le_bytes).collect()),
            types,
            unused,
        };
        let read = || settings.network(graph.read(&settings.choices)?);
        Ok(py.detach(read).map_err(|error| about_graph(&error))?)
    }
}

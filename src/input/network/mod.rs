//! Network files. Each format becomes a table of edges; its columns get roles; and the edges are tidied into a
//! population, with an account of everything that was merged or set aside.

mod columns;
mod edge_list;
mod graphml;
mod mpx;
mod tidy;

use super::json::Field;
use super::rows::Rows;
use super::text;
use crate::error::{Error, Result};
pub use columns::Role;
use serde::Serialize;

/// What the user has decided about a file.
#[derive(Default)]
pub struct Choices {
    columns: Option<Vec<Role>>,
    header: Option<bool>,
    /// The types to use, in order.
    types: Option<Vec<String>>,
    largest: bool,
    /// Keep a tie only if it is listed in both directions.
    mutual: bool,
}

impl Choices {
    pub const KEYS: [&str; 5] = ["columns", "header", "types", "component", "direction"];

    pub fn read(field: &Field) -> Result<Self> {
        let switch = |key, off, on| {
            Ok::<_, Error>(field.optional(key, |value| value.choice(&[(off, false), (on, true)]))? == Some(true))
        };
        Ok(Self {
            columns: field.optional("columns", |list| list.list(|role| role.choice(&Role::NAMES)))?,
            header: field.optional("header", Field::boolean)?,
            types: field.optional("types", super::population::distinct_names)?.map(|names| names.list),
            largest: switch("component", "all", "largest")?,
            mutual: switch("direction", "either", "both")?,
        })
    }
}

/// A file as a table with one edge in each row.
#[derive(Default)]
struct Edges<'a> {
    format: &'static str,
    rows: Rows<'a>,
    /// The rows before this one are a title and a header.
    first: usize,
    header: bool,
    /// The heading of each column, or empty text.
    headings: Vec<String>,
    /// Roles that the format fixes.
    roles: Option<Vec<Role>>,
    /// Nodes and types that the file declares apart from its edges.
    nodes: Vec<String>,
    types: Vec<String>,
    directed: bool,
    notes: Vec<String>,
    /// What the file leaves open.
    question: Option<String>,
}

#[derive(Serialize)]
pub struct Column {
    heading: String,
    role: &'static str,
    examples: Vec<String>,
}

#[derive(Serialize)]
pub struct TypeCount {
    name: String,
    /// The rows of this type, before any are merged.
    rows: usize,
    used: bool,
}

/// What was read. The counts are of the network that would be used.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Reading {
    format: &'static str,
    header: bool,
    columns: Vec<Column>,
    types: Vec<TypeCount>,
    nodes: usize,
    /// Tied pairs, and those tied in more than one type.
    pairs: usize,
    multiple_pairs: usize,
    /// The least, mean and most neighbours of a node.
    degrees: (usize, f64, usize),
    /// Before the largest is picked.
    components: usize,
    largest_component: usize,
    pub notes: Vec<String>,
    /// Why the network cannot be used yet: an ambiguity, a bad row, or a limit.
    pub problem: Option<Error>,
    /// The JSON of the population, when there is no problem.
    #[serde(skip)]
    pub population: Option<String>,
}

/// Reads a file. Its `name` is used only for its ending.
pub fn read(bytes: &[u8], name: &str, choices: &Choices) -> Result<Reading> {
    let decoded = text::decode(bytes, "file")?;
    let (text, name) = (&decoded.text, name.to_ascii_lowercase());
    let mut edges = if graphml::is_xml(text) {
        graphml::read(text)?
    } else {
        let rows = Rows::read(text)?;
        if mpx::has_sections(&rows, name.ends_with(".mpx")) {
            mpx::read(&rows)?
        } else {
            edge_list::read(rows, choices.header)?
        }
    };
    let roles = match (&choices.columns, edges.roles.take()) {
        (Some(given), _) => columns::check(given, &mut edges, choices.header.is_some())?,
        (None, Some(fixed)) => fixed,
        (None, None) => columns::guess(&mut edges, &name),
    };
    let mut reading = Reading {
        format: edges.format,
        header: edges.header,
        columns: columns::describe(&edges, &roles),
        notes: decoded.note.iter().cloned().chain(edges.notes.drain(..)).collect(),
        ..Reading::default()
    };
    let population = tidy::population(&edges, &roles, choices, &mut reading);
    match edges.question.map_or(population, |question| Err(Error::new("columns", question))) {
        Ok(population) => reading.population = Some(population),
        Err(problem) => reading.problem = Some(problem),
    }
    Ok(reading)
}

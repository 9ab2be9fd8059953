//! Network files. Each format becomes a table of edges; its columns get roles; and the edges are tidied into a
//! population, with an account of everything that was merged or set aside.

mod choices;
mod parse;
mod recognise;
mod report;
mod roles;
mod tidy;
mod unpack;

pub use choices::Choices;
#[cfg(test)]
pub use choices::{FORMAT_NAMES, Layout};
pub use report::Reading;
#[cfg(test)]
pub use roles::role::Role;

use super::size;
use crate::error::{Error, Result};
use crate::model::limits;
use crate::text::checks;
use roles::{given, guess};
use unpack::File;

/// Reads a file. Its `name` is used only for its ending.
pub fn read(bytes: &[u8], name: &str, choices: &Choices) -> Result<Reading> {
    checks::check_bytes(bytes.len(), limits::NETWORK_FILE, "file")?;
    let (bytes, name) = unpack::gunzip(bytes, name)?;
    let file = File::new(&bytes, name).in_encoding(choices.encoding);
    let format = recognise::format(&file, choices);
    let mut edges = (format.read)(&file, choices)?;
    size::check_edges(edges.body().len())?;
    let roles = match (&choices.columns, edges.roles.take()) {
        (Some(roles), _) => given::check(roles, &mut edges, choices.header.is_some())?,
        (None, Some(fixed)) => fixed,
        (None, None) => guess::roles(&mut edges, &file, choices.weighted),
    };
    let mut reading = Reading {
        format: format.name,
        encoding: file.encoding(),
        sheets: std::mem::take(&mut edges.sheets),
        sheet: edges.sheet.take(),
        layout: edges.layout.map(choices::Layout::name),
        header: edges.header,
        columns: given::describe(&edges, &roles),
        ..Reading::default()
    };
    reading.notes.remarks(file.encoding_note());
    reading.notes.append(std::mem::take(&mut edges.notes));
    // With a question open, the counts are still made, as a preview.
    let population = tidy::population::build(&edges, &roles, choices, &mut reading);
    let question = edges.doubt.or(edges.question.map(|question| Error::new("columns", question)));
    match (question.or(reading.problem.take()), population) {
        (Some(problem), _) | (None, Err(problem)) => reading.problem = Some(problem),
        (None, Ok(population)) => reading.population = Some(population),
    }
    Ok(reading)
}

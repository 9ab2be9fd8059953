//! Network files. Each format becomes a table of edges; its columns get roles; and the edges are tidied into a
//! population, with an account of everything that was merged or set aside.

mod choices;
mod columns;
mod edges;
mod extras;
mod format_names;
mod formats;
mod guess;
mod layout;
mod listing;
mod notes;
mod reading;
mod role;
mod sides;
mod spelling;
mod tables;
mod tidy;
mod ties;
mod values;
mod weights;

pub use choices::Choices;
#[cfg(test)]
pub use format_names::FORMAT_NAMES;
#[cfg(test)]
pub use layout::Layout;
pub use reading::Reading;
#[cfg(test)]
pub use role::Role;

use crate::error::{Error, Result};
use crate::input::size;
use crate::model::limits;
use formats::File;

/// Reads a file. Its `name` is used only for its ending.
pub fn read(bytes: &[u8], name: &str, choices: &Choices) -> Result<Reading> {
    size::check_bytes(bytes.len(), limits::NETWORK_FILE, "file")?;
    let (bytes, name) = formats::gzip::unpack(bytes, name)?;
    let file = File::new(&bytes, name).in_encoding(choices.encoding);
    let format = formats::recognise(&file, choices);
    let mut edges = (format.read)(&file, choices)?;
    size::check_edges(edges.body().len())?;
    let roles = match (&choices.columns, edges.roles.take()) {
        (Some(given), _) => columns::check(given, &mut edges, choices.header.is_some())?,
        (None, Some(fixed)) => fixed,
        (None, None) => guess::roles(&mut edges, &file, choices.weighted),
    };
    let mut reading = Reading {
        format: format.name,
        encoding: file.encoding(),
        sheets: std::mem::take(&mut edges.sheets),
        sheet: edges.sheet.take(),
        layout: edges.layout.map(layout::Layout::name),
        header: edges.header,
        columns: columns::describe(&edges, &roles),
        ..Reading::default()
    };
    reading.notes.remarks(file.encoding_note());
    reading.notes.append(std::mem::take(&mut edges.notes));
    // With a question open, the counts are still made, as a preview.
    let population = tidy::population(&edges, &roles, choices, &mut reading);
    let question = edges.doubt.or(edges.question.map(|question| Error::new("columns", question)));
    match (question.or(reading.problem.take()), population) {
        (Some(problem), _) | (None, Err(problem)) => reading.problem = Some(problem),
        (None, Ok(population)) => reading.population = Some(population),
    }
    Ok(reading)
}

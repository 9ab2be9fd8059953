//! Network files. Each format becomes a table of edges; its columns get roles; and the edges are tidied into a
//! population, with an account of everything that was merged or set aside.

mod choices;
mod columns;
mod edges;
mod formats;
mod guess;
mod reading;
mod role;
mod tidy;
mod ties;
mod weights;

pub use choices::Choices;
pub use reading::Reading;
#[cfg(test)]
pub use role::Role;

use crate::error::{Error, Result};
use formats::File;

/// Reads a file. Its `name` is used only for its ending.
pub fn read(bytes: &[u8], name: &str, choices: &Choices) -> Result<Reading> {
    let file = File::new(bytes, name);
    let format = formats::recognise(&file);
    let mut edges = (format.read)(&file, choices)?;
    let roles = match (&choices.columns, edges.roles.take()) {
        (Some(given), _) => columns::check(given, &mut edges, choices.header.is_some())?,
        (None, Some(fixed)) => fixed,
        (None, None) => guess::roles(&mut edges, &file, choices.weighted),
    };
    let mut reading = Reading {
        format: format.name,
        header: edges.header,
        columns: columns::describe(&edges, &roles),
        notes: file.encoding_note().into_iter().chain(edges.notes.drain(..)).collect(),
        ..Reading::default()
    };
    // With a question open, the counts are still made, as a preview.
    let population = tidy::population(&edges, &roles, choices, &mut reading);
    match (edges.question, population) {
        (Some(question), _) => reading.problem = Some(Error::new("columns", question)),
        (None, Err(problem)) => reading.problem = Some(problem),
        (None, Ok(population)) => reading.population = Some(population),
    }
    Ok(reading)
}

//! How a file becomes a network. [`read`] takes the stages in order:
//!
//! 1. `unpack` gives the bytes and their text.
//! 2. `recognise` tells the format.
//! 3. `parse` makes a table with one edge in each row.
//! 4. `roles` says which columns are the source, the target, the type and the weight.
//! 5. `tidy` turns the rows into the ties of a population.
//!
//! Where readings compete, `weigh` picks one, or finds them close enough to ask.
//! Each stage follows the user's `choices`, and tells the `report` what it merged or set aside.

mod choices;
#[cfg(feature = "python")]
pub mod in_memory;
mod parse;
mod recognise;
mod report;
mod roles;
mod tidy;
mod unpack;
mod unread;
mod weigh;

pub use choices::Choices;
pub use report::Report;
pub use roles::role::Role;
#[cfg(test)]
pub use {choices::FORMAT_NAMES, choices::Layout};

use super::size;
use crate::error::{Error, Result};
use crate::model::limits;
use crate::text::checks;
use parse::edge_table::EdgeTable;
use parse::formats::graph6;
use roles::{directions, given, guess};
use unpack::File;

/// Reads a file. Its `name` is used only for its ending.
pub fn read(bytes: &[u8], name: &str, choices: &Choices) -> Result<Report> {
    checks::check_bytes(bytes.len(), limits::NETWORK_FILE, "file")?;
    let (bytes, name) = unpack::gunzip(bytes, name)?;
    let file = File::new(&bytes, name, choices.encoding);
    let format = recognise::format(&file, choices);
    if choices.format.is_none() && recognise::is_catch_all(format) {
        unread::check(&file)?;
    }
    let mut edges = (format.read)(&file, choices)?;
    size::check_edges(edges.body().len())?;
    let roles = match (&choices.columns, edges.roles.take()) {
        (Some(roles), _) => given::check(roles, &mut edges, choices.header.is_some())?,
        (None, Some(fixed)) => fixed,
        (None, None) => guess::roles(&mut edges, &file, choices.weighted),
    };
    directions::follow(&mut edges, &roles);
    let mut report = Report {
        format: format.name,
        encoding: file.encoding(),
        sheets: std::mem::take(&mut edges.sheets),
        sheet: edges.sheet.take(),
        layout: edges.layout.map(choices::Layout::name),
        header: edges.header,
        columns: given::describe(&edges, &roles),
        ..Report::default()
    };
    report.notes.remarks(file.encoding_note());
    Ok(finish(edges, &roles, choices, report))
}

/// Tidies the edges, and completes the report.
fn finish(mut edges: EdgeTable, roles: &[Role], choices: &Choices, mut report: Report) -> Report {
    report.notes.append(std::mem::take(&mut edges.notes));
    // With a question open, the counts are still made, as a preview.
    let population = tidy::population::build(&edges, roles, choices, &mut report);
    let question = edges.doubt.or(edges.question.map(|question| Error::new("columns", question)));
    match (question.or(report.problem.take()), population) {
        (Some(problem), _) | (None, Err(problem)) => report.problem = Some(problem),
        (None, Ok(population)) => report.population = Some(population),
    }
    let doubts_columns = report.problem.as_ref().is_some_and(|problem| problem.field() == "columns");
    report.suggests_weights = report.positive_weights && !doubts_columns;
    report
}

/// As [`read`], for a user who has not said whether to use the weights.
#[cfg_attr(target_arch = "wasm32", allow(dead_code))]
pub fn read_with_usual_weights(bytes: &[u8], name: &str, choices: &Choices) -> Result<Report> {
    let unweighted = read(bytes, name, choices)?;
    if !unweighted.suggests_weights {
        return Ok(unweighted);
    }
    drop(unweighted);
    read(bytes, name, &Choices { weighted: true, ..choices.clone() })
}

/// The line and the code of each graph, if this is a graph6 file. Otherwise there are none.
#[cfg_attr(target_arch = "wasm32", allow(dead_code))]
pub fn listed_graphs(bytes: &[u8], name: &str, choices: &Choices) -> Vec<(usize, String)> {
    let Ok((bytes, name)) = unpack::gunzip(bytes, name) else { return Vec::new() };
    let file = File::new(&bytes, name, choices.encoding);
    // Its own test is quicker than those of the formats before it.
    let could_be_list = choices.format.is_some() || (graph6::FORMAT.recognises)(&file);
    let is_list = could_be_list && recognise::format(&file, choices).name == graph6::FORMAT.name;
    let text = is_list.then(|| file.text().ok().filter(|text| size::check_rows(text).is_ok())).flatten();
    graph6::codes(text.unwrap_or_default()).map(|(line, code)| (line, code.into())).collect()
}

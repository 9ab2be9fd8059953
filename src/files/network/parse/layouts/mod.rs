//! Tables from text or from a sheet: tells their layout, and turns each into rows of edges.

mod dictionaries;
mod edge_list;
pub mod entries;
mod first_row;
mod matrix;
mod neighbours;
mod reading;
mod relations;
mod totals;

use super::edge_table::EdgeTable;
use crate::error::{Error, Result};
use crate::files::network::choices::{Choices, Layout};
use crate::files::network::report::Notes;
use crate::files::network::weigh::{Fit, Verdict, weigh};
use crate::files::table::rows::Rows;
use crate::words::{plural, quoted};

/// `hint` is what the file's ending says.
pub fn read<'a>(mut rows: Rows<'a>, choices: &Choices, hint: Option<Layout>) -> Result<EdgeTable<'a>> {
    // Roles are those of an edge list's columns, unless the layout is given with them.
    let given = choices.layout.or(choices.columns.as_ref().map(|_| Layout::Edges)).or(hint);
    let mut notes = Notes::default();
    totals::set_aside(&mut rows, &mut notes);
    notes.remarks(comments_note(&rows));
    let mut edges = by_layout(rows, choices, given)?;
    edges.notes.append(notes);
    Ok(edges)
}

fn by_layout<'a>(rows: Rows<'a>, choices: &Choices, given: Option<Layout>) -> Result<EdgeTable<'a>> {
    if let Some(edges) = dictionaries::read(&rows)? {
        return Ok(edges);
    }
    let allows = |layout| given.is_none_or(|given| given == layout);
    let is_given = given.is_some();
    let matrix = allows(Layout::Matrix).then(|| matrix::read(&rows, choices, is_given)).flatten();
    let is_settled = matches!(matrix, Some((_, Fit::Certain)));
    let lists =
        (allows(Layout::Neighbours) && !is_settled).then(|| neighbours::read(&rows, choices, is_given)).flatten();

    let rivals = [(Layout::Matrix, matrix), (Layout::Neighbours, lists)];
    let rivals =
        rivals.into_iter().filter_map(|(layout, reading)| reading.map(|(edges, fit)| (Some((layout, edges)), fit)));
    match weigh(rivals, (None, Fit::Possible)) {
        Verdict { best: Some((_, edges)), is_close: false } => edges,
        Verdict { best: Some((layout, edges)), is_close: true } => with_question(layout, edges),
        Verdict { best: None, .. } => {
            let edges = edge_list::read(rows, choices)?;
            if allows(Layout::Relations) { relations::read(edges, is_given) } else { Ok(edges) }
        }
    }
}

/// For a table that fits `layout` no better than it fits an edge list.
fn with_question(layout: Layout, edges: Result<EdgeTable>) -> Result<EdgeTable> {
    let (question, noun) = match layout {
        Layout::Matrix => ("this could be an adjacency matrix or an edge list. Say which: matrix or edges.", "matrix"),
        _ => (
            "this could be a neighbour list, or an edge list with further columns. Say which: neighbours or edges.",
            "neighbour list",
        ),
    };
    match edges {
        Ok(edges) => Ok(EdgeTable { doubt: Some(Error::new("layout", question)), ..edges }),
        Err(fault) => Err(Error::new("layout", format!("{question} As a {noun}: {fault}"))),
    }
}

fn comments_note(rows: &Rows) -> Option<String> {
    let (_, first) = rows.comments.first()?;
    let lines = plural(rows.comments.len(), "line");
    Some(format!("Skipped as comments: {lines}, starting with {}.", quoted(first.trim())))
}

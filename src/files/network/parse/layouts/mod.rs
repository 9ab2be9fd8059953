//! Tables from text or from a sheet: tells their layout, and turns each into rows of edges.

mod dictionaries;
mod edge_list;
mod entries;
mod matrix;
mod neighbours;
mod relations;

use super::edge_table::EdgeTable;
use crate::error::Result;
use crate::files::network::choices::{Choices, Layout};
use crate::files::table::rows::Rows;
use crate::words::{plural, quoted};

/// `hint` is what the file's ending says.
pub fn read<'a>(rows: Rows<'a>, choices: &Choices, hint: Option<Layout>) -> Result<EdgeTable<'a>> {
    // Roles are those of an edge list's columns, unless the layout is given with them.
    let given = choices.layout.or(choices.columns.as_ref().map(|_| Layout::Edges)).or(hint);
    let comments = comments_note(&rows);
    let mut edges = by_layout(rows, choices, given)?;
    edges.notes.remarks(comments);
    Ok(edges)
}

fn by_layout<'a>(rows: Rows<'a>, choices: &Choices, given: Option<Layout>) -> Result<EdgeTable<'a>> {
    let allows = |layout| given.is_none_or(|given| given == layout);
    if let Some(edges) = dictionaries::read(&rows)? {
        return Ok(edges);
    }
    let is_given = given.is_some();
    let matrix = if allows(Layout::Matrix) { matrix::read(&rows, choices, is_given) } else { Ok(None) };
    let is_sure = |edges: &EdgeTable| edges.doubt.as_ref().is_none_or(|doubt| doubt.field() != "layout");
    let is_matrix =
        matrix.as_ref().map_or_else(|fault| fault.field() != "layout", |found| found.as_ref().is_some_and(is_sure));
    let may_be_lists = !is_matrix && allows(Layout::Neighbours);
    let lists = if may_be_lists { neighbours::read(&rows, choices, is_given)? } else { None };
    if let Some(edges) = if lists.as_ref().is_some_and(is_sure) { lists } else { matrix?.or(lists) } {
        return Ok(edges);
    }
    let edges = edge_list::read(rows, choices)?;
    if allows(Layout::Relations) { relations::read(edges, is_given) } else { Ok(edges) }
}

fn comments_note(rows: &Rows) -> Option<String> {
    let (_, first) = rows.comments.first()?;
    let lines = plural(rows.comments.len(), "line");
    Some(format!("Skipped as comments: {lines}, starting with {}.", quoted(first.trim())))
}

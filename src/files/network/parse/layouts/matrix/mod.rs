//! Adjacency matrices. A square one ties its nodes to each other, and a two-mode one ties its rows to its columns.

mod frame;
mod outline;

use super::entries::{entry, is_binary, is_zero, weight_cell};
use super::reading::Reading;
use crate::error::{Error, Result, refuse, refuse_at};
use crate::files::network::choices::{Choices, Layout};
use crate::files::network::parse::edge_table::EdgeTable;
use crate::files::network::roles::role::Role;
use crate::files::network::weigh::Fit;
use crate::files::size;
use crate::files::table::cells::{Cell, MISSING};
use crate::files::table::rows::Rows;
use crate::model::limits;
use crate::words::{plural, quoted};
use frame::Frame;
use outline::are_counted;
use std::collections::HashSet;

/// Nothing, if the table is no matrix and was not said to be one.
pub fn read<'a>(rows: &Rows<'a>, choices: &Choices, is_given: bool) -> Option<Reading<'a>> {
    let Some(frame) = Frame::find(rows, choices.header, is_given) else {
        let fault = Error::new("layout", "found no matrix of numbers. Choose another layout.");
        return is_given.then_some((Err(fault), Fit::Certain));
    };
    let fit = if is_given { Fit::Certain } else { frame.fit() };
    if fit == Fit::No {
        return None;
    }
    let edges = to_edges(&frame, choices);
    // A matrix with a fault is still no edge list, but it may be a sound list of neighbours.
    let fit = if edges.is_err() && !is_given { fit.min(Fit::Likely) } else { fit };
    Some((edges, fit))
}

fn to_edges<'a>(frame: &Frame<'_, 'a>, choices: &Choices) -> Result<EdgeTable<'a>> {
    check_lengths(frame)?;
    let mut edges = EdgeTable { layout: Some(Layout::Matrix), header: frame.first > frame.top, ..EdgeTable::default() };
    edges.notes.remarks(frame.rows.title_note(frame.top));
    edges.question = frame.is_header_in_doubt.then(|| {
        format!(
            "line {} and the first column could be the labels of the matrix, or entries of it. Say whether the file has a header.",
            frame.rows.line(frame.top)
        )
    });
    let [mut rows, mut columns] = frame.names();
    check_labels(&rows, "row")?;
    check_labels(&columns, "column")?;
    edges.two_mode = match choices.two_mode {
        Some(given) => given,
        None => is_two_mode(frame, &mut edges.doubt)?,
    };
    if edges.two_mode {
        // The sides get their names later, with those of any other two-mode file.
        edges.notes.remark(format!("Read as a two-mode matrix of {}.", dimensions(frame)));
        edges.unlisted_nodes = empty_rows_and_columns(frame);
    } else {
        name_alike(frame, &mut rows, &mut columns)?;
        edges.notes.remark(format!("Read as an adjacency matrix of {}.", dimensions(frame)));
        edges.nodes = rows.clone();
    }
    add_entries(frame, [&rows, &columns], &mut edges)?;
    Ok(edges)
}

fn dimensions(frame: &Frame) -> String {
    format!("{} and {}", plural(frame.height, "row"), plural(frame.width, "column"))
}

fn empty_rows_and_columns(frame: &Frame) -> usize {
    let is_empty_row = |&row: &usize| frame.entries(row).iter().all(|cell| is_zero(cell));
    let is_empty_column = |&column: &usize| (0..frame.height).all(|row| is_zero(frame.cell(row, column)));
    (0..frame.height).filter(is_empty_row).count() + (0..frame.width).filter(is_empty_column).count()
}

/// A short row lacks entries, unless the matrix is a triangle or leaves its zeros blank.
fn check_lengths(frame: &Frame) -> Result<()> {
    let lengths = || (0..frame.height).map(|row| frame.entries(row).len());
    let is_triangle = lengths().zip(0..).all(|(length, row)| length == row || length == row + 1);
    let cells = || (0..frame.height).flat_map(|row| frame.entries(row));
    let has_blanks = cells().any(|cell| cell.is_empty());
    let misfits = |length: usize| length > frame.width || (length < frame.width && !is_triangle && !has_blanks);
    let Some(row) = lengths().position(misfits) else { return Ok(()) };
    let why = format!(
        "this row of the matrix has {}, not {}, so it is cut off or shifted. Give one for each column.",
        plural(frame.entries(row).len(), "value"),
        frame.width
    );
    Err(Error::at_line(frame.rows.line(frame.first + row), why))
}

fn check_labels(labels: &[String], side: &str) -> Result<()> {
    let mut seen = HashSet::new();
    match labels.iter().position(|label| label.is_empty() || !seen.insert(label)) {
        Some(place) => refuse!(
            "file",
            "{side} {} of the matrix has the label {}, which is empty or repeated. Give each its own.",
            place + 1,
            quoted(&labels[place])
        ),
        None => Ok(()),
    }
}

fn not_square(frame: &Frame) -> Error {
    let why = format!(
        "the matrix is not square: it has {}. Add what is missing or, if rows and columns are different nodes, read it as two-mode.",
        dimensions(frame)
    );
    Error::new("twoMode", why)
}

fn is_two_mode(frame: &Frame, doubt: &mut Option<Error>) -> Result<bool> {
    let (matches, is_square) = (frame.matches(), frame.height == frame.width);
    let shared = matches.iter().flatten().count();
    let mut ask = |why: &str| {
        *doubt = Some(Error::new("twoMode", format!("{why}. Say whether rows and columns are different nodes.")));
    };
    if frame.has_numbered_rows() || matches.is_empty() {
        // Numbers do not tell whether the rows are the columns, but the entries may.
        let could_be_one_mode = frame.has_empty_diagonal() || frame.is_symmetric();
        let has_few_loops = 2 * shared > frame.width || matches.is_empty();
        if !is_square && (could_be_one_mode || frame.lacks_rows()) {
            return Err(not_square(frame));
        } else if is_square && !could_be_one_mode && !(has_few_loops && has_full_diagonal(frame)) {
            ask("the matrix is square, but not symmetric, and it ties some nodes to themselves");
        }
        return Ok(!is_square);
    }
    if shared == 0 && is_square && frame.has_empty_diagonal() {
        ask("the rows and columns of the matrix have different labels, but it is square, with an empty diagonal");
    } else if shared > 0 && 2 * shared < frame.height.min(frame.width) {
        ask("a few labels of the matrix stand on both a row and a column");
        return Ok(true);
    }
    Ok(shared == 0)
}

fn has_full_diagonal(frame: &Frame) -> bool {
    (0..frame.height).all(|i| entry(frame.cell(i, i)) == entry(frame.cell(0, 0)))
}

/// Gives each column the name of its row: by label where the labels are the same, and by place where none is.
fn name_alike(frame: &Frame, rows: &mut Vec<String>, columns: &mut Vec<String>) -> Result<()> {
    if frame.height != frame.width {
        return Err(not_square(frame));
    }
    let matches = frame.matches();
    let matched: HashSet<usize> = matches.iter().flatten().copied().collect();
    let is_index = frame.has_numbered_rows() && are_counted(rows);
    if matched.len() == frame.width {
        *columns = matches.iter().flatten().map(|&row| rows[row].clone()).collect();
    } else if is_index && frame.column_labels.is_some() {
        rows.clone_from(columns);
    } else if matched.is_empty() {
        columns.clone_from(rows);
    } else {
        let odd = (0..frame.height).find(|row| !matched.contains(row)).unwrap_or(0);
        refuse_at!(
            frame.rows.line(frame.first + odd),
            "no column of the matrix has this row's label, {}. Spell them alike.",
            quoted(&rows[odd])
        );
    }
    Ok(())
}

/// Whether to list only the upper half. That keeps a large symmetric matrix within the limit on edges.
fn needs_halving(frame: &Frame, is_one_mode_in_order: bool) -> Result<bool> {
    let cells = (0..frame.height).flat_map(|row| frame.entries(row));
    let entries = cells.filter(|cell| !is_zero(cell)).take(2 * limits::EDGES + 2).count();
    if entries <= limits::EDGES {
        return Ok(false);
    }
    size::check_edges(entries / 2)?;
    let is_symmetric = is_one_mode_in_order && frame.is_symmetric_up_to(frame.height);
    if !is_symmetric {
        size::check_edges(entries)?;
    }
    Ok(is_symmetric)
}

fn add_entries<'a>(frame: &Frame<'_, 'a>, [rows, columns]: [&[String]; 2], edges: &mut EdgeTable<'a>) -> Result<()> {
    let is_halved = needs_halving(frame, !edges.two_mode && rows == columns)?;
    let has_weights = (0..frame.height).any(|row| !frame.entries(row).iter().all(|cell| is_binary(cell)));
    let (mut missing, mut copied_bytes) = (0, 0);
    for (row, from) in rows.iter().enumerate() {
        let line = frame.rows.line(frame.first + row);
        for (cell, to) in frame.entries(row).iter().zip(columns).skip(if is_halved { row } else { 0 }) {
            let Some(value) = entry(cell) else {
                refuse_at!(line, "{} in the matrix is not a number. Write a weight, or 0 for no tie.", quoted(cell));
            };
            missing += usize::from(cell == MISSING && from != to);
            if value != 0.0 {
                copied_bytes += from.len() + to.len();
                size::check_edge_table(copied_bytes, limits::EDGE_TABLE)?;
                let ends = [from, to].map(|name| Cell::from(name.clone()));
                edges.rows.push(line, ends.into_iter().chain(has_weights.then(|| weight_cell(cell))));
            }
        }
    }
    if is_halved {
        edges.undirected = vec![true; edges.rows.len()];
    }
    if edges.rows.len() == 0 {
        refuse!("file", "the matrix has no tie. Write 1, or a weight, for each.");
    }
    if missing > 0 {
        edges.notes.warn(format!("Read as no tie: {} (NA).", plural(missing, "missing value")));
    }
    let columns = [("row", Role::Source), ("column", Role::Target), ("entry", Role::Weight)];
    edges.fix_columns(&columns[..2 + usize::from(has_weights)]);
    edges.rows.delimiter = frame.rows.delimiter;
    Ok(())
}

//! What the first row of an edge list is: an edge, a header, or the numbers of nodes and edges.

use crate::files::network::roles::role::is_index;
use crate::files::network::weigh::{Fit, Verdict, weigh};
use crate::files::table::cells::Cell;
use crate::files::table::rows::{self, Rows};
use crate::words::quoted;
use std::collections::HashSet;

/// Rows in which a header is looked for.
pub const TOP: usize = 30;
/// Rows from which the shape of the list is told.
pub const SAMPLE: usize = 500;

#[derive(Clone, Copy, PartialEq)]
pub enum FirstRow {
    Edge,
    Headings,
    Counts,
}

/// Weighs the readings of the row `top`, in a list of `width` columns. Counts are a header too, if the user says so.
pub fn read(rows: &Rows, top: usize, width: usize, has_header: Option<bool>) -> Verdict<FirstRow> {
    let (counts, headings) = match has_header {
        Some(false) => (Fit::No, Fit::No),
        Some(true) if fit_as_counts(rows, top, width) == Fit::No => (Fit::No, Fit::Certain),
        Some(true) => (Fit::Certain, Fit::No),
        None => (fit_as_counts(rows, top, width), fit_as_headings(rows, top, width)),
    };
    weigh([(FirstRow::Counts, counts), (FirstRow::Headings, headings)], (FirstRow::Edge, Fit::Possible))
}

/// For a row that fits `reading` no better than it fits an edge.
pub fn question(rows: &Rows, top: usize, reading: FirstRow) -> String {
    let (line, text) = (rows.line(top), quoted(&rows.row(top).join(", ")));
    let header = if reading == FirstRow::Counts { "a header with the numbers of nodes and edges," } else { "a header" };
    format!("line {line}, {text}, could be {header} or an edge of its own. Say whether the file has a header.")
}

/// For headings that are no known words.
fn fit_as_headings(rows: &Rows, top: usize, width: usize) -> Fit {
    let is_last = top + 1 >= rows.len();
    if rows.rows_above_rule == Some(top + 1) || (is_last && rows.cell(top, 0).is_empty()) {
        return Fit::Certain;
    }
    if may_be_pandas(rows, top) {
        return Fit::Possible;
    }
    if is_last || rows.row(top).iter().any(|cell| is_number(cell)) || recurs(rows, top) {
        return Fit::No;
    }
    let heads_numbers = |column| (top + 1..rows.len().min(top + SAMPLE)).all(|row| is_number(rows.cell(row, column)));
    if (0..width).any(heads_numbers) { Fit::Likely } else { Fit::Possible }
}

/// The number of nodes, if the row is "nodes edges", "edges nodes" or "nodes nodes edges", and counts the rows below.
fn declared_nodes(rows: &Rows, top: usize) -> Option<usize> {
    let numbers: Vec<usize> = rows.row(top).iter().map(|cell| cell.parse().ok()).collect::<Option<_>>()?;
    let below = rows.len() - top - 1;
    let is_listed_both_ways = || {
        let pairs: HashSet<_> = (top + 1..rows.len()).map(|row| (rows.cell(row, 0), rows.cell(row, 1))).collect();
        pairs.iter().all(|&(from, to)| pairs.contains(&(to, from)))
    };
    let counts_edges = |edges: usize| edges == below || (edges.saturating_mul(2) == below && is_listed_both_ways());
    match numbers[..] {
        [nodes, edges] if counts_edges(edges) => Some(nodes),
        [edges, nodes] if counts_edges(edges) => Some(nodes),
        [nodes, again, edges] if nodes == again && counts_edges(edges) => Some(nodes),
        _ => None,
    }
}

fn fit_as_counts(rows: &Rows, top: usize, width: usize) -> Fit {
    let Some(declared) = declared_nodes(rows, top) else { return Fit::No };
    let nodes: HashSet<&str> = (top + 1..rows.len()).flat_map(|row| [rows.cell(row, 0), rows.cell(row, 1)]).collect();
    if nodes.len() < 3 || nodes.len() > declared {
        return Fit::No;
    }
    let numbers: Option<Vec<usize>> = nodes.iter().map(|node| node.parse().ok()).collect();
    let Some(last) = numbers.and_then(|numbers| numbers.into_iter().max()) else {
        // As an edge, it would tie two numbers that are tied to none of the names.
        return Fit::Likely.given(rows.row(top).iter().all(|cell| !nodes.contains(cell.as_ref())));
    };
    let counts_nodes = declared == nodes.len() || (last..=last.saturating_add(1)).contains(&declared);
    let is_beyond_nodes = |cell: &Cell| cell.parse().is_ok_and(|number: usize| number > last.saturating_add(1));
    let head = rows.row(top);
    let is_odd_edge = head.len() != width || head[0] == head[1] || head[..2].iter().any(is_beyond_nodes);
    if counts_nodes && is_odd_edge { Fit::Likely } else { Fit::Possible.given(counts_nodes || declared > last) }
}

/// The row of the headings that R or pandas makes up, or of any headings beside their index.
pub fn default_header(rows: &Rows, width: usize) -> Option<usize> {
    let top = (0..rows.len().min(TOP)).find(|&row| rows.row(row).len() > 1).filter(|top| top + 1 < rows.len())?;
    let head = rows.row(top);
    let counts = |prefix: &str, start: usize| head.iter().zip(start..).all(|(cell, i)| *cell == format!("{prefix}{i}"));
    let below = |column: usize| (top + 1..rows.len().min(top + SAMPLE)).map(move |row| rows.cell(row, column));
    let is_foreign = |column: usize| below(column).all(|cell| cell.parse::<u64>().is_err());
    let is_from_r = ["V", "X", "Column", "col"].iter().any(|prefix| counts(prefix, 1)) && !recurs(rows, top);
    let is_from_pandas =
        counts("", 0) && (is_foreign(0) || is_foreign(1) || (head.len() > 2 && below(2).all(|cell| !is_number(cell))));
    let has_index = head.len() > 2 && is_index(&head[0]) && head[0].len() != 1 && has_row_names(rows, top + 1);
    let lacks_index = head.len() + 1 == width
        && !recurs(rows, top)
        && rows.cell(top + 1, 0) == "1"
        && !head.iter().any(|cell| is_number(cell));
    (is_from_r || is_from_pandas || has_index || (lacks_index && width > 2 && has_row_names(rows, top + 1)))
        .then_some(top)
}

/// Over nodes that are numbers, the headings 0 and 1 of pandas cannot be told from an edge.
pub fn pandas_note(rows: &Rows, top: usize) -> Option<String> {
    let counts = rows.row(top).iter().zip(0..).all(|(cell, i): (_, u32)| *cell == i.to_string());
    (counts && rows.delimiter == b',').then(|| {
        let text = quoted(&rows.row(top).join(","));
        format!("The first row, {text}, was read as an edge. If pandas wrote it as headings, set \"header\".")
    })
}

/// Whether the first column tells the rows apart.
pub fn has_row_names(rows: &Rows, first: usize) -> bool {
    let mut seen = HashSet::new();
    (first..rows.len()).all(|row| seen.insert(rows.cell(row, 0)))
}

pub fn is_number(cell: &str) -> bool {
    rows::number(cell).is_some()
}

/// Whether a later row has one of this row's names, as it would if this were an edge.
pub fn recurs(rows: &Rows, row: usize) -> bool {
    let names: Vec<&Cell> =
        rows.row(row).iter().filter(|cell| !cell.is_empty() && !is_number(cell)).take(TOP).collect();
    !names.is_empty() && (row + 1..rows.len()).any(|later| rows.row(later).iter().any(|cell| names.contains(&cell)))
}

/// Whether a top row of 0, 1 and perhaps 2 stands out from the numbers below it.
fn may_be_pandas(rows: &Rows, top: usize) -> bool {
    let below = || (top + 1..rows.len()).map(|row| rows.row(row));
    let times = |node: &str| below().filter(|row| row.iter().take(2).any(|cell| cell == node)).count();
    // A path from node 0 has it only once, too.
    let lacks_zero = || rows.len() > 8 && times("0") == 0 && times("1") != 1;
    let heads_decimals = || rows.len() > 5 && below().all(|row| row.get(2).is_some_and(|cell| cell.contains('.')));
    let head = rows.row(top);
    rows.delimiter == b','
        && ((head == ["0", "1"] && lacks_zero()) || (head == ["0", "1", "2"] && (lacks_zero() || heads_decimals())))
}

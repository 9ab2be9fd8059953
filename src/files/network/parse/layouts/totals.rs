//! The sums that a spreadsheet or pandas adds under a table, and beside a matrix.

use crate::files::network::report::Notes;
use crate::files::table::cells::{Cell, MISSING};
use crate::files::table::rows::{Rows, number, plain_heading};
use crate::words::quoted;

const WORDS: [&str; 14] = [
    "total",
    "totals",
    "grandtotal",
    "sum",
    "all",
    "gesamt",
    "summe",
    "somme",
    "totale",
    "totaal",
    "suma",
    "合計",
    "合计",
    "总计",
];
/// A sum is of the values before they were rounded for the file.
const ROUNDING: f64 = 1e-3;

fn says_total(cell: &str) -> bool {
    WORDS.contains(&plain_heading(cell).as_str())
}

fn is_blank(cell: &str) -> bool {
    ["", MISSING].contains(&cell)
}

/// The first of the `parts` may be a label that is a number.
fn is_sum<'c>(cell: &str, mut parts: impl Iterator<Item = &'c str>) -> bool {
    let Some(total) = number(cell) else { return false };
    let first = parts.next().and_then(number).unwrap_or(0.0);
    let others: f64 = parts.filter_map(number).sum();
    [others, first + others].iter().any(|sum| (sum - total).abs() <= ROUNDING * total.abs())
}

pub fn set_aside(rows: &mut Rows, notes: &mut Notes) {
    if rows.len() < 3 {
        return;
    }
    if ends_in_totals(rows) {
        let last = rows.len() - 1;
        notes.warn(format!("Set aside: line {}, which holds totals.", rows.line(last)));
        rows.pop();
    }
    if has_column_of_totals(rows) {
        let width = rows.row(0).len();
        notes.warn(format!("Set aside: the column {}, which holds totals.", quoted(rows.cell(0, width - 1))));
        rows.keep_columns(0..width - 1);
    }
}

/// It takes two of three signs: a word such as "Total", the sums, and too few cells for an edge.
fn ends_in_totals(rows: &Rows) -> bool {
    let last = rows.len() - 1;
    let (row, width) = (rows.row(last), rows.row(last - 1).len());
    let (numbers, labels): (Vec<_>, Vec<_>) =
        row.iter().enumerate().filter(|(_, cell)| !is_blank(cell)).partition(|(_, cell)| number(cell).is_some());
    let has_word = labels.first().is_some_and(|(_, cell)| says_total(cell));
    let has_gap = row.iter().take(2).any(|cell| is_blank(cell));
    let is_no_edge = labels.len() < 2 && (has_gap || (row.len() < width && labels.len() == 1));
    if !(has_word || is_no_edge) || labels.len() > 3 || numbers.is_empty() {
        return false;
    }

    let column = |column: usize| (0..last).map(move |row| rows.cell(row, column));
    // Where spaces separate the cells, the empty ones are lost, and the sums move left.
    let shift = if has_gap { 0 } else { width.saturating_sub(row.len()) };
    let has_sums =
        numbers.iter().all(|&(place, cell)| is_sum(cell, column(place)) || is_sum(cell, column(place + shift)));
    // The word of a matrix also heads its last column.
    let is_name = |label: &Cell| (usize::from(has_word && has_sums)..last).any(|above| rows.row(above).contains(label));
    let signs = [has_word, has_sums, is_no_edge].into_iter().filter(|&sign| sign).count();
    // Beside the word, a gap and the sums, further text is a remark.
    let could_be_names = if has_word && has_gap && has_sums { &labels[..1] } else { &labels };
    signs >= 2 && !could_be_names.iter().any(|(_, label)| is_name(label))
}

/// In an edge list, whose second column holds nodes, such a column is left to be the weight.
fn has_column_of_totals(rows: &Rows) -> bool {
    let last = rows.row(0).len() - 1;
    let ends_in_sum = |row: usize| {
        let cells = rows.row(row);
        let has_entries =
            cells.len() == last + 1 && cells[1..].iter().all(|cell| is_blank(cell) || number(cell).is_some());
        has_entries && is_sum(&cells[last], cells[..last].iter().map(AsRef::as_ref))
    };
    last > 2 && says_total(rows.cell(0, last)) && (1..rows.len()).all(ends_in_sum)
}

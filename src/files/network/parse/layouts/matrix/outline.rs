//! The top row and the first column of a table, and whether they are the labels of a matrix.

use crate::files::network::parse::layouts::entries::{entry, is_binary, is_zero};
use crate::files::network::roles::role::{self, Role};
use crate::files::network::weigh::{Fit, Verdict, weigh};
use crate::files::table::cells::Cell;
use crate::files::table::rows::{Rows, number};
use std::collections::HashSet;

/// Rows from which a matrix is told.
pub const SAMPLE: usize = 200;
/// Rows that a title may have.
const TITLE: usize = 30;

pub struct Outline<'r, 'a> {
    rows: &'r Rows<'a>,
    /// The first row under any title, and its cells.
    pub top: usize,
    pub head: &'r [Cell<'a>],
    /// The first cell of the rows below it.
    pub margin: Vec<&'r str>,
    /// The most cells in a row of entries.
    widest: usize,
}

fn is_text(cell: &str) -> bool {
    entry(cell).is_none()
}

pub fn are_distinct(cells: &[impl AsRef<str>]) -> bool {
    cells.iter().map(AsRef::as_ref).collect::<HashSet<&str>>().len() == cells.len()
}

/// 0, 1, 2… or 1, 2, 3….
pub fn are_counted(cells: &[impl AsRef<str>]) -> bool {
    let counts_from = |start: u32| cells.iter().zip(start..).all(|(cell, i)| number(cell.as_ref()) == Some(i.into()));
    counts_from(0) || counts_from(1)
}

fn sample<'r, 'a>(rows: &'r Rows<'a>, from: usize) -> impl Iterator<Item = &'r [Cell<'a>]> {
    (from..rows.len().min(from + SAMPLE)).map(|row| rows.row(row))
}

/// Text in a row that does not fit the matrix, or that stands above its empty corner.
fn is_title(rows: &Rows, row: usize, widest: usize) -> bool {
    let length = rows.row(row).len();
    let is_misfit = length == 1 || length + 1 < widest || length > 2 * widest;
    let is_above_corner = row + 2 < rows.len()
        && rows.cell(row + 1, 0).is_empty()
        && rows.row(row + 1).len() >= widest
        && !rows.cell(row + 1, 1).is_empty()
        && is_text(rows.cell(row + 2, 0));
    is_text(rows.cell(row, 0)) && (is_misfit || is_above_corner)
}

impl<'r, 'a> Outline<'r, 'a> {
    pub fn of(rows: &'r Rows<'a>) -> Option<Self> {
        let ends_in_entry = |row: &&[Cell]| row.len() > 1 && !is_text(&row[row.len() - 1]);
        let widest = sample(rows, 0).filter(ends_in_entry).map(<[Cell]>::len).max()?;
        let top = (0..rows.len().saturating_sub(1).min(TITLE)).find(|&row| !is_title(rows, row, widest))?;
        let margin = sample(rows, top + 1).map(|row| row[0].as_ref()).collect();
        Some(Self { rows, top, head: rows.row(top), margin, widest })
    }

    /// The filled cells that are in neither the top row nor the first column.
    fn inner(&self) -> impl Iterator<Item = &'r Cell<'a>> {
        sample(self.rows, self.top + 1).flat_map(|row| &row[1..]).filter(|cell| !cell.is_empty())
    }

    fn rows_below(&self) -> usize {
        self.rows.len() - self.top - 1
    }

    /// A few cells of text are allowed, so that a slip is refused and does not make the file an edge list.
    pub fn could_be_matrix(&self) -> bool {
        let is_numeric = 5 * self.inner().filter(|cell| is_text(cell)).count() <= self.inner().count();
        is_numeric && self.widest.max(self.head.len()) > 2 && !self.names_ends()
    }

    /// The headings id1 and id2 name the ends of an edge, unless id3 follows.
    fn names_ends(&self) -> bool {
        let is_role = |stem: &str| Role::of_heading(&format!("{stem}1")).is_some();
        role::names_both_ends(self.head) && !self.head.iter().any(|cell| cell.strip_suffix('3').is_some_and(is_role))
    }

    /// R writes no cell above the labels of the rows.
    pub fn lacks_corner(&self) -> bool {
        !self.head[0].is_empty() && self.head.len() + 1 == self.widest
    }

    fn has_text_margin(&self) -> bool {
        2 * self.margin.iter().filter(|cell| is_text(cell)).count() > self.margin.len()
    }

    /// Both the rows and the columns are labelled, though perhaps with numbers.
    fn is_labelled_twice(&self) -> bool {
        let (corner, labels) = (&self.head[0], &self.head[1..]);
        let has_corner = corner.is_empty() || (is_text(corner) && !self.has_text_margin());
        let repeats_margin = |labels: &[Cell]| labels.len() > 3 && labels.iter().zip(&self.margin).all(|(a, b)| a == b);
        let is_shown = has_corner || repeats_margin(labels) || (self.lacks_corner() && repeats_margin(self.head));
        is_shown && are_distinct(labels) && are_distinct(&self.margin)
    }

    /// Whether the top row holds labels, or else entries.
    pub fn weigh_header(&self, given: Option<bool>) -> Verdict<bool> {
        let (labels, entries) = match given {
            Some(has_header) => (Fit::Certain.given(has_header), Fit::Certain.given(!has_header)),
            None if !self.looks_labelled() => (Fit::No, Fit::Possible),
            None if self.could_be_bare_and_symmetric() => self.fits_of_numbers(),
            None => (Fit::Likely, Fit::Possible),
        };
        weigh([(true, labels)], (false, entries))
    }

    /// The top row of a symmetric matrix repeats its first column, just as labels would.
    fn could_be_bare_and_symmetric(&self) -> bool {
        let mut pairs = self.head[1..].iter().zip(&self.margin);
        let repeats_margin = pairs.all(|(above, beside)| above == beside && !is_text(above));
        self.rows_below() + 1 == self.head.len() && self.head.len() > 2 && repeats_margin
    }

    /// The fits of such a row as labels and as entries. Labels are whole and mostly rise; entries are like the others.
    fn fits_of_numbers(&self) -> (Fit, Fit) {
        let (corner, labels) = (&self.head[0], &self.head[1..]);
        let values: Vec<f64> = labels.iter().filter_map(|cell| entry(cell)).collect();
        let are_whole = values.iter().all(|value| value.fract() == 0.0 && *value >= 0.0);
        let ties = self.inner().filter(|cell| !is_zero(cell)).count();
        let is_dense = ties >= self.margin.len() * labels.len().saturating_sub(1);
        let is_binary = self.inner().all(|cell| is_binary(cell));
        // Distances along a line count up in every row, and not in the top one alone.
        let is_shifted_below = self.rows.row(self.top + 1)[1..] == self.head[..labels.len()];
        let are_ids = (are_counted(labels) && !is_shifted_below) || (values.is_sorted() && !is_dense) || is_binary;

        let is_on_diagonal = corner == self.rows.cell(self.top + 1, 1);
        match (number(corner).is_some(), are_whole) {
            // Labels would head no tie, or have the corner for one of them.
            _ if ties == 0 || *corner == labels[0] => (Fit::No, Fit::Likely),
            (true, false) => (Fit::No, Fit::Likely),
            (true, true) if are_ids => (Fit::Likely, Fit::Possible),
            (true, true) => (Fit::Possible, Fit::Likely.given(is_dense && !values.is_sorted())),
            // A corner that is blank or text speaks for labels, unless the diagonal is written so.
            (false, true) if is_on_diagonal && !are_ids => (Fit::Possible, Fit::Possible),
            (false, true) => (Fit::Likely, Fit::Possible),
            (false, false) if is_binary => (Fit::Likely, Fit::Possible),
            (false, false) => (Fit::Possible, Fit::Likely.given(is_on_diagonal && is_dense)),
        }
    }

    fn looks_labelled(&self) -> bool {
        let head = self.head;
        let has_text = 2 * head[1..].iter().filter(|cell| is_text(cell)).count() >= head.len();
        // pandas heads the columns 0, 1, 2… even without an index.
        let is_square = head.len() > 3 && self.rows_below() == head.len();
        let is_binary = || self.inner().all(|cell| is_binary(cell)) && self.margin.iter().all(|cell| is_binary(cell));
        let counts_columns = are_counted(head) && (is_square || head.len() > 5 || (head.len() > 2 && is_binary()));
        has_text || (head[0].is_empty() && self.has_text_margin()) || self.is_labelled_twice() || counts_columns
    }

    pub fn has_margin(&self, has_header: bool) -> bool {
        if self.has_text_margin() {
            return true;
        }
        if has_header {
            let completes_square = are_distinct(&self.margin) && self.rows_below() + 1 == self.head.len();
            return self.head[0].is_empty() || self.is_labelled_twice() || self.lacks_corner() || completes_square;
        }
        self.widest > 4 && self.rows_below() + 2 == self.widest && are_distinct(&self.margin)
    }
}

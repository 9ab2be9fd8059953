//! Where a matrix has its labels and its entries, and whether a table is a matrix at all.

use super::outline::{Outline, SAMPLE, are_counted, are_distinct};
use crate::files::network::parse::layouts::entries::{are_alike, is_binary, is_zero};
use crate::files::network::weigh::{Fit, Verdict};
use crate::files::table::cells::{Cell, shown};
use crate::files::table::rows::{Rows, composed, number, whole_number};
use std::collections::HashMap;

pub struct Frame<'r, 'a> {
    pub rows: &'r Rows<'a>,
    /// The rows above this one are a title.
    pub top: usize,
    /// The row and the column of the first entry.
    pub first: usize,
    pub left: usize,
    pub height: usize,
    pub width: usize,
    pub column_labels: Option<&'r [Cell<'a>]>,
    /// The cell above the labels of the rows is empty or left out.
    has_open_corner: bool,
    pub is_header_in_doubt: bool,
}

/// A label as far as it survives R, which heads the column of `Ann Lee` with `Ann.Lee`, and of 1 with `X1` or `V1`.
fn loosely(label: &str) -> String {
    let label = label.strip_prefix(['X', 'V']).filter(|rest| rest.starts_with(char::is_numeric)).unwrap_or(label);
    let label = whole_number(label).unwrap_or_else(|| composed(label).to_lowercase());
    label.chars().filter(|c| c.is_alphanumeric()).collect()
}

/// For each label, the row that has it.
fn match_labels(columns: &[Cell], rows: &[&str]) -> Vec<Option<usize>> {
    let exact: HashMap<&str, usize> = rows.iter().copied().zip(0..).collect();
    let loose: HashMap<String, usize> = rows.iter().map(|label| loosely(label)).zip(0..).collect();
    let is_clear = loose.len() == exact.len();
    let find = |label: &Cell| exact.get(label.as_ref()).or_else(|| loose.get(&loosely(label)).filter(|_| is_clear));
    columns.iter().map(|label| find(label).copied()).collect()
}

impl<'r, 'a> Frame<'r, 'a> {
    /// Nothing, if the table has too few numbers or too few labels to be taken for a matrix unasked.
    pub fn find(rows: &'r Rows<'a>, header: Option<bool>, is_given: bool) -> Option<Self> {
        let outline = Outline::of(rows)?;
        if !is_given && !outline.could_be_matrix() {
            return None;
        }
        let Outline { top, head, .. } = outline;
        let Verdict { best: has_header, is_close: is_header_in_doubt } = outline.weigh_header(header);
        let has_margin = outline.has_margin(has_header);
        let (first, left) = (top + usize::from(has_header), usize::from(has_margin));
        let height = rows.len() - first;
        let starts_with_label = loosely(&head[0]) == loosely(rows.cell(first, 0));
        let skips_corner = has_margin && !head[0].is_empty() && (outline.lacks_corner() || starts_with_label);
        let column_labels = has_header.then(|| &head[if skips_corner { 0 } else { left }..]);
        let longest = || (first..rows.len()).map(|row| rows.row(row).len() - left).max().unwrap_or(0);
        let width = column_labels.map_or_else(longest, <[Cell]>::len);
        let has_open_corner = has_header && has_margin && (head[0].is_empty() || skips_corner);
        let is_plausible = !has_margin || are_distinct(&outline.margin) || (has_open_corner && height == width);
        let frame = Self { rows, top, first, left, height, width, column_labels, has_open_corner, is_header_in_doubt };
        ((is_given || is_plausible) && width > 0).then_some(frame)
    }

    pub fn cell(&self, row: usize, column: usize) -> &'r str {
        self.rows.cell(self.first + row, self.left + column)
    }

    /// The cells of a row as far as they are filled.
    pub fn entries(&self, row: usize) -> &'r [Cell<'a>] {
        &self.rows.row(self.first + row)[self.left..]
    }

    pub fn row_labels(&self) -> Option<Vec<&'r str>> {
        (self.left > 0).then(|| (self.first..self.rows.len()).map(|row| self.rows.cell(row, 0)).collect())
    }

    /// For each column, the row with the same label. Empty without both kinds of label.
    pub fn matches(&self) -> Vec<Option<usize>> {
        self.column_labels.zip(self.row_labels()).map_or(Vec::new(), |(columns, rows)| match_labels(columns, &rows))
    }

    pub fn has_numbered_rows(&self) -> bool {
        self.left == 0 || (0..self.height).all(|row| number(self.rows.cell(self.first + row, 0)).is_some())
    }

    fn sample(&self) -> impl Iterator<Item = &'r Cell<'a>> {
        (0..self.height.min(SAMPLE)).flat_map(|row| self.entries(row))
    }

    pub fn has_empty_diagonal(&self) -> bool {
        (0..self.height.min(self.width)).all(|i| is_zero(self.cell(i, i)))
    }

    /// Of the square at the top left.
    pub fn is_symmetric(&self) -> bool {
        self.is_symmetric_up_to(self.height.min(self.width).min(SAMPLE))
    }

    pub fn is_symmetric_up_to(&self, side: usize) -> bool {
        (0..side).all(|i| (0..i).all(|j| are_alike(self.cell(i, j), self.cell(j, i))))
    }

    /// Whether this could be a symmetric matrix that has lost some rows in a run.
    pub fn lacks_rows(&self) -> bool {
        let (lost, side) = (self.width.saturating_sub(self.height), self.height.min(SAMPLE));
        let fits = |gap: usize| {
            let column = |row: usize| if row < gap { row } else { row + lost };
            let mirrors = |i: usize, j: usize| are_alike(self.cell(i, column(j)), self.cell(j, column(i)));
            (0..side).all(|i| is_zero(self.cell(i, column(i))) && (0..i).all(|j| mirrors(i, j)))
        };
        lost > 0 && side > 3 && (0..side).any(fits)
    }

    /// In an edge list, two of the first three columns are nodes, of which few are called 0.
    fn is_sparse(&self) -> bool {
        let zeros = |column| (0..self.height).filter(|&row| is_zero(self.cell(row, column))).count();
        let pairs = (0..self.height).filter(|&row| is_zero(self.cell(row, 0)) && is_zero(self.cell(row, 1))).count();
        self.width > 2 && (0..3).all(|column| 4 * zeros(column) >= self.height) && 10 * pairs >= self.height
    }

    pub fn fit(&self) -> Fit {
        let yes_or =
            |is_sure: bool, is_possible: bool| Fit::Certain.given(is_sure).max(Fit::Possible.given(is_possible));
        let is_square = self.height == self.width;
        let is_binary = self.sample().all(|cell| is_binary(cell));
        if self.column_labels.is_some() && self.left > 0 {
            let shared = self.matches().iter().flatten().count();
            if !self.has_numbered_rows() {
                let is_wide = self.width > 2 && (self.has_open_corner || self.width > 3);
                return yes_or(shared > 1 || is_binary || is_wide, self.has_open_corner || self.is_sparse());
            }
            // The numbers could be an index beside an edge list.
            let is_one_mode = is_square && shared == self.width && (self.width > 3 || self.has_empty_diagonal());
            let is_plain = self.width > 2 && (is_binary || (self.height > 2 && self.has_empty_diagonal()));
            return yes_or(is_one_mode || is_plain, self.is_sparse() || (self.width > 4 && shared > 1));
        }
        if self.width < 3 {
            return Fit::No;
        }
        if !is_square {
            let has_many_zeros = 4 * self.sample().filter(|cell| is_zero(cell)).count() > self.sample().count();
            let is_wide = self.width > 5 && self.column_labels.is_none_or(are_counted) && has_many_zeros;
            return yes_or(is_binary && self.height > 2, (self.is_sparse() || is_wide) && self.height > 2);
        }
        let signs = usize::from(self.has_empty_diagonal()) + usize::from(self.is_symmetric());
        let is_large = self.width > 4;
        yes_or(is_binary || signs == 2 || (is_large && (signs == 1 || self.is_sparse())), signs == 1 || is_large)
    }

    /// The names of the rows and of the columns. Without labels, they count from 1.
    pub fn names(&self) -> [Vec<String>; 2] {
        let counted = |count: usize| (1..=count).map(|i| i.to_string()).collect();
        let name = |label: &str| shown(label).to_owned();
        [
            self.row_labels().map_or_else(|| counted(self.height), |labels| labels.into_iter().map(name).collect()),
            self.column_labels
                .map_or_else(|| counted(self.width), |labels| labels.iter().map(|cell| name(cell)).collect()),
        ]
    }
}

//! The weight that each row gives its edge.

use crate::error::{Error, Result};
use crate::files::network::parse::edge_table::EdgeTable;
use crate::files::network::report::Report;
use crate::files::network::roles::role::Role;
use crate::files::table::cells::MISSING;
use crate::files::table::rows::{self, Rows};
use crate::files::table::workbook::{UNSAVED_FORMULA, UNSAVED_REMEDY};
use crate::model::limits::WEIGHTS;
use crate::words::{plural, quoted};

pub struct Weights<'a> {
    rows: &'a Rows<'a>,
    column: Option<usize>,
    is_used: bool,
    are_ratings: bool,
    /// A weight of 0 in a column is no tie, even if the weights are not used. A rating of 0 is one.
    drops_zeros: bool,
}

impl<'a> Weights<'a> {
    pub fn new(edges: &'a EdgeTable, roles: &[Role], is_used: bool) -> Self {
        let chosen = roles.iter().position(|&role| role == Role::Weight);
        let column = chosen.or(edges.has_weight_cell.then_some(roles.len()));
        Self {
            rows: &edges.rows,
            column,
            is_used,
            are_ratings: edges.has_ratings,
            drops_zeros: (is_used || chosen.is_some()) && !edges.has_ratings,
        }
    }

    fn cell(&self, row: usize) -> Option<&str> {
        Some(self.rows.cell(row, self.column?)).filter(|cell| !["", MISSING].contains(cell))
    }

    /// 1 for a row without a weight, and nothing for a row that is no tie. It holds only once `review` has passed.
    pub fn of(&self, row: usize) -> Option<f64> {
        let weight = self.cell(row).map_or(1.0, |cell| rows::number(cell).unwrap_or(f64::INFINITY));
        (weight != 0.0 || !self.drops_zeros).then_some(weight)
    }

    /// Tells the report of the weights in the rows that are to be ties. If they are used, a faulty one is refused.
    pub fn review(&self, ties: impl Iterator<Item = usize> + Clone, report: &mut Report) -> Result<()> {
        let given = ties.clone().filter(|&row| self.cell(row).is_some()).count();
        let checked = self.check(ties.clone());
        report.has_weights = given > 0;
        report.positive_weights = given > 0 && checked.is_ok();
        if !self.is_used {
            if ties.clone().any(|row| self.of(row) != Some(1.0)) {
                report.notes.warn(unused_note(checked));
            } else if given > 0 {
                // Weights that are all 1 are no loss.
                report.notes.remark(unused_note(checked));
            }
            return Ok(());
        }
        let missing = ties.count() - given;
        if given == 0 {
            report.notes.warn("No weights were found, so each row counts 1.");
        } else if missing > 0 {
            report.notes.warn(format!("Counted as 1: {} without a weight.", plural(missing, "edge")));
        }
        checked
    }

    fn check(&self, ties: impl Iterator<Item = usize> + Clone) -> Result<()> {
        let Some(column) = self.column else { return Ok(()) };
        for row in ties.clone() {
            if let Some(fault) = self.cell(row).and_then(|cell| self.fault(cell)) {
                return Err(Error::at_line(self.rows.line(row), fault));
            }
        }
        self.rows.check_separators(ties.map(|row| (row, column)))
    }

    fn fault(&self, cell: &str) -> Option<String> {
        let (what, remedy) = match rows::number(cell) {
            Some(0.0) if self.are_ratings => ("is a rating, whose tie would be lost", "Shift the ratings above 0"),
            Some(weight) if weight == 0.0 || WEIGHTS.contains(&weight) => return None,
            Some(weight) if weight < 0.0 => ("is negative", "Make it positive, or leave out the edge or its type"),
            Some(_) => ("is outside the limits of 1e-100 and 1e100", "Rescale the weights"),
            None if cell == UNSAVED_FORMULA => ("was never calculated", UNSAVED_REMEDY),
            None => ("is not a finite number", "Write one such as 2.5, or leave it empty for a weight of 1"),
        };
        Some(format!("the weight {} {what}. {remedy}, or read the file without its weights.", quoted(cell)))
    }
}

fn unused_note(checked: Result<()>) -> String {
    let way = match checked {
        Ok(()) => "To use them, set \"weighted\" (in the explorer, \"Use the weights\").".into(),
        Err(error) => format!("To use them, mend the one in {}, and set \"weighted\".", error.field()),
    };
    format!("Weights are not used: each tie counts once. {way}")
}

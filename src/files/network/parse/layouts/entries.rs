//! The cells of a matrix or of a relation's column, each of which says whether a pair is tied.

use crate::files::table::cells::{Cell, MISSING};
use crate::files::table::rows::{is_one_of, number};
use crate::text::repeats::are_equal;

/// The weight that a cell gives, which is 0 for no tie. Other text gives none.
pub fn entry(cell: &str) -> Option<f64> {
    // Most cells of a large matrix are one digit.
    if let [digit @ b'0'..=b'9'] = cell.as_bytes() {
        return Some((digit - b'0').into());
    }
    match number(cell) {
        None if is_one_of(cell, &["", MISSING, "nan", "-", "–", "—", ".", "false", "no"]) => Some(0.0),
        None if is_one_of(cell, &["true", "yes", "x"]) => Some(1.0),
        found => found,
    }
}

pub fn is_zero(cell: &str) -> bool {
    entry(cell) == Some(0.0)
}

/// The same entry, but for rounding.
pub fn are_alike(one: &str, other: &str) -> bool {
    match (entry(one), entry(other)) {
        (Some(one), Some(other)) => are_equal(one, other),
        (one, other) => one == other,
    }
}

pub fn is_binary(cell: &str) -> bool {
    matches!(entry(cell), Some(0.0 | 1.0))
}

/// A number is kept as it is written, for the checks on weights.
pub fn weight_cell<'a>(cell: &Cell<'a>) -> Cell<'a> {
    if number(cell).is_some() { cell.clone() } else { "1".into() }
}

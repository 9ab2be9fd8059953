//! The values of a column, from which its role is told.

use super::edges::Edges;
use super::spelling::whole_number;
use crate::input::cells::MISSING;
use crate::input::rows::number;
use crate::model::limits;
use std::borrow::Cow;
use std::collections::HashSet;

/// Rows whose values are looked at.
const SAMPLE: usize = 50_000;

/// The distinct values of a column.
pub struct Values<'a>(HashSet<Cow<'a, str>>);

impl<'a> Values<'a> {
    pub fn sample(edges: &'a Edges, column: usize) -> Self {
        let cells = edges.body().step_by(edges.rows.len() / SAMPLE + 1).map(|row| edges.rows.cell(row, column));
        Self(cells.filter(|cell| !["", "{}", MISSING].contains(cell)).map(Cow::from).collect())
    }

    /// The values as names of nodes, among which `2.0` is `2`.
    pub fn as_names(&self) -> Self {
        Self(self.0.iter().map(|cell| whole_number(cell).map_or_else(|| cell.clone(), Cow::from)).collect())
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// Gephi's "Type" column holds the direction. An empty column passes this test too.
    pub fn is_direction(&self) -> bool {
        self.0.iter().all(|cell| ["directed", "undirected", "mixed"].iter().any(|word| cell.eq_ignore_ascii_case(word)))
    }

    pub fn says_directed(&self) -> bool {
        self.is_direction() && self.0.iter().any(|cell| cell.eq_ignore_ascii_case("directed"))
    }

    pub fn could_be_types(&self) -> bool {
        (2..=limits::TYPES).contains(&self.count()) && !self.is_measure()
    }

    pub fn has_number(&self) -> bool {
        self.0.iter().any(|cell| number(cell).is_some())
    }

    pub fn is_numeric(&self) -> bool {
        self.0.iter().all(|cell| number(cell).is_some())
    }

    /// Some number is not one that would number a node or a type.
    pub fn is_measure(&self) -> bool {
        self.is_numeric() && self.0.iter().any(|cell| cell.parse::<u64>().is_err())
    }

    /// The share of all values that both columns have.
    pub fn overlap(&self, other: &Self) -> f64 {
        let both = self.0.iter().filter(|cell| other.0.contains(*cell)).count();
        both as f64 / (self.0.len() + other.0.len() - both).max(1) as f64
    }
}

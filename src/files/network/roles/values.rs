//! What the values of a column say of its role.

use super::role;
use crate::files::network::parse::edge_table::EdgeTable;
use crate::files::table::cells::MISSING;
use crate::files::table::rows::{number, whole_number};
use crate::model::limits;
use std::borrow::Cow;
use std::collections::HashSet;

/// Rows whose values are looked at.
const SAMPLE: usize = 50_000;

/// The distinct values of a column.
pub struct Values<'a>(HashSet<Cow<'a, str>>);

impl<'a> Values<'a> {
    pub fn sample(edges: &'a EdgeTable, column: usize) -> Self {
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

    /// An empty column passes this test too.
    pub fn is_direction(&self) -> bool {
        self.0.iter().all(|cell| role::is_direction(cell))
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

/// As 2024-05-31, 31/5/2024, 31.05.2024 or 14:05, with anything after it.
fn is_date_or_clock(cell: &str) -> bool {
    let start = cell.split([' ', 'T']).next().unwrap_or("");
    let lengths = |mark: char| -> Vec<usize> {
        start
            .split(mark)
            .map(|part| if part.bytes().all(|byte| byte.is_ascii_digit()) { part.len() } else { 0 })
            .collect()
    };
    let is_date = |mark| matches!(lengths(mark)[..], [4, 1..=2, 1..=2] | [1..=2, 1..=2, 4]);
    is_date('-') || is_date('/') || is_date('.') || matches!(lengths(':')[..], [1..=2, 2] | [1..=2, 2, 2])
}

fn numbers<'e>(edges: &'e EdgeTable, column: usize) -> impl Iterator<Item = Option<f64>> + 'e {
    edges.body().map(move |row| number(edges.rows.cell(row, column)))
}

/// Dates or times of day.
pub fn holds_dates(edges: &EdgeTable, column: usize) -> bool {
    edges.body().all(|row| is_date_or_clock(edges.rows.cell(row, column)))
}

/// Seconds or milliseconds since 1970.
pub fn holds_timestamps(edges: &EdgeTable, column: usize) -> bool {
    numbers(edges, column).all(|value| value.is_some_and(|value| (5e8..4e12).contains(&value)))
}

/// Numbers that never fall.
pub fn is_rising(edges: &EdgeTable, column: usize) -> bool {
    numbers(edges, column).all(|value| value.is_some()) && numbers(edges, column).is_sorted()
}

/// 0, 1, 2… or 1, 2, 3….
pub fn counts_rows(edges: &EdgeTable, column: usize) -> bool {
    [0, 1].iter().any(|&start| numbers(edges, column).zip(start..).all(|(value, i): (_, u32)| value == Some(i.into())))
}

/// Whether two columns ever agree, as the ends of an edge seldom do.
pub fn ever_agree(edges: &EdgeTable, one: usize, other: usize) -> bool {
    edges.body().any(|row| edges.rows.cell(row, one) == edges.rows.cell(row, other))
}

/// Whether the first two of these columns could be the ends of edges, in one numbering, and the last their type.
/// Layers and sources would sooner or later agree, or come twice with one weight.
pub fn could_be_hubs(edges: &EdgeTable, columns: [usize; 3]) -> bool {
    let [hubs, others, _] = columns;
    let last_hub = numbers(edges, hubs).flatten().fold(f64::MIN, f64::max);
    let shares_numbering = numbers(edges, others).flatten().any(|node| node <= last_hub + 1.0);
    let mut seen = HashSet::new();
    shares_numbering
        && !ever_agree(edges, hubs, others)
        && edges.body().all(|row| seen.insert(columns.map(|column| edges.rows.cell(row, column))))
}

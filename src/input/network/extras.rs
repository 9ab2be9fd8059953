//! Columns that are no part of an edge: the time of a contact, and a count of the rows.

use super::edges::Edges;
use crate::input::rows::number;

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

fn numbers<'e>(edges: &'e Edges, column: usize) -> impl Iterator<Item = Option<f64>> + 'e {
    edges.body().map(move |row| number(edges.rows.cell(row, column)))
}

/// Dates or times of day.
pub fn holds_dates(edges: &Edges, column: usize) -> bool {
    edges.body().all(|row| is_date_or_clock(edges.rows.cell(row, column)))
}

/// Seconds or milliseconds since 1970.
pub fn holds_timestamps(edges: &Edges, column: usize) -> bool {
    numbers(edges, column).all(|value| value.is_some_and(|value| (5e8..4e12).contains(&value)))
}

/// Numbers that never fall.
pub fn is_rising(edges: &Edges, column: usize) -> bool {
    numbers(edges, column).all(|value| value.is_some()) && numbers(edges, column).is_sorted()
}

/// 0, 1, 2… or 1, 2, 3….
pub fn counts_rows(edges: &Edges, column: usize) -> bool {
    [0, 1].iter().any(|&start| numbers(edges, column).zip(start..).all(|(value, i): (_, u32)| value == Some(i.into())))
}

/// Whether two columns ever agree, as the ends of an edge seldom do.
pub fn ever_agree(edges: &Edges, one: usize, other: usize) -> bool {
    edges.body().any(|row| edges.rows.cell(row, one) == edges.rows.cell(row, other))
}

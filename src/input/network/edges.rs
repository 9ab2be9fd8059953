//! What every format is read into.

use super::role::Role;
use crate::input::rows::Rows;
use std::ops::Range;

/// A file as a table with one edge in each row.
#[derive(Default)]
pub struct Edges<'a> {
    pub rows: Rows<'a>,
    /// The rows before this one are a title and a header.
    pub first: usize,
    pub header: bool,
    /// The heading of each column, or empty text.
    pub headings: Vec<String>,
    /// Roles that the format fixes.
    pub roles: Option<Vec<Role>>,
    /// After its columns, a row may have one more cell, which the format has picked as the edge's weight.
    pub has_weight_cell: bool,
    /// Nodes and types that the file declares apart from its edges.
    pub nodes: Vec<String>,
    pub types: Vec<String>,
    pub directed: bool,
    pub notes: Vec<String>,
    /// What the file leaves open.
    pub question: Option<String>,
}

impl Edges<'_> {
    /// The rows that hold edges.
    pub fn body(&self) -> Range<usize> {
        self.first..self.rows.len()
    }
}

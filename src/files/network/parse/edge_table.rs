//! What every format is read into.

use crate::error::{Error, Result, refuse_at};
use crate::files::network::choices::Layout;
use crate::files::network::report::Notes;
use crate::files::network::roles::role::Role;
use crate::files::table::rows::Rows;
use std::ops::Range;

/// A file as a table with one edge in each row.
#[derive(Default)]
pub struct EdgeTable<'a> {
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
    /// The weights are ratings, on a scale whose 0 does not mean "no tie".
    pub has_ratings: bool,
    /// Nodes and types that the file declares apart from its edges.
    pub nodes: Vec<String>,
    pub types: Vec<String>,
    /// Each node has an id of its own, so no two are spellings of one.
    pub declares_each_node: bool,
    /// Further nodes that the file has, which stand neither in `nodes` nor in an edge.
    pub unlisted_nodes: usize,
    pub directed: bool,
    /// For each row, whether the file says that its edge has no direction. Empty if the format cannot say.
    pub undirected: Vec<bool>,
    pub notes: Notes,
    /// What the file leaves open.
    pub question: Option<String>,
    /// A question that a setting other than the columns settles. It is asked first.
    pub doubt: Option<Error>,
    /// Of a table in text or in a sheet.
    pub layout: Option<Layout>,
    /// Sources and targets are different nodes, or may be.
    pub two_mode: bool,
    /// The file declares two modes, and its reader has given each side names of its own.
    pub has_declared_sides: bool,
    pub sides_doubt: Option<Error>,
    /// Those of a workbook, and the one that was read.
    pub sheets: Vec<String>,
    pub sheet: Option<String>,
}

impl EdgeTable<'_> {
    /// The rows that hold edges.
    pub fn body(&self) -> Range<usize> {
        self.first..self.rows.len()
    }

    pub fn fix_columns(&mut self, columns: &[(&str, Role)]) {
        self.headings = columns.iter().map(|&(heading, _)| heading.into()).collect();
        self.roles = Some(columns.iter().map(|&(_, role)| role).collect());
    }

    pub fn check_width(&self, row: usize) -> Result<()> {
        let (cells, columns) = (self.rows.row(row).len(), self.headings.len() + usize::from(self.has_weight_cell));
        if cells > columns {
            refuse_at!(
                self.rows.line(row),
                "this row has {cells} cells, and the others have {columns}. Quote any name that holds the delimiter."
            );
        }
        Ok(())
    }
}

//! Tables in text: CSV, TSV or white space. Most are edge lists.

use crate::error::Result;
use crate::files::network::choices::Layout;
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::layouts;
use crate::files::table::rows::Rows;

pub const FORMAT: Format = Format { name: "edge list", recognises: |_| true, read };

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let hint = file.has_ending(".adjlist").then_some(Layout::Neighbours);
    let rows = Rows::read_table(file.text()?)?;
    if !file.has_ending(".mpx") {
        return layouts::read(rows, choices, hint);
    }
    // A multinet file without section headers is a list of edges, in layers that are undirected.
    let mut edges = layouts::read(rows, choices, Some(Layout::Edges))?;
    edges.undirected = vec![true; edges.rows.len()];
    Ok(edges)
}

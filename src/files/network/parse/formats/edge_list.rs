//! Tables in text: CSV, TSV or white space. Most are edge lists.

use crate::error::Result;
use crate::files::network::choices::Layout;
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::layouts;
use crate::files::table::rows::Rows;

pub const FORMAT: Format = Format { name: "edge list", recognises: |_| true, read };

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let hint = file.has_ending(".adjlist").then_some(Layout::Neighbours);
    layouts::read(Rows::read_table(file.text()?)?, choices, hint)
}

//! Tables in text: CSV, TSV or white space. Most are edge lists.

use super::format::{File, Format};
use crate::error::Result;
use crate::input::network::choices::Choices;
use crate::input::network::edges::Edges;
use crate::input::network::layout::Layout;
use crate::input::network::tables;
use crate::input::rows::Rows;

pub const FORMAT: Format = Format { name: "edge list", recognises: |_| true, read };

fn read<'a>(file: &'a File, choices: &Choices) -> Result<Edges<'a>> {
    let hint = file.has_ending(".adjlist").then_some(Layout::Neighbours);
    tables::read(Rows::read_table(file.text()?)?, choices, hint)
}

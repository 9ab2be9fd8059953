//! Edge lists. Finds where the edges start, under any title and header.

use super::first_row::{self, FirstRow, SAMPLE, TOP, default_header, has_row_names, is_number, pandas_note, recurs};
use crate::error::{Result, refuse};
use crate::files::network::choices::{Choices, Layout};
use crate::files::network::parse::edge_table::EdgeTable;
use crate::files::network::report::Notes;
use crate::files::network::roles::role::names_both_ends;
use crate::files::network::weigh::Verdict;
use crate::files::table::cells::{Cell, Splitter, shown};
use crate::files::table::rows::Rows;
use crate::words::quoted;

const MOST_COLUMNS: usize = 1000;

pub fn read<'a>(rows: Rows<'a>, choices: &Choices) -> Result<EdgeTable<'a>> {
    let width = usual_width(&rows)?;
    if (0..rows.len()).any(|row| rows.row(row).len() > MOST_COLUMNS) {
        refuse!("file", "an edge list has at most 1,000 columns. Give one edge in each row, or choose another layout.");
    }

    let top_rows = || 0..rows.len().min(TOP);
    let known_header = top_rows().find(|&row| names_both_ends(rows.row(row)));
    let known_header = known_header.or_else(|| default_header(&rows, width)).filter(|_| choices.header != Some(false));
    let top = known_header.or_else(|| top_rows().find(|&row| !is_title(&rows, row, width))).unwrap_or(0);
    let has_header = if known_header.is_some() { Some(true) } else { choices.header };
    let Verdict { best: first_row, is_close } = first_row::read(&rows, top, width, has_header);
    let question = is_close.then(|| first_row::question(&rows, top, first_row));
    let header = first_row != FirstRow::Edge;
    let first = top + usize::from(header);
    if first == rows.len() {
        refuse!("file", "found a header and no edge. Add one in each row below it.");
    }
    let headings = if first_row == FirstRow::Headings {
        // R's write.table leaves out the heading of the row names.
        let index = (rows.row(top).len() + 1 == width && has_row_names(&rows, first)).then(String::new);
        index.into_iter().chain(owned(rows.row(top))).collect()
    } else {
        commented_header(&rows, top, width).unwrap_or(vec![String::new(); width])
    };
    let is_open = !header && choices.header.is_none();
    let mut notes = Notes::default();
    notes.remarks(rows.title_note(top));
    if first_row == FirstRow::Counts {
        notes.remark(format!("Read as the numbers of nodes and edges: {}.", quoted(&rows.row(top).join(" "))));
    }
    notes.remarks(is_open.then(|| pandas_note(&rows, top)).flatten());
    Ok(EdgeTable {
        rows,
        first,
        header,
        headings,
        notes,
        question,
        layout: Some(Layout::Edges),
        ..EdgeTable::default()
    })
}

/// The commonest number of cells, among rows with several.
fn usual_width(rows: &Rows) -> Result<usize> {
    let widths: Vec<usize> =
        (0..rows.len().min(SAMPLE)).map(|row| rows.row(row).len()).filter(|&width| width > 1).collect();
    let frequency = |width: &usize| widths.iter().filter(|other| *other == width).count();
    match widths.iter().copied().max_by_key(frequency) {
        Some(width) => Ok(width),
        None => refuse!("file", "found no edge. Give one in each row: two node names and, if there are types, a type."),
    }
}

/// A row of another width is a title, unless it looks like an edge.
fn is_title(rows: &Rows, row: usize, usual_width: usize) -> bool {
    let width = rows.row(row).len();
    width == 1 || (width != usual_width && !recurs(rows, row) && !is_number(rows.cell(row, 0)))
}

/// A header in a comment above the edges, as in "# source target type".
fn commented_header(rows: &Rows, top: usize, width: usize) -> Option<Vec<String>> {
    let (_, comment) = rows.comments.iter().take_while(|(line, _)| *line < rows.line(top)).last()?;
    let mut cells = Vec::new();
    Splitter::new(rows.delimiter).split(comment.trim(), &mut cells).ok()?;
    (cells.len() == width && names_both_ends(&cells)).then(|| owned(&cells))
}

fn owned(cells: &[Cell]) -> Vec<String> {
    cells.iter().map(|cell| shown(cell).to_owned()).collect()
}

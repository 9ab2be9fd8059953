//! Edge lists. Finds where the edges start, under any title and header.

use crate::error::{Result, refuse};
use crate::files::network::choices::{Choices, Layout};
use crate::files::network::parse::edge_table::EdgeTable;
use crate::files::network::report::Notes;
use crate::files::network::roles::role::{is_index, names_both_ends};
use crate::files::table::cells::{Cell, Splitter, shown};
use crate::files::table::rows::{self, Rows};
use crate::words::quoted;
use std::collections::HashSet;

const MOST_COLUMNS: usize = 1000;
/// Rows in which a header is looked for.
const TOP: usize = 30;
/// Rows from which the shape of the list is told.
const SAMPLE: usize = 500;

pub fn read<'a>(rows: Rows<'a>, choices: &Choices) -> Result<EdgeTable<'a>> {
    let width = usual_width(&rows)?;
    if (0..rows.len()).any(|row| rows.row(row).len() > MOST_COLUMNS) {
        refuse!("file", "an edge list has at most 1,000 columns. Give one edge in each row, or choose another layout.");
    }

    let top_rows = || 0..rows.len().min(TOP);
    let known_header = top_rows().find(|&row| names_both_ends(rows.row(row)));
    let known_header = known_header.or_else(|| default_header(&rows, width)).filter(|_| choices.header != Some(false));
    let top = known_header.or_else(|| top_rows().find(|&row| !is_title(&rows, row, width))).unwrap_or(0);
    let (header, question) = match choices.header {
        Some(given) => (given, None),
        None if known_header.is_some() => (true, None),
        None => guess_header(&rows, top, width),
    };
    let first = top + usize::from(header);
    if first == rows.len() {
        refuse!("file", "found a header and no edge. Add one in each row below it.");
    }
    let headings = if header {
        // R's write.table leaves out the heading of the row names.
        let index = (rows.row(top).len() + 1 == width && has_row_names(&rows, first)).then(String::new);
        index.into_iter().chain(owned(rows.row(top))).collect()
    } else {
        commented_header(&rows, top, width).unwrap_or(vec![String::new(); width])
    };
    let is_open = !header && choices.header.is_none();
    let mut notes = Notes::default();
    notes.remarks(rows.title_note(top));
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

/// The row of the headings that R or pandas makes up, or of any headings beside their index.
fn default_header(rows: &Rows, width: usize) -> Option<usize> {
    let top = (0..rows.len().min(TOP)).find(|&row| rows.row(row).len() > 1).filter(|top| top + 1 < rows.len())?;
    let head = rows.row(top);
    let counts = |prefix: &str, start: usize| head.iter().zip(start..).all(|(cell, i)| *cell == format!("{prefix}{i}"));
    let below = |column: usize| (top + 1..rows.len().min(top + SAMPLE)).map(move |row| rows.cell(row, column));
    let is_foreign = |column: usize| below(column).all(|cell| cell.parse::<u64>().is_err());
    let is_from_r = ["V", "X", "Column", "col"].iter().any(|prefix| counts(prefix, 1)) && !recurs(rows, top);
    let is_from_pandas =
        counts("", 0) && (is_foreign(0) || is_foreign(1) || (head.len() > 2 && below(2).all(|cell| !is_number(cell))));
    let has_index = head.len() > 2 && is_index(&head[0]) && head[0].len() != 1 && has_row_names(rows, top + 1);
    let lacks_index = head.len() + 1 == width
        && !recurs(rows, top)
        && rows.cell(top + 1, 0) == "1"
        && !head.iter().any(|cell| is_number(cell));
    (is_from_r || is_from_pandas || has_index || (lacks_index && width > 2 && has_row_names(rows, top + 1)))
        .then_some(top)
}

/// Over nodes that are numbers, the headings 0 and 1 of pandas cannot be told from an edge.
fn pandas_note(rows: &Rows, top: usize) -> Option<String> {
    let counts = rows.row(top).iter().zip(0..).all(|(cell, i): (_, u32)| *cell == i.to_string());
    (counts && rows.delimiter == b',').then(|| {
        let text = quoted(&rows.row(top).join(","));
        format!("The first row, {text}, was read as an edge. If pandas wrote it as headings, set \"header\".")
    })
}

/// Whether the first column tells the rows apart.
fn has_row_names(rows: &Rows, first: usize) -> bool {
    let mut seen = HashSet::new();
    (first..rows.len()).all(|row| seen.insert(rows.cell(row, 0)))
}

fn is_number(cell: &str) -> bool {
    rows::number(cell).is_some()
}

/// Whether a later row has one of this row's names, as it would if this were an edge.
fn recurs(rows: &Rows, row: usize) -> bool {
    let names: Vec<&Cell> =
        rows.row(row).iter().filter(|cell| !cell.is_empty() && !is_number(cell)).take(TOP).collect();
    !names.is_empty() && (row + 1..rows.len()).any(|later| rows.row(later).iter().any(|cell| names.contains(&cell)))
}

/// A row of another width is a title, unless it looks like an edge.
fn is_title(rows: &Rows, row: usize, usual_width: usize) -> bool {
    let width = rows.row(row).len();
    width == 1 || (width != usual_width && !recurs(rows, row) && !is_number(rows.cell(row, 0)))
}

/// Whether a top row of 0, 1 and perhaps 2 stands out from the numbers below it.
fn may_be_pandas(rows: &Rows, top: usize) -> bool {
    let below = || (top + 1..rows.len()).map(|row| rows.row(row));
    let times = |node: &str| below().filter(|row| row.iter().take(2).any(|cell| cell == node)).count();
    // A path from node 0 has it only once, too.
    let lacks_zero = || rows.len() > 8 && times("0") == 0 && times("1") != 1;
    let heads_decimals = || rows.len() > 5 && below().all(|row| row.get(2).is_some_and(|cell| cell.contains('.')));
    let head = rows.row(top);
    rows.delimiter == b','
        && ((head == ["0", "1"] && lacks_zero()) || (head == ["0", "1", "2"] && (lacks_zero() || heads_decimals())))
}

/// Whether a top row of unknown words is a header, and the question to ask if that is in doubt.
fn guess_header(rows: &Rows, top: usize, width: usize) -> (bool, Option<String>) {
    if top + 1 == rows.len() && rows.cell(top, 0).is_empty() {
        return (true, None);
    }
    let is_edge = top + 1 >= rows.len() || rows.row(top).iter().any(|cell| is_number(cell)) || recurs(rows, top);
    let may_be_pandas = may_be_pandas(rows, top);
    if is_edge && !may_be_pandas {
        return (false, None);
    }
    let heads_numbers = |column| (top + 1..rows.len().min(top + SAMPLE)).all(|row| is_number(rows.cell(row, column)));
    if !may_be_pandas && (0..width).any(heads_numbers) {
        return (true, None);
    }
    let (line, text) = (rows.line(top), quoted(&rows.row(top).join(", ")));
    let question =
        format!("line {line}, {text}, could be a header or an edge of its own. Say whether the file has a header.");
    (true, Some(question))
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

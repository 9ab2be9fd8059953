//! Edge lists: CSV, TSV or white space. Finds where the edges start, under any title and header.

use super::format::{File, Format};
use crate::error::{Error, Result, refuse};
use crate::input::cells::{Cell, Splitter};
use crate::input::network::choices::Choices;
use crate::input::network::edges::Edges;
use crate::input::network::role::Role;
use crate::input::rows::{self, Rows};
use crate::words::{plural, quoted};

pub const FORMAT: Format = Format { name: "edge list", recognises: |_| true, read };

/// Rows in which a header is looked for.
const TOP: usize = 30;
/// Rows from which the shape of the list is told.
const SAMPLE: usize = 500;

fn read<'a>(file: &'a File, choices: &Choices) -> Result<Edges<'a>> {
    let rows = Rows::read(file.text()?)?;
    let width = usual_width(&rows)?;
    refuse_dictionaries(&rows)?;

    let top_rows = || 0..rows.len().min(TOP);
    let known_header = top_rows().find(|&row| names_both_ends(rows.row(row))).filter(|_| choices.header != Some(false));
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
        owned(rows.row(top))
    } else {
        commented_header(&rows, top, width).unwrap_or(vec![String::new(); width])
    };
    let notes = rows.title_note(top).into_iter().chain(comments_note(&rows)).collect();
    Ok(Edges { rows, first, header, headings, notes, question, ..Edges::default() })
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

fn refuse_dictionaries(rows: &Rows) -> Result<()> {
    let has_dictionary = |&row: &usize| rows.row(row).iter().any(|cell| cell.starts_with("{'"));
    match (0..rows.len().min(SAMPLE)).find(has_dictionary) {
        Some(row) => Err(Error::at_line(
            rows.line(row),
            "this holds a Python dictionary. Write the network with write_graphml, or with write_edgelist(data=[\"type\"]).",
        )),
        None => Ok(()),
    }
}

fn is_number(cell: &str) -> bool {
    rows::number(cell).is_some()
}

fn names_both_ends(row: &[Cell]) -> bool {
    [Role::Source, Role::Target].iter().all(|role| row.iter().any(|cell| Role::of_heading(cell) == Some(*role)))
}

/// Whether a later row has one of this row's names, as it would if this were an edge.
fn recurs(rows: &Rows, row: usize) -> bool {
    let mut names = rows.row(row).iter().filter(|cell| !cell.is_empty() && !is_number(cell));
    names.any(|name| (row + 1..rows.len()).any(|later| rows.row(later).contains(name)))
}

/// A row of another width is a title, unless it looks like an edge.
fn is_title(rows: &Rows, row: usize, usual_width: usize) -> bool {
    let width = rows.row(row).len();
    width == 1 || (width != usual_width && !recurs(rows, row) && !is_number(rows.cell(row, 0)))
}

/// Whether a top row of unknown words is a header, and the question to ask if that is in doubt.
fn guess_header(rows: &Rows, top: usize, width: usize) -> (bool, Option<String>) {
    let is_edge = top + 1 >= rows.len() || rows.row(top).iter().any(|cell| is_number(cell)) || recurs(rows, top);
    if is_edge {
        return (false, None);
    }
    let heads_numbers = |column| (top + 1..rows.len().min(top + SAMPLE)).all(|row| is_number(rows.cell(row, column)));
    if (0..width).any(heads_numbers) {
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

fn comments_note(rows: &Rows) -> Option<String> {
    let (_, first) = rows.comments.first()?;
    let lines = plural(rows.comments.len(), "line");
    Some(format!("Skipped as comments: {lines}, starting with {}.", quoted(first.trim())))
}

fn owned(cells: &[Cell]) -> Vec<String> {
    cells.iter().map(|cell| cell.to_string()).collect()
}

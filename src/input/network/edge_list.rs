//! Edge lists: CSV, TSV or white space. Finds where the edges start, under any title and header.

use super::Edges;
use super::columns::Role;
use crate::error::{Error, Result, refuse};
use crate::input::rows::{self, Cell, Rows};
use crate::words::{plural, quoted};

/// Rows in which a header is looked for.
const TOP: usize = 30;

fn names_both_ends(row: &[Cell]) -> bool {
    [Role::Source, Role::Target].iter().all(|role| row.iter().any(|cell| Role::of_heading(cell) == Some(*role)))
}

/// `header` is the user's word on whether the first row of full width is one.
pub fn read(rows: Rows, header: Option<bool>) -> Result<Edges> {
    let widths: Vec<usize> =
        (0..rows.len().min(500)).map(|row| rows.row(row).len()).filter(|width| *width > 1).collect();
    let Some(&usual) = widths.iter().max_by_key(|width| widths.iter().filter(|other| other == width).count()) else {
        refuse!("file", "found no edge. Give one in each row: two node names and, if there are types, a type.");
    };
    if let Some(row) = (0..rows.len().min(500)).find(|&row| rows.row(row).iter().any(|cell| cell.starts_with("{'"))) {
        return Err(Error::at_line(
            rows.line(row),
            "this holds a Python dictionary. Write the network with write_graphml, or with write_edgelist(data=[\"type\"]).",
        ));
    }
    let recurs = |row: usize| {
        rows.row(row).iter().any(|cell| {
            !cell.is_empty()
                && rows::number(cell).is_none()
                && (row + 1..rows.len()).any(|later| rows.row(later).contains(cell))
        })
    };
    let is_numeric = |row: usize| rows.row(row).iter().any(|cell| rows::number(cell).is_some());
    let named = (0..rows.len().min(TOP)).find(|&row| names_both_ends(rows.row(row))).filter(|_| header != Some(false));
    // A row of another width is a title, unless it looks like an edge.
    let is_title = |row: usize| {
        rows.row(row).len() == 1
            || (rows.row(row).len() != usual && !recurs(row) && rows::number(rows.cell(row, 0)).is_none())
    };
    let top = named.or((0..rows.len().min(TOP)).find(|&row| !is_title(row))).unwrap_or(0);

    let mut edges = Edges { format: "edge list", ..Edges::default() };
    edges.notes.extend(rows.title_note(top));
    if let Some((_, first)) = rows.comments.first() {
        edges.notes.push(format!(
            "Skipped as comments: {}, starting with {}.",
            plural(rows.comments.len(), "line"),
            quoted(first.trim())
        ));
    }
    let has_header = header.unwrap_or_else(|| {
        let over_numbers = |column: usize| {
            (top + 1..rows.len().min(top + 500)).all(|row| rows::number(rows.cell(row, column)).is_some())
        };
        let is_stranger = named.is_none() && top + 1 < rows.len() && !is_numeric(top) && !recurs(top);
        if is_stranger && !(0..usual).any(over_numbers) {
            let (line, text) = (rows.line(top), quoted(&rows.row(top).join(", ")));
            edges.question = Some(format!(
                "line {line}, {text}, could be a header or an edge of its own. Say whether the file has a header."
            ));
        }
        named.is_some() || is_stranger
    });
    edges.headings = if has_header {
        rows.row(top).iter().map(|cell| cell.to_string()).collect()
    } else {
        commented_header(&rows, top, usual).unwrap_or(vec![String::new(); usual])
    };
    (edges.first, edges.header) = (top + usize::from(has_header), has_header);
    if edges.first == rows.len() {
        refuse!("file", "found a header and no edge. Add one in each row below it.");
    }
    Ok(Edges { rows, ..edges })
}

/// A header in a comment above the edges, as in "# source target type".
fn commented_header(rows: &Rows, top: usize, width: usize) -> Option<Vec<String>> {
    let above = rows.comments.iter().take_while(|comment| comment.0 < rows.line(top)).last()?;
    let mut cells = Vec::new();
    rows::split(above.1.trim(), rows.delimiter, &mut cells).ok()?;
    (cells.len() == width && names_both_ends(&cells)).then(|| cells.iter().map(|cell| cell.to_string()).collect())
}

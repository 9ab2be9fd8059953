//! Text to rows of cells, whatever the delimiter.
//!
//! A CSV library would not do: these files also come separated by runs of spaces, with comments, and with spaces
//! before a quoted cell.

use crate::error::{Error, Result};
use crate::words::{parse_number, plural, quoted};
use std::borrow::Cow;

/// A space stands for any run of white space. On a tie, the earlier one wins.
const DELIMITERS: [char; 5] = ['\t', ';', ',', '|', ' '];
const MOST_COLUMNS: usize = 1000;
/// More edges than this are past the limit on N·k.
const MOST_ROWS: usize = 10_000_000;

pub type Cell<'a> = Cow<'a, str>;

/// Rows without their empty cells at the end. Blank rows are left out.
#[derive(Default)]
pub struct Rows<'a> {
    cells: Vec<Cell<'a>>,
    /// Each row's line number, and where its cells end.
    ends: Vec<(usize, usize)>,
    pub delimiter: char,
    /// The line number and the text of each comment.
    pub comments: Vec<(usize, &'a str)>,
}

fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let is_hint = line.len() < 7 && line.starts_with("sep=");
    ["#", "%", "//", "-- "].iter().find_map(|mark| line.strip_prefix(mark)).or(is_hint.then_some(line))
}

/// Splits the first row of `text` into `cells`, and returns the rest. A quoted cell may hold line breaks.
pub fn split<'a>(
    mut text: &'a str,
    delimiter: char,
    cells: &mut Vec<Cell<'a>>,
) -> std::result::Result<&'a str, &'static str> {
    let (start, spaced) = (cells.len(), delimiter == ' ');
    let ends_cell = |c: char| c == '\n' || c == delimiter || (spaced && c.is_whitespace());
    let is_padding = |c: char| c != '\n' && c.is_whitespace() && (spaced || c != delimiter);
    loop {
        text = text.trim_start_matches(is_padding);
        let cell: Cell = if let Some(inner) = text.strip_prefix('"') {
            let mut end = 0;
            loop {
                end += inner[end..].find('"').ok_or("a quote is opened here and never closed. Close or remove it.")?;
                if !inner[end + 1..].starts_with('"') {
                    break;
                }
                end += 2;
            }
            text = inner[end + 1..].trim_start_matches(|c| is_padding(c) && !spaced);
            if text.starts_with(|c| !ends_cell(c)) {
                return Err(
                    "there is text after a closing quote. Quote the whole cell, and double any quote inside it.",
                );
            }
            let inner = inner[..end].trim();
            if inner.contains('"') { inner.replace("\"\"", "\"").into() } else { inner.into() }
        } else {
            let (cell, rest) = text.split_at(text.find(ends_cell).unwrap_or(text.len()));
            text = rest;
            cell.trim_end().into()
        };
        if cells.len() - start < MOST_COLUMNS {
            cells.push(cell);
        } else if !cell.is_empty() {
            return Err("this row is past the limit of 1,000 columns. Give one edge or configuration in each row.");
        }
        let mut rest = text.chars();
        let next = rest.next();
        text = rest.as_str();
        if next.is_none_or(|c| c == '\n') {
            cells.truncate(start + cells[start..].iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
            return Ok(text);
        }
    }
}

/// The delimiter that splits the most lines.
fn detect(text: &str) -> char {
    let sample: Vec<&str> =
        text.lines().filter(|line| !line.trim().is_empty() && comment(line).is_none()).take(500).collect();
    let width = |line: &str, delimiter: char| {
        let mut cells = Vec::new();
        split(line, delimiter, &mut cells).map_or(0, |_| cells.len())
    };
    let splits = |line: &str, delimiter: char| {
        // In "1 2 0,5" the comma is a decimal point.
        let is_decimal = || {
            line.split_whitespace().count() > 2
                && line
                    .split_whitespace()
                    .all(|word| !word.contains(',') || (!word.ends_with(',') && number(word).is_some()))
        };
        // A title that a spreadsheet padded with delimiters has one cell, yet speaks for that delimiter.
        (width(line, delimiter) > 1 || (delimiter != ' ' && line.ends_with(delimiter)))
            && !(delimiter == ',' && is_decimal())
    };
    let scores = DELIMITERS.map(|delimiter| sample.iter().filter(|line| splits(line, delimiter)).count());
    let best = scores[..4].iter().max().copied().unwrap_or(0);
    // Titles and names hold spaces too, so white space must win clearly.
    if best * 2 < scores[4] || best == 0 {
        ' '
    } else {
        DELIMITERS[scores.iter().position(|score| *score == best).unwrap_or(0)]
    }
}

impl<'a> Rows<'a> {
    pub fn read(mut text: &'a str) -> Result<Self> {
        let (mut rows, mut line) = (Self { delimiter: detect(text), ..Self::default() }, 1);
        if text.bytes().filter(|byte| *byte == b'\n').count() > 2 * MOST_ROWS {
            return Err(Error::new("file", "this is past the limit of 10,000,000 rows. Use a smaller one."));
        }
        while !text.is_empty() {
            let (first, after) = text.split_once('\n').unwrap_or((text, ""));
            let rest = if let Some(comment) = comment(first) {
                rows.comments.push((line, comment));
                after
            } else {
                let rest = split(text, rows.delimiter, &mut rows.cells).map_err(|why| Error::at_line(line, why))?;
                rows.close(line);
                rest
            };
            line += text[..text.len() - rest.len()].matches('\n').count();
            text = rest;
        }
        Ok(rows)
    }

    fn close(&mut self, line: usize) {
        if self.cells.len() > self.ends.last().map_or(0, |end| end.1) {
            self.ends.push((line, self.cells.len()));
        }
    }

    pub fn push(&mut self, line: usize, cells: impl IntoIterator<Item = Cell<'a>>) {
        self.cells.extend(cells);
        self.close(line);
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn line(&self, row: usize) -> usize {
        self.ends[row].0
    }

    pub fn row(&self, row: usize) -> &[Cell<'a>] {
        &self.cells[if row == 0 { 0 } else { self.ends[row - 1].1 }..self.ends[row].1]
    }

    /// Empty, past the end of the row.
    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.row(row).get(column).map_or("", |cell| cell)
    }

    /// Says that the first rows were a title.
    pub fn title_note(&self, rows: usize) -> Option<String> {
        (rows > 0).then(|| {
            format!("Skipped as a title: {}, starting with {}.", plural(rows, "line"), quoted(&self.row(0).join(" ")))
        })
    }
}

/// A finite number, with a decimal point or a decimal comma.
pub fn number(cell: &str) -> Option<f64> {
    if cell.contains(',') { parse_number(&cell.replace(',', ".")) } else { parse_number(cell) }
}

/// A heading without its case, spaces and punctuation.
pub fn plain_heading(cell: &str) -> String {
    let plain = |c: char| {
        if ('₀'..='₉').contains(&c) {
            char::from(b'0' + (c as u32 - '₀' as u32) as u8)
        } else {
            c.to_ascii_lowercase()
        }
    };
    cell.chars().take(100).map(plain).filter(|c| c.is_alphanumeric()).collect()
}

//! Text to rows of cells, whatever the delimiter.

use super::cells::{Cell, Dialect, SPACES, Splitter};
use super::python;
use crate::error::{Error, Result};
use crate::files::size;
use crate::model::limits;
use crate::words::{parse_number, plural, quoted};
use std::borrow::Cow;
use std::ops::Range;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// The delimiters other than white space. On a tie, the earlier one wins.
const MARKS: [u8; 4] = *b"\t;,|";
/// Lines from which the delimiter is told.
const SAMPLE: usize = 500;

/// What a spreadsheet writes for a formula that failed. A row that starts so is no comment.
pub const SHEET_ERRORS: [&str; 9] =
    ["#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"];

/// Rows without their empty cells at the end. Blank rows are left out.
#[derive(Default)]
pub struct Rows<'a> {
    cells: Vec<Cell<'a>>,
    /// Each row's line number, and where its cells end.
    ends: Vec<(usize, usize)>,
    pub delimiter: u8,
    /// The line number and the text of each comment.
    pub comments: Vec<(usize, &'a str)>,
    /// The rows above the rule that ends a header, as Markdown draws one.
    pub rows_above_rule: Option<usize>,
}

/// The text of a comment, if the line is one. Excel's hint `sep=;` counts as one.
pub fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start();
    if SHEET_ERRORS.iter().any(|error| line.starts_with(error)) {
        return None;
    }
    let is_hint = line.len() < 7 && line.starts_with("sep=");
    ["#", "%", "//", "-- "].iter().find_map(|mark| line.strip_prefix(mark)).or(is_hint.then_some(line))
}

/// A line that a table for people has between its rows, such as `|:---|---:|`, `+===+===+` or `-----  -----`.
fn is_rule(line: &str) -> bool {
    let line = line.trim();
    // Lone dashes could be a matrix's row without ties.
    let has_stroke = || line.contains("--") || line.contains("==") || line.contains(":-") || line.contains("-:");
    line.bytes().all(|byte| b"-=+|: \t".contains(&byte))
        && (has_stroke() || line.starts_with("|-") || line.starts_with("| - |"))
}

/// Markdown's mark before and after a block of code, with which a table is often pasted.
fn is_fence(line: &str) -> bool {
    line.strip_prefix("```").is_some_and(|language| language.trim_end().bytes().all(|byte| byte.is_ascii_alphabetic()))
}

/// Whether the mark stands outside the quoted words of a line, as it does not in `a b "1, 2"`.
fn has_bare_mark(line: &str, mark: u8) -> bool {
    let mut cells = line.split(" \"");
    let before_quotes = cells.next().into_iter();
    let after_quotes = cells.map(|quoted| quoted.split_once('"').map_or(quoted, |(_, after)| after));
    before_quotes.chain(after_quotes).any(|text| text.contains(char::from(mark)))
}

/// As in "1 2 0,5".
fn has_only_decimal_commas(line: &str) -> bool {
    let is_decimal = |word: &str| !word.ends_with(',') && number(word).is_some();
    line.split_whitespace().count() > 2 && line.split_whitespace().filter(|word| word.contains(',')).all(is_decimal)
}

fn count_split_lines(lines: &[&str], delimiter: u8, dialect: Dialect) -> usize {
    let mut splitter = Splitter::new(delimiter).with(dialect);
    let mut is_split = |line: &str| {
        let mut cells = Vec::new();
        let has_several_cells = splitter.split(line, &mut cells).is_ok() && cells.len() > 1;
        // A title that a spreadsheet padded with delimiters has one cell, yet speaks for that delimiter.
        let is_padded = delimiter != SPACES && line.ends_with(char::from(delimiter));
        (has_several_cells || is_padded)
            && (delimiter == SPACES || has_bare_mark(line, delimiter))
            && !(delimiter == b',' && has_only_decimal_commas(line))
    };
    lines.iter().filter(|line| is_split(line)).count()
}

fn sample(text: &str) -> Vec<&str> {
    text.lines()
        .filter(|line| !line.trim().is_empty() && comment(line).is_none() && !is_rule(line))
        .take(SAMPLE)
        .collect()
}

/// The delimiter that splits the most lines.
fn detect_delimiter(text: &str, dialect: Dialect) -> u8 {
    let sample = sample(text);
    let (mut best, mut most) = (SPACES, 0);
    for mark in MARKS {
        let lines = count_split_lines(&sample, mark, dialect);
        if lines > most {
            (best, most) = (mark, lines);
        }
    }
    // Titles and names hold spaces too, so white space must win clearly.
    if count_split_lines(&sample, SPACES, dialect) > 2 * most { SPACES } else { best }
}

/// A quick count from above, in which a delimiter within quotes starts a cell too. It may stop once past the limit.
fn count_cells(text: &str, delimiter: u8) -> usize {
    match delimiter {
        SPACES if text.len() <= limits::CELLS => text.len(),
        SPACES => text.split_ascii_whitespace().take(limits::CELLS + 1).count(),
        mark => size::count_byte(text, mark) + size::count_byte(text, b'\n').min(limits::EDGES),
    }
}

impl<'a> Rows<'a> {
    pub fn read(text: &'a str) -> Result<Self> {
        Self::read_like(text, text)
    }

    /// With the delimiter that a part of the text has.
    pub fn read_like(text: &'a str, part: &str) -> Result<Self> {
        size::check_rows(text)?;
        Self::read_in(text, detect_delimiter(part, Dialect::default()), Dialect::default())
    }

    /// A table as R, pandas or NetworkX may have written it.
    pub fn read_table(text: &'a str) -> Result<Self> {
        size::check_rows(text)?;
        let has_python = sample(text).into_iter().any(python::has_literal);
        let dialect = Dialect { has_missing_values: true, has_python };
        Self::read_in(text, detect_delimiter(text, dialect), dialect)
    }

    fn read_in(mut text: &'a str, delimiter: u8, dialect: Dialect) -> Result<Self> {
        size::check_cells(count_cells(text, delimiter))?;
        let mut rows = Self { delimiter, ..Self::default() };
        let mut splitter = Splitter::new(rows.delimiter).with(dialect);
        let (mut line, mut has_rules) = (1, false);
        while !text.is_empty() {
            let (first, after) = text.split_once('\n').unwrap_or((text, ""));
            let rest = if let Some(comment) = comment(first) {
                rows.comments.push((line, comment));
                after
            } else if is_fence(first) {
                after
            } else if is_rule(first) {
                has_rules = true;
                // A grid has `+---+` under every row, and `+===+` under its header.
                if rows.len() > 0 && !first.contains("+-") {
                    rows.rows_above_rule.get_or_insert(rows.len());
                }
                after
            } else {
                let rest = splitter.split(text, &mut rows.cells).map_err(|why| Error::at_line(line, why))?;
                rows.close(line);
                rest
            };
            line += text[..text.len() - rest.len()].matches('\n').count();
            text = rest;
        }
        if has_rules && rows.has_left_border() {
            rows.keep_columns(1..usize::MAX);
        }
        Ok(rows)
    }

    /// Markdown starts each row with a bar, which leaves an empty cell before it.
    fn has_left_border(&self) -> bool {
        self.delimiter == b'|' && (0..self.len()).all(|row| self.row(row).len() == 1 || self.cell(row, 0).is_empty())
    }

    /// Leaves out the other columns. A row of one cell, which is a title, stays whole.
    pub fn keep_columns(&mut self, columns: Range<usize>) {
        let mut cells = std::mem::take(&mut self.cells).into_iter();
        let mut start = 0;
        for (line, end) in std::mem::take(&mut self.ends) {
            let length = end - std::mem::replace(&mut start, end);
            let row = cells.by_ref().take(length).enumerate();
            self.push(line, row.filter(|(column, _)| length == 1 || columns.contains(column)).map(|(_, cell)| cell));
        }
    }

    /// Leaves out the last row.
    pub fn pop(&mut self) {
        self.ends.pop();
        self.cells.truncate(self.ends.last().map_or(0, |&(_, end)| end));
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
        let start = if row == 0 { 0 } else { self.ends[row - 1].1 };
        &self.cells[start..self.ends[row].1]
    }

    /// Empty, past the end of the row.
    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.row(row).get(column).map_or("", |cell| cell)
    }

    /// Where "1,234" or "1.234" could hold a thousands separator, the rest of the file must settle it.
    pub fn check_separators(&self, cells: impl Iterator<Item = (usize, usize)> + Clone) -> Result<()> {
        let could_be_thousands = |cell: &str| {
            cell.trim_start_matches(['-', '−', '+']).split_once(',').is_some_and(|(whole, rest)| {
                rest.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0')
            })
        };
        let with = |mark: char| cells.clone().filter(move |&(row, column)| self.cell(row, column).contains(mark));
        let settled =
            self.delimiter == b';' || with(',').any(|(row, column)| !could_be_thousands(self.cell(row, column)));
        match with(',').next() {
            Some((row, column)) if with('.').next().is_some() || !settled => Err(Error::at_line(
                self.line(row),
                format!(
                    "the comma in {} could be a decimal mark or a thousands separator. Use decimal points, and no separators.",
                    quoted(self.cell(row, column))
                ),
            )),
            _ => Ok(()),
        }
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
    parse_number(cell).or_else(|| cell.contains(',').then(|| parse_number(&cell.replace(',', ".")))?)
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

/// Equivalent Unicode forms have one composed form.
pub fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() || is_nfc(name) { name.into() } else { name.nfc().collect::<String>().into() }
}

/// The digits of a whole number that is written as `2.0` or `1e+05`. `1.000` could be a thousand, so it gives none.
pub fn whole_number(name: &str) -> Option<String> {
    let decimals = name.split_once(['.', ',']).map(|(_, decimals)| decimals);
    let is_float = name.contains("e+") || name.contains("E+") || decimals.is_some_and(|decimals| decimals != "000");
    let value = is_float.then(|| number(name))??;
    (value.fract() == 0.0 && value.abs() < 1e15).then(|| (value as i64).to_string())
}

/// In either letter case.
pub fn is_one_of(cell: &str, words: &[&str]) -> bool {
    words.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

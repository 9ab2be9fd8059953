//! One row of text to its cells.
//!
//! The parser of the `csv` crate is driven a cell at a time. Its reader of whole records would split ` "a, b"` at the
//! comma, since a space comes before the quote, and would take the rest of a file for one cell after an unclosed quote.

use super::python;
use csv_core::{ReadFieldResult, Reader, ReaderBuilder, Terminator};
use std::borrow::Cow;

/// The delimiter that stands for any run of white space.
pub const SPACES: u8 = b' ';
const MOST_COLUMNS: usize = 100_000;
/// Stands for a bare `NA`, which is a missing value, while `"NA"` is a name. No text holds this character.
pub const MISSING: &str = "\0";

pub type Cell<'a> = Cow<'a, str>;

/// A cell as the file has it.
pub fn shown(cell: &str) -> &str {
    if cell == MISSING { "NA" } else { cell }
}

/// What a table may hold besides plain cells.
#[derive(Clone, Copy, Default)]
pub struct Dialect {
    pub has_missing_values: bool,
    /// A delimiter within brackets belongs to its cell.
    pub has_python: bool,
}

/// The caller adds the line to an error.
type Outcome<T> = Result<T, &'static str>;

pub struct Splitter {
    delimiter: u8,
    parser: Reader,
    dialect: Dialect,
}

impl Splitter {
    pub fn new(delimiter: u8) -> Self {
        let parser = ReaderBuilder::new().delimiter(delimiter).terminator(Terminator::Any(b'\n')).build();
        Self { delimiter, parser, dialect: Dialect::default() }
    }

    pub fn with(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// Adds the first row of `text` to `cells`, without its empty cells at the end, and returns the rest of the text.
    /// A quoted cell may hold line breaks.
    pub fn split<'a>(&mut self, mut text: &'a str, cells: &mut Vec<Cell<'a>>) -> Outcome<&'a str> {
        let start = cells.len();
        loop {
            text = text.trim_start_matches(|c| self.is_padding(c));
            let (written, rest) = text.split_at(self.cell_length(text)?);
            let cell = match written.trim_end() {
                "NA" | "<NA>" | "#N/A" if self.dialect.has_missing_values => MISSING.into(),
                written => unquote(written)?,
            };
            if cells.len() - start < MOST_COLUMNS {
                cells.push(cell);
            } else if !cell.is_empty() {
                return Err(
                    "this row is past the limit of 100,000 columns. Give one edge or configuration in each row.",
                );
            }
            let mut rest = rest.chars();
            let ends_row = rest.next().is_none_or(|c| c == '\n');
            text = rest.as_str();
            if ends_row {
                let filled = cells[start..].iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
                cells.truncate(start + filled);
                return Ok(text);
            }
        }
    }

    fn cell_length(&mut self, text: &str) -> Outcome<usize> {
        if self.dialect.has_python && !text.starts_with(['"', '\'']) {
            let ends =
                |c: char| if self.delimiter == SPACES { c.is_whitespace() } else { c == char::from(self.delimiter) };
            return python::length_until(text, ends)
                .ok_or("a bracket is never closed, so this row may be cut off. Close it.");
        }
        Ok(if self.delimiter == SPACES { word_length(text) } else { self.field_length(text) })
    }

    fn is_padding(&self, c: char) -> bool {
        c.is_whitespace() && c != '\n' && (self.delimiter == SPACES || c != char::from(self.delimiter))
    }

    /// The bytes before the delimiter or line break that ends the first cell.
    fn field_length(&mut self, text: &str) -> usize {
        // Only quotes need the parser, which is slower, and would skip a blank line.
        if !text.starts_with('"') {
            return text.bytes().position(|byte| byte == self.delimiter || byte == b'\n').unwrap_or(text.len());
        }
        self.parser.reset();
        // Cells borrow from the text, so the parser's copy is not kept.
        let mut copy = [0; 64];
        let mut length = 0;
        while length < text.len() {
            let (result, read, _) = self.parser.read_field(&text.as_bytes()[length..], &mut copy);
            length += read;
            if matches!(result, ReadFieldResult::Field { .. }) {
                return length - 1;
            }
        }
        length
    }
}

/// The bytes before the white space that ends the first cell. The CSV parser takes only one byte as its delimiter.
fn word_length(text: &str) -> usize {
    let is_quoted = text.starts_with('"');
    let mut in_quotes = false;
    let ends_word = |c: char| {
        in_quotes ^= is_quoted && c == '"';
        c.is_whitespace() && !in_quotes
    };
    text.find(ends_word).unwrap_or(text.len())
}

/// The text of a cell. Quotes that do not pair up are refused, where the parser would make the best of them.
fn unquote(written: &str) -> Outcome<Cell<'_>> {
    let Some(opened) = written.strip_prefix('"') else { return Ok(written.into()) };
    let has_lone_quote = |text: &str| text.split("\"\"").any(|part| part.contains('"'));
    match opened.strip_suffix('"').map(str::trim) {
        Some(inner) if !inner.contains('"') => Ok(inner.into()),
        Some(inner) if !has_lone_quote(inner) => Ok(inner.replace("\"\"", "\"").into()),
        _ if has_lone_quote(opened) => {
            Err("there is text after a closing quote. Quote the whole cell, and double any quote inside it.")
        }
        _ => Err("a quote is opened here and never closed. Close or remove it."),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn first_row(delimiter: u8, text: &str) -> Outcome<(String, &str)> {
        let mut cells = Vec::new();
        let rest = Splitter::new(delimiter).split(text, &mut cells)?;
        Ok((cells.join("/"), rest))
    }

    #[test]
    fn quotes_hold_delimiters_and_line_breaks() {
        assert_eq!(first_row(b',', "a , \"b, \"\"c\"\"\" ,,5\"x,\nnext"), Ok(("a/b, \"c\"//5\"x".into(), "next")));
        assert_eq!(first_row(b'\t', "\t\"a\nb\"\n\nnext"), Ok(("/a\nb".into(), "\nnext")));
        assert_eq!(first_row(SPACES, " \"a b\"\tc \u{a0}d \nnext"), Ok(("a b/c/d".into(), "next")));
        let long = "é".repeat(100);
        assert_eq!(first_row(b';', &format!("{long};b")), Ok((format!("{long}/b"), "")));
    }

    #[test]
    fn quotes_that_do_not_pair_up_are_refused() {
        for delimiter in [b',', SPACES] {
            assert!(first_row(delimiter, "\"a\"\", b\nc").unwrap_err().contains("never closed"));
            assert!(first_row(delimiter, "\"a\"b\", c").unwrap_err().contains("after a closing quote"));
        }
    }
}

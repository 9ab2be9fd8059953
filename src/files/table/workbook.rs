//! The sheets of a workbook, as rows of cells.

use super::cells::{Cell, MISSING};
use super::rows::Rows;
use super::sheets::{Sheet, ods, xls};
use super::xlsx::{self, Placed};
use crate::error::{Error, Result, refuse};
use crate::files::size;
use crate::text::checks::megabytes;
use crate::words::{quoted, suggestion};
use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use std::borrow::Cow;
use std::collections::BTreeSet;
use std::io::{Cursor, Read};

const MOST_SHEETS: usize = 200;
/// Stands for the value of a formula that was written by a program that does not calculate.
pub const UNSAVED_FORMULA: &str = "=… (a formula with no saved value)";
pub const UNSAVED_REMEDY: &str = "Open the workbook in a spreadsheet program and save it";

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || xls::is_xls(bytes)
}

enum Source<'a> {
    /// Its sheets are read when they are asked for.
    Xlsx(Box<Xlsx<Cursor<Cow<'a, [u8]>>>>),
    Sheets(Vec<Sheet>),
}

pub struct Workbook<'a> {
    source: Source<'a>,
    /// Those of an `.xlsx` file take a second pass to find.
    has_merged_cells: bool,
    /// Bytes, after unpacking.
    limit: usize,
    what: &'static str,
}

fn unreadable(what: &str, error: impl std::fmt::Display) -> Error {
    let why = quoted(&error.to_string());
    Error::new(
        what,
        format!("this archive is cut off, damaged or no .xlsx workbook ({why}). Save it as CSV, or unpack it."),
    )
}

/// What the parts of an `.xlsx` file hold that takes further work.
#[derive(Default)]
struct Features {
    has_errors: bool,
    has_merged_cells: bool,
}

/// Unpacks every part once, since the sizes that an archive declares may be false.
fn check_parts(bytes: &[u8], limit: usize, what: &str) -> Result<Features> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|error| unreadable(what, error))?;
    let (mut room, mut content) = (limit, Vec::new());
    let mut features = Features::default();
    for place in 0..archive.len() {
        let part = archive.by_index(place).map_err(|error| unreadable(what, error))?;
        content.clear();
        part.take(room as u64 + 1).read_to_end(&mut content).map_err(|error| unreadable(what, error))?;
        if content.len() > room {
            refuse!(what, "unpacked, this workbook is past the limit of {}. Save the sheet as CSV.", megabytes(limit));
        }
        room -= content.len();
        let text = String::from_utf8_lossy(&content);
        features.has_errors |= xlsx::has_errors(&text);
        features.has_merged_cells |= text.contains("mergeCell");
        if declares_too_many_strings(&text) {
            return Err(unreadable(what, "it declares more text than it holds"));
        }
    }
    Ok(features)
}

/// The reader sets memory aside for as many strings as a part declares.
fn declares_too_many_strings(content: &str) -> bool {
    content.split("uniqueCount").skip(1).any(|rest| {
        let rest = rest.trim_start_matches(|c: char| c.is_whitespace() || "=\"'+".contains(c));
        let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
        digits.parse::<f64>().is_ok_and(|count| count > content.len() as f64)
    })
}

impl<'a> Workbook<'a> {
    pub fn open(bytes: &'a [u8], limit: usize, what: &'static str) -> Result<Self> {
        let mut features = Features::default();
        let source = if xls::is_xls(bytes) {
            Source::Sheets(xls::read(bytes, limit, what)?)
        } else if ods::is_ods(bytes) {
            Source::Sheets(ods::read(bytes, limit, what)?)
        } else {
            features = check_parts(bytes, limit, what)?;
            let bytes = match features.has_errors {
                true => Cow::from(xlsx::with_errors_as_text(bytes).map_err(|error| unreadable(what, error))?),
                false => Cow::from(bytes),
            };
            Source::Xlsx(Box::new(Xlsx::new(Cursor::new(bytes)).map_err(|error| unreadable(what, error))?))
        };
        let workbook = Self { source, has_merged_cells: features.has_merged_cells, limit, what };
        if workbook.names().len() > MOST_SHEETS {
            refuse!(what, "this workbook is past the limit of {MOST_SHEETS} sheets. Save the sheet as CSV.");
        }
        Ok(workbook)
    }

    /// The name of each sheet, and whether it is a visible one with cells.
    fn names(&self) -> Vec<(String, bool)> {
        let is_shown =
            |sheet: &calamine::Sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible;
        match &self.source {
            Source::Xlsx(reader) => {
                reader.sheets_metadata().iter().map(|sheet| (sheet.name.clone(), is_shown(sheet))).collect()
            }
            Source::Sheets(sheets) => sheets.iter().map(|sheet| (sheet.name.clone(), !sheet.is_hidden)).collect(),
        }
    }

    /// The visible sheets that are not empty. There is at least one.
    pub fn sheets(&mut self) -> Result<Vec<String>> {
        let mut filled = Vec::new();
        for (name, is_shown) in self.names() {
            if is_shown && !self.cells(&name, 1)?.is_empty() {
                filled.push(name);
            }
        }
        if filled.is_empty() {
            refuse!(self.what, "every sheet of this workbook is empty. Choose another file.");
        }
        Ok(filled)
    }

    /// The first `most` cells that hold something, each with its row and column.
    fn cells(&mut self, sheet: &str, most: usize) -> Result<Vec<Placed>> {
        let (limit, what) = (self.limit, self.what);
        let workbook = match &mut self.source {
            Source::Xlsx(workbook) => workbook,
            Source::Sheets(sheets) => {
                let cells = sheets.iter().find(|found| found.name == sheet).into_iter().flat_map(|sheet| &sheet.cells);
                return Ok(cells
                    .take(most)
                    .map(|(place, text)| (*place, as_text(&DataRef::SharedString(text))))
                    .collect());
            }
        };
        let mut reader = workbook.worksheet_cells_reader(sheet).map_err(|error| unreadable(what, error))?;
        let (mut cells, mut bytes) = (Vec::new(), 0);
        while cells.len() < most {
            let next = reader.next_cell_with_formula_metadata().map_err(|error| unreadable(what, error))?;
            let Some(cell) = next else { break };
            let is_unsaved = cell.formula.is_some() && cell.value == DataRef::Empty;
            let text = if is_unsaved { UNSAVED_FORMULA.into() } else { as_text(&cell.value) };
            // Many cells can share one long string.
            bytes += text.len();
            if bytes > limit {
                refuse!(
                    what,
                    "the text in this sheet's cells is past the limit of {}. Use shorter names.",
                    megabytes(limit)
                );
            }
            size::check_cells(cells.len())?;
            if !text.is_empty() {
                cells.push((cell.pos, text));
            }
        }
        Ok(cells)
    }

    /// Empty rows and columns are left out, so a far-off cell costs nothing. Lines are the sheet's row numbers.
    pub fn rows(&mut self, sheet: &str) -> Result<Rows<'static>> {
        let names: Vec<String> = self.names().into_iter().map(|(name, _)| name).collect();
        if !names.iter().any(|name| name == sheet) {
            let known: Vec<&str> = names.iter().map(String::as_str).collect();
            refuse!("sheet", "the workbook has no sheet {}. {}", quoted(sheet), suggestion(sheet, &known));
        }
        let mut cells = self.cells(sheet, usize::MAX)?;
        cells.sort_by_key(|&(place, _)| place);
        if let (Source::Xlsx(workbook), true) = (&mut self.source, self.has_merged_cells) {
            let blocks = workbook.merge_cells_by_sheet_name(sheet).map_err(|error| unreadable(self.what, error))?;
            xlsx::fill_merged(&mut cells, &blocks, self.limit)?;
        }
        let columns = Vec::from_iter(BTreeSet::from_iter(cells.iter().map(|&((_, column), _)| column)));
        let mut room = 4_000_000 + 10 * cells.len();
        let mut rows = Rows::default();
        rows.delimiter = b'\t';
        for filled in cells.chunk_by_mut(|(one, _), (other, _)| one.0 == other.0) {
            let mut row = Vec::new();
            for ((_, column), text) in filled.iter_mut() {
                row.resize(columns.partition_point(|other| other < column), Cell::default());
                row.push(std::mem::take(text).into());
            }
            let Some(left) = room.checked_sub(row.len()) else {
                refuse!(self.what, "this sheet is large and nearly empty. Give one edge or configuration in each row.");
            };
            room = left;
            rows.push((filled[0].0.0 as usize).saturating_add(1), row);
        }
        Ok(rows)
    }
}

fn as_text(value: &DataRef) -> String {
    let tidy = |text: &str| if ["NA", "#N/A"].contains(&text.trim()) { MISSING.into() } else { text.trim().to_owned() };
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(truth) => truth.to_string().to_uppercase(),
        DataRef::SharedString(text) => tidy(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => tidy(text),
        // The calendar ends with the year 9999.
        DataRef::DateTime(time) if !(0.0..2_958_466.0).contains(&time.as_f64()) => time.as_f64().to_string(),
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
        DataRef::Error(error) => tidy(&error.to_string()),
    }
}

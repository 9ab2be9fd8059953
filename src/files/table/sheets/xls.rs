//! Workbooks of Excel 97 to 2003: a stream of BIFF8 records in a compound file. The source is Microsoft's [MS-XLS].

use super::sheet::{Budget, Place, Sheet};
use crate::error::{Error, Result, refuse};
use crate::files::size;
use calamine::{ExcelDateTime, ExcelDateTimeType};
use std::collections::{BTreeMap, HashSet};
use std::io::Cursor;

/// The kinds of record.
const FORMULA: u16 = 0x0006;
const END: u16 = 0x000A;
const DATE_1904: u16 = 0x0022;
const PASSWORD: u16 = 0x002F;
const CONTINUE: u16 = 0x003C;
const SHEET: u16 = 0x0085;
const SHORT_NUMBERS: u16 = 0x00BD;
const CELL_STYLE: u16 = 0x00E0;
const MERGED_CELLS: u16 = 0x00E5;
const SHARED_STRINGS: u16 = 0x00FC;
const SHARED_LABEL: u16 = 0x00FD;
const NUMBER: u16 = 0x0203;
const LABEL: u16 = 0x0204;
const TRUTH_OR_ERROR: u16 = 0x0205;
const FORMULA_TEXT: u16 = 0x0207;
const SHORT_NUMBER: u16 = 0x027E;
const NUMBER_FORMAT: u16 = 0x041E;
const BEGINNING: u16 = 0x0809;

const BIFF8: u16 = 0x0600;
/// The days up to the year 9999, with which the calendar ends.
const DAYS: std::ops::Range<f64> = 0.0..2_958_466.0;

pub fn is_xls(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1")
}

/// The rest of a record, and of the stream after it. Each method gives nothing where the data ends too soon.
struct Records<'a> {
    data: &'a [u8],
    later: &'a [u8],
}

impl Records<'_> {
    /// Moves on to the next record, and returns its kind.
    fn next_record(&mut self) -> Option<u16> {
        self.data = self.later.split_off(..4)?;
        let (kind, length) = (self.u16()?, self.u16()?);
        self.data = self.later.split_off(..usize::from(length))?;
        Some(kind)
    }

    fn byte(&mut self) -> Option<u8> {
        while self.data.is_empty() {
            self.next_record().filter(|&kind| kind == CONTINUE)?;
        }
        self.data.split_off_first().copied()
    }

    fn u16(&mut self) -> Option<u16> {
        Some(u16::from_le_bytes([self.byte()?, self.byte()?]))
    }

    fn u32(&mut self) -> Option<u32> {
        Some(u32::from(self.u16()?) | u32::from(self.u16()?) << 16)
    }

    fn u64(&mut self) -> Option<u64> {
        Some(u64::from(self.u32()?) | u64::from(self.u32()?) << 32)
    }

    fn skip(&mut self, bytes: u64) -> Option<()> {
        (0..bytes).try_for_each(|_| self.byte().map(drop))
    }

    /// Flags tell whether a character has one byte or two. Where text runs on into another record, they come again.
    fn characters(&mut self, count: u16) -> Option<String> {
        let mut flags = self.byte()?;
        let formatting_runs = if flags & 8 == 0 { 0 } else { self.u16()? };
        let phonetic_bytes = if flags & 4 == 0 { 0 } else { self.u32()? };
        let mut units = Vec::new();
        for _ in 0..count {
            if self.data.is_empty() {
                flags = self.byte()?;
            }
            units.push(if flags & 1 == 0 { self.byte()?.into() } else { self.u16()? });
        }
        self.skip(4 * u64::from(formatting_runs) + u64::from(phonetic_bytes))?;
        Some(String::from_utf16_lossy(&units))
    }

    fn text(&mut self) -> Option<String> {
        let count = self.u16()?;
        self.characters(count)
    }

    /// An "RK" number: the top 30 bits of an integer or a double, perhaps in hundredths.
    fn short_number(&mut self) -> Option<f64> {
        let bits = self.u32()?;
        let number =
            if bits & 2 == 0 { f64::from_bits(u64::from(bits & !3) << 32) } else { f64::from(bits as i32 >> 2) };
        Some(if bits & 1 == 0 { number } else { number / 100.0 })
    }
}

/// Whether a number format, such as `yyyy-mm-dd`, has a date or a time outside its quotes and brackets.
fn shows_date(format: &str) -> bool {
    let unquoted: String = format.split(['"', '[', ']']).step_by(2).collect();
    let mut pieces = unquoted.split(['\\', '_', '*']).zip(0..).flat_map(|(piece, i)| piece.chars().skip(i.min(1)));
    pieces.any(|letter| "dmyhs".contains(letter.to_ascii_lowercase()))
}

fn error_text(code: u8) -> &'static str {
    match code {
        0x07 => "#DIV/0!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        0x2A => "#N/A",
        _ => "#VALUE!",
    }
}

fn truth_text(code: u8) -> &'static str {
    if code == 0 { "FALSE" } else { "TRUE" }
}

/// What the first part of the stream says for all sheets.
#[derive(Default)]
struct Globals {
    /// Each worksheet, by the place in the stream at which it begins.
    sheets: BTreeMap<usize, Sheet>,
    strings: Vec<String>,
    /// The number format of each style, and the workbook's own formats that show dates.
    formats: Vec<u16>,
    date_formats: HashSet<u16>,
    starts_in_1904: bool,
}

impl Globals {
    /// Nothing, too, for an older version and for a workbook with a password.
    fn read(records: &mut Records) -> Option<Self> {
        (records.next_record()? == BEGINNING && records.u16()? == BIFF8).then_some(())?;
        let mut globals = Self::default();
        loop {
            match records.next_record()? {
                END => return Some(globals),
                PASSWORD => return None,
                DATE_1904 => globals.starts_in_1904 = records.u16()? == 1,
                CELL_STYLE => globals.formats.push((records.u32()? >> 16) as u16),
                NUMBER_FORMAT => {
                    let (format, text) = (records.u16()?, records.text()?);
                    globals.date_formats.extend(shows_date(&text).then_some(format));
                }
                SHEET => {
                    let (start, visibility, kind) = (records.u32()?, records.byte()?, records.byte()?);
                    let name = records.byte().and_then(|count| records.characters(count.into()))?;
                    let sheet = Sheet { name, is_hidden: visibility & 3 != 0, cells: Vec::new() };
                    globals.sheets.extend((kind == 0).then_some((start as usize, sheet)));
                }
                SHARED_STRINGS => {
                    let (_uses, count) = (records.u32()?, records.u32()?);
                    globals.strings = (0..count).map(|_| records.text()).collect::<Option<_>>()?;
                }
                _ => {}
            }
        }
    }

    fn number_text(&self, number: f64, style: u16) -> String {
        let is_date = |format: &u16| matches!(format, 14..=22 | 45..=47) || self.date_formats.contains(format);
        if !DAYS.contains(&number) || !self.formats.get(usize::from(style)).is_some_and(is_date) {
            return number.to_string();
        }
        let time = ExcelDateTime::new(number, ExcelDateTimeType::DateTime, self.starts_in_1904);
        let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
        format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
    }

    /// The saved value. Text follows in a record of its own.
    fn formula_text(&self, records: &mut Records, style: u16) -> Option<String> {
        let bits = records.u64()?;
        Some(match bits.to_le_bytes() {
            [0, .., 0xFF, 0xFF] => {
                while records.next_record()? != FORMULA_TEXT {}
                records.text()?
            }
            [1, _, code, .., 0xFF, 0xFF] => truth_text(code).into(),
            [2, _, code, .., 0xFF, 0xFF] => error_text(code).into(),
            [.., 0xFF, 0xFF] => String::new(),
            _ => self.number_text(f64::from_bits(bits), style),
        })
    }

    /// The cells in a record of this kind, from left to right.
    fn cells(&self, kind: u16, records: &mut Records) -> Option<(Place, Vec<String>)> {
        let (place, style) = ((records.u16()?.into(), records.u16()?.into()), records.u16()?);
        let mut texts = vec![match kind {
            NUMBER => self.number_text(f64::from_bits(records.u64()?), style),
            SHORT_NUMBER | SHORT_NUMBERS => self.number_text(records.short_number()?, style),
            SHARED_LABEL => self.strings.get(records.u32()? as usize)?.clone(),
            LABEL => records.text()?,
            FORMULA => self.formula_text(records, style)?,
            _ => match records.u16()?.to_le_bytes() {
                [code, 0] => truth_text(code).into(),
                [code, _] => error_text(code).into(),
            },
        }];
        while kind == SHORT_NUMBERS && records.data.len() >= 6 {
            let style = records.u16()?;
            texts.push(self.number_text(records.short_number()?, style));
        }
        Some((place, texts))
    }

    /// Reads to the end of a sheet. A chart on it has a beginning, cells and an end of its own.
    fn fill(&self, sheet: &mut Sheet, records: &mut Records, budget: &mut Budget) -> Result<Option<()>> {
        let (mut depth, mut last_merged_rows) = (0, BTreeMap::new());
        loop {
            let Some(kind) = records.next_record() else { return Ok(None) };
            match kind {
                BEGINNING => depth += 1,
                END if depth <= 1 => break,
                END => depth -= 1,
                NUMBER | SHORT_NUMBER | SHORT_NUMBERS | SHARED_LABEL | LABEL | FORMULA | TRUTH_OR_ERROR
                    if depth == 1 =>
                {
                    let Some(((row, left), texts)) = self.cells(kind, records) else { return Ok(None) };
                    (left..)
                        .zip(texts)
                        .try_for_each(|(column, text)| sheet.fill((row, column), (1, 1), &text, budget))?;
                }
                MERGED_CELLS => last_merged_rows.extend(merged_blocks(records.data)),
                _ => {}
            }
        }
        // A cell that is merged over several rows holds for each of them.
        let merged =
            sheet.cells.iter().filter_map(|(place, text)| Some((*place, *last_merged_rows.get(place)?, text.clone())));
        for ((row, column), last_row, text) in merged.collect::<Vec<_>>() {
            sheet.fill((row + 1, column), (last_row.saturating_sub(row), 1), &text, budget)?;
        }
        Ok(Some(()))
    }
}

/// The first cell and the last row of each block. After a count, the record has their two rows and two columns.
fn merged_blocks(data: &[u8]) -> impl Iterator<Item = (Place, u32)> {
    data.get(2..).unwrap_or_default().chunks_exact(8).map(|block| {
        let [top, bottom, left] = [0, 2, 4].map(|at| u32::from(u16::from_le_bytes([block[at], block[at + 1]])));
        ((top, left), bottom)
    })
}

pub fn read(bytes: &[u8], limit: usize, what: &'static str) -> Result<Vec<Sheet>> {
    let why =
        "this is cut off or damaged, has a password, or is no workbook of Excel 97 or later. Save it as CSV or .xlsx.";
    let unreadable = || Error::new(what, why);
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(|_| unreadable())?;
    let stream = file.open_stream("Workbook").map_err(|_| unreadable())?;
    let stream = size::Unpacker::new(limit).unpack(stream)?.ok_or_else(unreadable)?;
    let mut records = Records { data: &[], later: &stream };
    let mut globals = Globals::read(&mut records).ok_or_else(unreadable)?;
    let (mut sheets, mut budget) = (std::mem::take(&mut globals.sheets), Budget::new(limit, what));
    for (&start, sheet) in &mut sheets {
        // Sheets that overlapped would be read again and again.
        let Some(later) = stream.get(start..).filter(|later| later.len() <= records.later.len()) else {
            refuse!(what, "{why}")
        };
        records = Records { data: &[], later };
        globals.fill(sheet, &mut records, &mut budget)?.ok_or_else(unreadable)?;
    }
    Ok(sheets.into_values().collect())
}

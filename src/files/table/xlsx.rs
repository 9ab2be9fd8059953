//! What calamine leaves to us in an `.xlsx` workbook: merged cells, and errors that it does not know.

use crate::error::Result;
use crate::files::size;
use crate::files::table::rows::number;
use calamine::Dimensions;
use std::collections::BTreeSet;
use std::io::{Cursor, Read, Write};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

/// The row and the column of a cell, and its text.
pub type Placed = ((u32, u32), String);

/// Whether a part is a sheet in which some formula has failed.
pub fn has_errors(part: &str) -> bool {
    (part.contains(" t=\"e\"") || part.contains(" t='e'")) && part.contains("sheetData")
}

/// The same workbook with each error as text, since calamine stops at one such as `#SPILL!`. Its size has been checked.
pub fn with_errors_as_text(bytes: &[u8]) -> zip::result::ZipResult<Vec<u8>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes))?;
    let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
    for place in 0..archive.len() {
        let mut part = archive.by_index(place)?;
        let mut content = Vec::new();
        part.read_to_end(&mut content)?;
        if let Some(sheet) = str::from_utf8(&content).ok().filter(|part| has_errors(part)) {
            content = sheet.replace(" t=\"e\"", " t=\"str\"").replace(" t='e'", " t='str'").into_bytes();
        }
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        copy.start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored))?;
        copy.write_all(&content)?;
    }
    Ok(copy.finish()?.into_inner())
}

/// Gives the value of each merged block to the cells that it covers, and keeps `cells` in order. So that a title or a
/// heading is not repeated, only rows and columns with cells of their own are filled, and text only downwards.
pub fn fill_merged(cells: &mut Vec<Placed>, blocks: &[Dimensions], most_bytes: usize) -> Result<()> {
    let rows = BTreeSet::from_iter(cells.iter().map(|&((row, _), _)| row));
    let columns = BTreeSet::from_iter(cells.iter().map(|&((_, column), _)| column));
    let find = |place: (u32, u32)| cells.binary_search_by_key(&place, |&(place, _)| place).ok();
    let mut copies = Vec::new();
    let mut bytes = 0_usize;
    for &Dimensions { start: (top, left), end: (bottom, right) } in blocks {
        let Some(first) = find((top, left)).filter(|_| top <= bottom && left <= right) else { continue };
        let text = &cells[first].1;
        let starts_row = first == 0 || cells[first - 1].0.0 != top;
        let right = if number(text).is_some() && !starts_row { right } else { left };
        for &row in rows.range(top..=bottom) {
            for &column in columns.range(left..=right) {
                bytes += size_of::<Placed>() + text.len();
                size::check_edge_table(bytes, most_bytes)?;
                if find((row, column)).is_none() {
                    copies.push(((row, column), text.clone()));
                }
            }
        }
    }
    cells.extend(copies);
    cells.sort_by_key(|&(place, _)| place);
    Ok(())
}

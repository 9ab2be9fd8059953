//! OpenDocument spreadsheets: the tables in the archive's `content.xml`. The source is OpenDocument 1.3, part 3.

use super::sheet::{Budget, Place, Sheet};
use crate::error::{Error, Result};
use crate::files::size;
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use std::collections::HashSet;
use std::io::Cursor;

/// The attributes that can hold a cell's value. A cell with none of them holds its paragraphs.
const VALUES: [&str; 5] =
    ["office:value", "office:date-value", "office:time-value", "office:boolean-value", "office:string-value"];
/// In one run. More are of no use in a name.
const MOST_SPACES: u32 = 20;

/// The archive starts with its media type.
pub fn is_ods(bytes: &[u8]) -> bool {
    let is_marked = || bytes.windows(24).take(200).any(|text| text == b"opendocument.spreadsheet");
    let has_content =
        || zip::ZipArchive::new(Cursor::new(bytes)).is_ok_and(|mut zip| zip.by_name("content.xml").is_ok());
    bytes.starts_with(b"PK\x03\x04") && (is_marked() || has_content())
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    Some(unescape(&tag.try_get_attribute(name).ok()??.value).ok()?.into_owned())
}

fn count(tag: &BytesStart, name: &str) -> u32 {
    attribute(tag, name).map_or(1, |count| count.parse().unwrap_or(u32::MAX))
}

/// A cell whose element is still open.
struct OpenCell {
    /// The rows and columns that have its text.
    extent: Place,
    value: Option<String>,
    paragraphs: String,
    formula: Option<String>,
}

struct Content {
    sheets: Vec<Sheet>,
    budget: Budget,
    /// The latest style, and those that hide their tables.
    style: String,
    hiding_styles: HashSet<String>,
    place: Place,
    repeated_rows: u32,
    cell: Option<OpenCell>,
    is_in_paragraph: bool,
}

impl Content {
    fn open(&mut self, tag: &BytesStart) -> Result<()> {
        match tag.name().as_ref() {
            "style:style" => self.style = attribute(tag, "style:name").unwrap_or_default(),
            "style:table-properties" if attribute(tag, "table:display").as_deref() == Some("false") => {
                self.hiding_styles.insert(std::mem::take(&mut self.style));
            }
            "table:table" => {
                let is_hidden =
                    attribute(tag, "table:style-name").is_some_and(|style| self.hiding_styles.contains(&style));
                let name = attribute(tag, "table:name").unwrap_or_default();
                self.sheets.push(Sheet { name, is_hidden, cells: Vec::new() });
                self.place = (0, 0);
                size::check_parts(self.sheets.len())?;
            }
            "table:table-row" => self.repeated_rows = count(tag, "table:number-rows-repeated"),
            "table:table-cell" => {
                // A cell that is merged over several rows holds for each of them.
                let height = self.repeated_rows.max(count(tag, "table:number-rows-spanned"));
                self.cell = Some(OpenCell {
                    extent: (height, count(tag, "table:number-columns-repeated")),
                    value: VALUES.iter().find_map(|name| attribute(tag, name).filter(|value| !value.is_empty())),
                    paragraphs: String::new(),
                    formula: attribute(tag, "table:formula"),
                });
            }
            "table:covered-table-cell" => {
                self.place.1 = self.place.1.saturating_add(count(tag, "table:number-columns-repeated"));
            }
            "text:p" => {
                self.is_in_paragraph = true;
                // A formula's value may be empty text.
                self.cell.iter_mut().for_each(|cell| cell.formula = None);
                self.write(" ");
            }
            "text:s" => self.write(&" ".repeat(count(tag, "text:c").min(MOST_SPACES) as usize)),
            "text:tab" | "text:line-break" => self.write(" "),
            _ => {}
        }
        Ok(())
    }

    fn write(&mut self, text: &str) {
        if let Some(cell) = self.cell.as_mut().filter(|_| self.is_in_paragraph) {
            cell.paragraphs += text;
        }
    }

    fn close(&mut self, name: &str) -> Result<()> {
        match name {
            "text:p" => self.is_in_paragraph = false,
            "table:table-row" => self.place = (self.place.0.saturating_add(self.repeated_rows), 0),
            "table:table-cell" => {
                let (Some(cell), Some(sheet)) = (self.cell.take(), self.sheets.last_mut()) else { return Ok(()) };
                // A formula with no saved value stays as its text, so that it is refused as a weight.
                let text = cell.value.or(cell.formula).unwrap_or(cell.paragraphs);
                sheet.fill(self.place, cell.extent, &text, &mut self.budget)?;
                self.place.1 = self.place.1.saturating_add(cell.extent.1);
            }
            _ => {}
        }
        Ok(())
    }
}

pub fn read(bytes: &[u8], limit: usize, what: &'static str) -> Result<Vec<Sheet>> {
    let damaged = || Error::new(what, "this .ods workbook is cut off, damaged or has a password. Save it as CSV.");
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
    let part = archive.by_name("content.xml").map_err(|_| damaged())?;
    let text =
        size::Unpacker::new(limit).unpack(part)?.and_then(|bytes| String::from_utf8(bytes).ok()).ok_or_else(damaged)?;
    let mut reader = Reader::from_str(&text);
    reader.config_mut().expand_empty_elements = true;
    let mut content = Content {
        sheets: Vec::new(),
        budget: Budget::new(limit, what),
        style: String::new(),
        hiding_styles: HashSet::new(),
        place: (0, 0),
        repeated_rows: 1,
        cell: None,
        is_in_paragraph: false,
    };
    loop {
        match reader.read_event().map_err(|_| damaged())? {
            // Comments and drawings have paragraphs too.
            Event::Start(tag)
                if tag.name().as_ref() == "office:annotation" || tag.name().as_ref().starts_with("draw:") =>
            {
                reader.read_to_end(tag.name()).map_err(|_| damaged())?;
            }
            Event::Start(tag) => content.open(&tag)?,
            Event::End(tag) if tag.name().as_ref() == "office:spreadsheet" => return Ok(content.sheets),
            Event::End(tag) => content.close(tag.name().as_ref())?,
            Event::Text(text) => content.write(&text),
            Event::GeneralRef(name) => content.write(&unescape(&format!("&{};", &*name)).map_err(|_| damaged())?),
            Event::Eof => return Err(damaged()),
            _ => {}
        }
    }
}

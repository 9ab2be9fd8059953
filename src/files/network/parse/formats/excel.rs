//! Workbooks of Excel and of OpenDocument. One sheet is read as any other table.

use crate::error::{Error, Result};
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::layouts;
use crate::files::table::rows::plain_heading;
use crate::files::table::sheets::ods::is_ods;
use crate::files::table::workbook::{Workbook, is_workbook};
use crate::model::limits;
use crate::words::quoted;

pub const FORMAT: Format = Format { name: "Excel", recognises: |file| is_workbook(file.bytes), read };
pub const OPEN_DOCUMENT: Format = Format { name: "OpenDocument", recognises: |file| is_ods(file.bytes), read };

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let mut workbook = Workbook::open(file.bytes, limits::NETWORK_FILE, "file")?;
    let sheets = workbook.sheets()?;
    let is_for_edges = |name: &&String| ["edges", "edgelist", "links", "ties"].contains(&plain_heading(name).as_str());
    let named: Vec<&String> = sheets.iter().filter(is_for_edges).collect();
    let is_settled = choices.sheet.is_some() || sheets.len() == 1 || named.len() == 1;
    let sheet = choices.sheet.as_ref().or(named.first().copied()).unwrap_or(&sheets[0]).clone();
    let found = workbook.rows(&sheet).and_then(|rows| layouts::read(rows, choices, None));
    let mut edges = match found {
        Ok(edges) => edges,
        // The question comes first: the sheet that was tried may be a cover or a list of nodes.
        Err(_) if !is_settled => EdgeTable::default(),
        Err(error) => return Err(error),
    };
    if !is_settled {
        let names: Vec<String> = sheets.iter().map(|name| quoted(name)).collect();
        let why = format!("the workbook has several sheets: {}. Say which holds the network.", names.join(", "));
        edges.doubt = Some(Error::new("sheet", why));
    } else if sheets.len() > 1 {
        edges.notes.warn(format!("Only the sheet {} was read.", quoted(&sheet)));
    }
    Ok(EdgeTable { sheets, sheet: Some(sheet), ..edges })
}

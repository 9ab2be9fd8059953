//! The formats of network files. Each has a file here, and a place in the list.

mod edge_list;
mod format;
mod graphml;
mod mpx;
mod mpx_attributes;
mod workbook;

pub use format::File;
use format::Format;

/// The first that recognises a file reads it. An edge list has no mark of its own, so it comes last.
const FORMATS: &[Format] = &[workbook::FORMAT, graphml::FORMAT, mpx::FORMAT, edge_list::FORMAT];

pub fn recognise(file: &File) -> &'static Format {
    FORMATS.iter().find(|format| (format.recognises)(file)).unwrap_or(&edge_list::FORMAT)
}

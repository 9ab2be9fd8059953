//! The values of the `format` setting. Each is a format's name in lower case, with hyphens for spaces.

use crate::error::Result;
use crate::input::json::Field;
use crate::input::rows::plain_heading;

pub const FORMAT_NAMES: [&str; 13] = [
    "edge-list",
    "excel",
    "gexf",
    "gml",
    "graphml",
    "konect",
    "matrix-market",
    "multinet",
    "muxviz",
    "node-link-json",
    "pajek",
    "sif",
    "ucinet-dl",
];

/// The name that a reading reports is taken too.
pub fn read(field: &Field) -> Result<&'static str> {
    let given = plain_heading(field.text()?);
    let found = FORMAT_NAMES.into_iter().find(|name| plain_heading(name) == given);
    found.map_or_else(|| field.choice(&FORMAT_NAMES.map(|name| (name, name))), Ok)
}

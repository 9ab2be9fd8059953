//! The settings of a network file.

use super::roles::role::Role;
use crate::error::{Error, Result};
use crate::files::encoding::{self, Encoding};
use crate::files::table::rows::plain_heading;
use crate::text::json::Field;
use crate::text::names::distinct_names;
use crate::text::repeats::Repeats;

/// What the user has decided about a file.
#[derive(Clone, Default)]
pub struct Choices {
    pub columns: Option<Vec<Role>>,
    pub header: Option<bool>,
    /// The types to use, in order.
    pub types: Option<Vec<String>>,
    pub largest: bool,
    /// Keep a tie only if it is listed in both directions.
    pub mutual: bool,
    /// Give each tie its weight.
    pub weighted: bool,
    pub repeats: Option<Repeats>,
    /// These are the settings of a scenario, which may be older than `repeats`. It gets a warning in place of that question.
    pub is_stored: bool,
    pub layout: Option<Layout>,
    /// Whether sources and targets are different nodes, whatever their names.
    pub two_mode: Option<bool>,
    /// Merge the types whose names only look alike.
    pub merge_types: bool,
    pub sheet: Option<String>,
    pub encoding: Option<&'static Encoding>,
    pub format: Option<&'static str>,
}

impl Choices {
    pub const KEYS: [&str; 13] = [
        "columns",
        "header",
        "types",
        "component",
        "direction",
        "weighted",
        "repeats",
        "layout",
        "twoMode",
        "mergeTypes",
        "sheet",
        "encoding",
        "format",
    ];

    pub fn read(field: &Field) -> Result<Self> {
        let switch = |key, off, on| {
            Ok::<_, Error>(field.optional(key, |value| value.choice(&[(off, false), (on, true)]))? == Some(true))
        };
        Ok(Self {
            columns: field.optional("columns", |list| list.list(|role| role.choice(&Role::NAMES)))?,
            header: field.optional("header", Field::boolean)?,
            types: field.optional("types", distinct_names)?.map(|names| names.list),
            largest: switch("component", "all", "largest")?,
            mutual: switch("direction", "either", "both")?,
            weighted: field.optional("weighted", Field::boolean)?.unwrap_or(false),
            repeats: field.optional("repeats", |value| value.choice(&Repeats::NAMES))?,
            is_stored: false,
            layout: field.optional("layout", |value| value.choice(&Layout::NAMES))?,
            two_mode: field.optional("twoMode", Field::boolean)?,
            merge_types: field.optional("mergeTypes", Field::boolean)?.unwrap_or(false),
            sheet: field.optional("sheet", Field::text)?.map(String::from),
            encoding: field.optional("encoding", encoding::read)?,
            format: field.optional("format", format_name)?,
        })
    }
}

/// The values of the `format` setting. Each is a format's name in lower case, with hyphens for spaces.
pub const FORMAT_NAMES: [&str; 21] = [
    "dot",
    "edge-list",
    "excel",
    "gexf",
    "gml",
    "graph6",
    "graphml",
    "konect",
    "leda",
    "lgl",
    "matlab",
    "matrix-market",
    "multinet",
    "muxviz",
    "node-link-json",
    "numpy",
    "opendocument",
    "pajek",
    "sif",
    "tgf",
    "ucinet-dl",
];

/// The name in a report is taken too.
fn format_name(field: &Field) -> Result<&'static str> {
    let given = plain_heading(field.text()?);
    let found = FORMAT_NAMES.into_iter().find(|name| plain_heading(name) == given);
    found.map_or_else(|| field.choice(&FORMAT_NAMES.map(|name| (name, name))), Ok)
}

/// The ways in which a table can hold a network.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Edges,
    Matrix,
    Neighbours,
    Relations,
}

impl Layout {
    pub const NAMES: [(&str, Self); 4] = [
        ("edges", Self::Edges),
        ("matrix", Self::Matrix),
        ("neighbours", Self::Neighbours),
        ("relations", Self::Relations),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }
}

//! What a column is for, and the headings that say so.

use crate::files::table::rows::{is_one_of, plain_heading};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Source,
    Target,
    Type,
    Weight,
    Ignore,
}

impl Role {
    pub const NAMES: [(&str, Self); 5] = [
        ("source", Self::Source),
        ("target", Self::Target),
        ("type", Self::Type),
        ("weight", Self::Weight),
        ("ignore", Self::Ignore),
    ];

    pub fn of_heading(heading: &str) -> Option<Self> {
        let heading = plain_heading(heading);
        let known = [
            (Self::Source, "source from src node1 nodea actor1 actora ego sender vertex1 fromnode sourcenode id1"),
            (
                Self::Target,
                "target to dst dest destination node2 nodeb actor2 actorb alter receiver vertex2 tonode targetnode id2",
            ),
            (
                Self::Type,
                "type layer kind relation relationship edgetype tietype linktype relationtype tie interaction",
            ),
            (Self::Weight, "weight weights edgeweight strength value count w"),
        ];
        let stem = heading.strip_suffix("id").or(heading.strip_suffix("name")).unwrap_or(&heading);
        known.iter().find(|(_, names)| names.split(' ').any(|name| name == stem)).map(|entry| entry.0)
    }
}

pub fn names_both_ends(row: &[impl AsRef<str>]) -> bool {
    [Role::Source, Role::Target]
        .iter()
        .all(|role| row.iter().any(|cell| Role::of_heading(cell.as_ref()) == Some(*role)))
}

/// What pandas, R and readr put over the labels of the rows.
pub fn is_index(heading: &str) -> bool {
    ["", "index", "X", "...1", "rownames"].contains(&heading) || heading.starts_with("Unnamed: 0")
}

pub fn is_time(heading: &str) -> bool {
    ["t", "ts", "time", "timestamp", "timestep", "date", "datetime"].contains(&plain_heading(heading).as_str())
}

pub fn is_id(heading: &str) -> bool {
    ["id", "edgeid"].contains(&plain_heading(heading).as_str())
}

/// A value of Gephi's "Type" column, which holds the direction.
pub fn is_direction(cell: &str) -> bool {
    is_one_of(cell, &["directed", "undirected", "mixed"])
}

/// The question to ask about a doubt over the columns.
pub fn question(doubt: &str) -> String {
    format!("{doubt}. Give each column its role: source, target, type, weight or ignore.")
}

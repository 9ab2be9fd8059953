//! What a column is for, and the headings that say so.

use crate::input::rows::plain_heading;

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

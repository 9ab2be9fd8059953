//! The role of each column: from its heading, or from its values where those leave no doubt.

use super::{Column, Edges};
use crate::error::{Result, refuse};
use crate::input::rows::{number, plain_heading};
use crate::model::limits;
use crate::words::quoted;
use std::collections::HashSet;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Source,
    Target,
    Type,
    Weight,
    Ignore,
}

/// Rows whose values are looked at.
const SAMPLE: usize = 50_000;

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

/// The distinct values of a column.
struct Values<'a>(HashSet<&'a str>);

impl Values<'_> {
    fn is_numeric(&self) -> bool {
        self.0.iter().all(|cell| number(cell).is_some())
    }

    /// Some number is not one that would number a node or a type.
    fn is_measure(&self) -> bool {
        self.is_numeric() && self.0.iter().any(|cell| cell.parse::<u64>().is_err())
    }

    /// The share of all values that both columns have.
    fn overlap(&self, other: &Self) -> f64 {
        let both = self.0.iter().filter(|cell| other.0.contains(*cell)).count();
        both as f64 / (self.0.len() + other.0.len() - both).max(1) as f64
    }
}

/// The user's roles, which settle every question about them.
pub fn check(given: &[Role], edges: &mut Edges, header_given: bool) -> Result<Vec<Role>> {
    if given.len() != edges.headings.len() {
        refuse!("columns", "{} roles are given for {} columns. Give one for each.", given.len(), edges.headings.len());
    }
    if header_given {
        edges.question = None;
    }
    let times = |role| given.iter().filter(|other| **other == role).count();
    if times(Role::Source) != 1 || times(Role::Target) != 1 || times(Role::Type) > 1 || times(Role::Weight) > 1 {
        edges.question = Some(
            "there must be one source column, one target column, and at most one each for type and weight.".into(),
        );
    }
    Ok(given.to_vec())
}

pub fn guess(edges: &mut Edges, file_name: &str) -> Vec<Role> {
    let (rows, width) = (&edges.rows, edges.headings.len());
    let sample = || (edges.first..rows.len()).step_by(rows.len() / SAMPLE + 1);
    let values: Vec<Values> = (0..width)
        .map(|column| {
            Values(sample().map(|row| rows.cell(row, column)).filter(|cell| !["", "{}"].contains(cell)).collect())
        })
        .collect();
    let named = |column: usize| match edges.headings[column].as_str() {
        "" => format!("column {}", column + 1),
        heading => format!("the column {}", quoted(heading)),
    };
    let (mut roles, mut doubts, mut notes) = (vec![None; width], Vec::new(), Vec::new());

    for (column, own) in values.iter().enumerate() {
        // Gephi's "Type" column holds the direction. An empty column passes this test too.
        let is_direction =
            own.0.iter().all(|cell| ["directed", "undirected", "mixed"].contains(&cell.to_ascii_lowercase().as_str()));
        edges.directed |= is_direction && own.0.iter().any(|cell| cell.eq_ignore_ascii_case("directed"));
        roles[column] = match Role::of_heading(&edges.headings[column]) {
            Some(role @ (Role::Source | Role::Target)) if !roles.contains(&Some(role)) => Some(role),
            _ if is_direction || ["id", "edgeid"].contains(&plain_heading(&edges.headings[column]).as_str()) => {
                Some(Role::Ignore)
            }
            Some(role) if roles.contains(&Some(role)) => {
                doubts.extend(
                    (role != Role::Weight).then(|| format!("{} has the same role as an earlier one", named(column))),
                );
                Some(Role::Ignore)
            }
            role => role,
        };
    }

    let free: Vec<usize> = (0..width).filter(|&column| roles[column].is_none()).collect();
    let lacking: Vec<Role> =
        [Role::Source, Role::Target].into_iter().filter(|role| !roles.contains(&Some(*role))).collect();
    let mut ends = &free[..];
    if let ([first, second, third, rest @ ..], 2, false) =
        (&free[..], lacking.len(), roles.contains(&Some(Role::Type)) || file_name.ends_with(".mpx"))
    {
        let (layer, from, to) = (&values[*first], &values[*second], &values[*third]);
        let nodes_follow = !to.is_measure() && from.overlap(to) > layer.overlap(from) && layer.0.len() <= limits::TYPES;
        let is_named_layer = !layer.is_numeric() && layer.overlap(from) + layer.overlap(to) == 0.0;
        // With numbers alone, it takes the full shape of a "layer source target weight" list.
        let is_listed = rest.len() == 1 && [layer, &values[rest[0]]].iter().all(|own| own.is_numeric());
        let is_numbered_layer = is_listed
            && (file_name.ends_with(".edges")
                || from.overlap(to) >= 0.4 && 2 * layer.0.len() <= from.0.len().max(to.0.len()));
        if nodes_follow && (is_named_layer || is_numbered_layer) {
            (roles[*first], ends) = (Some(Role::Type), &free[1..]);
            notes.push("The columns were read as layer, source, target.".into());
        }
    }
    for (role, &column) in lacking.iter().zip(ends) {
        roles[column] = Some(*role);
        doubts.extend(
            values[column]
                .is_measure()
                .then(|| format!("{} holds numbers that look like weights, not nodes", named(column))),
        );
    }
    if ends.len() < lacking.len() {
        doubts.push("no two columns were found for the ends of an edge".into());
    }

    let ends: Vec<usize> =
        (0..width).filter(|&column| matches!(roles[column], Some(Role::Source | Role::Target))).collect();
    let mut open: Vec<usize> = (0..width).filter(|&column| roles[column].is_none()).collect();
    // Text first: once it is the type, numbers beside it cannot be.
    open = [false, true]
        .iter()
        .flat_map(|&numeric| {
            open.iter().copied().filter(|&column| values[column].is_numeric() == numeric).collect::<Vec<_>>()
        })
        .collect();
    let type_was_named = roles.contains(&Some(Role::Type));
    for column in open {
        let (own, has_type, unnamed) =
            (&values[column], roles.contains(&Some(Role::Type)), edges.headings[column].is_empty());
        let is_index = column == 0 && unnamed && lacking.is_empty();
        let could_be_type = (2..=limits::TYPES).contains(&own.0.len()) && !own.is_measure() && !is_index;
        roles[column] = Some(if own.is_numeric() {
            doubts.extend(
                (could_be_type && !has_type && (unnamed || !lacking.is_empty()))
                    .then(|| format!("{} could hold edge types or weights", named(column))),
            );
            if unnamed && !is_index && !roles.contains(&Some(Role::Weight)) { Role::Weight } else { Role::Ignore }
        } else if has_type || (!could_be_type && !unnamed) {
            doubts.extend(
                (could_be_type && !type_was_named).then(|| format!("{} could also hold the edge types", named(column))),
            );
            Role::Ignore
        } else {
            if ends.iter().any(|&end| values[end].overlap(own) > 0.0) {
                doubts.push(format!(
                    "{} holds node names, so the rows may list neighbours instead of edges",
                    named(column)
                ));
            } else if own.0.iter().any(|cell| number(cell).is_some()) || (!unnamed && lacking.is_empty()) {
                doubts.push(format!("{} may or may not hold the edge types", named(column)));
            }
            Role::Type
        });
        if roles[column] == Some(Role::Ignore) && !is_index {
            notes.push(format!("Not used: {}.", named(column)));
        }
    }

    edges.notes.extend(notes);
    if let Some(doubt) = doubts.first() {
        edges
            .question
            .get_or_insert(format!("{doubt}. Give each column its role: source, target, type, weight or ignore."));
    }
    roles.into_iter().map(|role| role.unwrap_or(Role::Ignore)).collect()
}

pub fn describe(edges: &Edges, roles: &[Role]) -> Vec<Column> {
    let column = |(i, (heading, role)): (usize, (&String, &Role))| Column {
        heading: heading.clone(),
        role: Role::NAMES[*role as usize].0,
        examples: (edges.first..edges.rows.len())
            .take(3)
            .map(|row| edges.rows.cell(row, i).chars().take(60).collect())
            .collect(),
    };
    edges.headings.iter().zip(roles).enumerate().map(column).collect()
}

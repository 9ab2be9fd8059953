//! Multiplex networks in the format of the multinet library: rows under section headers such as #EDGES.

use super::Edges;
use super::columns::Role;
use crate::error::{Error, Result, refuse};
use crate::input::rows::{Rows, plain_heading};
use crate::words::plural;

const SECTIONS: [&str; 11] = [
    "edges",
    "layers",
    "actors",
    "vertices",
    "type",
    "version",
    "actorattributes",
    "nodeattributes",
    "vertexattributes",
    "edgeattributes",
    "interlayeredges",
];

/// The line and the name of each section header.
fn sections(rows: &Rows) -> Vec<(usize, &'static str)> {
    let section = |&(line, comment): &(usize, &str)| {
        let name = plain_heading(comment);
        SECTIONS.iter().find(|section| **section == name).map(|section| (line, *section))
    };
    rows.comments.iter().filter_map(section).collect()
}

/// One such header could be a comment in an edge list.
pub fn has_sections(rows: &Rows, named_mpx: bool) -> bool {
    sections(rows).len() > usize::from(!named_mpx)
}

pub fn read<'a>(rows: &Rows<'a>) -> Result<Edges<'a>> {
    let mut edges = Edges {
        format: "multinet",
        headings: ["actor", "actor", "layer"].map(String::from).into(),
        roles: Some(vec![Role::Source, Role::Target, Role::Type]),
        ..Edges::default()
    };
    let mut sections = sections(rows).into_iter().peekable();
    let (mut section, mut multilayer, mut attributes, mut across, mut title) = ("", false, false, 0, 0);
    for i in 0..rows.len() {
        let (row, line) = (rows.row(i), rows.line(i));
        while let Some((_, name)) = sections.next_if(|section| section.0 < line) {
            section = name;
        }
        match (section, row) {
            ("", _) => title += 1,
            ("type", _) => multilayer = row[0].eq_ignore_ascii_case("multilayer"),
            ("actors" | "vertices", _) => edges.nodes.push(row[0].to_string()),
            ("layers", _) => {
                edges.types.push(row[0].to_string());
                edges.directed |= row.iter().any(|cell| cell.eq_ignore_ascii_case("directed"));
            }
            ("edges", [from, layer, to, other, rest @ ..]) if multilayer && layer == other => {
                edges.rows.push(line, [from, to, layer].map(Clone::clone));
                attributes |= !rest.is_empty();
            }
            ("edges", [_, _, _, _, ..]) if multilayer => across += 1,
            ("interlayeredges", _) => across += 1,
            ("edges", [from, to, layer, rest @ ..]) if !multilayer => {
                edges.rows.push(line, [from, to, layer].map(Clone::clone));
                attributes |= !rest.is_empty();
            }
            ("edges", _) => {
                return Err(Error::at_line(line, "this edge is too short. Give two actors and their layer."));
            }
            _ => {}
        }
    }
    if edges.rows.len() == 0 {
        refuse!("file", "found no edge. List them under #EDGES, as actor,actor,layer.");
    }
    edges.notes.extend(rows.title_note(title));
    edges.notes.extend(attributes.then(|| "Edge attributes are not used.".into()));
    edges.notes.extend((across > 0).then(|| format!("Set aside: {} between layers.", plural(across, "edge"))));
    Ok(edges)
}

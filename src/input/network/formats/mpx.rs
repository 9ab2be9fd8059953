//! Multiplex networks in the format of the multinet library: rows under section headers such as #EDGES.

use super::format::{File, Format};
use crate::error::{Error, Result, refuse};
use crate::input::network::choices::Choices;
use crate::input::network::edges::Edges;
use crate::input::network::role::Role;
use crate::input::rows::{self, Rows, plain_heading};
use crate::words::plural;

pub const FORMAT: Format = Format { name: "multinet", recognises, read };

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

/// The section that a comment starts, if it is a header.
fn section_of(comment: &str) -> Option<&'static str> {
    let name = plain_heading(comment);
    SECTIONS.into_iter().find(|section| *section == name)
}

/// The line and the name of each section header.
fn sections(rows: &Rows) -> Vec<(usize, &'static str)> {
    rows.comments.iter().filter_map(|&(line, comment)| Some((line, section_of(comment)?))).collect()
}

fn recognises(file: &File) -> bool {
    let Ok(text) = file.text() else { return false };
    // One header could be a comment in an edge list.
    let needed = if file.has_ending(".mpx") { 1 } else { 2 };
    // Looking at lines is quick, but only rows tell a header from a line inside a quoted cell.
    let lookalikes = text.lines().filter_map(rows::comment).filter_map(section_of).count();
    lookalikes >= needed && Rows::read(text).is_ok_and(|rows| sections(&rows).len() >= needed)
}

fn read<'a>(file: &'a File, _: &Choices) -> Result<Edges<'a>> {
    let rows = Rows::read(file.text()?)?;
    let mut edges = Edges {
        headings: ["actor", "actor", "layer"].map(String::from).into(),
        roles: Some(vec![Role::Source, Role::Target, Role::Type]),
        ..Edges::default()
    };
    let mut sections = sections(&rows).into_iter().peekable();
    let mut section = "";
    let (mut multilayer, mut has_attributes) = (false, false);
    let (mut title_rows, mut between_layers) = (0, 0);
    for i in 0..rows.len() {
        let (row, line) = (rows.row(i), rows.line(i));
        while let Some((_, name)) = sections.next_if(|section| section.0 < line) {
            section = name;
        }
        match (section, row) {
            ("", _) => title_rows += 1,
            ("type", _) => multilayer = row[0].eq_ignore_ascii_case("multilayer"),
            ("actors" | "vertices", _) => edges.nodes.push(row[0].to_string()),
            ("layers", _) => {
                edges.types.push(row[0].to_string());
                edges.directed |= row.iter().any(|cell| cell.eq_ignore_ascii_case("directed"));
            }
            ("edges", [from, layer, to, other, rest @ ..]) if multilayer && layer == other => {
                edges.rows.push(line, [from, to, layer].map(Clone::clone));
                has_attributes |= !rest.is_empty();
            }
            ("edges", [_, _, _, _, ..]) if multilayer => between_layers += 1,
            ("interlayeredges", _) => between_layers += 1,
            ("edges", [from, to, layer, rest @ ..]) if !multilayer => {
                edges.rows.push(line, [from, to, layer].map(Clone::clone));
                has_attributes |= !rest.is_empty();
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
    edges.notes.extend(rows.title_note(title_rows));
    if has_attributes {
        edges.notes.push("Edge attributes are not used.".into());
    }
    if between_layers > 0 {
        edges.notes.push(format!("Set aside: {} between layers.", plural(between_layers, "edge")));
    }
    Ok(edges)
}

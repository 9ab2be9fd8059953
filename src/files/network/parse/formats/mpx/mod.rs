//! Multiplex networks in the format of the multinet library: rows under section headers such as #EDGES.

mod attributes;

use crate::error::{Error, Result, refuse, refuse_at};
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::roles::role::Role;
use crate::files::table::cells::Cell;
use crate::files::table::rows::{self, Rows, is_one_of, plain_heading};
use crate::model::limits;
use attributes::Attributes;
use std::collections::HashSet;

pub const FORMAT: Format = Format { name: "multinet", recognises, read };

/// Edges from which the delimiter is told.
const SAMPLE: usize = 500;
const DIRECTIONS: [&str; 2] = ["directed", "undirected"];
/// A type may stand on the line of its header.
const SECTIONS: [&str; 13] = [
    "edges",
    "layers",
    "actors",
    "vertices",
    "type",
    "typemultiplex",
    "typemultilayer",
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
    let is_version = name.strip_prefix("version").is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()));
    SECTIONS.into_iter().find(|section| *section == name || (is_version && *section == "version"))
}

/// The edges tell the delimiter, since a list of names with spaces would speak for white space.
fn read_rows(text: &str) -> Result<Rows<'_>> {
    let section = |line: &str| rows::comment(line).and_then(section_of);
    let below = text.lines().skip_while(|line| section(line) != Some("edges")).skip(1);
    let edges: Vec<&str> = below.take_while(|line| section(line).is_none()).take(SAMPLE).collect();
    Rows::read_like(text, &edges.join("\n"))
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
    let headers = text.lines().take(limits::EDGES).filter_map(rows::comment).filter_map(section_of);
    let lookalikes = headers.filter(|&section| section != "version").count();
    lookalikes >= needed && read_rows(text).is_ok_and(|rows| sections(&rows).len() >= needed)
}

/// Each row with its line and its section, which is empty above the first header. Without headers, all are edges.
fn in_sections<'r, 'a>(rows: &'r Rows<'a>) -> impl Iterator<Item = (&'static str, usize, &'r [Cell<'a>])> {
    let mut sections = sections(rows).into_iter().peekable();
    let mut section = if sections.peek().is_none() { "edges" } else { "" };
    (0..rows.len()).map(move |i| {
        while let Some((_, name)) = sections.next_if(|section| section.0 < rows.line(i)) {
            section = name;
        }
        (section, rows.line(i), rows.row(i))
    })
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let rows = read_rows(file.text()?)?;
    let mut edges = EdgeTable { has_weight_cell: true, ..EdgeTable::default() };
    edges.fix_columns(&[("actor", Role::Source), ("actor", Role::Target), ("layer", Role::Type)]);
    edges.rows.delimiter = rows.delimiter;
    let mut attributes = Attributes::default();
    for (_, _, row) in in_sections(&rows).filter(|&(section, ..)| section == "edgeattributes") {
        attributes.declare(row);
    }
    let mut multilayer = sections(&rows).iter().any(|&(_, section)| section == "typemultilayer");
    let mut has_attributes = false;
    let mut directed_layers = HashSet::new();
    let (mut title_rows, mut between_layers) = (0, 0);
    for (section, line, row) in in_sections(&rows) {
        let mut add_edge = |names: [&Cell<'a>; 3], values: &[Cell<'a>]| {
            let weight = attributes.weight_place(names[2], choices.weighted)?.and_then(|place| values.get(place));
            edges.rows.push(line, names.into_iter().chain(weight).cloned());
            has_attributes |= values.len() > usize::from(weight.is_some());
            Ok::<_, Error>(())
        };
        match (section, row) {
            ("", _) => title_rows += 1,
            ("type", _) => multilayer = row[0].eq_ignore_ascii_case("multilayer"),
            ("actors" | "vertices", _) => edges.nodes.push(row[0].to_string()),
            // The direction of the edges between two layers.
            ("layers", [layer, other, _, ..]) if multilayer && layer != other && !is_one_of(other, &DIRECTIONS) => {}
            ("layers", _) => {
                if row[1..].iter().any(|cell| cell.eq_ignore_ascii_case("directed")) {
                    directed_layers.insert(row[0].as_ref());
                }
                edges.types.push(row[0].to_string());
            }
            ("edges", [from, layer, to, other, rest @ ..]) if multilayer && layer == other => {
                add_edge([from, to, layer], rest)?
            }
            ("edges", [_, _, _, _, ..]) if multilayer => between_layers += 1,
            ("interlayeredges", _) => between_layers += 1,
            ("edges", [from, to, layer, rest @ ..]) if !multilayer => add_edge([from, to, layer], rest)?,
            ("edges", _) => refuse_at!(line, "this edge is too short or cut off. Give two actors and their layer."),
            _ => {}
        }
    }
    if edges.rows.len() == 0 {
        refuse!("file", "found no edge. List them under #EDGES, as actor,actor,layer.");
    }
    // A layer is undirected unless it is declared otherwise.
    edges.directed = !directed_layers.is_empty();
    edges.undirected = edges.body().map(|row| !directed_layers.contains(edges.rows.cell(row, 2))).collect();
    edges.notes.remarks(rows.title_note(title_rows));
    edges.notes.remarks(attributes.note());
    if has_attributes {
        let which = if choices.weighted { "Other edge" } else { "Edge" };
        edges.notes.warn(format!("{which} attributes are not used."));
    }
    edges.notes.set_aside(between_layers, "edge", " between layers");
    Ok(edges)
}

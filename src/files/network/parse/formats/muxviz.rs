//! The extended edge lists of muxViz and py3plex: node, layer, node, layer, weight.

use crate::error::{Result, refuse, refuse_at};
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::layouts::entries::entry;
use crate::files::network::parse::lines::{too_short, words};
use crate::files::network::roles::role::Role;
use crate::files::table::rows::{self, Rows, plain_heading};
use std::collections::HashSet;

pub const FORMAT: Format = Format { name: "muxViz", recognises, read };

/// Lines from each end of the file, since the edges between layers may all come first.
const SAMPLE: usize = 300;

fn is_header(row: &[impl AsRef<str>]) -> bool {
    let names_layer = |column: usize| plain_heading(row[column].as_ref()).contains("layer");
    row.len() >= 4
        && names_layer(1)
        && names_layer(3)
        && row[1].as_ref() != row[3].as_ref()
        && row[0].as_ref() != row[2].as_ref()
        && rows::number(row[0].as_ref()).is_none()
        && row.get(4).is_none_or(|weight| rows::number(weight.as_ref()).is_none())
}

fn cells(line: &str) -> Option<Vec<&str>> {
    let cells: Vec<&str> = match ['\t', ';', ','].into_iter().find(|&mark| line.matches(mark).count() >= 3) {
        Some(mark) => line.split(mark).map(str::trim).take(6).collect(),
        None => words(line, "").take(6).collect(),
    };
    (!cells.is_empty() && rows::comment(line).is_none()).then_some(cells)
}

/// Its rows stay within a layer, or join a node to itself in another.
fn recognises(file: &File) -> bool {
    let Ok(text) = file.text() else { return false };
    let mut lines = text.lines();
    let mut rows: Vec<Vec<&str>> = lines.by_ref().take(SAMPLE).filter_map(cells).collect();
    let Some(width @ (4 | 5)) = rows.first().map(Vec::len) else { return false };
    if is_header(&rows[0]) {
        return true;
    }
    rows.extend(lines.rev().take(SAMPLE).filter_map(cells));
    // The last line may be cut off.
    let short = rows.extract_if(.., |row| row.len() != width).count();
    let has_weights = rows.iter().all(|row| row.get(4).is_none_or(|weight| rows::number(weight).is_some()));
    let names_layers = rows.iter().all(|row| entry(row[1]).is_none() && entry(row[3]).is_none());
    let could_be_matrix = rows.len() <= width && !file.has_ending(".edges") && !names_layers;
    if short > 1 || !has_weights || could_be_matrix {
        return false;
    }
    let within = || rows.iter().filter(|row| row[1] == row[3] && row[0] != row[2]);
    let layers: HashSet<&str> = within().map(|row| row[1]).collect();
    let nodes: HashSet<&str> = within().flat_map(|row| [row[0], row[2]]).collect();
    let fitting = within().count() + rows.iter().filter(|row| row[1] != row[3] && row[0] == row[2]).count();
    // Four columns are more often "layer source target weight", so they must fit without exception.
    let are_layers = layers.len() > 1 || (names_layers && layers.is_disjoint(&nodes));
    let fits = if width == 4 { fitting == rows.len() && are_layers } else { 2 * fitting > rows.len() };
    fits && nodes.len() > 2
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let rows = Rows::read(file.text()?)?;
    let header = rows.len() > 0 && choices.header.unwrap_or_else(|| is_header(rows.row(0)));
    let body = usize::from(header)..rows.len();
    let width = body.clone().map(|row| rows.row(row).len()).max().unwrap_or(0).clamp(4, 5);
    let mut edges = EdgeTable {
        headings: ["node", "layer", "node", "layer", "weight"][..width].iter().map(|&name| name.into()).collect(),
        roles: Some([Role::Source, Role::Type, Role::Target, Role::Ignore, Role::Weight][..width].into()),
        ..EdgeTable::default()
    };
    edges.rows.delimiter = rows.delimiter;
    let mut between_layers = 0;
    for row in body {
        let line = rows.line(row);
        match rows.row(row) {
            cells if cells.len() < 4 => return Err(too_short(line)),
            cells if cells.len() > 5 => {
                refuse_at!(line, "this row is too long. Give node, layer, node, layer and weight.")
            }
            // Columns that the user sets need not be layers.
            cells if cells[1] == cells[3] || choices.columns.as_ref().is_some_and(|roles| !has_layers(roles)) => {
                edges.rows.push(line, cells.iter().cloned());
            }
            _ => between_layers += 1,
        }
    }
    if edges.rows.len() == 0 {
        refuse!("file", "found no edge within a layer. Give node, layer, node, layer and weight in each row.");
    }
    if choices.columns.is_none() {
        edges.notes.remark("The columns were read as node, layer, node, layer.");
    }
    edges.notes.set_aside(between_layers, "edge", " between layers");
    Ok(edges)
}

fn has_layers(roles: &[Role]) -> bool {
    matches!(roles, [Role::Source, Role::Type, Role::Target, ..] | [Role::Source, _, Role::Target, Role::Type, ..])
}

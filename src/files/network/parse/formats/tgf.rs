//! The Trivial Graph Format of yEd: nodes with labels, a line with `#`, and then edges with labels.

use crate::error::{Error, Result, refuse};
use crate::files::network::parse::attributed_graph::AttributedGraph;
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::lines::{numbered, too_short};
use crate::files::size;
use crate::words::parse_number;
use std::collections::HashSet;

pub const FORMAT: Format = Format { name: "TGF", recognises, read };

/// Edges from which the format is told.
const SAMPLE: usize = 500;

/// The first word, and the rest.
fn split(line: &str) -> (&str, &str) {
    line.split_once(char::is_whitespace).map_or((line, ""), |(word, rest)| (word, rest.trim_start()))
}

/// Each node's line, id and label.
fn nodes(text: &str) -> impl Iterator<Item = (usize, (&str, &str))> {
    numbered(text).take_while(|(_, line)| *line != "#").map(|(number, line)| (number, split(line)))
}

/// Each edge's line, ends and label.
fn edges(text: &str) -> impl Iterator<Item = (usize, [&str; 2], &str)> {
    numbered(text).skip_while(|(_, line)| *line != "#").skip(1).map(|(number, line)| {
        let (source, rest) = split(line);
        let (target, label) = split(rest);
        (number, [source, target], label)
    })
}

/// Without its ending, each line above the `#` has an id of its own, and the edges below it join those.
fn recognises(file: &File) -> bool {
    let Ok(text) = file.text() else { return false };
    if !text.contains("\n#") || edges(text).next().is_none() {
        return false;
    }
    let mut ids = HashSet::new();
    file.has_ending(".tgf")
        || (nodes(text).all(|(_, (id, _))| ids.insert(id))
            && edges(text).take(SAMPLE).all(|(_, ends, _)| ends.iter().all(|end| ids.contains(end))))
}

/// Whether the nodes could be edges too, above an empty comment.
fn could_be_edge_list(text: &str) -> bool {
    let ids: HashSet<&str> = nodes(text).map(|(_, (id, _))| id).collect();
    nodes(text).all(|(_, (id, label))| split(label).0 != id && ids.contains(split(label).0))
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let text = file.text()?;
    if edges(text).next().is_none() {
        refuse!("file", "found no edge under a line with \"#\", so this is cut off or not TGF. Export it again.");
    }
    size::check_rows(text)?;
    let mut graph = AttributedGraph::default();
    nodes(text).try_for_each(|(line, (id, label))| graph.declare_once(line, id, label))?;
    let has_numbers = edges(text).all(|(_, _, label)| label.is_empty() || parse_number(label).is_some());
    for (line, [source, target], label) in edges(text) {
        if target.is_empty() {
            return Err(too_short(line));
        }
        graph.link(line, source, target, false);
        graph.set_if_given(
            if has_numbers { "weight" } else { "label" },
            Some(label).filter(|label| !label.is_empty()),
        )?;
    }
    graph.check_ends()?;
    if has_numbers && !graph.attributes.is_empty() {
        graph.notes.remark("The edges' labels are numbers, and are taken as their weights.");
    }
    if choices.format.is_none() && !file.has_ending(".tgf") && could_be_edge_list(text) {
        let why =
            "the lines above \"#\" could be nodes with labels, or edges. Say whether this is TGF or an edge list.";
        graph.doubt = Some(Error::new("format", why));
    }
    graph.finish(text.len(), choices)
}

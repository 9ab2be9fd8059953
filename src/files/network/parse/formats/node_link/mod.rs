//! JSON with a list of edges, and perhaps one of nodes, as NetworkX, pandas, D3, Cytoscape, graphology and vis.js write it.

mod document;
mod values;

use crate::error::{Error, Result, refuse, refuse_at};
use crate::files::network::parse::attributed_graph::AttributedGraph;
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::lines::LineCounter;
use crate::files::network::roles::role::Role;
use crate::files::size;
use crate::model::limits;
use document::{Document, ENDS};
use serde_json::value::RawValue;
use std::collections::HashSet;
use values::{Object, fields, first_text, list, object, text};

pub const FORMAT: Format = Format { name: "node-link JSON", recognises, read };

/// The fields by which edges may refer to a node, and those that may label it.
const IDS: [&str; 4] = ["id", "key", "name", "label"];
const LABELS: [&str; 2] = ["name", "label"];
/// JSON Lines may list the nodes too.
const MOST_VALUES: usize = 2 * limits::EDGES;

/// Other JSON is taken too, so that it is refused and not read as an edge list.
fn recognises(file: &File) -> bool {
    let Ok(text) = file.text() else { return false };
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    let is_json_line = || {
        text.lines()
            .next()
            .is_some_and(|line| line.starts_with("[\"") && serde_json::from_str::<&RawValue>(line).is_ok())
    };
    is_json_line()
        || matches!(
            (marks.next(), marks.next()),
            (Some('{'), Some('"' | '}') | None) | (Some('['), Some('{' | '[') | None)
        )
}

/// Takes out the source and the target: under their usual keys, or else under headings that a table could have.
fn take_ends<'a>(fields: &mut Object<'a>) -> [Option<&'a RawValue>; 2] {
    if let Some(keys) = ENDS.into_iter().find(|keys| fields.contains_key(keys[0])) {
        return keys.map(|key| fields.remove(key));
    }
    [Role::Source, Role::Target].map(|end| {
        let key = fields.keys().find(|key| Role::of_heading(key) == Some(end))?.clone();
        fields.remove(&key)
    })
}

/// NetworkX lists a node with its attributes as `[id, {…}]`.
fn node_fields(node: &RawValue) -> Option<Object<'_>> {
    fields(node).or_else(|| {
        let [id, attributes] = list(node)?[..] else { return None };
        let mut fields = object(attributes)?;
        fields.insert("id".into(), id);
        Some(fields)
    })
}

impl Document<'_> {
    /// Returns the ids that the edges use.
    fn add_edges(&self, mut lines: LineCounter, graph: &mut AttributedGraph) -> Result<HashSet<String>> {
        // D3 replaces an id by the node itself.
        let end = |value: &RawValue| text(value).or_else(|| first_text(&object(value)?, &["id", "index", "name"]));
        let mut used = HashSet::new();
        for (place, edge) in self.edges.iter().enumerate() {
            let line = lines.line_of(edge.get());
            let mut fields = self.edge_fields(place).unwrap_or_default();
            let [Some(from), Some(to)] = take_ends(&mut fields).map(|value| value.and_then(end)) else {
                refuse_at!(line, "an edge here lacks its \"source\" or its \"target\". Add it.");
            };
            let is_undirected = fields.remove("undirected").map_or(self.is_undirected, |value| value.get() == "true");
            graph.link(line, &from, &to, is_undirected);
            for (name, value) in fields {
                let Some(text) = text(value) else { continue };
                let attribute = graph.attribute(&name)?;
                if value.get().starts_with('[') && name != "key" {
                    // Each item is a value, so that a list of types is not taken for one type.
                    list(value)
                        .into_iter()
                        .flatten()
                        .filter_map(values::text)
                        .for_each(|item| graph.set(attribute, item));
                } else {
                    graph.set(attribute, text.trim().to_owned());
                }
            }
            used.extend([from, to]);
        }
        Ok(used)
    }

    /// The id of each node: the field whose values the edges use, or else its place in the list.
    fn node_ids(&self, used: &HashSet<String>) -> Vec<String> {
        let by_field = |key: &str| -> Option<Vec<String>> {
            self.nodes
                .iter()
                .map(|node| node_fields(node).map_or_else(|| text(node), |fields| first_text(&fields, &[key])))
                .collect()
        };
        let mut choices: Vec<Vec<String>> = IDS.into_iter().filter_map(by_field).collect();
        choices.push((0..self.nodes.len()).map(|place| place.to_string()).collect());
        let covers =
            |ids: &Vec<String>| ids.iter().filter(|id| used.contains(*id)).collect::<HashSet<_>>().len() == used.len();
        choices.swap_remove(choices.iter().position(covers).unwrap_or(0))
    }

    fn add_nodes(&self, used: &HashSet<String>, mut lines: LineCounter, graph: &mut AttributedGraph) -> Result<()> {
        for (&node, id) in self.nodes.iter().zip(self.node_ids(used)) {
            let label = match node_fields(node) {
                Some(fields) => first_text(&fields, &LABELS).or_else(|| first_text(&fields, &IDS)),
                None => text(node),
            };
            graph.declare_once(lines.line_of(node.get()), &id, &label.unwrap_or_default())?;
        }
        graph.check_ends()
    }
}

/// One value, or one for each line of JSON Lines.
fn parse(text: &str) -> Result<Vec<&RawValue>> {
    let values = serde_json::Deserializer::from_str(text).into_iter::<&RawValue>();
    let values = values.take(MOST_VALUES + 1).collect::<serde_json::Result<Vec<_>>>().map_err(|error| {
        let is_cut_off = error.is_eof() || !text.trim_end().ends_with(['}', ']']);
        let why = if is_cut_off { "the file is cut off".into() } else { format!("this is not JSON: {error}") };
        Error::at_line(error.line(), format!("{why}. Export it again."))
    })?;
    if values.len() > MOST_VALUES {
        size::check_edges(values.len())?;
    }
    Ok(values)
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let text = file.text()?;
    // Counting a key is quicker than parsing. Edges that are lists have none, and are counted once they are found.
    for key in ["\"source\":", "\"from\":"] {
        size::check_edges_in(text.matches(key))?;
    }
    let Some(document) = Document::find(parse(text)?) else {
        refuse!("file", "this JSON needs its edges in one list, \"links\" or \"edges\". Export it as node-link data.")
    };
    size::check_edges(document.edges.len())?;
    let mut graph = AttributedGraph::default();
    let used = document.add_edges(LineCounter::new(text), &mut graph)?;
    document.add_nodes(&used, LineCounter::new(text), &mut graph)?;
    graph.finish(text.len(), choices)
}

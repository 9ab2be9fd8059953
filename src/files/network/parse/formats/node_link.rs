//! JSON with a list of nodes and a list of edges, as NetworkX, D3, Cytoscape, graphology and vis.js write it.

use crate::error::{Error, Result, refuse, refuse_at};
use crate::files::network::parse::attributed_graph::AttributedGraph;
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::lines::LineCounter;
use crate::files::size;
use serde_json::value::RawValue;
use std::collections::{BTreeMap, HashSet};

pub const FORMAT: Format = Format { name: "node-link JSON", recognises, read };

/// The fields by which edges may refer to a node, and those that may label it.
const IDS: [&str; 4] = ["id", "key", "name", "label"];
const LABELS: [&str; 2] = ["name", "label"];
const ENDS: [[&str; 2]; 2] = [["source", "target"], ["from", "to"]];

/// Values stay unparsed until they are needed. So they keep their place in the file, and long numbers their digits.
type Object<'a> = BTreeMap<String, &'a RawValue>;

/// Other JSON is taken too, so that it is refused and not read as an edge list.
fn recognises(file: &File) -> bool {
    let Ok(text) = file.text() else { return false };
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    matches!((marks.next(), marks.next()), (Some('{'), Some('"' | '}') | None) | (Some('['), Some('{' | '[') | None))
}

fn object(value: &RawValue) -> Option<Object<'_>> {
    serde_json::from_str(value.get()).ok()
}

fn list(value: &RawValue) -> Option<Vec<&RawValue>> {
    serde_json::from_str(value.get()).ok()
}

/// The fields of a node or an edge, with those that some programs put one level down.
fn fields(value: &RawValue) -> Option<Object<'_>> {
    let mut fields = object(value)?;
    for key in ["data", "attributes", "metadata", "properties"] {
        for (name, value) in fields.get(key).and_then(|&inner| object(inner)).unwrap_or_default() {
            fields.entry(name).or_insert(value);
        }
    }
    Some(fields)
}

/// Any value but an object or null. NetworkX writes a tuple as a list.
fn text(value: &RawValue) -> Option<String> {
    match value.get() {
        "null" => None,
        written if written.starts_with('{') => None,
        written if written.starts_with('"') => serde_json::from_str(written).ok(),
        written if written.starts_with('[') => {
            Some(written.lines().map(str::trim).collect::<String>().replace(", ", ","))
        }
        written => Some(written.strip_suffix(".0").unwrap_or(written).into()),
    }
}

fn first_text(fields: &Object, keys: &[&str]) -> Option<String> {
    keys.iter().find_map(|&key| text(fields.get(key)?))
}

#[derive(Default)]
struct Document<'a> {
    nodes: Vec<&'a RawValue>,
    edges: Vec<&'a RawValue>,
    is_undirected: bool,
    /// A population as this program prints it, whose edges are lists.
    is_population: bool,
}

impl<'a> Document<'a> {
    fn find(root: &'a RawValue) -> Option<Self> {
        let Some(outer) = object(root) else { return Self::of_elements(root) };
        let inner = ["elements", "graph"].iter().find_map(|&key| outer.get(key).copied());
        let is_undirected = outer.get("directed").is_some_and(|value| value.get() == "false");
        let document = Self::of_lists(&outer)
            .or_else(|| Self::of_lists(&object(inner?)?))
            .or_else(|| Self::of_elements(inner?))?;
        Some(Self { is_undirected: is_undirected || document.is_undirected, ..document })
    }

    fn of_lists(fields: &Object<'a>) -> Option<Self> {
        let lists = ["links", "edges"].iter().filter_map(|&key| list(fields.get(key)?));
        let mut lists: Vec<_> = lists.filter(|edges| !edges.is_empty()).collect();
        Some(Self {
            edges: lists.pop().filter(|_| lists.is_empty())?,
            nodes: fields.get("nodes").and_then(|&nodes| list(nodes)).unwrap_or_default(),
            is_undirected: fields.get("directed").is_some_and(|value| value.get() == "false"),
            is_population: first_text(fields, &["kind"]).is_some_and(|kind| kind == "network"),
        })
    }

    /// One list of nodes and edges together.
    fn of_elements(elements: &'a RawValue) -> Option<Self> {
        let is_edge = |element: &&RawValue| {
            fields(element).is_some_and(|fields| ENDS.as_flattened().iter().any(|&key| fields.contains_key(key)))
        };
        let (edges, nodes): (Vec<_>, Vec<_>) = list(elements)?.into_iter().partition(is_edge);
        (!edges.is_empty()).then(|| Self { nodes, edges, ..Self::default() })
    }

    /// An edge that is a list gets names for its items.
    fn edge_fields(&self, edge: &'a RawValue) -> Option<Object<'a>> {
        let rest = if self.is_population { ["type", "weight"] } else { ["item 3", "item 4"] };
        let names = ENDS[0].into_iter().chain(rest).map(String::from);
        fields(edge).or_else(|| list(edge).filter(|items| items.len() <= 4).map(|items| names.zip(items).collect()))
    }

    /// Returns the ids that the edges use.
    fn add_edges(&self, mut lines: LineCounter, graph: &mut AttributedGraph) -> Result<HashSet<String>> {
        // D3 replaces an id by the node itself.
        let end = |value: &RawValue| text(value).or_else(|| first_text(&object(value)?, &["id", "index", "name"]));
        let mut used = HashSet::new();
        for &edge in &self.edges {
            let line = lines.line_of(edge.get());
            let mut fields = self.edge_fields(edge).unwrap_or_default();
            let keys = ENDS.into_iter().find(|keys| fields.contains_key(keys[0])).unwrap_or(ENDS[0]);
            let [Some(from), Some(to)] = keys.map(|key| fields.remove(key).and_then(end)) else {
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
                        .filter_map(self::text)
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
                .map(|node| fields(node).map_or_else(|| text(node), |fields| first_text(&fields, &[key])))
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
            let label = match fields(node) {
                Some(fields) => first_text(&fields, &LABELS).or_else(|| first_text(&fields, &IDS)),
                None => text(node),
            };
            graph.declare_once(lines.line_of(node.get()), &id, &label.unwrap_or_default())?;
        }
        graph.check_ends()
    }
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let text = file.text()?;
    // Counting a key is quicker than parsing. Edges that are lists have none, and are counted once they are found.
    for key in ["\"source\":", "\"from\":"] {
        size::check_edges_in(text.matches(key))?;
    }
    let root: &RawValue = serde_json::from_str(text).map_err(|error| {
        let is_cut_off = error.is_eof() || !text.trim_end().ends_with(['}', ']']);
        let why = if is_cut_off { "the file is cut off".into() } else { format!("this is not JSON: {error}") };
        Error::at_line(error.line(), format!("{why}. Export it again."))
    })?;
    let Some(document) = Document::find(root) else {
        refuse!("file", "this JSON needs its edges in one list, \"links\" or \"edges\". Export it as node-link data.")
    };
    size::check_edges(document.edges.len())?;
    let mut graph = AttributedGraph::default();
    let used = document.add_edges(LineCounter::new(text), &mut graph)?;
    document.add_nodes(&used, LineCounter::new(text), &mut graph)?;
    graph.finish(text.len(), choices)
}

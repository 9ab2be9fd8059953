//! GraphML, as NetworkX, igraph, Gephi, Cytoscape and yEd write it. Each edge attribute becomes a column.

use crate::error::{Error, Result, refuse_at};
use crate::files::network::parse::attributed_graph::AttributedGraph;
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::lines::shortened;
use crate::files::network::parse::xml::{self, Step, Tag};
use crate::text::names::Names;
use crate::words::quoted;
use std::collections::{HashMap, HashSet};

pub const FORMAT: Format = Format { name: "GraphML", recognises, read };

/// Other XML is taken too, so that it is refused and not read as an edge list.
fn recognises(file: &File) -> bool {
    let starts = ["<?xml", "<graph", "<!", "<html"];
    file.text().is_ok_and(|text| starts.iter().any(|start| text.trim_start().starts_with(start)))
}

/// The `key` elements, wherever they stand.
#[derive(Default)]
struct Keys {
    /// For each id, the first attribute with its name. NetworkX declares one for whole weights and one for fractions.
    of_edges: HashMap<String, usize>,
    /// The names of the others, which Cytoscape uses on edges too.
    others: HashMap<String, String>,
    /// The graphs that stand side by side. They are counted in the same pass.
    top_graphs: usize,
}

impl Keys {
    fn read(text: &str, graph: &mut AttributedGraph) -> Result<Self> {
        let mut keys = Self::default();
        let (mut open, mut default) = (None, None::<String>);
        let mut depth = 0_usize;
        xml::walk(text, "graphml", |step| {
            match step {
                Step::Open("key", tag) => open = keys.declare(&tag, graph)?,
                Step::Open("default", _) => default = Some(String::new()),
                Step::Text(text) => default.iter_mut().for_each(|default| default.push_str(text)),
                Step::Close("default") => {
                    if let (Some(text), Some(place)) = (default.take(), open) {
                        graph.attributes[place].default = text.trim().into();
                    }
                }
                Step::Close("key") => open = None,
                Step::Open("graph", _) => {
                    keys.top_graphs += usize::from(depth == 0);
                    depth += 1;
                }
                Step::Close("graph") => depth = depth.saturating_sub(1),
                _ => {}
            }
            Ok(())
        })?;
        Ok(keys)
    }

    /// Returns the attribute, if the key is for edges.
    fn declare(&mut self, tag: &Tag, graph: &mut AttributedGraph) -> Result<Option<usize>> {
        let id = tag.required("id")?;
        let name = tag.get("attr.name")?.unwrap_or(id.clone());
        if !matches!(tag.get("for")?.as_deref(), None | Some("edge" | "all")) {
            self.others.insert(id, name);
            return Ok(None);
        }
        if let Some(&place) = self.of_edges.get(&id) {
            if graph.attributes[place].name != name {
                refuse_at!(tag.line, "the key {} is declared twice, with different names. Remove one.", quoted(&id));
            }
            return Ok(Some(place));
        }
        // Every key has a column, so that `columns` can be written from the list of keys.
        graph.add_attribute(&name, false)?;
        let place = graph.attribute(&name)?;
        self.of_edges.insert(id, place);
        Ok(Some(place))
    }

    fn attribute(&self, id: &str, graph: &mut AttributedGraph) -> Result<usize> {
        match self.of_edges.get(id) {
            Some(&place) => Ok(place),
            None => graph.attribute(self.others.get(id).map_or(id, String::as_str)),
        }
    }
}

/// The graphs of a file that has several. SocNetV writes one for each relation, with all the nodes in each.
#[derive(Default)]
struct Relations {
    names: Names,
    /// The ids that each declares.
    nodes: Vec<HashSet<String>>,
}

impl Relations {
    fn start(&mut self, id: Option<String>) {
        let number = self.nodes.len() + 1;
        let mut name = id.filter(|id| !id.is_empty()).map_or(number.to_string(), |id| shortened(&id));
        while self.names.get(&name).is_some() {
            name = format!("{name} ({number})");
        }
        self.names.add(&name);
        self.nodes.push(HashSet::new());
    }

    /// Graphs with different nodes may be unrelated networks. One that declares none uses those of the others.
    fn report(&self, graph: &mut AttributedGraph, choices: &Choices) {
        let Some(first) = self.names.list.first() else { return };
        let declared: Vec<_> = self.nodes.iter().filter(|nodes| !nodes.is_empty()).collect();
        let count = self.nodes.len();
        if declared.windows(2).all(|pair| pair[0] == pair[1]) {
            graph.notes.remark(format!("The file's {count} graphs have the same nodes. Each is a type."));
        } else if choices.types.is_none() {
            let why = format!(
                "the file has {count} graphs with different nodes, such as {}. Each is listed as a type: choose in \"types\".",
                quoted(first)
            );
            graph.doubt = Some(Error::new("types", why));
        }
    }
}

#[derive(Default)]
struct Parser<'a> {
    graph: AttributedGraph<'a>,
    keys: Keys,
    /// For each open graph, whether its edges are undirected. yEd nests a graph in each group of nodes.
    graphs: Vec<bool>,
    relations: Relations,
    in_edge: bool,
    /// The attribute being read, and its text so far.
    value: Option<(usize, String)>,
}

impl Parser<'_> {
    fn open(&mut self, name: &str, tag: &Tag) -> Result<()> {
        self.end_value();
        match name {
            "graph" => {
                if self.graphs.is_empty() && self.keys.top_graphs > 1 {
                    self.relations.start(tag.get("id")?);
                }
                self.graphs.push(!tag.has("edgedefault", "directed")?);
            }
            "hyperedge" => refuse_at!(tag.line, "hyperedges cannot be used. Export ordinary edges."),
            "node" => {
                let id = tag.node_id("id")?;
                self.graph.declare(&id, "");
                if let Some(nodes) = self.relations.nodes.last_mut() {
                    nodes.insert(id);
                }
            }
            "edge" => self.open_edge(tag)?,
            "data" if self.in_edge => {
                self.value = Some((self.keys.attribute(&tag.required("key")?, &mut self.graph)?, String::new()));
            }
            "EdgeLabel" | "Label.Text" if self.in_edge => {
                self.value = Some((self.graph.implied_attribute("label")?, String::new()));
            }
            // yEd Live.
            "Label" if self.in_edge => self.imply("label", tag.get("Text")?)?,
            _ => {}
        }
        Ok(())
    }

    fn open_edge(&mut self, tag: &Tag) -> Result<()> {
        let is_undirected = match tag.get("directed")? {
            Some(directed) => directed != "true" && directed != "1",
            None => self.graphs.last() != Some(&false),
        };
        self.graph.link(tag.line, &tag.node_id("source")?, &tag.node_id("target")?, is_undirected);
        self.in_edge = true;
        self.imply("relation", self.relations.names.list.last().cloned())?;
        ["id", "label", "weight", "type"].into_iter().try_for_each(|name| self.imply(name, tag.get(name)?))
    }

    fn imply(&mut self, name: &str, value: Option<String>) -> Result<()> {
        if let Some(value) = value {
            let attribute = self.graph.implied_attribute(name)?;
            self.graph.set(attribute, value);
        }
        Ok(())
    }

    /// A value ends at the next tag. What follows inside it is another program's drawing instructions.
    fn end_value(&mut self) {
        if let Some((attribute, text)) = self.value.take() {
            // yEd leaves empty labels beside the real one.
            if !text.trim().is_empty() || !self.graph.attributes[attribute].is_implied {
                self.graph.set(attribute, text.trim().to_owned());
            }
        }
    }

    fn take(&mut self, step: Step) -> Result<()> {
        match step {
            Step::Open(name, tag) => self.open(name, &tag)?,
            Step::Text(text) => self.value.iter_mut().for_each(|(_, value)| value.push_str(text)),
            Step::Close(name) => {
                self.end_value();
                self.in_edge &= name != "edge";
                self.graphs.pop_if(|_| name == "graph");
            }
        }
        Ok(())
    }
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let text = &xml::document(file)?;
    let mut parser = Parser::default();
    parser.keys = Keys::read(text, &mut parser.graph)?;
    xml::walk(text, "graphml", |step| parser.take(step))?;
    parser.relations.report(&mut parser.graph, choices);
    parser.graph.trim_ids();
    parser.graph.finish(text.len(), choices)
}

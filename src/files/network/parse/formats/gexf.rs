//! GEXF 1.0 to 1.3, the format of Gephi.

use crate::error::{Result, refuse_at};
use crate::files::network::parse::attributed_graph::AttributedGraph;
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::lines::check_count;
use crate::files::network::parse::xml::{self, Step, Tag};
use std::collections::HashMap;

pub const FORMAT: Format = Format { name: "GEXF", recognises, read };

fn recognises(file: &File) -> bool {
    xml::root(file).is_some_and(|root| root == "gexf")
}

#[derive(Default)]
struct Parser<'a> {
    graph: AttributedGraph<'a>,
    /// The edge attributes by their ids.
    attributes: HashMap<String, usize>,
    declares_for_edges: bool,
    /// The attribute being declared, and whether its default is open.
    declared: Option<usize>,
    in_default: bool,
    has_graph: bool,
    is_directed: bool,
    in_edge: bool,
    /// The open `edges` elements. In a hierarchy, a node can have one of its own.
    edge_lists: Vec<EdgeList>,
}

struct EdgeList {
    line: usize,
    declared: Option<usize>,
    found: usize,
}

impl Parser<'_> {
    fn open(&mut self, name: &str, tag: &Tag) -> Result<()> {
        match name {
            "graph" if self.has_graph => refuse_at!(tag.line, "this is a second graph. Export one."),
            "graph" => {
                self.has_graph = true;
                self.is_directed = tag.has("defaultedgetype", "directed")?;
                if tag.has("mode", "dynamic")? {
                    self.graph.notes.warn("Times are not used: an edge of any time is a tie.");
                }
            }
            "attributes" => self.declares_for_edges = tag.has("class", "edge")?,
            "attribute" if self.declares_for_edges => {
                let id = tag.required("id")?;
                let place = self.graph.attribute(&tag.get("title")?.unwrap_or(id.clone()))?;
                self.attributes.insert(id, place);
                self.declared = Some(place);
            }
            "default" => self.in_default = true,
            // A dynamic graph may list a node once for each of its times.
            "node" => _ = self.graph.declare(&tag.node_id("id")?, &tag.get("label")?.unwrap_or_default()),
            "edges" => {
                let declared = tag.get("count")?.and_then(|count| count.parse().ok());
                self.edge_lists.push(EdgeList { line: tag.line, declared, found: 0 });
            }
            "edge" => self.open_edge(tag)?,
            "attvalue" if self.in_edge => {
                let id = tag.get("for")?.map_or_else(|| tag.required("id"), Ok)?;
                let place = self.attributes.get(&id).map_or_else(|| self.graph.attribute(&id), |&place| Ok(place))?;
                self.graph.set(place, tag.required("value")?);
            }
            _ => {}
        }
        Ok(())
    }

    fn open_edge(&mut self, tag: &Tag) -> Result<()> {
        // The format means a direction by "type", but NetworkX puts the user's attribute of that name there.
        let (is_undirected, own_type) = match tag.get("type")? {
            Some(word) if word.eq_ignore_ascii_case("directed") => (false, None),
            Some(word) if word.eq_ignore_ascii_case("undirected") || word == "mutual" => (true, None),
            other => (!self.is_directed, other),
        };
        self.graph.link(tag.line, &tag.node_id("source")?, &tag.node_id("target")?, is_undirected);
        self.in_edge = true;
        if let Some(list) = self.edge_lists.last_mut() {
            list.found += 1;
        }
        let [label, kind, weight] = [tag.get("label")?, tag.get("kind")?, tag.get("weight")?];
        let values = [("type", own_type), ("kind", kind), ("weight", weight), ("label", label)];
        values.into_iter().try_for_each(|(name, value)| self.graph.set_if_given(name, value))
    }

    fn take(&mut self, step: Step) -> Result<()> {
        match step {
            Step::Open(name, tag) => self.open(name, &tag)?,
            Step::Text(text) => {
                if let Some(place) = self.declared.filter(|_| self.in_default) {
                    self.graph.attributes[place].default.push_str(text);
                }
            }
            Step::Close("default") => self.in_default = false,
            Step::Close("attribute") => self.declared = None,
            Step::Close("edge") => self.in_edge = false,
            Step::Close("edges") => {
                if let Some(EdgeList { line, declared: Some(declared), found }) = self.edge_lists.pop() {
                    check_count(line, declared, found, "edge")?;
                }
            }
            Step::Close(_) => {}
        }
        Ok(())
    }
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let text = &xml::document(file)?;
    let mut parser = Parser::default();
    xml::walk(text, "gexf", |step| parser.take(step))?;
    let mut graph = parser.graph;
    graph.trim_ids();
    for attribute in &mut graph.attributes {
        attribute.default = attribute.default.trim().into();
    }
    graph.check_ends()?;
    graph.finish(text.len(), choices)
}

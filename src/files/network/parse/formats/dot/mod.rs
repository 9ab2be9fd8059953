//! Graphviz's DOT language. The source is its grammar, at graphviz.org/doc/info/lang.html.

mod tokens;

use crate::error::{Result, refuse_at};
use crate::files::network::parse::attributed_graph::AttributedGraph;
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::size;
use crate::model::limits;
use crate::text::names::Names;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;
use tokens::{Token, Tokens};

pub const FORMAT: Format = Format { name: "DOT", recognises, read };

/// Of one statement, with its defaults.
const MOST_ATTRIBUTES: usize = 100;
/// What Graphviz adds to an edge when it lays a graph out, and where it meets its nodes.
const NOT_COLUMNS: [&str; 7] = ["pos", "lp", "xlp", "head_lp", "tail_lp", "headport", "tailport"];
/// About what an edge or a value takes in memory, apart from its text.
const BYTES_FOR_A_CELL: usize = 50;

type Attributes = BTreeMap<Rc<str>, Rc<str>>;

struct Edge {
    line: usize,
    ends: [u32; 2],
    attributes: Rc<Attributes>,
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    is_directed: bool,
    /// A strict graph has one edge for each pair. This has its place.
    places_if_strict: Option<HashMap<[u32; 2], usize>>,
    nodes: Names,
    labels: HashMap<u32, Rc<str>>,
    /// The nodes of each subgraph that has a name, by which a later edge can mean them all.
    subgraphs: HashMap<Rc<str>, BTreeSet<u32>>,
    edges: Vec<Edge>,
    /// What the statements so far expand to, and the most that they may.
    bytes: usize,
    most_bytes: usize,
}

impl<'a> Parser<'a> {
    /// Reads up to the brace that opens the graph.
    fn open(text: &'a str) -> Result<Self> {
        let mut tokens = Tokens::new(text)?;
        let places_if_strict = tokens.accept("strict")?.then(HashMap::new);
        let is_directed = tokens.accept("digraph")?;
        if !is_directed {
            tokens.expect("graph")?;
        }
        tokens.accept_id()?;
        Ok(Self {
            tokens,
            is_directed,
            places_if_strict,
            nodes: Names::default(),
            labels: HashMap::new(),
            subgraphs: HashMap::new(),
            edges: Vec::new(),
            bytes: 0,
            most_bytes: text.len().saturating_add(10_000).saturating_mul(200).min(limits::EDGE_TABLE),
        })
    }

    /// Defaults and subgraphs let a short statement stand for much.
    fn expand(&mut self, bytes: usize) -> Result<()> {
        self.bytes = self.bytes.saturating_add(bytes);
        size::check_edge_table(self.bytes, self.most_bytes)
    }

    /// Reads statements in braces, and returns their nodes. Defaults for edges hold until the closing brace.
    fn block(&mut self, mut defaults: Rc<Attributes>, depth: usize) -> Result<BTreeSet<u32>> {
        if depth > limits::NESTING {
            refuse_at!(self.tokens.line, "the subgraphs are nested past the limit of 64. Export the file again.");
        }
        self.tokens.expect("{")?;
        let mut nodes = BTreeSet::new();
        while !self.tokens.accept("}")? {
            if self.tokens.accept("edge")? {
                defaults = self.attributes(&defaults)?;
            } else if self.tokens.accept("node")? || self.tokens.accept("graph")? {
                self.attributes(&Rc::default())?;
            } else if !self.tokens.accept(";")? {
                nodes.extend(self.statement(&defaults, depth)?);
            }
        }
        Ok(nodes)
    }

    /// Any lists in square brackets, on top of the defaults.
    fn attributes(&mut self, defaults: &Rc<Attributes>) -> Result<Rc<Attributes>> {
        let mut attributes = defaults.clone();
        while self.tokens.accept("[")? {
            while !self.tokens.accept("]")? {
                let name = self.tokens.id()?;
                let value = if self.tokens.accept("=")? { self.tokens.id()? } else { "true".into() };
                Rc::make_mut(&mut attributes).insert(name, value);
                if attributes.len() > MOST_ATTRIBUTES {
                    refuse_at!(
                        self.tokens.line,
                        "this is past the limit of {MOST_ATTRIBUTES} attributes. Export fewer."
                    );
                }
                _ = self.tokens.accept(",")? || self.tokens.accept(";")?;
            }
        }
        Ok(attributes)
    }

    /// The nodes on one side of an edge: a subgraph, or a list. A setting of the graph starts alike, and has none.
    fn side(&mut self, defaults: &Rc<Attributes>, depth: usize) -> Result<Vec<u32>> {
        if self.tokens.accept("subgraph")? || self.tokens.next == Token::Mark("{") {
            let name = self.tokens.accept_id()?;
            let mut nodes = self.block(defaults.clone(), depth + 1)?;
            if let Some(known) = name.map(|name| self.subgraphs.entry(name).or_default()) {
                known.extend(nodes);
                nodes = known.clone();
            }
            self.expand(nodes.len().saturating_mul(size_of::<u32>()))?;
            return Ok(nodes.into_iter().collect());
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.tokens.accept(",")? {
            let id = self.tokens.id()?;
            if self.tokens.accept("=")? {
                self.tokens.id()?;
                break;
            }
            nodes.push(self.nodes.add(&id));
            // A port is a place on the node's outline.
            while self.tokens.accept(":")? {
                self.tokens.id()?;
            }
        }
        Ok(nodes)
    }

    /// Nodes, or a chain of edges. Returns all their nodes.
    fn statement(&mut self, defaults: &Rc<Attributes>, depth: usize) -> Result<Vec<u32>> {
        let line = self.tokens.line;
        let mut sides = vec![self.side(defaults, depth)?];
        while self.tokens.accept("--")? || self.tokens.accept("->")? {
            sides.push(self.side(defaults, depth)?);
        }
        let own = self.attributes(&Rc::default())?;
        if let [nodes] = &sides[..] {
            // A label with a backslash or a tag is for drawing.
            let label = own.get("label").or(own.get("name")).filter(|label| !label.contains(['\\', '<']));
            self.labels.extend(label.iter().flat_map(|&label| nodes.iter().map(|&node| (node, label.clone()))));
        }
        for pair in sides.windows(2) {
            for ends in pair[0].iter().flat_map(|&source| pair[1].iter().map(move |&target| [source, target])) {
                self.add_edge(Edge { line, ends, attributes: defaults.clone() }, &own)?;
            }
        }
        Ok(sides.concat())
    }

    /// In a strict graph, a second statement of an edge only changes its attributes.
    fn add_edge(&mut self, edge: Edge, own: &Attributes) -> Result<()> {
        let [source, target] = edge.ends;
        let pair = if self.is_directed { edge.ends } else { [source.min(target), source.max(target)] };
        let new_place = self.edges.len();
        let place = self.places_if_strict.as_mut().map_or(new_place, |places| *places.entry(pair).or_insert(new_place));
        if place == new_place {
            self.edges.push(edge);
        }
        let attributes = &mut self.edges[place].attributes;
        if !own.is_empty() {
            Rc::make_mut(attributes).extend(own.clone());
        }
        let values: usize = attributes.values().map(|value| BYTES_FOR_A_CELL + value.len()).sum();
        let names: usize = pair.iter().map(|&node| self.nodes.list[node as usize].len()).sum();
        self.expand(BYTES_FOR_A_CELL + names + values)?;
        size::check_edges(self.edges.len())
    }

    fn into_graph(self) -> Result<AttributedGraph<'static>> {
        let mut graph = AttributedGraph::default();
        for (node, id) in (0..).zip(&self.nodes.list) {
            graph.declare(id, self.labels.get(&node).map_or("", |label| label));
        }
        for Edge { line, mut ends, attributes } in self.edges {
            let arrows = attributes.get("dir").map(|arrows| &**arrows);
            if arrows == Some("back") {
                ends.reverse();
            }
            let [source, target] = ends.map(|node| &self.nodes.list[node as usize]);
            graph.link(line, source, target, !self.is_directed || matches!(arrows, Some("none" | "both")));
            let is_column = |name: &str| name != "dir" && !name.starts_with('_') && !NOT_COLUMNS.contains(&name);
            for (name, value) in attributes.iter().filter(|(name, _)| is_column(name)) {
                graph.set_named(name, value.to_string())?;
            }
        }
        Ok(graph)
    }
}

fn recognises(file: &File) -> bool {
    file.text().and_then(Parser::open).is_ok_and(|parser| parser.tokens.next == Token::Mark("{"))
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let text = file.text()?;
    let mut parser = Parser::open(text)?;
    parser.block(Rc::default(), 0)?;
    parser.tokens.accept(";")?;
    if parser.tokens.next != Token::End {
        refuse_at!(parser.tokens.line, "there is more after the graph's closing brace. Export one graph.");
    }
    parser.into_graph()?.finish(text.len(), choices)
}

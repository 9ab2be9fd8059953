//! GML: keys with values, and lists of them in square brackets.

use crate::error::{Error, Result, refuse};
use crate::files::network::parse::attributed_graph::AttributedGraph;
use crate::files::network::parse::format::{Choices, EdgeTable, File, Format};
use crate::files::network::parse::references;
use crate::files::size;
use crate::files::table::cells::Cell;
use crate::files::table::python;
use crate::model::limits;
use crate::words::quoted;

pub const FORMAT: Format = Format { name: "GML", recognises, read };

/// Pairs such as `Creator` and `Version` that may come before the graph.
const LONGEST_PREAMBLE: usize = 20;

enum Item<'a> {
    Pair(&'a str, &'a str),
    Open(&'a str),
    Close,
}

struct Scanner<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Scanner<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.matches('\n').count();
        self.rest = rest;
        taken
    }

    fn cut_off(&self) -> Error {
        Error::at_line(self.line, "the file is cut off: a bracket or a quote is never closed. Export it again.")
    }

    /// A bracket, a word, or a string with its quotes.
    fn token(&mut self) -> Result<Option<&'a str>> {
        loop {
            self.take(self.rest.len() - self.rest.trim_start().len());
            let length = match self.rest.chars().next() {
                None => return Ok(None),
                Some('#') => {
                    self.take(self.rest.find('\n').unwrap_or(self.rest.len()));
                    continue;
                }
                Some('[' | ']') => 1,
                Some('"') => 2 + self.rest[1..].find('"').ok_or_else(|| self.cut_off())?,
                _ => self.rest.find(|c: char| c.is_whitespace() || "[]\"".contains(c)).unwrap_or(self.rest.len()),
            };
            return Ok(Some(self.take(length)));
        }
    }

    fn item(&mut self) -> Result<Option<Item<'a>>> {
        let Some(key) = self.token()? else { return Ok(None) };
        if key == "]" {
            return Ok(Some(Item::Close));
        }
        match self.token()?.ok_or_else(|| self.cut_off())? {
            value if value == "]" || !key.starts_with(|c: char| c.is_alphabetic() || c == '_') => {
                let why = format!("a key and its value should start at {}. Export the file again.", quoted(key));
                Err(Error::at_line(self.line, why))
            }
            "[" => Ok(Some(Item::Open(key))),
            value => Ok(Some(Item::Pair(key, value.trim_matches('"').trim()))),
        }
    }
}

fn recognises(file: &File) -> bool {
    let Ok(text) = file.text() else { return false };
    let mut scanner = Scanner { rest: text, line: 1 };
    for _ in 0..LONGEST_PREAMBLE {
        match scanner.item() {
            Ok(Some(Item::Pair(..))) => {}
            Ok(Some(Item::Open(key))) => return key.eq_ignore_ascii_case("graph"),
            _ => break,
        }
    }
    // A file that is cut off before its graph opens.
    file.has_ending(".gml") && ["Creator", "graph"].iter().any(|start| text.trim_start().starts_with(start))
}

/// A node or an edge.
#[derive(Default)]
struct Record<'a> {
    line: usize,
    pairs: Vec<(&'a str, &'a str)>,
}

/// Under NumPy 2, NetworkX writes a float as `NP.FLOAT64(2.5)`.
fn plain(value: &str) -> Cell<'_> {
    references::decode(python::without_numpy(value))
}

impl<'a> Record<'a> {
    fn all(&self, key: &'static str) -> impl Iterator<Item = &'a str> {
        self.pairs.iter().filter(move |pair| pair.0.eq_ignore_ascii_case(key)).map(|pair| pair.1)
    }

    fn only(&self, key: &'static str) -> Result<Cell<'a>> {
        match self.all(key).collect::<Vec<_>>()[..] {
            [value] => Ok(plain(value)),
            _ => Err(Error::at_line(self.line, format!("this needs exactly one \"{key}\". Give it one."))),
        }
    }

    fn add_node(&self, graph: &mut AttributedGraph) -> Result<()> {
        let label = self.all("label").chain(self.all("name")).find(|label| !label.is_empty());
        graph.declare_once(self.line, &self.only("id")?, &plain(label.unwrap_or("")))
    }

    fn add_edge(&self, graph: &mut AttributedGraph<'a>) -> Result<()> {
        graph.link(self.line, &self.only("source")?, &self.only("target")?, false);
        let is_end = |key: &str| key.eq_ignore_ascii_case("source") || key.eq_ignore_ascii_case("target");
        self.pairs
            .iter()
            .filter(|pair| !is_end(pair.0))
            .try_for_each(|&(key, value)| graph.set_named(key, plain(value)))
    }
}

fn read<'a>(file: &'a File, choices: &Choices) -> Result<EdgeTable<'a>> {
    let text = file.text()?;
    size::check_edges_in(text.matches("source "))?;
    let mut scanner = Scanner { rest: text, line: 1 };
    let mut graph = AttributedGraph::default();
    let mut record = Record::default();
    let (mut has_graph, mut is_directed) = (false, false);
    // The keys of the open lists. Those that do not matter are empty.
    let mut path: Vec<&str> = Vec::new();
    while let Some(item) = scanner.item()? {
        let fault = |why: &str| Err(Error::at_line(scanner.line, why));
        match (item, &path[..]) {
            (Item::Open(_), _) if path.len() == limits::NESTING => {
                return fault("the lists are nested past the limit of 64. Export the file again.");
            }
            (Item::Open(key), _) => {
                let known = ["graph", "node", "edge", "labelgraphics"];
                path.push(known.into_iter().find(|name| key.eq_ignore_ascii_case(name)).unwrap_or(""));
                match path[..] {
                    ["graph"] if has_graph => return fault("this is a second graph. Export one."),
                    ["graph"] => has_graph = true,
                    ["graph", _] => record = Record { line: scanner.line, pairs: Vec::new() },
                    ["node" | "edge"] | ["graph", .., "edge"] => {
                        return fault("this is not directly inside the graph. Check the brackets above it.");
                    }
                    _ => {}
                }
            }
            (Item::Pair("directed", value), ["graph"]) => is_directed = value != "0",
            (Item::Pair(key, value), ["graph", _]) => record.pairs.push((key, value)),
            (Item::Pair("text", value), ["graph", _, "labelgraphics"]) => record.pairs.push(("label", value)),
            (Item::Pair(..), _) => {}
            (Item::Close, []) => return fault("this bracket closes nothing. Remove it."),
            (Item::Close, open) => {
                match open {
                    ["graph", "node"] => record.add_node(&mut graph)?,
                    ["graph", "edge"] => record.add_edge(&mut graph)?,
                    _ => {}
                }
                path.pop();
            }
        }
    }
    if !path.is_empty() {
        return Err(scanner.cut_off());
    }
    if !has_graph {
        refuse!("file", "found no \"graph [\", so this is cut off or not GML. Export it again.");
    }
    if !is_directed {
        graph.make_undirected();
    }
    graph.check_ends()?;
    graph.finish(text.len(), choices)
}

//! GraphML, as NetworkX and Gephi write it. Each edge attribute becomes a column.

use super::Edges;
use crate::error::{Error, Result, refuse};
use crate::input::names::Names;
use crate::words::quoted;
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

const MOST_ATTRIBUTES: usize = 100;

pub fn is_xml(text: &str) -> bool {
    ["<?xml", "<graphml", "<!", "<gexf"].iter().any(|start| text.trim_start().starts_with(start))
}

/// Where the next text belongs.
#[derive(Clone, Copy)]
enum Target {
    Nowhere,
    Default(usize),
    Cell(usize),
}

struct Parser<'a> {
    edges: Edges<'a>,
    /// The ids of the edge attributes, and their defaults.
    keys: Names,
    defaults: Vec<String>,
    /// The attribute being declared, and the edge being read with its line.
    key: Option<usize>,
    edge: Option<(usize, Vec<String>)>,
    target: Target,
    graphs: usize,
}

type Outcome<T> = std::result::Result<T, String>;

fn malformed(error: impl std::fmt::Display) -> String {
    format!("this is not well-formed XML: {error}. Export the file again.")
}

fn attribute(tag: &BytesStart, name: &str) -> Outcome<Option<String>> {
    let Some(found) = tag.try_get_attribute(name).map_err(malformed)? else { return Ok(None) };
    Ok(Some(unescape(&found.value).map_err(malformed)?.trim().into()))
}

impl Parser<'_> {
    fn open(&mut self, tag: &BytesStart, line: usize) -> Outcome<()> {
        let required = |name: &str| attribute(tag, name)?.ok_or(format!("this element has no \"{name}\". Add it."));
        let is = |name: &str, value: &str| Ok::<_, String>(attribute(tag, name)?.as_deref() == Some(value));
        match tag.local_name().as_ref() {
            "key"
                if self.graphs == 0
                    && (is("for", "edge")? || is("for", "all")? || attribute(tag, "for")?.is_none()) =>
            {
                let id = required("id")?;
                if self.keys.add(&id) as usize != self.defaults.len() || self.defaults.len() == MOST_ATTRIBUTES {
                    return Err(format!(
                        "the key {} is repeated, or past the limit of {MOST_ATTRIBUTES}. Remove it.",
                        quoted(&id)
                    ));
                }
                self.edges.headings.push(attribute(tag, "attr.name")?.unwrap_or(id));
                self.key = Some(self.defaults.len());
                self.defaults.push(String::new());
            }
            "default" => self.target = self.key.map_or(Target::Nowhere, Target::Default),
            "graph" if self.graphs > 0 => {
                return Err("the file has several or nested graphs. Export one flat graph.".into());
            }
            "graph" => (self.graphs, self.edges.directed) = (1, is("edgedefault", "directed")?),
            "hyperedge" => return Err("hyperedges cannot be used. Export ordinary edges.".into()),
            "node" => self.edges.nodes.push(required("id")?),
            "edge" => {
                self.edges.directed |= is("directed", "true")?;
                self.edge = Some((line, [&[required("source")?, required("target")?], &self.defaults[..]].concat()));
            }
            "data" => {
                if let (Some((_, cells)), Some(key)) = (&mut self.edge, self.keys.get(&required("key")?)) {
                    cells[2 + key as usize].clear();
                    self.target = Target::Cell(2 + key as usize);
                }
            }
            // The drawing instructions of other programs, inside a value.
            _ => self.target = Target::Nowhere,
        }
        Ok(())
    }

    fn close(&mut self, name: &str) {
        self.target = Target::Nowhere;
        self.key = self.key.filter(|_| name != "key");
        if let Some((line, cells)) = self.edge.take_if(|_| name == "edge") {
            self.edges.rows.push(line, cells.iter().map(|cell| cell.trim().to_owned().into()));
        }
    }

    fn text(&mut self, text: &str) {
        match (self.target, &mut self.edge) {
            (Target::Default(key), _) => self.defaults[key].push_str(text),
            (Target::Cell(column), Some((_, cells))) => cells[column].push_str(text),
            _ => {}
        }
    }

    /// Returns whether the document has ended.
    fn take(&mut self, event: Event, line: usize) -> Outcome<bool> {
        match event {
            Event::Start(tag) => self.open(&tag, line)?,
            Event::Empty(tag) => self.open(&tag, line).map(|()| self.close(tag.local_name().as_ref()))?,
            Event::End(tag) if tag.local_name().as_ref() == "graphml" => return Ok(true),
            Event::End(tag) => self.close(tag.local_name().as_ref()),
            Event::Text(text) => self.text(&text),
            Event::CData(text) => self.text(&text),
            Event::GeneralRef(name) => self.text(&unescape(&format!("&{};", &*name)).map_err(malformed)?),
            Event::Eof => {
                return Err(
                    "the file ends without </graphml>, so it is cut off or not GraphML. Export it again as GraphML."
                        .into(),
                );
            }
            _ => {}
        }
        Ok(false)
    }
}

pub fn read(text: &str) -> Result<Edges<'_>> {
    let edges = Edges { format: "GraphML", headings: vec!["source".into(), "target".into()], ..Edges::default() };
    let mut parser = Parser {
        edges,
        keys: Names::default(),
        defaults: Vec::new(),
        key: None,
        edge: None,
        target: Target::Nowhere,
        graphs: 0,
    };
    let (mut reader, mut line, mut counted) = (Reader::from_str(text), 1, 0);
    loop {
        let position = (reader.buffer_position() as usize).clamp(counted, text.len());
        line += text.as_bytes()[counted..position].iter().filter(|byte| **byte == b'\n').count();
        counted = position;
        if reader
            .read_event()
            .map_err(malformed)
            .and_then(|event| parser.take(event, line))
            .map_err(|why| Error::at_line(line, why))?
        {
            break;
        }
    }
    if parser.edges.rows.len() == 0 {
        refuse!("file", "the graph has no edge. Export one with edges.");
    }
    Ok(parser.edges)
}

//! GraphML, as NetworkX and Gephi write it. Each edge attribute becomes a column.

use super::format::{File, Format};
use crate::error::{Error, Result, refuse};
use crate::input::names::Names;
use crate::input::network::choices::Choices;
use crate::input::network::edges::Edges;
use crate::words::quoted;
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

pub const FORMAT: Format = Format { name: "GraphML", recognises, read };

const MOST_ATTRIBUTES: usize = 100;

/// Other XML is taken too, so that it is refused and not read as an edge list.
fn recognises(file: &File) -> bool {
    let starts = ["<?xml", "<graphml", "<!", "<gexf"];
    file.text().is_ok_and(|text| starts.iter().any(|start| text.trim_start().starts_with(start)))
}

/// Where the next text belongs.
#[derive(Clone, Copy, Default)]
enum Target {
    #[default]
    Nowhere,
    Default(usize),
    Cell(usize),
}

#[derive(Default)]
struct Parser<'a> {
    edges: Edges<'a>,
    /// The ids of the edge attributes, and their defaults.
    keys: Names,
    defaults: Vec<String>,
    /// For each key, the first with its name, whose column takes its values. NetworkX declares one for whole weights
    /// and another for fractions.
    firsts: Vec<usize>,
    /// The attribute being declared, and the edge being read with its line.
    key: Option<usize>,
    edge: Option<(usize, Vec<String>)>,
    target: Target,
    in_graph: bool,
}

type Outcome<T> = std::result::Result<T, String>;

fn malformed(error: impl std::fmt::Display) -> String {
    format!("this is not well-formed XML: {error}. Export the file again.")
}

fn attribute(tag: &BytesStart, name: &str) -> Outcome<Option<String>> {
    let Some(found) = tag.try_get_attribute(name).map_err(malformed)? else { return Ok(None) };
    Ok(Some(unescape(&found.value).map_err(malformed)?.trim().into()))
}

fn required(tag: &BytesStart, name: &str) -> Outcome<String> {
    attribute(tag, name)?.ok_or_else(|| format!("this element has no \"{name}\". Add it."))
}

fn attribute_is(tag: &BytesStart, name: &str, value: &str) -> Outcome<bool> {
    Ok(attribute(tag, name)?.as_deref() == Some(value))
}

fn is_for_edges(key: &BytesStart) -> Outcome<bool> {
    Ok(matches!(attribute(key, "for")?.as_deref(), None | Some("edge" | "all")))
}

impl Parser<'_> {
    fn open(&mut self, tag: &BytesStart, line: usize) -> Outcome<()> {
        match tag.local_name().as_ref() {
            "key" if !self.in_graph && is_for_edges(tag)? => self.declare_key(tag)?,
            "default" => {
                if let Some(key) = self.key {
                    self.defaults[key].clear();
                }
                self.target = self.key.map_or(Target::Nowhere, Target::Default);
            }
            "graph" if self.in_graph => {
                return Err("the file has several or nested graphs. Export one flat graph.".into());
            }
            "graph" => {
                self.in_graph = true;
                self.edges.directed = attribute_is(tag, "edgedefault", "directed")?;
            }
            "hyperedge" => return Err("hyperedges cannot be used. Export ordinary edges.".into()),
            "node" => self.edges.nodes.push(required(tag, "id")?),
            "edge" => {
                self.edges.directed |= attribute_is(tag, "directed", "true")?;
                let mut cells = vec![required(tag, "source")?, required(tag, "target")?];
                cells.extend_from_slice(&self.defaults);
                self.edge = Some((line, cells));
            }
            "data" => {
                if let (Some((_, cells)), Some(key)) = (&mut self.edge, self.keys.get(&required(tag, "key")?)) {
                    let column = 2 + self.firsts[key as usize];
                    cells[column].clear();
                    self.target = Target::Cell(column);
                }
            }
            // The drawing instructions of other programs, inside a value.
            _ => self.target = Target::Nowhere,
        }
        Ok(())
    }

    fn declare_key(&mut self, tag: &BytesStart) -> Outcome<()> {
        let id = required(tag, "id")?;
        if self.keys.get(&id).is_some() || self.defaults.len() == MOST_ATTRIBUTES {
            return Err(format!(
                "the key {} is repeated, or past the limit of {MOST_ATTRIBUTES}. Remove it.",
                quoted(&id)
            ));
        }
        let place = self.keys.add(&id) as usize;
        let name = attribute(tag, "attr.name")?.unwrap_or(id);
        let first = self.edges.headings[2..].iter().position(|heading| *heading == name).unwrap_or(place);
        self.key = Some(first);
        self.firsts.push(first);
        self.defaults.push(String::new());
        self.edges.headings.push(name);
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

fn read<'a>(file: &'a File, _: &Choices) -> Result<Edges<'a>> {
    let text = file.text()?;
    let mut parser = Parser::default();
    parser.edges.headings = vec!["source".into(), "target".into()];
    let mut reader = Reader::from_str(text);
    let (mut line, mut counted) = (1, 0);
    loop {
        let position = (reader.buffer_position() as usize).clamp(counted, text.len());
        line += text.as_bytes()[counted..position].iter().filter(|byte| **byte == b'\n').count();
        counted = position;
        let event = reader.read_event().map_err(|error| Error::at_line(line, malformed(error)))?;
        let has_ended = parser.take(event, line).map_err(|why| Error::at_line(line, why))?;
        if has_ended {
            break;
        }
    }
    if parser.edges.rows.len() == 0 {
        refuse!("file", "the graph has no edge. Export one with edges.");
    }
    Ok(parser.edges)
}

//! The elements of an XML file, each with its line.

use super::lines::LineCounter;
use super::xml_entities;
use crate::error::{Error, Result, refuse_at};
use crate::files::network::unpack::File;
use crate::files::size;
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use std::borrow::Cow;

pub struct Tag<'t> {
    start: &'t BytesStart<'t>,
    pub line: usize,
}

/// Elements are named without their prefixes.
pub enum Step<'t> {
    Open(&'t str, Tag<'t>),
    Text(&'t str),
    Close(&'t str),
}

fn malformed(line: usize, error: impl std::fmt::Display) -> Error {
    let cause: String = error.to_string().chars().take(200).collect();
    Error::at_line(line, format!("this is not well-formed XML: {cause}. Export the file again."))
}

impl Tag<'_> {
    fn untrimmed(&self, name: &str) -> Result<Option<String>> {
        let found = self.start.try_get_attribute(name).map_err(|error| malformed(self.line, error))?;
        let Some(found) = found else { return Ok(None) };
        Ok(Some(unescape(&found.value).map_err(|error| malformed(self.line, error))?.into()))
    }

    fn lacks(&self, name: &str) -> Error {
        Error::at_line(self.line, format!("this element has no \"{name}\". Add it."))
    }

    pub fn get(&self, name: &str) -> Result<Option<String>> {
        Ok(self.untrimmed(name)?.map(|value| value.trim().into()))
    }

    /// The id of a node, with any outer spaces.
    pub fn node_id(&self, name: &str) -> Result<String> {
        self.untrimmed(name)?.ok_or_else(|| self.lacks(name))
    }

    pub fn required(&self, name: &str) -> Result<String> {
        self.get(name)?.ok_or_else(|| self.lacks(name))
    }

    pub fn has(&self, name: &str, value: &str) -> Result<bool> {
        Ok(self.get(name)?.is_some_and(|found| found.eq_ignore_ascii_case(value)))
    }
}

/// The name of the outermost element, in a file that starts as XML.
pub fn root(file: &File) -> Option<String> {
    let text = file.text().ok().filter(|text| text.trim_start().starts_with('<'))?;
    let mut reader = Reader::from_str(text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => return Some(tag.local_name().as_ref().into()),
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// The text with its own entities written out. Too many edges are refused here: GraphML and GEXF call them the same.
pub fn document<'a>(file: &'a File) -> Result<Cow<'a, str>> {
    let text = xml_entities::expand(file.text()?)?;
    size::check_edges_in(text.matches("<edge "))?;
    Ok(text)
}

/// Visits the whole document, which must be one element named `root`.
pub fn walk(text: &str, root: &str, mut visit: impl FnMut(Step) -> Result<()>) -> Result<()> {
    let mut reader = Reader::from_str(text);
    let (mut lines, mut has_ended) = (LineCounter::new(text), false);
    loop {
        let line = lines.line_at(reader.buffer_position() as usize);
        let event = reader.read_event();
        match &event {
            Ok(Event::Start(_) | Event::Empty(_)) if has_ended => {
                refuse_at!(line, "there is more after </{root}>. Export one graph.")
            }
            Ok(Event::Eof) | Err(_) if has_ended => return Ok(()),
            Ok(Event::Start(start) | Event::Empty(start)) => {
                let name = start.local_name();
                visit(Step::Open(name.as_ref(), Tag { start, line }))?;
                if matches!(event, Ok(Event::Empty(_))) {
                    visit(Step::Close(name.as_ref()))?;
                }
            }
            Ok(Event::End(tag)) if tag.local_name().as_ref() == root => has_ended = true,
            Ok(Event::End(tag)) => visit(Step::Close(tag.local_name().as_ref()))?,
            Ok(Event::Text(text)) => visit(Step::Text(text))?,
            Ok(Event::CData(text)) => visit(Step::Text(text))?,
            Ok(Event::GeneralRef(name)) => {
                let written = format!("&{};", &**name);
                visit(Step::Text(&unescape(&written).map_err(|error| malformed(line, error))?))?;
            }
            Err(error) if text.contains(&format!("</{root}>")) => return Err(malformed(line, error)),
            Ok(Event::Eof) | Err(_) => refuse_at!(
                line,
                "the file ends without </{root}>, so it is cut off or other XML. Export it again as GraphML or GEXF."
            ),
            Ok(_) => {}
        }
    }
}

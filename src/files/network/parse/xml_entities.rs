//! The entities that an XML file declares in its DOCTYPE (XML 1.0, section 4). Those that name another file or an
//! address are never fetched.

use crate::error::{Result, refuse};
use crate::model::limits;
use crate::text::checks::megabytes;
use crate::words::quoted;
use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::Event;
use std::borrow::Cow;
use std::collections::HashMap;

const MOST_DEPTH: usize = 16;
/// Entities may add this many bytes, and as many again as `MOST_GROWTH` times the file.
const ALLOWANCE: usize = 1_000_000;
const MOST_GROWTH: usize = 10;
/// The marks around text in which an ampersand is only an ampersand.
const LITERAL_TEXT: [(&str, &str); 3] = [("<![CDATA[", "]]>"), ("<!--", "-->"), ("<?", "?>")];

/// The value of each entity, or nothing for one that stands outside the file.
type Entities<'a> = HashMap<&'a str, Option<String>>;

/// The text with each reference replaced by its value, on the same lines as before.
pub fn expand(text: &str) -> Result<Cow<'_, str>> {
    let Some((start, end)) = find_doctype(text) else { return Ok(text.into()) };
    let entities = declarations(&text[start..end]);
    if entities.is_empty() {
        return Ok(text.into());
    }
    let limit = text.len().saturating_mul(MOST_GROWTH).saturating_add(ALLOWANCE);
    let limit = limit.min(limits::NETWORK_FILE.saturating_sub(text.len()));
    let mut expansion = Expansion { entities: &entities, text: text[..end].into(), added: 0, limit };
    expansion.append(&text[end..], 0)?;
    Ok(expansion.text.into())
}

/// Where the DOCTYPE starts and ends.
fn find_doctype(text: &str) -> Option<(usize, usize)> {
    let mut reader = Reader::from_str(text);
    loop {
        let start = reader.buffer_position() as usize;
        match reader.read_event().ok()? {
            Event::DocType(_) => {
                let end = reader.buffer_position() as usize;
                return text.get(start..end).map(|_| (start, end));
            }
            Event::Start(_) | Event::Empty(_) | Event::Eof => return None,
            _ => {}
        }
    }
}

/// Of two declarations with one name, the first holds.
fn declarations(mut doctype: &str) -> Entities<'_> {
    let mut entities = Entities::new();
    while let Some((_, rest)) = doctype.split_once("<!") {
        doctype = rest;
        if rest.starts_with("--") {
            doctype = rest.split_once("-->").map_or("", |(_, after)| after);
        } else if let Some(declaration) = rest.strip_prefix("ENTITY") {
            let Some((name, definition)) = declaration.trim_start().split_once(char::is_whitespace) else { break };
            let literal = in_quotes(definition.trim_start());
            doctype = literal.map_or(definition, |(_, after)| after);
            // A percent sign starts an entity for the DOCTYPE's own use.
            if name != "%" && resolve_xml_entity(name).is_none() {
                entities.entry(name).or_insert_with(|| literal.map(|(value, _)| fit_for_insertion(value)));
            }
        }
    }
    entities
}

/// The text between the quotes that `text` starts with, and what follows them.
fn in_quotes(text: &str) -> Option<(&str, &str)> {
    ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.split_once(quote))
}

/// A value without elements may stand in an attribute, which its quotes must not end.
fn fit_for_insertion(value: &str) -> String {
    let value = value.replace('\n', " ");
    if value.contains('<') { value } else { value.replace('"', "&quot;").replace('\'', "&apos;") }
}

struct Expansion<'e> {
    entities: &'e Entities<'e>,
    text: String,
    /// Bytes of the values so far, with the references in them. So entities that come to nothing are bounded too.
    added: usize,
    limit: usize,
}

impl Expansion<'_> {
    fn append(&mut self, mut written: &str, depth: usize) -> Result<()> {
        while let Some(place) = written.find(['&', '<']) {
            let (before, rest) = written.split_at(place);
            self.text.push_str(before);
            let taken = match reference(rest).filter(|name| self.entities.contains_key(name)) {
                Some(name) => {
                    self.append_entity(name, depth)?;
                    "&;".len() + name.len()
                }
                None => {
                    let length = literal_length(rest).unwrap_or(1);
                    self.text.push_str(&rest[..length]);
                    length
                }
            };
            written = &rest[taken..];
        }
        self.text.push_str(written);
        Ok(())
    }

    fn append_entity(&mut self, name: &str, depth: usize) -> Result<()> {
        let Some(value) = &self.entities[name] else {
            refuse!(
                "file",
                "the entity {} stands outside this file, and is not fetched. Write its text in its place.",
                quoted(name)
            );
        };
        if depth == MOST_DEPTH {
            refuse!(
                "file",
                "the entity {} holds itself, or is nested past the limit of {MOST_DEPTH}. Write its text in its place.",
                quoted(name)
            );
        }
        self.added += value.len();
        if self.added > self.limit {
            refuse!(
                "file",
                "its entities expand past the limit of {} for this file. Export it without them.",
                megabytes(self.limit)
            );
        }
        self.append(value, depth + 1)
    }
}

/// The name in the reference that `text` starts with.
fn reference(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('&')?;
    let (name, after) = rest.split_at(rest.find([';', '&', '<'])?);
    after.starts_with(';').then_some(name)
}

/// The bytes of the comment, CDATA or instruction that `text` starts with.
fn literal_length(text: &str) -> Option<usize> {
    let (_, close) = LITERAL_TEXT.into_iter().find(|(open, _)| text.starts_with(open))?;
    Some(text.find(close).map_or(text.len(), |place| place + close.len()))
}

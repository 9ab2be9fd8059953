//! A graph as a file describes it: nodes with ids and labels, and edges with named attributes. It ends as a table.

use super::attribute_roles::{self, Attribute, Table};
use super::edge_table::EdgeTable;
use crate::error::{Error, Result, refuse, refuse_at};
use crate::files::network::choices::Choices;
use crate::files::network::report::Notes;
use crate::files::network::roles::role::Role;
use crate::files::size;
use crate::files::table::cells::Cell;
use crate::model::limits;
use crate::text::names::Names;
use crate::words::quoted;
use std::collections::{HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;

const MOST_ATTRIBUTES: usize = 100;
/// A longer label is a description, and its node is named by its id.
const LONGEST_LABEL: usize = 200;
/// The table repeats names and defaults that the file writes once. This bounds its bytes for each byte of the file.
const MOST_GROWTH: usize = 200;
/// Stands for an attribute that one edge has twice. As a weight, it is refused.
const SEVERAL: &str = "several values";

pub struct Link {
    pub line: usize,
    pub ends: [u32; 2],
    is_undirected: bool,
    /// Where its values start.
    first_value: usize,
}

#[derive(Default)]
pub struct AttributedGraph<'a> {
    ids: Names,
    /// The label of each declared node, or empty text.
    labels: HashMap<u32, String>,
    pub attributes: Vec<Attribute>,
    pub links: Vec<Link>,
    /// Each value with the place of its attribute.
    values: Vec<(usize, Cell<'a>)>,
    /// The number of nodes that a header gives, some of which may be named nowhere.
    pub declared_size: usize,
    /// The file declares two modes, and no id stands for a node of each.
    pub is_two_mode: bool,
    pub notes: Notes,
    /// A question that a setting other than the columns settles.
    pub doubt: Option<Error>,
}

impl<'a> AttributedGraph<'a> {
    /// Returns whether the id is new.
    pub fn declare(&mut self, id: &str, label: &str) -> bool {
        let label = if label.len() > LONGEST_LABEL { Vec::new() } else { label.split_whitespace().collect() };
        self.labels.insert(self.ids.add(id), label.join(" ").nfc().collect()).is_none()
    }

    pub fn declare_once(&mut self, line: usize, id: &str, label: &str) -> Result<()> {
        if !self.declare(id, label) {
            refuse_at!(line, "a second node has the id {}. Give each its own.", quoted(id));
        }
        Ok(())
    }

    /// Takes the outer spaces off ids, unless they are all that tells two declared nodes apart.
    pub fn trim_ids(&mut self) {
        if self.ids.list.iter().all(|id| id.trim() == id) {
            return;
        }
        let mut declarations: HashMap<&str, usize> = HashMap::new();
        for &node in self.labels.keys() {
            *declarations.entry(self.ids.list[node as usize].trim()).or_default() += 1;
        }
        let mut trimmed = Names::default();
        let renumber = |(id, node): (&String, u32)| {
            let needs_spaces = self.labels.contains_key(&node) && declarations[id.trim()] > 1;
            trimmed.add(if needs_spaces { id } else { id.trim() })
        };
        let numbers: Vec<u32> = self.ids.list.iter().zip(0..).map(renumber).collect();
        self.ids = trimmed;
        self.labels = self.labels.drain().map(|(node, label)| (numbers[node as usize], label)).collect();
        for link in &mut self.links {
            link.ends = link.ends.map(|end| numbers[end as usize]);
        }
    }

    /// Where a file lists its nodes, an edge must join two of them.
    pub fn check_ends(&self) -> Result<()> {
        if self.labels.is_empty() {
            return Ok(());
        }
        for link in &self.links {
            if let Some(&end) = link.ends.iter().find(|end| !self.labels.contains_key(end)) {
                let id = quoted(&self.ids.list[end as usize]);
                refuse_at!(
                    link.line,
                    "this edge leads to {id}, which is not among the nodes. Add it, or remove the edge."
                );
            }
        }
        Ok(())
    }

    /// Starts an edge, to which later values belong.
    pub fn link(&mut self, line: usize, from: &str, to: &str, is_undirected: bool) {
        let ends = [self.ids.add(from), self.ids.add(to)];
        self.links.push(Link { line, ends, is_undirected, first_value: self.values.len() });
    }

    /// For a format that may say so after its edges.
    pub fn make_undirected(&mut self) {
        self.links.iter_mut().for_each(|link| link.is_undirected = true);
    }

    /// The place of the attribute with this name, which is added if it is new.
    pub fn attribute(&mut self, name: &str) -> Result<usize> {
        self.find_or_add(name, false)
    }

    /// As `attribute`, for a part of the format itself, such as an edge's id. It is a column only if it matters.
    pub fn implied_attribute(&mut self, name: &str) -> Result<usize> {
        self.find_or_add(name, true)
    }

    fn find_or_add(&mut self, name: &str, is_implied: bool) -> Result<usize> {
        let place = self.attributes.iter().position(|known| known.name == name && known.is_implied == is_implied);
        place.map_or_else(|| self.add_attribute(name, is_implied), Ok)
    }

    pub fn add_attribute(&mut self, name: &str, is_implied: bool) -> Result<usize> {
        if !is_implied && self.attributes.len() >= MOST_ATTRIBUTES {
            refuse!("file", "the edges are past the limit of {MOST_ATTRIBUTES} attributes. Export fewer.");
        }
        self.attributes.push(Attribute { name: name.into(), is_implied, ..Attribute::default() });
        Ok(self.attributes.len() - 1)
    }

    /// Gives the last edge a value.
    pub fn set(&mut self, attribute: usize, value: impl Into<Cell<'a>>) {
        let Some(link) = self.links.last() else { return };
        let value = value.into();
        match self.values[link.first_value..].iter_mut().find(|(place, _)| *place == attribute) {
            None => self.values.push((attribute, value)),
            Some((_, old)) if *old == value => {}
            Some((_, old)) => {
                *old = SEVERAL.into();
                self.attributes[attribute].line_with_several.get_or_insert(link.line);
            }
        }
    }

    pub fn set_named(&mut self, name: &str, value: impl Into<Cell<'a>>) -> Result<()> {
        let attribute = self.attribute(name)?;
        self.set(attribute, value);
        Ok(())
    }

    /// As `set_named`, for a value that the edge may lack.
    pub fn set_if_given(&mut self, name: &str, value: Option<impl Into<Cell<'a>>>) -> Result<()> {
        value.map_or(Ok(()), |value| self.set_named(name, value))
    }

    /// Takes the size of a matrix, and returns what goes before the numbers of its rows and of its columns in their ids.
    pub fn declare_matrix(&mut self, [rows, columns]: [usize; 2], is_two_mode: bool) -> [&'static str; 2] {
        self.is_two_mode = is_two_mode;
        self.declared_size = if is_two_mode { rows.saturating_add(columns) } else { rows };
        if !is_two_mode {
            return [""; 2];
        }
        self.notes.remark("This is a two-mode network: its rows and its columns are different nodes.");
        ["row ", "column "]
    }

    fn own_value(&self, link: usize, attribute: usize) -> Option<&Cell<'a>> {
        let end = self.links.get(link + 1).map_or(self.values.len(), |next| next.first_value);
        let own = &self.values[self.links[link].first_value..end];
        own.iter().find(|(place, _)| *place == attribute).map(|(_, value)| value)
    }

    fn value_or_default(&self, link: usize, attribute: usize) -> &str {
        self.own_value(link, attribute).map_or(&self.attributes[attribute].default, |value| value)
    }

    /// A node is named by its label, or else its id. Nodes that would share a name get their ids after it.
    fn names(&self) -> Vec<String> {
        let wanted = |node: usize| match self.labels.get(&(node as u32)) {
            Some(label) if !label.is_empty() => label.as_str(),
            _ => self.ids.list[node].as_str(),
        };
        let mut taken = HashSet::new();
        let shared: HashSet<&str> = (0..self.ids.list.len()).map(wanted).filter(|name| !taken.insert(*name)).collect();
        let mut made = HashSet::new();
        let mut name_of = |node: usize| {
            let mut name = wanted(node).to_owned();
            if shared.contains(name.as_str()) {
                while taken.contains(name.as_str()) || !made.insert(name.clone()) {
                    name = format!("{name} ({})", self.ids.list[node]);
                }
            }
            name
        };
        (0..self.ids.list.len()).map(&mut name_of).collect()
    }

    fn check_size(&self, names: &[String], file_length: usize) -> Result<()> {
        let cells = (2 + self.attributes.len()) * size_of::<Cell>();
        let defaults: usize = self.attributes.iter().map(|attribute| attribute.default.len()).sum();
        let row =
            |link: &Link| cells + defaults + link.ends.iter().map(|&end| names[end as usize].len()).sum::<usize>();
        let bytes = self.links.iter().map(row).chain(self.values.iter().map(|(_, value)| value.len()));
        let limit = file_length.saturating_add(10_000).saturating_mul(MOST_GROWTH).min(limits::EDGE_TABLE);
        size::check_edge_table(bytes.fold(0, usize::saturating_add), limit)
    }

    pub fn finish(self, file_length: usize, choices: &Choices) -> Result<EdgeTable<'a>> {
        if self.links.is_empty() {
            refuse!("file", "the graph has no edge, or is cut off before them. Export one with edges.");
        }
        size::check_edges(self.links.len())?;
        if self.ids.list.iter().chain(self.labels.values()).any(|name| name.contains('\0')) {
            refuse!("file", "a node's name holds the character U+0000. Remove it.");
        }
        let names = self.names();
        self.check_size(&names, file_length)?;
        let value = |link, attribute| self.value_or_default(link, attribute);
        let ends = self.links.iter().map(|link| link.ends).collect();
        let found = attribute_roles::find(&Table { attributes: &self.attributes, ends, value: &value }, choices)?;
        let shown: Vec<usize> = (0..self.attributes.len())
            .filter(|&place| !self.attributes[place].is_implied || found.matters(place))
            .collect();

        let mut edges = EdgeTable::default();
        for (place, link) in self.links.iter().enumerate() {
            let ends = link.ends.map(|end| Cell::from(names[end as usize].clone()));
            let value = |&attribute: &usize| {
                self.own_value(place, attribute).cloned().unwrap_or(self.attributes[attribute].default.clone().into())
            };
            edges.rows.push(link.line, ends.into_iter().chain(shown.iter().map(value)));
        }
        let headings = shown.iter().map(|&place| self.attributes[place].name.as_str());
        edges.headings = ["source", "target"].into_iter().chain(headings).map(String::from).collect();
        let roles = shown.iter().map(|&place| found.roles[place]);
        edges.roles = Some([Role::Source, Role::Target].into_iter().chain(roles).collect());
        edges.undirected = self.links.iter().map(|link| link.is_undirected).collect();
        edges.directed = edges.undirected.contains(&false);
        edges.unlisted_nodes = self.declared_size.saturating_sub(names.len());
        edges.declares_each_node = self.labels.len() == names.len();
        edges.nodes = names;
        edges.has_declared_sides = self.is_two_mode;
        edges.notes = self.notes;
        edges.doubt = self.doubt;
        if choices.columns.is_none() {
            edges.notes.append(found.notes);
            edges.question = found.question;
        }
        Ok(edges)
    }
}

//! Where a JSON document has its nodes and its edges.

use super::values::{Object, fields, first_text, list, members, object, text};
use crate::files::network::roles::role::{Role, names_both_ends};
use serde_json::value::RawValue;

pub const ENDS: [[&str; 2]; 2] = [["source", "target"], ["from", "to"]];

#[derive(Default)]
pub struct Document<'a> {
    pub nodes: Vec<&'a RawValue>,
    /// Each is an object, a list, or the cell of the edge in the first of the `columns`.
    pub edges: Vec<&'a RawValue>,
    /// Fields that stand apart from the edges, with a value for each edge.
    columns: Vec<(String, Vec<&'a RawValue>)>,
    shape: Shape,
    pub is_undirected: bool,
}

/// How an edge is written.
#[derive(Default)]
enum Shape {
    /// An object, or a list of two nodes and further items, of which the last may be an object of attributes.
    #[default]
    Tuple,
    /// An object, or a list with these headings.
    Row(Vec<String>),
    /// Nothing but a place in the columns.
    Cell,
    /// An object whose "id" is that of a node.
    Neighbour,
}

fn says_undirected(fields: &Object) -> bool {
    let kind = || first_text(&object(fields.get("options")?)?, &["type"]);
    fields.get("directed").is_some_and(|value| value.get() == "false")
        || kind().is_some_and(|kind| kind == "undirected")
}

fn is_edge(element: &RawValue) -> bool {
    if let Some(fields) = fields(element) {
        return ENDS.as_flattened().iter().any(|&key| fields.contains_key(key))
            || names_both_ends(&Vec::from_iter(fields.keys()));
    }
    // Numbers, alone or after a label, could be the row of a matrix.
    let is_no_number = |item: &&RawValue| item.get().starts_with(['"', '{', '[']);
    list(element).is_some_and(|items| items.iter().skip(1).any(is_no_number))
}

impl<'a> Document<'a> {
    /// `roots` is one value, or those of JSON Lines.
    pub fn find(roots: Vec<&'a RawValue>) -> Option<Self> {
        let [root] = roots[..] else { return Self::of_elements(roots) };
        let Some(outer) = object(root) else { return Self::of_elements(list(root)?) };
        let inner = ["elements", "graph", "data"].iter().find_map(|&key| outer.get(key).copied());
        let document = Self::of_lists(&outer)
            .or_else(|| Self::of_adjacency(&outer))
            .or_else(|| Self::of_rows(&outer))
            .or_else(|| Self::of_lists(&object(inner?)?))
            .or_else(|| Self::of_elements(list(inner?)?))
            .or_else(|| Self::of_columns(&outer))
            .or_else(|| Self::of_elements(members(root)?).filter(|found| found.nodes.is_empty() && found.are_objects()))
            .or_else(|| Self::of_elements(roots))?;
        Some(Self { is_undirected: says_undirected(&outer) || document.is_undirected, ..document })
    }

    fn are_objects(&self) -> bool {
        self.edges.iter().all(|edge| edge.get().starts_with('{'))
    }

    /// A list of nodes and a list of edges.
    fn of_lists(fields: &Object<'a>) -> Option<Self> {
        let lists = ["links", "edges"].iter().filter_map(|&key| list(fields.get(key)?));
        let mut lists: Vec<_> = lists.filter(|edges| !edges.is_empty()).collect();
        let is_population = first_text(fields, &["kind"]).is_some_and(|kind| kind == "network");
        let population_row = || Shape::Row(["source", "target", "type", "weight"].map(String::from).into());
        Some(Self {
            edges: lists.pop().filter(|_| lists.is_empty())?,
            nodes: fields.get("nodes").and_then(|&nodes| list(nodes)).unwrap_or_default(),
            is_undirected: says_undirected(fields),
            shape: if is_population { population_row() } else { Shape::Tuple },
            columns: Vec::new(),
        })
    }

    /// One list of nodes and edges together, or of rows under their headings.
    fn of_elements(elements: Vec<&'a RawValue>) -> Option<Self> {
        let headings: Option<Vec<String>> = list(elements.first()?).and_then(|row| row.into_iter().map(text).collect());
        if let Some(headings) = headings.filter(|headings| names_both_ends(headings)) {
            return Some(Self { edges: elements[1..].into(), shape: Shape::Row(headings), ..Self::default() });
        }
        let (edges, nodes): (Vec<_>, Vec<_>) = elements.into_iter().partition(|element| is_edge(element));
        (!edges.is_empty()).then(|| Self { nodes, edges, ..Self::default() })
    }

    /// NetworkX's `adjacency_data`: for each node a list of its edges, whose "id" is the other end.
    fn of_adjacency(fields: &Object<'a>) -> Option<Self> {
        let (nodes, lists) = (list(fields.get("nodes")?)?, list(fields.get("adjacency")?)?);
        if nodes.len() != lists.len() {
            return None;
        }
        let (mut edges, mut sources, mut targets) = (Vec::new(), Vec::new(), Vec::new());
        for (&node, neighbours) in nodes.iter().zip(lists) {
            let source = *object(node)?.get("id")?;
            for edge in list(neighbours)? {
                edges.push(edge);
                sources.push(source);
                targets.push(*object(edge)?.get("id")?);
            }
        }
        let columns = vec![("source".into(), sources), ("target".into(), targets)];
        Some(Self { nodes, edges, columns, shape: Shape::Neighbour, ..Self::default() })
    }

    /// pandas' orientation "split": headings, and a list for each row.
    fn of_rows(fields: &Object<'a>) -> Option<Self> {
        let headings: Vec<String> = list(fields.get("columns")?)?.into_iter().map(text).collect::<Option<_>>()?;
        let edges = list(fields.get("data")?)?;
        Some(Self { edges, shape: Shape::Row(headings), ..Self::default() })
    }

    /// pandas' default orientation, or a dictionary of lists: the values of each column.
    fn of_columns(fields: &Object<'a>) -> Option<Self> {
        let (_, &sources) = fields.iter().find(|(name, _)| Role::of_heading(name) == Some(Role::Source))?;
        let edges = members(sources)?;
        let row_labels = |column| object(column).map(|cells| Vec::from_iter(cells.into_keys()));
        let labels = row_labels(sources);
        let mut columns = Vec::new();
        for (name, &column) in fields {
            let cells = members(column).filter(|cells| cells.len() == edges.len() && row_labels(column) == labels)?;
            columns.push((name.clone(), cells));
        }
        Some(Self { edges, columns, shape: Shape::Cell, ..Self::default() })
    }

    /// The fields of the edge at this place, whatever its shape.
    pub fn edge_fields(&self, place: usize) -> Option<Object<'a>> {
        let edge = self.edges[place];
        let mut found = match &self.shape {
            Shape::Cell => Object::new(),
            Shape::Neighbour => fields(edge)?.into_iter().filter(|(name, _)| name != "id").collect(),
            Shape::Tuple => fields(edge).or_else(|| tuple_fields(list(edge)?))?,
            Shape::Row(headings) => fields(edge).or_else(|| {
                let items = list(edge).filter(|items| items.len() <= headings.len())?;
                Some(headings.iter().cloned().zip(items).collect())
            })?,
        };
        found.extend(self.columns.iter().map(|(name, cells)| (name.clone(), cells[place])));
        Some(found)
    }
}

/// As NetworkX lists edges: `[u, v]`, `[u, v, {…}]`, or in a multigraph `[u, v, key, {…}]`.
fn tuple_fields(mut items: Vec<&RawValue>) -> Option<Object<'_>> {
    let attributes = items.get(2..).and_then(|rest| object(rest.last()?));
    let names: &[&str] = match attributes {
        Some(_) => &["source", "target", "key"],
        None => &["source", "target", "item 3", "item 4"],
    };
    items.truncate(items.len() - usize::from(attributes.is_some()));
    if items.len() > names.len() {
        return None;
    }
    let mut fields = attributes.unwrap_or_default();
    fields.extend(names.iter().map(|&name| name.to_owned()).zip(items));
    Some(fields)
}

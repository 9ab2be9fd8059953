//! Which attribute of a graph's edges is their type, and which their weight.

use crate::error::{Result, refuse_at};
use crate::files::network::choices::Choices;
use crate::files::network::report::Notes;
use crate::files::network::roles::role::{self, Role};
use crate::files::table::rows::{number, plain_heading};
use crate::model::limits;
use crate::words::quoted;
use std::collections::{HashMap, HashSet};

/// What programs write for their own use.
const BOOKKEEPING: [&str; 8] = ["directed", "suid", "selected", "index", "sharedname", "time", "x", "y"];
/// What tells parallel edges apart. NetworkX writes a multigraph's keys under these names.
const KEYS: [&str; 4] = ["id", "edgeid", "key", "networkxkey"];
const LABELS: [&str; 3] = ["label", "edgelabel", "sharedinteraction"];

#[derive(Default)]
pub struct Attribute {
    pub name: String,
    pub default: String,
    pub is_implied: bool,
    /// The first edge that has it twice, with different values.
    pub line_with_several: Option<usize>,
}

/// The edges of a graph, with their attributes.
pub struct Table<'a> {
    pub attributes: &'a [Attribute],
    pub ends: Vec<[u32; 2]>,
    /// That of an edge and an attribute, by their places.
    pub value: &'a dyn Fn(usize, usize) -> &'a str,
}

impl Table<'_> {
    fn column(&self, attribute: usize) -> impl Iterator<Item = &str> {
        (0..self.ends.len()).map(move |edge| (self.value)(edge, attribute))
    }
}

#[derive(Default)]
pub struct Found {
    pub roles: Vec<Role>,
    pub notes: Notes,
    pub question: Option<String>,
    doubted: Vec<usize>,
}

impl Found {
    /// Whether the attribute is used, or might be.
    pub fn matters(&self, place: usize) -> bool {
        self.roles[place] != Role::Ignore || self.doubted.contains(&place)
    }

    fn has(&self, role: Role) -> bool {
        self.roles.contains(&role)
    }

    fn doubt(&mut self, column: &Column, why: &str) {
        self.doubted.push(column.place);
        self.question.get_or_insert(role::question(&format!("the column {} {why}", column.quoted)));
    }
}

/// What the values of an attribute are like.
struct Column {
    place: usize,
    quoted: String,
    plain: String,
    named_role: Option<Role>,
    /// Counted only until there are too many for types.
    distinct: usize,
    filled: usize,
    numbers: usize,
    is_complete: bool,
}

impl Column {
    /// Nothing for an attribute that says nothing of types or weights.
    fn describe(table: &Table, place: usize) -> Option<Self> {
        let name = &table.attributes[place].name;
        let plain = plain_heading(name);
        let values = || table.column(place).filter(|value| !value.is_empty());
        if BOOKKEEPING.contains(&plain.as_str()) || values().all(role::is_direction) {
            return None;
        }
        let mut distinct = HashSet::new();
        for value in values() {
            if distinct.len() <= limits::TYPES {
                distinct.insert(value);
            }
        }
        let filled = values().count();
        let column = Self {
            place,
            quoted: quoted(name),
            plain,
            named_role: Role::of_heading(name),
            distinct: distinct.len(),
            filled,
            numbers: values().filter(|value| number(value).is_some()).count(),
            is_complete: filled == table.ends.len(),
        };
        let only_counts_edges = column.is_key() && (!column.has_few_that_recur() || is_counter(table, place));
        (!only_counts_edges).then_some(column)
    }

    fn is_key(&self) -> bool {
        KEYS.contains(&self.plain.as_str())
    }

    fn is_label(&self) -> bool {
        self.is_key() || LABELS.contains(&self.plain.as_str())
    }

    fn has_few_that_recur(&self) -> bool {
        self.distinct <= limits::TYPES && self.distinct < self.filled
    }

    fn could_be_types(&self) -> bool {
        // Edges with a label and edges without one could be two types.
        let kinds = self.distinct + usize::from(self.is_label() && !self.is_complete);
        (2..=limits::TYPES).contains(&kinds) && (self.numbers < self.filled || self.is_key())
    }
}

/// Whether the values only number the edges of each pair from 0, as NetworkX does if it is given no keys.
fn is_counter(table: &Table, place: usize) -> bool {
    let mut edges_of_pair: HashMap<[u32; 2], usize> = HashMap::new();
    let pair = |[u, v]: [u32; 2]| [u.min(v), u.max(v)];
    for &ends in &table.ends {
        *edges_of_pair.entry(pair(ends)).or_default() += 1;
    }
    let mut keys = table.ends.iter().zip(table.column(place));
    keys.all(|(&ends, key)| key.parse().is_ok_and(|key: usize| key < edges_of_pair[&pair(ends)]))
}

pub fn find(table: &Table, choices: &Choices) -> Result<Found> {
    let places = 0..table.attributes.len();
    let columns: Vec<Column> = places.clone().filter_map(|place| Column::describe(table, place)).collect();
    let mut found = Found { roles: vec![Role::Ignore; places.len()], ..Found::default() };
    follow_names(&columns, &mut found);
    if !found.has(Role::Type) {
        find_unnamed_type(&columns, &mut found);
    }
    for column in &columns {
        if found.roles[column.place] != Role::Ignore {
            continue;
        }
        let is_rival = !found.has(Role::Weight) || column.named_role == Some(Role::Weight);
        if choices.weighted && is_rival && column.numbers > 0 && !column.is_key() {
            found.doubt(column, "may or may not hold the weights");
        }
        found.notes.warn(format!("Not used: the column {}.", column.quoted));
    }
    let kind = found.roles.iter().position(|&role| role == Role::Type).filter(|_| choices.columns.is_none());
    if let Some(line) = kind.and_then(|place| table.attributes[place].line_with_several) {
        refuse_at!(line, "this edge has several types. Write one edge for each.");
    }
    Ok(found)
}

fn follow_names(columns: &[Column], found: &mut Found) {
    for column in columns {
        match column.named_role {
            Some(Role::Type) if found.has(Role::Type) => found.doubt(column, "has the same role as an earlier one"),
            Some(Role::Type) => found.roles[column.place] = Role::Type,
            // A "value" that is all words may be a type.
            Some(Role::Weight) if !found.has(Role::Weight) && (column.numbers > 0 || !column.could_be_types()) => {
                found.roles[column.place] = Role::Weight;
            }
            _ => {}
        }
    }
}

/// Labels and keys are the types if they are a few words that recur, and nothing else could be.
fn find_unnamed_type(columns: &[Column], found: &mut Found) {
    let is_open = |column: &&Column| found.roles[column.place] == Role::Ignore && column.could_be_types();
    let mut candidates: Vec<&Column> = columns.iter().filter(is_open).collect();
    if candidates.iter().any(|column| column.has_few_that_recur()) {
        candidates.retain(|column| column.has_few_that_recur());
    }
    let Some(first) = candidates.iter().find(|column| column.is_label()).or(candidates.first()) else { return };
    found.roles[first.place] = Role::Type;
    let is_clear = first.is_label() && first.is_complete && first.has_few_that_recur() && first.numbers == 0;
    if is_clear && candidates.len() == 1 {
        found.notes.remark(format!("The types are the edges' {}.", if first.is_key() { "keys" } else { "labels" }));
    } else {
        found.doubt(first, "may or may not hold the edge types");
        candidates.iter().for_each(|other| found.doubt(other, "could also hold the edge types"));
    }
}

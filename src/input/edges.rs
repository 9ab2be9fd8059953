//! The `edges` of a network in a scenario.

use crate::error::{Error, Result, refuse};
use crate::model::graph::{Edge, Graph};
use crate::model::limits::{self, WEIGHTS};
use crate::text::json::Field;
use crate::text::names::{Names, UNTYPED, name};
use crate::text::notes::set_aside;
use crate::text::repeats::{self, Mirroring, Repeats};
use crate::words::{plural, quoted, suggestion};
use serde_json::Value;

const HOW_TO_WEIGH: &str = "write a weight in fourth place, as in [\"Ann\", \"Bo\", \"tie\", 3]";

/// The `edges` of a network, with numbers for their nodes and types.
pub struct EdgeList {
    pub nodes: Names,
    pub types: Names,
    /// The scenario lists the types, so an edge cannot bring a new one.
    is_closed: bool,
    edges: Vec<Edge>,
    weights: Vec<f64>,
    /// Some edge gives a weight.
    is_weighted: bool,
    /// Some edge has a number, and not text, for its type.
    has_numbered_types: bool,
}

impl EdgeList {
    pub fn read(rows: &Field, listed_types: Option<Names>) -> Result<Self> {
        let is_closed = listed_types.is_some();
        let types = listed_types.unwrap_or_default();
        let mut list = Self {
            nodes: Names::default(),
            types,
            is_closed,
            edges: Vec::new(),
            weights: Vec::new(),
            is_weighted: false,
            has_numbered_types: false,
        };
        for row in rows.items()? {
            list.add(&row)?;
        }
        if list.edges.is_empty() {
            refuse!(&rows.path, "there are no edges. Add rows of [from, to, type].");
        }
        Ok(list)
    }

    fn add(&mut self, row: &Field) -> Result<()> {
        let (names, weight) = match row.value.as_array().map(Vec::as_slice) {
            Some([names @ .., weight]) if names.len() == 3 => (names, Some(weight)),
            names => (names.unwrap_or_default(), None),
        };
        let cells: Option<Vec<_>> = names.iter().map(name).collect();
        let (from, to, kind) = match cells.as_deref() {
            Some([from, to, kind]) => (from, to, self.type_number(kind, row)?),
            Some([from, to]) if self.is_closed && self.types.list.len() == 1 => (from, to, 0),
            Some([_, _]) if self.is_closed && self.types.get(UNTYPED).is_none() => {
                refuse!(&row.path, "this edge has no type. Give it one of the \"types\", in third place.")
            }
            Some([from, to]) => (from, to, self.type_number(UNTYPED, row)?),
            None if weight.is_none() && names.len() == 3 && names[2].is_f64() => {
                refuse!(
                    &row.path,
                    "an edge is [from, to, type], and {} is no type. If it is a weight, {HOW_TO_WEIGH}.",
                    names[2]
                )
            }
            _ => {
                return Err(
                    row.expected("[from, to, type], each a name or a whole number, and then a weight if it has one")
                );
            }
        };
        self.is_weighted |= weight.is_some();
        self.has_numbered_types |= names.get(2).is_some_and(Value::is_number);
        self.weights.push(match weight.map(Value::as_f64) {
            None => 1.0,
            Some(Some(weight)) if WEIGHTS.contains(&weight) => weight,
            Some(_) => {
                let wanted = format!(
                    "a positive weight, from 1e-100 to 1e100, for the tie of {} and {}, or remove the edge",
                    quoted(from),
                    quoted(to)
                );
                return Err(Field::at(&row.value[3], format!("{}[3]", row.path)).expected(&wanted));
            }
        });
        self.edges.push((self.nodes.add(from), self.nodes.add(to), kind));
        Ok(())
    }

    /// Other programs write a weight in third place. A list of the types, or a weight elsewhere, settles the doubt.
    fn types_may_be_weights(&self) -> bool {
        self.has_numbered_types && !self.is_closed && !self.is_weighted
    }

    pub fn numbered_types_note(&self) -> Option<String> {
        self.types_may_be_weights().then(|| {
            format!(
                "The numbers in third place of the edges were read as edge types. If they are weights, {HOW_TO_WEIGH}. \
                 If they are types, list them in \"types\"."
            )
        })
    }

    /// Weights in third place make too many types, so that error says how to write them.
    pub fn with_advice_on_weights(&self, error: Error) -> Error {
        if !self.types_may_be_weights() {
            return error;
        }
        let advice = format!("If the numbers in third place are weights, {HOW_TO_WEIGH}.");
        Error::new(error.field(), format!("{} {advice}", error.message()))
    }

    /// The graph, and notes on the edges that are not ties of their own.
    pub fn graph(&self, given: Option<Repeats>) -> (Graph, Vec<String>) {
        let graph = Graph::from_edges(self.nodes.list.len(), &self.edges);
        let loops = self.edges.iter().filter(|(from, to, _)| from == to).count();
        let repeated = self.edges.len() - loops - graph.tie_count();
        let mut notes = Vec::from_iter(set_aside(loops, "self-loop", ""));
        if !self.is_weighted {
            notes.extend(set_aside(repeated, "repeated edge", ""));
            return (graph, notes);
        }
        if repeated == 0 {
            return (graph.with_weights(&self.edges, &self.weights), notes);
        }

        let mirroring = Mirroring::of(&self.edges, &self.weights);
        if given.unwrap_or(mirroring.implied_repeats()) == Repeats::Once {
            let (weights, unequal_ties) = self.weights_counted_once();
            notes.extend(set_aside(repeated, "repeated edge", ""));
            notes.extend(repeats::unequal_note(unequal_ties));
            return (graph.with_weights(&self.edges, &weights), notes);
        }
        notes.push(format!("Added to the weight of an earlier edge: {}.", plural(repeated, "repeated edge")));
        if given.is_none() {
            notes.extend(mirroring.doubt(&self.nodes.list, &self.types.list).as_deref().map(repeats::doubled_note));
        }
        (graph.with_weights(&self.edges, &self.weights), notes)
    }

    /// The first edge of each tie gets its largest weight, and the others 0. Also counts the ties whose edges disagree.
    fn weights_counted_once(&self) -> (Vec<f64>, usize) {
        let mut weights = vec![0.0; self.edges.len()];
        let mut is_unequal = vec![false; self.edges.len()];
        for (first, &weight) in repeats::first_listings(&self.edges).into_iter().zip(&self.weights) {
            let first = first as usize;
            weights[first] = weight.max(weights[first]);
            is_unequal[first] |= !repeats::are_equal(weight, self.weights[first]);
        }
        (weights, is_unequal.into_iter().filter(|&is_unequal| is_unequal).count())
    }

    fn type_number(&mut self, kind: &str, row: &Field) -> Result<u32> {
        match self.types.get(kind) {
            Some(number) => Ok(number),
            None if self.is_closed => {
                let known: Vec<&str> = self.types.list.iter().map(String::as_str).take(limits::TYPES).collect();
                refuse!(&row.path, "the type {} is not in \"types\". {}", quoted(kind), suggestion(kind, &known))
            }
            None => Ok(self.types.add(kind)),
        }
    }
}

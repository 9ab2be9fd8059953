//! Rows of edges to a population, by rules that are each reported when they apply.

use super::choices::Choices;
use super::edges::Edges;
use super::reading::{Reading, TypeCount};
use super::role::Role;
use crate::error::{Error, Result, refuse};
use crate::input::edges::UNTYPED;
use crate::input::names::Names;
use crate::input::population::check_type_count;
use crate::input::{json, rows};
use crate::model::graph::{Edge, Graph};
use crate::model::population::{Population, Shape};
use crate::words::{plural, quoted, suggestion};
use std::collections::HashSet;

/// Types listed in a reading. More than this means that the wrong column was taken.
const MOST_LISTED: usize = 200;

/// Edges, and the names that their numbers stand for.
#[derive(Default)]
struct Network {
    nodes: Names,
    types: Names,
    edges: Vec<Edge>,
}

/// Fills in the reading, and returns the population as JSON.
pub fn population(edges: &Edges, roles: &[Role], choices: &Choices, reading: &mut Reading) -> Result<String> {
    let mut network = Network::collect(edges, roles, reading)?;
    note_letter_case(&network.nodes, "nodes", reading);
    note_letter_case(&network.types, "types", reading);
    let types = network.pick_types(choices, reading)?;
    network.merge(edges.directed, choices.mutual, reading);
    if network.edges.is_empty() {
        refuse!("file", "no tie between two different nodes is left. Choose other types or columns.");
    }
    let (kept, graph) = network.pick_component(choices.largest, reading)?;
    let names = kept.iter().map(|&node| network.nodes.list[node].clone()).collect();
    // Built only to meet the limits here, where the file can be named.
    Population::on_graph("file", graph, Shape::Network { names }, types.clone())?;
    Ok(network.to_json(&kept, &types))
}

impl Network {
    /// The edges as listed.
    fn collect(edges: &Edges, roles: &[Role], reading: &mut Reading) -> Result<Self> {
        let column_of = |role| roles.iter().position(|&other| other == role);
        let [source, target, kind, weight] = [Role::Source, Role::Target, Role::Type, Role::Weight].map(column_of);
        let mut network = Self::default();
        let mut weightless = 0;
        for name in &edges.types {
            network.types.add(name);
        }
        for row in edges.body() {
            if edges.header && edges.rows.row(row).iter().eq(&edges.headings) {
                continue;
            }
            let line = edges.rows.line(row);
            check_width(edges.rows.row(row).len(), roles.len(), line)?;
            let cell = |column: Option<usize>| column.map(|column| edges.rows.cell(row, column));
            let edge = (
                network.nodes.add(name(cell(source).unwrap_or(""), "source", line)?),
                network.nodes.add(name(cell(target).unwrap_or(""), "target", line)?),
                network.types.add(name(cell(kind).unwrap_or(UNTYPED), "type", line)?),
            );
            match cell(weight).and_then(rows::number) {
                Some(0.0) => weightless += 1,
                _ => network.edges.push(edge),
            }
        }
        for name in &edges.nodes {
            network.nodes.add(name);
        }
        if weight.is_some() {
            reading.notes.push("Weights are not used: each tie counts once.".into());
        }
        reading.set_aside(weightless, "edge", " of weight 0");
        Ok(network)
    }

    /// The types that have edges.
    fn count_types(&self, choices: &Choices) -> Vec<TypeCount> {
        let mut rows = vec![0; self.types.list.len()];
        for &(_, _, kind) in &self.edges {
            rows[kind as usize] += 1;
        }
        let is_used = |name: &String| choices.types.as_ref().is_none_or(|chosen| chosen.contains(name));
        let present = self.types.list.iter().zip(rows).filter(|(_, rows)| *rows > 0);
        present.map(|(name, rows)| TypeCount { name: name.clone(), rows, used: is_used(name) }).collect()
    }

    /// Keeps the chosen types, numbered in the chosen order, and returns their names.
    fn pick_types(&mut self, choices: &Choices, reading: &mut Reading) -> Result<Vec<String>> {
        reading.types = self.count_types(choices);
        let all = || reading.types.iter().map(|kind| kind.name.clone()).collect();
        let chosen: Vec<String> = choices.types.clone().unwrap_or_else(all);
        reading.types.truncate(MOST_LISTED);
        check_type_count("types", chosen.len())?;

        let mut places = vec![None; self.types.list.len()];
        for (name, place) in chosen.iter().zip(0..) {
            let Some(kind) = self.types.get(name) else {
                let known: Vec<&str> = reading.types.iter().map(|kind| kind.name.as_str()).collect();
                refuse!("types", "the file has no type {}. {}", quoted(name), suggestion(name, &known));
            };
            places[kind as usize] = Some(place);
        }
        let before = self.edges.len();
        self.edges = self.edges.iter().filter_map(|&(u, v, kind)| Some((u, v, places[kind as usize]?))).collect();
        reading.set_aside(before - self.edges.len(), "edge", " of other types");
        Ok(chosen)
    }

    /// Leaves each undirected tie once, where it first appears.
    fn merge(&mut self, directed: bool, mutual: bool, reading: &mut Reading) {
        let mut arcs = HashSet::with_capacity(self.edges.len());
        let (mut loops, mut repeats, mut returns) = (0, 0, 0);
        self.edges.retain(|&(u, v, kind)| {
            if u == v {
                loops += 1;
            } else if !arcs.insert((u, v, kind)) {
                repeats += 1;
            } else if arcs.contains(&(v, u, kind)) {
                returns += 1;
            } else {
                return true;
            }
            false
        });
        reading.set_aside(loops, "self-loop", "");
        if repeats > 0 {
            reading.notes.push(format!("Merged: {}.", plural(repeats, "repeated edge")));
        }
        if returns > 0 {
            reading.notes.push(format!("Merged: {} listed in both directions.", plural(returns, "tie")));
        }
        let one_way = self.edges.len() - returns;
        if mutual {
            self.edges.retain(|&(u, v, kind)| arcs.contains(&(v, u, kind)));
            reading.set_aside(one_way, "edge", " listed in one direction only");
        } else if one_way > 0 && (directed || returns > 0) {
            let edges = plural(one_way, "edge");
            reading.notes.push(format!("Directions are not used: {edges} listed one way only count as ties."));
        }
    }

    /// The nodes and the graph of the largest component. Unless that was chosen, it must be the only one with ties.
    fn pick_component(&self, largest_was_chosen: bool, reading: &mut Reading) -> Result<(Vec<usize>, Graph)> {
        let whole = Graph::from_edges(self.nodes.list.len(), &self.edges);
        let (_, sizes) = whole.components();
        let isolated = sizes.iter().filter(|size| **size == 1).count();
        reading.set_aside(isolated, "node", " with no tie");
        let (kept, largest) = whole.largest_component();
        reading.components = sizes.len() - isolated;
        reading.largest_component = kept.len();
        count_ties(if largest_was_chosen { &largest } else { &whole }, reading);
        if reading.components > 1 && !largest_was_chosen {
            refuse!(
                "component",
                "the network is not connected, so no strategy can take over: it has {} components. Use the largest, which has {} of the {} nodes.",
                reading.components,
                kept.len(),
                reading.nodes
            );
        }
        reading.set_aside(whole.size() - isolated - kept.len(), "node", " outside the largest component");
        Ok((kept, largest))
    }

    fn to_json(&self, kept: &[usize], types: &[String]) -> String {
        let mut is_kept = vec![false; self.nodes.list.len()];
        for &node in kept {
            is_kept[node] = true;
        }
        let name = |node: u32| self.nodes.list[node as usize].as_str();
        let edges = self.edges.iter().filter(|edge| is_kept[edge.0 as usize]);
        let rows: Vec<[&str; 3]> = edges.map(|&(u, v, kind)| [name(u), name(v), &types[kind as usize]]).collect();
        format!(r#"{{"kind":"network","types":{},"edges":{}}}"#, json::to_text(&types), json::to_text(&rows))
    }
}

fn check_width(cells: usize, columns: usize, line: usize) -> Result<()> {
    if cells > columns {
        let why = format!(
            "this row has {cells} cells, and the others have {columns}. Quote any name that holds the delimiter."
        );
        return Err(Error::at_line(line, why));
    }
    Ok(())
}

/// A cell that must name a node or a type.
fn name<'a>(cell: &'a str, what: &str, line: usize) -> Result<&'a str> {
    if cell.is_empty() || cell.contains('\n') {
        let why = format!(
            "this edge has no {what}, or one that runs over several lines. Complete it, remove it, or change the columns' roles."
        );
        return Err(Error::at_line(line, why));
    }
    Ok(cell)
}

fn note_letter_case(names: &Names, noun: &str, reading: &mut Reading) {
    let mut seen = HashSet::new();
    if let Some(name) = names.list.iter().find(|name| !seen.insert(name.to_ascii_lowercase())) {
        let name = quoted(name);
        reading.notes.push(format!("Some {noun} differ only in letter case, such as {name}. They are kept apart."));
    }
}

/// Counts the tied nodes and pairs.
fn count_ties(graph: &Graph, reading: &mut Reading) {
    let degrees: Vec<usize> =
        (0..graph.size()).map(|node| graph.row(node).len()).filter(|&degree| degree > 0).collect();
    let total: usize = degrees.iter().sum();
    let least = degrees.iter().min().copied().unwrap_or(0);
    let most = degrees.iter().max().copied().unwrap_or(0);
    reading.nodes = degrees.len();
    reading.pairs = total / 2;
    reading.multiple_pairs = graph.multiple_pairs();
    reading.degrees = (least, total as f64 / degrees.len() as f64, most);
}

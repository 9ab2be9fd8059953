//! Rows of edges to a population, by rules that are each reported when they apply.

use super::columns::Role;
use super::{Choices, Edges, Reading, TypeCount};
use crate::error::{Error, Result, refuse};
use crate::input::names::Names;
use crate::input::population::{UNTYPED, check_type_count};
use crate::input::{json, rows};
use crate::model::graph::{Edge, Graph};
use crate::model::population::{Population, Shape};
use crate::words::{plural, quoted, suggestion};
use std::collections::HashSet;

/// Types listed in a reading. More than this means that the wrong column was taken.
const MOST_LISTED: usize = 200;

fn set_aside(reading: &mut Reading, n: usize, noun: &str, why: &str) {
    reading.notes.extend((n > 0).then(|| format!("Set aside: {}{why}.", plural(n, noun))));
}

/// The edges as listed, with their nodes and types.
fn collect(edges: &Edges, roles: &[Role], reading: &mut Reading) -> Result<(Names, Names, Vec<Edge>)> {
    let (mut nodes, mut types, mut listed, mut weightless) = (Names::default(), Names::default(), Vec::new(), 0);
    edges.types.iter().for_each(|name| _ = types.add(name));
    let columns = [Role::Source, Role::Target, Role::Type, Role::Weight]
        .map(|role| roles.iter().position(|other| *other == role));
    for row in edges.first..edges.rows.len() {
        let (cells, fail) = (edges.rows.row(row), |why: String| Err(Error::at_line(edges.rows.line(row), why)));
        if edges.header && cells.iter().eq(&edges.headings) {
            continue;
        }
        if cells.len() > roles.len() {
            return fail(format!(
                "this row has {} cells, and the others have {}. Quote any name that holds the delimiter.",
                cells.len(),
                roles.len()
            ));
        }
        let [from, to, kind, weight] = columns.map(|column| column.map(|column| edges.rows.cell(row, column)));
        let (from, to, kind) = (from.unwrap_or(""), to.unwrap_or(""), kind.unwrap_or(UNTYPED));
        if let Some((_, what)) = [(from, "source"), (to, "target"), (kind, "type")]
            .iter()
            .find(|(cell, _)| cell.is_empty() || cell.contains('\n'))
        {
            return fail(format!(
                "this edge has no {what}, or one that runs over several lines. Complete it, remove it, or change the columns' roles."
            ));
        }
        let edge = (nodes.add(from), nodes.add(to), types.add(kind));
        match weight.and_then(rows::number) {
            Some(0.0) => weightless += 1,
            _ => listed.push(edge),
        }
    }
    edges.nodes.iter().for_each(|name| _ = nodes.add(name));
    reading.notes.extend(columns[3].map(|_| "Weights are not used: each tie counts once.".into()));
    set_aside(reading, weightless, "edge", " of weight 0");
    for (names, noun) in [(&nodes, "nodes"), (&types, "types")] {
        let mut folded = Names::default();
        if let Some((name, _)) =
            names.list.iter().zip(0..).find(|(name, place)| folded.add(&name.to_ascii_lowercase()) != *place)
        {
            reading.notes.push(format!(
                "Some {noun} differ only in letter case, such as {}. They are kept apart.",
                quoted(name)
            ));
        }
    }
    Ok((nodes, types, listed))
}

/// Keeps the chosen types, numbered in the chosen order, and returns their names.
fn pick_types(types: &Names, listed: &mut Vec<Edge>, choices: &Choices, reading: &mut Reading) -> Result<Vec<String>> {
    let mut rows = vec![0; types.list.len()];
    listed.iter().for_each(|edge| rows[edge.2 as usize] += 1);
    let present = || types.list.iter().zip(&rows).filter(|(_, rows)| **rows > 0);
    let chosen = choices.types.clone().unwrap_or_else(|| present().map(|(name, _)| name.clone()).collect());
    let count = |(name, &rows): (&String, &usize)| TypeCount {
        name: name.clone(),
        rows,
        used: choices.types.as_ref().is_none_or(|chosen| chosen.contains(name)),
    };
    reading.types = present().take(MOST_LISTED).map(count).collect();
    check_type_count("types", chosen.len())?;
    let mut places = vec![None; types.list.len()];
    for (name, place) in chosen.iter().zip(0..) {
        let Some(kind) = types.get(name) else {
            let known: Vec<&str> = reading.types.iter().map(|kind| kind.name.as_str()).collect();
            refuse!("types", "the file has no type {}. {}", quoted(name), suggestion(name, &known));
        };
        places[kind as usize] = Some(place);
    }
    let before = listed.len();
    listed.retain_mut(|edge| places[edge.2 as usize].map(|place| edge.2 = place).is_some());
    set_aside(reading, before - listed.len(), "edge", " of other types");
    Ok(chosen)
}

/// Leaves each undirected tie once, where it first appears.
fn merge(listed: &mut Vec<Edge>, directed: bool, mutual: bool, reading: &mut Reading) {
    let (mut arcs, mut loops, mut repeats, mut returns) = (HashSet::with_capacity(listed.len()), 0, 0, 0);
    listed.retain(|&(u, v, kind)| {
        let counter = match () {
            () if u == v => &mut loops,
            () if !arcs.insert((u, v, kind)) => &mut repeats,
            () if arcs.contains(&(v, u, kind)) => &mut returns,
            () => return true,
        };
        *counter += 1;
        false
    });
    set_aside(reading, loops, "self-loop", "");
    reading.notes.extend((repeats > 0).then(|| format!("Merged: {}.", plural(repeats, "repeated edge"))));
    reading
        .notes
        .extend((returns > 0).then(|| format!("Merged: {} listed in both directions.", plural(returns, "tie"))));
    let one_way = listed.len() - returns;
    if mutual {
        listed.retain(|&(u, v, kind)| arcs.contains(&(v, u, kind)));
        set_aside(reading, one_way, "edge", " listed in one direction only");
    } else if one_way > 0 && (directed || returns > 0) {
        reading
            .notes
            .push(format!("Directions are not used: {} listed one way only count as ties.", plural(one_way, "edge")));
    }
}

/// Fills in the reading, and returns the population as JSON.
pub fn population(edges: &Edges, roles: &[Role], choices: &Choices, reading: &mut Reading) -> Result<String> {
    let (nodes, types, mut listed) = collect(edges, roles, reading)?;
    let types = pick_types(&types, &mut listed, choices, reading)?;
    merge(&mut listed, edges.directed, choices.mutual, reading);
    if listed.is_empty() {
        refuse!("file", "no tie between two different nodes is left. Choose other types or columns.");
    }
    let whole = Graph::from_edges(nodes.list.len(), &listed);
    let sizes = whole.components().1;
    let isolated = sizes.iter().filter(|size| **size == 1).count();
    set_aside(reading, isolated, "node", " with no tie");
    let (kept, largest) = whole.largest_component();
    (reading.components, reading.largest_component) = (sizes.len() - isolated, kept.len());

    let used = if choices.largest { &largest } else { &whole };
    let degrees = (0..used.size()).map(|v| used.row(v).len()).filter(|degree| *degree > 0);
    (reading.nodes, reading.pairs, reading.multiple_pairs) =
        (degrees.clone().count(), used.masks.len() / 2, used.multiple_pairs());
    reading.degrees = (
        degrees.clone().min().unwrap_or(0),
        used.masks.len() as f64 / reading.nodes as f64,
        degrees.max().unwrap_or(0),
    );
    if reading.components > 1 && !choices.largest {
        let (all, most) = (reading.nodes, kept.len());
        refuse!(
            "component",
            "the network is not connected, so no strategy can take over: it has {} components. Use the largest, which has {most} of the {all} nodes.",
            reading.components
        );
    }
    set_aside(reading, whole.size() - isolated - kept.len(), "node", " outside the largest component");
    let names = kept.iter().map(|&v| nodes.list[v].clone()).collect();
    Population::on_graph("file", largest, Shape::Network { names }, types.clone())?;

    let mut is_kept = vec![false; whole.size()];
    kept.iter().for_each(|&v| is_kept[v] = true);
    let name = |v: u32| nodes.list[v as usize].as_str();
    let rows: Vec<[&str; 3]> = listed
        .iter()
        .filter(|edge| is_kept[edge.0 as usize])
        .map(|&(u, v, kind)| [name(u), name(v), &types[kind as usize]])
        .collect();
    Ok(format!(r#"{{"kind":"network","types":{},"edges":{}}}"#, json::to_text(&types), json::to_text(&rows)))
}

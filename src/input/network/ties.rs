//! Listed edges to undirected ties.

use super::choices::Choices;
use super::reading::Reading;
use crate::model::graph::Edge;
use crate::words::plural;
use std::collections::HashMap;

/// An edge as one row lists it. Once merged, a tie with its first row and its whole weight.
#[derive(Clone, Copy)]
pub struct Listed {
    pub edge: Edge,
    pub row: u32,
    pub weight: f64,
}

/// What the file as a whole says of directions.
#[derive(Clone, Copy)]
pub struct Listing {
    pub is_directed: bool,
    /// Every tie stands once in each direction with the same weight, so the second only repeats the first.
    pub is_mirrored: bool,
}

/// Leaves each undirected tie once, where it first appears. The weights of its rows add up.
pub fn merge(listed: &[Listed], listing: Listing, choices: &Choices, reading: &mut Reading) -> Vec<Listed> {
    // The place in `ties` of each direction that was listed.
    let mut places: HashMap<Edge, u32> = HashMap::with_capacity(listed.len());
    let mut ties: Vec<Listed> = Vec::new();
    let (mut loops, mut repeats, mut returns) = (0, 0, 0);
    for row in listed {
        let (u, v, kind) = row.edge;
        if u == v {
            loops += 1;
        } else if let Some(&place) = places.get(&row.edge) {
            repeats += 1;
            ties[place as usize].weight += row.weight;
        } else if let Some(&place) = places.get(&(v, u, kind)) {
            returns += 1;
            places.insert(row.edge, place);
            if !listing.is_mirrored {
                ties[place as usize].weight += row.weight;
            }
        } else {
            places.insert(row.edge, ties.len() as u32);
            ties.push(*row);
        }
    }

    reading.set_aside(loops, "self-loop", "");
    let of_weights = match (choices.weighted, listing.is_mirrored) {
        (false, _) => "",
        (true, false) => " The weights add up.",
        (true, true) => " Every tie is listed so with one weight, which counts once.",
    };
    if repeats > 0 {
        reading.notes.push(format!("Merged: {}.{of_weights}", plural(repeats, "repeated edge")));
    }
    if returns > 0 {
        reading.notes.push(format!("Merged: {} listed in both directions.{of_weights}", plural(returns, "tie")));
    }
    let one_way = ties.len() - returns;
    if choices.mutual {
        ties.retain(|&Listed { edge: (u, v, kind), .. }| places.contains_key(&(v, u, kind)));
        reading.set_aside(one_way, "edge", " listed in one direction only");
    } else if one_way > 0 && (listing.is_directed || returns > 0) {
        let edges = plural(one_way, "edge");
        reading.notes.push(format!("Directions are not used: {edges} listed one way only count as ties."));
    }
    ties
}

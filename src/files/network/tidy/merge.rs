//! Listed edges to undirected ties.

use crate::files::network::choices::Choices;
use crate::files::network::report::Report;
use crate::model::graph::Edge;
use crate::text::repeats::{self, Repeats};
use crate::words::plural;
use std::collections::HashSet;

/// An edge as one row lists it. Once merged, a tie with its first row and its whole weight.
#[derive(Clone, Copy)]
pub struct Listed {
    pub edge: Edge,
    pub row: u32,
    pub weight: f64,
}

/// What the file as a whole says of directions.
#[derive(Clone, Copy)]
pub struct Directions<'a> {
    pub is_directed: bool,
    /// For each row, whether its edge has no direction, and so goes both ways.
    pub undirected: &'a [bool],
    pub repeats: Repeats,
}

/// Leaves each undirected tie once, where it first appears, with the weight that `repeats` gives it.
pub fn into_ties(listed: &[Listed], directions: Directions, choices: &Choices, report: &mut Report) -> Vec<Listed> {
    // Each entry gives way to the place of its tie in `ties`.
    let mut places = repeats::first_listings(&Vec::from_iter(listed.iter().map(|row| row.edge)));
    let mut ties: Vec<Listed> = Vec::with_capacity(listed.len());
    let mut is_returned: Vec<bool> = Vec::new();
    let mut is_two_way: Vec<bool> = Vec::new();
    let mut unequal_ties = HashSet::new();
    let (mut loops, mut repeated, mut returns) = (0, 0, 0);
    for (i, row) in listed.iter().enumerate() {
        let first = places[i] as usize;
        let is_undirected = directions.undirected.get(row.row as usize) == Some(&true);
        if row.edge.0 == row.edge.1 {
            loops += 1;
        } else if first == i {
            places[i] = ties.len() as u32;
            ties.push(*row);
            is_returned.push(false);
            is_two_way.push(is_undirected);
        } else {
            let place = places[first] as usize;
            let is_return = row.edge != ties[place].edge && !is_returned[place];
            is_returned[place] |= is_return;
            is_two_way[place] |= is_return || is_undirected;
            *(if is_return { &mut returns } else { &mut repeated }) += 1;
            let tie = &mut ties[place];
            if directions.repeats == Repeats::Add {
                tie.weight += row.weight;
            } else if !repeats::are_equal(tie.weight, row.weight) {
                tie.weight = tie.weight.max(row.weight);
                unequal_ties.insert(place);
            }
        }
    }

    report.notes.set_aside(loops, "self-loop", "");
    let of_weights = match (choices.weighted, directions.repeats) {
        (false, _) => "",
        (true, Repeats::Add) => " The weights add up.",
        (true, Repeats::Once) if choices.repeats.is_some() => " Each tie counts once.",
        (true, Repeats::Once) => " Every tie is listed so with one weight, which counts once.",
    };
    report.repeats = (choices.weighted && repeated + returns > 0).then(|| directions.repeats.name());
    if repeated > 0 {
        report.notes.warn(format!("Merged: {}.{of_weights}", plural(repeated, "repeated edge")));
    }
    if returns > 0 {
        report.notes.remark(format!("Merged: {} listed in both directions.{of_weights}", plural(returns, "tie")));
    }
    if let Some(note) = repeats::unequal_note(unequal_ties.len()) {
        report.notes.warn(note);
    }
    let one_way = is_two_way.iter().filter(|&&is_two_way| !is_two_way).count();
    if choices.mutual {
        ties = ties.into_iter().zip(is_two_way).filter_map(|(tie, is_two_way)| is_two_way.then_some(tie)).collect();
        report.notes.set_aside(one_way, "edge", " listed in one direction only");
    } else if one_way > 0 && (directions.is_directed || returns > 0) {
        let edges = plural(one_way, "edge");
        let are_ties = if one_way == 1 { "counts as a tie" } else { "count as ties" };
        report.notes.warn(format!("Directions are not used: {edges} listed one way only {are_ties}."));
    }
    ties
}

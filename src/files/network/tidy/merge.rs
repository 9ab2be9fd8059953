//! Listed edges to undirected ties.

use crate::files::network::choices::Choices;
use crate::files::network::report::Report;
use crate::model::arcs;
use crate::model::graph::Edge;
use crate::words::plural;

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
    /// Every tie stands once in each direction with the same weight, so the second only repeats the first.
    pub is_mirrored: bool,
}

/// For each edge, the first that lists the same tie in either direction. A hash table of all edges would miss the cache
/// at each, so they are sorted by node.
fn first_listings(listed: &[Listed]) -> Vec<u32> {
    let size = listed.iter().map(|row| row.edge.0.max(row.edge.1) as usize + 1).max().unwrap_or(0);
    let mut firsts: Vec<u32> = (0..listed.len() as u32).collect();
    let edges = listed.iter().zip(0_u32..).map(|(&Listed { edge: (u, v, kind), .. }, place)| (u, v, (kind, place)));
    let mut upward = Vec::new();
    arcs::for_each_node(size, edges, |u, arcs| {
        upward.clear();
        upward.extend(arcs.iter().filter(|&&(_, v)| v as usize > u).map(|&((kind, place), v)| ((v, kind), place)));
        upward.sort_unstable();
        for same in upward.chunk_by(|(one, _), (other, _)| one == other) {
            same[1..].iter().for_each(|&(_, place)| firsts[place as usize] = same[0].1);
        }
    });
    firsts
}

/// Leaves each undirected tie once, where it first appears. The weights of its rows add up.
pub fn into_ties(listed: &[Listed], directions: Directions, choices: &Choices, report: &mut Report) -> Vec<Listed> {
    // Each entry gives way to the place of its tie in `ties`.
    let mut places = first_listings(listed);
    let mut ties: Vec<Listed> = Vec::with_capacity(listed.len());
    let mut is_returned: Vec<bool> = Vec::new();
    let mut is_two_way: Vec<bool> = Vec::new();
    let (mut loops, mut repeats, mut returns) = (0, 0, 0);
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
            *(if is_return { &mut returns } else { &mut repeats }) += 1;
            if !(is_return && directions.is_mirrored) {
                ties[place].weight += row.weight;
            }
        }
    }

    report.notes.set_aside(loops, "self-loop", "");
    let of_weights = match (choices.weighted, directions.is_mirrored) {
        (false, _) => "",
        (true, false) => " The weights add up.",
        (true, true) => " Every tie is listed so with one weight, which counts once.",
    };
    if repeats > 0 {
        report.notes.warn(format!("Merged: {}.{of_weights}", plural(repeats, "repeated edge")));
    }
    if returns > 0 {
        report.notes.remark(format!("Merged: {} listed in both directions.{of_weights}", plural(returns, "tie")));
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

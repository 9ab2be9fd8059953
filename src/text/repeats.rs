//! Ties that are listed more than once: whether their weights add up, or only say the same again.

use crate::model::arcs;
use crate::model::graph::Edge;
use crate::words::{count, plural, quoted};

/// Weights that differ by less than this share were computed alike, in single precision at worst.
const ROUNDING: f64 = 1e-6;
/// With at least this many mirrored ties for each odd one, the odd ones look like slips.
const MIRRORED_PER_ODD: usize = 3;
const MOST_NAMED: usize = 10;

/// The weight of a tie that several rows list, in either direction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Repeats {
    /// The sum of their weights.
    Add,
    /// The largest of them.
    Once,
}

impl Repeats {
    pub const NAMES: [(&str, Self); 2] = [("add", Self::Add), ("once", Self::Once)];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }
}

/// Equal but for rounding.
pub fn are_equal(one: f64, other: f64) -> bool {
    one == other || (one - other).abs() <= ROUNDING * one.abs().min(other.abs())
}

/// For each edge, the first that lists the same tie in either direction. A hash table of all edges would miss the cache
/// at each, so they are sorted by node.
pub fn first_listings(edges: &[Edge]) -> Vec<u32> {
    let size = edges.iter().map(|&(u, v, _)| u.max(v) as usize + 1).max().unwrap_or(0);
    let mut firsts: Vec<u32> = (0..edges.len() as u32).collect();
    let labelled = edges.iter().zip(0_u32..).map(|(&(u, v, _), place)| (u, v, place));
    let mut upward = Vec::new();
    arcs::for_each_node(size, labelled, |u, arcs| {
        upward.clear();
        let higher = arcs.iter().filter(|&&(_, v)| v as usize > u);
        upward.extend(higher.map(|&(place, v)| ((v, edges[place as usize].2), place)));
        upward.sort_unstable();
        for same in upward.chunk_by(|(one, _), (other, _)| one == other) {
            same[1..].iter().for_each(|&(_, place)| firsts[place as usize] = same[0].1);
        }
    });
    firsts
}

/// A tie is mirrored if it is listed exactly once in each direction, with one weight. The others are odd.
pub struct Mirroring {
    mirrored: usize,
    odd: usize,
    first_odd: Vec<Edge>,
}

impl Mirroring {
    /// Self-loops do not matter.
    pub fn of(edges: &[Edge], weights: &[f64]) -> Self {
        let firsts = first_listings(edges);
        // At the first listing of each tie that has others, whether it is mirrored.
        let mut is_mirrored: Vec<Option<bool>> = vec![None; edges.len()];
        for (place, &first) in firsts.iter().enumerate() {
            let first = first as usize;
            if first != place {
                let is_return = edges[place] != edges[first] && are_equal(weights[place], weights[first]);
                is_mirrored[first] = Some(is_return && is_mirrored[first].is_none());
            }
        }
        let mut found = Self { mirrored: 0, odd: 0, first_odd: Vec::new() };
        let is_tie = |&place: &usize| firsts[place] as usize == place && edges[place].0 != edges[place].1;
        for tie in (0..edges.len()).filter(is_tie) {
            if is_mirrored[tie] == Some(true) {
                found.mirrored += 1;
                continue;
            }
            found.odd += 1;
            if found.odd <= MOST_NAMED {
                found.first_odd.push(edges[tie]);
            }
        }
        found
    }

    /// What the listing itself says: if every tie is mirrored, its second direction only repeats the first.
    pub fn implied_repeats(&self) -> Repeats {
        if self.odd == 0 { Repeats::Once } else { Repeats::Add }
    }

    /// Names the odd ties, if they are so few that the others were probably meant to count once.
    pub fn doubt(&self, nodes: &[String], types: &[String]) -> Option<String> {
        if self.odd == 0 || self.mirrored < MIRRORED_PER_ODD * self.odd {
            return None;
        }
        let describe = |&(from, to, kind): &Edge| {
            let of_type = if types.len() > 1 { format!(" ({})", quoted(&types[kind as usize])) } else { String::new() };
            format!("{} – {}{of_type}", quoted(&nodes[from as usize]), quoted(&nodes[to as usize]))
        };
        let mut named: Vec<String> = self.first_odd.iter().map(describe).collect();
        if self.odd > MOST_NAMED {
            named.push(format!("and {} more", count((self.odd - MOST_NAMED) as u64)));
        }
        Some(format!(
            "{} are listed once in each direction with one weight, and {} not: {}",
            plural(self.mirrored, "tie"),
            if self.odd == 1 { "1 is".into() } else { format!("{} are", count(self.odd as u64)) },
            named.join(", ")
        ))
    }
}

/// For a scenario that leaves the `doubt` open.
pub fn doubled_note(doubt: &str) -> String {
    format!(
        "{doubt}. The weights add up, so those listed both ways count double. Set \"repeats\" to \"once\" if they should \
         not, or to \"add\" if they should."
    )
}

/// For the ties that count once although their rows disagree.
pub fn unequal_note(ties: usize) -> Option<String> {
    (ties > 0).then(|| format!("The largest weight was kept for {} listed with different ones.", plural(ties, "tie")))
}

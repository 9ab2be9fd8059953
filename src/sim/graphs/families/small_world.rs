//! A rewired ring (Watts and Strogatz).

use super::sample;
use crate::model::family::ties_for;
use crate::sim::random::Random;

/// Node by node, each of its ties that run clockwise moves its far end, with chance `rewiring`, to a random node that
/// is not yet a neighbour. A node that is tied to all others keeps its ties.
pub fn draw(size: u32, degree: f64, rewiring: f64, random: &mut Random) -> Vec<(u32, u32)> {
    let mut ring = Ring::new(size, degree, random);
    let mut strangers = Strangers::new(size);
    // By node: the earlier nodes that have moved a tie to it.
    let mut newcomers = vec![Vec::new(); size as usize];
    let mut moving = Vec::new();
    for u in 0..size {
        moving.clear();
        moving.extend(ring.slots(u).filter(|&slot| ring.far_ends[slot].is_some() && random.unit() < rewiring));
        let arrived = std::mem::take(&mut newcomers[u as usize]);
        if moving.is_empty() {
            continue;
        }
        strangers.turn_to(u, ring.neighbours(u).chain(arrived));
        for &slot in &moving {
            let Some(new) = ring.far_ends[slot].and_then(|old| strangers.exchange(old, random)) else { break };
            ring.far_ends[slot] = Some(new);
            if new > u {
                newcomers[new as usize].push(u);
            }
        }
    }
    let ties_of = |u| ring.far_ends[ring.slots(u)].iter().flatten().map(move |&v| (u, v));
    (0..size).flat_map(ties_of).collect()
}

/// Each tie is kept with the node from which it first ran clockwise.
struct Ring {
    size: u32,
    /// The longest distance that was tied.
    reach: u32,
    /// By node, and then by that distance.
    far_ends: Vec<Option<u32>>,
}

impl Ring {
    /// Ties the nearest pairs. Unless the degree is even, only some at the longest distance are tied, chosen at random.
    fn new(size: u32, degree: f64, random: &mut Random) -> Self {
        let ties = ties_for(size, degree);
        let reach = ties.div_ceil(size.into()) as u32;
        let mut ring = Self { size, reach, far_ends: vec![None; (size * reach) as usize] };
        for u in 0..size {
            (1..reach).for_each(|distance| ring.tie(u, distance));
        }
        let longest_ties = ties - u64::from(size * (reach - 1));
        let longest_pairs = if 2 * reach == size { size / 2 } else { size };
        for u in sample::distinct(longest_ties, longest_pairs.into(), random) {
            ring.tie(u as u32, reach);
        }
        ring
    }

    fn tie(&mut self, u: u32, distance: u32) {
        let slot = self.slot(u, distance);
        self.far_ends[slot] = Some((u + distance) % self.size);
    }

    fn slot(&self, u: u32, distance: u32) -> usize {
        (u * self.reach + distance - 1) as usize
    }

    fn slots(&self, u: u32) -> std::ops::Range<usize> {
        self.slot(u, 1)..self.slot(u + 1, 1)
    }

    /// All neighbours but those that have moved a tie here.
    fn neighbours(&self, u: u32) -> impl Iterator<Item = u32> {
        let behind = (1..=self.reach).filter_map(move |distance| {
            let v = (u + self.size - distance) % self.size;
            (self.far_ends[self.slot(v, distance)] == Some(u)).then_some(v)
        });
        self.far_ends[self.slots(u)].iter().flatten().copied().chain(behind)
    }
}

/// The nodes to which one node could move a tie.
struct Strangers {
    /// By node: whether it is this one or a neighbour.
    is_known: Vec<bool>,
    /// Those that were marked so.
    marked: Vec<u32>,
    /// All strangers, if they are too few to find by guessing.
    few: Option<Vec<u32>>,
}

impl Strangers {
    fn new(size: u32) -> Self {
        Self { is_known: vec![false; size as usize], marked: Vec::new(), few: None }
    }

    fn turn_to(&mut self, u: u32, neighbours: impl Iterator<Item = u32>) {
        for v in self.marked.drain(..) {
            self.is_known[v as usize] = false;
        }
        for v in neighbours.chain([u]) {
            self.mark(v);
        }
        let size = self.is_known.len();
        let list = || (0..size as u32).filter(|&v| !self.is_known[v as usize]).collect();
        self.few = (2 * self.marked.len() > size).then(list);
    }

    fn mark(&mut self, v: u32) {
        if !std::mem::replace(&mut self.is_known[v as usize], true) {
            self.marked.push(v);
        }
    }

    /// A random stranger, if there is one, who becomes a neighbour in place of `old`.
    fn exchange(&mut self, old: u32, random: &mut Random) -> Option<u32> {
        match &mut self.few {
            Some(few) if few.is_empty() => None,
            Some(few) => {
                let place = random.below(few.len());
                Some(std::mem::replace(&mut few[place], old))
            }
            None => {
                let mut guesses = std::iter::repeat_with(|| random.below(self.is_known.len()));
                let new = guesses.find(|&v| !self.is_known[v])? as u32;
                self.mark(new);
                self.is_known[old as usize] = false;
                Some(new)
            }
        }
    }
}

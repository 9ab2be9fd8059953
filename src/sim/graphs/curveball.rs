//! Makes a small layered regular graph uniform, by trading ties between random pairs of nodes.
//!
//! Give every pair of nodes a colour: its edge type, or none. If two nodes swap the colours that they have towards a
//! third, the third keeps its degrees. So do the two, if they swap along a whole cycle in which each colour that one
//! gives up comes back to it. A trade cuts their differences into such cycles at random, and swaps each by the toss of
//! a coin. The way back is as likely as the way there, so the trades tend to the uniform law. With one edge type this
//! is a form of the Curveball algorithm (Strona et al. 2014).

use crate::model::graph::Graph;
use crate::model::limits;
use crate::sim::random::Random;

/// From this N on, the bias of pairing stubs is well inside the error bars, and no trades are made.
pub const LARGE: u32 = 30;
/// Trades in one shuffle, for each node.
const TRADES: usize = 16;

/// Whether pairing stubs gives graphs of this size and these degrees a bias that a simulation could show.
pub fn is_needed(size: u32, degrees: &[u32]) -> bool {
    size < LARGE && !has_one_shape(size, degrees)
}

/// Whether all such graphs are the same but for the names of their nodes.
fn has_one_shape(size: u32, degrees: &[u32]) -> bool {
    let k: u32 = degrees.iter().sum();
    let by_colour: Vec<u32> = degrees.iter().copied().chain([size - 1 - k]).filter(|&g| g > 0).collect();
    // Only connected graphs count.
    let is_one_cycle = k == 2;
    // A matching, or the cycle that the first layer must be, leaves no choice to a single other colour.
    let is_settled_by_one = by_colour.len() == 2 && (by_colour.contains(&1) || degrees[0] == 2);
    size <= 5 || by_colour.len() == 1 || is_one_cycle || is_settled_by_one
}

pub struct Curveball {
    size: usize,
    /// For each pair of nodes, its edge type, or the number after the last type.
    colours: Vec<u8>,
    /// The nodes to which the two traders have different colours.
    differing: Vec<usize>,
    /// By colour: those of them to which the first trader has it.
    offers: Vec<Vec<usize>>,
    /// For each of them, the next on its cycle.
    next: Vec<Option<usize>>,
}

impl Curveball {
    pub fn new(graph: &Graph, types: usize) -> Self {
        let (size, untied) = (graph.size(), types as u8);
        let mut colours = vec![untied; size * size];
        for v in 0..size {
            for slot in graph.slots(v) {
                colours[v * size + graph.neighbours[slot] as usize] = graph.masks[slot].ilog2() as u8;
            }
        }
        let offers = vec![Vec::new(); types + 1];
        Self { size, colours, differing: Vec::new(), offers, next: vec![None; size] }
    }

    /// Makes enough trades to forget the graph, and writes the new one into its rows. It may not be connected.
    pub fn shuffle(&mut self, graph: &mut Graph, random: &mut Random) {
        for _ in 0..TRADES * self.size {
            let first = random.below(self.size);
            let second = (first + 1 + random.below(self.size - 1)) % self.size;
            self.link_cycles(first, second, random);
            self.swap_cycles(first, second, random);
        }
        self.write(graph);
    }

    /// The visits to a pair of nodes in one shuffle.
    pub fn work(&self) -> u64 {
        (TRADES * self.size * self.size) as u64
    }

    fn colour(&self, u: usize, v: usize) -> u8 {
        self.colours[u * self.size + v]
    }

    fn paint(&mut self, u: usize, v: usize, colour: u8) {
        self.colours[u * self.size + v] = colour;
        self.colours[v * self.size + u] = colour;
    }

    /// Where `first` would gain a colour, links to a random node at which it would lose that colour.
    fn link_cycles(&mut self, first: usize, second: usize, random: &mut Random) {
        self.differing.clear();
        for w in (0..self.size).filter(|&w| w != first && w != second) {
            let own = self.colour(first, w);
            if own != self.colour(second, w) {
                self.differing.push(w);
                self.offers[usize::from(own)].push(w);
            }
        }
        for &w in &self.differing {
            // Both traders have the same degrees, so every colour that is gained is also on offer.
            let gained = usize::from(self.colour(second, w));
            let place = random.below(self.offers[gained].len());
            self.next[w] = Some(self.offers[gained].swap_remove(place));
        }
    }

    fn swap_cycles(&mut self, first: usize, second: usize, random: &mut Random) {
        for i in 0..self.differing.len() {
            let mut w = self.differing[i];
            let swaps = self.next[w].is_some() && random.below(2) == 1;
            while let Some(next) = self.next[w].take() {
                if swaps {
                    let (own, other) = (self.colour(first, w), self.colour(second, w));
                    self.paint(first, w, other);
                    self.paint(second, w, own);
                }
                w = next;
            }
        }
    }

    /// Each slot keeps its type, and takes the next neighbour of that type.
    fn write(&self, graph: &mut Graph) {
        for v in 0..self.size {
            let mut next = [0; limits::TYPES];
            for slot in graph.slots(v) {
                let kind = graph.masks[slot].ilog2() as usize;
                let w = (next[kind]..self.size).find(|&w| usize::from(self.colour(v, w)) == kind).unwrap_or(0);
                (graph.neighbours[slot], next[kind]) = (w as u32, w + 1);
            }
        }
    }
}

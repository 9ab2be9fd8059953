//! Draws a neighbour by weight in constant time, however many a node has: Walker's alias method, as Vose builds it.

use crate::model::graph::Graph;
use crate::model::replacement::Replacement;
use crate::sim::random::Random;

/// A slot that is drawn evenly is kept with the chance `keep`, and otherwise gives way to the slot `other`.
#[derive(Clone, Copy)]
struct Entry {
    keep: f64,
    other: u32,
}

/// By slot. Empty where all weights are equal.
pub struct Aliases(Vec<Entry>);

impl Aliases {
    pub fn new(graph: &Graph, replacement: &Replacement) -> Self {
        if replacement.is_even() {
            return Self(Vec::new());
        }
        let mut entries = Vec::with_capacity(replacement.weights.len());
        let (mut light, mut heavy) = (Vec::new(), Vec::new());
        for v in 0..graph.size() {
            let mean = replacement.totals[v] / graph.degree(v) as f64;
            for slot in graph.slots(v) {
                let keep = replacement.weights[slot] / mean;
                entries.push(Entry { keep, other: slot as u32 });
                if keep < 1.0 { light.push(slot) } else { heavy.push(slot) }
            }
            // A heavy slot fills up a light one, and may become light itself. One left over is its own alias.
            while let (Some(small), Some(&large)) = (light.pop(), heavy.last()) {
                entries[small].other = large as u32;
                entries[large].keep -= 1.0 - entries[small].keep;
                if entries[large].keep < 1.0 {
                    light.extend(heavy.pop());
                }
            }
            light.clear();
            heavy.clear();
        }
        Self(entries)
    }

    /// The slot of a random neighbour of v.
    #[inline]
    pub fn draw(&self, graph: &Graph, v: usize, random: &mut Random) -> usize {
        self.by_weight(graph.slots(v).start + random.below(graph.degree(v)), random)
    }

    /// The same, from one of the node's slots that was drawn evenly.
    #[inline]
    pub fn by_weight(&self, slot: usize, random: &mut Random) -> usize {
        match self.0.get(slot) {
            Some(entry) => std::hint::select_unpredictable(random.unit() < entry.keep, slot, entry.other as usize),
            None => slot,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_slot_has_exactly_its_share() {
        let mut random = Random::new(1, 0);
        let edges: Vec<_> = (1..300).map(|leaf| (0, leaf, leaf % 3)).chain((2..300).map(|leaf| (1, leaf, 0))).collect();
        let weights: Vec<f64> = edges.iter().map(|_| libm::exp(14.0 * random.unit())).collect();
        let graph = Graph::from_edges(300, &edges).with_weights(&edges, &weights);
        let replacement = Replacement::weighted(&graph, &[1.0, 0.5, 0.0]);
        let aliases = Aliases::new(&graph, &replacement);
        let mut shares = vec![0.0; graph.neighbours.len()];
        for (slot, entry) in aliases.0.iter().enumerate() {
            shares[slot] += entry.keep.min(1.0);
            shares[entry.other as usize] += 1.0 - entry.keep.min(1.0);
        }
        for (v, slot) in (0..300).flat_map(|v| graph.slots(v).map(move |slot| (v, slot))) {
            let expected = replacement.weights[slot] / replacement.totals[v] * graph.degree(v) as f64;
            assert!((shares[slot] - expected).abs() <= 1e-9 * expected, "{} against {expected}", shares[slot]);
        }
    }
}

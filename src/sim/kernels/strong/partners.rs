//! Whom a node can copy.

use crate::model::graph::Graph;
use crate::model::population::Population;
use crate::model::replacement::Replacement;
use crate::sim::kernels::alias::Aliases;
use crate::sim::random::Random;

/// Nothing is stored where all neighbours count the same.
pub struct Partners(Option<(Replacement, Aliases)>);

impl Partners {
    pub const EVEN: Self = Self(None);

    pub fn new(population: &Population, graph: &Graph) -> Self {
        let replacement = population.uneven_influence().map(|_| population.replacement(graph));
        Self(replacement.map(|replacement| {
            let aliases = Aliases::new(graph, &replacement);
            (replacement, aliases)
        }))
    }

    pub fn are_even(&self) -> bool {
        self.0.is_none()
    }

    /// Each with its replacement weight.
    #[inline]
    pub fn of<'a>(&'a self, graph: &'a Graph, v: usize) -> impl Iterator<Item = (usize, f64)> + 'a {
        let weight = |slot| self.0.as_ref().map_or(1.0, |(replacement, _)| replacement.weights[slot]);
        let neighbours = graph.slots(v).map(move |slot| (graph.neighbours[slot] as usize, weight(slot)));
        neighbours.filter(|&(_, weight)| weight > 0.0)
    }

    /// The weight with which a node competes for its own place under imitation.
    pub fn own_weight(&self, v: usize) -> f64 {
        self.0.as_ref().map_or(1.0, |(replacement, _)| replacement.own_weight(v))
    }

    /// One, by weight.
    pub fn draw(&self, graph: &Graph, v: usize, random: &mut Random) -> usize {
        let slot = graph.slots(v).start + random.below(graph.degree(v));
        graph.neighbours[self.by_weight(slot, random)] as usize
    }

    /// The slot of one, from a slot that was drawn evenly.
    #[inline(always)]
    pub fn by_weight(&self, even_slot: usize, random: &mut Random) -> usize {
        self.0.as_ref().map_or(even_slot, |(_, aliases)| aliases.by_weight(even_slot, random))
    }
}

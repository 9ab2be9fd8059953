//! Whom a node can copy.

use super::Arena;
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

    #[inline(always)]
    fn by_weight(&self, even_slot: usize, random: &mut Random) -> usize {
        self.0.as_ref().map_or(even_slot, |(_, aliases)| aliases.by_weight(even_slot, random))
    }
}

/// A random node, a random partner of it, and a random byte.
#[derive(Clone, Copy, Default)]
pub struct Encounter {
    pub node: u32,
    pub partner: u32,
    pub byte: u8,
}

/// Cuts one 64-bit number into an [`Encounter`]: 32 bits for the node, 24 for its partner, and the byte.
pub struct Encounters<'a> {
    graph: &'a Graph,
    neighbours: &'a [u32],
    partners: &'a Partners,
    size: u64,
    /// Lemire's method: a product whose low half is below this would favour some nodes.
    least_fair: u32,
}

impl<'a> Encounters<'a> {
    pub fn new(arena: &'a Arena) -> Self {
        let (graph, size) = (arena.graph(), arena.size() as u32);
        let least_fair = size.wrapping_neg() % size;
        Self { graph, neighbours: &graph.neighbours, partners: &arena.partners, size: size.into(), least_fair }
    }

    #[inline(never)]
    pub fn fill<const DEGREE: usize>(&self, drawn: &mut [Encounter], random: &mut Random) {
        // A copy of the generator can stay in registers.
        let mut own = random.clone();
        for encounter in drawn {
            *encounter = self.draw::<DEGREE>(&mut own);
        }
        *random = own;
    }

    /// `DEGREE` is that of every node, which copies evenly, or else 0. It changes only the speed.
    #[inline(always)]
    pub fn draw<const DEGREE: usize>(&self, random: &mut Random) -> Encounter {
        loop {
            let bits = random.bits();
            let for_node = (bits >> 32) * self.size;
            if (for_node as u32) < self.least_fair {
                continue;
            }
            let node = (for_node >> 32) as usize;
            let slots = if DEGREE > 0 { node * DEGREE..(node + 1) * DEGREE } else { self.graph.slots(node) };
            let degree = if DEGREE > 0 { DEGREE } else { slots.end - slots.start } as u64;
            let for_partner = (bits >> 8 & 0xff_ffff) * degree;
            let (mut rank, remainder) = ((for_partner >> 24) as usize, for_partner & 0xff_ffff);
            if remainder < degree && remainder < (1 << 24) % degree {
                rank = random.below(degree as usize);
            }
            let slot =
                if DEGREE > 0 { slots.start + rank } else { self.partners.by_weight(slots.start + rank, random) };
            return Encounter { node: node as u32, partner: self.neighbours[slot], byte: bits as u8 };
        }
    }
}

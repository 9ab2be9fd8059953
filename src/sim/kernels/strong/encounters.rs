//! Who meets whom, under the Fermi rule.

use super::arena::Arena;
use super::partners::Partners;
use crate::model::graph::Graph;
use crate::sim::random::Random;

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

/// Runs `$body` for each `$i` below `$degree`, which is `$DEGREE` unless that is 0. The case of four is written out, since
/// no loop is unrolled in a build for size, as that for wasm is.
macro_rules! for_each_rank {
    ($i:ident in $DEGREE:ident or $degree:expr => $body:expr) => {
        if $DEGREE == 4 {
            for_each_rank!($i in [0, 1, 2, 3] => $body);
        } else {
            for $i in 0..$degree {
                $body;
            }
        }
    };
    ($i:ident in [$($rank:literal),*] => $body:expr) => {$({
        let $i = $rank;
        $body;
    })*};
}
pub(super) use for_each_rank;

//! The Fermi rule, one node at a time.
//!
//! A node copies with the chance 1/(1 + exp(−ωΔ)), where Δ is its partner's lead in payoff. That is when ωΔ exceeds a
//! logistic variate t. A random byte puts t in one of 256 equally likely ranges, and only if ωΔ lies in that same range
//! is the rest of t drawn. So the rule is exact at any ω, and an update seldom needs a logarithm.

use super::arena::Arena;
use super::encounters::{Encounter, Encounters};
use super::players::Players;
use crate::model::Model;
use crate::model::rule::Update;
use crate::sim::random::Random;
use std::sync::LazyLock;

/// The encounters that are drawn at a time. The digits of a seed depend on it.
const AHEAD: usize = 128;

pub fn fits(model: &Model) -> bool {
    let is_fermi = model.update == Update::PairwiseComparison && !model.copies_best;
    is_fermi && !model.is_synchronous && !model.game.is_noisy()
}

/// The chance to copy, for ωΔ.
pub fn chance(lead: f64) -> f64 {
    1.0 / (1.0 + libm::exp(-lead))
}

/// The t that lies at a fraction `within` of a byte's range.
pub fn logistic(byte: u8, within: f64) -> f64 {
    let below = f64::from(byte) + within;
    libm::log(below / (256.0 - below))
}

/// By byte, and then by whether the two strategies differ: the lowest t. A like partner can never pass it.
static FLOORS: LazyLock<[[f64; 2]; 257]> = LazyLock::new(|| {
    let floor = |byte: usize| u8::try_from(byte).map_or(f64::INFINITY, |byte| logistic(byte, 0.0));
    std::array::from_fn(|byte| [f64::INFINITY, floor(byte)])
});

pub fn run<const DEGREE: usize>(arena: &Arena, players: &mut impl Players, updates: u64, random: &mut Random) {
    let (mutation, mut left) = (arena.model.mutation, updates);
    while left > 0 {
        // Whether a copy would go wrong is independent of all else, so the wait for the next such update is geometric.
        let wait = if mutation > 0.0 { (libm::log(1.0 - random.unit()) / libm::log1p(-mutation)) as u64 } else { left };
        copy_faithfully::<DEGREE>(arena, players, wait.min(left), random);
        if wait < left {
            mutate(arena, players, random);
        }
        left = left.saturating_sub(wait.saturating_add(1));
    }
}

/// The byte in whose range of t this ωΔ lies.
pub fn range_of(lead: f64) -> u8 {
    FLOORS[1..256].partition_point(|floor| lead > floor[1]) as u8
}

/// Encounters are drawn ahead, so that a flip, which the processor cannot foresee, does not hold up the next draws.
#[inline(never)]
fn copy_faithfully<const DEGREE: usize>(arena: &Arena, players: &mut impl Players, updates: u64, random: &mut Random) {
    let (encounters, selection, floors) = (Encounters::new(arena), arena.model.selection, &*FLOORS);
    let mut drawn = [Encounter::default(); AHEAD];
    for done in (0..updates).step_by(AHEAD) {
        let drawn = &mut drawn[..(updates - done).min(AHEAD as u64) as usize];
        encounters.fill::<DEGREE>(drawn, random);
        for &Encounter { node, partner, byte } in &*drawn {
            let (node, partner) = (node as usize, partner as usize);
            let copies = match players.range_of_lead(node, partner) {
                Some(range) if byte > range => continue,
                Some(range) if byte < range => true,
                _ => {
                    let lead = selection * (players.payoff(arena, partner) - players.payoff(arena, node));
                    let differ = players.strategy(partner) != players.strategy(node);
                    lead > floors[usize::from(byte)][usize::from(differ)]
                        && (lead >= floors[usize::from(byte) + 1][1] || lead > logistic(byte, random.unit()))
                }
            };
            if copies {
                players.change(arena, node, players.strategy(partner));
            }
        }
    }
}

/// An update in which a node that copies takes a random strategy instead.
fn mutate(arena: &Arena, players: &mut dyn Players, random: &mut Random) {
    let Encounter { node, partner, byte } = Encounters::new(arena).draw::<0>(random);
    let (node, partner) = (node as usize, partner as usize);
    if random.unit() < chance(arena.model.selection * (players.payoff(arena, partner) - players.payoff(arena, node))) {
        let strategies = arena.model.strategies.count();
        players.set(arena, node, if strategies == 2 { usize::from(!byte & 1) } else { random.below(strategies) });
    }
}

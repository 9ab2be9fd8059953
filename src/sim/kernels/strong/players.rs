//! Each node's strategy and payoff, kept up to date as nodes change.

use super::arena::Arena;
use crate::model::graph::types_in;
use crate::sim::kernels::fast::lookup::Lookup;
use crate::sim::kernels::running_payoffs::{Quantity, RunningPayoffs};
use crate::sim::random::Random;

pub trait Players {
    /// Its place among the model's strategies.
    fn strategy(&self, v: usize) -> usize;

    /// Its mean, if the game has noise.
    fn payoff(&self, arena: &Arena, v: usize) -> f64;

    /// How many play a strategy.
    fn playing(&self, strategy: usize) -> usize;

    /// Gives everyone the last strategy.
    fn clear(&mut self, arena: &Arena);

    /// Gives a node another strategy than its own.
    fn change(&mut self, arena: &Arena, v: usize, strategy: usize);

    /// With fresh noise, if the game has any.
    #[inline(always)]
    fn drawn_payoff(&self, arena: &Arena, v: usize, _random: &mut Random) -> f64 {
        self.payoff(arena, v)
    }

    /// The byte in whose range of t the partner's lead lies, or 0 for a like partner, if that can be looked up.
    #[inline(always)]
    fn range_of_lead(&self, _node: usize, _partner: usize) -> Option<u8> {
        None
    }

    #[inline]
    fn set(&mut self, arena: &Arena, v: usize, strategy: usize) {
        if self.strategy(v) != strategy {
            self.change(arena, v, strategy);
        }
    }
}

/// The players of any game of A and B. The lowest bit of a key is set for an A-player.
pub struct AnyPlayers {
    /// By node: its key in `lookup`.
    keys: Vec<u32>,
    lookup: Lookup,
    /// sᵢ for each node and type, where the keys do not hold them.
    counts: Vec<u32>,
    /// What the game's interactions add, if it has any.
    means: Option<RunningPayoffs>,
    variances: Option<RunningPayoffs>,
    is_noisy: bool,
    a_players: usize,
}

impl AnyPlayers {
    pub fn new(arena: &Arena, lookup: Lookup) -> Self {
        let (model, is_noisy) = (&arena.model, arena.model.game.is_noisy());
        let running = |quantity| RunningPayoffs::new(&model.payoffs.interactions, arena.graph(), quantity);
        Self {
            keys: vec![0; arena.size()],
            counts: vec![0; if lookup.per_node { arena.size() * model.population.types.len() } else { 0 }],
            lookup,
            means: (!model.payoffs.is_counted()).then(|| running(Quantity::Mean)),
            variances: (!model.payoffs.is_counted() && is_noisy).then(|| running(Quantity::Variance)),
            is_noisy,
            a_players: 0,
        }
    }

    /// Writes a node's own two entries in the table.
    fn tabulate(&mut self, arena: &Arena, v: usize) {
        let degrees = arena.model.population.degrees_of(v);
        for key in [2 * v, 2 * v + 1] {
            self.lookup.write(&arena.model, key, degrees, &self.counts[v * degrees.len()..][..degrees.len()]);
        }
    }
}

impl Players for AnyPlayers {
    #[inline(always)]
    fn strategy(&self, v: usize) -> usize {
        !self.keys[v] as usize & 1
    }

    #[inline(always)]
    fn payoff(&self, _arena: &Arena, v: usize) -> f64 {
        let key = self.keys[v] as usize;
        let counted = self.lookup.payoffs[key].mean;
        self.means.as_ref().map_or(counted, |means| counted + means.of(v, key & 1))
    }

    #[inline]
    fn drawn_payoff(&self, arena: &Arena, v: usize, random: &mut Random) -> f64 {
        if !self.is_noisy {
            return self.payoff(arena, v);
        }
        let key = self.keys[v] as usize;
        let counted = self.lookup.payoffs[key].deviation;
        // Rounding can leave a running sum just below zero.
        let rest = self.variances.as_ref().map_or(0.0, |variances| variances.of(v, key & 1).max(0.0));
        self.payoff(arena, v) + (counted * counted + rest).sqrt() * random.gaussian()
    }

    fn playing(&self, strategy: usize) -> usize {
        [self.a_players, self.keys.len() - self.a_players][strategy]
    }

    fn clear(&mut self, arena: &Arena) {
        self.a_players = 0;
        self.counts.fill(0);
        self.means.iter_mut().chain(&mut self.variances).for_each(|running| running.fill(false));
        for v in 0..arena.size() {
            self.keys[v] = self.lookup.uniform_key(&arena.model.population, v, false);
            if self.lookup.per_node {
                self.tabulate(arena, v);
            }
        }
    }

    fn change(&mut self, arena: &Arena, v: usize, strategy: usize) {
        let (graph, sign) = (arena.graph(), 1 - 2 * strategy as i32);
        self.keys[v] ^= 1;
        self.a_players = self.a_players.wrapping_add_signed(sign as isize);
        for (&u, &step) in graph.row(v).iter().zip(&self.lookup.steps[graph.slots(v)]) {
            self.keys[u as usize] = self.keys[u as usize].wrapping_add(step.wrapping_mul(sign as u32));
        }
        self.means.iter_mut().chain(&mut self.variances).for_each(|running| running.flip(graph, v, sign));
        if self.lookup.per_node {
            let types = arena.model.population.types.len();
            for (u, mask) in graph.ties(v) {
                for kind in types_in(mask) {
                    self.counts[u * types + kind] = self.counts[u * types + kind].wrapping_add_signed(sign);
                }
                self.tabulate(arena, u);
            }
        }
    }
}

//! The players of a game for any number of strategies.
//!
//! Each node has its neighbourhood packed into one number, which its neighbours' changes keep up to date. The payoff of a
//! neighbourhood is worked out when it is met, and kept in a cache of a fixed size.

use super::arena::Arena;
use super::players::Players;
use crate::error::{Result, refuse};
use crate::model::Model;
use crate::model::general_game::{Part, PartGame};
use crate::model::graph::{Graph, types_in};
use crate::model::limits::{self, STRATEGIES};
use crate::words::{number, quoted};
use std::cell::Cell;

/// A cache has 2¹⁴ places, of 16 bytes.
const CACHE_BITS: u32 = 14;
/// The bits of a key that hold counts. Those above hold the player's own strategy.
const COUNT_BITS: u32 = 60;
const NO_KEY: u64 = u64::MAX;

/// The neighbourhoods of all nodes, in one part of the game.
struct Neighbourhoods {
    /// By node: its counts, of `bits` each. In all groups, they include the node itself.
    keys: Vec<u64>,
    bits: u32,
    /// The edge types that the part tells apart.
    types: usize,
    /// By edge type and strategy: what one such tie adds to a key.
    units: Vec<[u64; STRATEGIES]>,
    /// Every neighbour counts once, whatever the type of its tie.
    is_plain: bool,
    has_groups: bool,
    cache: Box<[Cell<(u64, f64)>]>,
}

impl Neighbourhoods {
    /// Nothing, where a payoff depends on weights, or the counts do not fit in a key.
    fn new(part: &Part, model: &Model) -> Option<Self> {
        let (population, strategies) = (&model.population, model.strategies.count());
        let most = population.classes.iter().flat_map(|degrees| part.degrees(degrees)).max()?;
        let bits = u32::BITS - (most + u32::from(part.has_groups())).max(1).leading_zeros();
        let types = part.degrees(&population.classes[0]).len();
        let is_weighted = matches!(part.game, PartGame::Matrix(..)) && population.common_weight.is_none();
        if is_weighted || bits * (strategies * types) as u32 > COUNT_BITS {
            return None;
        }
        let unit = |kind: usize, strategy: usize| match part.is_played_on(kind) && strategy < strategies {
            true => 1 << (bits * (strategy * types + kind.min(types - 1)) as u32),
            false => 0,
        };
        let is_simple = population.fixed().is_none_or(|fixed| fixed.graph.multiple_pairs() == 0);
        Some(Self {
            keys: vec![0; population.size as usize],
            bits,
            types,
            units: (0..population.types.len())
                .map(|kind| std::array::from_fn(|strategy| unit(kind, strategy)))
                .collect(),
            is_plain: is_simple && types == 1 && (0..population.types.len()).all(|kind| part.is_played_on(kind)),
            has_groups: part.has_groups(),
            cache: vec![Cell::new((NO_KEY, 0.0)); 1 << CACHE_BITS].into(),
        })
    }

    /// What one member adds to the key of a group.
    #[inline(always)]
    fn member(&self, strategy: usize) -> u64 {
        1 << (self.bits * strategy as u32)
    }

    fn fill(&mut self, graph: &Graph, strategy: usize) {
        let itself = if self.has_groups { self.member(strategy) } else { 0 };
        for (v, key) in self.keys.iter_mut().enumerate() {
            let kinds = graph.ties(v).flat_map(|(_, mask)| types_in(mask));
            *key = itself + kinds.map(|kind| self.units[kind][strategy]).sum::<u64>();
        }
    }

    #[inline]
    fn change(&mut self, graph: &Graph, v: usize, from: usize, to: usize) {
        let as_member = self.member(to).wrapping_sub(self.member(from));
        let mut add = |u: usize, step: u64| self.keys[u] = self.keys[u].wrapping_add(step);
        if self.has_groups {
            add(v, as_member);
        }
        if self.is_plain {
            return graph.row(v).iter().for_each(|&u| add(u as usize, as_member));
        }
        for (u, mask) in graph.ties(v) {
            types_in(mask).for_each(|kind| add(u, self.units[kind][to].wrapping_sub(self.units[kind][from])));
        }
    }

    #[inline(always)]
    fn payoff(&self, part: &Part, graph: &Graph, v: usize, own: usize) -> f64 {
        let player = (own as u64) << COUNT_BITS;
        if !self.has_groups {
            return self.cached(part, self.keys[v] + player);
        }
        let of_group = |centre: usize| self.cached(part, self.keys[centre] - self.member(own) + player);
        let (mut sum, mut groups) = (of_group(v), 1);
        let mut join = |centre: usize| (sum, groups) = (sum + of_group(centre), groups + 1);
        match self.is_plain {
            true => graph.row(v).iter().for_each(|&centre| join(centre as usize)),
            false => part.ties(graph, v).for_each(|tie| join(tie.to)),
        }
        sum * part.factor(groups.into())
    }

    #[inline(always)]
    fn cached(&self, part: &Part, key: u64) -> f64 {
        // Fibonacci hashing.
        let place = &self.cache[(key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - CACHE_BITS)) as usize];
        if place.get().0 != key {
            place.set((key, self.worked_out(part, key)));
        }
        place.get().1
    }

    #[cold]
    fn worked_out(&self, part: &Part, key: u64) -> f64 {
        let (mut counts, mut degrees) = ([0; STRATEGIES * limits::TYPES], [0; limits::TYPES]);
        for (place, count) in counts.iter_mut().enumerate().take((COUNT_BITS / self.bits) as usize) {
            *count = (key >> (self.bits * place as u32) & ((1 << self.bits) - 1)) as u32;
            degrees[place % self.types] += *count;
        }
        part.counted((key >> COUNT_BITS) as usize, &degrees[..self.types], &counts)
    }
}

pub struct ManyPlayers {
    strategies: Vec<u8>,
    players: [usize; STRATEGIES],
    /// For each part of the game. Without them, its payoffs come straight from the definition.
    parts: Vec<Option<Neighbourhoods>>,
    /// The payoffs with which the rule can work lie between these.
    allowed: (f64, f64),
    /// The first strategy and payoff that did not. That can happen only if the model's range is not complete.
    fault: Cell<Option<(usize, f64)>>,
}

impl ManyPlayers {
    pub fn new(model: &Model) -> Self {
        let (middle, reach) = ((model.payoff_range.0 + model.payoff_range.1) / 2.0, 600.0 / model.selection);
        let is_complete = model.strategies.range.is_none_or(|range| range.is_complete);
        let (low, high) = match model.is_exponential() {
            _ if is_complete || model.copies_best => (f64::MIN, f64::MAX),
            true if model.update.draws_parent() => (middle - reach, middle + reach),
            true => (f64::MIN, f64::MAX),
            false => (1.0 - 1.0 / model.selection, f64::MAX),
        };
        Self {
            strategies: vec![0; model.population.size as usize],
            players: [0; STRATEGIES],
            parts: model.strategies.game.0.iter().map(|part| Neighbourhoods::new(part, model)).collect(),
            allowed: (low.max(-2.0 * limits::MAGNITUDE), high.min(2.0 * limits::MAGNITUDE)),
            fault: Cell::new(None),
        }
    }

    /// Refuses a run that has met a payoff with which its rule cannot work.
    pub fn check(&self, model: &Model) -> Result<()> {
        let Some((strategy, payoff)) = self.fault.get() else { return Ok(()) };
        let name = quoted(&model.strategies.names[strategy]);
        if payoff.abs() <= limits::MAGNITUDE {
            refuse!(
                "selection",
                "in a run, {name} got the payoff {}, whose fitness is out of range at this ω. Lower ω, or take the Fermi \
                 rule, with the update \"fermi\", which works at any ω.",
                number(payoff, 4)
            );
        }
        refuse!(
            "game",
            "in a run, the payoff of {name} was not a number within 1e100 of zero. Guard divisions, roots and logarithms, as \
             in if(x > 0, 1/x, 0)."
        )
    }
}

impl Players for ManyPlayers {
    #[inline(always)]
    fn strategy(&self, v: usize) -> usize {
        self.strategies[v].into()
    }

    #[inline]
    fn payoff(&self, arena: &Arena, v: usize) -> f64 {
        let (model, graph, own) = (&arena.model, arena.graph(), self.strategy(v));
        let mut payoff = 0.0;
        for (part, neighbourhoods) in model.strategies.game.0.iter().zip(&self.parts) {
            payoff += match neighbourhoods {
                Some(neighbourhoods) => neighbourhoods.payoff(part, graph, v, own),
                None => {
                    part.payoff(graph, model.population.degrees_of(v), v, &self.strategies, model.strategies.count())
                }
            };
        }
        if self.allowed.0 < payoff && payoff < self.allowed.1 {
            return payoff;
        }
        self.fault.set(self.fault.get().or(Some((own, payoff))));
        model.payoff_range.0
    }

    fn playing(&self, strategy: usize) -> usize {
        self.players[strategy]
    }

    fn clear(&mut self, arena: &Arena) {
        let last = arena.model.strategies.count() - 1;
        self.strategies.fill(last as u8);
        self.players = [0; STRATEGIES];
        self.players[last] = arena.size();
        self.parts.iter_mut().flatten().for_each(|part| part.fill(arena.graph(), last));
        self.fault.set(None);
    }

    #[inline]
    fn change(&mut self, arena: &Arena, v: usize, strategy: usize) {
        let before = usize::from(std::mem::replace(&mut self.strategies[v], strategy as u8));
        self.players[before] -= 1;
        self.players[strategy] += 1;
        self.parts.iter_mut().flatten().for_each(|part| part.change(arena.graph(), v, before, strategy));
    }

    #[inline(always)]
    fn range_of_lead(&self, node: usize, partner: usize) -> Option<u8> {
        (self.strategies[node] == self.strategies[partner]).then_some(0)
    }
}

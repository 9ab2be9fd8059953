//! As [`super::byte_keys`], for more strategies on a regular graph of low degree.

use super::arena::Arena;
use super::encounters::for_each_rank;
use super::fermi;
use super::players::Players;
use crate::model::general_game::PartGame;
use crate::model::limits::STRATEGIES;
use crate::model::{Model, neighbourhoods};
use std::array::from_fn;

/// With n strategies, a key is the player's own plus n × Σᵢ cᵢ(k + 1)ⁱ, where cᵢ counts its ties to each but the last.
pub struct ManyBytes {
    keys: Box<[u8]>,
    /// By key.
    strategies: [u8; 256],
    payoffs: [f64; 256],
    /// By the keys of a node and its partner: the range of the lead.
    ranges: Box<[[u8; 256]; 256]>,
    /// By strategy: what one such neighbour adds to a key.
    units: [u8; STRATEGIES],
    players: [usize; STRATEGIES],
    pub degree: usize,
}

impl ManyBytes {
    /// Nothing, unless a payoff follows from those counts, and the keys fit in a byte.
    pub fn new(model: &Model) -> Option<Self> {
        let (population, count) = (&model.population, model.strategies.count());
        let [part] = &model.strategies.game.0[..] else { return None };
        let degree: u32 = population.regular_degrees()?.iter().sum();
        let is_weighted = matches!(part.game, PartGame::Matrix(..)) && population.common_weight.is_none();
        let fits = count as f64 * f64::from(degree + 1).powi(count as i32 - 1) <= 256.0;
        let is_checked = model.strategies.range.is_some_and(|range| range.is_complete);
        if is_weighted || !fits || !is_checked || part.has_groups() || part.tells_types_apart() {
            return None;
        }
        let units = from_fn(|i| if i + 1 < count { (count as u32 * (degree + 1).pow(i as u32)) as u8 } else { 0 });
        let (strategies, mut payoffs) = (from_fn(|key| (key % count) as u8), [0.0; 256]);
        let mut keys = Vec::new();
        neighbourhoods::for_each(&[degree], count, &mut |counts| {
            let around: usize =
                counts.iter().zip(units).map(|(&ties, unit): (_, u8)| ties as usize * usize::from(unit)).sum();
            (0..count).for_each(|own| payoffs[around + own] = part.counted(own, &[degree], counts));
            keys.extend(around..around + count);
        });
        let mut ranges = Box::new([[0; 256]; 256]);
        for &key in &keys {
            for &other in keys.iter().filter(|&&other| other % count != key % count) {
                ranges[key][other] = fermi::range_of(model.selection * (payoffs[other] - payoffs[key]));
            }
        }
        let (keys, players) = (vec![0; population.size as usize].into(), [0; STRATEGIES]);
        Some(Self { keys, strategies, payoffs, ranges, units, players, degree: degree as usize })
    }

    /// `DEGREE` is that of every node, or else 0.
    #[inline(always)]
    fn spread<const DEGREE: usize>(&mut self, neighbours: &[u32], v: usize, step: u8) {
        let degree = if DEGREE > 0 { DEGREE } else { self.degree };
        let (keys, row) = (&mut *self.keys, &neighbours[v * degree..][..degree]);
        for_each_rank!(i in DEGREE or degree => keys[row[i] as usize] = keys[row[i] as usize].wrapping_add(step));
    }
}

impl Players for ManyBytes {
    #[inline(always)]
    fn strategy(&self, v: usize) -> usize {
        self.strategies[usize::from(self.keys[v])].into()
    }

    #[inline(always)]
    fn payoff(&self, _arena: &Arena, v: usize) -> f64 {
        self.payoffs[usize::from(self.keys[v])]
    }

    #[inline(always)]
    fn range_of_lead(&self, node: usize, partner: usize) -> Option<u8> {
        Some(self.ranges[usize::from(self.keys[node])][usize::from(self.keys[partner])])
    }

    fn playing(&self, strategy: usize) -> usize {
        self.players[strategy]
    }

    fn clear(&mut self, arena: &Arena) {
        let last = arena.model.strategies.count() - 1;
        self.keys.fill(last as u8);
        self.players = from_fn(|strategy| if strategy == last { arena.size() } else { 0 });
    }

    #[inline(always)]
    fn change(&mut self, arena: &Arena, v: usize, strategy: usize) {
        let before = self.strategy(v);
        self.keys[v] = self.keys[v] - before as u8 + strategy as u8;
        self.players[before] -= 1;
        self.players[strategy] += 1;
        let (neighbours, step) = (&arena.graph().neighbours, self.units[strategy].wrapping_sub(self.units[before]));
        if self.degree == 4 { self.spread::<4>(neighbours, v, step) } else { self.spread::<0>(neighbours, v, step) }
    }
}

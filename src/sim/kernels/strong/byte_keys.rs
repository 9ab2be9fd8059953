//! Players whose payoff follows from one byte, so that a large population stays in the cache.

use super::arena::Arena;
use super::encounters::for_each_rank;
use super::fermi;
use super::linear::LinearGame;
use super::players::Players;
use crate::model::Model;
use crate::model::graph::Graph;
use crate::sim::kernels::fast::lookup::Lookup;

/// The lowest bit of a key is set for an A-player.
pub struct ByteKeys {
    keys: Box<[u8]>,
    /// By key.
    payoffs: [f64; 256],
    /// By the keys of a node and its partner: the range of the lead.
    ranges: Box<[[u8; 256]; 256]>,
    /// By class of nodes: the key when all play B.
    first_keys: Vec<u8>,
    /// By slot: what the neighbour's key gains when this node turns to A. Empty for a game in all groups, where the
    /// rest of a key is the n of [`LinearGame`].
    steps: Box<[u8]>,
    /// Every node has four neighbours.
    has_degree_four: bool,
    a_players: usize,
}

impl ByteKeys {
    /// `payoffs` is by key.
    fn new(model: &Model, payoffs: &[f64]) -> Self {
        let (population, mut ranges) = (&model.population, Box::new([[0; 256]; 256]));
        for (key, own) in payoffs.iter().enumerate() {
            for other in (1 - key % 2..payoffs.len()).step_by(2) {
                ranges[key][other] = fermi::range_of(model.selection * (payoffs[other] - own));
            }
        }
        Self {
            keys: vec![0; population.size as usize].into(),
            payoffs: std::array::from_fn(|key| payoffs.get(key).copied().unwrap_or(0.0)),
            ranges,
            first_keys: vec![0; population.classes.len()],
            steps: Box::default(),
            has_degree_four: population.regular_degrees().is_some_and(|degrees| degrees.iter().sum::<u32>() == 4),
            a_players: 0,
        }
    }

    pub fn for_groups(model: &Model) -> Option<Self> {
        let game = LinearGame::of(model).filter(|game| game.is_in_groups)?;
        let keys = 0..2 * (game.most_count() + 1);
        Some(Self::new(model, &keys.map(|key| game.lines[key as usize % 2].at(key / 2)).collect::<Vec<_>>()))
    }

    pub fn for_counts(model: &Model, lookup: &Lookup) -> Option<Self> {
        (model.payoffs.is_counted() && !lookup.per_node && lookup.payoffs.len() <= 256).then(|| Self {
            first_keys: lookup.uniform_keys.iter().map(|keys| keys[0] as u8).collect(),
            steps: lookup.steps.iter().map(|&step| step as u8).collect(),
            ..Self::new(model, &lookup.payoffs.iter().map(|entry| entry.mean).collect::<Vec<_>>())
        })
    }

    /// Whether the loop that is compiled for the square lattice applies.
    pub fn is_square(&self, arena: &Arena) -> bool {
        self.has_degree_four && arena.partners.are_even()
    }

    /// `DEGREE` is that of every node, or else 0. `sign` is 1 or −1.
    #[inline(always)]
    fn spread<const DEGREE: usize>(&mut self, graph: &Graph, v: usize, sign: u8) {
        let (keys, own_row) = (&mut *self.keys, row::<DEGREE, _>(graph, &graph.neighbours, v));
        let mut add = |v: u32, step: u8| keys[v as usize] = keys[v as usize].wrapping_add(step);
        if !self.steps.is_empty() {
            let steps = row::<DEGREE, _>(graph, &self.steps, v);
            for_each_rank!(i in DEGREE or own_row.len() => add(own_row[i], steps[i].wrapping_mul(sign)));
            return;
        }
        // The node is in its own group and in that of each neighbour.
        let step = sign.wrapping_mul(2);
        add(v as u32, step);
        for_each_rank!(i in DEGREE or own_row.len() => {
            add(own_row[i], step.wrapping_mul(2));
            let members = row::<DEGREE, _>(graph, &graph.neighbours, own_row[i] as usize);
            for_each_rank!(j in DEGREE or members.len() => add(members[j], step));
        });
    }
}

/// A node's part of a list by slot.
#[inline(always)]
fn row<'a, const DEGREE: usize, T>(graph: &Graph, by_slot: &'a [T], v: usize) -> &'a [T] {
    if DEGREE == 4 { &by_slot.as_chunks::<4>().0[v] } else { &by_slot[graph.slots(v)] }
}

impl Players for ByteKeys {
    #[inline(always)]
    fn strategy(&self, v: usize) -> usize {
        usize::from(!self.keys[v] & 1)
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
        [self.a_players, self.keys.len() - self.a_players][strategy]
    }

    fn clear(&mut self, arena: &Arena) {
        self.a_players = 0;
        for (v, key) in self.keys.iter_mut().enumerate() {
            *key = self.first_keys[arena.model.population.class_of(v)];
        }
    }

    #[inline(always)]
    fn change(&mut self, arena: &Arena, v: usize, strategy: usize) {
        let (graph, sign) = (arena.graph(), 1 - 2 * strategy as isize);
        self.keys[v] ^= 1;
        self.a_players = self.a_players.wrapping_add_signed(sign);
        if self.has_degree_four {
            self.spread::<4>(graph, v, sign as u8);
        } else {
            self.spread::<0>(graph, v, sign as u8);
        }
    }
}

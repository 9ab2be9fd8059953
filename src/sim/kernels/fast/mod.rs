//! The tuned simulator: counts kept up to date, fitness by look-up, and a list of the nodes that can change.
//!
//! The steps of an update are always inlined. As calls they keep the random state out of registers, which costs a quarter
//! of the speed.

mod fitness;
pub mod lookup;
pub mod mutation;
pub mod shared;
mod updates;

use crate::model::Model;
use crate::model::graph::{Graph, types_in};
use crate::model::replacement::Replacement;
use crate::model::rule::Update;
use crate::sim::graphs::random_regular::initial_graph;
use crate::sim::kernels::alias::Aliases;
use crate::sim::random::Random;
use fitness::FitnessSource;
use lookup::Lookup;

/// A node in one word, so that a neighbour's flip is one addition: the look-up key in the low half, then the number
/// of A-players among its partners, and in the top bit whether the node is on the list. Its *partners* are the
/// neighbours that it can copy, and its *opponents* are the partners with the other strategy.
#[derive(Clone, Copy)]
struct Node(u64);

const A_NEIGHBOUR: u64 = 1 << 32;
const LISTED: u64 = 1 << 63;
/// The steps of keys are even, which leaves this bit free.
const NO_INFLUENCE: u32 = 1;

/// What a node's word gains from one neighbour that turns to A.
#[inline(always)]
fn word_step<const PLAIN: bool>(step: u32) -> u64 {
    let no_influence = if PLAIN { 0 } else { u64::from(step & NO_INFLUENCE) };
    u64::from(step) + A_NEIGHBOUR - no_influence * (A_NEIGHBOUR + 1)
}

impl Node {
    #[inline]
    fn key(self) -> usize {
        self.0 as u32 as usize
    }

    /// 0 for B, 1 for A.
    #[inline]
    fn strategy(self) -> usize {
        self.key() & 1
    }

    #[inline]
    fn opponents(self, neighbours: usize) -> usize {
        let a_neighbours = ((self.0 & !LISTED) >> 32) as usize;
        // Arithmetic, since a branch on the strategy could not be predicted.
        a_neighbours.wrapping_add(self.strategy() * neighbours).wrapping_sub(self.strategy() * 2 * a_neighbours)
    }
}

pub struct Kernel {
    pub model: Model,
    pub graph: Graph,
    pub a_players: usize,
    pub replacement: Replacement,
    aliases: Aliases,
    lookup: Lookup,
    source: FitnessSource,
    /// By slot: what the neighbour's key gains when this node turns to A, and [`NO_INFLUENCE`] if it cannot copy this node.
    steps: Vec<u32>,
    nodes: Box<[Node]>,
    /// Every node with an opponent is among the first `listed`. One that lost its last is dropped when next drawn.
    list: Box<[u32]>,
    listed: usize,
    /// sᵢ for each node and type, where the keys do not hold them.
    counts: Box<[u32]>,
    /// For birth-death: no candidate parent is fitter. Unset when it must be found again.
    ceiling: Option<f64>,
    /// Fitness varies too much for one ceiling to serve every state.
    steep: bool,
    /// A flip calls for [`Kernel::follow_flip`].
    keeps_more: bool,
    /// Death-birth by table, where all nodes have as many neighbours as the first and copy them evenly.
    is_plain: bool,
    first_degree: usize,
    /// On an irregular graph: each node's reproductive value, and the multiple of it that is nearest to 1 overall. Neutral
    /// chances weighted by either have no drift, so they can be taken out of the score for Δp_A.
    values: Vec<(f64, f64)>,
}

/// These values, each with its part in the multiple of them that is nearest to 1, by least squares. Their mean is 1.
fn nearest_to_one(values: &[f64]) -> Vec<(f64, f64)> {
    let mean_square = values.iter().map(|value| value * value).sum::<f64>() / values.len() as f64;
    values.iter().map(|&value| (value, value / mean_square)).collect()
}

impl Kernel {
    /// The kernel must be filled before use. `counting` keeps [`Kernel::counts`] up to date.
    pub fn new(model: &Model, counting: bool) -> Self {
        let graph = initial_graph(&model.population);
        let (size, first_degree) = (graph.size(), graph.degree(0));
        let replacement = model.population.replacement(&graph);
        let (mut lookup, source) = (Lookup::new(model, &graph), FitnessSource::new(model, &graph));
        let mut steps = std::mem::take(&mut lookup.steps);
        for (step, _) in steps.iter_mut().zip(&replacement.weights).filter(|&(_, &weight)| weight == 0.0) {
            *step |= NO_INFLUENCE;
        }
        let (low, high) = (model.fitness_of(model.payoff_range.0), model.fitness_of(model.payoff_range.1));
        let steep = model.update.draws_parent() && high > 20.0 * low;
        let is_regular = replacement.is_even() && (0..size).all(|v| graph.degree(v) == first_degree);
        let counted = if counting || lookup.per_node { size * model.population.types.len() } else { 0 };
        Self {
            model: model.clone(),
            a_players: 0,
            nodes: vec![Node(0); size].into(),
            list: vec![0; size + 1].into(),
            listed: 0,
            counts: vec![0; counted].into(),
            ceiling: Some(high),
            steep,
            keeps_more: steep || counted > 0 || matches!(source, FitnessSource::Sum(_)),
            is_plain: model.update == Update::DeathBirth && is_regular && matches!(source, FitnessSource::Table),
            first_degree,
            values: if is_regular {
                Vec::new()
            } else {
                nearest_to_one(&replacement.reproductive_values(model.update))
            },
            aliases: Aliases::new(&graph, &replacement),
            replacement,
            lookup,
            source,
            steps,
            graph,
        }
    }

    /// Whether the loops compiled for the paper's setting apply.
    pub fn is_plain(&self) -> bool {
        self.is_plain
    }

    #[inline]
    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub fn is_a(&self, v: usize) -> bool {
        self.nodes[v].strategy() == 1
    }

    #[inline]
    pub fn is_absorbed(&self) -> bool {
        self.a_players == 0 || self.a_players == self.size()
    }

    #[inline]
    pub fn opponents(&self, v: usize) -> usize {
        self.opponents_as::<false>(v)
    }

    #[inline(always)]
    fn opponents_as<const PLAIN: bool>(&self, v: usize) -> usize {
        self.nodes[v].opponents(if PLAIN { self.first_degree } else { self.replacement.partners[v] as usize })
    }

    /// On a regular graph, a row is found without a load.
    #[inline]
    fn slots<const PLAIN: bool>(&self, v: usize) -> std::ops::Range<usize> {
        if PLAIN { v * self.first_degree..(v + 1) * self.first_degree } else { self.graph.slots(v) }
    }

    /// A node's configuration.
    pub fn counts(&self, v: usize) -> &[u32] {
        let types = self.model.population.types.len();
        &self.counts[v * types..][..types]
    }

    /// Each node's reproductive value, with a mean of 1.
    pub fn reproductive_values(&self) -> Vec<f64> {
        self.replacement.reproductive_values(self.model.update)
    }

    /// Gives everyone one strategy. A random regular graph can be redrawn in this state.
    pub fn fill(&mut self, is_a: bool) {
        let population = &self.model.population;
        for (v, node) in self.nodes.iter_mut().enumerate() {
            let a_neighbours = if is_a { u64::from(self.replacement.partners[v]) } else { 0 };
            *node = Node(u64::from(self.lookup.uniform_key(population, v, is_a)) + a_neighbours * A_NEIGHBOUR);
        }
        for (v, counts) in self.counts.chunks_mut(population.types.len()).enumerate() {
            counts.iter_mut().zip(population.degrees_of(v)).for_each(|(s, g)| *s = g * u32::from(is_a));
            if self.lookup.per_node {
                self.lookup.write(&self.model, self.nodes[v].key(), population.degrees_of(v), counts);
            }
        }
        self.source.fill(is_a);
        if self.steep {
            self.ceiling = None;
        }
        (self.a_players, self.listed) = (if is_a { self.size() } else { 0 }, 0);
    }

    #[inline(always)]
    pub fn flip(&mut self, v: usize) {
        self.flip_as::<false>(v);
    }

    #[inline(always)]
    pub fn flip_as<const PLAIN: bool>(&mut self, v: usize) {
        let (turns_to_a, slots) = (!self.is_a(v), self.slots::<PLAIN>(v));
        let (nodes, list) = (&mut *self.nodes, &mut *self.list);
        let (neighbours, steps) = (&self.graph.neighbours[slots.clone()], &self.steps[slots.clone()]);
        // 1 on turning to A, and −1 on turning to B.
        let sign = (2 * u64::from(turns_to_a)).wrapping_sub(1);
        let mut listed = Self::change(nodes, list, self.listed, v, sign);
        if !PLAIN && let FitnessSource::Running(running) = &mut self.source {
            // One loop for both, since the end of a loop over a row of any length cannot be predicted.
            let effects = &running.effects[usize::from(turns_to_a)][slots];
            for ((&u, &step), &[on_b, on_a]) in neighbours.iter().zip(steps).zip(effects) {
                listed = Self::change(nodes, list, listed, u as usize, word_step::<PLAIN>(step).wrapping_mul(sign));
                let fitness = &mut running.fitness[u as usize];
                let [b, a] = *fitness;
                *fitness = if running.multiplies { [b * on_b, a * on_a] } else { [b + on_b, a + on_a] };
            }
        } else {
            for (&u, &step) in neighbours.iter().zip(steps) {
                listed = Self::change(nodes, list, listed, u as usize, word_step::<PLAIN>(step).wrapping_mul(sign));
            }
        }
        self.listed = listed;
        self.a_players = self.a_players.wrapping_add(sign as usize);
        if self.keeps_more {
            self.follow_flip(v, sign as i32);
        }
    }

    /// Brings up to date what only some models need.
    #[inline(never)]
    fn follow_flip(&mut self, v: usize, sign: i32) {
        if self.steep {
            self.ceiling = None;
        }
        if let FitnessSource::Sum(sum) = &mut self.source {
            sum.running_payoffs().for_each(|running_payoffs| running_payoffs.flip(&self.graph, v, sign));
        }
        if !self.counts.is_empty() {
            self.recount(v, sign as u32);
        }
    }

    /// Adds to a node's word, and returns the list's new length. Whether the node is listed cannot be predicted, so it
    /// is always written to the list, and kept only if it is new.
    #[inline]
    fn change(nodes: &mut [Node], list: &mut [u32], listed: usize, u: usize, by: u64) -> usize {
        let node = nodes[u].0;
        nodes[u].0 = node.wrapping_add(by) | LISTED;
        list[listed] = u as u32;
        listed + usize::from(node & LISTED == 0)
    }

    /// Keeps the counts of a flipped node's neighbours up to date, and any entries that they have of their own.
    fn recount(&mut self, v: usize, sign: u32) {
        let population = &self.model.population;
        let types = population.types.len();
        for (u, mask) in self.graph.ties(v) {
            for kind in types_in(mask) {
                let count = &mut self.counts[u * types + kind];
                *count = count.wrapping_add(sign);
            }
        }
        if self.lookup.per_node {
            for u in self.graph.row(v).iter().map(|&u| u as usize).chain([v]) {
                let counts = &self.counts[u * types..][..types];
                self.lookup.write(&self.model, self.nodes[u].key(), population.degrees_of(u), counts);
            }
        }
    }

    /// A node drawn evenly from those with an opponent. The population must not be absorbed.
    #[inline(always)]
    pub fn draw_contested<const PLAIN: bool>(&mut self, random: &mut Random) -> usize {
        loop {
            if let Some(v) = self.draw_listed::<PLAIN>(random) {
                return v;
            }
        }
    }

    /// A node drawn evenly from the list. If it has no opponent, it is dropped instead.
    #[inline(always)]
    fn draw_listed<const PLAIN: bool>(&mut self, random: &mut Random) -> Option<usize> {
        let place = random.below(self.listed);
        let v = self.list[place] as usize;
        if self.opponents_as::<PLAIN>(v) > 0 {
            return Some(v);
        }
        self.listed -= 1;
        self.list[place] = self.list[self.listed];
        self.nodes[v].0 &= !LISTED;
        None
    }
}

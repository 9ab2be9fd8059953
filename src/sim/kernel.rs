//! The tuned simulator: counts kept up to date, fitness by look-up, and a list of the nodes that can change.

use super::alias::Aliases;
use super::fitness::Fitnesses;
use super::generate::initial_graph;
use super::random::Random;
use crate::model::Model;
use crate::model::copying::Copying;
use crate::model::graph::{Graph, types_in};
use crate::model::rule::Update;

/// A node in one word, so that a neighbour's flip is one addition: the look-up key in the low half, then the number
/// of A-players among its partners, and in the top bit whether the node is on the list. Its *partners* are the
/// neighbours that it can copy, and its *opponents* are the partners with the other strategy.
#[derive(Clone, Copy)]
struct Node(u64);

const A_NEIGHBOUR: u64 = 1 << 32;
const LISTED: u64 = 1 << 63;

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

    /// 1 in the place of its strategy, and 0 in the other.
    #[inline]
    fn indicator(self) -> [f64; 2] {
        [[1.0, 0.0], [0.0, 1.0]][self.strategy()]
    }

    #[inline]
    fn opponents(self, neighbours: usize) -> usize {
        let a_neighbours = ((self.0 & !LISTED) >> 32) as usize;
        // Arithmetic, since a branch on the strategy could not be predicted.
        a_neighbours.wrapping_add(self.strategy() * neighbours).wrapping_sub(self.strategy() * 2 * a_neighbours)
    }
}

/// An update that has been drawn up to its last coin.
#[derive(Clone, Copy)]
pub struct Move {
    pub node: usize,
    pub is_a: bool,
    /// The chance that the node takes the strategy on offer.
    pub chance: f64,
    /// A like chance under which the share of A, weighted by reproductive value, has no drift.
    pub neutral: f64,
    /// The strategy on offer is not the node's own.
    pub changes: bool,
}

pub struct Kernel {
    pub model: Model,
    pub graph: Graph,
    pub a_players: usize,
    pub copying: Copying,
    aliases: Aliases,
    fitnesses: Fitnesses,
    /// By slot: what the neighbour's word gains when this node turns to A.
    steps: Vec<u64>,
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
    /// Death-birth by table, where all nodes have as many neighbours as the first and copy them evenly.
    is_plain: bool,
    first_degree: usize,
    /// On an irregular graph: the multiple of each node's reproductive value that is nearest to 1 overall. Neutral
    /// chances weighted by it have no drift, so they can be taken out of the score for Δp_A.
    cancelled: Vec<f64>,
}

/// The multiple of these values that is nearest to 1, by least squares. Their mean is 1.
fn nearest_to_one(values: &[f64]) -> Vec<f64> {
    let mean_square = values.iter().map(|value| value * value).sum::<f64>() / values.len() as f64;
    values.iter().map(|value| value / mean_square).collect()
}

impl Kernel {
    /// The kernel must be filled before use. `counting` keeps [`Kernel::counts`] up to date.
    pub fn new(model: &Model, counting: bool) -> Self {
        let graph = initial_graph(&model.population);
        let (size, first_degree) = (graph.size(), graph.degree(0));
        let copying = model.population.copying(&graph);
        let mut fitnesses = Fitnesses::new(model, &graph);
        let step =
            |(slot, key): (usize, u32)| u64::from(key) + if copying.weight(slot) > 0.0 { A_NEIGHBOUR } else { 0 };
        let steps = std::mem::take(&mut fitnesses.lookup.steps).into_iter().enumerate().map(step).collect();
        let (low, high) = (model.fitness_of(model.payoff_range.0), model.fitness_of(model.payoff_range.1));
        let is_regular = copying.is_even() && (0..size).all(|v| graph.degree(v) == first_degree);
        let counted = if counting || fitnesses.lookup.per_node { size * model.population.types.len() } else { 0 };
        Self {
            model: model.clone(),
            a_players: 0,
            nodes: vec![Node(0); size].into(),
            list: vec![0; size + 1].into(),
            listed: 0,
            counts: vec![0; counted].into(),
            ceiling: Some(high),
            steep: model.update.draws_parent() && high > 20.0 * low,
            is_plain: model.update == Update::DeathBirth && is_regular && fitnesses.is_tabulated(),
            first_degree,
            cancelled: if is_regular { Vec::new() } else { nearest_to_one(&copying.reproductive_values(model.update)) },
            aliases: Aliases::new(&graph, &copying),
            copying,
            fitnesses,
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
        self.nodes[v].opponents(self.copying.partners[v] as usize)
    }

    /// A node's configuration.
    pub fn counts(&self, v: usize) -> &[u32] {
        let types = self.model.population.types.len();
        &self.counts[v * types..][..types]
    }

    /// Each node's reproductive value, with a mean of 1.
    pub fn reproductive_values(&self) -> Vec<f64> {
        self.copying.reproductive_values(self.model.update)
    }

    /// Gives everyone one strategy. A random regular graph can be redrawn in this state.
    pub fn fill(&mut self, is_a: bool) {
        let population = &self.model.population;
        for (v, node) in self.nodes.iter_mut().enumerate() {
            let a_neighbours = if is_a { u64::from(self.copying.partners[v]) } else { 0 };
            *node =
                Node(u64::from(self.fitnesses.lookup.uniform_keys[v][usize::from(is_a)]) + a_neighbours * A_NEIGHBOUR);
        }
        for (v, counts) in self.counts.chunks_mut(population.types.len()).enumerate() {
            counts.iter_mut().zip(population.degrees_of(v)).for_each(|(s, g)| *s = g * u32::from(is_a));
            if self.fitnesses.lookup.per_node {
                self.fitnesses.lookup.write(&self.model, self.nodes[v].key(), population.degrees_of(v), counts);
            }
        }
        self.fitnesses.fill(is_a);
        (self.a_players, self.listed) = (if is_a { self.size() } else { 0 }, 0);
    }

    #[inline]
    pub fn flip(&mut self, v: usize) {
        let slots = self.graph.slots(v);
        // 1 on turning to A, and −1 on turning to B.
        let sign = 1_u64.wrapping_sub(2 * self.nodes[v].strategy() as u64);
        let mut listed = Self::change(&mut self.nodes, &mut self.list, self.listed, v, sign);
        for (&u, &step) in self.graph.neighbours[slots.clone()].iter().zip(&self.steps[slots]) {
            let by = step.wrapping_mul(sign);
            listed = Self::change(&mut self.nodes, &mut self.list, listed, u as usize, by);
        }
        self.listed = listed;
        self.a_players = self.a_players.wrapping_add(sign as usize);
        self.fitnesses.flip(&self.graph, v, sign as i32);
        if self.steep {
            self.ceiling = None;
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
        if self.fitnesses.lookup.per_node {
            for u in self.graph.row(v).iter().map(|&u| u as usize).chain([v]) {
                let counts = &self.counts[u * types..][..types];
                self.fitnesses.lookup.write(&self.model, self.nodes[u].key(), population.degrees_of(u), counts);
            }
        }
    }

    /// A node drawn evenly from those with an opponent. The population must not be absorbed.
    #[inline]
    pub fn draw_contested<const PLAIN: bool>(&mut self, random: &mut Random) -> usize {
        loop {
            let place = random.below(self.listed);
            let v = self.list[place] as usize;
            if self.nodes[v].opponents(if PLAIN { self.first_degree } else { self.copying.partners[v] as usize }) > 0 {
                return v;
            }
            self.listed -= 1;
            self.list[place] = self.list[self.listed];
            self.nodes[v].0 &= !LISTED;
        }
    }

    /// On a regular graph, a row is found without a load.
    #[inline]
    fn slots<const PLAIN: bool>(&self, v: usize) -> std::ops::Range<usize> {
        if PLAIN { v * self.first_degree..(v + 1) * self.first_degree } else { self.graph.slots(v) }
    }

    #[inline]
    pub fn draw_neighbour(&self, v: usize, random: &mut Random) -> usize {
        self.graph.neighbours[self.aliases.draw(&self.graph, v, random)] as usize
    }

    #[inline]
    fn fitness(&self, v: usize, random: &mut Random) -> f64 {
        self.fitnesses.draw(&self.model, v, self.nodes[v].key(), random)
    }

    /// The fitness in the place of the node's strategy, and zero in the other.
    #[inline]
    fn fitness_by_strategy<const PLAIN: bool>(&self, v: usize, random: &mut Random) -> [f64; 2] {
        if PLAIN || self.fitnesses.is_tabulated() {
            return self.fitnesses.lookup.fitness[self.nodes[v].key()];
        }
        let fitness = self.fitness(v, random);
        self.nodes[v].indicator().map(|is_own| is_own * fitness)
    }

    /// The update at a drawn node, which is the parent under birth-death and the one replaced otherwise.
    /// `contested_only` says that the caller draws only nodes with an opponent.
    #[inline]
    pub fn propose<const PLAIN: bool>(&mut self, v: usize, contested_only: bool, random: &mut Random) -> Move {
        match if PLAIN { Update::DeathBirth } else { self.model.update } {
            Update::DeathBirth => self.contest::<PLAIN>(v, false, random),
            Update::Imitation => self.contest::<PLAIN>(v, true, random),
            Update::BirthDeath => self.birth(v, contested_only, random),
            Update::PairwiseComparison => self.comparison(v, random),
        }
    }

    /// The neighbours of v, and perhaps v itself, compete for its place.
    #[inline]
    fn contest<const PLAIN: bool>(&self, v: usize, competes: bool, random: &mut Random) -> Move {
        if !PLAIN && !self.copying.is_even() {
            return self.weighted_contest(v, competes, random);
        }
        let node = self.nodes[v];
        let neighbours = &self.graph.neighbours[self.slots::<PLAIN>(v)];
        let [mut of_b, mut of_a] = if competes { self.fitness_by_strategy::<PLAIN>(v, random) } else { [0.0; 2] };
        for &u in neighbours {
            let [b, a] = self.fitness_by_strategy::<PLAIN>(u as usize, random);
            of_b += b;
            of_a += a;
        }
        let rivals = neighbours.len() + usize::from(competes);
        Move {
            node: v,
            is_a: node.strategy() == 1,
            chance: [of_a, of_b][node.strategy()] / (of_b + of_a),
            neutral: f64::from(node.opponents(neighbours.len()) as u32) / f64::from(rivals as u32),
            changes: true,
        }
    }

    /// The same, where each rival counts by its replacement weight.
    #[inline]
    fn weighted_contest(&self, v: usize, competes: bool, random: &mut Random) -> Move {
        // By strategy: the rivals' weights, and their weights times their fitness.
        let (mut weights, mut claims) = ([0.0; 2], [0.0; 2]);
        let mut enter = |u: usize, weight: f64| {
            let (indicator, fitness) = (self.nodes[u].indicator(), self.fitness_by_strategy::<false>(u, random));
            for strategy in 0..2 {
                weights[strategy] += weight * indicator[strategy];
                claims[strategy] += weight * fitness[strategy];
            }
        };
        if competes {
            enter(v, self.copying.own_weight(v));
        }
        for (&u, &weight) in self.graph.row(v).iter().zip(&self.copying.weights[self.graph.slots(v)]) {
            enter(u as usize, weight);
        }
        let opposing = |sums: [f64; 2]| sums[1 - self.nodes[v].strategy()] / (sums[0] + sums[1]);
        Move { node: v, is_a: self.is_a(v), chance: opposing(claims), neutral: opposing(weights), changes: true }
    }

    /// A random neighbour of v, then the fitness of v and of that neighbour.
    #[inline]
    fn draw_pair(&self, v: usize, random: &mut Random) -> (usize, f64, f64) {
        let u = self.draw_neighbour(v, random);
        let [own, other] = [v, u].map(|w| self.fitness(w, random));
        (u, own, other)
    }

    #[inline]
    fn comparison(&self, v: usize, random: &mut Random) -> Move {
        let (u, own, other) = self.draw_pair(v, random);
        let is_a = self.is_a(v);
        Move { node: v, is_a, chance: other / (own + other), neutral: 0.5, changes: self.is_a(u) != is_a }
    }

    /// A parent is drawn evenly and accepted by its fitness. A neutral chance that is the same in both directions of a
    /// pair gives no drift, and their mean leaves the least noise.
    #[inline]
    fn birth(&mut self, parent: usize, contested_only: bool, random: &mut Random) -> Move {
        let (u, own, other) = self.draw_pair(parent, random);
        let ceiling = self.ceiling.unwrap_or_else(|| self.highest_fitness(contested_only));
        self.ceiling = Some(ceiling);
        let is_a = self.is_a(u);
        let neutral = (own + other) / (2.0 * ceiling);
        Move { node: u, is_a, chance: own / ceiling, neutral, changes: self.is_a(parent) != is_a }
    }

    fn highest_fitness(&self, contested_only: bool) -> f64 {
        let fitness = |v: usize| self.fitnesses.steady(&self.model, v, self.nodes[v].key());
        if contested_only {
            let listed = self.list[..self.listed].iter().map(|&v| v as usize);
            listed.filter(|&v| self.opponents(v) > 0).map(fitness).fold(0.0, f64::max)
        } else {
            (0..self.size()).map(fitness).fold(0.0, f64::max)
        }
    }

    /// Runs updates of the real process until `left` is zero, the population is absorbed or `attempts` are used up.
    /// Returns a sum whose mean is that of the change in the number of A-players, with far less noise.
    pub fn evolve(&mut self, left: &mut u64, attempts: u64, random: &mut Random) -> f64 {
        if self.is_plain() {
            self.evolve_as::<true>(left, attempts, random)
        } else {
            self.evolve_as::<false>(left, attempts, random)
        }
    }

    #[inline(never)]
    fn evolve_as<const PLAIN: bool>(&mut self, left: &mut u64, mut attempts: u64, source: &mut Random) -> f64 {
        let (mut random, mut score) = (source.clone(), 0.0);
        let by_parent = !PLAIN && self.model.update.draws_parent();

        while attempts > 0 && *left > 0 && !self.is_absorbed() {
            attempts -= 1;
            let v = random.below(self.size());
            if !by_parent && self.opponents(v) == 0 {
                *left -= 1;
                continue;
            }
            let step = self.propose::<PLAIN>(v, false, &mut random);
            let accepted = random.unit() < step.chance;
            *left -= u64::from(accepted || !by_parent);
            if step.changes {
                let cancelled = if PLAIN { 1.0 } else { self.cancelled.get(step.node).copied().unwrap_or(1.0) };
                score += [1.0, -1.0][usize::from(step.is_a)] * (step.chance - cancelled * step.neutral);
                if accepted {
                    self.flip(step.node);
                }
            }
        }
        *source = random;
        score
    }
}

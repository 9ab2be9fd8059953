//! One update of the kernel under each rule, and time steps made of them.

use super::fitness::FitnessSource;
use super::{Kernel, Node};
use crate::model::rule::Update;
use crate::sim::random::Random;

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

impl Kernel {
    #[inline(always)]
    pub fn draw_neighbour(&self, v: usize, random: &mut Random) -> usize {
        self.graph.neighbours[self.aliases.draw(&self.graph, v, random)] as usize
    }

    #[inline(always)]
    fn fitness(&self, v: usize, random: &mut Random) -> f64 {
        let node = self.nodes[v];
        match &self.source {
            FitnessSource::Table => self.lookup.fitness[node.key()][node.strategy()],
            FitnessSource::Running(running) => running.fitness[v][node.strategy()],
            FitnessSource::Sum(sum) => sum.fitness(&self.model, &self.lookup, v, node.key(), random),
        }
    }

    /// The update at a drawn node, which is the parent under birth-death and the one replaced otherwise.
    /// `contested_only` says that the caller draws only nodes with an opponent.
    #[inline(always)]
    pub fn propose<const PLAIN: bool>(&mut self, v: usize, contested_only: bool, random: &mut Random) -> Move {
        match if PLAIN { Update::DeathBirth } else { self.model.update } {
            Update::DeathBirth => self.contest::<PLAIN>(v, false, random),
            Update::Imitation => self.contest::<PLAIN>(v, true, random),
            Update::BirthDeath => self.birth(v, contested_only, random),
            Update::PairwiseComparison => self.comparison(v, random),
        }
    }

    /// The neighbours of v, and perhaps v itself, compete for its place.
    #[inline(always)]
    fn contest<const PLAIN: bool>(&self, v: usize, competes: bool, random: &mut Random) -> Move {
        match &self.source {
            _ if PLAIN => self.tabulated_contest::<true>(v, false),
            FitnessSource::Table if self.replacement.is_even() => self.tabulated_contest::<false>(v, competes),
            FitnessSource::Table => {
                self.weighted_contest(v, competes, |_, node| self.lookup.fitness[node.key()][node.strategy()])
            }
            FitnessSource::Running(running) => {
                self.weighted_contest(v, competes, |u, node| running.fitness[u][node.strategy()])
            }
            FitnessSource::Sum(_) => self.weighted_contest(v, competes, |u, _| self.fitness(u, random)),
        }
    }

    #[inline(always)]
    fn tabulated_contest<const PLAIN: bool>(&self, v: usize, competes: bool) -> Move {
        let node = self.nodes[v];
        let neighbours = &self.graph.neighbours[self.slots::<PLAIN>(v)];
        let [mut of_b, mut of_a] = if competes { self.lookup.fitness[node.key()] } else { [0.0; 2] };
        for &u in neighbours {
            let [b, a] = self.lookup.fitness[self.nodes[u as usize].key()];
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

    /// Each rival counts by its replacement weight.
    #[inline]
    fn weighted_contest(&self, v: usize, competes: bool, mut fitness: impl FnMut(usize, Node) -> f64) -> Move {
        let own = self.nodes[v];
        let own_weight = if competes { self.replacement.own_weight(v) } else { 0.0 };
        // A claim is a weight times a fitness.
        let mut friendly_claims = if competes { own_weight * fitness(v, own) } else { 0.0 };
        let (mut opposing_weights, mut opposing_claims) = (0.0, 0.0);
        for (&u, slot) in self.graph.row(v).iter().zip(self.graph.slots(v)) {
            let (rival, weight) = (self.nodes[u as usize], self.replacement.weight(slot));
            // Arithmetic, since a branch on the strategy could not be predicted.
            let opposes = f64::from((rival.strategy() ^ own.strategy()) as u8);
            let claim = weight * fitness(u as usize, rival);
            opposing_weights += opposes * weight;
            opposing_claims += opposes * claim;
            friendly_claims += claim - opposes * claim;
        }
        Move {
            node: v,
            is_a: own.strategy() == 1,
            chance: opposing_claims / (friendly_claims + opposing_claims),
            neutral: opposing_weights / (self.replacement.totals[v] + own_weight),
            changes: true,
        }
    }

    /// A random neighbour of v, then the fitness of v and of that neighbour.
    #[inline(always)]
    fn draw_pair(&self, v: usize, random: &mut Random) -> (usize, f64, f64) {
        let u = self.draw_neighbour(v, random);
        (u, self.fitness(v, random), self.fitness(u, random))
    }

    #[inline(always)]
    fn comparison(&self, v: usize, random: &mut Random) -> Move {
        let (u, own, other) = self.draw_pair(v, random);
        let is_a = self.is_a(v);
        Move { node: v, is_a, chance: other / (own + other), neutral: 0.5, changes: self.is_a(u) != is_a }
    }

    /// A parent is drawn evenly and accepted by its fitness. A neutral chance that is the same in both directions of a
    /// pair gives no drift, and their mean leaves the least noise.
    #[inline(always)]
    fn birth(&mut self, parent: usize, contested_only: bool, random: &mut Random) -> Move {
        let (u, own, other) = self.draw_pair(parent, random);
        let ceiling = self.ceiling.unwrap_or_else(|| self.highest_fitness(contested_only, random));
        self.ceiling = Some(ceiling);
        let is_a = self.is_a(u);
        let neutral = (own + other) / (2.0 * ceiling);
        Move { node: u, is_a, chance: own / ceiling, neutral, changes: self.is_a(parent) != is_a }
    }

    /// Birth-death has no noise, so this draws nothing.
    #[inline(never)]
    fn highest_fitness(&self, contested_only: bool, random: &mut Random) -> f64 {
        let fitness = |v: usize| self.fitness(v, random);
        if contested_only {
            let listed = self.list[..self.listed].iter().map(|&v| v as usize);
            listed.filter(|&v| self.opponents(v) > 0).map(fitness).fold(0.0, f64::max)
        } else {
            (0..self.size()).map(fitness).fold(0.0, f64::max)
        }
    }

    /// Makes up to `left` updates at nodes with an opponent, until the population is absorbed. Returns the mean number of
    /// updates of the real process that they stand for, which includes those that could change nothing.
    #[inline(never)]
    pub fn skip_ahead<const PLAIN: bool>(&mut self, left: &mut u64, source: &mut Random) -> f64 {
        let (mut random, mut time, size) = (source.clone(), 0.0, self.size());
        while *left > 0 && !self.is_absorbed() {
            *left -= 1;
            let mut draws = 0.0;
            let v = loop {
                // One draw in this many, from all nodes, falls in the list.
                draws += size as f64 / self.listed as f64;
                if let Some(v) = self.draw_listed::<PLAIN>(&mut random) {
                    break v;
                }
            };
            let step = self.propose::<PLAIN>(v, true, &mut random);
            time += match self.ceiling.filter(|_| !PLAIN && self.model.update.draws_parent()) {
                // A draw of a parent is an update only if it is accepted.
                Some(ceiling) => draws * self.fitness(random.below(size), &mut random) / ceiling,
                None => draws,
            };
            if step.changes && random.unit() < step.chance {
                self.flip_as::<PLAIN>(step.node);
            }
        }
        *source = random;
        time
    }

    /// Runs updates of the real process until `left` is zero, the population is absorbed or `attempts` are used up.
    /// Returns a sum whose mean is that of the change in the number of A-players, with far less noise, and then
    /// the same for their number weighted by reproductive value.
    pub fn evolve(&mut self, left: &mut u64, attempts: u64, random: &mut Random) -> [f64; 2] {
        if self.is_plain() {
            self.evolve_as::<true>(left, attempts, random)
        } else {
            self.evolve_as::<false>(left, attempts, random)
        }
    }

    #[inline(never)]
    fn evolve_as<const PLAIN: bool>(&mut self, left: &mut u64, mut attempts: u64, source: &mut Random) -> [f64; 2] {
        let (mut random, mut score, mut weighted) = (source.clone(), 0.0, 0.0);
        let by_parent = !PLAIN && self.model.update.draws_parent();

        while attempts > 0 && *left > 0 && !self.is_absorbed() {
            attempts -= 1;
            let v = random.below(self.size());
            if !by_parent && self.opponents_as::<PLAIN>(v) == 0 {
                *left -= 1;
                continue;
            }
            let step = self.propose::<PLAIN>(v, false, &mut random);
            let accepted = random.unit() < step.chance;
            *left -= u64::from(accepted || !by_parent);
            if step.changes {
                let sign = [1.0, -1.0][usize::from(step.is_a)];
                let (value, cancelled) =
                    if PLAIN { (1.0, 1.0) } else { self.values.get(step.node).copied().unwrap_or((1.0, 1.0)) };
                score += sign * (step.chance - cancelled * step.neutral);
                weighted += sign * value * (step.chance - step.neutral);
                if accepted {
                    self.flip_as::<PLAIN>(step.node);
                }
            }
        }
        *source = random;
        [score, if PLAIN { score } else { weighted }]
    }
}

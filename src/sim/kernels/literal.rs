//! The process exactly as the paper's Methods tell it, with payoffs recomputed at each step.
//! It shares no code with the kernel, so that it can judge it.

use crate::model::Model;
use crate::model::graph::Graph;
use crate::model::replacement::Replacement;
use crate::model::rule::Update;
use crate::pace::Pace;
use crate::sim::graphs::random_regular::initial_graph;
use crate::sim::random::Random;

pub struct Literal<'a> {
    model: &'a Model,
    noisy: bool,
    /// u. It starts at 0, whatever the model's, since most analyses leave it out.
    pub mutation: f64,
    pub graph: Graph,
    replacement: Replacement,
    is_a: Vec<bool>,
    pub a_players: usize,
    /// Updates so far at a node with a neighbour of the other strategy.
    pub contested: u64,
    counts: Vec<u32>,
    /// Each with its weight, and during a contest the sum of weight × fitness up to it.
    rivals: Vec<(usize, f64)>,
}

impl<'a> Literal<'a> {
    pub fn new(model: &'a Model) -> Self {
        let (graph, counts) = (initial_graph(&model.population), vec![0; model.population.types.len()]);
        let is_a = vec![false; graph.size()];
        Self {
            model,
            noisy: model.game.is_noisy(),
            mutation: 0.0,
            replacement: model.population.replacement(&graph),
            graph,
            is_a,
            a_players: 0,
            contested: 0,
            counts,
            rivals: Vec::new(),
        }
    }

    pub fn reset(&mut self, mut is_a: impl FnMut(usize) -> bool) {
        self.is_a.iter_mut().enumerate().for_each(|(v, own)| *own = is_a(v));
        self.a_players = self.is_a.iter().filter(|is_a| **is_a).count();
        self.contested = 0;
    }

    pub fn is_a(&self, v: usize) -> bool {
        self.is_a[v]
    }

    pub fn is_absorbed(&self) -> bool {
        self.a_players == 0 || self.a_players == self.is_a.len()
    }

    /// Visits to a neighbour in one update.
    pub fn work(&self) -> u64 {
        let k = self.model.population.mean_degree();
        k * if self.model.update.draws_parent() { self.is_a.len() as u64 } else { k }
    }

    fn payoff(&mut self, v: usize, random: &mut Random) -> f64 {
        let degrees = self.model.population.degrees_of(v);
        let payoff = self.model.payoffs.payoff(&self.graph, degrees, v, |u| self.is_a[u], &mut self.counts);
        payoff.mean + if self.noisy { payoff.variance.sqrt() * random.gaussian() } else { 0.0 }
    }

    /// One of `rivals`, with chance in proportion to weight × fitness.
    fn contest(&mut self, random: &mut Random) -> usize {
        let mut total = 0.0;
        for i in 0..self.rivals.len() {
            total += self.rivals[i].1 * self.model.fitness_of(self.payoff(self.rivals[i].0, random));
            self.rivals[i].1 = total;
        }
        let drawn = random.unit() * total;
        self.rivals[self.rivals.iter().position(|rival| drawn < rival.1).unwrap_or(self.rivals.len() - 1)].0
    }

    fn neighbour(&self, v: usize, random: &mut Random) -> usize {
        if self.replacement.is_even() {
            return self.graph.row(v)[random.below(self.graph.row(v).len())] as usize;
        }
        let (mut left, mut chosen) = (random.unit() * self.replacement.totals[v], v);
        for (u, weight) in partners(&self.graph, &self.replacement, v) {
            (left, chosen) = (left - weight, u);
            if left < 0.0 {
                break;
            }
        }
        chosen
    }

    /// Follows one mutant, for at most `cap` updates at nodes that could change. Returns the number of all updates.
    pub async fn invade(&mut self, mutant_is_a: bool, cap: u64, random: &mut Random, pace: &mut Pace) -> u64 {
        let (size, work) = (self.graph.size(), self.work());
        let first = random.below(size);
        self.reset(|v| (v == first) == mutant_is_a);
        let mut updates = 0;
        // Under birth-death, a much fitter interior can keep the border from ever being drawn.
        while !self.is_absorbed() && self.contested < cap && updates < cap.saturating_mul(size as u64) {
            self.update(random);
            updates += 1;
            pace.spend(work).await;
        }
        updates
    }

    pub fn update(&mut self, random: &mut Random) {
        let size = self.is_a.len();
        self.rivals.clear();
        let (replaced, parent) = match self.model.update {
            rule @ (Update::DeathBirth | Update::Imitation) => {
                let v = random.below(size);
                self.rivals.extend(partners(&self.graph, &self.replacement, v));
                self.rivals.extend((rule == Update::Imitation).then_some((v, self.replacement.own_weight(v))));
                (v, self.contest(random))
            }
            Update::BirthDeath => {
                self.rivals.extend((0..size).map(|u| (u, 1.0)));
                let u = self.contest(random);
                (self.neighbour(u, random), u)
            }
            Update::PairwiseComparison => {
                let v = random.below(size);
                let u = self.neighbour(v, random);
                let lead = self.payoff(v, random) - self.payoff(u, random);
                (v, if random.unit() < 1.0 / (1.0 + libm::exp(self.model.selection * lead)) { u } else { v })
            }
        };
        let takes_a_strategy = parent != replaced || self.model.update != Update::PairwiseComparison;
        let mutates = self.mutation > 0.0 && takes_a_strategy && random.unit() < self.mutation;
        let (old, new) = (self.is_a[replaced], if mutates { random.below(2) == 1 } else { self.is_a[parent] });
        self.contested +=
            u64::from(partners(&self.graph, &self.replacement, replaced).any(|(u, _)| self.is_a[u] != old));
        self.a_players = self.a_players + usize::from(new) - usize::from(old);
        self.is_a[replaced] = new;
    }
}

/// The neighbours that can be copied, with their replacement weights.
fn partners(graph: &Graph, replacement: &Replacement, v: usize) -> impl Iterator<Item = (usize, f64)> {
    let neighbours = graph.slots(v).map(|slot| (graph.neighbours[slot] as usize, replacement.weight(slot)));
    neighbours.filter(|&(_, weight)| weight > 0.0)
}

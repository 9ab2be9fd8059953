//! The chain of changes on 2^N states: bit v of a state is set when node v plays A.

use crate::model::Model;
use crate::model::graph::Graph;
use crate::model::replacement::Replacement;
use crate::model::rule::Update;
use crate::pace::Pace;

pub struct Chain {
    pub size: usize,
    /// For each state and node, the chance that this node is the next to change.
    pub flip_chances: Vec<f64>,
    /// For each state, the mean number of updates up to and with that change.
    pub waits: Vec<f64>,
}

/// One state's fitnesses, and the rule that acts on them.
struct Rates<'a> {
    graph: &'a Graph,
    replacement: &'a Replacement,
    update: Update,
    fitness: &'a [f64],
}

impl Rates<'_> {
    /// The rates at which v copies a neighbour that `counts`, and at which it copies any strategy at all.
    fn of_node(&self, v: usize, counts: impl Fn(usize) -> bool) -> (f64, f64) {
        let Self { graph, replacement, update, fitness } = *self;
        let neighbours = graph.slots(v).map(|slot| (graph.neighbours[slot] as usize, replacement.weight(slot)));
        let all: f64 = neighbours.clone().map(|(u, weight)| weight * fitness[u]).sum();
        let from = |(u, weight): (usize, f64)| match update {
            Update::DeathBirth => weight * fitness[u] / all,
            Update::Imitation => weight * fitness[u] / (all + replacement.own_weight(v) * fitness[v]),
            Update::BirthDeath => weight * fitness[u] / replacement.totals[u],
            Update::PairwiseComparison => weight * fitness[u] / (fitness[u] + fitness[v]) / replacement.totals[v],
        };
        let copy_rate = match update {
            Update::DeathBirth | Update::Imitation => 1.0,
            Update::BirthDeath | Update::PairwiseComparison => neighbours.clone().map(from).sum(),
        };
        (neighbours.filter(|&(u, _)| counts(u)).map(from).sum(), copy_rate)
    }

    /// The rate of updates.
    fn of_updates(&self) -> f64 {
        if self.update.draws_parent() { self.fitness.iter().sum() } else { self.fitness.len() as f64 }
    }
}

impl Chain {
    /// Without mutation, the rows of all-A and all-B are zero.
    pub async fn new(model: &Model, graph: &Graph, mutation: f64, pace: &mut Pace) -> Self {
        let (size, replacement) = (graph.size(), model.population.replacement(graph));
        let mut chain = Self { size, flip_chances: vec![0.0; size << size], waits: vec![0.0; 1 << size] };
        let (mut fitness, mut counts) = (vec![0.0; size], vec![0; model.population.types.len()]);
        let states = if mutation > 0.0 { 0..chain.full() + 1 } else { 1..chain.full() };
        for state in states {
            let is_a = |v: usize| state >> v & 1 == 1;
            for (v, fitness) in fitness.iter_mut().enumerate() {
                let payoff = model.payoffs.payoff(graph, model.population.degrees_of(v), v, is_a, &mut counts);
                *fitness = model.fitness_of(payoff.mean);
            }
            let rates = Rates { graph, replacement: &replacement, update: model.update, fitness: &fitness };
            let row = &mut chain.flip_chances[state * size..][..size];
            for (v, rate) in row.iter_mut().enumerate() {
                let (from_opponents, copy_rate) = rates.of_node(v, |u| is_a(u) != is_a(v));
                *rate = (1.0 - mutation) * from_opponents + mutation / 2.0 * copy_rate;
            }
            let total: f64 = row.iter().sum();
            row.iter_mut().for_each(|rate| *rate /= total);
            chain.waits[state] = rates.of_updates() / total;
            pace.spend((size * size) as u64).await;
        }
        chain
    }

    /// The state all-A.
    pub fn full(&self) -> usize {
        (1 << self.size) - 1
    }
}

//! Fitness by look-up. Each node has a key into a table, and a neighbour's flip adds a fixed step to that key.

use crate::model::Model;
use crate::model::configurations::{self, Pooled};
use crate::model::graph::{Graph, types_in};

/// Past this many configurations, the table would be slow to build and would not fit in the cache.
const MOST_CONFIGURATIONS: u64 = 1 << 13;

/// The lowest bit of a key is set for an A-player.
pub struct Lookup {
    /// By key: the fitness, in place 0 for a B-player and in place 1 for an A-player, with zero in the other place.
    /// A sum of entries is then each strategy's total fitness.
    pub fitness: Box<[[f64; 2]]>,
    /// By key: the mean and standard deviation of the payoff. Empty without noise.
    pub noisy: Box<[[f64; 2]]>,
    /// By slot: what the neighbour's key gains when this node turns to A.
    pub steps: Box<[u32]>,
    /// By node: its key when all play B, and when all play A.
    pub uniform_keys: Vec<[u32; 2]>,
    /// Too many configurations for a table. Each node has entries of its own, rewritten when a neighbour flips.
    pub per_node: bool,
}

impl Lookup {
    pub fn new(model: &Model, graph: &Graph) -> Self {
        let (population, apart) = (&model.population, model.game.types_apart());
        let pooled: Vec<Pooled> = population.classes.iter().map(|degrees| Pooled::new(degrees, apart)).collect();
        let rows = pooled.iter().fold(0, |rows: u64, class| rows.saturating_add(configurations::count(&class.sizes)));
        let per_node = rows > MOST_CONFIGURATIONS;
        let keys = 2 * if per_node { graph.size() } else { rows as usize };
        let mut lookup = Self {
            fitness: vec![[0.0; 2]; keys].into(),
            noisy: vec![[0.0; 2]; if model.game.is_noisy() { keys } else { 0 }].into(),
            steps: vec![0; graph.masks.len()].into(),
            uniform_keys: (0..graph.size() as u32).map(|v| [2 * v, 2 * v + 1]).collect(),
            per_node,
        };
        if !per_node {
            lookup.tabulate(model, graph, &pooled);
        }
        lookup
    }

    /// Gives each class of nodes a stretch of keys: two for each configuration, in table order.
    fn tabulate(&mut self, model: &Model, graph: &Graph, pooled: &[Pooled]) {
        let population = &model.population;
        let (mut key, mut ends) = (0, Vec::new());
        for (class, degrees) in pooled.iter().zip(&population.classes) {
            let first = key as u32;
            class.for_each(|_, s| {
                self.write(model, key, degrees, s);
                self.write(model, key + 1, degrees, s);
                key += 2;
            });
            ends.push([first, key as u32 - 1]);
        }
        for (v, keys) in self.uniform_keys.iter_mut().enumerate() {
            *keys = ends[population.class_of(v)];
        }
        // A random regular graph has one class and its types in fixed slots, so this holds for every graph drawn.
        let strides: Vec<Vec<u32>> = pooled.iter().map(Pooled::strides).collect();
        for (step, (&u, &mask)) in self.steps.iter_mut().zip(graph.neighbours.iter().zip(&graph.masks)) {
            let strides = &strides[population.class_of(u as usize)];
            *step = types_in(mask).map(|kind| 2 * strides[kind]).sum();
        }
    }

    pub fn write(&mut self, model: &Model, key: usize, degrees: &[u32], s: &[u32]) {
        let is_a = key & 1 == 1;
        let payoff = model.game.payoff(is_a, degrees, s);
        self.fitness[key][key & 1] = model.fitness_of(payoff);
        if let Some(entry) = self.noisy.get_mut(key) {
            *entry = [payoff, model.game.variance(is_a, degrees, s).sqrt()];
        }
    }
}

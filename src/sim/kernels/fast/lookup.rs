//! The counted part of a game, by look-up. Each node has a key into a table, and a neighbour's flip adds a fixed step
//! to that key.

use crate::model::Model;
use crate::model::configurations::{self, Pooled};
use crate::model::game::Game;
use crate::model::graph::{Graph, types_in};
use crate::model::population::Population;
use std::collections::BTreeMap;

/// Past this many configurations, and more than the graph has ties, the table would be too slow to build.
const MOST_CONFIGURATIONS: u64 = 1 << 13;

#[derive(Clone, Copy, Default)]
pub struct Entry {
    pub mean: f64,
    pub deviation: f64,
}

/// The lowest bit of a key is set for an A-player.
pub struct Lookup {
    /// By key: the fitness, in place 0 for a B-player and in place 1 for an A-player, with zero in the other place.
    /// A sum of entries is then each strategy's total fitness.
    pub fitness: Vec<[f64; 2]>,
    /// By key: the payoff, where noise or single interactions have to be added to it. Otherwise empty.
    pub payoffs: Vec<Entry>,
    /// By slot: what the neighbour's key gains when this node turns to A.
    pub steps: Vec<u32>,
    /// By class of nodes: the key when all play B, and when all play A.
    pub uniform_keys: Vec<[u32; 2]>,
    /// Too many configurations for a table. Each node has entries of its own, rewritten when a neighbour flips.
    pub per_node: bool,
}

impl Lookup {
    pub fn new(model: &Model, graph: &Graph) -> Self {
        Self::keeping(model, graph, model.game.is_noisy() || !model.payoffs.is_counted())
    }

    /// With `payoffs` filled in for any game, and no fitness.
    pub fn with_payoffs(model: &Model, graph: &Graph) -> Self {
        Self::keeping(model, graph, true)
    }

    fn keeping(model: &Model, graph: &Graph, keeps_payoffs: bool) -> Self {
        let game = &model.payoffs.counted;
        if *game == Game::NONE {
            let mut lookup = Self::blank(model, graph, 2, keeps_payoffs);
            (0..2).for_each(|key| lookup.write(model, key, &[1], &[0]));
            return lookup;
        }
        let tables = Tables::new(game, &model.population.classes);
        let rows = tables.rows();
        if rows > MOST_CONFIGURATIONS.max(graph.neighbours.len() as u64 + 2) {
            return Self { per_node: true, ..Self::blank(model, graph, 2 * graph.size(), keeps_payoffs) };
        }
        let mut lookup = Self::blank(model, graph, 2 * rows as usize, keeps_payoffs);
        lookup.tabulate(model, graph, &tables);
        lookup
    }

    fn blank(model: &Model, graph: &Graph, keys: usize, keeps_payoffs: bool) -> Self {
        Self {
            fitness: vec![[0.0; 2]; keys],
            payoffs: vec![Entry::default(); if keeps_payoffs { keys } else { 0 }],
            steps: vec![0; graph.masks.len()],
            uniform_keys: vec![[0, 1]; model.population.classes.len()],
            per_node: false,
        }
    }

    /// Gives each table a stretch of keys: two for each configuration, in table order.
    fn tabulate(&mut self, model: &Model, graph: &Graph, tables: &Tables) {
        let (mut key, mut ends) = (0, Vec::new());
        for table in &tables.distinct {
            let first = key as u32;
            table.for_each(|_, s| {
                self.write(model, key, table.degrees, s);
                self.write(model, key + 1, table.degrees, s);
                key += 2;
            });
            ends.push([first, key as u32 - 1]);
        }
        let table_of = |v: usize| tables.of_class[model.population.class_of(v)];
        self.uniform_keys = tables.of_class.iter().map(|&table| ends[table]).collect();
        // A random regular graph has one class and its types in fixed slots, so this holds for every graph drawn.
        let strides: Vec<Vec<u32>> = tables.distinct.iter().map(Pooled::strides).collect();
        for (step, (&u, &mask)) in self.steps.iter_mut().zip(graph.neighbours.iter().zip(&graph.masks)) {
            let strides = &strides[table_of(u as usize)];
            *step = types_in(mask).map(|kind| 2 * strides[kind]).sum();
        }
    }

    /// A node's key when all play one strategy.
    pub fn uniform_key(&self, population: &Population, v: usize, is_a: bool) -> u32 {
        match self.per_node {
            true => 2 * v as u32 + u32::from(is_a),
            false => self.uniform_keys[population.class_of(v)][usize::from(is_a)],
        }
    }

    pub fn has_keys_of(&self, other: &Self) -> bool {
        self.uniform_keys == other.uniform_keys && self.steps == other.steps
    }

    /// For each key, that of the same node once every strategy is flipped. It is as far from the end of its table.
    pub fn mirrored_keys(&self) -> Vec<usize> {
        let mut mirrored = vec![0; self.fitness.len()];
        for &[first, last] in &self.uniform_keys {
            (first..=last).for_each(|key| mirrored[key as usize] = (first + last - key) as usize);
        }
        mirrored
    }

    pub fn write(&mut self, model: &Model, key: usize, degrees: &[u32], s: &[u32]) {
        let (game, is_a) = (&model.payoffs.counted, key & 1 == 1);
        let mean = game.payoff(is_a, degrees, s);
        match self.payoffs.get_mut(key) {
            Some(entry) => *entry = Entry { mean, deviation: game.variance(is_a, degrees, s).sqrt() },
            None => self.fitness[key][key & 1] = model.fitness_of(mean),
        }
    }
}

/// Classes of nodes share a table if the game cannot tell their degrees apart.
struct Tables<'a> {
    distinct: Vec<Pooled<'a>>,
    of_class: Vec<usize>,
}

impl<'a> Tables<'a> {
    fn new(game: &Game, classes: &'a [Vec<u32>]) -> Self {
        let (mut distinct, mut known) = (Vec::new(), BTreeMap::new());
        let mut place = |degrees: &'a Vec<u32>| {
            let pooled = Pooled::new(degrees, game.types_apart());
            // A formula may name the degree of a type whose count it does not name.
            let seen = if matches!(game, Game::Formula(_)) { degrees.clone() } else { pooled.sizes.clone() };
            *known.entry(seen).or_insert_with(|| {
                distinct.push(pooled);
                distinct.len() - 1
            })
        };
        let of_class = classes.iter().map(&mut place).collect();
        Self { distinct, of_class }
    }

    fn rows(&self) -> u64 {
        self.distinct.iter().fold(0, |rows, table| rows.saturating_add(configurations::count(&table.sizes)))
    }
}

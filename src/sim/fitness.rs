//! The fitness of each node in the kernel: straight from a table where the game allows, and else from its payoff.

use super::accounts::{Accounts, Quantity};
use super::lookup::Lookup;
use super::random::Random;
use crate::model::Model;
use crate::model::graph::Graph;

pub struct Fitnesses {
    pub lookup: Lookup,
    /// The mean payoffs from the game's spreads, if it has any, and their variances, if it has noise too.
    means: Option<Accounts>,
    variances: Option<Accounts>,
    is_noisy: bool,
}

impl Fitnesses {
    pub fn new(model: &Model, graph: &Graph) -> Self {
        let (split, is_noisy) = (&model.split, model.game.is_noisy());
        let accounts = |quantity| (!split.is_counted()).then(|| Accounts::new(&split.spreads, graph, quantity));
        Self {
            lookup: Lookup::new(model, graph),
            means: accounts(Quantity::Mean),
            variances: is_noisy.then(|| accounts(Quantity::Variance)).flatten(),
            is_noisy,
        }
    }

    /// Whether a key is all that it takes.
    #[inline]
    pub fn is_tabulated(&self) -> bool {
        self.lookup.payoffs.is_empty()
    }

    pub fn fill(&mut self, is_a: bool) {
        for accounts in self.means.iter_mut().chain(&mut self.variances) {
            accounts.fill(is_a);
        }
    }

    #[inline]
    pub fn flip(&mut self, graph: &Graph, v: usize, sign: i32) {
        if let Some(means) = &mut self.means {
            means.flip(graph, v, sign);
        }
        if let Some(variances) = &mut self.variances {
            variances.flip(graph, v, sign);
        }
    }

    #[inline]
    fn mean_payoff(&self, v: usize, key: usize) -> f64 {
        let counted = self.lookup.payoffs[key].mean;
        self.means.as_ref().map_or(counted, |means| counted + means.of(v, key & 1))
    }

    /// The fitness of the node v, which has this key, leaving any noise aside.
    #[inline]
    pub fn steady(&self, model: &Model, v: usize, key: usize) -> f64 {
        if self.is_tabulated() { self.lookup.fitness[key][key & 1] } else { model.fitness_of(self.mean_payoff(v, key)) }
    }

    /// The same, with noise drawn afresh.
    #[inline]
    pub fn draw(&self, model: &Model, v: usize, key: usize, random: &mut Random) -> f64 {
        if !self.is_noisy {
            return self.steady(model, v, key);
        }
        let counted = self.lookup.payoffs[key].deviation;
        let deviation = match &self.variances {
            // Rounding can leave a running sum just below zero.
            Some(variances) => (counted * counted + variances.of(v, key & 1).max(0.0)).sqrt(),
            None => counted,
        };
        model.fitness_of(self.mean_payoff(v, key) + deviation * random.gaussian())
    }
}

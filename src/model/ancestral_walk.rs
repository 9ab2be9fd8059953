//! The walk of a node's ancestor backwards in time, without selection. The unit of time is N updates.

use super::graph::Graph;
use super::replacement::Replacement;
use super::rule::Update;

pub struct AncestralWalk {
    /// π, the reproductive values, with a mean of 1. The walk is reversible under them.
    pub values: Vec<f64>,
    /// By slot: the rate at which a walker jumps to this neighbour.
    pub jumps: Vec<f64>,
    /// By node: the sum of those.
    pub rates: Vec<f64>,
    /// By node: the rate at which it copies a strategy, also its own, and so can mutate.
    pub copy_rates: Vec<f64>,
    /// Whether a payoff bears on the node's rivals, two steps away, and not on its neighbours.
    pub is_two_step: bool,
}

impl AncestralWalk {
    pub fn new(graph: &Graph, replacement: &Replacement, update: Update) -> Self {
        let jump = |v: usize, slot: usize| {
            let weight = replacement.weight(slot);
            match update {
                Update::DeathBirth => weight / replacement.totals[v],
                Update::Imitation => weight / (replacement.totals[v] + replacement.own_weight(v)),
                Update::BirthDeath => weight / replacement.totals[graph.neighbours[slot] as usize],
                Update::PairwiseComparison => weight / (2.0 * replacement.totals[v]),
            }
        };
        let nodes = || 0..graph.size();
        let jumps: Vec<f64> = nodes().flat_map(|v| graph.slots(v).map(move |slot| jump(v, slot))).collect();
        let rates: Vec<f64> = nodes().map(|v| jumps[graph.slots(v)].iter().sum()).collect();
        let copy_rates = match update {
            Update::DeathBirth | Update::Imitation => vec![1.0; rates.len()],
            Update::BirthDeath | Update::PairwiseComparison => rates.clone(),
        };
        let is_two_step = match update {
            Update::DeathBirth | Update::Imitation => true,
            Update::BirthDeath | Update::PairwiseComparison => false,
        };
        Self { values: replacement.reproductive_values(update), jumps, rates, copy_rates, is_two_step }
    }

    /// √π.
    pub fn roots(&self) -> Vec<f64> {
        self.values.iter().map(|value| value.sqrt()).collect()
    }
}
